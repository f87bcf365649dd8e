"""Every route, tried in every role and by every method. A new route needs a line in tests/routes/."""

from collections import Counter

import pytest
from django.db import transaction
from django.urls import get_resolver, reverse

from accounts.models import AuditEvent, Organization
from accounts.services.organizations import end_membership
from tests.routes import FOREIGN, Audience, known_routes, stage_of
from tests.routes.cast import each_at_its_stage
from tests.routes.ids import unknown_id_fields
from tests.routes.rights import ENGAGED, EVERYONE, TEAM, least_of
from tests.routes.verification import case
from tests.routes.watching import address, given, is_download, shows, undone, walk, writes
from ui.navigation import MENU
from verification.services import engagements

pytestmark = pytest.mark.usefixtures("blank_pdfs")

ROUTES = known_routes()
PRIVATE = [route for route in ROUTES if route.audience is Audience.TENANT]
# Tried in tests/routes/test_admin.py and tests/api/test_routes.py.
ELSEWHERE = ("admin:", "api:")
NOT_FOR_PAGES = ("PUT", "PATCH", "DELETE", "OPTIONS", "TRACE")


def asks_to_sign_in(response):
    return response.get("Location", "").startswith(f"{reverse('account_login')}?next=")


def faults_of_refusal(response, role, rights, is_taken):
    """A route may turn away a method that it does not take before it looks at the object."""
    statuses = {404} | ({403} if role in rights.know else set()) | (set() if is_taken else {405})
    if not (asks_to_sign_in(response) if role == "anonymous" else response.status_code in statuses):
        yield f"answers {response.status_code} in place of a refusal"
    if response.written:
        yield f"writes to {response.written}"
    # The owner's own name bears the marker.
    if shows(response) and role not in rights.know | {"owner"}:
        yield "shows the tenant’s data"


def faults_of_reading(response, route):
    if response.status_code != route.status:
        yield f"answers {response.status_code}"
    elif route.status == 200 and "text/html" not in response["Content-Type"] and not is_download(response):
        yield f"is not a download: {response.headers}"
    if unknown := unknown_id_fields(route, response):
        yield f"has fields that tests/routes/ids.py does not know: {unknown}"
    if "private" not in response["Cache-Control"]:
        yield "may be kept by a shared cache"
    if AuditEvent._meta.db_table in response.written:
        yield "changes something"


def faults_of(response, route, role, method):
    rights = route.expected
    if shows(response, FOREIGN) and role != "another_emitter":
        yield "shows another tenant’s data"
    if method != "POST":
        is_read = role in rights.read
        yield from (
            faults_of_reading(response, route)
            if is_read
            else faults_of_refusal(response, role, rights, route.status != 405)
        )
    elif role in rights.change:
        # The same request works for these, so the others were not refused for some other reason.
        if response.status_code not in (200, 302) or not response.written:
            yield f"answers {response.status_code}, and writes to {response.written}"
    elif route.post is None and role in rights.read:
        if response.written:
            yield "changes something, so its line needs a `post`"
    else:
        yield from faults_of_refusal(response, role, rights, route.post is not None)


def test_every_route_is_known():
    served = Counter(name for name, _ in walk(get_resolver()) if not name.startswith(ELSEWHERE))
    assert served == Counter(route.name for route in ROUTES)


def requests_to(route):
    """Every role that must be refused, and the least of those that must be served."""
    rights, unread = route.expected, sorted(EVERYONE - route.expected.read)
    yield from ((role, "GET") for role in [*least_of(rights.read), *unread])
    yield from ((role, "HEAD") for role in unread)
    yield from ((role, "POST") for role in least_of(rights.change or rights.read))
    yield from ((role, "POST") for role in (unread if route.post is None else sorted(EVERYONE - rights.change)))


@each_at_its_stage("route", PRIVATE, lambda route: route.name)
def test_a_tenants_route_serves_the_roles_that_its_line_names_and_no_other(tenant, route, monkeypatch):
    # A third of the cost of a refusal. The open routes try it in every role.
    monkeypatch.setattr(MENU, "providers", [])
    url, post = address(route.name, route.target(tenant)), given(route.post, tenant)
    rightful = least_of(route.expected.read)
    for role in rightful if route.reauthenticates else ():
        tenant.reauthenticate(role)

    faults = [
        f"{method} by {role} {fault}"
        for role, method in requests_to(route)
        for fault in faults_of(tenant.send(role, method, url, post if method == "POST" else None), route, role, method)
    ]
    assert not faults, "\n".join(faults)
    assert {tenant.send(role, method, url).status_code for role in EVERYONE for method in NOT_FOR_PAGES} == {405}


@pytest.mark.parametrize("route", [route for route in ROUTES if route not in PRIVATE], ids=lambda route: route.name)
def test_an_open_route_shows_each_role_only_what_is_its_own(tenant, route):
    url, is_public = address(route.name, route.target(tenant)), route.audience is Audience.PUBLIC
    may_be_shown = route.rights.read if route.rights else {"owner"}
    # The others do not depend on a role.
    roles = sorted(EVERYONE) if route.rights else ["anonymous", "owner", "another_emitter"]

    for role in roles:
        for method in ("GET", "HEAD", "POST") if role == "anonymous" else ("GET",):
            response = tenant.send(role, method, url)
            if role == "former_operator":
                # Its own reports go by the establishment's present name, which is public.
                response.shown = response.shown.replace(tenant.establishment.name.lower(), "")
            assert role in may_be_shown or not shows(response), (role, method)
            assert role == "another_emitter" or not shows(response, FOREIGN), (role, method)
            assert is_public or role != "anonymous" or asks_to_sign_in(response), method
            assert method != "POST" or not response.written, role
            assert role != "owner" or response.status_code == route.status
    assert {tenant.send(role, method, url).status_code for role in EVERYONE for method in NOT_FOR_PAGES} == {405}
    if route.post is not None:
        assert tenant.send("owner", "POST", url, given(route.post, tenant)).written


def end_memberships(tenant):
    for person in case(tenant).body.team:
        end_membership(case(tenant).body.representative, person.memberships.get())


ENDINGS = {
    "one of them declares a conflict": lambda tenant: case(tenant).fact(case(tenant).body.verifier),
    "the emitter withdraws": lambda tenant: engagements.withdraw(tenant.owner, case(tenant).engagement, "A reason"),
    "the body steps away": lambda tenant: engagements.decline(
        case(tenant).body.representative, case(tenant).engagement, "A reason"
    ),
    "they leave the body": end_memberships,
}


def test_a_team_that_is_shut_out_loses_every_page_that_holds_a_figure(tenant):
    # They keep the engagement's own page, less its figures, and their body's profile.
    kept = ("verification:engagement", "verification:body", "verification:chart_file")
    routes = [
        each for each in PRIVATE if stage_of(each) == "sent" and each.expected.read & TEAM and each.name not in kept
    ]
    requests = [(route, address(route.name, route.target(tenant)), given(route.post, tenant)) for route in routes]
    assert {"reporting:version", "verification:workspace"} <= {route.name for route in routes}

    for ending, end in ENDINGS.items():
        with undone():
            end(tenant)
            for (route, url, post), role in (
                (request, role) for request in requests for role in least_of(request[0].expected.read & TEAM)
            ):
                response = tenant.send(role, "GET" if post is None else "POST", url, post)
                assert (response.status_code in (403, 404), response.written) == (True, []), (ending, role, route.name)
            page = tenant.send("chief", "GET", case(tenant).engagement.get_absolute_url())
            assert not shows(page, "/findings/1/"), ending
            assert not shows(page, 'href="/versions/'), ending
    page = tenant.send("chief", "GET", case(tenant).engagement.get_absolute_url())
    assert shows(page, "/findings/1/")
    assert shows(page, 'href="/versions/')


def test_the_cast_has_every_role_and_a_leak_would_be_seen(tenant):
    assert tenant.people.keys() == EVERYONE
    assert all(shows(tenant.send(role, "GET", case(tenant).engagement.get_absolute_url())) for role in ENGAGED)
    assert shows(tenant.send("another_emitter", "GET", "/"), FOREIGN)
    assert shows(tenant.send("former_operator", "GET", address("reporting:report", tenant.former_report)), FOREIGN)
    assert tenant.send("owner", "GET", address("reporting:report", tenant.former_report)).status_code == 404


def test_a_write_is_seen_unless_it_is_rolled_back(tenant):
    with writes() as tables:
        with transaction.atomic():
            organization = Organization.objects.create(name="Kept")
        with undone():
            tenant.establishment.save()
        organization.save()
        tenant.establishment.contacts.all().delete()
    assert tables == ["accounts_organization", "accounts_organization", "reporting_contact"]
