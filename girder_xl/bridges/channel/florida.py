"""Prestressed channels with a cast-in-place deck: chapter 7 of the Florida Bridge Load Rating Manual."""

from girder_xl.bridges.channel import stresses
from girder_xl.bridges.channel.inputs import Channel, check_geometry, lightweight_factor
from girder_xl.bridges.channel.stresses import Prestress, Section
from girder_xl.calc.form import Form
from girder_xl.calc.result import Result
from girder_xl.calc.terms import Term, blank, guard, lookup, minimum, where
from girder_xl.catalog.steel import STIRRUP_AREAS
from girder_xl.codes import florida, standard, standard_prestress
from girder_xl.codes.mbe import INVENTORY, OPERATING
from girder_xl.rating.procedure.check_rating import CheckRating
from girder_xl.structure.florida import hand_method as hand
from girder_xl.structure.florida import reinforced
from girder_xl.structure.layout.dead_load import barrier_weight, wearing_surface

_STRAND_FACTOR = 0.5  # γ*/β1, as the manual's edition of the code has it


def rate(job: Channel) -> Result:
    rating = hand.HandRating(job)
    form = rating.form
    check_geometry(form)
    deck = form["deck_thickness_in"]
    form.caveat(deck <= 0, "With no deck, this holds for sound shear keys. A rating method can rate failed ones.")
    form.note((deck > 0) & blank(form["deck_fc_psi"]), "The deck's strength was not given, so 3,000 psi is used.")
    shape = stresses.section(form)
    steel = stresses.prestress(form)
    form.section("Stirrup steel")
    fy = reinforced.steel_yield(form, "stirrup_fy_psi")
    leg = form.default("stirrup_area_in2", _leg_area(form["stirrup_bar"]))
    form.stop_if_refused()
    load, M1, M2 = _dead_load(form, shape)
    table = stresses.stress_table(form, shape, steel, M1, M2)
    form.section("Distribution")
    lanes = standard.design_lanes(form, form["roadway_width_ft"])
    wheels = florida.channel_distribution(form, lanes, form["channel_count"], form["overall_width_ft"], form["span_ft"])
    DF = form.override("distribution_wheels", wheels, key="distribution_wheels")
    _rate_moment(rating, shape, steel, table, M1 + M2, DF)
    for region in ("outer", "middle"):
        _rate_shear(rating, region, shape, steel, load, DF, fy, leg)
    result = rating.finish()
    result.sources["stresses"] = lambda: stresses.stress_rows(table)
    result.details.append(stresses.STRESSES)
    return result


def _dead_load(form: Form, shape: Section) -> tuple[Term, Term, Term]:
    """The load per foot, and the moments on the channel alone and on the composite section."""
    form.section("Dead load on one channel")
    Wc, ref = form["channel_width_in"], "FL 7.3.3"
    concrete = (shape.area + Wc * form["deck_thickness_in"]) * florida.CONCRETE_PCF / 144
    w1 = form.step("w1", "Channel and deck", concrete, "plf", ref=ref, key="noncomposite_load_plf")
    barriers = form["barrier.count"] * barrier_weight(form, florida.CONCRETE_PCF)
    shared = (barriers + wearing_surface(form) * form["roadway_width_ft"]) / form["channel_count"]
    added = shared + form["other_dead_load_psf"] * Wc / 12
    w2 = form.step("w2", "On the composite section", added, "plf", ref=ref, key="composite_load_plf")
    load = form.step("w", "Dead load", w1 + w2, "plf", ref=ref, key="dead_load_plf")
    M1 = hand.dead_moment(form, w1, symbol="MDL1", key="noncomposite_moment_kip_ft")
    return load, M1, hand.dead_moment(form, w2, symbol="MDL2", key="composite_moment_kip_ft")


def _strand_stress(
    form: Form, shape: Section, steel: Prestress, count: Term, height: Term, ref: str
) -> tuple[Term, Term, Term]:
    """The strands' area, their depth, and their stress at strength."""
    As = form.step("A*s", "Strand area", count * form["strand_area_in2"], "in²", ref=ref)
    d = form.step("d", "Depth to strands", shape.height + shape.deck - height, "in", ref=ref)
    fsu = standard_prestress.strand_stress_at_strength(
        form, As, steel.fpu, form["fc_psi"], form["channel_width_in"], d, _STRAND_FACTOR, ref
    )
    return As, d, fsu


def _webs(form: Form) -> Term:
    """Two webs, each at its mean width."""
    return form["web_top_width_in"] + form["web_bottom_width_in"]


def _leg_area(size: Term) -> Term:
    return lookup(size, STIRRUP_AREAS, "area")


def _rate_moment(
    rating: hand.HandRating, shape: Section, steel: Prestress, table: stresses.StressTable, dead: Term, DF: Term
) -> None:
    form, ref = rating.form, "FL 7.3.5"
    form.section("Moment: strength, for the operating level")
    As, d, fsu = _strand_stress(form, shape, steel, steel.sound.count, steel.sound.height, ref)
    flange = standard.Flange(form["channel_width_in"], form["flange_thickness_in"] + shape.deck)
    strength = standard_prestress.flexural_strength(form, As, fsu, form["fc_psi"], _webs(form), flange, d, ref)
    form.values.update(strength_depth_in=d, strand_stress_psi=fsu, moment_strength_kip_ft=strength.moment)
    form.note(strength.over_reinforced, "The steel index is over 0.30, so the concrete limits the moment strength.")
    Ma = standard.available_for_live_load(form, "Ma", 1, strength.moment, dead, "kip-ft", ref)
    LLM, places = rating.live.greatest_moment()
    I = hand.impact_factor(form, form["span_ft"])
    ML = form.step("ML", "Live-load moment on a channel", 0.5 * DF * LLM * I, "kip-ft", ref=ref)
    operating = form.step("RFm", "Operating factor", Ma / ML, ref=ref)

    form.section("Moment: stress, for the inventory level")
    Mai = stresses.available_moment(form, shape, table)
    lesser = minimum(Mai / ML, standard.inventory_factor(operating))
    inventory = form.step("RFm,inv", "Inventory factor", lesser, ref=stresses.REF)
    by_level = {
        INVENTORY: CheckRating(inventory, "Channel", places),
        OPERATING: CheckRating(operating, "Channel", places),
    }
    rating.add("moment", "Moment", by_level)


def _rate_shear(
    rating: hand.HandRating, region: str, shape: Section, steel: Prestress, load: Term, DF: Term, fy: Term, leg: Term
) -> None:
    form, L, fc = rating.form, rating.form["span_ft"], rating.form["fc_psi"]
    parts, words, ref = (4, "outer quarters", "FL 7.3.6") if region == "outer" else (3, "middle third", "FL 7.3.7")
    form.section(f"Shear in the {words}")
    x = form.step("x", "Section for shear", L / parts, "ft", ref="FL 3.3")
    middle, ends = steel.built.height, steel.built_at_ends.height
    y = form.step("y", "Height of strands at x", middle + (ends - middle) * (1 - 2 * x / L), "in", ref=ref)
    As, d, fsu = _strand_stress(form, shape, steel, steel.built.count, y, ref)
    index = minimum(As * fsu / (form["channel_width_in"] * d * fc), 1)
    j = form.step("j", "Lever arm ratio", 1 - 0.6 * index, ref=ref, key=f"{region}_lever_ratio")
    Vc = florida.channel_concrete_shear(form, fc, _webs(form), j, d, f"{region}_concrete_shear_kip")
    light = lightweight_factor(form)
    Vc = guard(light < 1, form.step("Vc,l", "The same, if lightweight", light * Vc, "kip"), Vc)

    own = form["middle_stirrup_bar"]
    area = leg if region == "outer" else where(blank(own) | own.equals(form["stirrup_bar"]), leg, _leg_area(own))
    Av = form.step("Av", "Sound area of two legs", reinforced.remaining(2 * area, form["stirrup_loss_percent"]), "in²")
    s, reach = form[f"{region}_stirrup_spacing_in"], shape.height + form["deck_thickness_in"]
    form.caveat(s > reach, standard.CRACK_CAN_MISS)
    carried = standard_prestress.stirrup_force(Av, fy, j * d, s)
    Vs = form.step("Vs", "Shear carried by stirrups", carried, "kip", ref=ref, key=f"{region}_stirrup_shear_kip")

    VDL = hand.dead_shear(form, load, x, key=f"{region}_dead_shear_kip")
    Va = standard.available_for_live_load(form, "Va", florida.PHI_CHANNEL_SHEAR, Vc + Vs, VDL, "kip", ref)
    live = 0.5 * DF * rating.live.shear(x) * hand.impact_factor(form, L - x)
    operating = form.step(f"RFv{region[0]}", "Operating factor", Va / live, ref=ref)
    rating.add_by_load_factors(f"{region}_shear", f"{region.capitalize()} shear", operating, "Channel", x, ref)
