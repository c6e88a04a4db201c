"""A deck of planks or panels under one tire, between its beams and over its edges. Moments are in kip-in."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

import numpy as np

from girder_xl.calc.form import stated
from girder_xl.calc.records import record
from girder_xl.calc.terms import OnValues, Term, by_mask, guard, maximum, minimum, where
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.codes import factors, lrfd_distribution, mbe
from girder_xl.materials.checks import DECK, Check, Level, Margin, reduced
from girder_xl.rating.procedure.load_factors import DC
from girder_xl.rating.procedure.mbe_rating import MbeRating
from girder_xl.structure.concrete.concrete_deck import dead_load_moment, heaviest_wheel
from girder_xl.structure.layout.cross_section import CrossSection
from girder_xl.structure.timber.timber_questions import ask_continuous_deck

TIRE_LENGTH_IN, TIRE_WIDTH_IN = 10, 20
_WHEEL_TO_CURB_IN, _NEXT_WHEEL_IN = 12, 48
_CONTINUITY = 0.8


@record
class Floor:
    section: CrossSection
    beams: Sequence[tuple[int, float]]  # each one's number, and the width of its top in inches
    thickness_in: float
    continuous: bool
    loads: Mapping[str, Term]  # psf, by kind
    barriers: Sequence[float]  # lb/ft, on the left and on the right


@record
class Strip:
    """The width of deck, along the road, that carries one wheel."""

    method: str
    width: Term
    modulus: Term
    stress: Callable[[Level], Term]  # psi
    tire: Callable[[Term], Term]  # its width across the road, for a wheel's load
    with_impact: Callable[[Term], Term]


@OnValues
def _closest_axles_in(vehicles: Sequence[Vehicle]) -> np.ndarray:
    spacings = ([gap for form in each.forms for gap in form.spacings_ft] for each in vehicles)
    return np.array([12.0 * min(gaps, default=100) for gaps in spacings])


def between_axles(rating: MbeRating, width: Term, ref: str) -> Term:
    """A strip is no wider than a truck's closest axles are apart."""
    form, closest = rating.form, _closest_axles_in(rating.trucks)
    width = factors.DECK_STRIP.on(form, width, ref=ref)
    if (closest >= width).value.all():
        form.provisos.append(lambda: closest >= width)
        return width
    apart = stated(form, "sa", "Closest axles", closest, "in")
    return form.step("Ed'", "The same, between axles", minimum(width, apart), "in")


def _bays(floor: Floor) -> tuple[list[str], list[float], list[bool]]:
    """Each one's name, its span in inches, and whether a wheel can stand in it."""
    centers, (left, right), names, spans, driven = floor.section.centers, floor.section.curbs, [], [], []
    for (a, (first, one)), (b, (second, other)) in pairwise(zip(centers, floor.beams, strict=True)):
        stringer = (one + other) / 2
        names.append(f"Deck bay {first}-{second}")
        spans.append(12 * (b - a) - stringer + min(stringer / 2, floor.thickness_in))
        driven.append(b > left and a < right)
    return names, spans, driven


def _overhangs(floor: Floor) -> tuple[list[float], list[float]]:
    """In inches, from a quarter of each outside stringer's width within its face: to the edge, and to the wheel."""
    section, roots = floor.section, [width / 4 for _, width in (floor.beams[0], floor.beams[-1])]
    edges = section.centers[0], section.width - section.centers[-1]
    curbs = section.centers[0] - section.curbs[0], section.curbs[1] - section.centers[-1]
    lengths = [12 * edge - root for edge, root in zip(edges, roots, strict=True)]
    return lengths, [12 * curb - root - _WHEEL_TO_CURB_IN for curb, root in zip(curbs, roots, strict=True)]


def rate(rating: MbeRating, floor: Floor, describe: Callable[[], Strip]) -> None:
    """Each bay is a row, and then each overhang."""
    form, (bays, spans, driven), (lengths, arms) = rating.form, _bays(floor), _overhangs(floor)
    names = [*bays, "Left overhang", "Right overhang"]

    def column(in_bays: Sequence[float] = (), on_overhangs: Sequence[float] = (0, 0)) -> np.ndarray:
        return np.array([*(in_bays or [0] * len(bays)), *on_overhangs], dtype=float)[:, None]

    hangs = by_mask(column(on_overhangs=(1, 1)) > 0)
    form.section("Deck", names)
    words = "clear, and half a stringer, or the deck's thickness"
    s = stated(form, "s", "Span, or overhang", column(spans, lengths), "in", words, ref="FL 4.3.3")
    arm = stated(form, "a", "Its root to the wheel, 1 ft from the curb", column(on_overhangs=arms), "in")
    deck = describe()
    method, strip, P = deck.method, deck.width, heaviest_wheel(form, rating.trucks)
    tire, continuous = deck.tire(P), floor.continuous and len(floor.beams) > 2
    if len(floor.beams) > 2:
        ask_continuous_deck(form)
    one = where(s >= tire, s / 4 - tire / 8, s**2 / (8 * tire))
    two = guard(s > _NEXT_WHEEL_IN, (s - _NEXT_WHEEL_IN / 2) ** 2 / (2 * s) - tire / 8, 0)
    outside = where(arm >= tire / 2, arm, maximum(arm + tire / 2, 0) ** 2 / (2 * tire))
    within = guard(two > one, two, one)
    within = _CONTINUITY * within if continuous else within
    lever = form.step("m", "Moment for each kip of wheel", guard(hangs, outside, within), "in")
    live = deck.with_impact(P * lever)
    live = lrfd_distribution.PRESENCE[0] * live if method == mbe.LRFR else live
    live = form.step("MLL", "Live-load moment", live, "kip-in")

    per_psf = guard(hangs, strip * s**2 / 288_000, strip * s**2 / 1_152_000)
    dead = {kind: load * per_psf for kind, load in floor.loads.items()}
    rails = stated(form, "wb", "Barrier on it", column(on_overhangs=floor.barriers), "plf")
    dead[DC] = guard(hangs, dead[DC] + rails * strip * s / 12_000, dead[DC])
    permanent = dead_load_moment(form, method, dead, "kip-in")
    rated = guard(hangs, lever, by_mask(column(driven))) > 0
    reduction = rating.reductions[1] if rating.reductions else None

    def cases(level: Level) -> list[Margin]:
        capacity = reduced(deck.stress(level) * deck.modulus / 1000, reduction)
        capacity = form.step("Mr", f"Moment capacity, {level.name}", capacity, "kip-in")
        return [Margin("", capacity, permanent, live, None if method == mbe.ASR else level.live_factor, rated)]

    rating.rate_parts(Check(DECK, "Deck", "d", cases), names)
