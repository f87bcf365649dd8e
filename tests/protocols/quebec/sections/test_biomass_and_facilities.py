from tests.protocols.quebec.sections.samples import BARK, BOILER, KILN, in_sections, typed
from tests.protocols.support import findings, result_of


def test_biomass_co2_calls_for_the_biomass_used():
    assert in_sections(result_of(BOILER), "warning") == [("needed_to_file", "biomass")]
    assert in_sections(result_of(KILN), "warning") == []
    assert in_sections(result_of(KILN, biomass=[BARK]), "warning") == [("biomass_without_co2", "biomass")]


def test_biomass_adds_up_by_category_but_never_across_measures():
    result = result_of(BOILER, biomass=[BARK, BARK | {"measure": "t"}, BARK | {"quantity": "0.5"}])
    sums = [(each["measure"]["en"], each["quantity"]) for each in result["biomass"]["by_category"]]
    assert sums == [("t", "1600"), ("t, dry", "1600.5")]


def test_an_incomplete_row_gives_no_sum():
    result = result_of(BOILER, biomass=[BARK, BARK | {"quantity": None}])
    assert in_sections(result, "warning") == [("needed_to_file", "biomass.2.quantity")]
    assert result["biomass"]["by_category"] is None


def test_each_facility_has_its_own_totals_and_what_has_none_comes_last():
    result = result_of(typed("Trucks", CO2="7.5"), KILN, BOILER, year=2023)
    shown = [
        (each["name"], each["totals"]["unrounded_co2e"], each["totals"]["verifiable_co2e"])
        for each in result["facilities"]
    ]
    assert shown == [("North", "30000", "30000"), ("South", "9250", "6250"), (None, "7.5", "7.5")]
    assert findings(result, "warning") == [("no_facility", "facility")]
    assert result_of(typed("Trucks", CO2="7.5"))["facilities"] == []
