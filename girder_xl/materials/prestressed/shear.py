"""A pretensioned member's shear: by Vci and Vcw for LFR, and by the sectional method for LRFR."""

import numpy as np

from girder_xl.calc.form import Form, stated
from girder_xl.calc.questions import Answer
from girder_xl.calc.terms import Term, constant, guard, maximum, minimum
from girder_xl.codes import factors, lrfd_shear, standard
from girder_xl.codes import standard_prestress as code
from girder_xl.materials import sectional_shear
from girder_xl.materials.checks import SHEAR, Check, Demand, Level, Margin
from girder_xl.materials.prestressed.section import Pretensioned, acting
from girder_xl.materials.prestressed.strength import Strength
from girder_xl.materials.sectional_shear import Chord, ConcreteWeb
from girder_xl.mechanics.simple_span import Array

_FLATTEST_COT = 1.804  # at 29°
_LOCKED_IN = 0.7  # fpo, as a share of fpu


def _web_cracking(form: Form, member: Pretensioned, strength: Strength, d: Term) -> Term:
    body, basic, ref = member.body, member.body.basic, "PS3 3.10"
    level = form.step("ypc", "Level of fpc", minimum(body.composite.y, body.web_top), "in", ref=ref)
    bending = (12 * member.noncomposite - strength.force * strength.eccentricity) * (level - basic.yb) / basic.I
    fpc = form.step("fpc", "Compression at that level", 1000 * (strength.force / basic.A + bending), "psi", ref=ref)
    return code.web_shear(form, body.tensile_fc, fpc, body.web, d, strength.lift)


def by_load_factors(form: Form, demand: Demand, member: Pretensioned, strength: Strength) -> Check:
    body, (moment,), (shear,), (Md, Vd) = member.body, demand.moments, demand.shears, member.unfactored
    H = body.depth
    to_strands = H - body.basic.yb + strength.eccentricity
    d = form.step("dv", "Depth for shear", maximum(to_strands, 0.8 * H), "in", ref="PS3 3.10")
    Vcw = _web_cracking(form, member, strength, d)
    stirrups = member.stirrups.force_per_inch(minimum(member.stirrups.fy, standard.MAX_STIRRUP_FY_PSI)) * d
    member.stirrups.note_spacing(form, demand.sheared, H, 0.75 * H)
    most = code.stirrup_limit(form, body.fc, body.web, d)
    Vs = form.step("Vs", "Shear on the stirrups", minimum(stirrups, most), "kip")
    fd = form.step("fd", "Dead-load stress at the soffit", 12_000 * Md / body.basic.Zb, "psi")
    Mcr = code.shear_cracking_moment(form, body.tensile_fc, strength.precompression, fd, body.composite.Zb)
    with_moment, on_dead = demand.shear_with_moment(), factors.LFR_DEAD.on(form)
    phi = factors.PHI_SHEAR.on(form, constant(code.PHI_SHEAR), ref="MBE 6B.5.3.3")

    def cases(level: Level) -> list[Margin]:
        Vi = form.step("Vi", "Factored applied shear", on_dead * (shear.dead - Vd) + level.factored(with_moment), "kip")
        applied = on_dead * (moment.dead - Md) + level.factored(moment.live)
        Mmax = form.step("Mmax", "Factored applied moment", applied, "kip-ft")
        Vci = code.flexure_shear(form, body.tensile_fc, body.web, d, Vd, Vi, Mmax, Mcr)
        capacity = form.step("φVn", f"Shear strength, {level.name}", phi * (minimum(Vci, Vcw) + Vs), "kip")
        return [Margin("", capacity, shear.permanent, shear.live, level.live_factor, demand.sheared)]

    return Check(SHEAR, "Shear", "v", cases)


def _held_at_bearings(member: Pretensioned, strength: Strength, cot: float) -> Array:
    """What the strands in the lower half can hold, where a crack from the bearing's inside edge crosses them."""
    strands, tendons, bond = member.tendons.strands, member.tendons, strength.bond
    crossing = member.bearing_ft + cot * strands.end_height / 12
    lengths = float(bond.bonded_length), float(bond.debonded_length)
    stress = strands.developed(crossing, float(bond.transfer), lengths, float(tendons.effective), float(bond.full))
    if np.ndim(stress) == 2:  # strands that are cut: each end takes the least between it and its critical section
        left = np.arange(len(stress))[:, None] < len(stress) / 2
        beside = member.near <= member.critical_ft + 1e-6
        ends = (np.where(beside & side, stress, np.inf).min(axis=0) for side in (left, ~left))
        stress = np.where(left, *ends)
    lower = strands.count * (strands.end_height < member.body.layers.depth / 2)
    force = np.asarray((float(tendons.area) * lower * stress).sum(axis=-1))
    return force[..., None] if np.ndim(stress) == 2 else force


def _at_bearings(form: Form, member: Pretensioned, strength: Strength) -> tuple[Term, Term]:
    steep, flat = (_held_at_bearings(member, strength, cot) for cot in (1, _FLATTEST_COT))
    words = "Σ(area·stress developed) at a 45° crack from the bearing's edge"
    transfer = strength.bond.transfer
    held = stated(form, "Tb", "Strength of the strands at the bearing", steep, "kip", words, inputs=[transfer])
    if member.bars:
        both = held + member.bars.at_bearing * member.bars.fy
        held = form.step("Tb,s", "The same, with the bars", both, "kip", ref="LRFD 5.7.3.5")
    return held, stated(form, "ΔTb", "More, for each unit of cot θ over 1", (flat - steep) / (_FLATTEST_COT - 1), "kip")


def by_resistance_factors(form: Form, demand: Demand, member: Pretensioned, strength: Strength) -> Check:
    body, tendons, bond, H = member.body, member.tendons, strength.bond, member.body.depth
    lower = tendons.strands.heights(member.near) < float(H) / 2
    shares = lower * bond.developed / float(bond.full)
    count, height = acting(form, "v", "developed in the lower half", tendons.strands, member.near, shares)
    area = form.step("Apv", "Their area", count * tendons.area, "in²")
    tension, de = strength.with_bars("e,s", area * strength.stress, form.step("de", "Their depth", H - height, "in"))
    stiffness = tendons.modulus * area
    if member.bars:
        stiffness = stiffness + lrfd_shear.BAR_MODULUS_KSI * member.bars.area
    least_dv = maximum(0.9 * de, 0.72 * H)
    dv = form.step("dv", "Depth for shear", maximum(de - strength.block, least_dv), "in", ref="LRFD 5.7.2.8")
    transferred = (tendons.strands.count * lower * bond.transferred).sum(axis=1, keepdims=True)
    No = stated(form, "No", "Strands there, so far as transferred", transferred)
    Tp = form.step("Tp", "Strength of the steel in that half", tension, "kip")
    Fo = form.step("Fo", "Locked-in force", _LOCKED_IN * tendons.fpu * tendons.area * No, "kip", ref="LRFD 5.7.3.4.2")
    chord = Chord(dv, least_dv, Tp, stiffness, strength.phi, locked=Fo)
    held, gain = _at_bearings(form, member, strength)
    web = ConcreteWeb(
        body.tensile_fc / 1000,
        body.web,
        [chord],
        held,
        member.stirrups,
        lift=strength.lift,
        bearing_gain=gain,
        checks_longitudinal=member.checks_longitudinal,
    )
    return sectional_shear.check(form, demand, web)


def ask_composite(form: Form, when: Term) -> None:
    """For a deck whose horizontal shear is past its limit."""
    ask = "Horizontal shear is past its limit for the ties entered. Look for slip or cracks between deck and beam."
    composite, slipped = Answer(True, "a deck that acts with the beams"), Answer(False, "a deck that has slipped")
    form.ask("deck.composite", ask, composite, worse=[slipped], when=when)


def check_interface(form: Form, demand: Demand, member: Pretensioned, strength: Strength) -> None:
    """Std. Spec. 9.20.4, at the operating level, whatever the method."""
    if member.tied is None:
        return
    (shear,), body = demand.shears, member.body
    factored = standard.LOAD_FACTOR * (shear.dead - member.unfactored[1] + shear.live)
    stress = 1000 * factored / (code.PHI_SHEAR * body.basic.top_width * maximum(strength.depth, 0.8 * body.depth))
    most = guard(member.tied, code.TIED_SHEAR_PSI, code.UNTIED_SHEAR_PSI)
    slips = demand.sheared & (stress > most)
    form.note(slips, "Horizontal shear between beam and deck is past its limit for the ties entered.")
    ask_composite(form, slips)
