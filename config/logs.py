"""Production logs: one JSON object a line, which says what happened and where, never with what data.

An exception's text, an address and a library's arguments can all quote a tenant's figure or a secret link.
"""

import json
import logging
import re
import traceback
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

SOURCE = Path(__file__).resolve().parent.parent
# Déclara's own messages take ids and names only; a library's may take anything.
OURS = {"accounts", "api", "config", "demo", "oversight", "protocols", "reporting", "ui", "verification"}
PLACEHOLDER = re.compile(r"%(?:\((\w+)\))?[-+ #\d.]*[a-z]")
WITHHELD = "…"


def shown(value: object, is_ours: bool) -> str:
    if isinstance(value, BaseException):
        return type(value).__name__
    return str(value) if is_ours and isinstance(value, int | str) else WITHHELD


def message_of(record: logging.LogRecord) -> str:
    if not isinstance(record.msg, str):
        return shown(record.msg, is_ours=False)
    is_ours = record.name.partition(".")[0] in OURS
    values = iter(record.args if isinstance(record.args, tuple) else ())
    message = PLACEHOLDER.sub(lambda _placeholder: shown(next(values, None), is_ours), record.msg)
    # A library may have filled in its message itself.
    return message if is_ours else re.sub(r"\S*\d\S*", WITHHELD, message)


def causes(error: BaseException | None) -> Iterator[dict[str, Any]]:
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        frames = traceback.walk_tb(error.__traceback__)
        yield {
            "type": f"{type(error).__module__}.{type(error).__qualname__}",
            "stack": [
                f"{frame.f_code.co_filename.removeprefix(f'{SOURCE}/')}:{line} {frame.f_code.co_name}"
                for frame, line in frames
            ],
        }
        error = error.__cause__ or error.__context__


def about_request(request: Any) -> dict[str, Any]:
    match = getattr(request, "resolver_match", None)
    return {
        "request": getattr(request, "log_id", None),
        "route": match.view_name if match else None,
        "ids": {name: value for name, value in match.kwargs.items() if isinstance(value, int)} if match else {},
    }


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry: dict[str, Any] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "process": record.process,
            "message": message_of(record),
            **getattr(record, "facts", {}),
        }
        if hasattr(record, "request"):
            entry |= about_request(record.request)
        if record.name.startswith("celery.") and isinstance(record.args, Mapping):
            entry |= {"task": record.args.get("name"), "task_id": record.args.get("id")}
        if record.exc_info:
            entry["errors"] = list(causes(record.exc_info[1]))
        return json.dumps(entry, default=lambda _value: WITHHELD)


PLAIN: dict[str, Any] = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"console": {"class": "logging.StreamHandler"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"fontTools": {"level": "ERROR"}},
}
STRUCTURED = PLAIN | {
    "formatters": {"json": {"()": JsonFormatter}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "json"}},
    "loggers": PLAIN["loggers"]
    | {
        "config.middleware": {"level": "INFO"},
        "celery.app.trace": {"level": "INFO"},
        "gunicorn.error": {"level": "INFO", "handlers": [], "propagate": True},
        # These repeat the line that each request already has.
        "gunicorn.access": {"level": "ERROR", "handlers": []},
        "django.request": {"level": "ERROR"},
    },
}
