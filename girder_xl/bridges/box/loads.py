"""Dead and live load on the whole width of the box. Shear is positive just right of a support."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np

from girder_xl.bridges.box.places import flare_points
from girder_xl.bridges.box.structure import Structure
from girder_xl.bridges.envelope import peak_term
from girder_xl.calc.form import Form, stated
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, blank, guard, maximum, solved
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.codes import lrfd, mbe
from girder_xl.codes.lrfd_distribution import PRESENCE
from girder_xl.mechanics.continuous import Effect, Peaks, greatest, peaks
from girder_xl.mechanics.frame import Sections
from girder_xl.mechanics.influence import Lines, shared
from girder_xl.mechanics.simple_span import Array
from girder_xl.mechanics.traffic import Truck
from girder_xl.rating.procedure import load_factors

_FROM_FRAME = "from the frame analysis"
_SYMBOLS: dict[Effect, tuple[str, str]] = {"moment": ("M", "kip-ft"), "shear": ("V", "kip")}
_EDGE_TO_WHEEL_FT = 3.5  # an 18 in barrier, and 2 ft more
Pair = tuple[Term, Term]  # the greatest, and the least


@record
class Dead:
    own: Term  # the girder's weight alone
    dc: Term
    dw: Term

    @property
    def total(self) -> Term:
        return self.dc + self.dw

    def factored(self, form: Form, sign: int) -> Term:
        """The most that dead load can give in one sense, as a positive amount."""
        dc, dw = (self.dc, self.dw) if sign > 0 else (-self.dc, -self.dw)
        return load_factors.permanent(form, mbe.LRFR, {load_factors.DC: dc, load_factors.DW: dw})


def own_weight(box: Structure, at: Sections) -> tuple[Array, Array]:
    places = (
        np.unique([*box.frame.supports, *flare_points(box.job)[0]])
        if box.cross is not box.plain
        else box.frame.supports[[0, -1]]
    )
    klf = np.broadcast_to(box.cross_at(places).A.value, places.shape) * box.job.unit_weight_pcf / 144_000
    return box.frame.distributed(
        at, [(a, b, first, last) for (a, first), (b, last) in pairwise(zip(places, klf, strict=True))]
    )


def dead_loads(form: Form, box: Structure) -> tuple[Dead, Dead]:
    """Moments, and shears."""
    form.section("Dead load", box.names)
    form.step(
        "w0",
        "The girder, without flares",
        box.plain.A * form["unit_weight_pcf"] / 144_000,
        "klf",
        key="girder_load_klf",
    )
    own, unit = own_weight(box, box.at), box.frame.distributed(box.at, [(0, box.frame.length, 1, 1)])
    found = []
    for n, (letter, word, measure) in enumerate((("M", "Moment", "kip-ft"), ("V", "Shear", "kip"))):
        girder = stated(form, f"{letter}G", f"{word} from the girder", own[n][:, None], measure, _FROM_FRAME)
        each = stated(form, f"{letter.lower()}1", f"{word} from 1 kip/ft", unit[n][:, None], measure, _FROM_FRAME)
        dc = form.step(f"{letter}DC", f"{word}, DC", girder + form["barrier_klf"] * each, measure)
        found.append(
            Dead(girder, dc, form.step(f"{letter}DW", f"{word}, DW", form["wearing_surface_klf"] * each, measure))
        )
    return found[0], found[1]


@record
class Position:
    """One place for the loads, and both of its effects there: on all girders, by section and vehicle."""

    name: str
    moment: Term
    shear: Term

    def times(self, factor: Term | float) -> Position:
        return Position(self.name, factor * self.moment, factor * self.shear)


@record
class _Lanes:
    """On one girder."""

    traffic: Term
    special_permit: Term

    def for_trucks(self, trucks: Sequence[Truck]) -> Term:
        alone = np.array([truck.alone for truck in trucks])
        return guard(Term(alone, "constant"), self.special_permit, self.traffic) if alone.any() else self.traffic


def _lanes(form: Form, effect: str, symbol: str, formulas: Pair, within: Term) -> _Lanes:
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
    return _Lanes(form.override(key, usual), form.override(key, alone))


def _between(term: Term, low: float, high: float) -> Term:
    return (term >= low) & (term <= high)


class LiveLoads:
    def __init__(self, form: Form, box: Structure, earlier: LiveLoads | None = None) -> None:
        """`earlier` are those of the same box with fewer sections, at which no truck need be placed again."""
        self.box, self._earlier = box, earlier
        moment, shear = box.frame.lines(box.at)
        self._sides: dict[str, tuple[Lines, Lines]] = {}
        for effect, lines in (("moment", moment), ("shear", shear)):
            most, least = earlier._sides[effect] if earlier else (None, None)
            self._sides[effect] = shared(replace(lines, earlier=most)), shared(replace(-lines, earlier=least))
        self._near_piers = moment.area < -1e-9
        self._peaks, self._together = cache(self._solve), cache(self._solve_together)
        self._pull: Callable[[int, int], Lines] = cache(self._pull_lines)
        form.section("Distribution", box.names)
        spans, at = box.frame.spans, box.at
        S, h, cells = form["girder_spacing_ft"], form["depth_in"], form["girder_count"] - 1
        own, beside = spans[at.span], np.pad(spans, 1, mode="edge")[at.span + 2 * (box.frame.share(at) > 0.5)]
        L = stated(form, "L", "Span", own[:, None], "ft")
        mean = np.where(self._near_piers, (own + beside) / 2, own)[:, None]
        Lh = stated(form, "Lh", "Span for hogging", mean, "ft", "the mean of two spans, between contraflexure points")
        for_moment = (cells >= 3) & _between(S, 7, 13)
        for_shear = (cells >= 3) & _between(S, 6, 13) & _between(L, 20, 240) & _between(h, 35, 110)
        self._lanes = {
            "moment": [
                _lanes(
                    form, "moment", symbol, lrfd.box_moment_lanes(cells, S, span), for_moment & _between(span, 60, 240)
                )
                for symbol, span in (("gm+", L), ("gm−", Lh))
            ],
            "shear": [_lanes(form, "shear", "gv", lrfd.box_shear_lanes(S, L, h), for_shear)] * 2,
        }

    def _solve(self, vehicle: Vehicle, impact: float, effect: Effect, lane_for_shear: bool) -> tuple[Peaks, Peaks]:
        return peaks(self.box.frame, self._sides[effect], effect, vehicle, impact, lane_for_shear & self._near_piers)

    def _found(self, trucks: Sequence[Truck], effect: Effect, side: int) -> list[Peaks]:
        return [self._peaks(t.vehicle, t.impact, effect, t.lane_for_shear and effect == "shear")[side] for t in trucks]

    def effects(self, form: Form, trucks: Sequence[Truck], effect: Effect, tag: str = "") -> Pair:
        """By section and vehicle, with impact."""
        letter, unit = _SYMBOLS[effect]
        pair = []
        for side, (word, mark) in enumerate((("Greatest", "+"), ("Least", "−"))):
            peak = peak_term(self._found(trucks, effect, side), 1 - 2 * side)
            lane = form.step(f"LL{letter}{tag}{mark}", f"{word} {effect}, one lane {tag}".strip(), peak, unit)
            whole = form["girder_count"] * self._lanes[effect][side].for_trucks(trucks) * lane
            pair.append(
                form.step(f"{letter}{tag or 'LL'}{mark}", f"{word} {effect}, all girders {tag}".strip(), whole, unit)
            )
        return pair[0], pair[1]

    def _pull_lines(self, face: int, way: int) -> Lines:
        """For the pull on one face's steel, in one girder: about M/dv + V."""
        moment, shear = self._sides["moment"][face], self._sides["shear"][way]
        lanes = (self._lanes["moment"][face].traffic / self._lanes["shear"][way].traffic).value
        dv = 0.8 * self.box.job.depth_in / 12
        earlier = self._earlier._pull(face, way) if self._earlier else None
        return shared(Lines(moment.knots, lanes * moment.pieces / dv + shear.pieces, moment.length, earlier))

    def _solve_together(self, truck: Truck, face: int, way: int) -> Peaks:
        near_piers = self._near_piers & (face == 1 or truck.lane_for_shear)
        return greatest(self.box.frame, self._pull(face, way), truck.vehicle, truck.impact, near_piers)

    def _concurrent(self, form: Form, trucks: Sequence[Truck], effect: Effect, placed: Sequence[Peaks]) -> Term:
        """`effect`, with the loads placed for a peak of something else."""
        letter, unit = _SYMBOLS[effect]
        values = np.array([each.concurrent(self._sides[effect][0]) for each in placed]).T

        def loads_in_words(row: int, vehicle: int) -> tuple[str, str]:
            loading, axles = placed[vehicle].loads(row)
            words = [f"{numeral(kip)} kip at {at:.2f} ft" for kip, at, _ in axles]
            words += [f"{numeral(loading.form.lane_klf)} kip/ft on the adverse lengths"] * bool(loading.form.lane_klf)
            return f"Σ(load·ordinate), with impact: {', '.join(words) or 'no load'}", ""

        lane = form.step(f"LL{letter}c", f"Concurrent {effect}, one lane", solved(values, effect, loads_in_words), unit)
        positive_moment, negative_moment = (each.for_trucks(trucks) for each in self._lanes[effect])
        lanes = guard(lane >= 0, positive_moment, negative_moment) if effect == "moment" else positive_moment
        return form.step(f"{letter}c", f"Concurrent {effect}, all girders", form["girder_count"] * lanes * lane, unit)

    def positions(self, form: Form, trucks: Sequence[Truck], shears: Pair) -> list[Position]:
        """For each peak of shear, and each peak of moment and shear together."""
        found = []
        for way, word in enumerate(("positive", "negative")):
            moment = self._concurrent(form, trucks, "moment", self._found(trucks, "shear", way))
            found.append(Position(f"most {word} shear", moment, shears[way]))
            for face, bending in enumerate(("sagging", "hogging")):
                placed = [self._together(truck, face, way) for truck in trucks]
                moment, shear = (self._concurrent(form, trucks, effect, placed) for effect in _SYMBOLS)
                found.append(Position(f"most {bending} and {word} shear together", moment, shear))
        return found
