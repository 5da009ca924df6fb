"""The top of every sheet: title, add-in banner, title block and the verdict of the checks."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from soilxl import palette
from soilxl.templates.declaration import TITLE_BLOCK, Filling, Template
from soilxl.workbook.kit import Area, Book, Formula, Sheet, Style, quoted, styles

NOT_LOADED = (
    "The soilxl add-in is not loaded, so the results cannot be recalculated. "
    'Run "soilxl install" and reopen this file, or save it and run "soilxl calc" on it.'
)

_SIDES: Style = {"left": 1, "right": 1, "left_color": palette.RULE, "right_color": palette.RULE}
_CAPTION = styles.NOTE | _SIDES | {"top": 1, "top_color": palette.RULE, "font_size": 7, "indent": 1}
_ECHO = styles.RULED | _SIDES | {"align": "left", "indent": 1, "shrink": True}
_VERDICT = styles.TEXT | styles.BAD  # green only when a formula says so
# Calc shows a stored TRUE as 1, and on opening it recalculates no array such as first_fault.
_TRUE_OR_FALSE: Style = {"align": "center", "num_format": '"TRUE";"TRUE";"FALSE"'}
_MESSAGE = 'IF(addin_loaded,first_fault,"Without the soilxl add-in the checks cannot be run.")'


def write_masthead(book: Book, sheet: Sheet, template: Template, filling: Filling | None) -> None:
    """With a filling, this is the sheet where the title block is typed. The others repeat it."""
    across = len(sheet.widths)
    sheet.height(0, 28)
    title = template.title if filling else f"{template.title}: {sheet.name.lower()}"
    sheet.put(0, 0, title, styles.TITLE, span=across)
    sheet.height(1, 30)
    banner = Formula(f"IF(addin_loaded,{quoted(template.summary)},{quoted(NOT_LOADED)})")
    cell = sheet.put(
        1,
        0,
        banner if filling else Formula("frozen_notice"),
        styles.NOTE | {"text_wrap": True},
        span=across,
    )
    # Anything but the summary is a warning: no add-in, or the notice in a frozen copy.
    warning = f"{cell.relative}<>{quoted(template.summary)}"
    sheet.highlight(cell, warning, styles.BAD | {"bold": True})
    if filling:
        book.name("frozen_notice", cell)
    sheet.row = 2
    _title_block(book, sheet, filling)
    sheet.gap(6)
    _verdict(book, sheet, first=filling is not None)


def _title_block(book: Book, sheet: Sheet, filling: Filling | None) -> None:
    boxes = _divide(sheet.widths, (0.5, 0.63, 0.81))
    for line in (TITLE_BLOCK[:4], TITLE_BLOCK[4:]):
        row = sheet.row
        sheet.height(row, 13)
        for spec, (column, span) in zip(line, boxes, strict=True):
            sheet.put(row, column, spec.label, _CAPTION, span=span)
            if filling:
                entry = filling.values.get(spec.name)
                style = styles.TEXT_INPUT | {"top": 0, "indent": 1}
                book.name(spec.name, sheet.put(row + 1, column, entry, style, span=span))
            else:
                sheet.put(row + 1, column, Formula(f'{spec.name}&""'), _ECHO, span=span)
        sheet.row += 2


def _verdict(book: Book, sheet: Sheet, first: bool) -> None:
    row = sheet.row
    sheet.row += 1
    sheet.height(row, 30)
    label, value, sentence = _divide(sheet.widths, (0.2, 0.33))
    bold = _VERDICT | {"bold": True}
    verdict = 'COUNTIF(checks_result,"OK")=ROWS(checks_result)' if first else "checks_ok"
    sheet.put(row, 0, "All checks pass?", bold | {"indent": 1}, span=label[1])
    ok = sheet.put(row, value[0], Formula(verdict), bold | _TRUE_OR_FALSE, span=value[1])
    small = _VERDICT | {"font_size": 8, "text_wrap": True}
    text = Formula(_MESSAGE if first else "checks_message")
    message = sheet.put(row, sentence[0], text, small, span=sentence[1])
    bar = Area(sheet.name, row, 0, 1, len(sheet.widths))
    sheet.highlight(bar, 'AND(checks_ok,cautions="")', styles.GOOD)
    sheet.highlight(bar, 'AND(checks_ok,cautions<>"")', styles.CAUTION)
    if first:
        book.name("checks_ok", ok)
        book.name("checks_message", message)


def _divide(widths: Sequence[int], shares: Sequence[float]) -> list[tuple[int, int]]:
    """The first column and span of each part, cut at the column edges nearest to these shares."""
    edges = [0, *accumulate(widths)]
    cuts = [0]
    for done, share in enumerate(shares):
        free = range(cuts[-1] + 1, len(widths) - len(shares) + done + 1)
        cuts.append(min(free, key=lambda cut: abs(edges[cut] - share * edges[-1])))
    return [(start, end - start) for start, end in pairwise([*cuts, len(widths)])]
