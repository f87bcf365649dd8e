"""The kinds of input that recur through the oil and gas methods."""

from collections.abc import Mapping

from protocols.engine import (
    COUNT,
    FRACTION,
    Cell,
    Context,
    Factor,
    Measure,
    Quantity,
    RowChoice,
    Rows,
    Sample,
    Symbol,
    Table,
    Text,
)

MF = Symbol("MF", Text("Molar fraction of the gas", "Fraction molaire du gaz"), FRACTION)
rho = Symbol("rho", Text("Density at standard conditions", "Masse volumique aux conditions de référence"), "kg/m3")
DEVICES = Rows("devices", Text("Devices", "Appareils"))
COMPONENTS = Rows("components", Text("Components", "Composantes"))
ABSOLUTE = Text("Absolute: gauge pressure plus atmospheric.", "Absolue : pression manométrique plus l’atmosphérique.")
NEAR_ATMOSPHERIC = Text("Absolute, so about 101 kPa.", "Absolue, donc environ 101 kPa.")
OWN = "own"
OWN_FACTOR = Text("Not listed: I give the factor", "Hors tableau : je fournis le facteur")


def hours(label: Text, help: Text | None = None, symbol: str = "t") -> Quantity:
    return Quantity(symbol, label, "h", limits=("0", "8784"), help=help)


def count(symbol: str, label: Text, help: Text | None = None) -> Quantity:
    return Quantity(symbol, label, COUNT, whole=True, help=help)


def pressure(symbol: str, label: Text, help: Text = ABSOLUTE) -> Sample:
    return Sample(symbol, label, "kPa", positive=True, limits=("0", "150000"), usual=("101", "20000"), help=help)


def vent_pressure(symbol: str, label: Text, help: Text = NEAR_ATMOSPHERIC) -> Sample:
    return pressure(symbol, label, help).but(usual=("80", "130"))


HOURS_IN_SERVICE = hours(Text("Time in service, each", "Durée de service, par unité"))
RECOVERED = Measure(
    "FG",
    Text("Share recovered or put to another use", "Part récupérée ou destinée à un autre usage"),
    FRACTION,
    default="0",
    help=Text("A fraction: 0.35 for 35%.", "Une fraction : 0,35 pour 35 %."),
)


def rows_with(source: Context, table: Table, column: str) -> dict[str, Text]:
    return {key: row.label for key, row in source.law.rows(table).items() if row.values[column] is not None}


def listed_or_own(key: str, label: Text, listed: Mapping[str, Text]) -> RowChoice:
    return RowChoice(key, label, {OWN: OWN_FACTOR, **listed}, default=OWN)


def looked_up(factor: Factor, table: Table, row: RowChoice | str, column: str) -> Factor:
    return factor.but(cell=Cell(table, row, column))
