"""Load and resistance factor rating of the box, by the Manual for Bridge Evaluation, 6A."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from girder_xl.bridges.box import shear_rating
from girder_xl.bridges.box.cracked import Cracked
from girder_xl.bridges.box.loads import Dead, LiveLoads, Pair, Position
from girder_xl.bridges.box.prestress import Prestress, bending_stress
from girder_xl.bridges.box.service import Fiber
from girder_xl.bridges.box.shear import Failure
from girder_xl.bridges.box.shear_rating import ShearLimit
from girder_xl.bridges.box.strength import SENSES, Reinforced
from girder_xl.bridges.box.structure import Structure
from girder_xl.calc.form import ALWAYS, Form, literal
from girder_xl.calc.terms import Term
from girder_xl.codes import factors, mbe
from girder_xl.materials.checks import SHEAR, Check, Level, Margin, Reached
from girder_xl.mechanics.traffic import Truck
from girder_xl.rating.procedure import load_factors, lrfr_questions, lrfr_vehicles, rating_equation
from girder_xl.rating.procedure.check_rating import CheckRating
from girder_xl.rating.procedure.member_ratings import Rating
from girder_xl.rating.verdicts import verdict

_MEMBER = "box"


@dataclass(frozen=True)
class InService:
    """What the service checks need. Lists are for sagging and hogging."""

    steel: Prestress
    dead: Dead
    stresses: Sequence[Fiber]
    cracked: Sequence[Cracked]


def _moment(form: Form, bridge: Reinforced, moments: Pair, reduction: Term) -> Check:
    def cases(level: Level) -> Iterator[Margin]:
        for face, (word, _, _) in enumerate(SENSES):
            side, Mr, live = bridge.sides[face], bridge.strengths[face].moment, abs(moments[face])
            shortfall = mbe.minimum_steel_factor(Mr, side.cracking, side.permanent + level.factored(live))
            K = form.step("K", "Reduction for too little steel", shortfall, ref="MBE 6A.5.6")
            yield Margin(word, reduction * K * Mr, side.permanent, live, level.live_factor, bridge.box.checked)

    return Check("moment_strength", "Moment", "m", lambda level: list(cases(level)), "MBE 6A.4.2.1")


def _tension(box: Structure, service: InService, moments: Pair) -> Check:
    def cases(level: Level) -> list[Margin]:
        return [
            Margin(
                f"{fiber.name} fiber",
                service.steel.allowed_tension,
                fiber.permanent / 1000,
                bending_stress(box.cross, moment, fiber.height),
                level.tension_factor,
                box.checked,
            )
            for fiber, moment in zip(service.stresses, moments, strict=True)
            if level.tension_factor is not None
        ]

    return Check("service_tension", "Service III tension", "t", cases, "MBE 6A.5.4")


def _steel_stress(form: Form, box: Structure, service: InService, moments: Pair) -> Check:
    fpe = form.step("fpe", "Effective stress", service.steel.fpj * service.steel.final.force, "ksi")
    secondary, dead, cases = service.steel.force * service.steel.final.secondary, service.dead.total, []
    for (word, _, sign), cracked, live in zip(SENSES, service.cracked, moments, strict=True):
        most = cracked.permit_moment(form, fpe, secondary if sign > 0 else -secondary)
        cases.append(Margin(word, most, dead if sign > 0 else -dead, abs(live), rated=box.checked))
    return Check("service_steel", "Service I yield", "y", lambda _: cases, "MBE 6A.5.4.2.2b")


def _state_override(rating: Rating, ours: ShearLimit, code: Failure, gamma: Sequence[float]) -> None:
    """For the listed vehicle that the code rates lowest."""
    listed = len(rating.listed)
    with_credit, as_written = ((load / gamma)[:listed] for load in (ours.load.value, code.load))
    worst = int(as_written.argmin())
    words = (
        "Engineer's override: tendons in the compression half count by their lever arm, where LRFD 5.7.3.5 gives them "
        f"nothing. {rating.listed[worst].name} rates {verdict.shown(with_credit[worst])} in shear, and "
        f"{verdict.shown(as_written[worst])} by LRFD as written."
    )
    rating.form.state_override(ALWAYS, literal(words), undo={"tendon_lever_credit": None})


def _greatest_factors(levels: Sequence[Level]) -> list[float]:
    """By vehicle, of all the levels at which it is rated."""
    each = [level.factored(level.applies).value for level in levels if level.applies is not None]
    return list(np.max(each, axis=0).tolist())


def _load(form: Form, box: Structure, loads: LiveLoads, trucks: Sequence[Truck]) -> tuple[Pair, list[Position]]:
    form.section("Live load for rating", box.names)
    return loads.effects(form, trucks, "moment"), loads.positions(form, trucks, loads.effects(form, trucks, "shear"))


def _add(rating: Rating, box: Structure, check: Check, level: Level) -> None:
    if found := rating_equation.factors(rating.form, check, level):
        rating.add(
            check.name, check.title, {level.name: rating_equation.at_worst(rating.form, found, "", box.at.x)}, _MEMBER
        )


def _shear(form: Form, found: ShearLimit, level: Level) -> CheckRating:
    """Its search has already found each vehicle's worst section."""
    check = Check("shear", "Shear", "v", lambda _: [Reached("", found.load, level.live_factor)])
    rated = rating_equation.factors(form, check, level)
    assert rated
    return CheckRating(rated.least, found.girders, found.x_ft)


def rate(rating: Rating, bridge: Reinforced, service: InService, loads: LiveLoads) -> tuple[int, list[float]]:
    """Add the checks. Returns the vehicle that rates lowest, and places between the sections that may rate lower."""
    form, box, job = rating.form, bridge.box, bridge.box.job
    if job.reinforcement:
        lrfr_questions.ask_all(form, job)
    reduction, phi_c = load_factors.reductions(form, form["system_factor"])
    levels = load_factors.levels(form, mbe.LRFR, rating.trucks)
    needed = _greatest_factors(levels)
    impact = load_factors.dynamic_allowance(form, rating.trucks, min(job.spans_ft), factors.DYNAMIC.on(form))
    usual, permits = (
        [
            replace(each, alone=each.vehicle.kind == "permit" and job.permit_type != "routine")
            for each in lrfr_vehicles.trucks(job, rating.trucks, impact, as_permits=way).value
        ]
        for way in (False, True)
    )
    rates_shear = [not (job.reinforcement and lrfr_questions.is_waived(job, SHEAR, each.name)) for each in levels]
    weaker: list[float] = []
    trucks, shear = None, None
    for level, sheared in zip(levels, rates_shear, strict=True):
        if (own := permits if level.name == mbe.PERMIT else usual) != trucks:
            trucks, shear = own, None
            moments, positions = _load(form, box, loads, trucks)
        if sheared and shear is None:
            shear = shear_rating.shear_limit(form, bridge, positions, phi_c, needed)
            weaker += shear.weaker_ft
            if job.tendon_lever_credit and level is levels[rates_shear.index(True)]:
                _state_override(rating, shear, shear_rating.code_loads(bridge, positions, phi_c), needed)
        form.section(f"Rating: {level.name}", box.names)
        _add(rating, box, _moment(form, bridge, moments, reduction), level)
        if shear:
            rating.add(SHEAR, "Shear", {level.name: _shear(form, shear, level)}, _MEMBER)
        _add(rating, box, _tension(box, service, moments), level)
        if level.name == mbe.PERMIT:  # with the governing distribution, even for a special permit
            in_traffic = [replace(each, alone=False) for each in permits]
            live = moments if in_traffic == permits else loads.effects(form, in_traffic, "moment", "I")
            _add(rating, box, _steel_stress(form, box, service, live), level)
    return rating.lowest_listed(), weaker
