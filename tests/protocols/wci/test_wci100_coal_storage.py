from tests.protocols.support import Worked, close_to, rows
from tests.protocols.wci.support import WCI

ORIGINS = ["northern_appalachia.underground", "british_columbia_average.surface"]
PURCHASES = {
    "method": "WCI.103",
    "inputs": {"categories": rows(origin=ORIGINS, PC=[80000, 12000], jurisdiction="As invoiced")},
}
WORKED = [Worked("both countries", PURCHASES, {"CH4": (80000 * 1.4048 + 12000 * 0.521) * 0.6772e-3}, WCI)]


def test_coal_storage_is_reporting_only():
    totals = WORKED[0].result()["totals"]
    assert float(totals["excluded_co2e"]) == close_to(WORKED[0].tonnes["CH4"] * 21)
    assert float(totals["verifiable_co2e"]) == 0
