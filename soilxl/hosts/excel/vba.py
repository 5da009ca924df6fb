"""The add-in's VBA modules: ours, those made from the declarations, and xlwings's."""

import re
from collections.abc import Iterable, Iterator
from importlib import metadata, resources

from soilxl.errors import ERROR_NUMBERS, CannotProceed
from soilxl.functions.catalogue import CATALOGUE
from soilxl.functions.declaration import Function
from soilxl.hosts.stamp import Stamp
from soilxl.udfs import CATEGORY

CLASSES = ("Dictionary",)

_PRIVATE = "Option Private Module"  # keeps a module's functions out of Insert Function
_SUPPLIED_BY_WRAPPER = ("GetConfig", "XLPyCommand")


def modules(stamp: Stamp, python: str, dll_folder: str) -> dict[str, str]:
    """The source of each module, by name."""
    folder = resources.files("soilxl.hosts.excel")
    written = {
        name: (folder / f"{name}.bas").read_text(encoding="ascii")
        for name in ("ThisWorkbook", "Wrapper", "Links")
    }
    return written | {
        "Functions": _module(map(_function, CATALOGUE.values())),
        "FunctionHelp": _module([_PRIVATE, *_help(list(CATALOGUE.values()))]),
        "Settings": _module([_PRIVATE, *_settings(stamp, python, dll_folder)]),
        "xlwings": _xlwings(),
        "Dictionary": _read_xlwings("addin/Dictionary.cls"),
    }


def text(words: str) -> str:
    """Any text as a VBA expression in ASCII, since a module is stored in one code page.

    >>> print(text('a "wide" γ'))
    "a ""wide"" " & ChrW(947)
    """
    pieces = []
    for plain, other in re.findall(r"([ -~]+)|(.)", words, re.DOTALL):
        if plain:
            pieces.append('"' + plain.replace('"', '""') + '"')
        else:
            units = memoryview(other.encode("utf-16", "surrogatepass")).cast("H")[1:]
            pieces += [f"ChrW({unit})" for unit in units]
    # A line may hold 1023 characters, and a statement 25 lines.
    lines = (" & ".join(pieces[start : start + 24]) for start in range(0, len(pieces), 24))
    return " & _\n        ".join(lines) or '""'


def _module(parts: Iterable[str]) -> str:
    return "\n\n".join(["Option Explicit", *parts]) + "\n"


def _procedure(heading: str, *statements: str) -> str:
    kind = "Function" if "Function " in heading else "Sub"
    return "\n    ".join([heading, *statements]) + f"\nEnd {kind}"


def _function(function: Function) -> str:
    arguments = function.arguments
    parameters = ", ".join("Optional " * each.optional + each.name for each in arguments)
    values = ", ".join(f"ValuesOf({each.name})" for each in arguments)
    return _procedure(
        f"Function {function.name}({parameters})",
        *["Application.Volatile"] * function.volatile,
        f'{function.name} = CallSoilxl("{function.name}", Array({values}))',
    )


def _help(functions: list[Function]) -> Iterator[str]:
    """A procedure for each function, as all the text in one would be too large to compile."""
    yield _procedure("Sub DescribeFunctions()", *(f"Describe_{each.name}" for each in functions))
    for function in functions:
        statements = [
            f"hints({place}) = {text(argument.help)}"
            for place, argument in enumerate(function.arguments)
        ]
        options = (
            f"""Application.MacroOptions Macro:="'" & ThisWorkbook.Name & "'!{function.name}", """
            f"Description:={text(function.summary)}, Category:={text(CATEGORY)}"
        )
        if statements:
            statements.insert(0, f"Dim hints(0 To {len(statements) - 1}) As String")
            options += ", ArgumentDescriptions:=hints"
        yield _procedure(f"Private Sub Describe_{function.name}()", *statements, options)


def _settings(stamp: Stamp, python: str, dll_folder: str) -> Iterator[str]:
    yield f"' {stamp}"
    yield _procedure("Function PythonPath() As String", f"PythonPath = {text(python)}")
    yield _procedure("Function DllFolder() As String", f"DllFolder = {text(dll_folder)}")
    yield _procedure(
        "Function ErrorNumber(ByVal code As String) As Long",
        "Select Case code",
        *(f'    Case "{code}": ErrorNumber = {number}' for code, number in ERROR_NUMBERS.items()),
        "End Select",
    )


def _xlwings() -> str:
    """xlwings's module for custom add-ins, which names the DLL of its own version."""
    source = _read_xlwings("xlwings_custom_addin.bas")
    changes = {
        r'\AAttribute VB_Name = "xlwings"$': _PRIVATE,
        r'PROJECT_NAME As String = "\w+"': 'PROJECT_NAME As String = "soilxl"',
        **{rf"(?s)^Function {name}\(.*?^End Function$": "" for name in _SUPPLIED_BY_WRAPPER},
    }
    for pattern, replacement in changes.items():
        source, found = re.subn(pattern, replacement, source, flags=re.MULTILINE)
        if found != 1:
            raise CannotProceed(
                f"the add-in cannot be built from xlwings {metadata.version('xlwings')}; "
                "run 'python -m pip install xlwings==0.37.8'"
            )
    return source


def _read_xlwings(name: str) -> str:
    return (resources.files("xlwings") / name).read_text(encoding="cp1252")
