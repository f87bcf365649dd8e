"""JSON in and out, with no number ever held as a float."""

import json
import re
from collections.abc import Mapping
from decimal import Decimal
from typing import IO, Any

from django.core.serializers.json import DjangoJSONEncoder
from django.utils.translation import gettext as _
from django.utils.translation.trans_real import parse_accept_lang_header
from rest_framework.exceptions import ValidationError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer

from protocols.documents import UnreadableFile, read_json
from protocols.engine.numbers import plain
from protocols.engine.text import LANGUAGES, Text

DEEPEST = 20
# No database stores a null character or half of a surrogate pair.
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


class DecimalParser(BaseParser):
    media_type = "application/json"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Any:
        try:
            body = read_json(stream.read())
        except UnreadableFile as error:
            raise ValidationError(UNSTORABLE.sub("?", str(error.reason))) from error
        check_storable(body)
        return body


def check_storable(value: Any, path: tuple[str | int, ...] = ()) -> None:
    if len(path) > DEEPEST:
        raise _refusal(path, _("This is nested more than %(most)s levels deep.") % {"most": DEEPEST})
    if isinstance(value, str) and UNSTORABLE.search(value):
        raise _refusal(path, _("This text holds a character that cannot be stored."))
    if isinstance(value, dict):
        for key, inner in value.items():
            check_storable(key, path)
            check_storable(inner, (*path, key))
    elif isinstance(value, list):
        for row, inner in enumerate(value, 1):
            check_storable(inner, (*path, row))


def _refusal(path: tuple[str | int, ...], message: str) -> ValidationError:
    return ValidationError({".".join(map(str, path)): message})


class Encoder(DjangoJSONEncoder):
    def default(self, value: Any) -> Any:
        if isinstance(value, Decimal):
            return plain(value)
        return value.json() if isinstance(value, Text) else super().default(value)


class DecimalRenderer(BaseRenderer):
    media_type = "application/json"
    format = "json"
    charset = None

    def render(self, data: Any, accepted_media_type: str | None = None, renderer_context: Any = None) -> bytes:
        return b"" if data is None else json.dumps(data, cls=Encoder, ensure_ascii=False).encode()


class OneFormat(DefaultContentNegotiation):
    """Each operation has one format. A client that accepts only PDF must still be able to read its error."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


def language_asked(headers: Mapping[str, str], query: Mapping[str, Any]) -> str:
    asked = [query.get("lang", ""), *(tag for tag, _q in parse_accept_lang_header(headers.get("Accept-Language", "")))]
    return next((code for tag in asked if (code := tag.partition("-")[0]) in LANGUAGES), "fr")
