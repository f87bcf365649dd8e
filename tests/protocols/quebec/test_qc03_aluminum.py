from tests.protocols.support import Worked, close_to, findings, gases, reported, result_of, rows

NOTES = {
    "technology": "Point-fed prebake",
    "last_test": "2013-05-14",
    "measurement": "Pot control",
    "fraction_source": "Test",
}


def monthly(method, **columns):
    return {"method": method, "inputs": {"months": rows(**columns)}}


ANODES = monthly("QC.3.3.1", NAC=[0.41, 0.40], MP=[30000, 20000], S_a=0.02, Ash_a=0.004)
SLOPE = monthly("QC.3.4.2", slope_CF4=0.00014, AED=[0.2, 0.1], MP=30000, F=[0.12, 0.1]) | NOTES
POTLINE = rows(OVC_CF4=0.0012, AEO=[0.02, 0.03], CE=0.95, MP=18000, F=0.12)
POTLINE_CF4 = 0.0012 * 0.05 / 0.95 * 18000
BAKING = {"CPM": 0.015, "Ash_pm": 0.025, "S_pm": 0.02, "H_p": 0.044, "PC": 0.15, "RT": 40}
BAKING_CO2 = (0.015 * 18000 * 0.955 + 19000 - 18000 - 0.044 * 0.15 * 19000 - 40) * 3.664
COKE = {"GC": [25000], "H2O_gc": 0.07, "V_gc": 0.1, "S_gc": 0.03, "UCC": 300, "ED": 100, "S_cc": 0.025}
COKE_CO2 = (25000 * 0.8 - 18400 * 0.975) * 3.664 + 25000 * 0.035 * 2.75
RECOVERED = {"method": "QC.3.3.4", "inputs": {"months": rows(**COKE), "RF": 0.72}}

WORKED = [
    Worked("prebaked", ANODES, {"CO2": (12300 + 8000) * 0.976 * 3.664}),
    Worked(
        "Søderberg",
        monthly(
            "QC.3.3.2",
            PC=0.5,
            MP=[8000],
            CSM=0.5,
            BC=0.27,
            S_p=0.006,
            Ash_p=0.002,
            H_p=0.033,
            S_c=0.02,
            Ash_c=0.002,
            CP=0.01,
        ),
        {"CO2": (4000 - 4 - 0.27 * 4000 * 0.041 - 0.73 * 4000 * 0.022 - 80) * 3.664},
    ),
    Worked("baking", monthly("QC.3.3.3", GAC=[19000], BAC=18000, **BAKING), {"CO2": BAKING_CO2}),
    Worked(
        "baking in 2013", monthly("QC.3.3.3", GAC=[19000], BAC=18000, **BAKING), {"CO2": BAKING_CO2}, {"year": 2013}
    ),
    Worked("calcining", monthly("QC.3.3.4", CC=18000, **COKE), {"CO2": COKE_CO2}),
    Worked("recovery factor", RECOVERED, {"CO2": COKE_CO2}),
    Worked("slope", SLOPE, {"CF4": 0.84 + 0.42, "C2F6": 0.84 * 0.12 + 0.42 * 0.1}),
    Worked(
        "frequency and duration",
        monthly("QC.3.4.2", slope_CF4=0.00014, AEF=[0.1], AEM=2, MP=30000, F=0.12) | NOTES,
        {"CF4": 0.84, "C2F6": 0.84 * 0.12},
    ),
    Worked(
        "overvoltage",
        {"method": "QC.3.4.2", "inputs": {"months": POTLINE}} | NOTES,
        {"CF4": POTLINE_CF4, "C2F6": POTLINE_CF4 * 0.12},
    ),
    Worked(
        "two potlines",
        {"method": "QC.3.4.2", "inputs": {"series": [{"name": name, "months": POTLINE} | NOTES for name in "AB"]}},
        {"CF4": 2 * POTLINE_CF4, "C2F6": 2 * POTLINE_CF4 * 0.12},
    ),
    Worked(
        "monitored",
        {
            "method": "QC.3.4.1",
            "technology": "Prebake",
            "inputs": {"periods": rows(CF4=[4, 5], C2F6=0.5), "N_replaced": 0, "MP": 400000},
        },
        {"CF4": 9, "C2F6": 1},
    ),
    Worked(
        "inventory",
        {
            "method": "QC.3.5.1",
            "inputs": {"S_Inv_Begin": 0.4, "S_Inv_End": 0.25, "S_Purchased": 0.7, "S_Shipped": 0.05},
        },
        {"SF6": 0.8},
    ),
    Worked(
        "measured",
        monthly("QC.3.5.2", Q_input=2, C_input=0.03, Q_output=[0.5, 0], C_output=[0.01, None]),
        {"SF6": 0.115},
    ),
]


def test_annual_production_and_consumption_are_derived():
    annual = reported(result_of(ANODES))
    assert (annual["MP_total"], annual["NAC_a"]) == close_to((50000, 20300 / 50000))
    assert reported(result_of(RECOVERED))["CC_total"] == 18000


def test_the_recovery_factor_does_not_exist_in_2013():
    assert ("unknown_input", "RF") in findings(result_of(RECOVERED, year=2013))


def test_a_slope_in_kilograms_warns():
    result = result_of(monthly("QC.3.4.2", slope_CF4=[0.143], AED=0.2, MP=30000, F=0.12))
    assert ("unusual_value", "months.1.slope_CF4") in findings(result, "warning")


def test_percentages_and_kilograms_of_anode_are_caught():
    result = result_of(monthly("QC.3.3.1", NAC=[410], MP=30000, S_a=2.1, Ash_a=0.35))
    assert findings(result) == [("out_of_range", "months.1.NAC"), ("out_of_range", "months.1.S_a")]
    assert ("unusual_value", "months.1.Ash_a") in findings(result, "warning")


def test_a_lost_analysis_takes_the_ladder_but_a_lost_consumption_needs_an_estimate():
    result = result_of(monthly("QC.3.3.1", NAC=0.4, MP=1000, S_a=[0.02, None, 0.03] + [0.02] * 9, Ash_a=0))
    assert gases(result) == close_to({"CO2": 400 * (12 - 0.255) * 3.664})
    lost = monthly("QC.3.3.1", NAC=[0.4, None] + [0.4] * 10, MP=1000, S_a=0.02, Ash_a=0)
    assert findings(result_of(lost)) == [("missing_value", "months.2.NAC")]


def test_negative_pitch_warns_even_when_the_packing_material_hides_it():
    result = result_of(monthly("QC.3.3.3", GAC=[18100], BAC=18000, **BAKING))
    assert gases(result) == close_to({"CO2": (257.85 + 100 - 119.46 - 40) * 3.664})
    assert "negative_result" in dict(findings(result, "warning"))


def test_a_potline_needs_both_its_anodes_and_its_anode_effects():
    for sources, warns in (([ANODES], True), ([SLOPE], True), ([ANODES, SLOPE], False)):
        assert ("source_left_out" in dict(findings(result_of(*sources), "warning"))) is warns
