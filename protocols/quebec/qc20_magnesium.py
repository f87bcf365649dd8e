"""QC.20, magnesium production. The orders print none of its equations: those of WCI.290 stand in."""

from collections.abc import Iterator

from protocols.common import magnesium as wci
from protocols.common.gases import GAS
from protocols.engine import (
    CO2,
    COUNT,
    OTHER,
    PERIODS,
    Check,
    Choice,
    Context,
    Count,
    Emission,
    Method,
    Note,
    Offered,
    Part,
    Protocol,
    Reported,
    Step,
    Sum,
    Text,
)
from protocols.engine.methods import holds_value
from protocols.quebec import metals
from protocols.quebec.gas_choices import fluorinated
from protocols.quebec.gases import WARMING_POTENTIALS
from protocols.quebec.texts import stand_in, wci_rule
from protocols.sectors import METALS

GASES = "QC.20.3"
EQ_290_1, EQ_290_2, EQ_290_3 = (stand_in(each, GASES) for each in (wci.EQ_290_1, wci.EQ_290_2, wci.EQ_290_3))
EQ_290_4 = stand_in(wci.EQ_290_4, "QC.20.5")

COVER_GAS = Choice(
    "gas",
    GAS,
    WARMING_POTENTIALS,
    help=Text(
        "One source for each gas of a mixture. FK 5-1-12 has no warming potential in the schedule that Déclara holds.",
        "Une source par gaz d’un mélange. Le FK 5-1-12 n’a pas de potentiel de réchauffement dans l’annexe dont "
        "dispose Déclara.",
    ),
)
MEASUREMENT = Choice(
    "measured_by",
    Text("Consumption measured by", "Consommation mesurée par"),
    {
        "weighing": Text("Weighing each container", "Pesée de chaque contenant"),
        "flow": Text("Mass flow controllers", "Régulateurs de débit massique"),
    },
)
MAGNESIUM = metals.production("Magnesium", "Magnesium produced or processed", "Magnésium produit ou transformé").but(
    help=Text(
        "For this type of process: give it under one gas, and 0 under the others.",
        "Pour ce type de procédé : inscrivez-le sous un seul gaz, et 0 sous les autres.",
    )
)
NOTES = (
    Note(
        "process",
        Text("Type of process", "Type de procédé"),
        Text("Primary, secondary, die casting…", "Première fusion, seconde fusion, moulage sous pression…"),
    ),
    Note(
        "changes",
        Text("Changes in the use of cover gas", "Changements dans l’utilisation du gaz de couverture"),
        Text(
            "Explain a change of over 30% in the usage rate, and describe any new melt protection technology.",
            "Expliquez toute variation de plus de 30 % du taux d’utilisation et décrivez toute nouvelle technologie "
            "de protection du bain.",
        ),
        optional=True,
    ),
)
ESTIMATED = Step(
    "E_gaps",
    Text("Gas estimated for the periods without data", "Gaz estimé pour les périodes sans données"),
    "t",
    Sum(wci.GAPS, wci.MG_IN_GAP * EQ_290_4),
    wci_rule("QC.20.5", "WCI.295(b)"),
)
GAP_COUNT = Step("N_gaps", Text("Periods estimated", "Périodes estimées"), COUNT, Count(wci.GAPS))
GAINED_MASS = Text(
    "A container cannot hold more at the end than at the start.",
    "Un contenant ne peut pas être plus plein à la fin qu’au début.",
)


def emitted(source: Context, measured: Step) -> Iterator[Part]:
    gas = source.choose(COVER_GAS, [*fluorinated(source.law), CO2])
    yield Emission(gas, Step(gas, wci.EMITTED, "t", measured + ESTIMATED), OTHER)
    yield from (Reported(MAGNESIUM), Reported(GAP_COUNT), Reported(ESTIMATED), Reported(wci.GAP_DAYS, (wci.GAPS,)))
    yield from map(Offered, NOTES)


def by_period(source: Context) -> Iterator[Part]:
    if source.choose(MEASUREMENT, default="flow" if source.has(wci.Q.symbol) else "weighing") == "flow":
        yield from emitted(source, EQ_290_2)
        return
    yield from emitted(source, EQ_290_2.where(Q=EQ_290_3))
    yield Check(wci.M_E <= wci.M_B, GAINED_MASS, rows=(PERIODS,), at=wci.M_E.symbol)


HELP = Text(
    "One source for each gas and type of process, in kilograms, from instruments accurate to 1%. Carrier CO2 is "
    "entered here too; fuels go under QC.1.",
    "Une source par gaz et par type de procédé, en kilogrammes, d’après des instruments précis à 1 %. Le CO2 vecteur "
    "se saisit aussi ici; les combustibles relèvent de QC.1.",
)
PROTOCOL = Protocol(
    "QC.20",
    Text("Magnesium production", "Production de magnésium"),
    METALS,
    [
        Method(
            GASES,
            Text("Magnesium cover gas: change in inventory", "Gaz de couverture du magnésium : variation des stocks"),
            lambda source: emitted(source, EQ_290_1),
            equation="290-1",
            help=HELP,
        ),
        Method(
            GASES,
            Text("Magnesium cover gas: use by period", "Gaz de couverture du magnésium : consommation par période"),
            by_period,
            equation="290-2",
            suits=lambda source: holds_value(source.get("inputs"), PERIODS.name),
            help=HELP,
        ),
    ],
    [EQ_290_1, EQ_290_2, EQ_290_3, EQ_290_4],
    keywords=Text(
        "Mg SF6 HFC-134a carrier gas melt protection die casting foundry",
        "Mg SF6 HFC-134a gaz vecteur protection du bain moulage fonderie",
    ),
)
