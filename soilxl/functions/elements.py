"""Running a function's body on arguments that have been read: one element, or arrays of them."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from soilxl import limits
from soilxl.errors import Refusal
from soilxl.functions.declaration import Function
from soilxl.mechanics.numeric import NEGLIGIBLE, PartialRefusal, require

Positions: TypeAlias = NDArray[np.intp]
Refused: TypeAlias = list[tuple[Positions, Refusal]]

# Small enough for a kernel's temporary arrays to stay in the processor's cache.
_BLOCK = 16_000
_NOT_FINITE = "the arguments give a result too large to calculate"


@np.errstate(all="ignore")
def run_one(function: Function, values: Sequence[object]) -> Any:
    """The result for single values."""
    try:
        result = function.body(*values)
    except ArithmeticError:
        raise Refusal(_NOT_FINITE) from None
    if function.broadcasts:
        return _finished(float(result))
    return _finished_cells(result)


def _finished_cells(result: object) -> object:
    if isinstance(result, list):
        return [_finished_cells(part) for part in result]
    return _finished(result) if isinstance(result, float) else result


def _finished(number: float) -> float:
    if not math.isfinite(number):
        raise Refusal(_NOT_FINITE)
    return number if abs(number) > NEGLIGIBLE else 0.0


@np.errstate(all="ignore")
def run_many(
    function: Function, values: Sequence[object], count: int, *, stop_at_refusal: bool = False
) -> tuple[NDArray[np.float64], Refused]:
    """The results, and the refused elements, where some values are flat arrays of `count`."""
    results = np.empty(count)
    refused: Refused = []
    for where, arguments in _batches(function, values, count):
        try:
            results[where] = _run_batch(function, arguments)
        except Refusal as refusal:
            if stop_at_refusal:
                raise
            positions = np.arange(*where.indices(count)) if isinstance(where, slice) else where
            refused += _salvage(function, arguments, refusal, positions, results)
    return results, refused


def _run_batch(function: Function, arguments: Sequence[object]) -> NDArray[np.float64]:
    try:
        result = np.asarray(function.body(*arguments))
    except ArithmeticError:
        raise Refusal(_NOT_FINITE) from None
    size = abs(result)
    if not size.max() < math.inf:
        require(np.isfinite(result), _NOT_FINITE)
    return result if size.min() > NEGLIGIBLE else np.where(size > NEGLIGIBLE, result, 0.0)


def _salvage(
    function: Function,
    arguments: Sequence[object],
    refusal: Refusal,
    positions: Positions,
    results: NDArray[np.float64],
) -> Refused:
    """Set aside the elements that a refusal is about and run the rest, until they pass."""
    refused: Refused = []
    while True:
        about = refusal.refused if isinstance(refusal, PartialRefusal) else True
        bad = np.broadcast_to(about, positions.shape)
        refused.append((positions[bad], refusal))
        positions, arguments = positions[~bad], pick(arguments, ~bad)
        if not positions.size:
            return refused
        try:
            results[positions] = _run_batch(function, arguments)
        except Refusal as another:
            refusal = another
        else:
            return refused


def pick(values: Sequence[object], where: slice | NDArray[Any]) -> list[object]:
    """Some elements of each value that is an array."""
    return [value[where] if isinstance(value, np.ndarray) else value for value in values]


def _batches(
    function: Function, values: Sequence[Any], count: int
) -> Iterator[tuple[slice | Positions, list[object]]]:
    """Blocks of elements, in each of which the arguments that take no array have one value."""
    varying = [
        index
        for index, argument in enumerate(function.arguments)
        if isinstance(values[index], np.ndarray) and not argument.takes_arrays
    ]
    if not varying:
        for start in range(0, count, _BLOCK):
            block = slice(start, start + _BLOCK)
            yield block, pick(values, block)
        return

    cases: dict[tuple[object, ...], list[int]] = defaultdict(list)
    for position, case in enumerate(zip(*(values[i].tolist() for i in varying), strict=True)):
        cases[case].append(position)
        if len(cases) > limits.ONE_BY_ONE:
            names = ", ".join(function.arguments[index].name for index in varying)
            raise Refusal(f"{names}: more than {limits.ONE_BY_ONE:,} different cases in one call")
    for case, members in cases.items():
        fixed = dict(zip(varying, case, strict=True))
        of_case = [fixed.get(index, value) for index, value in enumerate(values)]
        for start in range(0, len(members), _BLOCK):
            positions = np.array(members[start : start + _BLOCK])
            yield positions, pick(of_case, positions)
