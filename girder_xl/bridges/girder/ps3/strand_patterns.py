"""Strand patterns for a design: for a number of strands, the lowest one that the beam can take at release."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from girder_xl.bridges.girder.ps3.analysis import Analysis
from girder_xl.codes import penndot
from girder_xl.mechanics.simple_span import Array
from girder_xl.mechanics.strands import Strands

_COVER_IN = 2
_GRID_FT = 0.5


@dataclass(frozen=True)
class Release:
    """What the bare beam allows, from an analysis of it. It screens patterns; a full analysis has the last word."""

    girder: Analysis

    def fits(self, counts: Array, heights: Array, x: Any, *, at_end: bool) -> Any:
        """Whether these strands are within the limits at x, which may be an array of stations."""
        girder, basic, limit = self.girder, self.girder.section.basic, self.girder.limit
        each = float(girder.steel.steel.area) * float(girder.steel.steel.initial)
        force, bending = each * counts.sum(), each * (counts * (float(basic.yb) - heights)).sum()
        weight = 6 * float(girder.loads.girder) * x * (girder.job.span_ft - x)
        kept = 1 - float(girder.steel.loss_percent) / 100

        def bottom(share: float) -> Any:
            return 1000 * (share * force / float(basic.A) + (share * bending - weight) / float(basic.Zb))

        top = 1000 * ((bending - weight) / float(basic.Zt) - force / float(basic.A))
        final = float(limit.compression if limit.sustained is None else limit.sustained)
        tension = float(limit.end_tension if at_end else limit.release_tension)
        return (top <= tension) & (bottom(1) <= float(limit.release_compression)) & (bottom(kept) <= final)


def _rising(room: Array, total: int, step: int) -> Iterator[Array]:
    """Counts by row: the lowest rows filled, and then the highest strands moved up a row at a time."""
    counts = np.clip(total - (np.cumsum(room) - room), 0, room)
    for _ in range(int(total * len(room))):
        yield counts
        movable = np.flatnonzero((counts[:-1] > 0) & (counts[1:] < room[1:]))
        if not len(movable):
            return
        row, counts = movable[-1], counts.copy()
        moved = min(step, counts[row], room[row + 1] - counts[row + 1])
        counts[row : row + 2] += (-moved, moved)


def _draped(release: Release, strands: Strands) -> Strands | None:
    """Raise two strands from each row, from the top row down, by as little as will do."""
    counts, heights = strands.count, strands.height
    if not release.fits(counts, heights, strands.drape, at_end=False):
        return None
    used = np.flatnonzero(counts)
    highest = release.girder.section.beam.shape.depth - _COVER_IN - heights[used[-1]]
    for first in used[::-1]:
        lifted = np.minimum(counts, 2) * (np.arange(len(counts)) >= first)
        both = np.concatenate([counts - lifted, lifted])
        if release.fits(both, np.concatenate([heights, heights + np.floor(highest)]), 0, at_end=True):
            ends = (np.concatenate([heights, heights + rise]) for rise in np.arange(1, highest + 1e-9))
            end = next((each for each in ends if release.fits(both, each, 0, at_end=True)), None)
            return (
                None
                if end is None
                else replace(strands, count=both, height=np.tile(heights, 2), end_height=end, debonded=0 * both)
            )
    return None


def _debondable(counts: Array) -> Array:
    """The most in each row: half, never the corner strands, and in turn in narrow rows so that no two are stacked."""
    most, narrow = np.minimum(np.ceil(counts / 2), np.maximum(counts - 2, 0)), 0
    for row in np.flatnonzero(counts)[1:]:
        narrow = narrow + 1 if counts[row] <= 3 else 0
        if narrow:
            most[row] = min(counts[row], 2) if narrow % 2 else counts[row] == 3
    # Only a row with a middle strand can have an odd number debonded and stay symmetric.
    return np.asarray(np.where(counts % 2, most, most - most % 2))


def _debonded(release: Release, strands: Strands) -> Strands | None:
    """Debond as few as will do, from the bottom up, and bond them from the top down as soon as the beam allows."""
    girder, counts, heights = release.girder, strands.count, strands.height
    most = _debondable(counts)
    for wanted in range(2, int(min(penndot.MOST_DEBONDED_SHARE * counts.sum(), penndot.MOST_DEBONDED)) + 1, 2):
        left, sleeved = wanted, np.zeros_like(counts)
        for row, room in enumerate(most):
            sleeved[row] = min(room, left) - (min(room, left) % 2 if counts[row] % 2 == 0 else 0)
            left -= sleeved[row]
        if not left and release.fits(counts - sleeved, heights, 0, at_end=True):
            break
    else:
        return None
    transfer = float(girder.steel.transfer)
    longest = girder.job.span_ft / 2 - float(girder.bond.debonded) - penndot.DEBONDING_CLEARANCE_FT
    groups, lengths, shortest = [counts - sleeved], [0.0], penndot.FIRST_DEBONDED_FT[girder.section.family]
    for step in penndot.debonding_steps(wanted):
        group = np.zeros_like(counts)
        for row in np.flatnonzero(sleeved)[::-1].tolist():
            take = min(sleeved[row], step - group.sum())
            group[row] = take - (take % 2 if counts[row] % 2 == 0 else 0)
        sleeved = sleeved - group
        trials = np.arange(shortest, longest, _GRID_FT)
        fitting = trials[release.fits(counts - sleeved, heights, trials + transfer, at_end=bool(sleeved.any()))]
        if not len(fitting):
            return None
        groups.append(group)
        lengths.append(float(fitting[0]))
        shortest = lengths[-1] + 1
    if sleeved.any():
        return None
    everywhere = np.tile(heights, len(groups))
    return replace(
        strands,
        count=np.concatenate(groups),
        height=everywhere,
        end_height=everywhere,
        debonded=np.repeat(lengths, len(counts)),
    )


def lowest_filled(girder: Analysis, room: Array, heights: Array, total: int) -> Strands:
    built = girder.steel.built
    return Strands(next(_rising(room, total, 1)), heights, heights, 0 * heights, built.drape, built.projection)


def pattern(girder: Analysis, style: str, room: Array, heights: Array, total: int, step: int) -> Strands | None:
    """`girder` is an analysis with about as many strands. Strands stay straight if they can."""
    release, plain = Release(girder), lowest_filled(girder, room, heights, total)
    for counts in _rising(room, total, step):
        strands = replace(plain, count=counts)
        if release.fits(counts, heights, 0, at_end=False):
            return strands
        if style != "straight" and (found := (_draped if style == "draped" else _debonded)(release, strands)):
            return found
    return None
