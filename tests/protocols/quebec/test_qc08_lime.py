from tests.protocols.quebec.test_qc04_cement import MONITORED, WOOD, WOOD_TONNES
from tests.protocols.support import Worked, close_to, findings, gases, reported, result_of, rows


def lime(**inputs):
    return {
        "method": "QC.8.3.2",
        "inputs": {"months": rows(L=[18000, 17000], f_CaO=[0.94, 0.93], f_MgO=0.014)} | inputs,
    }


def dust(tonnes, calcium=0.42):
    return [{"name": "Kiln dust", "quarters": rows(CBF=tonnes, f_CaO=calcium, f_MgO=0.009)}]


LIME_CO2 = (18000 * 0.94 + 17000 * 0.93) * 0.785 + 35000 * 0.014 * 1.092
DUST_CO2 = 4400 * (0.42 * 0.785 + 0.009 * 1.092)
BY_QUARTER = [{"byproducts": rows(CBF=[tonnes], f_CaO=0.42, f_MgO=0.009)} for tonnes in (2100, 2300)]

WORKED = [
    Worked("no by-product", lime(), {"CO2": LIME_CO2}),
    Worked("by by-product", lime(byproducts=dust([2100, 2300])), {"CO2": LIME_CO2 + DUST_CO2}),
    Worked("by quarter", lime(quarters=BY_QUARTER, annual_byproducts=[{"CBF": 4400}]), {"CO2": LIME_CO2 + DUST_CO2}),
    Worked("monitored", {"method": "QC.8.3.1", "inputs": MONITORED | {"lime_types": [{"L": 2000}]}}, {"CO2": 2100}),
    Worked("start-up biomass", WOOD | {"method": "QC.8.3.3"}, WOOD_TONNES),
]


def test_annual_production_is_derived_and_the_co2_is_fixed_process():
    result = result_of(lime())
    assert reported(result)["L_total"] == 35000
    assert float(result["totals"]["by_type"]["fixed_process"]) == close_to(LIME_CO2)


def test_a_lost_dust_analysis_borrows_from_the_dust_and_never_from_the_lime():
    result = result_of(lime(byproducts=dust(100, [0.4, None, 0.45, 0.41])))
    assert gases(result) == close_to({"CO2": LIME_CO2 + 100 * 1.71 * 0.785 + 400 * 0.009 * 1.092})


def test_the_same_dust_under_two_types_of_lime_warns():
    def warns(other):
        return "counted_twice" in dict(findings(result_of(lime(byproducts=dust([2100, 2300])), other), "warning"))

    assert warns(lime(byproducts=dust([2100, 2300])))
    assert warns(lime(quarters=BY_QUARTER))
    assert not warns(lime(byproducts=dust([400, 500])))
    assert not warns(lime(byproducts="malformed"))


def test_oxides_that_add_up_to_more_than_the_lime_warn():
    result = result_of(lime(months=rows(L=[100], f_CaO=0.94, f_MgO=0.38)))
    assert ("unusual_value", "months.1.f_MgO") in findings(result, "warning")
