from math import pi

import pytest

from tests.protocols.support import Worked, close_to, findings, gases, result_of, rows


def source(section, equation, inputs, **more):
    return {"method": f"QC.9.3.{section}", "equation": equation, "inputs": inputs} | more


def from_coke(co2):
    return {"CO2": co2, "CH4": co2 * 2.8e-3 / 97, "N2O": co2 * 5.7e-4 / 97}


def from_flare(burned, methane_share=0.4):
    co2 = 0.98 * burned
    return {"CO2": co2, "CH4": co2 * 2.8e-3 / 57 + burned * 0.02 * 16 / 44 * methane_share, "N2O": co2 * 5.7e-4 / 57}


def exhaust(air, co2, co, o2, enriched=0, purity=0):
    return (79 * air + (100 - purity) * enriched) / (100 - co2 - co - o2)


def coke(flow, air, co2, co, o2, enriched=0, purity=0):
    return (
        0.2982 * flow * (co2 + co) + 2.088 * air - 0.0994 * flow * (co / 2 + co2 + o2) + 0.0994 * enriched * purity
    ) / 1000


def one_vent(**columns):
    return {"vents": [{"name": "V-1", "events": rows(VR=[400, 90], VT=[6, 140], **columns)}]}


def study(section, **more):
    return Worked("study", source(section, "study", {"CH4": 12.5}, reference="Survey of 2014", **more), {"CH4": 12.5})


def warnings(result):
    return {code for code, _ in findings(result, "warning")} - {"data_left_out"}


VENTED = 400 * 6 + 90 * 140
EXHAUST = {"pct_CO2": 15.8, "pct_CO": 0.42, "pct_O2": 1.93}
MONITORED = {"periods": rows(CO2=[1200, 900]), "N_replaced": 0}
DRUMS = {"N": 486, "H": 27.4, "P_CV": 17.8, "f_void": 0.58, "D": 7.9}
DRUM_GAS = 486 * 27.4 * (17.8 + 101.325) / 101.325 * 0.58 * pi * 7.9**2 / 4 * 16 / 24.06 / 1000
WATER = {"Q": 2874000, "COD_qave": 0.612, "N_qave": 0.0236}
WATER_N2O = 2874 * 0.0236 * 0.005 * 1.571
THROUGHPUT = {"method": "QC.9.2", "inputs": {"Crude": 7e6, "Charge": 7.4e6, "liquids": [{"name": "Gas oil", "Q": 4e5}]}}

WORKED = [
    Worked(
        "9-1, own coke burn",
        source(1, "9-1", {"hours": rows(CB=[16.46, 0, 17.12]), "CC": 0.927}),
        from_coke(33.58 * 0.927 * 3.664),
    ),
    Worked(
        "9-3, 9-2 and 9-1 in a chain",
        source(
            1,
            "9-1",
            {
                "hours": [{"Q_a": 3152.6, "Q_oxy": 62.4, "pct_O2_oxy": 93.5} | EXHAUST],
                "analyses": rows(CC=[0.92, 0.94]),
            },
        ),
        from_coke(
            coke(exhaust(3152.6, 15.8, 0.42, 1.93, 62.4, 93.5), 3152.6, 15.8, 0.42, 1.93, 62.4, 93.5) * 0.93 * 3.664
        ),
    ),
    Worked(
        "9-1 by period, metered exhaust",
        source(1, "9-1", {"periods": rows(H=[168, 100], Q_r=3044, Q_a=3150, **EXHAUST), "CC": 0.93}),
        from_coke(268 * coke(3044, 3150, 15.8, 0.42, 1.93) * 0.93 * 3.664),
    ),
    Worked(
        "9-3.1",
        source(1, "9-3.1", {"hours": rows(Q_r=[3044, 3118], pct_CO2=15.8, pct_CO=0.42)}),
        from_coke(6162 * 0.1622 * 60 * 44 / 24.06 / 1000),
    ),
    Worked(
        "9-3.1 without post-combustion keeps the CO in 9-3 only",
        source(1, "9-3.1", {"hours": rows(Q_a=[3150], **EXHAUST)}, post_combustion="no"),
        from_coke(exhaust(3150, 15.8, 0.42, 1.93) * 0.158 * 60 * 44 / 24.06 / 1000),
    ),
    Worked("9-4", source(1, "9-4", {"cycles": rows(CB=[11.37, 9.84])}), from_coke(21.21 * 0.94 * 3.664)),
    Worked(
        "200-4, tested CH4",
        source(
            1,
            "200-4",
            {"CC_irc": 0.86, "CF_spent": 0.0473, "CF_regen": 0.0018, "H": 8345, "CH4": 0.2},
            reference="Test",
        ),
        from_coke(0.86 * 0.0455 * 8345 * 3.664) | {"CH4": 0.2},
    ),
    *(Worked("monitored", source(section, "cems", MONITORED), from_coke(2100)) for section in (1, 10)),
    *(Worked("monitored", source(section, "cems", MONITORED), {"CO2": 2100}) for section in (2, 3, 4, 5)),
    Worked(
        "three gases",
        source(2, "9-6", one_vent(F_CO2=0.3, F_CH4=0.02, F_N2O=0.001)),
        {
            gas: VENTED * weight / 24.06 / 1000
            for gas, weight in {"CO2": 0.3 * 44, "CH4": 0.02 * 16, "N2O": 0.044}.items()
        },
    ),
    Worked(
        "exact weight",
        source(2, "9-6", one_vent(F=0.2) | {"MW": 16.04}, gas="CH4"),
        {"CH4": VENTED * 0.2 * 16.04 / 24060},
    ),
    Worked("by mass", source(2, "9-6", one_vent(F=0.2), gas="CO2", flowmeter="mass"), {"CO2": VENTED * 0.2 / 1000}),
    Worked(
        "9-7 in barrels", source(3, "9-7", {"Q_PB": 1.37, "EF_PB_CO2": 1085}), {"CO2": 1.37 * 1085, "CH4": 1.37 * 580}
    ),
    Worked("9-7 in kilolitres", source(3, "9-7", {"V_blown": 42e6 * 3.785411784e-3}), {"CO2": 1100, "CH4": 580}),
    Worked(
        "200-11 in tonnes",
        source(3, "200-11", {"M_blown": 42e6 * 3.785411784e-3 * 1.02, "rho": 1.02}),
        {"CO2": 0.98 * 2750 * 3.664, "CH4": 0.02 * 580},
    ),
    Worked(
        "blowing as a vent",
        source(3, "9-6", one_vent(F_CO2=0.03, F_CH4=0.01)),
        {"CO2": VENTED * 1.32 / 24060, "CH4": VENTED * 0.16 / 24060},
    ),
    Worked("9-9", source(4, "9-9", {"FR": 28460000}), {"CO2": 28460 * 44 / 24.06 * 0.2}),
    Worked(
        "9-10",
        source(5, "9-10", {"periods": rows(Flare=[41.3, 57.9], MW=[24.8, 27.3], CC=[0.762, 0.791]), "f_CH4": 0.364}),
        from_flare((41.3 * 24.8 * 0.762 + 57.9 * 27.3 * 0.791) / 24.06 * 3.664, 0.364),
    ),
    Worked(
        "9-10 by mass",
        source(5, "9-10#2", {"periods": rows(Flare=[42570], CC=0.762)}),
        from_flare(42.57 * 0.762 * 3.664),
    ),
    Worked("9-11", source(5, "9-11", {"periods": rows(Flare=[41.3, 57.9], HHV=48.6)}), from_flare(99.2 * 48.6 * 0.057)),
    Worked(
        "9-12 then 9-11",
        source(5, "9-11", {"periods": rows(Flare_kg=[42570], MW=24.8, HHV=48.6)}),
        from_flare(42.57 * 24.06 / 24.8 * 48.6 * 0.057),
    ),
    Worked(
        "9-13",
        source(5, "9-13", {"periods": rows(Flare_SSM=[186.4], MW=31.6, CC=0.803)}),
        from_flare(186.4 * 31.6 / 24.06 * 0.803 * 3.664),
    ),
    Worked(
        "9-16 from each analysis",
        source(
            5, "9-16", {"gases": [{"name": "Coker gas", "GV": 8640, "analyses": rows(CC=[0.14, 0.16], MW=[27, 28])}]}
        ),
        {"CO2": 8640 * 0.15 * 27.5 / 24.06 * 3.664},
    ),
    Worked("9-16 by mass", source(5, "9-16#2", {"gases": rows(GV=[9911000], CC=0.142)}), {"CO2": 9911 * 0.142 * 3.664}),
    Worked("9-17", source(6, "9-17", {"Q_pb": 7643000}), {"CH4": 7643000 * 6.29e-7}),
    Worked(
        "9-18",
        source(6, "9-18", {"Q_un": 318400, "delta_P": 46.3}),
        {"CH4": 2.57e-5 * 318400 * 46.3 * 0.27 * 16 / 24.06},
    ),
    *map(study, (6, 9, 12)),
    Worked(
        "200-22, less the CH4 collected",
        source(7, "200-22", WATER | {"CH4_collected": 300}, treatment="anaerobic_reactor"),
        {"CH4": 2874 * 0.612 * 0.25 * 0.8 - 300, "N2O": WATER_N2O},
    ),
    Worked(
        "200-23 from each analysis",
        source(
            7,
            "200-23",
            {"Q": 2874000, "analyses": rows(BOD_5qave=[0.2, 0.3]), "nitrogen_analyses": rows(N_qave=[0.0236] * 4)},
            treatment="aerobic_overloaded",
        ),
        {"CH4": 2874 * 0.25 * 0.06 * 0.3, "N2O": WATER_N2O},
    ),
    Worked(
        "200-23 with an own capacity",
        source(
            7,
            "200-23",
            {"Q": 2874000, "BOD_5qave": 0.25},
            treatment="untreated",
            n2o="elsewhere",
            factors={"B": {"value": 0.6, "source": "IPCC"}},
        ),
        {"CH4": 2874 * 0.25 * 0.6 * 0.1},
    ),
    Worked("200-24", source(7, "200-24", {"Q": 2874000, "N_qave": 0.0236}, treatment="aerobic"), {"N2O": WATER_N2O}),
    *(
        Worked(separator, source(8, "200-25", {"V_water": 2316000}, separator=separator), {"CH4": factor * 2316 * 0.6})
        for separator, factor in (("gravity_uncovered", 0.111), ("flotation_covered", 0.00012))
    ),
    Worked(
        "200-26",
        source(9, "200-26", {"N_CD": 2, "N_PU1": 7, "N_PU2": 5, "N_H2": 1, "N_FGS": 3}),
        {"CH4": 0.8 + 1.4 + 0.5 + 4.3 + 18},
    ),
    Worked(
        "200-27",
        source(
            10,
            "200-27",
            {"M_in": 312400, "M_out": 231700, "M_dust": 6480, "analyses": rows(CC_GC=[0.89, 0.9], CC_MPC=0.967)},
        ),
        from_coke(3.664 * (312400 * 0.895 - 238180 * 0.967)),
    ),
    Worked("blowdown", source(11, "9-6", one_vent(F=0.2)), {"CH4": VENTED * 0.2 * 16 / 24060}),
    Worked(
        "200-30",
        source(13, "200-30", DRUMS | {"MF_CH4": 0.0127}, depressurization="with_opening"),
        {"CH4": DRUM_GAS * 0.0127},
    ),
    Worked(
        "200-30 and its vent",
        source(13, "200-30", DRUMS | one_vent(F=0.2) | {"analyses": rows(MF_CH4=[0.01, 0.02])}),
        {"CH4": DRUM_GAS * 0.015 + VENTED * 0.2 * 16 / 24060},
    ),
    Worked("throughput", THROUGHPUT, {"CO2e": 0}),
]


@pytest.mark.parametrize("case", WORKED, ids=str)
def test_only_the_co2_of_regeneration_and_calcining_is_fixed_process(case):
    burns_coke = case.source["method"] in ("QC.9.3.1", "QC.9.3.10")
    for line in case.result()["sources"][0]["lines"]:
        assert line["type"] == ("fixed_process" if burns_coke and line["gas"] == "CO2" else "other")


@pytest.mark.parametrize("case", WORKED, ids=str)
def test_tanks_leaks_loading_and_anaerobic_treatment_go_unverified_through_2014(case):
    is_listed = case.source["method"] in ("QC.9.3.6", "QC.9.3.9", "QC.9.3.12")
    is_excluded = is_listed or case.source.get("treatment") == "anaerobic_reactor"
    before, after = (result_of(case.source, year=year)["totals"] for year in (2014, 2015))
    assert float(before["excluded_co2e"]) == (float(before["unrounded_co2e"]) if is_excluded else 0)
    assert float(after["excluded_co2e"]) == 0


def test_an_idle_hour_of_the_regenerator_needs_no_analysis():
    hours = [{"Q_a": 3150} | EXHAUST, {"Q_a": 0}]
    result = result_of(source(1, "9-1", {"hours": hours, "CC": 0.93}))
    assert gases(result) == close_to(
        from_coke(coke(exhaust(3150, 15.8, 0.42, 1.93), 3150, 15.8, 0.42, 1.93) * 0.93 * 3.664)
    )
    assert result["sources"][0]["substituted"] == 0


def test_post_combustion_must_be_stated_where_the_co_does_not_show_it():
    result = result_of(source(1, "9-3.1", {"hours": rows(Q_a=[3150], **EXHAUST)}))
    assert findings(result) == [("missing_value", "post_combustion")]


def test_the_fuel_of_a_co_boiler_is_taken_out_before_the_coke_s_ch4():
    fuel = {
        "method": "QC.1.3.1",
        "fuel": "natural_gas",
        "use": "industrial",
        "inputs": {"Fuel": 100},
        "stack": "Source 1",
    }
    assert gases(result_of(source(1, "cems", MONITORED), fuel)) == close_to(from_coke(2100 - 100 * 38.32 * 0.04901))


@pytest.mark.parametrize(
    ("faulty", "address"),
    [
        (source(1, "9-1", {"hours": rows(Q_a=[3150], pct_CO2=80, pct_CO=12, pct_O2=8), "CC": 0.93}), "hours.1.pct_CO2"),
        (source(1, "9-1", {"periods": rows(H=[5000, 4000], CB=16), "CC": 0.93}), "periods"),
        (
            source(2, "9-6", {"vents": [{"events": rows(VR=[1], VT=1, F_CO2=0.7, F_CH4=0.4, F_N2O=0)}]}),
            "vents.1.events.1.F_CO2",
        ),
        (source(3, "9-7", {"Q_PB": 180000}), "Q_PB"),
        (source(4, "9-9", {"FR": 28460000, "MF": 17.3}), "MF"),
        (source(5, "9-11", {"periods": rows(Flare=[4] * 366, HHV=48)}), "periods"),
        (source(7, "200-22", WATER | {"COD_qave": 612}, treatment="untreated"), "COD_qave"),
    ],
)
def test_an_impossible_value_is_refused(faulty, address):
    assert findings(result_of(faulty)) == [("out_of_range", address)]


@pytest.mark.parametrize(
    ("slip", "address"),
    [
        (source(1, "9-3.1", {"hours": rows(Q_r=[182650], pct_CO2=15.8, pct_CO=0)}), "hours.1.Q_r"),
        (source(1, "9-3.1", {"hours": rows(Q_r=[3044], pct_CO2=0.158, pct_CO=0)}), "hours.1.pct_CO2"),
        (source(4, "9-9", {"FR": 28460}), "FR"),
        (source(5, "9-10", {"periods": rows(Flare=[41300], MW=24.8, CC=0.76)}), "periods.1.Flare"),
        (source(5, "9-11", {"periods": rows(Flare=[41.3], HHV=0.0486)}), "periods.1.HHV"),
    ],
)
def test_a_slip_of_units_warns(slip, address):
    assert ("unusual_value", address) in findings(result_of(slip), "warning")


def test_a_flare_s_sampling_rate_is_counted_against_days():
    daily, weekly = (
        source(5, "9-11", {"periods": rows(Flare=1, HHV=[40, None, *[50] * (count - 2)])}) for count in (365, 52)
    )
    assert gases(result_of(daily)) == close_to(from_flare((40 + 45 + 363 * 50) * 0.057))
    assert findings(result_of(weekly)) == [("history_needed", "periods.2.HHV")]


def test_a_lost_analysis_of_wastewater_is_replaced_before_the_average():
    inputs = {"Q": 1e6, "analyses": rows(COD_qave=[0.9] + [0.5] * 44 + [None] * 7)}
    result = result_of(source(7, "200-22", inputs, treatment="untreated", n2o="elsewhere"))
    assert gases(result) == close_to({"CH4": 1000 * (8 * 0.9 + 44 * 0.5) / 52 * 0.25 * 0.1})
    assert result["sources"][0]["substituted"] == 7


def test_a_default_does_not_replace_a_missing_analysis():
    assert ("history_needed", "MF") in findings(result_of(source(4, "9-9", {"FR": 28460000, "MF": None})))


def test_wastewater_without_its_nitrogen_calculates_but_cannot_be_filed():
    result = result_of(source(7, "200-22", {"Q": 1e6, "COD_qave": 0.5}, treatment="untreated"))
    assert gases(result) == close_to({"CH4": 12.5})
    assert findings(result, "warning") == [("needed_to_file", "n2o")]


def test_coke_drums_without_a_vent_cannot_be_filed_until_the_filer_says_why():
    result = result_of(source(13, "200-30", DRUMS | {"MF_CH4": 0.0127}))
    assert ("needed_to_file", "depressurization") in findings(result, "warning")


def test_the_doubtful_capacity_for_bod_warns_until_it_is_replaced():
    printed = source(7, "200-23", {"Q": 1e6, "BOD_5qave": 0.25}, treatment="untreated", n2o="elsewhere")
    assert warnings(result_of(printed)) == {"doubtful_factor"}
    assert warnings(result_of(printed | {"factors": {"B": {"value": 0.6, "source": "IPCC"}}})) == set()


def test_a_refinery_is_asked_for_its_throughput_and_a_mill_is_not():
    tanks, effluent = source(6, "9-17", {"Q_pb": 7e6}), source(7, "200-22", WATER, treatment="untreated")
    assert [code for code, _ in findings(result_of(tanks, tanks), "warning")] == ["data_left_out"]
    assert findings(result_of(tanks, THROUGHPUT), "warning") == findings(result_of(effluent), "warning") == []


def test_a_stand_in_is_shown_as_one():
    (basis,) = result_of(source(4, "9-9", {"FR": 28460000}))["sources"][0]["provenance"]
    assert basis["provenance"] == "reconstructed"
    assert "200-13" in basis["note"]["en"]
