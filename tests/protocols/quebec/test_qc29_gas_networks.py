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

DRAFT = {"year": 2016}
WEIGHTS = {"C_CO2": 0.02, "C_CH4": 0.91}
COUNTS = {"N_devices": 12, "N_pumps": 2}


def network(paragraph, inputs, segment="distribution", **more):
    return {"method": f"QC.29.3.{paragraph}", "segment": segment, "inputs": inputs} | more


def components(paragraph, component, segment, concentrations, **more):
    return network(
        paragraph, {"components": [{"component": component, "N": 7, "t": 3000}]} | concentrations, segment, **more
    )


def low_bleed(bleed, device, **more):
    return network(2, {"devices": [{"N": 40} | device]} | GAS, bleed=bleed, **more)


def pump(row, **more):
    return network(1, {"pumps": [row]} | GAS, **more)


def hits(*pressures, line=None, **more):
    return network(9, {"hits": [HIT | {"P_a": each} | more for each in pressures]}, **({"line": line} if line else {}))


def flare(**more):
    return network(4, FLARED | {"hydrocarbons": rows(MF=[0.9, 0.05], CA=[1, 2])} | more)


def compressor(paragraph, suffix, **more):
    modes = rows(mode=["operating", "standby"], F_G=[41.7, 6], t=[5000, 2000])
    unit = {"modes": modes, f"T_{suffix}": 308, f"P_{suffix}": 103, "kW": 4500, "N_starts": 31, "N_blowdowns": 9}
    return network(paragraph, {"compressors": [unit | more]} | GAS, "transmission")


METERED = network(1, {"V_NG": 186420} | GAS | COUNTS)
BLOWDOWN = {"N": 23, "V": 38.6, "T_B": 288, "P_b1": 5870, "P_b2": 108}
PIPELINES = components(8, "main.plastic", "distribution", {}, pipeline_unit="Kilometres")
OTHER = network(11, {"CO2": 1.5, "CH4": 320}, description="Clearstone manual, meter sets")
DESCRIPTION = {"method": "QC.29.2", "inputs": {"L": 9000, "N_custody": 20, "N_non_custody": 300}}

WORKED = [
    Worked("metered", METERED, through_a_meter(186420)),
    Worked("mass flowmeter", METERED | {"equation": "29-2#2"}, by_weight(186.42)),
    Worked(
        "devices by model and by maker",
        network(
            1, {"devices": [{"model": "fisher_2500", "N": 3, "t": 8000}, {"D": 0.5, "t": 4000}]} | GAS, **sourced("D")
        ),
        released(3 * 1.1893 * 8000 + 0.5 * 4000),
    ),
    Worked(
        "generic devices", network(1, {"devices": [{"t": 8000}]} | GAS, device_rates="generic"), released(0.569 * 8000)
    ),
    Worked(
        "devices by pressure",
        network(1, {"devices": [{"model": "fisher_4150", "SP": 240, "t": 8000}]} | GAS, device_rates="pressure"),
        released(0.0019 * 240 * 8000),
        DRAFT,
    ),
    Worked("pumps by litres", pump({"Q_NG": 0.437, "V": 12840}, **sourced("Q_NG")), released(0.437 * 12840)),
    Worked("generic pumps", pump({"t": 5000}, pump_rates="generic"), released(0.3766 * 5000)),
    Worked("pumps by hours", pump({"model": "texsteam_5100", "N": 2, "t": 5000}), released(2 * 0.967 * 5000), DRAFT),
    Worked(
        "pumps by pressure",
        pump({"model": "williams_p250", "SP": 312, "DP": 5840, "SM": 22, "t": 5000}, pump_rates="pressure"),
        released((0.00096 * 312 + 0.000042 * 5840 + 0.0079 * 22) * 5000),
        DRAFT,
    ),
    Worked(
        "pumps by flow",
        pump({"F": 1.8, "EF": 0.437, "t": 5000}, pump_rates="litres", **sourced("EF")),
        released(1.8 * 0.437 * 5000),
        DRAFT,
    ),
    Worked(
        "all together",
        network(
            1,
            METERED["inputs"]
            | {"devices": [{"model": "high_bleed", "t": 8000}], "pumps": [{"model": "piston_pump", "t": 100}]},
        ),
        added(through_a_meter(186420), released(0.2605 * 8000 + 0.5917 * 100)),
        DRAFT,
    ),
    Worked("low bleed", low_bleed("low", {"t": 8500}), released(40 * 0.0507 * 8500)),
    Worked(
        "intermittent",
        low_bleed("intermittent", {"model": "intermittent_low", "t": 8500}),
        released(40 * 0.0665 * 8500),
        DRAFT,
    ),
    Worked(
        "intermittent by pressure",
        low_bleed("intermittent", {"model": "intermittent_high", "SP": 196, "t": 8500}, device_rates="pressure"),
        released(40 * 0.0012 * 196 * 8500),
        DRAFT,
    ),
    Worked(
        "starters",
        low_bleed("starter", {"V_start": 85, "N_starts": 12}, device_rates="per_start", **sourced("V_start")),
        released(40 * 85 * 12),
        DRAFT,
    ),
    Worked(
        "blowdowns", network(3, {"equipment_types": [BLOWDOWN]} | GAS), released(23 * 38.6 * standard(288, 5870 - 108))
    ),
    Worked("flare, vent gas", flare(), from_a_flare(0.04579)),
    Worked("flare, Table 1-1", flare(eff_f=0.95) | {"heat_value": "natural_gas"}, from_a_flare(0.03832, 0.95)),
    Worked("centrifugal", compressor(5, "cc", FG=0.35), released((41.7 * 5000 + 6 * 2000) * 0.65 * standard(308, 103))),
    Worked("reciprocating", compressor(6, "ca"), released((41.7 * 5000 + 6 * 2000) * standard(308, 103))),
    Worked(
        "leaks in t/h",
        components(7, "block_valve", "transmission", WEIGHTS),
        by_weight(7 * 1.275e-4 * 3000, 0.02, 0.91),
    ),
    Worked(
        "leaks in m3/h",
        components(7, "valve", "underground_storage", {}),
        released(7 * 0.4268 * 3000, 0.011, 0.975),
        DRAFT,
    ),
    Worked("LNG", components(8, "recovery_compressor", "lng_terminal", {}), released(7 * 0.12 * 3000, 0, 1), DRAFT),
    Worked("mains", PIPELINES, released(7 * 7.969e-3 * 3000, 0.011, 1), DRAFT),
    Worked(
        "counted in t/h",
        components(8, "regulator", "distribution", WEIGHTS, equation="29-15"),
        by_weight(7 * 6.549e-7 * 3000, 0.02, 0.91),
        DRAFT,
    ),
    Worked(
        "gate stations",
        components(8, "regulator", "distribution", WEIGHTS | {"N": 128, "stations": rows(N=[500, 40], t=[8760, 4380])}),
        by_weight(7 * 2.849e-5 * 3000 / 128 * 520, 0.02, 0.91),
    ),
    Worked("hits by their flow", hits(500, 150), {"CH4": choked(500) + not_choked(150)}),
    Worked(
        "transmission line", hits(4960, line="transmission", Z=0.91, Cd=0.8), {"CH4": 0.8 * choked(4960, 0.91)}, DRAFT
    ),
    Worked(
        "distribution lines",
        hits(150, line="distribution", N=30, rho_a=1.05),
        {"CH4": 30 * not_choked(150, 1.05)},
        DRAFT,
    ),
    Worked(
        "hit measured",
        network(9, {"hits": [{"Q": 400, "t": 2}], "MF_CH4": 0.95}, equation="measured", description="Ultrasonic meter"),
        {"CH4": 800 * 0.95 * 0.69e-3},
        DRAFT,
    ),
    Worked("tanks", network(10, {"devices": [{"EF": 0.0017, "t": 2000}]} | GAS, **sourced("EF")), by_weight(3.4)),
    Worked(
        "tanks in m3/h",
        network(10, {"devices": [{"EF_v": 2.5, "t": 2000}]} | GAS, rate_unit="volume", **sourced("EF_v")),
        released(5000),
    ),
    Worked("other", OTHER, {"CO2": 1.5, "CH4": 320, "N2O": 0}),
    Worked("description", DESCRIPTION, {"CO2e": 0}),
]


@pytest.mark.parametrize("case", [case for case in WORKED if not case.heading and "CH4" in case.tonnes], ids=str)
def test_six_sections_are_left_unverified_until_2014_and_all_are_other_emissions(case):
    is_listed = case.source["method"].rpartition(".")[2] in ("1", "2", "7", "8", "9", "11")
    for year, is_excluded in ((2014, is_listed), (2015, False)):
        lines = result_of(case.source, year=year)["sources"][0]["lines"]
        assert {(line["type"], bool(line["excluded"])) for line in lines} == {("other", is_excluded)}


def test_the_2016_tables_serve_2015_only_when_the_edition_is_taken_early():
    source = low_bleed("low", {"t": 1000})
    assert gases(result_of(source, year=2015)) == close_to(released(40 * 50.7))
    assert gases(result_of(source, year=2015, edition=2016)) == close_to(released(40 * 38.8))


def test_cast_iron_leaves_the_table_and_default_concentrations_arrive_in_2016():
    source = components(8, "main.cast_iron", "distribution", {}, pipeline_unit="Miles")
    assert ("missing_value", "C_CH4") in findings(result_of(source))
    assert ("unknown_input", "components.1.component") in findings(result_of(source, **DRAFT))


def test_a_pipeline_row_needs_its_unit_stated_before_filing():
    assert warned(PIPELINES | {"pipeline_unit": None}, **DRAFT) == ["needed_to_file"]
    assert warned(components(8, "below_grade_low", "distribution", {}), **DRAFT) == []


def test_the_segment_stops_a_calculation_only_where_it_selects_the_table():
    assert warned(METERED | {"segment": None}) == ["needed_to_file"]
    assert findings(result_of(components(7, "connector", None, WEIGHTS))) == [("missing_value", "segment")]


def test_unmetered_equipment_warns_from_2015():
    source = pump({"t": 5000}, pump_rates="generic")
    assert (warned(source), warned(source, year=2015), warned(METERED, year=2015)) == ([], ["meter_required"], [])


def test_equation_29_1_takes_only_the_equipment_that_exists():
    source = METERED | {"equation": "29-1", "has_devices": "no", "has_pumps": "no"}
    assert gases(result_of(source)) == close_to(through_a_meter(186420))
    assert findings(result_of(source | {"has_meters": "no"})) == [("method_not_allowed", "has_pumps")]


def test_a_model_with_no_coefficient_is_not_taken_as_zero():
    source = network(1, {"devices": [{"model": "fisher_c1", "SP": 240, "t": 10}]} | GAS, device_rates="pressure")
    assert ("unknown_input", "devices.1.model") in findings(result_of(source, **DRAFT))


def test_a_high_bleed_model_entered_as_low_bleed_warns():
    assert warned(low_bleed("low", {"model": "fisher_2500", "t": 10}, device_rates="model")) == ["wrong_method"]


def test_the_two_hit_equations_meet_where_the_flow_chokes():
    below, above = (gases(result_of(hits(pipe)))["CH4"] for pipe in (184.9, 185.1))
    assert below == pytest.approx(above, rel=0.002)


def test_a_choked_distribution_line_takes_29_18_and_is_shown_both_figures():
    source = hits(500, line="distribution")
    assert gases(result_of(source, **DRAFT))["CH4"] == close_to(not_choked(500))
    assert warned(source, **DRAFT) == ["two_rules_apply"]


def test_each_hit_is_reported_with_its_volume_and_a_tiny_one_is_pointed_out():
    figures = result_of(hits(500, 150))["sources"][0]["reported"]
    volumes = next(each["rows"] for each in figures if each["symbol"] == "V_hit")
    assert [float(row["value"]) for row in volumes] == close_to([choked(500) / 0.69e-3, not_choked(150) / 0.69e-3])
    assert warned(hits(105, A=0.000002, t=0.1)) == ["below_threshold"]


@pytest.mark.parametrize(
    ("source", "address"),
    [
        (hits(35), "hits.1.P_a"),
        (hits(500, P_ge=500), "hits.1.P_ge"),
        (hits(500, T=8), "hits.1.T"),
        (hits(500, A=20), "hits.1.A"),
        (flare(HHV=38.3), "HHV"),
        (flare(MF_CO2=0.7), "hydrocarbons"),
        (compressor(5, "cc", FG=35), "compressors.1.FG"),
        (network(1, METERED["inputs"] | {"MF_CO2": 0.8}), "MF_CO2"),
        (network(3, {"equipment_types": [BLOWDOWN | {"P_b1": 105}]} | GAS), "equipment_types.1.P_b2"),
    ],
)
def test_a_slip_of_units_is_refused_at_its_field(source, address):
    assert findings(result_of(source)) == [("out_of_range", address)]


def test_a_flame_temperature_warns():
    assert warned(flare(T_f=1200)) == ["unusual_value"]


def test_leaks_of_a_lean_gas_go_to_other_sources():
    source = components(7, "connector", "transmission", {"C_CO2": 0.01, "C_CH4": 0.05})
    assert findings(result_of(source)) == [("method_not_allowed", "C_CH4")]


def test_surveys_more_than_36_months_apart_warn():
    assert warned(components(7, "connector", "transmission", WEIGHTS | {"months": 40}), **DRAFT) == ["too_few_samples"]


def test_dry_seals_are_covered_from_2016():
    source = compressor(5, "cc", seals="dry")
    assert findings(result_of(source)) == [("unknown_input", "compressors.1.seals")]
    assert findings(result_of(source, **DRAFT)) == []


def test_a_missing_analysis_takes_the_ladder_and_missing_hours_an_estimate():
    inputs = {"devices": [{"N": 40, "t": None}], "analyses": rows(MF_CO2=0.008, MF_CH4=[0.94, None, 0.96, 0.95])}
    estimate = {"devices.1.t": {"value": 1000, "basis": "Station log"}}
    result = result_of(network(2, inputs, bleed="low", estimates=estimate))
    assert gases(result) == close_to(released(40 * 50.7, ch4=(0.94 + 0.96 + 0.96 + 0.95) / 4))
    assert (result["sources"][0]["substituted"], reported(result)["N_devices"]) == (2, 40)


def test_the_network_is_to_be_described_once():
    def codes(*sources):
        return [code for code, _ in findings(result_of(*sources), "warning")]

    assert codes(OTHER) == ["data_left_out"]
    assert codes(OTHER, DESCRIPTION) == []
    assert codes(OTHER, DESCRIPTION, DESCRIPTION) == ["counted_twice"]
