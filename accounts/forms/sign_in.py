"""django-allauth's forms, in this product's words."""

from typing import Any

from allauth.account import forms as allauth
from allauth.account.adapter import get_adapter
from allauth.mfa.base import forms as mfa
from allauth.mfa.totp.forms import ActivateTOTPForm
from allauth.mfa.webauthn.forms import AddWebAuthnForm
from django import forms
from django.http import HttpRequest
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from accounts.forms.fields import CodeField
from accounts.models import User
from accounts.services.organizations import find_invitation
from accounts.services.users import ACCOUNT_FIELDS

INVITATION_SESSION_KEY = "invitation"
LABELS = {
    "login": _("E-mail address"),
    "email": _("E-mail address"),
    "password": _("Password"),
    "code": _("Code"),
    "remember": _("Stay signed in on this device"),
    "oldpassword": _("Current password"),
    "password1": _("New password"),
    "password2": _("Confirm the password"),
}
HINTS = {"password1": _("At least 12 characters, and not only digits. A few unrelated words work well.")}
CODE_INPUT = forms.TextInput({"autocomplete": "one-time-code"})


class Reworded(forms.Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, field in self.fields.items():
            field.label = LABELS.get(name, field.label)
            field.help_text = HINTS.get(name, "")
            field.widget.attrs.pop("placeholder", None)


class LoginForm(Reworded, allauth.LoginForm):
    pass


class ChangePasswordForm(Reworded, allauth.ChangePasswordForm):
    pass


class ReauthenticateForm(Reworded, allauth.ReauthenticateForm):
    pass


class ResetPasswordForm(Reworded, allauth.ResetPasswordForm):
    pass


class ResetPasswordKeyForm(Reworded, allauth.ResetPasswordKeyForm):
    pass


class CodeForm(Reworded, mfa.AuthenticateForm):
    code = CodeField(widget=CODE_INPUT)


class CodeAgainForm(Reworded, mfa.ReauthenticateForm):
    code = CodeField(widget=CODE_INPUT)


class FirstCodeForm(Reworded, ActivateTOTPForm):
    code = CodeField(widget=CODE_INPUT)


class PasskeyForm(AddWebAuthnForm):
    name = forms.CharField(label=_("Name of this passkey"), max_length=100, required=False)


class EmailChangeForm(forms.Form):
    email = forms.EmailField(
        label=_("New e-mail address"), max_length=254, widget=forms.EmailInput({"autocomplete": "email"})
    )


class SignupForm(Reworded, allauth.SignupForm):
    name = forms.CharField(label=_("Full name"), max_length=200, widget=forms.TextInput({"autocomplete": "name"}))
    field_order = ["name", "email", "password1", "password2"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["password1"].label = LABELS["password"]

    def save(self, request: HttpRequest) -> User:
        invitation = find_invitation(request.session.pop(INVITATION_SESSION_KEY, ""))
        if invitation and invitation.email == self.cleaned_data["email"]:
            # Following the invitation's link has already shown that the address is theirs.
            get_adapter().stash_verified_email(request, invitation.email)
        return super().save(request)

    def signup(self, request: HttpRequest, user: User) -> None:
        user.name, user.language = self.cleaned_data["name"], get_language() or user.language
        user.save()


class AccountForm(forms.ModelForm[User]):
    class Meta:
        model = User
        fields = ACCOUNT_FIELDS
        labels = {"language": _("Language of e-mails")}
        widgets = {"name": forms.TextInput({"autocomplete": "name"}), "language": forms.RadioSelect}
