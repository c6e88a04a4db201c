"""Sets up a .venv beside this file, with nothing but Python, and then runs the demo or the tests.

python start.py          set up, and rate every example into demo/
python start.py test     set up, and run the tests (further arguments go to pytest)
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
SCRIPTS = ROOT / ".venv" / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")


def python(*arguments: str) -> None:
    if status := subprocess.run([PYTHON, *arguments], cwd=ROOT, check=False).returncode:
        sys.exit(status)


def main(task: str = "demo", *more: str) -> None:
    if task not in ("demo", "test"):
        sys.exit(__doc__)
    if sys.version_info < (3, 11):  # noqa: UP036 - this file runs before anything has checked the version
        sys.exit("girder-xl needs Python 3.11 or later.")
    if not PYTHON.exists():
        venv.create(SCRIPTS.parent, with_pip=True, symlinks=os.name != "nt")
    print("Installing girder-xl into .venv ...", flush=True)
    python("-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", ".[test]" if task == "test" else ".")
    if task == "test":
        python("-m", "pytest", *more)
    else:
        python("-m", "girder_xl", "demo", *more)
        print(f"\nOpen the workbooks in {ROOT / 'demo'}\nThe command is {SCRIPTS / 'girder-xl'}")


if __name__ == "__main__":
    main(*sys.argv[1:])
