"""Excel locks a workbook that is open in OneDrive against every reader."""

import errno
import os
import sys
from contextlib import contextmanager
from functools import cache

_LOCKED = set()


def _refuse(event, arguments):
    if _LOCKED and event == "open" and not isinstance(arguments[0], int) and os.fspath(arguments[0]) in _LOCKED:
        raise PermissionError(errno.EACCES, "Permission denied", os.fspath(arguments[0]))


@cache
def _watch():
    sys.addaudithook(_refuse)  # which sees every way of opening a file


@contextmanager
def locked(*paths):
    _watch()
    _LOCKED.update(map(str, paths))
    try:
        yield
    finally:
        _LOCKED.clear()
