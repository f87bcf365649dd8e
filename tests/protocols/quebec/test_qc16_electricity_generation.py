import pytest

from tests.protocols.support import Worked, by_row, close_to, findings, gases, result_of, rows

UNIT = {"P_n": 50, "MWh_n": 30000}


def generating(fuel, method, inputs, **more):
    return {"method": "QC.16.3.2", "fuel": fuel, "fuel_method": method, "inputs": inputs} | more


def gas_in_a_power_plant(gigajoules):
    return {"CO2": gigajoules * 49.01 / 1e3, "CH4": gigajoules * 12.79 / 1e6, "N2O": gigajoules * 1.279 / 1e6}


def diesel(gigajoules):
    return {"CO2": gigajoules * 69.53 / 1e3, "CH4": gigajoules * 3.473 / 1e6, "N2O": gigajoules * 10.44 / 1e6}


def inventory(**changes):
    still = dict.fromkeys(("Stock_start", "Stock_end", "HFC_purchases_acquisitions", "HFC_sales_disbursements"), 0)
    return {"method": "QC.16.5.1", "gas": "HFC-134a", "inputs": still | {"NC_start": 1, "NC_end": 1} | changes}


LOGS = {
    "new_units": rows(Q_NEW=[148.6], NC_NEW=143.2),
    "maintained_units": rows(Q_RECH=[84.3, 46.1], Q_RECO=[31.7, 12.4]),
    "retired_units": rows(NC_RET=[118.5], Q_RET=93.6),
}
LOGGED = (148.6 - 143.2 + 84.3 - 31.7 + 46.1 - 12.4 + 118.5 - 93.6) / 1000
BY_HOURS = generating(
    "natural_gas",
    "1-1",
    {"Fuel": 9000, "units": rows(P_n=[10, 20], MWh_n=[9000, 24000], h_op=[1000, 1500], Eff=[0.25, 0.5])},
    serves="shared_by_hours",
)
BY_ENERGY = generating(
    "diesel", "1-1", {"Fuel": 900, "units": rows(P_n=2, MWh_n=[800, 2400])}, serves="shared_by_energy"
)

WORKED = [
    Worked(
        "cogeneration",
        generating(
            "natural_gas",
            "1-2",
            {"periods": rows(Fuel=[4000, 5000], HHV=[37.9, 38.4]), "Heat_out": 9e7, "Heat_in": 1e6} | UNIT,
            cogeneration="topping",
            buys_heat="yes",
            heat_supplier="The mill next door",
        ),
        gas_in_a_power_plant(4000 * 37.9 + 5000 * 38.4),
    ),
    Worked("common meter", BY_HOURS, gas_in_a_power_plant(9000 * 38.32)),
    Worked("common tank", BY_ENERGY, diesel(900 * 38.30)),
    Worked(
        "monitored",
        {
            "method": "QC.16.3.1",
            "fuel": "natural_gas",
            "inputs": {"periods": rows(CO2=[8000, 9100]), "N_replaced": 3, "HI_A": 345000, "Fuel": 9000} | UNIT,
        },
        gas_in_a_power_plant(345000) | {"CO2": 17100},
    ),
    Worked("sorbent", {"method": "QC.16.3.3", "inputs": {"S": 1800}}, {"CO2": 1800 * 44 / 100}),
    Worked("geothermal", {"method": "QC.16.3", "inputs": {"Heat": 2684310} | UNIT}, {"CO2": 2684310 * 7.14 / 1000}),
    Worked(
        "geothermal, own factor",
        {
            "method": "QC.16.3",
            "factor_basis": "own",
            "inputs": {"Heat": 1000} | UNIT,
            "factors": {"EF": {"value": 5, "source": "Approved test"}},
        },
        {"CO2": 5},
    ),
    Worked(
        "inventory",
        inventory(
            Stock_start=0.3, Stock_end=0.2, HFC_purchases_acquisitions=0.45, HFC_sales_disbursements=0.12, NC_end=1.05
        ),
        {"HFC-134a": 0.1 + 0.45 - 0.12 - 0.05},
    ),
    Worked("logs", {"method": "QC.16.5.2", "gas": "HFC-134a", "inputs": LOGS}, {"HFC-134a": LOGGED}),
    Worked("blend", {"method": "QC.16.5.2", "gas": "HFC-32", "inputs": LOGS | {"w": 0.5}}, {"HFC-32": LOGGED / 2}),
]


def test_a_common_meter_is_shared_among_its_units():
    assert by_row(result_of(BY_HOURS), "f_unit") == close_to([0.4, 0.6])
    co2 = diesel(900 * 38.30)["CO2"]
    assert by_row(result_of(BY_ENERGY), "CO2_unit") == close_to([co2 / 4, co2 * 3 / 4])


def test_only_diesel_is_shared_by_energy():
    assert findings(result_of(BY_ENERGY | {"fuel": "natural_gas"})) == [("method_not_allowed", "serves")]


def test_a_verified_plant_takes_default_factors_for_diesel_only_as_a_start_up_fuel():
    source = generating("diesel", "1-1", {"Fuel": 10}, serves="described_elsewhere")
    assert findings(result_of(source, verified=True)) == [("method_not_allowed", "fuel")]
    start_up = source | {"start_up_fuel": "yes"}
    assert gases(result_of(start_up, verified=True)) == close_to(diesel(383))
    assert findings(result_of(start_up | {"fuel": "wood_waste"})) == [("method_not_allowed", "start_up_fuel")]


@pytest.mark.parametrize(
    ("fuel", "year", "warns"),
    [("anthracite", 2014, True), ("diesel", 2014, True), ("wood_waste", 2013, True), ("wood_waste", 2014, False)],
)
def test_the_stand_in_rule_on_default_factors_only_warns(fuel, year, warns):
    result = result_of(generating(fuel, "1-1", {"Fuel": 10} | UNIT), year=year)
    assert findings(result) == []
    assert (("method_not_allowed", "fuel_method") in findings(result, "warning")) is warns


def test_the_units_data_stop_a_filing_and_kilowatt_hours_are_noticed():
    def warnings(**unit):
        return findings(result_of(generating("natural_gas", "1-1", {"Fuel": 10} | unit)), "warning")

    assert warnings() == [("needed_to_file", "MWh_n"), ("needed_to_file", "P_n")]
    assert warnings(P_n=50, MWh_n=30000000) == [("unusual_value", "MWh_n")]


def test_gas_bought_to_charge_a_new_unit_is_not_emitted():
    assert gases(result_of(inventory(HFC_purchases_acquisitions="0.4", NC_end="1.4"))) == {"HFC-134a": 0}


def test_an_empty_log_is_not_taken_for_no_emissions():
    assert findings(result_of({"method": "QC.16.5.2", "gas": "HFC-32"})) == [("missing_value", "maintained_units")]


def test_each_source_has_its_emission_type():
    types = {case.title: case.result()["sources"][0]["lines"][0]["type"] for case in WORKED}
    assert (
        types.items()
        >= {"cogeneration": "combustion", "sorbent": "fixed_process", "geothermal": "other", "logs": "other"}.items()
    )
