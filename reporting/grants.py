"""What a membership of an emitter allows on its establishments, reports and versions."""

from collections.abc import Iterable, Iterator

from django.db.models import QuerySet

from accounts.access import Grant
from accounts.models import Membership, Organization, Role, User
from reporting.models import Establishment, OperatorChange, Report, Version

PERMISSIONS_BY_ROLE = {
    Role.VIEWER: (["view_establishment"], ["view_report"]),
    Role.PREPARER: (["view_establishment", "prepare_establishment"], ["view_report", "prepare_report"]),
    Role.SIGNATORY: (["view_establishment", "prepare_establishment"], ["view_report", "prepare_report", "sign_report"]),
}


def reports_covered(membership: Membership) -> QuerySet[Report]:
    reports = Report.objects.filter(organization=membership.organization_id).order_by()
    return reports if membership.all_establishments else reports.filter(establishment__assigned_memberships=membership)


def emitter_grants(user: User, memberships: list[Membership]) -> Iterator[Grant]:
    for membership in (each for each in memberships if each.organization.is_emitter):
        establishments = Establishment.objects.filter(organization=membership.organization_id).order_by()
        if not membership.all_establishments:
            establishments = establishments.filter(assigned_memberships=membership)
        on_establishment, on_report = PERMISSIONS_BY_ROLE[Role(membership.role)]
        for pk in establishments.values_list("pk", flat=True):
            yield from ((Establishment, permission, pk) for permission in on_establishment)
        for pk, version in reports_covered(membership).values_list("pk", "versions"):
            yield from ((Report, permission, pk) for permission in on_report)
            if version:
                yield Version, "view_version", version


def operator_change_grants(user: User, memberships: list[Membership]) -> Iterator[Grant]:
    managed = [each.organization_id for each in memberships if each.is_administrator]
    changes = OperatorChange.objects.values_list("pk", flat=True)
    for permission, held in (
        ("withdraw", changes.filter(former__in=managed)),
        ("answer", changes.filter(email=user.email)),
    ):
        for pk in held:
            yield from ((OperatorChange, f"{each}_operatorchange", pk) for each in ("view", permission))


def members(organization: Organization) -> Iterable[User]:
    """Its current members."""
    return User.objects.filter(memberships__in=organization.memberships.filter(ended_on=None))
