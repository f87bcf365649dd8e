"""No Docker engine is needed: the file is validated, and its commands are run as plain processes."""

import json
import os
import re
import subprocess
import sys
import uuid
from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest
import yaml
from django.conf import settings
from django.db import connection
from redis import Redis

from benchmarks.servers import free_port
from config.celery import app
from reporting.tasks import calculate_report, draw_receipt
from tests.deployment.installed import get, running, wait_for

COMPOSE = settings.BASE_DIR / "docker-compose.yml"
SERVICES = yaml.safe_load(COMPOSE.read_text())["services"]
DOCKERFILE = (settings.BASE_DIR / "Dockerfile").read_text()


def test_the_file_follows_the_compose_specification():
    subprocess.run([sys.executable, "-m", "check_jsonschema", "--builtin-schema", "compose-spec", COMPOSE], check=True)


def test_no_service_runs_as_root_or_unwatched_and_no_secret_has_a_default():
    image_user = re.findall(r"^USER (\S+)", DOCKERFILE, re.MULTILINE)[-1]
    for name, service in SERVICES.items():
        assert (service["user"] if "image" in service else image_user) not in ("root", "0")
        assert name == "migrate" or service["healthcheck"]["test"]
        assert all(port.startswith("127.0.0.1:") for port in service.get("ports", ()))
        for variable, value in service.get("environment", {}).items():
            if re.search("SECRET|PASSWORD|DATABASE_URL|EMAIL_URL", variable):
                assert re.search(r"\$\{\w+:\?\}", value), variable
    assert f"CMD {json.dumps(SERVICES['web']['command'])}" in DOCKERFILE


def test_a_receipt_waits_in_the_background_and_a_calculation_does_not():
    app.loader.import_default_modules()
    assert settings.CELERY_TASK_ROUTES.keys() <= app.tasks.keys()
    queues = [app.amqp.router.route({}, task.name)["queue"].name for task in (draw_receipt, calculate_report)]
    assert queues == [settings.BACKGROUND_QUEUE, settings.CELERY_TASK_DEFAULT_QUEUE]
    assert command_of("background", settings.CELERY_TASK_DEFAULT_QUEUE)[-2:] == ["--queues", queues[0]]


def command_of(name, queue):
    return [word.replace("${DECLARA_QUEUE:-declara}", queue) for word in SERVICES[name]["command"]]


def is_healthy(name, **options):
    kind, *command = SERVICES[name]["healthcheck"]["test"]
    if kind == "CMD-SHELL":
        command = ["sh", "-c", command[0].replace("$$", "$")]
    return subprocess.run(command, capture_output=True, **options).returncode == 0


@pytest.mark.worker
@pytest.mark.skipif(
    not (settings.REDIS_URL and connection.vendor == "postgresql"), reason="needs DATABASE_URL and REDIS_URL"
)
def test_its_commands_make_a_healthy_production_installation(transactional_db, installed, production, tmp_path):
    port, queue, log = free_port(), f"declara-test-{uuid.uuid4().hex}", tmp_path / "log"
    database = urlsplit(os.environ["DATABASE_URL"])._replace(path=f"/{connection.settings_dict['NAME']}").geturl()
    own = {"DATABASE_URL": database, "REDIS_URL": settings.REDIS_URL, "DECLARA_QUEUE": queue, "PORT": str(port)}
    few = {"WEB_CONCURRENCY": "1", "DECLARA_WORKERS": "1"}
    options = {"cwd": tmp_path, "env": installed.environment(**production, **own, **few)}
    assert not is_healthy("web", **options)
    assert not is_healthy("beat", **options)
    subprocess.run(SERVICES["migrate"]["command"], check=True, **options)

    with ExitStack() as stack:
        for each in (queue, f"{queue}-background"):
            stack.callback(Redis.from_url(settings.REDIS_URL).delete, each, f"_kombu.binding.{each}")
        output = stack.enter_context(log.open("a"))
        started = {
            name: stack.enter_context(running(command_of(name, queue), stdout=output, stderr=output, **options))
            for name in ("web", "worker", "background", "beat")
        }
        for name, process in started.items():
            wait_for(lambda name=name: is_healthy(name, **options), process)

        site = {"Host": "declara.example.test"}
        assert get(port, "/", site)[1]["Location"] == "https://declara.example.test/"
        proxied = site | {"X-Forwarded-Proto": "https", "X-Forwarded-For": "192.0.2.1"}
        status, headers, page = get(port, "/accounts/login/", proxied)
        assert (status, "Mot de passe oublié" in page, "Secure" in headers["Set-Cookie"]) == (200, True, True)
        assert get(port, "/static/ui/declara.css", proxied)[0] == 200
        assert get(port, "/join/secret-link/", proxied)[0] == 404
        for each in (queue, f"{queue}-background"):
            send = ["celery", "--broker", settings.REDIS_URL, "call", "reporting.tasks.remind", "--queue", each]
            subprocess.run(send, check=True, **options)
        wait_for(lambda: log.read_text().count("succeeded") >= 2, started["worker"])

    # Celery warns a root user, and says goodbye, in plain text.
    entries = [json.loads(line) for line in log.read_text().splitlines() if line.startswith("{")]
    assert {"account_login", "accounts:invitation"} <= {entry.get("route") for entry in entries}
    assert "reporting.tasks.remind" in {entry.get("task") for entry in entries}
    assert [entry for entry in entries if entry["level"] == "ERROR"] == []
    assert "secret-link" not in log.read_text()
