"""What a verification report says of things that may change later, kept as JSON on the day of issue."""

import json
from datetime import date, datetime
from typing import Any

from django.core.serializers.json import DjangoJSONEncoder
from django.utils import timezone

from reporting.models import Version
from verification.independence import Circumstance, Seat
from verification.materiality import materiality
from verification.models import Accreditation, Engagement, Fact, Finding
from verification.teams import Member, Team

BODY_FIELDS = ("name", "neq", "address", "phone", "email", "is_fictional")
ACCREDITATION_FIELDS = ("accreditor", "number", "sectors", "starts_on", "ends_on")


def contents_of(engagement: Engagement, team: Team, accreditation: Accreditation, version: Version) -> dict[str, Any]:
    findings = list(engagement.findings.prefetch_related("messages"))
    numbers = dict(engagement.sent_versions.values_list("version", "version__number"))
    errors = materiality(findings, version.result)
    contents = {
        "body": {name: getattr(engagement.body, name) for name in BODY_FIELDS},
        "accreditation": {name: getattr(accreditation, name) for name in ACCREDITATION_FIELDS},
        "accepted_on": _day(engagement.accepted_at),
        "window_starts_on": team.window_start,
        "team": [_member(member) for member in team.members],
        "findings": [_finding(finding, numbers) for finding in findings],
        "materiality": {"errors": f"{errors.errors:f}", "threshold": f"{errors.threshold:f}"},
    }
    return json.loads(json.dumps(contents, cls=DjangoJSONEncoder))


def readable(contents: dict[str, Any]) -> dict[str, Any]:
    """The contents for a template: dates as dates, and codes with their labels."""
    shown = json.loads(json.dumps(contents), object_hook=_with_dates)
    for member in shown["team"]:
        member["seat"] = Seat(member["seat"])
        for fact in member["facts"]:
            fact["circumstance"] = Circumstance(**fact["circumstance"])
    for finding in shown["findings"]:
        finding["kind"], finding["status"] = Finding.Kind(finding["kind"]), Finding.Status(finding["status"])
    return shown


def _with_dates(entry: dict[str, Any]) -> dict[str, Any]:
    return entry | {key: date.fromisoformat(value) for key, value in entry.items() if key.endswith("_on") and value}


def _day(moment: datetime | None) -> date | None:
    return timezone.localdate(moment) if moment else None


def _member(member: Member) -> dict[str, Any]:
    return {
        "name": str(member.person),
        "email": member.person.email,
        "seat": member.seat,
        "is_seated": member.is_seated,
        "declared_on": _day(member.declared_at),
        "facts": [_fact(fact) for fact in member.facts],
    }


def _fact(fact: Fact) -> dict[str, Any]:
    return {
        "circumstance": vars(fact.circumstance),
        "description": fact.description,
        "withdrawn_on": _day(fact.withdrawal.withdrawn_at) if fact.is_withdrawn else None,
        "withdrawal_reason": fact.withdrawal.reason if fact.is_withdrawn else "",
    }


def _finding(finding: Finding, version_numbers: dict[int, int]) -> dict[str, Any]:
    decisions = [message.text for message in finding.messages.all() if message.new_status]
    return {
        "number": finding.number,
        "source": finding.source,
        "kind": finding.kind,
        "tonnes": finding.tonnes,
        "description": finding.description,
        "status": finding.status,
        "raised_in": version_numbers[finding.version_id],
        "closed_in": version_numbers[finding.closed_in_id] if finding.closed_in_id else None,
        "resolution": "" if finding.is_open else decisions[-1],
    }
