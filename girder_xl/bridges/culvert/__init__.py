"""A reinforced concrete box culvert or three-sided frame, by the Manual for Bridge Evaluation."""

from collections.abc import Mapping
from functools import reduce
from operator import or_

import numpy as np

from girder_xl.bridges.culvert import diagrams, hinges, parts, questions
from girder_xl.bridges.culvert.analysis import Analysis
from girder_xl.bridges.culvert.checks import Checker
from girder_xl.bridges.culvert.inputs import BOTTOM, BOX, TOP, WALL, Culvert
from girder_xl.bridges.culvert.parts import Barrel
from girder_xl.bridges.culvert.reinforcement import Reinforcement, has_loss
from girder_xl.calc.form import Form
from girder_xl.calc.result import Chart, Result
from girder_xl.calc.terms import NOT_LOADED, Term, constant, guard, minimum
from girder_xl.codes import factors, lrfd, mbe
from girder_xl.materials.checks import MOMENT, SHEAR, THRUST
from girder_xl.materials.reinforced.flexure import PLAIN_CONCRETE_PCF
from girder_xl.materials.reinforced.strip import Concrete
from girder_xl.rating.method import ByMbe, Method
from girder_xl.rating.procedure.mbe_rating import MbeRating
from girder_xl.structure import buried
from girder_xl.structure.buried import earth_overload
from girder_xl.structure.concrete.bars import Bond
from girder_xl.structure.concrete.reinforced_member import ask_condition, concrete_strength
from girder_xl.structure.florida.reinforced import steel_yield

# In flexure, and in shear.
_CAST_IN_PLACE, _PRECAST_BOX, _PRECAST_FRAME = (0.9, 0.85), (1, 0.9), (0.95, 0.9)
_DISTRESS = "wide or diagonal cracks, sagging slabs and bowed walls"
_STRENGTH_INPUTS = {
    MOMENT: (
        "steel.top_inside_in2",
        "steel.outside_in2",
        "steel.wall_inside_in2",
        "steel.bottom_inside_in2",
        "corners",
        "simple_spans",
    ),
    SHEAR: ("top_slab_in", "bottom_slab_in", "wall_in", "fc_psi"),
    THRUST: ("wall_in", "interior_wall_in", "fc_psi"),
}
_ALIKE = 1 + 1e-9  # rounding must not choose between two models

Rated = tuple[MbeRating, list[Checker]]  # with a checker for each model and depth of fill


def _materials(form: Form, job: Culvert) -> Concrete:
    form.section("Materials")
    fc, fy = concrete_strength(form, "fc_psi"), steel_yield(form, "fy_psi")
    form.stop_if_refused()
    flexure, shear = (_PRECAST_BOX if job.structure == BOX else _PRECAST_FRAME) if job.precast else _CAST_IN_PLACE
    ref = "LRFD Table 12.5.5-1" if job.method == mbe.LRFR else "Std. Spec. 16.6.4"
    phi = factors.PHI_FLEXURE.on(form, constant(flexure), ref=ref), factors.PHI_SHEAR.on(form, constant(shear), ref=ref)
    return Concrete(job.method, fc, fy, *phi)


def _lowest(rating: MbeRating, only: str = "") -> Term:
    """So far, by vehicle, at the first level that rates it. `only` names one check."""
    checks = [each for check, each in rating.by_check.items() if only in ("", check)]
    legal, operating = ([each[level] for each in checks if level in each] for level in (mbe.LEGAL, mbe.OPERATING))
    found = NOT_LOADED
    for rated in (legal, [each for check, each in rating.for_permits if only in ("", check)], operating):
        found = guard(found < np.inf, found, minimum(NOT_LOADED, *(each.factor for each in rated)))
    return found


def _rate_members(built: Barrel, models: Mapping[Barrel, Term | None], to_beat: Term | None = None) -> Rated:
    """Each model is for some trucks, or for all. The rating is left unfinished once no truck rates over `to_beat`."""
    job = built.job
    rating = MbeRating(job, job.vehicles, [built.inside_width], "clear_span_ft", buried=True)
    form = rating.form
    buried.check_fill(form)
    parts.check(form, job)
    concrete = _materials(form, job)
    steel = Reinforcement(form, job, built, Bond(form, job.method, concrete.fc, concrete.fy, job.plain_bars))
    stiffness = 144 * float(lrfd.concrete_modulus(constant(PLAIN_CONCRETE_PCF), concrete.fc / 1000))
    frames = [Analysis(barrel, steel, stiffness) for barrel in models]
    built.note_joints(form)
    ask_condition(form, job, has_loss(job))
    lanes = buried.lanes(form, job)
    questions.ask_water(form, job)
    questions.ask_settlement(form, built)
    questions.ask_segments(form, job, lanes)
    rating.reduce_for_condition(form)
    checkers: list[Checker] = []
    for frame, some in zip(frames, models.values(), strict=True):
        trucks = buried.every(rating.trucks) if some is None else some
        hinges.state(form, built, frame.barrel, trucks.value)
        for cover in buried.covers(form, job, built.inside_width):
            checkers.append(Checker(rating, job, frame, concrete, cover, lanes, trucks))
            if any(to_beat is not None and (_lowest(rating) <= to_beat).value.all() for _ in checkers[-1].rate()):
                return rating, checkers
    if hinged := [some for model, some in models.items() if model is not built and some is not None]:
        frame = Analysis(built, steel, stiffness)
        hinges.state_shear(form)
        for cover in buried.covers(form, job, built.inside_width):
            checkers.append(Checker(rating, job, frame, concrete, cover, lanes, reduce(or_, hinged)))
            list(checkers[-1].rate(only=SHEAR))
    return rating, checkers


def _on_best_models(job: Culvert) -> Rated:
    """Joints may yield in bending, so each truck takes the model that rates it highest.

    Shear gives no such warning, so no truck rates higher than it does in shear on the frame as built.
    """
    built = Barrel(job)
    as_built = _rate_members(built, {built: None})
    best, in_shear = _lowest(as_built[0]), _lowest(as_built[0], SHEAR)
    models, chosen = [built, *hinges.lower_bounds(built)], 0 * buried.every(as_built[0].trucks)
    for number, model in enumerate(models[1:], 1):
        to_beat, own = guard(in_shear > _ALIKE * best, _ALIKE * best, np.inf), in_shear
        if np.isfinite(to_beat.value).any():
            own = minimum(_lowest(_rate_members(built, {model: None}, to_beat)[0]), in_shear)
        best, chosen = guard(own > to_beat, own, best), guard(own > to_beat, number, chosen)
    used = {model: abs(chosen - number) < 1 for number, model in enumerate(models) if number in chosen.value}
    found = _rate_members(built, used) if chosen.value.any() else as_built
    # A model that no truck takes was left unfinished, so it cannot rate one that would take it.
    found[0].form.provisos.append(lambda: reduce(or_, used.values()))
    if any(each.joints_fail for each in as_built[1]) and (simple := hinges.with_simple_spans(built)):
        to_beat = guard(best < 1, _ALIKE * best, np.inf)
        if (_lowest(_rate_members(built, {simple: None}, to_beat)[0]) > to_beat).value.any():
            questions.ask_simple_spans(found[0].form)
    return found


def rate(job: Culvert) -> Result:
    rating, checkers = _on_best_models(job)
    buried.note_neglect(rating, job, [each.cover for each in checkers])
    earth_overload.report(rating, [usage for each in checkers for usage in each.usages], _DISTRESS, rate)

    vehicle, result = rating.lowest_listed(), rating.result()
    checker = next(each for each in checkers if each.trucks.value[vehicle])
    frame, moment = checker.frame, checker.worked[MOMENT]
    result.sources["load_effects"] = lambda: diagrams.load_effects(checker, moment, vehicle)
    result.details.append(diagrams.LOAD_EFFECTS)

    def charts() -> list[Chart]:
        level = next(each for each in rating.levels if each.applies is None or each.applies.at(0, vehicle))
        assert level.live_factor is not None
        truck = f"{rating.vehicles[vehicle].name}, {level.name}", vehicle, float(level.live_factor.at(0, vehicle))
        return [
            diagrams.drawing(frame.barrel),
            *(diagrams.moment_diagram(frame, moment, kind, truck) for kind in (TOP, WALL, BOTTOM)),
        ]

    result.charts = charts
    return result


def _not_rated(result: Result) -> str:
    assert isinstance(result.job, Culvert)
    plain = "the walls, which have no steel; " * (not parts.walls_are_rated(result.job))
    footings = "the footings, " * (result.job.structure != BOX)
    return plain + footings + "headwalls, wing walls, the barrel's free and skewed ends, and its joints"


METHOD = Method(
    "Concrete culvert",
    ByMbe.basis(mbe.LFR),
    Culvert,
    rate,
    mbe.LFR,
    by_mbe=ByMbe(rate, _not_rated),
    strength_inputs=_STRENGTH_INPUTS,
)
