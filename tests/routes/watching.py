"""What the route tests observe: the routes served, what a request wrote, and what a response shows."""

import re
from contextlib import contextmanager

from django.apps import apps
from django.contrib.sessions.models import Session
from django.db import connection, transaction
from django.urls import URLResolver, reverse

from tests.routes import MARKER

WRITE = re.compile(r'\s*(?:INSERT(?: OR \w+)? INTO|UPDATE|DELETE FROM)\s+"?(\w+)', re.IGNORECASE)
SAVEPOINT = re.compile(r"(ROLLBACK TO )?SAVEPOINT (\S+)")
# Sessions, counts of attempts, and the count of a token's requests.
BOOKKEEPING = re.compile(r'[A-Z ]+"?(django_session|cache)\b|UPDATE "api_token" SET "minute"')


def walk(resolver, namespace="", prefix=""):
    """Each route's name, or its pattern where it has none, with its whole pattern."""
    for entry in resolver.url_patterns:
        pattern = prefix + str(entry.pattern)
        if isinstance(entry, URLResolver):
            yield from walk(entry, f"{namespace}{entry.namespace}:" if entry.namespace else namespace, pattern)
        else:
            yield namespace + (entry.name or pattern), pattern


def address(name, target):
    parts = target if isinstance(target, tuple) else (target,)
    return reverse(name, args=[getattr(part, "pk", part) for part in parts])


def given(value, tenant):
    return value(tenant) if callable(value) else value


def database():
    models = (model for model in apps.get_models(include_auto_created=True) if model is not Session)
    return {model._meta.label: list(model._base_manager.order_by("pk").values()) for model in models}


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@contextmanager
def writes():
    """Gives the list of the tables written to, less the writes that were rolled back."""
    tables, savepoints = [], {}

    def watch(execute, sql, *arguments):
        if savepoint := SAVEPOINT.match(sql):
            del tables[savepoints.setdefault(savepoint[2], len(tables)) :]
        elif (write := WRITE.match(sql)) and not BOOKKEEPING.match(sql):
            tables.append(write[1])
        return execute(sql, *arguments)

    with connection.execute_wrapper(watch):
        yield tables


def tried(request, *arguments, **options):
    """Makes a request and undoes it. Its response also has `written`, and `shown`: its body and headers."""
    with undone(), writes() as tables:
        response = request(*arguments, **options)
        body = response.getvalue()
        if response.streaming:
            response.streaming_content = [body]
        response.shown = f"{body.decode(errors='replace')}{response.headers}".lower()
        response.written = list(tables)
    return response


def shows(response, marker=MARKER):
    return marker.lower() in response.shown


def is_download(response):
    return (
        response.get("Content-Disposition", "").startswith("attachment; filename")
        and response["X-Content-Type-Options"] == "nosniff"
        and "no-store" in response["Cache-Control"]
        and not re.search("html|svg|javascript|/xml", response["Content-Type"])
    )
