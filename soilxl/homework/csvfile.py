"""CSV files in which text stays text when a spreadsheet opens them."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]")
_HARMLESS = re.compile(r"-|[-+]?\d+([.,]\d+)?%?")  # Moodle writes a dash for "never"


def as_text(cell: str) -> str:
    """
    >>> as_text("=1+1"), as_text("-2.5"), as_text("-")
    ("'=1+1", '-2.5', '-')
    """
    return f"'{cell}" if _FORMULA.match(cell) and not _HARMLESS.fullmatch(cell) else cell


def csv_bytes(rows: Iterable[Sequence[str]], separator: str = ",") -> bytes:
    """UTF-8, with the byte-order mark that Excel needs only if there is more than ASCII."""
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(map(as_text, row) for row in rows)
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig", "replace")
