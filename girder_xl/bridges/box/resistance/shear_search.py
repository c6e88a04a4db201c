"""Every way that a girder can be loaded in shear, and the load at which the first of them fails.

The strength jumps between the cells of LRFD Table B5.2-1, so it need not ever equal the demand, as `load_iteration`
assumes. The load is bracketed instead, by whether anything fails, and the end that passes is kept.
"""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from girder_xl.calc.records import record
from girder_xl.calc.terms import OnValues
from girder_xl.codes.lrfd_shear import Web
from girder_xl.mechanics.simple_span import Array

Index = NDArray[np.intp]
_SIGNS = np.array([1, -1])  # by face in tension, or by way of the shear
_HEAVIEST, _HALVINGS = 2.0**24, 30
_NEARLY_GOVERNS, _WORTH_A_SECTION, _SUBDIVISIONS = 1.1, 0.998, 12


def _along(values: Array, rows: Array) -> Array:
    """From values by section, those at fractional rows."""
    below, above = np.floor(rows).astype(int), np.ceil(rows).astype(int)
    fraction = (rows - below).reshape(-1, *[1] * (values.ndim - 1))
    return np.asarray(values[below] + fraction * (values[above] - values[below]))


@record
class Girders:
    """All that no truck changes, for one girder."""

    x: Array  # by section
    sheared: Array  # by section: 1 where shear is checked
    web: Web  # by section, face and kind of girder
    permanent_moment: Array  # by section and face
    permanent_shear: Array  # by section and way
    skew: Array  # by kind of girder

    def between(self, rows: Array) -> Girders:
        """An estimate, between the sections."""
        web = Web(*(_along(each, rows) for each in vars(self.web).values()))
        moment, shear = _along(self.permanent_moment, rows), _along(self.permanent_shear, rows)
        return Girders(_along(self.x, rows), _along(self.sheared, rows), web, moment, shear, self.skew)


@record
class Cases:
    """Each is one girder at one section, under one position of one vehicle, with one face in tension and shear one way.

    A load is a multiple of the unfactored live load. Moment and shear are positive in the case's own sense, so a case
    holds only from its `lightest` load to its `heaviest`.
    """

    section: Index
    vehicle: Index
    position: Index
    face: Index
    way: Index
    girder: Index
    permanent_moment: Array
    live_moment: Array
    permanent_shear: Array
    live_shear: Array
    lightest: Array
    heaviest: Array
    web: Web

    def only(self, which: Any) -> Cases:
        arrays = {name: values[which] for name, values in vars(self).items() if name != "web"}
        return Cases(**arrays, web=self.web.only(which))

    def effects(self, load: Any) -> tuple[Array, Array]:
        """Mu and Vu, at the nearest load for which each case holds."""
        load = np.clip(load, self.lightest, self.heaviest)
        Mu, Vu = self.permanent_moment + load * self.live_moment, self.permanent_shear + load * self.live_shear
        return np.maximum(Mu, 0), np.maximum(Vu, 0)

    def failing(self, load: Any, condition: float) -> NDArray[np.bool_]:
        return np.asarray((self.lightest <= load) & self.web.fails(*self.effects(load), condition))


def _while_positive(permanent: Array, live: Array) -> tuple[Array, Array]:
    """The lightest and heaviest loads at which the sum is not negative."""
    turning = -permanent / np.where(live == 0, 1e-30, live)
    return np.where(live >= 0, np.maximum(turning, 0), 0), np.where(live >= 0, np.inf, turning)


def cases_of(girders: Girders, live: Array, most: float = _HEAVIEST) -> Cases:
    """All that hold at some load up to `most`. `live` is by section, vehicle, effect and position."""
    # The axes are section, vehicle, position, and then face for a moment or way for a shear.
    moments, shears = live[:, :, 0, :, None] * _SIGNS, live[:, :, 1, :, None] * _SIGNS
    moment_from, moment_to = _while_positive(girders.permanent_moment[:, None, None], moments)
    shear_from, shear_to = _while_positive(girders.permanent_shear[:, None, None], shears)
    lightest = np.maximum(moment_from[..., None], shear_from[..., None, :])
    heaviest = np.minimum(moment_to[..., None], shear_to[..., None, :])
    holds = lightest <= np.minimum(heaviest, most)
    holds[girders.sheared < 1] = False

    kinds = len(girders.skew)
    which = section, vehicle, position, face, way = tuple(each.repeat(kinds) for each in np.nonzero(holds))
    girder = np.arange(len(section)) % kinds
    skew, own = girders.skew[girder], np.ravel_multi_index((section, face, girder), girders.web.bv.shape)
    web = Web(*(each.take(own) for each in vars(girders.web).values()))
    return Cases(
        *(section, vehicle, position, face, way, girder),
        permanent_moment=girders.permanent_moment[section, face],
        live_moment=moments[section, vehicle, position, face],
        permanent_shear=skew * girders.permanent_shear[section, way],
        live_shear=skew * shears[section, vehicle, position, way],
        lightest=lightest[which],
        heaviest=heaviest[which],
        web=replace(web, Vp=web.Vp * _SIGNS[way]),
    )


@record
class Failure:
    """By vehicle: the heaviest load that every case carries, and the case that then fails."""

    load: Array
    cases: Cases


def _bracketed(cases: Cases, count: int, condition: float) -> tuple[Array, Index]:
    """The load is doubled until something fails for each vehicle, and then that range is halved again and again."""
    failed, low, high, load = np.zeros(len(cases.vehicle), dtype=bool), np.zeros(count), np.full(count, np.inf), 1.5
    while load < _HEAVIEST and np.isinf(high).any():
        tried = np.flatnonzero(np.isinf(high)[cases.vehicle] & (cases.lightest <= load))
        failed[tried] = cases.only(tried).failing(load, condition)
        high[cases.vehicle[tried[failed[tried]]]] = load
        load *= 2
    index = np.flatnonzero(failed)
    suspects = cases.only(index)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        failing = suspects.failing(middle[suspects.vehicle], condition)
        hit = np.bincount(suspects.vehicle[failing], minlength=count) > 0
        low, high = np.where(hit, low, middle), np.where(hit, middle, high)
        if not (keep := failing | ~hit[suspects.vehicle]).all():
            index, suspects = index[keep], suspects.only(keep)
    return low, index[np.unique(suspects.vehicle, return_index=True)[1]]


def _first_to_fail(cases: Cases, count: int, condition: float) -> Failure:
    load, index = _bracketed(cases, count, condition)
    # A case may fail as it begins to hold, and be relieved by more load.
    early = np.flatnonzero(cases.lightest < load[cases.vehicle])
    for case in early[cases.only(early).failing(cases.lightest[early], condition)]:
        if cases.lightest[case] < load[vehicle := cases.vehicle[case]]:
            load[vehicle], index[vehicle] = cases.lightest[case], case
    return Failure(load, cases.only(index))


@OnValues
def first_failure(girders: Girders, live: Array, condition: float) -> Failure:
    return _first_to_fail(cases_of(girders, live), live.shape[1], condition)


@OnValues
def doubtful_gaps(girders: Girders, live: Array, found: Failure, condition: float) -> Index:
    """Those on each side of a section that nearly governs. A gap has the number of the section before it."""
    cases = cases_of(girders, live, _NEARLY_GOVERNS * found.load.max())
    near = cases.section[cases.failing(_NEARLY_GOVERNS * found.load[cases.vehicle], condition)]
    return np.unique(np.clip([near - 1, near], 0, len(girders.x) - 2))


@OnValues
def weaker_places(girders: Girders, live: Array, found: Failure, condition: float, *doubtful: Index) -> list[float]:
    """Places in those gaps that seem to carry less. The table's steps can make a trough only feet wide."""
    gaps, last = np.unique(np.concatenate(doubtful)), len(girders.x) - 1
    rows = (gaps[:, None] + np.arange(1, _SUBDIVISIONS) / _SUBDIVISIONS).ravel()
    between = cases_of(girders.between(rows), _along(live, rows), found.load.max())
    between = between.only(between.failing(_WORTH_A_SECTION * found.load[between.vehicle], condition))
    vehicles, renumbered = np.unique(between.vehicle, return_inverse=True)
    if not (found.load[vehicles] > 0).any():
        return []
    weakest = _first_to_fail(replace(between, vehicle=renumbered), len(vehicles), condition).cases.section
    # An estimate may be a step out.
    around = rows[weakest][:, None] + np.array([-1, 0, 1]) / _SUBDIVISIONS
    places = _along(girders.x, np.clip(around.ravel(), 0, last))
    return sorted(set(places.round(6).tolist()))
