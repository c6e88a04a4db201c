"""What tells xlwings which Python to start, and what that Python needs beside it."""

import platform
import shutil
import sys
from importlib import metadata
from pathlib import Path

from girder_xl.excel.addin.project import xlwings_folder

SHEET = "xlwings.conf"
INTERPRETERS = ("Interpreter_Win", "Interpreter_Mac")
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
    return {**dict.fromkeys(INTERPRETERS, sys.executable), **FIXED}


def apple_script() -> Path:
    """Where Excel for Mac looks for the script that starts Python."""
    name = f"xlwings-{metadata.version('xlwings')}.applescript"
    return Path.home() / "Library" / "Application Scripts" / "com.microsoft.Excel" / name


def install_apple_script() -> str:
    """On a Mac, put that script in place if it is missing. Returns what to tell the user."""
    if platform.system() != "Darwin" or (script := apple_script()).exists():
        return ""
    try:
        script.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(xlwings_folder() / script.name, script)
    except OSError as error:
        return f"{script} could not be written ({error.strerror}). Run girder-xl doctor."
    return f"Installed {script}, through which Excel starts Python."
