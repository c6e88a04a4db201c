"""A girder's ratings must not depend on how it happens to be described."""

import random

import pytest
from helpers import factors, run

from girder_xl.catalog.beams import catalog
from girder_xl.materials.prestressed.beam_section import SectionInput, beam_of, standard_beam
from girder_xl.mechanics.outline import features

SHAPES = ("I", "bulb-tee", "tee", "double tee", "box", "plank", "voided slab")


def dimensions(shape, pick):
    depth = pick.randint(30, 54)
    size = {"shape": shape, "depth_in": depth, "top_width_in": 48}
    flange = {"top_thickness_in": pick.randint(3, 6)}
    web = {"web_width_in": pick.randint(7, 9)}
    tapers = {"top_taper_in": pick.randint(0, 3), "fillet_in": pick.randint(0, 2)}
    bulb = {"bottom_width_in": pick.randint(20, 26), "bottom_thickness_in": 7, "bottom_taper_in": pick.randint(0, 8)}
    box = {"total_web_width_in": 10, "bottom_width_in": 48, "bottom_thickness_in": 6, "fillet_in": pick.randint(0, 3)}
    rest = {
        "I": flange | web | tapers | bulb | {"top_width_in": pick.randint(20, 30)},
        "bulb-tee": flange | web | tapers | bulb,
        "tee": flange | web | tapers,
        "double tee": flange | web | {"bottom_width_in": pick.randint(4, 7)},
        "box": flange | box,
        "plank": {"depth_in": depth // 2},
        "voided slab": {"depth_in": 24, "void_count": 2, "void_diameter_in": pick.randint(10, 14)},
    }
    return size | rest[shape]


def bridge(shape, pick):
    section = dimensions(shape, pick)
    depth = section["depth_in"]
    span = round(depth * pick.uniform(1.1, 1.6), 1)
    zones = [(0, pick.randint(6, 12)), (round(span * pick.uniform(0.1, 0.3), 1), pick.randint(14, 24))]
    job = {
        "type": "pretensioned_girder",
        "rules": pick.choice(["PennDOT", "AASHTO"]),
        "span_ft": span,
        "beam_spacing_ft": pick.choice([4, 7]),
        "roadway_width_ft": 32,
        "beam_count": 8,
        "section": section,
        "fc_psi": 6000,
        "strand": "low-relaxation",
        "fpu_ksi": 270,
        "strand_diameter_in": 0.5,
        "strands": [
            {"height_in": 2, "count": 6},
            {"height_in": 4, "count": 4, "debonded_ft": pick.choice([0, 3])},
            {"height_in": 6, "count": 6, "end_height_in": pick.choice([6, depth - 4])},
        ],
        "stirrup_fy_psi": 40_000,
        "stirrups": [{"from_ft": x, "bar": "#3", "spacing_in": spacing} for x, spacing in zones],
        "composite_load_klf": 0.1,
        "default_diaphragms": True,
        "vehicles": ["HS20", "Type 3S2", "SU7", "EV3"],
    }
    return job | ({"deck": {"thickness_in": 6, "fc_psi": 4000, "ties": True}} if pick.random() < 0.7 else {})


@pytest.mark.parametrize("seed", range(8))
def test_more_stations_and_split_zones_move_no_rating(seed):
    pick = random.Random(seed)
    job = bridge(SHAPES[seed % len(SHAPES)], pick) | {"concurrent_shear": seed % 4 == 3}
    span, (first, last) = job["span_ft"], job["stirrups"]
    weightless = [{"x_ft": pick.uniform(0, span), "weight_kip": 0} for _ in range(20)]
    starts = sorted(pick.uniform(0, span / 2) for _ in range(20))
    split = [(first if x < last["from_ft"] else last) | {"from_ft": x} for x in sorted([0, last["from_ft"], *starts])]
    plain = factors(run(job))
    assert factors(run(job, diaphragms=weightless)) == pytest.approx(plain, rel=0.01)
    assert factors(run(job, stirrups=split)) == pytest.approx(plain, rel=0.01)


@pytest.mark.parametrize("seed", range(14))
def test_a_section_rates_the_same_by_outline_as_by_dimensions(seed):
    job = bridge(SHAPES[seed % len(SHAPES)], random.Random(seed))
    shape = beam_of(SectionInput.read(job["section"])).shape
    outline = {"outline_in": [list(corner) for corner in shape.outline]}
    if shape.voids:
        outline["voids_in"] = [[n, x, y] for n, void in enumerate(shape.voids, 1) for x, y in void]
    assert factors(run(job, section=outline)) == pytest.approx(factors(run(job)), rel=1e-4)


def test_the_standard_beams_are_known_from_their_outlines():
    for name, record in catalog().items():
        beam = standard_beam(name)
        seen = features(beam.shape)
        assert seen.kind == {"bulb-tee": "I", "spread box": "box", "adjacent box": "box"}.get(record.kind, record.kind)
        # A shear key may narrow the web, and nothing may make the section seem stronger than the catalog has it.
        assert 0.84 * beam.web <= seen.web <= beam.web + 1e-6, name
        assert seen.web_top >= beam.web_top - 1e-6, name
