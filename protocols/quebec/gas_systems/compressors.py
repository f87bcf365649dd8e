"""Compressor vents, measured in each operating mode."""

from collections.abc import Iterator

from protocols.common.gas_systems.equipment import BLOWDOWNS, COMPRESSORS, F_G, HOURS_IN_MODE, MODE, CompressorType
from protocols.common.gas_systems.terms import RECOVERED, count, vent_pressure
from protocols.engine import Context, Measure, Offered, Part, Reported, Rows, Sample, Step, Sum, Text
from protocols.quebec.gas_systems.by_gas import natural_gas
from protocols.quebec.gas_systems.terms import temperature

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
VENTED = Sum(MODES, F_G * HOURS_IN_MODE) * (1 - RECOVERED)

POWER = Measure("kW", Text("Rated power", "Puissance nominale"), "kW", positive=True, usual=("1", "60000"))
STARTS = count("N_starts", Text("Starts in the year", "Démarrages dans l’année"))


CENTRIFUGAL = CompressorType(
    Text("Centrifugal compressor vents", "Évents des compresseurs centrifuges"),
    Text(
        "Gas from the seals, blowdown valves and isolation valves, measured in each mode. Gas sent to a flare goes "
        "under the flare.",
        "Gaz des joints d’étanchéité, des vannes de purge et des vannes d’isolement, mesuré dans chaque mode. Le gaz "
        "dirigé vers une torche se déclare avec la torche.",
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
