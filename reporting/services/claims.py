"""An organization's side of a claim to an establishment. The ministry decides in oversight.services.claims."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts import access, audit
from accounts.changes import describe, locked
from accounts.errors import Refused
from accounts.models import Membership, Organization, User
from reporting.grants import members
from reporting.models import Claim, Establishment
from reporting.services.establishments import ESTABLISHMENT_FIELDS, claimable, with_operators_neq

CLAIMED = audit.Action("claim.made", _("Establishment claimed"))
WITHDRAWN = audit.Action("claim.withdrawn", _("Claim withdrawn"))


def claim_grants(user: User, memberships: list[Membership]) -> Iterator[access.Grant]:
    managed = [each.organization_id for each in memberships if each.is_administrator]
    for pk in Claim.objects.filter(organization__in=managed).values_list("pk", flat=True):
        yield Claim, "view_claim", pk


@transaction.atomic
def claim_establishment(user: User, organization: Organization, **values: Any) -> Claim:
    """Takes the values of `create_establishment`. The claimant sees nothing of the establishment until approved."""
    organization = locked(organization)
    access.require(user, "manage_organization", organization)
    if not organization.is_emitter:
        raise Refused(gettext("Only an emitter has establishments."))
    known = claimable(values.get("ministry_number", ""))
    if known is None or locked(known).organization_id:
        raise Refused(gettext("No establishment with this ministry number is waiting for its operator."))
    if known.claims.filter(organization=organization, status=Claim.Status.PENDING).exists():
        raise Refused(gettext("Your organization has already claimed this establishment."))
    if values.get("programme", known.programme) != known.programme:
        raise Refused(gettext("The ministry knows this establishment under another programme."))
    described = Establishment(organization=organization, **with_operators_neq(organization, values))
    try:
        described.full_clean(validate_unique=False)
    except ValidationError as error:
        raise Refused(describe(described, error)) from error
    details = {name: getattr(described, name) for name in ESTABLISHMENT_FIELDS}
    claim = Claim.objects.create(establishment=known, organization=organization, claimed_by=user, details=details)
    access.refresh(members(organization))
    audit.record(user, CLAIMED, claim, organization, ministry_number=known.ministry_number)
    return claim


@transaction.atomic
def withdraw_claim(user: User, claim: Claim) -> None:
    access.require(user, "manage_organization", claim.organization)
    claim = still_pending(claim)
    claim.status = Claim.Status.WITHDRAWN
    claim.save()
    audit.record(user, WITHDRAWN, claim, claim.organization)


def still_pending(claim: Claim) -> Claim:
    claim = locked(claim)
    if not claim.is_pending:
        raise Refused(gettext("This claim is no longer awaiting a decision."))
    return claim
