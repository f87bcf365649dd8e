"""What a row's `period` label says of the calendar, and how many samples the year then requires."""

import re
from calendar import monthrange
from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from math import ceil, floor

LABEL = re.compile(
    r"(?P<year>[0-9]{4})-(?:(?P<part>[QTHS])(?P<nth>[1-4])|(?P<month>[0-9]{2})(?:-(?P<day>[0-9]{2}).*)?)"
)
PARTS_IN_A_YEAR = {"Q": 4, "T": 4, "H": 2, "S": 2}

Span = tuple[Fraction, Fraction]  # of the year


def stated_year(label: str) -> int | None:
    return int(label[:4]) if LABEL.fullmatch(label) else None


def span_of(label: str) -> Span | None:
    """Reads 2024-03, 2024-Q1 (or T1), 2024-H1 (or S1), and 2024-03-15 with or without a time."""
    if not (found := LABEL.fullmatch(label)):
        return None
    if found["day"]:
        try:
            day = date(int(found["year"]), int(found["month"]), int(found["day"]))
        except ValueError:
            return None
        nth, parts = day.timetuple().tm_yday, date(day.year, 12, 31).timetuple().tm_yday
    else:
        nth, parts = (int(found["nth"]), PARTS_IN_A_YEAR[found["part"]]) if found["part"] else (int(found["month"]), 12)
    return (Fraction(nth - 1, parts), Fraction(nth, parts)) if 1 <= nth <= parts else None


def spans_of(labels: Sequence[str]) -> list[Span] | None:
    spans = []
    for label in labels:
        if (span := span_of(label)) is None:
            return None
        spans.append(span)
    return spans


def samples_required(per_year: int, running: Sequence[bool], spans: Sequence[Span] | None) -> int:
    """The year's sampling periods, less those wholly idle. A row left out is not known to be idle."""
    if not any(running):
        return 0
    if all(running):
        return per_year
    if spans is None:
        if len(running) < per_year:
            return per_year - running.count(False)
        return len({row * per_year // len(running) for row, is_running in enumerate(running) if is_running})
    busy = {span for span, is_running in zip(spans, running, strict=True) if is_running}
    idle: list[list[Fraction]] = []
    for start, end in sorted(set(spans) - busy):
        if idle and start <= idle[-1][1]:
            idle[-1][1] = max(idle[-1][1], end)
        else:
            idle.append([start, end])
    excused = sum(max(floor(end * per_year) - ceil(start * per_year), 0) for start, end in idle)
    return max(per_year - excused, 1)


def months_after(day: date, months: int) -> date:
    """The same day of the month, or the last of a shorter month."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))
