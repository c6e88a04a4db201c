"""Believable precast channels, reinforced or prestressed."""

from typing import Any

from girder_xl.bridges.believable import decks, reinforced, years
from girder_xl.bridges.believable.measures import BridgeType, Measure, Measures, span_to_depth, spanning, usual
from girder_xl.bridges.believable.words import count, with_article
from girder_xl.calc.printout.numerals import numeral


def _depth(job: Any) -> float:
    return float(job.web_depth_in + job.flange_thickness_in)


def sizes_are_made(job: Any) -> Measures:
    yield from usual(job, "flange_thickness_in", 2, 9)
    yield from usual(job, "web_depth_in", 6, 34)
    yield from usual(job, "deck_thickness_in", 1, 9)
    yield from usual(job, "web_top_width_in", 2, 13)
    yield from usual(job, "web_bottom_width_in", 1.5, job.web_top_width_in + 2)


def channels_fill_the_width(job: Any) -> Measures:
    share = 100 * job.channel_count * job.channel_width_in / (12 * job.overall_width_ft)
    yield Measure(
        "The channels make {}% of the overall width.", share, 55, 150, ("channel_width_in", "overall_width_ft")
    )


def reinforced_suits_its_span(job: Any) -> Measures:
    yield span_to_depth(job, _depth(job), 7.5, 30, "web_depth_in")
    webs = job.web_top_width_in + job.web_bottom_width_in
    yield from reinforced.beam_steel(job, webs, _depth(job), "web_depth_in", "web_top_width_in")


def prestressed_suits_its_span(job: Any) -> Measures:
    yield span_to_depth(job, _depth(job), 10, 40, "web_depth_in")
    yield from usual(job, "strands.height_in", 1.2)


def _channels(job: Any) -> str:
    kind = "prestressed" if hasattr(job, "strands") else "reinforced"
    size = f"{numeral(job.channel_width_in)} in wide and {numeral(_depth(job))} in deep"
    deck = f"{with_article(numeral(job.deck_thickness_in))} in concrete deck" if job.deck_thickness_in else ""
    return f"{count(job.channel_count)} {kind} channels {size}, {spanning(job)}, {decks.under(job, deck)}"


_SHARED = (sizes_are_made, channels_fill_the_width, reinforced.stirrups_can_be_placed, *decks.CHECKS)
REINFORCED = BridgeType(
    (reinforced_suits_its_span, reinforced.bars_have_cover, years.bars_were_made, *_SHARED), _channels
)
PRESTRESSED = BridgeType((prestressed_suits_its_span, *_SHARED), _channels)
