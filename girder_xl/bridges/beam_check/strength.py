"""The beam's moment strength, and the mild steel that it needs."""

import numpy as np

from girder_xl.bridges.beam_check.beam import Section
from girder_xl.bridges.beam_check.forces import Forces
from girder_xl.bridges.beam_check.inputs import BeamCheck
from girder_xl.bridges.beam_check.loads import Loads
from girder_xl.bridges.beam_check.stresses import ON_BEAM, Stresses
from girder_xl.calc.form import Form, stated
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, guard, maximum, minimum
from girder_xl.codes import beam_codes
from girder_xl.codes import standard_prestress as provisions
from girder_xl.codes.beam_codes import Code
from girder_xl.materials.prestressed.strand import Flexure, low_relaxation
from girder_xl.mechanics.compression import CRUSHING_STRAIN
from girder_xl.mechanics.roots import crossing
from girder_xl.mechanics.simple_span import Array

_MOST_MILD_STEEL = 0.04  # of the section


@record
class Face:
    """Bending one way, with the tension at the bottom (+1) or at the top (-1)."""

    sign: int
    depth: Term
    modulus: Term
    bare_modulus: Term
    precompression: Term
    demand: Term
    cracking: Term
    required: Term
    strength: Term
    mild_steel: Term


def _bar_stress(form: Form, flexure: Flexure, steel: Forces, As: Term, fy: Term, dp: Term, ds: Term) -> Term:
    """In ksi. Bars close to the neutral axis do not yield."""
    block = flexure.layers.block_depth((steel.area * flexure.fpu + As * fy).value)
    a = stated(form, "a1", "Stress block, at most", block, "in", "with all the steel at its full strength")
    c = form.step("c", "Neutral axis, at most", minimum(a / flexure.beta, 0.36 * maximum(dp, ds) / 0.85), "in")
    elastic = form["bar_modulus_ksi"] * CRUSHING_STRAIN * (ds - c) / c
    return form.step("fs", "Stress in the bars", maximum(minimum(fy, elastic), 0), "ksi")


def _strength(form: Form, job: BeamCheck, section: Section, steel: Forces, sign: int, dp: Term, As: Term) -> Term:
    fc = form["deck.fc_psi" if job.deck and sign > 0 else "fc_psi"]
    layers = section.layers if sign > 0 else section.layers.turned_over
    gamma = provisions.strand_type_factor(low_relaxation(form))
    if job.fpy_ksi:
        gamma = maximum(gamma, beam_codes.strand_factor_by_yield(steel.fpy / form["fpu_ksi"]))
    flexure = Flexure(form, layers, fc, form["fpu_ksi"], gamma)
    ds = section.H - form["mild_steel_cover_in"]
    mild = As * _bar_stress(form, flexure, steel, As, section.materials.fy / 1000, dp, ds) if np.any(As.value) else None
    fsu = flexure.strand_stress(steel.area, dp, mild)
    if steel.bonded is not None:
        D, lb = form["strand_diameter_in"], steel.bonded
        # The inverse of the code's development length, (f*su − 2·fse/3)·D.
        developed = minimum(fsu, 3 * lb / D, lb / D + 2 * steel.effective / 3)
        fsu = form.step("fps", "That stress, as far as bond allows", developed, "ksi")
    if mild is None:
        return flexure.strength(steel.area * fsu, fsu, dp).moment
    force = steel.area * fsu + mild
    depth = guard(force > 0, (steel.area * fsu * dp + mild * ds) / force, dp)
    return flexure.strength(force, fsu, form.step("d", "Depth to all the steel", depth, "in")).moment


def face(
    form: Form, job: BeamCheck, code: Code, section: Section, loads: Loads, steel: Forces, stress: Stresses, sign: int
) -> Face:
    def on_face(effect: Term) -> Term:
        return effect if sign > 0 else -effect

    form.section(f"Moment strength, {'sagging' if sign > 0 else 'hogging'}", loads.names)
    bare, whole, H = stress.bare, stress.whole, section.H
    Mu, Nu = on_face(loads.total("moment", factored=True)), loads.total("axial", factored=True)
    if Nu.value.any():
        Mu = Mu + maximum(Nu, 0) * (H - whole.y if sign > 0 else whole.y) / 12
    Mu = form.step("Mu", "Factored moment", Mu, "kip-ft")
    dp = form.step("dp", "Depth to the strands", H - steel.height if sign > 0 else steel.height, "in")
    reach, whole_reach = (each.y if sign > 0 else abs(section.h - each.y) for each in (bare, whole))
    Z = form.step("Z", "Section modulus", bare.I / reach, "in³")
    Zc = form.step("Zc", "The same, for later loads", whole.I / whole_reach, "in³")
    axial = steel.final - loads.total("axial") if Nu.value.any() else steel.final
    bending = on_face(steel.final * stress.eccentricity / Z)
    fpe = form.step("fpe", "Compression from prestress", 1000 * (axial / bare.A + bending), "psi")
    noncomposite = on_face(loads.total("moment", ON_BEAM))
    Mcr = provisions.cracking_moment(form, form["fc_psi"], fpe, noncomposite, Z, Zc, section.materials.rupture)
    required = maximum(Mu, code.minimum_strength(Mcr, Mu), 0)
    required = form.step("Mr", "Strength required", required, "kip-ft", ref=code.minimum_steel_ref)
    phi = code.phi_flexure[job.prestressing != "pretensioned"]
    nominal = _strength(form, job, section, steel, sign, dp, form["mild_steel_in2"])
    Mn = form.step("φMn", "Moment strength", phi * nominal, "kip-ft")

    def surplus(area: Array) -> Array:
        tried = _strength(Form(job), job, section, steel, sign, dp, Term(area, "constant"))
        return np.asarray(phi * tried.value - required.value)

    area = crossing(surplus, 0 * required.value, _MOST_MILD_STEEL * float(section.whole.A), 1e-8)
    area = np.where(surplus(area) < -1e-5 * required.value, np.nan, area)
    As = stated(form, "As,req", "Mild steel needed", area, "in²", "solved so that φMn = Mr")
    return Face(sign, dp, Zc, Z, fpe, Mu, Mcr, required, Mn, As)
