from decimal import Decimal

import pytest

from protocols.editions import read_edition
from protocols.engine.assurance import UNMEASURED, Misstatement, SiteHistory
from protocols.programmes import calculate, programme
from protocols.wci.programme import PROGRAMME as WCI
from tests.protocols.quebec.sections.samples import capture, typed
from tests.protocols.support import document, result_of

RULES = programme("quebec").assurance
FUEL = "fuel_distributed_co2e"


def plant(fossil, biomass="0", year=2023, units="1000000", **more):
    stated = [{"unit": "steam", "quantity": units}]
    return result_of(
        typed("Kiln", CO2=fossil, CO2_biomass_combustion=biomass), year=year, benchmark_units=stated, **more
    )


def distributor(own, kilolitres="100000"):
    """236,100 t distributed."""
    fuel = {"name": "Gasoline", "method": "QC.30.3", "fuel": "motor_gasoline", "inputs": {"Q_T": kilolitres}}
    return result_of(typed("Office", CO2=own), fuel, year=2023)


def judged(before, after):
    names = [[source["name"] for source in side["sources"]] for side in (before, after)]
    pairs = [tuple(name if name in side else None for side in names) for name in {*names[0], *names[1]}]
    errors = RULES.corrected(before, after, pairs)
    return RULES.judge(
        [Misstatement(Decimal(e["size"]), e.get("total", ""), e.get("unit")) for e in errors], before, after
    )


def reached(before, after):
    return [test["key"] for test in judged(before, after)["tests"] if test["reached"]]


@pytest.mark.parametrize(
    ("first", "corrected", "expected"),
    [
        ("100000", "104999.999", []),
        ("100000", "105000", ["verifiable_co2e"]),
        ("100000", "95000.001", []),
        ("100000", "95000", ["verifiable_co2e"]),
        ("900000", "924999.999", []),
        ("900000", "925000", ["tonnes"]),
        ("0", "0", []),
        ("0", "0.001", ["verifiable_co2e"]),
    ],
)
def test_errors_are_material_from_5_percent_or_25000_tonnes(first, corrected, expected):
    assert reached(plant(first), plant(corrected)) == expected


def test_a_share_just_under_the_threshold_never_reads_as_reaching_it():
    assert judged(plant("100000"), plant("104999.999"))["tests"][0]["percent"] == "4.9999"


@pytest.mark.parametrize(
    ("heading", "corrected", "expected"),
    [
        ({"year": 2013}, "109999", []),
        ({"year": 2013}, "110000", ["co2e"]),
        ({"year": 2013, "edition": 2014}, "109999", []),
        ({"year": 2014}, "105000", ["verifiable_co2e"]),
    ],
)
def test_the_denominator_leaves_out_biomass_from_2014(heading, corrected, expected):
    assert reached(plant("100000", "100000", **heading), plant(corrected, "100000", **heading)) == expected


@pytest.mark.parametrize(
    ("year", "units", "expected"),
    [(2023, "1000999.999", []), (2023, "1001000", ["steam"]), (2014, "999000", ["steam"]), (2013, "2000000", [])],
)
def test_benchmark_units_are_material_from_a_tenth_of_a_percent_and_from_2014(year, units, expected):
    assert reached(plant("100000", year=year), plant("100000", year=year, units=units)) == expected


def test_a_benchmark_unit_that_was_omitted_is_material():
    assert reached(result_of(typed("Kiln", CO2="100000"), year=2023), plant("100000")) == ["steam"]


def test_opposite_errors_do_not_cancel_between_sources_gases_or_what_was_captured():
    before = result_of(typed("A", CO2="50000"), typed("B", CO2="50000", CH4="100"), captured=[capture("A", "10")])
    after = result_of(typed("A", CO2="49000"), typed("B", CO2="51121", CH4="99"), captured=[capture("A", "110")])
    assert before["totals"]["co2e"] == after["totals"]["co2e"]
    assert judged(before, after)["tonnes"] == str(1000 + 1121 + 21 + 100)


def test_another_type_of_emission_misstates_no_tonne():
    assert judged(result_of(typed("A", CO2="5")), result_of(typed("A", "fixed_process", CO2="5")))["tonnes"] == "0"


@pytest.mark.parametrize(("biomass", "doubtful"), [("104999", False), ("105000", True)])
def test_errors_in_what_is_not_verified_are_stated_apart_and_warn(biomass, doubtful):
    found = judged(plant("100000", "100000"), plant("100000", biomass))
    assert (found["reached"], found["doubtful"], found["unmeasured"]) == (False, doubtful, str(int(biomass) - 100000))


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        (("0",), ("0", "104999"), []),
        (("0",), ("0", "105000"), [FUEL]),
        # An office's boiler is judged with the fuel; an establishment that reports in its own right, apart.
        (("50",), ("100",), []),
        (("20000",), ("20999",), []),
        (("20000",), ("21000",), ["verifiable_co2e"]),
        (("900000", "0"), ("900000", "1"), [FUEL]),
    ],
)
def test_a_distributor_is_judged_against_the_fuel_that_it_distributed(before, after, expected):
    assert reached(distributor(*before), distributor(*after)) == expected


def test_an_importer_is_judged_against_the_electricity_that_it_acquired():
    def importer(mwh):
        return result_of({"method": "QC.17.3.1", "market": "pjm", "jurisdiction": "Ohio", "inputs": {"MWh_imp": mwh}})

    assert reached(importer("100000"), importer("104999")) == []
    assert reached(importer("100000"), importer("105000")) == ["electricity_acquired_co2e"]


def test_an_error_in_a_source_belongs_to_the_total_that_the_source_joins():
    assert [RULES.total_of(distributor("50"), name) for name in ("Office", "Gasoline")] == ["verifiable_co2e", FUEL]
    assert RULES.total_of(result_of(typed("Bark", CO2_biomass_combustion="9")), "Bark") == UNMEASURED


def test_a_published_edition_changes_the_thresholds():
    tables = {"materiality": [{"key": "percent", "en": "Share", "fr": "Part", "value": "2"}]}
    edition = read_edition(
        {"format": 1, "programme": "quebec", "first_year": 2023, "citation": "Test", "tables": tables}
    )
    result = calculate(document(typed("Kiln", CO2="1000"), year=2023), amendments=edition)
    assert RULES.judge([Misstatement(Decimal(20))], result)["reached"]


def test_the_wci_programme_says_that_it_borrows_the_rule():
    limits = WCI.assurance.limits(WCI.law(2014))
    assert (limits["percent"], limits["basis"]["provenance"]) == ("5", "reconstructed")
    assert "Québec’s stand in" in limits["basis"]["note"]["en"]


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({}, []),
        ({"year": 2016}, ["every_verification"]),
        ({"visited": [2020]}, ["cycle"]),
        ({"visited": []}, ["cycle"]),
        ({"verified_by_this_body": []}, ["new_body"]),
        ({"verified_by_this_body": [2019, 2020]}, ["long_away"]),
        ({"last_conclusion_was_negative": True}, ["negative"]),
        ({"operator_changed": True, "is_closing": True}, ["operator", "closing"]),
        ({"sources_changed": True, "units_changed": True}, ["sources", "units"]),
    ],
)
def test_a_visit_is_due_in_each_case_of_section_6_8(facts, expected):
    history = SiteHistory(**{"year": 2023, "visited": [2021], "verified_by_this_body": [2021]} | facts)
    assert list(RULES.visit_reasons(history)[0]) == expected
