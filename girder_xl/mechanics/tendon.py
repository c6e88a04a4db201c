"""A tendon's path, and the fraction of its jacking force that friction and anchor set leave. Lengths are in feet."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from girder_xl.calc.records import record
from girder_xl.mechanics.roots import crossing
from girder_xl.mechanics.simple_span import Array

LEFT, RIGHT, BOTH = JACKING = ("left end", "right end", "both ends")
_STEPS = 60  # in each segment, for areas under the force diagram


@record
class Path:
    """Straight or parabolic segments. Heights are in inches."""

    x: Array
    y: Array
    first_slope: Array  # by segment, in ft/ft
    last_slope: Array

    @classmethod
    def through(cls, points: Sequence[tuple[float, float]], level: Sequence[bool] = ()) -> Path:
        """A segment is a parabola if one of its ends is `level`, and otherwise straight."""
        x, y = np.array(points, dtype=float).T
        flat = np.array(level or [False] * len(x), dtype=float)
        real = np.diff(x) > 1e-9
        chord, bias = np.diff(y)[real] / (12 * np.diff(x)[real]), np.diff(flat)[real]
        keep = np.append(True, real)
        return cls(x[keep], y[keep], chord * (1 + bias), chord * (1 - bias))

    @property
    def length(self) -> float:
        return float(self.x[-1])

    def _within(self, x: Any) -> tuple[Any, Array, Array]:
        """The segment, the distance into it, and the change of slope over that distance."""
        n = np.searchsorted(self.x[1:-1], x, side="right")
        run = x - self.x[n]
        return n, run, (self.last_slope - self.first_slope)[n] * run / np.diff(self.x)[n]

    def height(self, x: Any) -> Array:
        n, run, turn = self._within(x)
        return np.asarray(self.y[n] + 12 * run * (self.first_slope[n] + turn / 2))

    def slope(self, x: Any) -> Array:
        n, _, turn = self._within(x)
        return np.asarray(self.first_slope[n] + turn)

    def places_at(self, height: float) -> Array:
        """Where it passes a height. No segment both rises and falls."""
        passing = (self.y[:-1] - height) * (self.y[1:] - height) < 0
        way = np.sign(np.diff(self.y))[passing]
        return crossing(lambda x: way * (self.height(x) - height), self.x[:-1][passing], self.x[1:][passing])

    def angle(self, x: Any) -> Array:
        """All the turning between the left end and x, in radians."""
        n, _, turn = self._within(x)
        whole = np.abs(self.last_slope - self.first_slope)[:-1] + np.abs(self.first_slope[1:] - self.last_slope[:-1])
        return np.asarray(np.append(0, np.cumsum(whole))[n] + np.abs(turn))


def friction_coefficient(wobble: Any, friction: Any, length: Any, angle: Any) -> Any:
    return np.exp(-(wobble * length + friction * angle))


@dataclass(frozen=True)
class Stressing:
    """With both ends jacked, the left is first. `set_area` is set·Ep/fpj: what seating takes from the diagram."""

    path: Path
    wobble: float
    friction: float
    jacking: str
    set_area: float

    @property
    def ends(self) -> tuple[str, ...]:
        return (LEFT, RIGHT) if self.jacking == BOTH else (self.jacking,)

    def travel(self, end: str, x: Any) -> tuple[Any, Array]:
        """The length and the angle between a jack and x."""
        path = self.path
        return (x, path.angle(x)) if end == LEFT else (path.length - x, path.angle(path.length) - path.angle(x))

    def _from(self, end: str, x: Any) -> Array:
        return np.asarray(friction_coefficient(self.wobble, self.friction, *self.travel(end, x)))

    @cached_property
    def _grid(self) -> Array:
        x = self.path.x
        return np.asarray(x[:-1, None] + np.diff(x)[:, None] * np.linspace(1e-12, 1 - 1e-12, _STEPS + 1)).ravel()

    def _area(self, values: Array) -> float:
        return float(np.diff(self._grid) @ (values[1:] + values[:-1]) / 2)

    @cached_property
    def _seatings(self) -> list[tuple[float, float]]:
        """For each end, the sum of the coefficients before and after seating, and how far the set reaches.

        Friction reverses, so the diagram is mirrored as far as the set reaches, which may be the whole length.
        """
        found, held = [], np.zeros_like(self._grid)
        for end in self.ends:
            pulled = self._from(end, self._grid)
            held = np.maximum(held, pulled)
            twice = held + pulled

            def spare(mirror: Array, twice: Array = twice) -> float:
                return self.set_area - self._area(np.maximum(twice - mirror, 0))

            mirror = float(crossing(spare, twice.min() - self.set_area / self.path.length, 2.0)) if self.set_area else 2
            way = slice(None, None, -1 if end == LEFT else 1)
            reach = np.interp(mirror, np.maximum.accumulate(twice[way]), self.travel(end, self._grid)[0][way])
            found.append((mirror, float(reach) if self.set_area else 0))
            held = np.minimum(held, mirror - pulled)
        return found

    def after_friction(self, x: Any) -> Array:
        return np.asarray(np.max([self._from(end, x) for end in self.ends], axis=0))

    def after_set(self, x: Any) -> Array:
        held = np.zeros_like(x, dtype=float)
        for end, (mirror, _) in zip(self.ends, self._seatings, strict=True):
            pulled = self._from(end, x)
            held = np.minimum(np.maximum(held, pulled), mirror - pulled)
        return held

    @property
    def set_lengths(self) -> dict[str, float]:
        return {end: reach for end, (_, reach) in zip(self.ends, self._seatings, strict=True)}

    @property
    def greatest_after_set(self) -> float:
        return float(self.after_set(self._grid).max())

    @property
    def stretched_lengths(self) -> list[float]:
        """For each jack in turn, the area that it adds to the diagram: times fpj/Ep, its elongation."""
        first = self._area(self._from(self.ends[0], self._grid))
        return [first, self._area(self.after_friction(self._grid)) - first][: len(self.ends)]

    @property
    def no_movement(self) -> float:
        """The place where the jacking force is least."""
        return float(self._grid[self.after_friction(self._grid).argmin()])
