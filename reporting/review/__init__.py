"""All the warnings of a draft, each with the emitter's explanation."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import localcontext
from typing import Any

from django.db.models import Q

from protocols.engine.numbers import ARITHMETIC
from protocols.programmes import programme
from reporting.documents import HISTORY_YEARS
from reporting.models import Report, YearFigures
from reporting.review import calibrations, coverage, findings, years
from reporting.review.concerns import Concern


@dataclass(frozen=True)
class Review:
    concerns: list[Concern]
    instruments: list[calibrations.Service]

    @property
    def unexplained(self) -> list[Concern]:
        return [each for each in self.concerns if not each.explanation]


def review_of(report: Report, result: Mapping[str, Any]) -> Review:
    """`result` is that of the draft as it stands."""
    rules, services = programme(report.programme).duties, calibrations.services_of(report)
    calibrating = rules.calibrating(report.year)
    with localcontext(ARITHMETIC):
        concerns = [
            *findings.engine_warnings(result),
            *findings.replaced_data(result, rules.replaced_data),
            *findings.empty_sources(result),
            *coverage.absent_months(report),
            *_against_earlier_years(report, result),
            *(each for service in services for each in calibrations.calibration_concerns(service, calibrating)),
        ]
    ids = dict(report.sources.values_list("name", "pk"))
    answers = {each.topic: each for each in report.explanations.select_related("author")}
    for concern in concerns:
        concern.source_id = ids.get(concern.source or "")
        concern.source = concern.source if concern.source_id else None
        concern.answer = answers.get(concern.topic)
    return Review(sorted(concerns, key=lambda concern: concern.source_id or 0), services)


def _against_earlier_years(report: Report, result: Mapping[str, Any]) -> Iterator[Concern]:
    """Another operator's filings are confidential: only this one's and published totals are compared."""
    rows = YearFigures.objects.filter(
        Q(organization=report.organization_id) | Q(version=None),
        establishment=report.establishment_id,
        year__range=(report.year - HISTORY_YEARS, report.year - 1),
    )
    known = {row["year"]: row for row in rows.values("year", "version__result", *years.TOTALS)}
    if last := known.get(report.year - 1):
        yield from years.total_jumps(result, report.year - 1, last)
        if last["version__result"]:
            yield from years.source_changes(result, last["version__result"])
    yield from years.odd_intensities(
        result, [row["version__result"] for row in known.values() if row["version__result"]]
    )
