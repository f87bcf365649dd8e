import json
from copy import deepcopy

import pytest
from hypothesis import given
from hypothesis import strategies as st

from protocols.comparison.canonical import Reading
from protocols.comparison.reports import MOST_LISTED, Comparison
from protocols.comparison.rows import differing_rows
from protocols.editions import read_edition
from protocols.programmes import calculate
from tests.protocols.quebec.sections.samples import DRYER, EVERY_SECTION, typed
from tests.protocols.support import document


def reading(content, amendments=()):
    return Reading(content, calculate(content, trace=True, amendments=amendments))


def compared(before, after, renames=None, amendments=()):
    old, new = reading(before), reading(after, amendments)
    comparison = Comparison(old, new, renames or {})
    # The fingerprint and the list of changes must never disagree.
    assert (old.meaning() == new.meaning()) == (not comparison.parts and not comparison.totals)
    return comparison


def cells(comparison):
    return [(each.address, each.before, each.after) for part in comparison.parts for each in part.changes]


def kiln(*rows, **more):
    periods = [dict(zip(("Fuel", "HHV", "period"), row, strict=False)) for row in rows]
    source = {"name": "Kiln", "method": "QC.1.3.2", "fuel": "peat", "use": "industrial", "inputs": {"periods": periods}}
    return document(source | more, year=2023)


def upside_down(value):
    if isinstance(value, dict):
        return {key: upside_down(value[key]) for key in reversed(value)}
    return [upside_down(each) for each in reversed(value)] if isinstance(value, list) else value


def test_the_order_of_keys_sources_and_entries_is_no_change():
    assert compared(EVERY_SECTION, upside_down(EVERY_SECTION)).json() == {"parts": [], "totals": [], "renames": {}}


@pytest.mark.parametrize("spelling", ["1000.50", "1 000,5", 1000.5, "1.0005e3", " 01000.5 "])
def test_another_spelling_of_a_number_is_no_change(spelling):
    assert not compared(kiln(("1000.5", "9")), kiln((spelling, 9))).parts


def test_a_blank_or_a_default_that_is_spelled_out_is_no_change():
    result = calculate(document(DRYER))["sources"][0]
    answers = {choice["key"]: choice["answer"] for choice in result["choices"]}
    spelled = DRYER | answers | {"equation": result["equation"], "unit": "", "factors": {}, "stack": None}
    assert answers.keys() - DRYER.keys()
    assert not compared(document(DRYER), document(spelled, edition=2014, captured=[])).parts


def test_words_that_look_like_a_number_are_compared_as_words():
    before, after = (document(typed("Kiln", CO2="5") | {"description": text}) for text in ("1.5", "1.50"))
    assert cells(compared(before, after)) == [("description", "1.5", "1.50")]


def test_a_change_names_its_row_and_field_and_keeps_every_digit():
    comparison = compared(kiln(("1000", "9", "2023-01")), kiln(("1000.00000000000001", "9", "2023-01")))
    (change,) = comparison.json()["parts"][0]["changes"]
    assert change["place"]["en"].startswith("Measurement periods › row 1 (2023-01) › ")
    assert change["place"]["en"].endswith("(Fuel)")
    assert change["after_words"]["fr"].startswith("1\u00a0000,00000000000001 ")
    assert json.loads(json.dumps(comparison.json())) == comparison.json()


def test_an_inserted_row_beside_an_edited_one_leaves_the_later_rows_alone():
    before = kiln(("1", "9"), ("2", "9.2"), ("3", "9.3"), ("4", "9.4"))
    after = kiln(("1", "9"), ("7", "9.7"), ("2.5", "9.2"), ("3", "9.3"), ("4", "9.4"))
    assert cells(compared(before, after)) == [
        ("inputs.periods.2.Fuel", None, "7"),
        ("inputs.periods.2.HHV", None, "9.7"),
        ("inputs.periods.3.Fuel", "2", "2.5"),
    ]


def test_rows_with_periods_are_matched_by_period_in_any_order():
    rows = [(str(month), "9", f"2023-{month:02}") for month in range(1, 13)]
    assert not compared(kiln(*rows), kiln(*reversed(rows))).parts
    after = kiln(("99", "8", "2023-12"), *rows[:-1])
    assert cells(compared(kiln(*rows), after)) == [
        ("inputs.periods.1.Fuel", "12", "99"),
        ("inputs.periods.1.HHV", "9", "8"),
    ]


def test_an_estimate_follows_its_row():
    estimate = {"value": "5", "basis": "From steam output"}
    before = kiln(("1", "9"), (None, "9.5"), estimates={"periods.2.Fuel": estimate})
    after = kiln(("7", "9.7"), ("1", "9"), (None, "9.5"), estimates={"periods.3.Fuel": estimate})
    assert [address for address, _, _ in cells(compared(before, after))] == [
        "inputs.periods.1.Fuel",
        "inputs.periods.1.HHV",
    ]
    revised = kiln(("1", "9"), (None, "9.5"), estimates={"periods.2.Fuel": estimate | {"value": "6"}})
    assert cells(compared(before, revised)) == [("inputs.periods.2.estimates.Fuel.value", "5", "6")]


def test_a_year_of_repetitive_hours_shows_only_what_changed():
    rows = [(str(hour % 3 + 1), "9") for hour in range(8784)]
    edited = [*rows[:100], ("50", "9.5"), *rows[100:8000], ("60", "9"), *rows[8001:]]
    assert cells(compared(kiln(*rows), kiln(*edited))) == [
        ("inputs.periods.101.Fuel", None, "50"),
        ("inputs.periods.101.HHV", None, "9.5"),
        ("inputs.periods.8002.Fuel", "3", "60"),
    ]
    (part,) = compared(kiln(*rows), kiln(*((fuel, "9.1") for fuel, _ in rows))).json()["parts"]
    assert (part["count"], len(part["changes"])) == (8784, MOST_LISTED)


ROWS = st.lists(st.fixed_dictionaries({"a": st.sampled_from("123"), "b": st.sampled_from("12")}), max_size=12)


@given(ROWS, ROWS)
def test_the_rows_that_are_not_listed_are_the_same_in_both_lists(before, after):
    old, new = zip(*[*differing_rows(before, after, "name"), (None, None)], strict=True)
    kept = [
        [row for index, row in enumerate(rows) if index not in listed] for rows, listed in ((before, old), (after, new))
    ]
    assert kept[0] == kept[1]


def states(comparison):
    return [(part.title, part.state, part.source["former_name"]) for part in comparison.parts]


def test_a_renamed_source_is_one_change_even_where_sections_name_it():
    renamed = json.loads(json.dumps(EVERY_SECTION).replace('"Kiln"', '"Kiln 1"'))
    assert states(compared(EVERY_SECTION, renamed)) == [("Kiln 1", "renamed", "Kiln")]


def test_a_source_with_another_name_and_other_data_is_new_unless_it_is_known_to_be_renamed():
    before, after = document(typed("A", CO2="5")), document(typed("B", CO2="6"))
    assert states(compared(before, after)) == [("B", "added", None), ("A", "removed", None)]
    known = compared(before, after, {"A": "B"})
    assert (states(known), cells(known)) == ([("B", "changed", "A")], [("inputs.CO2", "5", "6")])


def test_every_section_is_compared_under_its_own_labels():
    after = deepcopy(EVERY_SECTION)
    after["benchmark_units"][0]["quantity"] = "40100"
    after["captured"].pop(0)
    after["captured"][0]["already_deducted"] = False
    after["contaminant_report"]["description"] = "Foundry"
    comparison = compared(EVERY_SECTION, after)
    assert [part.key for part in comparison.parts] == ["benchmark_units", "captured", "contaminant_report"]
    units, captured, _ = (part.changes for part in comparison.parts)
    assert [change.place.fr for change in units] == ["ligne 1 › Quantité de l’année"]
    assert {(change.row_state, change.path[0].row) for change in captured} == {("removed", 1)}


def test_a_section_that_nothing_declares_is_compared_too():
    content = document(DRYER)
    result = calculate(content)
    old, new = (Reading(content | {"later": [{"name": "01", "a": "1.0", "b": b}]}, result) for b in "23")
    assert cells(Comparison(old, new)) == [("1.b", "2", "3")]


def test_history_is_a_change_only_where_it_replaces_a_value():
    full, gappy = [("1", "9")] * 12, [("1", "9"), *[("1", None)] * 11]
    assert not compared(kiln(*full, history={"HHV": "9.5"}), kiln(*full, history={"HHV": "9.9"})).parts
    moved = compared(kiln(*gappy, history={"HHV": "9.5"}), kiln(*gappy, history={"HHV": "9.9"}))
    assert cells(moved) == [("history.HHV", "9.5", "9.9")]


def test_figures_that_moved_with_the_tables_say_which_factor_did():
    tables = {
        "1-4": [{"key": "natural_gas", "en": "Natural gas", "fr": "Gaz naturel", "CO2": "1.926", "CO2_GJ": "50.26"}],
        "A.1": [{"key": "CH4", "en": "Methane", "fr": "Méthane", "GWP": "28"}],
    }
    edition = read_edition(
        {"format": 1, "programme": "quebec", "first_year": 2023, "citation": "Test", "tables": tables}
    )
    content = document(DRYER | {"fuel": "natural_gas"}, year=2023)
    comparison = compared(content, content, amendments=edition)
    assert comparison.parts[0].source["cause"] == "tables"
    assert [(before, after) for _, before, after in cells(comparison)] == [("49.01", "50.26"), ("25", "28")]
