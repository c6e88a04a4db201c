"""Python's collector, held back while much is made and little is thrown away."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_SELDOM = 50_000  # new objects between collections, against Python's few hundred


@contextmanager
def seldom_collected() -> Iterator[None]:
    usual = gc.get_threshold()
    gc.set_threshold(max(_SELDOM, usual[0]) if usual[0] else 0)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@contextmanager
def collected_afterward() -> Iterator[None]:
    """All that is made meanwhile is looked over just once, at the end."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.collect(0)
        if was_enabled:
            gc.enable()
