"""A small kit for building workbooks that look alike and print well."""

from soilxl.workbook.kit import styles
from soilxl.workbook.kit.book import Book
from soilxl.workbook.kit.cells import Area, Content, Formula, Symbol, quoted
from soilxl.workbook.kit.sheet import ROW_HEIGHT, Sheet
from soilxl.workbook.kit.styles import Style

__all__ = [
    "ROW_HEIGHT",
    "Area",
    "Book",
    "Content",
    "Formula",
    "Sheet",
    "Style",
    "Symbol",
    "quoted",
    "styles",
]
