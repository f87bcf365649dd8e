"""A draft as the report document of the public interface."""

from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal, InvalidOperation
from functools import lru_cache
from typing import Any

from protocols.engine.report import FORMAT
from protocols.programmes import programme
from protocols.published import runner
from reporting.models import Report, Source, Version

HISTORY_YEARS = 3

# By a source's name and fuel: the highest value of each sampled input.
History = dict[tuple[str, str], dict[str, str]]


def build_document(report: Report) -> dict[str, Any]:
    sources = report.sources.select_related("facility", "unit")
    listed = [{"name": each.name, **_place(report, each), **each.content} for each in sources]
    return _with_history(report, listed) | sections_of(report)


def heading_of(report: Report) -> dict[str, Any]:
    return _document(report, [])


def sections_of(report: Report) -> dict[str, Any]:
    """The document's keys besides its heading and sources. A section with no entry is left out."""
    declared, listed = programme(report.programme).entered_sections, defaultdict(list)
    for entry in report.entries.select_related("facility"):
        listed[entry.section].append(entry.stated)
    return {key: listed[key][0] if each.is_single else listed[key] for key, each in declared.items() if listed[key]}


def source_document(report: Report, name: str, content: Mapping[str, Any]) -> dict[str, Any]:
    """A document that holds this source alone, to check it before it is saved. Its stack is left out with the rest."""
    alone = {key: value for key, value in content.items() if key != "stack"}
    return _with_history(report, [alone | {"name": name}])


def earlier_highest(report: Report) -> History:
    """From the latest filed version of each of the 3 preceding years (s. 6.3.1). Another operator's are its own."""
    filed = Version.objects.filter(
        report__establishment=report.establishment_id,
        report__organization=report.organization_id,
        report__year__range=(report.year - HISTORY_YEARS, report.year - 1),
        filing__isnull=False,
    )
    latest = dict(filed.order_by("pk").values_list("report", "digest"))
    history: History = defaultdict(dict)
    for digest in latest.values():
        for key, highest in _highest_in(digest):
            history[key] = _highest_of(history[key], highest)
    return dict(history)


@lru_cache(maxsize=1024)
def _highest_in(digest: str) -> list[tuple[tuple[str, str], dict[str, str]]]:
    """A digest names one content for ever, so this is never out of date."""
    version = Version.objects.filter(digest=digest).only("document", "result").earliest("pk")
    sources = zip(version.document["sources"], version.result["sources"], strict=True)
    return [(_history_key(source), calculated["highest"]) for source, calculated in sources]


def _document(report: Report, sources: list[dict[str, Any]]) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "programme": report.programme,
        "year": report.year,
        **report.settings,
        **({"edition": report.edition} if report.edition else {}),
        "subject_to_verification": report.subject_to_verification,
        "sources": sources,
    }


def _place(report: Report, source: Source) -> dict[str, str]:
    return {key: report.name_of(part) for key, part in (("facility", source.facility), ("unit", source.unit)) if part}


def _with_history(report: Report, sources: list[dict[str, Any]]) -> dict[str, Any]:
    history, run = earlier_highest(report), runner()
    for source in sources:
        earlier, typed = history.get(_history_key(source)), source.get("history") or {}
        if earlier and isinstance(typed, dict):
            # An input that this year's method does not sample would be an error that the filer could not clear.
            sampled = [key for each in run(_document(report, [source])).sources for key in each.gaps.history_keys]
            if usable := {key: value for key, value in earlier.items() if key in sampled}:
                source["history"] = _highest_of(typed, usable)
    return _document(report, sources)


def _history_key(source: Mapping[str, Any]) -> tuple[str, str]:
    return source["name"], str(source.get("fuel") or "")


def _highest_of(held: Mapping[str, Any], others: Mapping[str, str]) -> dict[str, Any]:
    return {**held, **{key: value for key, value in others.items() if _replaces(value, held.get(key))}}


def _replaces(value: str, held: object) -> bool:
    """What is held but unreadable stays, so that the calculation names it."""
    if held in (None, ""):
        return True
    try:
        return Decimal(value) > Decimal(str(held))
    except InvalidOperation:
        return False
