"""What the sources of QC.9 have in common."""

from dataclasses import replace

from protocols.engine import Exclusion, Step, Text
from protocols.quebec.exclusions import SECTION_6_6
from protocols.quebec.texts import wci_equation

REFINERY_METHANE = Exclusion(
    Text(
        "CH4 from a refinery’s storage tanks, equipment leaks and loading",
        "CH4 des réservoirs de stockage, des fuites d’équipement et du chargement d’une raffinerie",
    ),
    SECTION_6_6,
    until=2014,
)

AT_STANDARD = Text(
    "At 20 °C and 101.325 kPa; in cubic metres, not thousands.",
    "À 20 °C et 101,325 kPa; en mètres cubes, et non en milliers.",
)


def stand_in(equation: Step, section: str) -> Step:
    return replace(equation, basis=wci_equation(section, equation.number))
