"""Where the box is checked: at even steps, and wherever anything changes."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from girder_xl.bridges.box.inputs import Box
from girder_xl.calc.records import record
from girder_xl.mechanics.frame import Frame, Sections
from girder_xl.mechanics.simple_span import Array
from girder_xl.mechanics.tendon import Path

STEPS = 40  # in each span


@record
class Places:
    at: Sections
    checked: NDArray[np.bool_]
    sheared: NDArray[np.bool_]
    printed: Array


def flare_points(job: Box) -> tuple[Array, Array]:
    """Where the flares start and stop, and how much of them is there. An abutment's value is listed as -1."""
    supports, half, last = np.cumsum([0, *job.spans_ft]), job.cap_width_ft / 2, len(job.spans_ft) - 1
    points = []
    for n, (a, b) in enumerate(pairwise(supports)):
        left, right, length = a + half * (n > 0), b - half * (n < last), job.flare_ratio * (b - a)
        points += [(left, 1 if n else -1), (left + length, 0), (right - length, 0), (right, 1 if n < last else -1)]
    x, extent = np.array(points).T
    return x, extent


def places_of(job: Box, frame: Frame, path: Path, more: Sequence[float]) -> Places:
    flares, extent = flare_points(job)
    faces = flares[extent != 0].reshape(-1, 2)
    # A cap's face is the support only where the girder is built into columns. On bearings, it is their line.
    joints = np.array([(n, n + 1) for n in range(len(frame.spans))], dtype=np.intp)
    supports = np.where(np.isin(joints, list(frame.columns)), faces, frame.supports[joints])
    dv = 0.72 * job.depth_in / 12
    first, last = np.maximum(supports[:, 0] + dv, faces[:, 0]), np.minimum(supports[:, 1] - dv, faces[:, 1])
    zone_starts = [zone.from_ft for zone in job.reinforcement or ()]
    listed = [*faces.ravel(), *first, *last, *zone_starts, *path.places_at(job.depth_in / 2)]
    at = frame.sections([*frame.even_steps(STEPS), *listed, *more, *flares, *path.x, *frame.contraflexure()])

    def between(starts: Array, stops: Array) -> NDArray[np.bool_]:
        return np.asarray((at.x > starts[at.span] - 1e-6) & (at.x < stops[at.span] + 1e-6))

    return Places(at, between(*supports.T), between(first, last), np.array([*frame.even_steps(10), *listed]))
