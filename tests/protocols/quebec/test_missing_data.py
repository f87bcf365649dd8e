import pytest

from tests.protocols.support import close_to, findings, gases, result_of, rows


def peat(heat_values, fuel=100, **more):
    periods = rows(Fuel=fuel, HHV=heat_values, **({"period": more.pop("period")} if "period" in more else {}))
    return {"method": "QC.1.3.2", "fuel": "peat", "inputs": {"periods": periods}} | more


def replacements(source):
    result = result_of(source)
    assert findings(result) == []
    return {each["address"]: float(each["value"]) for each in result["sources"][0]["trace"]["replacements"]}


def test_a_gap_at_either_end_of_the_year_takes_the_nearest_value():
    assert replacements(peat([None, 9.1] + [9.5] * 10)) == {"periods.1.HHV": 9.1}
    assert replacements(peat([9.5] * 10 + [9.2, None])) == {"periods.12.HHV": 9.2}


def test_a_rate_of_exactly_three_quarters_is_on_the_second_rung():
    assert set(replacements(peat([None] * 3 + [9.1] * 8 + [9.9])).values()) == {9.9}


def test_a_rate_of_exactly_nine_tenths_is_on_the_first_rung():
    source = peat([9, None, 10] + [11] * 7 + [None, None], fuel=[100] * 10 + [0, 0])
    assert replacements(source) == {"periods.2.HHV": 9.5}


def test_an_idle_row_needs_no_sample_and_lowers_the_requirement():
    result = result_of(peat([9] * 6 + [None] * 6, fuel=[100] * 6 + [0] * 6))
    assert gases(result)["CO2"] == close_to(600 * 9 * 0.103)
    assert (result["sources"][0]["substituted"], result["findings"]) == (0, [])


def test_leaving_rows_out_lowers_no_requirement():
    assert findings(result_of(peat([9] * 8)), "warning") == [("too_few_samples", "periods")]
    assert findings(result_of(peat([9] * 8 + [None]))) == [("history_needed", "periods.9.HHV")]


def test_an_idle_quarter_excuses_its_three_months_once_it_is_labelled():
    source = peat([9, 9, 9, None], fuel=[100, 100, 100, 0], period=[f"2014-T{n}" for n in range(1, 5)])
    assert "3 of the 9 samples" in result_of(source)["findings"][0]["message"]


def test_neighbours_are_those_of_the_calendar_not_of_the_list():
    months = [1, 12, 2, 11, 3, 10, 4, 9, 5, 8, 6, 7]
    source = peat([None if month == 2 else 8 + month / 10 for month in months], period=[f"2014-{m:02}" for m in months])
    assert replacements(source) == {"periods.3.HHV": 8.2}


def test_a_zero_typed_for_a_missing_sample_is_refused_unless_the_row_is_idle():
    assert findings(result_of(peat([9] * 11 + [0]))) == [("out_of_range", "periods.12.HHV")]
    assert findings(result_of(peat([9] * 11 + [0], fuel=[100] * 11 + [0]))) == []


def test_history_never_includes_a_replaced_value():
    result = result_of(peat([9.4] * 6 + [None] * 6, history={"HHV": 11}))
    assert result["sources"][0]["highest"] == {"HHV": "9.4"}


def test_a_missing_quantity_takes_a_documented_estimate_and_counts_as_replaced():
    source = peat([9] * 12, fuel=[100] * 11 + [None])
    assert findings(result_of(source)) == [("missing_value", "periods.12.Fuel")]
    estimate = {"value": "80", "basis": "From steam output"}
    assert replacements(source | {"estimates": {"periods.12.Fuel": estimate}}) == {"periods.12.Fuel": 80}


@pytest.mark.parametrize(
    ("estimates", "expected"),
    [
        ({"periods.12.Fuel": {"value": 80}}, ("missing_value", "estimates.periods.12.Fuel.basis")),
        ({"periods.12.Fuel": {"value": -1, "basis": "x"}}, ("out_of_range", "estimates.periods.12.Fuel.value")),
        ({"periods.11.Fuel": {"value": 80, "basis": "x"}}, ("unknown_input", "estimates.periods.11.Fuel")),
    ],
)
def test_an_estimate_needs_a_basis_a_possible_value_and_a_gap(estimates, expected):
    assert expected in findings(result_of(peat([9] * 12, fuel=[100] * 11 + [None], estimates=estimates)))
