"""Load and resistance factor rating of the box, by the Manual for Bridge Evaluation, 6A."""

from collections.abc import Iterator, Sequence

from girder_xl.bridges.box.analysis import Analysis
from girder_xl.bridges.box.inputs import Box
from girder_xl.bridges.box.loads.live import LiveLoad, Pair
from girder_xl.bridges.box.loads.prestress import bending_stress
from girder_xl.bridges.box.rating import shear
from girder_xl.bridges.box.resistance.cracked import Cracked
from girder_xl.bridges.box.resistance.service import Fiber
from girder_xl.bridges.box.resistance.strength import SENSES, Reinforced
from girder_xl.calc.form import Form
from girder_xl.calc.terms import Term, constant, maximum
from girder_xl.codes import factors, mbe
from girder_xl.materials.checks import SHEAR, Check, Level, Margin
from girder_xl.rating.inputs.job import VehicleRow
from girder_xl.rating.procedure import load_factors
from girder_xl.rating.procedure.mbe_rating import MbeRating
from girder_xl.rating.procedure.stations import Line


def _moment(form: Form, bridge: Reinforced, moments: Pair, reduction: Term) -> Check:
    def cases(level: Level) -> Iterator[Margin]:
        for face, (word, _, _) in enumerate(SENSES):
            side, Mr, live = bridge.sides[face], bridge.strengths[face].moment, abs(moments[face])
            shortfall = mbe.minimum_steel_factor(Mr, side.cracking, side.permanent + level.factored(live))
            K = form.step("K", "Reduction for too little steel", shortfall, ref="MBE 6A.5.6")
            yield Margin(word, reduction * K * Mr, side.permanent, live, level.live_factor, bridge.box.checked)

    return Check("moment_strength", "Moment", "m", lambda level: list(cases(level)), "MBE 6A.4.2.1")


def _tension(found: Analysis, moments: Pair) -> Check:
    box, allowed = found.bridge.box, found.steel.allowed_tension

    def margin(fiber: Fiber, moment: Term, factor: Term) -> Margin:
        live = bending_stress(box.cross, moment, fiber.height)
        return Margin(f"{fiber.name} fiber", allowed, fiber.permanent / 1000, live, factor, box.checked)

    def cases(level: Level) -> list[Margin]:
        factor, fibers = level.tension_factor, zip(found.stresses, moments, strict=True)
        return [] if factor is None else [margin(fiber, moment, factor) for fiber, moment in fibers]

    return Check("service_tension", "Service III tension", "t", cases, "MBE 6A.5.4")


def _steel_stress(form: Form, found: Analysis, sections: Sequence[Cracked], moments: Pair) -> Check:
    steel, dead, cases = found.steel, found.dead_moment.total, []
    fpe = form.step("fpe", "Effective stress", steel.fpj * steel.final.force, "ksi")
    secondary = steel.force * steel.final.secondary
    for (word, _, sign), cracked, live in zip(SENSES, sections, moments, strict=True):
        most = cracked.permit_moment(form, fpe, secondary if sign > 0 else -secondary)
        cases.append(Margin(word, most, dead if sign > 0 else -dead, abs(live), rated=found.bridge.box.checked))
    return Check(
        "service_steel", "Service I yield", "y", lambda level: cases * (level.name == mbe.PERMIT), "MBE 6A.5.4.2.2b"
    )


class BoxRating(MbeRating):
    """The whole width is one member in flexure, and each girder is one in shear."""

    def __init__(self, job: Box) -> None:
        listed = job.vehicles or [VehicleRow.read({"name": "HL-93"})]
        super().__init__(job, listed, job.spans_ft, "spans_ft", design=not job.reinforcement)

    def rate_box(self, found: Analysis, sections: Sequence[Cracked]) -> list[Term]:
        """Adds the checks. For each set of trucks, returns the places between the sections that may rate lower."""
        form, bridge, box, alone = self.form, found.bridge, found.bridge.box, self._crosses_alone
        in_flexure, in_shear = load_factors.reductions(form, form["system_factor"])
        self.allowance = load_factors.dynamic_allowance(form, self.trucks, min(self.spans), factors.DYNAMIC.on(form))
        greatest_factor = maximum(*(each.factored(each.applies) for each in self.levels if each.applies is not None))
        weaker: list[Term] = []
        for trucks, levels in self._loadings(Line(box.frame, constant(0), box.job.depth_in)):
            form.section("Live load for rating", box.names)
            live = LiveLoad(found.lines, found.distribution, trucks, alone)
            moments, positions = live.effects(form, "moment"), live.positions(form)
            # Service I takes the governing distribution, even for a special permit.
            in_traffic = moments if alone is None else live.effects(form, "moment", "I", in_traffic=True)
            checks = [_moment(form, bridge, moments, in_flexure)]
            if any(self.is_rated(SHEAR, level) for level in levels):
                in_webs = shear.rate(form, bridge, positions, in_shear)
                if not self.design:
                    shear.explain_low_rating(self, bridge, in_webs.failure, greatest_factor)
                if box.job.tendon_lever_credit and not weaker:
                    shear.state_lever_credit(self, bridge, positions, in_webs.failure, in_shear, greatest_factor)
                checks.append(in_webs.check)
                weaker.append(in_webs.weaker_ft)
            form.section("Steel stress under permit loads", box.names)
            checks += [_tension(found, moments), _steel_stress(form, found, sections, in_traffic)]
            self.record(self.factors(form, checks, levels, box.names), "", "box", box.at.x)
        return weaker
