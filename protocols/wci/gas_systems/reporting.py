"""What both categories report besides their measured sources."""

from collections.abc import Iterator
from functools import partial

from protocols.common.gas_systems.entered import OTHER_SOURCES, tonnes_entered
from protocols.common.gas_systems.equipment import BLOWDOWNS
from protocols.engine import Method, Note, Offered, Part, Quantity, Reported, RowChoice, Rows, Text
from protocols.wci.gas_systems.sections import Paragraph
from protocols.wci.gas_systems.vents import POWER

ONCE_IN_A_REPORT = Text(
    "Once in a report; it adds no emissions. Fuel burned goes under WCI.20, and field or vent gas under WCI.363(w).",
    "Une fois par déclaration; elle n’ajoute aucune émission. Les combustibles brûlés relèvent de WCI.20; le gaz "
    "de champ ou d’évent, de WCI.363(w).",
)
TRANSFERS = Rows(
    "transfers",
    Text("Facilities acquired, sold or shut in the year", "Installations acquises, vendues ou fermées dans l’année"),
    optional=True,
    help=Text(
        "Those that emitted over 1,000 t the year before.", "Celles qui ont émis plus de 1 000 t l’année précédente."
    ),
)
CHANGE = RowChoice(
    "change",
    Text("Change", "Changement"),
    {
        "acquired": Text("Acquired", "Acquise"),
        "sold": Text("Sold", "Vendue"),
        "decommissioned": Text("Decommissioned", "Mise hors service"),
        "shut_in": Text("Shut in", "Fermée"),
    },
)
COORDINATES = Note("coordinates", Text("Latitude and longitude", "Latitude et longitude"))
YEAR_BEFORE = Quantity(
    "E_previous", Text("Emissions the year before", "Émissions de l’année précédente"), "t CO2e", usual=("1000", None)
)
DRY_SEALS = Rows(
    "dry_seal_compressors",
    Text("Centrifugal compressors with dry seals", "Compresseurs centrifuges à joints secs"),
    optional=True,
    help=Text("Their emissions go under other sources.", "Leurs émissions relèvent des autres sources."),
)
MODES_USED = Note("modes", Text("Operating modes in the year", "Modes de fonctionnement dans l’année"))
MAY_BE_LEFT_OUT = Text(
    "{method} A type of source under 0.5% of the operation’s emissions may be left out, up to 1% in all.",
    "{method} Un type de source de moins de 0,5 % des émissions de l’exploitation peut être omis, jusqu’à 1 % en tout.",
)


def facilities_and_compressors() -> Iterator[Part]:
    yield from (Reported(figure, (DRY_SEALS,)) for figure in (POWER, BLOWDOWNS))
    yield Offered(MODES_USED, (DRY_SEALS,))
    yield from (Offered(item, (TRANSFERS,)) for item in (CHANGE, COORDINATES))
    yield Reported(YEAR_BEFORE, (TRANSFERS,))


def other_sources(section: Paragraph, help: Text) -> Method:
    parts = partial(tonnes_entered, section, OTHER_SOURCES, with_n2o=True)
    return section.method("entered", OTHER_SOURCES, parts, MAY_BE_LEFT_OUT.format(method=help))
