import pytest
from allauth.mfa.models import Authenticator
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse

from accounts import audit
from accounts.models import Organization, Role
from tests.accounts.browsing import code_of, is_signed_in, sign_in
from tests.api.calling import program_of
from tests.factories import make_member, make_organization, make_user

pytestmark = pytest.mark.usefixtures("outbox")
GATE = "/accounts/2fa/"


@pytest.fixture(autouse=True)
def as_in_production(settings):
    settings.SECOND_FACTOR_REQUIRED = True


def enrol(client, user):
    """Returns the app's key and the recovery codes."""
    sign_in(client, user)
    url = reverse("mfa_activate_totp")
    key = client.get(url).context["form"].secret
    return key, client.post(url, {"code": code_of(key)}, follow=True).context["unused_codes"]


def signs_in_with(user, code):
    client = Client()
    assert sign_in(client, user).url == reverse("mfa_authenticate")
    assert not is_signed_in(client)
    client.post(reverse("mfa_authenticate"), {"code": code})
    return is_signed_in(client)


def test_signatories_verifiers_and_staff_are_held_and_preparers_are_not(client, owner, teammate):
    verifier = make_member(make_organization("A fictional body", Organization.Kind.VERIFIER), Role.PREPARER)
    for user in (owner, verifier, make_user(is_staff=True)):
        sign_in(client, user)
        assert [client.get(url).url for url in ("/", "/admin/", reverse("accounts:account"))] == [GATE] * 3
        assert "exige un deuxième facteur" in client.get(GATE).text
        client.post(reverse("account_logout"))
    sign_in(client, teammate)
    assert is_signed_in(client)


def test_the_admin_opens_once_the_factor_is_set_up(client, outbox):
    staff = make_user(is_staff=True)
    key, _codes = enrol(client, staff)
    assert client.get("/admin/").status_code == 200
    assert audit.trail(staff).filter(action="second_factor.added").count() == 1
    assert [mail.to for mail in outbox] == [[staff.email]]
    assert key not in str(list(Authenticator.objects.values("data")))
    assert "déjà été affichés" in client.get(reverse("mfa_view_recovery_codes")).text


def test_a_code_works_once_and_may_be_typed_with_its_space(client, owner):
    key, recovery_codes = enrol(client, owner)
    code = code_of(key)
    assert not signs_in_with(owner, code_of(key, steps_ahead=5))
    assert signs_in_with(owner, f"{code[:3]} {code[3:]}")
    assert not signs_in_with(owner, code)
    assert signs_in_with(owner, recovery_codes[0])
    assert not signs_in_with(owner, recovery_codes[0])


def test_guessing_codes_is_stopped(client, owner):
    key, _codes = enrol(client, owner)
    assert not any(signs_in_with(owner, "wrong") for _ in range(5))
    assert not signs_in_with(owner, code_of(key))


def test_a_session_opened_by_the_password_alone_must_show_the_new_factor(client, owner):
    earlier = Client()
    sign_in(earlier, owner)
    key, _codes = enrol(client, owner)
    for url in ("/", reverse("mfa_deactivate_totp"), reverse("mfa_generate_recovery_codes")):
        assert earlier.get(url).url.startswith(reverse("mfa_reauthenticate"))
    earlier.post(reverse("mfa_reauthenticate"), {"code": code_of(key)})
    assert is_signed_in(earlier)


def test_a_code_proves_identity_again_and_the_step_is_then_carried_out(client, owner, outbox):
    key, _codes = enrol(client, owner)
    asked = client.post(reverse("accounts:email_change"), {"email": "moved@example.test"}, follow=True)
    (by_code,) = asked.context["reauthentication_alternatives"]
    client.post(by_code["url"], {"code": code_of(key)})
    assert outbox[-1].to == ["moved@example.test"]


def test_a_preparer_made_signatory_loses_nothing_typed(client, teammate):
    sign_in(client, teammate)
    teammate.memberships.update(role=Role.SIGNATORY)
    url, fields = reverse("accounts:account"), {"name": "Typed", "language": "en"}
    assert "toujours sur cette page" in client.post(url, fields, headers={"HX-Request": "true"}).text
    assert client.post(url, fields).url == GATE
    assert teammate.kept_forms.get().encoded_fields == "name=Typed&language=en"


def test_renewing_codes_voids_the_old_and_removing_the_app_closes_the_gate(client, owner):
    _key, old = enrol(client, owner)
    new = client.post(reverse("mfa_generate_recovery_codes"), follow=True).context["unused_codes"]
    assert (signs_in_with(owner, old[0]), signs_in_with(owner, new[0]), is_signed_in(client)) == (False, True, True)
    client.post(reverse("mfa_deactivate_totp"))
    assert client.get("/").url == GATE


def test_the_operator_resets_a_lost_factor(client, owner):
    enrol(client, owner)
    call_command("reset_second_factor", owner.email)
    assert client.get("/").url == GATE
    assert (audit.trail(owner)[0].action, audit.trail(owner)[0].actor) == ("second_factor.removed", None)
    with pytest.raises(CommandError):
        call_command("reset_second_factor", owner.email)


def test_factors_outlive_a_change_of_secret_key(client, settings, owner):
    key, recovery_codes = enrol(client, owner)
    settings.SECRET_KEY_FALLBACKS, settings.SECRET_KEY = [settings.SECRET_KEY], "the next secret"
    call_command("reencrypt_keys")
    settings.SECRET_KEY_FALLBACKS = []
    assert signs_in_with(owner, code_of(key))
    assert signs_in_with(owner, recovery_codes[0])


def test_a_preparers_token_waits_for_the_factor_once_they_sign(client, teammate):
    program = program_of(teammate)
    teammate.memberships.update(role=Role.SIGNATORY)
    assert "requires a second factor" in program("list_establishments").json()["message"]
    enrol(client, teammate)
    assert program("list_establishments").status_code == 200
