"""A category's own missing-data section, applied to every input of its methods that names no other rule."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, TypeVar, cast

from protocols.common.texts import WCI
from protocols.engine import (
    Check,
    Context,
    Emission,
    Estimate,
    Expr,
    Factor,
    Method,
    Part,
    Reported,
    Sample,
    Text,
    Variable,
)
from protocols.engine.missing import MissingRule
from protocols.wci.general import REPEAT_THE_TEST

Node = TypeVar("Node", bound=Expr)
Parts = Iterable[Part] | Callable[[Context], Iterable[Part]]


@dataclass(frozen=True)
class Substitution:
    estimates_under: str
    for_samples: MissingRule = REPEAT_THE_TEST

    def method(self, section: str, title: Text, parts: Parts, **options: Any) -> Method:
        def ruled(source: Context) -> Iterator[Part]:
            return self.apply(parts(source) if callable(parts) else parts)

        return Method(section, title, ruled, **options)

    def apply(self, parts: Iterable[Part]) -> Iterator[Part]:
        # A step that several parts share stays one step, so that the trace works it out once.
        done: dict[Expr, Expr] = {}

        def ruled(node: Node) -> Node:
            if node not in done:
                children = [ruled(child) for child in node.children]
                done[node] = self.rule(node) if isinstance(node, Variable) else node.with_children(children)
            return cast(Node, done[node])

        for part in parts:
            match part:
                case Emission():
                    yield replace(part, tonnes=ruled(part.tonnes))
                case Reported():
                    yield replace(part, figure=ruled(part.figure))
                case Check():
                    shown = {name: ruled(value) for name, value in part.shown.items()}
                    yield replace(part, holds=ruled(part.holds), shown=shown)
                case _:
                    yield part

    def rule(self, variable: Variable) -> Variable:
        if variable.missing or isinstance(variable, Factor):
            return variable
        estimate = Estimate(WCI.printed(self.estimates_under))
        return variable.but(missing=self.for_samples if isinstance(variable, Sample) else estimate)
