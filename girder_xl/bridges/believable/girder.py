"""A believable pretensioned girder."""

import math

from girder_xl.bridges.believable import decks, reinforced
from girder_xl.bridges.believable.measures import BridgeType, Measure, Measures, span_to_depth, spanning, usual
from girder_xl.bridges.believable.words import count, with_article
from girder_xl.bridges.girder.inputs import Girder
from girder_xl.calc.printout.numerals import numeral
from girder_xl.materials.prestressed.beam_section import beam_of

_ONE_WEB = ("I", "bulb-tee")


def beam_suits_its_span(job: Girder) -> Measures:
    yield span_to_depth(job, beam_of(job.section).shape.depth, 8.5, 48, "section.depth_in")


def sizes_are_made(job: Girder) -> Measures:
    if job.section.shape in _ONE_WEB:
        yield from usual(job, "section.web_width_in", 3.5, 13)
        yield from usual(job, "section.bottom_width_in", 10, 42)
    yield from usual(job, "section.total_web_width_in", 5, 24)
    yield from usual(job, "section.top_thickness_in", 1.5, 12)
    yield from usual(job, "section.bottom_thickness_in", 2.5, 13)
    yield from usual(job, "strands.height_in", 1.2)


def spacing_suits_the_beam(job: Girder) -> Measures:
    beam = beam_of(job.section)
    ratio = 12 * job.beam_spacing_ft / beam.overall_width
    keys = ("beam_spacing_ft", "section.top_width_in")
    yield Measure("The spacing is {} times the beam's width.", ratio, 0.9, math.inf, keys)
    if beam.kind in _ONE_WEB:
        yield from usual(job, "beam_spacing_ft", 2.8, 16)


def deck_is_usual(job: Girder) -> Measures:
    yield from usual(job, "deck.thickness_in", 2, 13, "deck.depth_to_steel_in")
    yield from reinforced.slab_cover(job.deck, "deck.")
    for key in ("noncomposite_load_klf", "composite_load_klf", "future_wearing_klf"):
        yield from usual(job, key, 0.002, 2.5)


def _girders(job: Girder) -> str:
    depth = beam_of(job.section).shape.depth
    name = job.section.name or f"{numeral(depth)} in prestressed {job.section.shape or ''}".strip()
    beams = f"{count(job.beam_count)} {name} beams" if job.beam_count else f"{name} beams"
    deck = f"{with_article(numeral(job.deck.thickness_in))} in concrete deck" if job.deck else ""
    return f"{beams} at {numeral(job.beam_spacing_ft)} ft, {spanning(job)}, {decks.under(job, deck)}"


_OWN = (beam_suits_its_span, sizes_are_made, spacing_suits_the_beam, deck_is_usual)
GIRDER = BridgeType((*_OWN, reinforced.stirrups_can_be_placed, decks.evenly_spaced, *decks.CHECKS), _girders)
