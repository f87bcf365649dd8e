"""Records in the audit trail each page and download of the ministry's site that may show confidential data."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.db import models
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils.translation import gettext_lazy as _

from accounts import audit
from accounts.access import signed_in
from accounts.models import Organization
from reporting.models import Report

READ = audit.Action("staff.read", _("Confidential data read by the ministry"))
# The beginnings of the names of routes that show nothing of an emitter's. Any other is recorded, a new one included.
# An edition's page records itself once it shows an impact.
OPEN_ROUTES = ("jsi18n", "logout", "password_change", "app_list", "accounts_user_", "oversight_proposal_")
# The ways from what is read to its report.
LINKS = ("report", "version", "filing", "engagement")
LONGEST_ADDRESS = 500
SHOWN = "declara.shown"


def shows(request: HttpRequest, shown: models.Model) -> None:
    """Names the object of this page, so that the event says whose data it was."""
    request.META[SHOWN] = shown


def recorded(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    """If the event cannot be written, the page is not sent."""

    @wraps(view)
    def with_record(request: HttpRequest, *arguments: Any, **options: Any) -> HttpResponseBase:
        response = view(request, *arguments, **options)
        name = (request.resolver_match.url_name or "") if request.resolver_match else ""
        if response.status_code == 200 and not name.startswith(OPEN_ROUTES):
            record(request, request.META.get(SHOWN))
        return response

    return with_record


def record(request: HttpRequest, shown: models.Model | None) -> None:
    """The subject is the reader: a report's own trail is shown to its emitter, who is not told of an audit."""
    reader, report = signed_in(request), report_of(shown)
    details = {"address": request.get_full_path()[:LONGEST_ADDRESS]}
    details |= {key: audit.subject_key(each) for key, each in (("shown", shown), ("report", report)) if each}
    owner = shown if isinstance(shown, Organization) else getattr(report or shown, "organization", None)
    audit.record(reader, READ, reader, owner, **details)


def report_of(shown: models.Model | None) -> Report | None:
    if shown is None or isinstance(shown, Report):
        return shown
    parents = [field.name for field in shown._meta.fields if field.is_relation and field.name in LINKS]
    return report_of(getattr(shown, parents[0])) if parents else None
