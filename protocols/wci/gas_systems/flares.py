"""Flares: CO2, CH4 and N2O from one volume and one composition."""

from collections.abc import Iterator, Sequence

from protocols.common.constants import KG_TO_TONNES
from protocols.common.gas_systems.by_gas import MOLAR_FRACTION, OF_GAS, at_most_one
from protocols.common.gas_systems.equipment import EF_N2O, FLARE, HHV, HYDROCARBONS, NO_METHANE, SHARE, V_G, eff_f
from protocols.common.gas_systems.sections import Topic
from protocols.engine import (
    CH4,
    CO2,
    COUNT,
    FRACTION,
    N2O,
    WARNING,
    Cell,
    Check,
    Choice,
    Constant,
    Context,
    Emission,
    Equation,
    Expr,
    Factor,
    Measure,
    Part,
    Reported,
    Sample,
    Step,
    Sum,
    Symbol,
    Text,
    When,
)
from protocols.wci.gas_systems.conversions import Conversions, E_a
from protocols.wci.gas_systems.sections import Paragraph
from protocols.wci.wci020_combustion.tables import HEAT_VALUES

V_a = V_G.but(symbol="V_a")
eta = eff_f.but(
    symbol="eta",
    help=Text(
        "The manufacturer’s. Enter gas sent to an unlit flare as another source, with 0.",
        "Celle du fabricant. Saisissez le gaz dirigé vers une torche éteinte comme une autre source, avec 0.",
    ),
)
X_CO2, X_CH4 = (Sample(f"X_{gas}", MOLAR_FRACTION.format(gas=gas), FRACTION) for gas in (CO2, CH4))
Y = SHARE.but(symbol="Y")
R = Measure(
    "R",
    Text("Carbon atoms", "Atomes de carbone"),
    COUNT,
    whole=True,
    limits=("1", "5"),
    help=Text(
        "1 for methane, 2 ethane, 3 propane, 4 butanes, 5 pentanes and anything heavier.",
        "1 pour le méthane, 2 l’éthane, 3 le propane, 4 les butanes, 5 les pentanes et les plus lourds.",
    ),
)
METHANE = Step(X_CH4.symbol, X_CH4.label, FRACTION, Sum(HYDROCARBONS, When(R <= 1, Y, 0)))
COMBUSTED = Symbol("E_a_CO2_combusted", Text("CO2 from combustion", "CO2 issu de la combustion"), "m3")
PASSING = Symbol("E_a_CO2_noncombusted", Text("CO2 already in the gas", "CO2 déjà présent dans le gaz"), "m3")
Fuel = Symbol("Fuel", Text("Gas burned, at standard conditions", "Gaz brûlé, aux conditions de référence"), "m3")

FIELD_GAS_HHV = Constant("0.04579")
HEAT_VALUE = Choice(
    "heat_value",
    Text("Heat value of the gas, for N2O", "Pouvoir calorifique du gaz, pour le N2O"),
    {
        "vent_gas": Text(
            "Field gas or process vent gas: 0.04579 GJ/m3", "Gaz de champ ou d’évent de procédé : 0,04579 GJ/m3"
        ),
        "natural_gas": Text("Natural gas: Table 20-1", "Gaz naturel : tableau 20-1"),
        "measured": Text("Another gas: measured", "Autre gaz : mesuré"),
    },
)
HEAT_VALUES_BY_ANSWER: dict[str, Expr] = {
    "vent_gas": FIELD_GAS_HHV,
    "natural_gas": Factor(HHV.symbol, HHV.label, HHV.unit, Cell(HEAT_VALUES, "natural_gas", "HHV")),
    "measured": HHV,
}


def flares(section: Paragraph, numbers: Sequence[str], convert: Conversions) -> Topic:
    declared = [
        ("E_a_CH4", OF_GAS.format(label=E_a.label, gas=CH4), "m3", V_a * (1 - eta) * X_CH4),
        (PASSING.symbol, PASSING.label, "m3", V_a * X_CO2),
        (COMBUSTED.symbol, COMBUSTED.label, "m3", eta * V_a * Sum(HYDROCARBONS, Y * R)),
        ("E_a_CO2", OF_GAS.format(label=E_a.label, gas=CO2), "m3", COMBUSTED + PASSING),
        (N2O, OF_GAS.format(label=FLARE, gas=N2O), "t", Fuel * HHV * EF_N2O * KG_TO_TONNES),
    ]
    equations = [Equation(number, *each, section.printed) for number, each in zip(numbers, declared, strict=True)]
    ch4, passing, combusted, co2, n2o = equations
    actual = {CO2: co2.where(E_a_CO2_combusted=combusted, E_a_CO2_noncombusted=passing), CH4: ch4.where(X_CH4=METHANE)}
    flared = convert.standard_natural_gas(V_a)

    def parts(source: Context) -> Iterator[Part]:
        answer = source.choose(HEAT_VALUE, default="measured" if source.has(HHV.symbol) else None)
        for gas, volume in actual.items():
            standard = convert.standard_gas(volume)
            yield convert.emission(gas, FLARE, standard.named("E_s", OF_GAS.format(label=standard.label, gas=gas)))
        yield Emission(N2O, n2o.where(Fuel=When(eta > 0, flared, 0), HHV=HEAT_VALUES_BY_ANSWER[answer]))
        yield Reported(flared)
        yield at_most_one(X_CO2 + Sum(HYDROCARBONS, Y), HYDROCARBONS.name)
        yield Check((V_a <= 0) | (METHANE > 0), NO_METHANE, level=WARNING, code="unusual_value", at=HYDROCARBONS.name)

    help = Text(
        "All the gas sent to one flare, whatever equipment it comes from. Do not count it again as vented. The "
        "temperature asked for is that of the gas, not of the flame.",
        "Tout le gaz dirigé vers une torche (torchère), d’où qu’il provienne. Ne le comptez pas de nouveau comme "
        "évacué. La température demandée est celle du gaz, et non de la flamme.",
    )
    return Topic([section.method(co2.number, FLARE, parts, help)], equations)
