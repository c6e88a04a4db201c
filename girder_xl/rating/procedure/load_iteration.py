"""Where a strength depends on the load: the multiple of the live load at which the two meet."""

from collections.abc import Callable

import numpy as np

from girder_xl.calc.terms import Term
from girder_xl.mechanics.simple_span import Array

HEAVIEST = 1e4
RAISED = "raised until the demand at the weakest section meets its capacity"
_FIRST_TRY, _TOLERANCE, _MOST_TRIES = 1.5, 5e-4, 40


class TrialLoad(Term):
    """A multiple of the live load. `carried` is the multiple that there is strength for, under this one."""

    __slots__ = ("carried",)
    carried: Term


def settle[Work](attempt: Callable[[Array], tuple[Array, Work]], shape: tuple[int, ...]) -> Work:
    """Tries loads until one equals the load that is carried under it, and returns the work of that attempt.

    It is the secant method, kept within a bracket. Each element of `shape` is solved by itself.
    """
    low, high = np.zeros(shape), np.full(shape, HEAVIEST)
    load = last_load = np.full(shape, _FIRST_TRY)
    last_excess = None
    for _ in range(_MOST_TRIES):
        carried, work = attempt(load)
        excess = load - np.minimum(carried, HEAVIEST)
        done = (np.abs(excess) <= _TOLERANCE * load) | (high - low <= _TOLERANCE * high + 1e-9)
        if done.all():
            return work
        low, high = np.where(excess < 0, load, low), np.where(excess > 0, load, high)
        slope = 1 if last_excess is None else np.fmax((excess - last_excess) / (load - last_load), 0.5)
        guess = load - excess / slope
        guess = np.where((guess >= low) & (guess <= high), guess, (low + high) / 2)
        last_load, last_excess, load = load, excess, np.where(done, load, guess)
    return attempt(load)[1]


def raised_to_failure(
    by_section: Callable[[Term], Term], weakest: Callable[[Term], Term], shape: tuple[int, ...]
) -> tuple[Term, Term]:
    """The multiple of the live load at failure, and `by_section` under it. The last axis of `shape` is the vehicle.

    `by_section` gives the multiple that each section carries under a trial load, and `weakest` the least of those.
    """

    def attempt(load: Array) -> tuple[Array, tuple[Term, Term]]:
        trial = TrialLoad(load, "constant")
        each = by_section(trial)
        trial.carried = weakest(each)
        return trial.carried.value, (trial, each)

    return settle(attempt, shape)
