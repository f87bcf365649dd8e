from tests.protocols.support import by_row, close_to, rows
from tests.protocols.wci.processes import errors, monitored, run, source, start_up_gas, worked, year_of


def lime(**changes):
    return {
        "name": "High-calcium",
        "months": year_of(**{"QL": [1000, 2000], "f_CaO": [0.9, 0.95], "f_MgO": 0.01} | changes),
    }


DUST = {"name": "Kiln dust", "quarters": rows(CBW=[100, 0, 0, 0], f_CaO=0.3, f_MgO=0.01)}
PLANT = source("WCI.173(b)", products=[lime()], byproducts=[DUST])
TOTALS = source(
    "WCI.173(b)", products=[{"months": year_of(QL=1000, CaO_total=0.95, CaO_unc=0.02, MgO_total=0.02, MgO_unc=0.005)}]
)
BY_PERIOD = source(
    "WCI.173(b)",
    months=[{"products": rows(name=["Calcic", "Dolomitic"], QL=1000, f_CaO=[0.95, 0.57], f_MgO=[0.01, 0.4])}],
    quarters=[{"byproducts": rows(name=["Dust"], CBW=100, f_CaO=0.3, f_MgO=0.01)}],
)

WORKED = [
    worked("by material", PLANT, CO2=2830 * 0.785 + 31 * 1.092),
    worked("total and uncalcined", TOTALS, CO2=1860 * 0.785 + 30 * 1.092),
    worked("by period", BY_PERIOD, CO2=1550 * 0.785 + 411 * 1.092),
    monitored("WCI.173(a)(1)"),
    start_up_gas("WCI.173(c)"),
]


def test_factors_are_reported_in_kilograms():
    assert by_row(run(PLANT), "EF_QL_kg")[0] == close_to(717.42)


def test_a_missing_content_needs_a_new_test_and_oxides_cannot_exceed_the_whole():
    assert errors(source("WCI.173(b)", products=[lime(f_CaO=[0.9, None])])) == [
        ("missing_value", "products.1.months.2.f_CaO")
    ]
    assert errors(source("WCI.173(b)", products=[lime(f_MgO=[0.01, 0.4])])) == [
        ("out_of_range", "products.1.months.2.f_MgO")
    ]
