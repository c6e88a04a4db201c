"""Floorbeams between two girders, and any part that runs out past them. Lengths are in feet."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from girder_xl.bridges.steel.beams import Bridge, Part
from girder_xl.bridges.steel.member.bearings import Seat
from girder_xl.bridges.steel.member.bracing import Braces
from girder_xl.bridges.steel.member.profile import Profile
from girder_xl.calc.form import stated
from girder_xl.calc.terms import Term
from girder_xl.codes import mbe
from girder_xl.materials.steel.section import Plates
from girder_xl.mechanics.frame import Frame
from girder_xl.mechanics.lever import Influence
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.procedure.load_factors import DC
from girder_xl.rating.procedure.members import DeadLoad, DistributionFactor, DistributionFactors, Member
from girder_xl.rating.procedure.stations import Panels, Stations
from girder_xl.structure.layout.distribution import Roadway
from girder_xl.structure.layout.sidewalks import LEAST_SHARE

BY_STRINGERS = "Σ(load·ordinate), for the stringers"
_ON_A_GIRDER_FT = 0.01
_FRAMED = (Seat(), Seat())
_CONTINUITY = 1.2  # the greatest reaction of three equal spans under a uniform load, over that of simple spans
Loads = Sequence[Mapping[str, float]]  # lb/ft along the bridge, by kind, on each line that carries the deck
Lines = Callable[[float, str], Influence]  # for a section and an effect, by the place across the deck


def from_stringers(loads: Loads, ordinates: Array) -> dict[str, Array]:
    """By kind, from ordinates that have a column for each line."""
    kinds = dict.fromkeys(kind for each in loads for kind in each)
    return {kind: ordinates @ np.array([each.get(kind, 0) for each in loads]) for kind in kinds}


def _upside_down(plates: Plates) -> Plates:
    return replace(plates, top=plates.bottom, bottom=plates.top)


class Floorbeams:
    def __init__(
        self, bridge: Bridge, profile: Profile, road: Roadway, left: float, panel: float, loads: Loads
    ) -> None:
        """`left` is the first girder's place across the deck."""
        self.bridge, self.form, self.profile, self.road = bridge, bridge.form, profile, road
        self.left, self.span, self.panel, self.loads = left, profile.length, panel, loads
        self.stretch = self.span / bridge.job.beam_spacing_ft  # over 1 on a skew
        self.stringers = (np.array(road.section.centers) - left) * self.stretch
        self.between = (self.stringers > _ON_A_GIRDER_FT) & (self.stringers < self.span - _ON_A_GIRDER_FT)
        self.overhang = max(-float(self.stringers[0]), 0)

    def _between_girders(self, x: float, effect: str) -> Influence:
        """Shear is that toward the nearer girder."""
        L = self.span

        def ordinate(place: float) -> float:
            a = (place - self.left) * self.stretch
            if effect == "moment":
                return a * (L - x) / L if a < x else x * (L - a) / L
            return (a > x - 1e-9) - a / L if x <= L / 2 + 1e-9 else a / L - (a > x + 1e-9)

        return ordinate

    def _over_girders(self, x: float, effect: str) -> Influence:
        """Negative moment, and the shear just outside."""

        def ordinate(place: float) -> float:
            a = (place - self.left) * self.stretch
            out = -a if x < 1e-9 else a - self.span if x > self.span - 1e-9 else 0
            return max(out, 0) if effect == "moment" else float(out > _ON_A_GIRDER_FT)

        return ordinate

    def _continuity(self, at: Stations) -> float:
        """Continuous stringers bring more of the floor to an interior floorbeam."""
        stringer, panels = self.bridge.job.stringer, at.line.panels
        return _CONTINUITY if stringer and stringer.continuous and panels and panels.on_both_sides else 1

    def _continuity_words(self, at: Stations) -> str:
        return f", × {_CONTINUITY} for continuous stringers" if self._continuity(at) > 1 else ""

    def _at_least(self, at: Stations, lanes: Array, effect: str) -> Array:
        """The part past a girder is rated even where the curb keeps the wheels off it."""
        outermost = self.road.section.centers[0], self.road.section.centers[-1]
        least = LEAST_SHARE / 2 * np.array([[max(map(self._over_girders(x, effect), outermost))] for x in at.at.x])
        if (lanes.max(axis=1, keepdims=True) < least).any():
            self.form.say("Past a girder, a floorbeam takes at least a quarter of a wheel on its outside stringer.")
        return np.asarray(np.maximum(lanes, least * (np.arange(lanes.shape[1]) == 0)))

    def _factor(self, at: Stations, lines: Lines, effect: str, unit: str) -> DistributionFactor:
        """The effect for each kip of one lane's reaction, with the trucks placed for the worst."""
        form, road, symbol = self.form, self.road, f"g{effect[0]}"
        trucks = range(1, min(road.count, len(road.presence)) + 1)

        def by_trucks(x: float) -> list[float]:
            return [road.worst(lines(x, effect), [self.left + x / self.stretch], n).wheels / 2 for n in trucks]

        lanes = np.array([by_trucks(x) for x in at.at.x.tolist()])  # by section and number of trucks
        if lines == self._over_girders:
            lanes = self._at_least(at, lanes, effect)
        lanes = lanes * self._continuity(at)
        words = f"m·Σ(ordinate) / 2, for the wheels across it{self._continuity_words(at)}"
        most = (lanes * road.presence[: len(trucks)]).max(axis=1, keepdims=True)
        ref = "Std. Spec. 3.23.3"
        traffic = alone = stated(form, symbol, f"Its {effect}, for each kip", most, unit, words, ref=ref)
        if road.method == mbe.LRFR:
            alone = stated(form, f"{symbol},1", "The same, for a special permit", lanes[:, :1], unit)
        return DistributionFactor(traffic, alone)

    def _loads(
        self, at: Stations, lines: Lines, counted: Array, length: float, own: DeadLoad
    ) -> tuple[dict[str, DeadLoad], DistributionFactors]:
        """From the `counted` stringers over a length of floor, and from traffic."""

        def from_floor(effect: str) -> dict[str, Array]:
            ordinates = np.array([list(map(lines(x, effect), self.road.section.centers)) for x in at.at.x])
            return from_stringers(self.loads, counted * length * self._continuity(at) / 1000 * ordinates)

        moments, shears = from_floor("moment"), from_floor("shear")
        form, way, dead = self.form, np.where(at.feet <= self.span / 2 + 1e-9, 1, -1), {}
        words = BY_STRINGERS + self._continuity_words(at)
        for kind in moments:
            moment = stated(form, f"M{kind}", f"Moment from the floor, {kind}", moments[kind][:, None], "kip-ft", words)
            shear = stated(form, f"V{kind}", f"Shear from the floor, {kind}", way * shears[kind][:, None], "kip", words)
            dead[kind] = DeadLoad(moment + own.moment, shear + own.shear) if kind == DC else DeadLoad(moment, shear)
        bending = self._factor(at, lines, "moment", "ft")
        return dead, DistributionFactors(bending, bending, self._factor(at, lines, "shear", ""))

    def _outside(self, name: str, length: float, at: Stations) -> Member:
        """Its bottom flange is unbraced, and buckles over twice the overhang."""
        name = f"{name}, over a girder"
        form, klf = self.form.about(name), self.profile.usual.weight / 1000 * at.at_support
        form.section("Dead and live load", at.names)
        way = np.where(at.feet <= self.span / 2, 1, -1)
        own = DeadLoad(
            stated(form, "M1", "Moment from its own weight", klf * self.overhang**2 / 2, "kip-ft"),
            stated(form, "V1", "Shear from it", way * klf * self.overhang, "kip"),
        )
        loads = self._loads(at, self._over_girders, ~self.between, length, own)
        braces = Braces([0, self.span], None, 2 * self.overhang)
        section = Part(self.bridge, self.profile, braces, _FRAMED).section(form, at)
        built = section.as_built and _upside_down(section.as_built)
        return Member(name, "floorbeam", *loads, replace(section, plates=_upside_down(section.plates), as_built=built))

    def _members(self, part: Part, name: str, length: float, at: Stations) -> list[Member]:
        """Stringers outside the girders relieve the span, which is given no credit."""
        form = self.form.about(name)
        form.section("Dead and live load", at.names)
        own = part.own_weight(at, at.frame, stated(form, "ws", "Its weight", self.profile.usual.weight, "plf"))
        dead, factors = self._loads(at, self._between_girders, self.between, length, own)
        span = Member(name, "floorbeam", dead, factors, part.section(form, at))
        return [span, self._outside(name, length, at)] if self.overhang > _ON_A_GIRDER_FT else [span]

    def rate(self, *, at_end: bool) -> None:
        places = self.stringers[self.between].tolist()
        part = Part(self.bridge, self.profile, Braces([0, self.span], places), _FRAMED)
        system = mbe.LEAST_REDUCTION if self.panel > mbe.WIDE_FLOORBEAMS_FT else 1
        name = "End floorbeam" if at_end else "Floorbeam"
        span: Term = self.form["beam_spacing_ft"]
        if self.stretch > 1:
            self.form.about(name).section("Skew")
            span = stated(self.form, "Lf", "Its length, along the skew", self.span, "ft", "S / cos θs")
        line = self.bridge.line(name, Frame([self.span]), span, [part])
        line = replace(line, panels=Panels(self.panel, not at_end), symmetric=False, events=[*line.events, *places])
        length = self.panel / 2 if at_end else self.panel
        self.bridge.rating.rate_members(line, partial(self._members, part, name, length), system)
