from tests.protocols.quebec.test_qc06_hydrogen import MONITORED
from tests.protocols.support import Worked, close_to, findings, gases, result_of, rows


def used(*carbonates, method="QC.25.3.2", **more):
    return {"method": method, "inputs": {"carbonates": list(carbonates)}} | more


def carbonate(key, more=None, **material):
    return {"carbonate": key, "materials": [{"name": "Stone", "RM": 1000} | material]} | (more or {})


def balance(**output):
    return used(carbonate("limestone", {"outputs": [output]}, CC=0.9), method="QC.25.3.3")


WORKED = [
    Worked(
        "two carbonates of one stone",
        used(carbonate("limestone", {"F": 0.98}, CC=0.7), carbonate("dolomite", CC=0.2)),
        {"CO2": 700 * 0.43971 * 0.98 + 200 * 0.47732},
    ),
    Worked("defaults", used(carbonate("sodium_carbonate")), {"CO2": 414.92}),
    Worked("monthly contents", used(carbonate("magnesite", months=rows(CC=[0.9, 0.8]))), {"CO2": 850 * 0.52197}),
    Worked(
        "own factor",
        used(carbonate("other", {"EF": 0.223}), factors={"EF": {"source": "Supplier, BaCO3"}}),
        {"CO2": 223},
    ),
    Worked("balance", balance(OM=300, CC_OM=0.2), {"CO2": (900 - 60) * 0.43971}),
    Worked("monitored", {"method": "QC.25.3.1", "inputs": MONITORED | {"materials": [{"RM": 5000}]}}, {"CO2": 2100}),
]


def warnings(source):
    return dict(findings(result_of(source), "warning"))


def test_a_missing_content_takes_1_and_not_the_ladder():
    result = result_of(used(carbonate("limestone", months=rows(CC=[0.88] * 11 + [None]))))
    assert gases(result) == close_to({"CO2": 1000 * (0.88 * 11 + 1) / 12 * 0.43971})
    assert result["sources"][0]["substituted"] == 1
    assert result["totals"]["by_type"]["fixed_process"] == result["totals"]["unrounded_co2e"]


def test_an_unlisted_carbonate_needs_its_factor():
    assert findings(result_of(used(carbonate("other")))) == [("missing_value", "carbonates.1.EF")]


def test_an_output_left_at_1_warns_and_a_negative_balance_is_kept():
    assert gases(result_of(balance(OM=1000))) == close_to({"CO2": -100 * 0.43971})
    assert {"doubtful_default", "negative_result"} <= warnings(balance(OM=1000)).keys()
    assert warnings(balance(OM=300, CC_OM=0.2)) == {}


def test_one_stone_at_1_for_two_carbonates_warns():
    assert "counted_twice" in warnings(used(carbonate("limestone"), carbonate("dolomite", CC=0.2)))
    assert warnings(WORKED[0].source) == {}
