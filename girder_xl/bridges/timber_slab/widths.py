"""The width of a longitudinal timber deck that carries a lane."""

from collections.abc import Sequence

from girder_xl.bridges.timber_slab.inputs import GLUED, STRESSED, TimberSlab
from girder_xl.calc.form import Form
from girder_xl.calc.terms import Term, constant, maximum, minimum
from girder_xl.catalog.timber import nominal_thickness
from girder_xl.codes import mbe
from girder_xl.rating.procedure.members import DistributionFactor, DistributionFactors
from girder_xl.structure.layout import strips
from girder_xl.structure.layout.cross_section import Beam
from girder_xl.structure.layout.distribution import Roadway
from girder_xl.structure.layout.strips import Strips
from girder_xl.structure.timber.flooring import TIRE_WIDTH_IN

SHORT_SPAN_FT = 15  # up to this, LRFD treats it as a deck, and loads it with axles alone
_LEAST_INTERCONNECTED_IN, _WIDEST_AXLE_STRIP_IN, _GLULAM_SHEAR_FT = 6, 144, 4
_SHORT_STRIPS_IN = {GLUED: (90, 0.84), STRESSED: (108, 0.8)}  # for an axle: so much, and so much for each foot of span
_WOOD = "LRFD 4.6.2.1.3, wood"


def _by_wheel(form: Form, job: TimberSlab, road: Roadway, inches: Term, ref: str) -> Strips:
    """A panel that is not joined to the next carries its wheel alone."""
    alone = job.panel_width_in is not None and not job.acts_as_one
    inches = minimum(inches, form["panel_width_in"]) if alone else inches
    wheel = form.step("Ew", "Width under a wheel", inches / 12, "ft", ref=ref)
    return strips.under_wheels(form, wheel, road.presence, road.count, road.passing, form["overall_width_ft"])


def _acting_as_one(form: Form, job: TimberSlab, road: Roadway) -> Strips | None:
    """By LRFD. On a short span, nails and spikes gain nothing."""
    L, W = form["span_ft"], form["overall_width_ft"]
    if job.span_ft > SHORT_SPAN_FT:
        return strips.by_lrfd(form, road, L, "LRFD 4.6.2.3, wood")
    if job.kind not in _SHORT_STRIPS_IN:
        return None
    least, rate = _SHORT_STRIPS_IN[job.kind]
    widest = minimum((least + rate * L) / 12, _WIDEST_AXLE_STRIP_IN / 12, W)
    axle = form.step("Ea", "Width under an axle", widest, "ft", ref=_WOOD)
    return Strips(minimum(axle / road.presence[0], W / road.lanes), axle, by_wheels=True)


def _by_standard(form: Form, job: TimberSlab, road: Roadway, t: Term) -> Strips:
    if job.acts_as_one and job.kind == GLUED:
        base, most = (4.25, 5.5) if road.count == 1 else (3.75, 5)
        feet = minimum(base + form["span_ft"] / 28, most)
        wheel = form.step("Ew", "Width under a wheel", feet, "ft", ref="Std. Spec. 3.25.3")
        lane = minimum(2 * wheel, form["overall_width_ft"] / road.lanes)
        return Strips(lane, lane)
    tied = job.acts_as_one and nominal_thickness(job.thickness_in) >= _LEAST_INTERCONNECTED_IN
    ref = "Std. Spec. 3.25.2" if tied and job.kind != STRESSED else "Std. Spec. 3.25.2, recalled"
    return _by_wheel(form, job, road, TIRE_WIDTH_IN + (2 * t if tied else t), ref)


def is_slack(job: TimberSlab) -> bool:
    """With no nails and no friction, only the laminations under a tire carry it."""
    return job.kind == STRESSED and not job.acts_as_one


def for_moment(form: Form, job: TimberSlab, road: Roadway, t: Term) -> list[Strips]:
    """Each member takes the worst of these, so that a loose deck is given no more than a tight one."""
    tight = _acting_as_one(form, job, road) if job.method == mbe.LRFR else None
    if is_slack(job):
        found = [_by_wheel(form, job, road, constant(TIRE_WIDTH_IN), "")]
    elif job.method != mbe.LRFR:
        found = [_by_standard(form, job, road, t)]
    else:
        found = [] if tight and job.acts_as_one else [_by_wheel(form, job, road, 2 * t + 30, _WOOD)]
    found += [tight] if tight else []
    return [strips.with_overrides(form, each, job.distribution_width_ft) for each in found]


def for_shear(form: Form, job: TimberSlab, road: Roadway, t: Term) -> list[Strips]:
    """Near a support, a glulam panel has no help from the next."""
    found = for_moment(form, job, road, t)
    if job.method == mbe.LRFR or job.kind != GLUED:
        return found
    panel = minimum(form["panel_width_in"] / 12, _GLULAM_SHEAR_FT)
    feet = minimum(2 * panel, found[0].traffic)
    lane = form.step("Ev", "Width for a lane, in shear", feet, "ft", ref="Std. Spec. 3.25.3")
    return [Strips(lane, lane)]


def _worst(factors: Sequence[DistributionFactor]) -> DistributionFactor:
    if len(factors) == 1:
        return factors[0]
    return DistributionFactor(maximum(*(each.traffic for each in factors)), maximum(*(each.alone for each in factors)))


def distribution_factors(
    form: Form, job: TimberSlab, road: Roadway, beam: Beam, moment: Sequence[Strips], shear: Sequence[Strips]
) -> DistributionFactors:
    found = [strips.distribution_factors(form, road, each, beam) for each in moment]
    bending = _worst([each.positive_moment for each in found])
    sheared = _worst([strips.distribution_factors(form, road, each, beam).shear for each in shear])
    if job.method != mbe.LRFR:
        return DistributionFactors(bending, bending, sheared)
    if job.span_ft <= SHORT_SPAN_FT:
        none = form.step("gu", "Share of a lane load", constant(0), "lanes", ref="LRFD 3.6.1.3.3")
        return DistributionFactors(bending, bending, sheared, lane_load=none)
    spread = constant(road.presence[0] / strips.LANE_LOAD_WIDTH_FT)
    lanes = [
        spread if width.by_wheels else own.positive_moment.traffic if own.lane_load is None else own.lane_load
        for width, own in zip(moment, found, strict=True)
    ]
    return DistributionFactors(bending, bending, sheared, lane_load=maximum(*lanes) if lanes[1:] else lanes[0])
