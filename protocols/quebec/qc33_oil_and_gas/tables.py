"""QC.33.6. No value changes from one edition to the next."""

from protocols.engine import Remark, Table, Text
from protocols.quebec.texts import ORDER_2012_12, TABLES

PRINTED = {2013: ORDER_2012_12.printed("QC.33.6")}
PER_COMPONENT = Text("t of hydrocarbons/h", "t d’hydrocarbures/h")
LIGHT_LIQUID = ORDER_2012_12.corrected(
    "QC.33.6",
    "Connectors - gas/vapour - all",
    Text(
        "The table already has a row for connectors in gas service. WCI Table 360-2 gives this value for light liquid.",
        "Le tableau a déjà une ligne pour les raccords en service gazeux. Le tableau 360-2 de la WCI donne cette "
        "valeur pour le liquide léger.",
    ),
)

GAS_COMPONENTS = Table(
    "33-1",
    Text("Component leaks at gas facilities", "Fuites des composantes des installations gazières"),
    TABLES / "33-1.csv",
    {"EF": PER_COMPONENT},
    PRINTED,
)
OIL_COMPONENTS = Table(
    "33-2",
    Text("Component leaks at oil facilities", "Fuites des composantes des installations pétrolières"),
    TABLES / "33-2.csv",
    {"EF": PER_COMPONENT},
    PRINTED,
    remarks=[Remark("connectors.light_liquid", "EF", basis=LIGHT_LIQUID)],
)
PNEUMATICS = Table(
    "33-3",
    Text("Average bleed rates of pneumatic devices", "Débits d’échappement moyens des appareils pneumatiques"),
    TABLES / "33-3.csv",
    {"bleed": "m3/h"},
    PRINTED,
)
MODELS = Table(
    "33-4",
    Text("Bleed rates by model of device", "Débits d’échappement par modèle d’appareil"),
    TABLES / "33-4.csv",
    {"rate": "m3/h"},
    PRINTED,
)
ALL = [GAS_COMPONENTS, OIL_COMPONENTS, PNEUMATICS, MODELS]
