"""Culverts and pipes to rate, and a culvert's rating worked a second way, by small elements."""

import itertools
import math

import numpy as np
from county_bridges import maker
from helpers import row
from timber_bridges import timber_slab

_BOX = {"type": "concrete_culvert", "cells": 1, "clear_span_ft": 10, "clear_height_ft": 6, "fill_ft": 3}
_BOX |= {"top_slab_in": 10, "bottom_slab_in": 10, "wall_in": 9, "fc_psi": 3500, "fy_psi": 60_000}
_BOX["steel"] = {
    "top_inside_in2": 0.7,
    "bottom_inside_in2": 0.7,
    "wall_inside_in2": 0.3,
    "outside_in2": 0.6,
    "center_in": 2,
}
box = maker(_BOX)


def frame(method=None, **changes):
    legs = {"structure": "three-sided, pinned legs", "bottom_slab_in": None, "steel__bottom_inside_in2": None}
    return box(method, **{**legs, **changes})


_PIPE = {"type": "metal_pipe", "span_in": 48, "corrugation": "2-2/3 x 1/2", "thickness_in": 0.079}
pipe = maker(_PIPE | {"seam": "single riveted", "fill_ft": 2})

_FULL_BOX = maker(_BOX | {"water_ft": 6})
BURIED_KINDS = [(make, method) for make in (_FULL_BOX, pipe) for method in ("LFR", "LRFR")]
BURIED_KINDS += [(timber_slab, "ASR"), (timber_slab, "LRFR")]


def ordinary_box(method, chance):
    span, fill = chance.choice([6, 8, 10, 12]), chance.choice([0.5, 1.5, 2.5, 4, 7, 11])
    slab, steel = round(0.6 * span + chance.uniform(3, 5), 1), span * chance.uniform(0.06, 0.1)
    job = box(method, cells=chance.randint(1, 3), clear_span_ft=span, clear_height_ft=chance.randint(4, 8))
    job |= {"fill_ft": fill, "top_slab_in": slab, "bottom_slab_in": slab + 1, "wall_in": chance.randint(8, 10)}
    job |= {"year_built": chance.randint(1935, 2000), "precast": chance.random() < 0.3, "vehicles": ["SU7", "EV3"]}
    areas = {"top_inside_in2": steel, "bottom_inside_in2": steel, "outside_in2": steel * chance.uniform(0.5, 1.1)}
    return job | {"steel": job["steel"] | areas}


def ordinary_pipe(method, chance):
    plate = {"corrugation": "6 x 2", "seam": "bolted", "thickness_in": 0.14, "span_in": 12 * chance.randint(7, 16)}
    job = pipe(method, **chance.choice([plate, {"span_in": 12 * chance.randint(3, 6)}]), vehicles=["SU7", "EV3"])
    job |= {"shape": chance.choice(["round", "round", "pipe-arch", "arch"]), "fill_ft": chance.uniform(2.1, 12)}
    rise = {"round": 0.96, "pipe-arch": 0.66, "arch": 0.45}[job["shape"]] * chance.uniform(0.95, 1.03) * job["span_in"]
    return job | chance.choice([{}, {"rise_in": rise}]) | chance.choice([{}, {"loss_percent": 20}])


def _element(length, inertia, upright):
    L, k = length, np.zeros((6, 6))
    k[np.ix_([0, 3], [0, 3])] = 1e5 / L * np.array([[1, -1], [-1, 1]])
    bending = [[12, 6 * L, -12, 6 * L], [6 * L, 4 * L * L, -6 * L, 2 * L * L]]
    bending += [[-12, -6 * L, 12, -6 * L], [6 * L, 2 * L * L, -6 * L, 4 * L * L]]
    k[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = inertia / L**3 * np.array(bending)
    turn = np.kron(np.eye(2), [[0, 1, 0], [-1, 0, 0], [0, 0, 1]] if upright else np.eye(3))
    return k @ turn, turn.T @ k @ turn


class Elements:
    """A box with rigid corners and no haunches. Loads are forces at the nodes."""

    def __init__(self, job, count=48):
        self.job, cells, wall = job, job["cells"], job["wall_in"] / 12
        self.bay, self.width = job["clear_span_ft"] + wall, cells * (job["clear_span_ft"] + wall)
        self.height = job["clear_height_ft"] + (job["top_slab_in"] + job["bottom_slab_in"]) / 24

        def across(length, first, last):
            return np.array([0, *np.linspace(first, length - last, count + 1), length])

        bay = across(self.bay, wall / 2, wall / 2)
        self.x = np.concatenate([*(n * self.bay + bay[:-1] for n in range(cells)), [self.width]])
        self.y = across(self.height, job["bottom_slab_in"] / 24, job["top_slab_in"] / 24)
        nodes = {}

        def numbered(points):
            return [nodes.setdefault((round(x, 6), round(y, 6)), len(nodes)) for x, y in points]

        self.top, self.bottom = (numbered((x, y) for x in self.x) for y in (self.height, 0))
        self.walls = [numbered((n * self.bay, y) for y in self.y) for n in range(cells + 1)]
        chains = [(self.top, self.x, "top_slab_in"), (self.bottom, self.x, "bottom_slab_in")]
        chains += [(each, self.y, "wall_in") for each in self.walls]
        self.size = 3 * len(nodes)
        stiffness, self.ends = np.zeros((self.size, self.size)), []
        for chain, places, key in chains:
            self.ends.append([])
            for a, b, length in zip(chain, chain[1:], np.diff(places), strict=False):
                own = [3 * node + n for node in (a, b) for n in range(3)]
                local, whole = _element(length, (job[key] / 12) ** 3 / 12, key == "wall_in")
                stiffness[np.ix_(own, own)] += whole
                self.ends[-1].append((own, local))
        free = np.delete(np.arange(self.size), [3 * self.bottom[0], 3 * self.bottom[0] + 1, 3 * self.bottom[-1] + 1])
        self.flexibility = np.zeros_like(stiffness)
        self.flexibility[np.ix_(free, free)] = np.linalg.inv(stiffness[np.ix_(free, free)])

    @staticmethod
    def lumped(places, low, high, first, last):
        """A pressure, as forces at nodes that have its total and its moment."""
        a, b = np.clip(places[:-1], low, high), np.clip(places[1:], low, high)
        forces = np.zeros(len(places))
        for point in (-(3**-0.5), 3**-0.5):
            x = (a + b + (b - a) * point) / 2
            force, share = (
                (first + (last - first) * (x - low) / (high - low)) * (b - a) / 2,
                (x - places[:-1]) / np.diff(places),
            )
            forces[:-1] += force * (1 - share)
            forces[1:] += force * share
        return forces

    def loaded(self, top=0, floor=0, sides=0):
        """Down on each slab, and in on the outer walls. The soil balances them."""
        top, floor, found = top + 0 * self.x, floor + 0 * self.x, np.zeros(self.size)
        mean, tilt = (top + floor).sum() / self.width, 6 * (top + floor) @ (self.x - self.width / 2) / self.width**2
        found[3 * np.array(self.top) + 1] = -top
        found[3 * np.array(self.bottom) + 1] = self.lumped(self.x, 0, self.width, mean - tilt, mean + tilt) - floor
        found[3 * np.array(self.walls[0])] += sides
        found[3 * np.array(self.walls[-1])] -= sides
        return found

    def effects(self, chain, loads):
        """Moment, with tension inside positive, and thrust: at the nodes between a slab's faces."""
        moved, inside = self.flexibility @ loads, (1, -1)[chain]
        clear = [n for n, x in enumerate(self.x[:-1]) if 1e-6 < x % self.bay < self.bay - 1e-6]
        forces = np.array([self.ends[chain][n][1] @ moved[self.ends[chain][n][0]] for n in clear])
        return np.array([-inside * forces[:, 2], forces[:, 0]])

    def standing(self):
        job, x, y = self.job, self.x, self.y
        H, rise, wall = job["fill_ft"], job["clear_height_ft"], job["wall_in"] / 12
        even = self.lumped(x, 0, self.width, 1, 1)
        own = (
            0.15 * job["top_slab_in"] / 12 * even
            + np.isin(self.top, [w[-1] for w in self.walls]) * 0.15 * wall * self.height
        )
        deep = H + rise + (job["top_slab_in"] + job["bottom_slab_in"]) / 12
        water = sum(
            self.lumped(x, a + wall / 2, a + self.bay - wall / 2, 1, 1) for a in self.bay * np.arange(job["cells"])
        )
        return {
            "DC": self.loaded(own),
            "EV": self.loaded(min(1 + 0.2 * H / (self.width + wall), 1.15) * 0.12 * H * even),
            "EH": self.loaded(sides=self.lumped(y, 0, self.height, 0.06 * deep, 0.06 * H)),
            "WA": 0.0624 * rise * self.loaded(floor=water, sides=-self.lumped(y, y[1], y[-2], 1, 0)),
            "LS": self.loaded(sides=self.lumped(y, 0, self.height, 0.12, 0.12)),
        }

    def truck(self, axles, gaps, step=0.05):
        """By LFR, for one lane: forces at the top slab's nodes, for each place of a truck, in both directions."""
        H, span = self.job["fill_ft"], self.job["clear_span_ft"]
        length = 1.75 * H if H >= 2 else 1e-3
        width = min(2 * length, 6 + length) if H >= 2 else 2 * min(4 + 0.06 * span, 7)
        impact = 1.3 if H <= 1 else 1.2 if H <= 2 else 1.1 if H < 3 else 1
        groups = []
        for place, kips in zip(np.cumsum([0, *gaps]), axles, strict=True):
            if groups and place - length / 2 < groups[-1][1]:
                groups[-1] = [groups[-1][0], place + length / 2, groups[-1][2] + kips]
            else:
                groups.append([place - length / 2, place + length / 2, kips])
        found = []
        places = np.arange(-sum(gaps) - length, self.width + sum(gaps) + length, step)
        for way, shift in itertools.product((1, -1), places):
            on = [(*sorted((shift + way * a, shift + way * b)), kips / (b - a)) for a, b, kips in groups]
            if on := [self.lumped(self.x, a, b, w, w) for a, b, w in on if b > 0 and a < self.width]:
                found.append(sum(on) * impact / width)
        return np.array(found).T


def searched_moment_factor(job, chain, axles, gaps):
    """The operating factor of a slab by LFR: every pairing of loads, at every node, with the truck in small steps."""
    model, steel, fc, fy = Elements(job), job["steel"], job["fc_psi"] / 1000, job["fy_psi"] / 1000
    h = job[("top_slab_in", "bottom_slab_in")[chain]]
    loads = {name: model.effects(chain, each) for name, each in model.standing().items()}
    unit = model.effects(chain, np.array([model.loaded(each) for each in np.eye(len(model.x))]).T)
    trucks, least = unit @ model.truck(axles, gaps), math.inf
    inside = steel[("top_inside_in2", "bottom_inside_in2")[chain]]
    for (sign, As), dc, ev, eh, wa, ls in itertools.product(
        ((1, inside), (-1, steel["outside_in2"])), (1, 1.3), (1, 1.3), (0.65, 1.3), (0, 1.3), (0, 1)
    ):
        M, P = (dc * loads["DC"] + ev * loads["EV"] + eh * loads["EH"] + wa * loads["WA"])[:, :, None]
        m, p = 1.3 * (trucks + ls * loads["LS"][:, :, None])
        # φMn − Mu is a parabola in the factor. This is its first root.
        force, more, per_inch = As * fy + P / 0.9, p / 0.9, 10.2 * fc
        c = 0.9 * (force * (h - force / per_inch) / 2 + As * fy * (h / 2 - steel["center_in"])) - 12 * sign * M
        b, a = 0.9 * more * (h / 2 - force / per_inch) - 12 * sign * m, -0.45 * more**2 / per_inch
        with np.errstate(all="ignore"):
            roots = np.where(c < 0, 0, 2 * c / (np.sqrt(b * b - 4 * a * c) - b))
        least = min(least, np.nanmin(np.where(roots >= 0, roots, np.inf)))
    return least


def effect(result, kind, load, place="middle"):
    return row(result, "load_effects", member=kind, load=load)[f"{place}_moment_kip_ft"]


def own_factor(name, value):
    return [{"name": name, "value": value}]
