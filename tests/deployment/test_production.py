import json
import logging
import subprocess
import sys
from decimal import Decimal

import pytest
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.urls import reverse
from environ import Env

from config.environment import public_address
from config.logs import OURS, JsonFormatter
from reporting import tasks
from tests.deployment.installed import PACKAGES

FIGURE = "9214.75"


def python(*arguments, **environment):
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=settings.BASE_DIR, env=environment, capture_output=True, text=True)


def test_the_deployment_checks_find_nothing(production):
    checked = python("manage.py", "check", "--deploy", "--fail-level", "DEBUG", **production)
    assert (checked.returncode, checked.stderr) == (0, "")
    assert "(0 silenced)" in checked.stdout


@pytest.mark.parametrize("name", ["SECRET_KEY", "DECLARA_SITE_URL", "EMAIL_URL"])
def test_production_does_not_start_without(production, name):
    assert f"Set the {name}" in python("-m", "config.settings", **production | {name: ""}).stderr


@pytest.mark.parametrize("address", ["http://declara.example.test", "declara.example.test", "https://example.test/x"])
def test_the_public_address_is_a_whole_https_site(monkeypatch, address):
    monkeypatch.setenv("DECLARA_SITE_URL", address)
    with pytest.raises(ImproperlyConfigured):
        public_address(Env())


def test_a_probe_needs_neither_https_nor_the_public_name(client, db, settings):
    settings.SECURE_SSL_REDIRECT = True
    assert [client.get(path, headers={"Host": "192.0.2.1"}).status_code for path in ("/healthz", "/")] == [200, 400]


@pytest.fixture
def logged(caplog):
    """The lines that production would write. Libraries' own words do hold the figure, so there is one to withhold."""
    caplog.set_level(logging.INFO)

    def entries():
        lines = [JsonFormatter().format(record) for record in caplog.records]
        assert FIGURE in caplog.text
        assert FIGURE not in "".join(lines)
        return [json.loads(line) for line in lines]

    return entries


def fail(*arguments, **options):
    try:
        raise KeyError(FIGURE)
    except KeyError as error:
        raise ValueError(f"Cannot use {FIGURE}") from error


def test_a_failed_page_is_traced_to_its_user_route_and_line_with_no_figure(client, owner, logged, monkeypatch):
    monkeypatch.setattr("accounts.access.load", fail)
    client.force_login(owner)
    client.raise_request_exception = False
    response = client.post(reverse("accounts:organization_edit", args=[7], query={"q": FIGURE}), {"Fuel": FIGURE})
    error, request = logged()
    assert error["request"] == request["request"] == response["X-Request-ID"]
    assert [request[name] for name in ("route", "ids", "user", "status")] == [
        "accounts:organization_edit",
        {"pk": 7},
        owner.pk,
        500,
    ]
    assert [cause["type"] for cause in error["errors"]] == ["builtins.ValueError", "builtins.KeyError"]
    assert error["errors"][0]["stack"][-2].startswith("accounts/views/organizations.py:")


def test_a_failed_task_is_named_with_no_figure(logged, monkeypatch):
    monkeypatch.setattr(tasks, "send_reminders", fail)
    tasks.remind.apply(throw=False)
    (entry,) = logged()
    assert (entry["level"], entry["task"]) == ("ERROR", "reporting.tasks.remind")


def test_our_messages_keep_their_ids_and_a_librarys_keep_only_their_words(logged):
    logging.getLogger("reporting.calculation").error("Report %s gave %s", 12, Decimal(FIGURE))
    logging.getLogger("a_library").error("Bad value %r: %s", FIGURE, ValueError(FIGURE))
    logging.getLogger("a_library").error(f"Bad value {FIGURE}")
    assert [entry["message"] for entry in logged()] == ["Report 12 gave …", "Bad value …: ValueError", "Bad value …"]
    assert set(PACKAGES) == OURS
