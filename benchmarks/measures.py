"""What the benchmarks share: a line of results, and ways to time."""

import gc
import time
import tracemalloc
from collections.abc import Callable, Sequence
from dataclasses import dataclass

Work = Callable[[], object]


@dataclass(frozen=True)
class Line:
    work: str
    measured: str
    target: str
    is_met: bool | None = None  # None where there is no target

    def __str__(self) -> str:
        verdict = {True: "yes", False: "**no**", None: ""}[self.is_met]
        return f"| {self.work} | {self.measured} | {self.target} | {verdict} |"


def best_times(works: Sequence[Work], rounds: int) -> list[float]:
    """Taken in turn, so that a slow moment of the machine falls on each."""
    times = [[seconds(work) for work in works] for _ in range(rounds)]
    return [min(each) for each in zip(*times, strict=True)]


def seconds(work: Work) -> float:
    gc.collect()
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def peak_bytes(work: Work) -> int:
    """Of what Python allocates for the work itself."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def growth(name: str, small: Work, large: Work, rounds: int = 7) -> Line:
    before, after = best_times([small, large], rounds)
    time_ratio, memory_ratio = after / before, peak_bytes(large) / peak_bytes(small)
    measured = f"time × {time_ratio:.1f} ({after * 1000:,.0f} ms), memory × {memory_ratio:.1f}"
    return Line(name, measured, "at most × 12", max(time_ratio, memory_ratio) <= 12)


def require(condition: bool, otherwise: str) -> None:
    """A speed means nothing if the work was not done."""
    if not condition:
        raise SystemExit(otherwise)
