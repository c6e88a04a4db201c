"""The girder's concrete and its section, alone and with its deck."""

from dataclasses import replace

from girder_xl.bridges.girder.inputs import Girder
from girder_xl.calc.form import Form, stated
from girder_xl.calc.questions import Answer
from girder_xl.calc.records import record
from girder_xl.calc.terms import Operand, Term, constant, guard, minimum, phrase, sqrt
from girder_xl.codes import mbe, penndot, standard_prestress
from girder_xl.materials.prestressed.beam_section import Beam, beam_of
from girder_xl.materials.prestressed.section import Basic, Composite
from girder_xl.mechanics.compression import Concrete, Layers

_OPEN_JOINT_IN = 2  # where PS3 sets no limit, beams no farther apart than this are side by side
_FLANGED = ("I", "bulb-tee", "tee", "double tee")


@record
class Properties:
    beam: Beam
    kind: str  # with a box known to be spread or adjacent
    side_by_side: bool
    penndot: Term
    basic: Basic
    composite: Composite
    tributary: Term  # ft
    fci: Term
    Ec: Term
    Eci: Term
    layers: Layers
    strength_layers: Layers  # with the deck at the ultimate modular ratio
    tensile_fc: Term  # the f'c whose root measures tension and shear: less than f'c for lightweight concrete
    rupture: float  # the modulus of rupture over √f'c

    @property
    def hollow(self) -> bool:
        return self.beam.hollow

    @property
    def family(self) -> str:
        return "single web" if self.kind in _FLANGED else "box"


def _basic(form: Form, beam: Beam) -> Basic:
    form.section(f"Beam section: {beam.title}")
    found, words = beam.shape.properties, "from the outline"
    depth = stated(form, "h", "Depth", found.depth, "in")
    A = stated(form, "Ab", "Area", found.area, "in²", words, key="area_in2")
    yb = stated(form, "Yb", "Centroid", found.centroid, "in", words, key="centroid_in")
    I = stated(form, "I", "Moment of inertia", found.inertia, "in⁴", words, key="inertia_in4")
    Zt = form.step("Zt", "Top section modulus", I / (depth - yb), "in³", key="top_modulus_in3")
    Zb = form.step("Zb", "Bottom section modulus", I / yb, "in³", key="bottom_modulus_in3")
    top = stated(form, "bt", "Top width", beam.top_width, "in")
    stiff = stated(form, "bwe", "Effective web width", beam.stiff_top, "in", ref="PS3 6.3")
    return Basic(A, yb, I, depth, Zt, Zb, top, stiff)


def effective_width(form: Form, basic: Basic, overhang: Operand | None) -> Term:
    """Of an interior beam or, given the overhang in feet, a fascia beam."""
    L, S, ts = form["span_ft"], form["beam_spacing_ft"], form["deck.thickness_in"]
    if overhang is None:
        return minimum(12 * L / 4, 12 * S, 12 * ts + basic.stiff_top)
    side = 6 * ts + basic.stiff_top / 2
    return minimum(12 * L / 4, minimum(6 * S, side) + minimum(12 * overhang, side))


def with_deck(form: Form, basic: Basic, width: Term, n: Term) -> Composite:
    ts, th, h = form["deck.thickness_in"], form["deck.haunch_in"], basic.depth
    H = form.step("H", "Overall depth", h + th + ts, "in")
    b = form.step("btr", "Transformed deck width", width / n, "in")
    Ah = form.step("Ah", "Transformed haunch", basic.top_width * th / n, "in²")
    A0 = form.step("A0", "Area below the deck", basic.A + Ah, "in²")
    y0 = form.step("y0", "Its centroid", (basic.A * basic.yb + Ah * (h + th / 2)) / A0, "in")
    # Deck concrete below the neutral axis is taken as cracked.
    in_deck = phrase(b * ts**2 / 2 > A0 * (h + th - y0), "the neutral axis is in the deck")
    above_axis = (sqrt(A0**2 + 2 * b * A0 * (H - y0)) - A0) / b
    te = form.step("te", "Deck thickness that counts", guard(in_deck, above_axis, ts), "in", ref="PS3 2.5")
    centroid = (A0 * y0 + b * te * (H - te / 2)) / (A0 + b * te)
    y = form.step("Ybc", "Centroid", centroid, "in", key="composite_centroid_in")
    below = basic.I + basic.A * (y - basic.yb) ** 2 + Ah * (th**2 / 12 + (h + th / 2 - y) ** 2)
    inertia = below + b * te * (te**2 / 12 + (H - te / 2 - y) ** 2)
    I = form.step("Ic", "Moment of inertia", inertia, "in⁴", key="composite_inertia_in4")
    form.note(in_deck, "The neutral axis is in the deck. The deck's concrete below it is not counted.")
    Zb = form.step("Zbc", "Bottom section modulus", I / y, "in³", key="composite_bottom_modulus_in3")
    return Composite(y, I, Zb, H, n, width)


def _check_layout(form: Form, job: Girder, beam: Beam) -> None:
    S, fascia = form["beam_spacing_ft"], job.position == "fascia"
    widest = beam.overall_width
    form.refuse(widest - 0.01 > 12 * S, "beam_spacing_ft", f"the beams overlap, as each is {widest:g} in wide")
    too_deep = form["span_ft"] * 12 < 4 * beam.shape.depth
    form.refuse(too_deep, "span_ft", "the span is under four times the depth, which is a deep beam")
    form.refuse(form["fci_psi"] > form["fc_psi"], "fci_psi", "it is more than the beam's final strength")
    LLF, DLF = form["live_load_factor"], form["dead_load_factor"]
    form.refuse(LLF < DLF, "live_load_factor", "it is under the dead load factor")
    inventory, operating = form["limits.inventory_strand_ratio"], form["limits.operating_strand_ratio"]
    form.refuse(inventory > operating, "limits.inventory_strand_ratio", "it is more than the operating one")
    if not job.method:
        form.refuse_if(fascia and job.overhang_ft is None, "overhang_ft", "a fascia beam needs its overhang")
        unwanted = not fascia and job.overhang_ft is not None
        form.refuse_if(unwanted, "position", "an overhang is given: set this to fascia, or clear it")
    form.stop_if_refused()


def _side_by_side(form: Form, job: Girder, beam: Beam) -> bool:
    gap = 12 * job.beam_spacing_ft - beam.overall_width
    by_ps3 = job.rules == "PennDOT" and beam.kind not in _FLANGED
    # A spacing in feet is rounded, as 4.042 for 48½ in.
    touching = gap <= (penndot.OPEN_JOINT_IN + 0.05 if by_ps3 else _OPEN_JOINT_IN)
    if not touching and gap <= _OPEN_JOINT_IN:
        form.say(f"The beams are {gap:.2f} in apart. That is over ½ in, so they are not taken as adjacent (PS3 5.7).")
    return touching


def _kind(beam: Beam, side_by_side: bool) -> str:
    if not side_by_side:
        return "spread box" if beam.hollow else beam.kind
    return "adjacent box" if "box" in beam.kind else beam.kind


def _tensile_strength(form: Form, job: Girder) -> tuple[Term, float]:
    """The f'c to take the root of, and the factor for the modulus of rupture."""
    light = job.unit_weight_pcf < standard_prestress.LIGHTEST_NORMAL_PCF
    usual = "all-lightweight" if light else "normal"
    kind, weight = job.concrete or usual, f"{job.unit_weight_pcf:g} lb/ft³"
    factor, rupture = standard_prestress.LIGHTWEIGHT_FACTORS[kind], standard_prestress.RUPTURE_FACTORS[kind]
    if kind == "normal":
        if light:
            form.warn(f"Concrete of {weight} is entered as normal. If it is lightweight, the rating is too high.")
        return form["fc_psi"], rupture
    form.ask(
        "concrete",
        f"Find from the plans whether this concrete of {weight} has natural sand.",
        Answer(usual, f"{usual} concrete"),
        better=[Answer("sand-lightweight", "sand-lightweight concrete")],
    )
    form.say(f"For {kind} concrete, √f'c is multiplied by {factor} (Std. Spec. 9.20.2.5, unconfirmed).")
    reduction = form.step("λ", f"Factor on √f'c, {kind}", constant(factor), ref="Std. Spec. 9.20.2.5")
    return form.step("f'ct", "Strength for tension and shear", reduction**2 * form["fc_psi"], "psi"), rupture


def precast(form: Form, job: Girder) -> Properties:
    """The beam before any deck acts with it."""
    beam = beam_of(job.section)
    _check_layout(form, job, beam)
    for note in beam.notes:
        form.say(note)
    side_by_side = _side_by_side(form, job, beam)
    basic = _basic(form, beam)

    form.section("Concrete")
    fc, S = form["fc_psi"], form["beam_spacing_ft"]
    tensile = _tensile_strength(form, job)
    fci = form.default("fci_psi", 0.85 * fc, ref="PS3 5.6")
    modulus, weight = standard_prestress.concrete_modulus, form["unit_weight_pcf"]
    Ec = form.step("Ec", "Beam modulus", modulus(weight, fc), "ksi", ref="PS3 2.5")
    Eci = form.step("Eci", "Beam modulus at release", modulus(weight, fci), "ksi", ref="PS3 2.5")
    layers = Layers.of(beam.shape, Concrete(job.fc_psi / 1000, float(Ec)))
    alone = Composite(basic.yb, basic.I, basic.Zb, basic.depth)
    by_penndot = phrase(form["rules"].equals("PennDOT"), "PennDOT")
    kind = _kind(beam, side_by_side)
    return Properties(beam, kind, side_by_side, by_penndot, basic, alone, S, fci, Ec, Eci, layers, layers, *tensile)


def _flange_width(form: Form, job: Girder, basic: Basic, overhang: Term | None, tributary: Term) -> Term:
    if job.method == mbe.LRFR:
        usual, ref = 12 * tributary, "LRFD 4.6.2.6.1"
    else:
        usual, ref = effective_width(form, basic, overhang), "PS3 6.3"
    width = form.default("deck.effective_width_in", usual, ref=ref, key="effective_width_in")
    if job.method:  # one entry serves two beams
        return guard(width > 12 * tributary, 12 * tributary, width)
    words = "the beam carries only {} in of deck"
    form.refuse(width > 12 * tributary + 0.01, "deck.effective_width_in", words, 12 * tributary)
    return width


def placed(form: Form, job: Girder, bare: Properties, overhang: Term | None) -> Properties:
    """As an interior beam or, given the overhang, a fascia beam."""
    S, beam, deck = form["beam_spacing_ft"], bare.beam, job.composite_deck
    tributary = form.step("St", "Width of deck carried", S if overhang is None else S / 2 + overhang, "ft")
    if not deck:
        return replace(bare, tributary=tributary)
    form.section("Composite section")
    modulus = standard_prestress.concrete_modulus(form["deck.unit_weight_pcf"], form["deck.fc_psi"])
    Es = form.step("Ecs", "Deck modulus", modulus, "ksi")
    width = _flange_width(form, job, bare.basic, overhang, tributary)
    composite = with_deck(form, bare.basic, width, form.default("deck.modular_ratio", bare.Ec / Es, ref="PS3 5.6"))
    own, cast = Concrete(job.fc_psi / 1000, float(bare.Ec)), Concrete(deck.fc_psi / 1000, float(Es))
    above = [(float(width), deck.thickness_in, cast), (beam.top_width, deck.haunch_in, cast)]
    layers = at_strength = Layers.of(beam.shape, own, above)
    if deck.ultimate_modular_ratio:
        # Each concrete at its own strength is the default ratio, so another scales the deck's width.
        usual = form["fc_psi"] / form["deck.fc_psi"]
        scale = float(usual / form.default("deck.ultimate_modular_ratio", usual, ref="PS3 5.6"))
        at_strength = Layers.of(beam.shape, own, [(scale * wide, thick, cast) for wide, thick, _ in above])
    return replace(bare, composite=composite, tributary=tributary, layers=layers, strength_layers=at_strength)


def longitudinal_stiffness(form: Form, job: Girder, section: Properties) -> Term:
    assert job.deck
    basic, n = section.basic, section.composite.n
    arm = basic.depth + form["deck.haunch_in"] + form["deck.thickness_in"] / 2 - basic.yb
    alone = basic.I + basic.A * arm**2
    return form.step("Kg", "Longitudinal stiffness", alone if n is None else n * alone, "in⁴")
