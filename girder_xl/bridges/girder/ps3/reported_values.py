"""What is reported beside the rating: camber, deflection, operating tension, end blocks and the parapet overhang."""

import numpy as np

from girder_xl.bridges.girder.properties import effective_width, with_deck
from girder_xl.bridges.girder.ps3.analysis import Analysis
from girder_xl.bridges.girder.ps3.distribution import fascia_wheels
from girder_xl.calc.form import Form, stated
from girder_xl.calc.terms import Term, constant, maximum, minimum, sqrt
from girder_xl.codes import penndot
from girder_xl.codes.mbe import OPERATING
from girder_xl.materials.prestressed.strand import fiber_stresses
from girder_xl.mechanics.extremes import midspan_deflection
from girder_xl.mechanics.roots import crossing
from girder_xl.mechanics.simple_span import Array

_ASSUMED_CURB_FT = 2
_WIDEST_OVERHANG_FT = 15


def camber(girder: Analysis) -> None:
    form, section, steel, ref = girder.rating.form, girder.section, girder.steel, "PS3 3.13"
    form.section("Camber at midspan, upward")
    L, basic, M = form["span_ft"], section.basic, girder.midspan
    integral = steel.built.camber_moment(float(L), float(basic.yb))
    words = "over half the span, for all strands"
    moment = stated(form, "Σ∫e·x", "Moment of the strands' eccentricity", integral, "in·ft²", words)
    lift = 144 * steel.strand.area * steel.strand.initial * moment / (section.Eci * basic.I)
    full = form.step("Δp", "From the initial force", lift, "in", ref=ref)

    def sag(symbol: str, label: str, moment: Term, stiffness: Term, key: str) -> Term:
        return form.step(symbol, label, 5 * 1728 * moment * L**2 / (48 * stiffness), "in", ref=ref, key=key)

    own = sag("Δ2", "Deflection from the beam", M.girder, section.Eci * basic.I, "girder_deflection_in")
    B1 = sag("B1", "Deflection from what is placed on it", M.placed, section.Ec * basic.I, "placed_deflection_in")
    composite_EI = section.Ec * section.composite.I
    B2 = sag("B2", "Deflection from later loads", M.composite, composite_EI, "composite_deflection_in")
    usual, cautious = penndot.CAMBER_LOSSES_PERCENT
    loss, Cr = form.default("camber_loss_percent", usual, ref="PS3 5.6"), form["creep_factor"]
    net = (1 - loss / 100) * full - own
    initial = form.step("Δ3", "Camber at release", net, "in", ref=ref, key="release_camber_in")
    final = form.step("C", "Final camber", initial * Cr - B1 - B2, "in", ref=ref, key="final_camber_in")
    if girder.job.camber_loss_percent is None:
        low = ((1 - constant(cautious) / 100) * full - own) * Cr - B1 - B2
        final = form.step("C15", "Final camber, to check for sag", low, "in", ref=ref, key="least_camber_in")
    form.note(final < 0, "The beam may sag: its estimated final camber is {} in.", final)


def live_deflections(girder: Analysis) -> Array | None:
    """At midspan, with impact, in inches. None if the deflection distribution is unknown."""
    if girder.distribution.deflection is None:
        return None
    section, span = girder.section, girder.job.span_ft
    scale = 1728 * girder.distribution.deflection * girder.live.moment_impact / (section.Ec * section.composite.I)
    return np.array([float(scale) * midspan_deflection(span, vehicle.forms) for vehicle in girder.rating.vehicles])


def operating_tension(girder: Analysis) -> None:
    """The stress at midspan under the operating moment, as if the beam did not crack."""
    form, moments, middle, ref = girder.rating.form, girder.moments, girder.at.middle, "PS3 3.9"
    form.section("Theoretical tension at the operating rating", girder.at.names)
    allowed = minimum(moments.strength.moment / form["dead_load_factor"], moments.at_strand_stress[OPERATING])
    MOR = form.step("MOR", "Moment at the operating rating", allowed, "kip-ft", ref=ref)
    live = 12_000 * (MOR - girder.dead_moment.total) / girder.section.composite.Zb
    stress = form.step("fb,OR", "Bottom stress under it", girder.stress.bottom.permanent + live, "psi", ref=ref)
    ratio = form.step("kOR", "That stress over √f'c", stress / sqrt(form["fc_psi"]), ref=ref)
    form.record(middle, operating_tension_psi=stress, operating_tension_ratio=ratio)


def end_blocks(girder: Analysis) -> None:
    """A box's solid ends at release, with every strand acting: whole, and within the paving notch."""
    form, section, steel = girder.rating.form, girder.section, girder.steel
    form.section("End block at release, before debonding")
    b = stated(form, "b", "Width of the solid end", section.beam.shape.width(1e-6), "in")
    centroid = np.average(steel.built.end_height, weights=steel.built.count)
    y = stated(form, "yn", "Strand centroid at the bearing", centroid, "in")
    notch_in = penndot.paving_notch_in(section.kind, bool(girder.job.deck), section.beam.shape.depth)
    h, notch = section.basic.depth, stated(form, "dpn", "Paving notch", notch_in, "in", ref="PS3 3.9")
    tops = []
    for name, words, depth in (("end_block", "beyond the notch", h), ("notch", "in the notch", h - notch)):
        Z = b * depth**2 / 6
        top, bottom = fiber_stresses(steel.initial_force, depth / 2 - y, None, b * depth, Z, Z)
        tops.append(form.step("ft", f"Top, {words}", top, "psi", ref="PS3 3.9", key=f"{name}_top_psi"))
        form.step("fb", f"Bottom, {words}", bottom, "psi", ref="PS3 3.9", key=f"{name}_bottom_psi")
    cracks = section.penndot & (maximum(*tops) > 3 * sqrt(section.fci))
    form.note(cracks, "Tension in the end block passes 3√f'ci at release, so PennDOT requires crack control debonding.")


def parapet_overhang(girder: Analysis) -> None:
    """The overhang at which a fascia beam like this one has the same bottom stress at midspan."""
    form, section, M = girder.rating.form, girder.section, girder.midspan
    L, S, basic, n = form["span_ft"], form["beam_spacing_ft"], section.basic, section.composite.n
    assert n is not None
    lane = (
        (girder.live.moment / girder.distribution.moment).value[girder.at.middle, girder.live.ordinary].max(initial=0)
    )

    def fascia(page: Form, overhang: Term, lane: Term) -> Term:
        page.section("Parapet overhang: a fascia beam with a 2 ft curb")
        width = page.step("be", "Effective width", effective_width(page, basic, overhang), "in")
        whole = with_deck(page, basic, width, n)
        lever = fascia_wheels(page, overhang - _ASSUMED_CURB_FT, form["gage_ft"], girder.distribution.passing)
        wheels = page.step("DFe", "Lever rule", lever, "wheels")
        more_deck = girder.loads.deck_psf * (overhang - S / 2) * L**2 / 8000
        first = page.step("M1e", "Moment on the beam alone", M.noncomposite + more_deck, "kip-ft")
        return 12_000 * (first / basic.Zb + (M.composite + 0.5 * wheels * lane) / whole.Zb)

    form.section("Parapet overhang")
    one_lane = stated(form, "ML", "Worst lane's midspan moment, with impact", lane, "kip-ft")
    later = M.composite + girder.distribution.usual_moment * one_lane
    stress = 12_000 * (M.noncomposite / basic.Zb + later / section.composite.Zb)
    own = form.step("fb", "Bottom stress from all loads on this beam", stress, "psi")
    scratch = Form(girder.job)
    found = crossing(
        lambda x: fascia(scratch, constant(x), one_lane).value - own.value, 0.01, _WIDEST_OVERHANG_FT, 1e-7
    )
    words = "solved so that fbe = fb"
    overhang = stated(form, "δ", "Greatest overhang", found, "ft", words, key="parapet_overhang_ft", ref="PS3 3.12")
    # The fascia beam's section must not replace this beam's in the values or the notes.
    page = Form(girder.job)
    form.show(page.step("fbe", "Its bottom stress", fascia(page, overhang, one_lane), "psi", ref="PS3 3.12"))
    form.sections += page.sections
