"""Reading, rounding and writing decimals: the same way for every form, file, screen and PDF."""

import re
from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_HALF_UP, Context, Decimal, InvalidOperation, localcontext
from typing import Any

ARITHMETIC = Context(prec=34)
WIDE = Context(prec=200, rounding=ROUND_HALF_UP)
ZERO, ONE = Decimal(0), Decimal(1)
# A blank that the calculation can do without, such as the heat value of an idle month. It spreads through arithmetic
# until a zero quantity absorbs it, so it can never pass for a figure.
BLANK = Decimal("NaN")

LONGEST_NUMBER = 60
LARGEST_EXPONENT = 15
SMALLEST_EXPONENT = -30
SHOWN_DIGITS = 12

SPACES = re.compile(r"[ \u00a0\u2007\u2009\u202f]")
PLAIN = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?")
# Too short to be oversized. One match over a whole column costs far less than one for each cell.
SHORT_PLAIN_LINES = re.compile(r"(?:-?[0-9]{1,15}(?:\.[0-9]{1,30})?+\n)*+")
DECIMAL_COMMA = re.compile(r"[+-]?[0-9]*,[0-9]+(?:[eE][+-]?[0-9]{1,3})?")
EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")
GROUPED_BY = {
    " ": re.compile(r"[+-]?[1-9][0-9]{0,2}(?: [0-9]{3})+(?:[.,][0-9]+)?"),
    ",": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?"),
    ".": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]+)?"),
}


class UnreadableNumber(ValueError):
    pass


class AmbiguousNumber(UnreadableNumber):
    """`1,234`: a thousand and more in English, one and a bit in French."""


class OversizedNumber(UnreadableNumber):
    pass


def read_number(value: object, language: str | None = None) -> Decimal:
    """Read a number as people write it. Only in French is the comma of `1,234` known to be a decimal one."""
    if isinstance(value, str):
        number = Decimal(value if PLAIN.fullmatch(value) else plain_spelling(value, language))
    elif isinstance(value, Decimal | int | float) and not isinstance(value, bool):
        number = Decimal(repr(value) if isinstance(value, float) else value)
    else:
        raise UnreadableNumber(value)
    if not number.is_finite():
        raise UnreadableNumber(value)
    if not number:
        return ZERO
    if not SMALLEST_EXPONENT <= number.adjusted() <= LARGEST_EXPONENT or len(str(number)) > LONGEST_NUMBER:
        raise OversizedNumber(value)
    return number


def read_numbers(values: Sequence[Any]) -> list[Decimal]:
    """`read_number` of each."""
    try:
        lines = "\n".join(values) + "\n"
    except TypeError:
        lines = ""
    if lines.count("\n") == len(values) and SHORT_PLAIN_LINES.fullmatch(lines):
        return [number or ZERO for number in map(Decimal, values)]
    return list(map(read_number, values))


def plain_spelling(written: str, language: str | None) -> str:
    text = SPACES.sub(" ", written).strip().replace("−", "-")
    if EITHER_WAY.fullmatch(text) and language != "fr":
        raise AmbiguousNumber(written)
    if PLAIN.fullmatch(text) or DECIMAL_COMMA.fullmatch(text):
        return text.replace(",", ".")
    for separator, pattern in GROUPED_BY.items():
        if pattern.fullmatch(text):
            return text.replace(separator, "").replace(",", ".")
    raise UnreadableNumber(written)


def plain(value: Decimal) -> str:
    """The spelling in results: every digit, no exponent, no trailing zero."""
    return format(value.normalize(WIDE), "f") if value else "0"


def settled(value: Decimal) -> Decimal:
    """A division leaves dust in the 34th digit, which must not cost a tonne."""
    return value.quantize(Decimal("1e-18"), context=WIDE)


def round_up(value: Decimal) -> Decimal:
    return settled(value).to_integral_value(ROUND_CEILING)


def apportion(whole: Decimal, parts: Sequence[Decimal]) -> list[Decimal]:
    """Parts of `whole`, made to add up to it exactly: the largest takes the dust of the last digit."""
    last_digit = ONE.scaleb(max(each.adjusted() for each in (whole, *parts)) - ARITHMETIC.prec + 1)
    exact = [part.quantize(last_digit, context=WIDE) for part in parts]
    largest = max(range(len(exact)), key=lambda index: abs(exact[index]))
    with localcontext(WIDE):
        exact[largest] += whole - sum(exact, ZERO)
    return exact


def format_number(value: Decimal, language: str, places: int | None = None) -> str:
    """With no `places`, up to 12 significant digits."""
    try:
        wanted = max(SHOWN_DIGITS - value.adjusted() - 1, 0) if places is None else places
        rounded = value.quantize(Decimal(1).scaleb(-wanted), context=WIDE)
    except InvalidOperation:
        return str(value)
    text = format(rounded.normalize(WIDE) if places is None else rounded, ",f")
    text = text.replace("-", "−" if rounded else "")
    return text if language == "en" else text.replace(",", "\u00a0").replace(".", ",")


def format_tonnes(value: Decimal, language: str) -> str:
    """To the kilogram; a trace of a potent gas keeps three significant digits."""
    places = min(max(3, 2 - value.adjusted()), 12) if value else 0
    return format_number(value, language, places)
