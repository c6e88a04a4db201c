"""The sections that are analyzed, and the live load at each."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from girder_xl.bridges.girder.dead_load import Effects
from girder_xl.bridges.girder.ps3.distribution import Distribution
from girder_xl.calc.form import Form, stated, station_names
from girder_xl.calc.records import record
from girder_xl.calc.terms import OnValues, Term, guard, part, solved
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.codes import standard
from girder_xl.mechanics.simple_span import Array, Effect, fleet_of
from girder_xl.rating.procedure.load_factors import of_kind
from girder_xl.structure.florida.live_load import concurrent_with, explain, greatest_at


@record
class Stations:
    x: Term
    near: Term  # from the nearer bearing
    names: list[str]
    rated: Term  # at least H/2 from a bearing
    middle: int

    @property
    def mirror(self) -> NDArray[np.intp]:
        """For each station, the one in the left half that is as far from its bearing."""
        return np.concatenate([np.arange(self.middle + 1), np.arange(self.middle)[::-1]])


@record
class Live:
    """On this girder, with impact, by station and vehicle."""

    moment: Term
    shear: Term
    shear_with_moment: Term
    factor: Term  # the load factor that each vehicle is checked with
    ordinary: NDArray[np.bool_]  # by vehicle: it is listed, and is not a permit load
    permits: NDArray[np.bool_]
    moment_impact: Term
    shear_impact: Term
    positions: Callable[[], tuple[Term, Term]]  # shears and their moments, by truck position first


@record
class LoadEffects:
    """The unfactored moments and shears at some stations."""

    at: Stations
    dead_moment: Effects
    dead_shear: Effects
    live: Live


def usual_places(span: float, vehicles: Sequence[Vehicle], depth: Term, special: Sequence[float]) -> Array:
    """Twentieth points, H/2, each vehicle's greatest moment and the special sections, from the nearer bearing."""
    peaks = fleet_of(tuple(vehicles)).greatest_moment(span)[1]
    half = [span * n / 20 for n in range(11)] + [float(depth) / 24]
    for x, closest in [*((x, 1e-9) for x in special), *((x, 0.02) for x in peaks.tolist())]:
        if 0 < x < span / 2 and min(abs(x - other) for other in half) > closest:
            half.append(x)
    return np.unique(half)


def stations(form: Form, left: Array, depth: Term) -> Stations:
    """These places, from both ends. The last is midspan."""
    x = np.concatenate([left, float(form["span_ft"]) - left[-2::-1]])
    names = station_names(x.tolist())
    form.section("Sections", names)
    at = stated(form, "x", "From the left bearing", x[:, None], "ft")
    near = stated(form, "xn", "From the nearer bearing", np.concatenate([left, left[-2::-1]])[:, None], "ft")
    return Stations(at, near, names, near >= float(depth) / 24 - 1e-9, len(left) - 1)


@OnValues
def _every_placement(
    vehicles: tuple[Vehicle, ...], span: float, left: Array, mirror: NDArray[np.intp]
) -> tuple[Array, Array]:
    shears, moments = fleet_of(vehicles).every_placement(span, left)
    return shears[:, mirror], moments[:, mirror]


def live_load(form: Form, trucks: Term, at: Stations, distribution: Distribution) -> Live:
    form.section("Live load", at.names)
    fleet, L, near = fleet_of(trucks.value), form["span_ft"], at.near.value[:, 0]
    span, left, mirror = float(L), near[: at.middle + 1], at.mirror

    def lane(symbol: str, label: str, effect: Effect, unit: str) -> Term:
        def where_it_stands(row: int, vehicle: int) -> tuple[str, str]:
            return explain(fleet.position(effect, span, near[row], vehicle), near[row])

        greatest = part(greatest_at(trucks, effect, span, left), mirror)
        return form.step(symbol, label, solved(greatest, effect, where_it_stands, at.near), unit, ref="PS3 3.4")

    def impact(symbol: str, label: str, length: Term) -> Term:
        percent = form.override("impact_percent", standard.impact_percent(form, length))
        return form.step(symbol, label, 1 + percent / 100)

    LLM = lane("LLM", "Moment of one lane", "moment", "kip-ft")
    Im = impact("Im", "Impact factor for moment", L)
    M = form.step("MLL", "Live-load moment, with impact", LLM * distribution.moment * Im, "kip-ft")
    LLV = lane("LLV", "Shear of one lane", "shear", "kip")
    Iv = impact("Iv", "Impact factor for shear", L - at.near)
    V = form.step("VLL", "Live-load shear, with impact", LLV * distribution.shear * Iv, "kip")
    together = abs(part(concurrent_with(trucks, "moment", span, left), mirror))
    LLVm = stated(form, "LLVm", "Shear with the greatest moment", together, "kip", "with the loads standing as for LLM")
    Vm = form.step("VLLm", "That shear, with impact", LLVm * distribution.shear * Iv, "kip", ref="PS3 2.5")
    permits = of_kind(trucks, "permit")
    ordinary = ~permits.value & (np.arange(len(trucks.value)) < len(form.vehicles))
    factors = guard(permits, form["dead_load_factor"], form["live_load_factor"])
    factor = stated(form, "γL", "Load factor", factors, "", "LLF, or DLF for a permit load", ref="PS3 2.5")

    def positions() -> tuple[Term, Term]:
        both = _every_placement(trucks, span, left, mirror)
        return part(both, 0) * (distribution.shear * Iv), part(both, 1) * (distribution.moment * Im)

    return Live(M, V, Vm, factor, ordinary, permits.value, Im, Iv, positions)
