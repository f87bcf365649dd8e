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
from protocols.wci.general import REPEAT_THE_TEST, Neighbours

Node = TypeVar("Node", bound=Expr)
Parts = Iterable[Part] | Callable[[Context], Iterable[Part]]


@dataclass(frozen=True)
class Substitution:
    for_quantities: MissingRule | str  # a section, where the rule is a documented estimate
    for_samples: MissingRule = REPEAT_THE_TEST

    def method(self, section: str, title: Text, parts: Parts, **options: Any) -> Method:
        return Method(section, title, self.over(parts), **options)

    def over(self, parts: Parts) -> Callable[[Context], Iterator[Part]]:
        return lambda source: self.apply(parts(source) if callable(parts) else parts)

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
        rule = self.for_samples if isinstance(variable, Sample) else self.for_quantities
        return variable.but(missing=Estimate(WCI.printed(rule)) if isinstance(rule, str) else rule)


def under_rules(methods: Iterable[Method], for_samples: MissingRule, for_quantities: MissingRule | str) -> list[Method]:
    rules = Substitution(for_quantities, for_samples)
    return [replace(method, parts=rules.over(method.parts)) for method in methods]


def citing(methods: Iterable[Method], neighbours: str, estimate: str) -> list[Method]:
    """The usual two rules, under the sections in which a category repeats them."""
    return under_rules(methods, Neighbours(WCI.printed(neighbours)), estimate)
