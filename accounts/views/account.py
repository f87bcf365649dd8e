from copy import copy

from allauth.account.utils import get_next_redirect_url
from allauth.core import ratelimit
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from accounts import access, expiry
from accounts.errors import Refused
from accounts.forms.sign_in import AccountForm, EmailChangeForm
from accounts.reauthentication import require_proof_of_identity
from accounts.services import users
from accounts.views.form_page import confirmation_page, form_page, posted
from ui.navigation import ACCOUNT_LINKS


def account(request: HttpRequest) -> HttpResponse:
    user = access.signed_in(request)
    form = AccountForm(posted(request), instance=copy(user))

    def act() -> str:
        users.change_account(user, **form.cleaned_data)
        messages.success(request, _("Your changes are saved."))
        return reverse("accounts:account")

    return form_page(
        request,
        form,
        act,
        "accounts/account.html",
        title=_("My account"),
        caption=user.email,
        submit=_("Save"),
        links=ACCOUNT_LINKS.collect(request),
    )


def change_email(request: HttpRequest) -> HttpResponse:
    user = access.signed_in(request)
    require_proof_of_identity(request)
    form = EmailChangeForm(posted(request))

    def act() -> str:
        if not ratelimit.consume(request, action="manage_email"):
            raise Refused(_("Wait a few minutes, then try again."))
        users.ask_email_change(user, form.cleaned_data["email"])
        return reverse("account_reset_password_done")

    return form_page(
        request,
        form,
        act,
        title=_("Change your e-mail address"),
        caption=user.email,
        lead=_("We will write to the new address. It replaces this one once you follow the link."),
        submit=_("Send the link"),
        back=reverse("accounts:account"),
    )


def confirm_email(request: HttpRequest, token: str) -> HttpResponse:
    user = access.signed_in(request)
    email = users.asked_email(user, token)
    if email is None:
        messages.error(request, _("This link has expired or has already been used."))
        return redirect("accounts:account")

    def act() -> str:
        users.change_email(user, token)
        messages.success(request, _("Your e-mail address is changed."))
        return reverse("accounts:account")

    return confirmation_page(request, act, title=_("Confirm your e-mail address"), lead=email, submit=_("Confirm"))


@never_cache
@require_safe
def kept_forms(request: HttpRequest) -> HttpResponse:
    kept = expiry.kept_forms(access.signed_in(request))
    if not kept:
        return redirect("home")
    context = {"kept_forms": kept, "resent_field": expiry.RESENT_FIELD, "days": expiry.KEPT_FOR.days}
    return render(request, "accounts/kept_forms.html", context)


@require_POST
def discard_kept_form(request: HttpRequest, pk: int) -> HttpResponse:
    get_object_or_404(access.signed_in(request).kept_forms.all(), pk=pk).delete()
    return redirect("accounts:kept_forms")


@login_not_required
def admin_login(request: HttpRequest) -> HttpResponse:
    """Stands in for the admin's own sign-in form, which has no limit on attempts and confirms no address."""
    destination = get_next_redirect_url(request) or reverse("admin:index")
    if not request.user.is_authenticated:
        return redirect_to_login(destination)
    if not request.user.is_staff:
        raise PermissionDenied(_("This part of the site is for ministry staff."))
    return redirect(destination)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    if expiry.is_htmx(request):
        return expiry.notice_in_page(request, "accounts/notice_out_of_date.html")
    return render(request, "accounts/csrf_failure.html", status=403)
