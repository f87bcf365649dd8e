from celery import shared_task

from verification.models import VerificationReport
from verification.signing import signed_file_of


@shared_task
def sign_report(report_id: int) -> None:
    signed_file_of(VerificationReport.objects.get(pk=report_id))
