import hashlib

from celery import shared_task
from django.conf import settings
from django.core.files.base import ContentFile
from django.db import transaction

from accounts.changes import locked
from oversight.models import Notice, NoticeFile
from ui.pdf import render_pdf


def file_of(notice: Notice) -> NoticeFile:
    """Drawn once, by whoever asks first: the worker, or a download."""
    if drawn := NoticeFile.objects.filter(notice=notice).first():
        return drawn
    context = {"notice": notice, "is_production": settings.PRODUCTION}
    content = render_pdf("oversight/acts/notice_pdf.html", context, notice.language)
    with transaction.atomic():
        locked(notice)
        return NoticeFile.objects.filter(notice=notice).first() or NoticeFile.objects.create(
            notice=notice,
            file=ContentFile(content, name=f"{notice.reference}.pdf"),
            digest=hashlib.sha256(content).hexdigest(),
        )


@shared_task
def draw_notice(notice_id: int) -> None:
    file_of(Notice.objects.get(pk=notice_id))
