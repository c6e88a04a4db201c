"""The dead and live load on one member, at every section, factored as its method asks."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from girder_xl.calc.form import Form, literal, stated
from girder_xl.calc.terms import Term, added, by_mask, constant, guard, maximum
from girder_xl.codes import mbe
from girder_xl.materials.checks import BEARING, SHEAR, Effect
from girder_xl.rating.procedure import load_factors
from girder_xl.rating.procedure.live_load import MOMENT_SIGNS, Lane, LiveLoad
from girder_xl.rating.procedure.members import DeadLoad, DistributionFactor, Member
from girder_xl.rating.procedure.rating_equation import Factors

_SYMBOLS = {"moment": ("M", "kip-ft"), "shear": ("V", "kip"), "reaction": ("R", "kip")}
Sign = int | np.ndarray  # that makes an effect positive: one for every section, or a column


def _signed(effect: Term, sign: Sign) -> Term:
    if isinstance(sign, int):
        return effect if sign > 0 else -effect
    return guard(by_mask(sign > 0), effect, -effect)


class MemberLoads:
    """`moments` are positive and then, on a continuous beam, negative. `shears` are in the live load's `ways`."""

    def __init__(self, form: Form, method: str, live: LiveLoad, member: Member, crosses_alone: Term | None) -> None:
        """`crosses_alone` marks the permit loads that do so, if any can."""
        self.form, self.method, self.member, self.crosses_alone = form, method, member, crosses_alone
        self.distribution = distribution = member.distribution
        self.for_moments = (distribution.positive_moment, distribution.negative_moment)[: len(live.moments)]
        # By kind and then by sense: the pedestrians' effect where it is more than a truck's, and elsewhere 0.
        self.pedestrians: dict[str, list[Term]] = {}
        form.section("Loads at the sections", live.at.names)
        self.live = live
        if distribution.end_axle is not None:
            self.live = live.for_end_axle(form, distribution.end_axle / maximum(self.lanes(distribution.shear), 1e-6))
        senses = zip(MOMENT_SIGNS.items(), self.live.moments, self.for_moments, strict=False)
        self.moments = [self._effect("moment", words, sign, lane, factor) for (words, sign), lane, factor in senses]
        self.shears = [
            self._effect("shear", "", way, lane, distribution.shear)
            for way, lane in zip(self.live.ways, self.live.shears, strict=True)
        ]

    def lanes(self, factor: DistributionFactor) -> Term:
        """The distribution factor for each vehicle."""
        return factor.traffic if self.crosses_alone is None else guard(self.crosses_alone, factor.alone, factor.traffic)

    def distributed(self, lane: Lane, lanes: Term) -> Term:
        """The member's part of one lane, with impact."""
        lane_load, end_axle, effect = self.distribution.lane_load, self.distribution.end_axle, lanes * lane.whole
        if lane_load is not None and lane.uniform is not None:
            effect = guard(abs(lane.uniform) > 0, effect + (lane_load - lanes) * lane.uniform, effect)
        if end_axle is not None and lane.on_section is not None:
            takes_more = (lane.on_section > 0) & (end_axle > lanes)
            effect = guard(takes_more, effect + (end_axle - lanes) * lane.on_section, effect)
        return effect if lane.impact is None else effect * lane.impact

    def _effect(self, kind: str, sense: str, sign: Sign, lane: Lane, factor: DistributionFactor) -> Effect:
        form, (letter, unit) = self.form, _SYMBOLS[kind]
        sense = sense if self.live.at.line.continuous else ""
        what = f"{sense} {kind}".strip()
        loads = {
            name: self._dead_reaction(name, load) if kind == "reaction" else _signed(getattr(load, kind), sign)
            for name, load in self.member.dead.items()
        }
        dead = permanent = form.step(f"{letter}D", f"Dead-load {what}", added(list(loads.values())), unit)
        if self.method != mbe.ASR:
            factored = load_factors.permanent(form, self.method, loads if self.method == mbe.LRFR else {"": dead})
            permanent = form.step(f"{letter}uD", f"Factored dead-load {what}", factored, unit)
        live: Term = form.step(f"{letter}LL", f"Live-load {what}", self.distributed(lane, self.lanes(factor)), unit)
        in_traffic = live
        if self.crosses_alone is not None:
            with_others = form.step(
                f"{letter}LL'", "The same, in traffic", self.distributed(lane, factor.traffic), unit
            )
            in_traffic = guard(self.crosses_alone, with_others, live)
        if (walking := self._from_pedestrians(kind, what, sign, live)) is not None:
            live = form.step(f"{letter}L", "The greater", maximum(live, walking), unit)
            in_traffic = maximum(in_traffic, walking)
        return Effect(sense, dead, permanent, live, in_traffic)

    def _from_pedestrians(self, kind: str, what: str, sign: Sign, from_trucks: Term) -> Term | None:
        """Pedestrians and trucks are not taken together."""
        form, (letter, unit), klf = self.form, _SYMBOLS[kind], self.distribution.pedestrians
        if klf is None:
            return None
        per_klf = self.live.at.under_adverse_load(kind, sign)
        unit_effect = stated(form, f"{letter.lower()}p", "From 1 kip/ft, placed for the most", per_klf, unit)
        walking = form.step(f"{letter}PL", f"Pedestrian {what}", klf * unit_effect, unit)
        self.pedestrians.setdefault(kind, []).append(guard(walking > from_trucks, walking, 0))
        if kind == "moment":
            words = (
                f"{self.member.name} is rated for the pedestrians on its sidewalk, where they do more than a truck. "
                "No limit on trucks relieves it of them."
            )
            form.note(walking > from_trucks + 1e-9, literal(words))
        return walking

    def _dead_reaction(self, name: str, load: DeadLoad) -> Term:
        reactions = self.live.at.steps_in(load.shear.value)
        words = "the step in the shear"
        return stated(self.form, f"R{name}", f"Reaction, {name}", reactions, "kip", words, inputs=[load.shear])

    def reaction(self) -> Effect:
        if not self.live.at.line.continuous:
            return self.shears[0]
        return self._effect("reaction", "", 1, self.live.reaction(self.form), self.distribution.shear)

    def shear_with_moment(self) -> Term:
        lane = self.live.lane(self.form, "shear", 0, self.live.ways[0], "Shear with the greatest moment")
        shear = abs(self.distributed(lane, self.lanes(self.distribution.shear)))
        return self.form.step("VLLm", "This member's part", shear, "kip")

    def warn_of_pedestrians(self, rated: Sequence[Factors]) -> None:
        """A load limit does nothing for a member that fails under its sidewalk, so the verdict must say so."""
        if (klf := self.distribution.pedestrians) is None:
            return
        posted_level = mbe.LEGAL if self.method == mbe.LRFR else mbe.OPERATING
        for each in (each for each in rated if each.level.name == posted_level):
            signs: Sequence[Any]
            if each.check.name in (SHEAR, BEARING):
                kind, signs, effects = "shear", self.live.ways, self.shears
            else:
                kind, signs, effects = "moment", list(MOMENT_SIGNS.values()), self.moments
            fails = (each.least > 0) & (each.least < 1)
            for effect, sign in zip(effects, signs, strict=False):
                of_pedestrians = klf * constant(self.live.at.under_adverse_load(kind, sign))
                fails = fails & (effect.live <= of_pedestrians + 1e-9)
            words = (
                f"{self.member.name} fails under the pedestrians on its sidewalk. A truck limit does not relieve it: "
                "close the sidewalk, or strengthen the member."
            )
            self.form.caveat(fails, literal(words))
