"""Believable timber: stringers, decks and slabs."""

from typing import Any

from girder_xl.bridges.believable import decks
from girder_xl.bridges.believable.measures import BridgeType, Measure, Measures, rows, span_to_depth, spanning, usual
from girder_xl.bridges.believable.words import count, extent, with_article
from girder_xl.calc.printout.numerals import numeral

_DEEPEST_SAWN_IN = 30  # a log, entered as a square
_WIDEST_IN = 14.5
_STRINGER_SIZES = ("height_in", "width_in", "midspan_height_in", "midspan_width_in")


def deck_is_made(job: Any, spacing_ft: float) -> Measures:
    """A laminated deck is deeper on beams that are far apart."""
    most = 6.5 if job.deck.kind == "plank" else max(8.5, 2 * spacing_ft + 2)
    yield from usual(job, "deck.thickness_in", 1.4, most, "deck.sound_thickness_in")
    yield from usual(job, "deck.plank_width_in", 3, 18)
    yield from usual(job, "deck.running_plank_in", 1, 5)
    yield from usual(job, "deck.top_layer_in", 1, 5)


def deck_in_words(deck: Any) -> str:
    kind = "laminated timber" if deck.kind == "strip" else deck.kind
    return f"{with_article(numeral(deck.thickness_in))} in {kind} deck"


def _is_glulam(job: Any) -> bool:
    return bool(job.glulam or "glulam" in (job.species or ""))


def _spacings(job: Any) -> list[float]:
    return [row.spacing_to_next_ft for row in job.stringers[:-1]]


def stringers_are_made(job: Any) -> Measures:
    for start, row in rows(job, "stringers"):
        sizes = [start + key for key in _STRINGER_SIZES]
        if job.species and not _is_glulam(job):  # entered stresses may be a glulam's
            yield Measure("No sawn stringer is {} in deep.", row.height_in, 0, _DEEPEST_SAWN_IN, sizes)
        if row.width_in != row.height_in:
            yield Measure("Few stringers are {} in wide.", row.width_in, 0, _WIDEST_IN, (sizes[1], *sizes))
        yield Measure("A stringer is {} times as deep as it is wide.", row.height_in / row.width_in, 0.8, 10, sizes)


def stringers_suit_their_span(job: Any) -> Measures:
    for start, row in rows(job, "stringers"):
        ratio = 12 * job.span_ft / row.height_in
        keys = [start + key for key in _STRINGER_SIZES]
        yield Measure("The span is {} times a stringer's depth.", ratio, 6.8, 42, ("span_ft", *keys))


def stringers_fill_the_width(job: Any) -> Measures:
    spacings = _spacings(job)
    keys = [f"{start}spacing_to_next_ft" for start, _ in rows(job, "stringers")]
    yield decks.beams_under_roadway(job.roadway_width_ft, sum(spacings), max(spacings), keys[0])
    yield from deck_is_made(job, max(spacings))


def bearing_is_usual(job: Any) -> Measures:
    yield from usual(job, "bearing_length_in", 2, 24)


def slab_suits_its_span(job: Any) -> Measures:
    yield span_to_depth(job, job.thickness_in, 10, 45, "thickness_in", "sound_thickness_in", "end_thickness_in")


def _stringers(job: Any) -> str:
    size = f"{extent(row.width_in for row in job.stringers)} by {extent(row.height_in for row in job.stringers)} in"
    stringers = f"{count(len(job.stringers))} {'glulam' if _is_glulam(job) else 'timber'} stringers"
    deck = decks.under(job, deck_in_words(job.deck))
    return f"{stringers}, {size}, at {extent(_spacings(job))} ft, {spanning(job)}, {deck}"


def _slab(job: Any) -> str:
    return f"{with_article(numeral(job.thickness_in))} in {job.kind} timber slab, {spanning(job)}, {decks.under(job)}"


STRINGERS = BridgeType(
    (stringers_are_made, stringers_suit_their_span, stringers_fill_the_width, bearing_is_usual, *decks.CHECKS),
    _stringers,
)
SLAB = BridgeType((slab_suits_its_span, bearing_is_usual, *decks.CHECKS), _slab)
