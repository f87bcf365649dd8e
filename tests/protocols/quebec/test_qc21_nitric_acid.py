from tests.protocols.support import Worked, close_to, findings, gases, result_of, rows


def plant(inputs):
    return {"method": "QC.21.3.2", "inputs": inputs}


TRAIN = {"runs": rows(C_N2O=[1180, 1250], Q=[68000, 67000], P=[21.4, 20.6]), "P_a": 170000}
UNABATED = (1180 * 68000 / 21.4 + 1250 * 67000 / 20.6) / 2 * 1.828e-6 * 170
CATALYST = {"DF": 88, "P_a_Abate": 153000}
ABATED, LEFT = TRAIN | {"technologies": [CATALYST]}, 1 - 0.88 * 0.9

WORKED = [
    Worked("abated", plant(ABATED), {"N2O": UNABATED * LEFT}),
    Worked("no abatement is not zero", plant(TRAIN), {"N2O": UNABATED}),
    Worked("two trains", plant({"trains": [TRAIN | {"P_a": 85000}, ABATED]}), {"N2O": UNABATED * (0.5 + LEFT)}),
    Worked(
        "monitored",
        {"method": "QC.21.3.1", "inputs": {"periods": rows(N2O=[40, 35]), "N_replaced": 0, "P_a": 170000}},
        {"N2O": 75},
    ),
]


def test_the_n2o_is_of_type_other():
    totals = result_of(*(case.source for case in WORKED))["totals"]
    assert totals["by_type"]["other"] == totals["unrounded_co2e"]


def test_two_technologies_are_added_as_printed_with_a_warning():
    result = result_of(plant(TRAIN | {"technologies": [CATALYST, CATALYST]}))
    assert gases(result) == close_to({"N2O": 2 * UNABATED * LEFT})
    assert findings(result, "warning").count(("counted_twice", "technologies")) == 1


def test_a_lost_test_result_needs_a_new_test():
    lost = plant(TRAIN | {"runs": rows(C_N2O=1180, Q=[68000, None, 67000], P=21)})
    assert findings(result_of(lost)) == [("missing_value", "runs.2.Q")]


def test_abated_production_is_checked_against_its_own_train():
    result = result_of(plant({"trains": [TRAIN, ABATED | {"P_a": 150000}]}))
    assert findings(result) == [("out_of_range", "trains.2.technologies.1.P_a_Abate")]
