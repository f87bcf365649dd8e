"""QC.9.3.10 and QC.9.3.13: calcining and delayed coking; and the CH4 and N2O of any coke that is burned."""

from collections.abc import Iterator

from protocols.common import refining as wci
from protocols.common.analyses import REFERENCE, averaged, determined, implied
from protocols.engine import (
    CH4,
    CO2,
    FIXED_PROCESS,
    N2O,
    OTHER,
    TWICE_A_YEAR,
    Basis,
    Choice,
    Context,
    Emission,
    Method,
    Part,
    Step,
    Text,
)
from protocols.engine.findings import NEEDED_TO_FILE
from protocols.quebec import monitoring
from protocols.quebec.constants import MOLAR_VOLUME
from protocols.quebec.qc09_refineries import vents
from protocols.quebec.qc09_refineries.shared import stand_in
from protocols.quebec.texts import wci_rule

CALCINING, COKING = "QC.9.3.10", "QC.9.3.13"
EQ_200_27, EQ_200_28, EQ_200_29 = (stand_in(each, CALCINING) for each in (wci.EQ_200_27, wci.EQ_200_28, wci.EQ_200_29))
EQ_200_30 = stand_in(wci.EQ_200_30, COKING).where(MVC=MOLAR_VOLUME)
EQUATIONS = [EQ_200_27, EQ_200_28, EQ_200_29, EQ_200_30]

TRACE_GAS_BASIS = {
    gas: Choice(
        f"{gas.lower()}_from",
        Text("Method for {gas}", "Méthode pour le {gas}").format(gas=gas),
        {
            "co2": Text("In proportion to the CO2", "En proportion du CO2"),
            "test": Text("Measured or tested on this unit", "Mesure ou essai sur cette unité"),
        },
        default="co2",
    )
    for gas in (CH4, N2O)
}
MONITORED_HELP = Text(
    "Enter the CO2 measured at the stack. Enter each fuel that vents there as its own source and name this stack in "
    "it: "
    "the remainder is the coke’s CO2, from which CH4 and N2O follow.",
    "Saisissez le CO2 mesuré à la cheminée. Saisissez chaque combustible qui y est évacué comme une source distincte "
    "en y "
    "désignant cette cheminée : le reste est le CO2 du coke, dont découlent le CH4 et le N2O.",
)
DEPRESSURIZATION = Choice(
    "depressurization",
    Text("How the depressurization is counted", "Calcul de la dépressurisation"),
    {
        "as_vent": Text("As a vent, apart from the opening", "Comme un évent, séparément de l’ouverture"),
        "with_opening": Text(
            "With the opening: no water or steam is added once the drum is vented",
            "Avec l’ouverture : ni eau ni vapeur n’est ajoutée après la mise à l’atmosphère",
        ),
    },
)
NO_VENT = Text(
    "No vent is counted. Enter it, or state that no water or steam is added once the drum is vented.",
    "Aucun évent n’est compté. Saisissez-le ou indiquez que ni eau ni vapeur n’est ajoutée après la mise à "
    "l’atmosphère.",
)
PRESSURE_TAKEN = {
    "as_vent": Text("When it is opened for coke cutting.", "À son ouverture pour la découpe du coke."),
    "with_opening": Text("When its gas is first sent to the atmosphere.", "Au début de sa mise à l’atmosphère."),
}


def burned_coke(source: Context, co2: Step, ratios: tuple[Step, Step], tests: Basis) -> Iterator[Part]:
    """Fixed process CO2, with the CH4 and N2O that follow from it or from the unit's own tests."""
    yield Emission(CO2, co2, FIXED_PROCESS)
    for gas, ratio in zip((CH4, N2O), ratios, strict=True):
        if source.choose(TRACE_GAS_BASIS[gas], default=implied(source, {gas: "test"})) == "test":
            source.note(REFERENCE)
            yield Emission(gas, determined(gas, tests), OTHER)
        else:
            yield Emission(gas, ratio.where(CO2=co2), OTHER)


def calcined(source: Context, co2: Step) -> Iterator[Part]:
    return burned_coke(source, co2, (EQ_200_28, EQ_200_29), wci_rule(CALCINING, "WCI.203(j)(3)"))


def calcining_balance(source: Context) -> Iterator[Part]:
    return calcined(source, EQ_200_27.where(CC_GC=averaged(source, wci.CC_GC), CC_MPC=averaged(source, wci.CC_MPC)))


def calcining_monitored(source: Context) -> Iterator[Part]:
    yield from calcined(source, (yield from monitoring.remaining_co2(source, EQ_200_27.label)))


def delayed_coking(source: Context) -> Iterator[Part]:
    counted = source.choose(
        DEPRESSURIZATION, default=implied(source, {vents.VENTS.name: "as_vent", "P_CV": "with_opening"})
    )
    methane = averaged(source, wci.MF_CH4, TWICE_A_YEAR.by(wci_rule(COKING, "WCI.203(m)")))
    yield Emission(CH4, EQ_200_30.where(P_CV=wci.P_CV.but(help=PRESSURE_TAKEN[counted]), MF_CH4=methane), OTHER)
    if counted == "as_vent":
        yield from vents.vented(source, [CH4])
    elif not source.source.get(DEPRESSURIZATION.key):
        source.warn(NEEDED_TO_FILE, NO_VENT, DEPRESSURIZATION)


METHODS = [
    Method(
        CALCINING,
        Text("Coke calcining: carbon balance", "Calcination du coke : bilan de carbone"),
        calcining_balance,
        equation="200-27",
        help=Text(
            "At a refinery, from the green coke fed and the coke and dust recovered. A smelter’s calciner is under "
            "QC.3.",
            "Dans une raffinerie, d’après le coke vert enfourné ainsi que le coke et les poussières récupérés. Le "
            "four de calcination d’une aluminerie relève de QC.3.",
        ),
    ),
    Method(
        CALCINING,
        Text("Coke calcining: continuous monitoring", "Calcination du coke : mesure en continu"),
        calcining_monitored,
        equation="cems",
        is_stack=True,
        help=MONITORED_HELP,
    ),
    Method(
        COKING,
        Text("Delayed coking drums", "Tambours de cokéfaction retardée"),
        delayed_coking,
        equation="200-30",
        help=Text(
            "One source for each set of drums of the same size.",
            "Une source par groupe de tambours de mêmes dimensions.",
        ),
    ),
]
