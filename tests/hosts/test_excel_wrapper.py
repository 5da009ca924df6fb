"""The built add-in's VBA, run in pyOpenVBA's interpreter.

Only xlwings's DLL is a stand-in. Behind it are xlwings's real CallUDF and soilxl.udfs.
"""

import re
import sys
from datetime import datetime, timedelta

import pytest
from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue

from soilxl.functions.catalogue import CATALOGUE
from soilxl.hosts.excel import installer, vba
from tests.hosts import windows_xlwings

NUM, VALUE, NA, NAME, DIV0 = map(VBAErrorValue, (2036, 2015, 2042, 2029, 2007))
DRY = 2 * 18 + 2 * 19
DLL = """
Public Const XLPyDLLName = "xlwings64.dll"
Function LoadLibrary(path)
    Outside.Note path
    LoadLibrary = 1
End Function
Function XLPyDLLActivateAuto(result, command, mode)
    If Outside.Start(command) Then Set result = Outside Else result = "Python process exited"
    XLPyDLLActivateAuto = IIf(IsObject(result), 0, 1)
End Function
"""


class Outside(VBAObject):
    """The DLL's view of Python, with values converted as pywin32 converts them."""

    def __init__(self):
        self.notes, self.commands, self.arguments = [], [], None
        self.starts, self.is_alive = True, False

    @method
    def Note(self, *values):
        self.notes.append(values)

    @method
    def Start(self, command):
        self.commands.append(command)
        self.is_alive = self.starts
        return self.starts

    @method
    def CallUDF(self, module, name, arguments):
        assert module == "soilxl.udfs"
        if not self.is_alive:
            raise VBARuntimeError(462, "The remote server is unavailable")
        self.arguments = to_python(arguments)
        return to_vba(windows_xlwings.call_udf(name, *self.arguments))


def to_python(value):
    assert not isinstance(value, VBAObject), "a Range crossed to Python"
    if isinstance(value, VBAErrorValue):
        return windows_xlwings.com_error(value.number)
    if not isinstance(value, VBAArray):
        plain = float(value) if type(value) is not bool and isinstance(value, int) else value
        return {EMPTY: None, MISSING: windows_xlwings.SKIPPED}.get(value, plain)
    if value.dimensions == 1:
        return tuple(map(to_python, value.elements()))
    rows, columns = (range(first, last + 1) for first, last in value.bounds)
    return tuple(tuple(to_python(value.get([r, c])) for c in columns) for r in rows)


def to_vba(value):
    if not isinstance(value, list):
        return value
    if not isinstance(value[0], list):
        return VBAArray([(0, len(value) - 1)], items=value)
    by_column = [cell for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=by_column)


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    path = tmp_path_factory.mktemp("excel") / "soilxl.xlam"
    path.write_bytes(installer.build())
    with ExcelFile(path) as addin:
        return {name: addin.get_module(name) for name in addin.module_names()}


class Excel(ExcelApplication):
    def __init__(self, sources):
        super().__init__()
        self.add_workbook()
        self.outside = Outside()
        known = self.interpreter.host.global_object
        self.interpreter.host.global_object = lambda name: (
            self.outside if name == "outside" else known(name)
        )
        for name in ("Wrapper", "Functions", "Settings", "Links"):
            self.add_module(sources[name], name=name)
        undeclared = re.sub(r".*(Declare |Const XLPyDLLName).*", "", sources["xlwings"])
        undeclared = re.sub(r"(?m)^(\s*#.*?)'.*", r"\1", undeclared)  # the interpreter's limit
        self.add_module(undeclared, name="xlwings")
        self.add_module(DLL, name="Dll")
        self.do("""
            Range("H8") = "the end"
            Range("A1:C1") = Array("thickness", "gamma", "gamma_sat")
            Range("A2:C2") = Array(2, 18, 20)
            Range("A3:C3") = Array(3, 19, 21)
            Range("E1") = 1: Range("E2") = -1: Range("E3") = 4
            Range("F1").Formula = "=1/0"
        """)

    def do(self, statements):
        name = f"Main{len(self.interpreter.modules)}"
        self.add_module(f"Function {name}()\n{statements}\nEnd Function", name=f"{name}Module")
        return self.run(name)

    def value(self, call):
        """A call as a cell would make it, with [A1] for a range."""
        return self.evaluate(re.sub(r"\[(.+?)\]", r'Range("\1")', call))


@pytest.fixture
def excel(sources):
    return Excel(sources)


def test_a_number_comes_back(excel):
    assert excel.value("NEWMARK_CORNER([E1], 1, 1)") == pytest.approx(0.1752, abs=5e-5)


def test_every_function_reaches_python_with_all_its_arguments(excel):
    for name, function in CATALOGUE.items():
        numbers = tuple(range(1, len(function.arguments) + 1))
        assert excel.value(f"{name}({', '.join(map(str, numbers))})") != NAME
        assert excel.outside.arguments == numbers


def test_skipped_blank_and_error_arguments_stay_apart(excel):
    assert excel.value("EFFECTIVE_STRESS(4, [A1:C3], , [G1], [F1])") == DIV0
    skipped, error = windows_xlwings.SKIPPED, windows_xlwings.com_error(2007)
    assert excel.outside.arguments[2:] == (skipped, None, error, skipped, skipped)
    assert excel.value("EFFECTIVE_STRESS(4, [A1:C3], [G1], , 10)") == DRY + 10
    assert excel.value("EFFECTIVE_STRESS([G1], [A1:C3])") == NA


def test_refusals_are_real_errors_also_inside_arrays(excel):
    assert excel.value("NEWMARK_CORNER(1, 1, -1)") == NUM
    assert excel.value('NEWMARK_CORNER("wide", 1, 1)') == VALUE
    assert excel.value("EFFECTIVE_STRESS([E1:E3], [A1:C3])") == [[18], [NUM], [DRY]]
    assert excel.value("EFFECTIVE_STRESS([E1:G1], [A1:C3])") == [18, DIV0, NA]
    assert excel.value("EFFECTIVE_STRESS([E1:F2], [A1:C3])") == [[18, DIV0], [NUM, NA]]
    assert excel.dialogs == []


def test_text_stays_text(excel):
    assert excel.value("CHECK_LAYERS([A1:C3])").startswith("OK")
    assert excel.value("STRESS_PROFILE([A1:C3])")[0] == ["depth", "σv", "u", "σ′v"]
    assert excel.value("SUPERPOSE_PARTS([A2:E2], 0, 0, 1)") != NAME


def test_whole_columns_cross_only_as_far_as_they_are_used(excel):
    assert excel.value("EFFECTIVE_STRESS(4, [A:C])") == DRY
    assert len(excel.outside.arguments[1]) in (8, 9)  # the interpreter drops the spare row


def test_a_range_of_several_areas_is_refused(excel):
    assert excel.value("EFFECTIVE_STRESS(1, [A2:C2,A3:C3])") == VALUE


def test_python_starts_once_and_again_when_it_has_died(excel):
    for _ in range(3):
        assert excel.value("K0_JAKY(30)") == pytest.approx(0.5)
    assert len(excel.outside.commands) == 1
    excel.outside.is_alive = False
    assert excel.value("K0_JAKY(30)") == pytest.approx(0.5)
    assert len(excel.outside.commands) == 2
    assert excel.dialogs == []


def test_when_python_does_not_start_cells_show_errors_and_the_user_is_told_once(excel):
    noon = datetime(2030, 1, 1, 12)
    excel.freeze_clock(noon)
    excel.outside.starts = False
    assert [excel.value("K0_JAKY(30)") for _ in range(3)] == [NAME] * 3
    assert len(excel.outside.commands) == 1
    [(_, message, *_)] = excel.dialogs
    assert "Python process exited" in message and "soilxl doctor" in message

    excel.outside.starts = True
    excel.freeze_clock(noon + timedelta(seconds=10))
    assert excel.value("K0_JAKY(30)") == pytest.approx(0.5)


def test_any_path_reaches_the_dll_as_it_is(tmp_path, monkeypatch):
    folder = "C:\\Users\\Zoë O'Brien & Søn\\100% 土\U0001f30d"
    monkeypatch.setattr(sys, "executable", rf"{folder}\Scripts\python.exe")
    monkeypatch.setattr(installer, "_for_ansi", str)
    monkeypatch.setattr(installer, "_dll_folder", lambda: folder)
    path = tmp_path / "soilxl.xlam"
    path.write_bytes(installer.build())
    monkeypatch.undo()
    with ExcelFile(path) as addin:
        excel = Excel({name: addin.get_module(name) for name in addin.module_names()})
    excel.value("K0_JAKY(30)")
    dll, command = (
        text.encode("utf-16", "surrogatepass").decode("utf-16")
        for text in (*excel.outside.notes[0], *excel.outside.commands)
    )
    assert dll == rf"{folder}\xlwings64.dll"
    assert command.startswith(rf'"{folder}\Scripts\python.exe" -P -c "import xlwings;')


def test_a_workbook_cannot_choose_the_interpreter(excel):
    excel.do("""
        Sheets.Add.Name = "soilxl.conf"
        Range("A1:B1") = Array("INTERPRETER_WIN", "other.exe")
    """)
    excel.value("K0_JAKY(30)")
    assert "other.exe" not in str([excel.outside.commands, excel.outside.notes])


def test_a_long_text_is_split_into_lines_that_vba_accepts(excel):
    words = "σ′" * 127
    assert max(map(len, vba.text(words).splitlines())) < 900
    assert excel.do(f"Outside.Note {vba.text(words)}") is None
    assert excel.outside.notes == [(words,)]


# The interpreter has no links, so this class stands in for that part of a workbook.
LINKED_BOOK = """
Public Saved, Links
Function LinkSources(kind)
    LinkSources = Links
End Function
Function Worksheets(Optional name)
    If IsMissing(name) Then Set Worksheets = ActiveWorkbook.Worksheets: Exit Function
    Set Worksheets = ActiveWorkbook.Worksheets(name)
End Function
Sub ChangeLink(oldPath, newPath, kind)
    Outside.Note oldPath, newPath, ActiveWorkbook.Worksheets(1).ProtectContents
    Saved = False
End Sub
"""


def relink(excel, links):
    excel.add_module(LINKED_BOOK, name="LinkedBook", kind="class")
    excel.do(rf"""
        Set book = New LinkedBook: book.Links = {links}: book.Saved = True
        Relink book, "C:\here\soilxl.xlam"
        If Not book.Saved Then Outside.Note "left unsaved"
    """)
    return excel.outside.notes


def test_only_links_to_the_add_in_elsewhere_are_changed(excel):
    theirs = [r"D:\Zoe's\SoilXL.xlam", "soilxl.xlam", "https://example.org/a/soilxl.xlam"]
    others = [r"C:\HERE\soilxl.xlam", r"D:\mysoilxl.xlam", r"D:\soilxl.xlam\loads.xlsx"]
    notes = relink(excel, f"Array({', '.join(map(vba.text, others + theirs))})")
    assert notes == [(old, r"C:\here\soilxl.xlam", False) for old in theirs]


def test_a_workbook_with_no_links_is_left_alone(excel):
    assert relink(excel, "Empty") == []


def test_a_protected_sheet_is_relinked_and_protected_as_before(excel):
    excel.do("ActiveSheet.Protect DrawingObjects:=False, AllowFormattingColumns:=True")
    [(_, _, was_protected)] = relink(excel, r'Array("D:\soilxl.xlam")')
    assert not was_protected
    settings = ["ProtectContents", "ProtectDrawingObjects", "Protection.AllowFormattingColumns"]
    assert [excel.evaluate(f"ActiveSheet.{each}") for each in settings] == [True, False, True]
