"""QC.3.5: SF6 used as a cover gas."""

from protocols.engine import FRACTION, MONTHS, OTHER, Emission, Equation, Method, Quantity, Sample, Sum, Text
from protocols.quebec.qc03_aluminum.terms import EACH_MONTH
from protocols.quebec.texts import wci_equation

SF6, INVENTORY, MEASURED = "SF6", "QC.3.5.1", "QC.3.5.2"
LABEL = Text("SF6 used as a cover gas", "SF6 utilisé comme gaz de couverture")
IN_TONNES = Text("In tonnes, not kilograms.", "En tonnes, et non en kilogrammes.")
BY_MASS = Text(
    "Tonnes of SF6 per tonne of gas, not a share of the volume.",
    "Tonnes de SF6 par tonne de gaz, et non une part du volume.",
)


def gas(symbol: str, en: str, fr: str, highest: str = "10") -> Quantity:
    return Quantity(symbol, Text(en, fr), "t", usual=("0", highest), help=IN_TONNES)


def concentration(symbol: str, en: str, fr: str) -> Sample:
    return Sample(symbol, Text(en, fr), FRACTION, every=EACH_MONTH, help=BY_MASS)


EQ_3_9 = Equation(
    "3-9",
    SF6,
    LABEL,
    "t",
    gas("S_Inv_Begin", "SF6 in storage at the start of the year", "SF6 en stock au début de l’année")
    - gas("S_Inv_End", "SF6 in storage at the end of the year", "SF6 en stock à la fin de l’année")
    + gas("S_Purchased", "SF6 purchased", "SF6 acheté")
    - gas("S_Shipped", "SF6 shipped off site", "SF6 expédié hors de l’établissement"),
    wci_equation(INVENTORY, "70-10"),
)
EQ_3_10 = Equation(
    "3-10",
    SF6,
    LABEL,
    "t",
    Sum(
        MONTHS,
        gas("Q_input", "Cover gas fed", "Gaz de couverture injecté", "100")
        * concentration("C_input", "SF6 in the gas fed", "Teneur en SF6 du gaz injecté")
        - gas(
            "Q_output", "Gas collected and shipped off site", "Gaz recueilli et expédié hors de l’établissement", "100"
        )
        * concentration("C_output", "SF6 in the gas collected", "Teneur en SF6 du gaz recueilli"),
    ),
    wci_equation(MEASURED, "70-11"),
)

HELP = Text(
    "Cover gas only, by one of the two methods. The SF6 of breakers and other electrical equipment goes under QC.24.",
    "Le gaz de couverture seulement, selon l’une des deux méthodes. Le SF6 des disjoncteurs et des autres équipements "
    "électriques relève de QC.24.",
)
METHODS = [
    Method(
        INVENTORY,
        Text("SF6 cover gas: change in inventory", "Gaz de couverture SF6 : variation des stocks"),
        [Emission(SF6, EQ_3_9, OTHER)],
        equation="3-9",
        help=HELP,
    ),
    Method(
        MEASURED,
        Text("SF6 cover gas: direct measurement", "Gaz de couverture SF6 : mesure directe"),
        [Emission(SF6, EQ_3_10, OTHER)],
        equation="3-10",
        help=HELP,
    ),
]
EQUATIONS = [EQ_3_9, EQ_3_10]
