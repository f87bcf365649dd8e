"""QC.21, nitric acid production. No order says which number holds which equation, so they keep the WCI's."""

from collections.abc import Iterator

from protocols.common import acids as wci
from protocols.common.process_data import annual_total, asked_for_the_year, from_test
from protocols.engine import N2O, OTHER, Context, Emission, Method, Outer, Part, Protocol, Reported, Rows, Text
from protocols.engine.methods import holds_value
from protocols.quebec import monitoring
from protocols.quebec.texts import stand_in, wci_rule
from protocols.sectors import CHEMICALS

TESTED = "QC.21.3.2"
EQ_310_1 = from_test(stand_in(wci.EQ_310_1, TESTED), wci.C_NITRIC, wci.Q, wci.P_NITRIC)
EQ_310_2, EQ_310_3, EQ_310_4 = (stand_in(each, TESTED) for each in (wci.EQ_310_2, wci.EQ_310_3, wci.EQ_310_4))


def by_test(trains: Rows | None) -> Iterator[Part]:
    """For one train, or for each of a list."""
    rows = (trains,) if trains else ()
    produced = Outer(wci.P_a_NITRIC, trains)
    abated = EQ_310_2.where(P_a=produced)
    train = EQ_310_3.where(EF_N2O=EQ_310_1, AF=abated)
    yield Emission(N2O, EQ_310_4.where(E_N2O=train) if trains else train, OTHER)
    if trains:
        yield Reported(annual_total(wci.P_a_NITRIC, wci_rule("QC.21.2", "WCI.312(b)"), trains))
        yield Reported(train, rows)
    yield from (Reported(figure, rows) for figure in (wci.P_a_NITRIC, EQ_310_1))
    yield from (Reported(figure, (*rows, wci.TECHNOLOGIES)) for figure in (wci.DF, abated))
    yield wci.within_production(produced, (*rows, wci.TECHNOLOGIES))
    yield wci.one_technology(rows)


def monitored(source: Context) -> Iterator[Part]:
    yield Emission(N2O, (yield from monitoring.measured(source, N2O, "QC.21.2")), OTHER)
    yield Reported(asked_for_the_year(wci.P_a_NITRIC))


PROTOCOL = Protocol(
    "QC.21",
    Text("Nitric acid production", "Production d’acide nitrique"),
    CHEMICALS,
    [
        Method(
            TESTED,
            Text("Nitric acid train: tested factor", "Ligne d’acide nitrique : facteur mesuré"),
            list(by_test(None)),
            equation="310-3",
            help=Text(
                "One source for each train: its yearly test, its production and its abatement. Fuels go under QC.1.",
                "Une source par ligne de production : son essai annuel, sa production et son système de réduction. Les "
                "combustibles relèvent de QC.1.",
            ),
        ),
        Method(
            TESTED,
            Text("All nitric acid trains together", "Toutes les lignes d’acide nitrique ensemble"),
            list(by_test(wci.TRAINS)),
            equation="310-4",
            suits=lambda source: holds_value(source.get("inputs"), wci.TRAINS.name),
            help=Text(
                "One source for the plant, with the test, production and abatement of each train.",
                "Une seule source pour l’usine, avec l’essai, la production et le système de réduction de chaque "
                "ligne.",
            ),
        ),
        Method(
            "QC.21.3.1",
            Text("Nitric acid: continuous monitoring of N2O", "Acide nitrique : mesure en continu du N2O"),
            monitored,
            help=Text(
                "Enter the N2O measured at the stack, after any abatement.",
                "Saisissez le N2O mesuré à la cheminée, après tout système de réduction.",
            ),
        ),
    ],
    [EQ_310_1, EQ_310_2, EQ_310_3, EQ_310_4],
    keywords=Text(
        "HNO3 nitrous oxide tail gas fertilizer explosives ammonium nitrate catalyst abatement",
        "HNO3 oxyde nitreux protoxyde d’azote gaz de queue engrais explosifs nitrate d’ammonium catalyseur",
    ),
)
