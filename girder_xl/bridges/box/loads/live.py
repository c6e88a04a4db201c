"""Live load on the whole width of the box, with impact. Shear is positive just right of a support."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from girder_xl.bridges.box.geometry.structure import Structure
from girder_xl.bridges.envelope import peak_term
from girder_xl.calc.form import Form
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.records import record
from girder_xl.calc.terms import OnValues, Term, blank, guard, maximum, part, solved
from girder_xl.codes import lrfd
from girder_xl.codes.lrfd_distribution import PRESENCE
from girder_xl.mechanics.continuous import Effect, Peaks, greatest, peaks
from girder_xl.mechanics.frame import Frame, Sections
from girder_xl.mechanics.influence import Lines, shared
from girder_xl.mechanics.simple_span import Array
from girder_xl.mechanics.traffic import Truck
from girder_xl.rating.procedure.members import DistributionFactor, DistributionFactors
from girder_xl.rating.procedure.stations import spans_for_distribution

Pair = tuple[Term, Term]  # the greatest, and the least
_SYMBOLS: dict[Effect, tuple[str, str]] = {"moment": ("M", "kip-ft"), "shear": ("V", "kip")}
_EDGE_TO_WHEEL_FT = 3.5  # an 18 in barrier, and 2 ft more
_SHEAR_DEPTH_RATIO = 0.8


def _factor(form: Form, effect: Effect, symbol: str, formulas: Pair, within: Term) -> DistributionFactor:
    """Outside the formulas' range, the lever rule is taken where it gives more."""
    key, S = f"{effect}_distribution_lanes", form["girder_spacing_ft"]
    first_wheel = _EDGE_TO_WHEEL_FT - (form["width_ft"] - (form["girder_count"] - 1) * S) / 2
    lever = map(maximum, lrfd.interior_lever_lanes(S), lrfd.exterior_lever_lanes(S, first_wheel), strict=True)
    one, several = (guard(within, each, maximum(each, safe)) for each, safe in zip(formulas, lever, strict=True))
    form.note(
        ~within & blank(form[key]),
        f"The box is outside the range of LRFD 4.6.2.2 for {effect}, so the lever rule is used where it gives more.",
    )
    usual = form.step(symbol, f"Lanes on one girder, for {effect}", maximum(one, several), "lanes", ref="LRFD 4.6.2.2")
    alone = form.step(f"{symbol}1", "The same, for a special permit", one / PRESENCE[0], "lanes", ref="MBE 6A.4.5.4.2b")
    return DistributionFactor(form.override(key, usual), form.override(key, alone))


def _between(term: Term, low: float, high: float) -> Term:
    return (term >= low) & (term <= high)


def distribution_factors(form: Form, box: Structure) -> DistributionFactors:
    """For one girder."""
    form.section("Distribution", box.names)
    S, h, cells = form["girder_spacing_ft"], form["depth_in"], form["girder_count"] - 1
    L, Lh = spans_for_distribution(form, box.frame, box.at, box.near_piers)
    for_moment = (cells >= 3) & _between(S, 7, 13)
    for_shear = (cells >= 3) & _between(S, 6, 13) & _between(L, 20, 240) & _between(h, 35, 110)
    positive, negative = (
        _factor(form, "moment", symbol, lrfd.box_moment_lanes(cells, S, span), for_moment & _between(span, 60, 240))
        for symbol, span in (("gm+", L), ("gm−", Lh))
    )
    shear = _factor(form, "shear", "gv", lrfd.box_shear_lanes(S, L, h), for_shear)
    return DistributionFactors(positive, negative, shear)


@record
class InfluenceLines:
    """At each section.

    Trucks are placed on them exactly, and not by steps as in `Traffic`, because a small change in the moment that
    acts with a shear can move the shear rating by several percent.
    """

    frame: Frame
    at: Sections
    near_piers: NDArray[np.bool_]
    moment_over_shear: list[Array]  # the ratio of their distribution factors, for positive and negative moment
    dv_ft: float
    earlier: InfluenceLines | None = None  # of the same box with fewer sections, where no truck is placed again

    @classmethod
    def of(cls, box: Structure, factors: DistributionFactors, earlier: InfluenceLines | None) -> InfluenceLines:
        for_moment = factors.positive_moment, factors.negative_moment
        ratios = [(each.traffic / factors.shear.traffic).value for each in for_moment]
        return cls(box.frame, box.at, box.near_piers, ratios, _SHEAR_DEPTH_RATIO * box.job.depth_in / 12, earlier)

    def __reduce__(self) -> tuple[Any, ...]:
        """It is pickled without the lines, which are large and quick to find."""
        return InfluenceLines, (self.frame, self.at, self.near_piers, self.moment_over_shear, self.dv_ft)

    @cached_property
    def sides(self) -> dict[Effect, tuple[Lines, Lines]]:
        """Each effect's lines, and their negatives."""
        found = {}
        for effect, lines in zip(_SYMBOLS, self.frame.lines(self.at), strict=True):
            most, least = self.earlier.sides[effect] if self.earlier else (None, None)
            found[effect] = shared(replace(lines, earlier=most)), shared(replace(-lines, earlier=least))
        return found

    @cached_property
    def steel_tension(self) -> dict[tuple[int, int], Lines]:
        """By face and way of the shear: about M/dv + V, in one girder."""
        found = {}
        for face, way in np.ndindex(2, 2):
            moment, shear = self.sides["moment"][face], self.sides["shear"][way]
            pieces = self.moment_over_shear[face] * moment.pieces / self.dv_ft + shear.pieces
            earlier = self.earlier.steel_tension[face, way] if self.earlier else None
            found[face, way] = shared(Lines(moment.knots, pieces, moment.length, earlier))
        return found


@OnValues
def _placed_for_peaks(trucks: Sequence[Truck], lines: InfluenceLines, effect: Effect) -> list[tuple[Peaks, ...]]:
    """For the greatest and for the least, by truck."""
    by_truck = []
    for truck in trucks:
        with_lane = lines.near_piers & (truck.lane_for_shear and effect == "shear")
        by_truck.append(peaks(lines.frame, lines.sides[effect], effect, truck.vehicle, truck.impact, with_lane))
    return list(zip(*by_truck, strict=True))


@OnValues
def _placed_for_steel(trucks: Sequence[Truck], lines: InfluenceLines, face: int, way: int) -> list[Peaks]:
    frame, tension = lines.frame, lines.steel_tension[face, way]
    return [
        greatest(frame, tension, each.vehicle, each.impact, lines.near_piers & (face == 1 or each.lane_for_shear))
        for each in trucks
    ]


@OnValues
def _peak_values(placed: Sequence[Peaks], sign: int) -> Array:
    by_truck = np.array([each.value for each in placed])
    return 0.0 + sign * by_truck.T  # never -0


@OnValues
def _concurrent_values(placed: Sequence[Peaks], lines: InfluenceLines, effect: Effect) -> Array:
    return np.array([each.concurrent(lines.sides[effect][0]) for each in placed]).T


@record
class Position:
    """One place for the loads, and both of its effects there: on all girders, by section and vehicle."""

    name: str
    moment: Term
    shear: Term


class LiveLoad:
    """Some trucks on the box. `alone` marks those that are special permits, if any can be."""

    def __init__(
        self, lines: InfluenceLines, factors: DistributionFactors, trucks: Term, alone: Term | None = None
    ) -> None:
        self._lines, self._factors, self._trucks, self._alone = lines, factors, trucks, alone
        self._placed = {effect: _placed_for_peaks(trucks, lines, effect) for effect in _SYMBOLS}

    def _lanes(self, effect: Effect, side: int, *, in_traffic: bool = False) -> Term:
        """The distribution factor for each vehicle."""
        for_moment = self._factors.positive_moment, self._factors.negative_moment
        factor = for_moment[side] if effect == "moment" else self._factors.shear
        return factor.traffic if in_traffic or self._alone is None else guard(self._alone, factor.alone, factor.traffic)

    def effects(self, form: Form, effect: Effect, tag: str = "", *, in_traffic: bool = False) -> Pair:
        """By section and vehicle."""
        letter, unit = _SYMBOLS[effect]
        pair = []
        for side, (sign, word, mark) in enumerate(((1, "Greatest", "+"), (-1, "Least", "−"))):
            placed = part(self._placed[effect], side)
            name, explain = peak_term(placed.value, sign).args
            peak = solved(_peak_values(placed, sign), name, explain)
            lane = form.step(f"LL{letter}{tag}{mark}", f"{word} {effect}, one lane {tag}".strip(), peak, unit)
            whole = form["girder_count"] * self._lanes(effect, side, in_traffic=in_traffic) * lane
            label = f"{word} {effect}, all girders {tag}".strip()
            pair.append(form.step(f"{letter}{tag or 'LL'}{mark}", label, whole, unit))
        return pair[0], pair[1]

    def _concurrent(self, form: Form, effect: Effect, placed: Term) -> Term:
        """`effect`, with the loads placed for a peak of something else."""
        letter, unit = _SYMBOLS[effect]

        def loads_in_words(row: int, vehicle: int) -> tuple[str, str]:
            loading, axles = placed.value[vehicle].loads(row)
            words = [f"{numeral(kip)} kip at {at:.2f} ft" for kip, at, _ in axles]
            words += [f"{numeral(loading.form.lane_klf)} kip/ft on the adverse lengths"] * bool(loading.form.lane_klf)
            return f"Σ(load·ordinate), with impact: {', '.join(words) or 'no load'}", ""

        explained = solved(_concurrent_values(placed, self._lines, effect), effect, loads_in_words)
        lane = form.step(f"LL{letter}c", f"Concurrent {effect}, one lane", explained, unit)
        lanes = self._lanes(effect, 0)
        if effect == "moment":
            lanes = guard(lane >= 0, lanes, self._lanes(effect, 1))
        return form.step(f"{letter}c", f"Concurrent {effect}, all girders", form["girder_count"] * lanes * lane, unit)

    def positions(self, form: Form) -> list[Position]:
        """For each peak of shear, and each peak of moment and shear together."""
        found, shears = [], self.effects(form, "shear")
        for way, word in enumerate(("positive", "negative")):
            moment = self._concurrent(form, "moment", part(self._placed["shear"], way))
            found.append(Position(f"most {word} shear", moment, shears[way]))
            for face, bending in enumerate(("sagging", "hogging")):
                placed = _placed_for_steel(self._trucks, self._lines, face, way)
                moment, shear = (self._concurrent(form, effect, placed) for effect in _SYMBOLS)
                found.append(Position(f"most {bending} and {word} shear together", moment, shear))
        return found


@OnValues
def _stacked(count: int, *moments_then_shears: Array) -> Array:
    by_effect = np.stack(moments_then_shears, axis=-1) / count
    return by_effect.reshape(*by_effect.shape[:2], 2, -1)


def on_one_girder(positions: Sequence[Position], girder_count: int) -> Term:
    """By section, vehicle, effect (moment, then shear) and position."""
    return _stacked(girder_count, *(each.moment for each in positions), *(each.shear for each in positions))
