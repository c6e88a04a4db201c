"""Python's collector, held back while much is made and little is thrown away."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

SELDOM = 50_000  # new objects between collections, against Python's few hundred


@contextmanager
def seldom_collected() -> Iterator[None]:
    usual = gc.get_threshold()
    gc.set_threshold(max(SELDOM, usual[0]) if usual[0] else 0)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
