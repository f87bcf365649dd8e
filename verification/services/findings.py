"""The team's findings, and the exchange with the emitter about each."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts import access, audit
from accounts.changes import save_values
from accounts.errors import Refused
from accounts.models import User
from reporting.models import Version
from verification.models import Engagement, Finding, FindingMessage
from verification.services.changes import advance, hold, note_work, record, require_under_way

FINDING_FIELDS = ["source", "kind", "tonnes", "description"]

RAISED = audit.Action("finding.raised", _("Finding raised"))
ANSWERED = audit.Action("finding.answered", _("Message added to a finding"))
CLOSED = audit.Action("finding.closed", _("Finding closed"))
REOPENED = audit.Action("finding.reopened", _("Finding reopened"))


def version_under_verification(engagement: Engagement) -> Version:
    if engagement.version is None:
        raise Refused(gettext("The emitter has not sent a version yet."))
    return engagement.version


def source_names(version: Version) -> list[str]:
    return [source["name"] for source in version.document["sources"]]


@transaction.atomic
def raise_finding(user: User, engagement: Engagement, **values: Any) -> Finding:
    hold(user, engagement, "verify_engagement")
    version = version_under_verification(engagement)
    if values.get("source") and values["source"] not in source_names(version):
        raise Refused(gettext("The version under verification has no source of that name."))
    finding = Finding(engagement=engagement, number=engagement.findings.count() + 1, version=version, raised_by=user)
    save_values(finding, values, FINDING_FIELDS)
    note_work(user, engagement)
    advance(engagement, voids_conclusion=True)
    record(user, RAISED, engagement, ("answer_engagement",), finding=finding.number, tonnes=finding.tonnes)
    return finding


@transaction.atomic
def answer_finding(user: User, finding: Finding, text: str) -> FindingMessage:
    """For the emitter or the team."""
    engagement = finding.engagement
    from_emitter = access.may(user, "answer_engagement", engagement)
    hold(user, engagement, "answer_engagement" if from_emitter else "verify_engagement")
    require_under_way(engagement)
    message = _write(user, finding, text, from_emitter=from_emitter)
    advance(engagement)
    other_side = "verify_engagement" if from_emitter else "answer_engagement"
    record(user, ANSWERED, engagement, (other_side,), finding=finding.number)
    return message


@transaction.atomic
def close_finding(user: User, finding: Finding, status: str, text: str) -> None:
    """An error that the emitter leaves as it is stays open, and counts towards materiality."""
    engagement = finding.engagement
    hold(user, engagement, "verify_engagement")
    finding.refresh_from_db()
    if not finding.is_open:
        raise Refused(gettext("This finding is already closed."))
    if status not in (Finding.Status.CORRECTED, Finding.Status.EXPLAINED):
        raise Refused(gettext("A finding is closed as corrected, or as needing no correction."))
    if status == Finding.Status.CORRECTED and engagement.version_id == finding.version_id:
        raise Refused(gettext("The emitter has sent no new version since this finding, so it is not corrected."))
    finding.status, finding.closed_in_id = status, engagement.version_id
    _change_status(user, engagement, finding, text, CLOSED)


@transaction.atomic
def reopen_finding(user: User, finding: Finding, text: str) -> None:
    engagement = finding.engagement
    hold(user, engagement, "verify_engagement")
    finding.refresh_from_db()
    if finding.is_open:
        raise Refused(gettext("This finding is already open."))
    finding.status, finding.closed_in = Finding.Status.OPEN, None
    _change_status(user, engagement, finding, text, REOPENED)


def _change_status(user: User, engagement: Engagement, finding: Finding, text: str, action: audit.Action) -> None:
    _write(user, finding, text, from_emitter=False, new_status=finding.status)
    finding.save()
    advance(engagement, voids_conclusion=True)
    record(user, action, engagement, ("answer_engagement",), finding=finding.number, status=finding.status)


def _write(user: User, finding: Finding, text: str, from_emitter: bool, new_status: str = "") -> FindingMessage:
    message = FindingMessage(finding=finding, author=user, from_emitter=from_emitter, new_status=new_status)
    save_values(message, {"text": text.strip()}, ["text"])
    if not from_emitter:
        note_work(user, finding.engagement)
    return message
