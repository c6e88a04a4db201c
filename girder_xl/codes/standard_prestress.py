"""AASHTO Standard Specifications: prestressed concrete. Concrete stresses are in psi, and lengths in inches.

References that begin PS3 give the place in PennDOT's PS3 manual where a provision is set out.
"""

from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Operand, Term, guard, maximum, minimum, sqrt, where
from girder_xl.codes.standard import MAX_STIRRUP_FY_PSI, Flange

MAX_STEEL_INDEX = 0.3
PHI_SHEAR = 0.9
STRAND_MODULUS_KSI = 28_000
INTERIM_LEVER_RATIO = 0.875
# The factor K of Std. Spec. 3.23.4.3 for beams side by side, by kind.
MULTI_BEAM_K = {"plank": 0.7, "voided slab": 0.8, "adjacent box": 1.0, "double tee": 2.2}
SINGLE_WEB_K = 2.0
# By kind of concrete: the factor on √f'c (Std. Spec. 9.20.2.5), and the modulus of rupture over √f'c (9.15.2.3).
LIGHTWEIGHT_FACTORS = {"normal": 1.0, "sand-lightweight": 0.85, "all-lightweight": 0.75}
RUPTURE_FACTORS = {"normal": 7.5, "sand-lightweight": 6.3, "all-lightweight": 5.5}
LIGHTEST_NORMAL_PCF = 135
# Horizontal shear, Std. Spec. 9.20.4.3 and 9.20.4.5.
UNTIED_SHEAR_PSI, TIED_SHEAR_PSI, LEAST_TIES_PSI, WIDEST_TIES_IN = 80, 350, 50, 24


def concrete_modulus(weight_pcf: Operand, fc: Term) -> Term:
    """In ksi."""
    return 33 * weight_pcf**1.5 * sqrt(fc) / 1000


def strand_type_factor(low_relaxation: Term) -> Term:
    return where(low_relaxation, 0.28, 0.4)


def strand_stress_at_strength(
    form: Form, As: Term, fpu: Term, fc: Term, b: Term, d: Term, k: Operand, ref: str
) -> Term:
    """f*su of bonded strand, in psi. `k` is γ*/β1, which the 1977 edition takes as 0.5."""
    p = form.step("p*", "Steel ratio", As / (b * d), ref=ref)
    # Past the parabola's peak, more steel would seem to give less force and hide over-reinforcement.
    return form.step("f*su", "Strand stress at strength", fpu * (1 - minimum(k * p * fpu / fc, 0.5)), "psi", ref=ref)


@record
class Flexure:
    moment: Term
    over_reinforced: Term
    flanged: Term


def flexural_strength(
    form: Form, As: Term, fsu: Term, fc: Term, web: Term, flange: Flange, d: Term, ref: str
) -> Flexure:
    """Nominal moment in kip-ft by the 1977 edition: rectangular or flanged, and limited if over-reinforced."""
    b, t = flange.width, flange.thickness
    a = form.step("a", "Depth of stress block", As * fsu / (0.85 * fc * b), "in", ref="Std. Spec. 9.17.2")
    flanged = a > t
    overhangs = where(flanged, 0.85 * fc * (b - web) * t, 0)
    Cf = form.step("Cf", "Force in the flange overhangs", overhangs, "lb", ref="Std. Spec. 9.17.3")
    force = guard(flanged, As * fsu - Cf, As * fsu)
    width = guard(flanged, web, b)
    index = form.step("q", "Steel index", force / (width * d * fc), ref=ref)
    over = index > MAX_STEEL_INDEX
    block = where(over, 0.25 * fc * width * d**2, force * d * (1 - 0.6 * index)) / 12_000
    stem = form.step("Mw", "Moment, besides any overhangs", block, "kip-ft", ref=ref)
    Mn = form.step("Mn", "Nominal moment", where(flanged, stem + Cf * (d - t / 2) / 12_000, stem), "kip-ft", ref=ref)
    return Flexure(Mn, over, flanged)


def over_reinforced_moment(beta: Term, fc: Term, b: Term, d: Term) -> Term:
    """Of a rectangle, in kip-ft."""
    return (0.36 * beta - 0.08 * beta**2) * fc * b * d**2 / 12_000


def development_length(factor: Operand, fsu: Term, fse: Term, diameter: Term) -> Term:
    """In feet, from stresses in ksi."""
    return factor * (fsu - 2 * fse / 3) * diameter / 12


def cracking_moment(
    form: Form, fc: Term, fpe: Term, noncomposite: Term, Zb: Term, Zbc: Term, rupture: Operand = 7.5
) -> Term:
    """The total moment at cracking. `fpe` is the prestress's compression at the soffit."""
    Mcr = Zbc * (rupture * sqrt(fc) + fpe) / 12_000 - noncomposite * (Zbc / Zb - 1)
    return form.step("MCR", "Cracking moment", Mcr, "kip-ft", ref="Std. Spec. 9.18.2.1")


def minimum_steel_factor(form: Form, strength: Term, cracking: Term, factored: Term) -> Term:
    least = minimum(1.2 * cracking, 4 * factored / 3)
    k = where(strength < least, strength / least, 1)
    return form.step("k", "Reduction for too little steel", k, ref="PS3 3.11.1")


def flexure_shear(form: Form, fc: Term, web: Term, d: Term, Vd: Term, Vi: Term, Mmax: Term, Mcr: Term) -> Term:
    root = sqrt(fc) * web * d / 1000
    Vci = maximum(0.6 * root + Vd + Vi * Mcr / Mmax, 1.7 * root)
    return form.step("Vci", "Shear at flexure-shear cracking", Vci, "kip", ref="Std. Spec. 9.20.2.2")


def shear_cracking_moment(form: Form, fc: Term, fpe: Term, fd: Term, Zbc: Term) -> Term:
    Mcr = maximum(Zbc * (6 * sqrt(fc) + fpe - fd) / 12_000, 0)
    return form.step("Mcr", "Added moment that cracks", Mcr, "kip-ft", ref="Std. Spec. 9.20.2.2")


def web_shear(form: Form, fc: Term, fpc: Term, web: Term, d: Term, Vp: Term) -> Term:
    Vcw = maximum((3.5 * sqrt(fc) + 0.3 * fpc) * web * d / 1000 + Vp, 0)
    return form.step("Vcw", "Shear at web cracking", Vcw, "kip", ref="Std. Spec. 9.20.2.3")


def stirrup_limit(form: Form, fc: Term, web: Term, d: Term) -> Term:
    most = 8 * sqrt(fc) * web * d / 1000
    return form.step("Vs,max", "Most that stirrups may add", most, "kip", ref="Std. Spec. 9.20.3.1")


def stirrup_force(Av: Term, fy: Term, arm: Term, spacing: Operand) -> Term:
    return Av * minimum(fy, MAX_STIRRUP_FY_PSI) * arm / (1000 * spacing)


def interim_concrete_shear(fc: Term, web: Term, j: Operand, d: Term) -> Term:
    """By the editions up to the 1979 interim, in kips."""
    return minimum(0.06 * fc, 180) * web * j * d / 1000


def pretension_losses(form: Form, fcir: Term, fcds: Term, ES: Term, humidity: Term, low_relaxation: Term) -> Term:
    """The total of Std. Spec. 9.16.2.1, all in ksi."""
    ref = "Std. Spec. 9.16.2.1"
    SH = form.step("SH", "Shrinkage", 17 - 0.15 * humidity, "ksi", ref=ref)
    CRc = form.step("CRc", "Creep", maximum(12 * fcir - 7 * fcds, 0), "ksi", ref=ref)
    relaxation = where(low_relaxation, 5 - 0.1 * ES - 0.05 * (SH + CRc), 20 - 0.4 * ES - 0.2 * (SH + CRc))
    return SH + ES + CRc + form.step("CRs", "Relaxation", maximum(relaxation, 0), "ksi", ref=ref)


def post_tension_losses(
    form: Form, fcir: Term, fcds: Term, ES: Term, FR: Term, humidity: Term, low_relaxation: Term
) -> Term:
    """The same, besides friction. `FR` is how far friction has taken the stress below 0.7·f's."""
    ref = "Std. Spec. 9.16.2.1"
    SH = form.step("SH", "Shrinkage", 0.8 * (17 - 0.15 * humidity), "ksi", ref=ref)
    CRc = form.step("CRc", "Creep", maximum(12 * fcir - 7 * fcds, 0), "ksi", ref=ref)
    low, ordinary = 5 - 0.07 * FR - 0.1 * ES - 0.05 * (SH + CRc), 20 - 0.3 * FR - 0.4 * ES - 0.2 * (SH + CRc)
    relaxation = maximum(where(low_relaxation, low, ordinary), 0)
    return SH + ES + CRc + form.step("CRs", "Relaxation", relaxation, "ksi", ref=ref)


def lever_rule_wheels(spacing: Term, *offsets: Operand) -> Term:
    """Wheel lines on a beam from wheels at these distances from it, with the deck hinged at its neighbors."""
    first, *rest = (maximum(1 - offset / spacing, 0) for offset in offsets)
    return sum(rest, first)


def girder_wheels(spacing: Term, one_lane: Term, lever: Term) -> Term:
    """A concrete deck on prestressed girders, by Std. Spec. Table 3.23.1."""
    return where(spacing > guard(one_lane, 10, 14), lever, spacing / where(one_lane, 7, 5.5))


def spread_box_wheels(form: Form, lanes: Term, count: Term, roadway: Term, spacing: Term, span: Term) -> Term:
    k = 0.07 * roadway - lanes * (0.1 * lanes - 0.26) - 0.2 * count - 0.12
    return 2 * lanes / count + form.step("k", "Spread box factor", k, ref="Std. Spec. 3.28.1") * spacing / span


def multi_beam_wheels(form: Form, K: Term, lanes: Term, width: Term, spacing: Term, span: Term) -> Term:
    ref = "Std. Spec. 3.23.4.3"
    C = form.step("C", "Stiffness parameter", K * minimum(width / span, 1), ref=ref)
    return spacing / form.step("D", "Divisor", 5.75 - 0.5 * lanes + 0.7 * lanes * (1 - 0.2 * C) ** 2, "ft", ref=ref)


def deflection_lanes(lanes: Term, count: Term) -> Term:
    """Every lane loaded and all beams deflecting alike, with the reduction for three lanes or more."""
    return lanes * where(lanes < 3, 1, where(lanes < 4, 0.9, 0.75)) / count
