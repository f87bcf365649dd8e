from tests.protocols.support import by_row, close_to, rows
from tests.protocols.wci.processes import balance, errors, monitored, run, source

MATERIALS = rows(RA=[1000, 200], C=[0.85, 0.12])
MONTHLY = source("WCI.163(b)", materials=[{"name": "Coke", "C": 0.8, "months": rows(RA=[100] * 11 + [None])}])
MONTHLY["estimates"] = {"materials.1.months.12.RA": {"value": 90, "basis": "Purchases"}}
CHARCOAL = source("WCI.243(b)", materials=rows(Q=[1000, 500], C=0.8, f_bio=[0, 1]))

WORKED = [
    balance("lead", source("WCI.163(b)", materials=MATERIALS), 874),
    balance("monthly, one month estimated", MONTHLY, 1190 * 0.8),
    monitored("WCI.163(a)", materials=MATERIALS),
    balance("zinc, with charcoal", CHARCOAL, 1200),
    monitored("WCI.243(a)", materials=rows(Q=[1000], C=0.85)),
]


def test_a_missing_content_has_no_substitute():
    given = source("WCI.243(b)", materials=[{"periods": rows(Q=100, C=[0.8, None, 0.8, 0.8])}])
    assert errors(given) == [("missing_value", "materials.1.periods.2.C")]


def test_an_estimated_month_is_counted_and_cited():
    calculated = run(MONTHLY)["sources"][0]
    assert calculated["substituted"] == 1
    assert "WCI.165(b)" in str(calculated)


def test_biomass_carbon_is_kept_apart_and_each_factor_is_reported():
    result = run(CHARCOAL)
    assert float(result["totals"]["biomass_other_co2"]) == close_to(400 * 3.664)
    assert by_row(result, "EF") == close_to([0.8 * 3.664] * 2)
