"""Steel I-beams by AASHTO LRFD 6.10, with its appendices A6 and D6. Kips, inches and ksi."""

from girder_xl.calc.terms import Operand, Term, constant, guard, maximum, minimum, sqrt, where

E = 29_000
PI = 3.14159
MOST_SKEW_DEG = 20  # for Appendix A6
PHI_CRIPPLING, PHI_COLUMN = 0.8, 0.95


def modular_ratio(fc_psi: Term) -> Term:
    return guard(fc_psi < 2900, 10, guard(fc_psi < 3600, 9, guard(fc_psi < 4600, 8, guard(fc_psi < 6000, 7, 6))))


def composite_moment(Mp: Term, Dp: Term, Dt: Term) -> Term:
    return where(Dp <= 0.1 * Dt, Mp, Mp * (1.07 - 0.7 * Dp / Dt))


def hybrid_factor(Dn: Term, tw: Term, Af: Term, ratio: Term) -> Term:
    """Rh. `ratio` is the web's yield strength over the flange's."""
    beta = 2 * Dn * tw / Af
    return (12 + beta * (3 * ratio - ratio**3)) / (12 + 2 * beta)


def noncompact_web(Dc: Term, tw: Term, Af: Term, Fy: Term) -> Term:
    """λrw."""
    return minimum(maximum(3.1 + 5 * Af / (2 * Dc * tw), 4.6), 5.7) * sqrt(E / Fy)


def web_shedding(Dc: Term, tw: Term, Af: Term, limit: Term) -> Term:
    """Rb."""
    a = 2 * Dc * tw / Af
    return where(2 * Dc / tw <= limit, 1, 1 - a * (2 * Dc / tw - limit) / (1200 + 300 * a))


def residual_yield(Fy: Term, Fyw: Term) -> Term:
    return maximum(minimum(0.7 * Fy, Fyw), 0.5 * Fy)


def effective_radius(Iyc: Term, Af: Term, Dc: Term, tw: Term) -> Term:
    """rt, in the form that holds for a flange of several plates."""
    return sqrt(Iyc / (Af + Dc * tw / 3))


def on_the_line(x: Term, first: Term, last: Term, top: Term, bottom: Term) -> Term:
    """A strength that is `top` as far as `first`, and falls evenly to `bottom` at `last`."""
    return where(x <= first, top, top - (top - bottom) * (x - first) / (last - first))


def compact_flange(Fy: Term) -> Term:
    return 0.38 * sqrt(E / Fy)


def local_buckling(slenderness: Term, limits: tuple[Term, Term], top: Term, bottom: Term, kc: Operand) -> Term:
    """Past λr, which only corrosion reaches, the flange buckles elastically."""
    compact, noncompact = limits
    elastic = minimum(bottom * (noncompact / slenderness) ** 2, 0.9 * E * kc / slenderness**2)
    return where(slenderness <= noncompact, on_the_line(slenderness, compact, noncompact, top, bottom), elastic)


def lateral_lengths(rt: Term, Fy: Term, Fyr: Term) -> tuple[Term, Term]:
    """Lp and Lr of LRFD 6.10.8."""
    return rt * sqrt(E / Fy), PI * rt * sqrt(E / Fyr)


def quarter_point_gradient(first: Term, middle: Term, third: Term) -> Term:
    """Cb, from the size of each quarter point's moment over the greatest. AISC's limit of 3 is kept."""
    return minimum(12.5 / (2.5 + 3 * first + 4 * middle + 3 * third), 3)


def elastic_buckling(Lb: Term, rt: Term, torsion: Term | None = None) -> Term:
    """Fcr, with Cb of 1. Appendix A6 gives `torsion`, which is J/(Sxc·h)."""
    stress = PI**2 * E / (Lb / rt) ** 2
    return stress if torsion is None else stress * sqrt(1 + 0.078 * torsion * (Lb / rt) ** 2)


def inelastic_length(rt: Term, Fyr: Term, torsion: Term) -> Term:
    """Lr of Appendix A6."""
    return 1.95 * rt * (E / Fyr) * sqrt(torsion) * sqrt(1 + sqrt(1 + 6.76 * (Fyr / (E * torsion)) ** 2))


def compact_web(Mp: Term, My: Term, Fy: Term) -> Term:
    """λpw for Dcp, before its limit. `My` has Rh."""
    return sqrt(E / Fy) / (0.54 * Mp / My - 0.09) ** 2


def web_bend_buckling(D: Term, Dc: Term, tw: Term) -> Term:
    return 0.9 * E * (9 / (Dc / D) ** 2) / (D / tw) ** 2


def shear_buckling_ratio(slenderness: Term, k: Term, Fy: Term) -> Term:
    """C."""
    root = sqrt(E * k / Fy)
    inelastic = where(slenderness <= 1.4 * root, 1.12 * root / slenderness, 1.57 * E * k / (Fy * slenderness**2))
    return where(slenderness <= 1.12 * root, 1, inelastic)


def web_yielding(k: Term, N: Term, tw: Term, Fy: Term, inside: Term, hole: Term | None = None) -> Term:
    length = guard(inside, 5 * k + N, 2.5 * k + N)
    return (length if hole is None else maximum(length - hole, 0)) * Fy * tw


def bearing_share(N: Term, d: Term, inside: Term) -> Term:
    return guard(inside, 3 * N / d, where(N / d <= 0.2, 3 * N / d, 4 * N / d - 0.2))


def weakest_flange(share: Term, tw: Term) -> Term:
    """The crippling formula is least at this thickness, and rises for a thinner flange."""
    return (2 * share) ** (2 / 3) * tw


def web_crippling(share: Term, tw: Term, tf: Term, Fy: Term, inside: Term) -> Term:
    return guard(inside, 0.8, 0.4) * tw**2 * (1 + share * (tw / tf) ** 1.5) * sqrt(E * Fy * tf / tw)


def column_strength(squash: Term, euler: Term) -> Term:
    return where(euler >= 0.44 * squash, squash * constant(0.658) ** (squash / euler), 0.877 * euler)
