"""The parts that every template is put together from."""

from soilxl.templates.form.charts import Chart, Pen, Series
from soilxl.templates.form.drawings import Drawing, Label, Line
from soilxl.templates.form.form import Form
from soilxl.templates.form.page import Page
from soilxl.templates.form.results import Column, Value, only_if

__all__ = [
    "Chart",
    "Column",
    "Drawing",
    "Form",
    "Label",
    "Line",
    "Page",
    "Pen",
    "Series",
    "Value",
    "only_if",
]
