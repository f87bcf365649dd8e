from celery import shared_task
from django.utils import timezone

from oversight.editions.impact import study_if_needed
from oversight.models import Proposal
from reporting.tasks import LOST_AFTER, queue


@shared_task
def study_impact(proposal_id: int, revision: int) -> None:
    study_if_needed(proposal_id, revision)


@shared_task
def catch_up() -> None:
    waiting = Proposal.objects.filter(status=Proposal.Status.OPEN, impact__isnull=True)
    for pk, revision in waiting.filter(changed_at__lt=timezone.now() - LOST_AFTER).values_list("pk", "revision"):
        queue(study_impact, pk, revision)
