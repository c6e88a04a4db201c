"""AASHTO Standard Specifications: prestressed concrete. Stresses are in psi, lengths in inches."""

from dataclasses import dataclass

from girder_xl.calc.form import Form
from girder_xl.calc.terms import Operand, Term, guard, minimum, where
from girder_xl.codes.standard import Flange

MAX_STEEL_INDEX = 0.3


def strand_stress_at_strength(
    form: Form, As: Term, fpu: Term, fc: Term, b: Term, d: Term, k: Operand, ref: str
) -> Term:
    """f*su of bonded strand. `k` is γ*/β1, which the 1977 edition takes as 0.5."""
    p = form.step("p*", "Steel ratio", As / (b * d), ref=ref)
    # Past the parabola's peak, more steel would seem to give less force and hide over-reinforcement.
    return form.step("f*su", "Strand stress at strength", fpu * (1 - minimum(k * p * fpu / fc, 0.5)), "psi", ref=ref)


@dataclass(frozen=True)
class Flexure:
    moment: Term
    over_reinforced: Term
    flanged: Term


def flexural_strength(
    form: Form, As: Term, fsu: Term, fc: Term, web: Term, flange: Flange, d: Term, ref: str
) -> Flexure:
    """Nominal moment in kip-ft: rectangular or flanged, and held to the concrete's strength if over-reinforced."""
    b, t = flange.width, flange.thickness
    a = form.step("a", "Depth of stress block", As * fsu / (0.85 * fc * b), "in", ref="Std. Spec. 9.17.2")
    flanged = a > t
    overhangs = where(flanged, 0.85 * fc * (b - web) * t, 0)
    Cf = form.step("Cf", "Force in the flange overhangs", overhangs, "lb", ref="Std. Spec. 9.17.3")
    force = guard(flanged, As * fsu - Cf, As * fsu)
    width = guard(flanged, web, b)
    index = form.step("q", "Steel index", force / (width * d * fc), ref=ref)
    over = index > MAX_STEEL_INDEX
    stem = where(over, 0.25 * fc * width * d**2, force * d * (1 - 0.6 * index))
    Mn = form.step("Mn", "Nominal moment", where(flanged, stem + Cf * (d - t / 2), stem) / 12_000, "kip-ft", ref=ref)
    return Flexure(Mn, over, flanged)
