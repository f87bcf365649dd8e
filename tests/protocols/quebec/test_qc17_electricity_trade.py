from dataclasses import replace
from decimal import Decimal

import pytest

from protocols.engine import Law
from protocols.engine.tables import Amendment
from protocols.quebec.qc01_combustion.tables import HEAT_VALUES
from protocols.quebec.qc17_electricity_trade.tables import FUEL_FACTORS
from tests.protocols.support import Worked, close_to, findings, result_of, rows

PLANT = {"power_plant": "Riverside station, 1 Dam Road"}


def importing(inputs, **more):
    return {"method": "QC.17.3.1", "inputs": inputs} | more


def exporting(inputs, **more):
    return {"method": "QC.17.3.2", "inputs": inputs} | more


def per_gigajoule(co2, ch4, n2o):
    return (co2 * 1000 + ch4 * 21 + n2o * 310) / 1e6


def burning(fuels, quantities):
    return importing({"fuels": rows(fuel=fuels, Q=quantities), "MWh_imp": 83760, "MWh_n": 912340}, **PLANT)


PLANT_EMISSIONS = (
    186420 * 38.32 * per_gigajoule(49.01, 12.79, 1.279)
    + 7314.6 * 42.50 * per_gigajoule(73.51, 0.800, 1.506)
    + 5000 * 27.70 * per_gigajoule(86.3, 22 / 27.70, 32 / 27.70)
)

WORKED = [
    Worked(
        "17-1",
        importing({"GHG_i": 1284630, "MWh_imp": 146280, "MWh_n": 2973450}, **PLANT),
        {"CO2e": 1284630 * 146280 / 2973450},
    ),
    Worked(
        "17-2",
        burning(["natural_gas", "residual_fuel_oil", "anthracite"], [186420, 7314.6, 5000]),
        {"CO2e": PLANT_EMISSIONS * 83760 / 912340},
    ),
    Worked("17-3", importing({"MWh_imp": 1000}, market="pjm", jurisdiction="Ohio"), {"CO2e": 660}),
    Worked(
        "17-3 unidentifiable",
        importing({"MWh_imp": 1000}, factor_basis="unidentifiable", jurisdiction="Ontario"),
        {"CO2e": 999},
    ),
    Worked(
        "17-3 hydro",
        importing({"MWh_imp": 1000}, factor_basis="non_emitting", jurisdiction="Labrador", **PLANT),
        {"CO2e": 0},
    ),
    Worked(
        "17-4",
        exporting({"GHG_t": 684320, "MWh_exp": 127640, "MWh_n": 1538270}, market="new_brunswick", **PLANT),
        {"CO2e": 684320 * 127640 / 1538270 - 127640 * 0.444},
    ),
    Worked("17-5", exporting({"MWh_exp": 2846310}, market="ny_iso"), {"CO2e": 2846310 * (0.002 - 0.304)}),
    Worked(
        "17-5 unidentifiable",
        exporting({"MWh_exp": 1000}, factor_basis="unidentifiable", jurisdiction="Maine"),
        {"CO2e": 2},
    ),
]


@pytest.mark.parametrize(("year", "factor"), [(2013, 0.130), (2014, 0.098), (2015, 0.098), (2016, 0.077)])
def test_each_year_takes_its_own_table(year, factor):
    result = result_of(importing({"MWh_imp": 1}, market="ontario"), year=year)
    assert float(result["totals"]["electricity_acquired_co2e"]) == factor


def test_a_row_that_the_2013_order_does_not_print_is_shown_as_a_stand_in_that_year_only():
    for year, expected in ((2013, ["reconstructed"]), (2014, [])):
        source = result_of(importing({"MWh_imp": 1}, market="ny_iso"), year=year)["sources"][0]
        assert (float(source["co2e"]), [each["provenance"] for each in source["provenance"]]) == (0.304, expected)


def test_after_2016_the_table_warns_and_the_current_factor_can_be_given():
    source = importing({"MWh_imp": 1000}, market="ontario")
    assert findings(result_of(source, year=2022), "warning") == [("outdated_factor", "factors.EF_D.value")]
    result = result_of(source | {"factors": {"EF_D": {"value": "0.03", "source": "Current table"}}}, year=2022)
    assert (findings(result, "warning"), float(result["sources"][0]["co2e"])) == ([], 30)


def test_with_no_market_the_filer_must_say_which_factor_applies():
    assert findings(result_of(importing({"MWh_imp": 1}))) == [("missing_value", "factor_basis")]


def test_avoided_emissions_are_not_set_against_imports_nor_in_the_total():
    result = result_of(importing({"MWh_imp": 50000}, market="ny_iso"), exporting({"MWh_exp": 90000}, market="ny_iso"))
    totals = result["totals"]
    assert [float(totals[f"{key}co2e"]) for key in ("", "electricity_acquired_", "electricity_exported_")] == close_to(
        [0, 15200, -27180]
    )
    assert findings(result, "warning") == []
    assert (result["thresholds"]["reporting"], result["thresholds"]["verification"]) == (True, False)


def test_an_importer_of_25000_tonnes_reaches_the_verification_threshold():
    assert result_of(importing({"MWh_imp": 90000}, market="ny_iso"))["thresholds"]["verification"]


def test_a_fuel_with_no_factor_for_a_gas_asks_for_one():
    assert findings(result_of(burning(["still_gas"], [10]))) == [("missing_value", "fuels.1.EF_CH4")]


def test_the_fuel_factors_keep_their_provenance():
    def stand_ins(fuel):
        return len(result_of(burning([fuel], [10]))["sources"][0]["provenance"])

    assert (stand_ins("diesel"), stand_ins("peat"), stand_ins("natural_gas")) == (0, 0, 2)


def test_production_in_gigawatt_hours_is_noticed():
    result = result_of(importing({"GHG_i": 1284630, "MWh_imp": 146280, "MWh_n": 2973}, **PLANT))
    assert findings(result, "warning") == [("unusual_value", "MWh_imp"), ("unusual_value", "MWh_n")]


def test_the_printed_warming_potentials_are_kept_from_2021_with_a_notice():
    result = result_of(WORKED[1].source, year=2021)
    assert float(result["sources"][0]["co2e"]) == close_to(WORKED[1].tonnes["CO2e"])
    assert [code for code, _ in findings(result, "notice")] == ["printed_potentials"]


def test_the_fuel_factors_follow_an_amendment_to_the_tables_of_qc1():
    diesel = replace(Law(2020, 2016).rows(HEAT_VALUES)["diesel"], values={"HHV": Decimal(39)}, since=2020)
    amendments = [Amendment(HEAT_VALUES, 2020, {"diesel": diesel}, diesel.basis)]
    values = [Law(year, 2016, amendments).value(FUEL_FACTORS, "diesel", "HHV") for year in (2019, 2020)]
    assert values == [Decimal("38.30"), 39]
