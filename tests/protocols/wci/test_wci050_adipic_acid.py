from tests.protocols.support import rows
from tests.protocols.wci.plants import changed, errors, source, warnings, worked, year_of

TESTED = source(
    "WCI.53(a)(1)",
    "",
    {
        "runs": rows(C_N2O=[300000, 320000], Q=[9000, 8800], P=[17, 16]),
        "periods": rows(P_a=[120000], DF=96, P_a_Abate=108000),
    },
)
FACTOR = (300000 * 9000 / 17 + 320000 * 8800 / 16) / 2 * 1.826e-6
MONTHS = year_of(C_N2O=300000, Q=9000, P=17, P_a=10000)
MONITORED = source("WCI.53(a)(1)", "", {"periods": MONTHS})

WORKED = [
    worked("tested and abated", TESTED, N2O=FACTOR * 120 * (1 - 0.96 * 0.9)),
    worked("monitors, no abatement", MONITORED, N2O=300000 * 9000 / 17 * 1.826e-6 * 120),
    worked("approved", source("WCI.53(a)(2)", "", {"N2O": 4200, "P_a": 120000}, approval="Letter of 3 May"), N2O=4200),
]


def test_a_lost_test_result_needs_a_new_test():
    assert errors(changed(TESTED, runs=rows(C_N2O=300000, Q=[9000, None, 8800], P=17))) == [
        ("missing_value", "runs.2.Q")
    ]


def test_an_efficiency_typed_as_a_fraction_and_too_few_periods_warn():
    assert warnings(changed(TESTED, periods=rows(P_a=[120000], DF=0.96, P_a_Abate=108000))) == ["unusual_value"]
    assert warnings(changed(MONITORED, periods=MONTHS[:4])) == ["too_few_samples"]
