"""The ways in which a culvert's sections may fail. Each has its own worst pairing of loads, and place for a truck."""

from dataclasses import replace

import numpy as np

from girder_xl.bridges.culvert.analysis import Analysis
from girder_xl.bridges.culvert.inputs import INTERIOR_WALL, KINDS, TOP
from girder_xl.bridges.culvert.reinforcement import INSIDE, OUTSIDE
from girder_xl.calc.records import record
from girder_xl.mechanics.patch_search import Indices
from girder_xl.mechanics.simple_span import Array

_USUAL_BLOCK = 0.12  # of the thickness
_MOMENT_IN_SHEAR = 0.14  # about what a kip in the steel takes from the shear strength, in kips


@record
class Cases:
    """Arrays are by case. The first axis of `signs` and `aim` is moment, shear and thrust."""

    section: Indices
    signs: Array  # that make each effect positive as the check reads it
    aim: Array  # loads are chosen and placed for the most of the effects, so signed, times these
    names: list[str]  # of the member and its face
    rows: list[str]  # the same, with the place
    face: Indices
    kind: Indices  # of the member, as its place in KINDS

    def signed(self, effects: Array) -> Array:
        """From effects by section."""
        return np.asarray(effects.take(self.section, axis=1) * self.signs)

    def harm(self, signed: Array) -> Array:
        """As a column. It is negative where a load relieves."""
        return np.asarray((self.aim * signed).sum(axis=0)[:, None])


def _cases(frame: Analysis, section: Indices, signs: Array, aim: Array, face: Indices | None = None) -> Cases:
    parts = [frame.parts[each] for each in section.tolist()]
    names, kind = [part.name for part in parts], np.array([KINDS.index(part.kind) for part in parts], np.intp)
    if face is not None:
        words = [("right", "left") if part.kind == INTERIOR_WALL else ("inside", "outside") for part in parts]
        names = [f"{name}, {pair[side]} face" for name, pair, side in zip(names, words, face.tolist(), strict=True)]
    rows = [f"{name}, at {x:.2f}\xa0ft" for name, x in zip(names, frame.from_face[section].tolist(), strict=True)]
    return Cases(section, signs, aim, names, rows, np.zeros_like(section) if face is None else face, kind)


def in_bending(frame: Analysis) -> Cases:
    """Each face of every section. Thrust relieves it, by its arm to the stress block."""
    faces = (INSIDE,) if frame.midspans_only else (INSIDE, OUTSIDE)
    section, face = np.repeat(np.arange(len(frame.x)), len(faces)), np.tile(faces, len(frame.x))
    ones, arm = np.ones(len(section)), frame.for_moment.built[section] * (0.5 - _USUAL_BLOCK) / 12
    signs = np.array([np.where(face == INSIDE, 1, -1), ones, ones])
    return _cases(frame, section, signs, np.array([ones, 0 * ones, -arm]), face)


def in_shear(frame: Analysis) -> Cases:
    """Each way: for the greatest shear, and for shear together with each sense of the moment that weakens it."""
    grid = np.meshgrid(np.flatnonzero(frame.sheared), (1, -1), (0, 1, -1), indexing="ij")
    section, way, bent = (each.ravel() for each in grid)
    ones, lever = np.ones(len(section)), frame.for_shear.depth[OUTSIDE, section] / 12
    aim = np.array([bent * _MOMENT_IN_SHEAR / np.maximum(lever, 0.2), ones, 0 * ones])
    return _cases(frame, section, np.array([ones, way, ones]), aim)


def for_greatest_shear(cases: Cases) -> Cases:
    """The same cases of shear, with the top slab's trucks placed for the shear alone."""
    return replace(cases, aim=np.where(cases.kind == KINDS.index(TOP), [[0], [1], [0]], cases.aim))


def in_thrust(frame: Analysis) -> Cases:
    section = np.flatnonzero(frame.sheared & ~np.array([part.is_slab for part in frame.parts]))
    ones = np.ones(len(section))
    return _cases(frame, section, np.array([ones, ones, ones]), np.array([0 * ones, 0 * ones, ones]))
