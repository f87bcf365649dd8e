"""Nothing typed is lost when a sign-in expires, on any form.

A signed cookie outlives the session and names the author of this browser's open pages. It opens nothing by itself.
- A form sent after the expiry is kept for that user alone, who sends it again or discards it once signed in.
- An htmx request leaves its page as it is, with a notice to sign in from another tab.
- The same user's next sign-in keeps the CSRF secret, so pages that were already open go on working.
Signing out deletes the cookie, and a change of password voids it.
"""

import re
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.utils.cache import add_never_cache_headers
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _
from django_htmx.http import reselect, reswap, retarget

from accounts.changes import locked
from accounts.models import KeptForm, User

AUTHOR_COOKIE = "author"
RESENT_FIELD = "kept_form"
KEPT_FOR = timedelta(days=7)
KEPT_AT_MOST = 10
ROW_ID = re.compile(r"[0-9]{1,18}")


def author_mark(user: User, csrf_secret: str) -> str:
    proof = salted_hmac(__name__, f"{user.pk}:{user.password}:{csrf_secret}", algorithm="sha256")
    return f"{user.pk}:{proof.hexdigest()}"


def author(request: HttpRequest) -> User | None:
    mark = request.COOKIES.get(AUTHOR_COOKIE, "")
    pk = mark.partition(":")[0]
    user = User.objects.filter(pk=pk, is_active=True).first() if ROW_ID.fullmatch(pk) else None
    secret = request.COOKIES.get(settings.CSRF_COOKIE_NAME, "")
    return user if user and constant_time_compare(mark, author_mark(user, secret)) else None


def keep_csrf_secret(request: HttpRequest, user: User, **signal: Any) -> None:
    """Rotation defends against a secret planted before sign-in; this one was issued at this user's own sign-in."""
    if author(request) == user:
        request.META["CSRF_COOKIE"] = request.COOKIES[settings.CSRF_COOKIE_NAME]


def kept_forms(user: User) -> QuerySet[KeptForm]:
    return user.kept_forms.filter(kept_at__gt=timezone.now() - KEPT_FOR)


@transaction.atomic
def keep(request: HttpRequest, user: User) -> None:
    fields = request.POST.copy()
    for name in ("csrfmiddlewaretoken", RESENT_FIELD):
        fields.pop(name, None)
    locked(user)
    KeptForm.objects.filter(kept_at__lte=timezone.now() - KEPT_FOR).delete()
    user.kept_forms.get_or_create(
        path=request.get_full_path(), encoded_fields=fields.urlencode(), had_files=bool(request.FILES)
    )
    user.kept_forms.filter(pk__in=list(user.kept_forms.values_list("pk", flat=True)[KEPT_AT_MOST:])).delete()


def is_worth_keeping(request: HttpRequest) -> bool:
    return request.method == "POST" and not any("password" in name for name in request.POST)


def is_htmx(request: HttpRequest) -> bool:
    return request.headers.get("HX-Request") == "true"


def notice_in_page(request: HttpRequest, template: str) -> HttpResponse:
    """Its status is 200 because htmx shows no other response."""
    response = render(request, template)
    add_never_cache_headers(response)
    return reselect(reswap(retarget(response, "#session-notice"), "innerHTML"), "dialog")


class ExpiredSignInMiddleware(MiddlewareMixin):
    """Goes after the CSRF check and before LoginRequiredMiddleware."""

    def process_view(self, request: HttpRequest, view: Callable[..., Any], *arguments: Any) -> HttpResponse | None:
        if not getattr(view, "login_required", True) or request.user.is_authenticated:
            return None
        if is_htmx(request):
            return notice_in_page(request, "accounts/notice_expired.html")
        if request.method != "POST" or getattr(view, "csrf_exempt", False):
            return None
        user = author(request)
        if user is None or not is_worth_keeping(request):
            return None
        keep(request, user)
        messages.warning(request, _("Your sign-in has expired. What you typed is kept: sign in again to send it."))
        return redirect_to_login(reverse("accounts:kept_forms"))

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if not request.session.accessed:
            return response
        if isinstance(request.user, User):
            self.forget_resent_form(request, response, request.user)
            self.mark_author(request, response, request.user)
        elif request.method == "POST" and request.path == reverse("account_logout") and response.status_code == 302:
            response.delete_cookie(AUTHOR_COOKIE, samesite="Lax")
        return response

    def forget_resent_form(self, request: HttpRequest, response: HttpResponse, user: User) -> None:
        # Only a request that passed the CSRF check has had its body read as a form.
        if getattr(request, "csrf_processing_done", False) and response.status_code < 400:
            pk = request.POST.get(RESENT_FIELD, "")
            if ROW_ID.fullmatch(pk):
                user.kept_forms.filter(pk=pk).delete()

    def mark_author(self, request: HttpRequest, response: HttpResponse, user: User) -> None:
        secret = request.META.get("CSRF_COOKIE")
        if secret and (mark := author_mark(user, secret)) != request.COOKIES.get(AUTHOR_COOKIE):
            response.set_cookie(
                AUTHOR_COOKIE,
                mark,
                max_age=settings.CSRF_COOKIE_AGE,
                secure=settings.SESSION_COOKIE_SECURE,
                httponly=True,
                samesite="Lax",
            )
