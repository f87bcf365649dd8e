"""Requests generated from the OpenAPI description, sent to the application in this process."""

import os
from collections import Counter

import pytest
import schemathesis
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from django.urls import reverse
from drf_spectacular.drainage import GENERATOR_STATS
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.validation import validate_schema
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error

from api.v1 import OPERATIONS
from tests.api.attempts import ATTEMPTS
from tests.api.calling import BY_NAME, address, program_of
from tests.routes import Tenant

EXAMPLES = int(os.environ.get("DECLARA_FUZZ_EXAMPLES", "4"))
TAKING_INPUT = [each for each in ATTEMPTS if BY_NAME[each.operation].takes or BY_NAME[each.operation].query]


@pytest.fixture
def application(db, settings):
    """As under Django's own test client, a request must not close the test's connection."""
    settings.ALLOWED_HOSTS, settings.API_UNITS_A_MINUTE = ["localhost"], 10**9
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield get_wsgi_application()
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def test_the_description_is_valid_complete_and_in_both_languages(client):
    GENERATOR_STATS.reset()
    SchemaGenerator().get_schema(public=True)
    assert not GENERATOR_STATS
    for language, summary in (("fr", "Ouvrir une déclaration"), ("en", "Open a report")):
        description = client.get(reverse("api:schema"), {"lang": language}).json()
        assert description["paths"]["/api/v1/reports/"]["post"]["summary"] == summary
    validate_schema(description)
    assert sum(map(len, description["paths"].values())) == len(OPERATIONS)


def test_no_generated_request_is_a_server_error(application):
    schema, statuses = schemathesis.openapi.from_wsgi(reverse("api:schema"), application), Counter()
    tenant = Tenant()
    secret = program_of(tenant.owner).secret
    for attempt in TAKING_INPUT:
        with transaction.atomic():
            fuzz(schema.find_operation_by_id(attempt.operation), attempt, tenant, secret, statuses)
            transaction.set_rollback(True)
        tenant.made.clear()
        vars(tenant).pop("unit", None)
    # Real objects and a real token took the requests past the door.
    assert statuses.keys() >= {200, 201, 400}
    # Some negative cases spoil the token itself.
    assert statuses[401] < statuses.total() / 5


def fuzz(operation, attempt, tenant, secret, statuses):
    target = attempt.target(tenant)
    real = address(BY_NAME[attempt.operation], target if isinstance(target, tuple) else (target,)).split("/")
    place = {part[1:-1]: value for part, value in zip(operation.path.split("/"), real, strict=True) if "{" in part}

    @settings(max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(st.one_of([operation.as_strategy(generation_mode=mode) for mode in GenerationMode]))
    def send(case):
        case.path_parameters = place
        response = case.call(headers={"Authorization": f"Bearer {secret}"})
        statuses[response.status_code] += 1
        case.validate_response(response, checks=[not_a_server_error])

    send()
