"""The girder's distribution factors, in lanes."""

from collections.abc import Sequence

import numpy as np

from girder_xl.bridges.girder.assumptions import note_entered
from girder_xl.bridges.girder.inputs import Girder
from girder_xl.bridges.girder.properties import Properties
from girder_xl.bridges.girder.ps3.skew import skew_correction
from girder_xl.bridges.girder.wheel_distribution import Roadway, Wheels, interior_lever, interior_wheels
from girder_xl.calc.form import Form
from girder_xl.calc.questions import Answer
from girder_xl.calc.records import record
from girder_xl.calc.terms import Operand, Term, constant, maximum, phrase, solved
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.codes import penndot, standard
from girder_xl.codes import standard_prestress as code

_STANDARD_GAGE_FT = 6


@record
class Distribution:
    moment: Term  # by vehicle, if any has its own gage or passing distance
    usual_moment: Term
    shear: Term  # with the skew correction
    deflection: Term | None
    passing: Term


def fascia_wheels(form: Form, reach: Operand, gage: Operand, passing: Term) -> Term:
    """By the lever rule, with the curb's face `reach` ft outside the beam."""
    first = form.step("x1", "Beam to the nearest wheel", passing / 2 - reach, "ft", ref="PS3 5.3")
    offsets = (first, first + gage, first + gage + passing, first + 2 * gage + passing)
    return code.lever_rule_wheels(form["beam_spacing_ft"], *offsets)


def _lacks_layout(job: Girder, section: Properties) -> list[str]:
    """The blank inputs without which the moment distribution cannot be found."""
    needed = section.kind == "spread box" or (section.side_by_side and section.kind in code.MULTI_BEAM_K)
    # An outline or a voided slab may be entered with no thought of these, so each has a safe rule instead.
    needed &= not job.section.outline_in and (section.side_by_side or section.beam.kind != "voided slab")
    return [key for key in ("roadway_width_ft", "beam_count") if needed and getattr(job, key) is None]


def _takes_fascia_lever(job: Girder, section: Properties) -> bool:
    """For moment. Adjacent boxes and the like take the formula alone (PS3 5.3)."""
    return job.position == "fascia" and not (section.side_by_side and section.kind in code.MULTI_BEAM_K)


def _moment_lanes(form: Form, job: Girder, section: Properties, road: Roadway, interior: Term, wheels: Wheels) -> Term:
    """The formulas assume standard wheels. Closer ones raise the factor as they raise the lever rule's."""
    if wheels is not road.standard:
        ratio = interior_lever(form, road, wheels, "DFw") / interior_lever(form, road, road.standard, "DF6")
        interior = interior * form.step("kG", "Increase for closer wheels", maximum(ratio, 1))
    if road.reach is not None and _takes_fascia_lever(job, section):
        interior = maximum(interior, fascia_wheels(form, road.reach, wheels.gage, wheels.passing))
    return form.step("gm", "Moment distribution", 0.5 * interior, "lanes", ref="Std. Spec. 3.23")


def _shear_lanes(form: Form, road: Roadway, wheels: Wheels, moment: Term) -> Term:
    if road.reach is None:
        lever = interior_lever(form, road, wheels)
    else:
        lever = fascia_wheels(form, road.reach, wheels.gage, wheels.passing)
    return form.step("gv", "Shear distribution", maximum(0.5 * lever, moment), "lanes", ref="PS3 2.5")


def _each_vehicles(form: Form, symbol: str, label: str, own: Sequence[float | None], usual: Term) -> Term:
    values = np.array([float(usual) if value is None else value for value in own])
    each = solved(values, label, lambda *_: ("the vehicle's own, or the usual", ""), usual)
    return form.step(symbol, label, each, "ft")


def _own_wheels(form: Form, job: Girder, vehicles: Sequence[Vehicle], usual: Wheels) -> Wheels:
    own = [each for each in vehicles if each.gage_ft or each.passing_ft]
    if not own:
        return usual
    gage, passing = float(usual.gage), float(usual.passing)
    if wider := [each.name for each in own if (each.gage_ft or 0) > gage or (each.passing_ft or 0) > passing]:
        form.say(f"{', '.join(wider)}: wheels farther apart than usual, as entered, can raise the rating.")
    closer = [each.name for each in own if (each.gage_ft or gage) < gage or (each.passing_ft or passing) < passing]
    if closer and (job.moment_distribution_lanes or job.shear_distribution_lanes):
        form.warn(f"{', '.join(closer)}: an entered distribution is not raised for wheels that are closer than usual.")
    return Wheels(
        _each_vehicles(form, "Gv", "Wheel gage", [each.gage_ft for each in vehicles], usual.gage),
        _each_vehicles(form, "PDv", "Passing distance", [each.passing_ft for each in vehicles], usual.passing),
    )


def _roadway(form: Form, job: Girder, section: Properties) -> tuple[Roadway, Wheels]:
    """With the wheels of a vehicle that has none of its own."""
    width, gage = form["roadway_width_ft"], form["gage_ft"]
    lanes = standard.design_lanes(form, width) if job.roadway_width_ft else None
    one_lane = phrase((constant(2) if lanes is None else lanes) < 2, "one lane")
    apart = penndot.passing_distance(width, gage) if job.roadway_width_ft else constant(4)
    usual = assumed = Wheels(gage, form.default("passing_ft", apart, ref="PS3 5.1"))
    if job.gage_ft != _STANDARD_GAGE_FT or job.passing_ft:
        six = constant(_STANDARD_GAGE_FT)
        assumed = Wheels(six, penndot.passing_distance(width, six) if job.roadway_width_ft else apart)
    reach = None
    if job.position == "fascia" and job.curb_width_ft is not None:
        reach = form["overhang_ft"] - form["curb_width_ft"]
    elif job.position == "fascia":
        for_moment = job.moment_distribution_lanes is None and _takes_fascia_lever(job, section)
        needed = for_moment or job.shear_distribution_lanes is None
        form.refuse_if(needed, "curb_width_ft", "a fascia beam's distribution needs this")
    if job.moment_distribution_lanes is None:
        for key in _lacks_layout(job, section):
            cause = f"the {section.kind}'s distribution needs this. Or enter the moment distribution"
            form.refuse_if(True, key, cause)
    if job.moment_distribution_lanes is None and not (section.side_by_side or section.hollow):
        assumed_road, narrow = Answer(24, "two lanes or more"), Answer(16, "a one-lane roadway")
        form.ask("roadway_width_ft", "Measure the roadway between the curbs.", assumed_road, better=[narrow])
    form.stop_if_refused()
    return Roadway(lanes, one_lane, assumed, reach), usual


def _note_entered_factors(form: Form, job: Girder, section: Properties, road: Roadway, usual: Wheels, gm: Term) -> None:
    """Beside the method's own, which are worked off the form."""
    aside, curb_unknown = Form(job), job.position == "fascia" and road.reach is None
    if job.moment_distribution_lanes is not None:
        computed = None
        if not (curb_unknown or _lacks_layout(job, section)):
            interior = interior_wheels(aside, job, section, road)
            computed = float(_moment_lanes(aside, job, section, road, interior, usual))
        note_entered(form, "moment_distribution_lanes", computed)
    if job.shear_distribution_lanes is not None:
        computed = None if curb_unknown else float(_shear_lanes(aside, road, usual, gm))
        note_entered(form, "shear_distribution_lanes", computed)


def distribution(form: Form, job: Girder, section: Properties, vehicles: Sequence[Vehicle]) -> Distribution:
    form.section("Distribution")
    road, usual = _roadway(form, job, section)
    own = _own_wheels(form, job, vehicles, usual)
    moment: Term = form["moment_distribution_lanes"]
    usual_moment = moment
    if job.moment_distribution_lanes is None:
        interior = interior_wheels(form, job, section, road)
        moment = usual_moment = _moment_lanes(form, job, section, road, interior, usual)
        if own is not usual:
            moment = _moment_lanes(form, job, section, road, interior, own)
    shear = form["shear_distribution_lanes"] if job.shear_distribution_lanes else _shear_lanes(form, road, own, moment)
    _note_entered_factors(form, job, section, road, usual, usual_moment)
    skewed = form.step("gvs", "Shear distribution, with skew", shear * skew_correction(form, job, section), "lanes")
    form.values["moment_distribution_lanes"] = usual_moment
    if not shear.by_vehicle:
        form.values["shear_distribution_lanes"] = skewed
    deflection = None
    if job.deflection_distribution_lanes or (road.lanes is not None and job.beam_count):
        computed = 0 if road.lanes is None else code.deflection_lanes(road.lanes, form["beam_count"])
        deflection = form.default("deflection_distribution_lanes", computed, ref="PS3 5.3")
    return Distribution(moment, usual_moment, skewed, deflection, usual.passing)
