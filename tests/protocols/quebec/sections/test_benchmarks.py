from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from protocols.editions import read_edition
from protocols.programmes import calculate
from tests.protocols.quebec.sections.samples import BARK, BOILER, EVERY_SECTION, KILN, capture, in_sections, typed
from tests.protocols.support import document, result_of

LIME, STEAM = {"unit": "calcic_lime", "quantity": "40000"}, {"unit": "steam", "quantity": "10"}


@pytest.mark.parametrize(("verified", "expected"), [(True, [("needed_to_file", "benchmark_units")]), (False, [])])
def test_a_verified_report_needs_benchmark_units_to_be_filed_but_not_calculated(verified, expected):
    result = result_of(KILN, verified=verified)
    assert (in_sections(result, "warning"), result["totals"]["co2e"]) == (expected, "30000")


def test_a_single_unit_takes_all_that_is_to_be_verified():
    result = result_of(KILN, BOILER, year=2023, verified=True, benchmark_units=[LIME], biomass=[BARK])
    [unit] = result["benchmark_units"]
    assert unit["by_type"] == {"fixed_process": "30000", "combustion": "6250", "other": "0"}
    assert (unit["key"], unit["quantity"], unit["co2e"], unit["intensity"]) == (
        "calcic_lime",
        "40000",
        "36250",
        "0.90625",
    )
    assert in_sections(result, "warning") == []
    assert "Q-2, r. 46.1, Appendix C, Table B" in [each["citation"]["en"] for each in result["provenance"]]


def test_shares_apply_to_what_is_left_after_capture_and_give_each_fuel():
    result = calculate(EVERY_SECTION)
    lime, filler = result["benchmark_units"]
    assert filler["by_type"] == {"fixed_process": "8700", "combustion": "3768.55", "other": "0"}
    assert (filler["key"], filler["label"]["fr"], filler["fuels"]) == ("own:Filler", "Filler (t)", [])
    assert lime["by_type"]["fixed_process"] == "20300"
    assert [(each["fuel"], each["co2e"]) for each in lime["fuels"]] == [("propane", result["sources"][2]["co2e"])]
    assert in_sections(result) == in_sections(result, "warning") == []


@settings(max_examples=30)
@given(st.integers(1, 4999), st.integers(1, 4999), st.integers(1, 8999))
def test_the_units_add_up_to_each_type_exactly(first, second, captured):
    shares = [Decimal(each) / 100 for each in (first, second, 10000 - first - second)]
    units = [
        {"unit": unit, "quantity": 1, "shares": {"Kiln": share, "Boiler": share}}
        for unit, share in zip(("zinc", "lead", "steam"), shares, strict=True)
    ]
    result = result_of(KILN, BOILER, benchmark_units=units, captured=[capture("Boiler", captured)])
    for kind, total in result["totals"]["by_type"].items():
        assert sum(Fraction(unit["by_type"][kind]) for unit in result["benchmark_units"]) == Fraction(total)
    assert sum(Fraction(unit["co2e"]) for unit in result["benchmark_units"]) == Fraction(
        result["totals"]["verifiable_co2e"]
    )


@pytest.mark.parametrize("other", ["39.99", "40.01", None])
def test_shares_that_do_not_make_a_whole_give_no_allotment(other):
    wood = typed("Wood", CO2_biomass_combustion="5")
    units = [LIME | {"shares": {"Kiln": 60}}, STEAM | {"shares": {"Kiln": other}}]
    result = result_of(KILN, wood, benchmark_units=units, biomass=[BARK])
    assert in_sections(result, "warning") == [("needed_to_file", "benchmark_units.shares.Kiln")]
    assert [unit["by_type"] for unit in result["benchmark_units"]] == [None, None]


@pytest.mark.parametrize(
    ("units", "expected"),
    [
        ([LIME, LIME], ("invalid_document", "benchmark_units.2.unit")),
        ([LIME | {"measure": "kg"}], ("invalid_document", "benchmark_units.1.measure")),
        ([LIME | {"unit": "lime"}], ("unknown_input", "benchmark_units.1.unit")),
        ([LIME | {"quantity": "many"}], ("not_a_number", "benchmark_units.1.quantity")),
        ([LIME | {"shares": {"Kiln": 101}}], ("out_of_range", "benchmark_units.1.shares.Kiln")),
        ([LIME | {"shares": {"Klin": 100}}], ("unknown_input", "benchmark_units.1.shares.Klin")),
        ([LIME | {"shares": [100]}], ("invalid_document", "benchmark_units.1.shares")),
    ],
)
def test_an_error_in_a_unit_is_named_and_leaves_the_totals(units, expected):
    result = result_of(KILN, benchmark_units=units)
    assert (in_sections(result), result["totals"]["co2e"]) == ([expected], "30000")


def test_a_published_edition_adds_a_unit():
    tables = {"benchmark-units": [{"key": "bricks", "en": "Bricks (t)", "fr": "Briques (t)"}]}
    edition = read_edition(
        {"format": 1, "programme": "quebec", "first_year": 2023, "citation": "A.M.", "tables": tables}
    )
    result = calculate(
        document(KILN, year=2023, benchmark_units=[{"unit": "bricks", "quantity": 1}]), amendments=edition
    )
    assert result["benchmark_units"][0]["label"] == {"en": "Bricks (t)", "fr": "Briques (t)"}
