"""The words of a method that both programmes offer, each with its own equations."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from protocols.engine import Context, Method, Part, Text


@dataclass(frozen=True)
class Described:
    title: Text
    help: Text

    def method(self, section: str, parts: Sequence[Part] | Callable[[Context], Iterable[Part]], **more: Any) -> Method:
        return Method(section, self.title, parts, help=self.help, **more)
