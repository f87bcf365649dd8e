"""QC.12, petrochemical manufacturing: a carbon balance for each process, and the sources that QC.9 declares."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from protocols.engine import (
    CO2,
    FIXED_PROCESS,
    MONTHLY,
    MONTHS,
    QUARTERLY,
    YES_NO,
    Choice,
    Context,
    Emission,
    Equation,
    Expr,
    Measure,
    Method,
    Part,
    Protocol,
    Quantity,
    Reported,
    Rows,
    Sample,
    Step,
    Sum,
    Text,
    Total,
    WeightedMean,
)
from protocols.engine.methods import holds_value
from protocols.quebec import monitoring
from protocols.quebec.constants import AT_STANDARD_CONDITIONS, CO2_PER_CARBON, MOLAR_VOLUME, THOUSAND_M3
from protocols.quebec.qc09_refineries import catalyst, flares, fugitives, vents
from protocols.quebec.texts import ORDER_2012_12, wci_rule
from protocols.sectors import CHEMICALS

BALANCE, FLARES, VENTS = "QC.12.3.1", "QC.12.3.3", "QC.12.3.4"
EVERY_MONTH = MONTHLY.by(wci_rule("QC.12.4", "WCI.304(b)"))
REPORTED = ORDER_2012_12.printed("QC.12.2")

FEEDSTOCKS = Rows("feedstocks", Text("Feedstocks", "Matières premières"))
PRODUCTS = Rows("products", Text("Products", "Produits"))
CONSUMED, PRODUCED = Text("Quantity consumed", "Quantité consommée"), Text("Quantity produced", "Quantité produite")
CARBON = Sample(
    "C",
    Text("Carbon content", "Teneur en carbone"),
    "kg/kg",
    every=EVERY_MONTH,
    help=Text(
        "A stream over 99.5% pure may take its compound’s value.",
        "Un flux pur à plus de 99,5 % peut prendre la valeur de son composé.",
    ),
)
MOLECULAR_MASS = Sample(
    "MM", Text("Molecular mass", "Masse moléculaire"), "kg/kmol", every=EVERY_MONTH, positive=True, limits=("2", "200")
)
DENSITY = Measure(
    "rho", Text("Density", "Masse volumique"), "t/kl", positive=True, limits=("0", "3"), usual=("0.3", "1.7")
)


@dataclass(frozen=True)
class Stream:
    """The feedstocks or the products that are measured one way."""

    rows: Rows
    quantity: Quantity
    content: Sample
    molecular_mass: Sample | None = None
    density: Measure | None = None

    @property
    def carbon(self) -> Expr:
        if self.molecular_mass:
            return self.quantity * self.content * (self.molecular_mass / MOLAR_VOLUME)
        return (self.quantity * self.density if self.density else self.quantity) * self.content

    @property
    def samples(self) -> list[Sample]:
        return [self.content, self.molecular_mass] if self.molecular_mass else [self.content]


Pair = tuple[Stream, Stream]  # feedstocks, products


def gases(rows: Rows, label: Text, mark: str) -> Stream:
    volume = Quantity(f"V_{mark}", label, THOUSAND_M3, usual=("0", "2000000"), help=AT_STANDARD_CONDITIONS)
    return Stream(rows, volume, CARBON.but(symbol=f"C_{mark}"), MOLECULAR_MASS.but(symbol=f"MM_{mark}"))


def masses(rows: Rows, label: Text, mark: str) -> Stream:
    return Stream(rows, Quantity(f"Q_{mark}", label, "t", usual=("0", "3000000")), CARBON.but(symbol=f"C_{mark}"))


def liquids(rows: Rows, label: Text, mark: str) -> Stream:
    volume = Quantity(f"V_{mark}", label, "kl", usual=("0", "3000000"))
    return Stream(rows, volume, CARBON.but(symbol=f"C_{mark}"), density=DENSITY)


GASES = gases(FEEDSTOCKS, CONSUMED, "GI"), gases(PRODUCTS, PRODUCED, "GP")
MASSES = masses(FEEDSTOCKS, CONSUMED, "F"), masses(PRODUCTS, PRODUCED, "P")
LIQUIDS = liquids(FEEDSTOCKS, CONSUMED, "F"), liquids(PRODUCTS, PRODUCED, "P")


def relisted(pair: Pair, prefix: str, qualifier: Text, optional: bool = True) -> Pair:
    """The same streams under lists of their own, so that they can stand beside others."""
    label = Text("{rows}, {qualifier}", "{rows}, {qualifier}")
    feedstocks, products = (
        replace(
            each,
            rows=Rows(
                f"{prefix}_{each.rows.name}", label.format(rows=each.rows.label, qualifier=qualifier), optional=optional
            ),
        )
        for each in pair
    )
    return feedstocks, products


def by_month(pair: Pair) -> Expr:
    # An idle month lists nothing.
    feedstocks, products = (Sum(replace(each.rows, optional=True), each.carbon) for each in pair)
    return Sum(MONTHS, feedstocks - products) * CO2_PER_CARBON


def by_material(pair: Pair) -> Expr:
    feedstocks, products = (Sum(each.rows, Sum(MONTHS, each.carbon)) for each in pair)
    return (feedstocks - products) * CO2_PER_CARBON


FROM_PROCESS = Text("CO2 from the petrochemical process", "CO2 attribuable au procédé pétrochimique")
EQ_12_1 = Equation(
    "12-1",
    CO2,
    FROM_PROCESS,
    "t",
    by_month(GASES),
    ORDER_2012_12.corrected(
        BALANCE,
        "Σ(n = 1…12) [Σ(j = 1…k) (V_GI)i,k … − Σ(j = 1…m) (V_GP)j,k …]",
        Text(
            "The indices of the sums do not match those of their terms; they are read as in equation 12-2.",
            "Les indices des sommes ne correspondent pas à ceux de leurs termes; ils se lisent comme à l’équation "
            "12-2.",
        ),
    ),
)
EQ_12_2 = Equation("12-2", CO2, FROM_PROCESS, "t", by_month(MASSES), ORDER_2012_12.printed(BALANCE))
STATES = {
    "gas": (Text("by volume of gas", "en volume de gaz"), GASES, EQ_12_1),
    "mass": (Text("by mass", "en masse"), MASSES, EQ_12_2),
    "liquid": (Text("by volume of liquid", "en volume de liquide"), LIQUIDS, EQ_12_2),
}

LAYOUT = Choice(
    "layout",
    Text("Layout of the data", "Disposition des données"),
    {
        "by_material": Text("Each material, with its months", "Chaque matière, avec ses mois"),
        "by_month": Text(
            "Each month, with its materials and annual totals apart",
            "Chaque mois, avec ses matières et les totaux annuels à part",
        ),
    },
    default="by_material",
)
OFF_GAS_DEDUCTED = Choice(
    "off_gas_deducted",
    Text(
        "Is off-gas that other sources count listed among the products?",
        "Les gaz résiduels comptés dans d’autres sources figurent-ils parmi les produits?",
    ),
    YES_NO,
    default="no",
    help=Text(
        "The balance counts as CO2 all the carbon that leaves in no product, including what is flared, vented or "
        "burned.",
        "Le bilan compte comme CO2 tout le carbone qui ne sort dans aucun produit, y compris ce qui est torché, "
        "rejeté ou brûlé.",
    ),
)
COUNTED_TWICE = Text(
    "This balance already holds the carbon of the process’s off-gas, which “{name}” may count again. List that gas "
    "among the "
    "products and say so, or assign the two sources to different units.",
    "Ce bilan comprend déjà le carbone des gaz résiduels du procédé, que « {name} » pourrait compter de nouveau. "
    "Inscrivez ces "
    "gaz parmi les produits et indiquez-le, ou rattachez les deux sources à des équipements différents.",
)
NOTHING_MEASURED = Text(
    "Answer yes for at least one way of measuring.", "Répondez oui pour au moins un mode de mesure."
)
IN_THE_YEAR = Text("{label} in the year", "{label} dans l’année")
ANNUAL_AVERAGE = Text("{label}, annual average", "{label}, moyenne annuelle")


def annual_data(source: Context, pair: Pair, derived: bool) -> Iterator[Part]:
    """QC.12.2(11) to (13), for each material: worked out from its months, or else asked."""
    for stream in pair:
        rows, quantity = (stream.rows,), stream.quantity
        is_product = stream is pair[1]
        if not is_product or source.edition >= 2014:
            label = IN_THE_YEAR.format(label=quantity.label)
            total = Step(f"{quantity.symbol}_a", label, quantity.unit, Sum(MONTHS, quantity), REPORTED)
            yield Reported(total if derived else quantity.but(label=label), rows)
        for sample in stream.samples:
            label = ANNUAL_AVERAGE.format(label=sample.label)
            mean = Step(f"{sample.symbol}_a", label, sample.unit, WeightedMean(MONTHS, sample, quantity), REPORTED)
            yield Reported(mean if derived else sample.but(label=label, every=None), rows)


def balance(source: Context, equation: Step, pair: Pair) -> Iterator[Part]:
    # Both layouts have lists called months; only one has them outermost.
    is_by_month = source.choose(LAYOUT, default="by_month" if source.mentions(MONTHS.name) else None) == "by_month"
    source.choose(OFF_GAS_DEDUCTED)
    yield Emission(CO2, equation if is_by_month else replace(equation, body=by_material(pair)), FIXED_PROCESS)
    totals = relisted(pair, "annual", Text("annual totals", "totaux annuels"), optional=False)
    yield from annual_data(source, totals if is_by_month else pair, derived=not is_by_month)


def states_used(source: Context) -> dict[str, Pair]:
    used = {}
    for state, (qualifier, pair, _) in STATES.items():
        question = Text("Is any material measured {qualifier}?", "Une matière est-elle mesurée {qualifier}?")
        choice = Choice(f"by_{state}", question.format(qualifier=qualifier), YES_NO)
        listed = relisted(pair, state, qualifier)
        is_usual = any(source.mentions(each.rows.name) for each in listed) or (
            state == "mass" and not source.source.get("inputs")
        )
        if source.choose(choice, default="yes" if is_usual else "no") == "yes":
            used[state] = listed
    if not used:
        source.refuse(NOTHING_MEASURED, choice, "missing_value")
    return used


def mixed_balance(source: Context) -> Iterator[Part]:
    used, terms = states_used(source), []
    source.choose(OFF_GAS_DEDUCTED)
    for state, pair in used.items():
        qualifier, _, equation = STATES[state]
        label = Text("Balance of the materials measured {qualifier}", "Bilan des matières mesurées {qualifier}")
        terms.append(replace(equation, body=by_material(pair)).named(f"CO2_{state}", label.format(qualifier=qualifier)))
    if terms:
        yield Emission(
            CO2, Step(CO2, FROM_PROCESS, "t", Total(*terms), wci_rule(BALANCE, "WCI.303(b)(5)")), FIXED_PROCESS
        )
    for pair in used.values():
        yield from annual_data(source, pair, derived=True)


def monitored(source: Context) -> Iterator[Part]:
    yield from monitoring.process_co2(source)
    for pair in states_used(source).values():
        yield from annual_data(source, pair, derived=False)


def warn_of_double_counts(sources: Sequence[Context]) -> None:
    off_gas = [each for each in sources if each.source["method"] in (FLARES, VENTS)]
    for process in sources:
        asked = process.questions.get(OFF_GAS_DEDUCTED.key)
        for other in off_gas if asked and asked.answer == "no" else ():
            units = process.source.get("unit"), other.source.get("unit")
            if not all(units) or units[0] == units[1]:
                process.warn("counted_twice", COUNTED_TWICE.format(name=other.findings.source), OFF_GAS_DEDUCTED)


def under(section: str, methods: Iterable[Method]) -> list[Method]:
    return [replace(method, section=section) for method in methods]


ONE_A_PROCESS = Text(
    "One source for each process: the carbon of its feedstocks less that of its products, month by month. Wastewater "
    "and "
    "separators are under QC.9.3.7 and QC.9.3.8.",
    "Une source par procédé : le carbone de ses matières premières, moins celui de ses produits, mois par mois. Les "
    "eaux usées "
    "et les séparateurs relèvent de QC.9.3.7 et de QC.9.3.8.",
)
PROTOCOL = Protocol(
    "QC.12",
    Text("Petrochemical manufacturing", "Fabrication de produits pétrochimiques"),
    CHEMICALS,
    [
        Method(
            BALANCE,
            Text("Carbon balance, by mass", "Bilan de carbone, en masse"),
            partial(balance, equation=EQ_12_2, pair=MASSES),
            equation="12-2",
            help=ONE_A_PROCESS,
        ),
        Method(
            BALANCE,
            Text("Carbon balance, by volume of gas", "Bilan de carbone, en volume de gaz"),
            partial(balance, equation=EQ_12_1, pair=GASES),
            equation="12-1",
            suits=lambda source: holds_value(source.get("inputs"), "V_GI"),
            help=ONE_A_PROCESS,
        ),
        Method(
            BALANCE,
            Text(
                "Carbon balance of gases, liquids and masses together",
                "Bilan de carbone réunissant gaz, liquides et masses",
            ),
            mixed_balance,
            equation="mixed",
            help=ONE_A_PROCESS,
        ),
        replace(
            monitoring.monitored_process(
                BALANCE,
                Text("Petrochemical process: continuous monitoring", "Procédé pétrochimique : mesure en continu"),
            ),
            parts=monitored,
            equation="cems",
        ),
        *under("QC.12.3.2", catalyst.METHODS),
        *under(FLARES, flares.methods(QUARTERLY.by(wci_rule("QC.12.4", "WCI.304(a)(1)")))),
        *under(VENTS, vents.PROCESS_VENTS),
        # Section 6.6 excludes the leaks and tanks of refineries only.
        *under("QC.12.3.5", [fugitives.leak_survey(excluded_by=None), fugitives.leaks_by_count(excluded_by=None)]),
        *under("QC.12.3.6", fugitives.tanks(excluded_by=None)),
    ],
    [EQ_12_1, EQ_12_2],
    keywords=Text(
        "ethylene propylene methanol carbon black acrylonitrile ethylene oxide dichloride aromatics",
        "pétrochimie éthylène propylène méthanol noir de carbone acrylonitrile oxyde dichlorure aromatiques",
    ),
    review=warn_of_double_counts,
)
