"""Roots of many functions at once, in a bounded number of steps."""

from collections.abc import Callable
from typing import Any

import numpy as np

from girder_xl.mechanics.simple_span import Array

_MOST_STEPS = 100


def crossing(rising: Callable[[Array], Any], low: Any, high: Any, tolerance: float = 1e-11) -> Array:
    """Where each rising function passes zero, by the Illinois method. One that does not gives its nearer end.

    `tolerance` is a share of the interval.
    """
    a, b = (np.array(each, dtype=float) for each in np.broadcast_arrays(low, high))
    fa, fb = rising(a), rising(b)
    close, scale = tolerance * (b - a), tolerance * np.minimum(np.abs(fa), np.abs(fb))
    b, a = np.where(fa >= 0, a, b), np.where((fb <= 0) & (fa < 0), b, a)
    for _ in range(_MOST_STEPS):
        open_ = (np.abs(b - a) > close) & (np.abs(fb) > scale)
        if not open_.any():
            break
        x = np.where(open_, b - fb * (b - a) / np.where(open_, fb - fa, 1), b)
        fx = rising(x)
        passed = fx * fb < 0
        a, fa = np.where(passed, b, a), np.where(passed, fb, fa / 2)
        b, fb = x, fx
    return b


def polynomial(coefficients: Array, x: Any) -> Array:
    """Coefficients are along the first axis, lowest power first."""
    value = coefficients[-1] * x + coefficients[-2]
    for each in coefficients[-3::-1]:
        value *= x
        value += each
    return np.asarray(value)


def derivative(coefficients: Array) -> Array:
    powers = np.arange(1, len(coefficients)).reshape(-1, *[1] * (coefficients.ndim - 1))
    return np.asarray(coefficients[1:] * powers)


def roots_between(coefficients: Array, low: Array, high: Array) -> Array:
    """Points in each interval, along a new first axis, that include every root at which the sign changes."""
    if len(coefficients) == 3:
        c, b, a = coefficients
        q = -(b + np.copysign(np.sqrt(np.maximum(b * b - 4 * a * c, 0)), b)) / 2
        with np.errstate(all="ignore"):
            return np.asarray(np.fmin(np.fmax(np.array([q / a, c / q]), low), high))
    # Between its turning points a polynomial is monotonic.
    edges = np.concatenate([low[None], np.sort(roots_between(derivative(coefficients), low, high), axis=0), high[None]])
    values = polynomial(coefficients, edges)
    found, changes = edges[:-1].copy(), values[:-1] * values[1:] < 0
    each = np.broadcast_to(coefficients[:, None], (len(coefficients), *changes.shape))
    rising = each[:, changes] * np.sign(values[1:][changes])
    found[changes] = crossing(lambda x: polynomial(rising, x), edges[:-1][changes], edges[1:][changes])
    return found
