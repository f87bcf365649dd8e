from datetime import date
from decimal import Decimal

import pytest
from django.db import IntegrityError, connection, transaction

from accounts import audit
from accounts.frozen import digest_of, frozen_tables
from accounts.models import AuditEvent

TESTED = audit.Action("test.happened", "Something happened")


def test_each_event_seals_the_one_before_and_survives_storage(organization, owner):
    audit.record(owner, TESTED, organization, organization, tonnes=Decimal("1.50"), day=date(2020, 1, 2), ratio=0.1)
    audit.record(None, TESTED, owner, None, nested={"é": [1, None, True], "a": "z"})
    second, first = AuditEvent.objects.all()
    assert first.details == {"tonnes": "1.50", "day": "2020-01-02", "ratio": "0.1"}
    assert (first.previous_digest, second.previous_digest) == ("", first.digest)
    assert [audit.seal(first), audit.seal(second)] == [first.digest, second.digest]
    assert list(audit.trail(organization)) == [first]


@pytest.mark.parametrize(
    ("field", "value"),
    [("actor_id", None), ("action", "x"), ("organization_id", None), ("subject", "x"), ("details", {"a": 1})],
)
def test_the_seal_covers_what_the_event_says(organization, owner, field, value):
    event = audit.record(owner, TESTED, organization, organization)
    setattr(event, field, value)
    assert audit.seal(event) != event.digest


@pytest.mark.parametrize(
    "statement", ["UPDATE accounts_auditevent SET action = 'x'", "DELETE FROM accounts_auditevent"]
)
def test_the_database_refuses_to_change_an_event(organization, owner, statement):
    audit.record(owner, TESTED, organization, organization)
    with pytest.raises(IntegrityError, match="is frozen"), transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(statement)
    assert AuditEvent.objects.get().action == TESTED.code


def test_every_frozen_model_has_its_triggers(db):
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT tgrelid::regclass::text FROM pg_trigger WHERE tgname = 'frozen'")
        else:
            cursor.execute("SELECT tbl_name FROM sqlite_master WHERE type = 'trigger'")
        guarded = {table for (table,) in cursor.fetchall()}
    assert guarded == set(frozen_tables("default")) >= {"accounts_auditevent", "reporting_version"}


def test_a_digest_ignores_key_order_and_nothing_else():
    assert digest_of({"a": "1.0", "b": "é"}) == digest_of({"b": "é", "a": "1.0"}) != digest_of({"a": "1.00", "b": "é"})
    assert digest_of({}) == "44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a"
