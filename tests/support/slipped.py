"""Seeded ordinary bridges of every rated type, real but unusual ones, and each single slip of a unit on a bridge."""

import random

import box_designs
import culverts
import pretensioned_bridges
import reinforced_bridges
import steel_bridges
import timber_bridges
from county_bridges import stringers
from helpers import changed

from girder_xl.bridges import model_for
from girder_xl.calc.inputs.dotted_paths import flattened, with_values
from girder_xl.calc.inputs.units import convert, unit_of
from girder_xl.catalog.steel import BAR_AREAS

TRUCKS = ["Type 3"]
# Written apart from the product's own list.
TYPED_IN = {"ft": ("in", "m"), "in": ("ft", "cm", "mm"), "in²": ("cm²",), "psi": ("ksi", "MPa"), "ksi": ("psi",)}
TYPED_IN |= {"plf": ("klf",), "klf": ("plf",), "psf": ("ksf",), "pcf": ("kcf",), "kip": ("ton", "lb"), "ton": ("kip",)}
_WOOD = {"species": "Douglas Fir-Larch", "grade": "No. 1", "rating_method": "ASR", "barrier": {"weight_plf": 40}}


def _stringers(chance):
    span, count, spacing = chance.randint(12, 26), chance.randint(10, 14), chance.choice([1.5, 2, 2.25])
    rows = stringers(count, chance.choice([6, 6, 8]), 2 * round(span / 2.6) + chance.choice([2, 4]), spacing)
    deck = {"kind": "plank", "thickness_in": chance.choice([4, 4, 5]), "plank_width_in": 12, "continuous": True}
    job = {"type": "timber_stringer", "span_ft": span, "roadway_width_ft": (count - 1) * spacing, **_WOOD}
    deck = chance.choice([deck, {"kind": "strip", "thickness_in": chance.choice([4, 6]), "continuous": True}])
    return job | {"deck": deck, "stringers": rows, "asphalt_in": chance.choice([0, 2]), "year_built": 1960}


def _timber_slab(chance):
    span = chance.randint(12, 30)
    job = timber_bridges.timber_slab(
        span_ft=span, thickness_in=2 * round(span / 6 + 3), asphalt_in=chance.choice([0, 3])
    )
    return job | _WOOD | {"year_built": chance.randint(1960, 2005)}


def _judged(chance):
    tons = chance.choice([8, 12, 15, 20, 25, 40])
    job = changed("engineering_judgment", span_ft=chance.randint(12, 40), legal_load_ton=tons, emergency_load_ton=tons)
    return job | {"operating_factor": tons / 40, "inventory_factor": tons / 67}


def _seeded(make):
    return lambda chance: make(chance.randrange(10**6), "LFR")


MAKERS = {
    "timber_stringer": _stringers,
    "timber_slab": _timber_slab,
    "concrete_slab": _seeded(reinforced_bridges.slab),
    "concrete_tee_beam": _seeded(reinforced_bridges.tee),
    "concrete_channel": _seeded(reinforced_bridges.channel),
    "prestressed_channel": _seeded(pretensioned_bridges.channel),
    "pretensioned_girder": _seeded(pretensioned_bridges.girder),
    "post_tensioned_box": lambda chance: box_designs.ordinary(chance.randrange(10**6)),
    "steel_beam": lambda chance: steel_bridges.ordinary(
        chance, "LFR", chance.choice(["planks", "slab", "continuous", "girders"])
    ),
    "concrete_culvert": lambda chance: culverts.ordinary_box("LFR", chance),
    "metal_pipe": lambda chance: culverts.ordinary_pipe("LFR", chance),
    "engineering_judgment": _judged,
}


def ordinary(kind, seed):
    return MAKERS[kind](random.Random(seed)) | {"vehicles": TRUCKS}


def unusual():
    """By name. Counties have all of these."""
    slab, tee = reinforced_bridges.slab(0, "LFR"), reinforced_bridges.tee(0, "LFR")
    slab = changed(slab, spans_ft=None, top_bars=None)
    timber = ordinary("timber_stringer", 0) | {"roadway_width_ft": 16}
    return {
        "salvaged W36 on 24 ft": steel_bridges.planks(span_ft=24, section={"shape": "W36X150"}),
        "salvaged W24 on 18 ft": steel_bridges.planks(span_ft=18, section={"shape": "W24X76"}),
        "light beams on 30 ft": steel_bridges.planks(span_ft=30, section={"shape": "W12X26"}),
        "a 14 in slab on 10 ft": slab | {"span_ft": 10, "thickness_in": 14, "depth_to_steel_in": 12},
        "a 12 in slab on 6 ft": slab | {"span_ft": 6, "thickness_in": 12, "depth_to_steel_in": 10},
        "a thin old slab": slab | {"span_ft": 20, "thickness_in": 9, "depth_to_steel_in": 7.5, "bar_spacing_in": 8},
        "a foot of asphalt": slab | {"span_ft": 20, "asphalt_in": 12},
        "stout T-beams": tee | {"span_ft": 20, "depth_in": 34},
        "3 by 10 stringers": timber | {"span_ft": 19, "stringers": stringers(13, 3, 10, 1.33)},
        "logs": timber | {"span_ft": 30, "stringers": stringers(8, 20, 20, 2.25)},
        "a stock pass": culverts.box(clear_span_ft=5, clear_height_ft=7, top_slab_in=8, bottom_slab_in=8, wall_in=8),
        "a box under 30 ft": culverts.box(fill_ft=30, top_slab_in=18, bottom_slab_in=19, wall_in=14),
        "a pipe under 25 ft": culverts.pipe(fill_ft=25),
    }


def _mistyped(key, value):
    """Each as the unit that it was typed in, and the number."""
    unit = unit_of(key)
    for other in TYPED_IN.get(unit, ()):
        numbers = [
            float(f"{each / convert(1, other, unit):.3g}") for each in (value if isinstance(value, list) else [value])
        ]
        yield other, numbers if isinstance(value, list) else numbers[0]
    if key.startswith("steel.") and unit == "in²":
        yield "bar", min(range(3, 12), key=lambda number: abs(BAR_AREAS[f"#{number}"] - value))
    if key == "year_built":
        yield from (("century", value + step) for step in (100, -100))


def single_slips(job):
    """The input, the unit and the job. A slip in a table is made in the whole column."""
    model, columns = model_for(job["type"]), {}
    entered = model.read({key: value for key, value in job.items() if key != "type"}).entered()
    for key, value in flattened(entered):
        if value and not isinstance(value, str) and not key.startswith("vehicles"):
            name = key.partition("[")[0] + key.partition("]")[2]
            for unit, typed in _mistyped(key, value):
                columns.setdefault((name, unit), []).append((key, typed))
    for (name, unit), values in columns.items():
        yield name, unit, {"type": job["type"], **with_values(model, entered, values)}
