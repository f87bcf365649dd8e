from datetime import date
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts import audit
from accounts.changes import locked, save_values
from accounts.errors import Refused
from accounts.models import Organization, User
from verification.models import Accreditation, Suspension

FIELDS = ["accreditor", "number", "sectors", "starts_on", "ends_on", "is_pending"]

RECORDED = audit.Action("accreditation.recorded", _("Accreditation recorded"))
CHANGED = audit.Action("accreditation.changed", _("Accreditation changed"))


def require_ministry(user: User, permission: str) -> None:
    if not (user.is_staff and user.has_perm(permission)):
        raise PermissionDenied(gettext("Your role does not allow this action."))


@transaction.atomic
def record_accreditation(user: User, body: Organization, **values: Any) -> Accreditation:
    require_ministry(user, "verification.add_accreditation")
    if body.is_emitter:
        raise Refused(gettext("Only a verification body has an accreditation."))
    accreditation = Accreditation(body=body)
    changes = save_values(accreditation, values, FIELDS)
    audit.record(user, RECORDED, body, body, accreditation=accreditation.pk, changes=changes)
    return accreditation


@transaction.atomic
def change_accreditation(user: User, accreditation: Accreditation, **values: Any) -> Accreditation:
    """Correct or renew an accreditation. To end one early, bring its last day forward."""
    require_ministry(user, "verification.change_accreditation")
    accreditation = locked(accreditation)
    if changes := save_values(accreditation, values, FIELDS):
        body = accreditation.body
        audit.record(user, CHANGED, body, body, accreditation=accreditation.pk, changes=changes)
    return accreditation


def covering(naics: str, day: date, report_year: int | None = None) -> dict[Organization, Accreditation]:
    """The bodies accredited for a sector on a day and not suspended, by name, each with its longest accreditation.

    A pending one counts only for a report year that allows it, and only where none is granted.
    """
    suspended = Suspension.objects.in_force(day).values("body")
    candidates = (
        Accreditation.objects.exclude(body__in=suspended)
        .select_related("body")
        .order_by("body__name", "-is_pending", "ends_on")
    )
    return {each.body: each for each in candidates if each.covers(naics, day, report_year)}


def require_accreditation(body: Organization, naics: str, day: date, report_year: int) -> Accreditation:
    if body.suspensions.in_force(day).exists():
        raise Refused(gettext("The ministry has suspended %(body)s.") % {"body": body.name})
    accreditation = covering(naics, day, report_year).get(body)
    if accreditation is None:
        raise Refused(
            gettext("%(body)s holds no accreditation that covers NAICS code %(naics)s today (s. 6.6).")
            % {"body": body.name, "naics": naics}
        )
    return accreditation
