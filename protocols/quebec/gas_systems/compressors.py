"""Compressor vents, measured in each operating mode."""

from collections.abc import Iterator
from dataclasses import dataclass

from protocols.engine import Context, Measure, Offered, Part, Reported, RowChoice, Rows, Sample, Step, Sum, Text
from protocols.quebec.gas_systems.by_gas import natural_gas
from protocols.quebec.gas_systems.terms import RECOVERED, count, hours, temperature, vent_pressure

COMPRESSORS = Rows("compressors", Text("Compressors", "Compresseurs"))
MODES = Rows(
    "modes",
    Text("Operating modes", "Modes de fonctionnement"),
    help=Text(
        "Measure the depressurized mode at least once in 3 years, unless blind flanges stayed on throughout. A "
        "peaking unit with no meter, run 200 hours a year at most, may take a similar unit’s flow.",
        "Mesurez le mode dépressurisé au moins une fois tous les 3 ans, sauf si des brides pleines sont restées en "
        "place. Un compresseur de pointe sans compteur, utilisé au plus 200 heures par année, peut prendre le débit "
        "d’un équipement semblable.",
    ),
)
MODE = RowChoice(
    "mode",
    Text("Mode", "Mode"),
    {
        "operating": Text("Operating", "En marche"),
        "standby": Text("Standby, pressurized", "En attente, sous pression"),
        "depressurized": Text("Stopped, depressurized", "À l’arrêt, dépressurisé"),
    },
    default="operating",
)
F_G = Measure(
    "F_G",
    Text("Gas flow at the vent", "Débit de gaz à l’évent"),
    "m3/h",
    usual=("0", "1000"),
    help=Text(
        "As measured, at the vent’s temperature and pressure.",
        "Tel que mesuré, à la température et à la pression de l’évent.",
    ),
)
HOURS_IN_MODE = hours(Text("Time in this mode", "Durée dans ce mode"))
VENTED = Sum(MODES, F_G * HOURS_IN_MODE) * (1 - RECOVERED)

POWER = Measure("kW", Text("Rated power", "Puissance nominale"), "kW", positive=True, usual=("1", "60000"))
STARTS = count("N_starts", Text("Starts in the year", "Démarrages dans l’année"))
BLOWDOWNS = count("N_blowdowns", Text("Blowdowns in the year", "Purges dans l’année"))


@dataclass(frozen=True)
class CompressorType:
    label: Text
    help: Text


CENTRIFUGAL = CompressorType(
    Text("Centrifugal compressor vents", "Évents des compresseurs centrifuges"),
    Text(
        "Gas from the seals, blowdown valves and isolation valves, measured in each mode. Gas sent to a flare goes "
        "under the flare.",
        "Gaz des joints d’étanchéité, des vannes de purge et des vannes d’isolement, mesuré dans chaque mode. Le gaz "
        "dirigé vers une torche se déclare avec la torche.",
    ),
)
RECIPROCATING = CompressorType(
    Text("Reciprocating compressor vents", "Évents des compresseurs alternatifs"),
    Text(
        "Gas from the rod packing, blowdown valves and isolation valves, measured each year in the mode found. Gas "
        "sent to a flare goes under the flare.",
        "Gaz des garnitures de tige, des vannes de purge et des vannes d’isolement, mesuré chaque année dans le mode "
        "constaté. Le gaz dirigé vers une torche se déclare avec la torche.",
    ),
)


def vent_conditions(suffix: str) -> tuple[Sample, Sample]:
    return (
        temperature(f"T_{suffix}", Text("Temperature at the vent", "Température à l’évent")),
        vent_pressure(f"P_{suffix}", Text("Pressure at the vent", "Pression à l’évent")),
    )


def measured_vents(equation: Step, source: Context) -> Iterator[Part]:
    yield from natural_gas(source, equation)
    yield Offered(MODE, (COMPRESSORS, MODES))
    yield from (Reported(figure, (COMPRESSORS,)) for figure in (POWER, STARTS, BLOWDOWNS))
    yield Reported(HOURS_IN_MODE, (COMPRESSORS, MODES))
