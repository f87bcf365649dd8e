from tests.protocols.support import close_to, reported
from tests.protocols.wci.plants import CONDITIONS, MONITOR, MVC, by_row, calculated, source, warnings, worked, year_of


def plant(equation, inputs, carbon_from="analysis"):
    return source("WCI.83(b)", equation, inputs | {"Urea": 50000}, carbon_from=carbon_from)


GAS, FROM_GAS = {"months": year_of(Fdstk=2e7, CC=0.73, MW=17)}, 240000 * 0.73 * 17 / MVC * 3.664
LIQUID, FROM_LIQUID = {"months": year_of(Fdstk=1000, CC=590)}, 12 * 590 * 3.664
SOLID, FROM_SOLID = {"months": year_of(Fdstk=2e6, CC=0.87)}, 24000 * 0.87 * 3.664
UNITS = [{"gases": [GAS], "liquids": [LIQUID]}, {"gases": [GAS], "solids": [SOLID]}]
WASTE = source("WCI.83(b)(6)", "", {"months": year_of(RecycleStream=1e6, CC=0.1, MW=11)} | CONDITIONS)

WORKED = [
    worked("gas", plant("80-1", GAS | CONDITIONS), CO2=FROM_GAS),
    worked("liquid", plant("80-2", LIQUID | {"CC_check": 585}, "supplier"), CO2=FROM_LIQUID),
    worked("solid", plant("80-3", SOLID), CO2=FROM_SOLID),
    worked("two units", plant("80-5", {"units": UNITS} | CONDITIONS), CO2=2 * FROM_GAS + FROM_LIQUID + FROM_SOLID),
    worked("waste gas joins no total", WASTE, CO2e=0),
    worked(
        "monitored", source("WCI.83(a)", "", MONITOR | {"gases": [{"name": "Gas", "Q": 5e7}], "Urea": 0}), CO2=100000
    ),
]


def test_the_waste_stream_is_reported():
    expected = {"CO2_WR": 12000 * 0.1 * 11 / MVC * 3.664, "RecycleStream_total": 1.2e7, "CC_a": 0.1}
    assert reported(calculated(WASTE)) == close_to(expected)


def test_the_carbon_of_a_gas_is_reported_per_cubic_metre_for_each_month():
    assert by_row(WORKED[0].source, "CC_V") == close_to([0.73 * 17 / MVC] * 12)


def test_a_suppliers_data_needs_the_yearly_check():
    assert warnings(plant("80-2", LIQUID, "supplier")) == ["needed_to_file"]
