"""Exact moving-load effects on a simple span, for a whole fleet at once.

At a section the peak has an axle on that section, so every such placement is tried, in both directions and at
both ends of a variable gap. A train's trailing load adds the placements where the effect is stationary.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import Any, Literal, NamedTuple, get_args

import numpy as np
from numpy.typing import NDArray

from girder_xl.calc.records import record
from girder_xl.catalog.vehicles import Loading, Vehicle

Array = NDArray[np.float64]
Effect = Literal["moment", "shear"]

_FAR = 1e7  # ft: beyond any span
_BATCH = 1_000_000  # elements worked at once, which bounds memory


class _Placement(NamedTuple):
    """Axle positions are `offsets` from an origin at `on_section`·x + `on_right`·L."""

    form: Loading
    offsets: Array
    on_section: float = 1
    on_right: float = 0
    uniform: tuple[float, float] = (-_FAR, _FAR)  # where uniform load may stand, from the same origin


@record
class Peak:
    """The greatest effect at each section (rows) for each vehicle (columns), and the placement that gives it."""

    value: Array
    placement: NDArray[np.intp]


@dataclass(frozen=True)
class Position:
    """One placement as a checker needs it: each load on the span with its influence ordinate."""

    form: Loading
    axles: list[tuple[float, float, float]]  # kip, ft from the left support, ordinate
    uniform: tuple[float, float, float, float]  # kip/ft, from, to, area under the influence line


def _stations(spacings: Sequence[float]) -> Array:
    return np.concatenate([[0.0], np.cumsum(spacings)])


def _placements(form: Loading) -> Iterator[_Placement]:
    layouts = [list(form.spacings_ft)]
    if form.stretch:
        layouts.append(list(form.spacings_ft))
        layouts[1][form.stretch[0]] = min(form.stretch[1], _FAR)
    for stations in map(_stations, layouts):
        if not form.trailing_klf:
            yield from (_Placement(form, way * (stations - at)) for way in (1, -1) for at in stations)
            continue
        front = stations[-1] + form.trailing_gap_ft
        for at in (*stations, front):
            yield _Placement(form, stations - at, uniform=(front - at, _FAR))
            yield _Placement(form, at - stations, uniform=(-_FAR, at - front))
        # Stationary where the uniform load, extended to the support, would weigh as much as the axles on the span.
        for ahead in _stations(form.axles_kip[::-1]) / form.trailing_klf:
            yield _Placement(form, stations - front + ahead, 0, 0, (ahead, _FAR))
            yield _Placement(form, front - stations - ahead, 0, 1, (-_FAR, -ahead))


@lru_cache(maxsize=64)
def runs(form: Loading) -> Array:
    """For each run of consecutive axles and each axle in it: the run's weight W, its moment S about that axle,
    the moment of the axles ahead of that axle, and the distance from that axle to the end of the run."""
    weights, stations = np.array(form.axles_kip or (0.0,)), _stations(form.spacings_ft)
    weight, moment = _stations(weights.tolist()), _stations((weights * stations).tolist())
    order = np.arange(len(weights))
    first, at, last = np.nonzero((order[:, None, None] <= order[:, None]) & (order[:, None] <= order))
    total = weight[last + 1] - weight[first]
    ahead = (weight[at] - weight[first]) * stations[at] - (moment[at] - moment[first])
    about = moment[last + 1] - moment[first] - total * stations[at]
    return np.array([total, about, ahead, stations[-1] - stations[at]])


def ordinates(effect: Effect, span: float, x: Any, position: Array) -> Array:
    """The influence line. An axle on the section counts as just to its right."""
    if effect == "moment":
        moment: Array = np.maximum(np.minimum(position * (span - x), x * (span - position)), 0) / span
        return moment
    shear: Array = np.where((position < 0) | (position > span), 0, (position >= x) - position / span)
    return shear


def _area(effect: Effect, span: float, x: Any, upto: Any) -> Any:
    """The area under the influence line from the left support to a point on the span."""
    past = np.maximum(upto - x, 0)
    if effect == "moment":
        return (span - x) * upto**2 / (2 * span) - past**2 / 2
    return past - upto**2 / (2 * span)


def padded(counts: Sequence[int]) -> NDArray[np.intp]:
    """Indices that gather consecutive groups into equal rows, repeating a short group's last member."""
    sizes = np.array(counts)[:, None]
    starts: Any = np.cumsum(sizes)[:, None] - sizes
    within: Any = np.minimum(np.arange(sizes.max()), sizes - 1)
    return np.asarray(starts + within)


class Fleet:
    """Vehicles made ready for any simple span."""

    def __init__(self, vehicles: tuple[Vehicle, ...]) -> None:
        self.vehicles = vehicles
        forms = [[form for form in vehicle.forms if not form.piers_only] for vehicle in vehicles]
        placements = [[each for form in own for each in _placements(form)] for own in forms]
        self._placements = flat = [each for own in placements for each in own]
        self._by_vehicle = padded([len(own) for own in placements])
        self._offsets = np.zeros((len(flat), max(len(each.offsets) for each in flat)))
        self._weights = {"moment": np.zeros_like(self._offsets), "shear": np.zeros_like(self._offsets)}
        for index, (form, offsets, *_) in enumerate(flat):
            self._offsets[index, : len(offsets)] = offsets
            self._weights["moment"][index, : len(form.axles_kip)] = form.axles_kip
            self._weights["shear"][index, : len(form.axles_kip)] = form.shear_kip or form.axles_kip
        self._on_section, self._on_right = np.array([(p.on_section, p.on_right) for p in flat], dtype=float).T
        self._start, self._end = np.array([p.uniform for p in flat]).T
        self._klf = np.array([p.form.lane_klf + p.form.trailing_klf for p in flat], dtype=float)
        self._lane, self._over = np.array([(p.form.lane_klf > 0, p.form.spans_over_ft) for p in flat], dtype=float).T
        # Placements share many of their axles' places, and each place needs its ordinate only once.
        places = np.broadcast_arrays(self._on_section[:, None], self._on_right[:, None], self._offsets)
        by_placement, distinct = np.stack(places, axis=2).tolist(), dict[tuple[float, ...], int]()
        self._place = np.array([[distinct.setdefault(tuple(at), len(distinct)) for at in own] for own in by_placement])
        self._places, self._uniform = np.array(list(distinct)).T, np.flatnonzero(self._klf)
        listed = [form for own in forms for form in own]
        self._runs = np.hstack(
            [np.vstack([runs(f)[:3], np.tile([[f.lane_klf], [f.spans_over_ft]], runs(f).shape[1])]) for f in listed]
        )
        counts = [sum(runs(form).shape[1] for form in own) for own in forms]
        self._run_slices = [slice(*ends) for ends in pairwise(accumulate(counts, initial=0))]
        self._trains = [(index, form) for index, own in enumerate(forms) for form in own if form.trailing_klf]

    def _origin(self, span: float, x: Any, which: Any) -> Array:
        return np.asarray(self._on_section[which] * x + self._on_right[which] * span)

    def _loaded_length(self, span: float, x: Any, which: Any, for_effect: Effect) -> tuple[Array, Array]:
        """The two ends of the uniform load, for placements at sections."""
        origin = self._origin(span, x, which)
        # A lane load stands only where it adds to the effect; a train's load follows its axles.
        earliest = self._lane[which] * x if for_effect == "shear" else 0
        start = np.minimum(np.maximum(origin + self._start[which], earliest), span)
        return start, np.minimum(np.maximum(origin + self._end[which], 0), span)

    def _effects(self, effect: Effect, span: float, x: Array, for_effect: Effect) -> Array:
        """By section and placement."""
        on_section, on_right, offset = self._places
        each = ordinates(effect, span, x, on_section * x + on_right * span + offset)
        found: Array = np.einsum("...j,...j", each.take(self._place, axis=1), self._weights[for_effect])
        if self._uniform.size:
            found[:, self._uniform] += self._of_uniform(effect, span, x, self._uniform, for_effect)
        found[:, span <= self._over] = -np.inf
        return found

    def _of_uniform(self, effect: Effect, span: float, x: Array, which: Any, for_effect: Effect) -> Array:
        start, end = self._loaded_length(span, x, which, for_effect)
        return np.asarray(self._klf[which] * (_area(effect, span, x, end) - _area(effect, span, x, start)))

    def peak(self, effect: Effect, span: float, sections: Any) -> Peak:
        """The greatest sagging moment, or positive shear, at each section."""
        x = np.asarray(sections, dtype=float).reshape(-1, 1)
        size = max(_BATCH // max(self._offsets.size, self._by_vehicle.size), 1)
        values, placements = [], []
        for first in range(0, len(x), size):
            effects = self._effects(effect, span, x[first : first + size], effect)
            best = self._by_vehicle[
                np.arange(len(self.vehicles)), effects.take(self._by_vehicle, axis=1).argmax(axis=2)
            ]
            values.append(effects[np.arange(len(best))[:, None], best])
            placements.append(best)
        return Peak(np.concatenate(values), np.concatenate(placements))

    def concurrent(self, effect: Effect, span: float, sections: Any, peak: Peak) -> Array:
        """The other effect at each section, with the loads standing as they do for the peak of `effect`."""
        x = np.asarray(sections, dtype=float).reshape(-1, 1)
        other: Effect = "shear" if effect == "moment" else "moment"
        positions = self._origin(span, x, peak.placement)[..., None] + self._offsets[peak.placement]
        each = ordinates(other, span, x[..., None], positions)
        axles = np.einsum("...j,...j", each, self._weights[effect][peak.placement])
        return np.asarray(axles + self._of_uniform(other, span, x, peak.placement, effect))

    def every_placement(self, span: float, sections: Any) -> tuple[Array, Array]:
        """The shear and the moment that act together, by placement, section and vehicle."""
        x = np.asarray(sections, dtype=float).reshape(-1, 1)

        def of(effect: Effect) -> Array:
            # A lane loading has one form for each effect.
            both = [self._effects(effect, span, x, each) for each in get_args(Effect)]
            return np.concatenate([each[:, self._by_vehicle] for each in both], axis=2).transpose(2, 0, 1)

        return of("shear"), of("moment")

    def greatest_moment(self, span: float) -> tuple[Array, Array]:
        """Each vehicle's greatest moment anywhere, and its distance from the nearer support."""
        weight, about, ahead, lane, over = self._runs
        curvature = weight / span + lane / 2
        x = span / 2 - about / (2 * curvature * span)
        # A run that overhangs the span, or leaves out an axle that is on it, only understates the moment.
        moment = np.where((x >= 0) & (x <= span) & (span > over), curvature * x**2 - ahead, -np.inf)
        best = [part.start + int(moment[part].argmax()) for part in self._run_slices]
        moments, places = moment[best], x[best]
        for index, form in self._trains:
            sections = np.append(_train_sections(form, span), places[index])
            values = self.peak("moment", span, sections).value[:, index]
            moments[index], places[index] = values.max(), sections[values.argmax()]
        return moments, np.minimum(places, span - places)

    def position(self, effect: Effect, span: float, x: float, vehicle: int) -> Position:
        """Where one vehicle stands for its peak at a section."""
        which = int(self.peak(effect, span, x).placement[0, vehicle])
        positions = self._origin(span, x, which) + self._offsets[which]
        start, end = self._loaded_length(span, x, which, effect)
        loads = zip(self._weights[effect][which], positions, ordinates(effect, span, x, positions), strict=True)
        axles = [(float(kip), float(at), float(eta)) for kip, at, eta in loads if kip and 0 <= at <= span]
        area = float(_area(effect, span, x, end) - _area(effect, span, x, start))
        uniform = (float(self._klf[which]), float(start), float(end), area)
        return Position(self._placements[which].form, sorted(axles, key=lambda axle: axle[1]), uniform)


def _train_sections(form: Loading, span: float) -> Array:
    """The sections that can hold the greatest moment while the trailing load is on the span."""
    weight, about, _, behind = runs(form)
    klf, reach = form.trailing_klf, span - behind - form.trailing_gap_ft
    # Under an axle the moment is cubic in x, so its peak is the lower root of a quadratic.
    half = weight + klf * reach
    square = half**2 - 1.5 * klf * (weight * span - about + klf * reach**2 / 2)
    under_axle = (half - np.sqrt(np.maximum(square, 0))) / (1.5 * klf)
    # Under the uniform load it is where the shear is zero, with the far reaction at its greatest.
    weights = np.array(form.axles_kip[::-1])
    on_span = _stations(weights.tolist())
    lever = _stations((weights * (form.trailing_gap_ft + _stations(form.spacings_ft[::-1]))).tolist())
    front = on_span / klf
    reaction = (on_span * front - lever + klf * (span**2 - front**2) / 2) / span
    return np.unique(np.clip(np.concatenate([under_axle, span - reaction / klf]), 0, span))


@lru_cache(maxsize=16)
def fleet_of(vehicles: tuple[Vehicle, ...]) -> Fleet:
    """A cached fleet. Vehicles are immutable and compared by value, so it cannot go stale."""
    return Fleet(vehicles)
