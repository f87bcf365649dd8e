"""From what was typed to a source of the report document."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from protocols.engine.layout import Level
from protocols.engine.methods import Method
from protocols.engine.numbers import UnreadableNumber, read_number
from protocols.engine.source import SourceRun
from protocols.engine.text import Text
from protocols.engine.variables import Factor
from protocols.forms.blocks import UnreadableBlock, headed, read_block, value_columns
from protocols.forms.typed import Line, Typed, entries

ROW_ADDRESS = re.compile(r"(?:[a-z_]+\.[0-9]+\.)+")
# Lays a source out and reads it, under the report's year and settings.
Prepare = Callable[[Mapping[str, Any]], SourceRun]


@dataclass
class Content:
    method: Method
    typed: Typed
    language: str  # of the page on which it was typed
    saved: Mapping[str, Any] = field(default_factory=dict)  # the source, for the lists that the form does not carry
    unreadable_blocks: dict[str, Text] = field(default_factory=dict)
    moved: dict[str, str] = field(default_factory=dict)  # row addresses, from the form's numbering to the document's

    def build(self, prepare: Prepare) -> dict[str, Any]:
        """Keeps what the method asks for. Until its choices are made, that is not known, so everything is kept."""
        heading: dict[str, Any] = {"method": self.method.section} | (
            {"equation": self.method.equation} if self.method.equation else {}
        )
        answers = {key: text for key, text in self.typed.answers.items() if text}
        everything = heading | answers | {"inputs": self.typed.inputs.as_inputs() | self.held}
        run = prepare(everything)
        if run.layout is None:
            return everything | self.extras(None)
        asked = [*run.context.questions, *run.context.notes, *([] if self.method.is_stack else ["stack"])]
        source = heading | {key: answers[key] for key in asked if key in answers}
        source |= {"inputs": self.inputs(run.layout, [(self.typed.inputs, "", "")])[0] | self.held}
        return source | self.extras(prepare(source) if any(self.typed.extras.values()) else run)

    @cached_property
    def held(self) -> dict[str, list[Any]]:
        """Kept whole, even where the method no longer asks for them: only the user removes a year of readings."""
        saved = dict(entries(self.saved, "inputs"))
        return {name: saved[name] for name in self.typed.held if isinstance(saved.get(name), list)}

    @cached_property
    def typed_at(self) -> dict[str, str]:
        return {stored: typed for typed, stored in self.moved.items()}

    def on_form(self, address: str) -> str:
        """Findings name the document's rows; the form may still hold spare or removed ones between them."""
        return ROW_ADDRESS.sub(lambda row: self.typed_at.get(row[0], row[0]), address, count=1)

    def number(self, text: str, language: str | None) -> str:
        try:
            return format(read_number(text, language), "f")
        except UnreadableNumber:
            return text

    def inputs(self, level: Level, lines: list[tuple[Line, str, str]]) -> list[dict[str, Any]]:
        """`lines` are siblings, each with its address on the form and in the document."""
        words = [*([level.rows.label_key] if level.rows else []), *level.choices, *level.notes]
        rows: list[dict[str, Any]] = [
            {key: line.cells[key] for key in words if line.cells.get(key)} for line, _, _ in lines
        ]
        for symbol, entry in level.fields.items():
            cells = [line.cells.get(symbol, "") for line, _, _ in lines]
            # Among decimal points, the comma of 1,530 is as likely to mark thousands.
            language = None if level.rows and any("." in cell for cell in cells) else self.language
            keeps_gaps = level.rows is not None and level.rows.is_time and any(cells)
            for row, cell in zip(rows, cells, strict=True) if level.is_input(entry) else ():
                if cell or keeps_gaps:
                    row[symbol] = self.number(cell, language) if cell else None
        for row, (line, typed_at, stored_at) in zip(rows, lines, strict=True):
            self.moved[typed_at] = stored_at
            for name, child in level.children.items():
                kept = enumerate(self.rows_to_keep(child, line, typed_at), 1)
                nested = [(each, f"{typed_at}{name}.{was}.", f"{stored_at}{name}.{now}.") for now, (was, each) in kept]
                row |= {name: self.inputs(child, nested)} if nested else {}
        return rows

    def rows_to_keep(self, level: Level, parent: Line, address: str) -> list[tuple[int, Line]]:
        assert level.rows is not None
        name, label_key = level.rows.name, level.rows.label_key
        rows = parent.rows(name)
        if name in parent.blocks:
            columns, shown = value_columns(level), parent.block_columns.get(name, "").split()
            if shown and shown != columns:
                parent.blocks[name] = headed(parent.blocks[name], label_key, shown)
            try:
                cells = read_block(parent.blocks[name], label_key, columns)
            except UnreadableBlock as error:
                self.unreadable_blocks[address + name] = error.reason
                return []
            rows = list(enumerate(map(Line, cells), 1))
        if level.rows.is_time and not any(has_values(row, level) for _, row in rows):
            return []
        estimated = {key.rsplit(".", 2)[0] for key, text in self.typed.extras.items() if text}
        used = [
            at
            for at, (number, row) in enumerate(rows)
            if row.cells.get(label_key) or has_values(row, level) or f"estimates.{address}{name}.{number}" in estimated
        ]
        # A blank period between two others is a gap in the data, not a spare row.
        return rows[: used[-1] + 1] if level.rows.is_time else [rows[at] for at in used]

    def extras(self, run: SourceRun | None) -> dict[str, Any]:
        """Own factors, estimates and history. A reading entered since takes the place of its estimate."""
        found: dict[str, dict[str, Any]] = {}
        fields = [each for level in run.layout.walk() for each in level.fields.values()] if run and run.layout else []
        factors = {each.variable.symbol for each in fields if isinstance(each.variable, Factor)}
        for name, text in self.typed.extras.items():
            kind, _, rest = name.partition(".")
            key, _, part = rest.rpartition(".")
            if not text:
                continue
            if kind == "history":
                if run is None or rest in run.gaps.history_keys:
                    found.setdefault(kind, {})[rest] = self.number(text, self.language)
                continue
            if kind == "estimates" and run:
                row, dot, symbol = key.rpartition(".")
                key = key if row.partition(".")[0] in self.held else self.moved.get(row + dot, "removed.") + symbol
            if run is None or key in (factors if kind == "factors" else run.gaps.estimable):
                value = self.number(text, self.language) if part == "value" else text
                found.setdefault(kind, {}).setdefault(key, {})[part] = value
        return found


def has_values(row: Line, level: Level) -> bool:
    answered = (row.cells.get(key, "") not in ("", choice.default) for key, choice in level.choices.items())
    nested = (has_values(each, child) for name, child in level.children.items() for _, each in row.rows(name))
    typed = (row.cells.get(key) for key in (*level.fields, *level.notes))
    return any(answered) or any(typed) or any(text.strip() for text in row.blocks.values()) or any(nested)
