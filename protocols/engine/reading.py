"""Turns a source's `inputs` into frames, and says what cannot be read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import accumulate
from typing import Any

from protocols.engine import messages
from protocols.engine.choices import Choice
from protocols.engine.findings import ERROR, NEEDED_TO_FILE, Findings, Place
from protocols.engine.frames import Frame
from protocols.engine.layout import Field, Level, Need
from protocols.engine.methods import LONGEST_NOTE, Context
from protocols.engine.numbers import BLANK, UnreadableNumber, read_number, read_numbers
from protocols.engine.periods import stated_year
from protocols.engine.rows import Rows
from protocols.engine.text import Text

MOST_ROWS = 250_000
Line = Mapping[str, Any]

TOO_MANY_ROWS = Text(
    "There are {count} rows; at most {most} are accepted.", "Il y a {count} lignes; au plus {most} sont acceptées."
)
FEWER_ROWS = Text(
    "Only {count} rows of {expected} are given. The others count as no activity; enter them with 0 to confirm it.",
    "Seules {count} lignes sur {expected} sont fournies. Les autres comptent comme sans activité; saisissez-les avec 0 "
    "pour le confirmer.",
)
OTHER_YEAR = Text("This period is not in {year}.", "Cette période n’est pas en {year}.")
PERIOD, NAME = Text("Period", "Période"), Text("Name", "Nom")


@dataclass
class Inputs:
    root: Frame
    # Cells that hold no reading of the filer's, by (frame, symbol).
    unreadable: dict[tuple[Frame, str], set[int]] = field(default_factory=dict)
    defaulted: dict[tuple[Frame, str], set[int]] = field(default_factory=dict)


def read_inputs(layout: Level, context: Context) -> Inputs:
    inputs = Inputs(Frame())
    given = mapping_at(context.source, "inputs", context.findings)
    Reader(context, inputs).read(layout, inputs.root, [given])
    return inputs


def mapping_at(holder: Line, key: str, findings: Findings, within: str = "") -> Line:
    value = holder.get(key)
    if value is not None and not isinstance(value, Mapping):
        findings.error("invalid_document", messages.EXPECTED_OBJECT, Place.key(key, within=within))
    return value if isinstance(value, Mapping) else {}


def refuse_unknown_keys(holder: Line, known: Sequence[str], findings: Findings, within: str = "") -> None:
    for key in holder:
        if key not in known and not findings.is_full(ERROR, "unknown_input"):
            findings.error("unknown_input", messages.unknown_name(key, known), Place.key(key, within=within))


def number_at(value: object, findings: Findings, place: Place) -> Decimal | None:
    if is_blank(value):
        return None
    try:
        return read_number(value)
    except UnreadableNumber as error:
        findings.error("not_a_number", messages.unreadable(error), place)
        return None


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


@dataclass
class Reader:
    context: Context
    inputs: Inputs

    @property
    def findings(self) -> Findings:
        return self.context.findings

    def read(self, level: Level, frame: Frame, lines: list[Line]) -> None:
        fields = [entry for entry in level.fields.values() if level.is_input(entry)]
        known = [*(entry.variable.symbol for entry in fields), *level.choices, *level.notes, *level.children]
        present = set[str]().union(*lines)
        if level.rows:
            known.append(level.rows.label_key)
            if level.rows.label_key in present:
                self.read_labels(frame, level.rows, lines)
        for key in sorted(present - set(known))[:50]:
            index = next(index for index, line in enumerate(lines) if key in line)
            self.findings.error("unknown_input", messages.unknown_name(key, known), Place.cell(frame, index, key))
        for choice in level.choices.values():
            self.read_choices(frame, choice, lines)
        for note in level.notes.values():
            self.read_words(frame, note.key, note.label, lines, needed=not note.optional)
        for entry in fields:
            self.read_column(frame, entry, lines)
        for child in level.children.values():
            self.read_list(child, frame, lines)

    def read_list(self, level: Level, parent: Frame, lines: list[Line]) -> None:
        rows = level.rows
        assert rows is not None
        lists = [self.checked_list(level, rows, parent, index, line.get(rows.name)) for index, line in enumerate(lines)]
        frame = parent.children[rows.name] = Frame(rows, parent, [0, *accumulate(map(len, lists))])
        self.read(level, frame, [line for each in lists for line in each])

    def checked_list(self, level: Level, rows: Rows, parent: Frame, index: int, given: object) -> list[Line]:
        place = Place.cell(parent, index, rows.name, rows.label)
        given = [] if given is None else given
        most = rows.per_year or MOST_ROWS
        if isinstance(given, list) and len(given) > most:
            self.findings.error(
                "too_many_rows", TOO_MANY_ROWS.format(count=Decimal(len(given)), most=Decimal(most)), place
            )
            return []
        if not isinstance(given, list) or not all(isinstance(line, dict) for line in given):
            self.findings.error("invalid_document", messages.EXPECTED_ROWS, place)
            return []
        if not given and not rows.optional and level.need is Need.TO_CALCULATE:
            self.findings.error("missing_value", messages.ROWS_NEEDED, place)
        elif not given and not rows.optional and level.need is Need.TO_FILE:
            self.findings.warn(NEEDED_TO_FILE, messages.NEEDED_BEFORE_FILING, place)
        elif given and rows.per_year and len(given) < rows.per_year:
            self.findings.warn("rows_left_out", FEWER_ROWS.format(count=len(given), expected=rows.per_year), place)
        return given

    def read_words(self, frame: Frame, key: str, label: Text, lines: list[Line], needed: bool) -> None:
        values: list[Any] = [line.get(key) for line in lines]
        if set(map(type, values)) == {str} and max(map(len, values)) <= LONGEST_NOTE:
            frame.words[key] = list(map(str.strip, values))
            if all(frame.words[key]):
                return
        words = frame.words[key] = [""] * frame.size
        for index, value in enumerate(values):
            if is_blank(value):
                if needed:
                    self.findings.warn(
                        NEEDED_TO_FILE, messages.NEEDED_BEFORE_FILING, Place.cell(frame, index, key, label)
                    )
            elif isinstance(value, str | int) and len(str(value)) <= LONGEST_NOTE:
                words[index] = str(value).strip()
            else:
                cause = messages.EXPECTED_TEXT.format(count=LONGEST_NOTE)
                self.findings.error("invalid_document", cause, Place.cell(frame, index, key, label))

    def read_labels(self, frame: Frame, rows: Rows, lines: list[Line]) -> None:
        self.read_words(frame, rows.label_key, PERIOD if rows.is_time else NAME, lines, needed=False)
        if not rows.is_time:
            return
        year, own = self.context.year, str(self.context.year)
        for index, label in enumerate(frame.words[rows.label_key]):
            if label[:4] != own and stated_year(label) is not None and not self.findings.is_full(ERROR, "out_of_range"):
                place = Place.cell(frame, index, rows.label_key, PERIOD)
                self.findings.error("out_of_range", OTHER_YEAR.format(year=year), place)

    def read_choices(self, frame: Frame, choice: Choice, lines: list[Line]) -> None:
        options = choice.options_under(self.context.law)
        answers = frame.words[choice.key] = [""] * frame.size
        for index, line in enumerate(lines):
            answer = line.get(choice.key) or choice.default
            if isinstance(answer, str) and answer in options:
                answers[index] = answer
                continue
            place = Place.cell(frame, index, choice.key, choice.label)
            if answer is None:
                self.findings.error("missing_value", messages.CHOICE_NEEDED, place)
            else:
                self.findings.error("unknown_input", messages.unknown_option(answer, options), place)

    def read_column(self, frame: Frame, entry: Field, lines: list[Line]) -> None:
        symbol, default = entry.variable.symbol, entry.variable.default
        cells = [line.get(symbol) for line in lines]
        try:
            frame.columns[symbol] = read_numbers(cells)
        except UnreadableNumber:
            frame.columns[symbol] = [self.read_cell(frame, entry, index, cell) for index, cell in enumerate(cells)]
        if default is None:
            return
        # In a series of readings, an absent one is a gap; the default is for those who do not measure at all.
        absent = {index for index, line in enumerate(lines) if symbol not in line}
        if frame.rows and frame.rows.is_time:
            absent = {index for group in frame.groups if absent.issuperset(group) for index in group}
        for index in absent:
            frame.columns[symbol][index] = Decimal(default)
        self.inputs.defaulted[frame, symbol] = absent

    def read_cell(self, frame: Frame, entry: Field, index: int, cell: object) -> Decimal:
        if is_blank(cell):
            return BLANK
        try:
            return read_number(cell)
        except UnreadableNumber as error:
            symbol = entry.variable.symbol
            self.inputs.unreadable.setdefault((frame, symbol), set()).add(index)
            if not self.findings.is_full(ERROR, "not_a_number"):
                self.findings.error(
                    "not_a_number", messages.unreadable(error), Place.cell(frame, index, symbol, entry.name)
                )
            return BLANK
