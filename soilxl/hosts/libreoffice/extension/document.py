"""Mending the soilxl formulas of one open spreadsheet, through LibreOffice's API."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable, Iterator
from typing import Any

from .formulas import Mender

_FORMULA_CELLS = 16  # com.sun.star.sheet.CellFlags.FORMULA
_CELL = re.compile(r"(?:\$?(?:'(.+)'|(\w+))\.)?\$?([A-Z]{1,3})\$?([1-9]\d*)")


def revive(document: Any, mender: Mender) -> None:
    """Make the calls in a document that has just been opened calculate."""
    for names in [document.NamedRanges, *(sheet.NamedRanges for sheet in document.Sheets)]:
        for name in names.ElementNames:
            content = names.getByName(name).Content
            if mender.revive(content) != content:
                with _unnoticed(document):
                    names.getByName(name).setContent(mender.revive(content))
    _rewrite(document, lambda formula, is_empty: mender.guard(mender.revive(formula), is_empty))


def guard(document: Any, mender: Mender) -> None:
    """Keep the cells that are empty now from arriving as zeros."""
    _rewrite(document, mender.guard)


def _rewrite(document: Any, mend: Callable[[str, Callable[[str], bool]], str]) -> None:
    for sheet in document.Sheets:
        is_empty = _EmptyCells(document, sheet)
        changes = {}
        for place, formula in _formulas(sheet):
            mended = mend(formula, is_empty)
            if mended != formula:
                changes[place] = mended
        if changes:
            with _unnoticed(document):
                _enter(sheet, changes)


def _formulas(sheet: Any) -> Iterator[tuple[tuple[int, int], str]]:
    for block in sheet.queryContentCells(_FORMULA_CELLS):
        corner = block.RangeAddress
        for row, formulas in enumerate(block.getFormulaArray(), corner.StartRow):
            for column, formula in enumerate(formulas, corner.StartColumn):
                yield (column, row), formula


def _enter(sheet: Any, changes: dict[tuple[int, int], str]) -> None:
    arrays = {place: formula for place, formula in changes.items() if formula.startswith("{")}
    for place, formula in changes.items():
        if place not in arrays:
            sheet.getCellByPosition(*place).setFormula(formula)
    while arrays:
        place, formula = arrays.popitem()
        array = sheet.createCursorByRange(sheet.getCellByPosition(*place))
        array.collapseToCurrentArray()
        with _unprotected(sheet):  # unlike a plain formula, an array heeds the protection
            array.setArrayFormula(formula[1:-1])
        block = array.RangeAddress
        for column in range(block.StartColumn, block.EndColumn + 1):
            for row in range(block.StartRow, block.EndRow + 1):
                arrays.pop((column, row), None)


@contextlib.contextmanager
def _unprotected(sheet: Any) -> Iterator[None]:
    was_protected = sheet.isProtected()
    if was_protected:
        with contextlib.suppress(Exception):  # it has a password, and so stays as it is
            sheet.unprotect("")
    try:
        yield
    finally:
        if was_protected and not sheet.isProtected():
            sheet.protect("")


@contextlib.contextmanager
def _unnoticed(document: Any) -> Iterator[None]:
    """Change a document, even a read-only one, with nothing to undo and nothing new to save."""
    was_modified, was_changeable = document.isModified(), document.IsChangeReadOnlyEnabled
    document.IsChangeReadOnlyEnabled = True
    document.UndoManager.lock()
    document.addActionLock()
    try:
        yield
    finally:
        document.removeActionLock()
        document.UndoManager.unlock()
        document.IsChangeReadOnlyEnabled = was_changeable
        if not was_modified:
            document.setModified(False)


class _EmptyCells:
    """Tells whether a reference or name, as written on one sheet, is a single empty cell.

    It asks Calc once for each column and name, as a call to the API costs more than a formula.
    """

    def __init__(self, document: Any, sheet: Any) -> None:
        self._document = document
        self._sheet = sheet
        self._names: dict[str, bool] = {}
        self._gaps: dict[tuple[str, str], list[range]] = {}

    def __call__(self, reference: str) -> bool:
        cell = _CELL.fullmatch(reference)
        if not cell:
            if reference not in self._names:
                self._names[reference] = self._names_empty_cell(reference)
            return self._names[reference]
        column = ((cell[1] or cell[2] or "").replace("''", "'"), cell[3])
        if column not in self._gaps:
            self._gaps[column] = self._empty_rows(*column)
        return any(int(cell[4]) - 1 in gap for gap in self._gaps[column])

    def _empty_rows(self, sheet_name: str, column: str) -> list[range]:
        sheets = self._document.Sheets
        if sheet_name and not sheets.hasByName(sheet_name):
            return []
        columns = (sheets.getByName(sheet_name) if sheet_name else self._sheet).Columns
        if not columns.hasByName(column):
            return []
        gaps = columns.getByName(column).queryEmptyCells().RangeAddresses
        return [range(gap.StartRow, gap.EndRow + 1) for gap in gaps]

    def _names_empty_cell(self, name: str) -> bool:
        for names in (self._sheet.NamedRanges, self._document.NamedRanges):
            if names.hasByName(name):
                cells = names.getByName(name).ReferredCells
                is_one_cell = cells is not None and cells.Rows.Count == cells.Columns.Count == 1
                return is_one_cell and cells.getCellByPosition(0, 0).Type.value == "EMPTY"
        return False
