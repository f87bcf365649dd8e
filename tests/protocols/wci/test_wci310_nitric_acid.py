from tests.protocols.support import rows
from tests.protocols.wci.plants import source, warnings, worked

TESTED, APPROVED, APPROVAL = "WCI.313(a)(1)", "WCI.313(a)(2)", {"approval": "Letter of 3 May"}
TRAIN = {"runs": rows(C_N2O=[1100, 1300], Q=60000, P=20), "P_a": 150000}
UNABATED = 1200 * 1.828e-6 * 3000 * 150
CATALYST = {"DF": 80, "P_a_Abate": 75000}
ABATED = TRAIN | {"technologies": [CATALYST]}
MONITOR = {"periods": rows(N2O=[40, 35]), "N_replaced": 0, "P_a": 150000}

WORKED = [
    worked("no abatement is not zero", source(TESTED, "310-3", TRAIN), N2O=UNABATED),
    worked("two trains", source(TESTED, "310-4", {"trains": [TRAIN, ABATED]}), N2O=UNABATED * 1.6),
    worked("monitored", source(APPROVED, "cems", MONITOR, **APPROVAL), N2O=75),
    worked("approved", source(APPROVED, "approved", {"N2O": 80, "P_a": 150000}, **APPROVAL), N2O=80),
]


def test_monitoring_needs_the_directors_approval():
    assert warnings(source(APPROVED, "cems", MONITOR)) == ["needed_to_file"]


def test_two_technologies_warn():
    assert warnings(source(TESTED, "310-3", TRAIN | {"technologies": [CATALYST] * 2})) == ["counted_twice"]
