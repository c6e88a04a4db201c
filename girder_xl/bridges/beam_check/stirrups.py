"""The stirrups that are needed and those provided: in the web, and as the ties of a deck."""

from collections.abc import Iterator

import numpy as np

from girder_xl.bridges.beam_check.beam import Section
from girder_xl.bridges.beam_check.inputs import BeamCheck
from girder_xl.bridges.beam_check.loads import Loads
from girder_xl.bridges.beam_check.shear import Web
from girder_xl.bridges.beam_check.stations import CLOSE_FT
from girder_xl.calc.form import Form, stated
from girder_xl.calc.terms import Term, constant, maximum, minimum, phrase, where
from girder_xl.codes.beam_codes import LEAST_STEEL_PSI, WIDEST_STIRRUPS_IN, Code
from girder_xl.codes.standard import CRACK_CAN_MISS
from girder_xl.codes.standard_prestress import UNTIED_SHEAR_PSI
from girder_xl.rating.inputs.job import refuse_unordered_zones
from girder_xl.rating.procedure.limits import Limit, worst


def needed(form: Form, job: BeamCheck, code: Code, section: Section, loads: Loads, web: Web) -> Term:
    fy = section.materials.stirrup_fy
    for_strength = 1000 * (web.demand - web.concrete) / (code.phi_shear * fy * web.depth)
    area = maximum(for_strength, LEAST_STEEL_PSI * web.width / fy)
    area = form.step("Av/s", "Stirrups needed", area, "in²/in", ref="Std. Spec. 9.20.3")
    row = int(np.where(web.checked.value, area.value, 0).round(9).argmax())
    form.record(row, most_stirrups_in2_per_in=area)
    if not job.stirrups:
        words = "No stirrups were entered. The check assumes those needed: up to {} in²/in, at {} ft."
        form.note(area > 0, words, constant(area.at(row)), constant(loads.x.at(row)))
    return area


def _provided(form: Form, job: BeamCheck, section: Section, loads: Loads) -> tuple[Term, Term]:
    """The area and spacing at each section. Where zones meet, or share the first h/2, the weakest counts."""
    refuse_unordered_zones(form, "stirrups.from_ft")
    past = "it is past midspan. Zones are measured from each end"
    form.refuse(form["stirrups.from_ft"] > form["span_ft"] / 2, "stirrups.from_ft", past)
    form.stop_if_refused()
    starts, areas, spacings = (form[f"stirrups.{key}"].value.ravel() for key in ("from_ft", "area_in2", "spacing_in"))
    near = np.minimum(loads.x.value, job.span_ft - loads.x.value)
    reach = np.where(near <= float(section.H) / 24 + CLOSE_FT, 0, near - CLOSE_FT)
    touching = (starts <= near + CLOSE_FT) & (np.append(starts[1:], np.inf) >= reach)
    zone = np.where(touching, areas / spacings, np.inf).argmin(axis=1, keepdims=True)
    Av = stated(form, "Av", "Stirrup area", areas[zone], "in²", ref="Input")
    return Av, stated(form, "s", "Stirrup spacing", spacings[zone], "in", ref="Input")


def _shear_strength(form: Form, code: Code, section: Section, web: Web, Av: Term, s: Term) -> Term:
    fy = section.materials.stirrup_fy
    form.caveat((s > section.H) & (Av > 0), CRACK_CAN_MISS)
    widest = minimum(0.75 * section.H, WIDEST_STIRRUPS_IN)
    sparse = (s > widest) | (Av * fy < LEAST_STEEL_PSI * web.width * s)
    form.note(
        sparse & (web.demand > web.concrete / 2),
        "Some stirrups are lighter than the code's least, 50·b'·s/fy, or more than {} in apart.",
        widest,
    )
    Vs = form.step("Vs", "Shear carried by stirrups", Av * fy * web.depth / (1000 * s), "kip")
    return form.step("φVn", "Shear strength", minimum(web.concrete + code.phi_shear * Vs, web.most), "kip")


def _horizontal_shear(
    form: Form, job: BeamCheck, code: Code, section: Section, web: Web, ties: Term, spacing: Term | None
) -> tuple[Term, Term]:
    """The stress between the deck and the beam, and what is allowed. `ties` is in in²/in."""
    assert job.deck is not None
    ref, fy = "Std. Spec. 9.20.4", section.materials.stirrup_fy
    bv = stated(form, "bv", "Width in contact with the deck", section.beam.top_width, "in")
    stress = 1000 * web.factored / (code.phi_shear * bv * web.depth)
    stress = form.step("vh", "Horizontal shear, over φ", stress, "psi", ref=ref)
    allowed, needs_ties = constant(UNTIED_SHEAR_PSI), web.checked & (stress > UNTIED_SHEAR_PSI)
    if job.deck.ties and spacing is None:
        clamping = form.step("ρfy", "Ties, at yield", maximum(ties * fy / bv, LEAST_STEEL_PSI), "psi")
        allowed = code.tied_shear(clamping, section.materials.joint_factor)
        words = "The deck needs ties, and they are assumed: at least {} in²/in. With none, 80 psi is allowed."
        form.caveat(needs_ties, words, LEAST_STEEL_PSI * bv / fy)
    elif job.deck.ties and spacing is not None:
        clamping = form.step("ρfy", "Ties, at yield", ties * fy / bv, "psi")
        enough = (clamping >= LEAST_STEEL_PSI) & (spacing <= minimum(4 * web.width, WIDEST_STIRRUPS_IN))
        tied = code.tied_shear(clamping, section.materials.joint_factor)
        allowed = where(phrase(enough, "tied by at least the least ties"), tied, allowed)
    allowed = form.step("vh,a", "Horizontal shear allowed", allowed, "psi", ref=ref)
    form.say("The horizontal shear limits are unconfirmed, and take the beam's top as clean and roughened.")
    form.caveat(
        web.checked & (stress > allowed),
        "The deck may slip on the beam, so composite action is in doubt. Every stress and strength here assumes it.",
    )
    return stress, allowed


def limits(
    form: Form, job: BeamCheck, code: Code, section: Section, loads: Loads, web: Web, needed: Term
) -> Iterator[Limit]:
    x, ties, spacing, checked = loads.x, needed, None, web.checked
    if job.stirrups:
        Av, spacing = _provided(form, job, section, loads)
        ties, strength = Av / spacing, _shear_strength(form, code, section, web, Av, spacing)
        yield from worst(form, x, "Shear, with the stirrups provided", web.demand, strength, "kip", where=checked)
    if job.deck:
        stress, allowed = _horizontal_shear(form, job, code, section, web, ties, spacing)
        yield from worst(form, x, "Horizontal shear", stress, allowed, "psi", where=checked)
