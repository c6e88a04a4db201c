"""One vehicle's greatest and least effects on any influence lines, with the rules that go with each of its forms."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from girder_xl.calc.records import record
from girder_xl.catalog.vehicles import Loading, Vehicle
from girder_xl.mechanics.extremes import Extreme, extremes
from girder_xl.mechanics.frame import Frame
from girder_xl.mechanics.influence import Lines
from girder_xl.mechanics.roots import polynomial
from girder_xl.mechanics.simple_span import Array

Effect = Literal["moment", "shear", "reaction"]


@record
class Placed:
    """One form at its worst for each line. `axles` includes any trailing load."""

    form: Loading
    axles: Extreme
    lane: Any
    applies: Any


@record
class Peaks:
    """The greatest effect on each line of `lines`. For a least effect, the lines are turned over."""

    lines: Lines
    adverse_only: bool  # axles that would relieve the effect are left off
    placed: list[Placed]
    allowance: Any  # on the axles
    lane_allowance: Any

    @cached_property
    def _totals(self) -> Array:
        each = (p.applies * (self.allowance * p.axles.value + self.lane_allowance * p.lane) for p in self.placed)
        return np.array(list(each))

    @property
    def value(self) -> Array:
        return np.asarray(self._totals.max(axis=0))

    def _kips(self, placed: Placed) -> Array:
        kips = np.broadcast_to(np.array(placed.form.axles_kip, dtype=float), placed.axles.axles_ft.shape)
        return kips * (self.lines.at(placed.axles.axles_ft) > 0) if self.adverse_only else kips

    @cached_property
    def _governing(self) -> list[tuple[Placed, Array, Any]]:
        """Each form that governs anywhere, with its axles' loads, and by line whether it does."""
        best = self._totals.argmax(axis=0)
        return [(each, self._kips(each), best == n) for n, each in enumerate(self.placed) if n in best]

    def concurrent(self, other: Lines) -> Array:
        """The effect on other lines, with the loads standing as they do for the peak."""
        found = np.zeros(len(other.knots))
        for placed, kips, governs in self._governing:
            form, feet = placed.form, placed.axles.axles_ft
            axles = (kips * other.at(feet)).sum(axis=1)
            if form.trailing_klf:
                axles = axles + form.trailing_klf * _behind(other, feet, form.trailing_gap_ft)
            lane = form.lane_klf * other.area_where_positive(self.lines) if form.lane_klf else 0
            found += governs * placed.applies * (self.allowance * axles + self.lane_allowance * lane)
        return found

    def loads(self, line: int) -> tuple[Placed, list[tuple[float, float, float]]]:
        """For one line, the form that governs, and each of its axles on the bridge: kips, feet and ordinate."""
        placed = self.placed[int(self._totals[:, line].argmax())]
        feet = placed.axles.axles_ft
        axles = zip(self._kips(placed)[line], feet[line], self.lines.at(feet)[line], strict=True)
        return placed, [(float(kip), float(at), float(eta)) for kip, at, eta in axles if kip and eta]


def _behind(lines: Lines, feet: Array, gap: float) -> Array:
    """The area under each line behind a train's last axle."""
    way = np.sign(feet[:, -1] - feet[:, 0])
    u = np.clip((feet[:, -1] + way * gap) / lines.length, 0, 1)
    piece = np.minimum((u[:, None] >= lines.knots).sum(axis=1), lines.knots.shape[1])
    upto = polynomial(lines.running_areas[:, np.arange(len(u)), piece], u)
    return np.asarray(np.where(way > 0, lines.area - upto, upto * (way < 0)))


def _two_points(frame: Frame, lines: Lines, form: Loading) -> Extreme:
    """A lane loading's concentrated load, in each of the two spans where it does most (Std. Spec. 3.11.3)."""
    middles = (lines.knots[:, :-1] + lines.knots[:, 1:]) / 2 * frame.length
    span = np.searchsorted(frame.supports[1:-1], middles)
    each = [
        extremes(Lines(lines.knots, lines.pieces * (span == n), lines.length), form, (1,))[0]
        for n in range(len(frame.spans))
    ]
    values, feet = np.array([one.value for one in each]).T, np.hstack([one.axles_ft for one in each])
    best = np.argsort(-values, axis=1)[:, :2]
    return Extreme(np.take_along_axis(values, best, 1).sum(axis=1), np.take_along_axis(feet, best, 1))


def _placements(
    frame: Frame, sides: tuple[Lines, Lines], effect: Effect, vehicle: Vehicle, near_piers: Any
) -> Iterator[list[Placed]]:
    """Each form, for the greatest and for the least."""
    lines, ends = sides[0], np.arange(len(sides[0].knots))
    # Negative moment between the points of contraflexure under a uniform load, and reactions at piers.
    at_piers: tuple[Any, Any] = (False, False)
    if any(form.piers_only for form in vehicle.forms):
        pier_reaction = (effect == "reaction") & (ends > 0) & (ends < ends[-1])
        negative_moment = (effect == "moment") & (lines.area < -1e-9)
        at_piers = pier_reaction | near_piers, negative_moment | near_piers
    for form in vehicle.forms:
        applies = at_piers if form.piers_only else (frame.spans.max() > form.spans_over_ft,) * 2
        if not any(map(np.any, applies)):
            continue
        form = replace(form, axles_kip=(form.shear_kip,)) if form.shear_kip and effect != "moment" else form
        if vehicle.lrfd:
            found = [extremes(side.positive, form, (1,))[0] for side in sides]
        else:
            most, least = extremes(lines, form)
            found = [most, Extreme(-least.value, least.axles_ft)]
        forms = [form, form]
        if form.shear_kip and effect == "moment" and len(frame.spans) > 1:
            forms[1], found[1] = replace(form, axles_kip=form.axles_kip * 2), _two_points(frame, sides[1], form)
        lanes = [form.lane_klf * side.positive.area if form.lane_klf else 0 for side in sides]
        yield [Placed(*each) for each in zip(forms, found, lanes, applies, strict=True)]


def peaks(
    frame: Frame, sides: tuple[Lines, Lines], effect: Effect, vehicle: Vehicle, impact: Any = 0, near_piers: Any = False
) -> tuple[Peaks, Peaks]:
    """`sides` are lines and their negatives. `impact` is a fraction, which an LRFD lane load does not take.

    `near_piers` marks any further lines on which the forms for piers apply.
    """
    placed = list(_placements(frame, sides, effect, vehicle, near_piers))
    lane = 1 + impact if any(form.shear_kip for form in vehicle.forms) else 1
    most, least = (Peaks(sides[n], vehicle.lrfd, [each[n] for each in placed], 1 + impact, lane) for n in (0, 1))
    return most, least


def greatest(frame: Frame, lines: Lines, vehicle: Vehicle, impact: float, near_piers: Any) -> Peaks:
    """For lines that mix moment and shear. A lane loading takes its concentrated load for shear, the heavier one."""
    placed = []
    for form in vehicle.forms:
        applies = near_piers if form.piers_only else frame.spans.max() > form.spans_over_ft
        if np.any(applies):
            form = replace(form, axles_kip=(form.shear_kip,)) if form.shear_kip else form
            axles = extremes(lines.positive if vehicle.lrfd else lines, form, (1,))[0]
            placed.append(Placed(form, axles, form.lane_klf * lines.positive.area if form.lane_klf else 0, applies))
    lane = 1 + impact if any(form.shear_kip for form in vehicle.forms) else 1
    return Peaks(lines, vehicle.lrfd, placed, 1 + impact, lane)
