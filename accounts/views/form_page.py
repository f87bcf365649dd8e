from collections.abc import Callable
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render

from accounts.errors import Refused


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def form_page(
    request: HttpRequest,
    form: forms.BaseForm,
    act: Callable[[], str],
    /,
    template: str = "ui/form_page.html",
    **context: Any,
) -> HttpResponse:
    """Show a form. Once it is valid, `act` calls the service and gives the next address; a refusal is shown on it."""
    if form.is_valid():
        try:
            return redirect(act())
        except Refused as refusal:
            form.add_error(None, str(refusal))
    return render(request, template, {"form": form, **context})


def confirmation_page(request: HttpRequest, act: Callable[[], str], **context: Any) -> HttpResponse:
    return form_page(request, forms.Form(posted(request)), act, **context)
