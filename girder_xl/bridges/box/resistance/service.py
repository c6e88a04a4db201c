"""The box in service: stresses, the concrete strengths that they need, duct layout and anchorages."""

from collections.abc import Iterator, Sequence

import numpy as np

from girder_xl.bridges.box.geometry.structure import Cross, Structure
from girder_xl.bridges.box.loads.dead import Dead
from girder_xl.bridges.box.loads.live import Pair
from girder_xl.bridges.box.loads.prestress import SERVICE_III, Prestress, bending_stress
from girder_xl.calc.form import Form, stated
from girder_xl.calc.records import record
from girder_xl.calc.terms import Operand, Term, guard, maximum, sqrt, where
from girder_xl.codes import lrfd
from girder_xl.rating.procedure.limits import Limit, worst

_LEAST_FC_PSI, _LEAST_FCI_PSI = 4000, 3500
_ANCHORAGE_FACTOR = 1.2
_ROUNDING_IN = 0.01


@record
class Fiber:
    """In psi, with tension positive."""

    name: str
    height: Term | float
    prestress: Term
    initial: Term
    permanent: Term
    tension: Term  # Service III
    compression: Term  # Service I


def required_strength(permanent: Term, total: Term) -> Term:
    return maximum(-permanent / 0.45, -total / 0.6)


def _fiber(form: Form, cross: Cross, steel: Prestress, dead: Dead, name: str, height: Operand, live: Pair) -> Fiber:
    """`live` has the moment that puts this fiber in tension, and then the one that compresses it."""

    def step(mark: str, stage: str, stress: Term) -> Term:
        return form.step(f"f{name[0]}{mark}", f"{name.capitalize()}, {stage}", stress, "psi")

    early = steel.force * steel.initial.stress(cross, height) + bending_stress(cross, dead.own, height)
    initial = step("i", "at stressing", 1000 * early)
    prestress = step("p", "from prestress", 1000 * steel.force * steel.final.stress(cross, height))
    permanent = step("d", "with dead load", prestress + 1000 * bending_stress(cross, dead.total, height))
    tension = step("3", "Service III", permanent + 1000 * SERVICE_III * bending_stress(cross, live[0], height))
    compression = step("1", "Service I", permanent + 1000 * bending_stress(cross, live[1], height))
    return Fiber(name, height, prestress, initial, permanent, tension, compression)


def fibers(form: Form, box: Structure, steel: Prestress, dead: Dead, live: Pair) -> list[Fiber]:
    form.section("Stresses", box.names)
    bottom = _fiber(form, box.cross, steel, dead, "bottom", 0.0, live)
    top = _fiber(form, box.cross, steel, dead, "top", form["depth_in"], (live[1], live[0]))
    final = maximum(*(required_strength(each.permanent, each.compression) for each in (bottom, top)))
    young = maximum(-bottom.initial, -top.initial) / form["stressing_compression_ratio"]
    for key, symbol, needed, least in (("fc", "f'c", final, _LEAST_FC_PSI), ("fci", "f'ci", young, _LEAST_FCI_PSI)):
        label = f"{symbol} that the stresses need"
        by_section = form.step(f"{symbol},s", label, guard(box.checked, needed, 0), "psi", ref="Caltrans 5.2.12.12")
        form.record(int(by_section.value.argmax()), **{f"stress_{key}_psi": by_section})
        required = maximum(form.values[f"stress_{key}_psi"], least)
        form.step(f"{symbol},req", f"{symbol} required", required, "psi", key=f"required_{key}_psi")
    return [bottom, top]


def limits(form: Form, box: Structure, steel: Prestress, stresses: Sequence[Fiber]) -> Iterator[Limit]:
    job, fpu, h = box.job, form["tendon.fpu_ksi"], form["depth_in"]
    for fiber in stresses:
        for words, stress, allowed in (
            ("Tension at stressing", fiber.initial, 240 * sqrt(form["fci_psi"] / 1000)),
            ("Tension under permanent load", fiber.permanent, 0.0),
            ("Tension in Service III", fiber.tension, 1000 * steel.allowed_tension),
        ):
            yield from worst(form, box.x, f"{words}, {fiber.name}", stress, allowed, "psi", where=box.checked)
    depth_ratio = 0.04 if len(job.spans_ft) > 1 else 0.045
    between_girders = (form["girder_count"] - 1) * form["girder_spacing_ft"]
    overhang = (form["width_ft"] - between_girders - form["web_width_in"] / 12) / 2
    fpy = where(form["tendon.low_relaxation"], 0.9, 0.85) * fpu
    for name, value, limit, unit, most in (
        ("Concrete strength", form["fc_psi"], form.values["required_fc_psi"], "psi", False),
        ("Strength at stressing", form["fci_psi"], form.values["required_fci_psi"], "psi", False),
        ("Jacking stress", steel.fpj, 0.75 * fpu, "ksi", True),
        ("Tendon stress at an anchorage", steel.fpj * steel.anchored.value[[0, -1]].max(), 0.7 * fpu, "ksi", True),
        ("Tendon stress after set", steel.fpj * steel.tendon.greatest_after_set, 0.74 * fpu, "ksi", True),
        ("Tendon stress after losses", steel.fpj * steel.final.force.value.max(), 0.8 * fpy, "ksi", True),
        ("Traditional depth", h, 12 * depth_ratio * max(job.spans_ft), "in", False),
        ("Usual girder spacing", form["girder_spacing_ft"], 2 * h / 12, "ft", True),
        ("Usual overhang", overhang, 6, "ft", True),
    ):
        yield from worst(form, np.nan, name, value, limit, unit, most=most)


def duct_limits(form: Form, box: Structure, steel: Prestress) -> Iterator[Limit]:
    form.section("Duct layout")
    D = box.ducts.offset(form, steel.force) - _ROUNDING_IN
    low, lowest = form.values["tendon_low_height_in"], form["soffit_thickness_in"] - 1 + D
    yield from worst(form, np.nan, "Room for the ducts, soffit", low, lowest, "in", most=False)
    if len(box.frame.spans) > 1:
        highest = form["depth_in"] - (form["deck_thickness_in"] - 1 + D)
        yield from worst(form, np.nan, "Room for the ducts, deck", form.values["tendon_high_height_in"], highest, "in")


def anchorage(form: Form, box: Structure, steel: Prestress) -> None:
    form.section("Anchorage of one girder, by the approximate method")
    path, h, plate, ref = steel.tendon.path, form["depth_in"], form["tendon.anchor_plate_in"], "LRFD 5.8.4.5.3"
    factored = _ANCHORAGE_FACTOR * steel.force / form["girder_count"]
    Pu = form.step("Pu", "Factored force", factored, "kip", ref="LRFD 3.4.3.2")
    slope = stated(form, "sin α", "Slope at the steeper end", np.sin(np.arctan(abs(path.slope(path.x[[0, -1]])).max())))
    bursting = lrfd.bursting_force(Pu, plate, h, slope)
    T = form.step("Tb", "Bursting force", bursting, "kip", ref=ref, key="bursting_force_kip")
    form.step("Ab", "Steel for it", 1000 * T / form["fy_psi"], "in²", key="bursting_steel_in2")
    e = abs(form.values["tendon_end_height_in"] - box.plain.yb)
    distance = 0.5 * (h - 2 * e) + 5 * e * slope
    form.step("db", "Its distance from the anchor", distance, "in", ref=ref, key="bursting_distance_in")
    form.refuse(plate > 0.6 * h, "tendon.anchor_plate_in", "the approximate method needs a plate well within the depth")
    form.stop_if_refused()
