"""Each equation is run once for CO2 and once for CH4, on the composition that the filer gives."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from protocols.engine import (
    CH4,
    CO2,
    FRACTION,
    Check,
    Choice,
    Context,
    Expr,
    Frequency,
    Mean,
    Rows,
    Sample,
    Step,
    Symbol,
    Text,
)

ByGas = Mapping[str, Expr]
GASES = (CO2, CH4)
DENSITY = Text("Density of {gas} at standard conditions", "Masse volumique du {gas} aux conditions de référence")
OF_GAS = Text("{label}: {gas}", "{label} : {gas}")
AVERAGE = Text("{label}, annual average", "{label}, moyenne annuelle")
MOLAR_FRACTION = Text("Molar fraction of {gas}", "Fraction molaire de {gas}")
MASS_FRACTION = Text("Mass fraction of {gas}", "Fraction massique de {gas}")
OVER_ONE = Text(
    "The fractions add up to {total}, which is more than 1. Write 0.008 for 0.8%.",
    "La somme des fractions est de {total}, soit plus de 1. Écrivez 0,008 pour 0,8 %.",
)
ANALYSES = Rows(
    "analyses",
    Text("Gas analyses", "Analyses du gaz"),
    is_time=True,
    help=Text(
        "One row for each analysis that was due. Leave blank one that was not obtained.",
        "Une ligne par analyse prévue. Laissez vide celle qui n’a pas été obtenue.",
    ),
)
COMPOSITION = Choice(
    "composition",
    Text("Composition of the gas", "Composition du gaz"),
    {
        "annual": Text("I have the annual average", "Je dispose de la moyenne annuelle"),
        ANALYSES.name: Text("I enter each analysis", "Je saisis chaque analyse"),
    },
)


def fractions(symbol: str, label: Text, usual: bool = True) -> dict[str, Sample]:
    """`usual` is for natural gas; the vapour of a tank or an injected gas can be anything."""
    ranges = {CO2: ("0", "0.3"), CH4: ("0.3", "1")}
    return {
        gas: Sample(f"{symbol}_{gas}", label.format(gas=gas), FRACTION, usual=ranges[gas] if usual else None)
        for gas in GASES
    }


MOLAR_FRACTIONS = fractions("MF", MOLAR_FRACTION)


def averaged(source: Context, samples: Mapping[str, Sample], every: Frequency | None = None) -> ByGas:
    if source.choose(COMPOSITION, default=ANALYSES.name if source.mentions(ANALYSES.name) else "annual") == "annual":
        return samples
    return {
        key: Step(each.symbol, AVERAGE.format(label=each.label), each.unit, Mean(ANALYSES, each.but(every=every)))
        for key, each in samples.items()
    }


def at_most_one(total: Expr, at: str, rows: tuple[Rows, ...] = (), most: str = "1.001") -> Check:
    return Check(total <= most, OVER_ONE, rows=rows, at=at, shown={"total": total})


def symbols_in(expr: Expr) -> set[str]:
    return {node.symbol for node in expr.walk() if isinstance(node, Symbol)}


def labelled(expr: Expr, gas: str, symbols: Collection[str]) -> Expr:
    """Names the gas in each step that depends on it, so that the trace tells the two runs apart."""
    if symbols_in(expr).isdisjoint(symbols):
        return expr
    expr = expr.with_children([labelled(child, gas, symbols) for child in expr.children])
    return replace(expr, label=OF_GAS.format(label=expr.label, gas=gas)) if isinstance(expr, Step) else expr


def run_for(equation: Step, gas: str, **values: ByGas) -> Step:
    run = replace(equation, body=labelled(equation.body, gas, values))
    run = run.where(**{symbol: each[gas] for symbol, each in values.items()})
    return run.named(gas, OF_GAS.format(label=equation.label, gas=gas))
