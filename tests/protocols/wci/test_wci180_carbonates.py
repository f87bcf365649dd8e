from tests.protocols.wci.processes import codes, errors, source, worked, year_of

USED = source(
    "WCI.183(a)", carbonates=[{"carbonate": "limestone", "M": 2000}, {"carbonate": "magnesite", "M": 500, "F": 0.9}]
)
SMALL = source(
    "WCI.183(b)",
    input_carbonates=[{"carbonate": "dolomite", "months": year_of(M=[500, 700])}],
    output_carbonates=[{"carbonate": "limestone", "months": year_of(M=50)}],
)

WORKED = [
    worked("by fraction", USED, CO2=2000 * 0.43971 + 450 * 0.52197),
    worked("in less out, by month", SMALL, CO2=1200 * 0.47732 - 100 * 0.43971),
]


def test_a_source_under_1800_tonnes_is_told_so():
    assert codes(SMALL, level="notice") - codes(USED, level="notice") == {"under_threshold"}


def test_another_carbonate_needs_its_own_factor():
    assert errors(source("WCI.183(a)", carbonates=[{"carbonate": "other", "M": 1}])) == [
        ("missing_value", "carbonates.1.EF")
    ]
