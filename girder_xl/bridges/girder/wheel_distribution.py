"""An interior girder's distribution factor for moment, in wheels, by Std. Spec. 3.23 and 3.28."""

from girder_xl.bridges.girder.inputs import Girder
from girder_xl.bridges.girder.properties import Properties
from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, constant, maximum, where
from girder_xl.codes import standard_prestress as code

_MOST_LANES = 6  # of 3.23.4.3, whose factor grows with each lane


@record
class Wheels:
    """How far apart wheel lines are across the bridge, in feet."""

    gage: Term
    passing: Term


@record
class Roadway:
    lanes: Term | None
    one_lane: Term
    standard: Wheels  # those that the code's formulas assume
    reach: Term | None  # from a fascia beam out to the curb's face


def interior_lever(form: Form, road: Roadway, wheels: Wheels, symbol: str = "DFl") -> Term:
    S, gage, passing = form["beam_spacing_ft"], wheels.gage, wheels.passing
    several = code.lever_rule_wheels(S, gage, passing, passing + gage, gage + passing)
    lines = 1 + where(road.one_lane, code.lever_rule_wheels(S, gage), several)
    return form.step(symbol, "Lever rule", lines, "wheels", ref="Std. Spec. 3.23.1")


def _multi_beam(form: Form, job: Girder, section: Properties, road: Roadway) -> Term:
    L, S = form["span_ft"], form["beam_spacing_ft"]
    if not (job.method or job.deck):
        form.warn("With no deck, this holds for sound shear keys. A rating method can rate failed ones.")
    stiffness = code.MULTI_BEAM_K.get(section.kind, code.SINGLE_WEB_K)
    K = form.step("K", f"Stiffness factor: {section.kind}", constant(stiffness))
    width: Term = L
    if job.beam_count and job.roadway_width_ft:
        width = maximum(form["beam_count"] * S, form["roadway_width_ft"])
    else:
        form.warn(
            "The beams touch. Without both their number and the roadway, the worst layout is assumed, which may rate "
            "well under the real one."
        )
    lanes = constant(_MOST_LANES) if road.lanes is None else road.lanes
    wheels = code.multi_beam_wheels(form, K, lanes, width, S, L)
    if job.skew_deg > 45:
        form.say("Std. Spec. 3.23.4.3 stops at 45° of skew. Skew lessens moment, so a square bridge's share is used.")
    if float(lanes) > _MOST_LANES:
        form.say("Std. Spec. 3.23.4.3 stops at six lanes, so the lever rule is used where it gives more.")
        wheels = maximum(wheels, interior_lever(form, road, road.standard))
    return wheels


def _spread_box(form: Form, job: Girder, section: Properties, road: Roadway) -> Term:
    """Boxes distribute load better than I-beams do, so an I-beam's factor is safe for them."""
    L, S, count, roadway = (form[key] for key in ("span_ft", "beam_spacing_ft", "beam_count", "roadway_width_ft"))
    lever = interior_lever(form, road, road.standard)
    safe = code.girder_wheels(S, road.one_lane, lever) if job.deck else lever
    rule = "an I-beam's share" if job.deck else "the lever rule"
    if road.lanes is None or not job.beam_count:
        form.say(f"Without their number and the roadway, these hollow beams take {rule}.")
        return safe
    ranges = {"4 to 10 beams": (count, 4, 10), "spacings of 6.57 to 11 ft": (S, 6.57, 11)}
    ranges["roadways of 32 to 66 ft"] = (roadway, 32, 66)
    unmet = [words for words, (term, low, high) in ranges.items() if not low <= float(term) <= high]
    formula = code.spread_box_wheels(form, road.lanes, count, roadway, S, L)
    if not job.deck:
        unmet.append("beams under a deck")
    if unmet:
        form.say(f"Std. Spec. 3.28.1 is for {' and '.join(unmet)}, so these spread boxes take at least {rule}.")
        return maximum(safe, formula, 2 * road.lanes / count)
    # That a voided slab is a box is PS3's rule, and not AASHTO's.
    return maximum(formula, safe) if section.beam.kind == "voided slab" and job.rules == "AASHTO" else formula


def interior_wheels(form: Form, job: Girder, section: Properties, road: Roadway) -> Term:
    """For moment, with trucks of the standard gage."""
    if section.kind == "spread box":
        return _spread_box(form, job, section, road)
    if section.side_by_side and (section.kind in code.MULTI_BEAM_K or not job.deck):
        return _multi_beam(form, job, section, road)
    lever = interior_lever(form, road, road.standard)
    if not job.deck:
        form.say("The beams are apart and have no concrete deck, so they take the lever rule.")
        return lever
    wheels = code.girder_wheels(form["beam_spacing_ft"], road.one_lane, lever)
    return maximum(wheels, _multi_beam(form, job, section, road)) if section.side_by_side else wheels
