"""The page for a request that failed. Where the database was out of reach, it holds the form to send again."""

import sys

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _
from django.views.defaults import server_error

RETRY_AFTER_SECONDS = 30


def failure(request: HttpRequest) -> HttpResponse:
    if not isinstance(sys.exception(), OperationalError | InterfaceError):
        return server_error(request)
    response: HttpResponse
    if request.path.startswith("/api/"):
        message = _("The service is briefly unavailable. Try again in a moment.")
        response = JsonResponse({"code": "unavailable", "message": message, "errors": []})
    else:
        # No request is passed: the usual page frame would read the user from the database.
        response = HttpResponse(render_to_string("ui/outage.html", form_of(request)))
    response.status_code, response["Retry-After"] = 503, RETRY_AFTER_SECONDS
    add_never_cache_headers(response)
    return response


def form_of(request: HttpRequest) -> dict[str, object]:
    # A password is never written back into a page.
    if request.method != "POST" or any("password" in name for name in request.POST):
        return {}
    fields = [(name, value) for name, values in request.POST.lists() for value in values]
    return {"fields": fields, "had_files": bool(request.FILES)}
