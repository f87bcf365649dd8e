"""What leak surveys and component counts ask in both categories."""

from collections.abc import Iterator

from protocols.common.gas_systems.leaks import HOURS_LEAKING, IN_SERVICE, LEAKING
from protocols.common.gas_systems.terms import COMPONENTS
from protocols.engine import COUNT, Factor, Part, Reported, Step, Sum, Text

LEAKERS = LEAKING.but(symbol="Count")
IN_PLACE = IN_SERVICE.but(symbol="Count")
t_x = HOURS_LEAKING.but(symbol="t_x")
SURVEYS = Text(
    "{scope} Where no legal standard applies, surveys are 18 to 36 months apart. Tubing of half an inch or less, and "
    "streams with under 10% of CO2 and CH4 by weight, go under other sources.",
    "{scope} À défaut de norme légale, les campagnes sont espacées de 18 à 36 mois. Les tubes d’un demi-pouce ou "
    "moins et les flux contenant moins de 10 % de CO2 et de CH4 en poids relèvent des autres sources.",
)


def over_components(equation: Step) -> Step:
    return Step(equation.symbol, equation.label, equation.unit, Sum(COMPONENTS, equation))


def leaks_reported(factor: Factor) -> Iterator[Part]:
    yield Reported(Step("N_leaks", Text("Leaks found", "Fuites repérées"), COUNT, Sum(COMPONENTS, LEAKERS)))
    yield from (Reported(figure, (COMPONENTS,)) for figure in (LEAKERS, factor))
