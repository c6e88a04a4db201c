"""What a culvert's rating assumes, and the model that the engineer may choose instead."""

from girder_xl.bridges.culvert.inputs import BOX, Culvert
from girder_xl.bridges.culvert.parts import Barrel
from girder_xl.calc.form import ALWAYS, Form
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.questions import Answer
from girder_xl.calc.terms import Term
from girder_xl.codes import standard

_COMPACTED_SINCE = 1960  # by when backfill was laid to a specified density
_JOINED_FT = 20  # a segment so long limits no wheel's width
_TALL_FT = 8  # in a lower cell, half a depth of water does next to nothing
_STOCKY_SLAB = 18  # the span over the thickness, up to which a box's joints need pass no shear


def ask_compaction(form: Form, job: Culvert, matters: Term) -> None:
    is_old = job.year_built is not None and job.year_built < _COMPACTED_SINCE
    form.ask(
        "compacted_sides",
        "Find from the plans, or from dips in the road beside the culvert, whether its backfill was compacted.",
        Answer(True, "compacted fill at the sides"),
        worse=[Answer(False, "loose fill at the sides")] * is_old,
        when=matters,
    )


def ask_water(form: Form, job: Culvert) -> None:
    """It pushes the walls out against the earth, whose pressure relieves the slabs."""
    half = job.clear_height_ft / 2
    half_full = [Answer(half, f"{numeral(half)} ft of water")] if job.clear_height_ft >= _TALL_FT else []
    ask = "Measure the deepest water that stands in the cells while the road is open."
    form.ask("water_ft", ask, Answer(0, "no water in the cells"), worse=half_full)


def ask_settlement(form: Form, barrel: Barrel) -> None:
    if not barrel.can_bend_as_one:
        if barrel.job.walls_settle or barrel.job.soil_modulus_pci:
            form.say("Unequal settlement is rated only in a box of several cells whose joints are all rigid.")
    elif barrel.job.soil_modulus_pci:
        words = "Engineer's override: the soil under a wheel acts as springs."
        form.state_override(ALWAYS, words, undo={"soil_modulus_pci": None})
    else:
        settling = [Answer(True, "walls that settle unequally")]
        ask = "Look for unequal settlement, soft or scoured ground under the floor, and cracked interior walls."
        form.ask("walls_settle", ask, Answer(False, "every wall held from settling"), better=settling, worse=settling)


def ask_segments(form: Form, job: Culvert, lanes: int) -> None:
    if not job.precast or job.fill_ft >= standard.SPREADING_FILL_FT:
        return
    needs_joints = job.structure != BOX or 12 * job.clear_span_ft > _STOCKY_SLAB * job.top_slab_in
    length = 6 if lanes > 1 else 4  # of the usual lengths, the one that wheels load most
    form.ask(
        "segment_length_ft",
        "See whether the segments are keyed or tied together. If not, measure their length.",
        Answer(_JOINED_FT, "joints that share a wheel between segments"),
        worse=[Answer(length, f"unjoined {length} ft segments")] * needs_joints,
    )


def ask_simple_spans(form: Form) -> None:
    """Between rigid corners. It is left to the engineer, as it also eases the shear at the interior walls."""
    form.ask(
        "simple_spans",
        "Decide whether the steel over the interior walls may be taken to yield, with the corners as they were built.",
        Answer(None, "the frame as it is rated"),
        better=[Answer(True, "slabs that span simply")],
        option=True,
    )
