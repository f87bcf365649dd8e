from tests.protocols.support import Worked, close_to, findings, gases, result_of, rows


def recovery(periods, **more):
    return {"method": "QC.10.3.1", "inputs": {"periods": periods}} | more


def traces(gigajoules, ch4=2.9, n2o=1.9):
    return {"CH4": gigajoules * ch4 / 1e6, "N2O": gigajoules * n2o / 1e6}


LIQUOR = recovery(rows(Fuel=[50000, 48000], HHV=[14.1, 13.8]))
HEAT = 50000 * 14.1 + 48000 * 13.8
STEAMED = (3.2 * 150000 - 20000) / 0.65
OWN = {f"EF_{gas}": {"value": 1, "source": "Stack test"} for gas in ("CH4", "N2O")}
MILL = {"method": "QC.10.2", "inputs": {"products": [{"name": "Bleached kraft pulp", "P": 330000}]}}

WORKED = [
    Worked("heat value", LIQUOR, {"CO2": HEAT * 91.8 / 1e3} | traces(HEAT), {"verified": True}),
    Worked(
        "liquor from steam, in 2013",
        recovery(rows(H=[3.2], S=150000, HI_nb=20000, Eff_bio=0.65, HHV=14), metering="steam"),
        {"CO2": STEAMED * 91.8 / 1e3} | traces(STEAMED),
        {"year": 2013},
    ),
    Worked("carbon", recovery(rows(Fuel=[50000], CC=0.35, HHV=14)), {"CO2": 17500 * 3.664} | traces(700000)),
    Worked("carbon alone", recovery(rows(Fuel=[50000], CC=0.35)), {"CO2": 17500 * 3.664} | traces(50000 * 14.2)),
    Worked(
        "tall oil",
        recovery(
            rows(Fuel=[900], CC=0.75, HHV=36), fuel="other_biomass_liquid", fuel_description="Tall oil", factors=OWN
        ),
        {"CO2": 675 * 3.664} | traces(900 * 36, 1, 1),
    ),
    Worked(
        "gasified bark",
        recovery(
            rows(Fuel=[900], CC=0.2, MW=25, HHV=6), fuel="other_biomass_gas", fuel_description="Syngas", factors=OWN
        ),
        {"CO2": 180 * 25 / 24.06 * 3.664} | traces(900 * 6, 1, 1),
    ),
    Worked(
        "monitored",
        {
            "method": "QC.10.3.1",
            "equation": "cems",
            "inputs": {"periods": rows(CO2=[65000]), "N_replaced": 0, "HI_A": 700000, "Fuel": 50000},
        },
        {"CO2": 65000} | traces(700000),
    ),
    Worked("production", MILL, {"CO2e": 0}),
]


def test_the_co2_is_unverified_biomass_and_the_other_gases_are_of_type_other():
    result = result_of(LIQUOR)
    totals, other = result["totals"], HEAT * (2.9 * 21 + 1.9 * 310) / 1e6
    assert [line["type"] for line in result["sources"][0]["lines"]] == ["fixed_process", "other", "other"]
    assert float(totals["biomass_combustion_co2"]) == close_to(HEAT * 91.8 / 1e3)
    assert {kind: float(tonnes) for kind, tonnes in totals["by_type"].items()} == close_to(
        {"fixed_process": 0, "combustion": 0, "other": other}
    )


def test_the_default_heat_value_never_gives_the_co2():
    assert ("missing_value", "periods.1.HHV") in findings(result_of(recovery(rows(Fuel=[50000]))))


def test_fossil_fuel_is_sent_to_qc_1():
    assert findings(result_of(LIQUOR | {"fuel": "natural_gas"})) == [("method_not_allowed", "fuel")]


def test_the_liquor_s_carbon_is_due_monthly():
    result = result_of(recovery(rows(Fuel=100, CC=[0.34, None, None, 0.34, 0.38] + [0.34] * 7)))
    assert gases(result)["CO2"] == close_to(100 * (0.34 * 9 + 0.38 * 3) * 3.664)


def test_a_mill_is_asked_for_its_production():
    assert "data_left_out" in dict(findings(result_of(LIQUOR), "warning"))
    assert findings(result_of(LIQUOR, MILL), "warning") == []


def test_black_liquor_entered_under_qc_1_as_well_is_pointed_out():
    again = LIQUOR | {"method": "QC.1.3.2", "fuel": "spent_pulping_liquor", "use": "industrial"}
    assert {"other_protocol", "counted_twice"} <= dict(findings(result_of(LIQUOR, MILL, again), "warning")).keys()
