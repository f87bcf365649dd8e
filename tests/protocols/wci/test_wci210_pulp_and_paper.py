from tests.protocols.support import close_to, findings, gases, result_of, rows
from tests.protocols.wci.processes import codes, errors, run, source, worked
from tests.protocols.wci.support import WCI


def kraft(**inputs):
    return source("WCI.213(c)(1)", {"furnish": "softwood"}, Liquor=510000, **inputs)


def kiln(equation, fuel, unit="kiln", **inputs):
    return source("WCI.213(a)", {"equation": equation, "fuel": fuel, "kiln_type": unit}, **inputs)


def liquor(title, given, gigajoules, co2):
    return worked(title, given, CO2=co2, CH4=gigajoules * 0.028e-3, N2O=gigajoules * 0.0047e-3)


FURNACE = kraft(Solids=500000, HHV=0.014)
SULFITE = source(
    "WCI.213(c)(2)",
    {"furnish": "hardwood"},
    periods=rows(Solids=[1000, 3000], HHV=[0.015, 0.014], CC=[0.4, 0.36]),
    Liquor=4000,
)
MAKE_UP = source("WCI.213(d)", M_CaCO3=1000, M_Na2CO3=500)
OIL = kiln("20-1", "residual_fuel_oil", "calciner", Fuel=1000)
ANALYSED_OIL = kiln("20-6", "residual_fuel_oil", periods=rows(Fuel=[250] * 4, CC=0.85))

WORKED = [
    liquor("kraft", FURNACE, 7e6, 7e6 * 0.0895),
    liquor("sulfite, by period", SULFITE, 57000, 1480 * 3.664),
    worked("make-up", MAKE_UP, CO2=440 + 500 * 44 / 105.99),
    worked("oil in a calciner", OIL, CO2=42.5 * 72.7, CH4=42.5 * 0.0026, N2O=42.5 * 0.00028),
    worked(
        "measured heat value for CO2 only",
        kiln("20-2", "natural_gas", periods=rows(Fuel=[1e6, 1e6], HHV=0.039)),
        CO2=78 * 53.1,
        CH4=76.64 * 0.0026,
        N2O=0,
    ),
    worked("carbon of an oil", ANALYSED_OIL, CO2=850 * 3.664, CH4=42.5 * 0.0026, N2O=0),
    worked(
        "carbon of a gas",
        kiln("20-7", "natural_gas", periods=rows(Fuel=[1e6, 1e6], CC=0.73, MW=17)),
        CO2=2000 * 0.73 * 17 / 23.64 * 3.664,
        CH4=76.64 * 0.0026,
        N2O=0,
    ),
]


def test_the_liquors_co2_is_reporting_only_but_not_its_other_gases():
    totals = run(FURNACE)["totals"]
    assert float(totals["biomass_combustion_co2"]) == close_to(626500)
    assert float(totals["verifiable_co2e"]) == close_to(196 * 21 + 32.9 * 310)


def test_a_heat_value_per_tonne_is_refused_and_a_missing_one_is_tested_again():
    assert errors(kraft(Solids=500000, HHV=14)) == [("out_of_range", "HHV")]
    assert errors(kraft(periods=rows(Solids=1000, HHV=[0.014, None, 0.014]))) == [("missing_value", "periods.2.HHV")]


def test_a_verified_mill_analyses_its_residual_oil():
    assert findings(result_of(OIL, verified=True, **WCI)) == [("method_not_allowed", "fuel")]
    assert findings(result_of(ANALYSED_OIL, verified=True, **WCI)) == []


def test_biogas_in_a_kiln_gives_only_biomass_co2():
    result = run(kiln("20-1", "biogas", Fuel=1e6))
    assert float(result["totals"]["biomass_combustion_co2"]) == gases(result)["CO2"] > 0


def test_make_up_carbonates_are_asked_for():
    assert codes(FURNACE) - codes(FURNACE, MAKE_UP) == {"source_left_out"}
