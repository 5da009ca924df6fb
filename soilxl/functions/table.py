"""Reading a table as people keep it: titles, a header or none, units, gaps and extra columns."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from soilxl import limits
from soilxl.errors import NA, VALUE, Refusal
from soilxl.functions.arguments import Rows
from soilxl.functions.cells import error_in, is_blank, pass_on_error, quote, readings, tidy
from soilxl.functions.found import Found, Row
from soilxl.functions.headers import Column, Heading, Holds, Layout, plain, unit_in
from soilxl.functions.units import NO_UNIT, Quantity

_TITLE_ROWS = 40  # how far down the header may be
_TOTAL = re.compile(
    "(?:grand|sub)?(?:totals?|totale|sum|summe|somme|suma|gesamt|sigma|average|mean)"
    "(?:thickness|depth|loads?)?"
)


class _Line(NamedTuple):
    number: int  # in the range or file, from 1
    cells: dict[int, object]  # those that are not blank, by position


def find_table(rows: Rows, layout: Layout) -> Found:
    """The table in a range. It has at least one row."""
    lines = _filled_lines(rows, layout)
    position, headings = _find_header(lines, layout)
    totals = [line for line in lines[position + bool(headings) :] if _is_total(line)]
    if totals and (totals[0] is not lines[-1] or len(lines) == 1):
        raise Row(layout.name, totals[0].number, {}).refusal("this looks like a total; remove it")
    lines = lines[position : -1 if totals else None]
    if headings:
        table = _with_header(lines, headings, layout)
    else:
        table = Found(layout, _without_header(lines, layout), {})
    return replace(table, total_row=totals[0].number) if totals else table


def _is_total(line: _Line) -> bool:
    first = next(iter(line.cells.values()))
    return isinstance(first, str) and bool(_TOTAL.fullmatch(plain(first[:40])))


def _with_header(lines: list[_Line], headings: dict[int, Heading], layout: Layout) -> Found:
    header, *body = lines
    for cell in header.cells.values():
        pass_on_error(cell, f"{layout.name} row {header.number}: the header")
    if body and _is_row_of_units(body[0], headings):
        headings = _with_units(headings, body.pop(0), layout)
    for column in sorted({column for line in body for column in line.cells} - headings.keys()):
        headings[column] = Heading(f"column {column + 1}")

    known = _known_columns(headings, body, layout)
    skipped = {column: heading for column, heading in headings.items() if column not in known}
    numeric = [column for column in skipped if _holds_measurements(column, skipped[column], body)]
    for column, heading in skipped.items():
        if any(column in line.cells for line in body):
            _check_safe_to_skip(heading, column in numeric, layout)

    found = [
        Row(layout.name, line.number, {known[c]: line.cells[c] for c in known if c in line.cells})
        for line in body
        if line.cells.keys() & known
    ]
    if not found:
        raise Refusal(f"{layout.name} has a header and no rows", NA)
    table = Found(
        layout,
        tuple(found),
        {name: headings[column] for column, name in known.items()},
        tuple(skipped.values()),
        tuple(skipped[column] for column in numeric),
    )
    _check_units(table)
    return table


def _filled_lines(rows: Rows, layout: Layout) -> list[_Line]:
    lines = []
    for number, row in enumerate(rows, start=1):
        if not isinstance(row, list | tuple):
            raise Refusal(f"{layout.name} row {number} is not a row of cells", VALUE)
        if cells := {column: cell for column, cell in enumerate(row) if not is_blank(cell)}:
            lines.append(_Line(number, cells))
        if len(lines) > limits.TABLE_ROWS + _TITLE_ROWS:
            raise Refusal(f"{layout.name} has more than {limits.TABLE_ROWS:,} rows")
    if not lines:
        raise Refusal(f"{layout.name} is blank", NA)
    return lines


def _is_number(cell: object) -> bool:
    return bool(readings(cell)) if isinstance(cell, str) else not isinstance(cell, bool)


def _is_text(cell: object) -> bool:
    return isinstance(cell, str) and not readings(cell) and not error_in(cell)


def _find_header(lines: list[_Line], layout: Layout) -> tuple[int, dict[int, Heading]]:
    """The line that names the most columns. A layer called "Base" does not make its row one."""
    best: tuple[int, dict[int, Heading]] = (0, {})
    most = 0
    for position, line in enumerate(lines[:_TITLE_ROWS]):
        texts = {column: str(cell) for column, cell in line.cells.items() if _is_text(cell)}
        headings = {column: layout.heading(text) for column, text in texts.items()}
        named = [each.column for each in headings.values() if each.column]
        measures = sum(column.holds is Holds.NUMBERS for column in named)
        if measures >= (1 if len(texts) == len(line.cells) else 2) and len(named) > most:
            best, most = (position, headings), len(named)
    return best


def _without_header(lines: list[_Line], layout: Layout) -> tuple[Row, ...]:
    names = layout.without_header
    width = max(max(line.cells) for line in lines) + 1
    if any(column.holds is Holds.LABELS for column in layout.columns):
        first = [line.cells[0] for line in lines if 0 in line.cells]
        if all(map(_is_label, first)) and (first or width > len(names)):
            names = ("name", *names)
    expected = f"without one the columns are {', '.join(layout.without_header)}"
    if len(lines) > 1 and all(map(_is_text, lines[0].cells.values())):
        seen = ", ".join(map(quote, list(lines[0].cells.values())[:6]))
        raise Refusal(f"{layout.name}: no header was recognised in {seen}; {expected}", VALUE)
    if width > len(names):
        raise Refusal(f"{layout.name} has {width} columns and no header; {expected}", VALUE)
    return tuple(
        Row(layout.name, line.number, {names[column]: cell for column, cell in line.cells.items()})
        for line in lines
    )


def _is_label(cell: object) -> bool:
    """Text, unless it is a quantity such as "4 m", which would shift every column if skipped."""
    quantity = re.fullmatch(r"[-+\d.,\s]+(\D.*)", tidy(str(cell)))
    return _is_text(cell) and not (quantity and unit_in(quantity[1]))


def _is_row_of_units(line: _Line, headings: dict[int, Heading]) -> bool:
    under_numbers = [
        line.cells[column]
        for column, heading in headings.items()
        if column in line.cells and heading.column and heading.column.holds is Holds.NUMBERS
    ]
    return all(map(_is_text, under_numbers)) and any(unit_in(str(cell)) for cell in under_numbers)


def _with_units(headings: dict[int, Heading], line: _Line, layout: Layout) -> dict[int, Heading]:
    updated = dict(headings)
    for column in headings.keys() & line.cells.keys():
        heading, unit = headings[column], unit_in(str(line.cells[column]))
        measured = heading.column and heading.column.holds is Holds.NUMBERS
        if heading.unit and unit == NO_UNIT:
            continue
        if measured and (unit is None or heading.unit not in (None, unit)):
            raise Row(layout.name, line.number, {}).refusal(
                f"{quote(line.cells[column])} is not a unit for {quote(heading.text)}"
            )
        if unit and not heading.unit:
            with_unit = layout.heading(f"{heading.text} [{unit.symbol}]")
            updated[column] = replace(with_unit, text=heading.text)
    return updated


def _known_columns(
    headings: dict[int, Heading], body: list[_Line], layout: Layout
) -> dict[int, str]:
    """The name of each column that is read, by position."""
    chosen: dict[Column, int] = {}
    for position, heading in headings.items():
        if (column := heading.column) is None:
            continue
        if column not in chosen:
            chosen[column] = position
        elif column.holds is not Holds.LABELS:
            both = f"{quote(headings[chosen[column]].text)} and {quote(heading.text)}"
            raise Refusal(f"{layout.name}: the columns {both} both mean {column.name}", VALUE)
        elif not any(_is_text(line.cells.get(chosen[column])) for line in body):
            chosen[column] = position  # words make a better label than a running number
    return {position: column.name for column, position in chosen.items()}


def _holds_measurements(column: int, heading: Heading, body: list[_Line]) -> bool:
    cells = [line.cells[column] for line in body if column in line.cells]
    # Exports often begin with an unnamed column that counts the rows.
    counts_rows = column == 0 and heading.words in ("", "index", "unnamed0")
    return not counts_rows and any(map(_is_number, cells))


def _check_safe_to_skip(heading: Heading, numeric: bool, layout: Layout) -> None:
    """A column that is skipped must never let a default stand in for it unnoticed."""
    for reason in _doubts(heading, numeric, layout):
        raise Refusal(f"{layout.name}: the column {quote(heading.text)} {reason}", VALUE)


def _doubts(heading: Heading, numeric: bool, layout: Layout) -> Iterator[str]:
    if heading.column:
        return
    yield from (why for pattern, why in layout.refused if re.search(pattern, heading.words))
    if (meant := layout.misspelling_of(heading)) and (numeric or meant.holds is Holds.WORDS):
        yield f"is not recognised; call it {meant.name} if it is that, or else leave it out"
    if not numeric:
        return
    names = ", ".join(column.name for column in layout.columns)
    weight = heading.unit and heading.unit.quantity in (Quantity.UNIT_WEIGHT, Quantity.DENSITY)
    if not heading.words:
        yield "holds numbers and has no heading"
    elif weight or re.search(layout.suspect, heading.words):
        yield f"is not recognised, and may matter; leave it out or call it one of {names}"


def _check_units(table: Found) -> None:
    stated = []
    for name, heading in table.headings.items():
        column, unit = heading.column, heading.unit
        if column and unit and column.holds is Holds.NUMBERS:
            if unit.quantity not in column.quantities and unit != NO_UNIT:
                raise table.refusal(f"{unit.symbol} is not a unit for {name}")
            if unit.length:
                stated.append((heading, unit))
            elif unit.size != 1:
                plain_unit = "degrees" if unit.quantity is Quantity.ANGLE else "a plain ratio"
                raise table.refusal(f"give {name} as {plain_unit}, not in {unit.symbol}")
    for (one, unit), (other, another) in pairwise(stated):
        if unit.length != another.length:
            raise table.refusal(
                f"{quote(one.text)} is in {unit.symbol} and {quote(other.text)} "
                f"in {another.symbol}, which do not go together"
            )
