"""What the heading of a column means."""

import difflib
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from soilxl.functions.cells import tidy
from soilxl.functions.units import Quantity, Unit, find_unit

_LONGEST_HEADING = 120
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_SPELT_OUT = str.maketrans(
    {"γ": "gamma", "ɣ": "gamma", "ρ": "rho", "θ": "theta", "α": "alpha", "σ": "sigma", "δ": "delta"}
    | {"ø": "diameter", "⌀": "diameter", "#": "no"}
)
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_PRIMES = dict.fromkeys(map(ord, "′’‘´`ʹ"), "'")


class Holds(Enum):
    NUMBERS = auto()
    WORDS = auto()
    LABELS = auto()


@dataclass(frozen=True)
class Column:
    """A column that a table may have. Its patterns match headings in their `plain` form."""

    name: str
    pattern: str
    quantities: tuple[Quantity, ...] = ()
    holds: Holds = Holds.NUMBERS
    with_unit: str = "(?!)"  # headings too vague to count unless they state a unit


@dataclass(frozen=True)
class Heading:
    text: str  # as written
    words: str = ""  # plain, and without the unit
    unit: Unit | None = None
    column: Column | None = None


@dataclass(frozen=True)
class Layout:
    """The columns of one kind of table."""

    name: str
    columns: tuple[Column, ...]
    without_header: tuple[str, ...]
    suspect: str = "(?!)"  # found in unknown headings that may be meant for a known column
    refused: tuple[tuple[str, str], ...] = ()  # headings that must never be read, and why

    def heading(self, text: str) -> Heading:
        """The column that a heading names, if any, and the unit that it states."""
        text = " ".join(tidy(text).translate(_WIDE_BRACKETS).split())
        if len(text) > _LONGEST_HEADING:
            return Heading(text)
        splits = [(plain(words), unit) for words, unit in _splits(text)]
        for words, unit in splits:
            for column in self.columns:
                if re.fullmatch(column.pattern, words) or (
                    unit and re.fullmatch(column.with_unit, words)
                ):
                    return Heading(text, words, unit, column)
        return Heading(text, *next((split for split in splits if split[1]), splits[0]))

    def misspelling_of(self, heading: Heading) -> Column | None:
        """The column that an unknown one is a letter or two away from."""
        close = difflib.get_close_matches(heading.words, self._spellings, n=1, cutoff=0.8)
        return self._spellings[close[0]] if close else None

    @cached_property
    def _spellings(self) -> dict[str, Column]:
        return {
            word: column
            for column in self.columns
            if column.holds is not Holds.LABELS
            for word in (plain(column.name), *column.pattern.split("|"))
            if word.isalnum() and len(word) > 3
        }


def plain(text: str) -> str:
    """A heading without case, accents, spaces or punctuation, and with Greek spelt out.

    >>> plain("Épaisseur"), plain("γ_sat"), plain("K₀"), plain("γ′")
    ('epaisseur', 'gammasat', 'k0', "gamma'")
    """
    letters = unicodedata.normalize("NFKD", text.translate(_PRIMES)).casefold()
    return "".join(c for c in letters.translate(_SPELT_OUT) if c.isalnum() or c == "'")


def unit_in(text: str) -> Unit | None:
    """The unit in a cell of a row of units, with or without brackets."""
    bracketed = _BRACKETED.fullmatch(text := tidy(text).translate(_WIDE_BRACKETS))
    return find_unit(bracketed[1] if bracketed else text.removeprefix("in "))


def _splits(text: str) -> Iterator[tuple[str, Unit | None]]:
    """The ways to read a heading as words and a unit, the likeliest first."""
    for bracket in _BRACKETED.finditer(text):
        if unit := unit_in(bracket[1]):
            yield text[: bracket.start()] + text[bracket.end() :], unit
            return
    yield text, None
    for gap in re.finditer(r"[\s,_/:]+", text):
        if unit := unit_in(text[gap.end() :].replace("_", "/")):
            yield text[: gap.start()], unit
