"""What each method makes of the loads: its levels, its factors on permanent and live load, and impact."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from girder_xl.calc.form import ENTERED, Form, stated
from girder_xl.calc.terms import OnValues, Operand, Term, added, blank, constant, guard, lookup, maximum, minimum
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.codes import factors, lrfd, mbe, standard
from girder_xl.codes.mbe import INVENTORY, LEGAL, OPERATING, PERMIT
from girder_xl.materials.checks import Level
from girder_xl.rating.verdicts.posting import catalog_name

DC, DW, EV, EH, WA = "DC", "DW", "EV", "EH", "WA"
_LRFR_PERMANENT = {
    DC: (factors.DC, factors.DC_RELIEVING),
    DW: (factors.DW, factors.DW_RELIEVING),
    EV: (factors.EV, factors.EV_RELIEVING),
    EH: (factors.EH, factors.EH_RELIEVING),
    WA: (factors.WATER, factors.WATER),
}
_LRFR_LEVELS = {
    "design": (INVENTORY, OPERATING),
    "legal": (LEGAL,),
    "emergency": (LEGAL,),
    "permit": (PERMIT,),
    "own": (LEGAL, PERMIT),
}


def _by_sign(form: Form, effect: Term, most: factors.Factor, least: factors.Factor) -> Term:
    if np.all(effect.value >= -1e-9):
        return most.on(form) * effect
    return guard(effect >= -1e-9, most.on(form), least.on(form)) * effect


def greatest_and_least(form: Form, method: str, kind: str) -> tuple[factors.Factor, factors.Factor]:
    """The factors on one kind of permanent load. By LFR, earth at the sides relieves by a lower pressure instead."""
    if method == mbe.LFR:
        return factors.LFR_DEAD, factors.LFR_DEAD if kind == EH else factors.LFR_RELIEVING
    if kind == DW and getattr(form.job, "surfacing_measured", False):
        return factors.DW_MEASURED, factors.DW_RELIEVING
    return _LRFR_PERMANENT[kind]


def permanent(form: Form, method: str, loads: Mapping[str, Term]) -> Term:
    """Factored for strength, from each kind's effect in the sense that is checked. Relief counts for less."""
    if method == mbe.ASR:
        return added(list(loads.values()))
    if method == mbe.LFR:
        return _by_sign(form, added(list(loads.values())), *greatest_and_least(form, method, DC))
    return added([_by_sign(form, effect, *greatest_and_least(form, method, kind)) for kind, effect in loads.items()])


@OnValues
def of_kind(vehicles: Sequence[Vehicle], *kinds: str) -> Any:
    return np.array([each.kind in kinds for each in vehicles])


def _lrfr_levels(vehicle: Vehicle) -> tuple[str, ...]:
    """The notional rating load also stands for the specialized hauling vehicles."""
    return _LRFR_LEVELS[vehicle.kind] + (LEGAL,) * (catalog_name(vehicle) == "NRL")


@OnValues
def _rated_at(vehicles: Sequence[Vehicle], level: str) -> Any:
    return np.array([level in _lrfr_levels(each) for each in vehicles])


@OnValues
def _tabled_permit_factors(vehicles: Sequence[Vehicle], special: float | None, adtt: float | None) -> Any:
    return np.array([special or mbe.routine_permit_factor(vehicle, adtt) for vehicle in vehicles])


def _permit_factor(form: Form, job: Any, trucks: Term) -> Term:
    special = mbe.SPECIAL_PERMIT_FACTORS.get(job.permit_type)
    each = _tabled_permit_factors(trucks, special, job.adtt)
    if special:
        alone = ", so they must cross alone" if "escorted" in job.permit_type else ""
        only = f"Permit loads are rated for this type of permit only: {job.permit_type}{alone}."
        form.caveat(of_kind(trucks, "permit"), only)
    words = f"for a {job.permit_type} permit" + ("" if special else ", by the traffic and the weight for each foot")
    return factors.PERMIT.on(form, stated(form, "γ", "From the table", each, "", words))


def _service_iii(form: Form, job: Any) -> Term | None:
    """For prestressed concrete. The usual 0.8 was set for losses that take no credit for elastic gains."""
    if not hasattr(job, "legal_service"):
        return None
    return factors.SERVICE_III.on(form, constant(1) if getattr(job, "counts_elastic_gains", False) else None)


def _lrfr_level(form: Form, job: Any, trucks: Term, name: str, applies: Term, buried: bool) -> Level:
    if name == INVENTORY:
        return Level(name, factors.INVENTORY.on(form), _service_iii(form, job), applies)
    if name == OPERATING:
        return Level(name, factors.OPERATING.on(form), None, applies)
    if name == PERMIT:
        return Level(name, _permit_factor(form, job, trucks), None, applies)
    usual = factors.BURIED_LEGAL.on(form) if buried else factors.LEGAL.on(form, mbe.legal_factor(form["adtt"]))
    emergency = factors.BURIED_EMERGENCY if buried else factors.EMERGENCY
    factor = guard(of_kind(trucks, "emergency"), emergency.on(form), usual)
    return Level(name, factor, constant(1) if getattr(job, "legal_service", False) else None, applies)


def levels(form: Form, method: str, trucks: Term, *, permits: bool = True, buried: bool = False) -> list[Level]:
    if method == mbe.ASR:
        return [Level(INVENTORY), Level(OPERATING)]
    if method == mbe.LFR:
        return [Level(INVENTORY, factors.LFR_INVENTORY.on(form)), Level(OPERATING, factors.LFR_OPERATING.on(form))]
    form.section("Live load factors")
    applies = {name: _rated_at(trucks, name) for name in (INVENTORY, OPERATING, LEGAL, PERMIT)}
    # The permit level is worked even with no permit load, so that the bridge can be prepared for one.
    wanted = [name for name in (INVENTORY, OPERATING, LEGAL) if applies[name].value.any()] + [PERMIT] * permits
    return [_lrfr_level(form, form.job, trucks, name, applies[name], buried) for name in wanted]


def reductions(form: Form, system: Operand) -> tuple[Term, Term]:
    """By LRFR, on the strength in flexure and in shear. `system` is φs."""
    job: Any = form.job
    form.section("Condition")
    by_state, ref = lookup(form["condition"], mbe.CONDITION_FACTORS, "factor"), ""
    if job.loss_measured and job.condition != "good":
        by_state, ref = minimum(by_state + mbe.MEASURED_LOSS_CREDIT, 1), "MBE C6A.4.2.3"
    condition = factors.CONDITION.on(form, by_state, ref=ref)
    both = maximum(condition * system, minimum(condition, mbe.LEAST_REDUCTION))
    return form.step("φcφs", "With the system factor", both, ref="MBE 6A.4.2.1"), condition


def dynamic_allowance(form: Form, trucks: Term, shortest_span: float, usual: Term) -> Term:
    """By LRFR, as a fraction. A design load always takes at least the usual one."""
    job: Any = form.job
    eased, reduced = mbe.SURFACE_IMPACTS.get(job.riding_surface), usual
    if eased and shortest_span > mbe.SURFACE_SPAN_FT:
        reduced = form.step("IMs", f"For a {job.riding_surface} surface", minimum(usual, eased), ref="MBE C6A.4.4.3")
        form.say(f"The riding surface is entered as {job.riding_surface}: impact is {eased:.0%}, but for design loads.")
    elif eased:
        form.say(f"On a span of {mbe.SURFACE_SPAN_FT} ft or less, the riding surface does not lower the impact.")
    if getattr(job, "impact_percent", None) is not None:
        reduced = form.override("impact_percent", 100 * reduced) / 100
    if reduced is not usual:
        reduced = guard(of_kind(trucks, "design"), maximum(usual, reduced), reduced)
    if job.permit_crawl:
        reduced = guard(of_kind(trucks, "permit"), 0, reduced)
        words = "Permit loads are rated with no impact, so they must cross at 10 mph or less."
        form.caveat(of_kind(trucks, "permit"), words)
    return reduced if reduced is usual else form.step("IM'", "Dynamic allowance for this load", reduced)


def usual_dynamic_allowance(form: Form, fill: Term | None) -> Term:
    if fill is None:
        return factors.DYNAMIC.on(form)
    under_fill = factors.DYNAMIC.on(form) * lrfd.impact_under_fill(fill)
    return form.step("IMf", "Under the fill", under_fill, ref="LRFD 3.6.2.2")


def impact_factor(form: Form, symbol: str, label: str, length: Term | None, fill: Term | None) -> Term | None:
    """By ASR and LFR, for a loaded length. Timber has none."""
    entered = form["impact_percent"]
    if length is None:
        if blank(entered).value:
            return None
        percent: Term = form.step("i", "Impact on timber", constant(0), "%")
    else:
        percent = standard.impact_percent(form, length)
        if fill is not None:
            under = minimum(percent, standard.impact_percent_under_fill(fill))
            percent = form.step("i", "Impact under the fill", under, "%", ref="Std. Spec. 3.8.2.3")
    if entered.ref == ENTERED:
        percent = form.override("impact_percent", percent)
    return form.step(symbol, label, 1 + percent / 100)
