"""Influence lines that are piecewise cubic."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from girder_xl.mechanics.roots import polynomial, roots_between
from girder_xl.mechanics.simple_span import Array

_MOST_KEPT = 100  # trucks, on lines that are shared


@dataclass(frozen=True, eq=False)
class Lines:
    """Many influence lines. Positions are fractions of `length`, and a line is zero outside its knots."""

    knots: Array  # line, knot
    pieces: Array  # power, line, piece
    length: float
    earlier: Lines | None = None  # mostly the same lines, whose extremes need not be found again

    def __reduce__(self) -> tuple[Any, ...]:
        """It is pickled without what it has remembered."""
        return Lines, (self.knots, self.pieces, self.length)

    def __neg__(self) -> Lines:
        return Lines(self.knots, -self.pieces, self.length)

    def __getitem__(self, which: Any) -> Lines:
        return Lines(self.knots[which], self.pieces[:, which], self.length)

    @cached_property
    def _inner_knots(self) -> Array:
        """By knot, an axis for the positions, and line: the order that is quickest to compare and count."""
        return np.ascontiguousarray(self.knots.T[1:-1, None])

    def at(self, feet: Array) -> Array:
        """Each line's ordinates at its own row of positions."""
        u = feet / self.length
        passed = self._inner_knots <= np.ascontiguousarray(u.T)
        piece = passed.sum(axis=0, dtype=np.int16).T + self.pieces.shape[2] * np.arange(len(u))[:, None]
        values = polynomial(self.pieces.reshape(len(self.pieces), -1).take(piece, axis=1), u)
        return np.where((u >= self.knots[:, :1]) & (u <= self.knots[:, -1:]), values, 0)

    @cached_property
    def running_areas(self) -> Array:
        """The area from the left end, in feet, as pieces: the first before the knots and the last after them."""
        powers = np.arange(1, 5)[:, None, None]
        rising = np.concatenate([np.zeros_like(self.pieces[:1]), self.pieces / powers]) * self.length
        start, end = polynomial(rising, self.knots[:, :-1]), polynomial(rising, self.knots[:, 1:])
        totals = np.cumsum(end - start, axis=1)
        rising[0] = totals - end
        areas = np.pad(rising, ((0, 0), (0, 0), (1, 1)))
        areas[0, :, -1] = totals[:, -1]
        return areas

    @property
    def area(self) -> Array:
        return self.running_areas[0, :, -1]

    def where_positive(self, other: Lines) -> Lines:
        """These lines, set to zero wherever `other`, which has the same knots, is not positive."""
        low, high = self.knots[:, :-1], self.knots[:, 1:]
        cuts = roots_between(other.pieces, low, high)
        size = np.abs(other.pieces).sum(axis=0)
        real = (np.abs(polynomial(other.pieces, cuts)) < 1e-9 * size) & (cuts > low + 1e-9) & (cuts < high - 1e-9)
        extra = np.sort(np.where(real, cuts, self.knots[:, -1:]).transpose(1, 0, 2).reshape(len(low), -1), axis=1)
        knots = np.sort(np.hstack([self.knots, extra[:, : real.sum(axis=(0, 2)).max(initial=0)]]), axis=1)
        middles = (knots[:, :-1] + knots[:, 1:]) / 2
        piece = (middles[:, :, None] >= self.knots[:, None, 1:-1]).sum(axis=2)[None]
        # Sampled off the middle too, where a line may touch zero without crossing it.
        theirs = np.take_along_axis(other.pieces, piece, axis=2)
        keep = polynomial(theirs, middles) + polynomial(theirs, (middles + knots[:, 1:]) / 2) > 0
        return Lines(knots, np.take_along_axis(self.pieces, piece, axis=2) * keep, self.length)

    @cached_property
    def solved(self) -> dict[tuple[Any, ...], list[Any]]:
        """By set of axles: forms that differ only in their lane load share a solution."""
        return {}

    @cached_property
    def _areas(self) -> WeakKeyDictionary[Lines, Array]:
        return WeakKeyDictionary()

    def area_where_positive(self, other: Lines) -> Array:
        """Remembered, as every lane load asks for it."""
        if other not in self._areas:
            self._areas[other] = self.where_positive(other).area
        return self._areas[other]

    @cached_property
    def positive(self) -> Lines:
        return replace(self.where_positive(self), earlier=self.earlier and self.earlier.positive)

    @cached_property
    def jumps(self) -> Array:
        """The change in each coefficient at each knot, by power."""
        return np.diff(self.pieces, axis=2, prepend=0, append=0).reshape(len(self.pieces), -1)

    @cached_property
    def _each(self) -> list[bytes]:
        lengths = np.full((len(self.knots), 1), self.length)
        return [line.tobytes() for line in np.hstack([self.knots, *self.pieces, lengths])]

    @cached_property
    def beyond_earlier(self) -> tuple[Lines, NDArray[np.intp]]:
        """Those that are not among the earlier lines. And each line's row, with those put after the earlier ones."""
        assert self.earlier
        rows = {line: row for row, line in enumerate(self.earlier._each)}
        found = np.array([rows.get(line, -1) for line in self._each])
        fresh = np.flatnonzero(found < 0)
        found[fresh] = len(self.earlier.knots) + np.arange(len(fresh))
        return self[fresh], found


@lru_cache(maxsize=16)
def _alike(_: tuple[bytes, ...]) -> list[Lines]:
    return []


def shared(lines: Lines) -> Lines:
    """The same lines from a recent rating, if one had them, with the trucks that were then placed on them."""
    kept = _alike(tuple(lines._each))
    if not kept or len(kept[0].solved) + len(kept[0].positive.solved) > _MOST_KEPT:
        kept[:] = [lines]
    return kept[0]
