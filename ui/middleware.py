from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseNotAllowed
from django.utils import translation


class FrenchByDefaultMiddleware:
    """Pages are in French until the visitor asks for English, whatever the browser prefers."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        asked = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME, "")
        language = asked if asked in dict(settings.LANGUAGES) else settings.LANGUAGE_CODE
        with translation.override(language):
            response = self.get_response(request)
        response.headers.setdefault("Content-Language", language)
        return response


class PagesMiddleware:
    """What holds for every page, so that no view can forget it."""

    # A form's view would take any other method for a GET.
    METHODS = ("GET", "HEAD", "POST")

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.method not in self.METHODS and not request.path_info.startswith("/api/"):
            return HttpResponseNotAllowed(self.METHODS)
        response = self.get_response(request)
        # Some proxies keep whatever ends in .pdf or .csv, and hand it to the next visitor, unless they are told not to.
        is_download = response.get("Content-Disposition", "").startswith("attachment")
        response.headers.setdefault("Cache-Control", "private, no-store" if is_download else "private")
        return response
