"""What holds for every operation: numbers, errors, language, pages and limits."""

import json
from datetime import UTC, datetime, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from api.v1.schemas import HEADING
from tests.api.attempts import PLANT
from tests.api.calling import errors_of, program_of
from tests.factories import make_establishment
from tests.reporting.samples import BOILER, make_report, tonnes

MANY_DIGITS = "12345678901.123456789012345678"


def with_bare_number(body):
    return json.dumps(body).replace(f'"{MANY_DIGITS}"', MANY_DIGITS)


def test_a_json_number_keeps_every_digit(program, report):
    source = {"name": "Kiln", "content": tonnes(MANY_DIGITS)}
    saved = program.json("add_source", report, body=with_bare_number(source))
    assert saved["content"]["inputs"]["CO2"] == MANY_DIGITS
    assert program.json("get_source_result", saved["id"])["gases"] == {"CO2": MANY_DIGITS}
    document = HEADING | {"sources": [tonnes(MANY_DIGITS) | {"name": "Kiln"}]}
    assert program.json("calculate", body=with_bare_number(document))["totals"]["gases"] == {"CO2": MANY_DIGITS}


def test_errors_name_each_field_in_the_language_asked(program, establishment):
    body = {"naics": "12", "nmae": "Typo"}
    assert errors_of(program("change_establishment", establishment, body=body)) == {"nmae": "There is no such field."}
    del body["nmae"]
    for options, language, message in (
        ({}, "en", "A NAICS code has 6 digits."),
        ({"headers": {"Accept-Language": "de, fr-CA;q=0.9, en;q=0.5"}}, "fr", "6 chiffres"),
        ({"headers": {"Accept-Language": ""}}, "fr", "6 chiffres"),
        ({"query": {"lang": "fr"}}, "fr", "6 chiffres"),
    ):
        response = program("change_establishment", establishment, body=body, **options)
        assert message in errors_of(response)["naics"]
        assert response.json()["message"].startswith("naics")
        assert response["Content-Language"] == language


def test_the_rules_of_the_browsers_forms_apply(program, establishment):
    swapped = PLANT | {"latitude": -72.5, "longitude": 46.3, "postal_code": "12345"}
    assert errors_of(program("add_establishment", body=swapped)).keys() == {"latitude", "longitude", "postal_code"}
    taken = PLANT | {"ministry_number": establishment.ministry_number}
    assert errors_of(program("add_establishment", body=taken)).keys() == {"ministry_number"}
    made = program.json("add_establishment", body=PLANT | {"latitude": 46.3432, "longitude": "-72.5421"})
    assert (made["neq"], made["latitude"]) == ("1100000000", "46.343200")
    assert program.json("change_establishment", made["id"], body=made | {"name": "New"}) == made | {"name": "New"}


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ("{", None),
        ("[]", None),
        ("null", None),
        ('{"name": "A", "name": "B"}', None),
        ('{"\\ud800": 1, "\\ud800": 2}', None),
        ('{"name": "A", "content": {"inputs": [{"Fuel": "\\u0000"}]}}', "content.inputs.1.Fuel"),
        ('{"name": "A", "content": {"fuel": "\\ud800"}}', "content.fuel"),
        ('{"name": "A", "content": {"name": "B"}}', "content.name"),
        ('{"name": "A", "content": ' + "[" * 30 + "]" * 30 + "}", "content" + ".1" * 20),
        ("[" * 100_000, None),
    ],
    ids=range(10),
)
def test_a_body_that_cannot_be_stored_is_refused_where_it_is_wrong(program, report, body, field):
    assert list(errors_of(program("add_source", report, body=body))) == [field]


def test_a_body_past_its_limit_or_of_another_type_is_refused(program, establishment):
    def status(**options):
        return program("change_establishment", establishment, **options).status_code

    assert status(body={"name": "x" * 1024 * 1024}) == 413
    assert status(body="name=Mill", content_type="application/x-www-form-urlencoded") == 415
    assert status(headers={"Transfer-Encoding": "chunked"}) == 411


def test_an_unknown_address_or_parameter_is_an_error_in_json(program):
    for method in ("GET", "POST", "OPTIONS"):
        assert program.client.generic(method, "/api/v1/reports").json()["code"] == "not_found"
    assert errors_of(program("list_reports", query={"yaer": 2023})).keys() == {"yaer"}
    assert errors_of(program("list_reports", query={"year": [2022, 2023]})).keys() == {"year"}
    assert program("get_report", 10**30).status_code == 404


def test_pages_give_every_row_once(program, organization):
    made = [make_establishment(organization).pk for _ in range(5)]
    pages = [program.json("list_establishments", query={"page_size": 2})]
    while pages[-1]["next"]:
        pages.append(program.client.get(pages[-1]["next"]).json())
    assert [[each["id"] for each in page["results"]] for page in pages] == [made[:2], made[2:4], made[4:]]
    assert errors_of(program("list_establishments", query={"page_size": 201})).keys() == {"page_size"}


def test_a_list_costs_the_same_queries_however_long(program, owner, establishment):
    def queries(report):
        with CaptureQueriesContext(connection) as captured:
            program.json("list_reports")
            for name in ("list_sources", "list_events"):
                program.json(name, report)
        return len(captured)

    short = queries(make_report(owner, establishment, 2020, {"Boiler": BOILER}))
    assert queries(make_report(owner, establishment, 2021, {f"Boiler {n}": BOILER for n in range(4)})) == short


def test_each_token_has_its_allowance_for_each_minute(program, owner, report, settings, monkeypatch):
    settings.API_UNITS_A_MINUTE, now = 12, datetime.now(UTC).replace(second=45)
    monkeypatch.setattr(timezone, "now", lambda: now)
    assert program("get_result", report)["RateLimit-Remaining"] == "2"
    refused = program("get_result", report)
    assert (refused.status_code, refused["Retry-After"], refused.json()["code"]) == (429, "15", "throttled")
    assert [program("get_token").status_code for _ in range(3)] == [200, 200, 429]
    assert program_of(owner)("get_token").status_code == 200
    now += timedelta(seconds=15)
    assert program("get_token")["RateLimit-Remaining"] == "11"
