"""Each stringer's size and what is sound of it, by any method. Rows run across the bridge, from left to right."""

from girder_xl.bridges.timber.inputs import check_stringers
from girder_xl.calc.form import Form
from girder_xl.calc.questions import Answer
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, blank, constant, guard, maximum, neighbor, phrase, row_number, where
from girder_xl.materials.timber import dressed_width
from girder_xl.structure.timber.wood import actual_thickness


@record
class Sizes:
    count: int
    names: list[str]
    number: Term
    number_of_stringers: Term
    outside: Term
    next_spacing: Term
    spacings: Term  # to the left and to the right, added
    width: Term  # as built, and dressed if the entry is nominal
    height: Term
    sound_width: Term
    sound_height: Term
    overhang: Term


def of_stringers(form: Form, count: int) -> Sizes:
    names = list(form["stringers.width_in"].rows)
    form.section("Stringer layout", names)
    number = row_number(count)
    N = constant(count)
    outside = phrase((number < 2) | (number >= N), "exterior")
    S = form.step("Sn", "Bay to the right", guard(number < N, form["stringers.spacing_to_next_ft"], 0), "ft")
    both = form.step("ΣS", "Bays on both sides", neighbor(S, -1) + S, "ft")
    entered, nominal = form["stringers.height_in"], form["nominal_sizes"]
    b = form.step("ba", "Actual width", actual_thickness(form, "stringers.width_in", nominal), "in")
    dressed = dressed_width(form["stringers.width_in"], entered)
    h = form.step("ha", "Actual height", guard(nominal, dressed, entered), "in")
    width, height = form.default("stringers.midspan_width_in", b), form.default("stringers.midspan_height_in", h)
    check_stringers(form, number, count, width, height)
    form.caveat(
        (number >= N) & ~blank(form["stringers.spacing_to_next_ft"]),
        "The last stringer has a spacing to the next, which is not used. Check that no stringer was left out.",
    )
    return Sizes(count, names, number, N, outside, S, both, b, h, width, height, form["deck.overhang_in"])


def section_modulus(form: Form, sizes: Sizes) -> Term:
    b, h, ref = sizes.sound_width, sizes.sound_height, "FL 4.3.4"
    bv, hv, yv = (form[f"stringers.void_{part}_in"] for part in ("width", "height", "center"))
    y = form.step("Yna", "Neutral axis", (b * h**2 / 2 - bv * hv * yv) / (b * h - bv * hv), "in", ref=ref)
    inertia = b * h**3 / 12 + b * h * (y - h / 2) ** 2 - bv * hv**3 / 12 - bv * hv * (y - yv) ** 2
    Ina = form.step("Ina", "Moment of inertia of the shell", inertia, "in⁴", ref=ref)
    modulus = where(phrase(bv > 0, "hollow"), Ina / maximum(y, h - y), b * h**2 / 6)
    return form.step("Z", "Section modulus", modulus, "in³", ref=ref)


def end_area(form: Form, sizes: Sizes) -> Term:
    """Where it was not measured, a void reaches the ends, and surface loss does so only if that is entered."""
    void = form["stringers.void_width_in"] * form["stringers.void_height_in"]
    whole, sound = sizes.width * sizes.height, sizes.sound_width * sizes.sound_height
    decayed = (sound < whole) & (sound > 0)
    form.ask(
        "loss_reaches_ends",
        "Measure the sound end area of each stringer that has loss at midspan.",
        Answer(False, "no surface loss at the unmeasured ends"),
        worse=[Answer(True, "the midspan loss at the ends too")],
        when=decayed & blank(form["stringers.end_area_in2"]),
    )
    area = guard(decayed & form["loss_reaches_ends"], sound, whole)
    return form.default("stringers.end_area_in2", guard(void > 0, area - void, area), ref="FL 4.3.5")
