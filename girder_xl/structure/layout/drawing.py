"""Charts that several types share."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.result import DRAWING_ASPECT, Chart, Row
from girder_xl.materials.prestressed.beam_section import Beam

_STRAND_PITCH_IN = 2
Point = tuple[float, float | None]


def along(title: str, unit: str, rows: Sequence[Row], columns: Mapping[str, str], most: float = np.inf) -> Chart:
    """Columns of a table against its stations. Values over `most` are left out."""
    x = [row["x_ft"] for row in rows]
    series = {
        name: (x, [None if row[key] is None or row[key] > most else row[key] for row in rows])
        for name, key in columns.items()
    }
    return Chart(title, "From the left bearing (ft)", unit, series)


def _strand_points(beam: Beam, rows: Sequence[tuple[float, int]]) -> list[Point]:
    """Each row's strands, centered in the concrete at its height. Their real places across are not known."""
    counts: Counter[float] = Counter()
    for height, count in rows:
        counts[height] += count
    points: list[Point] = []
    for height, count in counts.items():
        spans = beam.shape.solid_spans(height)
        for index, (left, right) in enumerate(spans):
            here = (count + len(spans) - 1 - index) // len(spans)
            pitch = min(_STRAND_PITCH_IN, (right - left) / (here + 1))
            points += [((left + right) / 2 + pitch * (n - (here - 1) / 2), height) for n in range(here)]
    return points


def centroid_marks(beam: Beam, height: float) -> list[tuple[float, int]]:
    """For steel whose pattern is not known: one mark in each web."""
    return [(height, len(beam.shape.solid_spans(height)))]


def section_drawing(beam: Beam, deck: tuple[float, float, float] | None, strands: Sequence[tuple[float, int]]) -> Chart:
    """To scale. `deck` is its width, thickness and haunch; `strands` are heights and counts."""
    xs = [x for x, _ in beam.shape.outline]
    middle, top = (min(xs) + max(xs)) / 2, beam.shape.depth
    rings = beam.shape.outline, *beam.shape.voids
    outline: list[Point] = [point for ring in rings for point in (*ring, ring[0], (middle, None))]
    slab: list[Point] = [(middle, None)]
    if deck:
        half, under, flange = deck[0] / 2, top + deck[2], beam.top_width / 2
        side = [(flange, top), (flange, under), (half, under), (half, under + deck[1])]
        slab = [*((middle + x, y) for x, y in side), *((middle - x, y) for x, y in reversed(side))]
    parts = {
        f"{beam.title[0].upper()}{beam.title[1:]}, {numeral(beam.shape.depth)} in deep": outline,
        f"Deck, {numeral(deck[0])} by {numeral(deck[1])} in" if deck else "No deck": slab,
        "Strands at midspan": _strand_points(beam, strands) or [(middle, None)],
    }
    return to_scale(parts, dots=("Strands at midspan",))


def to_scale(parts: Mapping[str, Sequence[Point]], dots: tuple[str, ...] = ()) -> Chart:
    """A point with no height lifts the pen."""
    xs, ys = zip(*((x, y) for points in parts.values() for x, y in points if y is not None), strict=True)
    middle, scale = (min(xs) + max(xs)) / 2, 0.94 * min(1 / max(ys), DRAWING_ASPECT / (max(xs) - min(xs)))
    series = {
        name: (
            [DRAWING_ASPECT / 2 + scale * (x - middle) for x, _ in points],
            [None if y is None else 0.03 + scale * y for _, y in points],
        )
        for name, points in parts.items()
    }
    return Chart("Section", "", "", series, "drawing", dots=dots)
