"""The ministry's decision on a claim to an establishment."""

from django.db import transaction
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts import access, audit, mail
from accounts.changes import locked, save_values
from accounts.errors import Refused
from accounts.models import User
from oversight.staff import StaffRole, require_role
from reporting.grants import members
from reporting.models import Claim
from reporting.services.claims import still_pending
from reporting.services.establishments import ESTABLISHMENT_FIELDS

Status = Claim.Status
DECIDED = {
    Status.APPROVED: audit.Action("claim.approved", _("Claim approved")),
    Status.REFUSED: audit.Action("claim.refused", _("Claim refused")),
}
SUBJECT = _("Your claim to %(establishment)s")
BODIES = {
    Status.APPROVED: _("The ministry has approved your claim. %(establishment)s is now on your home page."),
    Status.REFUSED: _("The ministry has refused your claim to %(establishment)s.\n\n%(reason)s"),
}


@transaction.atomic
def approve_claim(user: User, claim: Claim) -> None:
    """The establishment keeps its published years and takes the claimant's details. Rival claims are refused."""
    require_role(user, StaffRole.AUDITOR)
    organization, establishment = locked(claim.organization), locked(claim.establishment)
    claim = still_pending(claim)
    if establishment.organization_id:
        raise Refused(gettext("This establishment already has an operator."))
    establishment.organization = organization
    changes = save_values(establishment, claim.details, ESTABLISHMENT_FIELDS)
    rivals = list(
        establishment.claims.filter(status=Status.PENDING).exclude(pk=claim.pk).select_for_update(no_key=True)
    )
    access.refresh(members(organization))
    _decide(user, claim, Status.APPROVED, "", changes=changes)
    for rival in rivals:
        with translation.override(rival.claimed_by.language):
            _decide(user, rival, Status.REFUSED, gettext("Another organization’s claim was approved."))


@transaction.atomic
def refuse_claim(user: User, claim: Claim, *, reason: str) -> None:
    require_role(user, StaffRole.AUDITOR)
    if not reason.strip():
        raise Refused(gettext("Give the reasons."))
    _decide(user, still_pending(claim), Status.REFUSED, reason.strip())


def _decide(user: User, claim: Claim, status: Status, reason: str, **details: object) -> None:
    values = {"status": status, "reason": reason, "decided_by": user, "decided_at": timezone.now()}
    save_values(claim, values, values)
    readers = [each for each in members(claim.organization) if access.may(each, "view_claim", claim)]
    mail.notify(readers, SUBJECT, BODIES[status], reverse("home"), establishment=claim.details["name"], reason=reason)
    audit.record(user, DECIDED[status], claim, claim.organization, reason=reason, **details)
