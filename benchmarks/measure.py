"""What every benchmark shares: a timer, and one row of the report."""

import timeit
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    """One measurement beside its peer's. The target holds if `ours / theirs <= at_most`."""

    work: str
    ours: float
    peer: str
    theirs: float
    at_most: float | None  # None for a row that only informs
    unit: str = "s"


def side_by_side(*jobs: Callable[[], object], rounds: int = 7, calls: int = 1) -> list[float]:
    """Each job's best time for one call. They take turns, so that noise falls on all alike."""
    times = [[timeit.timeit(job, number=calls) / calls for job in jobs] for _ in range(rounds)]
    return [min(column) for column in zip(*times, strict=True)]
