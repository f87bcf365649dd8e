from datetime import date

import pytest

from protocols.engine.duties import REPORT, VERIFICATION, Owed, Situation, Year
from protocols.programmes import programme
from tests.protocols.support import close_to, findings, result_of, rows
from tests.protocols.wci.support import WCI

RULES = programme("wci")


def limestone(co2):
    return {"method": "WCI.23(g)", "inputs": {"S": co2, "MW_S": 44}}


def gas(**columns):
    return {"method": "WCI.23(b)", "fuel": "natural_gas", "use": "industrial", "inputs": {"periods": rows(**columns)}}


@pytest.mark.parametrize(("co2", "reached"), [(9999, [False, False]), (10000, [True, False]), (25000, [True, True])])
def test_the_thresholds(co2, reached):
    thresholds = result_of(limestone(co2), **WCI)["thresholds"]
    assert (
        [thresholds[REPORT], thresholds[VERIFICATION]] == [test["reached"] for test in thresholds["tests"]] == reached
    )


def test_reporting_only_emissions_count_for_reporting_but_not_for_verification():
    wood = {"method": "WCI.23(a)", "fuel": "wood_waste", "factor_agency": "epa", "inputs": {"Fuel": 20000}}
    result = result_of(wood, **WCI)
    assert int(result["totals"]["co2e"]) > 32000
    assert (result["thresholds"][REPORT], result["thresholds"][VERIFICATION]) == (True, False)


@pytest.mark.parametrize(
    ("chosen", "methane"), [({}, 21), ({"warming_potentials": "AR4"}, 25), ({"warming_potentials": "AR5"}, 28)]
)
def test_the_warming_potentials_are_those_of_the_second_report_unless_chosen(chosen, methane):
    assert float(result_of(gas(Fuel=[1], HHV=0.038), **WCI, **chosen)["gwp"]["CH4"]) == close_to(methane)


@pytest.mark.parametrize(
    ("periods", "fuel", "heat_values", "warned"),
    [
        (["2012-03-01", "2012-07-01"], 1, 0.038, []),
        (["2012-01-05", "2012-01-20"], 1, 0.038, ["uneven_samples"]),
        (["2012-Q1", "2012-Q2", "2012-Q3", "2012-Q4"], 1, [0.038, None, 0.038, None], []),
        (["2012-Q1", "2012-Q2", "2012-Q3", "2012-Q4"], 1, [0.038, 0.038, None, None], ["uneven_samples"]),
        (["2012-Q1", "2012-Q2", "2012-Q3", "2012-Q4"], [1, 1, 0, 0], [0.038, 0.038, None, None], []),
        (["2012-H1", "2012-H2"], [80, 20], [0.038, None], ["too_few_samples"]),
        (["2012-H1", "2012-H2"], [79, 21], [0.038, None], ["too_few_samples", "unverifiable"]),
    ],
)
def test_samples_are_evenly_spaced_and_account_for_four_fifths_of_the_emissions(periods, fuel, heat_values, warned):
    result = result_of(gas(period=periods, Fuel=fuel, HHV=heat_values), **WCI)
    assert [code for code, _ in findings(result, "warning")] == warned


def test_undated_samples_are_pointed_out():
    assert findings(result_of(gas(Fuel=[1, 1], HHV=0.038), **WCI), "notice") == [("undated_samples", "periods")]


def test_verification_is_due_on_1_september_and_the_filing_date_is_a_stand_in():
    year = Year(frozenset({REPORT, VERIFICATION}))
    report, verification = RULES.duties.duties(Situation(2012, years={2012: year}), RULES.law(2012))
    assert (report.owed, verification.owed) == (Owed.YES, Owed.YES)
    assert (report.deadline.due_on, report.deadline.reason.basis.provenance) == (date(2013, 6, 1), "reconstructed")
    assert (verification.deadline.due_on, verification.deadline.reason.basis.provenance) == (
        date(2013, 9, 1),
        "printed",
    )


@pytest.mark.parametrize(
    ("asked_on", "due_on"), [(date(2024, 3, 4), date(2024, 4, 1)), (date(2024, 3, 2), date(2024, 3, 29))]
)
def test_documents_are_due_twenty_working_days_after_a_request(asked_on, due_on):
    assert RULES.duties.documents_due(asked_on).due_on == due_on


def test_quebecs_materiality_stands_in_and_its_penalties_do_not():
    assert result_of(limestone(1), **WCI)["materiality"]["basis"]["provenance"] == "reconstructed"
    assert (list(RULES.enforcement.breaches), RULES.enforcement.determining) == ([], None)


def test_a_reference_page_shows_the_factor_of_the_province_asked(db, client):
    assert "48,98" in client.get("/methods/wci/WCI.23(a):20-1/", {"province": "MB"}, follow=True).text
