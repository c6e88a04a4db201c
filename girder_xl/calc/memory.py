"""Statics that is asked for again with the same numbers, as it is each time that a question re-rates a bridge."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any

import numpy as np


def by_value(each: Any) -> Hashable:
    """Equal only for equal numbers, so that what is kept under it cannot go stale."""
    if isinstance(each, np.ndarray):
        return each.shape, each.dtype.str, each.tobytes()
    if isinstance(each, list | tuple):
        return tuple(map(by_value, each))
    found: Hashable = each
    return found


def remembered[**Given, Found](count: int) -> Callable[[Callable[Given, Found]], Callable[Given, Found]]:
    """As `lru_cache`, for a function that takes arrays. No caller may change what it returns."""

    def decorate(function: Callable[Given, Found]) -> Callable[Given, Found]:
        latest: dict[Hashable, Found] = {}

        @wraps(function)
        def remembering(*given: Given.args, **named: Given.kwargs) -> Found:
            key = by_value((given, tuple(named.items())))
            latest[key] = found = latest.pop(key) if key in latest else function(*given, **named)
            if len(latest) > count:
                del latest[next(iter(latest))]
            return found

        return remembering

    return decorate
