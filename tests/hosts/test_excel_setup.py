"""The Excel add-in as a file, its installer in a temporary home folder, and the self-test."""

import contextlib
import sys
from dataclasses import replace
from types import SimpleNamespace
from unittest import mock

import pytest
from openpyxl.worksheet.cell_range import CellRange
from pyopenvba import ExcelFile
from pyvbaanalysis import ConditionalCompilationEnvironment, DiagnosticSeverity, analyze_office_file

from soilxl.cli import main
from soilxl.functions.catalogue import CATALOGUE
from soilxl.hosts.excel import installer, selftest, vba
from soilxl.hosts.libreoffice import programs
from soilxl.hosts.stamp import Stamp
from tests.hosts.calc import real_calc


@pytest.fixture
def soilxl(tmp_path, monkeypatch, capsys):
    """Runs a command on a computer with Excel alone; returns its status and all that it said."""
    monkeypatch.setenv("APPDATA", str(tmp_path / "Zoë O'Brien" / "AppData"))
    monkeypatch.setattr(installer, "is_present", lambda: True)
    monkeypatch.setattr(programs, "find", lambda: None)
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["soilxl", *arguments])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, "".join(capsys.readouterr())

    return run


@pytest.fixture
def addin(tmp_path):
    return tmp_path / "Zoë O'Brien/AppData/Microsoft/Excel/XLSTART/soilxl.xlam"


@pytest.mark.parametrize("win64", [0, 1])
def test_the_built_file_compiles(soilxl, tmp_path, addin, win64):
    assert soilxl("install", "excel", "--output", "built.xlam")[0] == 0
    excel = ConditionalCompilationEnvironment({"Win64": win64})
    found = analyze_office_file(tmp_path / "built.xlam", conditional_compilation=excel)
    assert found.keys() >= {"ThisWorkbook", "Wrapper", "Links", "Functions", "xlwings"}
    errors = [
        (module, each.message)
        for module, diagnostics in found.items()
        for each in diagnostics
        if each.severity is DiagnosticSeverity.ERROR
    ]
    assert errors == []
    assert not addin.exists()


def test_the_add_in_has_help_for_every_argument(soilxl, addin):
    soilxl("install", "excel")
    with ExcelFile(addin) as built:
        source = built.get_module("FunctionHelp").replace("\r\n", "\n")
    for name, function in CATALOGUE.items():
        assert f"\n    Describe_{name}\n" in source
        procedure = source.partition(f"Sub Describe_{name}()")[2].partition("End Sub")[0]
        assert f"'!{name}" in procedure and 'Category:="Soil stresses"' in procedure
        for place, argument in enumerate(function.arguments):
            assert f"hints({place}) = {vba.text(argument.help)}" in procedure


def test_uninstall_removes_exactly_what_was_installed(soilxl, addin):
    status, said = soilxl("install")
    assert status == 0 and str(addin) in said and "=K0_JAKY(30)" in said
    neighbour = addin.with_name("PERSONAL.XLSB")
    neighbour.write_text("macros")
    assert "Removed the Excel add-in" in soilxl("uninstall")[1]
    assert list(addin.parent.iterdir()) == [neighbour]
    assert soilxl("uninstall", "excel") == (0, "There was nothing to remove from Excel.\n")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"xlwings": "0.30.1"}, "built for xlwings 0.30.1"),
        ({"soilxl": "0.0.1"}, "built for soilxl 0.0.1"),
        ({"functions": "fewer"}, "different list of functions"),
        ({"python": "/no/such/python"}, "/no/such/python, which has been moved or removed"),
        ({"python": __file__}, "another Python"),
    ],
)
def test_doctor_finds_a_leftover_add_in_and_installing_again_mends_it(soilxl, change, cause):
    old = replace(Stamp.current(with_xlwings=True), **change)
    with mock.patch.object(Stamp, "current", return_value=old):
        soilxl("install", "excel")
    finding = next(installer.examine())
    assert cause in finding.detail and "soilxl install excel" in finding.fix
    soilxl("install", "excel")
    assert not next(installer.examine()).fix


def test_doctor_reports_a_damaged_add_in(soilxl, addin):
    soilxl("install", "excel")
    addin.write_bytes(addin.read_bytes()[:2000])
    status, said = soilxl("doctor")
    assert status == 1 and "ok    Trial in Python" in said
    assert f"FAULT Excel add-in: {addin} is damaged" in said


def test_doctor_reports_a_library_that_does_not_load(soilxl, monkeypatch):
    monkeypatch.setitem(sys.modules, "scipy.special", None)
    status, said = soilxl("doctor")
    assert status == 1 and "pip install --force-reinstall scipy" in said


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("install excel -o mine.xlam", "already exists"),
        ("install excel -o mine.xlsx", "must end in .xlam"),
        ("install -o mine", "must end in .xlam or .oxt"),
        ("install -o missing/a.oxt", "there is no folder"),
        ("install libreoffice", "LibreOffice was not found"),
        ("selftest", "run 'soilxl install excel'"),
    ],
)
def test_a_fault_is_one_line_and_changes_nothing(soilxl, tmp_path, arguments, cause):
    mine = tmp_path / "mine.xlam"
    mine.write_text("my work")
    status, said = soilxl(*arguments.split())
    assert status == 2 and cause in said and said.count("\n") == 1
    assert list(tmp_path.iterdir()) == [mine] and mine.read_text() == "my work"


def test_an_add_in_that_excel_has_open_stays_whole(soilxl, addin):
    soilxl("install", "excel")
    before = addin.read_bytes()
    addin.with_name("~$soilxl.xlam").touch()
    status, said = soilxl("install", "excel")
    assert status == 2 and "open in Excel" in said and addin.read_bytes() == before


def test_off_windows_the_other_routes_are_named(soilxl, monkeypatch):
    monkeypatch.delenv("APPDATA")
    status, said = soilxl("install", "excel")
    assert status == 2 and "needs Windows" in said and "xlwings Lite" in said


class CalcRange:
    """As much of an xlwings Range as the self-test uses, on a sheet of real Calc."""

    def __init__(self, book, address):
        self._book, self._cells = book, CellRange(address)

    def resize(self, rows, columns):
        self._cells.expand(down=rows - 1, right=columns - 1)
        return self

    def options(self, ndim, err_to_str):
        return self

    def _read(self):
        value = self._book[self._cells.coord]
        return value if isinstance(value, list) else [[value]]

    def _write(self, value):
        if isinstance(value, list):
            self.resize(len(value), len(value[0]))
        self._book[self._cells.coord] = value

    value = formula = formula_array = property(_read, _write)


@pytest.fixture
def calc():
    return real_calc()  # before the soilxl fixture hides LibreOffice


def test_selftest_passes_in_a_spreadsheet_that_works_and_fails_with_stock_xlwings(calc, soilxl):
    soilxl("install", "excel")
    with calc.open() as book:
        excel = mock.MagicMock()
        excel.books[0].sheets[0].range = lambda address: CalcRange(book, address)
        stand_in = SimpleNamespace(App=lambda visible: contextlib.nullcontext(excel))
        with mock.patch.object(selftest, "xlwings", stand_in):
            status, said = soilxl("selftest")
            assert status == 0, said
            assert "ok    =NEWMARK_CORNER(1,1.8,1.2): 0.179" in said
            excel.api.Workbooks.Open.assert_called_once_with(str(installer.addin_path()))

            excel.books[0].sheets[0].range = cells = mock.MagicMock()
            cells().resize().options().value = [["#NUM! z must not be negative"]]
            status, said = soilxl("selftest")
            assert status == 1 and "ok " not in said
