import pytest

from tests.protocols.quebec.test_qc06_hydrogen import MONITORED
from tests.protocols.support import Worked, close_to, findings, gases, reported, result_of, rows


def kiln(inputs, **more):
    return {"method": "QC.4.3.2", "inputs": inputs} | more


def clinker(tonnes):
    return {"months": rows(Cli=tonnes, CaO_Cli=0.65, MgO_Cli=0.02)}


PER_TONNE = 0.65 * 0.785 + 0.02 * 1.092
CALCINED = {
    "months": rows(Cli=[78000, 72000], CaO_Cli=[0.65, 0.66], CaO_NCC=0.012, MgO_Cli=0.024, MgO_NCC=0.003),
    "quarters": rows(Q_CKD=[3200], CaO_CKD=0.44, CaO_NCD=0.18, MgO_CKD=0.017, MgO_NCD=0.006),
}
CALCINED_CO2 = (78000 * 0.638 + 72000 * 0.648 + 3200 * 0.26) * 0.785 + (150000 * 0.021 + 3200 * 0.011) * 1.092
RAW = {"materials": [{"name": "Limestone", "RM": 200000}, {"name": "Shale", "RM": 30000, "TOC_RM": 0.006}]}
RAW_CO2 = (200000 * 0.002 + 30000 * 0.006) * 3.664
STACK = {"method": "QC.4.3.1", "inputs": MONITORED | {"Cli": 2500, "Q_CKD": 0, "materials": [{"RM": 3900}]}}
WOOD = {"method": "QC.4.3.3", "fuel": "wood_waste", "inputs": {"Fuel": 100}}
WOOD_TONNES = {"CO2": 100 * 19.2 * 93.7 / 1e3, "CH4": 100 * 19.2 * 30 / 1e6, "N2O": 100 * 19.2 * 4 / 1e6}

WORKED = [
    Worked("kiln", kiln(CALCINED | RAW), {"CO2": CALCINED_CO2 + RAW_CO2}),
    Worked("no dust, no non-calcined oxide", kiln(clinker([1000]) | RAW), {"CO2": 1000 * PER_TONNE + RAW_CO2}),
    Worked("organic carbon", kiln(RAW), {"CO2": RAW_CO2}),
    Worked(
        "raw materials by month",
        kiln({"materials": [{"months": rows(RM=[100, None, 300])}]}, lost_month="next"),
        {"CO2": 700 * 0.002 * 3.664},
    ),
    Worked("monitored", STACK, {"CO2": 2100}),
    Worked("start-up biomass", WOOD, WOOD_TONNES, {"verified": True}),
]


def warnings(*sources, **heading):
    return dict(findings(result_of(*sources, **heading), "warning"))


def test_annual_tonnages_are_derived_and_all_is_fixed_process():
    result = result_of(kiln(CALCINED | RAW))
    assert (reported(result)["Cli_total"], reported(result)["Q_CKD_total"]) == (150000, 3200)
    assert float(result["totals"]["by_type"]["fixed_process"]) == close_to(CALCINED_CO2 + RAW_CO2)


def test_organic_carbon_must_be_counted_once_and_only_once():
    assert gases(result_of(kiln(CALCINED))) == close_to({"CO2": CALCINED_CO2})
    assert warnings(kiln(CALCINED))["needed_to_file"] == "organic_carbon"
    assert not {"needed_to_file", "counted_twice"} & warnings(kiln(CALCINED), kiln(RAW)).keys()
    assert "counted_twice" in warnings(kiln(CALCINED | RAW), kiln(RAW))


def test_a_lost_month_is_never_replaced_unasked():
    lost = kiln(clinker([100, None, 300]))
    assert findings(result_of(lost)) == [("missing_value", "months.2.Cli")]
    at_capacity = result_of(lost | {"estimates": {"months.2.Cli": {"value": 560, "basis": "20 t a day × 28 days"}}})
    assert gases(at_capacity) == close_to({"CO2": 960 * PER_TONNE})
    assert at_capacity["sources"][0]["substituted"] == 1


def test_a_lost_month_may_take_the_next_month_of_operation_if_there_is_one():
    result = result_of(kiln(clinker([100, None, 0, 300]), lost_month="next"))
    assert gases(result) == close_to({"CO2": 700 * PER_TONNE})
    assert result["sources"][0]["substituted"] == 1
    assert findings(result_of(kiln(clinker([100, None]), lost_month="next"))) == [("missing_value", "months.2.Cli")]


def test_one_lost_dust_analysis_of_four_takes_the_year_s_highest():
    dust = {"quarters": rows(Q_CKD=10, CaO_CKD=[0.4, None, 0.42, 0.5], MgO_CKD=0)}
    assert gases(result_of(kiln(clinker([0]) | dust))) == close_to({"CO2": 10 * 1.82 * 0.785})


@pytest.mark.parametrize(("year", "warns"), [(2015, False), (2016, True)])
def test_a_non_calcined_content_of_zero_warns_from_2016(year, warns):
    assert ("default_withdrawn" in warnings(kiln(clinker([1000])), year=year)) is warns
    assert "default_withdrawn" not in warnings(kiln(CALCINED), year=year)


def test_a_non_calcined_content_above_the_total_is_refused():
    source = kiln({"months": rows(Cli=[10], CaO_Cli=0.65, MgO_Cli=0.02, MgO_NCC=0.03)})
    assert findings(result_of(source)) == [("out_of_range", "months.1.MgO_NCC")]


def test_organic_carbon_typed_in_per_cent_warns():
    assert warnings(kiln({"materials": [{"RM": 1000, "TOC_RM": 0.2}]}))["unusual_value"] == "materials.1.TOC_RM"


@pytest.mark.parametrize(("year", "is_told"), [(2013, True), (2014, False)])
def test_only_the_2013_edition_wants_kiln_fuels_apart(year, is_told):
    assert ("kiln_fuels_apart" in dict(findings(result_of(kiln(CALCINED), year=year), "notice"))) is is_told


def test_on_a_monitored_stack_the_fuel_is_subtracted():
    result = result_of(STACK | {"name": "Stack"}, WOOD | {"stack": "Stack"})
    assert float(result["totals"]["gases"]["CO2"]) == close_to(2100)
    assert float(result["totals"]["by_type"]["fixed_process"]) == close_to(2100 - WOOD_TONNES["CO2"])


def test_the_start_up_relief_is_not_for_fossil_fuel():
    assert findings(result_of(WOOD | {"fuel": "diesel"})) == [("method_not_allowed", "fuel")]
