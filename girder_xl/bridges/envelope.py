"""Exact moving-load moments, shears and reactions on continuous spans of one stiffness, for one lane."""

from collections.abc import Sequence
from functools import cache, cached_property
from typing import Annotated, Any

import numpy as np

from girder_xl.calc.errors import refusal
from girder_xl.calc.form import Form, station_names
from girder_xl.calc.inputs.fields import Flag, Numbers
from girder_xl.calc.inputs.units import unit_of
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.result import Chart, PrintedTable, Result, Row, rows_from
from girder_xl.calc.terms import Term, constant, solved
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.codes import arema, lrfd, standard
from girder_xl.mechanics.continuous import Effect, Peaks, peaks
from girder_xl.mechanics.frame import Frame, Sections
from girder_xl.mechanics.influence import Lines
from girder_xl.mechanics.simple_span import Array, fleet_of
from girder_xl.rating.inputs.job import Job, Vehicles, open_form, refuse_long_spans, resolve
from girder_xl.rating.method import Method

MAX_SPANS = 20
_MOST_WORK = 30_000_000  # sections by spans by axles
_WORKED_VEHICLES = 8
_MAX, _MIN = 0, 1  # the two sides of an envelope, in the order in which `peaks` gives them
_SIDES, _SIGNS = {_MAX: "max", _MIN: "min"}, {_MAX: 1, _MIN: -1}


class Envelope(Job):
    spans_ft: Annotated[
        list[float], Numbers("Spans", "L", 1, 1000, MAX_SPANS, heading="Spans", hint="In order: 126, 168, 118.")
    ]
    stations_ft: Annotated[
        list[float] | None,
        Numbers("Sections", "x", 0, 20_000, 5000, hint="From the left end. Blank: twentieth points."),
    ] = None
    impact: Annotated[bool, Flag("Add impact", hint="Each vehicle's own allowance.")] = False
    vehicles: Vehicles


def own_impact(vehicle: Vehicle, length: Any) -> Any:
    """As a fraction, for a loaded length."""
    if vehicle.lrfd or vehicle.name.startswith(("CA-P", "Legal lane")):
        return lrfd.dynamic_allowance(vehicle.name)
    formula = arema.impact_percent if vehicle.kind == "rail" else standard.impact_percent
    return formula(Form(), Term(length, "constant")).value / 100


def peak_term(found: Sequence[Peaks], sign: int) -> Term:
    """By section and vehicle, with where the loads stand."""

    def explain(row: int, vehicle: int) -> tuple[str, str]:
        peak = found[vehicle]
        placed, axles = peak.loads(row)
        impact, lane_impact = (np.broadcast_to(a, len(peak.value))[row] for a in (peak.allowance, peak.lane_allowance))
        words = [f"{numeral(kip)} kip at {at:.2f} ft" for kip, at, _ in axles]
        parts = [f"{numeral(kip)} × ({numeral(sign * eta, 5)})" for kip, _, eta in axles]
        if klf := placed.form.trailing_klf:
            area = (placed.axles.value[row] - sum(kip * eta for kip, _, eta in axles)) / klf
            words.append(f"{numeral(klf)} kip/ft behind them")
            parts.append(f"{numeral(klf)} × ({numeral(sign * area, 5)})")
        sums = " + ".join(parts) or "0"
        sums = sums if impact == 1 else f"{numeral(impact, 5)} × ({sums})"
        if klf := placed.form.lane_klf:
            words.append(f"{numeral(klf)} kip/ft on the adverse lengths")
            lane = f"{numeral(klf)} × ({numeral(sign * placed.lane[row] / klf, 5)})"
            sums += f" + {lane}" if lane_impact == 1 else f" + {numeral(lane_impact, 5)} × {lane}"
        return f"Σ(load·ordinate){'' if impact == 1 else ', with impact'}: {', '.join(words) or 'no load'}", sums

    return solved(0.0 + sign * np.array([each.value for each in found]).T, "peak", explain)


class _Loaded:
    """Every vehicle on one frame. Each effect is solved when first asked for."""

    def __init__(self, job: Envelope, frame: Frame, at: Sections, vehicles: Sequence[Vehicle]) -> None:
        self.frame, self.at, self.vehicles, self.impact = frame, at, vehicles, job.impact
        self.peaks = cache(self._peaks)
        self.first = np.flatnonzero(np.diff(at.x, prepend=-1))

    @cached_property
    def lines(self) -> dict[str, Lines]:
        return dict(zip(("moment", "shear"), self.frame.lines(self.at), strict=True))

    def _loaded_length(self, effect: Effect) -> Array:
        """Std. Spec. 3.8.2.2, taking the shorter length where it leaves a choice."""
        spans, t = self.frame.spans, self.frame.share(self.at)
        beside = np.pad(spans, 1, mode="edge")
        if effect == "reaction":
            return np.asarray(np.minimum(beside[1:], beside[:-1]))
        own = spans[self.at.span]
        if effect == "shear":
            return np.asarray(own * np.maximum(t, 1 - t))
        at_pier = (own + beside[self.at.span + 2 * (t > 0.5)]) / 2
        return np.asarray(np.where(self.lines["moment"].area < 0, at_pier, own))

    def _peaks(self, effect: Effect) -> list[tuple[Peaks, Peaks]]:
        lines = self.frame.reaction_lines() if effect == "reaction" else self.lines[effect]
        sides, length = (lines, -lines), self._loaded_length(effect) if self.impact else None
        return [peaks(self.frame, sides, effect, v, own_impact(v, length) if self.impact else 0) for v in self.vehicles]

    def values(self, effect: Effect, side: int) -> Array:
        """By vehicle and line."""
        if len(self.frame.spans) == 1 and effect != "reaction" and not self.impact:  # the closed form is quicker
            span, x = self.frame.length, self.at.x
            if side == _MIN and effect == "moment":
                return np.zeros((len(self.vehicles), len(x)))
            x = span - x if side == _MIN else x  # the least shear is the greatest, seen from the other end
            return np.maximum(fleet_of(tuple(self.vehicles)).peak(effect, span, x).value.T, 0)
        return np.array([pair[side].value for pair in self.peaks(effect)])

    def _keys(self, x: Array) -> dict[str, Any]:
        return {"vehicle": [v.name for v in self.vehicles for _ in x], "x_ft": np.tile(x, len(self.vehicles))}

    def table(self, *effects: Effect) -> list[Row]:
        x, first = (self.frame.supports, None) if "reaction" in effects else (self.at.x[self.first], self.first)
        columns = self._keys(x)
        for effect in effects:
            for side, word in _SIDES.items():
                found = self.values(effect, side)
                found = found if first is None else np.maximum.reduceat(found, first, axis=1)
                columns[f"{word}_{_column(effect)}"] = 0.0 + _SIGNS[side] * found
        return rows_from(columns)

    def concurrent(self) -> list[Row]:
        columns = self._keys(self.at.x) | {"span": np.tile(self.at.span + 1, len(self.vehicles))}
        pairs: tuple[tuple[Effect, Effect], ...] = (("moment", "shear"), ("shear", "moment"))
        for effect, other in pairs:
            for side, word in _SIDES.items():
                found = np.array([pair[side].concurrent(self.lines[other]) for pair in self.peaks(effect)])
                columns[_column(other).replace(other, f"{other}_with_{word}_{effect}")] = found
        return rows_from(columns)


def _column(effect: Effect) -> str:
    return f"{effect}_kip_ft" if effect == "moment" else f"{effect}_kip"


def _work(form: Form, loaded: _Loaded) -> None:
    form.section("Greatest effects", station_names(loaded.at.x.tolist()))
    steps: tuple[tuple[str, str, Effect, int, str], ...] = (
        ("M+", "Greatest sagging moment", "moment", _MAX, "kip-ft"),
        ("M−", "Greatest hogging moment", "moment", _MIN, "kip-ft"),
        ("V+", "Greatest shear", "shear", _MAX, "kip"),
        ("V−", "Least shear", "shear", _MIN, "kip"),
    )
    for symbol, label, effect, side, unit in steps:
        step = form.step(symbol, label, peak_term([pair[side] for pair in loaded.peaks(effect)], _SIGNS[side]), unit)
        for vehicle, row in enumerate(np.abs(step.value).argmax(axis=0)[:_WORKED_VEHICLES].tolist()):
            form.show(step, at=(row, vehicle))


def _greatest(result: Result) -> list[Row]:
    found: dict[str, Row] = {}
    for row in (*result.rows("envelope"), *result.rows("reactions")):
        mine = found.setdefault(row["vehicle"], {"vehicle": row["vehicle"]})
        for key in (key for key in row if key.startswith(("max", "min"))):
            mine[key] = (max if key.startswith("max") else min)(mine.get(key, 0.0), row[key])
    return list(found.values())


def _chart(result: Result, effect: Effect) -> Chart:
    key, series = _column(effect), {}
    for name in result.form.vehicles[:_WORKED_VEHICLES]:
        rows = [row for row in result.rows("envelope") if row["vehicle"] == name]
        x, most, least = ([row[column] for row in rows] for column in ("x_ft", f"max_{key}", f"min_{key}"))
        series[name] = (x + x[::-1], most + least[::-1])  # out along the top, and back along the bottom
    return Chart(f"{effect.capitalize()} envelope", "From the left end (ft)", unit_of(key), series)


def envelope(job: Envelope) -> Result:
    vehicles, frame = resolve(job.vehicles), Frame(job.spans_ft)
    form = open_form(job, vehicles)
    refuse_long_spans(form, vehicles, constant(frame.length), "spans_ft")
    if max(job.stations_ft or [0]) > frame.length + 1e-8:
        raise refusal("stations_ft", f"a section is past the far end, at {numeral(frame.length)} ft")
    at = frame.sections(job.stations_ft or frame.even_steps(20))
    axles = sum(len(each.axles_kip) ** (2 if each.stretch else 1) for vehicle in vehicles for each in vehicle.forms)
    too_much = len(at.x) * len(frame.knots) ** 2 * axles > _MOST_WORK
    form.refuse_if(too_much, "stations_ft", "the job is too large: list fewer sections or fewer vehicles")
    form.stop_if_refused()
    impact = "with each vehicle's own impact" if job.impact else "without impact"
    form.say(f"One lane (one track for a train), {impact}, and without distribution. The stiffness is uniform.")
    if job.impact and any(each.kind == "rail" or each.name.startswith("CA-P") for each in vehicles):
        form.say("The impact on trains (AREMA, concrete) and on California permit trucks (25%) is unconfirmed.")
    loaded = _Loaded(job, frame, at, vehicles)
    form.deferred.append(lambda: _work(form, loaded))
    tables = {
        "envelope": lambda: loaded.table("moment", "shear"),
        "reactions": lambda: loaded.table("reaction"),
        "concurrent": loaded.concurrent,
    }
    result = Result(job, form, tables, summary=[_GREATEST, _REACTIONS], details=[ENVELOPE])
    result.views["greatest"] = lambda: _greatest(result)
    result.charts = lambda: [_chart(result, "moment"), _chart(result, "shear")]
    return result


_EFFECTS = {
    "max_moment_kip_ft": "Greatest moment",
    "min_moment_kip_ft": "Least moment",
    "max_shear_kip": "Greatest shear",
    "min_shear_kip": "Least shear",
}
ENVELOPE = PrintedTable("Envelope", "envelope", {"vehicle": "Vehicle", "x_ft": "Section", **_EFFECTS})
_GREATEST = PrintedTable(
    "At the sections listed",
    "greatest",
    {"vehicle": "Vehicle", **_EFFECTS, "max_reaction_kip": "Greatest reaction", "min_reaction_kip": "Least reaction"},
)
_REACTIONS = PrintedTable(
    "Greatest reactions (kip)", "reactions", {"x_ft": "Support"}, across=("vehicle", "max_reaction_kip")
)

METHOD = Method("Live-load envelope", "Exact moving loads on continuous spans", Envelope, envelope)
