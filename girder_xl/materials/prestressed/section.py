"""A pretensioned member as its checks see it: the concrete, alone and with its deck, and the strands along it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from girder_xl.calc.form import Form, stated
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, solved
from girder_xl.materials.stirrups import Stirrups
from girder_xl.mechanics.compression import Layers
from girder_xl.mechanics.simple_span import Array
from girder_xl.mechanics.strands import Strands


@record
class Basic:
    A: Term
    yb: Term
    I: Term
    depth: Term
    Zt: Term
    Zb: Term
    top_width: Term
    stiff_top: Term


@record
class Composite:
    """For a non-composite beam, the beam again."""

    y: Term
    I: Term
    Zb: Term
    depth: Term
    n: Term | None = None
    width: Term | None = None


@record
class Body:
    """The concrete. Strengths are in psi."""

    basic: Basic
    composite: Composite
    layers: Layers
    depth: Term  # of those layers
    fc: Term
    top_fc: Term  # the deck's, if there is one
    tensile_fc: Term  # whose root measures tension and shear: less than f'c for lightweight concrete
    rupture: float  # the modulus of rupture over √f'c
    modulus: Term  # ksi
    web: Term
    web_top: float
    allowable_tension: Term


def depth_for_strength(form: Form, layers: Layers) -> Term:
    return stated(form, "hc", "Depth, with any deck that counts", layers.depth, "in")


@record
class Tendons:
    """Stresses are in ksi."""

    strands: Strands
    area: Term  # of one
    diameter: Term
    fpu: Term
    yield_stress: Term
    effective: Term
    modulus: Term
    low_relaxation: Term
    development_factor: Term

    def with_strands(self, strands: Strands) -> Tendons:
        return replace(self, strands=strands)


@record
class MildSteel:
    """Longitudinal bars in the lower half, by section, so far as they are developed."""

    area: Term
    height: Term
    at_bearing: Term  # the area at the inside edge of the nearer bearing
    fy: Term  # ksi


@record
class Pretensioned:
    body: Body
    tendons: Tendons
    stirrups: Stirrups
    span_ft: float
    near: Array  # each section's distance from the nearer bearing
    rows: Sequence[str]
    bearing_ft: float  # from a bearing's center to its inside edge
    critical_ft: float  # and to the first section that is rated
    noncomposite: Term  # the moment on the beam alone
    unfactored: tuple[Term, Term]  # the moment and the shear that Vci takes as dead load
    checks_longitudinal: bool
    bars: MildSteel | None
    tied: Term | None = None  # by section, under a composite deck: whether it has the code's least ties


def acting(
    form: Form, tag: str, purpose: str, strands: Strands, near: Array, shares: Array, *inputs: Term
) -> tuple[Term, Term]:
    """How many strands act at each station, each by its share, and the height of their centroid."""
    counts, heights = strands.count * shares, strands.heights(near)
    count = counts.sum(axis=1, keepdims=True)
    weights = np.where(count > 0, counts, strands.count)

    def add_up(row: int, _: int) -> tuple[str, str]:
        kinds = sorted(set(shares[row].tolist()), reverse=True)
        sums = (f"{numeral(strands.count[shares[row] == share].sum(), 5)} × {numeral(share, 5)}" for share in kinds)
        return f"Σ(strands·share {purpose})", " + ".join(sums)

    def average(row: int, _: int) -> tuple[str, str]:
        alike = {n: [numeral(y, 5) for y in heights[row][weights[row] == n]] for n in weights[row] if n}
        pairs = (f"{numeral(n, 5)} × " + (f"({' + '.join(ys)})" if ys[1:] else ys[0]) for n, ys in alike.items())
        return "Σ(strands·share·height) / Σ(strands·share)", f"({' + '.join(pairs)}) / {numeral(weights[row].sum(), 5)}"

    centroid = (weights * heights).sum(axis=1, keepdims=True) / weights.sum(axis=1, keepdims=True)
    N = form.step(f"N{tag}", f"Strands {purpose}", solved(count, "strands acting", add_up, *inputs), ref="PS3 3.11")
    return N, form.step(f"y{tag}", "Their centroid", solved(centroid, "strand centroid", average), "in")
