"""The mild steel, web widths and stirrups that meet Strength I and Strength II, or come as near as they can."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import numpy as np

from girder_xl.bridges.box.design.demand import Demand, Needs, shear_needs
from girder_xl.bridges.box.geometry.structure import Structure
from girder_xl.bridges.box.inputs import Zone
from girder_xl.bridges.box.resistance.strength import Bending, Reinforced, Shears, reinforced
from girder_xl.calc.form import Form
from girder_xl.calc.terms import Term
from girder_xl.catalog.steel import BAR_AREAS
from girder_xl.codes import lrfd
from girder_xl.mechanics.roots import crossing
from girder_xl.mechanics.simple_span import Array

_MOST_PASSES = 25
_WIDEST_IN, CLOSEST_IN = 18.0, 2.0
_MOST_EXTERIOR_IN2 = 500
_BETWEEN_SECTIONS = 1.01  # on live load in shear, for what may lie between them


def most_steel(box: Structure) -> float:
    return min(0.04 * float(box.plain.A), 2000)


def mild_steel(flange: lrfd.Flange, required: Any, most: float, *, or_best: bool = False) -> Array:
    """For flexure alone. Where no amount will do: not a number, or else the amount that comes nearest."""

    def surplus(area: Array) -> Array:
        found = lrfd.flexure(Form(), flange, Term(area, "constant"))
        return np.asarray((found.phi * found.Mn).value - required)

    # Strength falls again once φ does, so the first crossing is bracketed on a grid.
    steps = most * np.linspace(0, 1, 49) ** 2
    spare = surplus(steps.reshape(-1, *[1] * np.ndim(required)))
    first = (spare >= 0).argmax(axis=0)
    enough = crossing(surplus, steps[np.maximum(first - 1, 0)], steps[first], 1e-9)
    return np.where((spare >= 0).any(axis=0), enough, steps[spare.argmax(axis=0)] if or_best else np.nan)


@dataclass
class _Sizes:
    """By section. Steel is for the bottom and the top, and the rest for each kind of girder."""

    steel: list[Array]
    exterior_steel: list[Array]
    spacing: list[Array]
    webs: list[Array]  # 0 where the section's own will do

    def zones(self, box: Structure) -> list[Zone]:
        """One for each tenth of a span, enough for all its sections, with like neighbors joined."""
        edges, x = np.unique(box.frame.even_steps(10).round(9)), box.x.value
        inside = (x >= edges[:-1] - 1e-6) & (x <= edges[1:] + 1e-6)

        def most(values: Array) -> Array:
            return np.asarray(np.where(inside, values, -np.inf).max(axis=0))

        def whole(values: Array, limit: float) -> Array:
            return np.asarray(np.minimum(np.ceil(most(values) - 1e-6), np.floor(limit)) + 0.0)

        columns = {
            "bottom_steel_in2": whole(self.steel[0], most_steel(box)),
            "top_steel_in2": whole(self.steel[1], most_steel(box)),
            "spacing_in": np.maximum(np.floor(-2 * most(-self.spacing[0])) / 2, CLOSEST_IN),
            "exterior_spacing_in": np.maximum(np.floor(-2 * most(-self.spacing[1])) / 2, CLOSEST_IN),
        }
        where_needed = {
            "web_width_in": whole(self.webs[0], 120),
            "exterior_web_width_in": whole(self.webs[1], 120),
            "exterior_bottom_steel_in2": whole(self.exterior_steel[0], _MOST_EXTERIOR_IN2),
            "exterior_top_steel_in2": whole(self.exterior_steel[1], _MOST_EXTERIOR_IN2),
        }
        rows: list[dict[str, Any]] = [
            {key: float(values[n]) for key, values in (columns | where_needed).items() if values[n] or key in columns}
            for n in range(len(edges) - 1)
        ]
        starts = [next(run)[0] for _, run in groupby(enumerate(rows), lambda pair: pair[1])]
        return [Zone.model_construct(from_ft=float(edges[n]), bar=box.job.stirrup_bar, **rows[n]) for n in starts]

    def grow_webs(self, bridge: Reinforced, needs: Sequence[Needs]) -> None:
        box, has, bar = bridge.box, bridge.has, 2 * BAR_AREAS[bridge.box.job.stirrup_bar]
        for kind, need in enumerate(needs):
            fits = np.minimum(bar / np.maximum(need["stirrups_in2_per_in"], 1e-9), need["widest_spacing_in"])
            fits = np.where(box.sheared.value, fits, _WIDEST_IN)
            self.spacing[kind] = np.minimum(fits, self.spacing[kind])
            thin = need["web_width_in"] > has.web[kind]
            self.webs[kind] = np.where(thin, need["web_width_in"], self.webs[kind])

    def grow_steel(self, bridge: Reinforced, load: Demand, needs: Sequence[Needs]) -> None:
        """An interior girder's need is spread over the width. Any more for the exterior one goes in its half bay."""
        has, (interior, exterior) = bridge.has, needs
        for face, key in enumerate(("added_bottom_in2", "added_top_in2")):
            strength, at = bridge.strengths[face], bridge.sides[face].flange
            lacking = bridge.box.checked.value * np.maximum((load.required[face] - strength.moment).value, 0)
            for_moment = 12 * lacking / (at.fy * 0.75 * at.ds).value
            # Once bars no longer yield, more of them add nothing.
            helps = strength.flexure.As.value >= strength.bars.value
            everywhere = helps * np.maximum(interior[key], for_moment)
            outside = helps * (exterior[key] - everywhere) / bridge.box.job.girder_count
            self.steel[face] = np.where(everywhere > 0, has.steel[face] + everywhere, self.steel[face])
            grown = has.exterior_steel[face] + outside
            self.exterior_steel[face] = np.where(outside > 0, grown, self.exterior_steel[face])


def reinforcement(box: Structure, sides: Sequence[Bending], load: Demand, shears: Shears) -> list[Zone]:
    """Steel changes the shear depth and θ, so the needs are found again until nothing more is added."""
    steel = [
        box.checked.value * mild_steel(side.flange, need.value, most_steel(box), or_best=True)
        for side, need in zip(sides, load.required, strict=True)
    ]
    load = replace(load, concurrent=_BETWEEN_SECTIONS * load.concurrent)
    none = np.zeros(box.x.value.shape)
    sizes = _Sizes(steel, [none, none], [none + _WIDEST_IN] * 2, [none, none])
    zones = sizes.zones(box)
    for _ in range(_MOST_PASSES):
        bridge = reinforced(Form(box.job), box, sides, shears, zones)
        needs = list(shear_needs(bridge, load).values())
        sizes.grow_webs(bridge, needs)
        if sizes.zones(box) == zones:
            sizes.grow_steel(bridge, load, needs)
        zones, before = sizes.zones(box), zones
        if zones == before:
            break
    return zones
