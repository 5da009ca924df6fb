"""The objects that LibreOffice sees: the functions, and the job that runs when a file opens."""

from __future__ import annotations

import contextlib
import functools
import struct
import traceback
from collections.abc import Callable
from typing import Any

from . import INTERFACE, SERVICE, document
from .formulas import Mender
from .link import Link, Unreachable

# Calc keeps an error as a NaN that carries the error's number.
_ERRORS = {
    code: struct.unpack("<d", struct.pack("<Q", 0x7FF8 << 48 | number))[0]
    for code, number in {
        "#NUM!": 503,
        "#VALUE!": 519,
        "#NULL!": 521,
        "#REF!": 524,
        "#NAME?": 525,
        "#DIV/0!": 532,
        "#N/A": 32767,
    }.items()
}
_WARNING = 2  # com.sun.star.frame.InfobarType.WARNING


class _UnoObject:
    interfaces: tuple[str, ...] = ()

    def getTypes(self) -> tuple[Any, ...]:
        import uno  # type: ignore[import-not-found]  # only LibreOffice has it

        return tuple(map(uno.getTypeByName, (*self.interfaces, "com.sun.star.lang.XTypeProvider")))

    def getImplementationId(self) -> tuple[()]:
        return ()


class Factory(_UnoObject):
    """Makes the functions or the job. `settings` is what the installer put in the package."""

    interfaces = ("com.sun.star.lang.XSingleComponentFactory",)

    def __init__(self, name: str, settings: dict[str, Any]) -> None:
        self._name = name
        self._settings = settings

    def createInstanceWithContext(self, context: Any) -> _UnoObject:
        if self._name == SERVICE:
            return _Functions(context, self._settings)
        return _OnLoad(Mender(self._settings["functions"]))

    def createInstanceWithArgumentsAndContext(self, _arguments: Any, context: Any) -> _UnoObject:
        return self.createInstanceWithContext(context)


class _OnLoad(_UnoObject):
    interfaces = ("com.sun.star.task.XJob",)

    def __init__(self, mender: Mender) -> None:
        self._mender = mender

    def execute(self, arguments: Any) -> None:
        try:
            environment = _by_name(_by_name(arguments)["Environment"])
            document.revive(environment["Model"], self._mender)
        except Exception:  # the document must open, whatever happens here
            traceback.print_exc()


class _Functions(_UnoObject):
    """Has one method for each function. Calc passes the calling document first."""

    interfaces = (INTERFACE,)

    def __init__(self, context: Any, settings: dict[str, Any]) -> None:
        self._link = Link(settings["command"])
        self._mender = Mender(settings["functions"])
        self._later = context.ServiceManager.createInstance("com.sun.star.awt.AsyncCallback")
        self._watchers: list[_Watcher] = []
        for name in settings["functions"]:
            setattr(self, name, functools.partial(self._call, name))

    def _call(self, name: str, caller: Any, *arguments: Any) -> tuple[tuple[Any, ...], ...]:
        watcher = self._watcher(caller)
        try:
            rows = self._link.call(name, arguments)
        except Unreachable as fault:
            if watcher:
                watcher.warn(f"{fault}. Run 'soilxl doctor', then press Ctrl+Shift+F9.")
            return ((_ERRORS["#NAME?"],),)
        return tuple(tuple(map(_to_calc, row)) for row in rows)

    def _watcher(self, caller: Any) -> _Watcher | None:
        for watcher in self._watchers:
            if watcher.document == caller:
                return watcher
        if not hasattr(caller, "addModifyListener"):  # a macro's FunctionAccess has no document
            return None
        self._watchers.append(_Watcher(caller, self._mender, self._later, self._watchers.remove))
        return self._watchers[-1]


class _Watcher(_UnoObject):
    """Looks over a document that calls soilxl after each edit, once Calc has finished with it."""

    interfaces = ("com.sun.star.util.XModifyListener", "com.sun.star.awt.XCallback")

    def __init__(
        self, watched: Any, mender: Mender, later: Any, forget: Callable[[_Watcher], None]
    ) -> None:
        self.document = watched
        self._mender = mender
        self._later = later
        self._forget = forget
        self._is_due = False
        self._is_open = True
        self._warning = ""
        watched.addModifyListener(self)
        self.modified(None)

    def warn(self, warning: str) -> None:
        if not self._warning:
            self.modified(None)
        self._warning = warning

    def modified(self, _event: Any) -> None:
        if not self._is_due:
            self._is_due = True
            self._later.addCallback(self, None)

    def disposing(self, _event: Any) -> None:
        self._is_open = False
        self._forget(self)

    def notify(self, _data: Any) -> None:
        try:
            if self._is_open:
                document.guard(self.document, self._mender)
                self._show_warning()
        except Exception:
            traceback.print_exc()
        finally:
            self._is_due = False

    def _show_warning(self) -> None:
        warning, self._warning = self._warning, ""
        if warning:
            with contextlib.suppress(Exception):  # it is showing already, or there is no window
                self.document.CurrentController.appendInfobar(
                    SERVICE, "soilxl could not calculate", warning, _WARNING, (), True
                )


def _to_calc(cell: Any) -> Any:
    return _ERRORS.get(cell["error"], _ERRORS["#VALUE!"]) if isinstance(cell, dict) else cell


def _by_name(named_values: Any) -> dict[str, Any]:
    return {each.Name: each.Value for each in named_values}
