"""QC.9.3.1: the coke burned off a catalyst."""

from collections.abc import Callable, Iterator
from functools import partial

from protocols.common import refining as wci
from protocols.common.analyses import MANY_ANALYSES, averaged, implied, within_the_year
from protocols.common.monitoring import hour_checks
from protocols.common.texts import TABLES
from protocols.engine import (
    CH4,
    CO2,
    DAILY,
    HOURS,
    PERCENT,
    PERIODS,
    WARNING,
    WEEKLY,
    YES_NO,
    Cell,
    Check,
    Choice,
    Constant,
    Context,
    Equation,
    Expr,
    Factor,
    Method,
    Part,
    Quantity,
    Rows,
    Sample,
    Step,
    Sum,
    Table,
    Text,
)
from protocols.quebec import monitoring
from protocols.quebec.constants import CO2_PER_CARBON, KG_TO_TONNES, MOLAR_VOLUME
from protocols.quebec.qc09_refineries.coke import MONITORED_HELP, burned_coke
from protocols.quebec.qc09_refineries.shared import stand_in
from protocols.quebec.texts import ORDER_2012_12, wci_equation, wci_rule, wci_table

SECTION = "QC.9.3.1"
PRINTED, SAMPLING = ORDER_2012_12.printed(SECTION), wci_rule("QC.9.4.1", "WCI.204(a)")
COKE_BURN_FACTORS = Table(
    "9-1",
    Text("Material balance factors for coke burn", "Facteurs du bilan matière du coke brûlé"),
    TABLES / "200-1.csv",
    {"K": "kg·min/(h·m3·%)"},
    {2013: wci_table("QC.9.6", "9-1", "200-1")},
)
K_1, K_2, K_3 = (
    Factor(
        key,
        Text("Material balance factor", "Facteur de bilan matière"),
        "",
        Cell(COKE_BURN_FACTORS, key, "K"),
        positive=True,
    )
    for key in ("K_1", "K_2", "K_3")
)

Q_r = Quantity(
    "Q_r",
    Text("Regenerator exhaust flow", "Débit des gaz de régénération"),
    "m3/min",
    usual=("0", "25000"),
    help=Text("Per minute, dry, at 20 °C and 101.325 kPa.", "Par minute, base sèche, à 20 °C et 101,325 kPa."),
)
Q_a = Q_r.but(symbol="Q_a", label=Text("Air flow to the regenerator", "Débit d’air au régénérateur"))
Q_oxy = Q_r.but(symbol="Q_oxy", label=Text("Oxygen-enriched air flow", "Débit d’air enrichi en oxygène"), default="0")
IN_EXHAUST = Text("{gas} in the dry exhaust", "{gas} dans les gaz de régénération secs")
pct_CO2 = Sample(
    "pct_CO2", IN_EXHAUST.format(gas="CO2"), PERCENT, every=WEEKLY.by(SAMPLING), positive=True, usual=("5", "30")
)
pct_CO, pct_O2 = (
    pct_CO2.but(symbol=f"pct_{gas}", label=IN_EXHAUST.format(gas=gas), positive=False, usual=("0", "15"))
    for gas in ("CO", "O2")
)
pct_O2_oxy = Sample(
    "pct_O2_oxy",
    Text("O2 in the enriched air", "O2 dans l’air enrichi"),
    PERCENT,
    every=DAILY.by(SAMPLING),
    positive=True,
    usual=("21", "100"),
)
CB = Quantity("CB", Text("Coke burned in an hour", "Coke brûlé par heure"), "t/h", usual=("0", "150"))
CB_CYCLE = Quantity("CB", Text("Coke burned in the cycle", "Coke brûlé pendant le cycle"), "t", usual=("0", "500"))
CC = Sample(
    "CC", Text("Carbon content of the coke", "Teneur en carbone du coke"), "kg/kg", positive=True, usual=("0.8", "0.99")
)
CYCLES = Rows("cycles", Text("Regeneration cycles", "Cycles de régénération"), is_time=True)
MINUTES = Constant("60", Text("Minutes in an hour", "Minutes par heure"))
FROM_COKE = wci.FROM_REGENERATION.format(gas=CO2)

# The sum over the year's hours of an hourly amount.
OverHours = Callable[[Expr], Expr]


def each_hour(hourly: Expr) -> Expr:
    return Sum(HOURS, hourly)


def each_period(hourly: Expr) -> Expr:
    return Sum(PERIODS, wci.HOURS_RUN * hourly)


def from_coke(over: OverHours) -> Step:
    return Equation("9-1", CO2, FROM_COKE, "t", over(CB) * CC * CO2_PER_CARBON, PRINTED)


def from_exhaust(over: OverHours) -> Step:
    reason = Text("CVM is the French abbreviation of MVC.", "CVM désigne le volume molaire, noté MVC.")
    return Equation(
        "9-3.1",
        CO2,
        FROM_COKE,
        "t",
        over(Q_r * ((pct_CO2 + pct_CO) / 100) * MINUTES) * (wci.MW_CO2 / MOLAR_VOLUME) * KG_TO_TONNES,
        ORDER_2012_12.corrected(SECTION, "44 / CVM", reason),
    )


EQ_9_2 = Equation(
    "9-2",
    "CB",
    CB.label,
    CB.unit,
    (
        K_1 * Q_r * (pct_CO2 + pct_CO)
        + K_2 * Q_a
        - K_3 * Q_r * (pct_CO / 2 + pct_CO2 + pct_O2)
        + K_3 * Q_oxy * pct_O2_oxy
    )
    * KG_TO_TONNES,
    PRINTED,
)
EQ_9_3 = Equation(
    "9-3",
    "Q_r",
    Q_r.label,
    Q_r.unit,
    (79 * Q_a + (100 - pct_O2_oxy) * Q_oxy) / (100 - pct_CO2 - pct_CO - pct_O2),
    wci_equation(SECTION, "200-2"),
)
EQ_9_4 = Equation("9-4", CO2, FROM_COKE, "t", Sum(CYCLES, CB_CYCLE) * CC.but(default="0.94") * CO2_PER_CARBON, PRINTED)
EQ_9_5_1 = Equation(
    "9-5.1", CH4, wci.FROM_REGENERATION.format(gas=CH4), "t", wci.CO2 * (wci.CH4_FACTOR / wci.COKE_CO2), PRINTED
)
EQ_200_4, EQ_200_7 = stand_in(wci.EQ_200_4, SECTION), stand_in(wci.EQ_200_7, SECTION)
EQUATIONS = [from_coke(each_hour), EQ_9_2, EQ_9_3, from_exhaust(each_hour), EQ_9_4, EQ_9_5_1, EQ_200_4, EQ_200_7]

TIME_STEP = Choice(
    "time_step",
    Text("Readings entered", "Relevés saisis"),
    {
        HOURS.name: Text("Each hour", "Chaque heure"),
        PERIODS.name: Text(
            "Averages by day or week, with the hours of operation",
            "Moyennes par jour ou par semaine, avec les heures de fonctionnement",
        ),
    },
    default=HOURS.name,
)
COKE_BURN = Choice(
    "coke_burn",
    Text("Coke burned", "Coke brûlé"),
    {
        "calculated": Text(
            "From the flows and the exhaust (equation 9-2)", "D’après les débits et les gaz (équation 9-2)"
        ),
        "own": Text("Determined by the emitter", "Déterminé par l’émetteur"),
    },
    default="calculated",
)
EXHAUST_FLOW = Choice(
    "exhaust_flow",
    Q_r.label,
    {
        "calculated": Text("From the air flow (equation 9-3)", "D’après le débit d’air (équation 9-3)"),
        "measured": Text("Measured continuously", "Mesuré en continu"),
    },
    default="calculated",
)
POST_COMBUSTION = Choice(
    "post_combustion",
    Text("Is the exhaust’s CO burned afterwards?", "Le CO des gaz est-il brûlé par postcombustion?"),
    YES_NO,
    help=Text(
        "In a CO boiler, for example. Otherwise equation 9-3.1 counts no CO.",
        "Dans une chaudière à CO, par exemple. Sinon, l’équation 9-3.1 ne compte pas le CO.",
    ),
)
NO_ROOM_FOR_NITROGEN = Text(
    "CO2, CO and O2 add up to {total}%; they must be under 100%.",
    "Le CO2, le CO et l’O2 totalisent {total} %; leur somme doit être inférieure à 100 %.",
)
NEGATIVE_COKE = Text(
    "These readings give a negative coke burn ({value} t/h). Check that both flows are per minute.",
    "Ces relevés donnent une quantité négative de coke brûlé ({value} t/h). Vérifiez que les deux débits sont par "
    "minute.",
)


def coke_emissions(source: Context, co2: Step) -> Iterator[Part]:
    return burned_coke(source, co2, (EQ_9_5_1, EQ_200_7), wci_rule(SECTION, "WCI.203(a)"))


def time_step(source: Context) -> tuple[Rows, OverHours, list[Part]]:
    if source.choose(TIME_STEP, default=implied(source, {PERIODS.name: PERIODS.name})) == HOURS.name:
        return HOURS, each_hour, list(hour_checks(source.year))
    return PERIODS, each_period, [within_the_year(source, Sum(PERIODS, wci.HOURS_RUN), PERIODS, per_day=24)]


def exhaust_flow(source: Context) -> Expr:
    return Q_r if source.choose(EXHAUST_FLOW, default=implied(source, {"Q_r": "measured"})) == "measured" else EQ_9_3


def composition_check(rows: Rows) -> Check:
    total = pct_CO2 + pct_CO + pct_O2
    return Check(total < 100, NO_ROOM_FOR_NITROGEN, rows=(rows,), at="pct_CO2", shown={"total": total})


def coke_burned(source: Context) -> Iterator[Part]:
    rows, over, checks = time_step(source)
    co2 = from_coke(over)
    if source.choose(COKE_BURN, default=implied(source, {"CB": "own"})) == "calculated":
        coke = EQ_9_2.where(Q_r=exhaust_flow(source))
        co2 = co2.where(CB=coke)
        negative = Check(
            coke >= 0,
            NEGATIVE_COKE,
            rows=(rows,),
            level=WARNING,
            code="negative_result",
            at="Q_a",
            shown={"value": coke},
        )
        checks += [composition_check(rows), negative]
    yield from coke_emissions(source, co2.where(CC=averaged(source, CC, DAILY.by(SAMPLING), MANY_ANALYSES)))
    yield from checks


def exhaust_gas(source: Context) -> Iterator[Part]:
    rows, over, checks = time_step(source)
    flow, co2 = exhaust_flow(source), from_exhaust(over)
    # Equation 9-3 needs the CO whether or not it is burned, so there its presence says nothing.
    usual = implied(source, {"pct_CO": "yes"}) if flow is Q_r else None
    if source.choose(POST_COMBUSTION, default=usual) == "no":
        co2 = co2.where(pct_CO=0)
    yield from coke_emissions(source, co2.where(Q_r=flow))
    yield from checks if flow is Q_r else [*checks, composition_check(rows)]


def monitored(source: Context) -> Iterator[Part]:
    yield from coke_emissions(source, (yield from monitoring.remaining_co2(source, FROM_COKE)))


METHODS = [
    Method(
        SECTION,
        Text(
            "Fluid catalytic cracker or fluid coker: coke burned",
            "Craquage catalytique ou cokéfaction fluide : coke brûlé",
        ),
        coke_burned,
        equation="9-1",
        help=Text(
            "One source for each regenerator. You enter its air flow and exhaust analyses, or your own coke burn, and "
            "the coke’s carbon content.",
            "Une source par régénérateur. Vous saisissez son débit d’air et l’analyse de ses gaz, ou votre propre "
            "quantité de coke brûlé, et la teneur en carbone du coke.",
        ),
    ),
    Method(
        SECTION,
        Text(
            "Fluid catalytic cracker or fluid coker: exhaust gas",
            "Craquage catalytique ou cokéfaction fluide : gaz de régénération",
        ),
        exhaust_gas,
        equation="9-3.1",
        help=Text(
            "From the exhaust’s flow and its CO2 and CO, ahead of any pollution control. No analysis of the coke is "
            "needed.",
            "D’après le débit des gaz et leur teneur en CO2 et en CO, en amont de tout dispositif antipollution. "
            "Aucune analyse du coke n’est requise.",
        ),
    ),
    Method(
        SECTION,
        Text("Periodic catalyst regeneration", "Régénération périodique du catalyseur"),
        partial(coke_emissions, co2=EQ_9_4),
        equation="9-4",
        help=Text(
            "For a unit regenerated in cycles, such as a semi-regenerative reformer.",
            "Pour une unité régénérée par cycles, comme un reformeur semi-régénératif.",
        ),
    ),
    Method(
        SECTION,
        Text("Other continuous catalyst regeneration", "Autre régénération continue du catalyseur"),
        partial(coke_emissions, co2=EQ_200_4),
        equation="200-4",
        help=Text(
            "For a continuous reformer, from the carbon on the catalyst before and after regeneration.",
            "Pour un reformeur continu, d’après le carbone du catalyseur avant et après la régénération.",
        ),
    ),
    Method(
        SECTION,
        Text("Catalyst regeneration: continuous monitoring", "Régénération du catalyseur : mesure en continu"),
        monitored,
        equation="cems",
        is_stack=True,
        help=MONITORED_HELP,
    ),
]
