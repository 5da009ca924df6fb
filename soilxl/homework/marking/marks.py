"""Marking one student's answers: the true value first, then their own, then known mistakes."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum

from soilxl.errors import CellError
from soilxl.functions.cells import Cell, is_blank, quote
from soilxl.functions.units import Quantity
from soilxl.homework.marking.typed import Reading, read_typed
from soilxl.homework.problems import Mistake, Part, Variant, show

NOT_CALCULATED = CellError("", "a formula with no result")
_NEAR = 0.02  # so little beyond the tolerance is probably rounding

_THOUSAND = "Out by a factor of 1000", "The digits are right, but not the size: check the units."
_HUNDRED = "Out by a factor of 100", "Check whether a fraction or a percentage is asked for."
_SIGN = "Wrong sign", "The size is right, but not the sign."
_RADIANS = "Radians for degrees", "This is the angle in radians."


class Outcome(StrEnum):
    RIGHT = "right"
    CARRIED = "carried forward"
    MISTAKE = "known mistake"
    WRONG = "wrong"
    BLANK = "blank"


@dataclass(frozen=True, slots=True)
class Mark:
    outcome: Outcome
    points: float = 0.0
    comment: str = ""  # for the student
    mistake: str = ""  # the name of a known one
    value: float | None = None  # the answer, in the unit asked for
    typed: str = ""  # the answer, if it was not a plain number
    doubt: str = ""  # for the lecturer, who should look at this answer


def mark_problem(variant: Variant, cells: Mapping[str, Cell], slip_credit: float) -> list[Mark]:
    """A mark for each part, from the answer cells by the name of the part."""
    marks = []
    own: dict[str, float] = {}
    for part in variant.problem.parts:
        mark = _mark_cell(_Marker(variant, part, dict(own), slip_credit), cells[part.name])
        if mark.value is not None:
            own[part.name] = mark.value
        marks.append(mark)
    return marks


def _mark_cell(marker: "_Marker", cell: Cell) -> Mark:
    unit = marker.part.unit
    if is_blank(cell):
        return Mark(Outcome.BLANK, comment="No answer.")
    if cell == NOT_CALCULATED:
        comment = "The formula in this cell was saved with no result."
        return Mark(Outcome.WRONG, comment=comment, doubt="a formula that could not be calculated")
    if isinstance(cell, CellError | bool):
        typed = cell.code if isinstance(cell, CellError) else str(cell).upper()
        return Mark(Outcome.WRONG, comment="This is not a number.", typed=typed)
    if isinstance(cell, int | float):
        # A spreadsheet keeps a typed 35% as 0.35.
        return marker.best(Reading((cell, 100 * cell) if unit.symbol == "%" else (cell,)))
    typed = quote(cell)
    reading = read_typed(str(cell), unit)
    if reading is None or not all(map(math.isfinite, reading.values)):
        doubt = f"{typed}, which is not one number" if any(map(str.isdigit, typed)) else ""
        comment = "This could not be read as one number."
        return Mark(Outcome.WRONG, comment=comment, typed=typed[1:-1], doubt=doubt)
    doubt = f"{typed}, of which only the number was marked" if reading.unknown_words else ""
    return replace(marker.best(reading), typed=typed[1:-1], doubt=doubt)


@dataclass(frozen=True)
class _Marker:
    variant: Variant
    part: Part
    own: dict[str, float]  # the student's answers to earlier parts
    slip_credit: float

    def best(self, reading: Reading) -> Mark:
        """The student has the benefit of any doubt about what they typed."""
        marks = (replace(self._judge(value), value=value) for value in reading.values)
        mark = min(marks, key=lambda mark: (-mark.points, list(Outcome).index(mark.outcome)))
        if reading.wrong_unit and mark.outcome in (Outcome.RIGHT, Outcome.CARRIED):
            hint = "The number is right, but your unit measures something else."
            return replace(self._mistake("Wrong kind of unit", hint), value=mark.value)
        return mark

    def _judge(self, value: float) -> Mark:
        part, true = self.part, self.variant.answers[self.part.name]
        if part.accepts(value, true):
            return Mark(Outcome.RIGHT, part.points)
        carried = self._carried()
        if carried is not None and part.accepts(value, carried):
            return self._credit_for(carried)
        for mistake, result in self._known_mistakes():
            if part.accepts(value, result):
                return self._mistake(mistake.name, mistake.hint, mistake.credit)
        for factor, slip in self._slips():
            for target in (true, carried):
                if target and abs(target) > part.floor and part.accepts(value * factor, target):
                    return self._mistake(*slip)
        if abs(value - true) <= part.allowance(true) + _NEAR * abs(true):
            return Mark(
                Outcome.WRONG, comment="Close, but not close enough: did you round too soon?"
            )
        return Mark(Outcome.WRONG)

    def _carried(self) -> float | None:
        """What follows from the student's own earlier answers."""
        if not any(name in self.own for name in self.part.follows):
            return None
        carried = self.variant.value(self.part, self.own)
        # Zero follows from zeros, and a column of zeros shows no method.
        return None if carried is None or abs(carried) <= self.part.floor else carried

    def _known_mistakes(self) -> Iterator[tuple[Mistake, float]]:
        """Made with the true earlier answers, and then with the student's own."""
        yield from self.variant.mistakes(self.part)
        own = self.variant.mistakes(self.part, self.own) if self.own else []
        yield from (pair for pair in own if abs(pair[1]) > self.part.floor)

    def _wrong_earlier(self) -> list[Part]:
        return [
            part
            for part in self.variant.problem.parts
            if part.name in self.part.follows
            and part.name in self.own
            and not part.accepts(self.own[part.name], self.variant.answers[part.name])
        ]

    def _credit_for(self, carried: float) -> Mark:
        letters = " and ".join(f"({part.letter})" for part in self._wrong_earlier())
        if not letters:
            return Mark(Outcome.RIGHT, self.part.points, "Right, given your earlier rounding.")
        comment = (
            f"Full marks for method: {show(carried, self.part.unit)} follows from what you gave "
            f"for {letters}, so that error is carried forward and costs nothing more."
        )
        return Mark(Outcome.CARRIED, self.part.points, comment)

    def _slips(self) -> Iterator[tuple[float, tuple[str, str]]]:
        """The mistakes that any part invites, each with the factor that would mend it."""
        yield from ((1000, _THOUSAND), (0.001, _THOUSAND), (-1, _SIGN))
        if self.part.unit.quantity == Quantity.RATIO:
            yield from ((100, _HUNDRED), (0.01, _HUNDRED))
        if self.part.unit.symbol == "°":
            yield math.degrees(1), _RADIANS

    def _mistake(self, name: str, hint: str, credit: float | None = None) -> Mark:
        points = self.part.points * (self.slip_credit if credit is None else credit)
        return Mark(Outcome.MISTAKE, points, hint, name)
