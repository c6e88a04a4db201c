"""Checks that Excel will be able to start this Python, and that a workbook matches it."""

import os
import platform
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from pyopenvba import ExcelFile

from girder_xl.calc.errors import GirderError, InputError
from girder_xl.calc.files import read_bytes
from girder_xl.excel.addin import interpreter, project, settings, trial
from girder_xl.excel.reading.book_reader import read_book
from girder_xl.excel.reading.entries import LISTING_NAME, Area
from girder_xl.excel.reading.file_reader import SavedBook, readable
from girder_xl.excel.sheets import record
from girder_xl.version import VERSION

OK, NOTE, PROBLEM = "ok", "note", "PROBLEM"
_TRIAL_SECONDS = 120


@dataclass(frozen=True)
class Finding:
    status: str
    text: str
    remedy: str = ""
    command: str = ""  # one that mends it, to be pasted as it is

    def __str__(self) -> str:
        window = "a Command Prompt (not PowerShell)" if platform.system() == "Windows" else "a terminal"
        more = [self.remedy, *([f"Paste this into {window}:", self.command] if self.command else [])]
        return "\n".join([f"{self.status:8}{self.text}", *(f"{'':8}{line}" for line in more if line)])


def _python(*arguments: object) -> str:
    """A command for this very Python: neither it nor girder-xl need be on the PATH."""
    words = [sys.executable, "-m", *map(str, arguments)]
    if platform.system() != "Windows":
        return shlex.join(words)
    return " ".join(word if re.fullmatch(r"[\w\\:.=-]+", word) else f'"{word}"' for word in words)


def _reinstall(*packages: str) -> str:
    return _python("pip", "install", "--force-reinstall", *packages)


def _check(passed: bool, good: str, bad: str, command: str, status: str = PROBLEM) -> Finding:
    return Finding(OK, good) if passed else Finding(status, bad, command=command)


def _installed(package: str) -> str:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return ""


def _requirements() -> list[str]:
    return [need for need in metadata.requires("girder-xl") or () if "extra" not in need]


def _dlls(pin: str) -> Iterator[Finding]:
    folders = Path(sys.executable).parents[:2]
    for bits in (64, 32):
        name = f"xlwings{bits}-{pin.partition('==')[2]}.dll"
        found = any((folder / name).exists() for folder in folders)
        missing = f"{name}, which {bits}-bit Excel needs for worksheet functions, is not in {folders[0]} or above it"
        yield _check(found, name, missing, _reinstall(pin))


def _trial(pin: str) -> Finding:
    """In a new process and another folder, as Excel would start it. It leaves what it imports compiled."""
    command = [sys.executable, "-P", "-m", trial.__name__, trial.WHOLE]
    environment = {**os.environ, "PYTHONUTF8": "1"}
    try:
        done = subprocess.run(command, capture_output=True, env=environment, timeout=_TRIAL_SECONDS, check=False)
    except (OSError, subprocess.TimeoutExpired) as error:
        return Finding(PROBLEM, f"A second copy of this Python could not be run: {error}", "Show docs/it.md to IT.")
    if not done.returncode:
        return Finding(OK, f"A new process imports {', '.join(trial.modules())}")
    said = (done.stdout or done.stderr).decode(errors="replace").strip().splitlines()[-1:] or ["Python stopped"]
    if "is not girder-xl's" in said[0]:
        return Finding(PROBLEM, said[0], "Rename that file.")
    if "No module named 'udfs'" in said[0]:
        return Finding(PROBLEM, said[0], "Set girder-xl up again, from its folder.")
    ours = said[0].startswith(("girder_xl", "udfs"))
    return Finding(PROBLEM, said[0], command=_reinstall(*_requirements()) if ours else _reinstall(pin))


def check_machine() -> Iterator[Finding]:
    system = platform.system()
    yield Finding(OK, f"girder-xl {VERSION}, on Python {platform.python_version()} at {sys.executable}")
    if why := interpreter.why_unusable():
        yield Finding(PROBLEM, why, interpreter.REMEDY)
        return
    version, pin = _installed("xlwings"), next(need for need in _requirements() if need.startswith("xlwings=="))
    wrong = f"xlwings is {version or 'not installed'}, and must be {pin.partition('==')[2]}"
    yield _check(pin == f"xlwings=={version}", f"xlwings {version}", wrong, _python("pip", "install", pin))
    if not version:
        return
    yield _trial(pin)
    if system not in ("Windows", "Darwin"):
        yield Finding(NOTE, "Excel does not run on this system", "Use .xlsx workbooks with girder-xl run.")
        return
    lost = "Workbooks from other computers will not find" if system == "Windows" else "Excel cannot start"
    found = "Any workbook can find this install"
    yield _check(settings.is_registered(), found, f"{lost} this install", _python("girder_xl", "setup"))
    if system == "Darwin":
        yield Finding(NOTE, "On a Mac the buttons work, but xlwings has no worksheet functions")
        return
    yield from _dlls(pin)
    if "WindowsApps" in sys.base_prefix:
        yield Finding(NOTE, "This Python is from the Microsoft Store", "If Excel cannot start it, use python.org's.")


def _settings(book: SavedBook, upgrade: str) -> Iterator[Finding]:
    cells = book.sheet(settings.SHEET) if settings.SHEET in book.titles else {}
    found, row = {}, 0
    while (row, 0) in cells:  # xlwings stops at the first gap
        found[str(cells[row, 0].value).lower()] = str(cells[row, 1].value) if (row, 1) in cells else ""
        row += 1
    key = settings.MAC_INTERPRETER if platform.system() == "Darwin" else settings.WINDOWS_INTERPRETER
    python = found.get(key.lower(), "")
    if Path(python) == Path(settings.settings()[key]):
        yield Finding(OK, "The workbook starts this Python")
    elif settings.PYTHON_NAME in book.names and (platform.system() == "Darwin" or not Path(python).is_file()):
        yield Finding(OK, f"The workbook was made for {python or 'no Python'}, and finds this one by itself")
    else:
        yield Finding(PROBLEM, f"The workbook starts {python or 'no Python'}, not this one", command=upgrade)
    changed = [key for key, value in settings.FIXED.items() if found.get(key.lower(), "?").lower() != value.lower()]
    yield _check(not changed, "Its xlwings settings", f"These xlwings settings differ: {', '.join(changed)}", upgrade)


def _code(text: str) -> list[str]:
    """Lines of VBA without what the editor changes on saving."""
    lines = ("".join(line.lower().split()) for line in text.splitlines())
    return [line for line in lines if line and not line.startswith("attribute")]


def _vba(data: bytes, upgrade: str) -> Iterator[Finding]:
    with tempfile.TemporaryDirectory() as folder:
        (copy := Path(folder, "copy.xlsm")).write_bytes(data)
        with ExcelFile(copy) as file:
            modules = file.vba_modules() if file.has_vba_project() else {}
    found = re.search(r'XLWINGS_VERSION As String = "(.+?)"', modules.get("xlwings", ""))
    version, wanted = found[1] if found else "missing", _installed("xlwings")
    wrong = f"Its xlwings module is {version}, not {wanted}"
    yield _check(version == wanted, f"Its xlwings module, {version}", wrong, upgrade)
    ours = {name: project.our_text(f"{name}.bas") for name in project.OUR_MODULES}
    stale = ", ".join(name for name, text in ours.items() if _code(modules.get(name, "")) != _code(text))
    yield _check(not stale, "Its macros and functions", f"These VBA modules are old or missing: {stale}", upgrade)


def _county_workbook(book: SavedBook, data: bytes) -> Iterator[Finding]:
    remedy = "Note its Defaults, move it out of its folder, and make a new one: girder-xl county FOLDER"
    for finding in (*_settings(book, ""), *_vba(data, "")):
        yield finding if finding.status == OK else Finding(finding.status, finding.text, remedy)


def _workbook(path: Path) -> Iterator[Finding]:
    data, upgrade = read_bytes(path), _python("girder_xl", "upgrade", path.resolve())
    with readable(path.name):
        book = SavedBook(path.name, data)
        if LISTING_NAME in book.names and settings.PYTHON_NAME in book.names:
            yield from _county_workbook(book, data)
            return
        source = read_book(path.name, book)
        area = Area.parse(book.names.get(record.VERSION_NAME, ""))
        made_by = book.value(area.cells()[0]) if area else "unknown"
        older = f"{path.name} is from {made_by}"
        yield _check(made_by == VERSION, f"{path.name} is from this version", older, upgrade, NOTE)
        if path.suffix.lower() == ".xlsm":
            yield from _settings(book, upgrade)
            yield from _vba(data, upgrade)
            if Path(f"{path}:Zone.Identifier").exists():
                yield Finding(PROBLEM, "Windows marks it as downloaded, so Excel blocks its macros", command=upgrade)
        else:
            with_macros = _python("girder_xl", "upgrade", path.resolve(), "-o", path.resolve().with_suffix(".xlsm"))
            yield Finding(NOTE, "It has no macros, and so no Rate button", command=with_macros)
    try:
        source.solve()
    except InputError as error:
        yield from (Finding(PROBLEM, str(problem), "Mend that input.") for problem in error.problems)
    else:
        yield Finding(OK, "Its inputs can be rated")


def check_workbook(path: Path) -> Iterator[Finding]:
    try:
        yield from _workbook(path)
    except GirderError as error:
        yield Finding(PROBLEM, str(error))
