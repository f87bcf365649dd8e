from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from guardian.shortcuts import get_user_perms

from accounts import access
from accounts.errors import Refused
from accounts.models import User
from accounts.views.form_page import form_page, posted
from verification.forms import ReasonForm
from verification.models import Engagement


def load(request: HttpRequest, pk: int, permission: str = "") -> tuple[User, Engagement]:
    user = access.signed_in(request)
    return user, access.load(user, Engagement.objects.with_parties(), permission, pk=pk)


def held_by(user: User, engagement: Engagement) -> set[str]:
    return set(get_user_perms(user, engagement))


def seen_revision(request: HttpRequest) -> int:
    """The revision that the posted page showed. An unreadable one matches none."""
    text = request.POST.get("revision", "")
    return int(text) if text.isdecimal() and len(text) < 10 else 0


def turn_back(request: HttpRequest, engagement: Engagement, refusal: Refused) -> HttpResponse:
    """For a page that has nothing to offer yet."""
    messages.warning(request, str(refusal))
    return redirect(engagement)


def step_page(
    request: HttpRequest,
    engagement: Engagement,
    form: forms.BaseForm,
    act: Callable[[], object],
    done: str,
    template: str = "verification/step.html",
    then: str = "",
    **context: Any,
) -> HttpResponse:
    """A form under an engagement. Once `act` succeeds, it says `done` and goes back, or to `then`."""
    back = then or engagement.get_absolute_url()

    def act_and_tell() -> str:
        act()
        messages.success(request, done)
        return back

    return form_page(request, form, act_and_tell, template, engagement=engagement, back=back, **context)


def reason_page(
    request: HttpRequest, engagement: Engagement, act: Callable[[str], object], done: str, *page: str, **context: Any
) -> HttpResponse:
    """A `step_page` that asks only why."""
    form = ReasonForm(posted(request))
    return step_page(request, engagement, form, lambda: act(form.cleaned_data["reason"]), done, *page, **context)
