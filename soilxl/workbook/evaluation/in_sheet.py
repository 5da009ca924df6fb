"""A formula that stands in a sheet: its addresses, names, tables and whole columns."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from soilxl.functions.catalogue import CATALOGUE
from soilxl.limits import RANGE_CELLS
from soilxl.workbook.address import LAST_COLUMN, LAST_ROW, Area, Position, read_area, split_sheet
from soilxl.workbook.evaluation import values
from soilxl.workbook.evaluation.cells import Cells
from soilxl.workbook.evaluation.evaluator import Evaluator
from soilxl.workbook.evaluation.forms import FORMS, Result
from soilxl.workbook.evaluation.references import REFERENCE_FORMS
from soilxl.workbook.evaluation.syntax import Call, Node, Operation, Unsupported, Word, parse
from soilxl.workbook.evaluation.tables import table_area
from soilxl.workbook.evaluation.values import Value

_SMALL_RANGE = 10_000
_OTHER_FILE = re.compile(r"'?[^\[!]*\[(?!0\])[^\[\]]+\][^\[\]]*!")


class SheetEvaluator(Evaluator):
    """Calculates the formula whose results go into `here`."""

    forms = FORMS | REFERENCE_FORMS

    def __init__(self, cells: Cells, here: Area, shift: Position = (0, 0)) -> None:
        super().__init__(cells.library)
        self.cells = cells
        self.book = cells.book
        self.here = here
        self._shift = shift
        self._names: dict[tuple[str | None, str], Result | None] = {}
        # Whole columns and rows are all read up to one cell, just past the last that is filled.
        self._end = (0, 0)
        self._ends_used: set[Position] = set()
        self._blanks_may_count = False

    def answer(self, node: Node, array: bool) -> Value:
        value = super().answer(node, array)
        while len(self._ends_used) > 1:
            value = self._again(node, array)
        if self._blanks_may_count:
            self._end = self._end[0] + 1, self._end[1] + 1
            longer = self._again(node, array)
            if self.here.size > 1:
                shape = self.here.height, self.here.width
                value, longer = values.stretch(value, *shape), values.stretch(longer, *shape)
            if value != longer:
                raise Unsupported("it counts the empty cells of a whole column or row")
        return value

    def _again(self, node: Node, array: bool) -> Value:
        self._ends_used.clear()
        self._names.clear()
        return super().answer(node, array)

    def trimmed(self, area: Area, counted: bool = False) -> Area:
        """An area without most of the empty cells that it has if it runs to the sheet's edge."""
        tall, wide = area.bottom == LAST_ROW > area.top, area.right == LAST_COLUMN > area.left
        if not (tall or wide):
            return area
        row, column = self.cells.last_filled(area)
        row = max(self._end[0], max(row, area.top + self.here.height) + 1 if tall else 0)
        column = max(self._end[1], max(column, area.left + self.here.width) + 1 if wide else 0)
        self._end = row, column
        self._ends_used.add(self._end)
        self._blanks_may_count |= counted and ((tall and row < LAST_ROW) or wide)
        return area._replace(
            bottom=min(row, LAST_ROW) if tall else area.bottom,
            right=min(column, LAST_COLUMN) if wide else area.right,
        )

    def contents(self, result: Result, array: bool = True) -> Value:
        if not isinstance(result, Area):
            return result
        if result.top == result.bottom and result.left == result.right:
            return self.cells.read(result)
        if array:
            return self.cells.read(self.trimmed(result, counted=True))
        row = result.top if result.height == 1 else self.here.top
        column = result.left if result.width == 1 else self.here.left
        if not result.holds(row, column):
            return values.BAD_VALUE
        return self.cells.read(Area(result.sheet, row, column, row, column))

    def soilxl_argument(self, node: Node, array: bool) -> Value:
        result = self.result(node, array)
        return self.cells.read(self.trimmed(result)) if isinstance(result, Area) else result

    def share(self, area: Area, kind: str) -> Area:
        self.cells.share(area)
        if kind == "w":
            return area
        if kind == "a":  # it may have to match another range
            area = self.trimmed(area, counted=True)
        elif area.size > _SMALL_RANGE:
            row, column = self.cells.last_filled(area)
            area = area._replace(bottom=max(row, area.top), right=max(column, area.left))
        values.check_size(area.size, RANGE_CELLS)
        return area

    def apply(self, name: str, arguments: Sequence[tuple[str, Any]]) -> Value:
        result = super().apply(name, arguments)
        if arguments and arguments[-1][0] not in "sc":
            return result
        # An empty cell that comes through IF is 0 to Excel's AVERAGE, and nothing to LibreOffice's.
        zeroed = [
            (kind, values.each(values.filled, [it]) if kind in "sc" and type(it) is list else it)
            for kind, it in arguments
        ]
        if zeroed != list(arguments) and super().apply(name, zeroed) != result:
            raise Unsupported(f"{name} of an array with empty cells differs between spreadsheets")
        return result

    def operate(self, node: Operation, array: bool) -> Result:
        if node.symbol in REFERENCE_FORMS:
            return REFERENCE_FORMS[node.symbol].rule(self, node.parts, array)
        return super().operate(node, array)

    def call(self, node: Call, array: bool) -> Result:
        if node.source and node.name in CATALOGUE:
            link = re.fullmatch(r"\[(\d+)\]", node.source)
            links = dict(enumerate(self.book.links, start=1))
            file = links.get(int(link[1])) if link else node.source
            if file and "soilxl" not in file.lower():
                raise Unsupported(f"{node.name} is a function of another file, {file}")
        return super().call(node, array)

    def ranges(self, node: Node, array: bool) -> list[Result]:
        if isinstance(node, Operation) and node.symbol == ",":
            return [each for part in node.parts for each in self.ranges(part, array)]
        if isinstance(node, Word):
            sheets, ref = split_sheet(node.text)
            ends = [self.book.sheet(name) for name in (sheets or "").split(":")]
            names = [sheet.name for sheet in self.book.sheets]
            if len(ends) == 2 and ends[0] and ends[1] and (area := read_area("", ref, self._shift)):
                first, last = sorted((names.index(ends[0].name), names.index(ends[1].name)))
                return [area._replace(sheet=name) for name in names[first : last + 1]]
        return super().ranges(node, array)

    @contextmanager
    def shifted(self, shift: Position) -> Iterator[None]:
        """Read relative addresses as copied by `shift`, and hide the variables of LET."""
        outer = self._shift, self.variables
        self._shift, self.variables = shift, {}
        try:
            yield
        finally:
            self._shift, self.variables = outer

    def look_up(self, word: str) -> Result:
        if "[" in word:
            if _OTHER_FILE.match(word):
                raise Unsupported("it links to another file")
            word = word.replace("[0]!", "").replace("[0]", "")  # this very file
            if "[" in word:
                return self._table(word)
        sheet_name, ref = split_sheet(word)
        sheet = self.here.sheet
        if sheet_name:
            if (found := self.book.sheet(sheet_name)) is None:
                raise Unsupported(f"there is no sheet {sheet_name}")
            sheet = found.name
        if area := read_area(sheet, ref, self._shift):
            return area
        for scope in (sheet, None):
            if (scope, ref.casefold()) in self.book.names:
                return self._name(scope, ref)
        if ":" in ref:  # between two names
            ends: list[Node] = [Word(end) for end in word.rsplit(":", 1)]
            return self.operate(Operation(":", ends), True)
        return self._table(ref)

    def defines(self, sheet: str | None, name: str) -> bool:
        """Whether a name or a table of this name can be seen from a sheet."""
        found = self.book.sheet(sheet or self.here.sheet)
        keys = {(scope, name.casefold()) for scope in (found and found.name, None)}
        return bool(keys & self.book.names.keys()) or name.casefold() in self.book.tables

    def _name(self, scope: str | None, name: str) -> Result:
        key = scope, name.casefold()
        if key not in self._names:
            # A name's relative addresses are saved as seen from A1.
            with self.shifted((self.here.top - 1, self.here.left - 1)):
                self._names[key] = self.result(parse(self.book.names[key]), True)
        return self._names[key]

    def _table(self, word: str) -> Result:
        name, bracket, rest = word.partition("[")
        name = split_sheet(name)[1]
        around = (table for table in self.book.tables.values() if table.area.overlap(self.here))
        table = self.book.tables.get(name.casefold()) if name else next(around, None)
        if table is None:
            raise Unsupported(f"{name or word} is not defined")
        return table_area(table, bracket + rest, self.here.top)
