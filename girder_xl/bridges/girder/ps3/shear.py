"""Shear strength along the girder: by Vci and Vcw, or by the 1979 interim."""

import numpy as np

from girder_xl.bridges.girder import stirrups
from girder_xl.bridges.girder.dead_load import Effects
from girder_xl.bridges.girder.inputs import Girder
from girder_xl.bridges.girder.prestress import Prestress
from girder_xl.bridges.girder.properties import Properties
from girder_xl.bridges.girder.ps3.stations import Live, LoadEffects, Stations
from girder_xl.bridges.girder.ps3.stresses import Stresses
from girder_xl.calc.form import Form, stated
from girder_xl.calc.records import record
from girder_xl.calc.terms import OnValues, Term, constant, guard, maximum, minimum, sqrt, where
from girder_xl.codes import penndot
from girder_xl.codes import standard_prestress as code
from girder_xl.materials.prestressed.section import acting
from girder_xl.materials.stirrups import Stirrups
from girder_xl.mechanics.simple_span import Array

REF = "PS3 3.10"
_TRANSFER_DIAMETERS = 50


@record
class Shears:
    web: Term
    depth: Term
    vertical_prestress: Term
    flexure_cracking: Term
    web_cracking: Term
    concrete: Term  # by Vci and Vcw, whichever method rates
    stirrup_limit: Term
    stirrups: Term
    strength: Term  # with φ, by the chosen method
    live: Term  # what that strength is to carry
    factored: Term
    rated: Term
    area: Term
    spacing: Term
    widest: Term


def _web_cracking(
    form: Form, section: Properties, steel: Prestress, at: Stations, dead: Effects, web: Term, d: Term
) -> tuple[Term, Term]:
    basic, near, strands = section.basic, at.near.value, steel.sound
    shares = strands.transferred(near, _TRANSFER_DIAMETERS * float(steel.strand.diameter) / 12)
    N, y = acting(form, "r", "transferred", strands, near, shares)
    per_strand = steel.strand.area * steel.effective
    P = form.step("Pr", "Their force", N * per_strand, "kip", ref=REF)
    sloped = (strands.count * shares * np.sin(np.arctan(strands.slopes(near)))).sum(axis=1, keepdims=True)
    slope = stated(form, "Σsin", "Slope of the strands", sloped, "", "Σ(strands·share·sin(slope))")
    Vp = form.step("Vp", "Its upward part", slope * per_strand, "kip", ref=REF)
    junction = stated(form, "Y", "Top of the web", section.beam.web_top, "in")
    level = form.step("ypc", "Level of fpc", minimum(section.composite.y, junction), "in", ref=REF)
    bending = (12 * dead.noncomposite - P * (basic.yb - y)) * (level - basic.yb) / basic.I
    fpc = form.step("fpc", "Compression at that level", 1000 * (P / basic.A + bending), "psi", ref=REF)
    return code.web_shear(form, section.tensile_fc, fpc, web, d, Vp), Vp


@record
class _FlexureCracking:
    """All of Vci that does not depend on where the truck stands."""

    fc: Term
    web: Term
    d: Term
    dead_shear: Term
    applied_shear: Term  # factored, from later dead load
    applied_moment: Term
    Mcr: Term
    live_factor: Term

    def with_live(self, form: Form, shear: Term, moment: Term) -> Term:
        Vi = form.step("Vi", "Factored applied shear", self.applied_shear + self.live_factor * shear, "kip", ref=REF)
        applied = self.applied_moment + self.live_factor * moment
        Mmax = form.step("Mmax", "Factored applied moment", applied, "kip-ft", ref=REF)
        return code.flexure_shear(form, self.fc, self.web, self.d, self.dead_shear, Vi, Mmax, self.Mcr)


def _flexure_cracking(
    form: Form, job: Girder, section: Properties, effects: LoadEffects, fpe: Term, web: Term, d: Term
) -> _FlexureCracking:
    """With no composite deck, all but the beam's own weight counts as applied load."""
    M, V = effects.dead_moment, effects.dead_shear
    if job.composite_deck:
        Md, Vd, Ma, Va = M.noncomposite, V.noncomposite, M.composite, V.composite
    else:
        Md, Vd, Ma, Va = M.girder, V.girder, M.placed + M.composite, V.placed + V.composite
    DLF, fc = form["dead_load_factor"], section.tensile_fc
    fd = form.step("fd", "Dead-load stress at the soffit", 12_000 * Md / section.basic.Zb, "psi", ref=REF)
    Mcr = code.shear_cracking_moment(form, fc, fpe, fd, section.composite.Zb)
    return _FlexureCracking(fc, web, d, Vd, DLF * Va, DLF * Ma, Mcr, effects.live.factor)


@OnValues
def _in_lowest_position(effects: Array, factors: Array, shears: Array) -> Array:
    lowest = np.where(np.isnan(factors), -shears, factors).argmin(axis=0)  # at a bearing there is no Vci
    return np.asarray(np.take_along_axis(effects, lowest[None], axis=0)[0])


def _worst_position(form: Form, live: Live, cracking: _FlexureCracking, Vcw: Term, rest: Term) -> tuple[Term, Term]:
    """The shear and moment of the truck position that rates lowest. `rest` is φ·Vs less the factored dead shear."""
    shears, moments = live.positions()
    concrete = minimum(cracking.with_live(Form(form.job), shears, moments), Vcw)
    factors = guard(shears > 0, (code.PHI_SHEAR * concrete + rest) / shears, np.inf)
    words = "with the truck where this section's shear rates lowest"
    V, M = (_in_lowest_position(each, factors, shears) for each in (shears, moments))
    shear = stated(form, "VLLc", "Live-load shear, with impact", V, "kip", words)
    return shear, stated(form, "MLLc", "The moment with it", M, "kip-ft", words)


def _interim(form: Form, section: Properties, web: Term, d: Term) -> tuple[Term, Term]:
    """By the 1979 interim: the lever arm, and the shear that the concrete carries."""
    j = form.step("j", "Lever arm ratio", constant(code.INTERIM_LEVER_RATIO), ref="PS3 3.1")
    carried = code.interim_concrete_shear(form["fc_psi"], web, j, d)
    if section.tensile_fc is not form["fc_psi"]:
        carried = carried * sqrt(section.tensile_fc / form["fc_psi"])
    form.warn("By the 1979 interim, shear is rated between the quarter points only. The ends are not checked.")
    return j * d, form.step("Vc79", "Shear carried by concrete", carried, "kip", ref=REF)


def shears(
    form: Form, job: Girder, section: Properties, steel: Prestress, fy: Term, effects: LoadEffects, stress: Stresses
) -> Shears:
    at, live = effects.at, effects.live
    form.section("Shear strength", at.names)
    fc, H, standard = form["fc_psi"], section.composite.depth, job.shear_method == "standard"
    web = form.override("shear_width_in", stated(form, "b'", "Web width", section.beam.web, "in"))
    to_strands = form.step("dp", "Depth to the strands", H - section.basic.yb + stress.eccentricity, "in")
    d = form.step("dv", "Depth for shear", maximum(to_strands, 0.8 * H), "in", ref=REF)
    Vcw, Vp = _web_cracking(form, section, steel, at, effects.dead_moment, web, d)
    Av, s = _stirrups_at(form, job, at)
    Stirrups(Av, s, fy, per_foot=not job.stirrups).note_spacing(form, at.rated, H, 0.75 * H)
    most = code.stirrup_limit(form, fc, web, d)
    if standard:
        carried = minimum(code.stirrup_force(Av, fy, d, s), most)
    else:
        arm, interim_concrete = _interim(form, section, web, to_strands)
        carried = 2 * code.stirrup_force(Av, fy, arm, s)
    Vs = form.step("Vs", "Shear carried by stirrups", carried, "kip", ref="PS3 3.10.2")

    cracking = _flexure_cracking(form, job, section, effects, stress.precompression, web, d)
    permanent = form["dead_load_factor"] * effects.dead_shear.total
    if standard and job.concurrent_shear:
        demand, moment = _worst_position(form, live, cracking, Vcw, code.PHI_SHEAR * Vs - permanent)
        Vci = cracking.with_live(form, demand, moment)
    else:
        demand, Vci = live.shear, cracking.with_live(form, live.shear_with_moment, live.moment)
    Vc = form.step("Vc", "Shear carried by concrete", guard(at.rated, minimum(Vci, Vcw), Vcw), "kip", ref=REF)
    if standard:
        strength, rated = code.PHI_SHEAR * (Vc + Vs), at.rated
    else:
        phi = form.step("φ", "Strength factor for shear", where(section.penndot, 1, code.PHI_SHEAR), ref="PS3 3.10.2")
        strength, rated = phi * (interim_concrete + Vs + Vp), at.near >= job.span_ft / 4 - 1e-9
    phiVn = form.step("φVn", "Shear strength", strength, "kip", ref="PS3 3.10.2")
    Vu = form.step("Vu", "Factored shear", permanent + live.factor * demand, "kip")
    for_stirrups = Vu - code.PHI_SHEAR * Vc
    widest = penndot.widest_stirrups(form, Av, fy, fc, web, d, section.basic.depth, for_stirrups, section.penndot)
    return Shears(web, d, Vp, Vci, Vcw, Vc, most, Vs, phiVn, demand, Vu, rated, Av, s, widest)


def _stirrups_at(form: Form, job: Girder, at: Stations) -> tuple[Term, Term]:
    """The area and spacing at each station. Where two zones meet, the weaker counts."""
    (starts, areas, spacings), near = np.array(stirrups.zones_entered(job) or [(0, 0, 1)], dtype=float).T, at.near.value
    before, after = (np.maximum(np.searchsorted(starts, near + shift, side="right") - 1, 0) for shift in (-1e-9, 1e-9))
    zone = np.where((areas / spacings)[before] < (areas / spacings)[after], before, after)
    Av = stated(form, "Av", "Stirrup area", areas[zone], "in²")
    return Av, stated(form, "s", "Stirrup spacing", spacings[zone], "in")
