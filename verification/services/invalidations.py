"""A conflict that comes to light after the signing (s. 6.10, second paragraph)."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts import access, audit, mail
from accounts.changes import save_values
from accounts.errors import Refused
from accounts.models import User
from verification.independence import CONDITIONS, GROUNDS, Conflict
from verification.models import Engagement, Fact, Invalidation, VerificationReport
from verification.services.changes import SUBJECT, hold, record
from verification.teams import team_of

INVALIDATION_FIELDS = ["ground", "party", "description"]

INVALIDATED = audit.Action("verification.invalidated", _("Verification report invalidated by a conflict of interest"))
BREACH_FOUND = audit.Action("verification.breach_found", _("Breach of s. 6.6 declared after the signing"))


class InvalidationUnconfirmed(Refused):
    pass


@dataclass(frozen=True)
class Breach:
    report: VerificationReport
    party: str
    conflict: Conflict
    fact: Fact

    @property
    def invalidates(self) -> bool:
        """The law says so of s. 6.10 only."""
        return self.conflict.ground in GROUNDS


def breaches_by(fact: Fact, issued: Iterable[Engagement]) -> list[Breach]:
    """What a new fact makes of each report, judged as on the day of its signing."""
    return [
        Breach(engagement.issued, str(standing.person), conflict, fact)
        for engagement in issued
        for standing in team_of(engagement).conflicted
        if standing.party == fact.party
        for conflict in standing.conflicts
        if conflict.circumstance == fact.circumstance
    ]


def act_on(user: User, breach: Breach) -> None:
    values = {"ground": breach.conflict.ground, "party": breach.party, "description": breach.fact.description}
    if not breach.invalidates:
        _tell(user, BREACH_FOUND, breach.report, **values)
    elif not Invalidation.objects.filter(report=breach.report).exists():
        _invalidate(user, breach.report, values)


def permission_to_invalidate(user: User, engagement: Engagement) -> str:
    """The emitter answers for s. 6.10, and the body's representative attested to it: either may report a conflict."""
    return "withdraw_engagement" if access.may(user, "withdraw_engagement", engagement) else "sign_engagement"


@transaction.atomic
def invalidate(user: User, engagement: Engagement, **values: Any) -> Invalidation:
    hold(user, engagement, permission_to_invalidate(user, engagement))
    report = VerificationReport.objects.not_invalidated().filter(engagement=engagement).first()
    if report is None:
        raise Refused(gettext("This verification has no report left to invalidate."))
    if values.get("ground") not in GROUNDS | CONDITIONS:
        raise Refused(gettext("Choose one of the grounds of ss. 6.6 and 6.10."))
    return _invalidate(user, report, values)


def _invalidate(user: User, report: VerificationReport, values: dict[str, Any]) -> Invalidation:
    invalidation = Invalidation(report=report, found_by=user)
    save_values(invalidation, values, INVALIDATION_FIELDS)
    _tell(user, INVALIDATED, report, **values)
    return invalidation


def _tell(user: User, action: audit.Action, report: VerificationReport, **details: Any) -> None:
    engagement = report.engagement
    mail.notify(
        User.objects.filter(is_staff=True),
        SUBJECT,
        action.label,
        reverse("admin:verification_engagement_change", args=[engagement.pk]),
        establishment=engagement.report.establishment.name,
        year=engagement.report.year,
    )
    record(user, action, engagement, ("view_engagement",), reference=report.reference, **details)
