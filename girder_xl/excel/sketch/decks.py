"""The sketches of bridges with a deck: along it and across it in feet, and one member in inches."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from girder_xl.calc.form import Form
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.terms import Operand, Term, added, maximum, minimum
from girder_xl.excel.sketch.pen import Label, Point, Sizes, Sketch, View, evenly, mirrored, term
lazy from girder_xl.bridges.steel.member.sizes import of_section
lazy from girder_xl.materials.prestressed.beam_section import beam_of

_ELEVATION, _CROSS_SECTION, _MEMBER = (0.06, 0.68, 1.1, 0.84), (0.06, 0.15, 1.1, 0.37), (1.44, 0.17, 1.74, 0.8)
_CURB_FT = 0.75
_MOST_MARKED, _MARKS = 8, 10  # stretches of loss, and the gaps between each one's dots


def _mark_loss(view: View, size: Sizes, length: Term) -> None:
    rows = range(min(len(size.entered("section_loss") or ()), _MOST_MARKED))
    for row in rows:
        start, end = size("section_loss.from_ft", 0, row), size("section_loss.to_ft", length, row)
        view.dots([(start + (end - start) * n / _MARKS - length / 2, 0) for n in range(_MARKS + 1)])
    if rows:
        view.sketch.labels.append(Label((term(0.9), term(0.96)), "Red dots: section loss", None))


def _elevation(sketch: Sketch, size: Sizes, depth_ft: Operand) -> None:
    listed = size.entered("spans_ft")
    spans = list(map(term, listed)) if listed else [size("span_ft")]
    length = added(spans)
    view = sketch.view("Elevation", _ELEVATION, length, depth_ft)
    view.block(0, 0, length, depth_ft)
    for x in accumulate(spans, initial=-length / 2):
        view.support(x, 0)
    _mark_loss(view, size, length)
    if len(spans) == 1:
        view.dimension_across(-length / 2, length / 2, 0, -1.2, "Span {} ft", length)
    else:
        view.dimension_across(
            -length / 2, length / 2, 0, -1.2, f"Spans {' + '.join(map(numeral, listed))} = {{}} ft", length
        )


def _cross_section(sketch: Sketch, size: Sizes, width: Term, under_in: Operand, deck_in: Operand) -> View:
    """The deck, the curbs and the roadway. `under_in` is the depth of what is below the deck."""
    road, top = size("roadway_width_ft", width), size.kept((term(under_in) + deck_in) / 12)
    view = sketch.view("Cross-section", _CROSS_SECTION, maximum(width, road), top + _CURB_FT)
    view.block(0, under_in / 12, width, deck_in / 12)
    if size.entered("roadway_width_ft"):
        centered = (width - road) / 2
        left = size("left.curb_width_ft", width - road - size("right.curb_width_ft", centered)) - width / 2
        for x in (left, left + road):
            view.line([(x, top), (x, top + _CURB_FT)])
        view.dimension_across(left, left + road, top + _CURB_FT, 0.5, "Roadway {} ft", road)
    view.dimension_across(-width / 2, width / 2, 0, -1.9, "Overall {} ft", width)
    return view


def _beams(view: View, size: Sizes, outline: Sequence[Point], count: Term, spacing: Term) -> None:
    places = evenly(size, count, spacing)
    for x in places:
        view.shape(outline, x, 0, 1 / 12)
    view.dimension_across(places[0], places[0] + spacing, 0, -0.5, "Spacing {} ft", spacing)


def _member(sketch: Sketch, title: str, width: Operand, depth: Operand) -> View:
    return sketch.view(f"{title}, in inches", _MEMBER, width, depth)


def _layers(view: View, size: Sizes, table: str, webs: Sequence[Operand], width: Operand) -> None:
    """Each row's bars or strands, spread across the webs. Their real places across are not known."""
    for row in range(len(size.entered(table) or ())):
        each = maximum(size(f"{table}.count", 1, row) / len(webs), 1)
        across = evenly(size, each, minimum(width / (each + 1), 4))
        view.dots([(web + x, size(f"{table}.height_in", 0, row)) for web in webs for x in across])


def spans_alone(sketch: Sketch, size: Sizes) -> None:
    _elevation(sketch, size, 0.5)


def slab(sketch: Sketch, size: Sizes) -> None:
    t, spacing = size("thickness_in"), size("bar_spacing_in", 6)
    _elevation(sketch, size, t / 12)
    _cross_section(sketch, size, size("overall_width_ft"), 0, t)
    view = _member(sketch, "Slab", 3 * spacing, t)
    view.block(0, 0, 3 * spacing, t)
    view.dimension_up(0, t, -1.5 * spacing, -1, "Thickness {}", t)
    if size.entered("bar_spacing_in"):
        steel = t - size("depth_to_steel_in")
        view.dots([(n * spacing, steel) for n in (-1, 0, 1)])
        view.dimension_up(steel, t, 1.5 * spacing, 1, "To steel {}", t - steel)
        view.dimension_across(0, spacing, 0, -0.6, "Bar spacing {}", spacing)


def tee_beam(sketch: Sketch, size: Sizes) -> None:
    h, t, web = size("depth_in"), size("slab.thickness_in"), size("web_width_in")
    count, S = size("beam_count"), size("beam_spacing_ft")
    width = size.kept(size("overall_width_ft", maximum(count * S, size("roadway_width_ft"))))
    _elevation(sketch, size, h / 12)
    _beams(_cross_section(sketch, size, width, h - t, t), size, mirrored([(web / 2, 0), (web / 2, h - t)]), count, S)
    view = _member(sketch, "Beam", 2 * web, h)
    view.shape(mirrored([(web / 2, 0), (web / 2, h - t), (web, h - t), (web, h)]))
    _layers(view, size, "bars", [0], web)
    view.dimension_up(0, h, -web, -1, "Depth {}", h)
    view.dimension_up(h - t, h, web, 1, "Slab {}", t)
    view.dimension_up(0, size("bars.height_in", 0, 0), web / 2, 1, "Layer 1 height {}", size("bars.height_in", 0, 0))
    view.dimension_across(-web / 2, web / 2, 0, -0.6, "Web {}", web)


def channels(sketch: Sketch, size: Sizes) -> None:
    W, stem, flange, deck = map(size, ("channel_width_in", "web_depth_in", "flange_thickness_in", "deck_thickness_in"))
    top, bottom, count = size("web_top_width_in"), size("web_bottom_width_in"), size("channel_count")
    outline = mirrored([(W / 2 - top, stem), (W / 2 - bottom, 0), (W / 2, 0), (W / 2, stem + flange)])
    _elevation(sketch, size, (stem + flange + deck) / 12)
    section = _cross_section(sketch, size, size("overall_width_ft"), stem + flange, deck)
    for x in evenly(size, count, W / 12):
        section.shape(outline, x, 0, 1 / 12)
    section.label(0, 0, -0.8, "{} channels", count)
    view = _member(sketch, "Channel", W, stem + flange + deck)
    view.shape(outline)
    view.block(0, stem + flange, W, deck)
    webs = [side * (W - bottom) / 2 for side in (-1, 1)]
    _layers(view, size, "strands" if size.entered("strands") else "bars", webs, bottom)
    view.dimension_up(0, stem, -W / 2, -1, "Web depth {}", stem)
    view.dimension_up(stem, stem + flange, W / 2, 1, "Flange {}", flange)
    view.dimension_across(-W / 2, W / 2, stem + flange + deck, 0.6, "Width {}", W)
    view.dimension_across(W / 2 - bottom, W / 2, 0, -0.6, "Web bottom {}", bottom)


def timber_stringers(sketch: Sketch, size: Sizes) -> None:
    rows = range(len(size.entered("stringers")))
    widths, heights, gaps = (
        [size(f"stringers.{key}", 0, n) for n in rows] for key in ("width_in", "height_in", "spacing_to_next_ft")
    )
    places, deepest = [term(0)], heights[0]
    for gap, height in zip(gaps, heights[1:], strict=False):
        places.append(size.kept(places[-1] + gap))
        deepest = size.kept(maximum(deepest, height))
    sound = [
        (size("stringers.midspan_width_in", widths[n], n), size("stringers.midspan_height_in", heights[n], n))
        for n in rows
    ]
    weakest = min(rows, key=lambda n: float(sound[n][0] * sound[n][1] ** 2))
    t, b, h = size("deck.thickness_in"), widths[weakest], heights[weakest]
    _elevation(sketch, size, (deepest + t) / 12)
    section = _cross_section(
        sketch, size, size.kept(places[-1] + (widths[0] + 2 * size("deck.overhang_in")) / 12), deepest, t
    )
    for x, width, height in zip(places, widths, heights, strict=True):
        section.block(x - places[-1] / 2, (deepest - height) / 12, width / 12, height / 12)
    section.dimension_across(-places[-1] / 2, gaps[0] - places[-1] / 2, 0, -0.5, "1 to 2: {} ft", gaps[0])
    view = _member(sketch, f"Stringer {weakest + 1}", 3 * b, h + t)
    view.block(0, 0, b, h)
    view.block(0, h - sound[weakest][1], *sound[weakest])
    view.dimension_up(h - sound[weakest][1], h, b / 2, 1, "Sound {}", sound[weakest][1])
    view.block(0, h, 3 * b, t)
    view.dimension_up(0, h, -b / 2, -1, "Height {}", h)
    view.dimension_up(h, h + t, 1.5 * b, 1, "Deck {}", t)
    view.dimension_across(-b / 2, b / 2, 0, -0.6, "Width {}", b)


def _steel_outline(size: Sizes, key: str) -> tuple[list[Point], float, float]:
    """With its depth and its width."""
    beam = of_section(Form(size.job), key, size.entered(key))
    low, high = beam.tb + beam.tcb, beam.depth - beam.tt - beam.tct
    bottom, top, web = max(beam.bb, beam.bcb) / 2, max(beam.bt, beam.bct) / 2, beam.tw / 2
    side = [(bottom, 0), (bottom, low), (web, low), (web, high), (top, high), (top, beam.depth)]
    return mirrored(side), beam.depth, 2 * bottom


def steel(sketch: Sketch, size: Sizes) -> None:
    outline, h, flange = _steel_outline(size, "section")
    count, S, t = size("beam_count"), size("beam_spacing_ft"), size("deck.thickness_in")
    curb = size("curb_width_ft", size("barrier.curb_width_in") / 12)
    usual = size.kept(size("overhang_ft", maximum(size("roadway_width_ft") + 2 * curb - (count - 1) * S, 0) / 2))
    left, right = size("left.overhang_ft", usual), size("right.overhang_ft", usual)
    _elevation(sketch, size, (h + t) / 12)
    section = _cross_section(sketch, size, size.kept(left + (count - 1) * S + right), h, t)
    _beams(section, size, [(size.kept(x + 6 * (left - right)), y) for x, y in outline], count, S)
    if size.entered("floorbeam"):
        (stringer, shallow, _), (_, deep, _) = _steel_outline(size, "stringer"), _steel_outline(size, "floorbeam")
        section.block(0, (h - shallow - deep) / 12, S, deep / 12)
        stringers = size("stringer.count")
        for x in evenly(size, stringers, size("stringer.spacing_ft", S / (stringers + 1))):
            section.shape(stringer, x, (h - shallow) / 12, 1 / 12)
    view = _member(sketch, "Beam", 2 * flange, h + t)
    view.shape(outline)
    view.block(0, h, 2 * flange, t)
    view.dimension_up(h, h + t, flange, 1, "Deck {}", t)
    if not size.spare:  # in a live form, another shape may be typed
        view.dimension_up(0, h, -flange / 2, -1, "Depth {}", h)
        view.dimension_across(-flange / 2, flange / 2, 0, -0.6, "Flange {}", flange)


def prestressed_beam(sketch: Sketch, size: Sizes) -> tuple[list[Point], float]:
    """The elevation and the beam. Returns its outline about its middle, and its depth."""
    beam, t = beam_of(size.entered("section")), size("deck.thickness_in")
    h, width = beam.shape.depth, beam.overall_width
    middle = max(x for x, _ in beam.shape.outline) - width / 2
    _elevation(sketch, size, (h + t) / 12)
    view = _member(sketch, "Beam", width, h + t)
    for ring in (beam.shape.outline, *beam.shape.voids):
        view.shape(ring, -middle)
    for row in size.entered("strands") or ():
        solids = beam.shape.solid_spans(row.height_in)
        for left, right in solids if row.count else ():
            each = math.ceil(row.count / len(solids))
            places = evenly(size, term(each), min((right - left) / (each + 1), 2))
            view.dots([((left + right) / 2 - middle + x, row.height_in) for x in places])
    view.dimension_up(0, h, -width / 2, -1, "Depth {}", h)
    view.dimension_across(-width / 2, width / 2, 0, -0.6, "Width {}", width)
    if float(t):
        view.block(0, h, width, t)
        view.dimension_up(h, h + t, width / 2, 1, "Deck {}", t)
    return [(x - middle, y) for x, y in beam.shape.outline], h


def girder(sketch: Sketch, size: Sizes) -> None:
    """With no count entered, three beams stand for them all."""
    outline, h = prestressed_beam(sketch, size)
    count, S, t = size("beam_count", 3), size("beam_spacing_ft"), size("deck.thickness_in")
    if size.entered("beam_count"):
        view = _cross_section(sketch, size, (count - 1) * S + 2 * size("overhang_ft", S / 2), h, t)
    else:
        view = sketch.view("Part of the cross-section", _CROSS_SECTION, count * S, (h + t) / 12)
        view.block(0, h / 12, count * S, t / 12)
    _beams(view, size, outline, count, S)


def box(sketch: Sketch, size: Sizes) -> None:
    h, deck, soffit, web = map(size, ("depth_in", "deck_thickness_in", "soffit_thickness_in", "web_width_in"))
    S, bottom = size("girder_spacing_ft"), size("soffit_width_in") / 24
    _elevation(sketch, size, h / 12)
    view = _cross_section(sketch, size, size("width_ft"), h - deck, deck)
    webs, under = evenly(size, size("girder_count"), S), (h - deck) / 12
    view.line([(webs[0] - web / 24, under), (-bottom, 0), (bottom, 0), (webs[-1] + web / 24, under)])
    for left, right in pairwise(webs):
        view.block((left + right) / 2, soffit / 12, S - web / 12, under - soffit / 12)
    view.dimension_across(webs[0], webs[1], 0, -0.5, "Spacing {} ft", S)
    view = _member(sketch, "Girder", 3 * web, h)
    lower_half: list[Point] = [(1.5 * web, 0), (1.5 * web, soffit), (web / 2, soffit)]
    upper_half = [(web / 2, h - deck), (1.5 * web, h - deck), (1.5 * web, h)]
    view.shape(mirrored([*lower_half, *upper_half]))
    view.dimension_up(0, h, -1.5 * web, -1, "Depth {}", h)
    view.dimension_up(h - deck, h, 1.5 * web, 1, "Deck {}", deck)
    view.dimension_up(0, soffit, 1.5 * web, 1, "Soffit {}", soffit)
    view.dimension_across(-web / 2, web / 2, 0, -0.6, "Web {}", web)
