"""Reinforced concrete T-beams and their deck: chapter 6 of the Florida Bridge Load Rating Manual."""

from functools import partial

from girder_xl.bridges.tee_beam import stirrups
from girder_xl.bridges.tee_beam.inputs import TeeBeam
from girder_xl.calc.form import Form
from girder_xl.calc.result import Result
from girder_xl.calc.terms import Named, Term, blank, guard, maximum, minimum, total, where
from girder_xl.codes import florida, standard
from girder_xl.materials.bars import bar_area
from girder_xl.materials.checks import DECK
from girder_xl.structure.concrete.reinforced_questions import ask_stirrups
from girder_xl.structure.florida import hand_method as hand
from girder_xl.structure.florida import reinforced
from girder_xl.structure.layout.dead_load import barrier_weight, wearing_surface


def rate(job: TeeBeam) -> Result:
    rating = hand.HandRating(job)
    form = rating.form
    fc, fy = reinforced.materials(form)
    _check_geometry(form)
    deck_load, load = _dead_loads(form)
    slab = _rate_slab(rating, deck_load, fc, fy)
    As, d = _longitudinal_steel(form)
    form.section("Distribution")
    lanes = standard.design_lanes(form, form["roadway_width_ft"])
    by_table = florida.tee_beam_distribution(form, form["beam_spacing_ft"], lanes)
    DF = form.override("distribution_wheels", by_table, key="distribution_wheels")
    beam = reinforced.Member("Interior beam", load, fc, As, form["web_width_in"], d, lambda lane: 0.5 * DF * lane)
    moment = _rate_beam_moment(rating, beam, fy)
    on_stirrups = partial(_stirrup_shear, form, fc, fy)
    reinforced.rate_shear(rating, "beam_shear", "Beam shear", beam, on_stirrups, minimum(slab, moment))
    return rating.finish()


def _check_geometry(form: Form) -> None:
    t, ds, h = form["slab.thickness_in"], form["slab.depth_to_steel_in"], form["depth_in"]
    form.refuse(t >= h, "depth_in", "the beam's depth includes the slab, which is {} in thick", t)
    form.refuse(ds >= t, "slab.depth_to_steel_in", "the steel is outside the slab, which is {} in thick", t)
    web, N, S = form["web_width_in"], form["beam_count"], form["beam_spacing_ft"]
    form.refuse(web >= 12 * S, "web_width_in", "the webs touch: rate it as a slab")
    form.refuse(form["bars.height_in"] >= h - t, "bars.height_in", "the bars must be in the web, below {} in", h - t)
    for key in ("midspan_top_loss_in", "end_top_loss_in", "slab.top_loss_in"):
        form.refuse(form[key] >= ds, key, "the loss reaches the slab's bottom steel, {} in down", ds)
    stirrups.check(form)
    form.stop_if_refused()
    words = "The roadway is wider than {} beams at {} ft. Check the spacing: an exterior beam may carry more."
    form.caveat(form["roadway_width_ft"] > N * S, words, N, S)


def _dead_loads(form: Form) -> tuple[Term, Term]:
    form.section("Dead load")
    t, ref = form["slab.thickness_in"], "FL 6.3.3"
    deck = t * florida.CONCRETE_PCF / 12 + wearing_surface(form) + form["other_dead_load_psf"]
    q = form.step("q", "Deck and all on it", deck, "psf", ref=ref, key="deck_load_psf")
    area = form["web_width_in"] * (form["depth_in"] - t)
    stem = form.step("ww", "Web", area * florida.CONCRETE_PCF / 144, "plf", ref=ref)
    barriers = form["barrier.count"] * barrier_weight(form, florida.CONCRETE_PCF) / form["beam_count"]
    load = q * form["beam_spacing_ft"] + stem + barriers
    return q, form.step("w", "Dead load on one beam", load, "plf", ref=ref, key="dead_load_plf")


def _rate_slab(rating: hand.HandRating, load: Term, fc: Term, fy: Term) -> Named:
    form, ref = rating.form, "FL 6.3.4"
    form.section("Slab moment, on a one-foot strip")
    clear = form.step("Sc", "Clear span", form["beam_spacing_ft"] - form["web_width_in"] / 12, "ft", ref=ref)
    continuous = form["beam_count"] > 2
    dead = load * clear**2 / where(continuous, 10_000, 8000)
    MDL = form.step("MDL", "Dead-load moment", dead, "kip-ft", ref=ref, key="slab_dead_moment_kip_ft")
    spacing = maximum(form["slab.top_spacing_in"], form["slab.bottom_spacing_in"])
    area = reinforced.remaining(bar_area(form["slab.bar"]) * 12 / spacing, form["slab.bar_loss_percent"])
    As = form.step("As", "Sound steel in the strip", area, "in²", ref=ref, key="slab_steel_area_in2")
    loss = maximum(form["slab.top_loss_in"], form["midspan_top_loss_in"], form["end_top_loss_in"])
    d = form.step("d", "Sound depth to steel", form["slab.depth_to_steel_in"] - loss, "in", ref=ref)
    Mn = standard.usable_moment(form, As, fy, fc, 12, d, None, blame="slab.bar", key="slab_moment_strength_kip_ft")
    Ma = standard.available_for_live_load(form, "Ma", standard.PHI_FLEXURE, Mn, MDL, "kip-ft", ref)
    continuity = form.step("k", "Continuity factor", where(continuous, 0.8, 1), ref=ref)
    live = florida.deck_live_moment(clear, rating.live.heaviest_wheel(), continuity) * hand.impact_factor(form, clear)
    operating = form.step("RFs", "Operating factor", Ma / live, ref=ref)
    words = "The deck slab rates under 1. Today a sound deck is rated only on request, as it is with a rating method."
    form.note(operating < 1, words)
    form.say(
        "The deck slab is rated under one axle. Close axles add up to half as much again, which a rating "
        "method allows for."
    )
    rating.add_by_load_factors("slab_moment", "Slab moment", operating, "Deck slab", None, ref, DECK)
    return operating


def _longitudinal_steel(form: Form) -> tuple[Term, Term]:
    form.section("Main steel", form["bars.bar"].rows)
    built = form.step("A", "Steel in the layer, as built", form["bars.count"] * bar_area(form["bars.bar"]), "in²")
    sound = form.step("A'", "Sound steel in the layer", reinforced.remaining(built, form["bars.loss_percent"]), "in²")
    As = form.step("As", "Sound steel", total(sound), "in²", ref="FL 6.3.5", key="steel_area_in2")
    y = form["bars.height_in"]
    # Losing an upper layer lowers the centroid. That is given no credit, so corrosion cannot raise a rating.
    as_built = total(built * y) / total(built)
    height = guard(As > 0, maximum(as_built, total(sound * y) / As), as_built)
    depth = form["depth_in"] - form.step("ys", "Height of the steel", height, "in")
    return As, form.step("d", "Depth to steel", depth, "in", ref="FL 6.3.1", key="depth_to_steel_in")


def _rate_beam_moment(rating: hand.HandRating, beam: reinforced.Member, fy: Term) -> Named:
    form, ref = rating.form, "FL 6.3.5"
    form.section("Beam moment")
    web, loss = form["web_width_in"], form["midspan_top_loss_in"]
    d = form.step("dm", "Sound depth to steel", beam.depth - loss, "in", ref=ref)
    t = form.step("tf", "Sound flange thickness", form["slab.thickness_in"] - loss, "in", ref=ref)
    flange = standard.Flange(standard.effective_flange_width(form, form["span_ft"], form["beam_spacing_ft"], web, t), t)
    Mn = standard.usable_moment(
        form, beam.steel, fy, beam.fc, web, d, flange, blame="bars", key="moment_strength_kip_ft"
    )
    return reinforced.rate_moment(rating, "beam_moment", "Beam moment", beam, Mn, ref)


def _stirrup_shear(form: Form, fc: Term, fy: Term, d: Term) -> Term:
    s, per_foot = form["stirrup_spacing_in"], form["stirrup_area_in2_per_ft"]
    ask_stirrups(form, blank(s))
    legs = form["stirrup_legs"] * bar_area(form["stirrup_bar"])
    built = guard(blank(s), guard(blank(per_foot), 0, per_foot), legs)
    sound = reinforced.remaining(built, form["stirrup_loss_percent"])
    Av = form.step("Av", "Sound stirrup area", sound, "in²", ref="FL 6.3.6")
    web, angle = form["web_width_in"], form["stirrup_angle_deg"]
    carried = standard.stirrup_shear(form, Av, fy, fc, web, d, guard(blank(s), 12, s), angle, ~blank(s))
    return form.step("Vs", "Shear carried by stirrups", carried, "kip", ref="FL 6.3.6", key="stirrup_shear_kip")
