"""A cast-in-place post-tensioned box girder: designed as in Caltrans' Bridge Design Practice, and rated by LRFR."""

from collections.abc import Sequence

import numpy as np

from girder_xl.bridges.box import tables
from girder_xl.bridges.box.analysis import analyze
from girder_xl.bridges.box.design import summary, unfinished
from girder_xl.bridges.box.inputs import Box
from girder_xl.bridges.box.loads.live import InfluenceLines
from girder_xl.bridges.box.rating import checks, questions
from girder_xl.bridges.box.resistance import service
from girder_xl.bridges.box.resistance.camber import camber
from girder_xl.bridges.box.resistance.cracked import cracked
from girder_xl.bridges.box.resistance.strength import Reinforced
from girder_xl.bridges.box.resistance.webs import webs
from girder_xl.calc.errors import refusal
from girder_xl.calc.form import Form
from girder_xl.calc.result import Result
from girder_xl.calc.terms import OnValues, Term, constant, minimum
from girder_xl.catalog import vehicles
from girder_xl.materials.stirrups import Stirrups
from girder_xl.rating.inputs.job import refuse_long_spans, refuse_unordered_zones
from girder_xl.rating.method import Method
from girder_xl.rating.procedure.limits import report


def _check(form: Form, job: Box) -> vehicles.Vehicle:
    """Returns the design permit truck."""
    if job.reinforcement:
        refuse_unordered_zones(form, "reinforcement.from_ft")
        starts, force = form["reinforcement.from_ft"], job.tendon.jacking_force_kip
        form.refuse(starts >= sum(job.spans_ft), "reinforcement.from_ft", "it is beyond the bridge")
        form.refuse_if(not force, "tendon.jacking_force_kip", "a rating needs the real jacking force")
    try:
        (permit,) = vehicles.find(job.permit_vehicle)
    except ValueError:
        raise refusal("permit_vehicle", "name one vehicle from the catalog, such as CA-P15") from None
    if not permit.confirmed and permit.name not in form.vehicles:
        form.say(f"The axles of {permit.name}, the design permit truck, are unconfirmed.")
    return permit


def _check_webs(form: Form, bridge: Reinforced) -> None:
    box, has = bridge.box, bridge.has
    for web in webs(Form(box.job), bridge)[0]:
        form.caveat(
            box.sheared & web.light,
            "Some stirrups are under the minimum of LRFD 5.7.2.5. There, β is reduced by 5.7.3.4.2 (unconfirmed).",
        )
    if box.job.reinforcement:
        spacing, dv = np.maximum(*has.spacing), minimum(*(each.dv for each in bridge.strengths))
        Stirrups(constant(1), Term(spacing, "constant"), form["fy_psi"]).note_spacing(form, box.sheared, dv, 0.8 * dv)
    wider = (has.web[0] > box.cross.web.value + 0.01) | (has.web[1] > box.cross.exterior_web.value + 0.01)
    if wider.any():
        form.warn(
            "For shear, webs are taken wider than the section's. Enter them as flares, so that their weight counts."
        )


def _rate_at(
    job: Box, more_sections: Sequence[float], earlier: InfluenceLines | None
) -> tuple[Result, list[Term], InfluenceLines]:
    """The result; for each set of trucks, the places between its sections that may rate lower; and its lines."""
    rating = checks.BoxRating(job)
    form = rating.form
    permit = _check(form, job)
    refuse_long_spans(form, [permit], constant(sum(job.spans_ft)), "spans_ft")
    found = analyze(form, job, permit, more_sections, earlier)
    bridge, box, steel = found.bridge, found.bridge.box, found.steel
    _check_webs(form, bridge)
    if job.reinforcement:
        questions.ask_all(form, job)
    short = [] if job.reinforcement or not steel.found else list(unfinished.reasons(job, permit, found))
    for reason in short:
        form.warn(reason)

    sections = [cracked(form, bridge, face, fiber) for face, fiber in enumerate(found.stresses)]
    camber_in = camber(form, box, steel, found.dead_moment, sections)
    service.anchorage(form, box, steel)
    limits = [
        *service.limits(form, box, steel, found.stresses),
        *service.duct_limits(form, box, steel),
        *found.strength_limits,
    ]
    if failing := [limit.name.lower() for limit in limits if not limit.met]:
        form.say(f"Design limits that are not met (see the Tables sheet): {'; '.join(failing)}.")

    weaker = rating.rate_box(found, sections)
    result = rating.finish(rating.lowest_listed())
    report(result, limits)
    tables.add(result, found, camber_in)
    if not job.reinforcement:
        if not short and steel.found:
            summary.explain(result, found, limits)
        summary.summarize(result, found)
    return result, [] if short else weaker, found.lines


@OnValues
def _are_among(wanted: Sequence[float], added: Sequence[float]) -> bool:
    return set(wanted) <= set(added)


def rate(job: Box) -> Result:
    result, weaker, lines = _rate_at(job, (), None)
    if added := [x for each in weaker for x in each.value]:
        result = _rate_at(job, added, lines)[0]
    result.form.provisos.append(lambda: _are_among(weaker[-1], added))  # the last trucks are the permit level's
    return result


METHOD = Method(
    "Post-tensioned box girder",
    "Caltrans' Bridge Design Practice, chapter 5.2, and LRFR by the Manual for Bridge Evaluation",
    Box,
    rate,
    "LRFR",
    "the deck and its overhangs, and the bent caps",
    strength_inputs={
        "moment_strength": ("tendon.jacking_force_kip", "tendon.low_height_in", "reinforcement"),
        "shear": ("reinforcement.bottom_steel_in2", "reinforcement.top_steel_in2", "reinforcement.spacing_in"),
        "service_tension": ("tendon.jacking_force_kip", "tendon.low_height_in", "tendon.high_height_in"),
        "service_steel": ("tendon.jacking_force_kip", "reinforcement", "fy_psi"),
    },
)
