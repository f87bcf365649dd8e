"""Rows, read and written as the applied migrations describe them, with no signal, default or timestamp of today's."""

import json
from base64 import b64encode
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader

from accounts.models import AuditEvent

Model = type[models.Model]
Migration = tuple[str, str]
ROWS_AT_ONCE = 50


def applied_migrations() -> set[Migration]:
    return set(MigrationLoader(connection).applied_migrations)


def unknown(migrations: set[Migration]) -> list[str]:
    return sorted(".".join(each) for each in migrations - MigrationLoader(None).disk_migrations.keys())


def models_after(migrations: set[Migration]) -> dict[str, Model]:
    """By table."""
    state = MigrationLoader(None).project_state(sorted(migrations))
    every = state.apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in every if model._meta.managed and not model._meta.proxy}


def fields_of(model: Model) -> dict[str, Any]:
    return {field.attname: field for field in model._meta.concrete_fields}


def rows_of(model: Model) -> Iterator[tuple[Any, ...]]:
    return model._base_manager.order_by("pk").values_list(*fields_of(model)).iterator(ROWS_AT_ONCE)


def line_of(row: tuple[Any, ...]) -> bytes:
    # Django's own encoder would round times to the millisecond, and so break the trail's seals.
    def spelled(value: Any) -> str:
        return b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)

    return json.dumps(row, default=spelled, ensure_ascii=False).encode() + b"\n"


def insert(model: Model, columns: list[str], lines: Iterable[bytes]) -> None:
    fields, quote = [fields_of(model)[name] for name in columns], connection.ops.quote_name

    def prepared(field: Any, value: Any) -> Any:
        return None if value is None and field.null else field.get_db_prep_value(field.to_python(value), connection)

    names, marks = ", ".join(quote(field.column) for field in fields), ", ".join(["%s"] * len(fields))
    rows = ([prepared(*cell) for cell in zip(fields, json.loads(line), strict=True)] for line in lines)
    with connection.cursor() as cursor:
        while batch := list(islice(rows, ROWS_AT_ONCE)):
            cursor.executemany(f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({marks})", batch)


def last_id(model: Model) -> int | None:
    """The highest ever issued. The trail names deleted rows by id, so no id may serve twice."""
    if not isinstance(model._meta.pk, models.AutoField):
        return None
    table = model._meta.db_table
    highest = model._base_manager.aggregate(id=models.Max("pk"))["id"] or 0
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        elif table == AuditEvent._meta.db_table:
            # PostgreSQL spends ids on what it rolls back. On SQLite, they would pass for events cut from the trail.
            return highest
        else:
            sequence = "pg_get_serial_sequence(%s, %s)::regclass"
            cursor.execute(f"SELECT pg_sequence_last_value({sequence})", [table, model._meta.pk.column])
        return max(highest, cursor.fetchone()[0] or 0)


def resume_ids(model: Model, last: int) -> None:
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])
        else:
            restart = "SELECT setval(pg_get_serial_sequence(%s, %s), %s, false)"
            cursor.execute(restart, [table, model._meta.pk.column, last + 1])
