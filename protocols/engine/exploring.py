"""Lays a method out with no source, under each of its choices, for reference pages and for tests over all methods."""

from collections.abc import Iterator, Mapping

from protocols.engine.layout import lay_out_inputs
from protocols.engine.methods import Context, Method, Unanswered
from protocols.engine.programme import Programme
from protocols.engine.source import SourceRun
from protocols.engine.tables import Law


def lay_out(
    programme: Programme, method: Method, law: Law, answers: Mapping[str, str], verified: bool = False
) -> SourceRun:
    """The first option stands for each answer that is not given."""
    settings = {choice.key: choice.default or next(iter(choice.options_under(law))) for choice in programme.settings}
    run = SourceRun(programme, Context(law, verified, answers, settings=settings, exploring=True), method)
    try:
        run.parts = method.lay_out(run.context)
        run.layout = lay_out_inputs(run.parts, run.context)
    except Unanswered:
        run.parts = []
    return run


def variants(programme: Programme, method: Method, law: Law) -> Iterator[SourceRun]:
    """Enough layouts for every option of every choice to be taken at least once."""
    waiting: list[dict[str, str]] = [{}]
    taken: set[tuple[str, str | None]] = set()
    while waiting:
        run = lay_out(programme, method, law, waiting.pop(0))
        yield run
        answers: dict[str, str] = {}
        for key, asked in run.context.questions.items():
            taken.add((key, asked.answer))
            untried = [option for option in asked.options if (key, option) not in taken]
            taken.update((key, option) for option in untried)
            waiting += [answers | {key: option} for option in untried]
            answers = answers | {key: asked.answer or ""}
