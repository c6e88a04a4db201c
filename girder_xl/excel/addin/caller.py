"""The workbook whose button was clicked, and the way in for every button."""

import importlib
import sys
from collections.abc import Callable
from typing import Any

from girder_xl.calc.errors import GirderError
from girder_xl.calc.garbage_collection import seldom_collected
from girder_xl.excel.addin.open_book import OpenBook
from girder_xl.excel.addin.platforms import is_a_mac
from girder_xl.excel.xlwings_import import remove_exit_hook, without_pandas
from girder_xl.version import DAMAGED

_BUSY = "Finish any cell that is being edited, close any dialog, and click again."
_HEX = "hex:"  # as GirderPython.bas sends a name on a Mac

remove_exit_hook()  # an older workbook's VBA has imported xlwings already


def calling_book() -> Any:
    """xlwings' own way cuts a file's name at an equals sign."""
    given = dict(each.split("=", 1) for each in sys.argv if each.startswith("--") and "=" in each)
    if "--wb" not in given:  # a script's mock caller, or the function server
        return importlib.import_module("xlwings").Book.caller()
    name = given["--wb"]
    if name.startswith(_HEX):
        name = bytes.fromhex(name.removeprefix(_HEX)).decode("utf-16-be")
    with without_pandas():
        xlwings = importlib.import_module("xlwings")
        if is_a_mac():
            return xlwings.apps.active.books[name]
        windows = importlib.import_module("xlwings._xlwindows")
    return xlwings.App(impl=windows.App(xl=int(given["--hwnd"]))).books[name]


def _opened(book: Any) -> OpenBook:
    try:
        return OpenBook(calling_book() if book is None else book)
    except (AttributeError, ImportError) as error:  # as when pywin32's wrappers for Excel are half deleted
        sys.exit(f"girder-xl could not reach the workbook ({error}). {DAMAGED}")
    except Exception as error:
        sys.exit(f"girder-xl could not reach the workbook. {_BUSY} ({error})")
    finally:
        remove_exit_hook()


def button(work: Callable[[OpenBook], object]) -> Callable[..., None]:
    """An entry point. Whatever goes wrong is told in words, where xlwings would show a traceback."""

    def entry(book: Any = None) -> None:
        with seldom_collected():
            opened = _opened(book)
            try:
                work(opened)
            except GirderError as error:
                opened.alert(str(error))
            except Exception as error:
                opened.alert(f"girder-xl could not finish. {_BUSY} If it happens again, please report this: {error!r}")
            finally:
                opened.window.restore()

    entry.__name__, entry.__doc__ = work.__name__, work.__doc__
    return entry
