"""The shear check on the form: each vehicle's governing case, worked at the load that uses it up."""

from collections.abc import Sequence
from dataclasses import fields, replace

import numpy as np

from girder_xl.bridges.box.loads.live import Position
from girder_xl.bridges.box.resistance.shear_search import Cases, Failure, Index
from girder_xl.bridges.box.resistance.strength import GIRDERS, SENSES, Reinforced
from girder_xl.bridges.box.resistance.webs import Webs
from girder_xl.calc.form import Form, stated
from girder_xl.calc.terms import Term, guard, solved, tan
from girder_xl.codes.lrfd_shear import BETAS, NO_BEARING, PHI, STRAINS, STRESS_RATIOS, THETAS, Checked, Web


def _chosen(options: Sequence[Term], index: Index) -> Term:
    """For each vehicle, its own one."""
    first, *others = np.unique(index).tolist()
    found: Term = options[first]
    for number in others:
        found = guard(Term(index == number, "constant"), options[number], found)
    return found


def _web(girders: Webs, case: Cases) -> Web:
    flat, which = [web for pair in girders for web in pair], len(GIRDERS) * case.face + case.girder
    web = Web(*(_chosen([getattr(one, each.name) for one in flat], which) for each in fields(Web)))
    return replace(web, Vp=_chosen([web.Vp, -web.Vp], case.way))


def _demand(form: Form, bridge: Reinforced, positions: Sequence[Position], case: Cases, k: Term) -> tuple[Term, Term]:
    N, permanent = form["girder_count"], bridge.shears.permanent
    M = _chosen([each.moment for each in positions], case.position)
    V = _chosen([each.shear for each in positions], case.position)
    moment = _chosen([bridge.sides[0].permanent + k * M, bridge.sides[1].permanent - k * M], case.face)
    on_interior = _chosen([permanent[0] + k * V / N, permanent[1] - k * V / N], case.way)
    shear = _chosen([on_interior, bridge.shears.skew * on_interior], case.girder)
    Mu = form.step("Mu", "Factored moment on one girder", abs(moment) / N, "kip-ft")
    return Mu, form.step("Vu", "Factored shear with it", abs(shear), "kip")


def _used(demand: Term, capacity: Term) -> Term:
    return guard(capacity > 0, demand / capacity, guard(demand > 0, 1, 0))


def _by_table(form: Form, web: Web, Mu: Term, Vu: Term, found: Checked) -> tuple[Term, Term, list[Term]]:
    """θ and β, and the stress and strain that let their cell be used."""
    rows, columns = found.cell

    def cell_in_words(_: int, n: int) -> tuple[str, str]:
        column = "the last column" if np.isinf(STRAINS[columns[n]]) else f"εx ≤ {STRAINS[columns[n]]:.6f}"
        return f"for v/fc ≤ {STRESS_RATIOS[rows[n]]:g} and {column}", ""

    table = "LRFD Table B5.2-1"
    theta = form.step("θ", "Angle of the struts", solved(THETAS[found.cell], "θ", cell_in_words), "deg", ref=table)
    beta = stated(form, "β", "Concrete factor", BETAS[found.cell], ref=table)
    stress = form.step("v/fc", "Shear stress ratio", web.stress_ratio(Vu), ref="LRFD 5.7.2.8")
    force = web.chord_force(Mu, Vu, 1 / tan(theta))
    chord = form.step("Fx", "Force that strains the steel", force, "kip", ref="LRFD B5.2")
    stiffness = guard(chord < 0, web.steel_stiffness + web.concrete_stiffness, web.steel_stiffness)
    # With no steel there the strain has no bound, and the table's last column applies.
    strain = form.step("εx", "Strain", guard(stiffness > 0, chord / (2 * stiffness), 0.001), ref="LRFD B5.2")
    return theta, beta, [stress, strain]


def _by_formula(form: Form, web: Web, Mu: Term, Vu: Term) -> tuple[Term, Term]:
    ref = "LRFD 5.7.3.4.2"
    strain = form.step("εs", "Strain in the steel", web.steel_strain(Mu, Vu), ref=ref)
    theta, beta = web.without_minimum_stirrups(strain)
    return (
        form.step("θ", "Angle of the struts, under the minimum stirrups", theta, "deg", ref=ref),
        form.step("β", "Concrete factor, under the minimum stirrups", beta, ref=ref),
    )


def _checks(form: Form, web: Web, Mu: Term, Vu: Term, failure: Failure, phi_c: Term) -> list[Term]:
    case = failure.cases
    web = replace(web, Vp=form.step("Vp", "The tendons' help against it", web.Vp, "kip"))
    theta, beta, bounds = _by_table(form, web, Mu, Vu, case.web.check(*case.effects(failure.load), float(phi_c)))
    if case.web.light.any():
        light = Term(case.web.light > 0, "constant")
        theta, beta = (guard(light, *pair) for pair in zip(_by_formula(form, web, Mu, Vu), (theta, beta), strict=True))
        bounds = [guard(light, 0, each) for each in bounds]
    cot = form.step("cot θ", "Cotangent of θ", 1 / tan(theta))
    Vc = form.step("Vc", "Shear on the concrete", web.concrete(beta), "kip", ref="LRFD 5.7.3.3")
    Vs = form.step("Vs", "Shear on the stirrups", web.stirrups(web.stirrup_force, cot), "kip", ref="LRFD 5.7.3.3")
    Vr = form.step("Vr", "Shear strength", phi_c * PHI * web.nominal(Vc, Vs), "kip")
    pull = form.step("Tu", "Tension asked of the steel", web.longitudinal(Mu, Vu, Vs, cot), "kip", ref="LRFD 5.7.3.5")
    at_bearing = _used(web.diagonal_pull(Vu, Vs, cot), phi_c * web.bearing_tension)
    anchored = form.step("uB", "Share of the steel at the bearing used", at_bearing, ref="LRFD 5.7.3.5")
    return [
        *bounds,
        form.step("uV", "Share of the shear strength used", _used(Vu, Vr)),
        form.step("uT", "Share of the longitudinal steel used", _used(pull, phi_c * web.tension)),
        guard(Term(case.web.bearing_tension < NO_BEARING, "constant"), anchored, 0),
    ]


def worked(
    form: Form, bridge: Reinforced, girders: Webs, positions: Sequence[Position], failure: Failure, phi_c: Term
) -> list[Term]:
    """The steps with which a checker confirms the load at failure."""
    case = failure.cases

    def case_in_words(_: int, n: int) -> tuple[str, str]:
        girder = f"{GIRDERS[case.girder[n]]} girder, {SENSES[case.face[n]][0]}"
        return f"raised until demand meets capacity: {girder}, loaded for the {positions[case.position[n]].name}", ""

    form.section("Shear, at the load that uses it up", bridge.box.names)
    k = form.step("kL", "Factor on the live load", solved(failure.load, "load", case_in_words))
    Mu, Vu = _demand(form, bridge, positions, case, k)
    return _checks(form, _web(girders, case), Mu, Vu, failure, phi_c)
