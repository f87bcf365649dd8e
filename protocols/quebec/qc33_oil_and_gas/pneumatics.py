"""QC.33.3.1 and QC.33.3.2, with the order of preference of QC.33.4.1 and QC.33.4.2."""

from protocols.common.gas_systems.equipment import EF, LOW, PUMPS, STARTER
from protocols.common.gas_systems.sections import Topic
from protocols.common.gas_systems.terms import listed_or_own, looked_up, rows_with
from protocols.engine import Choice, Context, Count, Factor, Step, Text
from protocols.quebec.gas_systems import pneumatics as common
from protocols.quebec.gas_systems.pneumatics import MODEL, Vented
from protocols.quebec.qc33_oil_and_gas import tables
from protocols.quebec.qc33_oil_and_gas.sections import HIGH_BLEED, LOW_BLEED

B = EF.but(symbol="B", own_allowed=True)

EQ_33_1 = common.total_equation(HIGH_BLEED, "33-1")
EQ_33_2 = common.metered_equation(HIGH_BLEED, "33-2")
EQ_33_3 = common.devices_equation(HIGH_BLEED, "33-3", B)
EQ_33_4 = common.pumps_equation(HIGH_BLEED, "33-4")
EQ_33_5 = common.low_bleed_equation(LOW_BLEED, "33-5")

DEVICE_RATES = Choice(
    "device_rates",
    common.RATES_FROM,
    {
        "model": Text("By model (Table 33-4), or my own", "Selon le modèle (tableau 33-4), ou les miens"),
        "generic": Text("Generic (Table 33-3)", "Génériques (tableau 33-3)"),
    },
    default="model",
    help=Text(
        "The generic rate is a last resort, where no similar device has data.",
        "Le débit générique est un dernier recours, faute de données sur un appareil semblable.",
    ),
)


def by_model_or_generic(source: Context, rate: Factor, generic: str) -> Factor:
    if source.choose(DEVICE_RATES) == "generic":
        return looked_up(rate, tables.PNEUMATICS, generic, "bleed")
    model = listed_or_own("model", MODEL, rows_with(source, tables.MODELS, "rate"))
    return looked_up(rate, tables.MODELS, model, "rate")


def devices(source: Context) -> Vented:
    return common.unmetered_devices(EQ_33_3, by_model_or_generic(source, B, "high_bleed"))


def pumps(_: Context) -> Vented:
    return common.unmetered_pumps(EQ_33_4, Count(PUMPS))


def low_bleed(source: Context, bleed: str) -> Step:
    if bleed == STARTER:
        return EQ_33_5.where(EF=common.STARTER_RATE)
    if bleed == LOW:
        return EQ_33_5.where(EF=looked_up(EF, tables.PNEUMATICS, "low_bleed", "bleed"))
    return EQ_33_5.where(EF=by_model_or_generic(source, EF, "intermittent"))


TOPIC = Topic(
    [
        *common.high_bleed_methods(HIGH_BLEED, EQ_33_1, EQ_33_2, devices, pumps),
        common.low_bleed_method(LOW_BLEED, EQ_33_5.number, low_bleed),
    ],
    [EQ_33_1, EQ_33_2, EQ_33_3, EQ_33_4, EQ_33_5],
)
