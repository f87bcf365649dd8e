"""The fuels of QC.1: their state, whether they are biomass, and which table rows are theirs."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum
from typing import Any

from protocols.engine import CH4, CO2, YES_NO, Cell, Choice, Context, Law, Note, Text
from protocols.quebec.choices import USE
from protocols.quebec.constants import THOUSAND_M3
from protocols.quebec.qc01_combustion import tables


class State(Enum):
    """Each state's unit of quantity, and the unit that its factors are per."""

    SOLID = "t", "kg"
    LIQUID = "kl", "l"
    GAS = THOUSAND_M3, "m3"

    def __init__(self, unit: str, factor_unit: str) -> None:
        self.unit, self.factor_unit = unit, factor_unit


SOLID, LIQUID, GAS = State


@dataclass(frozen=True)
class Fuel:
    key: str
    state: State
    is_biomass: bool = False
    is_coal: bool = False
    is_waste: bool = False  # partly biomass, in a share known only by analysis
    like: str = ""  # the nearest row of Table 1-3, for a fuel that has none of its own

    @property
    def is_mixture(self) -> bool:
        return self.key.endswith("_mixture")

    @property
    def is_unlisted(self) -> bool:
        return self.key in UNLISTED

    def is_common(self, law: Law) -> bool:
        return self.key in law.rows(tables.COMMON_FUELS)


def fuels(keys: str, state: State, **traits: Any) -> dict[str, Fuel]:
    return {key: Fuel(key, state, **traits) for key in keys.split()}


FUELS = {
    **fuels("natural_gas coke_oven_gas still_gas still_gas_upgrader other_gas", GAS),
    **fuels("landfill_gas biogas other_biomass_gas", GAS, is_biomass=True),
    **fuels("diesel light_fuel_oil residual_fuel_oil propane butane ethane kerosene motor_gasoline", LIQUID),
    **fuels("aviation_gasoline jet_fuel lubricants naphtha petrochemical_feedstocks asphalt crude_oil", LIQUID),
    **fuels("petroleum_coke petroleum_coke_upgrader other_liquid liquid_mixture", LIQUID),
    **fuels("light_fuel_oil_1", LIQUID, like="light_fuel_oil"),
    **fuels("fuel_oil_4", LIQUID, like="residual_fuel_oil"),
    **fuels("lpg propylene", LIQUID, like="propane"),
    **fuels("isobutane isobutylene butylene", LIQUID, like="butane"),
    **fuels("ethylene", LIQUID, like="ethane"),
    **fuels("natural_gasoline", LIQUID, like="motor_gasoline"),
    **fuels("ethanol biodiesel animal_fat vegetable_oil other_biomass_liquid", LIQUID, is_biomass=True),
    **fuels("anthracite bituminous_coal foreign_bituminous_coal sub_bituminous_coal lignite", SOLID, is_coal=True),
    **fuels("coal_coke peat other_solid solid_mixture", SOLID),
    **fuels("wood_waste spent_pulping_liquor agricultural_byproducts biomass_byproducts", SOLID, is_biomass=True),
    **fuels("other_biomass_solid", SOLID, is_biomass=True),
    **fuels("municipal_solid_waste tires", SOLID, is_waste=True),
}
UNLISTED = {
    "other_gas": Text("Other gaseous fuel", "Autre combustible gazeux"),
    "other_liquid": Text("Other liquid fuel", "Autre combustible liquide"),
    "other_solid": Text("Other solid fuel", "Autre combustible solide"),
    "other_biomass_gas": Text("Other gaseous biomass fuel", "Autre biocombustible gazeux"),
    "other_biomass_liquid": Text("Other liquid biomass fuel", "Autre biocombustible liquide"),
    "other_biomass_solid": Text("Other solid biomass fuel", "Autre biocombustible solide"),
    "liquid_mixture": Text("Mixture of liquid fuels", "Mélange de combustibles liquides"),
    "solid_mixture": Text("Mixture of solid fuels", "Mélange de combustibles solides"),
}
LABELS = {
    row.key: row.label for table in (tables.COMMON_FUELS, tables.HEAT_VALUES) for row in table.dated_rows
} | UNLISTED

FUEL = Choice("fuel", Text("Fuel", "Combustible"), {key: LABELS[key] for key in FUELS})
FUEL_NAME = Note("fuel_description", Text("Description of the fuel", "Description du combustible"))
FACTOR_TABLE = Choice(
    "factor_table",
    Text("Table for the CO2 factor", "Tableau du facteur de CO2"),
    {"1-3": Text("Tables 1-1 and 1-3", "Tableaux 1-1 et 1-3"), "1-2": Text("Table 1-2", "Tableau 1-2")},
    default="1-3",
    help=Text(
        "The two tables give slightly different values for this fuel.",
        "Les deux tableaux donnent des valeurs un peu différentes pour ce combustible.",
    ),
)
IN_BOTH_TABLES = ("light_fuel_oil", "light_fuel_oil_1", "jet_fuel")

# The row that each use takes. A use with no row is not offered.
INDUSTRY = dict.fromkeys(("industrial", "cement", "pipeline"), "industrial")
OIL_ROWS = INDUSTRY | {use: use for use in ("electric_utility", "producer", "commercial")}
PROPANE_ROWS = {use: "residential" if use == "residential" else "other" for use in USE.options_under(Law(0, 0))}
USE_ROWS = {"kerosene": OIL_ROWS, "light_fuel_oil": OIL_ROWS, "residual_fuel_oil": OIL_ROWS, "propane": PROPANE_ROWS}
NATURAL_GAS_ROWS = {use: use for use in (*OIL_ROWS, "cement", "pipeline")} | {"residential": "commercial"}
COAL_ROWS = INDUSTRY | {"producer": "industrial", "electric_utility": "electric_utility", "residential": "residential"}
NO_ROW_FOR_USE = Text(
    "The tables have no row for this use of the fuel. Mobile equipment is reported under QC.27.",
    "Les tableaux n’ont aucune ligne pour cet usage du combustible. Les équipements mobiles se déclarent selon QC.27.",
)


def exists(fuel: Fuel, law: Law) -> bool:
    if fuel.is_unlisted:
        return law.edition >= 2014 or not fuel.is_mixture
    return fuel.key in law.rows(tables.HEAT_VALUES) or fuel.is_common(law)


def choose_fuel(source: Context, is_open: Callable[[Fuel], bool], barred: Text) -> Fuel:
    among = [key for key, fuel in FUELS.items() if exists(fuel, source.law) and is_open(fuel)]
    fuel = FUELS[source.choose(FUEL, among, barred=barred)]
    if fuel.is_unlisted:
        source.note(FUEL_NAME)
    # Asks for the use now, where it matters, so that the form puts it beside the fuel.
    factor_cell(source, fuel, CH4, per_unit=fuel.is_coal)
    return fuel


def named_fuel(source: Mapping[str, Any]) -> Fuel | None:
    return FUELS.get(str(source.get("fuel")))


def row_for_use(source: Context, rows: Mapping[str, str]) -> str:
    return rows[source.choose(USE, rows, barred=NO_ROW_FOR_USE)]


def takes_common_table(source: Context, fuel: Fuel) -> bool:
    if fuel.key in IN_BOTH_TABLES:
        return source.choose(FACTOR_TABLE) == "1-2"
    return bool(fuel.like)


def heat_value_cell(source: Context, fuel: Fuel) -> Cell:
    asked = source.questions.get(FACTOR_TABLE.key)
    is_common = asked.answer == "1-2" if asked else fuel.key not in source.law.rows(tables.HEAT_VALUES)
    return Cell(tables.COMMON_FUELS if is_common else tables.HEAT_VALUES, fuel.key, "HHV")


def has_co2_factor(fuel: Fuel, law: Law, per_unit: bool = False) -> bool:
    """Table 1-2 and Table 1-6 give factors per gigajoule only."""
    printed = {
        key.partition(".")[0]
        for table in (tables.FACTORS, tables.NATURAL_GAS_CO2, tables.COAL_CO2)
        for key in law.rows(table)
    }
    if fuel.key in printed or fuel.key == "light_fuel_oil_1":
        return True
    return not per_unit and (fuel.is_common(law) or fuel.key in law.rows(tables.OTHER_FACTORS))


def factor_cell(source: Context, fuel: Fuel, gas: str, per_unit: bool = False) -> Cell | None:
    column = gas if per_unit else f"{gas}_GJ"
    if fuel.key == "natural_gas":
        if gas == CO2:
            return Cell(tables.NATURAL_GAS_CO2, fuel.key, column)
        return Cell(tables.NATURAL_GAS_CH4_N2O, row_for_use(source, NATURAL_GAS_ROWS), column)
    if fuel.is_coal:
        if gas == CO2:
            return Cell(tables.COAL_CO2, fuel.key, column)
        return Cell(tables.COAL_CH4_N2O, row_for_use(source, COAL_ROWS), gas) if per_unit else None
    if fuel.key in source.law.rows(tables.OTHER_FACTORS):
        return None if per_unit else Cell(tables.OTHER_FACTORS, fuel.key, column)
    if gas == CO2 and not per_unit and takes_common_table(source, fuel):
        return Cell(tables.COMMON_FUELS, fuel.key, column)
    row = fuel.like or fuel.key
    return Cell(tables.FACTORS, f"{row}.{row_for_use(source, USE_ROWS[row])}" if row in USE_ROWS else row, column)


def yes_or_no(key: str, question: Text, default: str | None = "no") -> Choice:
    return Choice(key, question, YES_NO, default)
