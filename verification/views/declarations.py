from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.views.form_page import posted
from verification.forms import AttestationForm, FactForm, ReasonForm
from verification.independence import GROUNDS, SERVICE_LETTERS, FactKind, TieHolder
from verification.services import declarations
from verification.teams import team_of
from verification.views.common import load, step_page


def declaration(request: HttpRequest, pk: int) -> HttpResponse:
    user, engagement = load(request, pk, "declare_engagement")
    team = team_of(engagement)
    return step_page(
        request,
        engagement,
        AttestationForm(posted(request)),
        lambda: declarations.attest(user, engagement),
        _("Your declaration is recorded."),
        "verification/declaration.html",
        title=_("Your declaration of interests"),
        team=team,
        member=team.member(user),
        attestation=declarations.attestation_for(user, engagement),
        grounds=GROUNDS,
        services=[FactKind(kind).label for kind in SERVICE_LETTERS],
        relatives=[holder.label for holder in TieHolder if holder not in (TieHolder.SELF, TieHolder.OTHER)],
    )


def add_fact(request: HttpRequest, pk: int) -> HttpResponse:
    user, engagement = load(request, pk, "declare_engagement")
    form = FactForm(posted(request))
    return step_page(
        request,
        engagement,
        form,
        lambda: declarations.declare_fact(user, engagement, **form.cleaned_data),
        _("The fact is recorded."),
        then=reverse("verification:declaration", args=[pk]),
        title=_("Declare a fact"),
        lead=_(
            "A fact follows you to every verification of this emitter. It cannot be edited or erased: a mistaken one "
            "is withdrawn, with a reason, and stays on record."
        ),
        submit=_("Declare the fact"),
    )


def withdraw_fact(request: HttpRequest, pk: int, fact_pk: int) -> HttpResponse:
    user, engagement = load(request, pk, "declare_engagement")
    fact = get_object_or_404(user.facts, emitter=engagement.report.organization_id, pk=fact_pk)
    form = ReasonForm(posted(request))
    return step_page(
        request,
        engagement,
        form,
        lambda: declarations.withdraw_fact(user, engagement, fact, form.cleaned_data["reason"]),
        _("The fact is withdrawn."),
        "verification/fact_withdraw.html",
        then=reverse("verification:declaration", args=[pk]),
        title=_("Withdraw a fact"),
        fact=fact,
        submit=_("Withdraw the fact"),
    )
