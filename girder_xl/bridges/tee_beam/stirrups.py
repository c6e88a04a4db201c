"""A T-beam's stirrups along its length, from whichever of three ways they were entered in."""

from itertools import accumulate, pairwise

from girder_xl.bridges.tee_beam.inputs import TeeBeam
from girder_xl.calc.errors import refusal
from girder_xl.calc.form import Form
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.questions import Answer
from girder_xl.calc.terms import blank
from girder_xl.catalog.steel import BAR_AREAS
from girder_xl.structure.concrete.reinforced_member import STIRRUPS_TWICE, stirrup_zones, stirrups_per_foot
from girder_xl.structure.concrete.reinforced_questions import built_before
from girder_xl.structure.layout.zones import Zone

_THROUGHOUT_SINCE = 1941  # earlier beams may have stirrups only where the concrete's stress called for them
_WIDEST_OF_DEPTH = 0.75  # where they are not needed for strength
_ASK = "Find the stirrups in the middle half of the span, from the plans or with a cover meter."


def check(form: Form) -> None:
    for key, other in (("stirrup_bar", "stirrup_spacing_in"), ("stirrup_spacing_in", "stirrup_bar")):
        form.refuse(blank(form[key]) & ~blank(form[other]), key, "stirrups need both a bar and a spacing")
    key = "stirrup_area_in2_per_ft"
    form.refuse(~blank(form[key]) & ~blank(form["stirrup_bar"]), key, STIRRUPS_TWICE)


def _ask_middle(form: Form, job: TeeBeam, outer: float) -> None:
    same = "the same stirrups in the middle half"
    if built_before(job, _THROUGHOUT_SINCE):
        form.ask("middle_stirrups", _ASK, Answer(True, same), worse=[Answer(False, "none in the middle half")])
        return
    wider = min(2 * outer, round(_WIDEST_OF_DEPTH * job.depth_in), 72)
    worse = [Answer(wider, f"stirrups at {numeral(wider)} in in the middle half")] if wider > outer else []
    form.ask("middle_stirrup_spacing_in", _ASK, Answer(outer, same), worse=worse)


def along(form: Form, job: TeeBeam, spans: list[float]) -> list[Zone]:
    length, middle = sum(spans), job.middle_stirrup_spacing_in
    if job.stirrups:
        if job.stirrup_bar or middle or job.middle_stirrups is not None:
            form.say("The stirrup zones are used, and not the one bar and spacing.")
        return stirrup_zones(form, job, length)
    if middle and job.middle_stirrups is not None:
        raise refusal("middle_stirrup_spacing_in", "'Same stirrups in the middle half' is answered too: clear one")
    if job.stirrup_bar and job.stirrup_spacing_in:
        outer = Zone(0, length, job.stirrup_legs * BAR_AREAS[job.stirrup_bar], job.stirrup_spacing_in)
        if job.middle_stirrups is None and middle is None:
            _ask_middle(form, job, outer.spacing)
    elif middle:
        raise refusal("middle_stirrup_spacing_in", "it needs the outer quarters' stirrup bar and spacing")
    elif per_foot := stirrups_per_foot(form, job, length):
        (outer,) = per_foot
    else:
        return []
    if job.middle_stirrups is not False and middle in (None, outer.spacing):
        return [outer]
    found, area = [], outer.amount if middle else 0
    for left, right in pairwise([0, *accumulate(spans)]):
        quarter = (right - left) / 4
        found += [
            Zone(left, left + quarter, outer.amount, outer.spacing),
            Zone(left + quarter, right - quarter, area, middle or 1),
            Zone(right - quarter, right, outer.amount, outer.spacing),
        ]
    return found
