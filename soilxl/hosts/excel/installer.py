"""Building soilxl.xlam, putting it where Excel loads it, checking it, and taking it out."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from pyopenvba import ExcelFile, VBAModuleKind

from soilxl.errors import CannotProceed
from soilxl.hosts.excel import vba
from soilxl.hosts.finding import Finding
from soilxl.hosts.stamp import Stamp
from soilxl.workbook import atomic

TITLE = "Excel"
SUFFIX = ".xlam"

_REINSTALL = "close Excel, then run 'soilxl install excel'"
_REPAIR_XLWINGS = "run 'python -m pip install --force-reinstall xlwings pywin32'"


def is_present() -> bool:
    if sys.platform == "win32":
        import winreg

        with suppress(OSError), winreg.OpenKey(winreg.HKEY_CLASSES_ROOT, "Excel.Application"):
            return True
    return False


def addin_path() -> Path:
    """In XLSTART, which Excel trusts and loads with no setting changed."""
    if "APPDATA" not in os.environ:
        raise CannotProceed(
            "the Excel add-in needs Windows; here, run 'soilxl install libreoffice' "
            "or use xlwings Lite (see docs/install.md)"
        )
    return Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART", f"soilxl{SUFFIX}")


def build() -> bytes:
    stamp = Stamp.current(with_xlwings=True)
    dll_folder = _dll_folder() or Path(sys.prefix)
    modules = vba.modules(stamp, _for_ansi(stamp.python), _for_ansi(str(dll_folder)))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"soilxl{SUFFIX}")
        with ExcelFile.create_new(path) as addin:
            project = addin.vba_project()
            for name, source in modules.items():
                lines = source.replace("\n", "\r\n")
                if name in addin.module_names():
                    addin.set_module(name, lines)
                else:
                    kind = VBAModuleKind.other if name in vba.CLASSES else VBAModuleKind.standard
                    project.add_module(name, lines, kind=kind)
            project.delete_module("Module1")
            addin.save()
        return path.read_bytes()


def install() -> str:
    """Install or upgrade, and say what was done."""
    path, addin = addin_path(), build()
    path.parent.mkdir(parents=True, exist_ok=True)
    atomic.write_bytes(path, addin, overwrite=True)
    return f"Installed the Excel add-in as {path}."


def uninstall() -> str | None:
    """Remove what `install` added, and say so; None if there was nothing."""
    if "APPDATA" not in os.environ or not addin_path().exists():
        return None
    try:
        addin_path().unlink()
    except PermissionError:
        raise CannotProceed(f"{addin_path()} is in use; close Excel and try again") from None
    return f"Removed the Excel add-in, {addin_path()}."


def examine() -> Iterator[Finding]:
    """Check each link from Excel to soilxl."""
    yield _examine_addin(addin_path())
    if folder := _dll_folder():
        yield Finding("xlwings's DLL", str(folder))
    else:
        yield Finding("xlwings's DLL", "missing", f"{_REPAIR_XLWINGS}; {_REINSTALL}")
    server = [sys.executable, "-P", "-c", "import xlwings.com_server, soilxl.udfs"]
    started = subprocess.run(server, capture_output=True, text=True, errors="replace")
    if started.returncode:
        cause = started.stderr.strip().rpartition("\n")[2]
        yield Finding("xlwings's server", f"does not start: {cause}", _REPAIR_XLWINGS)
    else:
        yield Finding("xlwings's server", "loads; 'soilxl selftest' tries it in Excel itself")


def _examine_addin(path: Path) -> Finding:
    subject = "Excel add-in"
    if not path.exists():
        return Finding(subject, "not installed", _REINSTALL)
    try:
        with ExcelFile(path) as addin:
            stamp = Stamp.find_in(addin.get_module("Settings"))
    except Exception:  # damage can surface in the zip, the container or the project
        stamp = None
    if stamp is None:
        return Finding(subject, f"{path} is damaged, or from another version", _REINSTALL)
    if mismatch := stamp.mismatch(Stamp.current(with_xlwings=True)):
        return Finding(subject, mismatch, _REINSTALL)
    return Finding(subject, f"{path} matches")


def _dll_folder() -> Path | None:
    """Where pip put xlwings's DLLs, which is not beside Python after `pip install --user`."""
    listed = [Path(each.locate()) for each in metadata.files("xlwings") or ()]
    name = f"xlwings64-{metadata.version('xlwings')}.dll"
    places = [path for path in listed if path.name == name] + [Path(sys.prefix, name)]
    return next((place.parent.resolve() for place in places if place.exists()), None)


def _for_ansi(path: str) -> str:
    """A spelling of a path within Windows's code page, the only kind that xlwings's DLL takes."""
    if sys.platform == "win32" and not _is_ansi(path):
        import win32api

        short: str = win32api.GetShortPathName(path)
        if _is_ansi(short):
            return short
        raise CannotProceed(
            f"Excel cannot start Python from {path}, as it has letters from outside this "
            r"computer's language; install soilxl in a folder such as C:\soilxl"
        )
    return path


def _is_ansi(path: str) -> bool:
    return path.encode("mbcs", "replace").decode("mbcs") == path
