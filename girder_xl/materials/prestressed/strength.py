"""A pretensioned member's moment strength and stresses along it, by LFR and by LRFR."""

import numpy as np

from girder_xl.calc.form import Form, stated
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, by_mask, constant, guard, maximum, minimum, phrase, solved, sqrt, where
from girder_xl.codes import factors, lrfd, mbe, standard
from girder_xl.codes import standard_prestress as code
from girder_xl.materials.cracked import CrackedShape
from girder_xl.materials.prestressed.section import Body, Pretensioned, Tendons, acting
from girder_xl.materials.prestressed.strand import Flexure
from girder_xl.mechanics.roots import crossing
from girder_xl.mechanics.simple_span import Array

_TRANSFER_DIAMETERS = {mbe.LFR: 50, mbe.LRFR: 60}
_DEBONDED_FACTOR = 2


def critical_distance(form: Form, method: str, bearing_in: Term, depth: Term) -> Term:
    """In feet, from a bearing's center to the first section that is rated."""
    share, ref = (0.72, "LRFD 5.7.3.2") if method == mbe.LRFR else (0.5, "PS3 3.10")
    return form.step("xv", "Bearing to the first section", (bearing_in / 2 + share * depth) / 12, "ft", ref=ref)


def allowable_tension(method: str, tensile_fc: Term, severe: Term) -> tuple[Term, str]:
    """In psi, with its source."""
    if method == mbe.LRFR:
        return 1000 * lrfd.service_tension(tensile_fc / 1000, severe), "LRFD 5.9.2.3.2b"
    return where(severe, 3, 6) * sqrt(tensile_fc), "MBE 6B.5.3.3"


def usual_development_factor(method: str, depth: Term) -> tuple[Term, str]:
    return (where(depth > 24, 1.6, 1), "LRFD 5.9.4.3") if method == mbe.LRFR else (constant(1), "PS3 3.6")


class _LrfdFlexure:
    """Article 5.6.3. Once the stress block leaves the top rectangle, it follows the real outline."""

    def __init__(self, form: Form, body: Body, tendons: Tendons) -> None:
        self.form, self.body, self.fpu = form, body, tendons.fpu
        self.b = stated(form, "b", "Width at the top", body.layers.top_width[0], "in")
        self.beta = standard.stress_block_factor(form, body.top_fc, "LRFD 5.6.2.2")
        self.k = form.step("k", "Strand type factor", where(tendons.low_relaxation, 0.28, 0.38), ref="LRFD 5.6.3.1.1")

    def strand_stress(self, As: Term, d: Term, other: Term | None = None) -> Term:
        """In ksi. `other` is mild steel's force."""
        layers, full, ref = self.body.layers, As * self.fpu, "LRFD 5.6.3.1.1"
        pull = full if other is None else full + other
        depth = pull / (0.85 * self.body.top_fc * self.beta * self.b / 1000 + self.k * full / d)
        flanged = phrase(self.beta * depth > layers.uniform_depth, "flanged")
        if np.any(flanged.value):
            beta, drop, deepest = float(self.beta), (self.k * full / d).value, d.value / float(self.k)
            root = crossing(lambda c: layers.block(beta * c)[0] - pull.value + drop * c, 0 * d.value, deepest, 1e-7)
            words = "depth at which 0.85·f'c over the outline balances the steel"
            depth = where(flanged, solved(root[()], "neutral axis", lambda *_: (words, ""), As, d), depth)
        c = self.form.step("c", "Depth to the neutral axis", depth, "in", ref=ref)
        fps = self.fpu * maximum(1 - self.k * c / d, 0)
        return self.form.step("fps", "Strand stress at strength", fps, "ksi", ref=ref)


@record
class Bond:
    """By section and group of strands."""

    transfer: Term  # ft
    bonded_length: Term  # for development
    debonded_length: Term
    full: Term  # the stress at strength, with every strand developed
    transferred: Array  # the share of the prestress
    developed: Array  # the stress that bond can hold


def _bond(form: Form, method: str, member: Pretensioned, flexure: Flexure | _LrfdFlexure) -> Bond:
    tendons, strands = member.tendons, member.tendons.strands
    ref = "LRFD 5.9.4.3" if method == mbe.LRFR else "PS3 3.6"
    count = stated(form, "Ns", "Sound strands", strands.count.sum())
    height = stated(form, "ys", "Their centroid at midspan", np.average(strands.height, weights=strands.count), "in")
    d = form.step("dm", "Their depth", member.body.depth - height, "in")
    full = flexure.strand_stress(count * tendons.area, d)
    transfer = form.step("Lt", "Transfer length", _TRANSFER_DIAMETERS[method] * tendons.diameter / 12, "ft", ref=ref)

    def development_length(symbol: str, label: str, factor: Term) -> Term:
        length = code.development_length(factor, full, tendons.effective, tendons.diameter)
        return form.step(symbol, label, length, "ft", ref=ref)

    bonded = development_length("LD", "Development length", tendons.development_factor)
    debonded = development_length("Ld", "The same, if debonded", constant(_DEBONDED_FACTOR))
    lengths = float(bonded), float(debonded)
    developed = strands.developed(member.near, float(transfer), lengths, float(tendons.effective), float(full))
    return Bond(transfer, bonded, debonded, full, strands.transferred(member.near, float(transfer)), developed)


class Strength:
    """By section. Stresses are in psi with tension positive, and moments in kip-ft."""

    def __init__(self, form: Form, method: str, member: Pretensioned) -> None:
        self.form, self.member = form, member
        body, tendons = member.body, member.tendons
        form.section("Development of the strands")
        if method == mbe.LRFR:
            flexure: Flexure | _LrfdFlexure = _LrfdFlexure(form, body, tendons)
        else:
            gamma = code.strand_type_factor(tendons.low_relaxation)
            flexure = Flexure(form, body.layers, body.top_fc, tendons.fpu, gamma)
        self.bond = _bond(form, method, member, flexure)
        self._prestress()
        form.section("Moment strength", member.rows)
        shares = self.bond.developed / float(self.bond.full)
        partly = guard(by_mask(shares.min(axis=1, keepdims=True) < 1), self.bond.bonded_length, 0)
        count, height = acting(form, "d", "developed", tendons.strands, member.near, shares, partly)
        self.area = form.step("Aps", "Their area", count * tendons.area, "in²")
        self.depth = form.step("dp", "Their depth", body.depth - height, "in")
        bars = member.bars
        self.bar_force = form.step("Ts", "Force in the bars", bars.area * bars.fy, "kip") if bars else None
        self.stress = minimum(flexure.strand_stress(self.area, self.depth, self.bar_force), self.bond.full)
        self.tension, self.steel_depth = self.with_bars("s", self.area * self.stress, self.depth)
        heights = np.where(tendons.strands.count > 0, tendons.strands.heights(member.near), np.inf)
        lowest = heights.min(axis=1, keepdims=True)
        self.extreme = stated(form, "dt", "Depth to the lowest strand", body.layers.depth - lowest, "in")
        if isinstance(flexure, Flexure):
            self._by_load_factors(flexure)
        else:
            self._by_resistance_factors(flexure)

    def with_bars(self, tag: str, force: Term, depth: Term) -> tuple[Term, Term]:
        """From the force and depth of some strands, those of the strands and the bars together."""
        if self.member.bars is None or self.bar_force is None:
            return force, depth
        both, bar_depth = force + self.bar_force, self.member.body.depth - self.member.bars.height
        mean = guard(self.bar_force > 0, (force * depth + self.bar_force * bar_depth) / both, depth)
        return both, self.form.step(f"d{tag}", "Depth to the force in strands and bars", mean, "in")

    def _prestress(self) -> None:
        form, member, basic = self.form, self.member, self.member.body.basic
        form.section("Prestress at the sections", member.rows)
        tendons, bond = member.tendons, self.bond
        partly = guard(by_mask(bond.transferred.min(axis=1, keepdims=True) < 1), bond.transfer, 0)
        count, height = acting(form, "e", "transferred", tendons.strands, member.near, bond.transferred, partly)
        self.force = form.step("Pe", "Effective force", count * tendons.area * tendons.effective, "kip")
        self.eccentricity = form.step("e", "Its eccentricity", basic.yb - height, "in")
        at_soffit = 1000 * (self.force / basic.A + self.force * self.eccentricity / basic.Zb)
        self.precompression = form.step("fpe", "Compression from it at the soffit", at_soffit, "psi")
        slopes = np.sin(np.arctan(tendons.strands.slopes(member.near)))
        sloped = (tendons.strands.count * bond.transferred * slopes).sum(axis=1, keepdims=True)
        sines = stated(form, "Σsin", "Slope of the strands", sloped, "", "Σ(strands·share·sin(slope))")
        self.lift = form.step("Vp", "Its upward part", sines * tendons.area * tendons.effective, "kip")

    def _by_load_factors(self, flexure: Flexure) -> None:
        form = self.form
        found = flexure.strength(self.tension, self.stress, self.steel_depth)
        form.note(found.over_reinforced, "The section is over-reinforced, so the concrete limits its moment strength.")
        self.phi = factors.PHI_FLEXURE.on(form, constant(1), ref="MBE 6B.5.3.3")
        self.moment = form.step("φMn", "Moment strength", self.phi * found.moment, "kip-ft")
        self.cracking = self.first_crack()

    def _by_resistance_factors(self, flexure: _LrfdFlexure) -> None:
        form, body, ref = self.form, self.member.body, "LRFD 5.6.3.2.2"
        T = form.step("T", "Force in the steel", self.tension, "kip")
        words = "depth at which 0.85·f'c over the outline equals the steel's force"
        a = stated(form, "a", "Depth of stress block", body.layers.block_depth(T.value), "in", words, inputs=[T])
        _, centroid = body.layers.block(a.value)
        self.block = stated(form, "yC", "Depth of its force", centroid, "in", "centroid of the block", inputs=[a])
        Mn = form.step("Mn", "Nominal moment", maximum(T * (self.steel_depth - self.block), 0) / 12, "kip-ft", ref=ref)
        phi = guard(a > 0, lrfd.resistance_factor(form, a / flexure.beta, self.extreme, 1), 1)
        self.phi = factors.PHI_FLEXURE.on(form, phi, ref="LRFD 5.5.4.2")
        self.moment = form.step("Mr", "Moment strength", self.phi * Mn, "kip-ft")
        whole = lrfd.cracking_moment(body.tensile_fc / 1000, self.precompression / 1000, body.composite.Zb, gamma_3=1)
        cracking = whole - self.member.noncomposite * (body.composite.Zb / body.basic.Zb - 1)
        self.cracking = form.step("Mcr", "Cracking moment", cracking, "kip-ft", ref="LRFD 5.6.3.3")

    def first_crack(self) -> Term:
        body, Md, fpe = self.member.body, self.member.noncomposite, self.precompression
        return code.cracking_moment(self.form, body.fc, fpe, Md, body.basic.Zb, body.composite.Zb, body.rupture)

    def near_yield(self) -> Term:
        """The moment that takes the lowest strand to the limit for a permit. Only cracking adds to its stress."""
        form, body, tendons = self.form, self.member.body, self.member.tendons
        decked = body.layers.depth > float(body.basic.depth) + 1e-6
        thickness = body.layers.uniform_depth if decked else float(body.basic.depth) - body.web_top
        top = maximum(float(body.layers.top_width[0]) * sqrt(body.top_fc / body.fc), body.web)
        shape = CrackedShape(body.web, (form.step("btr", "Transformed flange", top, "in"), thickness))
        n = form.step("np", "Modular ratio, strand", tendons.modulus / body.modulus)
        steel = [(n * self.area, self.depth)]
        axis = shape.neutral_axis(form, steel)
        spare = mbe.PERMIT_STEEL_SHARE * tendons.yield_stress - tendons.effective
        moment = self.first_crack() + spare * shape.inertia(form, steel, axis) / (12 * n * (self.extreme - axis))
        return form.step("M0.9", "Moment at 90% of yield", moment, "kip-ft", ref="MBE 6A.5.4.2.2b")
