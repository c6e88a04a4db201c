"""A truck from the side, with its axle loads and spacings."""

import math

from girder_xl.calc.inputs.model import Inputs
from girder_xl.catalog.vehicles import Loading
from girder_xl.excel.sketch.pen import WIDTH, Sizes, Sketch, View, term

_WHEEL_FT, _BED_FT, _CAB_FT, _NOSE_FT, _CHORDS = 1.7, 4, 8.5, 3, 12
_TALLEST, _GROUND = 0.2, 0.11


def truck(loading: Loading) -> Sketch:
    """Its front is at the left."""
    sketch, length = Sketch(Sizes(Inputs())), sum(loading.spacings_ft)
    scale = min(0.92 * WIDTH / (length + 2 * _NOSE_FT), _TALLEST / _CAB_FT)
    view, x = View(sketch, term(scale), WIDTH / 2, term(_GROUND)), -length / 2
    nose, tail = x - _NOSE_FT, _NOSE_FT - x
    view.line(
        [(tail, _BED_FT), (nose, _BED_FT), (nose, 6), (nose + 1.5, _CAB_FT), (x + 2.5, _CAB_FT), (x + 2.5, _BED_FT)]
    )
    angles = [2 * math.pi * n / _CHORDS for n in range(_CHORDS)]
    for number, (load, gap) in enumerate(zip(loading.axles_kip, (*loading.spacings_ft, 0), strict=False)):
        view.shape([(math.cos(angle), 1 + math.sin(angle)) for angle in angles], x, 0, _WHEEL_FT)
        view.label(x, _BED_FT if number else _CAB_FT, 0.6, "{}", load)
        if gap:
            view.dimension_across(x, x + gap, 0, -0.6, "{}", gap)
        x += gap
    return sketch
