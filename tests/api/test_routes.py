"""Every operation and method, tried with the tokens of people who have no business there."""

from contextlib import contextmanager
from datetime import timedelta

import pytest
from django.db import transaction
from django.urls import get_resolver
from django.utils import timezone

from accounts import access
from accounts.models import Membership, Role, User
from accounts.services.organizations import end_membership
from api.models import Scope, Token
from api.services import revoke_token, scopes_open_to
from api.v1 import OPERATIONS
from tests.api.attempts import ATTEMPTS
from tests.api.calling import BY_NAME, Program, program_of
from tests.api.conformance import assert_as_described
from tests.api.counterparts import COUNTERPARTS, ELSEWHERE, NOT_AN_EMITTERS
from tests.factories import make_establishment, make_member, make_organization
from tests.routes import Tenant
from tests.test_routes import database, shows_marker, walk

METHODS = ("GET", "HEAD", "OPTIONS", "POST", "PUT", "PATCH", "DELETE")
OPEN_ROUTES = {"index", "reference", "schema", "nowhere"}
every_attempt = pytest.mark.parametrize("attempt", ATTEMPTS, ids=lambda attempt: attempt.operation)


@pytest.fixture
def tenant(db):
    return Tenant()


def records():
    """All but the count of each token's requests."""
    return database() | {Token._meta.label: list(Token.objects.values_list("pk", "revoked_at"))}


def requester(attempt, tenant):
    target = attempt.target(tenant)
    body, query = (each(tenant) if callable(each) else each for each in (attempt.body, attempt.query))
    place = target if isinstance(target, tuple) else (target,)
    return lambda program, method=None: program(attempt.operation, *place, body=body, query=query, method=method)


def shut_out(user):
    """Callers who would be let in, but for one thing."""
    organization = user.memberships.get().organization
    revoked, expired, signed_in = program_of(user), program_of(user), Program(None)
    revoke_token(user, revoked.token)
    Token.objects.filter(pk=expired.token.pk).update(expires_at=timezone.now() - timedelta(seconds=1))
    signed_in.client.force_login(user)
    former, disabled = (make_member(organization, is_administrator=True) for _ in range(2))
    of_former, of_disabled = program_of(former), program_of(disabled)
    end_membership(user, former.memberships.get())
    User.objects.filter(pk=disabled.pk).update(is_active=False)
    return {
        "no token": Program(None),
        "a browser’s session": signed_in,
        "a stored digest": Program(program_of(user).token.digest),
        "a revoked token": revoked,
        "an expired token": expired,
        "a former member": of_former,
        "a disabled account": of_disabled,
    }


def strangers(tenant):
    other = make_organization("Another fictional emitter")
    make_establishment(other)
    both = make_member(other, is_administrator=True)
    Membership.objects.create(
        organization=tenant.organization,
        user=both,
        role=Role.SIGNATORY,
        is_administrator=True,
        started_on=timezone.localdate(),
    )
    access.refresh([both])
    return {
        "another emitter": program_of(make_member(other, is_administrator=True)),
        "a member’s token for another emitter": program_of(both, organization=other),
    }


@contextmanager
def demoted(user):
    with transaction.atomic():
        user.memberships.update(role=Role.VIEWER, is_administrator=False)
        access.refresh([user])
        yield
        transaction.set_rollback(True)


def test_every_route_is_an_operation_that_is_tried():
    served = {pattern: name for name, pattern in walk(get_resolver()) if pattern.startswith("api/")}
    declared = {f"api/v1/{operation.path}" for operation in OPERATIONS}
    assert {name for pattern, name in served.items() if pattern not in declared} == {f"api:{n}" for n in OPEN_ROUTES}
    assert sorted(attempt.operation for attempt in ATTEMPTS) == sorted(operation.name for operation in OPERATIONS)


def test_every_page_of_an_emitter_has_its_counterpart():
    pages = {name for name, _ in walk(get_resolver()) if not name.startswith(("api:", "admin:", "account_", "mfa_"))}
    emitters = {name for name in pages if not name.startswith(NOT_AN_EMITTERS)}
    assert emitters - ELSEWHERE.keys() - COUNTERPARTS.keys() == set(), "Add it to api/v1/ and to counterparts.py"
    assert {*COUNTERPARTS, *ELSEWHERE} <= pages
    assert {name for names in COUNTERPARTS.values() for name in names.split()} <= BY_NAME.keys()


@every_attempt
def test_an_operation_serves_its_rightful_token_and_no_other(tenant, attempt):
    operation, send, user = BY_NAME[attempt.operation], requester(attempt, tenant), attempt.user(tenant)
    rightful, others = program_of(user, {operation.scope}), strangers(tenant)
    short_of_scope = program_of(user, set(scopes_open_to(user.memberships.get())) - {operation.scope})
    if attempt.is_private and operation.scope != Scope.MANAGE:
        elsewhere = [make_establishment(tenant.organization)]
        others["a token for another establishment"] = program_of(tenant.owner, [Scope.WRITE, Scope.FILE], elsewhere)
    taken = {each.method for each in OPERATIONS if each.path == operation.path}
    before = records()

    assert send(Program(None)).status_code == 401
    if operation.scope != Scope.READ:
        assert send(short_of_scope).status_code == 403
    for method in set(METHODS) - taken - ({"HEAD"} if "GET" in taken else set()):
        assert send(rightful, method).status_code == 405, method
    for who, program in others.items() if attempt.is_private else ():
        response = send(program)
        assert (response.status_code, shows_marker(response)) == (404, False), who
        if operation.method == "GET":
            assert send(program, "HEAD").status_code == 404, who
    if operation.scope != Scope.READ:
        with demoted(user):
            held = records()
            assert send(rightful).status_code in (403, 404)
            assert records() == held
    assert records() == before

    # The same request does work for the right token, so the refusals above were not for some other reason.
    response = send(rightful)
    assert response.status_code == operation.status, response.content
    assert_as_described(operation, response)
    if operation.method != "GET":
        assert (records() != before) == attempt.saves
    for who, program in () if attempt.is_private else others.items():
        assert not shows_marker(send(program)), who


def test_no_operation_opens_without_a_token_in_force(tenant):
    for who, program in shut_out(tenant.owner).items():
        # One class admits every caller, so one stale token is tried on all operations, and the others on a few.
        for operation in OPERATIONS if who == "a former member" else OPERATIONS[::20]:
            response = program(operation.name, 1, 1, method=operation.method)
            assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer"), (who, operation.name)


def test_a_leak_would_be_seen(tenant):
    assert shows_marker(program_of(tenant.owner)("list_establishments"))
