from tests.protocols.quebec.test_qc06_hydrogen import MONITORED
from tests.protocols.support import Worked, close_to, findings, reported, result_of, rows


def line(**columns):
    return {"method": "QC.22.3.2", "inputs": {"months": rows(**columns), "Acid": 35000}}


LINE, CARBON = line(FS=[61000, 57000], C=[0.0108, 0.0116]), 61000 * 0.0108 + 57000 * 0.0116

WORKED = [
    Worked("rock", LINE, {"CO2": CARBON * 3.664}),
    Worked("monitored", {"method": "QC.22.3.1", "inputs": MONITORED | {"FS": 50000, "Acid": 15000}}, {"CO2": 2100}),
]


def test_annual_data_is_derived_and_the_co2_is_fixed_process():
    result = result_of(LINE)
    assert reported(result) == close_to({"FS_total": 118000, "C_a": CARBON / 118000, "Acid": 35000})
    assert float(result["totals"]["by_type"]["fixed_process"]) == close_to(CARBON * 3.664)


def test_kilograms_per_tonne_are_refused_and_a_small_percentage_warns():
    assert findings(result_of(line(FS=[100], C=10.8))) == [("out_of_range", "months.1.C")]
    assert ("unusual_value", "months.1.C") in findings(result_of(line(FS=[100], C=0.9)), "warning")
