"""The tendons' force and moment coefficients, and the jacking force that Service III needs."""

import numpy as np

from girder_xl.bridges.box.geometry.structure import Cross, Structure
from girder_xl.bridges.box.loads.dead import Dead
from girder_xl.bridges.box.loads.live import Pair
from girder_xl.calc.errors import refusal
from girder_xl.calc.form import Form, stated
from girder_xl.calc.records import record
from girder_xl.calc.terms import Operand, Term, constant, floor, guard, maximum
from girder_xl.codes import factors, lrfd
from girder_xl.materials.prestressed import post_tensioning
from girder_xl.materials.prestressed.entered import state_if_unusual
from girder_xl.mechanics.frame import Sections
from girder_xl.mechanics.simple_span import Array
from girder_xl.mechanics.tendon import BOTH, JACKING, LEFT, RIGHT, Stressing

SERVICE_III = factors.value(factors.SERVICE_III)
_ONE_END_PREMIUM = 1.03
_LUMP_SUM_KSI = 20
_MOST_PASSES = 30
_LEAST_EFFECT = 0.75  # on a fiber, as a fraction of P/A
_WORTH_ADDING = 1.25
_MOST_PRESTRESS = 0.45  # of f'c: all that permanent load may use
_IN_WORDS = {LEFT: f"the {LEFT}", RIGHT: f"the {RIGHT}", BOTH: BOTH}


@record
class Coefficients:
    """For each kip of jacking force. Moments are in feet."""

    force: Term
    axial: Term  # the force, less what the columns take
    primary: Term
    secondary: Term
    secondary_shear: Term

    def stress(self, cross: Cross, height: Term | float) -> Term:
        """In ksi."""
        return bending_stress(cross, self.primary + self.secondary, height) - self.axial / cross.A


def bending_stress(cross: Cross, moment: Term, height: Term | float) -> Term:
    return 12 * moment * (cross.yb - height) / cross.I


def required_force(stress: Term, allowed: Term | float, per_kip: Term) -> Term:
    """What brings a fiber's tension down to its limit. Where prestress adds tension, none will."""
    return guard(per_kip < 0, maximum((allowed - stress) / per_kip, 0), 0)


@record
class Prestress:
    tendon: Stressing
    height: Term
    e: Term
    fpj: Term
    anchored: Term
    initial: Coefficients
    final: Coefficients
    force: Term
    Aps: Term
    allowed_tension: Term  # ksi
    points: tuple[Sections, Array]  # for integrating
    moment_at_points: Array  # final, for each kip
    found: bool  # whether the force is one that was entered, or that meets Service III


def _loss(form: Form, dotted: str, usual: Operand, ref: str, key: str = "") -> Term:
    """An entry is an override only where it is under the method's value."""
    used = form.default(dotted, usual, ref=ref, key=key)
    state_if_unusual(form, dotted, used < 0.99 * usual, usual)
    return used


class _Cables:
    """All that does not depend on how the tendons are stressed."""

    def __init__(self, form: Form, box: Structure, dead: Dead, live: Pair) -> None:
        self.box, self.own_weight, self.path = box, dead.own, box.path
        form.section("Tendons")
        length, cross = self.path.length, box.cross
        if box.job.tendon.friction is None and length > 1200:
            raise refusal("tendon.friction", "the Caltrans table stops at 1,200 ft: enter it")
        tabled = 0.15 if length < 600 else 0.2 if length < 900 else 0.25
        self.friction = _loss(form, "tendon.friction", tabled, "CA Table 5.9.3.2.2b-1")
        self.fpj = box.ducts.fpj
        self.fci = form.step("fci", "Strength at stressing", form["fci_psi"] / 1000, "ksi")
        modulus = lrfd.concrete_modulus(form["unit_weight_pcf"], self.fci)
        self.Eci = form.step("Eci", "Modulus at stressing", modulus, "ksi")
        allowed = lrfd.service_tension(box.fc, form["freeze_thaw"])
        self.allowed = form.step("fa", "Tension allowed in Service III", allowed, "ksi", ref="CA 5.9.2.3.2b")

        form.section("Cable path at the sections", box.names)
        heights = self.path.height(box.x.value)
        self.height = stated(form, "yp", "Height of the tendons", heights, "in", "on the parabolas")
        self.e = form.step("e", "Eccentricity, upward", (self.height - cross.yb) / 12, "ft")
        self.points = box.frame.quadrature([*self.path.x, *box.at.x])
        there = box.cross_at(self.points[0].x)
        self._e, self._area = (self.path.height(self.points[0].x) - there.yb.value) / 12, there.A.value
        self.fibers: list[tuple[str, Term | float, Term, Term]] = []
        for name, height, moment in (("bottom", 0.0, live[0]), ("top", form["depth_in"], live[1])):
            from_dead, from_live = bending_stress(cross, dead.total, height), bending_stress(cross, moment, height)
            permanent = form.step(f"f{name[0]},D", f"Dead-load stress, {name}", from_dead, "ksi")
            with_live = permanent + SERVICE_III * from_live
            service = form.step(f"f{name[0]},III", f"Service III stress, {name}", with_live, "ksi")
            self.fibers.append((name, height, permanent, service))

    def stressing(self, form: Form, jacking: str) -> Stressing:
        duct = form["tendon.wobble_per_ft"], self.friction, form["tendon.anchor_set_in"]
        return post_tensioning.stressing(self.path, jacking, *duct, form["tendon.modulus_ksi"], self.fpj)

    def restraint(self, force: Array) -> tuple[Array, Array]:
        """End moments and axial tension, from the force coefficient at the points. Shortening sways the columns."""
        frame, (at, weights) = self.box.frame, self.points
        shortening = np.bincount(at.span, weights * force / self._area) / 144  # to the scale of rigidities in in⁴
        return frame.restraint(at, weights, force * self._e, -np.append(0, np.cumsum(shortening)))

    def moment_at_points(self, force: Array) -> Array:
        return np.asarray(force * self._e + self.box.frame.from_ends(self.restraint(force)[0], self.points[0])[0])

    def coefficients(self, form: Form, tag: str, force: Term, at_points: Array) -> Coefficients:
        ends, tension = self.restraint(at_points)
        moment, shear = self.box.frame.from_ends(ends, self.box.at)
        words, stage = "from the frame analysis, with the columns' sway", "final" if tag == "T" else "at stressing"
        held = stated(form, f"FCc{tag}", f"Taken by the columns, {stage}", tension[self.box.at.span, None], "", words)
        label = f"Primary moment coefficient, {stage}"
        primary = form.step(f"MCp{tag}", label, force * self.e, "ft", ref="Caltrans 5.2.12.9")
        secondary = stated(form, f"MCs{tag}", f"Secondary moment coefficient, {stage}", moment[:, None], "ft", words)
        its_shear = stated(form, f"VCs{tag}", f"Secondary shear coefficient, {stage}", shear[:, None], "", words)
        return Coefficients(force, force - held if tension.any() else force, primary, secondary, its_shear)

    def later_losses(self, form: Form, force: Term, initial: Coefficients) -> Term:
        """As a fraction of the jacking stress."""
        box, cross = self.box, self.box.cross
        at_tendons = force * initial.stress(cross, self.height) + bending_stress(cross, self.own_weight, self.height)
        compression = -at_tendons.value[:, 0]
        mean = np.diff(box.at.x) @ (compression[1:] + compression[:-1]) / (2 * self.path.length)
        words = "from prestress and the girder's weight, averaged along it"
        fcgp = stated(form, "fcgp", "Concrete stress at the tendons", mean, "ksi", words)
        shortening = 0.5 * form["tendon.modulus_ksi"] * maximum(fcgp, 0) / self.Eci
        elastic = _loss(form, "tendon.elastic_loss_ksi", shortening, "CA 5.9.3.2.3b", "elastic_loss_ksi")
        low_relaxation, humidity = form["tendon.low_relaxation"], form["tendon.humidity_percent"]
        if box.job.tendon.humidity_percent:
            Aps, Ag = force / self.fpj, box.plain.A
            usual = lrfd.approximate_long_term_loss(form, self.fpj, Aps, Ag, self.fci, humidity, low_relaxation)
        else:
            relaxes = lrfd.relaxation_loss(low_relaxation) - 2.4  # beyond what the lump sum allows for
            usual = guard(relaxes > 0, _LUMP_SUM_KSI + relaxes, _LUMP_SUM_KSI)
        later = _loss(form, "tendon.long_term_loss_ksi", usual, "CA 5.9.3.3", "long_term_loss_ksi")
        form.note(later < _LUMP_SUM_KSI, "The long-term loss, {} ksi, is under California's lump sum of 20 ksi.", later)
        return form.step("ΔFC", "Lost to shortening and time", (elastic + later) / self.fpj)

    def needed(self, form: Form, final: Coefficients) -> Term:
        cases, telling = [], [0.0]
        for name, height, permanent, service in self.fibers:
            stress = 1000 * final.stress(self.box.cross, height)
            per_1000 = form.step(f"k{name[0]}", f"Stress for each 1,000 kip jacked, {name}", stress, "ksi")
            for_permanent_load = required_force(permanent, 0, per_1000)
            force = 1000 * maximum(for_permanent_load, required_force(service, self.allowed, per_1000))
            cases.append(force)
            effective = self.box.checked & (-per_1000 > _LEAST_EFFECT * 1000 * final.axial / self.box.cross.A)
            telling.append(float(guard(effective, force, 0).value.max()))
        # Where prestress hardly acts on a fiber, the force for it has no bound. The path is then at fault.
        cases = [guard(Term(each.value <= _WORTH_ADDING * max(telling), "constant"), each, 0) for each in cases]
        needed = guard(self.box.checked, maximum(*cases), 0)
        return form.step("Pj,x", "Jacking force that this section needs", needed, "kip", ref="Caltrans 5.2.12.11")

    def least_force(self, jacking: str) -> float:
        """The losses depend on the force, so the two are iterated."""
        form = Form(self.box.job)
        tendon = self.stressing(form, jacking)
        here, there = Term(tendon.after_set(self.box.x.value), "constant"), tendon.after_set(self.points[0].x)
        initial, force = self.coefficients(form, "I", here, there), 0.0
        for _ in range(_MOST_PASSES):
            lost = float(self.later_losses(form, constant(force), initial))
            final = self.coefficients(form, "T", here - lost, there - lost)
            before, force = force, float(self.needed(form, final).value.max())
            if abs(force - before) < 0.01:
                return force
        return np.inf


def _most_force(box: Structure) -> float:
    return _MOST_PRESTRESS * float(box.fc * box.plain.A)


def _jacking(form: Form, cables: _Cables) -> tuple[str, float]:
    """The ends to jack from, and the least force for them."""
    tendon = cables.box.job.tendon
    if tendon.jacking_force_kip:
        form.refuse_if(not tendon.jacking, "tendon.jacking", "a given jacking force needs this")
        form.stop_if_refused()
        return tendon.jacking or LEFT, tendon.jacking_force_kip
    forces = {ends: cables.least_force(ends) for ends in JACKING}
    one = min((LEFT, RIGHT), key=lambda ends: round(forces[ends], 3))
    better = one if forces[one] <= _ONE_END_PREMIUM * forces[BOTH] else BOTH
    chosen = tendon.jacking or better
    most = _most_force(cables.box)
    if not forces[chosen] < most:
        form.warn(
            "THE DESIGN IS NOT FINISHED. No force that the concrete can bear meets Service III: deepen the girder, or "
            f"change the cable path. The analysis is for a force of {_MOST_PRESTRESS:g}·f'c over the section."
        )
        return chosen, most
    for ends, key in ((one, "one_end_force_kip"), (BOTH, "two_end_force_kip")):
        if np.isfinite(forces[ends]):
            stated(form, "Pj", f"Least force, jacked from {_IN_WORDS[ends]}", forces[ends], "kip", key=key)
    form.say(f"Jacking from {_IN_WORDS[better]} is economical, by the 3% rule for one end.")
    return chosen, forces[chosen]


def prestress(form: Form, box: Structure, dead: Dead, live: Pair) -> Prestress:
    cables = _Cables(form, box, dead, live)
    form.section("Losses and coefficients", box.names)
    jacking, least = _jacking(form, cables)
    tendon, there = cables.stressing(form, jacking), cables.points[0].x
    wobble = form["tendon.wobble_per_ft"]
    friction, anchored = post_tensioning.force_coefficients(form, tendon, box.x, wobble, cables.friction)
    trial = stated(form, "Pj,0", "Force for which the losses were found", least, "kip", "iterated")
    rounded = maximum(10 * (floor(trial / 10) + 1), 100)
    force = form.default("tendon.jacking_force_kip", rounded, ref="rounded up", key="jacking_force_kip")
    lost = cables.later_losses(form, force, cables.coefficients(Form(box.job), "I", anchored, tendon.after_set(there)))
    left = form.step("FCT", "Left after all losses", anchored - lost)
    form.refuse(left < 0.4, "tendon.jacking", "the losses leave only {} of the jacking force", left)
    form.stop_if_refused()
    form.note(
        left * cables.fpj < 0.5 * form["tendon.fpu_ksi"],
        "The effective stress falls under half the strand's strength, which fps assumes (LRFD 5.6.3.1.1).",
    )
    at_points = tendon.after_set(there) - float(lost)
    initial = cables.coefficients(form, "F", friction, tendon.after_friction(there))
    final = cables.coefficients(form, "T", left, at_points)
    form.section("Jacking force", box.names)
    needed = cables.needed(form, final)
    form.record(int(needed.value.argmax()), required_jacking_force_kip=needed)
    Aps = form.step("Aps", "Strand area", force / cables.fpj, "in²", key="strand_area_in2")
    post_tensioning.elongations(form, tendon, cables.fpj, form["tendon.modulus_ksi"], form["tendon.jack_length_ft"])
    found = cables.height, cables.e, cables.fpj, anchored, initial, final, force, Aps, cables.allowed
    return Prestress(tendon, *found, cables.points, cables.moment_at_points(at_points), least != _most_force(box))
