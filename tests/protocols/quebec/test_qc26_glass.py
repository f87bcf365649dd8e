from tests.protocols.quebec.test_qc06_hydrogen import MONITORED
from tests.protocols.support import Worked, close_to, findings, gases, reported, result_of, rows


def glass(**inputs):
    return {"method": "QC.26.3.2", "inputs": inputs | {"Glass": 120000}}


BATCH = [
    {"carbonate": "limestone", "M": 14700, "MF": 0.97, "F": 0.99},
    {"carbonate": "sodium_carbonate", "M": 21800},
]
BATCH_CO2 = 14700 * 0.97 * 0.43971 * 0.99 + 21800 * 0.41492
PLANT = glass(furnaces=[{"materials": BATCH}, {"materials": [{"carbonate": "dolomite", "M": 9000, "MF": 0.95}]}])

WORKED = [
    Worked("one furnace", glass(materials=BATCH), {"CO2": BATCH_CO2}),
    Worked(
        "monthly contents",
        glass(materials=[{"carbonate": "dolomite", "M": 9000, "months": rows(MF=[0.96, 0.94])}]),
        {"CO2": 9000 * 0.95 * 0.47732},
    ),
    Worked("two furnaces", PLANT, {"CO2": BATCH_CO2 + 9000 * 0.95 * 0.47732}),
    Worked("monitored", {"method": "QC.26.3.1", "inputs": MONITORED | {"Glass": 9000}}, {"CO2": 2100}),
]


def test_the_furnaces_are_counted_and_their_co2_is_fixed_process():
    result = result_of(PLANT)
    assert reported(result)["k"] == 2
    assert result["totals"]["by_type"]["fixed_process"] == result["totals"]["unrounded_co2e"]


def test_a_missing_content_is_replaced_by_1():
    result = result_of(glass(materials=[{"carbonate": "limestone", "M": 1000, "MF": None}]))
    assert gases(result) == close_to({"CO2": 439.71})
    assert result["sources"][0]["substituted"] == 1


def test_one_material_at_1_for_two_carbonates_warns():
    result = result_of(glass(materials=rows(name="Stone", carbonate=["limestone", "dolomite"], M=1000)))
    assert "counted_twice" in dict(findings(result, "warning"))
