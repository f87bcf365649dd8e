from collections.abc import Iterator
from datetime import timedelta

from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts import access
from accounts.views.form_page import confirmation_page
from reporting.models import Claim
from reporting.services.claims import withdraw_claim
from ui.navigation import Panel

REFUSAL_SHOWN_FOR = timedelta(days=60)


def claim_panels(request: HttpRequest) -> Iterator[Panel]:
    if not access.sees_any(access.signed_in(request), Claim):
        return
    was_just_refused = Q(status=Claim.Status.REFUSED, decided_at__gt=timezone.now() - REFUSAL_SHOWN_FOR)
    shown = Claim.objects.filter(Q(status=Claim.Status.PENDING) | was_just_refused).select_related("organization")
    if claims := list(access.permitted(access.signed_in(request), shown)):
        yield Panel("reporting/claims_panel.html", {"claims": claims})


def withdraw(request: HttpRequest, pk: int) -> HttpResponse:
    user = access.signed_in(request)
    claim = access.load(user, Claim, pk=pk)

    def act() -> str:
        withdraw_claim(user, claim)
        messages.success(request, _("The claim is withdrawn."))
        return reverse("home")

    title = _("Withdraw the claim")
    return confirmation_page(
        request, act, title=title, caption=claim.details["name"], submit=title, back=reverse("home")
    )
