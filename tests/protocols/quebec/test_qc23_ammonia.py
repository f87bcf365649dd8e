from tests.protocols.quebec.test_qc06_hydrogen import MONITORED
from tests.protocols.support import Worked, close_to, findings, result_of, rows


def ammonia(equation, inputs):
    return {"method": "QC.23.3.2", "equation": equation, "inputs": inputs | {"NH3": 50000}}


GAS = {"months": rows(Fdstk=[18000, 17000], C=0.73, MW=[16.9, 17.1])}
LIQUID, MASS = {"months": rows(Fdstk=[8100], C=0.59)}, {"months": rows(Fdstk=[14000], C=0.87)}
GAS_CO2 = (18000 * 16.9 + 17000 * 17.1) * 0.73 / 24.06 * 3.664
WASTE = {"method": "QC.23.3.3", "inputs": {"months": rows(WRG=[4300, 3900], C=0.12), "MW": 11.4}}
WASTE_CO2 = 8200 * 0.12 * 11.4 / 24.06 * 3.664

WORKED = [
    Worked("gas", ammonia("23-2", GAS), {"CO2": GAS_CO2}),
    Worked("liquid", ammonia("23-3", LIQUID), {"CO2": 8100 * 0.59 * 3.664}),
    Worked("mass", ammonia("23-4", MASS), {"CO2": 14000 * 0.87 * 3.664}),
    Worked(
        "two units",
        ammonia("23-1", {"units": [{"gases": [GAS], "liquids": [LIQUID]}, {"masses": [MASS]}]}),
        {"CO2": GAS_CO2 + (8100 * 0.59 + 14000 * 0.87) * 3.664},
    ),
    Worked("waste gas", WASTE, {"CO2": WASTE_CO2}),
    Worked(
        "monitored",
        {"method": "QC.23.3.1", "inputs": MONITORED | {"NH3": 1300, "gases": [{"Fdstk": 900}]}},
        {"CO2": 2100},
    ),
]


def test_waste_gas_is_combustion_and_warns_of_the_overlap_with_its_own_unit():
    unit = ammonia("23-2", GAS)
    result = result_of(unit, WASTE)
    by_type = {kind: float(tonnes) for kind, tonnes in result["totals"]["by_type"].items()}
    assert by_type == close_to({"fixed_process": GAS_CO2, "combustion": WASTE_CO2, "other": 0})
    assert "counted_twice" in dict(findings(result, "warning"))
    assert "counted_twice" not in dict(findings(result_of(unit | {"unit": "A"}, WASTE | {"unit": "B"}), "warning"))


def test_waste_gas_from_biomass_is_burned_biomass():
    totals = result_of(WASTE | {"carbon_origin": "biomass"})["totals"]
    assert float(totals["biomass_combustion_co2"]) == close_to(WASTE_CO2)


def test_a_plant_with_no_feedstock_is_refused():
    assert findings(result_of(ammonia("23-1", {"units": [{"name": "A"}]}))) == [("missing_value", "has_masses")]
