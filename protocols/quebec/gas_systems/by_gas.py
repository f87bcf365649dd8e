"""Runs an equation for CO2 and for CH4, at Québec’s densities."""

from collections.abc import Iterator

from protocols.common.gas_systems.by_gas import (
    DENSITY,
    GASES,
    MOLAR_FRACTIONS,
    ByGas,
    at_most_one,
    averaged,
    run_for,
    symbols_in,
)
from protocols.engine import CH4, CO2, Constant, Context, Emission, Part, Step

DENSITIES = {
    gas: Constant(value, DENSITY.format(gas=gas), f"rho_{gas}", "kg/m3")
    for gas, value in ((CO2, "1.893"), (CH4, "0.690"))
}


def for_gas(equation: Step, gas: str, **values: ByGas) -> Step:
    return run_for(equation, gas, **({"rho": DENSITIES} | values if "rho" in symbols_in(equation) else values))


def both_gases(equation: Step, **values: ByGas) -> Iterator[Part]:
    return (Emission(gas, for_gas(equation, gas, **values)) for gas in GASES)


def natural_gas(source: Context, equation: Step, **values: ByGas) -> Iterator[Part]:
    """CO2 and CH4 of an equation whose MF is the annual average of one gas stream."""
    composition = averaged(source, MOLAR_FRACTIONS)
    yield from both_gases(equation, MF=composition, **values)
    yield at_most_one(composition[CO2] + composition[CH4], "MF_CO2")
