"""QC.9.3.2 to QC.9.3.4 and QC.9.3.11: process vents, blowing, sulphur recovery and blowdown."""

from collections.abc import Iterator, Sequence
from functools import partial

from protocols.common import refining as wci
from protocols.common.analyses import FLOWMETER, implied, monitored_other
from protocols.engine import (
    CH4,
    CO2,
    FRACTION,
    N2O,
    OTHER,
    YEARLY,
    Check,
    Choice,
    Constant,
    Context,
    Emission,
    Equation,
    Expr,
    Measure,
    Method,
    Outer,
    Part,
    Quantity,
    Rows,
    Sample,
    Step,
    Sum,
    Symbol,
    Text,
    Total,
)
from protocols.quebec.constants import KG_TO_TONNES, MOLAR_VOLUME
from protocols.quebec.monitoring import MONITORING
from protocols.quebec.qc09_refineries.shared import AT_STANDARD, stand_in
from protocols.quebec.texts import ORDER_2012_12, ORDER_2013_12, wci_equation, wci_rule

VENTS = Rows("vents", Text("Vents", "Évents"))
EVENTS = Rows(
    "events",
    Text("Venting events", "Épisodes de mise à l’évent"),
    is_time=True,
    help=Text("A continuous vent is one long event.", "Un évent continu compte comme un seul long épisode."),
)
VR = Quantity("VR", Text("Vent rate", "Débit de l’évent"), "m3/h", help=AT_STANDARD)
VR_BY_MASS = VR.but(unit="kg/h", help=None)
VT = Quantity("VT", Text("Duration", "Durée"), "h", limits=("0", "8784"))
F = Symbol("F", Text("Fraction of the gas in the stream", "Fraction du gaz dans le flux"), FRACTION)
MW = Symbol("MW", Text("Molecular weight of the gas", "Masse moléculaire du gaz"), "kg/kmol")
VENTED = Text("{gas} vented", "{gas} rejeté aux évents")
ANY_GAS = VENTED.format(gas=Text("Gas", "Gaz"))
EQ_9_6 = Equation(
    "9-6",
    "E",
    ANY_GAS,
    "t",
    Sum(VENTS, Sum(EVENTS, VR * F * (Outer(MW) / MOLAR_VOLUME) * VT * KG_TO_TONNES)),
    ORDER_2012_12.printed("QC.9.3.2"),
)
EQ_9_6_BY_MASS = Equation(
    "9-6#2",
    "E",
    ANY_GAS,
    "t",
    Sum(VENTS, Sum(EVENTS, VR_BY_MASS * F * VT * KG_TO_TONNES)),
    ORDER_2012_12.corrected(
        "QC.9.3.2",
        "F = kmol / kmol",
        Text(
            "A flow in kilograms gives the mass of a gas only with its mass fraction; the text leaves the fraction "
            "molar.",
            "Un débit en kilogrammes ne donne la masse d’un gaz qu’avec sa fraction massique; le texte conserve la "
            "fraction molaire.",
        ),
    ),
)
GASES = Choice(
    "gas",
    Text("Gases vented", "Gaz rejetés"),
    {
        "all": Text("CO2, CH4 and N2O", "CO2, CH4 et N2O"),
        **{gas: Text("{gas} only", "{gas} seulement").format(gas=gas) for gas in (CO2, CH4, N2O)},
    },
    default="all",
)
# The protocol's other equations round to whole numbers; the exact weight is also accepted.
WEIGHTS = {CO2: ("44", "44.1"), CH4: ("16", "16.1"), N2O: ("44", "44.1")}
OVER_THE_WHOLE = Text(
    "The fractions add up to {total}, more than 1.", "La somme des fractions est de {total}, soit plus de 1."
)


def vented(source: Context, gases: Sequence[str]) -> Iterator[Part]:
    by_mass = source.choose(FLOWMETER) == "mass"
    share = (
        Text("Mass fraction of {gas}", "Fraction massique de {gas}")
        if by_mass
        else Text("Mole fraction of {gas}", "Fraction molaire de {gas}")
    )
    fractions = []
    for gas in gases:
        suffix = f"_{gas}" if len(gases) > 1 else ""
        fraction = Sample(f"F{suffix}", share.format(gas=gas), FRACTION)
        label = Text("Molecular weight of {gas}", "Masse moléculaire du {gas}").format(gas=gas)
        weight = Measure(f"MW{suffix}", label, "kg/kmol", default=WEIGHTS[gas][0], limits=WEIGHTS[gas])
        tonnes = EQ_9_6_BY_MASS if by_mass else EQ_9_6.where(MW=weight)
        fractions.append(fraction)
        yield Emission(gas, tonnes.where(F=fraction).named(gas, VENTED.format(gas=gas)), OTHER)
    if len(fractions) > 1:
        total = Total(*fractions)
        yield Check(total <= 1, OVER_THE_WHOLE, rows=(VENTS, EVENTS), at=fractions[0].symbol, shown={"total": total})


def process_vents(source: Context) -> Iterator[Part]:
    chosen = source.choose(GASES)
    return vented(source, [CO2, CH4, N2O] if chosen == "all" else [chosen])


def as_vent(source: Context, gases: Sequence[str], section: str, wci_section: str) -> Iterator[Part]:
    yield wci_rule(section, wci_section)
    yield from vented(source, gases)


BLOWING = "QC.9.3.3"
Q_PB = wci.Q_AB.but(symbol="Q_PB")
EF_PB_CO2 = wci.EF_AB_CH4.but(
    symbol="EF_PB_CO2",
    label=Text("CO2 factor of uncontrolled blowing", "Facteur de CO2 du soufflage non contrôlé"),
    default="1100",
    usual=("100", "6000"),
)
EQ_9_7 = Equation("9-7", CO2, wci.FROM_BLOWING.format(gas=CO2), "t", Q_PB * EF_PB_CO2, wci_equation(BLOWING, "200-9"))
EQ_200_10, EQ_200_11, EQ_200_12 = (stand_in(each, BLOWING) for each in (wci.EQ_200_10, wci.EQ_200_11, wci.EQ_200_12))
BLOWN_IN = Choice(
    "blown_in",
    Text("Unit of the quantity blown", "Unité de la quantité soufflée"),
    {
        "kilolitres": Text("Kilolitres", "Kilolitres"),
        "tonnes": Text("Metric tons, with the density", "Tonnes métriques, avec la masse volumique"),
        "million_barrels": Text("Millions of barrels", "Millions de barils"),
    },
    default="kilolitres",
)
V_BLOWN = Quantity("V_blown", Q_PB.label, "kl", usual=("100", "2000000"))
M_BLOWN = V_BLOWN.but(symbol="M_blown", unit="t")
DENSITY = Measure(
    "rho", Text("Density", "Masse volumique"), "t/kl", positive=True, limits=("0", "2"), usual=("0.85", "1.2")
)
KL_IN_MILLION_BARRELS = Constant(
    "158987.294928",
    Text(
        "Kilolitres in a million barrels of 42 U.S. gallons",
        "Kilolitres par million de barils de 42 gallons américains",
    ),
)


def blown(source: Context, in_barrels: Quantity) -> Expr:
    unit = source.choose(BLOWN_IN, default=implied(source, {in_barrels.symbol: "million_barrels", "M_blown": "tonnes"}))
    if unit == "million_barrels":
        return in_barrels
    kilolitres = M_BLOWN / DENSITY if unit == "tonnes" else V_BLOWN
    return Step(in_barrels.symbol, in_barrels.label, in_barrels.unit, kilolitres / KL_IN_MILLION_BARRELS)


def uncontrolled_blowing(source: Context) -> Iterator[Part]:
    quantity = blown(source, Q_PB)
    yield Emission(CO2, EQ_9_7.where(Q_PB=quantity), OTHER)
    yield Emission(CH4, EQ_200_10.where(Q_AB=quantity), OTHER)


def controlled_blowing(source: Context) -> Iterator[Part]:
    quantity = blown(source, wci.Q_AB)
    yield Emission(CO2, EQ_200_11.where(Q_AB=quantity), OTHER)
    yield Emission(CH4, EQ_200_12.where(Q_AB=quantity), OTHER)


FR = Quantity(
    "FR",
    Text(
        "Acid gas sent to sulphur recovery in the year",
        "Gaz acide acheminé aux unités de récupération du soufre dans l’année",
    ),
    "m3",
    usual=("200000", "1000000000"),
    help=AT_STANDARD,
)
MF = Sample(
    "MF",
    Text("Mole fraction of CO2 in the acid gas", "Fraction molaire de CO2 du gaz acide"),
    FRACTION,
    every=YEARLY.by(ORDER_2013_12.printed("QC.9.3.4")),
    default="0.20",
)
EQ_9_9 = Equation(
    "9-9",
    CO2,
    Text("CO2 from sulphur recovery", "CO2 attribuable à la récupération du soufre"),
    "t",
    FR * (wci.MW_CO2 / MOLAR_VOLUME) * MF * KG_TO_TONNES,
    wci_equation("QC.9.3.4", "200-13"),
)

EQUATIONS = [EQ_9_6, EQ_9_6_BY_MASS, EQ_9_7, EQ_200_10, EQ_200_11, EQ_200_12, EQ_9_9]
PROCESS_VENTS = [
    Method(
        "QC.9.3.2",
        Text("Process vents", "Évents de procédé"),
        process_vents,
        equation="9-6",
        help=Text(
            "For each vent likely to exceed 2% CO2, 0.5% CH4 or 0.01% N2O by volume, unless another source counts it.",
            "Pour chaque évent susceptible de dépasser 2 % de CO2, 0,5 % de CH4 ou 0,01 % de N2O en volume, sauf s’il "
            "est compté dans une autre source.",
        ),
    ),
    monitored_other(
        MONITORING,
        "QC.9.3.2",
        Text("Process vents: continuous monitoring", "Évents de procédé : mesure en continu"),
        VENTED.format(gas=CO2),
    ),
]
METHODS = [
    *PROCESS_VENTS,
    Method(
        BLOWING,
        Text("Asphalt blowing, uncontrolled or scrubbed", "Soufflage de bitume, non contrôlé ou avec épurateur"),
        uncontrolled_blowing,
        equation="9-7",
        help=Text(
            "From the quantity of bituminous products blown, where the vapours are not burned.",
            "D’après la quantité de produits bitumineux soufflés, lorsque les vapeurs ne sont pas brûlées.",
        ),
    ),
    Method(
        BLOWING,
        Text("Asphalt blowing, with an oxidizer or a flare", "Soufflage de bitume, avec oxydateur thermique ou torche"),
        controlled_blowing,
        equation="200-11",
        help=Text(
            "Only if these vapours are not already counted in a flare or a combustion unit.",
            "Seulement si ces vapeurs ne sont pas déjà comptées dans une torche ou un équipement de combustion.",
        ),
    ),
    Method(
        BLOWING,
        Text("Asphalt blowing, as a process vent", "Soufflage de bitume, comme un évent de procédé"),
        partial(as_vent, gases=[CO2, CH4], section=BLOWING, wci_section="WCI.203(c)"),
        equation="9-6",
        help=Text("From the flow and composition of the vent.", "D’après le débit et la composition de l’évent."),
    ),
    monitored_other(
        MONITORING,
        BLOWING,
        Text("Asphalt blowing: continuous monitoring", "Soufflage de bitume : mesure en continu"),
        EQ_9_7.label,
    ),
    Method(
        "QC.9.3.4",
        Text("Sulphur recovery", "Récupération du soufre"),
        [Emission(CO2, EQ_9_9, OTHER)],
        equation="9-9",
        help=Text(
            "The CO2 that the acid gas carries into the Claus units. Their fuel is a combustion source.",
            "Le CO2 que le gaz acide apporte aux unités Claus. Leur combustible constitue une source de combustion.",
        ),
    ),
    monitored_other(
        MONITORING,
        "QC.9.3.4",
        Text("Sulphur recovery: continuous monitoring", "Récupération du soufre : mesure en continu"),
        EQ_9_9.label,
    ),
    Method(
        "QC.9.3.11",
        Text("Uncontrolled blowdown systems", "Réseaux de purge non contrôlés"),
        partial(as_vent, gases=[CH4], section="QC.9.3.11", wci_section="WCI.203(k)"),
        equation="9-6",
        help=Text(
            "The CH4 released to the atmosphere. Blowdown that goes to a flare is counted in the flare.",
            "Le CH4 rejeté dans l’atmosphère. Les purges acheminées à une torche sont comptées dans celle-ci.",
        ),
    ),
]
