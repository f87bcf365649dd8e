"""The outermost layers: what a load balancer and an operator see."""

import logging
import time
from contextlib import suppress
from uuid import uuid4

from django.db import Error
from django.http import HttpRequest, HttpResponse

from ui.memory import Handler
from ui.views import health

logger = logging.getLogger(__name__)


def answer_probes(get_response: Handler) -> Handler:
    """A probe comes over plain HTTP to the machine's own address, which the layers below would turn away."""
    return lambda request: health(request) if request.path_info == "/healthz" else get_response(request)


def log_requests(get_response: Handler) -> Handler:
    def handle(request: HttpRequest) -> HttpResponse:
        started, log_id = time.monotonic(), uuid4().hex
        request.log_id = log_id  # type: ignore[attr-defined]
        response = get_response(request)
        response["X-Request-ID"] = log_id
        if logger.isEnabledFor(logging.INFO):
            milliseconds = round(1000 * (time.monotonic() - started))
            facts = {"method": request.method, "status": response.status_code, "ms": milliseconds}
            with suppress(AttributeError, Error):
                facts["user"] = request.user.pk
            logger.info("Request", extra={"request": request, "facts": facts})
        return response

    return handle
