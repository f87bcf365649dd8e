"""QC.28, electronics manufacturing. Each source is one input gas, with the by-products that it forms."""

from collections.abc import Iterator
from dataclasses import replace

from protocols.common import electronics as wci
from protocols.common.electronics import PROCESSES
from protocols.common.gases import GAS
from protocols.engine import (
    FRACTION,
    N2O,
    OTHER,
    Choice,
    Constant,
    Context,
    Emission,
    Equation,
    FirstGiven,
    Measure,
    Method,
    Part,
    Pick,
    Protocol,
    Reported,
    RowChoice,
    Step,
    Sum,
    Symbol,
    Text,
)
from protocols.quebec.constants import KG_TO_TONNES
from protocols.quebec.qc28_electronics import consumption, factors, heat_transfer
from protocols.quebec.qc28_electronics.consumption import INJECTED, Abatement, gas_use
from protocols.quebec.qc28_electronics.gases import PROCESS_GASES, emitted
from protocols.quebec.texts import stand_in, wci_equation, wci_rule
from protocols.sectors import ELECTRONICS

INPUT_GAS = Choice("gas", GAS, PROCESS_GASES)
P = Symbol("P", Text("By-product formed per kilogram injected", "Sous-produit formé par kilogramme injecté"), "kg/kg")

EQ_110_1, EQ_110_2, EQ_110_3 = (stand_in(each, "QC.28.3.1") for each in (wci.EQ_110_1, wci.EQ_110_2, wci.EQ_110_3))
EQ_110_5 = stand_in(wci.EQ_110_5, "QC.28.3.2")
EQ_28_3 = Equation(
    "28-3",
    wci.BE.symbol,
    wci.BE.label,
    "t",
    P * wci.C * (1 - wci.a * wci.d) * KG_TO_TONNES,
    wci_equation("QC.28.3.1", "110-4"),
)
# The inner sum of equation 110-2, over the input gases, is made by the report's totals.
FROM_ONE_GAS = replace(EQ_110_2, body=Sum(PROCESSES, wci.BE))

N2O_PROCESS = RowChoice(
    "process",
    factors.PROCESS,
    {
        "deposition": Text("Chemical vapour deposition", "Dépôt chimique en phase vapeur"),
        "other": Text("Other process", "Autre procédé"),
    },
)
N2O_DEFAULTS = {"deposition": "0.20", "other": "0"}
MEASURED_USE = Measure(
    "U_measured",
    Text("Measured utilization", "Taux d’utilisation mesuré"),
    FRACTION,
    optional=True,
    help=Text(
        "If left blank: 0.20 for vapour deposition, otherwise 0.",
        "À défaut : 0,20 pour le dépôt en phase vapeur, sinon 0.",
    ),
)


def fluorinated_gas(source: Context) -> Iterator[Part]:
    product, gas = source.choose(factors.PRODUCT), source.choose(INPUT_GAS)
    found = factors.process_factors(source, product, gas)
    abatement = Abatement.of(source)
    yield from gas_use(source, abatement)
    unused = EQ_110_3.where(C=INJECTED, U=1 - found.unused, a=abatement.fraction, d=abatement.destroyed(gas))
    label = Text("{gas} left unused", "{gas} inutilisé").format(gas=gas)
    yield emitted(source, gas, EQ_110_1.where(E=unused).named(factors.symbol_for("E", gas), label))
    for formed, factor in found.formed.items():
        destroyed = abatement.destroyed(formed, factors.symbol_for("DRE", formed))
        each = EQ_28_3.where(P=factor, C=INJECTED, a=abatement.fraction, d=destroyed)
        label = Text("{gas} formed as a by-product", "{gas} formé comme sous-produit").format(gas=formed)
        yield Emission(formed, FROM_ONE_GAS.where(BE=each).named(factors.symbol_for("BE", formed), label), OTHER)
    yield from found.parts


def nitrous_oxide(source: Context) -> Iterator[Part]:
    abatement = Abatement.of(source)
    yield from gas_use(source, abatement)
    default = Pick(N2O_PROCESS, {process: Constant(value) for process, value in N2O_DEFAULTS.items()})
    used = Step("U_N2O", wci.U.label, FRACTION, FirstGiven(MEASURED_USE, default), wci_rule("QC.28.3.2", "WCI.113(c)"))
    tonnes = EQ_110_5.where(C_N2O=INJECTED, U_N2O=used, a_N2O=abatement.fraction, d_N2O=abatement.destroyed(N2O))
    yield Emission(N2O, tonnes, OTHER)
    yield Reported(used, (PROCESSES,))
    source.note(replace(factors.MEASUREMENTS, optional=not source.has(MEASURED_USE.symbol)))


METHODS = [
    Method(
        "QC.28.3.1",
        Text("Fluorinated gas for etching and cleaning", "Gaz fluoré de gravure et de nettoyage"),
        fluorinated_gas,
        equation="110-1",
        help=Text(
            "One source for each gas that you buy. From its stocks and its share in each process come the gas left "
            "unused and the by-products that it forms. Boilers and furnaces go under QC.1.",
            "Une source par gaz acheté. Ses stocks et sa part dans chaque procédé donnent le gaz inutilisé et les "
            "sous-produits qu’il forme. Les chaudières et les fours relèvent de QC.1.",
        ),
    ),
    Method(
        "QC.28.3.2",
        Text("N2O used in the processes", "N2O utilisé dans les procédés"),
        nitrous_oxide,
        equation="110-5",
        help=Text(
            "From the stocks of N2O and its share in vapour deposition and other processes.",
            "D’après les stocks de N2O et sa part dans le dépôt en phase vapeur et les autres procédés.",
        ),
    ),
    Method(
        "QC.28.3.3",
        Text("Heat transfer fluid", "Fluide caloporteur"),
        heat_transfer.fluid_balance,
        equation="28-5",
        help=Text(
            "One source for each fluorinated fluid that cools tools, tests devices or solders them, in litres.",
            "Une source par fluide fluoré servant à refroidir les outils, à tester les composants ou à les braser, en "
            "litres.",
        ),
    ),
]

PROTOCOL = Protocol(
    "QC.28",
    Text("Electronics manufacturing", "Fabrication de matériel électronique"),
    ELECTRONICS,
    METHODS,
    [
        *(EQ_28_3, heat_transfer.EQ_28_5, consumption.EQ_28_9),
        *(EQ_110_1, EQ_110_2, EQ_110_3, EQ_110_5, consumption.EQ_110_6, consumption.EQ_110_7),
    ],
    [*factors.RANGES.values(), *factors.DEFAULTS.values()],
    keywords=Text(
        "semiconductor chip wafer fab MEMS LCD photovoltaic solar plasma etch chamber CVD NF3 SF6 PFC",
        "semi-conducteur puce tranche plaquette MEMS écran photovoltaïque solaire plasma gravure chambre CVD NF3 SF6 "
        "PFC",
    ),
)
