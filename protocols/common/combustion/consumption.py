"""A source's fuel, as both texts measure it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from protocols.common.combustion.fuels import Fuel, State
from protocols.common.combustion.terms import ANNUAL, DENSITY
from protocols.engine import PERIODS, Basis, Cell, Expr, Factor, Measure, Sample, Step, Sum, Table

# In kg/l, so that a density in kg/m3 is refused.
POSSIBLE: dict[str, Any] = {"positive": True, "limits": ("0", "2")}
USUAL = ("0.3", "1.2")


@dataclass(frozen=True)
class Consumption:
    """A source's fuel as the equations see it: for each period if `by_period`, otherwise for the year."""

    fuel: Fuel
    metered_as: State
    quantity: Expr
    by_period: bool
    heat_value: Expr | None = None  # measured
    reported_under: ClassVar[Basis]

    @cached_property
    def annual(self) -> Step:
        total = Sum(PERIODS, self.quantity) if self.by_period else self.quantity
        return Step("Fuel", ANNUAL, self.metered_as.unit, total, self.reported_under)


def default_density(table: Table, fuel: Fuel) -> Factor:
    return Factor("rho", DENSITY, "kg/l", Cell(table, fuel.key, "density"), **POSSIBLE)


SAMPLED_DENSITY = Sample("rho", DENSITY, "kg/l", usual=USUAL, **POSSIBLE)
MEASURED_DENSITY = Measure("rho", DENSITY, "kg/l", usual=USUAL, **POSSIBLE)
