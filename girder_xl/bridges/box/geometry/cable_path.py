"""The ducts in each girder, the first estimate of force that places them, and the cable path (Caltrans 5.2.12.6)."""

from itertools import pairwise

import numpy as np

from girder_xl.bridges.box.inputs import Box
from girder_xl.calc.form import Form, stated
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, blank, floor, guard
from girder_xl.mechanics.frame import Frame
from girder_xl.mechanics.tendon import Path

_DUCT_IN, _PITCH_IN = 4.38, 4.13  # the chapter's, for up to 27 strands
_STRAND_LB_PER_FT = 3.4  # for each in²


def _rounded_up(amount: Term) -> Term:
    return -floor(-amount)


@record
class Ducts:
    diameter: Term
    pitch: Term
    fpj: Term

    def offset(self, form: Form, force: Term, tag: str = "") -> Term:
        """From the inner mat to the strands' centroid, with the ducts stacked in the web and evenly filled."""
        ref = "Caltrans 5.2.12.6"
        needed = force / (form["girder_count"] * self.fpj * form["tendon.strand_area_in2"])
        strands = form.step(
            "ns", "Strands in each girder", _rounded_up(needed), ref=ref, key=f"{tag}strands_per_girder"
        )
        count = _rounded_up(strands / form["tendon.strands_per_duct"])
        ducts = form.step("nD", "Ducts in each girder", count, key=f"{tag}ducts_per_girder")
        offset = self.diameter / 2 + (ducts - 1) * self.pitch / 2 + form["tendon.strand_shift_in"]
        return form.step("D", "Duct offset that they need", offset, "in", ref=ref, key=f"{tag}duct_offset_in")


def ducts_of(form: Form) -> Ducts:
    form.section("Ducts")
    fpu, given = form["tendon.fpu_ksi"], form["tendon.duct_diameter_in"]
    fpj = form.default("tendon.jacking_stress_ksi", 0.75 * fpu)
    form.refuse(fpj > 0.85 * fpu, "tendon.jacking_stress_ksi", "it is over 85% of the strand's strength")
    diameter = form.default("tendon.duct_diameter_in", _DUCT_IN)
    pitch = form.default("tendon.duct_pitch_in", guard(blank(given), _PITCH_IN, diameter))
    form.refuse(
        diameter > 0.6 * form["web_width_in"],
        "tendon.duct_diameter_in",
        "a duct of {} in is too wide for the web: enter the real diameter",
        diameter,
    )
    return Ducts(diameter, pitch, fpj)


def _duct_offset(form: Form, job: Box, ducts: Ducts) -> Term:
    """A design may take it from a first estimate of the force. A rating needs the real one."""
    if job.reinforcement or not job.tendon.steel_psf:
        return form["tendon.duct_offset_in"]
    estimate = form["tendon.steel_psf"] * form["width_ft"] * ducts.fpj / _STRAND_LB_PER_FT
    force = form.step(
        "Pj,e", "First estimate of force", estimate, "kip", ref="Caltrans 5.2.12.6", key="estimated_force_kip"
    )
    return form.default("tendon.duct_offset_in", ducts.offset(form, force, "estimated_"))


def _lowest(form: Form, job: Box, D: Term) -> Term:
    key, by_span = "tendon_low_height_in", job.tendon.low_heights_in
    if not by_span:
        return form.default(
            "tendon.low_height_in", form["soffit_thickness_in"] - 1 + D, ref="Caltrans 5.2.12.6", key=key
        )
    form.refuse_if(len(by_span) != len(job.spans_ft), "tendon.low_heights_in", "give one for each span")
    form.refuse_if(
        job.tendon.low_height_in is not None,
        "tendon.low_height_in",
        "the low points are given by span: clear one or the other",
    )
    form.stop_if_refused()
    return stated(form, "yl", "Lowest of the low points", min(by_span), "in", key=key, ref="Input")


def cable_path(form: Form, job: Box, frame: Frame, centroid: Term, ducts: Ducts) -> Path:
    form.section("Cable path")
    tendon, h, several, ref = job.tendon, form["depth_in"], len(frame.spans) > 1, "Caltrans 5.2.12.6"
    D = _duct_offset(form, job, ducts)
    for key in ("low_height_in", "high_height_in")[: 1 + several]:
        given = getattr(tendon, key) or (key == "low_height_in" and tendon.low_heights_in)
        form.refuse_if(not given and np.isnan(D.value), f"tendon.{key}", "give this, or the duct offset")
    form.stop_if_refused()
    end = form.default("tendon.end_height_in", centroid, key="tendon_end_height_in")
    low = _lowest(form, job, D)
    high = (
        form.default(
            "tendon.high_height_in", h - (form["deck_thickness_in"] - 1 + D), ref=ref, key="tendon_high_height_in"
        )
        if several
        else end
    )
    form.refuse((end > h - 3) | (end < low), "tendon.end_height_in", "it is outside the girder, or below the low point")
    form.refuse(
        (high > h - 3) | (high < low), "tendon.high_height_in", "it is outside the girder, or below the low point"
    )
    form.stop_if_refused()
    last, reach = len(frame.spans) - 1, tendon.inflection_ratio
    lows = tendon.low_heights_in or [float(low)] * len(frame.spans)
    sides = [float(end), *[float(high)] * last, float(end)]
    too_high = any(each > min(sides[n : n + 2]) for n, each in enumerate(lows))
    form.refuse_if(too_high, "tendon.low_heights_in", "a low point is above an end of its span")
    form.stop_if_refused()
    points, level = [(0.0, float(end))], [False]
    for n, (a, b) in enumerate(pairwise(frame.supports.tolist())):
        sag = 0.5 if not last or 0 < n < last else tendon.low_point_ratio if n == 0 else 1 - tendon.low_point_ratio
        rise = float(high) - lows[n]
        # An inflection point is on the line between the high point and the low one.
        own = [(reach, float(high) - rise * reach / sag, False)] * (n > 0) + [(sag, lows[n], True)]
        own += (
            [(1 - reach, float(high) - rise * reach / (1 - sag), False), (1, float(high), True)]
            if n < last
            else [(1, float(end), False)]
        )
        points += [(a + fraction * (b - a), y) for fraction, y, _ in own]
        level += [flat for _, _, flat in own]
    return Path.through(points, level)
