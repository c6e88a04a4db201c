"""The box's section, its frame, and the sections that are checked."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from girder_xl.bridges.box.geometry.cable_path import Ducts, cable_path, ducts_of
from girder_xl.bridges.box.geometry.stations import flare_points, places_of
from girder_xl.bridges.box.inputs import Box
from girder_xl.calc.errors import refusal
from girder_xl.calc.form import Form, stated, station_names
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, added, constant, sqrt
from girder_xl.codes import lrfd
from girder_xl.mechanics.frame import Column, Frame, Sections
from girder_xl.mechanics.simple_span import Array
from girder_xl.mechanics.tendon import Path

_FLARES = {
    "soffit_flare_in": "soffit_thickness_in",
    "web_flare_in": "web_width_in",
    "exterior_web_flare_in": "web_width_in",
}
_IN4_PER_FT4 = 20_736
_SAME_SECTION = 0.02  # properties from the plans differ this much from those of the dimensions, for fillets and such


@record
class Cross:
    """In inches."""

    A: Term
    yb: Term
    I: Term
    soffit: Term
    web: Term
    exterior_web: Term  # square to its slope


def all_webs(form: Form, job: Box, web: Term, exterior_web: Term) -> Term:
    """Their width on a level cut."""
    slant = exterior_web * sqrt(1 + form["exterior_web_slope"] ** 2) if job.exterior_web_slope else exterior_web
    return (form["girder_count"] - 2) * web + 2 * slant


@record
class Structure:
    job: Box
    plain: Cross
    frame: Frame  # its rigidities are moments of inertia, in in⁴
    at: Sections
    x: Term
    names: list[str]
    cross: Cross
    checked: Term  # outside the caps that are built into columns
    sheared: Term  # at least dv from a support
    near_piers: NDArray[np.bool_]  # where a uniform load gives negative moment
    printed: Array  # the places that printed tables list
    ducts: Ducts
    path: Path
    Ec: Term
    fc: Term  # ksi

    def cross_at(self, x: Array) -> Cross:
        return _flared(Form(self.job), self.job, self.plain, x)


def _check(form: Form, job: Box) -> None:
    h, W, N, bw = form["depth_in"], form["width_ft"], form["girder_count"], form["web_width_in"]
    form.refuse(form["fci_psi"] > form["fc_psi"], "fci_psi", "it is more than the final strength")
    thickest = form["deck_thickness_in"] + (job.soffit_flare_in or job.soffit_thickness_in)
    form.refuse(thickest > 0.8 * h, "depth_in", "the deck and the soffit leave no room for cells")
    over_girders = (N - 1) * form["girder_spacing_ft"] + bw / 12
    form.refuse(over_girders > W + 0.1, "girder_spacing_ft", "the girders do not fit within the width")
    misfit = (form["soffit_width_in"] > 12 * W) | (form["soffit_width_in"] < 2 * N * bw)
    form.refuse(misfit, "soffit_width_in", "it is wider than the deck, or too narrow for the webs")
    too_short = constant(min(job.spans_ft)) < job.cap_width_ft + h / 3
    form.refuse(too_short, "spans_ft", "a span is under four times the depth, between caps")
    for key, usual in _FLARES.items():
        form.refuse(form[key] < form[usual], key, "a flare must be more than the usual {} in", form[usual])
    form.stop_if_refused()


def _parts(form: Form, job: Box) -> list[tuple[Term, Term, Term]]:
    """Of the deck, the overhangs, the webs, the soffit and the fillets: the area, its height, and its own inertia."""
    h, W, N, S = form["depth_in"], form["width_ft"], form["girder_count"], form["girder_spacing_ft"]
    td, ts = form["deck_thickness_in"], form["soffit_thickness_in"]
    bw, bs = form["web_width_in"], form["soffit_width_in"]
    to, f = form.default("overhang_thickness_in", td), form["fillet_in"]
    box = form.step("bd", "Deck over the cells", 12 * (N - 1) * S + bw, "in")
    webs = all_webs(form, job, bw, bw) if job.exterior_web_slope else N * bw
    room = box - 2 * form["exterior_web_slope"] * (h - to)
    form.caveat(bs > room + 24, "The soffit entered, {} in wide, is more than the {} in that the webs reach.", bs, room)
    rectangles = (
        (box, td, h - td / 2),
        (12 * W - box, to, h - to / 2),
        (webs, h - td - ts, (h - td + ts) / 2),
        (bs, ts, ts / 2),
    )
    fillets = (N - 1) * f**2, h - td - f / 3, (N - 1) * f**4 / 18
    return [*((b * t, y, b * t**3 / 12) for b, t, y in rectangles), fillets]


def _entered(form: Form, area: Term, centroid: Term, inertia: Term) -> tuple[Term, Term, Term]:
    """The same three properties as they were entered, once they are checked against those of the dimensions."""
    given = form["section.area_ft2"], form["section.inertia_ft4"], form["section.centroid_ft"]
    h, A, I, yb = form["depth_in"], 144 * given[0], _IN4_PER_FT4 * given[1], 12 * given[2]
    form.refuse(abs(A / area - 1) > 0.25, "section.area_ft2", "the dimensions give {} ft²", area / 144)
    form.refuse(abs(yb / h - 0.55) > 0.2, "section.centroid_ft", "it is far from mid-depth")
    unsuited = abs(I / (A * h**2) - 0.15) > 0.07
    form.refuse(unsuited, "section.inertia_ft4", "it does not suit a box of this area and depth")
    form.stop_if_refused()
    off = [abs(entered / own - 1) > _SAME_SECTION for entered, own in ((A, area), (I, inertia), (yb, centroid))]
    words = (
        "The section properties entered (area {} ft², inertia {} ft⁴, centroid {} ft) override those of the "
        "dimensions ({} ft², {} ft⁴, {} ft)."
    )
    drawn = area / 144, inertia / _IN4_PER_FT4, centroid / 12
    form.state_override(off[0] | off[1] | off[2], words, *given, *drawn, undo={"section": None})
    return A, yb, I


def _plain(form: Form, job: Box) -> Cross:
    form.section("Section, without flares")
    parts = _parts(form, job)
    area, first_moment = added([a for a, _, _ in parts]), added([a * y for a, y, _ in parts])

    def inertia_about(axis: Term) -> Term:
        return added([own + a * (y - axis) ** 2 for a, y, own in parts])

    centroid = first_moment / area
    entered = _entered(form, area, centroid, inertia_about(centroid)) if job.section else None
    A = form.step("A0", "Area", entered[0] if entered else area, "in²", key="area_in2")
    yb = form.step("y0", "Centroid", entered[1] if entered else first_moment / A, "in", key="centroid_in")
    I = form.step("I0", "Moment of inertia", entered[2] if entered else inertia_about(yb), "in⁴", key="inertia_in4")
    return Cross(A, yb, I, form["soffit_thickness_in"], form["web_width_in"], form["web_width_in"])


def _flared(form: Form, job: Box, plain: Cross, x: Array) -> Cross:
    if not any(getattr(job, key) for key in _FLARES):
        return plain
    places, extents = flare_points(job)
    at_caps = np.maximum(extents, 0)
    outside = abs(extents) if job.exterior_web_flare_in else at_caps  # its own flare is at the abutments too

    def on_flare(symbol: str, label: str, usual: float, full: float | None, extent: Array) -> Term:
        size = usual + ((full or usual) - usual) * np.interp(x, places, extent)
        return stated(form, symbol, label, size, "in", "on the flare")

    soffit = on_flare("tsx", "Soffit thickness", job.soffit_thickness_in, job.soffit_flare_in, at_caps)
    web = on_flare("bwi", "Interior web", job.web_width_in, job.web_flare_in, at_caps)
    outer = on_flare("bwe", "Exterior web", job.web_width_in, job.exterior_web_flare_in or job.web_flare_in, outside)
    usual, top = all_webs(form, job, plain.web, plain.web), form["depth_in"] - form["deck_thickness_in"]
    slab = form.step("Af", "Added to the soffit", (form["soffit_width_in"] - usual) * (soffit - plain.soffit), "in²")
    webs = form.step("Aw", "Added to the webs", (all_webs(form, job, web, outer) - usual) * (top - soffit), "in²")
    low, middle = (soffit + plain.soffit) / 2, (top + soffit) / 2
    A = form.step("A", "Area", plain.A + slab + webs, "in²")
    yb = form.step("yb", "Centroid", (plain.A * plain.yb + slab * low + webs * middle) / A, "in")
    of_slab = slab * ((yb - low) ** 2 + (soffit - plain.soffit) ** 2 / 12)
    of_webs = webs * ((yb - middle) ** 2 + (top - soffit) ** 2 / 12)
    I = form.step("I", "Moment of inertia", plain.I + plain.A * (yb - plain.yb) ** 2 + (of_slab + of_webs), "in⁴")
    return Cross(A, yb, I, soffit, web, outer)


def _columns(form: Form, job: Box) -> list[Column | None]:
    bents, count = job.bents or [], len(job.spans_ft) - 1
    if bents and (not count or len(bents) not in (1, count)):
        raise refusal("bents", f"the bridge has {count} bents: list each, or one row for all")
    columns: list[Column | None] = []
    for n, bent in enumerate(bents):
        if bent.base != "bearings" and (not bent.height_ft or bool(bent.diameter_ft) == bool(bent.inertia_ft4)):
            raise refusal(f"bents.{n}.height_ft", "a column needs its height, and either its diameter or its inertia")
        inertia = _IN4_PER_FT4 * bent.count * (bent.inertia_ft4 or np.pi * (bent.diameter_ft or 0) ** 4 / 64)
        columns.append(None if bent.base == "bearings" else Column(bent.height_ft or 0, inertia, bent.base == "pinned"))
    if any(columns):
        form.say("Columns are uncracked and of the girder's concrete. The abutments are free to slide.")
    return columns * (count if len(columns) == 1 else 1)


def _rigidities(job: Box, plain: Cross) -> list[tuple[float, float]]:
    """A flare counts as one step, of its mean stiffness."""
    x, extent = flare_points(job)
    edges = np.concatenate([[0], x[extent == 0], [x[-1]]])
    samples = edges[:-1, None] + np.diff(edges)[:, None] * (np.arange(20) + 0.5) / 20
    inertia = np.broadcast_to(_flared(Form(job), job, plain, samples).I.value, samples.shape).mean(axis=1)
    changes = np.abs(np.diff(inertia, prepend=0)) > 1e-9 * inertia
    return list(zip(edges[:-1][changes].tolist(), inertia[changes].tolist(), strict=True))


def structure(form: Form, job: Box, more_sections: Sequence[float] = ()) -> Structure:
    _check(form, job)
    plain = _plain(form, job)
    fc = form.step("fc", "Concrete strength", form["fc_psi"] / 1000, "ksi")
    modulus = lrfd.concrete_modulus(form["unit_weight_pcf"], fc)
    Ec = form.step("Ec", "Concrete modulus", modulus, "ksi", ref="LRFD 5.4.2.4")
    frame = Frame(job.spans_ft, _columns(form, job), _rigidities(job, plain))
    ducts = ducts_of(form)
    path = cable_path(form, job, frame, plain.yb, ducts)
    places = places_of(job, frame, path, more_sections)
    names = station_names(places.at.x.tolist())
    form.section("Sections", names)
    x = stated(form, "x", "From the left abutment", places.at.x[:, None], "ft")
    checked, sheared = (Term(each[:, None], "constant") for each in (places.checked, places.sheared))
    cross = _flared(form, job, plain, x.value)
    near_piers = frame.distributed(places.at, [(0, frame.length, 1, 1)])[0] < -1e-9
    return Structure(
        job, plain, frame, places.at, x, names, cross, checked, sheared, near_piers, places.printed, ducts, path, Ec, fc
    )
