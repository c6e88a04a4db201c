"""A reinforced concrete slab on simple supports: chapter 5 of the Florida Bridge Load Rating Manual."""

from girder_xl.bridges.slab.inputs import Slab
from girder_xl.calc.form import Form
from girder_xl.calc.result import Result
from girder_xl.calc.terms import Named, Term
from girder_xl.codes import florida, standard
from girder_xl.materials.bars import bar_area
from girder_xl.structure.florida import hand_method as hand
from girder_xl.structure.florida import reinforced
from girder_xl.structure.layout.dead_load import barrier_weight, wearing_surface
from girder_xl.structure.layout.inputs import refuse_narrow_deck

STRIP_IN = 12


def rate(job: Slab) -> Result:
    rating = hand.HandRating(job)
    form = rating.form
    fc, fy = reinforced.materials(form)
    _check_geometry(form)
    load = _dead_load(form)
    form.section("Distribution and steel")
    width = florida.slab_distribution_width(form, form["span_ft"], form["cap_width_ft"], form["thickness_in"])
    E = form.override("distribution_width_ft", width, key="distribution_width_ft")
    area = reinforced.remaining(bar_area(form["bar"]) * STRIP_IN / form["bar_spacing_in"], form["bar_loss_percent"])
    As = form.step("As", "Sound steel in the strip", area, "in²", ref="FL 5.3.4", key="steel_area_in2")
    strip = reinforced.Member("Slab", load, fc, As, STRIP_IN, form["depth_to_steel_in"], lambda lane: 0.5 * lane / E)
    moment = _rate_moment(rating, strip, fy)
    reinforced.rate_shear(rating, "shear", "Shear", strip, None, moment)
    return rating.finish()


def _check_geometry(form: Form) -> None:
    t, d = form["thickness_in"], form["depth_to_steel_in"]
    refuse_narrow_deck(form)
    form.refuse(d >= t, "depth_to_steel_in", "the steel is outside the slab, which is {} in thick", t)
    form.refuse(form["cap_width_ft"] >= form["span_ft"], "cap_width_ft", "the caps are as wide as the span")
    for key in ("midspan_top_loss_in", "end_top_loss_in"):
        form.refuse(form[key] >= d, key, "the loss reaches the bottom steel, {} in down", d)
    form.stop_if_refused()


def _dead_load(form: Form) -> Term:
    form.section("Dead load on a one-foot strip")
    barriers = form["barrier.count"] * barrier_weight(form, florida.CONCRETE_PCF)
    spread = (barriers + wearing_surface(form) * form["roadway_width_ft"]) / form["overall_width_ft"]
    load = form["thickness_in"] * florida.CONCRETE_PCF / 12 + spread + form["other_dead_load_psf"]
    return form.step("w", "Dead load", load, "plf", ref="FL 5.3.3", key="dead_load_plf")


def _rate_moment(rating: hand.HandRating, strip: reinforced.Member, fy: Term) -> Named:
    form, ref = rating.form, "FL 5.3.4"
    form.section("Moment")
    d = form.step("dm", "Sound depth to steel", strip.depth - form["midspan_top_loss_in"], "in", ref=ref)
    Mn = standard.usable_moment(
        form, strip.steel, fy, strip.fc, STRIP_IN, d, None, blame="bar_spacing_in", key="moment_strength_kip_ft"
    )
    return reinforced.rate_moment(rating, "moment", "Moment", strip, Mn, ref)
