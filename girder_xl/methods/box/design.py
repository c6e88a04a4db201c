"""The mild steel, web widths and stirrups that Strength I and Strength II need."""

from dataclasses import dataclass, replace
from itertools import groupby, product
from typing import Any

import numpy as np

from girder_xl.calc.errors import refusal
from girder_xl.calc.form import Form
from girder_xl.calc.terms import Term, maximum, minimum
from girder_xl.catalog.steel import BAR_AREAS
from girder_xl.codes import lrfd, lrfd_shear
from girder_xl.mechanics.roots import crossing
from girder_xl.mechanics.simple_span import Array
from girder_xl.methods.box.inputs import Zone
from girder_xl.methods.box.loads import Pair
from girder_xl.methods.box.strength import (
    GIRDERS,
    SENSES,
    Bending,
    Capacity,
    Provided,
    Shears,
    capacity,
    provided,
    values_of,
    web_of,
)
from girder_xl.methods.box.structure import Structure
from girder_xl.methods.envelope import twentieth_points

_STRENGTH_I, _STRENGTH_II = 1.75, 1.35
_MOST_PASSES = 25


@dataclass(frozen=True)
class Demand:
    """In each sense, as positive amounts."""

    moment: list[Term]
    required: list[Term]
    live_shear: list[Term]  # factored, on one interior girder


def demand(
    form: Form, box: Structure, sides: list[Bending], moments: tuple[Pair, Pair], shears: tuple[Pair, Pair]
) -> Demand:
    """`moments` and `shears` are for HL-93 and for the permit truck."""
    form.section("Strength I and II", box.names)
    found = Demand([], [], [])
    for n, (word, mark, _) in enumerate(SENSES):
        M, V = (
            maximum(_STRENGTH_I * abs(design[n]), _STRENGTH_II * abs(permit[n])) for design, permit in (moments, shears)
        )
        found.moment.append(Mu := form.step(f"Mu{mark}", f"Factored moment, {word}", sides[n].permanent + M, "kip-ft"))
        least = maximum(Mu, minimum(sides[n].cracking, 1.33 * Mu), 0)
        found.required.append(
            form.step(f"Mr,min{mark}", f"Strength required, {word}", least, "kip-ft", ref="LRFD 5.6.3.3")
        )
        found.live_shear.append(form.step(f"VL{mark}", f"Factored live shear, {mark}", V / form["girder_count"], "kip"))
    return found


def mild_steel(flange: lrfd.Flange, required: Any, most: float) -> Array:
    """For flexure alone. Not a number, where no amount will do."""

    def surplus(area: Array) -> Array:
        found = lrfd.flexure(Form(), flange, Term(area, "constant"))
        return np.asarray((found.phi * found.Mn).value - required)

    # Strength falls again once φ does, so the first crossing is bracketed on a coarse grid.
    steps = most * np.linspace(0, 1, 13) ** 2
    enough = np.array([surplus(np.full(np.shape(required), area)) >= 0 for area in steps])
    first = enough.argmax(axis=0)
    return np.where(enough.any(axis=0), crossing(surplus, steps[np.maximum(first - 1, 0)], steps[first], 1e-9), np.nan)


def _needs(web: lrfd_shear.Web, Mu: Array, Vu: Array, stirrups: Array, fy: float) -> dict[str, Array]:
    web = replace(web, Vp=np.minimum(web.Vp, Vu / lrfd_shear.PHI))
    cell = web.cell(Mu, Vu)
    cot, beta = lrfd_shear.COTANGENTS[cell], lrfd_shear.BETAS[cell]
    force = (Vu / lrfd_shear.PHI - web.concrete(beta) - web.Vp) / web.stirrups(1, cot)
    Vs = np.minimum(web.stirrups(fy * stirrups, cot), Vu / lrfd_shear.PHI)
    return {
        "factored_shear_kip": Vu,
        "dv_in": web.dv,
        "vp_kip": web.Vp,
        "strain": web.strain(Mu, Vu, cot),
        "theta_deg": lrfd_shear.THETAS[cell],
        "beta": beta,
        "web_width_in": web.bv * web.stress_ratio(Vu) / lrfd_shear.STRESS_RATIOS[-1],
        "stirrups_in2_per_in": np.maximum(force, web.least_stirrups()) / fy,
        "widest_spacing_in": web.widest_spacing(Vu),
        "added_steel_in2": np.maximum(web.longitudinal(Mu, Vu, Vs, cot) - web.tension, 0) / fy,
    }


def shear_needs(
    box: Structure, load: Demand, shears: Shears, sides: list[Capacity], has: Provided
) -> dict[str, dict[str, Array]]:
    """For each kind of girder, by section: the worst of shear either way, with each face that can be in tension."""
    N, needs = box.job.girder_count, {}
    cases = list(product(range(2), range(2)))
    bent = np.array([load.moment[face].value >= 0 for face, _ in cases])
    for kind, name in enumerate(GIRDERS):
        found = []
        for face, way in cases:
            Vu = np.maximum((shears.skew[kind] * (shears.permanent[way] + load.live_shear[way])).value, 0)
            web = values_of(web_of(box, sides[face], Term(has.web[kind], "constant"), SENSES[way][2] * shears.lift))
            found.append(_needs(web, load.moment[face].value / N, Vu, has.stirrups[kind], box.job.fy_psi / 1000))
        each = {key: np.where(bent, [one[key] for one in found], np.nan) for key in found[0]}
        governing = np.nanargmax(each["stirrups_in2_per_in"] + 1e-9 * each["factored_shear_kip"], axis=0)[None]
        added = N * np.nan_to_num(each["added_steel_in2"])
        needs[name] = {key: np.take_along_axis(values, governing, 0)[0] for key, values in each.items()} | {
            "web_width_in": np.nanmax(each["web_width_in"], axis=0),
            "widest_spacing_in": np.nanmin(each["widest_spacing_in"], axis=0),
            "added_steel_in2": added.max(axis=0),
            "added_bottom_in2": added[:2].max(axis=0),
            "added_top_in2": added[2:].max(axis=0),
        }
    return needs


def _zones(box: Structure, steel: list[Array], spacing: list[Array], webs: list[Array]) -> list[Zone]:
    """One for each tenth of a span, enough for all its sections, with like neighbors joined."""
    edges, x = np.unique(twentieth_points(box.frame).reshape(-1, 21)[:, ::2].round(9)), box.x.value
    inside = (x >= edges[:-1] - 1e-6) & (x <= edges[1:] + 1e-6)

    def most(values: Array) -> Array:
        return np.asarray(np.where(inside, values, -np.inf).max(axis=0))

    columns = {
        "bottom_steel_in2": np.ceil(most(steel[0]) - 1e-6) + 0.0,
        "top_steel_in2": np.ceil(most(steel[1]) - 1e-6) + 0.0,
        "spacing_in": np.floor(-2 * most(-spacing[0])) / 2,
        "exterior_spacing_in": np.floor(-2 * most(-spacing[1])) / 2,
        "web_width_in": np.ceil(most(webs[0])),
        "exterior_web_width_in": np.ceil(most(webs[1])),
    }
    if min(columns["spacing_in"].min(), columns["exterior_spacing_in"].min()) < 1:
        raise refusal(
            "stirrup_bar", "the stirrups would be under 1 in apart: use a larger bar, more girders or more depth"
        )
    rows: list[dict[str, Any]] = [
        {key: float(values[n]) for key, values in columns.items() if values[n] or "steel" in key}
        for n in range(len(edges) - 1)
    ]
    runs = [next(run)[0] for _, run in groupby(enumerate(rows), lambda pair: pair[1])]
    return [Zone.model_construct(from_ft=float(edges[n]), bar=box.job.stirrup_bar, **rows[n]) for n in runs]


def reinforcement(box: Structure, sides: list[Bending], load: Demand, shears: Shears) -> list[Zone]:
    """Steel changes the shear depth and θ, so the needs are found again until nothing more is added."""
    steel = [
        np.where(box.checked.value, mild_steel(side.flange, need.value, 0.04 * float(box.plain.A)), 0)
        for side, need in zip(sides, load.required, strict=True)
    ]
    if np.isnan(steel).any():
        x = box.x.value[np.isnan(steel).any(axis=0)][0]
        raise refusal(
            "depth_in",
            f"no mild steel gives the moment strength at {x:.1f} ft: use more depth or stronger concrete",
        )
    sheared, bar = box.sheared.value, 2 * BAR_AREAS[box.job.stirrup_bar]
    spacing, webs = [np.full(sheared.shape, 18.0)] * 2, [np.zeros(sheared.shape)] * 2
    zones = _zones(box, steel, spacing, webs)
    for _ in range(_MOST_PASSES):
        has = provided(box, zones)
        strengths = [capacity(Form(box.job), box, side, "", area) for side, area in zip(sides, has.steel, strict=True)]
        needs = list(shear_needs(box, load, shears, strengths, has).values())
        thin = [sheared & (need["web_width_in"] > web) for need, web in zip(needs, has.web, strict=True)]
        webs = [np.where(where, need["web_width_in"], web) for where, need, web in zip(thin, needs, webs, strict=True)]
        widest = [
            np.where(sheared, np.minimum(bar / need["stirrups_in2_per_in"], need["widest_spacing_in"]), 18)
            for need in needs
        ]
        if any((now < was).any() for now, was in zip(widest, has.spacing, strict=True)):
            spacing = [np.minimum(now, was) for now, was in zip(widest, spacing, strict=True)]
        else:
            added = [sheared * np.maximum(*(need[f"added_{face}_in2"] for need in needs)) for face in ("bottom", "top")]
            steel = [
                np.where(more > 0, now + more, was) for more, now, was in zip(added, has.steel, steel, strict=True)
            ]
        zones, before = _zones(box, steel, spacing, webs), zones
        if zones == before:
            return zones
    raise refusal(
        "depth_in", "no reinforcement meets the shear checks: use more depth, more girders or stronger concrete"
    )
