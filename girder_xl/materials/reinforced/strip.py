"""A foot of a slab or a wall with no stirrups, under moment, shear and thrust together. Stresses are in psi."""

from math import pi

import numpy as np

from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, constant, guard, maximum, minimum, phrase, sqrt, where
from girder_xl.codes import lrfd, lrfd_shear, mbe, standard
from girder_xl.materials.checks import Level, Margin
from girder_xl.materials.reinforced.flexure import PLAIN_CONCRETE_PCF, YIELD_OVER_TENSILE
from girder_xl.materials.sectional_shear import SHALLOW_IN

WIDTH_IN = 12
_PHI_COMPRESSION = {mbe.LRFR: 0.75, mbe.LFR: 0.7}
# The least shear stress of a single cell's slabs, over √f'c in psi: with rigid corners, and simply supported.
RIGID_FLOOR, SIMPLE_FLOOR = 3, 2.5


@record
class Forces:
    """Thrust is positive in compression."""

    moment: Term
    shear: Term
    thrust: Term

    def raised(self, live: Forces, multiple: Term) -> Forces:
        pairs = zip(vars(self).values(), vars(live).values(), strict=True)
        return Forces(*(own + multiple * more for own, more in pairs))


@record
class Concrete:
    method: str
    fc: Term
    fy: Term
    phi_flexure: Term
    phi_shear: Term


@record
class Tension:
    """The steel that one sense of bending puts in tension. Depths are from what is left of the other face."""

    steel: Term
    depth: Term
    to_axis: Term  # on which the thrust acts


def _most_block(form: Form, concrete: Concrete, d: Term) -> tuple[Term, Term]:
    """The deepest stress block at which the steel is counted on to yield, and β1."""
    lrfr = concrete.method == mbe.LRFR
    beta = standard.stress_block_factor(form, concrete.fc, "LRFD 5.6.2.2" if lrfr else "Std. Spec. 8.16.2.7")
    return (0.6 * beta * d if lrfr else 0.75 * beta * d * 87_000 / (87_000 + concrete.fy)), beta


def bending(concrete: Concrete, face: Tension, permanent: Forces, live: Forces, form: Form, multiple: Term) -> Margin:
    """Moments are taken about the stress block, which is as deep as the steel and the thrust together make it."""
    fy, phi, ref = concrete.fy / 1000, concrete.phi_flexure, "LRFD 5.6.3.2.2"
    ref = ref if concrete.method == mbe.LRFR else "Std. Spec. 8.16.3.2"
    Pu = form.step("Pu", "Factored thrust", permanent.thrust + multiple * live.thrust, "kip")
    per_inch = 0.85 * concrete.fc * WIDTH_IN / 1000
    deepest, beta = _most_block(form, concrete, face.depth)
    most = form.step("As,u", "Steel that yields", maximum(per_inch * deepest - Pu / phi, 0) / fy, "in²", ref=ref)
    As = guard(face.steel > most, most, face.steel)
    a = form.step("a", "Depth of stress block", maximum(As * fy + Pu / phi, 0) / per_inch, "in", ref=ref)
    if concrete.method == mbe.LRFR:
        by_strain = lrfd.resistance_factor(form, a / beta, face.depth, float(phi))
        lower = form.step("φ'", "The same, by the strain", by_strain, ref="LRFD 5.5.4.2")
        phi = guard((a > 0) & (lower < phi), lower, phi)
    factored = phi * As * fy * (face.depth - a / 2) / 12
    strength = form.step("Mr", "Moment strength of the steel", factored, "kip-ft", ref=ref)
    arm = form.step("e", "Thrust to the block's center", (face.to_axis - a / 2) / 12, "ft")
    MuD = form.step("MuD'", "Permanent moment about the block", permanent.moment - permanent.thrust * arm, "kip-ft")
    MLL = form.step("MLL'", "Live-load moment about the block", live.moment - live.thrust * arm, "kip-ft")
    return Margin("", strength, MuD, MLL)


def with_least_steel(form: Form, concrete: Concrete, thickness: Term, found: Margin, level: Level) -> Term:
    """LRFR's strength, less its penalty for too little steel."""
    cracking = lrfd.cracking_moment(concrete.fc / 1000, None, WIDTH_IN * thickness**2 / 6, YIELD_OVER_TENSILE)
    Mcr = form.step("Mcr", "Cracking moment", cracking, "kip-ft", ref="LRFD 5.6.3.3")
    shortfall = mbe.minimum_steel_factor(found.capacity, Mcr, found.permanent + level.factored(found.live))
    K = form.step("K", "Reduction for too little steel", shortfall, ref="MBE 6A.5.6")
    return guard(K < 1, K * found.capacity, found.capacity)


@record
class ShearSection:
    inside: Tension
    outside: Tension
    thickness: Term  # what is sound
    buried_slab: Term  # whether it is a culvert's slab under 2 ft or more
    floor: Term  # for such a slab: its least stress over √f'c, or 0
    reduction: float  # φc, by LRFR


def _of_buried_slab(form: Form, concrete: Concrete, section: ShearSection, As: Term, d: Term, at: Forces) -> Term:
    """The two codes give the same stress, one in ksi and one in psi."""
    ref, root = "LRFD 5.12.7.3" if concrete.method == mbe.LRFR else "Std. Spec. 8.16.6.7", sqrt(concrete.fc)
    ratio = form.step("r", "Shear to moment ratio", minimum(abs(at.shear) * d / maximum(12 * abs(at.moment), 1e-6), 1))
    stress = minimum(2.14 * root + 4600 * As * ratio / (WIDTH_IN * d), 4 * root)
    stress = guard(section.floor > 0, maximum(stress, section.floor * root), stress)
    vc = form.step("vc", "Shear stress of a buried slab", stress, "psi", ref=ref)
    return standard.concrete_shear(vc, WIDTH_IN, d)


def _by_sectional_model(form: Form, concrete: Concrete, h: Term, As: Term, d: Term, at: Forces) -> Term:
    """The better of the general procedure and, where it is allowed, the simplified one."""
    block = As * concrete.fy / (0.85 * concrete.fc * WIDTH_IN)
    dv = form.step("dv", "Depth for shear", maximum(d - block / 2, 0.9 * d, 0.72 * h), "in", ref="LRFD 5.7.2.8")
    web = lrfd_shear.Web(concrete.fc / 1000, WIDTH_IN, dv, None, 0, 0, 0, 0, 0)
    pull = maximum(web.chord_force(abs(at.moment), at.shear, None) - 0.5 * at.thrust, 0)
    ref, stiffness = "LRFD 5.7.3.4.2", maximum(lrfd_shear.BAR_MODULUS_KSI * As, 1)
    strain = form.step("εs", "Strain in the steel", minimum(pull / stiffness, 0.006), ref=ref)
    general = form.step("β", "Concrete factor", web.without_minimum_stirrups(strain)[1], ref=ref)
    simple = form.shared("β", "Concrete factor, simplified", 2, "", "LRFD 5.7.3.4.1")
    allowed = phrase((h < SHALLOW_IN) & (at.thrust >= 0), "shallow, and in no tension")
    found: Term = web.concrete(guard(general < 2, where(allowed, simple, general), general))
    return found


def _inside_governs(concrete: Concrete, section: ShearSection, permanent: Forces, live: Forces, at: Forces) -> Term:
    """Whether the inside face's steel is the one to count. Near contraflexure, the face in tension changes as the
    load rises. So the weaker face counts if it is in tension when the shear reaches the strength of either.
    """
    inside, outside = (
        section.reduction
        * (concrete.phi_shear * _by_sectional_model(Form(), concrete, section.thickness, face.steel, face.depth, at))
        for face in (section.inside, section.outside)
    )
    multiples = (maximum(each - permanent.shear, 0) / maximum(live.shear, 1e-6) for each in (inside, outside))
    first, second = (permanent.moment + each * live.moment >= 0 for each in multiples)
    return (first & second) | ((inside < outside) & (first | second))


def shear(
    concrete: Concrete, section: ShearSection, permanent: Forces, live: Forces, form: Form, multiple: Term
) -> Margin:
    """Its moments are positive where the inside face is in tension."""
    total = permanent.raised(live, multiple)
    at = Forces(
        form.step("Mu", "Factored moment", total.moment, "kip-ft"),
        form.step("Vu", "Factored shear", total.shear, "kip"),
        form.step("Pu", "Factored thrust", total.thrust, "kip"),
    )
    inside = at.moment >= 0
    if concrete.method == mbe.LRFR and not np.all(section.buried_slab.value):
        inside = guard(section.buried_slab, inside, _inside_governs(concrete, section, permanent, live, at))
    As = guard(inside, section.inside.steel, section.outside.steel)
    d = guard(inside, section.inside.depth, section.outside.depth)
    if concrete.method == mbe.LRFR:
        plain, ref = _by_sectional_model(form, concrete, section.thickness, As, d, at), "LRFD 5.7.3.3"
    else:
        plain, ref = standard.concrete_shear(2 * sqrt(concrete.fc), WIDTH_IN, d), "FL 5.3.5"
    Vc = guard(
        section.buried_slab,
        form.step("Vc", "Shear on the concrete", _of_buried_slab(form, concrete, section, As, d, at), "kip"),
        form.step("Vc", "Shear on the concrete", plain, "kip", ref=ref),
    )
    return Margin("", form.step("Vr", "Shear strength", concrete.phi_shear * Vc, "kip"), permanent.shear, live.shear)


def compression(form: Form, concrete: Concrete, thickness: Term, height_ft: Term) -> Term:
    """Of a wall, with no help from its steel: it is crushed, or it buckles between pinned ends after creep."""
    ref, fc = "LRFD 5.6.4.4", concrete.fc / 1000
    crushing = form.step("Pn", "Crushing load", 0.8 * 0.85 * fc * WIDTH_IN * thickness, "kip", ref=ref)
    stiffness = lrfd.concrete_modulus(constant(PLAIN_CONCRETE_PCF), fc) * thickness**3 / 5
    buckling = form.step("Pe", "Buckling load", pi**2 * stiffness / (12 * height_ft) ** 2, "kip")
    return form.step("Pr", "Strength in thrust", _PHI_COMPRESSION[concrete.method] * minimum(crushing, buckling), "kip")
