"""The form's controls, laid out from a source's method, with what was typed and what the engine found."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import count

from protocols.engine.choices import Choice, Note
from protocols.engine.factors import FactorUse
from protocols.engine.findings import ERROR, NOTICE, Finding, Place
from protocols.engine.layout import Field, Level, Need
from protocols.engine.reading import NAME, PERIOD
from protocols.engine.source import STACK, SourceRun
from protocols.engine.text import Text, as_text, join
from protocols.engine.variables import Factor, Sample, Variable
from protocols.forms.blocks import is_block, value_columns, write_block
from protocols.forms.content import Content
from protocols.forms.long_lists import LongList
from protocols.forms.typed import Line

OPTIONAL_IN_VIEW = 5
MOST_ESTIMATES = 60
SPARE_PERIODS, SPARE_ROWS = 12, 3

DEFAULT = Text("If blank: {value}.", "Si vide : {value}.")
SAMPLED = Text("Sampled {every}.", "Échantillonnage : {every}.")
FROM_TABLE = Text("If blank: Table {table}.", "Si vide : tableau {table}.")
ESTIMATE, BASIS = Text("Estimated value", "Valeur estimée"), Text("How it was estimated", "Méthode d’estimation")
OWN_VALUE, OWN_SOURCE = Text("Your value", "Votre valeur"), Text("Its source", "Sa source")
STACK_HELP = Text(
    "If a monitor already measures this source’s CO2, name it here so that the CO2 is counted once.",
    "Si le CO2 de cette source est déjà mesuré en continu, désignez la cheminée pour qu’il ne soit compté qu’une fois.",
)


@dataclass
class Control:
    kind: str  # number, text, long_text or select
    name: str
    address: str
    label: Text
    value: str
    key: int  # for the ids of its hint and messages
    symbol: str = ""
    unit: Text | None = None
    hint: Text | None = None
    optional: bool = False
    options: Mapping[str, Text | str] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)

    @property
    def is_typed(self) -> bool:
        """A choice starts at its default and a period with its label: neither shows that a row is used."""
        return bool(self.value) and self.kind != "select" and self.label is not PERIOD

    @property
    def is_invalid(self) -> bool:
        return any(finding.level is ERROR for finding in self.findings)


@dataclass
class GridRow:
    address: str
    cells: list[Control]
    grids: list["Grid"]


@dataclass
class Grid:
    level: Level
    address: str
    columns: list[Control]  # as headings
    rows: list[GridRow]
    findings: list[Finding]
    block: str | None = None

    @property
    def block_columns(self) -> str:
        return " ".join(value_columns(self.level))

    @property
    def is_folded(self) -> bool:
        """An optional list stays out of the way until it is used."""
        return bool(self.level.rows and self.level.rows.optional) and not self.is_used

    @property
    def is_used(self) -> bool:
        typed = (cell.findings or cell.is_typed for row in self.rows for cell in row.cells)
        nested = (grid.is_used for row in self.rows for grid in row.grids)
        return bool(self.findings or self.block) or any(typed) or any(nested)


@dataclass
class Pair:
    """A value that the filer supplies in place of ours, with its source or basis."""

    title: Text
    value: Control | None
    source: Control
    use: FactorUse | None = None
    symbol: str = ""

    @property
    def is_used(self) -> bool:
        return any(control and (control.value or control.is_invalid) for control in (self.value, self.source))


class Sheet:
    def __init__(self, run: SourceRun, content: Content, findings: Sequence[Finding], stacks: Sequence[str]) -> None:
        typed = self.typed = content.typed
        self.run, self.on_form = run, content.on_form
        unreadable = [
            Finding(ERROR, "invalid_document", reason, Place.key(address))
            for address, reason in content.unreadable_blocks.items()
        ]
        self.findings = unreadable or [self.moved(each) for each in findings if each.level is not NOTICE]
        self.by_address: dict[str, list[Finding]] = {}
        for finding in self.findings:
            self.by_address.setdefault(finding.place.address if finding.place else "", []).append(finding)
        self.keys, self.drawn = count(1), set[str]()
        self.closed: dict[Variable, bool] = {}
        self.questions = list(self.ask(stacks))
        layout = run.layout or Level()
        inputs = [self.cell(entry, "", typed.inputs) for entry in layout.fields.values() if layout.is_input(entry)]
        self.more_inputs = [each for each in inputs if each.optional and not each.value][OPTIONAL_IN_VIEW:]
        self.inputs = [each for each in inputs if each not in self.more_inputs]
        self.grids = [
            self.grid(child, "", typed.inputs) for name, child in layout.children.items() if name not in content.held
        ]
        self.long_lists = [
            LongList(name, rows, layout.children.get(name), self.findings) for name, rows in content.held.items()
        ]
        factors = list(self.factors(layout))
        self.required_factors = [pair for is_required, pair in factors if is_required]
        self.own_factors = [pair for is_required, pair in factors if not is_required]
        self.estimates = list(self.estimate_pairs()) if findings else []
        self.history = list(self.history_controls()) if findings else []

    def moved(self, finding: Finding) -> Finding:
        place = finding.place
        return replace(finding, place=replace(place, address=self.on_form(place.address))) if place else finding

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.level is ERROR]

    @property
    def warnings(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.level is not ERROR]

    @property
    def uses_own_factors(self) -> bool:
        return any(pair.is_used for pair in self.own_factors)

    @property
    def uses_estimates(self) -> bool:
        return any(pair.is_used for pair in self.estimates)

    @property
    def carried(self) -> list[tuple[str, str]]:
        """What was typed for fields that the present choices hide, so that going back to them loses nothing."""
        lists = tuple(f"in.{name.removeprefix('block.')}." for name in self.drawn if name.startswith("block."))
        fields = self.typed.fields()
        return [(name, text) for name, text in fields if text and name not in self.drawn and not name.startswith(lists)]

    def control(self, kind: str, name: str, label: Text, value: str) -> Control:
        address = name.removeprefix("in.").removeprefix("ask.")
        self.drawn.add(name)
        return Control(kind, name, address, label, value, next(self.keys), findings=self.by_address.get(address, []))

    def select(self, name: str, choice: Choice, options: Mapping[str, Text | str], value: str) -> Control:
        control = self.control("select", name, choice.label, value)
        known = choice.options_under(self.run.context.law)
        # An answer that is no longer open stays in view, beside the reason.
        kept = {value: known.get(value, value)} if value not in options else {}
        control.options, control.hint = kept | dict(options), choice.help
        return control

    def note(self, kind: str, name: str, note: Note, value: str) -> Control:
        control = self.control(kind, name, note.label, value)
        control.hint, control.optional = note.help, note.optional
        return control

    def ask(self, stacks: Sequence[str]) -> Iterator[Control]:
        context, answers = self.run.context, self.typed.answers
        if (stacks or answers.get("stack")) and not (self.run.method and self.run.method.is_stack):
            options: dict[str, Text | str] = {"": Text("None", "Aucune"), **{name: name for name in stacks}}
            yield self.select(
                "ask.stack", Choice("stack", STACK, {}, help=STACK_HELP), options, answers.get("stack", "")
            )
        for key, asked in context.questions.items():
            yield self.select(f"ask.{key}", asked.choice, asked.options, answers.get(key) or asked.default or "")
        for key, note in context.notes.items():
            yield self.note("long_text", f"ask.{key}", note, answers.get(key, ""))

    def number(self, name: str, label: Text, variable: Variable, value: str) -> Control:
        control = self.control("number", name, label, value)
        control.unit = as_text(variable.unit)
        return control

    def cell(self, entry: Field, prefix: str, line: Line) -> Control:
        variable = entry.variable
        control = self.number(
            f"in.{prefix}{variable.symbol}", variable.label, variable, line.cells.get(variable.symbol, "")
        )
        control.symbol, control.optional = variable.symbol, entry.need is Need.NONE or variable.optional
        hints: list[Text | str] = [variable.help] if variable.help else []
        if isinstance(variable, Sample) and variable.every:
            hints.append(SAMPLED.format(every=variable.every.label))
        if variable.default is not None:
            hints.append(DEFAULT.format(value=Decimal(variable.default)))
        if isinstance(variable, Factor) and variable.cell:
            hints.append(FROM_TABLE.format(table=variable.cell.table.number))
        control.hint = join(hints, " ") if hints else None
        return control

    def is_closed(self, variable: Variable) -> bool:
        """A column of factors that the law prescribes. One that holds a value stays, so that it can be cleared."""
        if variable not in self.closed:
            is_prescribed = isinstance(variable, Factor) and variable.is_prescribed(self.run.context.law)
            ending = (f".{variable.symbol}", f".{variable.symbol}.source", f".{variable.symbol}.value")
            self.closed[variable] = is_prescribed and not any(
                text for name, text in self.typed.fields() if name.endswith(ending)
            )
        return self.closed[variable]

    def cells(self, level: Level, prefix: str, line: Line, with_closed: bool = False) -> list[Control]:
        assert level.rows is not None
        label_key, law = level.rows.label_key, self.run.context.law
        return [
            self.control(
                "text", f"in.{prefix}{label_key}", PERIOD if level.rows.is_time else NAME, line.cells.get(label_key, "")
            ),
            *(
                self.select(
                    f"in.{prefix}{key}", choice, choice.options_under(law), line.cells.get(key) or choice.default or ""
                )
                for key, choice in level.choices.items()
            ),
            *(
                self.cell(entry, prefix, line)
                for entry in level.fields.values()
                if with_closed or not self.is_closed(entry.variable)
            ),
            *(
                self.note("text", f"in.{prefix}{key}", note, line.cells.get(key, ""))
                for key, note in level.notes.items()
            ),
        ]

    def grid(self, level: Level, prefix: str, parent: Line) -> Grid:
        assert level.rows is not None
        name, address = level.rows.name, prefix + level.rows.name
        lines = parent.rows(name)
        as_block = name in parent.blocks or is_block(level, len(lines))
        # A block is read by position, so its heading names every column.
        columns = self.cells(level, f"{address}.0.", Line(), with_closed=as_block)
        grid = Grid(level, address, columns, [], self.by_address.get(address, []))
        if as_block:
            self.drawn |= {f"block.{address}", f"columns.{address}"}
            written = write_block([line.cells for _, line in lines], level.rows.label_key, value_columns(level))
            grid.block = parent.blocks.get(name, written)
            inside = (each for each in self.findings if each.place and each.place.address.startswith(f"{address}."))
            grid.findings = [*grid.findings, *inside]
            return grid
        for number, line in lines or self.spare_rows(level):
            at = f"{address}.{number}."
            nested = [self.grid(child, at, line) for child in level.children.values()]
            grid.rows.append(GridRow(at.rstrip("."), self.cells(level, at, line), nested))
        return grid

    def spare_rows(self, level: Level) -> list[tuple[int, Line]]:
        assert level.rows is not None
        if per_year := level.rows.per_year:
            pattern = {12: "{}-{:02}", 4: "{}-T{}" if str(PERIOD) == PERIOD.fr else "{}-Q{}"}.get(per_year, "")
            return [(n, Line({"period": pattern.format(self.run.context.year, n)})) for n in range(1, per_year + 1)]
        spare = 1 if level.children else SPARE_PERIODS if level.rows.name == "periods" else SPARE_ROWS
        return [(number, Line()) for number in range(1, spare + 1)]

    def extra(self, name: str, label: Text, variable: Variable | None = None) -> Control:
        value = self.typed.extras.get(name, "")
        return self.number(name, label, variable, value) if variable else self.control("text", name, label, value)

    def factors(self, layout: Level) -> Iterator[tuple[bool, Pair]]:
        """Each factor that the filer may give, and whether they must."""
        seen = set()
        for level in layout.walk():
            for symbol, entry in level.fields.items():
                factor = entry.variable
                if not isinstance(factor, Factor) or symbol in seen or self.is_closed(factor):
                    continue
                seen.add(symbol)
                use = (
                    None
                    if level.rows
                    else next((each for each in self.run.factors.uses if each.factor is factor), None)
                )
                is_given = any(self.typed.extras.get(f"factors.{symbol}.{part}") for part in ("value", "source"))
                if use and not use.is_replaceable(self.run.context.law) and not is_given:
                    continue
                value = None if level.rows else self.extra(f"factors.{symbol}.value", OWN_VALUE, factor)
                pair = Pair(factor.label, value, self.extra(f"factors.{symbol}.source", OWN_SOURCE), use, symbol)
                pair.source.hint = factor.help
                is_outdated = factor.cell is not None and self.run.context.law.is_outdated(factor.cell.table)
                yield is_outdated or (use.table_value is None if use else factor.cell is None), pair

    def estimate_pairs(self) -> Iterator[Pair]:
        offered = 0
        for place, variable in self.run.gaps.estimable.values():
            address = self.on_form(place.address)
            is_given = bool(self.typed.extras.get(f"estimates.{address}.value"))
            offered += not is_given
            if is_given or offered <= MOST_ESTIMATES:
                value = self.extra(f"estimates.{address}.value", ESTIMATE, variable)
                yield Pair(place.name, value, self.extra(f"estimates.{address}.basis", BASIS))

    def history_controls(self) -> Iterator[Control]:
        for place, variable in self.run.gaps.history_wanted.values():
            yield self.extra(place.address, place.name, variable)
