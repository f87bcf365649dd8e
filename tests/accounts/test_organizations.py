import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from accounts import access, audit
from accounts.errors import Refused
from accounts.models import Organization, Role
from accounts.services import organizations as services
from reporting.models import Establishment
from tests.factories import make_establishment, make_member, make_user


def change(user, member, role=Role.PREPARER, establishments=None, is_administrator=False):
    membership = member.memberships.get()
    services.change_membership(user, membership, role, establishments=establishments, is_administrator=is_administrator)


@pytest.mark.parametrize("kind", Organization.Kind.values)
def test_whoever_creates_an_organization_administers_it_and_signs_for_it(client, db, kind):
    user = make_user()
    client.force_login(user)
    client.post(reverse("accounts:organization_add"), {"kind": kind, "name": "Fictional Co", "neq": "11 0000-0000"})
    membership = user.memberships.get()
    organization = membership.organization
    assert (membership.role, organization.kind, organization.neq) == (Role.SIGNATORY, kind, "1100000000")
    assert access.may(user, "manage_organization", organization)
    assert f'href="/organizations/{organization.pk}/"' in client.get("/").text


def test_an_organization_is_edited_but_keeps_its_kind(client, organization, owner):
    client.force_login(owner)
    url = reverse("accounts:organization_edit", args=[organization.pk])
    assert list(client.post(url, {"name": "Renamed", "neq": "12"}).context["form"].errors) == ["neq"]
    client.post(url, {"name": "Renamed", "kind": "verifier"})
    organization.refresh_from_db()
    assert (organization.name, organization.kind) == ("Renamed", "emitter")
    assert audit.trail(organization).get().details["changes"]["name"] == ["Fictional Mills", "Renamed"]


def test_only_an_administrator_manages(client, organization, owner, teammate, outsider):
    for user in (teammate, outsider):
        for attempt in (
            lambda user: services.change_organization(user, organization, name="Taken"),
            lambda user: services.invite(user, organization, "new@example.test", Role.VIEWER),
            lambda user: change(user, teammate, is_administrator=True),
            lambda user: services.end_membership(user, owner.memberships.get()),
        ):
            with pytest.raises(PermissionDenied):
                attempt(user)
    client.force_login(teammate)
    assert client.get(reverse("accounts:membership_edit", args=[teammate.memberships.get().pk])).status_code == 403


def test_a_change_of_role_and_scope_takes_effect_at_once(client, organization, establishment, owner, teammate, outbox):
    make_establishment(organization, "Other plant")
    client.force_login(owner)
    url = reverse("accounts:membership_edit", args=[teammate.memberships.get().pk])
    client.post(url, {"role": "viewer", "scope": "some", "establishments": [establishment.pk]})
    assert list(access.permitted(teammate, Establishment)) == [establishment]
    assert not access.may(teammate, "prepare_establishment", establishment)
    assert audit.trail(organization).get().details["changes"] == {
        "role": ["preparer", "viewer"],
        "establishments": ["all", [establishment.ministry_number]],
    }
    assert [mail.to for mail in outbox] == [[teammate.email]]
    assert list(client.get(url).context["form"]["establishments"].value()) == [establishment.pk]
    client.post(url, {"role": "viewer", "scope": "all", "establishments": [establishment.pk]})
    assert access.permitted(teammate, Establishment).count() == 2


def test_a_scope_names_the_organizations_own_establishments(client, establishment, owner, teammate, outsider):
    foreign = make_establishment(outsider.memberships.get().organization, "Foreign plant")
    for scope in ([], [foreign], [establishment, foreign]):
        with pytest.raises(Refused):
            change(owner, teammate, establishments=scope)
    with pytest.raises(Refused):
        change(owner, teammate, establishments=[establishment], is_administrator=True)
    client.force_login(owner)
    url = reverse("accounts:membership_edit", args=[teammate.memberships.get().pk])
    for chosen in ([], [foreign.pk]):
        response = client.post(url, {"role": "viewer", "scope": "some", "establishments": chosen})
        assert list(response.context["form"].errors) == ["establishments"]
        assert "Foreign plant" not in response.text


def test_an_ended_membership_is_kept_and_gives_no_access(client, organization, establishment, owner, teammate):
    membership = teammate.memberships.get()
    client.force_login(owner)
    client.post(reverse("accounts:membership_end", args=[membership.pk]))
    assert teammate.memberships.get().ended_on == timezone.localdate()
    assert not teammate.userobjectpermission_set.exists()
    assert "Anciens membres" in client.get(reverse("accounts:organization", args=[organization.pk])).text
    with pytest.raises(Refused):
        services.end_membership(owner, membership)
    with pytest.raises(Refused):
        change(owner, teammate)


def test_the_last_active_administrator_stays(client, organization, owner, teammate):
    closed = make_member(organization, is_administrator=True)
    closed.is_active = False
    closed.save()
    with pytest.raises(Refused):
        change(owner, owner)
    client.force_login(owner)
    end = reverse("accounts:membership_end", args=[owner.memberships.get().pk])
    assert "au moins un administrateur" in client.post(end).text
    change(owner, teammate, is_administrator=True)
    assert client.post(end).url == "/"


def test_a_member_sees_no_invitation_and_no_establishment_beyond_their_scope(client, organization, owner, teammate):
    mine, other = make_establishment(organization, "My plant"), make_establishment(organization, "Other plant")
    change(owner, teammate, establishments=[mine])
    change(owner, make_member(organization), establishments=[other])
    services.invite(owner, organization, "invited@example.test", Role.VIEWER)
    for user, sees_all in ((owner, True), (teammate, False)):
        client.force_login(user)
        page = client.get(reverse("accounts:organization", args=[organization.pk])).text
        assert ("My plant" in page, "Other plant" in page, "invited@" in page) == (True, sees_all, sees_all)


def test_the_organization_page_costs_a_fixed_number_of_queries(client, organization, establishment, owner):
    client.force_login(owner)

    def queries_after_growing(number):
        change(owner, make_member(organization), establishments=[establishment])
        services.invite(owner, organization, f"{number}@example.test", Role.VIEWER, establishments=[establishment])
        services.end_membership(owner, make_member(organization).memberships.get())
        with CaptureQueriesContext(connection) as queries:
            client.get(reverse("accounts:organization", args=[organization.pk]))
        return len(queries)

    assert queries_after_growing(1) == queries_after_growing(2)
