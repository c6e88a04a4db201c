"""What tells xlwings which Python to start, and what that Python needs beside it."""

import platform
import re
import shlex
import sys
from importlib import metadata
from pathlib import Path

from girder_xl.excel.addin.project import xlwings_folder

SHEET, PYTHON_NAME = "xlwings.conf", "gx_python"
WINDOWS_INTERPRETER, MAC_INTERPRETER = "Interpreter_Win", "Interpreter_Mac"
# The blanks keep a user's own xlwings settings from reaching this workbook.
FIXED = {
    "UDF Modules": "udfs",
    "ADD_WORKBOOK_TO_PYTHONPATH": "false",  # a OneDrive path would stop Python from starting
    "Debug UDFs": "False",
    "Use UDF Server": "False",
    "Show Console": "False",
    "Conda Path": "",
    "Conda Env": "",
}


def settings() -> dict[str, str]:
    """xlwings leaves a Mac's interpreter unquoted in a shell command."""
    escaped = re.sub(r"[^\w/.-]", r"\\\g<0>", sys.executable)
    return {WINDOWS_INTERPRETER: sys.executable, MAC_INTERPRETER: escaped, **FIXED}


def apple_script() -> Path:
    """Where Excel for Mac looks for the script that starts Python."""
    name = f"xlwings-{metadata.version('xlwings')}.applescript"
    return Path.home() / "Library" / "Application Scripts" / "com.microsoft.Excel" / name


def registration() -> dict[Path, bytes]:
    """The files by which any workbook finds this install: its path on Windows, and on a Mac a script that starts it."""
    folder = Path.home() / ".girder-xl"
    if platform.system() == "Windows":
        return {folder / "python.txt": sys.executable.encode("utf-16")}
    if platform.system() == "Darwin":
        return {
            folder / "python": f'#!/bin/sh\nexec {shlex.quote(sys.executable)} "$@"\n'.encode(),
            apple_script(): (xlwings_folder() / apple_script().name).read_bytes(),
        }
    return {}


def is_registered() -> bool:
    return all(path.is_file() and path.read_bytes() == data for path, data in registration().items())


def register() -> str:
    """Returns what to tell the user."""
    try:
        if is_registered():
            return ""
        for path, data in registration().items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
            path.chmod(0o755 if path.name == "python" else 0o644)
    except OSError as error:
        return f"{error.filename} could not be written ({error.strerror}), so workbooks may not find this girder-xl."
    return f"Workbooks will find this girder-xl through {next(iter(registration())).parent}."
