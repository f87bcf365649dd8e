"""Every filed report calculated again, on one worker and on two."""

from collections.abc import Iterator

from benchmarks.measures import Line, require, seconds
from benchmarks.servers import Installation, eventually
from config.celery import app
from oversight.integrity import Outcome
from oversight.integrity.workers import BATCH, check_batch, check_on_workers
from reporting.models import Filing


def recalculation(installation: Installation) -> Iterator[Line]:
    filed, sample = Filing.objects.count(), list(Filing.objects.values_list("version", flat=True)[:BATCH])

    def with_one_more_worker(count: int) -> float:
        installation.start_worker()
        eventually(lambda: len(app.control.ping() or ()) == count)
        # Each worker loads the law at its first task.
        for answer in [check_batch.delay(sample, "fr") for _ in range(4)]:
            answer.get()
        outcome = Outcome()
        taken = seconds(lambda: check_on_workers(outcome))
        require(outcome.counts["recalculations"] == filed and not outcome.problems, f"{outcome.problems[:3]}")
        return taken

    one, two = with_one_more_worker(1), with_one_more_worker(2)
    measured = f"× {one / two:.2f} ({one:.0f} s, then {two:.0f} s)"
    yield Line(
        f"Recalculating {filed:,} filed reports: two workers over one", measured, "at least × 1.7", one >= 1.7 * two
    )
