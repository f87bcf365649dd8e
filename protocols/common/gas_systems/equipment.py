"""What is asked of pneumatic devices, compressors, blowdowns and flares."""

from dataclasses import dataclass

from protocols.common.gas_systems.terms import count, hours
from protocols.engine import (
    CH4,
    CO2,
    FRACTION,
    Choice,
    Constant,
    Factor,
    Measure,
    Quantity,
    RowChoice,
    Rows,
    Sample,
    Symbol,
    Text,
)

HIGH_BLEED_ABOVE = "0.17"
PUMPS = Rows("pumps", Text("Pumps", "Pompes"))
N = count("N", Text("Number of devices", "Nombre d’appareils"))
ALIKE = count("N", Text("Number alike", "Nombre d’unités identiques")).but(default="1")
FROM_MAKER = Text(
    "At standard conditions; the manufacturer’s, or that of a similar device.",
    "Aux conditions de référence; selon le fabricant ou d’après un appareil semblable.",
)
EF = Factor("EF", Text("Bleed rate", "Débit d’échappement"), "m3/h", per_row=True, usual=("0", "5"), help=FROM_MAKER)
Q_NG = Factor(
    "Q_NG",
    Text("Gas used per litre pumped", "Gaz consommé par litre pompé"),
    "m3/l",
    per_row=True,
    usual=("0.005", "20"),
    help=FROM_MAKER,
)
LITRES = Quantity("V", Text("Liquid pumped in the year", "Liquide pompé dans l’année"), "l")
MW = Symbol("MW", Text("Molecular weight", "Masse moléculaire"), "kg/kmol")
MOLECULAR_WEIGHTS = {CO2: Constant("44.01"), CH4: Constant("16.043")}
METERED_COUNTS = (
    count("N_devices", Text("Metered high bleed devices", "Appareils à échappement élevé munis d’un compteur")),
    count("N_pumps", Text("Metered pneumatic pumps", "Pompes pneumatiques munies d’un compteur")),
)
NOT_LOW_BLEED = Text(
    "Above 0.17 m3/h, a device that bleeds continuously is a high bleed device, and has its own method.",
    "Au-delà de 0,17 m3/h, un appareil à échappement continu est à échappement élevé et relève d’une autre méthode.",
)
LOW, INTERMITTENT, STARTER = "low", "intermittent", "starter"
BLEEDS = {
    LOW: Text("Low bleed devices", "Appareils à faible échappement"),
    INTERMITTENT: Text("Intermittent bleed devices", "Appareils à échappement intermittent"),
    STARTER: Text("Compressor starters (intermittent bleed)", "Démarreurs de compresseur (échappement intermittent)"),
}
BLEED = Choice(
    "bleed",
    Text("Kind of device", "Type d’appareil"),
    BLEEDS,
    help=Text("Enter each kind as its own source.", "Saisissez chaque type comme une source distincte."),
)

COMPRESSORS = Rows("compressors", Text("Compressors", "Compresseurs"))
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
BLOWDOWNS = count("N_blowdowns", Text("Blowdowns in the year", "Purges dans l’année"))


@dataclass(frozen=True)
class CompressorType:
    label: Text
    help: Text


RECIPROCATING = CompressorType(
    Text("Reciprocating compressor vents", "Évents des compresseurs alternatifs"),
    Text(
        "Gas from the rod packing, blowdown valves and isolation valves, measured each year in the mode found. Gas "
        "sent to a flare goes under the flare.",
        "Gaz des garnitures de tige, des vannes de purge et des vannes d’isolement, mesuré chaque année dans le mode "
        "constaté. Le gaz dirigé vers une torche se déclare avec la torche.",
    ),
)

CHAMBER = Measure(
    "V",
    Text("Volume between the isolation valves", "Volume entre les vannes d’isolement"),
    "m3",
    positive=True,
    usual=("0", "50000"),
    help=Text(
        "The physical volume, not that of the gas once expanded.", "Le volume physique, et non celui du gaz détendu."
    ),
)

FLARE = Text("Flare", "Torche")
HYDROCARBONS = Rows(
    "hydrocarbons",
    Text("Hydrocarbons in the gas", "Hydrocarbures du gaz"),
    help=Text("The annual average of each, methane included.", "La moyenne annuelle de chacun, méthane compris."),
)
V_G = Quantity(
    "V_G",
    Text("Gas sent to the flare", "Gaz dirigé vers la torche"),
    "m3",
    help=Text(
        "In cubic metres, not thousands, at the temperature and pressure below.",
        "En mètres cubes, et non en milliers, à la température et à la pression ci-dessous.",
    ),
)
eff_f = Measure(
    "eff_f",
    Text("Combustion efficiency", "Efficacité de combustion"),
    FRACTION,
    default="0.98",
    usual=("0.8", "1"),
    help=Text("The manufacturer’s.", "Celle du fabricant."),
)
SHARE = Sample("MF", Text("Molar fraction", "Fraction molaire"), FRACTION)
HHV = Sample(
    "HHV",
    Text("High heat value", "Pouvoir calorifique supérieur"),
    "GJ/m3",
    positive=True,
    limits=("0", "0.3"),
    usual=("0.015", "0.13"),
    help=Text("Per cubic metre: about 0.038 for natural gas.", "Par mètre cube : environ 0,038 pour le gaz naturel."),
)
EF_N2O = Constant("0.0000952", Text("N2O emission factor", "Facteur d’émission de N2O"), "EF_N2O", "kg/GJ")
NO_METHANE = Text(
    "No row is methane (1 carbon atom), so the flare is taken to emit no CH4.",
    "Aucune ligne ne correspond au méthane (1 atome de carbone) : la torche est réputée ne pas émettre de CH4.",
)
