from decimal import Decimal

import pytest

from tests.protocols.quebec.sections.samples import BOILER, KILN, capture, in_sections, typed
from tests.protocols.support import result_of


def totals_with(*captured, year=2023):
    result = result_of(KILN, BOILER, year=year, captured=list(captured))
    assert in_sections(result) == []
    return result["totals"]


def test_captured_gas_leaves_the_total_its_gas_and_its_type_once():
    totals = totals_with(capture("Kiln", "1000.5"))
    assert (totals["co2e"], totals["unrounded_co2e"], totals["gases"]["CO2"]) == ("38250", "38249.5", "37999.5")
    assert totals["by_type"] == {"fixed_process": "28999.5", "combustion": "6250", "other": "0"}
    assert (totals["verifiable_co2e"], totals["captured_co2e"]) == ("35249.5", "1000.5")


def test_a_mixed_stream_is_deducted_in_proportion_so_that_its_biomass_part_is_not_deducted_twice():
    totals = totals_with(capture("Boiler", "900"))
    assert (totals["co2e"], totals["biomass_combustion_co2"]) == ("38350", "2700")
    assert (totals["verifiable_co2e"], totals["by_type"]["combustion"]) == ("35650", "5650")


def test_captured_biomass_co2_leaves_the_emissions_to_be_verified_as_they_were():
    totals = totals_with(capture("Boiler", "900", category="biomass_combustion_co2"))
    assert (totals["co2e"], totals["biomass_combustion_co2"], totals["verifiable_co2e"]) == ("38350", "2100", "36250")


@pytest.mark.parametrize(("year", "verifiable", "eliminated"), [(2013, "36126", "0"), (2014, "36210", "84")])
def test_eliminated_gas_stays_to_be_verified_from_2014(year, verifiable, eliminated):
    totals = totals_with(capture("Boiler", "4", "CH4", "eliminated"), year=year)
    assert (totals["co2e"], totals["gases"]["CH4"]) == ("39126", "6")
    assert (totals["verifiable_co2e"], totals["eliminated_co2e"]) == (verifiable, eliminated)
    assert sum(map(Decimal, totals["by_type"].values())) == Decimal(verifiable)


def test_a_landfills_flared_methane_never_enters_the_emissions_to_be_verified():
    landfill = typed("Landfill", "other", CH4="1000") | {"activity": "landfill"}
    totals = result_of(landfill, year=2023, captured=[capture("Landfill", "700", "CH4", "eliminated")])["totals"]
    assert (totals["co2e"], totals["excluded_co2e"], totals["verifiable_co2e"]) == ("7500", "7500", "0")
    assert totals["eliminated_co2e"] == "0"


def test_gas_that_the_source_already_leaves_out_is_reported_but_not_deducted():
    result = result_of(KILN, captured=[capture("Kiln", "50000", already_deducted="yes")])
    assert (result["totals"]["co2e"], result["captured"]["gases"]) == ("30000", {"CO2": "50000"})


def test_all_of_a_sources_gas_may_be_captured_in_parts_that_do_not_divide_evenly():
    totals = totals_with(capture("Boiler", "1000"), capture("Boiler", "7999"), capture("Boiler", "1"))
    assert totals["co2e"] == "30250"


def test_the_thresholds_and_the_facilities_follow_the_deduction():
    result = result_of(KILN, captured=[capture("Kiln", "20000.1")])
    assert (result["thresholds"]["reporting"], result["thresholds"]["verification"]) == (False, False)
    assert result["facilities"][0]["totals"]["unrounded_co2e"] == "9999.9"
    assert result["captured"]["sources"] == [{"name": "Kiln", "gases": {"CO2": "9999.9"}}]


@pytest.mark.parametrize(
    ("captured", "expected"),
    [
        ([capture("Kiln", "30000.001")], ("out_of_range", "captured.1.tonnes")),
        ([capture("Kiln", "20000"), capture("Kiln", "10001")], ("out_of_range", "captured.2.tonnes")),
        ([capture("Boiler", "3001", category="biomass_combustion_co2")], ("out_of_range", "captured.1.tonnes")),
        ([capture("Kiln", "1", "N2O")], ("out_of_range", "captured.1.gas")),
        ([capture("Kiln", "1", category="combustion")], ("out_of_range", "captured.1.category")),
        ([capture("Kiln", "-1")], ("out_of_range", "captured.1.tonnes")),
        ([capture("Kiln", None)], ("missing_value", "captured.1.tonnes")),
        ([capture("Kiln", "1,234")], ("not_a_number", "captured.1.tonnes")),
        ([capture("Furnace", "1")], ("unknown_input", "captured.1.source")),
        ([capture("Kiln", "1", already_deduced="yes")], ("unknown_input", "captured.1.already_deduced")),
        ({"source": "Kiln"}, ("invalid_document", "captured")),
    ],
)
def test_a_deduction_that_cannot_be_made_leaves_no_total(captured, expected):
    result = result_of(KILN, BOILER, captured=captured)
    assert (in_sections(result), result["totals"]) == ([expected], None)


def test_the_same_tonnes_under_two_operations_are_questioned():
    result = result_of(KILN, captured=[capture("Kiln", "500", operation="captured"), capture("Kiln", "500.0")])
    assert in_sections(result, "warning") == [("deducted_twice", "captured.2.tonnes")]


def test_a_site_is_needed_to_file_but_not_to_calculate():
    result = result_of(KILN, captured=[capture("Kiln", "500", site="")])
    [finding] = [each for each in result["findings"] if each["section"]]
    assert (finding["code"], finding["field"], finding["row"]) == ("needed_to_file", "site", 1)
    assert result["totals"]["co2e"] == "29500"
