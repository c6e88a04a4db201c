"""Notes on what a check rests on: defaults that were taken, entries that help the beam, and loads that are missing."""

from girder_xl.bridges.beam_check.beam import Section
from girder_xl.bridges.beam_check.inputs import BeamCheck
from girder_xl.bridges.beam_check.loads import usual_factor
from girder_xl.calc.form import Form
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.terms import minimum
from girder_xl.codes.beam_codes import Code
from girder_xl.mechanics.tendon import Path

_DUCTS = ("anchor_set_in", "wobble_per_ft", "friction")
_MOST_PLACES = 4  # named in one note


def _inputs_in_use(job: BeamCheck) -> list[str]:
    """Those with a fixed default that bears on this beam."""
    keys = ["unit_weight_pcf", "strand_modulus_ksi"]
    keys += [] if job.year_built else ["fy_psi"]
    keys += _DUCTS if job.prestressing == "post-tensioned" else ["strand_diameter_in"]
    keys += ["humidity_percent"] if job.lump_sum_loss_ksi is None else []
    return keys + (["mild_steel_cover_in", "bar_modulus_ksi"] if job.mild_steel_in2 else [])


def _defaults(form: Form, job: BeamCheck) -> None:
    taken = []
    for key in _inputs_in_use(job):
        given, usual = form[key], BeamCheck.model_fields[key].default
        if key not in job.model_fields_set:
            label = "mild steel's distance from the face" if key == "mild_steel_cover_in" else given.label.lower()
            taken.append(f"{label} {numeral(usual)} {given.unit}".strip().replace(" %", "%"))
        elif key in (*_DUCTS, "humidity_percent", "bar_modulus_ksi") and getattr(job, key) != usual:
            form.note_override(key, usual)
    if taken:
        form.say(f"Left blank, and taken as: {'; '.join(taken)}.")
    if job.mild_steel_in2:
        form.say("The mild steel is counted as fully developed at every section, on whichever face is in tension.")


def _deck(form: Form, section: Section) -> None:
    ts, top = form["deck.thickness_in"], section.beam.top_width
    widest = minimum(12 * form["span_ft"] / 4, 12 * ts + section.beam.stiff_top)
    form.caveat(
        form["deck.effective_width_in"] > widest,
        "The deck's effective width is more than the {} in that AASHTO allows: a quarter of the span, or the web and "
        "twelve times the deck's thickness.",
        widest,
    )
    least = form["deck.cross_slope_percent"] / 100 * top / 2
    form.caveat(
        form["deck.haunch_in"] < least,
        "On this cross slope the beam's edge cuts into the deck, unless the haunch averages {} in. The deck's full "
        "thickness is counted.",
        least,
    )


def _at(places: list[float]) -> str:
    more = len(places) - _MOST_PLACES
    return ", ".join(f"{x:g}" for x in places[:_MOST_PLACES]) + (f" ft and {more} more" if more > 0 else " ft")


def _entered_loads(form: Form, job: BeamCheck, code: Code, path: Path) -> None:
    rows = job.loads or []
    places = sorted({load.x_ft for load in rows})
    form.warn(f"Only the sections with entered loads are checked: {_at(places)}.")
    turns = {*path.x[1:-1].tolist(), job.span_ft / 2}
    if missed := sorted(x for x in turns if min(abs(x - place) for place in places) > job.span_ft / 100):
        form.warn(f"Midspan and the strands' turning points often govern. No loads are entered at {_at(missed)}.")
    for case in ("beam", "noncomposite", "live") if job.deck else ("beam", "live"):
        if without := sorted(set(places) - {load.x_ft for load in rows if load.case == case}):
            form.warn(f"No {case} load is entered at {_at(without)}, so none is counted there.")
    for load in rows:
        usual = usual_factor(code, load.case)
        if load.factor is not None and load.factor != usual:
            tell = form.warn if load.factor < usual else form.say
            tell(f"Engineer's override: the {load.case} load factor is {load.factor:g}, where the code has {usual:g}.")


def note(form: Form, job: BeamCheck, code: Code, section: Section, path: Path) -> None:
    _defaults(form, job)
    if job.concurrent_shear and job.vehicles:
        form.warn(
            "Engineer's override: each truck position's shear is checked against its own Vci, where the code takes "
            "Vci with the truck at its greatest moment."
        )
    if job.deck:
        _deck(form, section)
    if job.loads:
        _entered_loads(form, job, code, path)
