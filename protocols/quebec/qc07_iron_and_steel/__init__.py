"""QC.7, iron and steel production."""

from collections.abc import Sequence

from protocols.common.metals import warn_of_parts_beside_whole
from protocols.engine import Context, Protocol, Text
from protocols.quebec.qc07_iron_and_steel import ch4, co2
from protocols.sectors import METALS

NO_CH4 = Text(
    "QC.7.2 also asks for the CH4 of the processes, and the report has none. Add it under QC.7.4 if they emit any.",
    "QC.7.2 demande aussi le CH4 des procédés, et la déclaration n’en comporte pas. Ajoutez-le sous QC.7.4 s’ils en "
    "émettent.",
)


def review(sources: Sequence[Context]) -> None:
    warn_of_parts_beside_whole(
        sources, co2.BALANCES, lambda source: source.source.get("equation") == co2.WHOLE_PLANT.equation
    )
    if all(source.source["method"] in (co2.MONITORED, co2.BALANCES) for source in sources):
        sources[0].remark("source_left_out", NO_CH4)


PROTOCOL = Protocol(
    "QC.7",
    Text("Iron and steel production", "Production de fer et d’acier"),
    METALS,
    [*co2.METHODS, *ch4.METHODS],
    co2.EQUATIONS,
    keywords=Text(
        "steel mill steelworks EAF BOF DRI AOD scrap iron ore pellet plant pelletizing coke oven",
        "aciérie sidérurgie ferraille fer préréduit minerai usine de bouletage cokerie",
    ),
    review=review,
)
