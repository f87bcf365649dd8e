"""Lays a method out with no source, under each of its choices, for reference pages and for tests over all methods."""

from collections.abc import Iterator, Mapping

from protocols.engine.expressions import Step
from protocols.engine.layout import lay_out_inputs
from protocols.engine.methods import Context, Emission, Method, Reported, Unanswered
from protocols.engine.programme import Programme
from protocols.engine.source import SourceRun
from protocols.engine.tables import Law


def lay_out(
    programme: Programme, method: Method, law: Law, answers: Mapping[str, str], verified: bool = False
) -> SourceRun:
    """The first option stands for each answer that is not given."""
    heading = Context(law, verified, answers, exploring=True)
    settings = {choice.key: heading.choose(choice) for choice in programme.settings}
    run = SourceRun(programme, Context(law, verified, answers, settings=settings, exploring=True), method)
    try:
        run.parts = method.lay_out(run.context)
        run.layout = lay_out_inputs(run.parts, run.context)
    except Unanswered:
        run.parts = []
    return run


def equations_of(run: SourceRun) -> list[Step]:
    """The numbered equations that a laid-out method uses."""
    roots = (
        part.tonnes if isinstance(part, Emission) else part.figure
        for part in run.parts
        if isinstance(part, Emission | Reported)
    )
    return [node for root in roots for node in root.walk() if isinstance(node, Step) and node.number]


def variants(programme: Programme, method: Method, law: Law) -> Iterator[SourceRun]:
    """Takes every option of every choice, and takes the later choices again wherever an option brings new equations."""
    waiting: list[dict[str, str]] = [{}]
    taken: set[tuple[str, str | None]] = set()
    seen: set[frozenset[str]] = set()
    while waiting:
        given = waiting.pop(0)
        run = lay_out(programme, method, law, given)
        yield run
        equations = frozenset(step.number for step in equations_of(run))
        is_new = equations not in seen
        seen.add(equations)
        answers: dict[str, str] = {}
        for key, asked in run.context.questions.items():
            others = (option for option in asked.options if option != asked.answer)
            untried = [option for option in others if (key, option) not in taken or (is_new and key not in given)]
            taken.update((key, option) for option in asked.options)
            waiting += [answers | {key: option} for option in untried]
            answers = answers | {key: asked.answer or ""}
