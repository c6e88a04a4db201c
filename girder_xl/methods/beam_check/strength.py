"""The beam's moment and shear strength, and the mild steel and stirrups that it needs."""

from dataclasses import dataclass

import numpy as np

from girder_xl.calc.form import Form
from girder_xl.calc.terms import Term, guard, maximum, minimum, phrase, where
from girder_xl.codes import standard_prestress as provisions
from girder_xl.codes.beam_codes import Code
from girder_xl.codes.standard import MAX_STIRRUP_FY_PSI
from girder_xl.mechanics.roots import crossing
from girder_xl.mechanics.simple_span import Array
from girder_xl.mechanics.tendon import Path
from girder_xl.methods.beam_check.beam import Section
from girder_xl.methods.beam_check.forces import Forces
from girder_xl.methods.beam_check.inputs import CASES, BeamCheck
from girder_xl.methods.beam_check.loads import Loads
from girder_xl.methods.beam_check.stresses import ON_BEAM, Stresses
from girder_xl.methods.prestressed import Flexure, low_relaxation, stated

_MOST_MILD_STEEL = 0.04  # of the section


@dataclass(frozen=True)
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


def _strength(form: Form, job: BeamCheck, section: Section, steel: Forces, sign: int, dp: Term, As: Term) -> Term:
    fc = form["deck.fc_psi" if job.deck and sign > 0 else "fc_psi"]
    layers = section.layers if sign > 0 else section.layers.turned_over
    flexure = Flexure(form, layers, fc, form["fpu_ksi"], provisions.strand_type_factor(low_relaxation(form)))
    mild = As * form["fy_psi"] / 1000 if np.any(As.value) else None
    fsu = flexure.strand_stress(steel.area, dp, mild)
    if steel.bonded is not None:
        D, lb = form["strand_diameter_in"], steel.bonded
        # The inverse of the code's development length, (f*su − 2·fse/3)·D.
        fsu = form.step(
            "fps",
            "That stress, as far as bond allows",
            minimum(fsu, 3 * lb / D, lb / D + 2 * steel.effective / 3),
            "ksi",
        )
    if mild is None:
        return flexure.strength(steel.area * fsu, fsu, dp).moment
    force, ds = steel.area * fsu + mild, section.H - form["mild_steel_cover_in"]
    d = form.step(
        "d", "Depth to all the steel", guard(force > 0, (steel.area * fsu * dp + mild * ds) / force, dp), "in"
    )
    return flexure.strength(force, fsu, d).moment


def face(
    form: Form, job: BeamCheck, code: Code, section: Section, loads: Loads, steel: Forces, stress: Stresses, sign: int
) -> Face:
    form.section(f"Moment strength, {'sagging' if sign > 0 else 'hogging'}", loads.names)
    bare, whole, H = stress.bare, stress.whole, section.H
    Mu, Nu = loads.total("moment", factored=True), loads.total("axial", factored=True)
    Mu = Mu if sign > 0 else -Mu
    if Nu.value.any():
        Mu = Mu + maximum(Nu, 0) * (H - whole.y if sign > 0 else whole.y) / 12
    Mu = form.step("Mu", "Factored moment", Mu, "kip-ft")
    dp = form.step("dp", "Depth to the strands", H - steel.height if sign > 0 else steel.height, "in")
    reach, whole_reach = (each.y if sign > 0 else abs(section.h - each.y) for each in (bare, whole))
    Z, Zc = (
        form.step("Z", "Section modulus", bare.I / reach, "in³"),
        form.step("Zc", "The same, for later loads", whole.I / whole_reach, "in³"),
    )
    bending, axial = (
        steel.final * stress.eccentricity / Z,
        steel.final - loads.total("axial") if Nu.value.any() else steel.final,
    )
    fpe = form.step(
        "fpe", "Compression from prestress", 1000 * (axial / bare.A + (bending if sign > 0 else -bending)), "psi"
    )
    alone = loads.total("moment", ON_BEAM)
    Mcr = provisions.cracking_moment(form, form["fc_psi"], fpe, alone if sign > 0 else -alone, Z, Zc)
    need = form.step(
        "Mr", "Strength required", maximum(Mu, minimum(1.2 * Mcr, 4 * Mu / 3), 0), "kip-ft", ref="Std. Spec. 9.18.2"
    )
    phi = code.phi_flexure[job.prestressing != "pretensioned"]
    Mn = form.step(
        "φMn", "Moment strength", phi * _strength(form, job, section, steel, sign, dp, form["mild_steel_in2"]), "kip-ft"
    )

    def surplus(area: Array) -> Array:
        return np.asarray(
            phi * _strength(Form(job), job, section, steel, sign, dp, Term(area, "constant")).value - need.value
        )

    area = crossing(surplus, 0 * need.value, _MOST_MILD_STEEL * float(section.whole.A), 1e-8)
    area = np.where(surplus(area) < -1e-5 * need.value, np.nan, area)
    As = stated(form, "As,req", "Mild steel needed", area, "in²", "solved so that φMn = Mr")
    return Face(sign, dp, Zc, Z, fpe, Mu, Mcr, need, Mn, As)


@dataclass(frozen=True)
class Shear:
    factored: Term
    concrete: Term  # with φ
    most: Term
    stirrups: Term


def _concrete_shear(form: Form, job: BeamCheck, loads: Loads, side: Face, web: Term, d: Term, Vcw: Term) -> Term:
    """The lesser of Vci and Vcw. With no deck, all but the beam's own weight counts as applied load."""
    dead = ON_BEAM if job.deck else ("beam", "prestress", "secondary")
    applied = [case for case in CASES if case not in dead]
    Md, Ma = loads.total("moment", dead), loads.total("moment", applied, factored=True)
    fd = form.step("fd", "Dead-load stress", 12_000 * (Md if side.sign > 0 else -Md) / side.bare_modulus, "psi")
    Mcr = provisions.shear_cracking_moment(form, form["fc_psi"], side.precompression, fd, side.modulus)
    Vi = form.step("Vi", "Factored applied shear", abs(loads.total("shear_with_moment", applied, factored=True)), "kip")
    Mmax = form.step("Mmax", "Factored applied moment", abs(Ma), "kip-ft")
    Vci = provisions.flexure_shear(form, form["fc_psi"], web, d, abs(loads.total("shear", dead)), Vi, Mmax, Mcr)
    return where(phrase(Mmax > 0, "bent by applied load"), minimum(Vci, Vcw), Vcw)


def shear(
    form: Form,
    job: BeamCheck,
    code: Code,
    section: Section,
    loads: Loads,
    steel: Forces,
    stress: Stresses,
    path: Path,
    faces: list[Face],
) -> Shear:
    form.section("Shear", loads.names)
    fc, phi, x, bare = form["fc_psi"], code.phi_shear, loads.x.value, stress.bare
    sagging = phrase(faces[0].demand >= 0, "sagging")
    web = stated(form, "b'", "Web width", section.beam.web, "in")
    depth = where(sagging, faces[0].depth, faces[-1].depth) if faces[1:] else faces[0].depth
    d = form.step("dv", "Depth for shear", maximum(depth, 0.8 * section.H), "in")
    rise = np.where(x < path.length / 2, -path.slope(x), path.slope(x - 1e-9)) * (x != path.length / 2)
    Vp = form.step(
        "Vp",
        "Upward part of the prestress",
        steel.final * stated(form, "tan α", "Slope toward the support", rise),
        "kip",
    )
    level = minimum(stress.whole.y, stated(form, "Y", "Top of the web", section.beam.web_top, "in"))
    moment = loads.total("moment", ON_BEAM) - steel.final * stress.eccentricity / 12
    fpc = form.step(
        "fpc", "Compression at the centroid", -bare.stress(loads.total("axial") - steel.final, moment, level), "psi"
    )
    Vcw = provisions.web_shear(form, fc, fpc, web, d, Vp)
    each = [_concrete_shear(form, job, loads, side, web, d, Vcw) for side in faces]
    Vc = form.step(
        "φVc", "Shear strength of the concrete", phi * (where(sagging, *each) if each[1:] else each[0]), "kip"
    )
    Vu = form.step("Vu", "Factored shear", abs(loads.total("shear", factored=True)), "kip")
    fy = minimum(form["fy_psi"], MAX_STIRRUP_FY_PSI)
    needed = maximum(1000 * (Vu - Vc) / (phi * fy * d), 50 * web / fy)
    stirrups = form.step("Av/s", "Stirrups needed", needed, "in²/in", ref="Std. Spec. 9.20.3")
    form.show(stirrups, at=(int(stirrups.value.argmax()), 0))
    most = form.step(
        "φVmax", "Most shear, with any stirrups", Vc + phi * provisions.stirrup_limit(form, fc, web, d), "kip"
    )
    return Shear(Vu, Vc, most, stirrups)
