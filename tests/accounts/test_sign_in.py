import pytest
from django.db import connection
from django.test import Client
from django.urls import reverse

from accounts import audit
from accounts.models import User
from tests.accounts.browsing import is_signed_in, link_in, reauthenticate, sign_in, sign_up
from tests.factories import PASSWORD, make_user

pytestmark = pytest.mark.django_db
NEW_PASSWORD = {"password1": "another long phrase", "password2": "another long phrase"}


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


def test_attempts_are_counted_in_the_database_which_every_machine_shares(client, owner):
    for _ in range(5):
        sign_in(Client(REMOTE_ADDR="192.0.2.1"), owner, "wrong")
    assert "Trop de tentatives" in sign_in(client, owner).text
    with connection.cursor() as cursor:
        cursor.execute("DELETE FROM cache")
    assert sign_in(client, owner).status_code == 302


def test_behind_a_proxy_each_visitor_has_their_own_count(settings, owner):
    settings.ALLAUTH_TRUSTED_PROXY_COUNT = 1
    settings.ACCOUNT_RATE_LIMITS = {"login_failed": "1/m/ip"}

    def attempt(forwarded_for, password=PASSWORD):
        return sign_in(Client(headers={"X-Forwarded-For": forwarded_for}), owner, password)

    attempt("192.0.2.1", "wrong")
    # Only the last address is the proxy's own word.
    assert "Trop de tentatives" in attempt("192.0.2.9, 192.0.2.1").text
    assert attempt("192.0.2.2").status_code == 302


def test_pages_allow_no_inline_or_foreign_code_and_post_only_here(client):
    policy = client.get(reverse("account_login"))["Content-Security-Policy"]
    assert set(policy.split("; ")) == {
        "default-src 'self'",
        "img-src 'self' data:",
        "object-src 'none'",
        "base-uri 'none'",
        "form-action 'self'",
        "frame-ancestors 'none'",
    }


def ask_for(client, user, email, outbox):
    client.force_login(user)
    url = reverse("accounts:email_change")
    assert client.get(url).url.startswith(reverse("account_reauthenticate"))
    reauthenticate(client)
    client.post(url, {"email": email})
    return link_in(outbox[-1])


def test_an_address_changes_once_its_link_is_followed_and_the_old_one_is_told(client, settings, owner, outbox):
    link = ask_for(client, owner, "Moved@Example.test", outbox)
    assert User.objects.get(pk=owner.pk).email == owner.email
    client.post(link)
    assert [mail.to for mail in outbox] == [["moved@example.test"], [owner.email]]
    assert audit.trail(owner).get().details["changes"] == {"email": [owner.email, "moved@example.test"]}
    assert "a déjà servi" in client.post(link, follow=True).text

    settings.ACCOUNT_EMAIL_VERIFICATION = "mandatory"
    client.logout()
    assert "est incorrect" in sign_in(client, owner).text
    sign_in(client, User.objects.get(pk=owner.pk))
    assert is_signed_in(client)


def test_a_link_takes_no_other_account_and_no_taken_address(client, owner, teammate, outbox):
    link = ask_for(client, owner, teammate.email, outbox)
    assert "Un compte" in client.post(link).text
    client.force_login(teammate)
    assert "a déjà servi" in client.post(link, follow=True).text
    assert User.objects.get(pk=owner.pk).email == owner.email
