import subprocess
import sys

import matplotlib
import pytest

from soilxl.figures.parts import add_heading
from soilxl.figures.style import FORMATS, new_figure, render, styled

SIGNATURES = {"png": b"\x89PNG", "svg": b"<?xml", "pdf": b"%PDF"}


@styled()
def small_figure(title="A line"):
    figure = new_figure(3, 2)
    axes = figure.subplots()
    axes.plot([1, 3, 2])
    axes.set_title(title)
    return figure


@pytest.mark.parametrize("kind", FORMATS)
def test_the_same_drawing_gives_the_same_bytes_on_any_day(kind, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1000000000")
    first = render(small_figure(), kind)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "2000000000")
    assert first.startswith(SIGNATURES[kind])
    assert render(small_figure(), kind) == first


def test_a_users_own_matplotlib_settings_stay_out_and_are_left_alone():
    plain = render(small_figure())
    with matplotlib.rc_context({"axes.facecolor": "black", "text.usetex": True}):
        assert render(small_figure()) == plain
        assert matplotlib.rcParams["axes.facecolor"] == "black"


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("text", [r"$\frac{$ and $5", "粘土 𓀀 मिट्टी"])
def test_any_text_is_drawn_as_typed_and_without_warnings(text, caplog):
    figure = small_figure(text)
    add_heading(figure, "Title", [text], text)
    assert render(figure, "svg").decode().count(text) == 3
    assert not caplog.records


def test_figures_leave_pyplot_and_its_windows_alone():
    script = (
        "import sys; from soilxl.figures.style import *; render(new_figure(1, 1));"
        "sys.exit('matplotlib.pyplot' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
