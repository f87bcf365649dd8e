"""QC.11, sodium carbonate production. No order says which number holds which equation, so they keep the WCI's."""

from calendar import isleap
from collections.abc import Iterator, Sequence
from dataclasses import replace

from protocols.common import soda_ash as wci
from protocols.common.process_data import NEW_TEST, annual_total, asked_for_the_year, from_test, may_share_a_unit
from protocols.engine import (
    CO2,
    FIXED_PROCESS,
    MONTHLY,
    WARNING,
    Check,
    Choice,
    Constant,
    Context,
    Count,
    Emission,
    Mean,
    Method,
    Part,
    Protocol,
    Quantity,
    Reported,
    Rows,
    Text,
)
from protocols.engine.methods import holds_value
from protocols.quebec import monitoring
from protocols.quebec.texts import ORDER_2012_12, stand_in
from protocols.sectors import MINERALS

SECTION = "QC.11.3"
REPORTED = ORDER_2012_12.printed("QC.11.2")
EACH_MONTH = MONTHLY.by(ORDER_2012_12.printed("QC.11.4(1)"))

EQ_220_1 = stand_in(wci.EQ_220_1, SECTION).where(IC_T=wci.IC_T.but(every=EACH_MONTH))
EQ_220_2 = stand_in(wci.EQ_220_2, SECTION).where(IC_sa=wci.IC_sa.but(every=EACH_MONTH))
EQ_220_3 = from_test(stand_in(wci.EQ_220_3, SECTION), wci.C_CO2, wci.Q)
EQ_220_4 = from_test(stand_in(wci.EQ_220_4, SECTION), wci.V_t)
EQ_220_5 = stand_in(wci.EQ_220_5, SECTION)

PRODUCED = Reported(asked_for_the_year(wci.T_sa), role="production")
FEEDSTOCK = Reported(
    Quantity(
        "Feedstock",
        Text(
            "Trona or liquid alkaline feedstock consumed in the year",
            "Trona ou matière alcaline liquide consommé dans l’année",
        ),
        "t",
    )
)
RUNS = Rows("runs", Text("One-hour runs of the performance test", "Relevés d’une heure de l’essai de performance"))
TEST_RESULTS = Choice(
    "test_results",
    Text("Test results entered", "Résultats d’essai saisis"),
    {
        "runs": Text("Each run; Déclara averages them", "Chaque relevé; Déclara en fait la moyenne"),
        "averages": Text("The averages of the test report", "Les moyennes du rapport d’essai"),
    },
)
TOO_FEW_RUNS = Text("The yearly test takes three one-hour runs.", "L’essai annuel comporte trois relevés d’une heure.")
TOO_MANY_HOURS = Text("The year has {hours} hours.", "L’année compte {hours} heures.")
MORE_CO2_THAN_GAS = Text(
    "The test gives {value} t of CO2 per tonne of vent flow. Check that the gas flow is per minute.",
    "L’essai donne {value} t de CO2 par tonne de gaz d’évent. Vérifiez que le débit des gaz est donné par minute.",
)
COUNTED_TWICE = Text(
    "“{name}” calculates from the trona consumed. A unit takes the trona or the product, never both: remove one, or "
    "assign "
    "the two sources to different units.",
    "« {name} » est calculée d’après le trona consommé. Une unité se calcule d’après le trona ou le produit, jamais "
    "les "
    "deux : retirez une des sources ou rattachez-les à des équipements différents.",
)


def liquid_feedstock(source: Context) -> Iterator[Part]:
    factor = EQ_220_4.where(ER_CO2=EQ_220_3)
    if source.choose(TEST_RESULTS, default="averages" if source.mentions(wci.C_CO2.symbol) else "runs") == "runs":
        rate = Mean(RUNS, EQ_220_3.named("ER"))
        factor = EQ_220_4.where(V_t=Mean(RUNS, wci.V_t.but(missing=NEW_TEST))).where(ER_CO2=rate)
        yield Check(Count(RUNS) >= 3, TOO_FEW_RUNS, level=WARNING, code="too_few_samples", at=RUNS.name)
    yield Emission(CO2, EQ_220_5.where(EF_CO2=factor), FIXED_PROCESS)
    hours = Constant(str(24 * (365 + isleap(source.year))))
    yield Check(hours >= wci.H, TOO_MANY_HOURS, at=wci.H.symbol, shown={"hours": hours})
    yield Check(factor <= 1, MORE_CO2_THAN_GAS, level=WARNING, code="unusual_value", at="Q", shown={"value": factor})
    yield from (Reported(factor), FEEDSTOCK, PRODUCED)


def warn_of_both_ends(sources: Sequence[Context]) -> None:
    from_trona = [each for each in sources if each.has(wci.IC_T.symbol)]
    for source in (each for each in sources if each.has(wci.IC_sa.symbol)):
        if other := next((each for each in from_trona if may_share_a_unit(each, source)), None):
            source.warn("counted_twice", COUNTED_TWICE.format(name=other.findings.source))


ONE_A_UNIT = Text(
    "One source for each unit that calcines trona: from the ore or from the product, never both. Fuels go under QC.1.",
    "Une source par unité qui calcine du trona : d’après le minerai ou le produit, jamais les deux. Les combustibles "
    "relèvent de QC.1.",
)
PROTOCOL = Protocol(
    "QC.11",
    Text("Sodium carbonate production", "Production de carbonate de sodium"),
    MINERALS,
    [
        Method(
            SECTION,
            Text("Sodium carbonate: from the trona consumed", "Carbonate de sodium : d’après le trona consommé"),
            [Emission(CO2, EQ_220_1, FIXED_PROCESS), Reported(annual_total(wci.T_t, REPORTED)), PRODUCED],
            equation="220-1",
            help=ONE_A_UNIT,
        ),
        Method(
            SECTION,
            Text("Sodium carbonate: from the quantity produced", "Carbonate de sodium : d’après la quantité produite"),
            [Emission(CO2, EQ_220_2, FIXED_PROCESS), Reported(annual_total(wci.T_sa, REPORTED)), FEEDSTOCK],
            equation="220-2",
            suits=lambda source: holds_value(source.get("inputs"), wci.IC_sa.symbol),
            help=ONE_A_UNIT,
        ),
        Method(
            SECTION,
            Text(
                "Sodium carbonate: liquid alkaline feedstock", "Carbonate de sodium : matière première alcaline liquide"
            ),
            liquid_feedstock,
            equation="220-5",
            suits=lambda source: any(holds_value(source.get("inputs"), each.symbol) for each in (wci.V_a, wci.V_t)),
            help=Text(
                "One source for each vent of the mine water stripper or evaporator, with a factor from its yearly "
                "test.",
                "Une source par évent de la colonne de stripage ou de l’évaporateur, avec un facteur issu de son "
                "essai annuel.",
            ),
        ),
        replace(
            monitoring.monitored_process(
                SECTION,
                Text("Sodium carbonate: continuous monitoring", "Carbonate de sodium : mesure en continu"),
                FEEDSTOCK,
                PRODUCED,
            ),
            equation="cems",
        ),
    ],
    [EQ_220_1, EQ_220_2, EQ_220_3, EQ_220_4, EQ_220_5],
    keywords=Text("soda ash trona Na2CO3 brine calciner", "soude trona Na2CO3 saumure calcinateur"),
    review=warn_of_both_ends,
)
