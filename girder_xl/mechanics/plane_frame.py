"""A plane frame of straight members whose depth may vary, and whose ends may be hinged. Units are kips and feet.

A load on a member acts toward its right-hand side, looking from its start: down, on one that runs to the right. A
positive moment puts that side in tension, and a positive thrust is compression. Members do not shorten.
"""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from girder_xl.calc.records import record
from girder_xl.mechanics.simple_span import Array

SIDEWAYS, UPWARD, TURNING = range(3)  # a joint's movements
BENDING, SHEARING, AXIAL = range(3)  # a section's effects
_GAUSS = np.array([-1, 1]) / np.sqrt(3)
_AXIAL_STIFFNESS = 1e7  # against an inertia in ft⁴, this leaves no shortening that shows


def load_points(edges: Array) -> Array:
    """Two in each strip. Forces there stand exactly for a pressure that is linear over the strip."""
    return np.asarray(((edges[:-1] + edges[1:])[:, None] + np.diff(edges)[:, None] * _GAUSS).ravel() / 2)


@record
class FrameMember:
    start: int
    end: int
    edges: Array  # of its strips, from 0 to its length
    inertia: Array  # at each load point
    sections: Array  # where results are wanted. Each is one of the edges.
    hinged: tuple[bool, bool] = (False, False)


def _simple_moments(at: Array, loads: Array, length: float) -> Array:
    x = at[:, None]
    return np.asarray(np.minimum(loads * (length - x), x * (length - loads)) / length)


@record
class Solution:
    """A frame under a unit force at each load point. Statics gives any section's effects from so few numbers."""

    end_forces: Array  # by member; then its thrust, its first moment and its last; then by load point
    lengths: Sequence[float]  # by member, as are these
    sections: Sequence[Array]
    points: Sequence[Array]

    def loaded_on_first(self, members: int) -> Solution:
        points = [each if number < members else each[:0] for number, each in enumerate(self.points)]
        return Solution(self.end_forces[..., : sum(map(len, points))], self.lengths, self.sections, points)

    def effects(self) -> Array:
        """Moment, shear and thrust, by section and load point."""
        found, row, column = np.empty((3, sum(map(len, self.sections)), self.end_forces.shape[-1])), 0, 0
        for forces, length, x, points in zip(self.end_forces, self.lengths, self.sections, self.points, strict=True):
            (thrust, first, last), own = forces, slice(column, column + len(points))
            moments, shears, thrusts = found[:, row : row + len(x)]
            moments[:] = first + (last - first) * x[:, None] / length
            shears[:], thrusts[:] = (last - first) / length, thrust
            if len(x) and len(points):
                moments[:, own] += _simple_moments(x, points, length)
                shears[:, own] += (points > x[:, None]) - points / length
            row, column = row + len(x), own.stop
        return found


class PlaneFrame:
    """After the members' own load points come the joints, each with a force downward."""

    def __init__(self, joints: Array, members: Sequence[FrameMember], held: Sequence[tuple[int, int]]) -> None:
        self.members, self.points = members, [load_points(each.edges) for each in members]
        self._tributary = [np.repeat(np.diff(each.edges) / 2, 2) for each in members]  # the length at each point
        self._first = list(accumulate(map(len, self.points), initial=0))
        self.size = self._first[-1] + len(joints)
        count, movements = 3 * len(members), 3 * len(joints)
        # Each member has three deformations: its shortening, and the turn of each end from its chord.
        self._shape, self._stiffness = np.zeros((count, movements)), np.zeros((count, count))
        self._free_turns, self._on_joints = np.zeros((count, self.size)), np.zeros((movements, self.size))
        self._on_joints[UPWARD::3, self._first[-1] :] = -np.eye(len(joints))
        for number, member in enumerate(members):
            self._add(number, (joints[member.end] - joints[member.start]) / member.edges[-1])
        stiffness = self._shape.T @ self._stiffness @ self._shape
        free = np.diag(stiffness) > 0  # a joint of hinges alone has no turn of its own
        free[[3 * joint + movement for joint, movement in held]] = False
        loads = self._on_joints + self._shape.T @ self._stiffness @ self._free_turns
        moved = np.linalg.solve(stiffness[np.ix_(free, free)], loads[free])
        every = np.zeros_like(loads)
        every[free] = moved
        self.rises: Array = every[UPWARD::3]  # of each joint, with a modulus of 1
        forces = self._stiffness @ (self._shape[:, free] @ moved - self._free_turns)
        lengths, sections = [float(each.edges[-1]) for each in members], [each.sections for each in members]
        self.solution = Solution(forces.reshape(len(members), 3, -1), lengths, sections, self.points)

    def columns(self, number: int) -> slice:
        return slice(self._first[number], self._first[number + 1])

    def _add(self, number: int, along: Array) -> None:
        member, points, columns = self.members[number], self.points[number], self.columns(number)
        length, left = member.edges[-1], np.array([-along[1], along[0]])
        row, start, end = 3 * number, 3 * member.start, 3 * member.end
        for joint, sign in ((start, 1), (end, -1)):
            self._shape[row : row + 3, joint : joint + 2] = sign * np.array([along, -left / length, left / length])
        self._shape[row + 1, start + TURNING], self._shape[row + 2, end + TURNING] = -1, 1

        shares = np.array([1 - points / length, points / length])
        flexible = shares * self._tributary[number] / member.inertia
        self._free_turns[row + 1 : row + 3, columns] = flexible @ _simple_moments(points, points, length)
        for joint, share in zip((start, end), shares, strict=True):
            self._on_joints[joint : joint + 2, columns] = -left[:, None] * share
        self._stiffness[row, row] = _AXIAL_STIFFNESS / length
        if not all(member.hinged):
            rigid = slice(int(member.hinged[0]), 2 - member.hinged[1])
            ends = self._stiffness[row + 1 : row + 3, row + 1 : row + 3]
            ends[rigid, rigid] = np.linalg.inv(flexible[rigid] @ shares[rigid].T)

    def pressure(self, number: int, first: float, last: float, between: tuple[float, float] | None = None) -> Array:
        """As forces at the load points. It runs evenly from one value to the other, between two strips' edges."""
        edges, points, forces = self.members[number].edges, self.points[number], np.zeros(self.size)
        low, high = between or (0, edges[-1])
        on = (points > low) & (points < high)
        values = first + (last - first) * (points - low) / (high - low)
        forces[self.columns(number)] = on * values * self._tributary[number]
        return forces

    def on_joint(self, joint: int, kips: float) -> Array:
        forces = np.zeros(self.size)
        forces[self._first[-1] + joint] = kips
        return forces
