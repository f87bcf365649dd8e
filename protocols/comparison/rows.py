"""Finds which row of a list became which, so that an inserted row does not make all the later ones differ."""

from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Sequence
from itertools import groupby, product, zip_longest
from typing import Any

from rapidfuzz.distance import Levenshtein

from protocols.comparison.canonical import Unordered, sealed

# Past this many pairs, rows are no longer weighed each against each.
MOST_PAIRS = 40_000
Pair = tuple[int | None, int | None]


def differing_rows(before: list[Any], after: list[Any], named_by: str) -> Iterator[Pair]:
    """Indexes in each list. None on one side is a row added or removed; rows that are the same are left out."""
    codes: dict[str, int] = {}
    old, new = ([codes.setdefault(repr(sealed(row)), len(codes)) for row in rows] for rows in (before, after))
    is_ordered = not (isinstance(before, Unordered) and isinstance(after, Unordered))
    for gone, come in stretches(old, new) if is_ordered else [(unshared(old, new), unshared(new, old))]:
        pairs = paired({i: before[i] for i in gone}, {j: after[j] for j in come}, named_by, is_ordered)
        yield from sorted(pairs, key=lambda pair: (pair[0] or 0, 0) if pair[1] is None else (pair[1], 1))


def stretches(old: list[int], new: list[int]) -> Iterator[tuple[Sequence[int], Sequence[int]]]:
    for is_same, run in groupby(Levenshtein.opcodes(old, new, score_hint=64), key=lambda step: step.tag == "equal"):
        if not is_same:
            steps = list(run)
            yield range(steps[0].src_start, steps[-1].src_end), range(steps[0].dest_start, steps[-1].dest_end)


def unshared(own: list[int], other: list[int]) -> list[int]:
    spare, left = Counter(other), []
    for index, code in enumerate(own):
        spare[code] -= 1
        if spare[code] < 0:
            left.append(index)
    return left


def paired(gone: dict[int, Any], come: dict[int, Any], named_by: str, is_ordered: bool) -> Iterator[Pair]:
    """By name, then by likeness; in a series, what is left goes by position."""
    by_name: dict[str, deque[int]] = defaultdict(deque)
    for index, row in gone.items():
        if name := name_of(row, named_by):
            by_name[name].append(index)
    for index, row in list(come.items()):
        if namesakes := by_name.get(name_of(row, named_by)):
            del gone[namesakes[0]], come[index]
            yield namesakes.popleft(), index
    if not (is_ordered and len(gone) == len(come)) and len(gone) * len(come) <= MOST_PAIRS:
        scores = sorted((-likeness(gone[i], come[j]), abs(i - j), i, j) for i, j in product(gone, come))
        for score, _, old, new in scores:
            if -score >= 50 and old in gone and new in come:
                del gone[old], come[new]
                yield old, new
    if is_ordered:
        yield from zip_longest(gone, come)
    else:
        yield from [*((index, None) for index in gone), *((None, index) for index in come)]


def name_of(row: Any, named_by: str) -> str:
    name = row.get(named_by) if isinstance(row, dict) else None
    return name if isinstance(name, str) else ""


def likeness(one: Any, other: Any) -> int:
    """The percentage of the fuller row's cells that both share."""
    if not (isinstance(one, dict) and isinstance(other, dict) and one and other):
        return 0
    return 100 * sum(other.get(key) == value for key, value in one.items()) // max(len(one), len(other))
