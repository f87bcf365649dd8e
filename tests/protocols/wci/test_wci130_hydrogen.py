from tests.protocols.support import close_to, gases, reported
from tests.protocols.wci.plants import CONDITIONS, MONITOR, MVC, calculated, changed, errors, source, worked, year_of


def plant(equation, months, inputs=None, **more):
    return source("WCI.133(b)", equation, {"months": months, "H2": 20000} | (inputs or {}), **more)


REFORMER = plant("130-1", year_of(Fdstk=5e6, CC=0.72, MW=17), CONDITIONS)
REFORMED = 60000 * 0.72 * 17 / MVC * 44 / 12
NAPHTHA = plant("130-2", year_of(Fdstk=1000, CC=590))
MONITORED = source("WCI.133(a)", "", MONITOR | {"H2": 9000})
WORKED = [
    worked("gas", REFORMER, CO2=REFORMED),
    worked("one molecular weight", plant("130-1", year_of(Fdstk=5e6, CC=0.72), CONDITIONS | {"MW": 17}), CO2=REFORMED),
    worked("gas by mass", plant("130-1", year_of(Fdstk=3e6, CC=0.72), flowmeter="mass"), CO2=3000 * 0.72 * 44),
    worked("liquid", NAPHTHA, CO2=590 * 44),
    worked("liquid by mass", plant("130-2", year_of(Fdstk=7e5, CC=0.84), flowmeter="mass"), CO2=700 * 0.84 * 44),
    worked("solid", plant("130-3", year_of(Fdstk=2e6, CC=0.87)), CO2=2000 * 0.87 * 44),
    worked("monitored", MONITORED, CO2=100000),
]


def test_consumption_is_reported_in_the_units_of_the_report():
    assert [reported(calculated(each))["Fdstk_total"] for each in (REFORMER, NAPHTHA, WORKED[5].source)] == [
        60,
        1.2e7,
        24000,
    ]


def test_a_lost_analysis_takes_its_neighbours():
    result = calculated(changed(REFORMER, months=year_of(Fdstk=5e6, CC=[0.70, None, 0.74, 0.72], MW=17)))
    assert (gases(result), result["sources"][0]["substituted"]) == (close_to({"CO2": REFORMED}), 1)


def test_the_balance_is_barred_on_a_monitored_stack():
    found = errors(REFORMER | {"stack": "Stack"}, MONITORED | {"name": "Stack"})
    assert [code for code, _ in found] == ["method_not_allowed"]


def test_biomass_carbon_is_not_verified():
    totals = calculated(changed(REFORMER, f_bio=0.25))["totals"]
    assert float(totals["verifiable_co2e"]) == close_to(0.75 * REFORMED)
