"""Every operation and method, tried with a token of every role. Bodies and the ministry have no tokens."""

from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import get_resolver
from django.utils import timezone
from rest_framework.relations import RelatedField

from accounts import access
from accounts.models import Membership, Role, User
from accounts.services.organizations import end_membership
from api.http.operations import Download
from api.http.shapes import Id
from api.models import Scope, Token
from api.services import create_token, revoke_token
from api.v1 import OPERATIONS
from tests.api.attempts import ATTEMPTS, IDS
from tests.api.calling import BY_NAME, Program, program_of
from tests.api.conformance import assert_as_described
from tests.api.counterparts import COUNTERPARTS, ELSEWHERE, NOT_AN_EMITTERS
from tests.factories import make_member
from tests.routes import FOREIGN
from tests.routes.cast import each_at_its_stage
from tests.routes.ids import NO_SUCH_ID
from tests.routes.rights import EMITTER, MANAGING, MEMBERS, PREPARING, SIGNING
from tests.routes.verification import case
from tests.routes.watching import given, is_download, shows, tried, undone, walk

pytestmark = pytest.mark.usefixtures("blank_pdfs")

METHODS = ("GET", "HEAD", "OPTIONS", "POST", "PUT", "PATCH", "DELETE", "TRACE")
OPEN_ROUTES = {"index", "reference", "schema", "nowhere"}
LEAST_ROLES = {Scope.READ: "viewer", Scope.WRITE: "preparer", Scope.FILE: "signatory", Scope.MANAGE: "administrator"}
# Who may do what each of these may.
RIGHTS = {"viewer": EMITTER, "preparer": PREPARING, "signatory": SIGNING, "administrator": MANAGING}
STRANGERS = ("another_emitter", "former_operator", "member_of_both", "verifier_with_an_emitter")
ELSEWHERE_ONLY = ("limited_member", "limited_token")


def joined(user, organization):
    terms = {"role": Role.SIGNATORY, "is_administrator": True, "started_on": timezone.localdate()}
    Membership.objects.create(organization=organization, user=user, **terms)
    access.refresh([user])
    return user


@pytest.fixture(scope="module")
def programs(scene):
    """Each token has every scope that its owner's role allows, unless its name says otherwise."""
    with undone():
        owner, other = scene.owner, scene.neighbour.organization
        made = {role: program_of(scene.people[role]) for role in (*MEMBERS, "another_emitter", "former_operator")}
        made |= {f"all but {scope}": program_of(owner, set(Scope) - {scope}) for scope in set(Scope) - {Scope.READ}}
        both, demoted = (make_member(scene.organization, is_administrator=True) for _ in range(2))
        made |= {
            "limited_token": program_of(owner, [Scope.WRITE, Scope.FILE], [scene.other_establishment]),
            "member_of_both": program_of(joined(both, other), organization=other),
            "verifier_with_an_emitter": program_of(joined(scene.people["chief"], other)),
            "demoted": program_of(demoted),
            "no token": Program(None),
        }
        demoted.memberships.update(role=Role.VIEWER, is_administrator=False)
        access.refresh([demoted])
        yield made


def requester(attempt, tenant, programs):
    target, body, query = (given(each, tenant) for each in (attempt.target, attempt.body, attempt.query))
    place = target if isinstance(target, tuple) else (target,)

    def send(who, method=None, fields=None):
        is_read = BY_NAME[attempt.operation].method == "GET"
        sent = {"body": body, "query": query}
        if fields:
            sent["query" if is_read else "body"] = ((query if is_read else body) or {}) | fields
        return tried(programs[who], attempt.operation, *place, method=method, **sent)

    return send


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


@each_at_its_stage("attempt", ATTEMPTS, lambda attempt: attempt.operation)
def test_an_operation_serves_the_roles_of_its_scope_and_no_other(programs, tenant, attempt):
    operation, send = BY_NAME[attempt.operation], requester(attempt, tenant, programs)
    rightful = attempt.role or LEAST_ROLES[operation.scope]
    allowed = RIGHTS[rightful if rightful in RIGHTS else LEAST_ROLES[operation.scope]]
    strangers = [who for who in STRANGERS if who != rightful]
    refusals = {"no token": {401}} | {who: {403} for who in EMITTER - allowed}
    if operation.scope != Scope.READ:
        refusals |= {f"all but {operation.scope}": {403}, "demoted": {403, 404}}
    if attempt.is_private:
        refusals |= {who: {404} for who in strangers}
        refusals |= {who: {403 if operation.scope == Scope.MANAGE else 404} for who in ELSEWHERE_ONLY}

    for who, statuses in refusals.items():
        response = send(who)
        assert (response.status_code in statuses, response.written, shows(response)) == (True, [], False), who
    taken = {each.method for each in OPERATIONS if each.path == operation.path}
    for method in set(METHODS) - taken - ({"HEAD"} if "GET" in taken else set()):
        assert send(rightful, method).status_code == 405, method
    if attempt.is_private and operation.method == "GET":
        assert send(strangers[0], "HEAD").status_code == 404
    for who in () if attempt.is_private else strangers:
        assert not shows(send(who)), who

    # The same request does work for the right token, so the refusals above were not for some other reason.
    response = send(rightful)
    assert response.status_code == operation.status, response.shown
    assert_as_described(operation, response)
    assert rightful == "another_emitter" or not shows(response, FOREIGN)
    assert is_download(response) or not isinstance(operation.gives, Download)
    if operation.method != "GET":
        assert bool(response.written) == attempt.saves

    for field, (fields, own, foreign) in IDS.get(operation.name, {}).items():
        assert send(rightful, fields=fields(own(tenant).pk)).status_code == operation.status, field
        response, unknown = (send(rightful, fields=fields(pk)) for pk in (foreign(tenant).pk, NO_SUCH_ID))
        assert (response.status_code, response.written, shows(response, FOREIGN)) == (unknown.status_code, [], False)
        assert response.status_code in (400, 404) or operation.method == "GET", field


def ids_in(field):
    """The names of the fields, at any depth, by which a request names an object."""
    for name, each in getattr(field, "fields", {}).items():
        inner = getattr(each, "child", each)
        if not each.read_only:
            yield from [name] if isinstance(inner, Id | RelatedField) else ids_in(inner)


def test_every_id_that_an_operation_takes_is_tried_with_another_tenants():
    taken = {
        (operation.name, name)
        for operation in OPERATIONS
        for shape in (operation.takes, operation.query)
        if isinstance(shape, type)
        for name in ids_in(shape())
    }
    assert taken == {(operation, field) for operation, fields in IDS.items() for field in fields}


def test_no_operation_opens_without_a_token_in_force(tenant):
    for who, program in shut_out(tenant.owner).items():
        # One class admits every caller, so one stale token is tried on all operations, and the others on a few.
        for operation in OPERATIONS if who == "a former member" else OPERATIONS[::20]:
            response = program(operation.name, 1, 1, method=operation.method)
            assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer"), (who, operation.name)


@pytest.mark.parametrize("role", ["chief", "representative", "ministry_reader", "superuser"])
def test_only_an_emitters_member_can_make_a_token(tenant, role):
    for organization in (tenant.organization, case(tenant).body.organization):
        with pytest.raises(PermissionDenied):
            create_token(tenant.people[role], organization, "A program", [], 30)


def test_a_leak_would_be_seen(tenant):
    assert shows(tried(program_of(tenant.owner), "list_establishments"))
