from tests.protocols.support import close_to, gases, rows
from tests.protocols.wci.plants import (
    CONDITIONS,
    MONITOR,
    MVC,
    by_row,
    calculated,
    errors,
    flared,
    source,
    warnings,
    worked,
    year_of,
)

STREAMS = {
    "gas_feedstocks": [{"name": "Ethane", "months": year_of(F_gf=2e6, CC_gf=0.8, MW_f=30)}],
    "gas_products": [{"name": "Ethylene", "months": year_of(P_gp=1.5e6, CC_gp=0.856, MW_p=28)}],
    "liquid_feedstocks": [{"name": "Naphtha", "months": year_of(F_lf=1000, CC_lf=590)}],
    "mass_products": [{"name": "Carbon black", "months": year_of(P_sp=4e5, CC_sp=0.97)}],
}
BALANCE = source("WCI.303(b)", "", STREAMS | CONDITIONS)
CARBON = 12 * ((2000 * 0.8 * 30 - 1500 * 0.856 * 28) / MVC + 590 - 400 * 0.97)
FLARES = {
    "200-14": ({"periods": rows(Flare=[1e5] * 4, MW=28, CC=0.8)} | CONDITIONS, 0.98 * 3.664 * 320 * 28 / MVC),
    "200-15": ({"periods": rows(Flare=[1e5] * 4, HHV=0.05)}, 0.98 * 20 * 57),
    "200-16": ({"events": rows(Flare_SSM=[1e4], MW=28, CC=0.8)} | CONDITIONS, 0.98 * 3.664 * 8 * 28 / MVC),
}
OFF_GAS = {"periods": rows(Fuel=[1e6, 3e6], CC=0.6, MW=12, HHV=0.025)} | CONDITIONS
TRACE = {"CH4": 100000 * 2.8e-3 / 1000, "N2O": 100000 * 5.7e-4 / 1000}
FEEDSTOCKS = source("WCI.302(g)", "", {"gases": [{"name": "Ethane", "Q": 2.4e7}]})
VENT = source("WCI.303(a)(3)", "200-8", {"events": rows(VR=[500], VT=20, F=0.3)} | CONDITIONS, gas="CO2")
LEAKS = source("WCI.303(a)(4)", "", {"CH4": 9}, reference="Survey of May")

WORKED = [
    worked("three states", BALANCE, CO2=CARBON * 3.664),
    *(
        worked(equation, source(section, equation, inputs), **flared(co2))
        for section in ("WCI.303(a)(1)", "WCI.303(c)(1)")
        for equation, (inputs, co2) in FLARES.items()
    ),
    *(
        case
        for section in ("WCI.303(a)(2)", "WCI.303(c)(2)")
        for case in (
            worked("off-gas", source(section, "20-7", OFF_GAS), CO2=4000 * 0.6 * 12 / MVC * 3.664, **TRACE),
            worked(
                "monitored",
                source(section, "cems", MONITOR | {"periods": rows(CO2=[4500], Fuel=4e6, HHV=0.025)}),
                CO2=4500,
                **TRACE,
            ),
        )
    ),
    worked(
        "off-gas by mass",
        source("WCI.303(a)(2)", "20-7", {"periods": rows(Fuel=[2e6], CC=0.6, HHV=50)}, flowmeter="mass"),
        CO2=1200 * 3.664,
        **TRACE,
    ),
    worked("vent", VENT, CO2=3 * 44 / MVC),
    worked("monitored vent", source("WCI.303(a)(3)", "cems", MONITOR), CO2=100000),
    worked("leaks", LEAKS, CH4=9),
    worked("feedstocks", FEEDSTOCKS, CO2e=0),
]


def test_a_balance_reports_its_feedstocks():
    assert by_row(BALANCE, "F_gf_total") + by_row(BALANCE, "F_lf_total") == [2.4e7, 12000]


def test_a_negative_balance_warns_and_is_kept():
    products = source("WCI.303(b)", "", {"mass_products": STREAMS["mass_products"]})
    assert gases(calculated(products)) == close_to({"CO2": -12 * 388 * 3.664})
    assert warnings(products) == ["negative_result"]


def test_two_methods_for_one_unit_warn_of_a_double_count():
    assert warnings(BALANCE, VENT) == ["counted_twice"]
    assert warnings(BALANCE | {"unit": "Cracker"}, VENT | {"unit": "Oxide"}) == []


def test_only_method_1_may_analyse_a_flare_quarterly():
    flare = source("WCI.303(a)(1)", "200-15", FLARES["200-15"][0], analysed="quarterly")
    assert warnings(flare, FEEDSTOCKS) == []
    assert errors(flare | {"method": "WCI.203(e)"}) == [("unknown_input", "analysed")]


def test_leaks_are_verified_here_unlike_at_a_refinery():
    assert float(calculated(LEAKS)["totals"]["verifiable_co2e"]) == 9 * 21
