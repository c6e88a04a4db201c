"""What Strength I and Strength II ask of each section, and of each girder's web."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from girder_xl.bridges.box.geometry.structure import Structure
from girder_xl.bridges.box.loads.live import Pair
from girder_xl.bridges.box.resistance.shear_search import Cases, cases_of
from girder_xl.bridges.box.resistance.strength import GIRDERS, SENSES, Bending, Reinforced
from girder_xl.bridges.box.resistance.webs import as_arrays
from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, maximum, minimum
from girder_xl.codes import factors, lrfd, lrfd_shear
from girder_xl.codes.lrfd_shear import PHI
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.procedure.limits import Limit, worst

_STRENGTH_I = factors.value(factors.INVENTORY)
_STRENGTH_II = 1.35  # for the permit truck of a design
Needs = dict[str, Array]  # by section


@record
class Demand:
    """In each sense, as positive amounts."""

    moment: list[Term]
    required: list[Term]
    live_shear: list[Term]  # factored, on one interior girder
    concurrent: Array  # factored, as `on_one_girder` gives it, for HL-93 and then for the permit truck


def demand(
    form: Form,
    box: Structure,
    sides: Sequence[Bending],
    moments: Sequence[Pair],
    shears: Sequence[Pair],
    concurrent: Array,
) -> Demand:
    """The effects are for HL-93 and for the permit truck."""
    form.section("Strength I and II", box.names)
    by_vehicle = np.array([_STRENGTH_I, _STRENGTH_II])[:, None, None]
    found = Demand([], [], [], by_vehicle * concurrent)
    for n, (word, mark, _) in enumerate(SENSES):
        M = maximum(_STRENGTH_I * abs(moments[0][n]), _STRENGTH_II * abs(moments[1][n]))
        V = maximum(_STRENGTH_I * abs(shears[0][n]), _STRENGTH_II * abs(shears[1][n]))
        Mu = form.step(f"Mu{mark}", f"Factored moment, {word}", sides[n].permanent + M, "kip-ft")
        least = maximum(Mu, minimum(sides[n].cracking, 1.33 * Mu), 0)
        required = form.step(f"Mr,min{mark}", f"Strength required, {word}", least, "kip-ft", ref="LRFD 5.6.3.3")
        found.moment.append(Mu)
        found.required.append(required)
        found.live_shear.append(form.step(f"VL{mark}", f"Factored live shear, {mark}", V / form["girder_count"], "kip"))
    return found


def _needs(bridge: Reinforced, cases: Cases, load: Array) -> Needs:
    """By case."""
    web, (Mu, Vu), fy = cases.web, cases.effects(load), bridge.box.job.fy_psi / 1000
    found = web.check(Mu, Vu)
    cot, beta = 1 / np.tan(np.radians(found.theta)), found.beta
    ducts = lrfd.duct_factor(bridge.box.ducts.diameter, Term(web.bv, "constant")).value
    force = (Vu / PHI - web.concrete(beta) - web.Vp) / web.stirrups(np.maximum(ducts, 0.01), cot)
    Vs = web.stirrups(web.stirrup_force, cot)
    at_section = web.longitudinal(Mu, Vu, Vs, cot) - web.tension
    lacking = np.maximum(at_section, web.diagonal_pull(Vu, Vs, cot) - web.bearing_tension)
    return {
        "factored_shear_kip": Vu,
        "dv_in": web.dv,
        "vp_kip": web.Vp,
        "strain": np.minimum(web.strain(Mu, Vu, cot), 1),
        "theta_deg": found.theta,
        "beta": beta,
        "web_width_in": web.bv * web.stress_ratio(Vu) / lrfd_shear.STRESS_RATIOS[-1],
        "stirrups_in2_per_in": np.maximum(force, web.least_stirrups()) / fy,
        "widest_spacing_in": web.widest_spacing(Vu),
        "added_steel_in2": np.maximum(lacking, 0) / fy,
    }


def shear_needs(bridge: Reinforced, load: Demand) -> dict[str, Needs]:
    """For each kind of girder: the worst of every case, at both ends of the loads for which it holds."""
    box = bridge.box
    cases = cases_of(as_arrays(bridge), load.concurrent, most=1)
    cases = cases.only(np.tile(np.arange(count := len(cases.section)), 2))
    found = _needs(bridge, cases, np.repeat([0.0, 1.0], count))

    def at_worst(values: Array, measure: Array, among: NDArray[np.bool_]) -> Array:
        rows = np.flatnonzero(among)
        order = rows[np.argsort(measure[rows], kind="stable")]
        by_section = np.zeros(box.x.value.shape)
        by_section[cases.section[order], 0] = values[order]  # the last, and so the greatest, stays
        return by_section

    needs = {}
    for kind, name in enumerate(GIRDERS):
        own, added = cases.girder == kind, box.job.girder_count * found["added_steel_in2"]
        governing = found["stirrups_in2_per_in"] + 1e-9 * found["factored_shear_kip"]
        needs[name] = {key: at_worst(values, governing, own) for key, values in found.items()} | {
            "web_width_in": at_worst(found["web_width_in"], found["web_width_in"], own),
            "widest_spacing_in": at_worst(found["widest_spacing_in"], -found["widest_spacing_in"], own),
            "added_steel_in2": at_worst(added, added, own),
            "added_bottom_in2": at_worst(added, added, own & (cases.face == 0)),
            "added_top_in2": at_worst(added, added, own & (cases.face == 1)),
        }
    return needs


def strength_limits(form: Form, bridge: Reinforced, load: Demand, needs: dict[str, Needs]) -> Iterator[Limit]:
    box, has = bridge.box, bridge.has
    for (word, _, _), found, required in zip(SENSES, bridge.strengths, load.required, strict=True):
        name, loaded = f"Moment strength, {word}", box.checked & (required > 0)
        yield from worst(form, box.x, name, found.moment, required, "kip-ft", most=False, where=loaded)
    for kind, (name, need) in enumerate(needs.items()):
        for words, value, limit, unit, most in (
            ("Web width", has.web[kind], need["web_width_in"], "in", False),
            ("Stirrups", has.stirrups[kind], need["stirrups_in2_per_in"], "in²/in", False),
            ("Stirrup spacing", has.spacing[kind], need["widest_spacing_in"], "in", True),
            ("Longitudinal steel lacking", need["added_steel_in2"].round(6), 0, "in²", True),
        ):
            yield from worst(form, box.x, f"{words}, {name}", value, limit, unit, most=most, where=box.sheared)
