"""The ducts in each girder, the first estimate of force that places them, and the cable path (Caltrans 5.2.12.6)."""

from itertools import pairwise

import numpy as np

from girder_xl.bridges.box.inputs import Box, Tendon
from girder_xl.calc.form import Form, stated
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, blank, floor, guard
from girder_xl.mechanics.frame import Frame
from girder_xl.mechanics.tendon import Path

_DUCT_IN, _PITCH_IN = 4.38, 4.13  # the chapter's, for up to 27 strands
_STRAND_LB_PER_FT = 3.4  # for each in²
_REF = "Caltrans 5.2.12.6"


def _rounded_up(amount: Term) -> Term:
    return -floor(-amount)


@record
class Ducts:
    diameter: Term
    pitch: Term
    fpj: Term

    def offset(self, form: Form, force: Term, tag: str = "") -> Term:
        """From the inner mat to the strands' centroid, with the ducts stacked in the web and evenly filled."""
        needed = _rounded_up(force / (form["girder_count"] * self.fpj * form["tendon.strand_area_in2"]))
        strands = form.step("ns", "Strands in each girder", needed, ref=_REF, key=f"{tag}strands_per_girder")
        count = _rounded_up(strands / form["tendon.strands_per_duct"])
        ducts = form.step("nD", "Ducts in each girder", count, key=f"{tag}ducts_per_girder")
        offset = self.diameter / 2 + (ducts - 1) * self.pitch / 2 + form["tendon.strand_shift_in"]
        return form.step("D", "Duct offset that they need", offset, "in", ref=_REF, key=f"{tag}duct_offset_in")


def ducts_of(form: Form) -> Ducts:
    form.section("Ducts")
    fpu, given = form["tendon.fpu_ksi"], form["tendon.duct_diameter_in"]
    fpj = form.default("tendon.jacking_stress_ksi", 0.75 * fpu)
    form.refuse(fpj > 0.85 * fpu, "tendon.jacking_stress_ksi", "it is over 85% of the strand's strength")
    diameter = form.default("tendon.duct_diameter_in", _DUCT_IN)
    pitch = form.default("tendon.duct_pitch_in", guard(blank(given), _PITCH_IN, diameter))
    cause = "a duct of {} in is too wide for the web: enter the real diameter"
    form.refuse(diameter > 0.6 * form["web_width_in"], "tendon.duct_diameter_in", cause, diameter)
    return Ducts(diameter, pitch, fpj)


def _duct_offset(form: Form, job: Box, ducts: Ducts) -> Term:
    """A design may take it from a first estimate of the force. A rating needs the real one."""
    if job.reinforcement or not job.tendon.steel_psf:
        return form["tendon.duct_offset_in"]
    estimate = form["tendon.steel_psf"] * form["width_ft"] * ducts.fpj / _STRAND_LB_PER_FT
    force = form.step("Pj,e", "First estimate of force", estimate, "kip", ref=_REF, key="estimated_force_kip")
    return form.default("tendon.duct_offset_in", ducts.offset(form, force, "estimated_"))


def _lowest(form: Form, job: Box, D: Term) -> Term:
    key, by_span = "tendon_low_height_in", job.tendon.low_heights_in
    if not by_span:
        return form.default("tendon.low_height_in", form["soffit_thickness_in"] - 1 + D, ref=_REF, key=key)
    form.refuse_if(len(by_span) != len(job.spans_ft), "tendon.low_heights_in", "give one for each span")
    both = job.tendon.low_height_in is not None
    form.refuse_if(both, "tendon.low_height_in", "the low points are given by span: clear one or the other")
    form.stop_if_refused()
    return stated(form, "yl", "Lowest of the low points", min(by_span), "in", key=key, ref="Input")


def _parabolas(tendon: Tendon, frame: Frame, end: float, high: float, lows: list[float]) -> Path:
    """Level at each low point and bent. An inflection point is on the line between the high point and the low one."""
    last, reach = len(lows) - 1, tendon.inflection_ratio
    points, level = [(0.0, end)], [False]
    for n, ((a, b), low) in enumerate(zip(pairwise(frame.supports.tolist()), lows, strict=True)):
        sag = 0.5 if not last or 0 < n < last else tendon.low_point_ratio if n == 0 else 1 - tendon.low_point_ratio
        # Each point has its share of the span, its height, and whether the path is level there.
        from_bent = [(reach, high - (high - low) * reach / sag, False)] if n > 0 else []
        to_bent = [(1 - reach, high - (high - low) * reach / (1 - sag), False), (1, high, True)]
        own = [*from_bent, (sag, low, True), *(to_bent if n < last else [(1, end, False)])]
        points += [(a + share * (b - a), y) for share, y, _ in own]
        level += [is_level for _, _, is_level in own]
    return Path.through(points, level)


def cable_path(form: Form, job: Box, frame: Frame, centroid: Term, ducts: Ducts) -> Path:
    form.section("Cable path")
    tendon, h, bents = job.tendon, form["depth_in"], len(frame.spans) - 1
    D = _duct_offset(form, job, ducts)
    if np.isnan(D.value):
        cause = "give this, or the duct offset"
        form.refuse_if(not (tendon.low_height_in or tendon.low_heights_in), "tendon.low_height_in", cause)
        form.refuse_if(bents > 0 and not tendon.high_height_in, "tendon.high_height_in", cause)
    form.stop_if_refused()
    end = form.default("tendon.end_height_in", centroid, key="tendon_end_height_in")
    low, highest = _lowest(form, job, D), h - (form["deck_thickness_in"] - 1 + D)
    high = form.default("tendon.high_height_in", highest, ref=_REF, key="tendon_high_height_in") if bents else end
    for key, height in (("tendon.end_height_in", end), ("tendon.high_height_in", high)):
        form.refuse((height > h - 3) | (height < low), key, "it is outside the girder, or below the low point")
    form.stop_if_refused()
    lows = tendon.low_heights_in or [float(low)] * len(frame.spans)
    at_supports = [float(end), *[float(high)] * bents, float(end)]
    too_high = any(each > min(at_supports[n : n + 2]) for n, each in enumerate(lows))
    form.refuse_if(too_high, "tendon.low_heights_in", "a low point is above an end of its span")
    form.stop_if_refused()
    return _parabolas(tendon, frame, float(end), float(high), lows)
