"""Tells a suspended body, and the clients that wait for it."""

from collections.abc import Iterator

from django.http import HttpRequest
from django.utils import timezone

from accounts import access
from accounts.models import Organization
from reporting.models import Report
from ui.navigation import Panel
from verification.models import Suspension
from verification.models.engagements import LIVE


def home_panels(request: HttpRequest) -> Iterator[Panel]:
    own = access.permitted(access.signed_in(request), Organization)
    for suspension in Suspension.objects.in_force(timezone.localdate()).filter(body__in=own).select_related("body"):
        yield Panel("verification/suspension.html", {"suspension": suspension, "is_own": True})


def report_panels(request: HttpRequest, report: Report) -> Iterator[Panel]:
    bodies = report.engagements.filter(status__in=LIVE).values("body")
    for suspension in Suspension.objects.in_force(timezone.localdate()).filter(body__in=bodies).select_related("body"):
        yield Panel("verification/suspension.html", {"suspension": suspension, "is_own": False})
