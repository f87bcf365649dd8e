"""The constants and the kinds of input that recur through both protocols."""

from dataclasses import replace

from protocols.common.gas_systems.terms import MF, rho
from protocols.engine import Constant, Expr, Sample, Step, Text
from protocols.quebec.constants import KG_TO_TONNES

T_SC = Constant("293.15", Text("Standard temperature", "Température de référence"), "T_SC", "K")
P_SC = Constant("101.325", Text("Standard pressure", "Pression de référence"), "P_SC", "kPa")
PI = Constant("3.1416", Text("Pi", "Pi"), "π")
SECONDS_PER_HOUR = Constant("3600", Text("Seconds in an hour", "Secondes dans une heure"))


STANDARD_M3 = Text(
    "In cubic metres, not thousands, at 20 °C and 101.325 kPa.",
    "En mètres cubes, et non en milliers, à 20 °C et 101,325 kPa.",
)
IN_KELVINS = Text("In kelvins: °C + 273.15.", "En kelvins : °C + 273,15.")


def temperature(symbol: str, label: Text, help: Text = IN_KELVINS) -> Sample:
    return Sample(symbol, label, "K", limits=("100", "2500"), usual=("220", "430"), help=help)


def to_standard(temperature: Expr, pressure: Expr) -> Expr:
    return (T_SC * pressure) / (temperature * P_SC)


def in_tonnes(volume: Expr, fraction: Expr = MF) -> Expr:
    """The tonnes of one gas in a volume of natural gas at standard conditions."""
    return volume * fraction * rho * KG_TO_TONNES


def with_volume(equation: Step, volume: Expr, fraction: Expr = MF) -> Step:
    """The same equation, where the law lets the volume be found in another way."""
    return replace(equation, body=in_tonnes(volume, fraction))
