from tests.protocols.support import rows
from tests.protocols.wci.processes import errors, monitored, source, worked, year_of


def weekly(*months):
    return source(
        "WCI.223(b)(2)",
        months=[
            {"T_t": 1000, "weeks": [{"period": f"Week {n}", "IC_T": each} for n, each in enumerate(weeks, 1)]}
            for weeks in months
        ],
        T_sa=1100,
    )


YEAR = {"Feedstock": 90000, "T_sa": 50000}
RATE = 8 * 10000 * 4.16e-8 * 44 * 500 * 60 / 1000
RUNS = rows(C_CO2=[7, 8, 9], Q=500, V_t=[39, 40, 41])
TRONA = source("WCI.223(b)(2)", months=year_of(T_t=[1000, 2000], IC_T=[0.9, 0.85]), T_sa=1600, CO2_recycled=20)

WORKED = [
    worked("trona", TRONA, CO2=2600 * 0.097),
    worked("a gap at a month’s end", weekly([0.9, None], [0.8, 0.82]), CO2=(875 + 810) * 0.097),
    worked("product", source("WCI.223(b)(2)", months=year_of(T_sa=1000, IC_sa=0.99), Feedstock=3600), CO2=1980 * 0.138),
    worked(
        "test averages",
        source("WCI.223(b)(3)", C_CO2=8, Q=500, V_t=40, V_a=38, H=8000, **YEAR),
        CO2=RATE / 40 * 38 * 8000,
    ),
    worked(
        "runs and months",
        source("WCI.223(b)(3)", runs=RUNS, months=year_of(V_m=[30, 40], H=[700, 600]), **YEAR),
        CO2=RATE / 40 * 45000,
    ),
    monitored("WCI.223(b)(1)", **YEAR),
]


def test_a_gap_is_filled_by_the_week_and_never_by_the_month():
    given = source("WCI.223(b)(2)", months=rows(T_t=1000, IC_T=[0.9, None, 0.9]), T_sa=1600)
    assert errors(given) == [("missing_value", "months.2.IC_T")]
    assert errors(weekly([0.9], [])) == [("missing_value", "months.2.period")]


def test_a_missing_test_result_needs_a_new_test():
    assert errors(source("WCI.223(b)(3)", C_CO2=8, V_t=40, V_a=38, H=8000, **YEAR)) == [("missing_value", "Q")]


def test_a_line_with_required_monitors_must_use_them():
    assert errors(TRONA | {"monitor_required": "yes"}) == [("method_not_allowed", "monitor_required")]
