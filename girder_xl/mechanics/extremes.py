"""Exact moving loads on influence lines that are piecewise cubic.

A train's effect is then piecewise polynomial in its position, changing each time that an axle crosses a knot. Its
extremes are at those crossings, or where it is stationary between them.
"""

from collections.abc import Sequence
from math import comb
from typing import Any

import numpy as np

from girder_xl.calc.records import record
from girder_xl.catalog.vehicles import Loading
from girder_xl.mechanics.influence import Lines
from girder_xl.mechanics.roots import derivative, polynomial, roots_between
from girder_xl.mechanics.simple_span import Array

_TOUCHING = 1e-11  # of the whole length
_BATCH = 2_000_000
Tail = tuple[float, float, int]  # a uniform load: kip/ft, the offset at which it starts, and the way that it runs
_BINOMIALS = np.array([[comb(j, i) for j in range(5)] for i in range(5)])
_POWERS = np.maximum(np.arange(5) - np.arange(5)[:, None], 0)


def _shifts(weights: Array, offsets: Array, size: int) -> Array:
    """For each load, the matrix that turns a polynomial in its position into one in the train's."""
    binomials, powers = _BINOMIALS[:size, :size], _POWERS[:size, :size]
    return np.asarray(weights[:, None, None] * binomials * offsets[:, None, None] ** powers)


def _in_order(roots: Array) -> Array:
    return np.array([np.minimum(*roots), np.maximum(*roots)]) if len(roots) == 2 else np.sort(roots, axis=0)


def _effect(lines: Lines, weights: Array, offsets: Array, tail: Tail | None) -> tuple[Array, Array]:
    """A rigid train's: its polynomial by power, line and interval, and the positions that bound those intervals."""
    count = len(lines.knots)
    offsets = offsets / lines.length
    changes: Array = (_shifts(weights, offsets, 4).transpose(1, 0, 2) @ lines.jumps).reshape(4, len(weights), count, -1)
    changes = changes.transpose(0, 2, 1, 3).reshape(4, count, -1)
    events = (lines.knots[:, None, :] - offsets[:, None]).reshape(count, -1)
    if tail:
        klf, start, way = tail
        shift = _shifts(np.array([-way * klf]), np.array([start / lines.length]), 5)[0]
        more = np.tensordot(shift, np.diff(lines.running_areas, axis=2), 1)
        changes = np.concatenate([np.pad(changes, ((0, 1), (0, 0), (0, 0))), more], axis=2)
        events = np.hstack([events, lines.knots - start / lines.length])
    order = np.argsort(events, axis=1) + events.shape[1] * np.arange(count)[:, None]
    effect = changes.reshape(len(changes), -1).take(order[:, :-1], axis=1).cumsum(axis=2)
    if tail and tail[2] > 0:
        effect[0] += tail[0] * lines.area[:, None]
    return effect, events.take(order)


@record
class Extreme:
    """By line: an effect, and where the axles stand for it."""

    value: Array
    axles_ft: Array

    def or_worse(self, other: Extreme, sign: int) -> Extreme:
        better = sign * other.value > sign * self.value
        value = np.where(better, other.value, self.value)
        return Extreme(value, np.where(better[:, None], other.axles_ft, self.axles_ft))


class _Candidates:
    """Every value that can be an extreme of a rigid train: at each interval's two ends, and where it is stationary."""

    def __init__(self, lines: Lines, weights: Array, offsets: Array, tail: Tail | None = None) -> None:
        effect, events = _effect(lines, weights, offsets, tail)
        low, high = events[:, :-1].copy(), events[:, 1:].copy()
        turning = _in_order(roots_between(derivative(effect), low, high))
        self._length, self._offsets, self._positions = lines.length, offsets, np.array([low, *turning, high])
        # Between two events at one position, only some of the changes have been made.
        self._values = polynomial(effect * (high - low > _TOUCHING), self._positions)

    def _feet(self, positions: Array) -> Array:
        """A hair inside the interval tells which side of a jump was meant."""
        low, high = positions[0] + _TOUCHING / 4, positions[-1] - _TOUCHING / 4
        return np.asarray(np.minimum(np.maximum(positions, low), high) * self._length)

    def in_order(self) -> tuple[Array, Array]:
        """By line: the values, and the train's position for each."""
        values, feet = (each.transpose(1, 2, 0) for each in (self._values, self._feet(self._positions)))
        return values.reshape(len(values), -1), feet.reshape(len(feet), -1)

    def best(self, sign: int) -> Extreme:
        signed, line = self._values if sign > 0 else -self._values, np.arange(self._values.shape[1])
        interval = signed.max(axis=0).argmax(axis=1)
        which = signed[:, line, interval].argmax(axis=0)
        feet = self._feet(self._positions[:, line, interval])[which, line]
        return Extreme(self._values[which, line, interval], feet[:, None] + self._offsets)


def _strongest(values: Array, positions: Array, sign: int) -> tuple[Array, Array]:
    """Only the local peaks that add to the effect, in as few columns as will hold them."""
    signed = np.zeros((len(values), values.shape[1] + 2))
    signed[:, 1:-1] = sign * values
    change = signed[:, 1:] - signed[:, :-1]
    moving = np.abs(change) > 1e-10 * np.abs(values).max(axis=1, keepdims=True)
    # Level stretches take the direction of the change before them.
    latest = np.maximum.accumulate(moving * np.arange(change.shape[1]), axis=1)
    risen = (change > 0).take(latest[:, :-1] + change.shape[1] * np.arange(len(values))[:, None])
    peak = risen & (moving & (change < 0))[:, 1:] & (signed[:, 1:-1] > 0)
    order = np.argsort(~peak, axis=1, kind="stable")[:, : max(int(peak.sum(axis=1).max()), 1)]
    return np.take_along_axis(values, order, 1), np.take_along_axis(positions, order, 1)


def _free_gap(
    lines: Lines, weights: Array, stations: Array, stretch: tuple[int, float], way: int, signs: tuple[int, ...]
) -> list[Extreme]:
    """With the gap between its limits, the axles on each side of it are each at an extreme of their own."""
    split, longest = stretch[0] + 1, stretch[1]
    shortest = stations[split] - stations[split - 1]
    ahead, behind = way * (stations[:split] - stations[split - 1]), way * (stations[split:] - stations[split])
    groups = [_Candidates(lines, *group).in_order() for group in ((weights[:split], ahead), (weights[split:], behind))]
    found = []
    for sign in signs:
        (first, at_first), (second, at_second) = (_strongest(*group, sign) for group in groups)
        gaps = way * (at_second[:, None, :] - at_first[:, :, None])
        fits = (gaps >= shortest) & (gaps <= longest)
        sums = np.where(fits, sign * (first[:, :, None] + second[:, None, :]), -np.inf)
        rows = np.arange(len(sums))
        i, j = np.divmod(sums.reshape(len(sums), -1).argmax(axis=1), second.shape[1])
        axles = np.hstack([at_first[rows, i][:, None] + ahead, at_second[rows, j][:, None] + behind])
        found.append(Extreme(sign * sums[rows, i, j], axles))
    return found


def _extremes(lines: Lines, form: Loading, signs: tuple[int, ...]) -> list[Extreme]:
    weights, shortest = np.array(form.axles_kip, dtype=float), np.cumsum([0.0, *form.spacings_ft])
    layouts = [shortest]
    if form.stretch:
        gap, longest = form.stretch
        extra = min(longest - form.spacings_ft[gap], lines.length)
        layouts.append(shortest + extra * (np.arange(len(weights)) > gap))
    count = len(lines.knots)
    best = [Extreme(np.zeros(count), np.full((count, len(weights)), -lines.length)) for _ in signs]
    for way in (1, -1):
        trials = [_free_gap(lines, weights, shortest, form.stretch, way, signs)] if form.stretch else []
        for stations in layouts:
            tail = (form.trailing_klf, way * (stations[-1] + form.trailing_gap_ft), way) if form.trailing_klf else None
            trials.append(list(map(_Candidates(lines, weights, way * stations, tail).best, signs)))
        for trial in trials:
            best = [old.or_worse(new, sign) for old, new, sign in zip(best, trial, signs, strict=True)]
    return best


def _joined(parts: Sequence[list[Extreme]], rows: Any = slice(None)) -> list[Extreme]:
    return [
        Extreme(np.concatenate([each.value for each in side])[rows], np.vstack([each.axles_ft for each in side])[rows])
        for side in zip(*parts, strict=True)
    ]


def extremes(lines: Lines, form: Loading, signs: tuple[int, ...] = (1, -1)) -> list[Extreme]:
    """The greatest (+1) and least (-1) effects of a form's axles and trailing load, in either direction."""
    count, events = len(lines.knots), lines.knots.shape[1] * (len(form.axles_kip) + 1)
    if not form.axles_kip or not count:
        return [Extreme(np.zeros(count), np.zeros((count, len(form.axles_kip)))) for _ in signs]
    key = form.axles_kip, form.spacings_ft, form.stretch, form.trailing_klf, form.trailing_gap_ft, signs
    if key in lines.solved:
        return list(lines.solved[key])
    if lines.earlier and key in lines.earlier.solved:
        fresh, rows = lines.beyond_earlier
        lines.solved[key] = _joined([lines.earlier.solved[key], extremes(fresh, form, signs)], rows)
    else:
        size = max(_BATCH // (20 * events), 1)
        batches = [lines] if count <= size else [lines[first : first + size] for first in range(0, count, size)]
        lines.solved[key] = _joined([_extremes(each, form, signs) for each in batches])
    return list(lines.solved[key])


def midspan_deflection(span: float, forms: tuple[Loading, ...]) -> float:
    """The greatest midspan deflection of a simple span, times EI, in kip-ft³."""
    halves = np.array([[0, 3, 0, -4], [-1, 9, -12, 4]]).T * span**3 / 48
    line = Lines(np.array([[0, 0.5, 1]]), halves[:, None, :], span)
    usable = (form for form in forms if not form.piers_only and span > form.spans_over_ft)
    return float(max(extremes(line, form, (1,))[0].value[0] + form.lane_klf * line.area[0] for form in usable))
