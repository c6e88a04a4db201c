"""A member's rows of section loss, read together, so that a loss rates the same in one row or in several."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from girder_xl.bridges.steel.input_groups import Loss
from girder_xl.mechanics.simple_span import Array

TOUCHING_FT = 1e-6
AT_BEARINGS = ("web_at_bearing_in", "hole_length_in", "stiffener_loss_in")
_HOW_PARTICULAR = {"all": 0, "left": 2, "right": 2}
_SIZES = tuple(key for key in Loss.model_fields if key.endswith("_in"))


def within(x: Any, start: float, stop: float) -> Any:
    return (x > start - TOUCHING_FT) & (x < stop + TOUCHING_FT)


def has(row: Loss, key: str) -> bool:
    return bool(getattr(row, key) != Loss.model_fields[key].default)


def worst(rows: Iterable[Loss], x: Array, key: str, reach: float = 0) -> Array:
    """Of the rows that come within reach."""
    amounts = np.zeros(len(x))
    for row in (row for row in rows if getattr(row, key)):
        amounts = np.maximum(amounts, getattr(row, key) * within(x, row.from_ft - reach, row.to_ft + reach))
    return amounts


def ends(rows: Iterable[Loss]) -> Array:
    return np.unique([end for row in rows for end in (row.from_ft, row.to_ft)])


def events(rows: Sequence[Loss]) -> list[float]:
    """Where the readings change, and the middle of each sounder piece between two worse ones."""

    def read(x: float) -> set[tuple[Any, ...]]:
        there = (row for row in rows if within(x, row.from_ft, row.to_ft))
        return {
            tuple(has(row, key) if key == "hole_length_in" else getattr(row, key) for key in _SIZES) for row in there
        }

    step = 3 * TOUCHING_FT
    edges = np.array([x for x in ends(rows).tolist() if not read(x - step) == read(x) == read(x + step)])
    middles = (edges[:-1] + edges[1:]) / 2
    sounder = np.zeros(len(middles), dtype=bool)
    for key in set(_SIZES) - set(AT_BEARINGS):
        at_edges = worst(rows, edges, key)
        sounder |= worst(rows, middles, key) < np.minimum(at_edges[:-1], at_edges[1:])
    return [*edges.tolist(), *middles[sounder].tolist()]


def greatest_mean(edges: Array, amounts: Array, x: Array, length: Array) -> Array:
    """By place, over any stretch of this length that has the place in it. Each place has amounts between the edges."""
    x, length = x[:, None], length[:, None]
    starts = np.clip(np.hstack([edges + 0 * length, edges - length]), x - length, x)
    inside = np.diff(np.clip(edges, starts[..., None], (starts + length)[..., None]))
    return np.asarray(((inside * amounts[:, None]).sum(axis=-1) / length).max(axis=1))


def over_supports(rows: Mapping[int, Loss], key: str, supports: Sequence[float], reach: float) -> dict[int, list[int]]:
    """For each row with this reading, the supports that it reaches, or else those of the nearest row that it joins."""
    rows = {number: row for number, row in rows.items() if has(row, key)}
    found = {
        number: [n for n, place in enumerate(supports) if within(place, row.from_ft - reach, row.to_ft + reach)]
        for number, row in rows.items()
    }
    for _ in rows:
        placed = [(rows[number], reached) for number, reached in found.items() if reached]
        for number, row in rows.items():
            if not found[number]:
                joined = {n for other, reached in placed if gap(row, other) < TOUCHING_FT for n in reached}
                found[number] = sorted(joined, key=lambda n: abs(supports[n] - row.from_ft))[:1]
    return found


def is_measured_under(patch: Loss, rows: Iterable[Loss], place: float, reach: float) -> bool:
    """Whether the web at this bearing was measured all along the patch, in the patch's own row or in others.

    A reading for every beam does not speak for a patch on one of them.
    """
    covered = min(max(patch.from_ft, place - reach), patch.to_ft)
    stop, own = min(patch.to_ft, place + reach), _HOW_PARTICULAR.get(patch.member, 1)
    measured = (row for row in rows if row.web_at_bearing_in is not None and _HOW_PARTICULAR.get(row.member, 1) >= own)
    for row in sorted(measured, key=lambda row: row.from_ft):
        if within(covered, row.from_ft, row.to_ft):
            if row.to_ft > stop - TOUCHING_FT:
                return True
            covered = row.to_ft
    return False


def gap(row: Loss, other: Loss) -> float:
    """Less than 0 if they overlap."""
    return max(row.from_ft, other.from_ft) - min(row.to_ft, other.to_ft)


def holed_in(rows: Iterable[Loss]) -> float:
    """The least length of hole that gives each row its own. So rows add, but for what their overlap can hold."""
    stretches = []
    for row in rows:
        middle, half = 6 * (row.from_ft + row.to_ft), max(6 * (row.to_ft - row.from_ft), row.hole_length_in / 2)
        stretches.append((middle + half, middle - half, row.hole_length_in))
    edges = np.unique([end for stop, start, _ in stretches for end in (start, stop)])
    room, holed = np.diff(edges), np.zeros_like(edges[1:])
    for stop, start, length in sorted(stretches):  # each hole as far right as it can be, for the next to share
        inside = np.flatnonzero((edges[:-1] >= start) & (edges[1:] <= stop))
        for n in inside[::-1]:
            holed[n] += np.clip(length - holed[inside].sum(), 0, room[n] - holed[n])
    return float(holed.sum())
