from collections.abc import Iterator

from django.http import HttpRequest
from django.urls import reverse
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from accounts import access, expiry
from ui.navigation import Link, Panel


def menu(request: HttpRequest) -> Iterator[Link]:
    organizations = access.organizations_of(access.signed_in(request))
    for organization in organizations:
        label = _("Organization") if len(organizations) == 1 else Truncator(organization.name).chars(30)
        yield Link(label, reverse("accounts:organization", args=[organization.pk]))
    yield Link(_("My account"), reverse("accounts:account"))


def home_panels(request: HttpRequest) -> Iterator[Panel]:
    user = access.signed_in(request)
    if expiry.kept_forms(user).exists():
        yield Panel("accounts/kept_forms_panel.html")
    if not user.is_staff and not access.organizations_of(user):
        yield Panel("accounts/welcome_panel.html")
