from tests.protocols.quebec.metals import source
from tests.protocols.support import Worked, close_to, findings, reported, result_of, rows


def cover(gas, **inputs):
    return source("QC.20.3", Magnesium=5000, **inputs) | {"gas": gas, "process": "Die casting"}


WITH_A_GAP = cover(
    "HFC-134a", periods=rows(Q=[300, 280]), gaps=[{"name": "March", "Mg_gap": 500, "C": 280, "Mg": 400, "Days": 31}]
)
CARRIER = cover("CO2", periods=rows(Q=[40000]))

WORKED = [
    Worked("inventory", cover("SF6", I_B=800, I_E=600, A=3200, D=150), {"SF6": 3.25}),
    Worked("containers", cover("SF6", periods=rows(M_B=[52, 51], M_E=[5, 4])), {"SF6": 0.094}),
    Worked("flow controllers and a gap", WITH_A_GAP, {"HFC-134a": 0.58 + 500 * 280 / 400 / 1000}),
    Worked("carrier", CARRIER, {"CO2": 40}),
]


def test_carrier_co2_is_not_fixed_process():
    assert float(result_of(CARRIER)["totals"]["by_type"]["other"]) == 40


def test_what_was_estimated_is_reported():
    figures = reported(result_of(WITH_A_GAP))
    assert (figures["N_gaps"], figures["E_gaps"]) == close_to((1, 0.35))


def test_a_missing_weight_takes_no_ladder_and_a_container_cannot_gain_mass():
    assert findings(result_of(cover("SF6", periods=rows(M_B=52, M_E=[5] * 11 + [None])))) == [
        ("missing_value", "periods.12.M_E")
    ]
    assert findings(result_of(cover("SF6", periods=rows(M_B=[5], M_E=52)))) == [("out_of_range", "periods.1.M_E")]
