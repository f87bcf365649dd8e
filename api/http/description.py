"""An operation in OpenAPI's terms."""

from collections.abc import Callable
from typing import Any

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse, extend_schema

from api.http.errors import STATUSES, ErrorSerializer
from api.http.operations import MEGABYTE, Download, Operation, Page

JSON = "application/json"
TERMS = _("Scope: `{scope}`. Cost against the rate limit: {cost}.")
LARGEST = _("Largest body: {megabytes} MB.")


def described(operation: Operation) -> Callable[[Any], Any]:
    takes, media_type = operation.takes, "multipart/form-data" if operation.is_multipart else JSON
    terms: Any = format_lazy(TERMS, scope=operation.scope.value, cost=operation.cost)
    if takes:
        terms = format_lazy("{} {}", terms, format_lazy(LARGEST, megabytes=operation.largest // MEGABYTE))
    return extend_schema(
        operation_id=operation.name,
        tags=[operation.topic],  # type: ignore[list-item]
        summary=operation.summary,
        description=terms,
        parameters=[operation.query] if operation.query else [],
        request={media_type: takes} if takes else None,
        responses=_success(operation) | _failures(operation),
    )


def _success(operation: Operation) -> dict[Any, Any]:
    gives = operation.gives
    if isinstance(gives, Download):
        return {(operation.status, gives.media_type): OpenApiTypes.BINARY}
    return {operation.status: gives.of(many=True) if isinstance(gives, Page) else gives}


def _failures(operation: Operation) -> dict[Any, Any]:
    statuses = [400, 401, 403, 404, 409, 422, 429, *([411, 413, 415] if operation.takes else [])]
    return {status: OpenApiResponse(ErrorSerializer, STATUSES[status][1]) for status in sorted(statuses)}
