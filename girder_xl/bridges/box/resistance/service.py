"""The box in service: stresses, the concrete strengths that they need, duct layout and anchorages."""

from collections.abc import Iterator, Sequence

import numpy as np

from girder_xl.bridges.box.geometry.structure import Structure
from girder_xl.bridges.box.loads.dead import Dead
from girder_xl.bridges.box.loads.live import Pair
from girder_xl.bridges.box.loads.prestress import SERVICE_III, Prestress, bending_stress
from girder_xl.calc.form import Form, stated
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, guard, maximum, sqrt, where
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


def fibers(form: Form, box: Structure, steel: Prestress, dead: Dead, live: Pair) -> list[Fiber]:
    form.section("Stresses", box.names)
    found, cross = [], box.cross
    for name, height, (pulling, pushing) in (("bottom", 0.0, live), ("top", form["depth_in"], live[::-1])):
        tag, words = f"f{name[0]}", name.capitalize()
        early = steel.force * steel.initial.stress(cross, height) + bending_stress(cross, dead.own, height)
        initial = form.step(f"{tag}i", f"{words}, at stressing", 1000 * early, "psi")
        own = form.step(
            f"{tag}p", f"{words}, from prestress", 1000 * steel.force * steel.final.stress(cross, height), "psi"
        )
        permanent = form.step(
            f"{tag}d", f"{words}, with dead load", own + 1000 * bending_stress(cross, dead.total, height), "psi"
        )
        tension = form.step(
            f"{tag}3",
            f"{words}, Service III",
            permanent + 1000 * SERVICE_III * bending_stress(cross, pulling, height),
            "psi",
        )
        compression = form.step(
            f"{tag}1", f"{words}, Service I", permanent + 1000 * bending_stress(cross, pushing, height), "psi"
        )
        found.append(Fiber(name, height, own, initial, permanent, tension, compression))
    final = maximum(*(required_strength(each.permanent, each.compression) for each in found))
    young = maximum(*(-each.initial for each in found)) / form["stressing_compression_ratio"]
    for key, symbol, needed, least in (("fc", "f'c", final, _LEAST_FC_PSI), ("fci", "f'ci", young, _LEAST_FCI_PSI)):
        step = form.step(
            f"{symbol},s",
            f"{symbol} that the stresses need",
            guard(box.checked, needed, 0),
            "psi",
            ref="Caltrans 5.2.12.12",
        )
        form.record(int(step.value.argmax()), **{f"stress_{key}_psi": step})
        form.step(
            f"{symbol},req",
            f"{symbol} required",
            maximum(form.values[f"stress_{key}_psi"], least),
            "psi",
            key=f"required_{key}_psi",
        )
    return found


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
    overhang = (
        form["width_ft"] - (form["girder_count"] - 1) * form["girder_spacing_ft"] - form["web_width_in"] / 12
    ) / 2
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
    low = form.values["tendon_low_height_in"]
    yield from worst(
        form, np.nan, "Room for the ducts, soffit", low, form["soffit_thickness_in"] - 1 + D, "in", most=False
    )
    if len(box.frame.spans) > 1:
        highest = form["depth_in"] - (form["deck_thickness_in"] - 1 + D)
        yield from worst(form, np.nan, "Room for the ducts, deck", form.values["tendon_high_height_in"], highest, "in")


def anchorage(form: Form, box: Structure, steel: Prestress) -> None:
    form.section("Anchorage of one girder, by the approximate method")
    path, h, plate, ref = steel.tendon.path, form["depth_in"], form["tendon.anchor_plate_in"], "LRFD 5.8.4.5.3"
    Pu = form.step(
        "Pu", "Factored force", _ANCHORAGE_FACTOR * steel.force / form["girder_count"], "kip", ref="LRFD 3.4.3.2"
    )
    slope = stated(form, "sin α", "Slope at the steeper end", np.sin(np.arctan(abs(path.slope(path.x[[0, -1]])).max())))
    T = form.step(
        "Tb", "Bursting force", lrfd.bursting_force(Pu, plate, h, slope), "kip", ref=ref, key="bursting_force_kip"
    )
    form.step("Ab", "Steel for it", 1000 * T / form["fy_psi"], "in²", key="bursting_steel_in2")
    e = abs(form.values["tendon_end_height_in"] - box.plain.yb)
    form.step(
        "db",
        "Its distance from the anchor",
        0.5 * (h - 2 * e) + 5 * e * slope,
        "in",
        ref=ref,
        key="bursting_distance_in",
    )
    form.refuse(plate > 0.6 * h, "tendon.anchor_plate_in", "the approximate method needs a plate well within the depth")
    form.stop_if_refused()
