from tests.protocols.quebec.test_qc06_hydrogen import MONITORED
from tests.protocols.support import Worked, findings, result_of, rows


def unit(inputs, **more):
    return {"method": "QC.11.3", "inputs": inputs} | more


def rate(percent, flow):
    return percent * 10000 * 4.16e-8 * 44 * flow * 60 * 0.001


TRONA = unit({"months": rows(IC_T=[0.89, 0.91], T_t=[121000, 114000]), "T_sa": 130000})
PRODUCT = unit({"months": rows(IC_sa=[0.99], T_sa=73000), "Feedstock": 130000})
YEAR = {"V_a": 30, "H": 8200, "Feedstock": 900000, "T_sa": 200000}
TEST = {"C_CO2": 8.7, "Q": 410, "V_t": 32}

WORKED = [
    Worked("trona", TRONA, {"CO2": (0.89 * 121000 + 0.91 * 114000) * 0.097}),
    Worked("product", PRODUCT, {"CO2": 0.99 * 73000 * 0.138}),
    Worked("test averages", unit(YEAR | TEST), {"CO2": rate(8.7, 410) / 32 * 30 * 8200}),
    Worked(
        "test runs",
        unit(YEAR | {"runs": rows(C_CO2=[8, 9, 10], Q=[400, 410, 430], V_t=[31, 32, 36])}),
        {"CO2": (rate(8, 400) + rate(9, 410) + rate(10, 430)) / 3 / 33 * 30 * 8200},
    ),
    Worked("monitored", unit(MONITORED | {"Feedstock": 9000, "T_sa": 5000}, equation="cems"), {"CO2": 2100}),
]


def warnings(*sources):
    return findings(result_of(*sources), "warning")


def test_a_fraction_of_carbon_typed_for_the_purity_warns():
    assert ("unusual_value", "months.1.IC_sa") in warnings(unit({"months": rows(IC_sa=[0.11], T_sa=73000)}))


def test_trona_and_product_of_one_unit_warn():
    assert "counted_twice" in dict(warnings(TRONA, PRODUCT))
    assert "counted_twice" not in dict(warnings(TRONA | {"unit": "A"}, PRODUCT | {"unit": "B"}))


def test_a_test_result_cannot_be_estimated_but_the_year_s_vent_flow_can():
    def with_estimate(symbol):
        estimates = {symbol: {"value": 30, "basis": "Last year"}}
        return findings(result_of(unit(YEAR | TEST | {symbol: None}, estimates=estimates)))

    assert ("missing_value", "V_t") in with_estimate("V_t")
    assert with_estimate("V_a") == []


def test_a_flow_per_hour_warns_and_a_leap_year_s_hours_are_refused_in_2014():
    assert ("unusual_value", "Q") in warnings(unit(YEAR | TEST | {"Q": 6000}))
    assert findings(result_of(unit(YEAR | TEST | {"H": 8784}))) == [("out_of_range", "H")]
