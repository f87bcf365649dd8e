from tests.protocols.support import Worked, close_to, findings, gases, result_of, rows

BALANCE = {
    "S_Inv_Begin": 3418.6,
    "S_Inv_End": 2975.2,
    "S_Cyl": 2184.5,
    "S_Equip": 936.2,
    "S_Returned": 147.8,
    "S_Sales": 86.4,
    "S_Returns": 231.7,
    "S_Destruct": 58.3,
    "S_Recyc": 174.9,
    "S_Cap_new": 1872.3,
    "S_Cap_retire": 589.5,
}
BALANCED = (3418.6 - 2975.2 + 2184.5 + 936.2 + 147.8 - 86.4 - 231.7 - 58.3 - 174.9 - (1872.3 - 589.5)) / 1000
RETIRED = rows(NC=[142.5, 36.8], S_C=[118.3, 29.4])
WEIGHED = {"recovery_system": "no", "S_Empty": 1931.4, "M_res": 4.54, "M_initial": 52.2}
PUMPED = {"recovery_system": "yes", "S_Empty": 520, "P_discharge": 34.6, "P_charge": 2163}


def balance(**changes):
    return {"method": "QC.24.3.1", "inputs": BALANCE | changes}


def mixed(*containers):
    inputs = {"containers": list(containers), "S_Destruct": 58.3, "S_Recyc": 174.9, "units": RETIRED}
    return {"method": "QC.24.3.3", "inputs": inputs}


WORKED = [
    Worked("balance", balance(), {"SF6": BALANCED}),
    Worked(
        "measured",
        {"method": "QC.24.3.2", "gas": "CF4", "inputs": {"additions": rows(s=[12.7, 48.3]), "units": RETIRED}},
        {"CF4": (12.7 + 48.3 + 24.2 + 7.4) / 1000},
    ),
    Worked(
        "mixed",
        mixed(WEIGHED, PUMPED),
        {"SF6": (1931.4 * (1 - 4.54 / 52.2) + 520 * (1 - 34.6 / 2163) - 58.3 - 174.9 + 24.2 + 7.4) / 1000},
    ),
]


def test_the_emissions_are_verified_as_other():
    assert float(result_of(balance())["totals"]["by_type"]["other"]) == close_to(BALANCED * 23900)


def test_a_negative_balance_is_kept_with_a_warning():
    result = result_of(balance(S_Cap_new=5872.3))
    assert gases(result) == close_to({"SF6": BALANCED - 4})
    assert [code for code, _ in findings(result, "warning")] == ["negative_result"]


def test_a_missing_capacity_is_estimated_from_equivalent_equipment_and_counted():
    source = balance(S_Cap_new=None)
    assert "equivalent equipment" in result_of(source)["findings"][0]["message"]
    result = result_of(source | {"estimates": {"S_Cap_new": {"value": 1872.3, "basis": "Same model as in bay 2"}}})
    assert (gases(result), result["sources"][0]["substituted"]) == (close_to({"SF6": BALANCED}), 1)


def test_swapped_masses_are_refused():
    swapped = WEIGHED | {"M_res": 52.2, "M_initial": 4.54}
    assert findings(result_of(mixed(swapped))) == [("out_of_range", "containers.1.M_res")]


def test_only_sf6_and_pfcs_are_offered():
    assert findings(result_of(balance() | {"gas": "HFC-23"})) == [("unknown_input", "gas")]
