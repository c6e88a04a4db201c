"""The box's strength at each section, with given reinforcement."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from girder_xl.bridges.box.geometry.structure import Structure, all_webs
from girder_xl.bridges.box.inputs import Zone
from girder_xl.bridges.box.loads.dead import Dead
from girder_xl.bridges.box.loads.prestress import Prestress
from girder_xl.bridges.box.resistance.service import Fiber
from girder_xl.calc.form import Form, stated
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, maximum, where
from girder_xl.catalog.steel import BAR_AREAS
from girder_xl.codes import lrfd
from girder_xl.mechanics.simple_span import Array

# Positive and negative moment, by the face in tension (bottom, then top). The words also name table columns.
SENSES = (("sagging", "+", 1), ("hogging", "−", -1))
GIRDERS = ("interior", "exterior")


@record
class Provided:
    """By section. Where two zones meet, the lesser of each counts."""

    steel: list[Array]  # bottom and top
    stirrups: list[Array]  # Av/s, for each kind of girder
    spacing: list[Array]
    web: list[Array]
    exterior_steel: list[Array]  # more, in each exterior half bay: bottom and top

    def all_steel(self, face: int) -> Array:
        return self.steel[face] + 2 * self.exterior_steel[face]


def provided(box: Structure, zones: Sequence[Zone]) -> Provided:
    starts = [zone.from_ft for zone in zones]
    sides = [np.maximum(np.searchsorted(starts, box.x.value + shift) - 1, 0) for shift in (-1e-6, 1e-6)]

    def least(values: Sequence[float | None], usual: Any = 0) -> Array:
        each = np.array(values, dtype=float)
        return np.asarray(np.minimum(*(np.where(np.isnan(each[side]), usual, each[side]) for side in sides)))

    spacings = [zone.spacing_in for zone in zones], [zone.exterior_spacing_in or zone.spacing_in for zone in zones]
    stirrups = [least([2 * BAR_AREAS[zone.bar] / s for zone, s in zip(zones, each, strict=True)]) for each in spacings]
    widest = [-least([-s for s in each]) for each in spacings]
    steel = [least([zone.bottom_steel_in2 for zone in zones]), least([zone.top_steel_in2 for zone in zones])]
    web = least([zone.web_width_in for zone in zones], box.cross.web.value)
    exterior_web = least([zone.exterior_web_width_in for zone in zones], box.cross.exterior_web.value)
    exterior_bottom = least([zone.exterior_bottom_steel_in2 for zone in zones])
    exterior_top = least([zone.exterior_top_steel_in2 for zone in zones])
    return Provided(steel, stirrups, widest, [web, exterior_web], [exterior_bottom, exterior_top])


@record
class Bending:
    """Positive or negative moment, with every amount positive in that sense."""

    flange: lrfd.Flange
    permanent: Term  # factored, with the secondary moment
    cracking: Term
    tension_area: Term  # the concrete in the half that is in tension


def bendings(form: Form, box: Structure, steel: Prestress, dead: Dead, stresses: Sequence[Fiber]) -> list[Bending]:
    form.section("Flexure", box.names)
    cross, h, td, fpu = box.cross, form["depth_in"], form["deck_thickness_in"], form["tendon.fpu_ksi"]
    yield_ratio = where(form["tendon.low_relaxation"], 0.9, 0.85)
    k = form.step("k", "Strand type factor", 2 * (1.04 - yield_ratio), ref="LRFD 5.6.3.1.1")
    fy = form.step("fy", "Bar yield strength", form["fy_psi"] / 1000, "ksi")
    webs = form.step("bw", "All the webs", all_webs(form, box.job, cross.web, cross.exterior_web), "in")
    secondary = form.step("Ms", "Secondary moment", steel.force * steel.final.secondary, "kip-ft")
    slabs = [(12 * form["width_ft"], td), (form["soffit_width_in"], cross.soffit)]
    found = []
    for n, (word, mark, sign) in enumerate(SENSES):
        (b, t), (other_b, other_t) = slabs[n], slabs[1 - n]
        to_tendons, to_fiber = (h - steel.height, cross.yb) if sign > 0 else (steel.height, h - cross.yb)
        dp = form.step(f"dp{mark}", f"Depth to the tendons, {word}", to_tendons, "in")
        ds = form.step(f"ds{mark}", f"Depth to the bars, {word}", h - other_t / 2, "in")
        flange = lrfd.Flange(box.fc, b, t, webs, steel.Aps, fpu, k, dp, fy, ds, t / 2)
        permanent = dead.factored(form, sign) + secondary if sign > 0 else dead.factored(form, sign) - secondary
        cracking = lrfd.cracking_moment(box.fc, -stresses[n].prestress / 1000, cross.I / to_fiber, gamma_3=1)
        MD = form.step(f"MD{mark}", f"Factored permanent moment, {word}", permanent, "kip-ft")
        Mcr = form.step(f"Mcr{mark}", f"Cracking moment, {word}", maximum(cracking, 0), "kip-ft", ref="LRFD 5.6.3.3")
        found.append(Bending(flange, MD, Mcr, tension_area=other_b * other_t + webs * (h / 2 - other_t)))
    return found


@record
class Capacity:
    """For bending one way."""

    flexure: lrfd.Flexure
    moment: Term
    dv: Term
    bars: Term  # all that are entered, whether or not they yield


@record
class Shears:
    """On one interior girder, in each sense: factored permanent shear, and the help from the tendons."""

    permanent: list[Term]
    lift: Term
    skew: Term  # on the exterior girder


def shears(form: Form, box: Structure, steel: Prestress, dead: Dead) -> Shears:
    form.section("Permanent shear on one girder", box.names)
    N = form["girder_count"]
    secondary = form.step("Vs,p", "Secondary shear", steel.force * steel.final.secondary_shear, "kip")
    most, least = dead.factored(form, 1) + secondary, dead.factored(form, -1) - secondary
    positive = form.step("VD+", "Factored permanent shear, +", most / N, "kip")
    negative = form.step("VD−", "Factored permanent shear, −", least / N, "kip")
    slope = stated(form, "α", "Fall of the tendons", -steel.tendon.path.slope(box.x.value), "rad")
    lift = form.step("Vp+", "Positive shear that the tendons carry", steel.force * steel.final.force * slope / N, "kip")
    correction = lrfd.box_exterior_skew_correction(form["skew_deg"])
    skew = form.step("ks", "Skew correction, exterior", correction, ref="CA 4.6.2.2.3c")
    return Shears([positive, negative], lift, skew)


@dataclass(frozen=True)
class Reinforced:
    """The box with its reinforcement. Lists are for positive and negative moment."""

    box: Structure
    sides: Sequence[Bending]
    shears: Shears
    has: Provided
    strengths: Sequence[Capacity]


def reinforced(
    form: Form, box: Structure, sides: Sequence[Bending], shears: Shears, zones: Sequence[Zone]
) -> Reinforced:
    has, strengths = provided(box, zones), []
    for face, (word, _, _) in enumerate(SENSES):
        form.section(f"Strength, {word}", box.names)
        As = stated(form, "As", "Mild steel", has.all_steel(face), "in²", ref="Input")
        As_prime = stated(form, "A's", "Mild steel in the other slab", has.all_steel(1 - face), "in²", ref="Input")
        flexure = lrfd.flexure(form, sides[face].flange, As, As_prime)
        Mr = form.step("Mr", "Moment strength", flexure.phi * flexure.Mn, "kip-ft")
        dv = form.step("dv", "Depth for shear", lrfd.shear_depth(flexure, form["depth_in"]), "in", ref="LRFD 5.7.2.8")
        strengths.append(Capacity(flexure, Mr, dv, As))
    return Reinforced(box, sides, shears, has, strengths)
