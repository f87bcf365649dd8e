"""Every route, tried by people who have no business there. A new route needs a line in tests/routes/."""

import re
from collections import Counter

import pytest
from django.apps import apps
from django.contrib.sessions.models import Session
from django.core.cache import cache
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from accounts.models import Organization
from accounts.services.organizations import end_membership
from tests.accounts.browsing import reauthenticate
from tests.factories import make_establishment, make_member, make_organization, make_user
from tests.routes import MARKER, Audience, Tenant, known_routes

ROUTES = known_routes()
ADMIN = "admin:"
# Its routes are tried with tokens, in tests/api/test_routes.py.
API = "api:"


def walk(resolver, namespace="", prefix=""):
    """Each route's name, or its pattern where it has none, with its whole pattern."""
    for entry in resolver.url_patterns:
        pattern = prefix + str(entry.pattern)
        if isinstance(entry, URLResolver):
            yield from walk(entry, f"{namespace}{entry.namespace}:" if entry.namespace else namespace, pattern)
        else:
            yield namespace + (entry.name or pattern), pattern


@pytest.fixture
def tenant(db):
    cache.clear()
    return Tenant()


def client_of(user):
    client = Client()
    if user:
        client.force_login(user)
    return client


def strangers(tenant):
    emitter = make_organization("Another fictional emitter")
    make_establishment(emitter)
    body = make_organization("An unappointed body", Organization.Kind.VERIFIER)
    former_member = make_member(tenant.organization, is_administrator=True)
    end_membership(tenant.owner, former_member.memberships.get())
    return {
        "anonymous": None,
        "another emitter": make_member(emitter, is_administrator=True),
        "an unappointed verifier": make_member(body, is_administrator=True),
        "a former member": former_member,
    }


def database():
    models = (model for model in apps.get_models(include_auto_created=True) if model is not Session)
    return {model._meta.label: list(model._base_manager.order_by("pk").values()) for model in models}


def shows_marker(response):
    body = response.getvalue().decode(errors="replace")
    return MARKER.lower() in f"{body}{response.headers}".lower()


def asks_to_sign_in(url):
    return url.startswith(f"{reverse('account_login')}?next=")


def test_every_route_is_known():
    served = Counter(name for name, _ in walk(get_resolver()) if not name.startswith((ADMIN, API)))
    assert served == Counter(route.name for route in ROUTES)


@pytest.mark.parametrize("route", ROUTES, ids=lambda route: route.name)
def test_a_route_serves_its_rightful_user_and_no_stranger(tenant, route):
    target = route.target(tenant)
    parts = target if isinstance(target, tuple) else (target,)
    url = reverse(route.name, args=[getattr(part, "pk", part) for part in parts])
    post = route.post(tenant) if callable(route.post) else route.post
    rightful = client_of(route.user(tenant))
    if route.reauthenticates:
        reauthenticate(rightful)
    is_private = route.audience is Audience.TENANT
    visitors = {who: client_of(user) for who, user in strangers(tenant).items()}
    before = database()

    for who, client in visitors.items():
        for method, response in (("GET", client.get(url)), ("POST", client.post(url, post if is_private else None))):
            attempt = f"{method} by {who}"
            assert not shows_marker(response), attempt
            if who == "anonymous" and route.audience is not Audience.PUBLIC:
                assert asks_to_sign_in(response.get("Location", "")), attempt
            elif is_private:
                # A route may turn away a method that it does not take before it looks at the object.
                takes_method = route.status != 405 if method == "GET" else post is not None
                assert response.status_code in ({404} if takes_method else {404, 405}), attempt
    assert database() == before

    # The same requests do work for the right person, so the refusals above were not for some other reason.
    assert rightful.get(url).status_code == route.status
    if post is not None:
        before = database()
        assert rightful.post(url, post).status_code in (200, 302)
        assert database() != before
    elif is_private:
        # Otherwise the table lacks the POST that strangers should have tried.
        rightful.post(url)
        assert database() == before


def test_a_leak_would_be_seen(tenant):
    assert shows_marker(client_of(tenant.owner).get("/"))


def admin_addresses():
    for name, pattern in walk(get_resolver()):
        if name.startswith(ADMIN):
            first_choice = re.sub(r"\(\?P<\w+>(\w*)[^)]*\)", lambda group: group[1] or "anything", pattern)
            yield "/" + re.sub(r"<[^>]+>", "1", first_choice).replace("^", "").replace("$", "")


def test_the_admin_is_closed_to_all_but_staff(tenant):
    users = strangers(tenant) | {"an emitter’s administrator": tenant.owner}
    visitors = {who: client_of(user) for who, user in users.items()}
    staff = client_of(make_user(is_staff=True, is_superuser=True))
    addresses = list(admin_addresses())
    before = database()
    for url in addresses:
        for who, client in visitors.items():
            for response in (client.get(url), client.post(url)):
                is_turned_away = re.match(r"/admin/(login/\?|$)|/accounts/login/\?", response.get("Location", ""))
                assert is_turned_away or response.status_code == 403, f"{url} by {who}"
    assert database() == before
    assert visitors["another emitter"].get("/admin/", follow=True).status_code == 403
    assert "/admin/" in addresses
    assert staff.get("/admin/").status_code == 200
