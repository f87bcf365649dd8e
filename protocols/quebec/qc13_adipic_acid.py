"""QC.13, adipic acid production. Only equation 13-2 has a known Québec number; the others keep the WCI's."""

from collections.abc import Iterator
from dataclasses import replace

from protocols.common import acids as wci
from protocols.common.process_data import annual_total, from_test, rows_in
from protocols.engine import (
    MONTHLY,
    N2O,
    OTHER,
    PERIODS,
    YES_NO,
    Choice,
    Context,
    Emission,
    Mean,
    Method,
    Outer,
    Part,
    Protocol,
    Reported,
    Sample,
    Text,
)
from protocols.quebec.texts import stand_in, wci_equation, wci_rule
from protocols.sectors import CHEMICALS

SECTION = "QC.13.3.1"
TESTS = replace(wci.RUNS, name="tests")
MONITORED_N2O = Sample(
    **{key: getattr(wci.C_ADIPIC, key) for key in ("symbol", "label", "unit", "help", "limits", "usual", "positive")},
    every=MONTHLY.by(wci_rule("QC.13.4", "WCI.53(g)")),
)

EQ_13_2 = from_test(
    replace(wci.EQ_50_1A, number="13-2", body=Mean(TESTS, wci.EQ_50_1A.body), basis=wci_equation(SECTION, "50-1")),
    wci.C_ADIPIC,
    wci.Q,
    wci.P,
)
EQ_50_1A = stand_in(wci.EQ_50_1A, SECTION).where(C_N2O=MONITORED_N2O)
EQ_50_2, EQ_50_3 = stand_in(wci.EQ_50_2, SECTION), stand_in(wci.EQ_50_3, SECTION)

FACTOR_FROM = Choice(
    "factor_from",
    Text("Origin of the N2O factor", "Provenance du facteur de N2O"),
    {
        "test": Text("One performance test for the year", "Un essai de performance pour l’année"),
        "tests": Text("A performance test for each period", "Un essai de performance par période"),
        "monitors": Text(
            "Continuous monitors, averaged by month or oftener",
            "Mesure en continu, en moyennes mensuelles ou plus fréquentes",
        ),
    },
    help=Text(
        "A change in the ratio of cyclohexanone to cyclohexanol, or new abatement, calls for a new test.",
        "Un changement du rapport cyclohexanone-cyclohexanol ou un nouveau système de réduction exige un nouvel essai.",
    ),
)
ABATEMENT = Choice("abatement", Text("Is the N2O abated?", "Le N2O passe-t-il par un système de réduction?"), YES_NO)


def implied_origin(source: Context) -> str:
    periods = rows_in(source.source.get("inputs"), PERIODS.name)
    if any(TESTS.name in row for row in periods):
        return "tests"
    return "monitors" if any(wci.C_N2O.symbol in row for row in periods) else "test"


def adipic_acid(source: Context) -> Iterator[Part]:
    origin = source.choose(FACTOR_FROM, default=implied_origin(source))
    factor = EQ_50_1A if origin == "monitors" else EQ_13_2
    total = EQ_50_3.where(EF_N2O=Outer(factor) if origin == "test" else factor)
    is_abated = source.has(wci.DF.symbol) or source.has(wci.P_a_Abate.symbol) or not source.has(wci.P_a.symbol)
    is_abated = source.choose(ABATEMENT, default="yes" if is_abated else "no") == "yes"
    yield Emission(N2O, total.where(AF=EQ_50_2) if is_abated else total.where(DF=0, AF=0), OTHER)
    yield Reported(annual_total(wci.P_a, wci_rule("QC.13.2", "WCI.52(b)"), PERIODS))
    yield Reported(factor, () if origin == "test" else (PERIODS,))
    if is_abated:
        yield from (Reported(figure, (PERIODS,)) for figure in (wci.DF, EQ_50_2))
        yield wci.within_production(wci.P_a, (PERIODS,))


PROTOCOL = Protocol(
    "QC.13",
    Text("Adipic acid production", "Production d’acide adipique"),
    CHEMICALS,
    [
        Method(
            SECTION,
            Text("N2O from adipic acid", "N2O de l’acide adipique"),
            adipic_acid,
            equation="50-3",
            help=Text(
                "The plant’s own factor, times each period’s production, less what abatement destroys. Fuels go under "
                "QC.1.",
                "Le facteur propre à l’usine, multiplié par la production de chaque période, moins ce que détruit le "
                "système "
                "de réduction. Les combustibles relèvent de QC.1.",
            ),
        )
    ],
    [EQ_13_2, EQ_50_1A, EQ_50_2, EQ_50_3],
    keywords=Text("nylon nitrous oxide cyclohexanone abatement", "nylon oxyde nitreux protoxyde d’azote cyclohexanone"),
)
