"""The beam's section and its cable path."""

from girder_xl.bridges.beam_check.inputs import BeamCheck
from girder_xl.bridges.beam_check.materials import Materials
from girder_xl.calc.errors import refusal
from girder_xl.calc.form import Form, stated
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term
from girder_xl.codes.standard_prestress import concrete_modulus
from girder_xl.materials.prestressed.beam_section import Beam, beam_of
from girder_xl.mechanics.compression import Concrete, Layers
from girder_xl.mechanics.tendon import Path

_NEEDS = {"straight": (), "harped": ("end_height_in", "harp_point_ft"), "parabolic": ("end_height_in",)}
_MAY_HAVE = {
    "straight": (),
    "harped": ("right_height_in", "right_harp_point_ft"),
    "parabolic": ("right_height_in", "low_point_ft"),
}


@record
class Elastic:
    A: Term
    y: Term
    I: Term

    def stress(self, axial: Term, moment: Term, height: Term | float) -> Term:
        """In psi, from kips and kip-ft."""
        return 1000 * (axial / self.A + 12 * moment * (self.y - height) / self.I)

    def adding(self, form: Form, tag: str, words: str, area: Term, height: Term, own: Term | None = None) -> Elastic:
        """The section with one more transformed area. The composite one is listed in the values."""
        keys = ("composite_area_in2", "composite_centroid_in", "composite_inertia_in4") if tag == "c" else ("",) * 3
        A = form.step(f"A{tag}", f"Area, {words}", self.A + area, "in²", key=keys[0])
        y = form.step(f"y{tag}", f"Centroid, {words}", (self.A * self.y + area * height) / A, "in", key=keys[1])
        inertia = self.I + self.A * (y - self.y) ** 2 + area * (y - height) ** 2
        inertia = inertia if own is None else inertia + own
        return Elastic(A, y, form.step(f"I{tag}", f"Moment of inertia, {words}", inertia, "in⁴", key=keys[2]))


@record
class Section:
    beam: Beam
    h: Term
    H: Term  # with the deck
    bare: Elastic
    whole: Elastic
    deck_ratio: Term | None
    Ec: Term
    Eci: Term
    layers: Layers
    materials: Materials


def section(form: Form, job: BeamCheck, made_of: Materials) -> Section:
    beam = beam_of(job.section)
    for note in beam.notes:
        form.say(note)
    form.refuse(form["fci_psi"] > form["fc_psi"], "fci_psi", "it is more than the beam's final strength")
    form.section(f"Section: {beam.title}")
    found, words, weight = beam.shape.properties, "from the outline", form["unit_weight_pcf"]
    h = stated(form, "h", "Depth", found.depth, "in")
    bare = Elastic(
        stated(form, "A", "Area", found.area, "in²", words, key="area_in2"),
        stated(form, "yb", "Centroid", found.centroid, "in", words, key="centroid_in"),
        stated(form, "I", "Moment of inertia", found.inertia, "in⁴", words, key="inertia_in4"),
    )
    Ec = form.default("modulus_ksi", concrete_modulus(weight, form["fc_psi"]))
    Eci = form.default("transfer_modulus_ksi", concrete_modulus(weight, form["fci_psi"]))
    concrete = Concrete(job.fc_psi / 1000, float(Ec))
    if not job.deck:
        return Section(beam, h, h, bare, bare, None, Ec, Eci, Layers.of(beam.shape, concrete), made_of)
    ts = form["deck.thickness_in"]
    Es = form.default("deck.modulus_ksi", concrete_modulus(form["deck.unit_weight_pcf"], form["deck.fc_psi"]))
    n = form.step("ns", "Deck modulus over the beam's", Es / Ec)
    H = form.step("H", "Overall depth", h + form["deck.haunch_in"] + ts, "in")
    area = form.step("Ad", "Transformed deck", n * form["deck.effective_width_in"] * ts, "in²")
    whole = bare.adding(form, "c", "composite", area, H - ts / 2, area * ts**2 / 12)
    deck = Concrete(job.deck.fc_psi / 1000, float(Es))
    above = [(job.deck.effective_width_in, job.deck.thickness_in, deck), (beam.top_width, job.deck.haunch_in, deck)]
    return Section(beam, h, H, bare, whole, n, Ec, Eci, Layers.of(beam.shape, concrete, above), made_of)


def cable_path(form: Form, job: BeamCheck, depth: Term) -> Path:
    path, L = job.path, job.span_ft
    for key in _NEEDS[path.shape]:
        form.refuse_if(getattr(path, key) is None, f"path.{key}", f"a {path.shape} path needs this")
    used = {"shape", "middle_height_in", *_NEEDS[path.shape], *_MAY_HAVE[path.shape]}
    for key in sorted(path.model_fields_set - used):
        if getattr(path, key) != path.middle_height_in:
            form.refuse_if(True, f"path.{key}", f"a {path.shape} path does not use this")
    for key in ("path.middle_height_in", "path.end_height_in", "path.right_height_in"):
        form.refuse(form[key] >= depth, key, "it is outside the beam, which is {} in deep", depth)
    form.stop_if_refused()
    low, left = path.middle_height_in, path.end_height_in or path.middle_height_in
    first = path.harp_point_ft or path.low_point_ft or L / 2
    second = path.right_harp_point_ft or (L - first if path.shape == "harped" else first)
    if not first <= second < L:
        key = next((key for key in ("right_harp_point_ft", "harp_point_ft") if getattr(path, key)), "low_point_ft")
        raise refusal(f"path.{key}", "it is past the other harp point, or the end of the span")
    points = [(0, left), (first, low), (second, low), (L, path.right_height_in or left)]
    return Path.through(points, [False, True, True, False] if path.shape == "parabolic" else ())
