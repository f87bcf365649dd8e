from tests.protocols.support import close_to, findings, gases, reported
from tests.protocols.wci.processes import balance, codes, run, source, worked, year_of

CELLS = {"technology": "Point-fed prebake"}
TESTED = CELLS | {"last_test": "2010-05-14", "measurement": "Pot control system"}


def prebaked(**changes):
    return source(
        "WCI.73(a)(1)", CELLS, months=year_of(**{"NCC": 0.4, "MP": [1000, 3000], "S_a": [2, 1], "Ash_a": 0.5} | changes)
    )


def slope(answers=TESTED, **minutes):
    return source(
        "WCI.73(c)(1)",
        answers,
        months=year_of(S_CF4=0.00014, MP=[1000, 3000], F_C2F6_CF4=[0.1, 0.12], AEF=0.2, **minutes),
    )


PACKING = {"PCC": 0.015, "BAP": 9500, "Ash_pc": 2.5, "S_pc": 2}
PITCH = {"GAW": 10000, "BAP": 9500, "H_p": 4, "PC": 15, "RT": 40}
PASTE = year_of(PC=0.5, MP=1000, BSM=0.5, BC=25, S_p=0.6, Ash_p=0.2, H_p=3.2, S_c=1.8, Ash_c=0.2, CD=0.01)
COKE = year_of(GC=10000, H2O_gc=8, V_gc=10, S_gc=2, CC=7000, UCC=200, DE=300, S_cc=2)
OVERVOLTAGE = source(
    "WCI.73(c)(2)", TESTED, months=year_of(EF_CF4=[0.00004, 0.00008], MP=[1000, 3000], F_C2F6_CF4=0.1, AEO=2, CE=94)
)

WORKED = [
    balance("prebaked", prebaked(), 400 * 0.975 + 1200 * 0.985),
    balance("Søderberg", source("WCI.73(a)(2)", CELLS, months=PASTE), 2 * (500 - 0.5 - 125 * 0.04 - 375 * 0.02 - 10)),
    balance("baking", source("WCI.73(b)", months=year_of(**PACKING | PITCH)), 2 * (142.5 * 0.955 + 500 - 60 - 40)),
    balance("packing coke", source("WCI.73(b)", {"baking": "packing"}, months=year_of(**PACKING)), 285 * 0.955),
    balance("pitch", source("WCI.73(b)", {"baking": "pitch"}, months=year_of(**PITCH)), 800),
    worked("calcining", source("WCI.73(d)", months=COKE), CO2=2 * ((8000 - 7350) * 3.664 + 350 * 2.75)),
    worked("minutes", slope(AEM=[0.5, 0.3]), CF4=0.07 + 0.126, C2F6=0.007 + 0.126 * 0.12),
    worked("frequency and duration", slope(Duration=[2.5, 1.5]), CF4=0.196, C2F6=0.02212),
    worked("overvoltage", OVERVOLTAGE, CF4=0.28, C2F6=0.028),
    worked("inventory", source("WCI.73(e)(1)", S_Inv_Begin=0.5, S_Inv_End=0.3, S_Purchased=1, S_Shipped=0.1), SF6=1.1),
    worked(
        "measured", source("WCI.73(e)(2)", months=year_of(Q_Input=2, C_Input=0.05, Q_Output=1, C_Output=0.02)), SF6=0.16
    ),
]


def test_annual_figures_are_derived_and_weighted_by_mass():
    figures = reported(run(prebaked(NCC=[0.5, 0.4])))
    assert (figures["Consumed"], figures["S_a_a"]) == close_to((1700, (500 * 2 + 1200) / 1700))
    figures = reported(run(slope(AEM=[0.5, 0.3])))
    assert (figures["AEM_a"], figures["Duration_a"]) == close_to((0.35, 1.75))
    assert reported(run(OVERVOLTAGE))["EF_CF4_kg"] == close_to(0.07)


def test_a_fraction_typed_for_a_percentage_warns():
    assert ("unusual_value", "months.1.S_a") in findings(run(prebaked(S_a=[0.02, 1])), "warning")


def test_a_gap_takes_its_neighbours_however_many_are_missing():
    result = run(prebaked(NCC=[0.4] * 4, MP=[1000] * 4, S_a=[2, None, None, 1], Ash_a=[0.5] * 4))
    assert gases(result) == close_to({"CO2": 1600 * 0.98 * 3.664})
    assert result["sources"][0]["substituted"] == 2
    assert "WCI.75(a)" in str(result["sources"][0])


def test_a_test_over_36_months_old_warns():
    assert "test_overdue" in codes(slope(TESTED | {"last_test": "2009-11-30"}, AEM=0.5))
    assert "test_overdue" not in codes(slope(TESTED | {"last_test": "2009-11-30 and 2012-10-02"}, AEM=0.5))


def test_anodes_and_anode_effects_go_together():
    assert "source_left_out" in codes(prebaked()) & codes(OVERVOLTAGE)
    assert codes(prebaked(), OVERVOLTAGE) <= {"too_few_samples"}
