"""The path's tasks on a real Celery worker, through Redis and PostgreSQL."""

import os
import subprocess
import sys
import uuid
from urllib.parse import urlsplit

import pytest
from django.conf import settings
from django.db import connection
from django.db.models import F
from redis import Redis

from benchmarks.servers import PATIENCE, eventually
from config.celery import app
from reporting.models import Receipt, Report
from tests.reporting.samples import BOILER, file, make_report
from tests.verification.stages import Case
from verification.models import SignedFile

pytestmark = [
    pytest.mark.worker,
    pytest.mark.skipif(
        not (settings.REDIS_URL and connection.vendor == "postgresql"), reason="needs DATABASE_URL and REDIS_URL"
    ),
]


@pytest.fixture
def start_worker(transactional_db, monkeypatch):
    """Tasks go to a queue of their own, and wait there until the test starts a worker."""
    queue, workers = f"declara-test-{uuid.uuid4().hex}", []
    monkeypatch.setitem(app.conf, "CELERY_TASK_ALWAYS_EAGER", False)
    monkeypatch.setattr(app.amqp, "router", app.amqp.Router())
    monkeypatch.setattr(app.amqp.router, "routes", [lambda *task, **options: {"queue": queue}])
    database = urlsplit(os.environ["DATABASE_URL"])._replace(path=f"/{connection.settings_dict['NAME']}").geturl()
    environment = os.environ | {
        "DJANGO_SETTINGS_MODULE": "config.settings",
        "DATABASE_URL": database,
        "DECLARA_QUEUE": queue,
    }

    def start():
        command = [sys.executable, "-m", "celery", "--app", "config.celery", "worker", "--concurrency", "1"]
        quiet = ["--without-gossip", "--without-mingle", "--hostname", queue]
        workers.append(subprocess.Popen([*command, *quiet], cwd=settings.BASE_DIR, env=environment))
        return workers[-1]

    yield start
    for worker in workers:
        worker.terminate()
        worker.wait(PATIENCE)
    Redis.from_url(settings.REDIS_URL).delete(queue, f"_kombu.binding.{queue}", f"_kombu.binding.{queue}-background")


def test_the_worker_calculates_draws_the_receipt_and_signs(start_worker, owner, establishment):
    draft = make_report(owner, establishment, year=2024)
    verified = make_report(owner, establishment, sources={"Boiler": BOILER}, subject_to_verification=True)
    Case(owner, verified).reach("issued")
    file(owner, verified)
    calculated = Report.objects.filter(pk=draft.pk, result_revision=F("revision"))
    assert [rows.exists() for rows in (calculated, Receipt.objects, SignedFile.objects)] == [False] * 3

    start_worker()
    eventually(lambda: calculated.exists() and Receipt.objects.exists() and SignedFile.objects.exists())
    assert calculated.get().result["totals"]["co2e"] == "16802"
    with SignedFile.objects.get().file as signed:
        verdict = subprocess.run(["pdfsig", "-no-ocsp", signed.path], capture_output=True, text=True).stdout
    assert "Signature is Valid" in verdict
