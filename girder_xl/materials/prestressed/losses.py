"""The loss of prestress in a pretensioned beam, by each method."""

from dataclasses import dataclass

from girder_xl.calc.form import Form
from girder_xl.calc.inputs.fields import Choice
from girder_xl.calc.inputs.typed_values import fold, read_text
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, maximum
from girder_xl.codes import lrfd, penndot, standard_prestress


@dataclass(frozen=True)
class LossMethod(Choice):
    def read(self, value: object, unit: str) -> str:
        if fold(read_text(value)).startswith("lehigh"):
            cause = "the Lehigh method's coefficients are not in the PS3 manual"
            raise ValueError(f"{cause}. Enter the loss in percent instead")
        return super().read(value, unit)


def loss_method(label: str, hint: str = "") -> LossMethod:
    names = ("modified-bpr", "aashto-standard", "lrfd-approximate")
    return LossMethod(label, names, (("bpr", "modified-bpr"), ("lrfd", "lrfd-approximate")), hint=hint)


@record
class Midspan:
    """All that the losses depend on, in kips, inches and ksi."""

    A: Term
    I: Term
    Aps: Term
    e: Term
    fsi: Term
    own_weight: Term  # kip-ft
    relief: Term  # concrete stress at the strands from later dead load
    fci: Term
    modular_ratio: Term  # at release
    humidity: Term
    low_relaxation: Term


def concrete_stress(form: Form, at: Midspan) -> tuple[Term, Term]:
    """At the strands: for each kip of force, and in all before any loss."""
    k = form.step("kp", "Stress at the strands, for each kip", 1 / at.A + at.e**2 / at.I, "1/in²")
    stress = at.Aps * at.fsi * k - 12 * at.own_weight * at.e / at.I
    return k, form.step("fcs", "Concrete stress there, before losses", stress, "ksi")


def shortening(form: Form, at: Midspan) -> tuple[Term, Term]:
    """The concrete stress at the strands after release, and the loss that it causes. No iteration is needed."""
    k, fcs = concrete_stress(form, at)
    n = form.step("ni", "Modular ratio at release", at.modular_ratio)
    fcir = form.step("fcir", "Concrete stress there, after shortening", maximum(fcs, 0) / (1 + n * at.Aps * k), "ksi")
    return fcir, form.step("ES", "Elastic shortening", n * fcir, "ksi", key="elastic_loss_ksi")


def pretension_loss(form: Form, method: str, at: Midspan) -> Term:
    """The total, in ksi."""
    low = at.low_relaxation
    if method == "modified-bpr":
        lost = penndot.modified_bpr_loss(form, at.fsi, concrete_stress(form, at)[1], low)
        return form.step("Δfs", "Loss, by the Modified BPR formula", lost, "ksi", ref="PS3 3.7")
    fcir, ES = shortening(form, at)
    if method == "lrfd-approximate":
        form.say("The LRFD approximate loss is for normal-weight concrete and average conditions.")
        later = lrfd.approximate_long_term_loss(form, at.fsi, at.Aps, at.A, at.fci, at.humidity, low)
        return form.step("Δfs", "Loss, by the LRFD approximate method", ES + later, "ksi")
    fcds = form.step("fcds", "Stress there from later dead load", at.relief, "ksi")
    lost = standard_prestress.pretension_losses(form, fcir, fcds, ES, at.humidity, low)
    return form.step("Δfs", "Loss, by the Standard Specifications", lost, "ksi")
