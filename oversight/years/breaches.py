"""The breaches that the records suggest. A proposal is only shown: nothing follows from it until an auditor decides."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.formats import date_format
from django.utils.translation import gettext

from oversight.years.rows import Row
from protocols.engine.enforcement import CONFLICT, UNANSWERED, Breach
from protocols.programmes import programme


@dataclass(frozen=True)
class Proposal:
    breach: Breach
    facts: str
    is_confirmed: bool = True  # false where the duty rests on a rule whose text we do not hold


def proposals_for(row: Row) -> list[Proposal]:
    breaches = programme(row.standing.programme).enforcement.breaches
    return [
        Proposal(each, facts, is_confirmed)
        for sign, facts, is_confirmed in _signs(row)
        for each in breaches
        if sign in each.signs
    ]


def _signs(row: Row) -> Iterator[tuple[str, str, bool]]:
    for obligation in row.standing.obligations:
        duty, sent_on = obligation.duty, row.first_sent_on(obligation.duty.kind)
        shown = {"what": duty.label, "year": row.standing.year, "due": date_format(duty.deadline.late_after)}
        if row.is_late_for(obligation):
            words = gettext("%(what)s for %(year)s: due by %(due)s, and still owed.")
            yield duty.kind, words % shown, duty.is_confirmed
        elif sent_on and row.was_sent_late(obligation):
            words = gettext("%(what)s for %(year)s: due by %(due)s, and received on %(sent)s.")
            yield duty.kind, words % (shown | {"sent": date_format(sent_on)}), duty.is_confirmed
    if any(each["invalidation"] for each in row.issued):
        yield CONFLICT, gettext("A conflict of interest has invalidated the verification report."), True
    if row.overdue_inquiries:
        yield UNANSWERED, gettext("A request from the ministry is unanswered past its due date."), True
