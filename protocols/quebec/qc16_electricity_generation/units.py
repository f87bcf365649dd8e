"""QC.16.2 to QC.16.4: a generating unit's fuel, calculated by QC.1's own methods, and the unit's other data."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from protocols.common.choices import USE
from protocols.common.combustion.fuels import LIQUID, Fuel
from protocols.engine import (
    FRACTION,
    WARNING,
    YES_NO,
    Check,
    Choice,
    Context,
    Emission,
    Expr,
    Measure,
    Note,
    Outer,
    Part,
    Quantity,
    Reported,
    Rows,
    Step,
    Sum,
    Text,
)
from protocols.engine.text import join
from protocols.quebec import qc01_combustion
from protocols.quebec.qc01_combustion.co2 import continuous_monitoring
from protocols.quebec.qc01_combustion.fuels import FUEL, FUELS, is_common
from protocols.quebec.texts import ORDER_2012_12, wci_rule

BY_FUEL = {
    method.equation: method
    for method in qc01_combustion.METHODS
    if method.section in ("QC.1.3.1", "QC.1.3.2", "QC.1.3.3")
}
FUEL_METHOD = Choice(
    "fuel_method",
    Text("Method of QC.1 for the CO2", "Méthode de QC.1 pour le CO2"),
    {number: join([method.title, f"({number})"], " ") for number, method in BY_FUEL.items()},
)
START_UP = Choice(
    "start_up_fuel",
    Text(
        "Is it a fossil fuel that a biomass plant burns only at start-up, shut-down or during a malfunction?",
        "S’agit-il d’un combustible fossile qu’une centrale à la biomasse ne brûle qu’au démarrage, à l’arrêt ou en "
        "cas de panne?",
    ),
    YES_NO,
    default="no",
)
SERVES = Choice(
    "serves",
    Text("Generating units that burn it", "Groupes de production qui le brûlent"),
    {
        "one_unit": Text("One unit, described here", "Un groupe, décrit ici"),
        "described_elsewhere": Text(
            "A unit described under its main fuel", "Un groupe décrit sous son combustible principal"
        ),
        "shared_by_hours": Text(
            "Several on a common meter: share by hours and efficiency",
            "Plusieurs sur un compteur commun : répartir selon les heures et le rendement",
        ),
        "shared_by_energy": Text(
            "Several on a common tank: share by energy produced",
            "Plusieurs sur un réservoir commun : répartir selon l’énergie produite",
        ),
    },
    default="one_unit",
)
SHARING = {
    "natural_gas": ["shared_by_hours"],
    "residual_fuel_oil": ["shared_by_hours"],
    "diesel": ["shared_by_hours", "shared_by_energy"],
}
COGENERATION = Choice(
    "cogeneration",
    Text("Cogeneration", "Cogénération"),
    {
        "none": Text("No cogeneration", "Aucune"),
        "topping": Text("Topping cycle: electricity first, then heat", "Cycle amont : l’électricité, puis la chaleur"),
        "bottoming": Text(
            "Bottoming cycle: heat first, then electricity", "Cycle aval : la chaleur, puis l’électricité"
        ),
    },
    default="none",
)
BUYS_HEAT = Choice(
    "buys_heat",
    Text(
        "Is steam or heat acquired from another facility to generate electricity?",
        "De la vapeur ou de la chaleur est-elle acquise d’une autre installation pour produire l’électricité?",
    ),
    YES_NO,
    default="no",
)
SUPPLEMENTAL = Choice(
    "supplemental_firing",
    Text("Is this fuel burned as supplemental firing?", "Ce combustible sert-il à la postcombustion?"),
    YES_NO,
    default="no",
)
HEAT_SUPPLIER = Note(
    "heat_supplier", Text("Supplier of the steam or heat", "Fournisseur de la vapeur ou de la chaleur")
)

UNITS = Rows("units", Text("Generating units on the common meter", "Groupes de production sur le compteur commun"))
CAPACITY = Measure(
    "P_n", Text("Nameplate generating capacity", "Puissance nominale"), "MW", positive=True, usual=("0", "2000")
)
GENERATED = Quantity(
    "MWh_n", Text("Net electricity generated in the year", "Production annuelle nette d’électricité"), "MWh"
)
HOURS_RUN = Quantity("h_op", Text("Hours of operation", "Heures de fonctionnement"), "h", limits=("0", "8784"))
EFFICIENCY = Measure("Eff", Text("Efficiency", "Rendement"), FRACTION, positive=True, usual=("0.15", "1"))
USEFUL_HEAT = Quantity("Heat_out", Text("Useful thermal output", "Énergie thermique utile produite"), "MJ")
HEAT_ACQUIRED = Quantity("Heat_in", Text("Steam or heat acquired", "Vapeur ou chaleur acquise"), "MJ")

ALLOCATION = ORDER_2012_12.unconfirmed(
    "QC.16.4",
    Text(
        "The text names what the estimate rests on but gives no formula. The sharing changes no total.",
        "Le texte nomme les éléments de l’estimation sans donner de formule. La répartition ne change aucun total.",
    ),
)
NO_COMMON_METER = Text(
    "A common meter is for natural gas, diesel or heavy oil without continuous monitoring; sharing by energy is for "
    "diesel only.",
    "Le compteur commun vise le gaz naturel, le diesel ou le mazout lourd, sans mesure en continu; la répartition "
    "selon l’énergie ne vise que le diesel.",
)
NOT_FOSSIL = Text("A start-up fuel is a fossil fuel.", "Un combustible de démarrage est un combustible fossile.")
OVER_CAPACITY = Text(
    "This is more than the unit could generate in a year at full capacity. Check the units: MWh and MW.",
    "C’est plus que ce que le groupe produirait en un an à pleine puissance. Vérifiez les unités : MWh et MW.",
)
STAND_IN_SAYS = Text(
    "WCI.43(a), which stands in for a rule of QC.16.3.2 that we do not hold, calculates this fuel {how}.",
    "WCI.43(a), qui tient lieu d’une règle de QC.16.3.2 dont nous ne disposons pas, calcule ce combustible {how}.",
)


def other_method_expected(source: Context, fuel: Fuel, section: str) -> Text | None:
    if fuel.key.startswith("still_gas"):
        return Text("under QC.2", "selon QC.2")
    if (fuel.is_coal or fuel.key.startswith("petroleum_coke")) and section != "QC.1.3.3":
        return Text("from its carbon content", "d’après sa teneur en carbone")
    is_unlisted_oil = fuel.state is LIQUID and not (fuel.is_biomass or is_common(fuel, source.law))
    # M.O. 2013-12-11 opened QC.1.3.1 to biomass and municipal waste.
    is_not_yet_open = source.edition < 2014 and (fuel.is_biomass or fuel.key == "municipal_solid_waste")
    if section == "QC.1.3.1" and (is_unlisted_oil or is_not_yet_open):
        return Text("from measured data (QC.1.3.2 or QC.1.3.3)", "d’après des mesures (QC.1.3.2 ou QC.1.3.3)")
    return None


def ask_use(source: Context) -> None:
    source.choose(USE, ["electric_utility", "industrial"], default="electric_utility")


def shares(emissions: Sequence[Emission], weight: Expr) -> Iterator[Part]:
    label = Text("The unit’s share of the fuel", "Part du combustible attribuée au groupe")
    share = Step("f_unit", label, FRACTION, weight / Outer(Sum(UNITS, weight)), ALLOCATION)
    yield Reported(share, (UNITS,))
    for emission in emissions:
        label = Text("{gas} of each unit", "{gas} de chaque groupe").format(gas=emission.gas)
        yield Reported(Step(f"{emission.gas}_unit", label, "t", Outer(emission.tonnes) * share, ALLOCATION), (UNITS,))


def unit_data(source: Context, sharing: Sequence[str] = (), emissions: Sequence[Emission] = ()) -> Iterator[Part]:
    serves = source.choose(SERVES, ["one_unit", "described_elsewhere", *sharing], barred=NO_COMMON_METER)
    if serves == "described_elsewhere":
        source.choose(SUPPLEMENTAL)
        return
    rows = () if serves == "one_unit" else (UNITS,)
    yield from (Reported(CAPACITY, rows), Reported(GENERATED, rows))
    is_possible = GENERATED <= CAPACITY * 8784
    yield Check(is_possible, OVER_CAPACITY, rows=rows, level=WARNING, code="unusual_value", at=GENERATED.symbol)
    if rows:
        yield from shares(emissions, GENERATED if serves == "shared_by_energy" else CAPACITY * HOURS_RUN / EFFICIENCY)
    if source.choose(COGENERATION) != "none":
        yield Reported(USEFUL_HEAT, rows)
    if source.says_yes(BUYS_HEAT):
        source.note(HEAT_SUPPLIER)
        yield Reported(HEAT_ACQUIRED)


def calculated_fuel(source: Context) -> Iterator[Part]:
    method = BY_FUEL[source.choose(FUEL_METHOD)]
    ask_use(source)
    is_start_up = source.says_yes(START_UP)
    # Any of QC.1.3.1 to QC.1.3.3 is open for a start-up fuel, to a verified emitter too.
    parts = method.lay_out(replace(source, verified=False) if is_start_up else source)
    yield from parts
    yield wci_rule("QC.16.3.2", "WCI.43(a)")
    fuel = FUELS[source.choose(FUEL)]
    if is_start_up and (fuel.is_biomass or fuel.is_waste):
        source.refuse(NOT_FOSSIL, START_UP)
    if not is_start_up and (how := other_method_expected(source, fuel, method.section)):
        source.warn("method_not_allowed", STAND_IN_SAYS.format(how=how), FUEL_METHOD)
    yield from unit_data(source, SHARING.get(fuel.key, ()), [part for part in parts if isinstance(part, Emission)])


def monitored_fuel(source: Context) -> Iterator[Part]:
    ask_use(source)
    yield from continuous_monitoring(source)
    yield from unit_data(source)
