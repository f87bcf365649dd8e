"""Lays the rows that were read over those that a source already has.

What a file gives replaces what was there. The columns and lists that it does not give stay, row by row.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from protocols.engine.findings import NOTICE, Findings, Place, quoted
from protocols.engine.layout import Level
from protocols.engine.periods import spans_of
from protocols.engine.text import Text, join
from protocols.forms.long_lists import Row
from protocols.importing.headings import lineage, list_name
from protocols.importing.labels import POSITION, repeats
from protocols.importing.matching import Reading

IN_TWO_TABLES = Text(
    "{label} is given in two tables, or overlaps a period of another.",
    "{label} figure dans deux tableaux ou chevauche une période d’un autre.",
)
CANNOT_PAIR = Text(
    "Two tables give different columns for {rows}. Each row needs its own period or name, to pair them.",
    "Deux tableaux donnent des colonnes différentes pour {rows}. Chaque ligne doit avoir sa période ou son nom, pour "
    "les apparier.",
)
REPLACED = Text("Rows already entered, now replaced: {count}.", "Lignes déjà saisies, maintenant remplacées : {count}.")
KEPT = Text(
    "The file does not give {names}. What was already entered is kept.",
    "Le fichier ne donne pas {names}. Ce qui était déjà saisi est conservé.",
)
ROWS_KEPT = Text(
    "Rows that are not in the file are kept for their other values: {count}. Remove those that no longer count.",
    "Lignes absentes du fichier, conservées pour leurs autres valeurs : {count}. Retirez celles qui ne comptent plus.",
)
LOST = Text(
    "The file does not give {names}, and its rows match none of those already entered. Those values are removed.",
    "Le fichier ne donne pas {names}, et ses lignes ne correspondent à aucune de celles déjà saisies. Ces valeurs sont "
    "retirées.",
)
ESTIMATE_DROPPED = Text(
    "The estimate of {address} is removed: the file gives a reading, or no longer has its row.",
    "L’estimation de {address} est retirée : le fichier donne un relevé ou n’a plus cette ligne.",
)


def rows_in(row: Mapping[str, Any], name: str) -> list[Row]:
    rows = row.get(name)
    return [each for each in rows if isinstance(each, dict)] if isinstance(rows, list) else []


def label_in(row: Row, level: Level) -> str:
    return str(row.get(level.rows.label_key) or "").strip() if level.rows else ""


def identities(rows: list[Row], level: Level) -> list[str]:
    """Each row's label; with its position, where the label alone would not single it out."""
    labels = [label_in(row, level) for row in rows]
    counts = Counter(labels)
    return [label if counts[label] == 1 else f"{label} ⟨{n}⟩".strip() for n, label in enumerate(labels, 1)]


def pairing_keys(level: Level, *lists: list[Row]) -> list[list[str]]:
    """What pairs the rows of one list with those of another: their labels or, with none, their choices."""
    choices = [["/".join(str(row.get(key) or "") for key in level.choices) for row in rows] for rows in lists]
    has_labels = any(label_in(row, level) for rows in lists for row in rows)
    if not has_labels and all(all(each) and len(set(each)) == len(each) for each in choices):
        return choices
    return [identities(rows, level) for rows in lists]


@dataclass
class Merger:
    layout: Level
    year: int
    findings: Findings
    inputs: Row = field(default_factory=dict)
    # The inputs that the files give, for each list that they reach.
    given: dict[Level, set[str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.kept: dict[Level, set[str]] = defaultdict(set)
        self.lost: dict[Level, set[str]] = defaultdict(set)
        self.replaced, self.rows_kept = Counter[Level](), Counter[Level]()

    def add(self, reading: Reading, inputs: Row, place: Place) -> None:
        keys = {
            level: {each.target.key for each in reading.at(level) if each.target} for level in lineage(reading.leaf)
        }
        self.join_row(self.layout, self.inputs, inputs, keys, place)
        for level, own in keys.items():
            self.given.setdefault(level, set()).update(own)

    def join_row(self, level: Level, row: Row, more: Row, keys: dict[Level, set[str]], place: Place) -> None:
        for key, value in more.items():
            if key in level.children and row.get(key):
                row[key] = self.join_rows(level.children[key], row[key], value, keys, place)
            elif row.get(key) and value and row[key] != value:
                cause = IN_TWO_TABLES.format(label=join([quoted(key), label_in(row, level)], " "))
                self.findings.error("invalid_document", cause, place)
            elif value or key not in row:
                row[key] = value

    def join_rows(
        self, level: Level, rows: list[Row], more: list[Row], keys: dict[Level, set[str]], place: Place
    ) -> list[Row]:
        assert level.rows is not None
        is_leaf = not any(child in keys for child in level.children.values())
        if is_leaf and (keys[level] & self.given.get(level, set())) - level.choices.keys():
            rows = [*rows, *more]
        else:
            if (
                is_leaf
                and not all(label_in(row, level) for row in (*rows, *more))
                and len(rows) + len(more) > 2
                and not level.children
            ):
                self.findings.error("invalid_document", CANNOT_PAIR.format(rows=list_name(level)), place)
            own_keys, more_keys = pairing_keys(level, rows, more)
            by_key = dict(zip(own_keys, rows, strict=True))
            for key, row in zip(more_keys, more, strict=True):
                self.join_row(level, by_key.setdefault(key, {}), row, keys, place)
            rows = in_order(list(by_key.values()), level)
        if level.rows.is_time:
            labels = [label_in(row, level) for row in rows]
            kinds = [tuple(row.get(key) for key in level.choices) for row in rows] if level.choices else None
            for (at, _), _ in zip(repeats(labels, level.rows, self.year, kinds), range(20), strict=False):
                self.findings.error("repeated_period", IN_TWO_TABLES.format(label=quoted(labels[at])), place)
        return rows

    def over(self, source: Mapping[str, Any]) -> dict[str, Any]:
        stored = source["inputs"] if isinstance(source.get("inputs"), dict) else {}
        merged = self.with_inputs(source, stored, self.over_row(self.layout, stored, self.inputs), self.findings)
        self.report()
        return merged

    def with_inputs(self, source: Mapping[str, Any], stored: Row, inputs: Row, findings: Findings) -> dict[str, Any]:
        merged = {key: value for key, value in source.items() if key != "estimates"} | {"inputs": inputs}
        estimates = source.get("estimates")
        if isinstance(estimates, dict):
            estimates = dict(self.moved(estimates, stored, inputs, findings))
        return merged | ({"estimates": estimates} if estimates else {})

    def leftover(self, level: Level, row: Row) -> Row:
        """What a stored row holds that the files do not give."""
        known = (*level.fields, *level.notes, *level.choices, *level.children)
        left = {key: row[key] for key in known if key in row and key not in self.given.get(level, ())}
        for name, child in level.children.items():
            if child in self.given:
                left.pop(name, None)
        return left

    def holds_more(self, level: Level, row: Row) -> set[str]:
        defaults = {key: choice.default for key, choice in level.choices.items()}
        own = {
            key for key, value in self.leftover(level, row).items() if value not in (None, "", [], defaults.get(key))
        }
        inner = (
            self.holds_more(child, each)
            for name, child in level.children.items()
            if child in self.given
            for each in rows_in(row, name)
        )
        return own.union(*inner)

    def over_row(self, level: Level, stored: Row, new: Row) -> Row:
        row = self.leftover(level, stored) | new
        if level.rows and (label := POSITION.sub("", label_in(new or stored, level))):
            row[level.rows.label_key] = label
        elif level.rows:
            row.pop(level.rows.label_key, None)
        for name, child in level.children.items():
            if child in self.given:
                row[name] = self.over_rows(child, rows_in(stored, name), new.get(name, []))
                if not row[name]:
                    del row[name]
        return row

    def over_rows(self, level: Level, stored: list[Row], new: list[Row]) -> list[Row]:
        held = [self.holds_more(level, row) for row in stored]
        more = set[str]().union(*held)
        old_keys, keys = pairing_keys(level, stored, new) if more else ([], [])
        old = dict(zip(old_keys, zip(stored, held, strict=True), strict=False))
        is_paired = any(key in old and (level.children or not POSITION.search(key)) for key in keys)
        if not more or not (is_paired or level.children):
            self.replaced[level] += len(stored)
            self.lost[level] |= more
            return [self.over_row(level, {}, row) for row in new] if level.children else new
        self.kept[level] |= more
        rows = [self.over_row(level, old.pop(key, ({}, None))[0], row) for key, row in zip(keys, new, strict=True)]
        others = [self.over_row(level, row, {}) for row, holds in old.values() if holds]
        self.rows_kept[level] += len(others)
        return in_order([*rows, *others], level) if others else rows

    def moved(
        self, estimates: dict[str, Any], stored: Row, inputs: Row, findings: Findings
    ) -> Iterator[tuple[str, Any]]:
        """An estimate names its row by number, and must follow it."""
        places = Places()
        for address, estimate in estimates.items():
            if now := places.follow(address.split("."), self.layout, stored, inputs, self.given):
                yield ".".join(now), estimate
            else:
                findings.warn("estimate_dropped", ESTIMATE_DROPPED.format(address=quoted(address)))

    def report(self) -> None:
        for level in self.given:
            place = Place(".".join(level.path), ".".join(level.path), list_name(level))
            if self.replaced[level]:
                self.findings.add(NOTICE, "rows_replaced", REPLACED.format(count=Decimal(self.replaced[level])), place)
            if self.kept[level]:
                self.findings.add(NOTICE, "values_kept", KEPT.format(names=", ".join(sorted(self.kept[level]))), place)
            if self.rows_kept[level]:
                self.findings.warn("rows_kept", ROWS_KEPT.format(count=Decimal(self.rows_kept[level])), place)
            if self.lost[level]:
                self.findings.warn("values_removed", LOST.format(names=", ".join(sorted(self.lost[level]))), place)


class Places:
    def __init__(self) -> None:
        self.known: dict[int, tuple[list[Row], list[str]]] = {}

    def listed(self, row: Row, name: str, level: Level) -> tuple[list[Row], list[str]]:
        if id(row.get(name)) not in self.known:
            self.known[id(row.get(name))] = (rows := rows_in(row, name)), identities(rows, level)
        return self.known[id(row.get(name))]

    def follow(
        self, steps: list[str], level: Level, old: Row, new: Row, given: Mapping[Level, object]
    ) -> list[str] | None:
        if len(steps) == 1:
            return steps if new.get(steps[0]) in (None, "") else None
        name, number, *rest = steps
        child = level.children.get(name)
        if child is None or child not in given or not rest or not (number.isascii() and number.isdigit()):
            return steps
        (old_rows, old_keys), (new_rows, new_keys) = self.listed(old, name, child), self.listed(new, name, child)
        was = int(number[:7]) - 1
        # A document whose rows are all to come from a file numbers its estimates by the file's.
        if not 0 <= was < len(old_rows):
            return steps
        if old_keys[was] not in new_keys or (POSITION.search(old_keys[was]) and len(old_rows) != len(new_rows)):
            return None
        now = new_keys.index(old_keys[was])
        inner = self.follow(rest, child, old_rows[was], new_rows[now], given)
        return inner and [name, str(now + 1), *inner]


def in_order(rows: list[Row], level: Level) -> list[Row]:
    labels = [label_in(row, level) for row in rows]
    spans = spans_of(labels) if level.rows and level.rows.is_time else None
    return [rows[at] for at in sorted(range(len(rows)), key=lambda at: (spans[at], labels[at]))] if spans else rows
