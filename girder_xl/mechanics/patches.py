"""Trucks as patches of even pressure. Units are kips and feet."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from girder_xl.catalog.vehicles import Loading

POINT_FT = 1e-4  # the length that stands for a line load


class Patch(NamedTuple):
    center: float
    length: float
    kips: float


Layout = tuple[Patch, ...]


def _merged(axles: Sequence[tuple[float, float]], length: float) -> Patch:
    first, last = axles[0][0], axles[-1][0]
    return Patch((first + last) / 2, last - first + length, sum(kips for _, kips in axles))


def _denser_runs(axles: Sequence[tuple[float, float]], length: float, reach: float) -> Iterator[Patch]:
    """A light axle would thin a merged patch. These runs of axles press harder than any run around them."""
    count, hardest = len(axles), dict[tuple[int, int], float]()
    for size in range(count, 0, -1):
        for first in range(count - size + 1):
            patch = _merged(axles[first : first + size], length)
            around = max(hardest.get((first - 1, size + 1), 0), hardest.get((first, size + 1), 0))
            hardest[first, size] = max(around, patch.kips / patch.length)
            if size < count and patch.kips / patch.length > around * (1 + 1e-9) and patch.length < reach:
                yield patch


def _spacings(form: Loading, step: float, longest_useful: float) -> Iterator[tuple[float, ...]]:
    yield form.spacings_ft
    if form.stretch:
        gap, longest = form.stretch
        last = min(longest, max(longest_useful, form.spacings_ft[gap]))
        for each in (*np.arange(form.spacings_ft[gap] + step, last, step).tolist(), last):
            yield (*form.spacings_ft[:gap], each, *form.spacings_ft[gap + 1 :])


def _apart(patches: Sequence[Patch], width: float) -> Iterator[list[Patch]]:
    """Patches too far apart to be on the structure together are tried separately."""
    run = [patches[0]]
    for patch in patches[1:]:
        if patch.center - run[-1].center - (patch.length + run[-1].length) / 2 >= width:
            yield run
            run = []
        run.append(patch)
    yield run


@lru_cache(maxsize=512)
def layouts(form: Loading, length: float, width: float, gap_step: float, scale: float = 1) -> tuple[Layout, ...]:
    """Every way that a truck may load a structure of this width, in both directions.

    Each axle covers `length`, and patches that overlap are merged. `scale` shortens the spacings, for a skew.
    """
    found: dict[Layout, None] = {}
    for spacings in _spacings(form, gap_step, (width + length) / scale):
        groups: list[list[tuple[float, float]]] = []
        for place, kips in zip(accumulate((scale * gap for gap in spacings), initial=0.0), form.axles_kip, strict=True):
            if not groups or place - groups[-1][-1][0] >= length:
                groups.append([])
            groups[-1].append((place, kips))
        tried = [[_merged(group, length) for group in groups]]
        tried += [[run] for group in groups for run in _denser_runs(group, length, 2 * (width + length))]
        for run in (run for patches in tried for run in _apart(patches, width)):
            for each in (run, run[::-1]):
                shifted = (Patch(round(abs(p.center - each[0].center), 9), round(p.length, 9), p.kips) for p in each)
                found[tuple(shifted)] = None
    return tuple(found)
