from tests.protocols.quebec.metals import LISTED, balance, monitored, source, total
from tests.protocols.support import Worked, close_to, findings, reported, result_of, rows


def smelter(equation, **inputs):
    return source("QC.18.3.2", equation, Nickel=0, Copper=190000, Recycled=60000, **inputs)


FLUXES = {"LS": 20000, "C_LS": 0.95, "D": 9200, "C_D": 0.9}
FLUX_CO2 = 19000 * 0.44 + 8280 * 88 / 184
ORE, ELECTRODES, OTHERS = (
    {"ORE": 700000, "C_ORE": 0.002},
    {"CE": 400, "C_CE": 0.99},
    {"materials": rows(RM=[40000], C_RM=0.2)},
)
PLANT = smelter(
    "",
    agents=[{"RA": 9000, "C_RA": 0.85}, {"RA": 1000, "C_RA": 0.5, "f_bio": 1}],
    **FLUXES,
    **ORE,
    **ELECTRODES,
    **OTHERS,
)

WORKED = [
    Worked("all five", PLANT, {"CO2": FLUX_CO2 + (7650 + 500 + 1400 + 396 + 8000) * 3.664}),
    Worked("carbonates", smelter("18-2", **FLUXES), {"CO2": FLUX_CO2}),
    balance("agent", smelter("18-3", RA=9000, C_RA=0.85), 7650),
    balance("ore", smelter("18-4", **ORE), 1400),
    balance("electrodes", smelter("18-5", **ELECTRODES), 396),
    balance("other materials", smelter("18-6", **OTHERS), 8000),
    monitored("QC.18.3.1", materials=LISTED, Nickel=0, Copper=9000, Recycled=0),
]


def test_the_five_sources_and_the_biomass_are_reported_apart():
    result = result_of(PLANT)
    figures = [reported(result)[f"CO2_{each}"] for each in ("CR", "RA", "ORE", "CE", "RM")]
    assert figures == close_to([FLUX_CO2, *(carbon * 3.664 for carbon in (8150, 1400, 396, 8000))])
    assert total(result, "biomass_other_co2") == close_to(500 * 3.664)


def test_a_carbon_content_for_the_limestone_warns():
    assert ("unusual_value", "C_LS") in findings(result_of(smelter("18-2", LS=1000, C_LS=0.12, D=0)), "warning")


def test_one_source_beside_all_five_warns():
    assert "counted_twice" in dict(findings(result_of(PLANT, smelter("18-4", **ORE)), "warning"))
