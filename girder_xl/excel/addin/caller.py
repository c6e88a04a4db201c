"""The workbook whose button was clicked, and the way in for every button."""

import platform
import sys
from collections.abc import Callable
from typing import Any

import xlwings

from girder_xl.calc.errors import GirderError
from girder_xl.calc.garbage import seldom_collected
from girder_xl.excel.addin.open_book import OpenBook

_BUSY = "Finish any cell that is being edited, close any dialog, and click again."
_HEX = "hex:"  # as GirderPython.bas sends a name on a Mac


def calling_book() -> Any:
    """xlwings' own way cuts a file's name at an equals sign."""
    given = dict(each.split("=", 1) for each in sys.argv if each.startswith("--") and "=" in each)
    name = given.get("--wb", "")
    if name.startswith(_HEX):
        name = bytes.fromhex(name.removeprefix(_HEX)).decode("utf-16-be")
    elif "=" not in name:
        return xlwings.Book.caller()
    if platform.system() == "Darwin":
        excel: Any = xlwings.apps.active
        return excel.books[name]
    windows = sys.modules["xlwings._xlwindows"]
    return xlwings.App(impl=windows.App(xl=int(given["--hwnd"]))).books[name]


def button(work: Callable[[OpenBook], object]) -> Callable[..., None]:
    """An entry point. Whatever goes wrong is told in words, where xlwings would show a traceback."""

    def entry(book: Any = None) -> None:
        try:
            opened = OpenBook(calling_book() if book is None else book)
        except Exception as error:
            sys.exit(f"girder-xl could not reach the workbook. {_BUSY} ({error})")
        try:
            with seldom_collected():
                work(opened)
        except GirderError as error:
            opened.alert(str(error))
        except Exception as error:
            opened.alert(f"girder-xl could not finish. {_BUSY} If it happens again, please report this: {error!r}")

    entry.__name__, entry.__doc__ = work.__name__, work.__doc__
    return entry
