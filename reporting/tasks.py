"""Idempotent tasks. None is needed for correctness: a page that waits too long does the work itself."""

import logging
from datetime import timedelta
from typing import Any

from celery import shared_task
from django.db import transaction
from django.db.models import F
from django.utils import timezone
from kombu.exceptions import OperationalError
from kombu.pools import producers

from reporting.calculation import calculate_draft
from reporting.models import Filing, Report
from reporting.receipts import receipt_of
from reporting.reminders import send_reminders
from reporting.uploads import read_upload

# Kombu's default is to keep trying for 6 seconds, while the user waits for their page.
NO_WAITING = {"max_retries": 0, "socket_connect_timeout": 2}
# A task that has given nothing after this long is taken as lost, and sent again.
LOST_AFTER = timedelta(minutes=3)

logger = logging.getLogger(__name__)


@shared_task
def calculate_report(report_id: int, revision: int) -> None:
    if report := Report.objects.defer("result").filter(pk=report_id, revision=revision).first():
        calculate_draft(report)


@shared_task
def draw_receipt(filing_id: int) -> None:
    receipt_of(Filing.objects.select_related("version").get(pk=filing_id))


@shared_task
def read_uploaded_file(upload_id: int, attempt: int) -> None:
    read_upload(upload_id, attempt)


@shared_task
def remind() -> None:
    send_reminders()


@shared_task
def catch_up() -> None:
    """Sends again what a killed worker or an emptied broker lost: the database says what is still to do."""
    long_ago = timezone.now() - LOST_AFTER
    waiting = Report.objects.filter(changed_at__lt=long_ago).exclude(result_revision=F("revision"))
    for pk, revision in waiting.values_list("pk", "revision"):
        queue(calculate_report, pk, revision)
    for pk in Filing.objects.filter(receipt=None, filed_at__lt=long_ago).values_list("pk", flat=True):
        queue(draw_receipt, pk)


def queue(task: Any, *arguments: int) -> None:
    """Send a task once the transaction commits; run it here if the broker does not answer."""

    def send() -> None:
        try:
            with producers[task.app.connection_for_write(transport_options=NO_WAITING)].acquire(block=True) as producer:
                task.apply_async(arguments, retry=False, producer=producer)
        except OperationalError:
            logger.warning("The broker does not answer: running %s in this process", task.name)
            task.apply(arguments)

    transaction.on_commit(send)
