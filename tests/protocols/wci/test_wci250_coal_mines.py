from tests.protocols.support import Worked, close_to, findings, gases, result_of, rows
from tests.protocols.wci.support import WCI

SHAFT = {"name": "Shaft", "n": 90, "V": 7000, "C": 0.4, "T": 285, "P": 0.95, "basis": "wet_flow", "f_H2O": 0.02}
WEEKS = rows(n=[7, 5], V=[24, 20], C=70, meter="corrected")
DEVICES = [
    {"destination": "flare", "CH4": 50, "DE": 0.995},
    {"destination": "fuel", "CH4": 30, "DE": 0.95},
    {"destination": "off_site", "n": 2, "V": 10, "C": 60, "meter": "corrected", "basis": "dry_flow", "f_H2O": 0.04},
]
PER_FLOW_DAY = 0.6775 * 1.44  # tonnes in a day of 1 m3/min
VENTILATED = 90 * 7000 * 0.98 * 0.004 * 288.71 / 285 * 0.95 * PER_FLOW_DAY


def mine(*quarters):
    return {"method": "WCI.253", "inputs": {"quarters": list(quarters)}}


WORKED = [
    Worked(
        "mine",
        mine({"points": [SHAFT], "wells": [{"weeks": WEEKS}], "devices": DEVICES}, *[{"points": [SHAFT]}] * 3),
        {"CH4": 4 * VENTILATED + (268 * 0.7 - 12 / 0.96) * PER_FLOW_DAY - 49.5 - 28.5, "CO2": 49.5 * 2.75},
        WCI,
    )
]


def test_a_gap_takes_the_mean_of_the_same_point_s_neighbours():
    other = SHAFT | {"name": "Drift", "C": 0.8}
    quarters = ({"points": [other, SHAFT | {"C": content}]} for content in (0.2, None, 0.6, 0.4))
    assert gases(result_of(mine(*quarters), **WCI))["CH4"] == close_to(12 * VENTILATED)


def test_a_quarter_that_destroys_more_than_it_liberates_warns():
    result = result_of(mine({"points": [{"n": 0}], "devices": DEVICES[:1]}, *[{"points": [SHAFT]}] * 3), **WCI)
    assert [code for code, _ in findings(result, "warning")] == ["negative_balance"]
    assert gases(result)["CH4"] == close_to(3 * VENTILATED - 49.5)


def test_a_quarter_left_empty_warns():
    result = result_of(mine({}, *[{"points": [SHAFT]}] * 3), **WCI)
    assert [code for code, _ in findings(result, "warning")] == ["data_left_out"]


def test_celsius_and_kilopascals_are_refused():
    result = result_of(mine({"points": [SHAFT | {"T": 12, "P": 96}]}, {}, {}, {}), **WCI)
    assert [code for code, _ in findings(result)] == ["out_of_range"] * 2


def test_a_device_needs_its_tonnes_or_its_flow():
    result = result_of(mine({"devices": [{"destination": "off_site"}]}, {}, {}, {}), **WCI)
    assert {code for code, _ in findings(result)} == {"missing_value"}
