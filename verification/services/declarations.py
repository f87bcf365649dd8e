"""What each person declares about the emitter. Nothing declared is ever erased."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts import access, audit
from accounts.changes import save_values
from accounts.errors import Refused
from accounts.models import User
from verification.grants import teams_at_work, teams_concerned
from verification.models import Declaration, Engagement, Fact, FactWithdrawal
from verification.services.changes import advance, hold, record, require_reason
from verification.teams import accountable, team_of

FACT_FIELDS = ["kind", "tie_holder", "started_on", "ended_on", "description"]

FACT_DECLARED = audit.Action("verification.fact_declared", _("Fact declared under s. 6.10"))
FACT_WITHDRAWN = audit.Action("verification.fact_withdrawn", _("Declared fact withdrawn"))
DECLARED = audit.Action("verification.declared", _("Declaration of interests attested"))

NOTHING_TO_DECLARE = _(
    "I attest that I have no employment, personal tie or service to declare concerning this emitter, for myself or, "
    "as to ties, for a close relative. I will declare any that arises before the verification report is signed."
)
NOTHING_ELSE_TO_DECLARE = _(
    "I attest that the facts listed are accurate, and that I have no other employment, personal tie or service to "
    "declare concerning this emitter, for myself or, as to ties, for a close relative. I will declare any that arises "
    "before the verification report is signed."
)


def attestation_for(user: User, engagement: Engagement) -> str:
    standing = Fact.objects.filter(person=user, emitter=engagement.report.organization_id, withdrawal=None)
    return str(NOTHING_ELSE_TO_DECLARE if standing.exists() else NOTHING_TO_DECLARE)


@transaction.atomic
def declare_fact(user: User, engagement: Engagement, **values: Any) -> Fact:
    hold(user, engagement, "declare_engagement")
    fact = Fact(person=user, emitter=engagement.report.organization)
    save_values(fact, values, FACT_FIELDS)
    _facts_changed(user, engagement, FACT_DECLARED, fact=fact.pk)
    return fact


@transaction.atomic
def withdraw_fact(user: User, engagement: Engagement, fact: Fact, reason: str) -> FactWithdrawal:
    """The fact and the reason stay on the engagement's page and in the signed report."""
    hold(user, engagement, "declare_engagement")
    if (fact.person_id, fact.emitter_id) != (user.pk, engagement.report.organization_id):
        raise PermissionDenied(gettext("Only the person who declared a fact can withdraw it."))
    if FactWithdrawal.objects.filter(fact=fact).exists():
        raise Refused(gettext("This fact is already withdrawn."))
    withdrawal = FactWithdrawal.objects.create(fact=fact, reason=require_reason(reason))
    _facts_changed(user, engagement, FACT_WITHDRAWN, fact=fact.pk, reason=withdrawal.reason)
    return withdrawal


@transaction.atomic
def attest(user: User, engagement: Engagement) -> Declaration:
    """Attest that one's facts are complete, or that there are none. Each engagement asks for it anew."""
    hold(user, engagement, "declare_engagement")
    if earlier := engagement.declarations.filter(person=user).first():
        return earlier
    declaration = engagement.declarations.create(person=user, attestation=attestation_for(user, engagement))
    advance(engagement)
    access.refresh(teams_concerned(engagement))
    record(user, DECLARED, engagement, ())
    return declaration


def _facts_changed(user: User, engagement: Engagement, action: audit.Action, **details: Any) -> None:
    seats = (teams_at_work(engagement.report.organization_id) & accountable()).filter(person=user)
    affected = list(Engagement.objects.with_parties().filter(pk__in=seats.values("engagement")))
    for each in affected:
        advance(each)
    engagement.refresh_from_db()
    access.refresh(teams_concerned(engagement))
    for each in affected:
        is_news = action is FACT_WITHDRAWN or team_of(each).conflicted
        record(user, action, each, ("manage_engagement", "withdraw_engagement") if is_news else (), **details)
