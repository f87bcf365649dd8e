"""The audit trail: each seal, each link, and its end."""

from collections.abc import Iterable

from django.db import connection
from django.utils.translation import gettext as _

from accounts.audit import seal
from accounts.models import AuditEvent
from oversight.integrity.outcome import Outcome

TRAIL = AuditEvent._meta.label_lower


def check(outcome: Outcome, known_heads: Iterable[str]) -> None:
    """A chain that is cut short, or sealed anew, is sound in itself. Only what is known from outside shows it."""
    issued, unseen, last = last_number_issued(), set(filter(None, known_heads)), 0
    for event in AuditEvent.objects.order_by("pk").iterator():
        if seal(event) != event.digest:
            outcome.add("event_changed", event, _("This event no longer matches its digest."))
        if event.previous_digest != outcome.head:
            outcome.add("chain_broken", event, _("The event before this one was removed or replaced."))
        unseen.discard(event.digest)
        outcome.head, last = event.digest, event.pk
        outcome.counts["events"] += 1
    if issued > last:
        message = _("The trail ends at event %(last)s, but event %(issued)s was written.")
        outcome.add("chain_cut", TRAIL, message % {"last": last, "issued": issued})
    for digest in sorted(unseen):
        message = _("The event with digest %(digest)s is gone: the trail was cut short or rewritten.")
        outcome.add("chain_cut", TRAIL, message % {"digest": digest})


def last_number_issued() -> int:
    """Only SQLite knows: PostgreSQL also spends numbers on transactions that are rolled back."""
    if connection.vendor != "sqlite":
        return 0
    with connection.cursor() as cursor:
        cursor.execute("SELECT seq FROM sqlite_sequence WHERE name = %s", [AuditEvent._meta.db_table])
        return int((cursor.fetchone() or [0])[0])
