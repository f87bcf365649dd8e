from tests.protocols.support import close_to, reported
from tests.protocols.wci.plants import calculated, source, warnings, worked, year_of


def plant(**months):
    return source("WCI.343(a)", "", {"months": year_of(**months), "Acid": 90000, "Capacity": 120000})


ROCK = plant(FS=[0, 10000, 30000], CF=[None, 21, 10])
WORKED = [worked("an idle month", ROCK, CO2=(10 * 21 + 10 * 30 * 10) * 3.664)]


def test_the_mean_carbon_is_arithmetic_in_per_cent_over_the_months_of_operation():
    assert reported(calculated(ROCK))["CF_a"] == close_to(1.1)


def test_a_content_in_per_cent_warns():
    assert set(warnings(plant(FS=30000, CF=1.08))) == {"unusual_value"}
