"""The constants and the kinds of input that recur through both protocols."""

from collections.abc import Mapping
from dataclasses import replace

from protocols.engine import (
    COUNT,
    FRACTION,
    Cell,
    Constant,
    Context,
    Expr,
    Factor,
    Measure,
    Quantity,
    RowChoice,
    Rows,
    Sample,
    Step,
    Symbol,
    Table,
    Text,
)
from protocols.quebec.constants import KG_TO_TONNES

T_SC = Constant("293.15", Text("Standard temperature", "Température de référence"), "T_SC", "K")
P_SC = Constant("101.325", Text("Standard pressure", "Pression de référence"), "P_SC", "kPa")
PI = Constant("3.1416", Text("Pi", "Pi"), "π")
SECONDS_PER_HOUR = Constant("3600", Text("Seconds in an hour", "Secondes dans une heure"))

MF = Symbol("MF", Text("Molar fraction of the gas", "Fraction molaire du gaz"), FRACTION)
rho = Symbol("rho", Text("Density at standard conditions", "Masse volumique aux conditions de référence"), "kg/m3")

DEVICES = Rows("devices", Text("Devices", "Appareils"))
COMPONENTS = Rows("components", Text("Components", "Composantes"))

STANDARD_M3 = Text(
    "In cubic metres, not thousands, at 20 °C and 101.325 kPa.",
    "En mètres cubes, et non en milliers, à 20 °C et 101,325 kPa.",
)
IN_KELVINS = Text("In kelvins: °C + 273.15.", "En kelvins : °C + 273,15.")
ABSOLUTE = Text("Absolute: gauge pressure plus atmospheric.", "Absolue : pression manométrique plus l’atmosphérique.")
NEAR_ATMOSPHERIC = Text("Absolute, so about 101 kPa.", "Absolue, donc environ 101 kPa.")
OWN = "own"
OWN_FACTOR = Text("Not listed: I give the factor", "Hors tableau : je fournis le facteur")


def hours(label: Text, help: Text | None = None, symbol: str = "t") -> Quantity:
    return Quantity(symbol, label, "h", limits=("0", "8784"), help=help)


def count(symbol: str, label: Text, help: Text | None = None) -> Quantity:
    return Quantity(symbol, label, COUNT, whole=True, help=help)


def temperature(symbol: str, label: Text, help: Text = IN_KELVINS) -> Sample:
    return Sample(symbol, label, "K", limits=("100", "2500"), usual=("220", "430"), help=help)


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


def to_standard(temperature: Expr, pressure: Expr) -> Expr:
    return (T_SC * pressure) / (temperature * P_SC)


def in_tonnes(volume: Expr, fraction: Expr = MF) -> Expr:
    """The tonnes of one gas in a volume of natural gas at standard conditions."""
    return volume * fraction * rho * KG_TO_TONNES


def with_volume(equation: Step, volume: Expr, fraction: Expr = MF) -> Step:
    """The same equation, where the law lets the volume be found in another way."""
    return replace(equation, body=in_tonnes(volume, fraction))


def rows_with(source: Context, table: Table, column: str) -> dict[str, Text]:
    return {key: row.label for key, row in source.law.rows(table).items() if row.values[column] is not None}


def listed_or_own(key: str, label: Text, listed: Mapping[str, Text]) -> RowChoice:
    return RowChoice(key, label, {OWN: OWN_FACTOR, **listed}, default=OWN)


def looked_up(factor: Factor, table: Table, row: RowChoice | str, column: str) -> Factor:
    return factor.but(cell=Cell(table, row, column))
