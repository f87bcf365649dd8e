"""Finds the methods that a report may use, by sector and plain words."""

import unicodedata
from collections.abc import Iterator

from protocols.engine.methods import Method, Protocol
from protocols.engine.programme import Programme
from protocols.engine.tables import Law
from protocols.engine.text import Text


def method_by_key(programme: Programme, key: str, law: Law) -> Method | None:
    methods = programme.methods.get(key.partition(":")[0], [])
    return next((method for method in methods if method.key == key and method.in_force(law.methods_year)), None)


def folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def open_methods(
    programme: Programme, law: Law, verified: bool, search: str = ""
) -> Iterator[tuple[Protocol, list[Method]]]:
    wanted = [word.removesuffix("s") for word in folded(search).split()]
    for protocol in programme.protocols:
        methods = [
            method
            for method in protocol.methods
            if method.in_force(law.methods_year)
            and not (verified and method.not_if_verified)
            and all(word in searchable(protocol, method) for word in wanted)
        ]
        if methods:
            yield protocol, methods


def searchable(protocol: Protocol, method: Method) -> str:
    texts: list[Text | None] = [protocol.title, protocol.sector, protocol.keywords, method.title, method.help]
    return folded(" ".join([method.key, *(f"{text.en} {text.fr}" for text in texts if text)]))
