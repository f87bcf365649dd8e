from celery import shared_task

from oversight.editions.impact import study_if_needed


@shared_task
def study_impact(proposal_id: int, revision: int) -> None:
    study_if_needed(proposal_id, revision)
