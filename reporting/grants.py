"""What a membership of an emitter allows on its establishments, reports and versions."""

from collections.abc import Iterable, Iterator

from accounts.access import Grant
from accounts.models import Membership, Organization, Role, User
from reporting.models import Establishment, OperatorChange, Report, Version

PERMISSIONS_BY_ROLE = {
    Role.VIEWER: (["view_establishment"], ["view_report"]),
    Role.PREPARER: (["view_establishment", "prepare_establishment"], ["view_report", "prepare_report"]),
    Role.SIGNATORY: (["view_establishment", "prepare_establishment"], ["view_report", "prepare_report", "sign_report"]),
}


def emitter_grants(user: User) -> Iterator[Grant]:
    for membership in Membership.objects.filter(user=user, ended_on=None):
        establishments = Establishment.objects.filter(organization=membership.organization_id)
        reports = Report.objects.filter(organization=membership.organization_id)
        if not membership.all_establishments:
            establishments = establishments.filter(assigned_memberships=membership)
            reports = reports.filter(establishment__assigned_memberships=membership)
        on_establishment, on_report = PERMISSIONS_BY_ROLE[Role(membership.role)]
        for pk in establishments.values_list("pk", flat=True):
            yield from ((Establishment, permission, pk) for permission in on_establishment)
        for pk in reports.values_list("pk", flat=True):
            yield from ((Report, permission, pk) for permission in on_report)
        for pk in Version.objects.filter(report__in=reports).values_list("pk", flat=True):
            yield Version, "view_version", pk


def operator_change_grants(user: User) -> Iterator[Grant]:
    managed = Membership.objects.filter(user=user, ended_on=None, is_administrator=True).values("organization")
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
