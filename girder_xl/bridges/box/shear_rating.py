"""The shear check on the form: each vehicle's governing case, worked at the load that uses it up."""

from collections.abc import Sequence
from dataclasses import fields, replace

import numpy as np

from girder_xl.bridges.box import shear
from girder_xl.bridges.box.loads import Position
from girder_xl.bridges.box.shear import Cases, Failure, Index
from girder_xl.bridges.box.strength import GIRDERS, SENSES, Reinforced
from girder_xl.calc.form import Form, stated
from girder_xl.calc.questions import Answer
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, constant, guard, lowest, solved, tan
from girder_xl.codes.lrfd_shear import BETAS, NO_BEARING, PHI, STRAINS, STRESS_RATIOS, THETAS, Checked, Web

_USED_UP = 0.995  # a share of a strength, at the load that the search finds


@record
class ShearLimit:
    """By vehicle."""

    load: Term  # as a multiple of the unfactored live load
    girders: Term
    x_ft: Term
    weaker_ft: list[float]  # places that need a section of their own


def _chosen(options: Sequence[Term], index: Index) -> Term:
    """For each vehicle, its own one."""
    first, *others = np.unique(index).tolist()
    found: Term = options[first]
    for number in others:
        found = guard(Term(index == number, "constant"), options[number], found)
    return found


def _web(girders: list[list[Web]], case: Cases) -> Web:
    flat, which = [web for pair in girders for web in pair], len(GIRDERS) * case.face + case.girder
    web = Web(*(_chosen([getattr(one, each.name) for one in flat], which) for each in fields(Web)))
    return replace(web, Vp=_chosen([web.Vp, -web.Vp], case.way))


def _demand(form: Form, bridge: Reinforced, positions: Sequence[Position], case: Cases, k: Term) -> tuple[Term, Term]:
    N, M, V = (
        form["girder_count"],
        *(_chosen([getattr(each, name) for each in positions], case.position) for name in ("moment", "shear")),
    )
    moments = [bridge.sides[0].permanent + k * M, bridge.sides[1].permanent - k * M]
    Mu = form.step("Mu", "Factored moment on one girder", abs(_chosen(moments, case.face)) / N, "kip-ft")
    one = _chosen([bridge.shears.permanent[0] + k * V / N, bridge.shears.permanent[1] - k * V / N], case.way)
    return Mu, form.step(
        "Vu", "Factored shear with it", abs(_chosen([one, bridge.shears.skew * one], case.girder)), "kip"
    )


def _used(demand: Term, capacity: Term) -> Term:
    return guard(capacity > 0, demand / capacity, guard(demand > 0, 1, 0))


def _by_table(form: Form, web: Web, Mu: Term, Vu: Term, found: Checked) -> tuple[Term, Term, list[Term]]:
    """θ and β, and the stress and strain that let their cell be used."""
    rows, columns = found.cell

    def cell_in_words(_: int, n: int) -> tuple[str, str]:
        column = "the last column" if np.isinf(STRAINS[columns[n]]) else f"εx ≤ {STRAINS[columns[n]]:.6f}"
        return f"for v/fc ≤ {STRESS_RATIOS[rows[n]]:g} and {column}", ""

    theta = form.step(
        "θ", "Angle of the struts", solved(THETAS[found.cell], "θ", cell_in_words), "deg", ref="LRFD Table B5.2-1"
    )
    beta = stated(form, "β", "Concrete factor", BETAS[found.cell], ref="LRFD Table B5.2-1")
    stress = form.step("v/fc", "Shear stress ratio", web.stress_ratio(Vu), ref="LRFD 5.7.2.8")
    chord = form.step(
        "Fx", "Force that strains the steel", web.chord_force(Mu, Vu, 1 / tan(theta)), "kip", ref="LRFD B5.2"
    )
    stiffness = guard(chord < 0, web.steel_stiffness + web.concrete_stiffness, web.steel_stiffness)
    # With no steel there the strain has no bound, and the table's last column applies.
    strain = form.step("εx", "Strain", guard(stiffness > 0, chord / (2 * stiffness), 0.001), ref="LRFD B5.2")
    return theta, beta, [stress, strain]


def _by_formula(form: Form, web: Web, Mu: Term, Vu: Term) -> tuple[Term, Term]:
    ref = "LRFD 5.7.3.4.2"
    theta, beta = web.without_minimum_stirrups(
        form.step("εs", "Strain in the steel", web.steel_strain(Mu, Vu), ref=ref)
    )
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


def _search(bridge: Reinforced, girders: list[list[Web]], positions: Sequence[Position], phi_c: Term) -> Failure:
    return shear.first_failure(
        shear.cases_of(bridge, girders, positions), positions[0].moment.value.shape[1], float(phi_c)
    )


def code_loads(bridge: Reinforced, positions: Sequence[Position], phi_c: Term) -> Failure:
    """By LRFD as written, with nothing put on the form."""
    return _search(bridge, shear.webs(Form(bridge.box.job), bridge), positions, phi_c)


def _note_idle_tendons(form: Form, bridge: Reinforced, case: Cases, short: Sequence[bool]) -> None:
    if not bridge.box.job.reinforcement:
        return
    if ((case.web.bearing_tension < case.web.tension) & short).any():
        form.say(
            "Shear rates low at an abutment, where the bottom steel at the bearing is less than beside it "
            "(LRFD 5.7.3.5). Check that all developed bars are entered."
        )
    idle = np.flatnonzero((case.web.locked == 0) & short)
    if idle.size:
        x, face = bridge.box.at.x[case.section[idle[0]]], case.face[idle[0]]
        word, bars = (("positive moment", "bottom"), ("negative moment", "top"))[face]
        form.ask(
            "tendon_lever_credit",
            "Decide whether tendons in the compression half count by their lever arm, as statics allows.",
            Answer(False, "LRFD 5.7.3.5 as written"),
            better=[Answer(True, "the tendons counted by their lever arm")],
            option=True,
        )
        form.say(
            f"Shear rates low at {x:.1f} ft, where {word} puts the tendons in the compression half, so that LRFD "
            f"5.7.3.5 counts only the {bars} bars. Check that all of them are entered."
        )


def shear_limit(
    form: Form, bridge: Reinforced, positions: Sequence[Position], phi_c: Term, needed: Sequence[float]
) -> ShearLimit:
    """`needed` is each vehicle's greatest load factor."""
    box = bridge.box
    girders = shear.webs(form, bridge, by_lever=box.job.tendon_lever_credit)
    failure = _search(bridge, girders, positions, phi_c)
    case = failure.cases
    _note_idle_tendons(form, bridge, case, (failure.load < needed).tolist())

    def case_in_words(_: int, n: int) -> tuple[str, str]:
        loads = f"loaded for the {positions[case.position[n]].name}"
        return (
            f"raised until demand meets capacity: {GIRDERS[case.girder[n]]} girder, {SENSES[case.face[n]][0]}, {loads}",
            "",
        )

    form.section("Shear, at the load that uses it up", box.names)
    k = form.step("kL", "Factor on the live load", solved(failure.load, "load", case_in_words))
    Mu, Vu = _demand(form, bridge, positions, case, k)
    checks = _checks(form, _web(girders, case), Mu, Vu, failure, phi_c)
    here = np.arange(len(box.at.x))[:, None] == case.section
    words = "kL: with more, a share passes 1, or the stress or strain passes its bound into a cell that fails"
    borne = solved(np.where(here, failure.load, np.inf), "load", lambda *_: (words, ""), *checks)
    most = form.step("kV", "Most that the section bears", borne, ref="MBE 6A.5.8")
    load = form.step("kV", "The same, at the worst section", lowest(most, by_vehicle=True))
    names = [f"{GIRDERS[n if box.job.girder_count > 2 else -1].capitalize()} girder" for n in case.girder]
    *_, along, at_bearing = checks
    by_steel = (here & (np.maximum(along.value, at_bearing.value) > _USED_UP)).any(axis=0)
    names = [name + ", longitudinal steel" * bool(pulled) for name, pulled in zip(names, by_steel, strict=True)]
    weaker = shear.weaker_places(bridge, girders, positions, failure, float(phi_c))
    return ShearLimit(load, Term(np.array(names), "constant"), constant(box.at.x[case.section]), weaker)
