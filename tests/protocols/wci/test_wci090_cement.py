from tests.protocols.support import close_to, findings, gases, reported, result_of, rows
from tests.protocols.wci.processes import errors, monitored, run, source, start_up_gas, worked, year_of
from tests.protocols.wci.support import WCI

OXIDES = {"CaO_Cli": 0.65, "MgO_Cli": 0.02, "Q_NC": 9000}
DUST = rows(Q_CKD=[1000, 0, 0, 0], CaO_CKD=0.45, CaO_f=0.25, MgO_CKD=0.02, MgO_f=0.01)
MATERIALS = [{"name": "Limestone", "RM": 200000}, {"name": "Shale", "RM": 30000, "TOC_RM": 0.01}]


def plant(**changes):
    months = year_of(**OXIDES | {"Q_Cli": [80000, 70000], "CaO_f": 0.01, "MgO_f": 0} | changes)
    return source("WCI.93(b)", months=months, quarters=DUST, materials=MATERIALS)


CALCINATION = 150000 * (0.64 * 0.785 + 0.02 * 1.092) + 1000 * (0.2 * 0.785 + 0.01 * 1.092)
FROM_FEED = source(
    "WCI.93(b)", months=year_of(Feed=100000, Yield=[0.64, 0.66], **OXIDES), materials=[{"months": year_of(RM=100000)}]
)

WORKED = [
    worked("weighed", plant(), CO2=CALCINATION + 700 * 3.664),
    worked("from the feed, by month, no dust", FROM_FEED, CO2=130000 * (0.65 * 0.785 + 0.02 * 1.092) + 400 * 3.664),
    monitored("WCI.93(a)(1)"),
    start_up_gas("WCI.93(c)"),
]


def test_calcination_and_organic_carbon_are_reported_apart():
    figures = reported(run(plant()))
    assert (figures["E_CO2_C"], figures["E_CO2_F"], figures["Q_Cli_total"]) == close_to((CALCINATION, 2564.8, 150000))


def test_a_missing_content_needs_a_new_analysis():
    assert errors(plant(CaO_Cli=[0.65, None])) == [("missing_value", "months.2.CaO_Cli")]


def test_lost_clinker_takes_an_estimate():
    result = run(
        plant(Q_Cli=[80000, None]) | {"estimates": {"months.2.Q_Cli": {"value": 70000, "basis": "2,500 t × 28"}}}
    )
    assert gases(result) == close_to({"CO2": CALCINATION + 700 * 3.664})
    assert result["sources"][0]["substituted"] == 1


def test_the_non_calcined_part_cannot_exceed_the_whole():
    assert errors(plant(MgO_f=[0.03, 0])) == [("out_of_range", "months.1.MgO_f")]


def test_start_up_oil_takes_default_factors_even_if_verified_but_only_beside_pure_biomass():
    answers = {"fuel": "residual_fuel_oil", "use": "industrial", "ch4_n2o_method": "WCI.24(d)"}
    oil = source("WCI.93(c)", answers | {"pure_biomass": "yes"}, Fuel=10, HI_A=425)
    assert findings(result_of(oil, verified=True, **WCI)) == []
    assert errors(oil | {"pure_biomass": "no"}) == [("method_not_allowed", "pure_biomass")]
    assert errors(oil | {"fuel": "wood_waste"}) == [("method_not_allowed", "fuel")]
