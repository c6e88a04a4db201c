"""The shear check for a rating, and what the Summary says of it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from girder_xl.bridges.box.loads.live import Position, on_one_girder
from girder_xl.bridges.box.rating import shear_steps
from girder_xl.bridges.box.resistance.shear_search import Failure, doubtful_gaps, first_failure, weaker_places
from girder_xl.bridges.box.resistance.strength import GIRDERS, Reinforced
from girder_xl.bridges.box.resistance.webs import as_arrays, webs
from girder_xl.calc.form import ALWAYS, Form, literal
from girder_xl.calc.questions import Answer
from girder_xl.calc.records import record
from girder_xl.calc.terms import OnValues, Term, part, solved
from girder_xl.materials.checks import SHEAR, Check, Level, Reached
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.procedure.member_ratings import Rating
from girder_xl.rating.verdicts import verdict

_USED_UP = 0.995  # of a strength, at the load that the search finds
_CONFIRMED = "kL: with more, a share passes 1, or the stress or strain passes its bound into a cell that fails"


@record
class ShearRating:
    check: Check
    failure: Term  # holds a `Failure`
    weaker_ft: Term  # holds a list of places that need a section of their own


@OnValues
def _by_section(failure: Failure, sections: int) -> Array:
    """The search finds only each vehicle's weakest section, so the rest are infinite."""
    return np.where(np.arange(sections)[:, None] == failure.cases.section, failure.load, np.inf)


@OnValues
def _uses_up_steel(failure: Failure, condition: float) -> Any:
    web, (Mu, Vu) = failure.cases.web, failure.cases.effects(failure.load)
    theta = np.radians(web.check(Mu, Vu, condition).theta)
    cot, limit = 1 / np.tan(theta), _USED_UP * condition
    Vs = web.stirrups(web.stirrup_force, cot)
    at_bearing = web.diagonal_pull(Vu, Vs, cot) > limit * web.bearing_tension
    return at_bearing | (web.longitudinal(Mu, Vu, Vs, cot) > limit * web.tension)


def rate(form: Form, bridge: Reinforced, positions: Sequence[Position], phi_c: Term) -> ShearRating:
    job, condition = bridge.box.job, float(phi_c)
    by_face = webs(form, bridge, by_lever=job.tendon_lever_credit)
    girders, live = as_arrays(bridge, by_face), on_one_girder(positions, job.girder_count)
    failure = first_failure(girders, live, condition)
    steps = shear_steps.worked(form, bridge, by_face, positions, failure.value, phi_c)
    load = solved(_by_section(failure, len(girders.x)), "load", lambda *_: (_CONFIRMED, ""), *steps)
    most = form.step("kV", "Most that the section bears", load, ref="MBE 6A.5.8")

    is_exterior, in_steel = part(part(failure, "cases"), "girder") > 0, _uses_up_steel(failure, condition)
    names = GIRDERS if job.girder_count > 2 else GIRDERS[-1:] * 2  # a single cell has no interior girder
    failing = [
        (f"{name} girder{words}", in_girder & in_part)
        for name, in_girder in zip(names, (~is_exterior, is_exterior), strict=True)
        for words, in_part in (("", ~in_steel), (", longitudinal steel", in_steel))
    ]

    def cases(level: Level) -> list[Reached]:
        return [Reached(words, most, level.live_factor, governs) for words, governs in failing]

    # Each vehicle is tried in every vehicle's gaps, so a prepared bridge keeps these ones for a further truck.
    gaps = doubtful_gaps(girders, live, failure, condition)
    weaker = weaker_places(girders, live, failure, condition, gaps, gaps.value)
    return ShearRating(Check(SHEAR, "Shear", "v", cases), failure, weaker)


def explain_low_rating(rating: Rating, bridge: Reinforced, failure: Term, load_factor: Term) -> None:
    """Where a vehicle fails for want of longitudinal steel that may only have been left out of the inputs."""
    form, case, fails = rating.form, failure.value.cases, part(failure, "load") < load_factor
    web = part(part(failure, "cases"), "web")
    form.note(
        fails & (part(web, "bearing_tension") < part(web, "tension")),
        "Shear rates low at an abutment, where the bottom steel at the bearing is less than beside it "
        "(LRFD 5.7.3.5). Check that all developed bars are entered.",
    )
    without_tendons = fails & (part(web, "locked") <= 0)
    if not without_tendons.value[: len(rating.listed)].any():  # another listed truck would be the one that is named
        form.provisos.append(lambda: ~without_tendons)
    if without_tendons.value.any():
        first = without_tendons.value.argmax()
        x = bridge.box.at.x[case.section[first]]
        word, bars = (("positive moment", "bottom"), ("negative moment", "top"))[case.face[first]]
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


def state_lever_credit(
    rating: Rating, bridge: Reinforced, positions: Sequence[Position], failure: Term, phi_c: Term, load_factor: Term
) -> None:
    """The override is quoted for the listed vehicle that the code rates lowest."""
    live = on_one_girder(positions, bridge.box.job.girder_count)
    by_code = first_failure(as_arrays(bridge), live, float(phi_c))
    with_credit, as_written = (part(each, "load") / load_factor for each in (failure, by_code))
    worst = int(as_written.value[: len(rating.listed)].argmin())
    words = (
        "Engineer's override: tendons in the compression half count by their lever arm, where LRFD 5.7.3.5 gives them "
        f"nothing. {rating.listed[worst].name} rates {verdict.shown(with_credit.value[worst])} in shear, and "
        f"{verdict.shown(as_written.value[worst])} by LRFD as written."
    )
    rating.form.state_override(ALWAYS, literal(words), undo={"tendon_lever_credit": None})
    rating.form.provisos.append(lambda: as_written >= float(as_written.value[worst]))
