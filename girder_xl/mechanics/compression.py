"""Concrete in compression, as layers of linearly varying width: the stress block, and strain compatibility.

Lengths are in inches, forces in kips and stresses in ksi.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from girder_xl.calc.records import record
from girder_xl.mechanics.roots import crossing
from girder_xl.mechanics.sections import Shape
from girder_xl.mechanics.simple_span import Array

CRUSHING_STRAIN = 0.003
_POINTS, _WEIGHTS = np.array([-1, 0, 1]) * np.sqrt(0.6), np.array([5, 8, 5]) / 9


@dataclass(frozen=True)
class Concrete:
    strength: float
    modulus: float

    @property
    def peak_strain(self) -> float:
        """The strain at f'c, by the curve-fitting factor n = 0.8 + f'c/2.5."""
        n = 0.8 + self.strength / 2.5
        return min(self.strength / self.modulus * n / (n - 1), CRUSHING_STRAIN)


@record
class Layers:
    """From the top down. Each layer has the depths of its faces, their widths, and its concrete."""

    top: Array
    bottom: Array
    top_width: Array
    bottom_width: Array
    strength: Array
    peak_strain: Array

    @classmethod
    def of(cls, shape: Shape, concrete: Concrete, above: Sequence[tuple[float, float, Concrete]] = ()) -> Layers:
        """A beam, under rectangles given from the top down as width, thickness and concrete."""
        high, low = shape.levels[:0:-1], shape.levels[-2::-1]
        upper, lower = shape.width(high - (high - low) / 4), shape.width(low + (high - low) / 4)
        step = (upper - lower) / 2
        rows = [(t, w, w, c) for w, t, c in above if t > 0]
        rows += [(t, a, b, concrete) for t, a, b in zip(high - low, upper + step, lower - step, strict=True)]
        thickness, *rest = np.array([(t, a, b, c.strength, c.peak_strain) for t, a, b, c in rows]).T
        return cls(np.cumsum(thickness) - thickness, np.cumsum(thickness), *rest)

    @property
    def depth(self) -> float:
        return float(self.bottom[-1])

    @property
    def turned_over(self) -> Layers:
        faces = self.depth - self.bottom, self.depth - self.top, self.bottom_width, self.top_width
        return Layers(*(each[::-1] for each in (*faces, self.strength, self.peak_strain)))

    @cached_property
    def _taper(self) -> Array:
        return (self.bottom_width - self.top_width) / (self.bottom - self.top)

    @cached_property
    def uniform_depth(self) -> float:
        """How far down the section is one rectangle of one concrete."""
        first = self.top_width[0]
        as_wide = (abs(self.top_width - first) < 1e-6) & (abs(self.bottom_width - first) < 1e-6)
        same = as_wide & (self.strength == self.strength[0])
        return self.depth if same.all() else float(self.top[same.argmin()])

    def block(self, depth: Any) -> tuple[Array, Array]:
        """The force in a block of 0.85·f'c down to each depth, and the depth of its centroid."""
        t = np.clip(np.asarray(depth)[..., None], self.top, self.bottom) - self.top
        stress = 0.85 * self.strength
        forces = stress * (self.top_width * t + self._taper * t**2 / 2)
        moments = forces * self.top + stress * (self.top_width * t**2 / 2 + self._taper * t**3 / 3)
        force = forces.sum(axis=-1)
        return force, moments.sum(axis=-1) / np.maximum(force, 1e-300)

    def block_depth(self, force: Any) -> Array:
        """The depth of the block that carries each force: at most the whole section."""
        above = self.block(self.top)[0]
        layer = np.maximum(np.searchsorted(above, force, side="right") - 1, 0)
        area, width = (force - above[layer]) / (0.85 * self.strength[layer]), self.top_width[layer]
        t = 2 * area / np.maximum(width + np.sqrt(np.maximum(width**2 + 2 * self._taper[layer] * area, 0)), 1e-300)
        return np.asarray(np.minimum(self.top[layer] + t, self.depth))

    def stressed(self, top_strain: Array, slope: Array) -> tuple[Array, Array]:
        """Forces and their depths, by slice and section, with strain falling by `slope` for each inch down.

        Stress follows a parabola up to f'c and stays there. Concrete takes no tension.
        """
        axis = np.where(slope > 0, top_strain / np.maximum(slope, 1e-300), self.depth)
        reached = max(int(np.searchsorted(self.top, axis.max())), 1)
        top, bottom, width, taper, strength, peak_strain = self._columns[:, :reached]
        half = (np.minimum(np.maximum(axis, top), bottom) - top) / 2
        inside = half * (1 + _POINTS[:, None, None])
        depth = top + inside
        ratio = np.minimum((top_strain - slope * depth) / peak_strain, 1)
        forces = ratio * (2 - ratio) * (width + taper * inside) * (half * strength) * _WEIGHTS[:, None, None]
        return forces.reshape(-1, len(axis)), depth.reshape(-1, len(axis))

    @cached_property
    def _columns(self) -> Array:
        by_layer = self.top, self.bottom, self.top_width, self._taper, self.strength, self.peak_strain
        return np.array(by_layer)[..., None]


@record
class Steel:
    """Strands by section and group. `prestrain` is their strain when the concrete beside them has none."""

    depth: Array
    area: Array
    prestrain: Array
    most_stress: Array  # what bond can develop
    modulus: float


@record
class Equilibrium:
    moment: Array  # kip-in
    tension: Array
    axis: Array  # depth of the neutral axis
    top_strain: Array


def at_strain(layers: Layers, steel: Steel, depth: Array, strain: Array) -> Equilibrium:
    """The state in which the tensile strain at `depth` is `strain` or, if that comes first, the top crushes.

    A run of sections that are alike, as most of a beam's are, is solved once.
    """
    groups = np.broadcast_arrays(steel.depth, steel.area, steel.prestrain, steel.most_stress)
    sections = np.column_stack([*groups, depth, strain])
    differs = np.append(True, (sections[1:] != sections[:-1]).any(axis=1))
    depths, areas, prestrains, stresses = (each[differs] for each in groups)
    distinct = Steel(depths, areas, prestrains, stresses, steel.modulus)
    found, run = _balanced(layers, distinct, depth[differs], strain[differs]), np.cumsum(differs) - 1
    return Equilibrium(found.moment[run], found.tension[run], found.axis[run], found.top_strain[run])


def _balanced(layers: Layers, steel: Steel, depth: Array, strain: Array) -> Equilibrium:
    def state(progress: Array) -> tuple[Array, Array, Array]:
        # From 0 to 1 the top strain rises to crushing. From 1 to 2 it is held, and the lower strain falls.
        top = CRUSHING_STRAIN * np.minimum(progress, 1)
        slope = (top + strain) * np.minimum(2 - progress, 1) / depth
        stress = steel.modulus * (steel.prestrain + slope[:, None] * steel.depth - top[:, None])
        return top, slope, steel.area * np.minimum(stress, steel.most_stress)

    def excess(progress: Array) -> Array:
        top, slope, pulls = state(progress)
        return np.asarray(layers.stressed(top, slope)[0].sum(axis=0) - pulls.sum(axis=1))

    yields_first = excess(np.ones_like(depth)) >= 0
    progress = crossing(excess, np.where(yields_first, 0, 1), np.where(yields_first, 1, 2), 1e-9)
    top, slope, pulls = state(progress)
    pushes, push_depths = layers.stressed(top, slope)
    moment = (pulls * steel.depth).sum(axis=1) - (pushes * push_depths).sum(axis=0)
    # If prestress alone passes the strain, nothing is left.
    moment = np.where(progress > 0, np.maximum(moment, 0), 0)
    return Equilibrium(moment, pulls.sum(axis=1), top / np.maximum(slope, 1e-12), top)
