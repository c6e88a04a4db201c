"""The increase in shear at a skewed support, by LRFD 4.6.2.2.3c."""

from girder_xl.bridges.girder.assumptions import note_entered
from girder_xl.bridges.girder.inputs import Girder
from girder_xl.bridges.girder.properties import Properties, longitudinal_stiffness
from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, constant, maximum, tan
from girder_xl.codes import lrfd

REF = "LRFD 4.6.2.2.3c"


@record
class Range:
    what: str
    term: Term
    low: float
    high: float

    @property
    def holds(self) -> bool:
        return self.low <= float(self.term) <= self.high

    @property
    def nearest(self) -> Term:
        return self.term if self.holds else constant(min(max(float(self.term), self.low), self.high))


def _computed(form: Form, job: Girder, section: Properties) -> Term:
    """Outside a formula's range, the greater of it as the bridge is and with each size at the end of its range."""
    L, S, skew, depth = form["span_ft"], form["beam_spacing_ft"], form["skew_deg"], section.basic.depth
    if section.family == "box" and section.side_by_side:
        ranges = [Range("spans", L, 20, 120), Range("depths", depth, 17, 60)]
        factor = lrfd.adjacent_box_skew_correction(L, depth, skew)
        at_ends = lrfd.adjacent_box_skew_correction(ranges[0].nearest, ranges[1].nearest, skew)
    elif section.family == "box":
        ranges = [Range("spans", L, 20, 140), Range("depths", depth, 18, 65), Range("spacings", S, 6, 11.5)]
        factor = lrfd.spread_box_skew_correction(L, depth, S, skew)
        at_ends = lrfd.spread_box_skew_correction(ranges[0].nearest, ranges[1].nearest, ranges[2].nearest, skew)
    elif job.deck:
        ts, Kg = form["deck.thickness_in"], longitudinal_stiffness(form, job, section)
        ranges = [Range("spans", L, 20, 240), Range("decks", ts, 4.5, 12), Range("spacings", S, 3.5, 16)]
        factor = lrfd.girder_skew_correction(L, ts, Kg, skew)
        at_ends = lrfd.girder_skew_correction(ranges[0].nearest, ranges[1].nearest, Kg, skew)
    else:
        form.say(f"With no deck, the skew correction is 1 + 0.2·tan θ: that of {REF} for a stiff deck.")
        return 1 + 0.2 * tan(skew)
    passed = [each for each in (*ranges, Range("skews", skew, 0, 60)) if not each.holds]
    if not passed:
        return factor
    covered = " and ".join(f"{each.what} of {each.low:g} to {each.high:g}" for each in passed)
    form.say(f"{REF} covers {covered}. The skew correction is the greater of it for this bridge and within that range.")
    return maximum(factor, at_ends)


def skew_correction(form: Form, job: Girder, section: Properties) -> Term:
    if job.skew_correction is not None:
        note_entered(form, "skew_correction", float(_computed(Form(job), job, section)))
        return form["skew_correction"]
    return form.step("ks", "Skew correction", _computed(form, job, section), ref=REF) if job.skew_deg else constant(1)
