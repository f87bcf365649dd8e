"""What a rule for missing data is given, and what it answers. The rules themselves are law, and live with it."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from protocols.engine.citations import Basis
from protocols.engine.text import Text


@dataclass(frozen=True)
class Series:
    """One input over the year, in order of time. None is a gap, or an idle period with no sample."""

    values: Sequence[Decimal | None]
    gaps: Sequence[int]
    obtained: int
    required: int
    history: Decimal | None

    @property
    def rate(self) -> Decimal:
        return min(Decimal(self.obtained) / self.required, Decimal(1))

    def neighbour_means(self) -> list[Decimal]:
        """For each gap, the mean of the values on either side, or the one value that exists."""
        before, after = carried(self.values), carried(self.values[::-1])[::-1]
        sides = ([side for side in (before[gap], after[gap]) if side is not None] for gap in self.gaps)
        return [sum(values, Decimal(0)) / len(values) for values in sides]


def carried(values: Sequence[Decimal | None]) -> list[Decimal | None]:
    last = None
    return [last := last if value is None else value for value in values]


@dataclass(frozen=True)
class Replacement:
    values: Sequence[Decimal]  # one for each gap
    rule: Text
    basis: Basis


class CannotReplace(Exception):
    def __init__(self, reason: Text, needs_history: bool = False) -> None:
        self.reason, self.needs_history = reason, needs_history


class MissingRule:
    summary: Text  # for forms and reference pages

    def replace(self, series: Series) -> Replacement:
        raise CannotReplace(self.summary)


@dataclass(frozen=True)
class NoSubstitute(MissingRule):
    """The law accepts no replacement: `summary` says what to do instead."""

    summary: Text


@dataclass(frozen=True)
class Estimate(MissingRule):
    """The filer supplies a value and its basis, under `estimates`."""

    basis: Basis
    summary = Text(
        "Enter the value (0 if there was none), or give a documented estimate.",
        "Saisissez la valeur (0 s’il n’y en a pas eu) ou fournissez une estimation documentée.",
    )


@dataclass(frozen=True)
class FixedValue(MissingRule):
    value: str
    basis: Basis

    def __post_init__(self) -> None:
        words = Text("A missing value is replaced by {value}.", "Une valeur manquante est remplacée par {value}.")
        object.__setattr__(self, "summary", words.format(value=Decimal(self.value)))

    def replace(self, series: Series) -> Replacement:
        return Replacement([Decimal(self.value)] * len(series.gaps), self.summary, self.basis)
