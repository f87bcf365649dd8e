"""Tables 20-1 to 20-7. Cells are stored as printed; where a row disagrees with itself, the filer is warned."""

from pathlib import Path

from protocols.common.combustion.terms import disagreement
from protocols.common.texts import TABLES as SHARED
from protocols.common.texts import WCI
from protocols.engine import Remark, Table, Text
from protocols.wci.general import TABLES

PER_UNIT_CO2 = Text("kg/l, kg/kg or kg/m3", "kg/l, kg/kg ou kg/m3")
PER_UNIT_TRACE = Text("g/l, g/kg or g/m3", "g/l, g/kg ou g/m3")
PER_CUBIC_METRE = WCI.corrected(
    "WCI.20",
    "kg/kg",
    Text(
        "Landfill gas is printed under “kg/kg”; its factor per gigajoule shows that it is per cubic metre.",
        "Le gaz d’enfouissement figure sous « kg/kg »; son facteur par gigajoule montre qu’il est par mètre cube.",
    ),
)
WET_WOOD = Text(
    "Environment Canada’s factor assumes wood at 50% moisture. With bone dry tonnes, it gives about half the CO2 that "
    "the wood’s carbon would.",
    "Le facteur d’Environnement Canada suppose un bois à 50 % d’humidité. Avec des tonnes anhydres, il donne environ "
    "la moitié du CO2 que donnerait le carbone du bois.",
)


def table(number: str, title: Text, columns: dict[str, Text | str], *remarks: Remark, folder: Path = TABLES) -> Table:
    return Table(number, title, folder / f"{number}.csv", columns, {2010: WCI.printed("WCI.20")}, remarks=remarks)


HEAT_VALUES = table(
    "20-1",
    Text("Default high heat value by fuel", "Pouvoir calorifique supérieur par défaut, par combustible"),
    {"HHV": Text("GJ/kl, GJ/t or GJ/m3", "GJ/kl, GJ/t ou GJ/m3")},
)
COMMON_FUELS = table(
    "20-1a",
    Text(
        "Fuels that any facility may calculate by methodology 1 or 2",
        "Combustibles que toute installation peut calculer par la méthode 1 ou 2",
    ),
    {"HHV": "GJ/kl", "CO2_GJ": "kg/GJ"},
)
FACTORS = table(
    "20-2",
    Text("Default emission factors by fuel", "Facteurs d’émission par défaut, par combustible"),
    {
        "CO2": PER_UNIT_CO2,
        "CO2_GJ": "kg/GJ",
        "CH4": PER_UNIT_TRACE,
        "CH4_GJ": "g/GJ",
        "N2O": PER_UNIT_TRACE,
        "N2O_GJ": "g/GJ",
    },
    *disagreement("residual_fuel_oil.commercial", "N2O", "+21"),
    Remark("landfill_gas", "CO2", basis=PER_CUBIC_METRE),
    *(Remark("wood_waste.canada", column, WET_WOOD) for column in ("CO2", "CO2_GJ")),
)
NATURAL_GAS_CO2 = table(
    "20-3",
    Text("CO2 factors for natural gas, by province", "Facteurs de CO2 du gaz naturel, par province"),
    {"CO2": "kg/m3", "CO2_GJ": "kg/GJ"},
)
NATURAL_GAS_CH4_N2O = table(
    "20-4",
    Text("CH4 and N2O factors for natural gas", "Facteurs de CH4 et de N2O du gaz naturel"),
    {"CH4": "g/m3", "CH4_GJ": "g/GJ", "N2O": "g/m3", "N2O_GJ": "g/GJ"},
    folder=SHARED,
)
COAL_CO2 = table(
    "20-5",
    Text("CO2 factors for coal, by province", "Facteurs de CO2 du charbon, par province"),
    {"CO2": "kg/kg", "CO2_GJ": "kg/GJ"},
    *disagreement("QC.foreign_bituminous_coal", "CO2", "+13"),
)
COAL_CH4_N2O = table(
    "20-6",
    Text("CH4 and N2O factors for coal", "Facteurs de CH4 et de N2O du charbon"),
    {"CH4": "g/kg", "N2O": "g/kg"},
    folder=SHARED,
)
OTHER_FACTORS = table(
    "20-7",
    Text("Factors for municipal waste and peat", "Facteurs des matières résiduelles municipales et de la tourbe"),
    {"CO2_GJ": "kg/GJ", "CH4_GJ": "g/GJ", "N2O_GJ": "g/GJ"},
    folder=SHARED,
)
DENSITIES = Table(
    "20-densities",
    Text("Default densities of fuel oils", "Masses volumiques par défaut des mazouts"),
    SHARED / "20-densities.csv",
    {"density": "kg/l"},
    {2010: WCI.printed("WCI.25(b)(6)")},
)

ALL = (
    HEAT_VALUES,
    COMMON_FUELS,
    FACTORS,
    NATURAL_GAS_CO2,
    NATURAL_GAS_CH4_N2O,
    COAL_CO2,
    COAL_CH4_N2O,
    OTHER_FACTORS,
    DENSITIES,
)
