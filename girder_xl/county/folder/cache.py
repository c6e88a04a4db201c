"""Work that need not be done again: each bridge's verdict, and its prepared form.

Each is kept under a digest of all that it rests on, so a file that has changed can never be answered from it.
"""

import hashlib
import io
import pickle
import shutil
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

import girder_xl
from girder_xl.calc.terms import OnValues

_MOST_BYTES = 2**30
_OUR_FILES = (".py", ".json", ".csv")
_NUMPY_NUMBERS = (
    ("numpy", "dtype"),
    ("numpy", "ndarray"),
    ("numpy._core.multiarray", "scalar"),
    ("numpy._core.multiarray", "_reconstruct"),
    ("numpy._core.numeric", "_frombuffer"),
)


def digest(*parts: str | bytes) -> str:
    each = (part if isinstance(part, bytes) else part.encode(errors="backslashreplace") for part in parts)
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in each)).hexdigest()


class _OwnData(pickle.Unpickler):
    """It makes girder-xl's own records and arithmetic, dates and numbers, and nothing else."""

    def find_class(self, module: str, name: str) -> Any:
        if (module, name) in _NUMPY_NUMBERS:
            return super().find_class(module, name)
        if module.partition(".")[0] in ("girder_xl", "datetime") and "." not in name:
            found = super().find_class(module, name)
            if isinstance(found, type | OnValues) and found.__module__ == module:
                return found
        raise pickle.UnpicklingError(f"{module}.{name} is not kept")


@dataclass(frozen=True)
class Cache:
    """Whatever goes wrong with it, the work is simply done."""

    folder: Path

    @classmethod
    def of_this_install(cls) -> Cache:
        """Any change to girder-xl's own files starts it afresh, as does its growing too large."""
        files = sorted(path for path in Path(girder_xl.__file__).parent.rglob("*") if path.suffix in _OUR_FILES)
        stamps = [(path.name, status.st_size, status.st_mtime_ns) for path in files for status in [path.stat()]]
        folder = Path.home() / ".girder-xl" / "cache" / digest(repr(stamps), np.__version__)[:16]
        with suppress(OSError):
            for each in folder.parent.iterdir():
                if each != folder or sum(path.stat().st_size for path in each.iterdir()) > _MOST_BYTES:
                    shutil.rmtree(each)
        return cls(folder)

    def get(self, key: str) -> Any:
        """None if it was not kept, or has been damaged or renamed."""
        with suppress(Exception):  # pickle raises whatever the damage leads to
            check, _, data = (self.folder / key).read_bytes().partition(b"\n")
            if check == digest(key, data).encode():
                return _OwnData(io.BytesIO(data)).load()
        return None

    def keep(self, key: str, value: object) -> None:
        with suppress(Exception):
            data = pickle.dumps(value)
            self.folder.mkdir(parents=True, exist_ok=True)
            (self.folder / key).write_bytes(digest(key, data).encode() + b"\n" + data)
