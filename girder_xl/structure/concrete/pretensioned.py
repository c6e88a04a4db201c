"""What pretensioned channels and girders share: strands that were found cut, and what is not known."""

from collections.abc import Sequence
from typing import Annotated, Any

from girder_xl.calc.form import ALWAYS, Form
from girder_xl.calc.inputs.fields import Count, Flag, Number, Rows
from girder_xl.calc.questions import Answer
from girder_xl.calc.terms import Term, blank
from girder_xl.codes import mbe
from girder_xl.mechanics.frame import Frame
from girder_xl.mechanics.strands import Strands
from girder_xl.rating.inputs.job import BY_LRFR
from girder_xl.rating.inputs.mbe_job import LRFR_ONLY, MBE
from girder_xl.rating.procedure.lrfr_questions import ask_condition
from girder_xl.rating.procedure.stations import Line, Stations
from girder_xl.structure.concrete.reinforced_member import concrete_strength, note_longitudinal_override
from girder_xl.structure.layout import zones
from girder_xl.structure.layout.cross_section import Beam
from girder_xl.structure.layout.zones import FOUND_HINT, FOUND_LOSS, StirrupLoss, Stretch, Zone

BearingLength = Annotated[
    float, Number("Bearing length", "lb", 0, 60, heading="Geometry", since=2, methods=MBE, hint="Along the beam.")
]
ElasticGains = Annotated[
    bool | None,
    Flag(
        "Entered loss includes elastic gains",
        heading=BY_LRFR,
        since=3,
        methods=LRFR_ONLY,
        hint="Service III then takes 1.0 on live load, not 0.8.",
        if_blank="taken as yes if built since 2006, until it is answered",
    ),
]
_ELASTIC_GAINS_SINCE = 2006  # the refined estimate that credits them came with LRFD's 2005 interims


class StrandLoss(Stretch):
    strands_lost: Annotated[int, Count("Strands lost", "", 0, 200, hint="Counted from the lowest row.")] = 0
    stirrup_loss_percent: StirrupLoss = 0
    bar_loss_percent: Annotated[float, Number("Longitudinal bars' loss", "", 0, 100, since=3)] = 0


StrandLosses = Annotated[
    list[StrandLoss] | None, Rows(FOUND_LOSS, "Stretch", 1, 40, spare=2, since=2, methods=MBE, hint=FOUND_HINT)
]


def assume_materials(form: Form, job: Any) -> dict[str, float]:
    """Fill a blank f'c and fpu from the year built, and return both."""
    form.section("Materials")
    concrete_strength(form, "fc_psi", prestressed=True)
    if blank(form["fpu_ksi"]).value:
        fpu = form.assume("fpu_ksi", mbe.unknown_strand_ksi(form["year_built"]), ref="MBE 6A.5.2")
        words = "The strand's strength was not given, so the MBE's {} ksi for strand of its age is used."
        form.note(ALWAYS, words, fpu)
    note_longitudinal_override(form, job)
    ask_condition(form, job, any(row.omitted for row in job.strands or ()))
    return {key: float(form[key]) for key in ("fc_psi", "fpu_ksi")}


def includes_gains(job: Any) -> bool:
    """Of a loss that was entered."""
    if job.elastic_gains is None:
        return bool((job.year_built or 0) >= _ELASTIC_GAINS_SINCE)
    return bool(job.elastic_gains)


def ask_elastic_gains(form: Form, job: Any, *, loss_entered: bool) -> None:
    if job.method != mbe.LRFR:
        return
    if not loss_entered:
        if job.elastic_gains:
            form.say("No loss is entered, and the method's own has no elastic gains.")
        return
    net = Answer(True, "elastic gains in the entered loss")
    gross = Answer(False, "no elastic gains in the entered loss")
    ask = "Find in the design calculations whether the loss that was entered is net of elastic gains."
    if includes_gains(job):
        form.ask("elastic_gains", ask, net, better=[gross])
    else:
        form.ask("elastic_gains", ask, gross, worse=[net] if job.year_built is None else [])


def ask_ends(form: Form, job: Any) -> None:
    """How far strands and bars run past the bearing's inside edge sets what they can hold there."""

    def past(inches: float) -> Answer:
        return Answer(inches, f"beams that run {inches:g} in past the bearing's center")

    ask = "Measure how far the beams run past the center of the bearing."
    usual = job.projection_in
    form.ask("projection_in", ask, past(usual), better=[past(usual + 3)], worse=[past(max(usual - 3, 4))])
    if job.method:
        assumed, longer = Answer(job.bearing_length_in, "a 6 in bearing"), Answer(12, "a 12 in bearing")
        form.ask("bearing_length_in", "Measure the bearing length.", assumed, better=[longer])


def events(span: float, strands: Strands, stirrups: Sequence[Zone], losses: Sequence[StrandLoss] | None) -> list[float]:
    """Where strands begin to bond or change slope, and where stirrups change."""
    from_ends = strands.debonded.tolist()
    if (strands.end_height != strands.height).any():
        from_ends.append(strands.drape)
    found = [*from_ends, *(span - each for each in from_ends), *zones.ends(stirrups)]
    found += [place for row in losses or () for place in (row.from_ft, row.to_ft)]
    return [place for place in found if 0 < place < span]


def line(job: Any, critical: Term, depth_in: float, changes: Sequence[float], more: Sequence[float] = ()) -> Line:
    """A simple span, with a section at each place. Where a loss ends at one of the `changes`, each side is rated."""
    losses = [Zone(row.from_ft, row.to_ft, 1) for row in job.section_loss or ()]
    return Line(
        Frame([job.span_ft]),
        critical,
        depth_in,
        [*changes, *more],
        symmetric=not losses,
        face_ft=job.bearing_length_in / 24,
        boundaries=zones.boundaries(losses, changes),
    )


def as_found(strands: Strands, at: Stations, beam: Beam, losses: Sequence[StrandLoss] | None) -> Strands:
    cuts = zones.found(losses, beam, "strands_lost")
    return strands.damaged(at.feet, [(int(zone.amount), zone.start, zone.stop) for zone in cuts if zone.amount])
