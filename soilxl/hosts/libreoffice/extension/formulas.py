"""Finding and mending soilxl calls in formulas, as Calc's API spells them: `=F(A1;$Sheet.B2)`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from . import SERVICE

_TEXT = r'"(?:[^"]|"")*"'
_QUOTED = r"'(?:[^']|'')*'"
# Excel saves a call with the add-in's path, or its number among the links, before the name.
_LINK = rf"(?:{_QUOTED}|\[\d+\]|[\w.]+\.xlam)!"
_PREFIX = rf"_xludf\.|_xll\.|{re.escape(SERVICE)}\."
_PIECE = re.compile(
    rf"(?P<link>{_LINK})?(?P<prefix>{_PREFIX})?(?P<name>[\w.]+)\s*\("
    rf"|{_TEXT}|{_QUOTED}|\[(?:[^][]|\[[^]]*\])*\]|[\w.]+|[(){{}};]",
    re.IGNORECASE,
)
_LOGICAL = re.compile(r"(TRUE|FALSE)\(\)")
_REFERENCE = re.compile(rf"(?:\$?(?:{_QUOTED}|\w+)\.)?\$?[^\W\d][\w.$]*")


class Mender:
    """Rewrites the calls to some functions, and nothing else in a formula.

    >>> mender = Mender(["K0_JAKY"])
    >>> mender.revive('=[1]!k0_jaky(30)&"k0_jaky(30)"')
    '=ORG.SOILXL.FUNCTIONS.K0_JAKY(30)&"k0_jaky(30)"'
    >>> mender.guard("=K0_JAKY(A1;B1)", is_empty=lambda reference: reference == "B1")
    '=K0_JAKY(A1;IF(ISBLANK(B1);"";B1))'
    """

    def __init__(self, names: Iterable[str]) -> None:
        self._names = frozenset(names)
        # A document is looked over after every edit, and few of its formulas have changed.
        self._doubtful = lru_cache(maxsize=200_000)(self._find_doubtful)

    def calls(self, formula: str) -> set[str]:
        """The names of the functions that a formula calls."""
        return {piece["name"].upper() for piece in _PIECE.finditer(formula) if self._ours(piece)}

    def revive(self, formula: str) -> str:
        """The formula with the long names, the only ones that Calc knows in a file."""

        def long_name(piece: re.Match[str]) -> str:
            return f"{SERVICE}.{piece['name']}(".upper() if self._ours(piece) else piece[0]

        return _PIECE.sub(long_name, formula)

    def guard(self, formula: str, is_empty: Callable[[str], bool]) -> str:
        """The formula with no argument that Calc would turn into a number unasked.

        Calc hands an add-in 0 for an empty cell or FALSE, and for `water_table` that is a flood.
        """
        for start, end in self._doubtful(formula):
            argument = formula[start:end]
            if logical := _LOGICAL.fullmatch(argument):
                argument = f'"{logical[1]}"'
            elif is_empty(argument):
                argument = f'IF(ISBLANK({argument});"";{argument})'
            formula = formula[:start] + argument + formula[end:]
        return formula

    def _find_doubtful(self, formula: str) -> list[tuple[int, int]]:
        """Where an argument is a bare reference, name or logical, from right to left."""
        spans = []
        for start, end in self._arguments(formula):
            argument = formula[start:end].strip()
            if _LOGICAL.fullmatch(argument) or _REFERENCE.fullmatch(argument):
                first = formula.index(argument, start)
                spans.append((first, first + len(argument)))
        return sorted(spans, reverse=True)

    def _arguments(self, formula: str) -> Iterator[tuple[int, int]]:
        starts: list[int | None] = []  # for each open bracket; None if it is not one of our calls
        for piece in _PIECE.finditer(formula):
            if piece["name"] or piece[0] in "({":
                starts.append(piece.end() if self._ours(piece) else None)
            elif piece[0] in ")};" and starts:
                start = starts.pop()
                if start is not None:
                    yield start, piece.start()
                if piece[0] == ";":
                    starts.append(None if start is None else piece.end())

    def _ours(self, piece: re.Match[str]) -> bool:
        return (piece["name"] or "").upper() in self._names
