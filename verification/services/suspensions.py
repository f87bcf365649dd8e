"""The ministry suspends a body, whatever its accreditations."""

from datetime import date

from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts import access, audit, mail
from accounts.changes import locked, save_values
from accounts.errors import Refused
from accounts.models import Organization, User
from reporting.grants import members
from verification.models import Engagement, Suspension
from verification.models.engagements import LIVE
from verification.services.accreditations import require_ministry

TO_SUSPEND = "verification.change_accreditation"
SUSPENDED = audit.Action("body.suspended", _("Verification body suspended"))
LIFTED = audit.Action("body.reinstated", _("Suspension lifted"))
SUBJECTS = {SUSPENDED.code: _("%(name)s is suspended"), LIFTED.code: _("%(name)s is no longer suspended")}
BODIES = {
    SUSPENDED.code: _(
        "The ministry has suspended %(name)s. While the suspension lasts, it cannot be appointed, accept an "
        "appointment or sign a verification report."
    ),
    LIFTED.code: _("The ministry has lifted the suspension of %(name)s."),
}


@transaction.atomic
def suspend_body(user: User, body: Organization, reason: str, ends_on: date | None = None) -> Suspension:
    """From today. With no last day, until it is lifted."""
    require_ministry(user, TO_SUSPEND)
    body, today = locked(body), timezone.localdate()
    if body.is_emitter:
        raise Refused(gettext("Only a verification body can be suspended."))
    if body.suspensions.in_force(today).exists():
        raise Refused(gettext("%(body)s is already suspended.") % {"body": body.name})
    if ends_on and ends_on < today:
        raise Refused(gettext("The last day cannot come before the first."))
    suspension = Suspension(body=body, starts_on=today, decided_by=user)
    values = {"reason": reason.strip(), "ends_on": ends_on}
    save_values(suspension, values, values)
    _announce(user, SUSPENDED, suspension, **values)
    return suspension


@transaction.atomic
def lift_suspension(user: User, suspension: Suspension, reason: str) -> None:
    require_ministry(user, TO_SUSPEND)
    suspension, today = locked(suspension), timezone.localdate()
    if not Suspension.objects.in_force(today).filter(pk=suspension.pk).exists():
        raise Refused(gettext("This suspension is no longer in force."))
    if not reason.strip():
        raise Refused(gettext("Give the reasons."))
    values = {"lifted_on": today, "lifting_reason": reason.strip()}
    save_values(suspension, values, values)
    _announce(user, LIFTED, suspension, reason=suspension.lifting_reason)


def _announce(user: User, action: audit.Action, suspension: Suspension, **details: object) -> None:
    """To the body, and to the clients whose verification it has under way. Clients are not told the reasons."""
    body, words = suspension.body, (SUBJECTS[action.code], BODIES[action.code])
    mail.notify(members(body), *words, reverse("home"), name=body.name)
    for engagement in Engagement.objects.filter(body=body, status__in=LIVE).select_related("report__organization"):
        report = engagement.report
        clients = [each for each in members(report.organization) if access.may(each, "prepare_report", report)]
        mail.notify(clients, *words, reverse("reporting:report", args=[report.pk]), name=body.name)
    audit.record(user, action, body, body, suspension=suspension.pk, **details)
