"""The shear that the web's concrete carries, and the most that the web can take."""

import numpy as np

from girder_xl.bridges.beam_check.beam import Section
from girder_xl.bridges.beam_check.forces import Forces
from girder_xl.bridges.beam_check.inputs import CASES, BeamCheck
from girder_xl.bridges.beam_check.loads import Loads, Positions
from girder_xl.bridges.beam_check.stations import inward_of
from girder_xl.bridges.beam_check.strength import Face
from girder_xl.bridges.beam_check.stresses import ON_BEAM, Stresses
from girder_xl.calc.form import Form, stated
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, guard, maximum, minimum, phrase, solved, where
from girder_xl.codes import standard_prestress as provisions
from girder_xl.codes.beam_codes import Code
from girder_xl.mechanics.simple_span import Array
from girder_xl.mechanics.tendon import Path

_BESIDE_FT = 1e-7


@record
class Web:
    width: Term
    depth: Term
    factored: Term
    demand: Term  # the factored shear, or more where the code asks it of a lightly reinforced beam
    concrete: Term  # with φ
    most: Term
    checked: Term  # the codes let the section at h/2 stand for those nearer the support


@record
class _Concrete:
    fc: Term
    width: Term
    depth: Term
    Vcw: Term


def _rise(path: Path, x: Array) -> Array:
    """The path's slope up toward the nearer support. At a harp point or midspan, the less helpful side counts."""
    sides = (np.clip(x + shift, 0, path.length) for shift in (-_BESIDE_FT, _BESIDE_FT))
    return np.asarray(np.min([np.sign(side - path.length / 2) * path.slope(side) for side in sides], axis=0).round(7))


def _web_cracking(
    form: Form, section: Section, loads: Loads, steel: Forces, stress: Stresses, path: Path, width: Term, d: Term
) -> Term:
    slope = stated(form, "tan α", "Slope toward the support", _rise(path, loads.x.value))
    Vp = form.step("Vp", "Upward part of the prestress", steel.final * slope, "kip")
    level = minimum(stress.whole.y, stated(form, "Y", "Top of the web", section.beam.web_top, "in"))
    moment = loads.total("moment", ON_BEAM) - steel.final * stress.eccentricity / 12
    compression = -stress.bare.stress(loads.total("axial") - steel.final, moment, level)
    fpc = form.step("fpc", "Compression at the centroid", compression, "psi")
    return provisions.web_shear(form, section.materials.shear_fc, fpc, width, d, Vp)


def _flexure_cracking(form: Form, job: BeamCheck, loads: Loads, side: Face, concrete: _Concrete) -> Term:
    """Vci, or Vcw where nothing bends the beam. With no deck, all but the beam's own weight counts as applied load."""
    dead = ON_BEAM if job.deck else ("beam", "prestress", "secondary")
    applied = [case for case in CASES if case not in dead]
    Md, Ma = loads.total("moment", dead), loads.total("moment", applied, factored=True)
    fd = form.step("fd", "Dead-load stress", 12_000 * (Md if side.sign > 0 else -Md) / side.bare_modulus, "psi")
    Mcr = provisions.shear_cracking_moment(form, concrete.fc, side.precompression, fd, side.modulus)
    Vi = form.step("Vi", "Factored applied shear", abs(loads.total("shear", applied, factored=True)), "kip")
    Mmax = form.step("Mmax", "Factored applied moment", abs(Ma), "kip-ft")
    Vd = loads.total("shear", dead)
    Vd = guard(Vd * loads.total("shear", factored=True) < 0, -abs(Vd), abs(Vd))
    Vci = provisions.flexure_shear(form, concrete.fc, concrete.width, concrete.depth, Vd, Vi, Mmax, Mcr)
    return where(phrase(Mmax > 0, "bent by applied load"), Vci, concrete.Vcw)


def _under_vehicles(
    form: Form, job: BeamCheck, phi: float, loads: Loads, positions: Positions, side: Face, concrete: _Concrete
) -> Term:
    """Vci for the vehicle and position that leave the most shear to the stirrups."""
    every = loads.with_live(Term(positions.shear, "constant"), Term(positions.moment, "constant"))
    live = loads.cases["live"]
    strength = phi * _flexure_cracking(Form(job), job, every, side, concrete)
    for_stirrups = live.factor * Term(positions.carried, "constant") - strength
    worst = for_stirrups.value.argmax(axis=1, keepdims=True)
    shear, moment, carried = (
        np.take_along_axis(each, worst, axis=1) for each in (positions.shear, positions.moment, positions.carried)
    )
    named = solved(moment, "moment", lambda row, _: (positions.names[worst[row, 0]], ""))
    M = form.step("MLp", "Live moment, for Vci", named, "kip-ft")
    V = stated(form, "VLp", "Live shear with it", shear, "kip")
    Vci = _flexure_cracking(form, job, loads.with_live(V, M), side, concrete)
    # Vc is set against the greatest shear of all, which may be another vehicle's or another position's.
    own = stated(form, "VLc", "Live shear that this Vci must carry", carried, "kip")
    spare = form.step("ΔV", "Factored shear beyond that", live.factor * (live.shear - own), "kip")
    return guard(spare > 1e-9, Vci + spare / phi, Vci)


def _demand(form: Form, code: Code, faces: list[Face], Vu: Term) -> Term:
    """ACI lets a beam be weaker than 1.2·Mcr only if its shear strength is doubled too."""
    for side in faces:
        peak = int(side.demand.value.argmax())
        waived = 0 < max(side.required.at(peak), side.strength.at(peak)) < 1.2 * side.cracking.at(peak) * (1 - 1e-6)
        if waived and side.demand.at(peak) > 0 and code.waiver_shear > 1:
            form.say(
                "The moment strength is under 1.2·Mcr. ACI allows that only with twice the factored moment and "
                "twice the factored shear, so both are required (18.8.3, unconfirmed)."
            )
            return form.step("Vr", "Shear strength required", code.waiver_shear * Vu, "kip", ref=code.minimum_steel_ref)
    return Vu


def web(
    form: Form,
    job: BeamCheck,
    code: Code,
    section: Section,
    loads: Loads,
    steel: Forces,
    stress: Stresses,
    path: Path,
    faces: list[Face],
) -> Web:
    form.section("Shear", loads.names)
    phi, positive_moment = code.phi_shear, phrase(loads.total("moment", factored=True) >= 0, "sagging")
    width = stated(form, "b'", "Web width", section.beam.web, "in")
    depth = where(positive_moment, faces[0].depth, faces[-1].depth) if faces[1:] else faces[0].depth
    d = form.step("dv", "Depth for shear", maximum(depth, 0.8 * section.H), "in")
    Vu = form.step("Vu", "Factored shear", abs(loads.total("shear", factored=True)), "kip")
    Vcw = _web_cracking(form, section, loads, steel, stress, path, width, d)
    concrete = _Concrete(section.materials.shear_fc, width, d, Vcw)
    if loads.positions:
        Vci = _under_vehicles(form, job, phi, loads, loads.positions, faces[0], concrete)
    else:
        each = [_flexure_cracking(form, job, loads, side, concrete) for side in faces]
        Vci = where(positive_moment, *each) if each[1:] else each[0]
    Vc = form.step("φVc", "Shear strength of the concrete", phi * minimum(Vci, Vcw), "kip")
    stirrups = provisions.stirrup_limit(form, form["fc_psi"], width, d)
    most = form.step("φVmax", "Most shear, with any stirrups", Vc + phi * stirrups, "kip")
    return Web(width, d, Vu, _demand(form, code, faces, Vu), Vc, most, inward_of(job, loads.x, float(section.H) / 24))
