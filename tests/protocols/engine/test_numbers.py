from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from protocols.engine.numbers import (
    AmbiguousNumber,
    UnreadableNumber,
    format_number,
    format_tonnes,
    plain,
    read_number,
    read_numbers,
    round_up,
)


@pytest.mark.parametrize(
    "written",
    [
        "1234.5",
        "1234,5",
        "1 234,5",
        "1\u00a0234,5",
        "1\u202f234.5",
        "1,234.5",
        "1.234,5",
        " +1234.50 ",
        "1.2345e3",
        "1,2345E+3",
        1234.5,
    ],
)
def test_a_number_is_read_however_it_is_spelt(written):
    assert read_number(written) == Decimal("1234.5")


@pytest.mark.parametrize(
    "written",
    [
        "",
        "abc",
        "12 t",
        "1,2,3",
        "12 34",
        "1_000",
        "NaN",
        "Infinity",
        "1e999",
        "٣",
        "5%",
        "1" * 70,
        True,
        None,
        [1],
        float("inf"),
    ],
)
def test_what_is_not_plainly_a_number_is_refused(written):
    with pytest.raises(UnreadableNumber):
        read_number(written)


def test_a_comma_before_three_digits_is_decimal_only_in_french():
    assert read_number("1,234", "fr") == Decimal("1.234")
    assert read_number("0,234", "en") == Decimal("0.234")
    with pytest.raises(AmbiguousNumber):
        read_number("1,234", "en")


@given(st.decimals(min_value=-(10**8), max_value=10**8, places=3))
def test_what_is_shown_reads_back_as_the_same_number(value):
    assert read_number(format_number(value, "fr"), "fr") == value
    assert read_number(format_number(value, "en", 3), "en") == value
    assert read_number(plain(value)) == value


@given(st.text(alphabet="0123456789 ,.-+eE\u00a0", max_size=12))
def test_any_text_is_either_a_finite_number_or_refused(written):
    try:
        number = read_number(written)
    except UnreadableNumber:
        return
    assert number.is_finite()


def test_tonnes_are_shown_to_the_kilogram_and_traces_keep_three_digits():
    assert format_tonnes(Decimal("16805.1425"), "fr") == "16\u00a0805,143"
    assert format_tonnes(Decimal("0.000012449"), "en") == "0.0000124"


def test_the_total_is_rounded_up_but_not_for_the_dust_of_a_division():
    assert round_up(Decimal("100.000001")) == 101
    assert round_up(Decimal("100.0000000000000000000000000000001")) == 100


@given(st.lists(st.from_regex(r"-?[0-9]{1,18}(\.[0-9]{0,33})?(\n1)?", fullmatch=True) | st.none(), max_size=4))
def test_a_column_is_read_exactly_as_its_cells_are(cells):
    def outcome(read):
        try:
            return list(map(str, read()))
        except UnreadableNumber as error:
            return type(error)

    assert outcome(lambda: read_numbers(cells)) == outcome(lambda: map(read_number, cells))
