"""Section 6.1: the data of each facility, apart."""

from typing import Any

from protocols.engine import Text, section
from protocols.engine.findings import Place
from protocols.engine.report import ReportRun
from protocols.engine.sections import Section, SectionRun
from protocols.engine.source import SourceRun
from protocols.quebec.texts import ORDER_2012_09

FACILITY = Text("Facility", "Installation")
UNPLACED = Text(
    "The establishment has several facilities, whose data s. 6.1 asks for separately. Name this source’s, unless it "
    "serves them all.",
    "L’établissement compte plusieurs installations, dont l’art. 6.1 demande les données séparément. Indiquez celle de "
    "cette source, à moins qu’elle ne les serve toutes.",
)


class Facilities(Section):
    key = "facilities"
    title = Text("Emissions by facility", "Émissions par installation")
    help = Text("Each source counts in the facility that it names.", "Chaque source compte dans son installation.")
    basis = ORDER_2012_09.printed(section("6.1"))

    def assess(self, run: SectionRun, report: ReportRun) -> list[dict[str, Any]] | None:
        by_facility: dict[str, list[SourceRun]] = {}
        for source in report.sources:
            name = source.context.source.get("facility")
            by_facility.setdefault(name.strip() if isinstance(name, str) else "", []).append(source)
        named = by_facility.keys() - {""}
        for source in by_facility.get("", ()) if len(named) > 1 else ():
            source.findings.warn("no_facility", UNPLACED, Place.key("facility", FACILITY))
        if report.totals is None:
            return None
        return [
            {
                "name": name or None,
                "sources": [source.findings.source for source in sources],
                "totals": report.totals_of(sources).unrounded_json(),
            }
            for name, sources in sorted(by_facility.items(), key=lambda item: not item[0])
            if named
        ]
