"""A believable metal pipe."""

from girder_xl.bridges.believable import buried, decks
from girder_xl.bridges.believable.measures import BridgeType, Measure, Measures, usual
from girder_xl.bridges.believable.words import with_article
from girder_xl.bridges.pipe.inputs import ROUND, Pipe
from girder_xl.calc.printout.numerals import numeral
from girder_xl.catalog.corrugations import PROFILES

# By corrugation: the spans that are made, with a margin.
_SPANS_IN = {"2-2/3 x 1/2": (12, 108), "3 x 1": (30, 180), "5 x 1": (30, 180)}
_PLATE_SPANS_IN = (54, 320)


def sizes_are_made(job: Pipe) -> Measures:
    low, high = _SPANS_IN.get(job.corrugation, _PLATE_SPANS_IN)
    words = f"The {job.corrugation} corrugation is not made in that span."
    yield Measure(words, job.span_in, low, high, ("span_in", "rise_in", "top_radius_in"))
    thickest = PROFILES[job.material, job.corrugation].thickness[-1]
    yield from usual(job, "thickness_in", 0.04, 1.08 * thickest, "sound_thickness_in")


def agrees_with_record(job: Pipe) -> Measures:
    yield from decks.span_on_record(job, job.span_in / 12, "span_in")


def _pipe(job: Pipe) -> str:
    shape = "pipe" if job.shape == ROUND else job.shape
    return f"{with_article(numeral(job.span_in))} in {shape}, {numeral(job.thickness_in)} in thick, {buried.under(job)}"


PIPE = BridgeType((sizes_are_made, buried.fill_is_usual, agrees_with_record), _pipe)
