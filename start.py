"""Sets up a .venv beside this file, with nothing but Python, and then runs a task.

python start.py          set up, and rate every example into demo/
python start.py setup    set up, check, and open the county workbook in Excel
python start.py test     set up, and run the tests (further arguments go to pytest)
python start.py check    only say whether this Python will do
"""

# An old Python must be able to read this far enough to say that it is too old.
import os
import runpy
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
SCRIPTS = HOME / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
INTERPRETER = runpy.run_path(str(ROOT / "girder_xl" / "excel" / "addin" / "interpreter.py"))


def works(*arguments: str) -> bool:
    try:
        return not subprocess.run([PYTHON, *arguments], cwd=ROOT, capture_output=True, check=False).returncode
    except OSError:
        return False


def python(*arguments: str, remedy: str = "") -> None:
    status = subprocess.run([PYTHON, *arguments], cwd=ROOT, check=False).returncode
    if status:
        sys.exit(remedy or status)


def make_environment() -> None:
    print("Making .venv ...", flush=True)
    try:
        # A Python that is running from it cannot delete it.
        venv.create(HOME, with_pip=True, symlinks=os.name != "nt", clear=Path(sys.prefix).resolve() != HOME)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(str(HOME) + " could not be made (" + str(error) + "). Close Excel, delete it, and try again.")


def install(task: str, *options: str) -> None:
    print("Installing girder-xl into .venv ...", flush=True)
    target = ("-e", ".[test]") if task == "test" else (".",)
    remedy = "The install failed. Check the internet connection, close Excel, and try again."
    python("-m", "pip", "install", "--quiet", "--disable-pip-version-check", *options, *target, remedy=remedy)


def set_up(task: str) -> None:
    """An earlier try may have stopped halfway, or been made by a Python that has since gone."""
    if not (works(str(ROOT / "start.py"), "check") and works("-m", "pip", "--version")):
        make_environment()
    install(task)
    if not works("-P", "-m", "girder_xl.excel.addin.trial", "--whole"):
        install(task, "--force-reinstall")


def main(task: str = "demo", *more: str) -> None:
    if task not in ("demo", "setup", "test", "check"):
        sys.exit(__doc__)
    why = INTERPRETER["why_unusable"]()
    if why:
        sys.exit(why + "\n" + INTERPRETER["REMEDY"])
    if task == "check":
        return
    set_up(task)
    if task == "test":
        python("-m", "pytest", "-n", "auto", *more)
    elif task == "setup":
        python("-m", "girder_xl", "setup", "--open")
    else:
        python("-m", "girder_xl", "demo", *more)
        python("-m", "girder_xl", "setup")
        print("\nOpen the workbooks in", ROOT / "demo", "\nThe command is", SCRIPTS / "girder-xl")


if __name__ == "__main__":
    main(*sys.argv[1:])
