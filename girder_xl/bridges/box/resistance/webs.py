"""Each girder's web and the longitudinal steel that works with it, for shear by LRFD 5.7.3."""

from collections.abc import Sequence
from dataclasses import fields, replace

import numpy as np

from girder_xl.bridges.box.geometry.structure import Structure
from girder_xl.bridges.box.resistance.shear_search import Girders
from girder_xl.bridges.box.resistance.strength import GIRDERS, SENSES, Reinforced
from girder_xl.calc.form import Form, stated
from girder_xl.calc.terms import Term, guard, maximum
from girder_xl.codes import lrfd
from girder_xl.codes.lrfd_shear import BAR_MODULUS_KSI, NO_BEARING, Web
from girder_xl.mechanics.simple_span import Array

Webs = list[list[Web]]  # by face in tension, and by kind of girder
_BOTTOM = 0  # of the faces
_AT_MID_DEPTH_IN = 0.001  # a tendon that is crossing it helps neither half


def _tendons(form: Form, bridge: Reinforced, face: int, by_lever: bool) -> Term:
    at, strength, N = bridge.sides[face].flange, bridge.strengths[face], form["girder_count"]
    elsewhere = maximum(at.dp - strength.flexure.c / 2, 0) / strength.dv * at.Aps / N if by_lever else 0
    counted = guard(at.dp > form["depth_in"] / 2 + _AT_MID_DEPTH_IN, at.Aps / N, elsewhere)
    return form.step("Ap1", "One girder's tendons that help this face", counted, "in²", ref="LRFD 5.7.3.5")


def _at_bearings(form: Form, bridge: Reinforced, face: int, tension: Term) -> Term:
    """The bottom steel at each abutment answers for the shear at the section nearest it (5.7.3.5-2)."""
    found = np.full(tension.value.shape, NO_BEARING)
    if face == _BOTTOM:
        found[np.flatnonzero(bridge.box.sheared.value)[[0, -1]]] = tension.value[[0, -1]]
    return stated(form, "Tb", "Strength of that steel at the bearing", found, "kip", "T1, at the abutment")


def webs(form: Form, bridge: Reinforced, *, by_lever: bool = False) -> Webs:
    """As terms. Vp is against positive shear."""
    box, has, N, Ep, found = bridge.box, bridge.has, form["girder_count"], form["tendon.modulus_ksi"], []
    for face, (word, _, _) in enumerate(SENSES):
        form.section(f"One girder, {word}", box.names)
        at, strength = bridge.sides[face].flange, bridge.strengths[face]
        flexure, Aps = strength.flexure, _tendons(form, bridge, face, by_lever)
        locked = form.step("Fo", "Locked-in force", 0.7 * at.fpu * Aps, "kip", ref="LRFD B5.2")
        Act = bridge.sides[face].tension_area
        concrete = form.step("EAc", "Stiffness of the concrete there", box.Ec * Act / N, "kip")
        extra = stated(form, "Ase", "More bars in an exterior half bay", has.exterior_steel[face], "in²", ref="Input")
        interior = guard(extra > 0, strength.bars - 2 * extra, strength.bars) / N
        exterior, girders = guard(extra > 0, interior + extra, interior), []
        for kind, (name, bars) in enumerate(zip(GIRDERS, (interior, exterior), strict=True)):
            yielding = guard(flexure.As < strength.bars, bars * flexure.As / strength.bars, bars)
            As = form.step("As1", f"One girder's bars, {name}", yielding, "in²")
            stiffness = form.step("EA", "Stiffness of that steel", BAR_MODULUS_KSI * As + Ep * Aps, "kip")
            tension = form.step("T1", "Strength of that steel", Aps * flexure.fps + As * at.fy, "kip")
            bv = stated(form, "bv", f"Web width, {name}", has.web[kind], "in")
            area = stated(form, "Av/s", f"Stirrups, {name}", has.stirrups[kind], "in²/in")
            duct_factor = maximum(lrfd.duct_factor(box.ducts.diameter, bv), 0)
            ducts = form.step("λd", "Duct factor", duct_factor, ref="LRFD 5.7.3.3, ducts")
            steel = locked, stiffness, concrete, tension, flexure.phi, ducts * area * at.fy
            web = Web(box.fc, bv, strength.dv, bridge.shears.lift, *steel)
            light = area * at.fy < web.least_stirrups() - 1e-9
            girders.append(replace(web, light=light, bearing_tension=_at_bearings(form, bridge, face, tension)))
        found.append(girders)
    return found


def _side_by_side(box: Structure, terms: Sequence[Term]) -> Array:
    return np.hstack([np.broadcast_to(each.value, box.x.value.shape) for each in terms], dtype=float)


def as_arrays(bridge: Reinforced, by_face: Webs | None = None) -> Girders:
    """Unless the webs are given, they are by LRFD as written, and nothing is put on the form."""
    box, shape = bridge.box, (-1, len(SENSES), len(GIRDERS))
    flat = [web for pair in by_face or webs(Form(box.job), bridge) for web in pair]
    by_field = (_side_by_side(box, [getattr(web, each.name) for web in flat]) for each in fields(Web))
    return Girders(
        box.at.x,
        box.sheared.value[:, 0].astype(float),
        Web(*(each.reshape(shape) for each in by_field)),
        _side_by_side(box, [side.permanent for side in bridge.sides]) / box.job.girder_count,
        _side_by_side(box, bridge.shears.permanent),
        np.array([1, float(bridge.shears.skew)]),
    )
