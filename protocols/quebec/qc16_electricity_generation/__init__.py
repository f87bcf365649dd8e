"""QC.16, electricity generation."""

from collections.abc import Iterator

from protocols.common import electricity_generation as wci
from protocols.engine import CO2, OTHER, Choice, Context, Emission, Factor, Method, Part, Protocol, Reported, Step, Text
from protocols.quebec.constants import KG_TO_TONNES
from protocols.quebec.qc01_combustion.co2 import SORBENT
from protocols.quebec.qc16_electricity_generation import cooling, units
from protocols.quebec.texts import stand_in, wci_rule
from protocols.sectors import ELECTRICITY

EQ_40_3 = stand_in(wci.EQ_40_3, "QC.16.3")
GEOTHERMAL_FACTOR = Choice(
    "factor_basis",
    Text("Emission factor", "Facteur d’émission"),
    {
        "default": Text("Default, 7.14 kg/GJ", "Par défaut, 7,14 kg/GJ"),
        "own": Text("Approved factor from a yearly test", "Facteur approuvé, issu d’un essai annuel"),
    },
    default="default",
)


def geothermal(source: Context) -> Iterator[Part]:
    tonnes = EQ_40_3
    if source.choose(GEOTHERMAL_FACTOR) == "own":
        own = Factor("EF", GEOTHERMAL_FACTOR.label, "kg/GJ", usual=("0.1", "150"))
        tonnes = Step(CO2, EQ_40_3.label, "t", own * wci.HEAT * KG_TO_TONNES, wci_rule("QC.16.3", "WCI.43(e)(2)"))
    yield Emission(CO2, tonnes, OTHER)
    yield Reported(wci.HEAT)
    yield from units.unit_data(source)


METHODS = [
    Method(
        "QC.16.3.2",
        Text("Fuel burned to generate electricity", "Combustible brûlé pour produire de l’électricité"),
        units.calculated_fuel,
        help=Text(
            "The calculations of QC.1, with the generating unit’s data. One source for each fuel; do not enter it "
            "again under QC.1. Refinery fuel gas goes under QC.2, and coal piles under QC.5.",
            "Les calculs de QC.1, avec les données du groupe de production. Une source par combustible; ne le "
            "saisissez pas de nouveau sous QC.1. Le gaz de raffinerie relève de QC.2, et les piles de charbon de QC.5.",
        ),
    ),
    Method(
        "QC.16.3.1",
        Text("Continuous monitoring of a generating unit", "Mesure en continu d’un groupe de production"),
        units.monitored_fuel,
        is_stack=True,
        help=Text(
            "Enter the CO2 measured under the unit’s main fuel (its biomass, if it burns any). Enter each other fuel, "
            "and any sorbent, as its own source and name this stack in it: its CO2 is then counted once.",
            "Saisissez le CO2 mesuré sous le combustible principal du groupe (sa biomasse, s’il en brûle). Saisissez "
            "chaque autre combustible, et le sorbant, comme une source distincte en y désignant cette cheminée : son "
            "CO2 n’est compté qu’une fois.",
        ),
    ),
    Method(
        "QC.16.3.3",
        Text("Acid gas scrubbing in a fluidized bed boiler", "Épuration des gaz acides d’une chaudière à lit fluidisé"),
        SORBENT,
        equation="1-9",
        help=Text(
            "The calculation of QC.1.3.6: enter the sorbent under one or the other. If a monitor sees it, name that "
            "stack.",
            "Le calcul de QC.1.3.6 : saisissez le sorbant sous l’un ou l’autre. S’il est mesuré en continu, désignez "
            "la cheminée.",
        ),
    ),
    Method(
        "QC.16.3",
        Text("Geothermal plant", "Centrale géothermique"),
        geothermal,
        equation="40-3",
        help=Text(
            "CO2 that escapes from the geothermal steam or fluid, from the heat taken.",
            "CO2 qui s’échappe de la vapeur ou du fluide géothermique, d’après la chaleur extraite.",
        ),
    ),
    Method(
        "QC.16.5.1",
        Text("Cooling units, by inventory", "Unités de refroidissement, par inventaire"),
        cooling.by_inventory,
        equation="40-2",
        help=Text(
            "One source for each HFC, in metric tons, by this method or by service logs but not both. Leave out the "
            "air conditioning of buildings.",
            "Une source par HFC, en tonnes métriques, selon cette méthode ou les registres d’entretien, mais non les "
            "deux. Excluez la climatisation des bâtiments.",
        ),
    ),
    Method(
        "QC.16.5.2",
        Text("Cooling units, by service logs", "Unités de refroidissement, par registres d’entretien"),
        cooling.by_service_logs,
        equation="16-3",
        help=Text(
            "One source for each HFC, in kilograms, by this method or by inventory but not both. Leave out the air "
            "conditioning of buildings.",
            "Une source par HFC, en kilogrammes, selon cette méthode ou l’inventaire, mais non les deux. Excluez la "
            "climatisation des bâtiments.",
        ),
    ),
]

PROTOCOL = Protocol(
    "QC.16",
    Text("Electricity generation", "Production d’électricité"),
    ELECTRICITY,
    METHODS,
    [cooling.EQ_16_3, cooling.EQ_40_2, EQ_40_3],
    keywords=Text(
        "power plant station generator turbine cogeneration off-grid refrigerant chiller",
        "centrale thermique génératrice groupe électrogène turbine cogénération réseau autonome réfrigérant "
        "refroidisseur",
    ),
)
