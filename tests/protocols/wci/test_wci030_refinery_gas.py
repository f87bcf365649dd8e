from tests.protocols.support import close_to, reported, rows
from tests.protocols.wci.plants import MONITOR, calculated, changed, errors, source, warnings, worked

DAYS = rows(Fuel=[600000, 400000], CC=[0.75, 0.7], MW=20, HHV=0.04)
STILL_GAS = source("WCI.33(a)(2)", "30-1", {"periods": DAYS})
CO2 = 730 * 20 / 23.64 * 3.664
FLEXIGAS = STILL_GAS | {"fuel": "other_gas", "fuel_description": "Flexigas"}

# The tables give still gas no CH4.
WORKED = [
    worked("by volume", STILL_GAS, CO2=CO2, N2O=40000 * 0.615e-6),
    worked("flexigas", FLEXIGAS, CO2=CO2),
    worked(
        "by mass",
        source("WCI.33(a)(2)", "30-1#2", {"periods": rows(Fuel=[5e5], CC=0.75, HHV=50)}),
        CO2=375 * 3.664,
        N2O=25000 * 0.615e-6,
    ),
    worked("monitored", source("WCI.33(a)(1)", "", MONITOR | {"HI_A": 2e6, "Fuel": 5e7}), CO2=100000, N2O=2 * 0.615),
]


def test_consumption_and_average_carbon_are_reported():
    figures = reported(calculated(STILL_GAS))
    assert (figures["Fuel"], figures["CC_a"]) == close_to((1e6, 0.73))


def test_weekly_samples_suffice_only_before_2012():
    weekly = changed(STILL_GAS, periods=DAYS * 26)
    assert "too_few_samples" in warnings(weekly)
    assert warnings(weekly | {"daily_equipment": "no"}, year=2011) == []


def test_natural_gas_is_sent_to_general_combustion():
    assert errors(STILL_GAS | {"fuel": "natural_gas"}) == [("method_not_allowed", "fuel")]
