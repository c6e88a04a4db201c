"""Boxes to rate: one simple span, and ordinary ones in Caltrans' proportions, at 4 ksi."""

import json
import random

from helpers import ROOT, run

from girder_xl.calc.terms import constant
from girder_xl.codes import lrfd

BOX, DESIGN = "post_tensioned_box", "post_tensioned_box_design"
APS = 9120 / 202.5
ONLY_LISTED = dict.fromkeys(("post_for_aashto_legal", "post_for_specialized_hauling", "post_for_emergency"), False)
BENTS = [
    {"base": "bearings"},
    {"base": "fixed", "height_ft": 30, "count": 2, "diameter_ft": 5},
    {"base": "pinned", "height_ft": 25, "count": 2, "diameter_ft": 5},
]


def fault(name):
    """A box that was once rated wrongly."""
    return json.loads((ROOT / "tests" / "bridges" / "box" / "past_faults" / f"{name}.json").read_text())


def flange(width, thickness, dp, ds):
    return lrfd.Flange(*map(constant, (4, width, thickness, 60, APS, 270, 0.28, dp, 60, ds)))


def simple_span(**changes):
    """140 ft, with no losses along it. At the ends the tendons are 30 in up, and so in the bottom half."""
    tendon = {"end_height_in": 30, "low_height_in": 15, "jacking": "left end", "jacking_force_kip": 9000}
    tendon |= {"friction": 0, "wobble_per_ft": 0, "anchor_set_in": 0, "elastic_loss_ksi": 2.5, "long_term_loss_ksi": 20}
    flat = dict.fromkeys(("bents", "soffit_flare_in", "web_flare_in", "exterior_web_flare_in", "exterior_web_slope"))
    zones = [{"from_ft": 0, "bar": "#5", "spacing_in": 12, "bottom_steel_in2": 30}]
    return run(BOX, **{"spans_ft": [140], "skew_deg": 0, "tendon": tendon, "reinforcement": zones, **flat, **changes})


def ordinary(seed):
    chance = random.Random(seed)
    count, span = chance.choice([1, 1, 2, 2, 3, 3, 4]), chance.randrange(80, 221)
    spans = [span] * count
    for end in {1: (), 2: (0,)}.get(count, (0, -1)):
        spans[end] = round(span * chance.uniform(0.7, 0.85))
    depth, width = round(12 * span * (0.045 if count == 1 else 0.04) + 0.5), chance.choice([36, 43, 51, 59.5])
    girders = max(4, int(width / min(depth / 6, 12.5)) + 1)
    spacing = round(width / girders, 1)
    job = {
        "type": "post_tensioned_box",
        "spans_ft": spans,
        "depth_in": depth,
        "width_ft": width,
        "girder_count": girders,
        "girder_spacing_ft": spacing,
        "web_width_in": 12,
        "deck_thickness_in": round(5.5 + spacing / 3.5),
        "soffit_thickness_in": max(6, round(0.7 * spacing)),
        "soffit_width_in": round(12 * (girders - 1) * spacing + 24 - depth),
        "exterior_web_slope": 0.5,
        "skew_deg": chance.choice([0, 0, 15, 30]),
        "fc_psi": 4000,
        "fci_psi": 3500,
        "barrier_klf": 1.28,
        "wearing_surface_klf": round(0.035 * (width - 3), 2),
        "tendon": {"duct_offset_in": chance.choice([5, 6, 7])},
    }
    if count > 1:
        job |= {"cap_width_ft": 7, "soffit_flare_in": 12, "bents": [chance.choice(BENTS)]}
    return job
