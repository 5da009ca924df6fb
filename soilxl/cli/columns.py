"""Printing rows in columns that line up."""

from collections.abc import Sequence


def print_columns(rows: Sequence[Sequence[str]], to_the_left: int = 0) -> None:
    """The first `to_the_left` columns are set to the left, and the others to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.ljust(width) if column < to_the_left else cell.rjust(width)
            for column, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print("  ".join(cells).rstrip())
