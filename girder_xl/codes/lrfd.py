"""AASHTO LRFD Bridge Design Specifications. Stresses are in ksi."""

from girder_xl.calc.form import Form
from girder_xl.calc.terms import Term, sqrt, tan, where


def approximate_long_term_loss(
    form: Form, fpi: Term, Aps: Term, Ag: Term, fci: Term, humidity: Term, low_relaxation: Term
) -> Term:
    ref = "LRFD 5.9.3.3"
    gh = form.step("γh", "Humidity factor", 1.7 - 0.01 * humidity, ref=ref)
    gst = form.step("γst", "Strength factor", 5 / (1 + fci), ref=ref)
    loss = (10 * fpi * Aps / Ag + 12) * gh * gst + where(low_relaxation, 2.4, 10)
    return form.step("ΔfpLT", "Long-term loss", loss, "ksi", ref=ref)


def girder_skew_correction(span: Term, slab: Term, Kg: Term, skew: Term) -> Term:
    """Table 4.6.2.2.3c-1, as are the next two."""
    return 1 + 0.2 * (12 * span * slab**3 / Kg) ** 0.3 * tan(skew)


def spread_box_skew_correction(span: Term, depth: Term, spacing: Term, skew: Term) -> Term:
    return 1 + sqrt(span * depth / 12) * tan(skew) / (6 * spacing)


def adjacent_box_skew_correction(span: Term, depth: Term, skew: Term) -> Term:
    return 1 + 12 * span * sqrt(tan(skew)) / (90 * depth)
