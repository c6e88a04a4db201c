"""Where patches of load do most harm on a frame's influence lines. Units are kips and feet."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from girder_xl.calc.records import record
from girder_xl.mechanics.patches import Layout, Patch
from girder_xl.mechanics.simple_span import Array

_FAR_FT = 1e6


class Lines:
    """Influence lines that are straight in each strip, given by their ordinates at a frame's load points.

    The ordinates are by line and point. Several effects may stand before that, on a first axis.
    """

    def __init__(self, edges: Array, ordinates: Array) -> None:
        self.edges, self.ordinates, self.width = edges, ordinates, float(edges[-1])
        strips, first, second = np.diff(edges), ordinates[..., ::2], ordinates[..., 1::2]
        middle, half_rise = (first + second) / 2, (second - first) * (np.sqrt(3) / 2)
        areas = middle * strips
        self._terms = np.cumsum(areas, axis=-1) - areas, middle - half_rise, half_rise / strips

    def __reduce__(self) -> tuple[Any, ...]:
        return Lines, (self.edges, self.ordinates)

    def only(self, rows: Any) -> Lines:
        return Lines(self.edges, self.ordinates[rows])

    def _within(self, feet: Array) -> tuple[NDArray[np.intp], Array]:
        """Each place's strip, and how far into that it is."""
        feet = np.minimum(np.maximum(feet, 0), self.width)
        strip = np.searchsorted(self.edges[1:-1], feet)
        return strip, feet - self.edges[strip]

    def _area_to(self, line: Any, feet: Array) -> Array:
        strip, into = self._within(feet)
        index = strip + (len(self.edges) - 1) * line
        before, height, curve = (each.reshape(*each.shape[:-2], -1).take(index, axis=-1) for each in self._terms)
        return np.asarray(before + into * (height + into * curve))

    def mean(self, center: Array, length: Any) -> Array:
        """The effect of one kip that is spread over each patch. `center` has a row for each line."""
        left, right = center - length / 2, center + length / 2
        on = np.flatnonzero((right > 0) & (left < self.width))  # most of a truck is off a culvert
        line, left, right = on // center[0].size, left.take(on), right.take(on)
        found = np.zeros((*self.ordinates.shape[:-2], center.size))
        found[..., on] = self._area_to(line, right) - self._area_to(line, left)
        return np.asarray(found.reshape(*found.shape[:-1], *center.shape) / length)

    def on_every_line(self, center: Array, length: Any) -> Array:
        """The same, by patch and then by line, for one list of patches."""
        ends, end = np.unique(np.clip([center - length / 2, center + length / 2], 0, self.width), return_inverse=True)
        strip, into = self._within(ends)
        before, height, curve = (each.T[strip] for each in self._terms)
        areas, (left, right) = before + into[:, None] * (height + into[:, None] * curve), end.reshape(2, -1)
        return np.asarray((areas[right] - areas[left]) / length[:, None])


@record
class Placed:
    """By line, truck and patch. A patch that is left off has no load."""

    center: Array
    length: Array
    kips: Array

    def effect(self, lines: Lines) -> Array:
        return np.asarray(np.einsum("...j,...j", self.kips, lines.mean(self.center, self.length)))


class _Placements:
    """Ways to stand each truck in turn: the layout, and its first patch's distance from some origin."""

    def __init__(self, trucks: Sequence[Sequence[Layout]], shifts: Sequence[Any]) -> None:
        """`shifts` has a list for each layout of each truck."""
        self.starts = list(accumulate(map(len, shifts), initial=0))
        self.layout, self.shift = np.repeat(np.arange(len(shifts)), np.diff(self.starts)), np.concatenate(shifts)
        ends = (self.starts[number] for number in accumulate(map(len, trucks), initial=0))
        self._of_trucks = list(pairwise(ends))

    def worst(self, totals: NDArray[np.float32], origin: Any) -> Array:
        """From effects by placement and line: the greatest, its layout and its place, each by line and truck."""
        best = np.array([first + totals[first:last].argmax(axis=0) for first, last in self._of_trucks]).T
        return np.array([np.take_along_axis(totals.T, best, axis=1), self.layout[best], origin + self.shift[best]])


class _Fleet:
    """Every layout of some trucks, and each one's placements with a patch's end or center on one point."""

    def __init__(self, trucks: tuple[tuple[Layout, ...], ...]) -> None:
        self.trucks, self.layouts = trucks, [layout for own in trucks for layout in own]
        most = max(map(len, self.layouts))
        filled = [[*each, *[Patch(-_FAR_FT, 1, 0)] * (most - len(each))] for each in self.layouts]
        self.patches = np.array(filled).transpose(2, 0, 1)
        shifts = [[-on.center - side * on.length / 2 for on in each for side in (-1, 0, 1)] for each in self.layouts]
        self.on_a_point = _Placements(trucks, shifts)
        center, length, kips = self.patches[:, self.on_a_point.layout]
        placement, patch = np.nonzero(kips)
        offset = (center[placement, patch] + self.on_a_point.shift[placement]).round(9)
        distinct, which = np.unique(offset + 1j * length[placement, patch], return_inverse=True)
        self.offsets, self.lengths = distinct.real, distinct.imag
        self.kips = np.zeros((len(distinct), len(center)), np.float32)
        self.kips[which, placement] = kips[placement, patch]


_fleet = lru_cache(maxsize=16)(_Fleet)


class _Steps:
    """Every layout at even steps across a structure. A patch between two steps is shared between them."""

    def __init__(self, fleet: _Fleet, width: float, step: float) -> None:
        lengths = np.unique(fleet.lengths).tolist()
        steps = {each: range(-int(each / 2 / step) - 1, int((width + each / 2) / step) + 2) for each in lengths}
        counts = list(map(len, steps.values()))
        self.centers, self.lengths = step * np.concatenate(list(steps.values())), np.repeat(lengths, counts)
        rows = dict(zip(lengths, pairwise(accumulate(counts, initial=0)), strict=True))
        shifts, done = [], 0
        self.loads: dict[tuple[float, int, int], list[int]] = {}  # by kips and rows of patches: where they are added
        for layout in fleet.layouts:
            parts = []
            for center, length, kips in layout:
                whole, beyond = divmod(round(center / step, 6), 1)
                shares = ((0, 1 - beyond), (1, beyond)) if beyond else ((0, 1),)
                parts += [(steps[length].start - int(whole) - more, kips * share, length) for more, share in shares]
            first, last = min(part[0] for part in parts), max(start + len(steps[each]) for start, _, each in parts)
            for start, kips, length in parts:
                self.loads.setdefault((kips, *rows[length]), []).append(done + start - first)
            shifts.append(step * np.arange(first, last))
            done += last - first
        self.placements = _Placements(fleet.trucks, shifts)

    def worst(self, lines: Lines, floor: float) -> Array:
        effects = np.maximum(lines.on_every_line(self.centers, self.lengths).astype(np.float32), floor)
        totals = np.zeros((self.placements.starts[-1], effects.shape[1]), np.float32)
        for (kips, first, last), starts in self.loads.items():
            loaded = kips * effects[first:last]
            for start in starts:
                totals[start : start + len(loaded)] += loaded
        return self.placements.worst(totals, 0)


_steps = lru_cache(maxsize=16)(_Steps)


def _against(lines: Lines, fleet: _Fleet, anchor: Any, floor: float) -> Array:
    """`anchor` is a sharp point of the lines: one for them all, or a column."""
    reach = (lines.width + fleet.lengths) / 2 + np.ptp(anchor)
    near = np.flatnonzero(np.abs(fleet.offsets + np.mean(anchor) - lines.width / 2) < reach)
    patches = anchor + fleet.offsets[near], fleet.lengths[near]
    means = lines.mean(*patches).T if np.ndim(anchor) else lines.on_every_line(*patches)
    return fleet.on_a_point.worst(fleet.kips[near].T @ np.maximum(means.astype(np.float32), floor), anchor)


def _worse(first: Array, second: Array) -> Array:
    return np.where(second[0] > first[0], second, first)


def worst_places(
    lines: Lines, trucks: Sequence[Sequence[Layout]], step: float, kinks: Array, *, adverse_only: bool
) -> Placed:
    """`kinks` has a place for each line at which it may have a peak or a jump, besides its two ends; or else 0."""
    fleet, floor = _fleet(tuple(map(tuple, trucks))), 0 if adverse_only else -np.inf
    found = _steps(fleet, math.ceil(lines.width), step).worst(lines, floor)
    for end in (0.0, lines.width):
        found = _worse(found, _against(lines, fleet, end, floor))
    if (kinked := np.flatnonzero(kinks)).size:
        found[:, kinked] = _worse(found[:, kinked], _against(lines.only(kinked), fleet, kinks[kinked, None], floor))
    _, layout, place = found
    center, length, kips = fleet.patches[:, layout.astype(np.intp)]
    center = center + place[..., None]
    # A smooth peak may lie between two steps.
    nudges = np.array([0, -step / 3, step / 3])
    means = np.array([np.maximum(lines.mean(center + each, length), floor) for each in nudges])
    best = np.einsum("...j,...j", kips, means).argmax(axis=0)[..., None]
    if adverse_only:
        kips = kips * (np.take_along_axis(means, best[None], axis=0)[0] > 0)
    return Placed(center + nudges[best], length, kips)
