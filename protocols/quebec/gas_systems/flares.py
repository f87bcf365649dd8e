"""Flares: CO2, CH4 and N2O from one volume and one composition."""

from collections.abc import Iterator, Sequence

from protocols.common.gas_systems.by_gas import MOLAR_FRACTION, MOLAR_FRACTIONS, OF_GAS, at_most_one
from protocols.common.gas_systems.equipment import EF_N2O, FLARE, HHV, HYDROCARBONS, NO_METHANE, SHARE, V_G, eff_f
from protocols.common.gas_systems.sections import Section, Topic
from protocols.common.gas_systems.terms import pressure
from protocols.engine import (
    CH4,
    CO2,
    COUNT,
    FRACTION,
    N2O,
    WARNING,
    Basis,
    Cell,
    Check,
    Choice,
    Constant,
    Context,
    Emission,
    Expr,
    Factor,
    Measure,
    Outer,
    Part,
    Reported,
    Step,
    Sum,
    Text,
    When,
)
from protocols.quebec.constants import KG_TO_TONNES, THOUSAND_M3
from protocols.quebec.gas_systems.by_gas import DENSITIES
from protocols.quebec.gas_systems.terms import temperature, to_standard
from protocols.quebec.qc01_combustion.tables import HEAT_VALUES

T_f = temperature(
    "T_f",
    Text("Temperature at which the volume is stated", "Température à laquelle le volume est exprimé"),
    Text(
        "In kelvins, and not that of the flame. 293.15 if the volume is at standard conditions.",
        "En kelvins, et non celle de la flamme. 293,15 si le volume est aux conditions de référence.",
    ),
)
P_f = pressure(
    "P_f",
    Text("Pressure at which the volume is stated", "Pression à laquelle le volume est exprimé"),
    Text(
        "Absolute. 101.325 if the volume is at standard conditions.",
        "Absolue. 101,325 si le volume est aux conditions de référence.",
    ),
).but(usual=("80", "2000"))
MF_CO2, MF_CH4 = MOLAR_FRACTIONS[CO2].but(usual=None), MOLAR_FRACTIONS[CH4]
ATOMS_HELP = Text(
    "1 for methane, 2 ethane, 3 propane, 4 butanes, 5 pentanes, 6 hexanes, 7 anything heavier.",
    "1 pour le méthane, 2 l’éthane, 3 le propane, 4 les butanes, 5 les pentanes, 6 les hexanes, 7 les plus lourds.",
)
HEAT_VALUE = Choice(
    "heat_value",
    Text("Heat value of the gas, for N2O", "Pouvoir calorifique du gaz, pour le N2O"),
    {
        "vent_gas": Text("Gas from equipment vents: 0.04579 GJ/m3", "Gaz des évents d’équipements : 0,04579 GJ/m3"),
        "natural_gas": Text("Natural gas: Table 1-1", "Gaz naturel : tableau 1-1"),
        "measured": Text("Measured", "Mesuré"),
    },
)
HEAT_VALUES_BY_ANSWER: dict[str, Expr] = {
    "vent_gas": Constant("0.04579"),
    "natural_gas": Factor("HHV_table", HHV.label, f"GJ/{THOUSAND_M3}", Cell(HEAT_VALUES, "natural_gas", "HHV")) / 1000,
    "measured": HHV,
}
STANDARD_VOLUME = Step(
    "V_SC",
    Text("Gas flared, at standard conditions", "Gaz brûlé, aux conditions de référence"),
    "m3",
    V_G * to_standard(T_f, P_f),
)


def flares(section: Section, numbers: Sequence[str], atoms_symbol: str, bases: Sequence[Basis]) -> Topic:
    atoms = Measure(
        atoms_symbol, Text("Carbon atoms", "Atomes de carbone"), COUNT, whole=True, limits=("1", "7"), help=ATOMS_HELP
    )
    burned = V_G * MF_CO2 + Sum(HYDROCARBONS, SHARE * atoms) * V_G * eff_f
    bodies = {
        CO2: burned * to_standard(T_f, P_f) * DENSITIES[CO2] * KG_TO_TONNES,
        CH4: V_G * MF_CH4 * (1 - eff_f) * to_standard(T_f, P_f) * DENSITIES[CH4] * KG_TO_TONNES,
        N2O: V_G * HHV * EF_N2O * KG_TO_TONNES,
    }
    co2, ch4, n2o = (
        section.equation(number, OF_GAS.format(label=FLARE, gas=gas), body, basis, gas)
        for (gas, body), number, basis in zip(bodies.items(), numbers, bases, strict=True)
    )
    methane = Step("MF_CH4", MOLAR_FRACTION.format(gas=CH4), FRACTION, Sum(HYDROCARBONS, When(atoms <= 1, SHARE, 0)))

    def parts(source: Context) -> Iterator[Part]:
        answer = source.choose(HEAT_VALUE, default="measured" if source.has(HHV.symbol) else "vent_gas")
        yield Emission(CO2, co2)
        yield Emission(CH4, ch4.where(MF_CH4=methane))
        # Outer keeps the step's own symbol, which would otherwise be shown as a second V_G.
        yield Emission(N2O, n2o.where(V_G=Outer(STANDARD_VOLUME), HHV=HEAT_VALUES_BY_ANSWER[answer]))
        yield Reported(STANDARD_VOLUME)
        yield at_most_one(MF_CO2 + Sum(HYDROCARBONS, SHARE), HYDROCARBONS.name)
        yield Check((V_G <= 0) | (methane > 0), NO_METHANE, level=WARNING, code="unusual_value", at=HYDROCARBONS.name)

    help = Text(
        "All the gas sent to one flare, whatever equipment it comes from. Do not count it again as vented.",
        "Tout le gaz dirigé vers une torche (torchère), quel que soit l’équipement d’où il provient. Ne le comptez "
        "pas de nouveau comme évacué.",
    )
    return Topic([section.method(co2.number, FLARE, parts, help)], [co2, ch4, n2o])
