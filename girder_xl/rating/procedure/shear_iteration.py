"""A beam whose shear strength depends on its load: the live load is raised until its weakest section fails.

Each section is tried with each truck in every position that may govern, and by each procedure that the code allows.
Those arrays are by procedure, position, section and vehicle. The form works only the one that governs.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from girder_xl.calc.form import Form, stated
from girder_xl.calc.terms import NOT_LOADED, OnValues, Term, by_mask, guard, maximum, minimum, part, solved
from girder_xl.codes import mbe
from girder_xl.materials.checks import ShearStrength, Together
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.procedure.demand import MemberLoads
from girder_xl.rating.procedure.load_iteration import HEAVIEST, RAISED, raised_to_failure

_PROCEDURE, _POSITION, _SECTION = 0, 1, 2  # the axes


def _either(second: Term, pair: Sequence[Term]) -> Term:
    return pair[0] if len(pair) == 1 else guard(second, pair[1], pair[0])


def _together(form: Form, loads: MemberLoads, position: Term, second_procedure: Term) -> Together:
    """`position` holds places in the live load's list of positions."""
    live = loads.live
    aim, negative_moment, way = (
        part(np.array([getattr(each, name) for each in live.positions]), position)
        for name in ("aim", "negative_moment", "way")
    )
    other_way = way > 0
    shear_sign = guard(other_way, by_mask(live.ways[-1]), by_mask(live.ways[0]))
    shear = live.lane(form, "shear", aim, shear_sign, "Shear, with the truck where this section rates lowest")
    moment = live.lane(form, "moment", aim, guard(negative_moment, -1, 1), "The moment with it")

    def or_pedestrians(kind: str, second: Term, from_trucks: Term) -> Term:
        if kind not in loads.pedestrians:
            return from_trucks
        walking = _either(second, loads.pedestrians[kind])
        return guard(walking > 0, walking, from_trucks)

    moment_lanes = _either(negative_moment, [loads.lanes(each) for each in loads.for_moments])
    live_moment = or_pedestrians("moment", negative_moment, loads.distributed(moment, moment_lanes))
    live_shear = or_pedestrians("shear", other_way, loads.distributed(shear, loads.lanes(loads.distribution.shear)))
    return Together(
        negative_moment=negative_moment,
        negative_shear=shear_sign < 0,
        second_procedure=second_procedure,
        permanent_moment=_either(negative_moment, [each.permanent for each in loads.moments]),
        permanent_shear=_either(other_way, [each.permanent for each in loads.shears]),
        live_moment=form.step("Mc", "Live-load moment", live_moment, "kip-ft"),
        live_shear=form.step("Vc,LL", "Live-load shear", live_shear, "kip"),
    )


def _while_in_tension(case: Together) -> tuple[Term, Term]:
    """The lightest and the heaviest multiples of the live load at which a case's own face is in tension."""
    permanent, live = case.permanent_moment, case.live_moment
    rising = live > -1e-9
    turning = minimum(-permanent / guard(rising, maximum(live, 1e-9), live), HEAVIEST)
    return guard(rising & (permanent < -1e-9), turning, 0), guard(rising, np.inf, turning)


@OnValues
def _filled_out(carried: Array, procedures: int) -> Array:
    """Where the procedures are alike, they may have had no axis."""
    return np.broadcast_to(carried, (procedures, *carried.shape[-3:]))


@OnValues
def _at_weakest_section(carried: Array) -> Array:
    """The best procedure holds, in the worst position."""
    least: Array = carried.max(axis=_PROCEDURE, keepdims=True).min(axis=(_PROCEDURE, _POSITION, _SECTION))
    return least


@OnValues
def _worst_position(carried: Array) -> NDArray[np.intp]:
    worst: NDArray[np.intp] = carried.max(axis=_PROCEDURE).argmin(axis=0)
    return worst


@OnValues
def _in_position(by_position: Array, position: NDArray[np.intp]) -> Array:
    return np.asarray(np.take_along_axis(by_position, position[None], axis=0)[0])


def multiple_at_failure(loads: MemberLoads, strength: ShearStrength, procedures: int) -> Term:
    """By section and vehicle: the multiple of the live load that it carries, with its strength at that failure."""
    form, at, aside = loads.form, loads.live.at, Form(loads.form.job)
    positions = by_mask(np.arange(len(loads.live.positions)).reshape(-1, 1, 1))
    every = _together(aside, loads, positions, by_mask(np.arange(procedures).reshape(-1, 1, 1, 1) > 0))
    carried_under, (lightest, heaviest) = strength(aside, every), _while_in_tension(every)
    is_rated = at.sheared & (lightest <= heaviest)

    def in_tension(load: Term, least: Term, most: Term) -> Term:
        return minimum(maximum(load, least), maximum(most, 0)) if at.line.continuous else load

    def carried_everywhere(load: Term) -> Term:
        each = maximum(carried_under(in_tension(load, lightest, heaviest)), lightest)
        return _filled_out(guard(~is_rated | (each > heaviest), np.inf, each), procedures)

    load, carried = raised_to_failure(carried_everywhere, _at_weakest_section, (len(loads.live.trucks.value),))
    position = _worst_position(carried)
    by_first, by_last = (_in_position(part(carried, procedure), position) for procedure in (0, -1))
    least, most = _in_position(lightest, position), _in_position(heaviest, position)

    at_failure = solved(in_tension(load, least, most), "load", lambda *_: (RAISED, ""))
    k = form.step("kL", "Factor on the live load", at_failure, ref="MBE 6A.5.8" if loads.method == mbe.LRFR else "")
    multiple = strength(form, _together(form, loads, position, by_last > by_first))(k)
    if at.line.continuous:
        starts = stated(form, "k0", "Factor at which this face goes into tension", least)
        multiple = guard(multiple < starts, starts, multiple)
    applies = maximum(by_first, by_last) < np.inf
    return form.step("kV", "Multiple of the live load that is borne", guard(applies, multiple, NOT_LOADED))
