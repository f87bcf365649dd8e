import pytest

from tests.protocols.support import close_to, findings, gases, reported, result_of, rows
from tests.protocols.wci.gas_systems import (
    ACTUAL,
    BY_WEIGHT,
    DEFAULTS,
    ENTERED,
    GAS,
    TO_STANDARD,
    TRANSFERS,
    by_weight,
    consumed,
    in_both,
    released,
    sourced,
    worked,
)
from tests.protocols.wci.support import WCI


def field(paragraph, inputs, segment="production", **choices):
    return {"method": f"WCI.363{paragraph}", "segment": segment, "inputs": inputs} | choices


def wells(paragraph, *each):
    return field(paragraph, {"wells": list(each)} | ACTUAL | GAS)


def at_the_well(m3):
    return released(m3 * TO_STANDARD)


def equipment(facility_type, service, kind, **choices):
    inputs = {"equipment": [{"type": kind, "N": 5, "t": 8000}]} | BY_WEIGHT
    return field("(o)", inputs, facility_type=facility_type, service=service, **DEFAULTS, **choices)


def codes(source, level="warning", **heading):
    return [code for code, _ in findings(result_of(source, PRODUCTION, **WCI | heading), level)]


COUNTS = {"BOE": 2e6, "N_tested": 3, "N_associated": 4, "N_unloaded": 5, "N_worked_over": 1}
PRODUCTION = {"method": "WCI.362", "inputs": COUNTS | TRANSFERS}
MONTHS = rows(V=[1e7] * 6 + [3e7] * 6, Vol_I=[0.02] * 6 + [0.04] * 6, Vol_O=0.005)
ACID_GAS = field("(c)", {"periods": MONTHS} | ACTUAL, "processing", metered_at="outlet")
COMPLETIONS = wells(
    "(f)",
    {"operation": "fractured", "t": 80, "FR": 2000, "EnF": 20000, "SG": 40000},
    {"operation": "workover", "t": 5, "FR": 1000},
)
TANKS = field("(h)", {"periods": rows(GOR=[4, 5], PR=6000, MW_g=33, MF_CO2=0.02, MF_CH4=0.9)}, oil_rate="medium")
SIMULATED_TANK = {
    "T_separator": 30,
    "P_separator": 400,
    "API": 40,
    "Q_oil": 1.2,
    "RVP": 50,
    "T_air": 5,
    "P_air": 95,
} | ENTERED
GLYCOL = {"Q_feed": 20000, "W_in": 900, "W_out": 60, "Q_absorbent": 4, "t": 8000, "T_wet": 30, "P_wet": 5000, "FG": 0.5}
METHANE = {"T": 301.4, "V_m": 0.452, "T_c": 190.56, "p_c": 4599, "omega": 0.0114}
VESSEL = {"H": 2, "D": 0.8, "P_2": 4000, "G": 45, "P_1": 100, "t": 10}
UNLOADED = {"WD": 1800, "SP": 2026.5, "N_v": 10, "SFR": 170}


def field_gas(heat_value):
    periods = [{"Fuel": 1e6, "CC": 0.75, "MW": 20, "HHV": heat_value}]
    return {"method": "WCI.363(w)", "use": "industrial", "inputs": {"periods": periods}}


WORKED = [
    worked(
        "field gas",
        field_gas(0.044),
        {"CO2": 1e6 * 0.75 * 20 / 23.64 * 3.664e-3, "CH4": 44000 * 0.966e-6, "N2O": 45790 * 0.861e-6},
    ),
    *in_both(field, "(g)", "(k)", "(l)", "(m)", "(x)"),
    worked("metered", field("(a)", {"V_NG": 85000, "N_devices": 12, "N_pumps": 2} | GAS), consumed(85000)),
    worked(
        "low bleed",
        field("(b)", {"devices": [{"Count": 30, "t": 8000}]} | BY_WEIGHT, bleed="low", **DEFAULTS),
        by_weight(240000 * 2.38e-4),
    ),
    worked("acid gas", ACID_GAS, {"CO2": 2.4e8 * 1.03 * 0.03 * TO_STANDARD * 1.861e-3}),
    worked(
        "glycol",
        field("(d)", GLYCOL | ENTERED, description="GLYCalc 4", equipment="TEG", wet_gas="Saturated"),
        {"CO2": 0.75, "CH4": 160},
    ),
    worked("desiccant", field("(d)", {"vessels": [VESSEL]} | GAS), released(2 * 0.16 * 3.14 * 40 * 0.45 * 36.5)),
    worked("equation of state", {"method": "WCI.364(e)", "inputs": METHANE}, {"CO2e": 0}),
    worked(
        "metered unloading",
        field("(e)", {"horizons": [{"diameters": rows(t=[160, 50], FR=[200, 300], N=4)}]} | ACTUAL | GAS),
        at_the_well(47000),
    ),
    worked(
        "casing",
        wells("(e)", UNLOADED | {"CD": 10, "HR": 5}, UNLOADED | {"CD": 10, "HR": 0.8}),
        at_the_well(2 * 7.854e-3 * 1800 * 200 + 680),
    ),
    worked("plunger", wells("(e)", UNLOADED | {"TD": 5, "HR": 0.8}), at_the_well(7.854e-5 * 25 * 1800 * 200 + 51)),
    worked("completions", COMPLETIONS, at_the_well(105000)),
    worked("tanks", TANKS, by_weight(54000 / 23.64 * 0.033)),
    worked("small tanks", field("(h)", SIMULATED_TANK, description="E&P Tank 2", separator_oil="Analysis 12"), ENTERED),
    worked("testing", wells("(i)", {"GOR": 140, "FR": 30, "D": 2.5}), at_the_well(10500)),
    worked("associated gas", wells("(j)", {"GOR": 60, "V": 2500}), at_the_well(150000)),
    worked("well-site compressors", field("(m)(8)", {"Count": 13}), released(13, 14.9, 268.5)),
    worked(
        "survey",
        field(
            "(n)",
            {"components": [{"name": "Valves", "Count": 9, "EF_s": 0.4, "t_x": 4000}]} | BY_WEIGHT,
            "processing",
            **sourced("EF_s"),
        ),
        released(14400, 0.02, 0.9),
    ),
    worked(
        "components",
        field(
            "(o)",
            {"components": [{"component": "valves.gas", "Count": 400, "t": 8000}]} | BY_WEIGHT,
            facility_type="oil",
            **DEFAULTS,
        ),
        by_weight(3.2e6 * 1.51e-6),
    ),
    worked(
        "major equipment",
        equipment("gas", "sour_gas", "screw_compressor"),
        by_weight(40000 * (228 * 1.36e-7 + 2 * 1.7e-5 + 35 * 1.16e-6 + 7.13e-4 + 9.64e-6 + 2 * 4.72e-8)),
    ),
    worked(
        "gathering",
        field("(o)", {"lines": [{"L": 40, "EF_s": 2e-5, "t": 8000}]} | BY_WEIGHT, **sourced("EF_s")),
        by_weight(6.4),
    ),
    worked("injection pumps", field("(t)", {"pumps": [{"N": 10, "V_v": 0.8, "R_c": 750}]} | BY_WEIGHT), by_weight(6)),
    worked("offshore", field("(p)", ENTERED, "offshore", description="BOEMRE study"), ENTERED | {"N2O": 0}),
    worked("production", PRODUCTION, {"CO2e": 0}),
]


def test_an_inlet_meter_needs_no_correction_for_the_gas_removed():
    assert gases(result_of(ACID_GAS | {"metered_at": "inlet"}, **WCI)) == close_to(
        {"CO2": 2.4e8 * 0.03 * TO_STANDARD * 1.861e-3}
    )


def test_only_a_continuous_analyzer_s_gap_may_be_estimated():
    gap = ACID_GAS | {"inputs": {"periods": [MONTHS[0] | {"Vol_I": None}, *MONTHS[1:]]} | ACTUAL}
    refused = findings(result_of(gap, **WCI))
    estimates = {address: {"value": 0.02, "basis": "Plant historian"} for _, address in refused}
    assert len(refused) == 1
    assert findings(result_of(gap | {"estimates": estimates}, **WCI)) != []
    assert findings(result_of(gap | {"estimates": estimates, "analysis": "continuous"}, **WCI)) == []


def test_completions_are_counted_by_kind():
    counted = reported(result_of(COMPLETIONS, **WCI))
    assert (counted["N_conventional"], counted["N_fractured"], counted["N_workover"]) == (0, 1, 1)


def test_a_negative_well_warns_and_is_not_clamped():
    source = wells("(f)", {"operation": "workover", "t": 5, "FR": 1000, "SG": 6000})
    assert "negative_balance" in codes(source)
    assert gases(result_of(source, **WCI)) == close_to(at_the_well(-1000))


def test_a_factor_that_the_tables_lack_is_asked_only_of_equipment_that_needs_it():
    assert codes(equipment("oil", "heavy_liquid", "pump_jack"), "error") == []
    treater = result_of(equipment("oil", "heavy_liquid", "group_treater"), **WCI)
    assert findings(treater) == [("missing_value", "factors.EF_open_ended_lines.value")]


@pytest.mark.parametrize(("year", "expected"), [(2012, []), (2013, []), (2014, ["meter_required"])])
def test_unmetered_high_bleed_devices_warn_from_2014(year, expected):
    unmetered = next(case.source for case in WORKED if case.title == "bleed rates")
    assert codes(unmetered, year=year) == expected


def test_a_battery_s_rate_decides_its_method_and_its_sampling():
    assert codes(TANKS) == []
    assert codes(TANKS | {"oil_rate": "low"}) == ["too_few_samples"]
    assert codes(TANKS | {"oil_rate": "high"}) == ["too_few_samples"]
    assert codes(field("(h)", SIMULATED_TANK | {"Q_oil": 1.6}), "error") == ["method_not_allowed"]


def test_a_well_method_is_refused_to_a_processing_plant():
    assert codes(COMPLETIONS | {"segment": "processing"}, "error") == ["method_not_allowed"]


def test_field_gas_of_pipeline_quality_takes_its_own_heat_value_for_n2o():
    assert gases(result_of(field_gas(0.038), **WCI))["N2O"] == close_to(38000 * 0.861e-6)
