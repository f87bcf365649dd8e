"""What is on the form, as typed: read from a POST, or written out from a stored source."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from protocols.engine.layout import Level
from protocols.engine.numbers import PLAIN
from protocols.engine.source import COMMON_KEYS
from protocols.fields import as_typed
from protocols.forms.long_lists import is_held

INPUT_NAME = re.compile(r"((?:[a-z_]+\.[0-9]{1,6}\.){0,4})([^.]+)")
EXTRAS = ("factors.", "estimates.", "history.")


@dataclass
class Line:
    """A row, or the source's own inputs. Rows keep the numbers that the form gave them."""

    cells: dict[str, str] = field(default_factory=dict)
    lists: dict[str, dict[int, "Line"]] = field(default_factory=dict)
    blocks: dict[str, str] = field(default_factory=dict)
    block_columns: dict[str, str] = field(default_factory=dict)  # those that the page showed above each block

    def reach(self, path: str) -> "Line":
        line, steps = self, path.split(".")
        for name, number in zip(steps[::2], steps[1::2], strict=False):
            line = line.lists.setdefault(name, {}).setdefault(int(number), Line())
        return line

    def rows(self, name: str) -> list[tuple[int, "Line"]]:
        return sorted(self.lists.get(name, {}).items())

    def as_inputs(self) -> dict[str, Any]:
        """Everything typed, whether or not the method asks for it."""
        inputs: dict[str, Any] = {key: text for key, text in self.cells.items() if text}
        for name in self.lists:
            rows = [row.as_inputs() for _, row in self.rows(name)]
            inputs |= {name: rows} if any(rows) else {}
        return inputs

    def fields(self, prefix: str = "") -> Iterator[tuple[str, str]]:
        yield from ((f"in.{prefix}{key}", text) for key, text in self.cells.items())
        yield from ((f"block.{prefix}{name}", text) for name, text in self.blocks.items())
        yield from ((f"columns.{prefix}{name}", text) for name, text in self.block_columns.items())
        for name in self.lists:
            for number, row in self.rows(name):
                yield from row.fields(f"{prefix}{name}.{number}.")


@dataclass
class Typed:
    answers: dict[str, str] = field(default_factory=dict)  # choices, notes and the stack
    inputs: Line = field(default_factory=Line)
    extras: dict[str, str] = field(default_factory=dict)  # factors, estimates and history, by field name
    held: list[str] = field(default_factory=list)  # lists too long for the form, which stay as they are saved

    @classmethod
    def from_post(cls, data: Mapping[str, Any]) -> "Typed":
        typed = cls()
        for name in data:
            kind, _, address = name.replace("\x00", "").partition(".")
            text = str(data[name]).replace("\x00", "")
            if kind == "ask" and (address == "stack" or address not in COMMON_KEYS):
                typed.answers[address] = text.strip().replace("\r\n", "\n")
            elif kind == "held":
                typed.held.append(address)
            elif name.startswith(EXTRAS):
                typed.extras[f"{kind}.{address}"] = text.strip()
            elif kind in ("in", "block", "columns") and (found := INPUT_NAME.fullmatch(address)):
                line = typed.inputs.reach(found[1])
                if kind == "in":
                    line.cells[found[2]] = text.strip()
                else:
                    (line.blocks if kind == "block" else line.block_columns)[found[2]] = text
        return typed

    @classmethod
    def from_source(cls, source: Mapping[str, Any], layout: Level | None) -> "Typed":
        answers = {key: words(value) for key, value in source.items() if key == "stack" or key not in COMMON_KEYS}
        extras = {f"history.{key}": number(value) for key, value in entries(source, "history")}
        for kind in ("factors", "estimates"):
            for key, given in entries(source, kind):
                parts = given.items() if isinstance(given, dict) else ()
                extras |= {f"{kind}.{key}.{part}": number(v) if part == "value" else words(v) for part, v in parts}
        inputs = dict(entries(source, "inputs"))
        held = [name for name, rows in inputs.items() if is_held(rows)]
        shown = {key: value for key, value in inputs.items() if key not in held}
        return cls(answers, lines_of([shown], layout)[0], extras, held)

    def fields(self) -> Iterator[tuple[str, str]]:
        yield from ((f"ask.{key}", text) for key, text in self.answers.items())
        yield from self.inputs.fields()
        yield from self.extras.items()
        yield from ((f"held.{name}", "1") for name in self.held)

    def add_row(self, address: str) -> None:
        if found := INPUT_NAME.fullmatch(address):
            rows = self.inputs.reach(found[1]).lists.setdefault(found[2], {})
            rows[max(rows, default=0) + 1] = Line()

    def remove_row(self, address: str) -> None:
        self.held = [name for name in self.held if address != f"held.{name}"]
        path, _, row = address.rpartition(".")
        if (found := INPUT_NAME.fullmatch(path)) and row.isascii() and row.isdigit():
            self.inputs.reach(found[1]).lists.get(found[2], {}).pop(int(row[:7]), None)


def entries(source: Mapping[str, Any], key: str) -> list[tuple[str, Any]]:
    value = source.get(key)
    return list(value.items()) if isinstance(value, dict) else []


def words(value: object) -> str:
    return "" if value is None else ("yes" if value else "no") if isinstance(value, bool) else str(value)


def number(value: object) -> str:
    return as_typed(words(value)) if PLAIN.fullmatch(words(value)) else words(value)


def lines_of(rows: list[dict[str, Any]], level: Level | None) -> list[Line]:
    # A column that holds an ambiguous `1,530` keeps its decimal points, which are what makes it ambiguous.
    doubtful = {key for row in rows for key, value in row.items() if isinstance(value, str) and "," in value}
    lines = [Line() for _ in rows]
    for line, row in zip(lines, rows, strict=True):
        for key, value in row.items():
            if isinstance(value, list):
                nested = lines_of([each for each in value if isinstance(each, dict)], level and level.children.get(key))
                line.lists[key] = dict(enumerate(nested, 1))
            else:
                is_number = isinstance(value, Decimal) or (level is not None and key in level.fields)
                is_doubtful = key in doubtful and len(rows) > 1
                line.cells[key] = number(value) if is_number and not is_doubtful else words(value)
    return lines
