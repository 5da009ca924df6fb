"""One sheet of a template, written block by block from the top."""

from collections.abc import Sequence

from soilxl.templates.form import charts, drawings, results
from soilxl.templates.form.charts import Chart
from soilxl.templates.form.drawings import Drawing
from soilxl.templates.form.labels import expression, live, typical
from soilxl.templates.form.layout import prose, quantity_line
from soilxl.templates.form.results import Column, Value
from soilxl.workbook.kit import ROW_HEIGHT, Area, Book, Formula, Sheet, Style, styles


class Page:
    """Every text here is a label: see `labels.live`. `data` is the page that feeds its charts."""

    def __init__(self, book: Book, sheet: Sheet, data: "Page | None" = None) -> None:
        self.book = book
        self.sheet = sheet
        self.data = data or self
        self.headlines: list[Value] = []

    def heading(self, text: str, rows: int = 4) -> None:
        """Start a section, on a new page unless so many rows of it fit on this one."""
        self.sheet.heading(live(text), rows * ROW_HEIGHT)

    def note(self, text: str, style: Style = styles.NOTE) -> None:
        """A paragraph across the page."""
        self.sheet.height(self.sheet.row, self.sheet.lines(typical(text), style))
        span = len(self.sheet.widths)
        self.sheet.put(self.sheet.row, 0, prose(text), style | {"text_wrap": True}, span=span)
        self.sheet.row += 1

    def values(self, *values: Value) -> None:
        for value in values:
            style = styles.RESULT if value.headline else styles.RULED
            cell = quantity_line(
                self.sheet,
                value.label,
                value.symbol,
                Formula(value.formula),
                style | results.number_style(value.quantity, value.digits, self.sheet.widths[2]),
                value.quantity,
                value.note,
            )
            self.book.name(value.name, cell)
        self.headlines += [value for value in values if value.headline]

    def table(
        self, name: str, columns: Sequence[Column], rows: int, needs: str | None = None
    ) -> dict[str, Area]:
        """Write a table, named with its header, and return its columns by key.

        With `needs`, a row stays blank while its cell in that column is empty text.
        """
        areas = results.write_table(self.sheet, columns, rows, needs)
        for key, area in areas.items():
            self.book.name(f"{name}_{key}", area)
        width = sum(column.span for column in columns)
        header = self.sheet.row - rows - 1
        self.book.name(name, Area(self.sheet.name, header, 0, rows + 1, width))
        return areas

    def repeat_header(self, column: Area) -> None:
        """End the sheet with this column's table, and print its head on every page."""
        self.sheet.avoid_a_stub_page()
        self.sheet.raw.repeat_rows(column.row - 2, column.row - 1)

    def charts(
        self, heading: str, *figures: Chart | Drawing, rows: int = 18, parts: Sequence[int] = ()
    ) -> None:
        """A section with charts side by side, so many rows tall, and as wide as their parts."""
        self.heading(heading, rows + 1)
        parts = parts or [1] * len(figures)
        widths = [sum(self.sheet.widths) * part // sum(parts) - 1 for part in parts]
        height = rows * ROW_HEIGHT - 1
        top = self.sheet.reserve(height)
        for index, (figure, width) in enumerate(zip(figures, widths, strict=True)):
            if isinstance(figure, Drawing):
                chart = drawings.draw(self.data, figure, width, height)
            else:
                chart = charts.plot(self.book, figure, width, height, self.data.label)
            place = {
                "x_offset": sum(widths[:index]),
                "description": typical(heading),
                "object_position": 2,
            }
            self.sheet.raw.insert_chart(top, 0, chart, place)
        self.note("{chart_notice}")

    def define(self, name: str | None, formula: str) -> Area:
        """A bare cell beside its name, for the sheet that feeds the charts."""
        row = self.sheet.row
        self.sheet.row += 1
        self.sheet.put(row, 0, name or "label", styles.NOTE)
        cell = self.sheet.put(row, 1, Formula(formula))
        if name:
            self.book.name(name, cell)
        return cell

    def label(self, text: str) -> Area:
        """A bare cell that holds a label."""
        return self.define(None, expression(text))

    def curve(self, name: str, x: str, y: str, rows: int = 1) -> tuple[Area, Area]:
        """Cells that feed a series with the points whose x and y are both numbers."""
        both = f"AND(ISNUMBER({x}),ISNUMBER({y}))"
        # See `Series`. A lone point is too short to stretch an axis, and may be on a log scale.
        across = f"IF(ISNUMBER({x}),{x},0)" if rows > 1 else f"IF({both},{x},NA())"
        columns = [Column("x", "x", "", across), Column("y", "y", "", f"IF({both},{y},NA())")]
        table = self.table(name, columns, rows)
        return table["x"], table["y"]

    def array(self, name: str, formula: str, rows: int, columns: int = 1) -> Area:
        """A bare, named array formula."""
        self.sheet.put(self.sheet.row, 0, name, styles.NOTE)
        area = Area(self.sheet.name, self.sheet.row, 1, rows, columns)
        self.sheet.row += rows
        self.book.name(name, self.sheet.array(area, formula))
        return area
