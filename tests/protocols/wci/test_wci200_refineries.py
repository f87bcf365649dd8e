import json

import pytest

from tests.protocols.support import close_to, gases, rows
from tests.protocols.wci.plants import (
    CONDITIONS,
    MONITOR,
    MVC,
    calculated,
    changed,
    errors,
    flared,
    source,
    warnings,
    worked,
)


def refinery(paragraph, equation, inputs, **more):
    return source(f"WCI.203({paragraph})", equation, inputs, **more)


def from_coke(co2):
    return {"CO2": co2, "CH4": co2 * 0.0028 / 97, "N2O": co2 * 0.00057 / 97}


WEEK = {"H": 168, "Q_a": 2400, "Q_oxy": 100, "pct_O_oxy": 90, "pct_CO2": 16, "pct_CO": 1, "pct_O2": 2}
EXHAUST = (79 * 2400 + 10 * 100) / 81
COKE = 0.2982 * EXHAUST * 17 + 2.088 * 2400 - 0.0994 * EXHAUST * 18.5 + 0.0994 * 100 * 90
CRACKER = refinery("a", "200-1", {"periods": [WEEK, WEEK], "analyses": rows(CF=[0.92, 0.94])})
VENT = {"events": rows(VR=[500, 200], VT=[10, 25], F_CO2=0.1, F_CH4=0.3, F_N2O=0.001)} | CONDITIONS
METHANE_VENT = {"events": rows(VR=[500], VT=20, F=0.3)} | CONDITIONS
KMOL = 10000 / MVC / 1000
FLARE = {"periods": rows(Flare=[40000, 0, 60000], MW=[24, None, 30], CC=0.75)} | CONDITIONS
WATER = {"Q": 2e6, "analyses": rows(COD_qave=[0.4, 0.6]), "nitrogen_analyses": rows(N_qave=[0.01, 0.03])}
LAGOON = refinery("g", "200-22", WATER | {"CH4_collected": 50}, treatment="anaerobic_deep_lagoon")
BY_BOD = refinery("g", "200-23", {"Q": 2e6, "BOD_5qave": 0.3}, treatment="aerobic_overloaded", n2o="elsewhere")
NITROUS = 2000 * 0.02 * 0.005 * 1.571
DRUMS = {"N": 500, "H": 30, "D": 8, "P_CV": 14, "f_void": 0.6, "analyses": rows(MF_CH4=[0.01, 0.03])} | CONDITIONS
OPENED = 500 * 30 * (115.325 / 101.325) * 0.6 * 3.141592653589793 * 16 * 16 / MVC * 0.02 / 1000
STUDY = {"reference": "Survey of May"}

REPORTING_ONLY = [
    worked("scrubbed", refinery("c", "200-9", {"Q_AB": 0.5}), CO2=550, CH4=290),
    worked("in kilolitres", refinery("c", "200-11", {"V_blown": 158987.294928}), CO2=0.98 * 2750 * 3.664, CH4=11.6),
    worked(
        "as a vent",
        refinery("c", "200-8", {"events": rows(VR=[500], VT=20, F_CO2=0.1, F_CH4=0.3)} | CONDITIONS),
        CO2=KMOL * 4.4,
        CH4=KMOL * 4.8,
    ),
    worked("monitored", refinery("c", "cems", MONITOR), CO2=100000),
    worked("tanks", refinery("f", "200-20", {"Q_Ref": 48}), CH4=4.8),
    worked("unstabilized", refinery("f", "200-21", {"Q_un": 2, "delta_P": 10}), CH4=995 * 20 * 0.27 * 16 / 849.5),
    worked("tank study", refinery("f", "study", {"CH4": 3}, **STUDY), CH4=3),
    worked("lagoon", LAGOON, CH4=2000 * 0.5 * 0.25 * 0.8 - 50, N2O=NITROUS),
    worked("by BOD", BY_BOD, CH4=2000 * 0.3 * 0.06 * 0.3),
    worked("nitrogen", refinery("g", "200-24", {"Q": 2e6, "N_qave": 0.02}), N2O=NITROUS),
    worked("leaks", refinery("i", "200-26", {"N_CD": 2, "N_PU1": 5, "N_PU2": 7, "N_H2": 1, "N_FGS": 3}), CH4=24.8),
    worked("leak survey", refinery("i", "study", {"CH4": 12}, **STUDY), CH4=12),
    worked("loading", refinery("l", "study", {"CH4": 1.5}, **STUDY), CH4=1.5),
]
VERIFIED = [
    worked("from the air", CRACKER, **from_coke(336 * COKE * 0.93 * 3.664 / 1000)),
    worked(
        "own coke burn",
        refinery("a", "200-1", {"hours": rows(CR=[20000, 22000]), "CF": 0.9}),
        **from_coke(42 * 0.9 * 3.664),
    ),
    worked(
        "a flow per minute",
        refinery("a", "200-1b", {"periods": [WEEK]} | CONDITIONS, post_combustion="yes"),
        **from_coke(168 * EXHAUST * 60 * 0.17 * 44 / MVC / 1000),
    ),
    worked(
        "a flow per hour, no CO boiler",
        refinery("a", "200-1b", {"hours": rows(Q_r=[150000], pct_CO2=16)} | CONDITIONS, post_combustion="no"),
        **from_coke(150 * 0.16 * 44 / MVC),
    ),
    worked("reformer", refinery("a", "200-4", {"CC_irc": 1.2, "CF_spent": 0.05, "H": 8000}), **from_coke(480 * 3.664)),
    worked("cycles", refinery("a", "200-5", {"cycles": rows(CB_Q=[9000, 11000])}), **from_coke(20 * 0.94 * 3.664)),
    worked("monitored", refinery("a", "cems", MONITOR), **from_coke(100000)),
    worked("vent", refinery("b", "200-8", VENT), CO2=KMOL * 4.4, CH4=KMOL * 4.8, N2O=KMOL * 0.044),
    worked(
        "vent by mass", refinery("b", "200-8", {"events": METHANE_VENT["events"]}, gas="CH4", flowmeter="mass"), CH4=3
    ),
    worked("monitored", refinery("b", "cems", MONITOR), CO2=100000),
    worked("acid gas", refinery("d", "200-13", {"FR": 3e7} | CONDITIONS), CO2=30000 * 44 / MVC * 0.2),
    worked("acid gas by mass", refinery("d", "200-13", {"FR": 3e7, "MF": 0.25}, flowmeter="mass"), CO2=7500),
    worked("monitored", refinery("d", "cems", MONITOR), CO2=100000),
    worked("flare", refinery("e", "200-14", FLARE), **flared(0.98 * 3.664 * 0.75 * (40 * 24 + 60 * 30) / MVC)),
    worked(
        "flare by mass",
        refinery("e", "200-14", {"periods": rows(Flare=[50000], CC=0.8), "f_CH4": 0.25}, flowmeter="mass"),
        **flared(0.98 * 3.664 * 40, 0.25),
    ),
    worked("heat value", refinery("e", "200-15", {"periods": rows(Flare=[1e5], HHV=0.045)}), **flared(0.98 * 4.5 * 57)),
    worked(
        "heat value, by mass",
        refinery("e", "200-15", {"periods": rows(Flare_kg=[1e5], MW=25, HHV=0.045)} | CONDITIONS),
        **flared(0.98 * 4.5 * 57 * MVC / 25),
    ),
    worked(
        "upset",
        refinery("e", "200-16", {"events": rows(Flare_SSM=[9000], MW=30, CC=0.8)} | CONDITIONS),
        **flared(0.98 * 3.664 * 9 * 24 / MVC),
    ),
    worked(
        "low Btu gas",
        refinery("e", "200-19", {"GV_A": 5e6, "analyses": rows(CC_A=[0.1, 0.2], MW_A=[26, 30])} | CONDITIONS),
        CO2=5000 * 0.15 * 28 / MVC * 3.664,
    ),
    worked("monitored", refinery("e", "cems", MONITOR), CO2=100000),
    worked(
        "separator", refinery("h", "200-25", {"V_water": 2e6}, separator="flotation_covered"), CH4=2000 * 0.00012 * 0.6
    ),
    worked(
        "calciner",
        refinery("j", "200-27", {"M_in": 200000, "M_out": 150000, "M_dust": 2000, "CC_GC": 0.9, "CC_MPC": 0.97}),
        **from_coke(3.664 * (180000 - 152000 * 0.97)),
    ),
    worked("monitored", refinery("j", "cems", MONITOR), **from_coke(100000)),
    worked("blowdown", refinery("k", "200-8", METHANE_VENT), CH4=KMOL * 4.8),
    worked("drums", refinery("m", "200-30", DRUMS, depressurization="with_opening"), CH4=OPENED),
    worked("drums and vent", refinery("m", "200-30", DRUMS | METHANE_VENT), CH4=OPENED + KMOL * 4.8),
]
FEEDSTOCKS = source("WCI.202(o)", "", {"liquids": [{"name": "Crude oil", "Q": 7e6}]})
WORKED = [*REPORTING_ONLY, *VERIFIED, worked("feedstocks", FEEDSTOCKS, CO2e=0)]


def test_only_the_listed_sources_are_reporting_only():
    assert float(calculated(*(case.source for case in REPORTING_ONLY))["totals"]["verifiable_co2e"]) == 0
    totals = calculated(*(case.source for case in VERIFIED))["totals"]
    assert float(totals["verifiable_co2e"]) == close_to(float(totals["unrounded_co2e"]))


def test_a_lost_analysis_takes_its_neighbours_and_a_lost_concentration_an_estimate():
    result = calculated(changed(CRACKER, analyses=rows(CF=[0.92, None, None, 0.94])))
    assert gases(result) == close_to(VERIFIED[0].tonnes)
    assert "WCI.205(b)" in json.dumps(result)
    lost = changed(CRACKER, periods=[WEEK, WEEK | {"pct_CO2": None}])
    assert errors(lost) == [("missing_value", "periods.2.pct_CO2")]
    estimate = {"periods.2.pct_CO2": {"value": 16, "basis": "Same feed rate"}}
    assert gases(calculated(lost | {"estimates": estimate})) == close_to(VERIFIED[0].tonnes)


@pytest.mark.parametrize(
    ("slip", "address"),
    [
        (refinery("e", "200-15", {"periods": rows(Flare=[1e5], HHV=45)}), "periods.1.HHV"),
        (refinery("f", "200-20", {"Q_Ref": 7e6}), "Q_Ref"),
        (refinery("d", "200-13", {"FR": 3e7, "MF": 20} | CONDITIONS), "MF"),
        (refinery("d", "200-13", {"FR": 3e7} | CONDITIONS | {"T_ref": 293}), "T_ref"),
    ],
)
def test_a_slip_of_units_is_refused(slip, address):
    assert errors(slip) == [("out_of_range", address)]


def test_what_is_doubtful_or_left_out_warns():
    assert "unusual_value" in warnings(refinery("a", "200-1", {"hours": rows(CR=[21]), "CF": 0.9}))
    assert "doubtful_factor" in warnings(BY_BOD)
    assert warnings(changed(refinery("a", "200-1", {"CF": 0.9}), periods=[WEEK | {"H": 720}]), FEEDSTOCKS) == [
        "too_few_samples"
    ]
    assert "data_left_out" in warnings(CRACKER)
    assert "data_left_out" not in warnings(LAGOON)
