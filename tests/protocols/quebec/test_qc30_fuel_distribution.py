import pytest

from tests.protocols.support import Worked, close_to, findings, reported, result_of


def distributing(fuel, **inputs):
    return {"method": "QC.30.3", "fuel": fuel, "inputs": inputs}


def customer(delivered, **more):
    return {"name": "Mill", "contact": "Mill Inc., 1 Main Street", "Q_C": delivered} | more


def distributed(result):
    assert findings(result) == []
    return float(result["totals"]["fuel_distributed_co2e"])


WORKED = [
    Worked(
        "customers are subtracted",
        distributing("light_fuel_oil", Q_T=52300, Q_own=0, customers=[customer(8000), customer(140)]),
        {"CO2e": (52300 - 8140) * 2.735},
    ),
    Worked(
        "a total that the list confirms",
        distributing("natural_gas", Q_T=9000, Q_G=2500, Q_own=10, customers=[customer(2500)]),
        {"CO2e": 6500 * 1.889},
    ),
    Worked(
        "transport diesel is not subtracted",
        distributing("diesel", Q_T=1000, Q_own=0, customers=[customer(300, Q_transport=120)]),
        {"CO2e": (1000 - 180) * 2.790},
    ),
    Worked(
        "2013 subtracts other distributors",
        distributing("propane", Q_T=1000, Q_D=150, Q_G=0),
        {"CO2e": 850 * 1.544},
        {"year": 2013},
    ),
    Worked(
        "renewable share",
        distributing("motor_gasoline", Q_M=1000, Q_renewable=50, Q_exempt=10, Q_other=5, Q_own=0),
        {"CO2e": 935 * 2.361},
        {"year": 2016},
    ),
]


def test_fuel_distributed_stays_out_of_the_total_and_is_reported_with_and_without_covered_customers():
    result = result_of(WORKED[0].source)
    assert (float(result["totals"]["co2e"]), result["totals"]["gases"]) == (0, {})
    assert reported(result).items() >= {"Q_T": 52300, "Q": 44160}.items()


def test_a_deduction_without_its_customers_calculates_but_cannot_be_filed():
    result = result_of(distributing("propane", Q_T=100, Q_G=40, Q_own=0))
    assert distributed(result) == close_to(60 * 1.544)
    assert findings(result, "warning") == [("needed_to_file", "customers")]


@pytest.mark.parametrize(
    ("inputs", "error"),
    [
        ({"Q_T": 100, "Q_G": None}, ("missing_value", "Q_G")),
        ({"Q_T": 100, "Q_G": 101}, ("out_of_range", "Q_T")),
        ({"Q_T": 100, "Q_own": 101}, ("out_of_range", "Q_own")),
        ({"Q_T": 100, "Q_D": 1}, ("unknown_input", "Q_D")),
        ({"Q_M": 100, "Q_renewable": 101, "Q_exempt": 0}, ("out_of_range", "Q_M")),
        ({"Q_T": 100, "customers": [customer(5, Q_transport=6)]}, ("out_of_range", "customers.1.Q_transport")),
    ],
)
def test_impossible_quantities_are_refused(inputs, error):
    assert findings(result_of(distributing("diesel", **inputs))) == [error]


def test_propane_is_shown_as_corrected_in_2013_only():
    for year, forms in ((2013, ["1.544 t CO2e/1000 m3"]), (2014, [])):
        source = distributing("propane", Q_T=1, **({"Q_D": 0} if year == 2013 else {}))
        assert [each["printed_form"] for each in result_of(source, year=year)["sources"][0]["provenance"]] == forms


def test_liquefied_gas_exists_from_2014_with_a_warning():
    source = distributing("liquefied_natural_gas", Q_T=10, Q_own=0)
    assert findings(result_of(source, year=2013)) == [("unknown_input", "fuel")]
    assert [code for code, _ in findings(result_of(source), "warning")] == ["doubtful_factor"]


def test_after_2016_the_table_warns_and_the_current_factor_can_be_given():
    source = distributing("diesel", Q_T=100, Q_own=0)
    current = source | {"factors": {"EF": {"value": "2.9", "source": "Current table"}}}
    assert findings(result_of(source, year=2017), "warning") == [("outdated_factor", "factors.EF.value")]
    assert findings(result_of(current, year=2017), "warning") == []
    assert distributed(result_of(current, year=2017)) == close_to(290)
    assert findings(result_of(current, year=2016)) == [("method_not_allowed", "factors.EF.value")]


def test_after_2016_a_fuel_that_our_table_lacks_needs_its_factor():
    source = distributing("other_liquid", Q_T=100)
    assert findings(result_of(source, year=2017)) == [("missing_value", "factors.EF.value")]
    assert findings(result_of(source, year=2016)) == [("unknown_input", "fuel")]


@pytest.mark.parametrize(
    ("year", "kilolitres", "must_report", "must_verify"),
    [
        (2014, "8960", False, False),
        (2014, "8961", True, True),
        (2015, "0.2", False, False),
        (2015, "0.201", True, False),
        (2015, "8961", True, True),
        (2016, "0.2", False, False),
        (2016, "0.201", True, True),
    ],
)
def test_a_distributor_reports_from_25000_tonnes_then_from_200_litres(year, kilolitres, must_report, must_verify):
    thresholds = result_of(distributing("diesel", Q_T=kilolitres), year=year)["thresholds"]
    assert (thresholds["reporting"], thresholds["verification"]) == (must_report, must_verify)


def test_the_200_litres_are_of_all_fuels_before_covered_customers_are_subtracted():
    sources = (distributing(fuel, Q_T="0.15", Q_G="0.15") for fuel in ("propane", "light_fuel_oil"))
    tests = result_of(*sources, year=2015)["thresholds"]["tests"]
    assert [test["label"]["en"] for test in tests if test["reached"]] == [
        "Reporting threshold for litres of fuel distributed (s. 6.1), more than 200 litres"
    ]
