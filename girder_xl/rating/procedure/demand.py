"""The loads on one member, factored as its method asks, and raised until a section that is weak in shear fails."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from girder_xl.calc.form import Form, stated
from girder_xl.calc.terms import NOT_LOADED, Term, added, by_mask, guard, maximum, solved
from girder_xl.codes import mbe
from girder_xl.materials.checks import BEARING, SHEAR, Borne, Demand, Effect, Together
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.procedure import load_factors
from girder_xl.rating.procedure.live_load import SENSES, Lane, LiveLoad
from girder_xl.rating.procedure.load_iteration import HEAVIEST, RAISED, settled
from girder_xl.rating.procedure.members import DeadLoad, DistributionFactor, Member
from girder_xl.rating.procedure.rating_equation import Factors

_SYMBOLS = {"moment": ("M", "kip-ft"), "shear": ("V", "kip"), "reaction": ("R", "kip")}


def _signed(effect: Term, sign: Any) -> Term:
    if np.ndim(sign):
        return guard(by_mask(sign > 0), effect, -effect)
    return effect if sign > 0 else -effect


def _either(second: Any, pair: Sequence[Term]) -> Term:
    return pair[0] if len(pair) == 1 else guard(by_mask(second), pair[1], pair[0])


class _Loaded:
    def __init__(self, form: Form, method: str, live: LiveLoad, member: Member) -> None:
        self.form, self.method, self.live, self.member = form, method, live, member
        self._alone = [truck.alone for truck in live.trucks]
        shares = member.distribution
        self._crowds: dict[str, list[Term]] = {}  # by kind and sense: the pedestrians' effect, where it is the greater
        self._bending = (shares.positive_moment, shares.negative_moment)[: len(live.moments)]
        form.section("Loads at the sections", live.at.names)
        if shares.end_axle is not None:
            ratio = shares.end_axle.value / np.maximum(self._lanes(shares.shear).value, 1e-6)
            self.live = live = live.for_end_axle(form, ratio)
        self.moments = [
            self._effect("moment", SENSES[n], 1 - 2 * n, lane, self._bending[n]) for n, lane in enumerate(live.moments)
        ]
        self.shears = [
            self._effect("shear", "", way, lane, shares.shear) for way, lane in zip(live.ways, live.shears, strict=True)
        ]

    def _lanes(self, share: DistributionFactor) -> Term:
        return guard(by_mask(self._alone), share.alone, share.traffic) if any(self._alone) else share.traffic

    def _part(self, lane: Lane, lanes: Term) -> Term:
        """The member's part of one lane, with impact."""
        shares, part = self.member.distribution, lanes * lane.whole
        if shares.lane_load is not None and lane.uniform is not None:
            part = guard(abs(lane.uniform) > 0, part + (shares.lane_load - lanes) * lane.uniform, part)
        if shares.end_axle is not None and lane.on_section is not None:
            more = (lane.on_section > 0) & (shares.end_axle > lanes)
            part = guard(more, part + (shares.end_axle - lanes) * lane.on_section, part)
        return part if lane.impact is None else part * lane.impact

    def _effect(self, kind: str, words: str, sign: Any, lane: Lane, share: DistributionFactor) -> Effect:
        form, (letter, unit) = self.form, _SYMBOLS[kind]
        what = f"{words} {kind}".strip() if self.live.at.line.continuous else kind
        loads = {
            name: self._reaction(name, load) if kind == "reaction" else _signed(getattr(load, kind), sign)
            for name, load in self.member.dead.items()
        }
        dead = permanent = form.step(f"{letter}D", f"Dead-load {what}", added(list(loads.values())), unit)
        if self.method != mbe.ASR:
            factored = load_factors.permanent(form, self.method, loads if self.method == mbe.LRFR else {"": dead})
            permanent = form.step(f"{letter}uD", f"Factored dead-load {what}", factored, unit)
        live: Term = form.step(f"{letter}LL", f"Live-load {what}", self._part(lane, self._lanes(share)), unit)
        in_traffic = live
        if any(self._alone):
            in_traffic = form.step(f"{letter}LL'", "The same, in traffic", self._part(lane, share.traffic), unit)
        if (crowd := self._crowd(kind, what, sign, live)) is not None:
            live = form.step(f"{letter}L", "The greater", maximum(live, crowd), unit)
            in_traffic = maximum(in_traffic, crowd)
        return Effect(words if self.live.at.line.continuous else "", dead, permanent, live, in_traffic)

    def _crowd(self, kind: str, what: str, sign: Any, from_trucks: Term) -> Term | None:
        """Pedestrians and trucks are not taken together."""
        form, (letter, unit), klf = self.form, _SYMBOLS[kind], self.member.distribution.pedestrians
        if klf is None:
            return None
        each = self.live.under_pedestrians(kind, sign)
        each = stated(form, f"{letter.lower()}p", "From 1 kip/ft, placed for the most", each, unit)
        crowd = form.step(f"{letter}PL", f"Pedestrian {what}", klf * each, unit)
        self._crowds.setdefault(kind, []).append(guard(crowd > from_trucks, crowd, 0))
        if kind == "moment" and np.any(crowd.value > from_trucks.value + 1e-9):
            form.say(
                f"{self.member.name} is rated for the pedestrians on its sidewalk, where they do more than a truck. "
                "No limit on trucks relieves it of them."
            )
        return crowd

    def _or_crowd(self, kind: str, second: Any, from_trucks: Term) -> Term:
        if kind not in self._crowds:
            return from_trucks
        crowd = _either(second, self._crowds[kind])
        return guard(crowd > 0, crowd, from_trucks)

    def _reaction(self, name: str, load: DeadLoad) -> Term:
        """A support's reaction is the step in the shear there."""
        at, shear = self.live.at, load.shear.value
        starts = np.abs(at.feet - at.frame.supports[at.at.span, None]) < 1e-6
        steps = (np.abs(at.feet - at.feet.T) < 1e-6) @ np.where(starts, shear, -shear)
        return stated(
            self.form, f"R{name}", f"Reaction, {name}", steps, "kip", "the step in the shear", inputs=[load.shear]
        )

    def reaction(self) -> Effect:
        if not self.live.at.line.continuous:
            return self.shears[0]
        return self._effect("reaction", "", 1, self.live.reaction(self.form), self.member.distribution.shear)

    def shear_with_moment(self) -> Term:
        lane = self.live.lane(self.form, "shear", 0, self.live.ways[0], "Shear with the greatest moment")
        return self.form.step(
            "VLLm", "This member's part", abs(self._part(lane, self._lanes(self.member.distribution.shear))), "kip"
        )

    def _together(self, form: Form, position: Any, second_way: Any) -> Together:
        """For one of the positions, or for an array of them."""
        live = self.live
        aim, negative_moment, way = np.array([(each.aim, each.negative_moment, each.way) for each in live.positions]).T[
            :, position
        ]
        sign = np.where(way, live.ways[-1], live.ways[0])
        shear = live.lane(form, "shear", aim, sign, "Shear, with the truck where this section rates lowest")
        moment = live.lane(form, "moment", aim, 1 - 2 * negative_moment, "The moment with it")
        bending = _either(negative_moment > 0, [self._lanes(share) for share in self._bending])
        moment_part = self._or_crowd("moment", negative_moment > 0, self._part(moment, bending))
        shear_part = self._or_crowd("shear", way > 0, self._part(shear, self._lanes(self.member.distribution.shear)))
        return Together(
            by_mask(negative_moment > 0),
            by_mask(sign < 0),
            by_mask(second_way),
            _either(negative_moment > 0, [each.permanent for each in self.moments]),
            _either(way > 0, [each.permanent for each in self.shears]),
            form.step("Mc", "Live-load moment", moment_part, "kip-ft"),
            form.step("Vc,LL", "Live-load shear", shear_part, "kip"),
        )

    def raise_to_failure(self, borne: Borne, ways: int) -> Term:
        """By section and vehicle, the multiple of the live load that is borne, with the strength at failure."""
        form, at, aside = self.form, self.live.at, Form(self.form.job)
        every = self._together(
            aside, np.arange(len(self.live.positions))[:, None, None], np.arange(ways).reshape(-1, 1, 1, 1) > 0
        )
        under = borne(aside, every)
        lightest, heaviest = _while_in_tension(every)
        skipped = ~at.sheared.value | (lightest > heaviest)
        latest: list[Array] = []  # by way, position, section and vehicle

        def bearable(load: Array) -> Array:
            held = np.minimum(np.maximum(load, lightest), np.maximum(heaviest, 0)) if at.line.continuous else load
            each = np.maximum(under(Term(held, "constant")).value, lightest)
            latest[:] = [np.broadcast_to(np.where(skipped | (each > heaviest), np.inf, each), (ways, *lightest.shape))]
            return np.asarray(np.minimum(latest[0].max(axis=0).min(axis=(0, 1)), HEAVIEST))

        load = settled(bearable, len(self.live.trucks))
        best = latest[0].max(axis=0)
        position = best.argmin(axis=0)
        second_way = np.take_along_axis(latest[0][-1] > latest[0][0], position[None], axis=0)[0]
        least, most, found = (
            np.take_along_axis(each, position[None], axis=0)[0] for each in (lightest, heaviest, best)
        )

        held = np.clip(load, least, np.maximum(most, 0)) if at.line.continuous else load
        k = form.step(
            "kL",
            "Factor on the live load",
            solved(held, "load", lambda *_: (RAISED, "")),
            ref="MBE 6A.5.8" * (self.method == mbe.LRFR),
        )
        multiple = borne(form, self._together(form, position, second_way))(k)
        if at.line.continuous:
            starts = stated(form, "k0", "Factor at which this face goes into tension", least)
            multiple = guard(multiple < starts, starts, multiple)
        return form.step(
            "kV", "Multiple of the live load that is borne", guard(by_mask(found < np.inf), multiple, NOT_LOADED)
        )


def _while_in_tension(case: Together) -> tuple[Array, Array]:
    """The lightest and the heaviest multiples of the live load at which a case's own face is in tension."""
    permanent, live = case.permanent_moment.value, case.live_moment.value
    rising = live > -1e-9
    turning = np.minimum(-permanent / np.where(rising, np.maximum(live, 1e-9), live), HEAVIEST)
    return np.where(rising & (permanent < -1e-9), turning, 0), np.where(rising, np.inf, turning)


def demand_on(form: Form, method: str, live: LiveLoad, member: Member, reductions: tuple[Term, Term] | None) -> Demand:
    loaded, at = _Loaded(form, method, live, member), live.at
    flexure, shear = reductions or (None, None)
    return Demand(
        method,
        loaded.moments,
        loaded.shears,
        [by_mask(way < 0) for way in live.ways],
        at.sheared,
        at.at.span,
        at.beside_bearing,
        flexure,
        shear,
        loaded.shear_with_moment,
        loaded.raise_to_failure,
        loaded.reaction,
        at.at_pier,
    )


def warn_of_pedestrians(form: Form, live: LiveLoad, member: Member, demand: Demand, found: Sequence[Factors]) -> None:
    """A load limit does nothing for a member that fails under its sidewalk, so the verdict must say so."""
    if (klf := member.distribution.pedestrians) is None:
        return
    posting = mbe.LEGAL if demand.method == mbe.LRFR else mbe.OPERATING
    for each in (each for each in found if each.level.name == posting):
        if each.check.name in (SHEAR, BEARING):
            kind, signs, effects = "shear", live.ways, demand.shears
        else:
            kind, signs, effects = "moment", [1, -1][: len(demand.moments)], demand.moments
        crowds = (klf.value * live.under_pedestrians(kind, sign) for sign in signs)
        walked = [effect.live.value <= crowd + 1e-9 for effect, crowd in zip(effects, crowds, strict=True)]
        if np.any(np.all(walked, axis=0) & (each.least.value > 0) & (each.least.value < 1)):
            form.warn(
                f"{member.name} fails under the pedestrians on its sidewalk. A truck limit does not relieve it: "
                "close the sidewalk, or strengthen the member."
            )
