from tests.protocols.support import Worked, close_to, findings, gases, reported, result_of, rows


def burning(days, **more):
    return {"method": "QC.2.3.2", "inputs": {"days": days}} | more


TWO_DAYS = {"RFG": [612.4, 587.9], "CC": [0.763, 0.771], "MW": [19.42, 20.13]}
CO2 = (612.4 * 0.763 * 19.42 + 587.9 * 0.771 * 20.13) / 24.06 * 3.664
GIGAJOULES = 612.4 * 41 + 587.9 * 43
OWN = {"EF_CH4": {"value": 2.8, "source": "Stack test"}}

WORKED = [
    Worked("default heat value", burning(rows(**TWO_DAYS)), {"CO2": CO2, "N2O": 1200.3 * 36.08 * 0.615e-6}),
    Worked(
        "measured heat value, own CH4 factor",
        burning(rows(HHV=[41, 43], **TWO_DAYS), factors=OWN),
        {"CO2": CO2, "CH4": GIGAJOULES * 2.8e-6, "N2O": GIGAJOULES * 0.615e-6},
        {"verified": True},
    ),
    Worked(
        "two systems",
        burning([{"systems": rows(name=["North", "South"], HHV=[41, 43], **TWO_DAYS)}]),
        {"CO2": CO2, "N2O": GIGAJOULES * 0.615e-6},
    ),
    Worked("flexigas has no factors", burning(rows(**TWO_DAYS), fuel="flexigas"), {"CO2": CO2}),
    Worked(
        "monitored",
        {
            "method": "QC.2.3.1",
            "inputs": {"periods": rows(CO2=[9000, 8000]), "N_replaced": 3, "HI_A": 330000, "Fuel": 8100},
        },
        {"CO2": 17000, "N2O": 330000 * 0.615e-6},
    ),
]


def test_consumption_and_weighted_averages_are_derived_and_all_is_combustion():
    result = result_of(burning(rows(**TWO_DAYS)))
    assert reported(result) == close_to(
        {
            "Fuel": 1200.3,
            "CC_a": (612.4 * 0.763 + 587.9 * 0.771) / 1200.3,
            "MW_a": (612.4 * 19.42 + 587.9 * 20.13) / 1200.3,
        }
    )
    assert result["totals"]["by_type"]["combustion"] == result["totals"]["unrounded_co2e"]


def test_the_lack_of_a_ch4_factor_is_said_and_never_taken_for_zero():
    assert ("no_factor", "factors.EF_CH4.value") in findings(result_of(burning(rows(**TWO_DAYS))), "warning")


def test_a_verified_emitter_without_heat_values_is_warned_not_blocked():
    result = result_of(burning(rows(**TWO_DAYS)), verified=True)
    assert findings(result) == []
    assert ("method_not_allowed", "ch4_n2o_method") in findings(result, "warning")


def test_a_gap_is_filled_from_its_own_supply_system():
    days = [{"systems": rows(name=["North", "South"], RFG=10, CC=[0.7, 0.5], MW=24.06)} for _ in range(365)]
    days[9]["systems"][1]["CC"] = None
    result = result_of(burning(days))
    assert gases(result)["CO2"] == close_to(365 * 12 * 3.664)
    assert result["sources"][0]["substituted"] == 1


def test_an_upgrader_s_gas_exists_in_2013_only():
    upgrader = burning(rows(**TWO_DAYS), fuel="still_gas_upgrader")
    assert gases(result_of(upgrader, year=2013))["N2O"] == close_to(1200.3 * 43.24 * 0.513e-6)
    assert findings(result_of(upgrader, year=2014)) == [("unknown_input", "fuel")]
