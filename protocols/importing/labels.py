"""The periods and names that tell a list's rows apart."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction

from protocols.engine.periods import Span, span_of
from protocols.engine.rows import HOURS, Rows
from protocols.importing.periods import clocks_go_back, is_dated_hour

SECOND_TIME = " (2)"
# The template numbers the rows that no label tells apart.
POSITION = re.compile(r" ?⟨[0-9]+⟩$")


def joined(parts: dict[str, list[str]], main: list[str], role: str, year: int) -> list[str]:
    """One text for each row, from its period and the columns of its year, day and hour."""
    texts = main
    if "day" in parts or ("year" in parts and role == "month"):
        years, days = parts.get("year") or [str(year)] * len(main), parts.get("day") or [""] * len(main)
        texts = [month and f"{y} {month} {day}".strip() for y, month, day in zip(years, main, days, strict=True)]
    if "hour" in parts:
        hours = (
            f"{hour}:00" if hour.isdigit() else hour.removeprefix("1899-12-30 ").removeprefix("1899-12-31 ")
            for hour in parts["hour"]
        )
        texts = [f"{day.removesuffix(' 00:00')} {hour}".strip() for day, hour in zip(texts, hours, strict=True)]
    return texts


def filled_down(texts: list[str]) -> list[str]:
    """A heading for a group of rows is often written once, on its first."""
    last = ""
    return [last := text or last for text in texts]


def repeats(
    labels: list[str], rows: Rows, year: int, kinds: Sequence[object] | None = None
) -> Iterator[tuple[int, int]]:
    """Each row that repeats or overlaps another, with that other. Marks the hour that comes twice in November."""
    keys: Sequence[object] = (
        [label[:13] if is_dated_hour(label) else label for label in labels] if rows.name == HOURS.name else labels
    )
    keys = list(zip(keys, kinds, strict=True)) if kinds else keys
    if len(set(keys)) < len(keys):
        first: dict[object, int] = {}
        twice, day = dict[int, str](), clocks_go_back(year)
        for at, key in enumerate(keys):
            if not labels[at] or (earlier := first.setdefault(key, at)) == at:
                continue
            # Clocks that label an hour by its end repeat 2:00, or 0:00 once it is moved to its start.
            hour = labels[at][:13]
            if (
                hour in (f"{day} 00", f"{day} 01", f"{day} 02")
                and earlier not in twice
                and set(twice.values()) <= {hour}
            ):
                twice[earlier] = hour
                labels[at] = labels[at].removesuffix(SECOND_TIME) + SECOND_TIME
            else:
                yield at, earlier
    if rows.is_time:
        yield from overlaps(labels, year)


def overlaps(labels: list[str], year: int) -> Iterator[tuple[int, int]]:
    """A quarter among its months would count them twice."""
    if min(map(len, labels), default=0) > 10:
        return
    first = {label: at for at, label in reversed(list(enumerate(labels)))}
    days = {label[:10]: at for label, at in first.items() if is_dated_hour(label)}
    spans: list[tuple[Span, int]] = []
    for label, at in [*((label, at) for label, at in first.items() if not is_dated_hour(label)), *days.items()]:
        if (
            span := (Fraction(0), Fraction(1))
            if label == str(year) and len(set(map(len, first))) > 1
            else month_span(label)
        ):
            spans.append((span, at))
    end, holder = Fraction(0), 0
    for (start, stop), at in sorted(spans, key=lambda each: (each[0][0], -each[0][1])):
        if start < end:
            yield max(at, holder), min(at, holder)
        if stop > end:
            end, holder = stop, at


def month_span(label: str) -> Span | None:
    """In months of equal length, so that a day falls within its own month."""
    span = span_of(label)
    if span is None or len(label) != 10:
        return span
    day = (int(label[5:7]) - 1) * 31 + int(label[8:])
    return Fraction(day - 1, 12 * 31), Fraction(day, 12 * 31)
