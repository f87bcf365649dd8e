"""Changes made at the same moment, each on its own connection."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import pairwise
from threading import Barrier

import pytest
from django.db import connection

from accounts import audit
from accounts.errors import Refused
from accounts.models import AuditEvent, Role
from accounts.services import organizations as services
from tests.accounts.test_audit import TESTED
from tests.factories import make_member, make_user

pytestmark = pytest.mark.django_db(transaction=True)


def refusals_among(changes):
    start = Barrier(len(changes))

    def is_refused(change):
        start.wait()
        try:
            change()
        except Refused:
            return True
        finally:
            connection.close()
        return False

    with ThreadPoolExecutor(len(changes)) as pool:
        return sum(pool.map(is_refused, changes))


def test_the_audit_trail_stays_one_chain(organization):
    assert refusals_among([partial(audit.record, None, TESTED, organization, organization)] * 6) == 0
    events = list(AuditEvent.objects.order_by("pk"))
    assert [later.previous_digest == earlier.digest for earlier, later in pairwise(events)] == [True] * 5


def test_two_administrators_cannot_both_leave(organization, owner):
    both = [owner, make_member(organization, is_administrator=True)]
    assert refusals_among([partial(services.end_membership, user, user.memberships.get()) for user in both]) == 1


def test_an_invitation_is_accepted_once(organization, owner):
    invitee = make_user()
    token = services.invite(owner, organization, invitee.email, Role.VIEWER)
    assert refusals_among([partial(services.accept_invitation, invitee, token)] * 3) == 2
