from accounts.models import Role
from accounts.services.organizations import invite
from tests.factories import make_member
from tests.routes import MARKER, Audience, Route, once
from tests.routes.rights import ADMINISTRATORS, MEMBERS, form, page, roles

PUBLIC, SIGNED_IN = Audience.PUBLIC, Audience.SIGNED_IN


def organization(tenant):
    return tenant.organization


def membership(tenant):
    return make_member(tenant.organization, Role.PREPARER, f"{MARKER} colleague").memberships.get()


def invitation(tenant):
    invite(tenant.owner, tenant.organization, f"{MARKER}@example.test", Role.VIEWER)
    return tenant.organization.invitations.get()


@once
def kept_form(tenant):
    return tenant.owner.kept_forms.create(path="/", encoded_fields=f"name={MARKER}")


def with_kept_form(tenant):
    kept_form(tenant)
    return ()


ROUTES = [
    Route("account_login", audience=PUBLIC, status=302),
    Route("account_logout", audience=PUBLIC),
    Route("account_inactive", audience=PUBLIC),
    Route("account_signup", audience=PUBLIC, status=302),
    Route("account_email_verification_sent", audience=PUBLIC),
    Route("account_confirm_email", lambda tenant: "no-such-key", audience=PUBLIC),
    Route("account_reset_password", audience=PUBLIC),
    Route("account_reset_password_done", audience=PUBLIC),
    Route("account_reset_password_from_key", lambda tenant: (tenant.owner, "no-such-key"), audience=PUBLIC),
    Route("account_reset_password_from_key_done", audience=PUBLIC),
    Route("account_change_password", audience=SIGNED_IN),
    Route("account_reauthenticate", audience=SIGNED_IN),
    Route("account_set_password", audience=SIGNED_IN, status=302),
    Route("mfa_index", audience=SIGNED_IN),
    Route("mfa_authenticate", audience=PUBLIC, status=302),
    Route("mfa_reauthenticate", audience=SIGNED_IN, status=302),
    Route("mfa_activate_totp", audience=SIGNED_IN, status=302),
    Route("mfa_deactivate_totp", audience=SIGNED_IN, status=404),
    Route("mfa_view_recovery_codes", audience=SIGNED_IN, status=404),
    Route("mfa_generate_recovery_codes", audience=SIGNED_IN, status=302),
    Route("mfa_download_recovery_codes", audience=SIGNED_IN, status=404),
    Route("mfa_add_webauthn", audience=SIGNED_IN, status=302),
    Route("mfa_reauthenticate_webauthn", audience=SIGNED_IN, status=302),
    Route("mfa_remove_webauthn", lambda tenant: 1, audience=SIGNED_IN, status=302),
    Route("mfa_list_webauthn", audience=SIGNED_IN, status=302),
    # No provider is configured.
    Route("openid_connect_login", lambda tenant: "sso", audience=PUBLIC, status=404),
    Route("openid_connect_callback", lambda tenant: "sso", audience=PUBLIC, status=404),
    Route("accounts:email_change", audience=SIGNED_IN, status=302),
    Route("accounts:email_confirm", lambda tenant: "no-such-token", audience=SIGNED_IN, status=302),
    Route("accounts:admin_login", audience=PUBLIC, status=403),
    Route("accounts:account", post={"name": "Renamed", "language": "en"}, audience=SIGNED_IN),
    Route("accounts:kept_forms", with_kept_form, rights=form(roles("owner")), audience=SIGNED_IN),
    Route("accounts:kept_form_discard", kept_form, rights=form(roles("owner")), post={}, status=405),
    Route("accounts:organization_add", post={"kind": "emitter", "name": "New"}, audience=SIGNED_IN),
    Route("accounts:organization", organization, rights=page(MEMBERS)),
    Route("accounts:organization_edit", organization, rights=ADMINISTRATORS, post={"name": "Renamed"}),
    Route(
        "accounts:invite",
        organization,
        rights=ADMINISTRATORS,
        post={"email": "new@example.test", "role": "viewer", "scope": "all"},
    ),
    Route("accounts:membership_edit", membership, rights=ADMINISTRATORS, post={"role": "viewer", "scope": "all"}),
    Route("accounts:membership_end", membership, rights=ADMINISTRATORS, post={}),
    Route("accounts:invitation_revoke", invitation, rights=ADMINISTRATORS, post={}),
    # The token opens this page; what the database holds of it does not.
    Route("accounts:invitation", lambda tenant: invitation(tenant).token_digest, audience=PUBLIC, status=404),
]
