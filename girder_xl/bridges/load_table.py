"""A Plate for any spans and vehicles: one lane on a simple span, without impact."""

from typing import Annotated

import numpy as np

from girder_xl.calc.form import Form
from girder_xl.calc.inputs.fields import Numbers
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.result import Chart, PrintedTable, Result, Row, rows_from
from girder_xl.calc.terms import Term, constant
from girder_xl.mechanics.simple_span import Fleet, fleet_of
from girder_xl.rating.inputs.job import Job, Vehicles, open_form, refuse_long_spans, resolve
from girder_xl.rating.method import Method
from girder_xl.structure.florida.live_load import LiveLoad

MAX_SPAN_FT = 1000
_MAX_ENVELOPE_ROWS = 200_000
_WORKED_SPANS = 3


class LoadTable(Job):
    spans_ft: Annotated[
        list[float],
        Numbers("Spans", "L", 1, MAX_SPAN_FT, 1000, heading="Spans", hint="With commas between them: 20, 25, 30."),
    ]
    stations_ft: Annotated[
        list[float] | None,
        Numbers("Sections", "x", 0, MAX_SPAN_FT, 1500, hint="From the left support, for an envelope. Blank: none."),
    ] = None
    vehicles: Vehicles


def plate(fleet: Fleet, spans: list[float]) -> list[Row]:
    names = [vehicle.name for vehicle in fleet.vehicles]
    rows = []
    for span in spans:
        moments, places = fleet.greatest_moment(span)
        shears = fleet.peak("shear", span, [0, span / 4, span / 2]).value
        columns = {"moment_kip_ft": moments, "moment_x_ft": places}
        columns |= dict(zip(("end_shear_kip", "quarter_shear_kip", "midspan_shear_kip"), shears, strict=True))
        rows += rows_from({"vehicle": names, "span_ft": span, **columns})
    return rows


def envelope(fleet: Fleet, span: float, stations: list[float]) -> list[Row]:
    """Peak effects at the sections that lie on the span, each with the effect that goes with it."""
    x = np.array([station for station in stations if station <= span])
    if not len(x):
        return []
    moment, shear = fleet.peak("moment", span, x), fleet.peak("shear", span, x)
    return rows_from(
        {
            "vehicle": [vehicle.name for vehicle in fleet.vehicles for _ in x],
            "span_ft": span,
            "x_ft": np.tile(x, len(fleet.vehicles)),
            "max_moment_kip_ft": moment.value.T,
            "shear_with_max_moment_kip": fleet.concurrent("moment", span, x, moment).T,
            "max_shear_kip": shear.value.T,
            "moment_with_max_shear_kip_ft": fleet.concurrent("shear", span, x, shear).T,
            "min_shear_kip": 0 - fleet.peak("shear", span, span - x).value.T,
        }
    )


def _work(form: Form, fleet: Fleet, span: float) -> None:
    form.section(f"Span of {numeral(span)} ft")
    live = LiveLoad(form, Term(fleet.vehicles, "constant"), form.step("L", "Span", constant(span), "ft"))
    form.show(live.greatest_moment()[0], live.shear(form.step("x", "Section for end shear", constant(0), "ft")))


def _chart(rows: list[Row], names: list[str]) -> Chart:
    ordered = sorted(rows, key=lambda row: row["span_ft"])
    own = {name: [row for row in ordered if row["vehicle"] == name] for name in names[:8]}
    lines = {name: ([r["span_ft"] for r in mine], [r["moment_kip_ft"] for r in mine]) for name, mine in own.items()}
    return Chart("Greatest moment", "Span (ft)", "kip-ft", lines)


def tabulate(job: LoadTable) -> Result:
    vehicles, spans, stations = resolve(job.vehicles), job.spans_ft, job.stations_ft or []
    form, longest = open_form(job, vehicles), constant(max(spans))
    refuse_long_spans(form, vehicles, longest, "spans_ft")
    form.refuse(longest < max(stations, default=0), "stations_ft", "a section is past the longest span, {} ft", longest)
    size = constant(len(spans) * len(stations) * len(vehicles))
    form.refuse(size > _MAX_ENVELOPE_ROWS, "stations_ft", f"the envelope would pass {_MAX_ENVELOPE_ROWS:,} rows")
    form.stop_if_refused()
    form.say("One lane (one track for a train) on a simple span, without impact or distribution.")
    fleet = fleet_of(vehicles)
    for span in spans if len(spans) <= _WORKED_SPANS else (spans[0], spans[len(spans) // 2], spans[-1]):
        _work(form, fleet, span)
    result = Result(job, form, {"load_table": lambda: plate(fleet, spans)}, summary=[*PLATES], details=[_QUARTER_SHEAR])
    result.charts = lambda: [_chart(result.rows("load_table"), list(form.vehicles))]
    if stations:
        result.sources["envelope"] = lambda: [row for span in spans for row in envelope(fleet, span, stations)]
        result.details.append(ENVELOPE)
    return result


PLATES = (
    PrintedTable("Greatest moment (kip-ft)", "load_table", {"span_ft": "Span"}, across=("vehicle", "moment_kip_ft")),
    PrintedTable("End shear (kip)", "load_table", {"span_ft": "Span"}, across=("vehicle", "end_shear_kip")),
)
_QUARTER_SHEAR = PrintedTable(
    "Shear at the quarter point (kip)", "load_table", {"span_ft": "Span"}, across=("vehicle", "quarter_shear_kip")
)
ENVELOPE = PrintedTable(
    "Envelope",
    "envelope",
    {
        "vehicle": "Vehicle",
        "span_ft": "Span",
        "x_ft": "Section",
        "max_moment_kip_ft": "Greatest moment",
        "shear_with_max_moment_kip": "Shear with it",
        "max_shear_kip": "Greatest shear",
        "moment_with_max_shear_kip_ft": "Moment with it",
        "min_shear_kip": "Least shear",
    },
)

METHOD = Method("Live-load table", "Exact moving loads on simple spans", LoadTable, tabulate)
