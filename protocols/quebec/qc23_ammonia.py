"""QC.23, ammonia production: the carbon of each unit's feedstocks, and the waste gas that it burns."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from protocols.common.process_data import may_share_a_unit
from protocols.engine import (
    CO2,
    COMBUSTION,
    MONTHLY,
    YES_NO,
    Choice,
    Context,
    Equation,
    Expr,
    Method,
    Part,
    Protocol,
    Quantity,
    Reported,
    Rows,
    Step,
    Sum,
    Symbol,
    Text,
)
from protocols.engine.text import join
from protocols.quebec import feedstocks
from protocols.quebec.texts import ORDER_2012_12, wci_equation
from protocols.sectors import CHEMICALS

BALANCE, WASTE = "QC.23.3.2", "QC.23.3.3"
REPORTED = ORDER_2012_12.printed("QC.23.2")
GAS, LIQUID, MASS = FEEDSTOCKS = feedstocks.three_ways("Fdstk", "C", "C", MONTHLY.by(ORDER_2012_12.printed("QC.23.4")))
WASTE_GAS = replace(
    GAS,
    quantity=GAS.quantity.but(symbol="WRG", label=Text("Waste gas burned", "Gaz résiduel brûlé")),
    content=GAS.content.but(positive=False, usual=("0.005", "0.8")),
)
EACH_MONTH = Text(
    "The molecular weight is printed outside the sum but determined monthly, so it is applied to each month.",
    "La masse moléculaire est publiée hors de la somme, mais déterminée chaque mois; elle est donc appliquée à chaque "
    "mois.",
)

FROM_GAS = Text("CO2 from feedstock by volume of gas", "CO2 des matières premières en volume de gaz")
FROM_LIQUID = Text("CO2 from feedstock by volume of liquid", "CO2 des matières premières en volume de liquide")
FROM_MASS = Text("CO2 from feedstock by mass", "CO2 des matières premières en masse")
UNITS = Rows("units", Text("Production units", "Unités de production"))

EQ_23_1 = Equation(
    "23-1",
    CO2,
    Text("CO2 from ammonia production", "CO2 attribuable à la production d’ammoniac"),
    "t",
    Sum(UNITS, Symbol("CO2_G", FROM_GAS, "t") + Symbol("CO2_L", FROM_LIQUID, "t") + Symbol("CO2_S", FROM_MASS, "t")),
    wci_equation(BALANCE, "80-4"),
)
EQ_23_2 = Equation("23-2", "CO2_G", FROM_GAS, "t", GAS.co2, ORDER_2012_12.printed(BALANCE, EACH_MONTH))
EQ_23_3 = Equation("23-3", "CO2_L", FROM_LIQUID, "t", LIQUID.co2, ORDER_2012_12.printed(BALANCE))
EQ_23_4 = Equation("23-4", "CO2_S", FROM_MASS, "t", MASS.co2, ORDER_2012_12.printed(BALANCE))
EQ_23_5 = Equation(
    "23-5",
    "CO2_WR",
    Text("CO2 from burning the waste recycle stream", "CO2 attribuable à la combustion du gaz résiduel recyclé"),
    "t",
    WASTE_GAS.co2,
    ORDER_2012_12.printed(WASTE, EACH_MONTH),
)

ONCE = Text(
    "If the unit has several sources, give it under one and 0 under the others.",
    "Si l’unité compte plusieurs sources, inscrivez la quantité sous l’une d’elles et 0 sous les autres.",
)
AMMONIA = Quantity(
    "NH3", Text("Ammonia produced in the year", "Ammoniac produit dans l’année"), "t", usual=("0", "3000000"), help=ONCE
)
UREA = Quantity(
    "Urea",
    Text("Urea produced in the year", "Urée produite dans l’année"),
    "t",
    optional=True,
    help=Text("Its CO2 is not deducted here.", "Son CO2 n’est pas déduit ici."),
)
PRODUCTION = [Reported(AMMONIA, role="production"), Reported(UREA)]
NOTHING_MEASURED = Text(
    "Answer yes for at least one kind of feedstock.", "Répondez oui pour au moins un type de matière."
)
OVERLAP = Text(
    "The carbon of this gas came in with the feedstock of “{name}”, where it is already counted. The protocol prints "
    "no "
    "deduction, so both are in the total. Do not enter the gas under QC.1 as well.",
    "Le carbone de ce gaz provient de la matière première de « {name} », où il est déjà compté. Le protocole ne "
    "prévoit "
    "aucune déduction : les deux figurent au total. Ne saisissez pas aussi ce gaz sous QC.1.",
)


def one_feedstock(source: Context, equation: Step, feedstock: feedstocks.Feedstock) -> Iterator[Part]:
    yield from feedstocks.balance(source, equation, feedstock, REPORTED)
    yield from PRODUCTION


def all_units(source: Context) -> Iterator[Part]:
    terms: dict[str, Expr | int] = {}
    used = []
    for equation, feedstock in zip((EQ_23_2, EQ_23_3, EQ_23_4), FEEDSTOCKS, strict=True):
        choice = Choice(f"has_{feedstock.rows.name}", feedstock.rows.label, YES_NO)
        is_usual = source.has(feedstock.rows.name) or (feedstock is GAS and not source.source.get("inputs"))
        is_used = source.choose(choice, default="yes" if is_usual else "no") == "yes"
        terms[equation.symbol] = Sum(feedstock.rows, equation.named(CO2)) if is_used else 0
        used += [feedstock] if is_used else []
    if not used:
        source.refuse(NOTHING_MEASURED, choice, "missing_value")
    yield from feedstocks.by_origin(source, EQ_23_1.where(**terms))
    for feedstock in used:
        yield from feedstocks.annual_data(feedstock, REPORTED, (UNITS, feedstock.rows))
    yield from PRODUCTION


def warn_of_overlap(sources: Sequence[Context]) -> None:
    # On a monitored stack, the measured total already keeps each tonne from counting twice.
    balances = [each for each in sources if each.source["method"] == BALANCE]
    for waste in (each for each in sources if each.source["method"] == WASTE and not each.on_stack):
        if unit := next((each for each in balances if may_share_a_unit(each, waste)), None):
            waste.warn("counted_twice", OVERLAP.format(name=unit.findings.source))


ONE_A_FEEDSTOCK = Text(
    "One source for each feedstock of each unit.", "Une source par matière première de chaque unité."
)
HELP = join([ONE_A_FEEDSTOCK, feedstocks.NOT_AS_FUEL], " ")

PROTOCOL = Protocol(
    "QC.23",
    Text("Ammonia production", "Production d’ammoniac"),
    CHEMICALS,
    [
        *(
            Method(
                BALANCE,
                title,
                partial(one_feedstock, equation=equation, feedstock=feedstock),
                equation=equation.number,
                help=HELP,
            )
            for title, equation, feedstock in (
                (
                    Text("Ammonia from a gaseous feedstock", "Ammoniac tiré d’une matière première gazeuse"),
                    EQ_23_2,
                    GAS,
                ),
                (
                    Text("Ammonia from a liquid, measured by volume", "Ammoniac tiré d’un liquide mesuré en volume"),
                    EQ_23_3,
                    LIQUID,
                ),
                (
                    Text(
                        "Ammonia from a feedstock measured by mass",
                        "Ammoniac tiré d’une matière première mesurée en masse",
                    ),
                    EQ_23_4,
                    MASS,
                ),
            )
        ),
        Method(
            BALANCE,
            Text("Ammonia: all units and feedstocks together", "Ammoniac : toutes les unités et matières premières"),
            all_units,
            equation="23-1",
            suits=lambda source: isinstance(inputs := source.get("inputs"), dict) and UNITS.name in inputs,
            help=Text(
                "One source for the whole plant. List a gas that goes through a mass flowmeter among the masses.",
                "Une seule source pour toute l’usine. Inscrivez parmi les masses un gaz mesuré par débitmètre "
                "massique.",
            ),
        ),
        Method(
            WASTE,
            Text("Waste recycle gas burned", "Combustion du gaz résiduel recyclé"),
            partial(feedstocks.balance, equation=EQ_23_5, feedstock=WASTE_GAS, reported=REPORTED, kind=COMBUSTION),
            equation="23-5",
            help=Text(
                "Purge gas of one unit, burned as fuel. Enter it here and not under QC.1.",
                "Gaz de purge d’une unité, brûlé comme combustible. Saisissez-le ici, et non sous QC.1.",
            ),
        ),
        feedstocks.monitored(
            "QC.23.3.1",
            Text("Ammonia plant: continuous monitoring", "Usine d’ammoniac : mesure en continu"),
            FEEDSTOCKS,
            *PRODUCTION,
        ),
    ],
    [EQ_23_1, EQ_23_2, EQ_23_3, EQ_23_4, EQ_23_5],
    keywords=Text(
        "NH3 fertilizer urea steam reforming gasification purge gas",
        "NH3 engrais urée vaporeformage gazéification gaz de purge",
    ),
    review=warn_of_overlap,
)
