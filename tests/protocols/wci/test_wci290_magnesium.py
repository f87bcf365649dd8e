from tests.protocols.support import close_to, reported, rows
from tests.protocols.wci.processes import codes, errors, run, source, worked


def cover(gas, paragraph, **inputs):
    return source(f"WCI.293(a)({paragraph})", {"gas": gas, "process": "Die casting"}, Magnesium=5000, **inputs)


KETONE = cover("FK-5-1-12", 1, I_B=100, I_E=50, A=400, D=0)
GAP = {"name": "March", "Mg_gap": 500, "C": 280, "Mg": 400, "Days": 31}

WORKED = [
    worked("inventory", cover("SF6", 1, I_B=800, I_E=600, A=3200, D=150), SF6=3.25),
    worked("containers", cover("CO2", 2, periods=rows(M_B=[52, 51], M_E=[5, 4])), CO2=0.094),
    worked("flow and a gap", cover("HFC-134a", 2, periods=rows(Q=[300, 280]), gaps=[GAP]), **{"HFC-134a": 0.58 + 0.35}),
    worked("ketone", KETONE, CO2e=0),
]


def test_the_ketone_is_reported_in_tonnes_with_no_warming_potential():
    assert reported(run(KETONE))["E_x"] == close_to(0.45)
    assert "no_warming_potential" in codes(KETONE, level="notice")
    assert "negative_result" in codes(cover("FK-5-1-12", 1, I_B=0, I_E=50, A=0, D=0))


def test_a_container_cannot_gain_mass():
    assert errors(cover("SF6", 2, periods=rows(M_B=[5], M_E=52))) == [("out_of_range", "periods.1.M_E")]
