import re
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse
from django.utils import timezone

from accounts import audit
from accounts.errors import Refused
from accounts.models import Organization, Role
from accounts.services import organizations
from api import services
from api.models import Scope, Token
from tests.accounts.browsing import reauthenticate
from tests.api.calling import Program, program_of
from tests.factories import make_establishment, make_member, make_organization
from tests.reporting.samples import make_report
from tests.routes.watching import database


def test_a_token_is_shown_once_and_stored_only_as_a_digest(client, owner, organization, establishment):
    client.force_login(owner)
    assert reverse("tokens:list") in client.get(reverse("accounts:account")).text
    url, sent = reverse("tokens:add", args=[organization.pk]), {"name": "ERP", "scopes": ["write"], "days": 30}
    assert client.get(url)["Location"].startswith(reverse("account_reauthenticate"))
    reauthenticate(client)
    page = client.post(url, sent | {"establishments": [establishment.pk]})
    secret = re.search(r"declara_[\w-]{43}", page.text)[0]

    assert "no-store" in page["Cache-Control"]
    assert secret not in str(database()) + str(dict(client.session)) + client.get(reverse("tokens:list")).text
    described = Program(secret).json("get_token")
    assert (described["scopes"], described["establishments"]) == (["read", "write"], [establishment.pk])
    assert Token.objects.get().expires_at - timezone.now() == pytest.approx(timedelta(days=30), abs=timedelta(hours=1))
    assert audit.trail(organization).first().action == "token.created"


@pytest.mark.parametrize("scope", [Scope.FILE, Scope.MANAGE, "everything"])
def test_a_token_is_never_made_for_more_than_the_role(teammate, scope):
    with pytest.raises(Refused):
        program_of(teammate, [scope])


def test_a_token_covers_only_what_its_owner_sees(owner, outsider, organization, establishment):
    with pytest.raises(Refused):
        program_of(outsider, [], [establishment])
    with pytest.raises(Refused):
        program_of(owner, [], [])
    with pytest.raises(Refused):
        program_of(owner, [Scope.MANAGE], [establishment])
    with pytest.raises(PermissionDenied):
        services.create_token(outsider, organization, "Mine", [], 30)


def test_a_verification_body_has_no_tokens(db):
    body = make_organization(kind=Organization.Kind.VERIFIER)
    with pytest.raises(PermissionDenied):
        services.create_token(make_member(body), body, "Ours", [], 30)


def test_tokens_are_limited_in_life_and_in_number(owner, organization, monkeypatch):
    with pytest.raises(Refused):
        services.create_token(owner, organization, "For ever", [], services.LONGEST_DAYS + 1)
    monkeypatch.setattr(services, "MOST_TOKENS", 1)
    first = program_of(owner)
    with pytest.raises(Refused):
        program_of(owner)
    first("revoke_own_token")
    assert program_of(owner)("get_token").status_code == 200


def test_an_administrator_revokes_a_colleagues_token_but_not_the_reverse(client, owner, teammate):
    of_owner, of_teammate = program_of(owner), program_of(teammate)
    client.force_login(teammate)
    assert client.post(reverse("tokens:revoke", args=[of_owner.token.pk])).status_code == 404
    client.force_login(owner)
    client.post(reverse("tokens:revoke", args=[of_teammate.token.pk]))
    assert (of_owner("get_token").status_code, of_teammate("get_token").status_code) == (200, 401)


def test_a_token_stays_dead_when_its_owner_is_invited_back(owner, teammate, organization):
    program = program_of(teammate)
    organizations.end_membership(owner, teammate.memberships.get())
    organizations.accept_invitation(teammate, organizations.invite(owner, organization, teammate.email, Role.PREPARER))
    assert program("get_token").status_code == 401


def test_lists_hold_only_what_both_the_token_and_its_owner_cover(owner, teammate, organization, establishment):
    other = make_establishment(organization)
    reports = [make_report(owner, each, sources={}) for each in (establishment, other)]
    narrow, wide = program_of(owner, [], [other]), program_of(teammate)
    organizations.change_membership(
        owner, teammate.memberships.get(), Role.PREPARER, establishments=[establishment], is_administrator=False
    )
    for program, report in ((wide, reports[0]), (narrow, reports[1])):
        assert [each["id"] for each in program.json("list_reports")["results"]] == [report.pk]
        assert [each["id"] for each in program.json("list_establishments")["results"]] == [report.establishment_id]
    assert [each["establishments"] for each in narrow.json("list_members")["results"]] == [None, []]
