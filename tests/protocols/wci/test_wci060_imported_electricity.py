from tests.protocols.support import Worked, close_to, findings, result_of
from tests.protocols.wci.support import WCI


def imports(section, inputs, **choices):
    return {"method": f"WCI.{section}", "inputs": inputs} | choices


PLANT = {"power_plant": "Prairie Station, 1234"}
SPECIFIED = imports(
    "63(a)", {"CO2_t": 1500000, "MWh": 196000, "MWh_losses": 4000, "MWh_t": 3000000}, measured_at="delivery", **PLANT
)
FUELS = [{"HHV": 6000000, "EF_GJ": 50}, {"fuel": "diesel", "HHV": 20000}]
UNSPECIFIED = imports("64", {"MWh": 300000}, origin="unspecified", area="Alberta")
TERRITORY = {"GHG_territory": 800000, "MWh_territory": 2000000, "MWh_local": 500000, "Adjustment": -1000}
WORKED = [
    Worked("with losses", SPECIFIED, {"CO2e": 100000}, WCI),
    Worked(
        "from fuels",
        imports(
            "63(b)",
            {"fuels": FUELS, "MWh_imp": 90000, "MWh_t": 900000},
            factors={"EF_GJ": {"source": "Supplier"}},
            **PLANT,
        ),
        {"CO2e": (6000000 * 50 + 20000 * 69.53) * 1.055056e-4},
        WCI,
    ),
    Worked(
        "unspecified", UNSPECIFIED | {"factors": {"DEF": {"value": 0.4, "source": "Regulator"}}}, {"CO2e": 120000}, WCI
    ),
    Worked("wheeled", imports("62(b)(4)", {"MWh_wheeled": 5000}), {"CO2e": 0}, WCI),
    Worked(
        "owned",
        imports("65", {"Share": 25, "MWh_t": 9e5, "MWh_gross": 1e6, "MWh_sold": 1e5}, **PLANT),
        {"CO2e": 0},
        WCI,
    ),
    Worked("retail provider", imports("66", TERRITORY, description="Portfolio standard"), {"CO2e": 199000}, WCI),
]


def test_imports_are_totalled_apart_from_the_facility():
    totals = result_of(SPECIFIED, **WCI)["totals"]
    assert (float(totals["co2e"]), float(totals["electricity_acquired_co2e"])) == close_to((0, 100000))


def test_no_default_factor_is_invented():
    assert findings(result_of(UNSPECIFIED, **WCI)) == [("missing_value", "factors.DEF.value")]


def test_generation_in_gigawatt_hours_warns():
    slip = SPECIFIED | {"inputs": SPECIFIED["inputs"] | {"MWh_t": 3000}}
    assert [code for code, _ in findings(result_of(slip, **WCI), "warning")] == ["unusual_value"] * 2
