import pytest
from django.urls import reverse

from accounts import audit
from accounts.models import User
from tests.accounts.browsing import link_in, sign_in, sign_up
from tests.factories import PASSWORD, make_user

pytestmark = pytest.mark.django_db
NEW_PASSWORD = {"password1": "another long phrase", "password2": "another long phrase"}


def is_signed_in(client):
    return client.get("/").status_code == 200


def test_on_a_trial_installation_signing_up_signs_in(client, outbox):
    client.cookies["django_language"] = "en"
    sign_up(client, "New@Example.test")
    user = User.objects.get()
    assert (user.email, user.name, user.language) == ("new@example.test", "Test newcomer", "en")
    assert reverse("accounts:organization_add") in client.get("/").text
    assert outbox == []


def test_signing_up_needs_a_name_and_a_long_password(client):
    fields = {"email": "new@example.test", "password1": "short", "password2": "short"}
    response = client.post(reverse("account_signup"), fields)
    assert set(response.context["form"].errors) == {"name", "password1"}
    assert 'value="new@example.test"' in response.text


def test_where_confirmation_is_mandatory_no_one_signs_in_without_it(client, settings, outbox):
    settings.ACCOUNT_EMAIL_VERIFICATION = "mandatory"
    assert "Consultez vos courriels" in client.get(sign_up(client, "new@example.test").url).text
    sign_in(client, User.objects.get())
    assert not is_signed_in(client)
    assert outbox[0].subject == "[Déclara] Confirmez votre adresse courriel"
    assert "new@example.test" in client.get(link_in(outbox[0])).text
    client.post(link_in(outbox[0]))
    sign_in(client, User.objects.get())
    assert is_signed_in(client)
    assert "a expiré" in client.get(reverse("account_confirm_email", args=["wrong"])).text


def test_signing_up_with_a_taken_address_tells_only_its_owner(client, settings, owner, outbox):
    settings.ACCOUNT_EMAIL_VERIFICATION = "mandatory"
    assert sign_up(client, owner.email).url == reverse("account_email_verification_sent")
    assert [(mail.to, link_in(mail)) for mail in outbox] == [([owner.email], reverse("account_reset_password"))]


def test_a_wrong_password_is_refused_and_guessing_is_stopped(client, owner):
    for _ in range(5):
        assert "est incorrect" in sign_in(client, owner, "wrong").text
    assert "Trop de tentatives" in sign_in(client, owner).text
    assert not is_signed_in(client)


def test_a_closed_account_cannot_sign_in(client):
    assert "Ce compte est fermé" in client.get(sign_in(client, make_user(is_active=False)).url).text
    assert not is_signed_in(client)


def test_a_password_is_reset_by_a_link_that_works_once(client, owner, outbox):
    client.post(reverse("account_reset_password"), {"email": owner.email})
    form_url = client.get(link_in(outbox[0])).url
    assert "est prêt" in client.post(form_url, NEW_PASSWORD, follow=True).text
    sign_in(client, owner, NEW_PASSWORD["password1"])
    assert is_signed_in(client)
    assert "a déjà servi" in client.get(link_in(outbox[0]), follow=True).text


def test_a_reset_for_an_unknown_address_looks_the_same(client, outbox):
    response = client.post(reverse("account_reset_password"), {"email": "nobody@example.test"})
    assert response.url == reverse("account_reset_password_done")
    assert link_in(outbox[0]) == reverse("account_signup")


def test_changing_a_password_needs_the_current_one(client, owner):
    client.force_login(owner)
    url = reverse("account_change_password")
    assert "pas votre mot de passe actuel" in client.post(url, {"oldpassword": "wrong", **NEW_PASSWORD}).text
    assert client.post(url, {"oldpassword": PASSWORD, **NEW_PASSWORD}).url == reverse("accounts:account")
    assert User.objects.get(pk=owner.pk).check_password(NEW_PASSWORD["password1"])


def test_a_user_without_a_password_gets_one_by_mail(client):
    client.force_login(User.objects.create_user("none@example.test", name="No password"))
    assert client.get(reverse("account_change_password"), follow=True).request["PATH_INFO"].endswith("/reset/")


def test_the_account_page_changes_the_name_and_language_and_nothing_else(client, owner):
    client.force_login(owner)
    client.post(reverse("accounts:account"), {"name": "Renamed", "language": "en", "is_staff": "on"})
    owner.refresh_from_db()
    assert (owner.name, owner.language, owner.is_staff) == ("Renamed", "en", False)
    assert audit.trail(owner).get().details["changes"]["name"] == ["Test owner", "Renamed"]


def test_the_admin_signs_in_through_the_one_sign_in_page(client):
    staff = make_user(is_staff=True)
    response = client.post("/admin/login/?next=/admin/", {"username": staff.email, "password": PASSWORD})
    assert response.url == f"{reverse('account_login')}?next=/admin/"
    assert not is_signed_in(client)
    assert sign_in(client, staff, next="/admin/").url == "/admin/"
    assert client.get("/admin/login/?next=https://example.test/").url == "/admin/"
