"""Functions for prestressed concrete. Each calls the same code as a rating does."""

from typing import Any

from girder_xl.calc.errors import refusal
from girder_xl.calc.form import Form
from girder_xl.calc.inputs.fields import Choice
from girder_xl.calc.terms import Term, constant, minimum
from girder_xl.codes import standard_prestress as code
from girder_xl.excel.functions.arguments import Cells
from girder_xl.excel.functions.members import all_or_none, provision, shape_of
from girder_xl.materials.prestressed.losses import Midspan, pretension_loss
from girder_xl.materials.prestressed.strand import STRAND_KINDS, Flexure, fiber_stresses
from girder_xl.mechanics.compression import Concrete, Layers
from girder_xl.mechanics.tendon import LEFT, Path, Stressing, friction_coefficient

FIBER = Choice("bottom (the default) or top.", ("bottom", "top"))
KIND = Choice("low-relaxation (the default) or stress-relieved.", STRAND_KINDS.choices, STRAND_KINDS.also)
WOBBLE = 0.0002
_WEIGHT_PCF = 150
_TENDON_MODULUS_KSI = 28_500


def _is_low(kind: str) -> Term:
    return constant(kind == "low-relaxation") > 0


def loss(section: Cells, *arguments: Cells) -> Any:
    shape = shape_of(section).properties
    A, I = constant(shape.area), constant(shape.inertia)

    def formula(form: Form, method: str, *given: Any) -> Term:
        Aps, e, fsi, fci, own, later, kind, humidity = given
        form.refuse(e >= shape.centroid, "eccentricity_in", "it puts the strands below the beam")
        n = code.STRAND_MODULUS_KSI / code.concrete_modulus(_WEIGHT_PCF, fci)
        at = Midspan(A, I, Aps, e, fsi, own, 12 * later * e / I, fci / 1000, n, humidity, _is_low(kind))
        return pretension_loss(form, method, at)

    return provision(formula, *arguments, defaults=(0, "low-relaxation", 70))


def stress(section: Cells, *arguments: Cells) -> Any:
    shape = shape_of(section).properties
    sizes = shape.area, shape.inertia / (shape.depth - shape.centroid), shape.inertia / shape.centroid

    def formula(_: Form, force: Term, e: Term, moment: Term, fiber: str) -> Term:
        return fiber_stresses(force, e, moment, *map(constant, sizes))[fiber == "bottom"]

    return provision(formula, *arguments, defaults=("bottom",))


def moment_strength(section: Cells, *arguments: Cells) -> Any:
    shape = shape_of(section)

    def formula(form: Form, As: Term, height: Term, fpu: Term, fc: Term, *more: Any) -> Term:
        width, thickness, deck_fc, kind = more
        form.refuse(height >= shape.depth, "strand_height_in", "the strands are above the beam")
        form.stop_if_refused()
        deck = all_or_none(deck_width_in=width, deck_thickness_in=thickness, deck_fc_psi=deck_fc)
        beam, top = (
            Concrete(float(each) / 1000, float(code.concrete_modulus(_WEIGHT_PCF, each)))
            for each in (fc, deck_fc if deck else fc)
        )
        layers = Layers.of(shape, beam, [(float(width), float(thickness), top)] if deck else [])
        flexure = Flexure(form, layers, deck_fc if deck else fc, fpu, code.strand_type_factor(_is_low(kind)))
        fsu = flexure.strand_stress(As, layers.depth - height)
        return flexure.strength(As * fsu, fsu, layers.depth - height).moment

    return provision(formula, *arguments, defaults=(None, None, None, "low-relaxation"))


def concrete_shear(form: Form, fc: Term, web: Term, d: Term, fpc: Term, Vp: Term, *cracking: Term) -> Term:
    Vcw = code.web_shear(form, fc, fpc, web, d, Vp)
    names = ("dead_shear_kip", "applied_shear_kip", "applied_moment_kip_ft", "cracking_moment_kip_ft")
    if not all_or_none(**dict(zip(names, cracking, strict=True))):
        return Vcw
    return minimum(Vcw, code.flexure_shear(form, fc, web, d, *cracking))


def friction(length: float, angle: float, mu: float, wobble: float) -> float:
    return float(friction_coefficient(wobble, mu, length, angle))


def _even_tendon(length: float, angle: float, mu: float, wobble: float, set_area: float = 0) -> Stressing:
    path = Path.through([(0, 6 * angle * length), (length, 0)], [False, True])
    return Stressing(path, wobble, mu, LEFT, set_area)


def anchor_set(length: float, angle: float, mu: float, fpj: float, slip: float, wobble: float, item: str) -> float:
    tendon = _even_tendon(length, angle, mu, wobble, slip * _TENDON_MODULUS_KSI / (12 * fpj))
    if (left := float(tendon.after_set(0.0))) <= 0:
        raise refusal("anchor_set_in", "the set is more than the tendon's whole elongation")
    return tendon.set_lengths[LEFT] if item == "length" else fpj * (1 - left)


def elongation(length: float, angle: float, mu: float, fpj: float, wobble: float) -> float:
    return 12 * fpj * _even_tendon(length, angle, mu, wobble).stretched_lengths[0] / _TENDON_MODULUS_KSI
