"""Dealing each student numbers that a classmate's answers do not fit."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from soilxl.homework.assignment import Assignment
from soilxl.homework.key import Givens
from soilxl.homework.problems import Problem, Variant, draws

_PASS = 0.5  # the share of a problem's points that copying must not reach
# The larger the class, the less another draw helps, and the more all the draws cost.
_DRAWS_SHARED, _FEWEST_DRAWS, _MOST_DRAWS = 1500, 3, 60


@dataclass(frozen=True)
class Deal:
    """One problem to deal to some students, beside those who have their numbers already."""

    problem: int
    dealt: Sequence[Givens]
    ids: Sequence[str]


@dataclass(frozen=True)
class Hands:
    givens: dict[str, Givens]  # by id
    twins: int  # how many of these students share every answer with a classmate


def deal(assignment: Assignment, job: Deal) -> Hands:
    """Each student takes the first of their own draws that is clear of the others, or the best."""
    problem = assignment.problems[job.problem]
    table = _Answers(problem, len(job.dealt) + len(job.ids))
    for givens in job.dealt:
        table.add(Variant(problem, givens))
    hands, twins = {}, 0
    for student in sorted(job.ids):  # so that the order of the roster does not matter
        most = min(max(_DRAWS_SHARED // (table.count + 1), _FEWEST_DRAWS), _MOST_DRAWS)
        tried = []
        for variant in islice(draws(problem, f"{assignment.seed}/{student}"), most):
            tried.append((table.worth_of_copying(variant), variant))
            if tried[-1][0] < _PASS:
                break
        worth, variant = min(tried, key=lambda pair: pair[0])
        table.add(variant)
        hands[student] = variant.givens
        twins += worth == 1
    return Hands(hands, twins)


class _Answers:
    """The answers of the students so far, a row each."""

    def __init__(self, problem: Problem, students: int) -> None:
        self._parts = problem.parts
        self._points = np.array([part.points for part in problem.parts])
        self._answers, self._allowances = np.empty((2, students, len(problem.parts)))
        self.count = 0

    def add(self, variant: Variant) -> None:
        self._answers[self.count], self._allowances[self.count] = self._row(variant)
        self.count += 1

    def worth_of_copying(self, variant: Variant) -> float:
        """The largest share of the points that would be right by copying, in either direction."""
        answers, allowances = self._row(variant)
        reach = np.maximum(self._allowances[: self.count], allowances)
        fits = np.abs(self._answers[: self.count] - answers) <= reach
        best = (fits * self._points).sum(axis=1).max(initial=0)
        return round(float(best / (self._points.sum() or 1)), 9)

    def _row(self, variant: Variant) -> tuple[list[float], list[float]]:
        answers = [variant.answers[part.name] for part in self._parts]
        return answers, [part.allowance(a) for part, a in zip(self._parts, answers, strict=True)]
