import pytest
from django.core.exceptions import PermissionDenied
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from accounts import access, audit
from accounts.errors import Refused
from accounts.models import AuditEvent, Invitation, Role, User
from accounts.models.invitations import LIFETIME
from accounts.services import organizations as services
from reporting.models import Establishment
from tests.accounts.browsing import link_in, sign_up
from tests.factories import make_establishment, make_member, make_user


@pytest.fixture
def invitee(db):
    return make_user("Test invitee")


@pytest.fixture
def token(organization, owner, invitee):
    return services.invite(owner, organization, invitee.email.upper(), Role.PREPARER)


def test_an_invitee_signs_up_from_the_link_and_gets_the_scope_offered(client, settings, establishment, owner, outbox):
    settings.ACCOUNT_EMAIL_VERIFICATION = "mandatory"
    organization = establishment.organization
    make_establishment(organization, "Other plant")
    client.force_login(owner)
    offer = {"email": "New@example.test", "role": "viewer", "scope": "some", "establishments": [establishment.pk]}
    client.post(reverse("accounts:invite", args=[organization.pk]), offer)
    assert all(words in outbox[0].body for words in ("vous invite", "Lecteur", "invites you", "Viewer"))
    link, newcomer = link_in(outbox[0]), Client()
    assert sign_up(newcomer, "new@example.test", newcomer.get(link).context["sign_up"]).url == link
    assert "Accepter l’invitation" in newcomer.get(link).text
    assert newcomer.post(link).url == "/"
    user = User.objects.get(email="new@example.test")
    assert list(access.permitted(user, Establishment)) == [establishment]
    assert not access.may(user, "prepare_establishment", establishment)
    assert [mail.to for mail in outbox] == [["new@example.test"], [owner.email]]
    assert [event.action for event in audit.trail(organization)] == ["invitation.accepted", "invitation.sent"]


def test_the_link_confirms_no_other_address(client, settings, token):
    settings.ACCOUNT_EMAIL_VERIFICATION = "mandatory"
    client.get(reverse("accounts:invitation", args=[token]))
    assert sign_up(client, "other@example.test").url == reverse("account_email_verification_sent")
    assert not User.objects.get(email="other@example.test").emailaddress_set.get().verified


@pytest.mark.parametrize("production", [False, True])
def test_only_a_trial_installation_shows_the_link(client, settings, organization, owner, outbox, production):
    settings.PRODUCTION = production
    client.force_login(owner)
    url = reverse("accounts:invite", args=[organization.pk])
    page = client.post(url, {"email": "new@example.test", "role": "viewer"}, follow=True).text
    assert (link_in(outbox[0]) in page) is not production


def test_the_token_is_not_stored(token):
    assert token not in str([*Invitation.objects.values(), *AuditEvent.objects.values()])
    assert services.find_invitation(Invitation.objects.get().token_digest) is None


def test_an_invitation_is_for_its_address_alone(client, organization, token, outsider):
    with pytest.raises(Refused, match="autre adresse"):
        services.accept_invitation(outsider, token)
    client.force_login(outsider)
    response = client.post(reverse("accounts:invitation", args=[token]))
    assert response.status_code == 403
    assert organization.name not in response.text


def test_an_invitation_works_once_and_a_former_member_can_be_invited_back(organization, owner, invitee, token):
    services.end_membership(owner, services.accept_invitation(invitee, token))
    with pytest.raises(Refused):
        services.accept_invitation(invitee, token)
    services.accept_invitation(invitee, services.invite(owner, organization, invitee.email, Role.VIEWER))
    assert invitee.memberships.count() == 2


def test_an_invitation_expires(client, token, invitee):
    Invitation.objects.update(sent_at=timezone.now() - LIFETIME)
    assert Invitation.objects.get().has_expired
    assert client.get(reverse("accounts:invitation", args=[token])).status_code == 404
    with pytest.raises(Refused):
        services.accept_invitation(invitee, token)


def test_an_administrator_revokes_an_invitation(client, owner, teammate, token):
    invitation = Invitation.objects.get()
    with pytest.raises(PermissionDenied):
        services.revoke_invitation(teammate, invitation)
    client.force_login(owner)
    url = reverse("accounts:invitation_revoke", args=[invitation.pk])
    assert client.post(url).status_code == 302
    assert services.find_invitation(token) is None
    assert "déjà été acceptée ou révoquée" in client.post(url).text


def test_inviting_again_replaces_the_earlier_link(organization, owner, invitee, token):
    later = services.invite(owner, organization, invitee.email, Role.VIEWER)
    assert services.find_invitation(token) is None
    assert services.accept_invitation(invitee, later).role == Role.VIEWER


def test_an_administrators_invitations_end_with_their_membership(organization, owner, token):
    services.end_membership(make_member(organization, is_administrator=True), owner.memberships.get())
    assert services.find_invitation(token) is None


def test_a_member_a_bad_address_and_an_unknown_role_are_refused(client, organization, owner, teammate):
    for email, role in ((teammate.email, "viewer"), ("a@b\nBcc: c@example.test", "viewer"), ("a@example.test", "king")):
        with pytest.raises(Refused):
            services.invite(owner, organization, email, role)
    client.force_login(owner)
    response = client.post(reverse("accounts:invite", args=[organization.pk]), {"email": teammate.email.upper()})
    assert set(response.context["form"].errors) == {"email", "role"}


def test_invitations_are_limited_by_the_day(monkeypatch, organization, owner, token):
    monkeypatch.setattr(services, "INVITATIONS_A_DAY", 1)
    with pytest.raises(Refused, match="par jour"):
        services.invite(owner, organization, "second@example.test", Role.VIEWER)
