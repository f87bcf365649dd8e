import copy
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from protocols.programmes import calculate
from tests.protocols.support import document, findings, result_of, rows

BOILER = {
    "method": "QC.1.3.2",
    "fuel": "natural_gas",
    "use": "industrial",
    "inputs": {"periods": rows(Fuel=[900, 700], HHV=38)},
}


def with_cell(**cells):
    return BOILER | {"inputs": {"periods": [{"Fuel": 900, "HHV": 38}, {"Fuel": 700, "HHV": 38} | cells]}}


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (with_cell(Fuel="12 m3"), ("not_a_number", "periods.2.Fuel")),
        (with_cell(Fuel="1,234"), ("not_a_number", "periods.2.Fuel")),
        (with_cell(Fuel=True), ("not_a_number", "periods.2.Fuel")),
        (with_cell(Fuel=""), ("missing_value", "periods.2.Fuel")),
        (with_cell(Fuel=-1), ("out_of_range", "periods.2.Fuel")),
        (with_cell(HHV=38000), ("out_of_range", "periods.2.HHV")),
        (with_cell(hhv=38), ("unknown_input", "periods.2.hhv")),
        (with_cell(EF=40), ("unknown_input", "periods.2.EF")),
        (with_cell(period="2015-01"), ("out_of_range", "periods.2.period")),
        (BOILER | {"fuel": "natural gas"}, ("unknown_input", "fuel")),
        (BOILER | {"market": "ontario"}, ("unknown_input", "market")),
        (BOILER | {"use": None}, ("missing_value", "use")),
        (BOILER | {"method": "QC.99"}, ("unknown_input", "method")),
        (BOILER | {"equation": "1-4"}, ("unknown_input", "equation")),
        (BOILER | {"history": {"HVV": 39}}, ("unknown_input", "history.HVV")),
        (BOILER | {"inputs": {"periods": []}}, ("missing_value", "periods")),
        (BOILER | {"inputs": {"periods": 3}}, ("invalid_document", "periods")),
    ],
)
def test_bad_input_is_named_and_no_partial_sum_passes_for_a_total(source, expected):
    result = result_of(BOILER, source)
    assert findings(result) == [expected]
    assert (result["totals"], result["sources"][1]["gases"]) == (None, None)
    assert result["sources"][0]["gases"]["CO2"] == "2979.808"


def test_a_finding_names_its_source_field_row_and_cause_in_both_languages():
    [finding] = result_of(with_cell(Fuel=-5, period="février"))["findings"]
    assert (finding["source"], finding["field"], finding["row"]) == ("Source 1", "Fuel", 2)
    assert finding["text"] == {
        "en": "Fuel burned (Fuel), row 2 (février): −5 is negative, which is impossible.",
        "fr": "Combustible brûlé (Fuel), ligne 2 (février)\u00a0: −5 est négatif, ce qui est impossible.",
    }


def test_a_slip_of_units_is_a_warning():
    assert findings(result_of(with_cell(HHV="0.038")), "warning") == [("unusual_value", "periods.2.HHV")]


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ({"year": 2011}, ("out_of_range", "year")),
        ({"year": 2999}, ("out_of_range", "year")),
        ({"year": 2014, "edition": 2016}, ("method_not_allowed", "edition")),
        ({"programme": "ontario"}, ("unknown_input", "programme")),
        ({"format": 2}, ("invalid_document", "format")),
        ({"verified": "false"}, ("missing_value", "subject_to_verification")),
        ({"sorces": []}, ("unknown_input", "sorces")),
    ],
)
def test_a_document_outside_what_we_hold_is_refused_never_zero(heading, expected):
    result = result_of(BOILER, **heading)
    assert (findings(result), result["totals"]) == ([expected], None)


def test_a_later_year_says_once_what_it_rests_on():
    notes = [basis["note"]["en"] for basis in result_of(BOILER, BOILER, year=2024)["provenance"]]
    assert len(set(notes)) == len(notes)
    assert any("2016 methods and tables" in note for note in notes)


def test_thousands_of_bad_rows_give_a_bounded_list():
    result = result_of(BOILER | {"inputs": {"periods": rows(Fuel=["x"] * 5000, HHV=38)}})
    assert len(result["findings"]) == 401


def places(value, path=()):
    yield path
    children = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for key, child in children:
        yield from places(child, (*path, key))


FULL = document(
    with_cell(Fuel=None, period="2014-S2")
    | {"estimates": {"periods.2.Fuel": {"value": 1, "basis": "b"}}, "history": {"HHV": 39}, "equation": "1-2"}
    | {"factors": {"EF_CH4": {"value": 1, "source": "s"}}, "stack": None, "metering": "direct"}
)
SCALARS = st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5)
ANY_JSON = st.recursive(
    SCALARS,
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=3), inner, max_size=2),
    max_leaves=4,
)


@settings(max_examples=600)
@given(st.sampled_from(list(places(FULL))[1:]), ANY_JSON)
def test_any_value_anywhere_gives_a_total_or_an_error(path, value):
    changed = holder = copy.deepcopy(FULL)
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] = value
    result = calculate(changed, trace=True)
    assert (result["totals"] is None) == bool(findings(result))
    assert json.dumps(result)
