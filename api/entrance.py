"""What the API says with no token: where things are, and its OpenAPI description."""

from functools import cache
from typing import Any

from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer2
from rest_framework.request import Request
from rest_framework.response import Response

from api.http.errors import failure
from api.http.views import OpenView


class Undescribed(OpenView):
    schema = None


class Index(Undescribed):
    def get(self, request: Request) -> Response:
        routes = {"reference": "api:reference", "schema": "api:schema", "tokens": "tokens:list"}
        return Response({key: request.build_absolute_uri(reverse(name)) for key, name in routes.items()})


class Description(Undescribed):
    renderer_classes: Any = (OpenApiJsonRenderer2,)

    def get(self, request: Request) -> Response:
        return Response(openapi(translation.get_language()))


class Nowhere(Undescribed):
    def http_method_not_allowed(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        return failure(404, _("The API has no such address. Check its spelling, and its final slash."))

    options = http_method_not_allowed


@cache
def openapi(language: str) -> dict[str, Any]:
    with translation.override(language):
        description = SchemaGenerator().get_schema(public=True)
        description["info"]["description"] = _(
            "All that an emitter does in the browser. Create a token under “My account”, and send it as "
            "`Authorization: Bearer …`. Messages are in French unless `Accept-Language` or `?lang=en` asks for "
            "English. Decimals come back as strings, and are read exactly whether sent as strings or as numbers. A "
            "change to a draft names the `revision` that you last read, and is answered 409 if someone has changed "
            "the same thing since."
        )
    return description
