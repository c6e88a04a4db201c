"""AASHTO LRFD 4.6.2: the distribution factors of beams, in lanes, and the equivalent strips of slabs.

Spans, spacings and widths are in feet, and sections in inches. A pair is for one loaded lane and for several, and
already holds the multiple presence factor.
"""

from girder_xl.calc.terms import Term, maximum, minimum, sqrt, tan, where

Pair = tuple[Term, Term]
PRESENCE = (1.2, 1.0, 0.85, 0.65)  # by the number of loaded lanes
# Wood decks on wood stringers: the spacing's two divisors, and the most that it may be.
WOOD_DECKS = {"plank": (6.7, 7.5, 5), "stress-laminated": (9.2, 9, 6), "strip": (8.3, 8.5, 6), "glulam": (10, 10, 6)}


def stiffness_ratio(Kg: Term, L: Term, ts: Term) -> Term:
    return Kg / (12 * L * ts**3)


def girder_moment(S: Term, L: Term, ratio: Term) -> Pair:
    one = 0.06 + (S / 14) ** 0.4 * (S / L) ** 0.3 * ratio**0.1
    return one, 0.075 + (S / 9.5) ** 0.6 * (S / L) ** 0.2 * ratio**0.1


def girder_shear(S: Term) -> Pair:
    return 0.36 + S / 25, 0.2 + S / 12 - (S / 35) ** 2


def girder_exterior(de: Term) -> Pair:
    """The factors e, for moment and for shear. `de` runs from the outside web to the curb's face."""
    return 0.77 + de / 9.1, 0.6 + de / 10


def girder_skew_reduction(S: Term, L: Term, ratio: Term, skew: Term) -> Term:
    return where(skew < 30, 1, maximum(1 - 0.25 * ratio**0.25 * sqrt(S / L) * tan(minimum(skew, 60)) ** 1.5, 0.5))


def skew_reduction(skew: Term) -> Term:
    """On the moment in slabs, boxes and beams side by side."""
    return minimum(1.05 - 0.25 * tan(minimum(skew, 60)), 1)


def spread_box_moment(S: Term, L: Term, d: Term) -> Pair:
    ratio = S * d / (12 * L**2)
    return (S / 3) ** 0.35 * ratio**0.25, (S / 6.3) ** 0.6 * ratio**0.125


def spread_box_shear(S: Term, L: Term, d: Term) -> Pair:
    slenderness = (d / (12 * L)) ** 0.1
    return (S / 10) ** 0.6 * slenderness, (S / 7.4) ** 0.8 * slenderness


def spread_box_exterior(de: Term) -> Pair:
    return 0.97 + de / 28.5, 0.8 + de / 10


def adjacent_box_factor(count: Term) -> Term:
    return maximum(2.5 / count**0.2, 1.5)


def adjacent_box_moment(k: Term, b: Term, L: Term, twist: Term) -> Pair:
    """`twist` is I/J."""
    one = k * sqrt(b / (33.3 * L)) * twist**0.25
    return one, k * (b / 305) ** 0.6 * (b / (12 * L)) ** 0.2 * twist**0.06


def adjacent_box_shear(b: Term, L: Term, twist: Term) -> Pair:
    one = (b / (130 * L)) ** 0.15 * twist**0.05
    return one, (b / 156) ** 0.4 * (b / (12 * L)) ** 0.1 * twist**0.05 * maximum(b / 48, 1)


def adjacent_box_exterior_moment(de: Term) -> Pair:
    return maximum(1.125 + de / 30, 1), maximum(1.04 + de / 25, 1)


def adjacent_box_exterior_shear(de: Term, b: Term) -> Pair:
    return maximum(1.25 + de / 20, 1), (1 + sqrt(maximum(de + b / 12 - 2, 0) / 40)) * minimum(48 / b, 1)


def keyed_divisor(C: Term, lanes: Term) -> Term:
    """D, for beams that are joined only by shear keys."""
    return where(C <= 5, 11.5 - lanes + 1.4 * lanes * (1 - 0.2 * C) ** 2, 11.5 - lanes)


def slab_strips(L: Term, W: Term, lanes: Term) -> Pair:
    """The width that carries a lane, in feet."""
    L1 = minimum(L, 60)
    return (10 + 5 * sqrt(L1 * minimum(W, 30))) / 12, minimum((84 + 1.44 * sqrt(L1 * minimum(W, 60))) / 12, W / lanes)


def edge_strip(curb: Term, strip: Term) -> Term:
    """The width that carries a wheel line. `curb` runs from the edge to the barrier's face."""
    return minimum(curb + 1 + strip / 4, strip / 2, 6)


def concrete_deck_strips(S: Term) -> Pair:
    """In inches, for positive moment between beams and for negative moment over them."""
    return 26 + 6.6 * S, 48 + 3 * S
