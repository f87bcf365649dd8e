import pytest

from tests.protocols.support import close_to, findings, gases, reported, result_of
from tests.protocols.wci.gas_systems import (
    BY_WEIGHT,
    DEFAULTS,
    ENTERED,
    FLARED,
    GAS,
    TRANSFERS,
    by_weight,
    consumed,
    from_a_flare,
    in_both,
    released,
    sourced,
    worked,
)
from tests.protocols.wci.support import WCI


def network(paragraph, inputs, segment="transmission", **choices):
    return {"method": f"WCI.353{paragraph}", "segment": segment, "inputs": inputs} | choices


def at_fixed_shares(m3):
    return released(m3, 0.011, 1)


def leaks(component, **row):
    return [{"component": component, "Count": 4, "t_x": 3000} | row]


DESCRIPTION = {"method": "WCI.352", "inputs": {"L": 9000, "N_custody": 20, "N_non_custody": 300} | TRANSFERS}
SURVEY = network("(g)", {"components": leaks("control_valve")} | BY_WEIGHT, **DEFAULTS)
MAINS = network(
    "(h)",
    {
        "components": [
            {"component": "main.plastic", "Count": 12.5, "t": 8760},
            {"component": "below_grade_low", "Count": 7, "t": 8000},
        ]
    },
    "distribution",
    **DEFAULTS,
)
GATES = {"N_custody": 30, "N_runs": 120, "t": 8760}

WORKED = [
    *in_both(network, "(c)", "(d)", "(e)", "(f)", "(l)"),
    worked("high bleed", network("(a)", {"devices": [{"Count": 10, "t": 8000}]} | GAS, **DEFAULTS), consumed(42560)),
    worked(
        "low bleed",
        network("(b)", {"devices": [{"Count": 30, "t": 8000}]}, bleed="low", **DEFAULTS),
        at_fixed_shares(240000 * 0.0399),
    ),
    worked("survey, misprinted factor", SURVEY, by_weight(12000 * 1.65e-5)),
    worked(
        "survey of storage",
        network("(g)", {"components": leaks("valve")}, "underground_storage", **DEFAULTS),
        at_fixed_shares(12000 * 0.4268),
    ),
    worked("mains", MAINS | {"length_unit": "Kilometres"}, at_fixed_shares(12.5 * 0.0776 * 8760 + 56000 * 0.0028)),
    worked(
        "own mass factors",
        network("(h)", {"components": [{"Count": 400, "EF_s": 4e-6, "t": 8000}]} | BY_WEIGHT, **sourced("EF_s")),
        by_weight(12.8),
    ),
    worked(
        "gate stations",
        network("(h)", {"sources": leaks("open_ended_line")} | GATES | BY_WEIGHT, "distribution", **DEFAULTS),
        by_weight(12000 * 6.077e-5 * 120 / 30),
    ),
    worked("description", DESCRIPTION, {"CO2e": 0}),
]


def test_the_warming_potential_is_applied_once():
    result = result_of(network("(a)", {"pumps": [{"F_s": 0.4, "V": 12000}]} | GAS, **sourced("F_s")), **WCI)
    tonnes = released(4800)
    assert float(result["totals"]["unrounded_co2e"]) == close_to(tonnes["CO2"] + 21 * tonnes["CH4"])


def test_odourized_gas_takes_the_distribution_factors_in_any_segment():
    assert gases(result_of(SURVEY | {"odourized": "yes"}, **WCI)) == close_to(by_weight(12000 * 1.949e-5))


def test_gate_stations_can_rest_on_volume_factors():
    inputs = {"sources": [{"Count": 4, "t_x": 3000, "EF_s": 0.05}]} | GATES
    source = network("(h)", inputs, "distribution", factor_unit="volume", **sourced("EF_s"))
    assert gases(result_of(source, **WCI)) == close_to(at_fixed_shares(600 * 4))


def test_an_unlit_flare_vents_its_methane_and_makes_no_n2o():
    result = result_of(network("(d)", FLARED | {"eta": 0}, heat_value="vent_gas"), **WCI)
    assert gases(result) == close_to(from_a_flare(0, efficiency=0))


def test_a_flare_of_natural_gas_takes_the_heat_value_of_table_20_1():
    assert gases(result_of(network("(d)", FLARED, heat_value="natural_gas"), **WCI)) == close_to(from_a_flare(0.03832))


def test_bleed_rates_end_with_2012_but_pumps_go_on():
    devices, pumps = (case.source for case in WORKED[:2])
    assert [code for code, _ in findings(result_of(devices, **WCI | {"year": 2013}))] == ["method_not_allowed"]
    assert findings(result_of(pumps, **WCI | {"year": 2013})) == []


def test_an_epa_method_is_refused_after_2011():
    assert findings(result_of(network("", ENTERED, covers="centrifugal"), **WCI)) != []


def test_default_factors_need_a_reason_and_mains_a_unit():
    source = {key: value for key, value in MAINS.items() if key not in DEFAULTS}
    assert findings(result_of(source, DESCRIPTION, **WCI), "warning") == [
        ("needed_to_file", "why_defaults"),
        ("needed_to_file", "length_unit"),
    ]


def test_own_factors_never_fall_back_on_the_tables():
    source = network("(b)", {"devices": [{"Count": 30, "t": 8000}]}, bleed="low", factors_from="company")
    assert [code for code, _ in findings(result_of(source, **WCI))] == ["missing_value"]


def test_a_lost_analysis_has_no_substitute():
    analyses = [GAS, GAS | {"M_CH4": None}, GAS]
    result = result_of(network("(a)", {"devices": [{"Count": 10, "t": 8000}], "analyses": analyses}, **DEFAULTS), **WCI)
    assert [code for code, _ in findings(result)] == ["missing_value"]
    assert "measure again" in str(result["findings"])


def test_a_lost_pressure_takes_the_best_available_data():
    estimate = {"P_a": {"value": 99, "basis": "Weather station"}}
    result = result_of(network("(d)", FLARED | {"P_a": None}, heat_value="vent_gas", estimates=estimate), **WCI)
    assert gases(result) == close_to(from_a_flare(0.04579))
    assert "WCI.355" in str(result["sources"][0])


@pytest.mark.parametrize(
    ("slip", "level"), [({"T_a": 281}, "warning"), ({"eta": 98}, "error"), ({"X_CO2": 0.7}, "error")]
)
def test_a_slip_of_units_is_caught(slip, level):
    assert findings(result_of(network("(d)", FLARED | slip, heat_value="vent_gas"), DESCRIPTION, **WCI), level) != []


def test_leaks_are_counted_and_the_description_is_asked_for():
    result = result_of(SURVEY, **WCI)
    assert reported(result)["N_leaks"] == 4
    assert "data_left_out" in dict(findings(result, "warning"))
