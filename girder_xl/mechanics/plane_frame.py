"""A plane frame of straight members whose depth may vary, and whose ends may be hinged. Units are kips and feet.

A load on a member acts toward its right-hand side, looking from its start: down, on one that runs to the right. A
positive moment puts that side in tension, and a positive thrust is compression. Members do not shorten.
"""

from collections.abc import Sequence

import numpy as np

from girder_xl.calc.records import record
from girder_xl.mechanics.simple_span import Array

SIDEWAYS, UPWARD, TURNING = range(3)  # a joint's movements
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


class PlaneFrame:
    """`unit` has the moment, shear and thrust at every section, for a unit force at each load point.

    After the members' own points come the joints, each with a force downward.
    """

    def __init__(self, joints: Array, members: Sequence[FrameMember], held: Sequence[tuple[int, int]]) -> None:
        self.members, self.points = members, [load_points(each.edges) for each in members]
        self._first = np.cumsum([0, *map(len, self.points)])
        self.size = int(self._first[-1]) + len(joints)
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
        each = [self._at_sections(number, *forces[3 * number : 3 * number + 3]) for number in range(len(members))]
        self.unit: Array = np.concatenate(each, axis=1)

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
        flexible = shares * np.repeat(np.diff(member.edges) / 2, 2) / member.inertia
        self._free_turns[row + 1 : row + 3, columns] = flexible @ _simple_moments(points, points, length)
        for joint, share in zip((start, end), shares, strict=True):
            self._on_joints[joint : joint + 2, columns] = -left[:, None] * share
        self._stiffness[row, row] = _AXIAL_STIFFNESS / length
        if (rigid := np.flatnonzero(~np.array(member.hinged))).size:
            ends = np.ix_(row + 1 + rigid, row + 1 + rigid)
            self._stiffness[ends] = np.linalg.inv(flexible[rigid] @ shares[rigid].T)

    def _at_sections(self, number: int, thrust: Array, first: Array, last: Array) -> Array:
        member, points, columns = self.members[number], self.points[number], self.columns(number)
        x, length = member.sections[:, None], member.edges[-1]
        found = np.zeros((3, len(x), self.size))
        found[0], found[1], found[2] = first + (last - first) * x / length, (last - first) / length, thrust
        found[0, :, columns] += _simple_moments(member.sections, points, length)
        found[1, :, columns] += (points > x) - points / length
        return found

    def pressure(self, number: int, first: float, last: float, between: tuple[float, float] | None = None) -> Array:
        """As forces at the load points. It runs evenly from one value to the other, between two strips' edges."""
        edges, points, forces = self.members[number].edges, self.points[number], np.zeros(self.size)
        low, high = between or (0, edges[-1])
        on = (points > low) & (points < high)
        values = first + (last - first) * (points - low) / (high - low)
        forces[self.columns(number)] = on * values * np.repeat(np.diff(edges) / 2, 2)
        return forces

    def on_joint(self, joint: int, kips: float) -> Array:
        forces = np.zeros(self.size)
        forces[self._first[-1] + joint] = kips
        return forces
