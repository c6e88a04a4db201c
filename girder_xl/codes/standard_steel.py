"""Steel I-beams by section 10 of the Standard Specifications. Pounds, inches and psi; b is a flange's whole width."""

from collections.abc import Sequence
from itertools import pairwise

from girder_xl.calc.terms import Operand, Term, added, guard, maximum, minimum, sqrt, where

LEAST_TENSION_FIELD = 0.6  # of the shear strength, with the whole moment strength used
_THINNEST_ROLLED = 29  # b/t, of the lightest H-piles
_LARGE_HOLE_IN = 1.25
# The MBE's allowable stresses for its four unknown steels, in ksi: at inventory, and at operating.
_TABLED_KSI = (26, 30, 33, 36)
TABLED_BENDING = (14, 16, 18, 20), (19.5, 22.5, 24.5, 27)
TABLED_SHEAR = (8.5, 9.5, 11, 12), (11.5, 13.5, 15, 16)
_UNTABLED_KSI = 40  # from here on, no table rounds a stress down
_NO_LIMIT = 1.02  # on the last tabled share of Fy, which takes it past the code's own


def tabled_stress(Fy: Term, stresses: Sequence[float]) -> Term:
    """In ksi. Its share of Fy runs straight between the tabled steels, so that no strength is a step."""
    shares = [(ksi, stress / ksi) for ksi, stress in zip(_TABLED_KSI, stresses, strict=True)]
    shares.append((_UNTABLED_KSI, _NO_LIMIT * shares[-1][1]))
    changes = [
        (last - first) / (high - low) * (minimum(maximum(Fy, low), high) - low)
        for (low, first), (high, last) in pairwise(shares)
        if last != first
    ]
    return (shares[0][1] + added(changes)) * Fy


def buckling_moment(Iyc: Term, J: Term, d: Term, Lb: Term) -> Term:
    """With Cb of 1."""
    return 91e6 * (Iyc / Lb) * sqrt(0.772 * J / Iyc + 9.87 * (d / Lb) ** 2)


def gradient_factor(ratio: Term) -> Term:
    """Cb, from the smaller end moment over the larger. Here that is positive in single curvature."""
    return minimum(1.75 - 1.05 * ratio + 0.3 * ratio**2, 2.3)


def stress_for_flange(slenderness: Term) -> Term:
    """By allowable stress, the most that a plate girder's flange of this b/t may take at inventory."""
    return (3250 / slenderness) ** 2


def stress_for_rolled_flange(slenderness: Term, Fy: Term) -> Term:
    """The code does not limit a rolled flange. One that has rusted thinner than any is rolled buckles sooner."""
    return Fy * (_THINNEST_ROLLED / slenderness) ** 2


def stress_for_web(slenderness: Term) -> Term:
    """By allowable stress, the most that the flanges may take at inventory, with a web of this D/tw."""
    return (23_000 / slenderness) ** 2


def effective_flange(net: Term, Fy: Term, hole_diameter: float) -> Term:
    """Ae/Ag of a tension flange, from An/Ag. Large holes and the strongest steel get no allowance."""
    return net if hole_diameter > _LARGE_HOLE_IN else minimum(net + guard(Fy < 90_000, 0.15, 0), 1)


def is_stocky(flange: Term, web: Term, Fy: Term) -> Term:
    """The limits of Std. Spec. 10.48.1.1 on b/t and D/tw."""
    root = sqrt(Fy)
    apart = (flange <= 0.75 * 4110 / root) | (web <= 0.75 * 19_230 / root)
    return (flange <= 4110 / root) & (web <= 19_230 / root) & (apart | (web + 4.68 * flange <= 33_650 / root))


def compact_length(ry: Term, ratio: Term, Fy: Term) -> Term:
    """`ratio` is M1/Mu, positive in single curvature."""
    return ry * (3.6 - 2.2 * ratio) * 1e6 / Fy


def braced_length(Af: Term, d: Term, Fy: Term) -> Term:
    return 20e6 * Af / (Fy * d)


def flange_buckling(flange: Term, Fy: Term) -> Term:
    return minimum((4400 / flange) ** 2, Fy)


def web_constant(Dc: Term, D: Term) -> Term:
    return where(Dc <= 0.5001 * D, 15_400, 12_500)


def slender_web_buckling(Lb: Term, Lp: Term, Lr: Term, Fy: Term) -> Term:
    """Mr/Sxc, with Cb of 1."""
    return where(Lb <= Lp, Fy, where(Lb <= Lr, Fy * (1 - 0.5 * (Lb - Lp) / (Lr - Lp)), 0.5 * Fy * (Lr / Lb) ** 2))


def web_shedding(Dc: Term, tw: Term, Af: Term, constant: Term, stress: Term) -> Term:
    """Rb."""
    return minimum(1 - 0.002 * (Dc * tw / Af) * (Dc / tw - constant / sqrt(stress)), 1)


def ductile_depth(whole_depth: Term, Fy: Term) -> Term:
    """D'."""
    return where(Fy < 50_000, 0.9, 0.7) * whole_depth / 7.5


def composite_moment(Mp: Term, My: Term, Dp: Term, limit: Term) -> Term:
    return where(Dp <= limit, Mp, (5 * Mp - 0.85 * My) / 4 + (0.85 * My - Mp) * Dp / (4 * limit))


def shear_buckling_ratio(slenderness: Term, k: Term, Fy: Term) -> Term:
    """C."""
    root = sqrt(k / Fy)
    inelastic = where(slenderness <= 7500 * root, 6000 * root / slenderness, 4.5e7 * k / (Fy * slenderness**2))
    return where(slenderness <= 6000 * root, 1, inelastic)


def unstiffened_share(slenderness: Term, Fy: Term) -> Term:
    """By allowable stress, of Fy/3."""
    return 3 * 7.33e7 / (Fy * slenderness**2)


def tension_field(C: Term, aspect: Term, extra: Operand | None = None) -> Term:
    """The share of Vp that an interior panel carries. LRFD adds do/D to the root where the flanges are small."""
    root = sqrt(1 + aspect**2)
    return C + 0.87 * (1 - C) / (root if extra is None else root + extra)


def shear_with_moment(dead: Term, live: Term, dead_moment: Term, live_moment: Term) -> Term:
    """V/Vu where V/Vu + 1.6·M/Mu reaches 2.2. Each load is given as a share of its strength."""
    multiple = (2.2 - dead - 1.6 * dead_moment) / maximum(live + 1.6 * live_moment, 1e-9)
    return minimum(maximum(dead + multiple * live, LEAST_TENSION_FIELD), 1)
