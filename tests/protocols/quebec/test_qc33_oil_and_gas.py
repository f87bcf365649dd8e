from math import sqrt

import pytest

from tests.protocols.quebec.gas_systems import (
    FLARED,
    GAS,
    HIT,
    added,
    by_weight,
    choked,
    from_a_flare,
    not_choked,
    released,
    sourced,
    standard,
    through_a_meter,
    warned,
)
from tests.protocols.support import Worked, close_to, findings, gases, reported, result_of, rows


def field(paragraph, inputs, **more):
    return {"method": f"QC.33.3.{paragraph}", "segment": "production", "inputs": inputs} | more


def low_bleed(bleed, device, **more):
    return field(2, {"devices": [{"N": 37, "t": 8000} | device]} | GAS, bleed=bleed, **more)


def measured_compressor(paragraph, suffix, power=900):
    unit = {"modes": rows(F_G=[38.6, 4], t=[6000, 1000]), "FG": 0.25, "kW": power, "N_starts": 14, "N_blowdowns": 5}
    return field(paragraph, {"compressors": [unit], f"T_{suffix}": 305, f"P_{suffix}": 102} | GAS)


def small_compressors(paragraph, power=60, number=2):
    return field(paragraph, {"N": number, "compressors": rows(kW=[power, power], N_starts=9)})


def choke(**more):
    well = {"operation": "fractured", "A": 0.000127, "T_up": 305, "P_wv": 2135, "t_s": 60, "V_CO2_N2": 18000}
    return field(6, {"wells": [well | more]} | GAS)


def counted(component, **more):
    service = {"components": [{"N": 400} | component], "THC": 0.9, "Fr_CO2": 0.03, "Fr_CH4": 0.78}
    return field(17, {"services": [service], "t": 8000}, **more)


def injection(methane=0.02, **densities):
    return field(18, {"pumps": [{"N": 11, "V": 0.86, "F_CO2": 0.95, "F_CH4": methane}], "rho_CO2": 768} | densities)


def subsonic(ratio, kilopascals):
    return 0.000127 * sqrt(3430 * 297 * (ratio**1.515 - ratio**1.758)) * 3600 * standard(297, kilopascals)


METERED = {"V_NG": 87340, "N_devices": 8, "N_pumps": 1} | GAS
PUMPS = {"pumps": [{"Q_NG": 0.284, "V": 9630}]}
SCRUBBED = {"V_G": 128700000, "MF_CO2_in": 0.036, "MF_CO2_out": 0.009, "MF_H2S_in": 0.02, "MF_H2S_out": 0.0004}
GLYCOL = {
    "CO2": 4,
    "CH4": 50,
    "FG": 0.2,
    "Q_feed": 11328,
    "W_in": 900,
    "W_out": 60,
    "Q_absorbent": 4,
    "t": 8000,
    "T_wet": 300,
    "P_wet": 5000,
}
E_AND_P = {
    "CO2": 2,
    "CH4": 18,
    "T_separator": 300,
    "P_separator": 450,
    "API": 38,
    "Q_oil": 40,
    "RVP": 52,
    "T_air": 279,
    "P_air": 100,
}
DESICCANT = {"H": 2.35, "D": 0.76, "P": 4140, "P_atm": 100.6, "G": 0.45, "t": 12.5, "T_d": 284, "P_d": 102, "FG": 0.1}
PLUNGERS = rows(H=1840, D=0.05, P=1265, N=[46, 19], V=174, t=[3.7, 0.35])
SONIC = 0.000127 * sqrt(187.08 * 305) * 60 * 3600 * standard(305, 2135)
READINGS = rows(T_up=297, P_do=[300, 180], P_up=[500, 200], t=[2, 5])
VAPOUR = {"MF_CO2": 0.05, "MF_CH4": 0.25}
WELL_COUNTS = {"Gas": 52000, "N_tested": 3, "N_associated": 2, "N_unloaded": 7, "N_worked_over": 1}
COMPRESSED = (38.6 * 6000 + 4 * 1000) * 0.75 * standard(305, 102)

WORKED = [
    Worked("metered", field(1, METERED), through_a_meter(87340)),
    Worked("devices", field(1, {"devices": [{"model": "invalco_ae_155", "t": 8000}]} | GAS), released(1.5008 * 8000)),
    Worked("pumps", field(1, PUMPS | GAS, **sourced("Q_NG")), released(0.284 * 9630)),
    Worked(
        "all together",
        field(1, METERED | PUMPS | {"devices": [{"N": 2, "t": 8000}]}, device_rates="generic", **sourced("Q_NG")),
        added(through_a_meter(87340), released(2 * 1.362 * 8000 + 0.284 * 9630)),
    ),
    Worked("low bleed", low_bleed("low", {}), released(37 * 0.051 * 8000)),
    Worked("intermittent", low_bleed("intermittent", {}, device_rates="generic"), released(37 * 0.4927 * 8000)),
    Worked("starters", low_bleed("starter", {"EF": 900, "t": 2}, **sourced("EF")), released(37 * 1800)),
    Worked(
        "acid gas metered",
        field(3, {"V_G": 4386000, "MF_CO2": 0.837, "Throughput": 128700}),
        {"CO2": 4386 * 0.837 * 1.893},
    ),
    Worked("acid gas balance", field(3, SCRUBBED), {"CO2": 128700 * (0.036 * 0.9996 - 0.009 * 0.98) / 0.9906 * 1.893}),
    Worked(
        "acid gas monitored",
        field(3, {"periods": rows(CO2=[3000, 3400]), "N_replaced": 0, "Throughput": 128700}),
        {"CO2": 6400},
    ),
    Worked(
        "glycol",
        field(4, GLYCOL, description="GRI-GLYCalc 4", equipment="TEG, electric pump", wet_gas="92% methane"),
        {"CO2": 3.2, "CH4": 40},
    ),
    Worked(
        "desiccant",
        field(4, DESICCANT | GAS),
        released(2.35 * 0.38**2 * 3.1416 * 0.45 * 4140 / 100.6 * 365 / 12.5 * standard(284, 102) * 0.9),
    ),
    Worked("unloading", field(5, {"groups": [{"N": 7, "V": 186, "t": 23}]} | GAS), released(7 * 186 * 23)),
    Worked(
        "plungers",
        field(5, {"wells": PLUNGERS, "T_wv": 282, "P_wv": 103} | GAS),
        released((1840 * 0.025**2 * 3.1416 * 1265 / 101.325 * 65 + 174 * 3.2) * standard(282, 103)),
    ),
    Worked(
        "completion metered",
        field(6, {"wells": [{"V_ve": 186400, "V_CO2_N2": 21000, "V_res": 48000}]} | GAS),
        released(117400),
    ),
    Worked(
        "choke readings",
        choke(readings=READINGS),
        released(SONIC + 2 * subsonic(0.6, 500) + 5 * subsonic(0.9, 200) - 18000),
    ),
    Worked("choke, subsonic volume given", choke(V_ve_ss=2300), released(SONIC + 2300 - 18000)),
    Worked(
        "purged blowdown",
        field(7, {"equipment_types": [{"N": 23, "V": 6.8, "T_B": 298, "P_d1": 5620, "P_d2": 0}]} | GAS),
        released(23 * 6.8 * standard(298, 5620)),
    ),
    Worked(
        "hits",
        field(8, {"hits": [HIT | {"P_a": 1480, "damage": "rupture"}, HIT | {"P_a": 150}]}),
        {"CH4": choked(1480) + not_choked(150)},
    ),
    Worked("tanks", field(9, {"tanks": [{"GLR": 4.4, "V": 5000} | VAPOUR]}), released(22000, 0.05, 0.25)),
    Worked(
        "one tank by period",
        field(9, {"periods": rows(GLR=[4, 5], V=6000, **VAPOUR)}, oil_rate="medium"),
        released(54000, 0.05, 0.25),
    ),
    Worked(
        "E&P Tank", field(9, E_AND_P, description="E&P Tank 3", separator_oil="Analysis of May"), {"CO2": 2, "CH4": 18}
    ),
    Worked("dump valves", field(10, {"devices": [{"EF": 0.002, "t": 3000}]} | GAS, **sourced("EF")), by_weight(6)),
    Worked("test by ratio", field(11, {"wells": [{"GLR": 142, "F_L": 1.4, "t": 68} | GAS]}), released(142 * 1.4 * 68)),
    Worked("test by flow", field(11, {"wells": [{"D_g": 1265, "t": 52} | GAS]}), released(1265 * 52)),
    Worked(
        "associated gas",
        field(12, {"wells": rows(GLR=[64, 80], V=2470, MF_CO2=0.01, MF_CH4=[0.7, 0.8])}),
        {"CO2": 144 * 24.7 * 1.893e-3, "CH4": (64 * 0.7 + 80 * 0.8) * 2470 * 0.69e-3},
    ),
    Worked(
        "flare",
        field(13, FLARED | {"hydrocarbons": rows(MF=[0.9, 0.05], AC=[1, 2]), "HHV": 0.041}),
        from_a_flare(0.041),
    ),
    Worked("centrifugal", measured_compressor(14, "cc"), released(COMPRESSED)),
    Worked("small centrifugal", small_compressors(14), released(2, 15234.5, 345465.5)),
    Worked("reciprocating", measured_compressor(15, "rc"), released(COMPRESSED)),
    Worked("small reciprocating", small_compressors(15), released(2, 15.2, 272.7)),
    Worked(
        "survey",
        field(16, {"components": [{"N": 9, "EF": 0.427, "t": 3865}]} | GAS, **sourced("EF")),
        released(9 * 0.427 * 3865),
    ),
    Worked(
        "first year",
        counted({"component": "valves.gas"}, first_year="yes", product="gas"),
        by_weight(400 * 2.46e-6 / 0.9 * 8000, 0.03, 0.78),
    ),
    Worked("own factors", counted({"EF": 0.000002}, **sourced("EF")), by_weight(400 * 2e-6 / 0.9 * 8000, 0.03, 0.78)),
    Worked("gathering lines", field(17, {"L": 47, "t": 8592}), by_weight(47 * 8592, 6.35e-6, 2.66e-5)),
    Worked("injection pumps", injection(rho_CH4=160), by_weight(11 * 0.86, 0.95 * 0.768, 0.02 * 0.16)),
    Worked("other", field(20, {"CO2": 1, "CH4": 12}, description="API Compendium"), {"CO2": 1, "CH4": 12, "N2O": 0}),
    Worked(
        "offshore",
        field(21, {"CO2": 900, "CH4": 40, "N2O": 0.01}, segment="offshore", description="BOEMRE"),
        {"CO2": 900, "CH4": 40, "N2O": 0.01},
    ),
    Worked("production", {"method": "QC.33.2", "inputs": {"Oil": 8200} | WELL_COUNTS}, {"CO2e": 0}),
    Worked(
        "production in barrels",
        {"method": "QC.33.2", "inputs": {"Oil_barrels": 51600} | WELL_COUNTS},
        {"CO2e": 0},
        {"year": 2013},
    ),
]
BY_TITLE = {case.title: case.source for case in WORKED}


@pytest.mark.parametrize("case", [case for case in WORKED if "CO2e" not in case.tonnes], ids=str)
def test_six_sections_are_left_unverified_until_2014_and_all_are_other_emissions(case):
    is_listed = case.source["method"].rpartition(".")[2] in ("1", "2", "8", "16", "17", "20")
    for year, is_excluded in ((2014, is_listed), (2016, False)):
        lines = result_of(case.source, year=year)["sources"][0]["lines"]
        assert {(line["type"], bool(line["excluded"])) for line in lines} == {("other", is_excluded)}


def test_a_segment_that_the_protocol_does_not_list_for_a_method_is_refused():
    assert findings(result_of(BY_TITLE["unloading"] | {"segment": "processing"})) == [("method_not_allowed", "segment")]


def test_the_low_bleed_rate_is_prescribed_and_a_model_s_zero_is_a_value():
    assert findings(result_of(low_bleed("low", {"EF": 0.01}, **sourced("EF"))))[0][0] in (
        "method_not_allowed",
        "unknown_input",
    )
    assert gases(result_of(low_bleed("intermittent", {"model": "becker_efp_2_0"}))) == {"CO2": 0, "CH4": 0}


def test_a_missing_month_of_acid_gas_takes_its_neighbours_and_too_few_samples_warn():
    def sampled(fractions):
        return field(3, {"V_G": 1000, "Throughput": 30, "analyses": rows(MF_CO2=fractions)})

    result = result_of(sampled([0.8, None, 0.9, *[0.85] * 9]))
    assert (gases(result), result["sources"][0]["substituted"]) == (close_to({"CO2": 0.85 * 1.893}), 1)
    assert warned(sampled([0.85] * 4)) == ["too_few_samples"]


def test_fuel_on_the_acid_gas_stack_is_counted_once():
    reboiler = {"method": "QC.1.3.1", "fuel": "natural_gas", "use": "industrial", "inputs": {"Fuel": 100}}
    result = result_of(BY_TITLE["acid gas monitored"], reboiler | {"stack": "Source 1"})
    assert gases(result)["CO2"] == close_to(6400 - 100 * 38.32 * 49.01e-3)


def test_throughput_and_counts_are_derived():
    assert reported(result_of(BY_TITLE["acid gas balance"])) == {"Throughput": 128700}
    assert reported(result_of(choke())) == {"N_conventional": 0, "N_fractured": 1, "N_workover": 0}
    dehydrator = reported(result_of(BY_TITLE["glycol"]))
    assert (dehydrator["N_small"], dehydrator["N_large"]) == (0, 1)


def test_a_sonic_reading_is_refused_among_the_subsonic_ones():
    source = choke(readings=[{"T_up": 297, "P_do": 271, "P_up": 500, "t": 1}])
    assert findings(result_of(source)) == [("out_of_range", "wells.1.readings.1.P_do")]


def test_a_well_that_deducts_more_than_it_vents_warns_and_is_kept():
    source = field(6, {"wells": rows(V_ve=[1000, 9000], V_res=[3000, 0])} | GAS)
    assert (gases(result_of(source)), warned(source)) == (close_to(released(7000)), ["negative_result"])


def test_a_tank_s_production_rate_sets_how_often_it_is_sampled():
    assert warned(field(9, {"tanks": [{"GLR": 4, "V": 6000} | VAPOUR]})) == ["too_few_samples"]
    assert warned(BY_TITLE["one tank by period"]) == []
    assert warned(BY_TITLE["one tank by period"] | {"oil_rate": "high"}) == ["too_few_samples"]


def test_the_power_of_the_compressors_decides_the_equation():
    assert findings(result_of(small_compressors(14, power=93.2))) == [("method_not_allowed", "compressors")]
    assert warned(measured_compressor(15, "rc", power=100)) == ["wrong_method"]
    assert warned(small_compressors(15, number=3)) == ["needed_to_file"]


def test_after_the_first_year_a_component_needs_the_emitter_s_own_factor():
    assert findings(result_of(counted({}))) == [("missing_value", "services.1.components.1.EF")]


def test_the_mislabelled_row_of_table_33_2_is_shown_as_corrected():
    result = result_of(counted({"component": "connectors.light_liquid"}, first_year="yes", product="oil"))
    assert gases(result) == close_to(by_weight(400 * 1.9e-7 / 0.9 * 8000, 0.03, 0.78))
    assert [each["provenance"] for each in result["sources"][0]["provenance"]] == ["corrected"]


def test_an_injection_pump_needs_critical_densities_for_the_gases_that_it_holds():
    assert gases(result_of(injection(methane=0)))["CH4"] == 0
    assert findings(result_of(injection())) == [("missing_value", "rho_CH4")]
    assert findings(result_of(injection(methane=0, rho_CO2=1.893))) == [("out_of_range", "rho_CO2")]


def test_a_report_without_its_production_warns():
    assert [code for code, _ in findings(result_of(BY_TITLE["other"]), "warning")] == ["data_left_out"]
