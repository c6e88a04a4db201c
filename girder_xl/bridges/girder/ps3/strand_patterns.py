"""Strand patterns for a design: for a number of strands, the lowest one that the beam can take at release."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from girder_xl.bridges.girder.ps3.analysis import Analysis
from girder_xl.codes import penndot
from girder_xl.mechanics.simple_span import Array
from girder_xl.mechanics.strands import Strands

_COVER_IN = 2
_GRID_FT = 0.5


def _fits_at_release(girder: Analysis, counts: Array, heights: Array, x: Any, *, at_end: bool) -> Any:
    """Whether the bare beam takes these strands at x, which may be an array. A full analysis has the last word."""
    basic, limit = girder.section.basic, girder.allowable
    each = float(girder.steel.strand.area) * float(girder.steel.strand.initial)
    force, bending = each * counts.sum(), each * (counts * (float(basic.yb) - heights)).sum()
    weight = 6 * float(girder.loads.girder) * x * (girder.job.span_ft - x)
    kept = 1 - float(girder.steel.loss_percent) / 100

    def bottom(fraction: float) -> Any:
        return 1000 * (fraction * force / float(basic.A) + (fraction * bending - weight) / float(basic.Zb))

    top = 1000 * ((bending - weight) / float(basic.Zt) - force / float(basic.A))
    tension, final = float(limit.end_tension if at_end else limit.release_tension), float(limit.under_dead_load)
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


def _draped(girder: Analysis, strands: Strands) -> Strands | None:
    """Raise two strands from each row, from the top row down, by as little as will do."""
    counts, heights = strands.count, strands.height
    if not _fits_at_release(girder, counts, heights, strands.drape, at_end=False):
        return None
    used = np.flatnonzero(counts)
    highest = girder.section.beam.shape.depth - _COVER_IN - heights[used[-1]]
    for first in used[::-1]:
        lifted = np.minimum(counts, 2) * (np.arange(len(counts)) >= first)
        both = np.concatenate([counts - lifted, lifted])
        if _fits_at_release(girder, both, np.concatenate([heights, heights + np.floor(highest)]), 0, at_end=True):
            for rise in np.arange(1, highest + 1e-9):
                end = np.concatenate([heights, heights + rise])
                if _fits_at_release(girder, both, end, 0, at_end=True):
                    return replace(strands, count=both, height=np.tile(heights, 2), end_height=end, debonded=0 * both)
            return None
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


def _debonded(girder: Analysis, strands: Strands) -> Strands | None:
    """Debond as few as will do, from the bottom up, and bond them from the top down as soon as the beam allows."""
    counts, heights = strands.count, strands.height
    most = _debondable(counts)
    for wanted in range(2, int(min(penndot.MOST_DEBONDED_SHARE * counts.sum(), penndot.MOST_DEBONDED)) + 1, 2):
        left, sleeved = wanted, np.zeros_like(counts)
        for row, room in enumerate(most):
            sleeved[row] = min(room, left) - (min(room, left) % 2 if counts[row] % 2 == 0 else 0)
            left -= sleeved[row]
        if not left and _fits_at_release(girder, counts - sleeved, heights, 0, at_end=True):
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
        fits = _fits_at_release(girder, counts - sleeved, heights, trials + transfer, at_end=bool(sleeved.any()))
        if not len(fitting := trials[fits]):
            return None
        groups.append(group)
        lengths.append(float(fitting[0]))
        shortest = lengths[-1] + 1
    if sleeved.any():
        return None
    height, debonded = np.tile(heights, len(groups)), np.repeat(lengths, len(counts))
    return replace(strands, count=np.concatenate(groups), height=height, end_height=height, debonded=debonded)


def lowest_filled(girder: Analysis, room: Array, heights: Array, total: int) -> Strands:
    built = girder.steel.built
    return Strands(next(_rising(room, total, 1)), heights, heights, 0 * heights, built.drape, built.projection)


def pattern(girder: Analysis, style: str, room: Array, heights: Array, total: int, step: int) -> Strands | None:
    """`girder` is an analysis with about as many strands. Strands stay straight if they can."""
    plain = lowest_filled(girder, room, heights, total)
    for counts in _rising(room, total, step):
        strands = replace(plain, count=counts)
        if _fits_at_release(girder, counts, heights, 0, at_end=False):
            return strands
        if style != "straight" and (found := (_draped if style == "draped" else _debonded)(girder, strands)):
            return found
    return None
