"""Typing reference formulas into real Excel, and comparing what comes back."""

import math
from collections.abc import Iterator
from typing import Any

import xlwings

from soilxl.errors import CannotProceed
from soilxl.functions.catalogue import CATALOGUE
from soilxl.functions.declaration import Example
from soilxl.hosts.excel import installer
from soilxl.hosts.finding import Finding

# Layers in A1:C3, depths in E1:E3, and nothing in G1.
_INPUTS = {
    "A1": [["thickness", "γ", "γsat"], [2, 18, 20], [3, 19, 21]],
    "E1": [[1], [-1], [4]],
}
# What a wrapper between Excel and Python could get wrong.
_CROSSINGS = [
    Example("=EFFECTIVE_STRESS(4,A1:C3,2)", 2 * 18 + 2 * (21 - 9.81)),
    Example("=EFFECTIVE_STRESS(4,A1:C3,G1)", 2 * 18 + 2 * 19),
    Example("=EFFECTIVE_STRESS(4,A1:C3,,,10)", 2 * 18 + 2 * 19 + 10),
    Example("=EFFECTIVE_STRESS(4,A:C)", 2 * 18 + 2 * 19),
    Example("=EFFECTIVE_STRESS(4,A1:C3,1/0)", "#DIV/0!"),
    Example("=EFFECTIVE_STRESS(G1,A1:C3)", "#N/A"),
    Example("=EFFECTIVE_STRESS(E1:E3,A1:C3)", [[18], ["#NUM!"], [74]]),
    Example("=EFFECTIVE_STRESS({1,-1,4},A1:C3)", [[18, "#NUM!", 74]]),
    Example('=NEWMARK_CORNER("wide",2,3)', "#VALUE!"),
    Example("=SUM(1,STRIP_KS(2,0,-1))", "#NUM!"),
]
_ROUNDING = 5e-5  # the examples are printed to four decimals or five figures


def run() -> Iterator[Finding]:
    """Try the installed add-in in an Excel of its own, which is closed afterwards."""
    if not installer.is_present():
        raise CannotProceed("selftest needs Excel on Windows; 'soilxl doctor' tries LibreOffice")
    addin = installer.addin_path()
    if not addin.exists():
        raise CannotProceed("the Excel add-in is not installed; run 'soilxl install excel'")
    try:
        with xlwings.App(visible=False) as excel:
            excel.display_alerts = False  # nobody could answer a dialog
            sheet = excel.books[0].sheets[0]
            excel.api.Workbooks.Open(str(addin))  # under automation Excel skips XLSTART
            yield from _try_formulas(sheet)
    except Exception as problem:  # COM has errors of its own
        raise CannotProceed(
            f"Excel could not be driven; close any dialog in it and try again ({problem})"
        ) from problem


def _try_formulas(sheet: Any) -> Iterator[Finding]:
    for corner, rows in _INPUTS.items():
        sheet.range(corner).value = rows
    examples = [each.example for each in CATALOGUE.values() if not each.volatile]
    row = 1
    for formula, value in examples + _CROSSINGS:
        expected = value if isinstance(value, list) else [[value]]
        cells = sheet.range(f"J{row}").resize(len(expected), len(expected[0]))
        row += len(expected)
        if isinstance(value, list):
            cells.formula_array = formula
        else:
            cells.formula = formula
        sheet.book.app.calculate()
        found = cells.options(ndim=2, err_to_str=True).value
        if all(map(_agrees, _flat(found), _flat(expected))):
            yield Finding(formula, _show(found))
        else:
            yield Finding(formula, f"{_show(found)}, not {_show(expected)}", "run 'soilxl doctor'")


def _agrees(found: object, expected: float | str) -> bool:
    if not isinstance(expected, str):
        return isinstance(found, float) and math.isclose(
            found, expected, rel_tol=_ROUNDING, abs_tol=_ROUNDING
        )
    # An error followed by its reason is only text. Other examples give the start of their text.
    return found == expected if expected.startswith("#") else str(found).startswith(expected)


def _flat(rows: list[list[Any]]) -> list[Any]:
    return [cell for row in rows for cell in row]


def _show(rows: list[list[Any]]) -> str:
    return "; ".join(
        ", ".join(f"{cell:g}" if isinstance(cell, float) else str(cell) for cell in row)
        for row in rows
    )
