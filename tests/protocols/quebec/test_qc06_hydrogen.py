from tests.protocols.support import Worked, close_to, findings, gases, reported, result_of, rows

MONITORED = {"periods": rows(CO2=[1200, 900]), "N_replaced": 0}


def hydrogen(equation, inputs, **more):
    return {"method": "QC.6.3.2", "equation": equation, "inputs": inputs | {"H2": 70000}} | more


GAS = hydrogen("6-1", {"months": rows(Q=[9800, 9100], CC=[0.73, 0.72], MW=[16.9, 17.2])})
GAS_CO2 = (9800 * 0.73 * 16.9 + 9100 * 0.72 * 17.2) / 24.06 * 3.664
STACK = {"method": "QC.6.3.1", "inputs": MONITORED | {"H2": 2500, "gases": [{"name": "Natural gas", "Q": 900}]}}

WORKED = [
    Worked("gas", GAS, {"CO2": GAS_CO2}),
    Worked(
        "one molecular weight",
        hydrogen("6-1", {"months": rows(Q=[9800, 9100], CC=0.73), "MW": 17}),
        {"CO2": 18900 * 0.73 * 17 / 24.06 * 3.664},
    ),
    Worked(
        "mass flowmeter",
        hydrogen("6-1", {"months": rows(Q=[7000], CC=0.73)}, flowmeter="mass"),
        {"CO2": 7000 * 0.73 * 3.664},
    ),
    Worked("liquid", hydrogen("6-2", {"months": rows(Q=[6400, 0], CF=[0.59, None])}), {"CO2": 6400 * 0.59 * 3.664}),
    Worked("mass", hydrogen("6-3", {"months": rows(Q=[7300], CC=0.87), "f_bio": 0.25}), {"CO2": 7300 * 0.87 * 3.664}),
    Worked("monitored", STACK, {"CO2": 2100}),
]


def test_it_is_fixed_process_and_its_annual_data_is_derived():
    result = result_of(GAS)
    assert float(result["totals"]["by_type"]["fixed_process"]) == close_to(GAS_CO2)
    assert reported(result) == close_to({"Q_total": 18900, "CC_a": (9800 * 0.73 + 9100 * 0.72) / 18900, "H2": 70000})


def test_a_gas_without_its_molecular_weight_never_passes_for_a_mass():
    source = {"method": "QC.6.3.2", "inputs": {"months": rows(Q=[9800], CC=0.73)}}
    assert ("missing_value", "months.1.MW") in findings(result_of(source))


def test_one_lost_analysis_of_twelve_takes_its_neighbours():
    result = result_of(hydrogen("6-3", {"months": rows(Q=100, CC=[0.8, None, 0.9] + [0.8] * 9)}))
    assert gases(result) == close_to({"CO2": 100 * (0.8 * 10 + 0.85 + 0.9) * 3.664})
    assert result["sources"][0]["substituted"] == 1


def test_cubic_metres_warn_and_a_percentage_is_refused():
    result = result_of(hydrogen("6-1", {"months": rows(Q=[9_800_000], CC=73, MW=17)}))
    assert findings(result) == [("out_of_range", "months.1.CC")]
    assert ("unusual_value", "months.1.Q") in findings(result, "warning")


def test_the_biomass_share_of_a_feedstock_is_counted_but_not_verified():
    totals = result_of(GAS | {"inputs": GAS["inputs"] | {"f_bio": 0.25}})["totals"]
    assert float(totals["biomass_other_co2"]) == close_to(GAS_CO2 * 0.25)
    assert float(totals["verifiable_co2e"]) == close_to(GAS_CO2 * 0.75)


def test_a_monitored_plant_must_still_list_its_feedstocks():
    result = result_of(STACK | {"inputs": MONITORED | {"H2": 2500}})
    assert ("needed_to_file", "gases") in findings(result, "warning")
