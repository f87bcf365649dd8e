"""The pages where people make and revoke tokens, and the API's reference."""

from collections.abc import Iterator

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from accounts import access
from accounts.errors import Refused
from accounts.reauthentication import require_proof_of_identity
from accounts.views.form_page import confirmation_page, posted
from api import services
from api.forms import TokenForm
from ui.navigation import Link


def account_links(request: HttpRequest) -> Iterator[Link]:
    if services.memberships_of(access.signed_in(request)).exists():
        yield Link(_("API tokens"), reverse("tokens:list"))


@require_safe
def tokens(request: HttpRequest) -> HttpResponse:
    user = access.signed_in(request)
    listed = services.revocable_by(user).select_related("membership__user").prefetch_related("establishments")
    groups = [
        (each.organization, [token for token in listed if token.membership.organization_id == each.organization_id])
        for each in services.memberships_of(user)
    ]
    return render(request, "api/tokens.html", {"groups": groups})


@never_cache
def add_token(request: HttpRequest, pk: int) -> HttpResponse:
    user = access.signed_in(request)
    membership = get_object_or_404(services.memberships_of(user), organization__pk=pk)
    # A token outlasts the session, so an open browser must not be enough to make one.
    require_proof_of_identity(request)
    form = TokenForm(posted(request), membership)
    if form.is_valid():
        try:
            token, secret = services.create_token(user, membership.organization, **form.terms())
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            # Not after a redirect: the secret would have to wait in the session or a cookie.
            context = {"token": token, "secret": secret, "address": settings.SITE_URL + reverse("api:get_token")}
            return render(request, "api/token_made.html", context)
    context = {
        "form": form,
        "title": _("Create an API token"),
        "caption": membership.organization.name,
        "lead": _("It acts in your name, and never does more than you may at that moment."),
        "submit": _("Create the token"),
        "back": reverse("tokens:list"),
    }
    return render(request, "ui/form_page.html", context)


def revoke_token(request: HttpRequest, pk: int) -> HttpResponse:
    user = access.signed_in(request)
    token, back = get_object_or_404(services.revocable_by(user), pk=pk), reverse("tokens:list")

    def act() -> str:
        services.revoke_token(user, token)
        messages.success(request, _("The token is revoked."))
        return back

    title, lead = _("Revoke the token"), _("Programs that use it lose their access at once.")
    return confirmation_page(request, act, title=title, caption=token.name, lead=lead, submit=title, back=back)


@login_not_required
@require_safe
def reference(request: HttpRequest) -> HttpResponse:
    return render(request, "api/reference.html")
