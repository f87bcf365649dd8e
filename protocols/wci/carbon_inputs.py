"""Lead (WCI.160) and zinc (WCI.240): all the carbon charged is emitted, and nothing is deducted for products."""

from collections.abc import Iterator

from protocols.common.balances import Balance, Stream, stream
from protocols.common.constants import CO2_PER_CARBON
from protocols.common.metals import MATERIALS
from protocols.common.texts import WCI
from protocols.engine import YES_NO, Context, Offered, Part, Protocol, Reported, RowChoice, Step, Text
from protocols.sectors import METALS
from protocols.wci import mass_balances
from protocols.wci.substitution import Substitution

LABEL = Text("CO2 from the materials that hold carbon", "CO2 attribuable aux matières contenant du carbone")
BY_BALANCE = Text("{metal}: carbon of the materials used", "{metal} : carbone des matières utilisées")
BY_MONITORING = Text("{metal}: continuous monitoring", "{metal} : mesure en continu")
SCOPE = Text(
    "List the ore, scrap, reducing agents, fluxes and electrodes. Materials that together bring under 0.5% of the "
    "carbon may be left out.",
    "Inscrivez le minerai, les matières recyclées, les agents réducteurs, les fondants et les électrodes. Des "
    "matières qui, ensemble, apportent moins de 0,5 % du carbone peuvent être omises.",
)
BY_TRIALS = RowChoice(
    "from_trials",
    Text("Waste whose carbon was inferred from trials", "Résidu dont le carbone est déduit d’essais"),
    YES_NO,
    default="no",
    help=Text(
        "From running the furnace with and without the waste, under a plan that the jurisdiction approved.",
        "En faisant fonctionner le four avec et sans le résidu, selon un plan approuvé par l’autorité compétente.",
    ),
)
FACTOR = Text("Emission factor of the material", "Facteur d’émission de la matière")


def data_of(material: Stream, reported_under: str) -> Iterator[Part]:
    factor = Step("EF", FACTOR, "t CO2/t", material.content * CO2_PER_CARBON, WCI.printed(reported_under))
    yield from (Reported(factor, (MATERIALS,)), Offered(BY_TRIALS, (MATERIALS,)))


def carbon_input_protocol(number: int, title: Text, metal: Text, *, mass: str, result: str, keywords: Text) -> Protocol:
    """The two categories number their sections alike, and differ only by their symbols."""
    reporting, calculation, missing = (f"WCI.{number + offset}" for offset in (2, 3, 5))
    rules = Substitution(f"{missing}(b)")
    material = stream(mass, "Material used", "Matière utilisée", content="C", rows=MATERIALS, may_be_biomass=True)
    balance = Balance(f"{number}-1", LABEL, [material], [], WCI.printed(f"{calculation}(b)"), symbol=result)

    def furnace(source: Context) -> Iterator[Part]:
        entered = mass_balances.as_entered(source, balance)
        yield from mass_balances.calculated(source, entered)
        yield from data_of(entered.entering[0], f"{reporting}(d)")

    help = mass_balances.balance_help(SCOPE)
    methods = [
        rules.method(f"{calculation}(b)", BY_BALANCE.format(metal=metal), furnace, equation=balance.number, help=help),
        mass_balances.monitored(
            f"{calculation}(a)",
            BY_MONITORING.format(metal=metal),
            rules,
            [*balance.data(), *data_of(material, f"{reporting}(d)")],
        ),
    ]
    return Protocol(f"WCI.{number}", title, METALS, methods, [balance.equation], keywords=keywords)
