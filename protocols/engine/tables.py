"""The law's tables: dated rows in CSV files, each edition with its citation.

A file has the columns key, en, fr, then the values. Two more are optional: a row holds from `since` through `until`,
and the latest row of a key wins, so an edition states only what it changed. A blank value is no factor, not zero.
"""

import csv
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from decimal import Decimal
from functools import cached_property
from pathlib import Path

from protocols.engine.citations import Basis
from protocols.engine.text import Text


@dataclass(frozen=True)
class Row:
    key: str
    label: Text
    values: Mapping[str, Decimal | None]
    since: int
    until: int | None
    basis: Basis


@dataclass(frozen=True)
class Remark:
    """Something to know about one cell: a doubt, which warns, or the basis of a correction."""

    row: str
    column: str
    warning: Text | None = None
    basis: Basis | None = None
    since: int = 0


@dataclass(frozen=True, eq=False)
class Table:
    number: str
    title: Text
    file: Path
    columns: Mapping[str, Text | str]  # heading of each value column, with its unit
    editions: Mapping[int, Basis]  # by first year
    _: KW_ONLY
    remarks: Sequence[Remark] = ()
    outdated_after: int | None = None  # for a table that the ministry revises every year

    @cached_property
    def dated_rows(self) -> list[Row]:
        with self.file.open(encoding="utf-8", newline="") as file:
            rows = [self.read_row(line) for line in csv.DictReader(file)]
        return sorted(rows, key=lambda row: row.since)

    def read_row(self, line: dict[str, str]) -> Row:
        since = int(line.get("since") or min(self.editions))
        until = int(line["until"]) if line.get("until") else None
        values = {column: Decimal(line[column]) if line[column] else None for column in self.columns}
        return Row(line["key"], Text(line["en"], line["fr"]), values, since, until, self.editions[since])


@dataclass
class Law:
    """The law as it stands for one report. Every table is read through it."""

    year: int  # of the report
    edition: int  # first year of the methods in use; later than `year` when they are taken early
    resolved: dict[Table, dict[str, Row]] = field(default_factory=dict, repr=False)

    @property
    def methods_year(self) -> int:
        return max(self.year, self.edition)

    def rows(self, table: Table) -> Mapping[str, Row]:
        if table not in self.resolved:
            year = self.methods_year
            rows = (row for row in table.dated_rows if row.since <= year <= (row.until or year))
            self.resolved[table] = {row.key: row for row in rows}
        return self.resolved[table]

    def value(self, table: Table, key: str, column: str) -> Decimal | None:
        row = self.rows(table).get(key)
        return row.values[column] if row else None

    def is_outdated(self, table: Table) -> bool:
        return table.outdated_after is not None and self.year > table.outdated_after
