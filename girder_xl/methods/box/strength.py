"""The box's strength at each section, with given reinforcement."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from girder_xl.calc.form import Form
from girder_xl.calc.terms import Term, maximum, where
from girder_xl.catalog.steel import BAR_AREAS
from girder_xl.codes import lrfd, lrfd_shear
from girder_xl.mechanics.simple_span import Array
from girder_xl.methods.box.inputs import Zone
from girder_xl.methods.box.loads import Dead
from girder_xl.methods.box.prestress import Prestress
from girder_xl.methods.box.service import Fiber
from girder_xl.methods.box.structure import Structure
from girder_xl.methods.prestressed import stated

SENSES = (("sagging", "+", 1), ("hogging", "−", -1))
GIRDERS = ("interior", "exterior")


@dataclass(frozen=True)
class Provided:
    """By section. Where two zones meet, the lesser of each counts."""

    steel: list[Array]  # bottom and top
    stirrups: list[Array]  # Av/s, for each kind of girder
    spacing: list[Array]
    web: list[Array]


def provided(box: Structure, zones: Sequence[Zone]) -> Provided:
    starts = [zone.from_ft for zone in zones]
    sides = [np.maximum(np.searchsorted(starts, box.x.value + shift) - 1, 0) for shift in (-1e-6, 1e-6)]

    def least(values: Sequence[float | None], usual: Any = 0) -> Array:
        each = np.array(values, dtype=float)
        return np.asarray(np.minimum(*(np.where(np.isnan(each[side]), usual, each[side]) for side in sides)))

    spacings = [zone.spacing_in for zone in zones], [zone.exterior_spacing_in or zone.spacing_in for zone in zones]
    return Provided(
        [least([zone.bottom_steel_in2 for zone in zones]), least([zone.top_steel_in2 for zone in zones])],
        [least([2 * BAR_AREAS[zone.bar] / s for zone, s in zip(zones, each, strict=True)]) for each in spacings],
        [-least([-s for s in each]) for each in spacings],
        [
            least([zone.web_width_in for zone in zones], box.cross.web.value),
            least([zone.exterior_web_width_in for zone in zones], box.cross.exterior_web.value),
        ],
    )


@dataclass(frozen=True)
class Bending:
    """Sagging or hogging, with every amount positive in that sense."""

    flange: lrfd.Flange
    permanent: Term  # factored, with the secondary moment
    cracking: Term
    tension_area: Term  # the concrete in the half that is in tension


def bendings(form: Form, box: Structure, steel: Prestress, dead: Dead, stresses: Sequence[Fiber]) -> list[Bending]:
    form.section("Flexure", box.names)
    cross, h, td, fpu = box.cross, form["depth_in"], form["deck_thickness_in"], form["tendon.fpu_ksi"]
    k = form.step(
        "k", "Strand type factor", 2 * (1.04 - where(form["tendon.low_relaxation"], 0.9, 0.85)), ref="LRFD 5.6.3.1.1"
    )
    fy = form.step("fy", "Bar yield strength", form["fy_psi"] / 1000, "ksi")
    webs = form.step("bw", "All the webs", (form["girder_count"] - 2) * cross.web + 2 * cross.exterior_web, "in")
    secondary = form.step("Ms", "Secondary moment", steel.force * steel.final.secondary, "kip-ft")
    slabs = [(12 * form["width_ft"], td), (form["soffit_width_in"], cross.soffit)]
    found = []
    for n, (word, mark, sign) in enumerate(SENSES):
        (b, t), (other_b, other_t) = slabs[n], slabs[1 - n]
        dp = form.step(
            f"dp{mark}", f"Depth to the tendons, {word}", h - steel.height if sign > 0 else steel.height, "in"
        )
        ds = form.step(f"ds{mark}", f"Depth to the bars, {word}", h - other_t / 2, "in")
        permanent = dead.factored(sign) + secondary if sign > 0 else dead.factored(sign) - secondary
        cracking = lrfd.cracking_moment(
            box.fc, -stresses[n].prestress / 1000, cross.I / (cross.yb if sign > 0 else h - cross.yb)
        )
        found.append(
            Bending(
                lrfd.Flange(box.fc, b, t, webs, steel.Aps, fpu, k, dp, fy, ds),
                form.step(f"MD{mark}", f"Factored permanent moment, {word}", permanent, "kip-ft"),
                form.step(f"Mcr{mark}", f"Cracking moment, {word}", maximum(cracking, 0), "kip-ft", ref="LRFD 5.6.3.3"),
                other_b * other_t + webs * (h / 2 - other_t),
            )
        )
    return found


@dataclass(frozen=True)
class Capacity:
    """For bending one way."""

    flexure: lrfd.Flexure
    moment: Term
    dv: Term
    locked: Term  # this and the rest are for one girder
    steel_stiffness: Term
    concrete_stiffness: Term
    tension: Term


def capacity(form: Form, box: Structure, side: Bending, word: str, area: Array) -> Capacity:
    form.section(f"Strength, {word}", box.names)
    at, h, N = side.flange, form["depth_in"], form["girder_count"]
    found = lrfd.flexure(form, at, stated(form, "As", "Mild steel", area, "in²", ref="Input"))
    Mr = form.step("Mr", "Moment strength", found.phi * found.Mn, "kip-ft")
    dv = form.step("dv", "Depth for shear", lrfd.shear_depth(found, h), "in", ref="LRFD 5.7.2.8")
    # The code counts tendons in the tension half in full. Others would drop out at once, so they count by their lever.
    share = where(at.dp >= h / 2, 1, maximum(at.dp - found.c / 2, 0) / dv)
    Aps = form.step("Ap1", "One girder's tendons that help this face", share * at.Aps / N, "in²")
    As = form.step("As1", "One girder's bars", found.As / N, "in²")
    stiffness = lrfd_shear.BAR_MODULUS_KSI * As + form["tendon.modulus_ksi"] * Aps
    return Capacity(
        found,
        Mr,
        dv,
        form.step("Fo", "Locked-in force", 0.7 * at.fpu * Aps, "kip", ref="LRFD B5.2"),
        form.step("EA", "Stiffness of that steel", stiffness, "kip"),
        form.step("EAc", "Stiffness of the concrete there", box.Ec * side.tension_area / N, "kip"),
        form.step("T1", "Strength of that steel", Aps * found.fps + As * at.fy, "kip"),
    )


def web_of(box: Structure, side: Capacity, width: Term, Vp: Term) -> lrfd_shear.Web:
    """One girder, as terms, for bending one way."""
    steel = side.locked, side.steel_stiffness, side.concrete_stiffness, side.tension
    return lrfd_shear.Web(box.fc, width, side.dv, Vp, *steel, side.flexure.phi)


def values_of(web: lrfd_shear.Web) -> lrfd_shear.Web:
    return lrfd_shear.Web(*(term.value for term in vars(web).values()))


@dataclass(frozen=True)
class Shears:
    """On one interior girder, in each sense: factored permanent shear, and the help from the tendons."""

    permanent: list[Term]
    lift: Term
    skew: list[Term | float]  # for each kind of girder


def shears(form: Form, box: Structure, steel: Prestress, dead: Dead) -> Shears:
    form.section("Permanent shear on one girder", box.names)
    N, secondary = (
        form["girder_count"],
        form.step("Vs,p", "Secondary shear", steel.force * steel.final.secondary_shear, "kip"),
    )
    both = dead.factored(1) + secondary, dead.factored(-1) - secondary
    permanent = [
        form.step(f"VD{mark}", f"Factored permanent shear, {mark}", each / N, "kip")
        for mark, each in zip("+−", both, strict=True)
    ]
    slope = stated(form, "α", "Fall of the tendons", -steel.tendon.path.slope(box.x.value), "rad")
    lift = form.step("Vp+", "Positive shear that the tendons carry", steel.force * steel.final.force * slope / N, "kip")
    skew = form.step(
        "ks", "Skew correction, exterior", lrfd.box_exterior_skew_correction(form["skew_deg"]), ref="CA 4.6.2.2.3c"
    )
    return Shears([*permanent], lift, [1, skew])
