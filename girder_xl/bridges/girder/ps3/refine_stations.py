"""The sections between the usual ones at which a check rates lowest.

A factor can dip between twentieth points: Vci jumps where another axle comes to give the greatest moment, and it turns
sharply at its floor. So the span is swept, and each trough is closed in on.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from girder_xl.mechanics.simple_span import Array

_SWEEP_STEPS = 100  # over half the span
_CLOSER_STEPS = 16  # within each step beside a trough
_WORTH_A_LOOK = 1.04  # a trough this near the lowest usual section may turn out lower
_WORTH_A_STATION = 0.998

# From places along half the span, the last at midspan: each one's factors, with a column for each rating.
Factors = Callable[[Array], Array]


def swept(usual: Array) -> Array:
    return _joined(usual, np.linspace(0, usual[-1], _SWEEP_STEPS + 1))


def _joined(usual: Array, more: Array) -> Array:
    apart = np.abs(more[:, None] - usual).min(axis=1) > 1e-6
    return np.unique(np.concatenate([usual, more[apart]]))


def _troughs(factors: Array) -> NDArray[np.intp]:
    """The rows beside which a rating may be lower than at any row."""
    padded = np.pad(factors, ((1, 1), (0, 0)), constant_values=np.inf)
    before, after = padded[:-2], padded[2:]
    least = factors.min(axis=0)
    near_least = (factors <= before) & (factors <= after) & (factors < _WORTH_A_LOOK * least)
    # On a smooth curve, the lowest row is as good as the lowest point.
    rises = np.maximum(*(np.where(np.isfinite(each), each, 0) for each in (before, after)))
    return np.flatnonzero((near_least & (factors < _WORTH_A_STATION * rises)).any(axis=1))


def with_lowest(usual: Array, on_sweep: Array, factors_at: Factors) -> Array:
    """The usual places, and any other at which a rating is lower than at all of them."""
    places, factors = swept(usual), on_sweep
    at_usual = factors[np.isin(places, usual)].min(axis=0)
    if len(troughs := _troughs(factors)):
        sides = places[np.maximum(troughs - 1, 0)], places[np.minimum(troughs + 1, len(places) - 1)]
        closer = _joined(usual[-1:], np.linspace(*sides, 2 * _CLOSER_STEPS + 1).ravel())
        places, factors = np.concatenate([places, closer]), np.vstack([factors, factors_at(closer)])
    lower = factors.min(axis=0) < _WORTH_A_STATION * at_usual
    return _joined(usual, places[factors.argmin(axis=0)[lower]])
