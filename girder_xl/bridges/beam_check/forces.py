"""The prestress along the beam, at transfer and after all losses, and the camber that it gives."""

from collections.abc import Callable

import numpy as np

from girder_xl.bridges.beam_check.beam import Section
from girder_xl.bridges.beam_check.inputs import BeamCheck
from girder_xl.bridges.beam_check.loads import Loads
from girder_xl.bridges.beam_check.stations import TRANSFER_DIAMETERS
from girder_xl.calc.form import Form, stated
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, constant, maximum, minimum
from girder_xl.codes import beam_codes, standard_prestress
from girder_xl.materials.prestressed import losses, post_tensioning
from girder_xl.materials.prestressed.strand import low_relaxation
from girder_xl.mechanics.frame import Frame
from girder_xl.mechanics.simple_span import Array
from girder_xl.mechanics.tendon import Path

_DUCT_KEYS = ("jacking", "anchor_set_in", "wobble_per_ft", "friction")
_LEAST_MOMENT_SHARE = 0.3  # of midspan's: about a twelfth of the span from a support


@record
class Forces:
    area: Term
    height: Term
    transfer: Term
    final: Term
    at_transfer: Term  # ksi, with the strand fully bonded
    fpy: Term
    effective: Term  # ksi, with the strand fully bonded
    bonded: Term | None  # in, for pretensioned strand


def _midspan_moment(loads: Loads, case: str, span: float) -> float:
    """From the nearest section that has one, as if the load were uniform. Near a support that would be a guess."""
    x, moment = loads.x.value.ravel(), loads.total("moment", [case]).value.ravel()
    share = np.where(moment == 0, 0, 4 * x * (span - x) / span**2)
    nearest = share.argmax()
    return float(moment[nearest] / share[nearest]) if share[nearest] > _LEAST_MOMENT_SHARE else 0.0


def _midspan(form: Form, section: Section, loads: Loads, path: Path, Aps: Term, kept: float) -> losses.Midspan:
    L, bare, whole = form["span_ft"], section.bare, section.whole
    e = stated(form, "em", "Eccentricity at midspan", float(bare.y) - path.height(path.length / 2), "in")
    M1, M2 = (
        stated(form, f"M{n}m", f"Midspan moment, {case}", _midspan_moment(loads, case, path.length), "kip-ft")
        for n, case in ((1, "noncomposite"), (2, "composite"))
    )
    relief = 12 * M1 * e / bare.I + 12 * M2 * (whole.y - bare.y + e) / whole.I
    stress = form.step("fsm", "Strand stress at midspan, once anchored", kept * form["jacking_stress_ksi"], "ksi")
    steel = Aps, e, stress, loads.own_weight * L**2 / 8, relief, form["fci_psi"] / 1000
    return losses.Midspan(
        bare.A, bare.I, *steel, form["strand_modulus_ksi"] / section.Eci, form["humidity_percent"], low_relaxation(form)
    )


def _computed_losses(form: Form, job: BeamCheck, at: losses.Midspan) -> tuple[Term, Term]:
    if job.prestressing == "pretensioned":
        early = losses.shortening(form if job.transfer_loss_ksi is None else Form(job), at)[1]
        return early, losses.pretension_loss(form, job.losses or "aashto-standard", at)
    fcs = maximum(losses.concrete_stress(form, at)[1], 0)
    early = form.step("ES", "Elastic shortening", 0.5 * at.modular_ratio * fcs, "ksi", ref="Std. Spec. 9.16.2.1")
    below = maximum(0.7 * form["fpu_ksi"] - at.fsi, 0)
    lost = standard_prestress.post_tension_losses(form, fcs, at.relief, early, below, at.humidity, at.low_relaxation)
    form.say("The post-tensioning loss formulas (Std. Spec. 9.16.2.1) are unconfirmed: check them, or enter the loss.")
    return early, form.step("Δfs", "Loss, by the Standard Specifications", lost, "ksi")


def _losses(form: Form, job: BeamCheck, at: losses.Midspan) -> tuple[Term, Term]:
    """At transfer and in all, besides friction and set."""
    post, given = job.prestressing == "post-tensioned", job.lump_sum_loss_ksi is not None
    form.refuse_if(
        bool(job.losses) and (given or post), "losses", "it is only for a pretensioned beam with no total loss"
    )
    early, total = _computed_losses(Form(job) if given else form, job, at)
    if given:
        form.note_override("lump_sum_loss_ksi", total)
        total = form["lump_sum_loss_ksi"]
        if post:
            early = constant(0)
        elif job.transfer_loss_ksi is None:
            early = losses.shortening(form, at)[1]
    early = form.default("transfer_loss_ksi", early, key="transfer_loss_ksi")
    form.refuse(early > total, "lump_sum_loss_ksi", "it must include the loss at transfer, which is {} ksi", early)
    form.refuse(total > 0.6 * at.fsi, "jacking_force_kip", "the losses come to {} ksi, which is out of range", total)
    form.stop_if_refused()
    return early, form.step("Δf", "Loss, besides friction and set", total, "ksi", key="total_loss_ksi")


def _deflections(
    form: Form, section: Section, loads: Loads, path: Path, kept: Callable[[Array], Array], lost: tuple[Term, Term]
) -> None:
    form.section("Deflections at midspan, on the gross section")
    frame, L, bare = Frame([path.length]), form["span_ft"], section.bare
    points, weights = frame.quadrature([*path.x, *np.linspace(0, path.length, 21)])
    middle, e = frame.sections([path.length / 2]), float(bare.y) - path.height(points.x)
    for name, loss, E in zip(("transfer", "final"), lost, (section.Eci, section.Ec), strict=True):
        force = float(form["jacking_force_kip"]) * (kept(points.x) - float(loss / form["jacking_stress_ksi"]))
        integral = frame.deflections(middle, points, weights, force * e)[0]
        moment = stated(form, "∫Pem", f"Prestress moment by unit-load moment, {name}", integral, "kip-in·ft²")
        form.step("Δp", f"Camber from prestress, {name}", 144 * moment / (E * bare.I), "in", key=f"{name}_camber_in")
    uniform = [("self_weight", "the beam's weight", loads.own_weight, section.Eci * bare.I)]
    for case, I in (("noncomposite", bare.I), ("composite", section.whole.I), ("live", section.whole.I)):
        row = np.flatnonzero(abs(loads.x.value - path.length / 2) < 1e-6)
        if len(row) and (moment_value := loads.total("moment", [case]).at(int(row[0]))):
            M = stated(form, "M", f"Midspan moment, {case}", moment_value, "kip-ft")
            uniform.append((case, f"{case} load, taken as uniform", 8 * M / L**2, section.Ec * I))
    for name, words, w, stiffness in uniform:
        form.step("Δ", f"From {words}", 1728 * 5 * w * L**4 / (384 * stiffness), "in", key=f"{name}_deflection_in")


def forces(form: Form, job: BeamCheck, section: Section, loads: Loads, path: Path) -> Forces:
    fpj, x, Ep = form["jacking_stress_ksi"], loads.x, form["strand_modulus_ksi"]
    fpu = form["fpu_ksi"]
    form.refuse(fpj > 0.85 * fpu, "jacking_stress_ksi", "it is over 85% of the strand's strength")
    form.section("Prestress", loads.names)
    fpy = form.default("fpy_ksi", beam_codes.strand_yield(fpu, low_relaxation(form)), key="strand_yield_ksi")
    form.refuse((fpy < 0.8 * fpu) | (fpy > fpu), "fpy_ksi", "it must be from 80 to 100% of the strand's strength")
    Aps = form.step("Aps", "Strand area", form["jacking_force_kip"] / fpj, "in²", key="strand_area_in2")
    height = stated(form, "yp", "Height of the strands", path.height(x.value), "in", f"on the {job.path.shape} path")
    anchored: Term = fpj
    bonded, tendon = None, None
    if job.prestressing == "post-tensioned":
        duct = form["wobble_per_ft"], form["friction"]
        tendon = post_tensioning.stressing(path, job.jacking, *duct, form["anchor_set_in"], Ep, fpj)
        anchored = fpj * post_tensioning.force_coefficients(form, tendon, x, *duct)[1]
    else:
        for key in job.model_fields_set.intersection(_DUCT_KEYS):
            form.refuse_if(bool(getattr(job, key)), key, "a pretensioned beam does not use this")
        bonded = form.step("lb", "Bonded length", 12 * minimum(x, form["span_ft"] - x), "in")
    kept = tendon.after_set if tendon else np.ones_like
    midspan = _midspan(form, section, loads, path, Aps, float(kept(np.array(path.length / 2))))
    transfer_loss, total_loss = lost = _losses(form, job, midspan)
    effective = form.step("fse", "Effective strand stress", anchored - total_loss, "ksi")
    form.refuse(effective <= 0, "anchor_set_in", "the losses leave no prestress")
    form.stop_if_refused()
    form.note(effective < 0.5 * fpu, "The effective stress is under half the strand's strength, which f*su assumes.")
    acting: Term = Aps
    if bonded is not None:
        share = minimum(bonded / (TRANSFER_DIAMETERS * form["strand_diameter_in"]), 1)
        acting = form.step("Apt", "Area transferred", Aps * share, "in²")
    at_transfer = form.step("fsi", "Strand stress at transfer", anchored - transfer_loss, "ksi")
    transfer = form.step("Pi", "Force at transfer", acting * at_transfer, "kip")
    final = form.step("P", "Final force", acting * effective, "kip")
    if tendon:
        post_tensioning.elongations(form, tendon, fpj, Ep)
    _deflections(form, section, loads, path, kept, lost)
    return Forces(Aps, height, transfer, final, at_transfer, fpy, effective, bonded)
