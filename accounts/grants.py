from collections.abc import Iterator

from accounts.access import Grant
from accounts.models import Membership, Organization, User


def organization_grants(user: User, memberships: list[Membership]) -> Iterator[Grant]:
    for membership in memberships:
        yield Organization, "view_organization", membership.organization_id
        if membership.is_administrator:
            yield Organization, "manage_organization", membership.organization_id
