"""A beam checks the same wherever its sections fall, and however its shape is described."""

import random

import pytest
from helpers import changed, row, run

from girder_xl.materials.prestressed.beam_section import SectionInput, beam_of

SEEDS = (*range(8), 18, 32, 197)  # the last three peak at a harp point, a jump in Vci and a kink
FLANGE = {"top_width_in": 36, "top_thickness_in": 5}
FOOT = {"bottom_width_in": 26, "bottom_thickness_in": 7}
SHAPES = {
    "I": {**FLANGE, **FOOT, "web_width_in": 7, "top_taper_in": 4, "bottom_taper_in": 8, "fillet_in": 2},
    "tee": {**FLANGE, "web_width_in": 10, "top_taper_in": 2},
    "box": {**FLANGE, **FOOT, "bottom_width_in": 36, "total_web_width_in": 10, "fillet_in": 3},
    "plank": {"top_width_in": 24},
    "double tee": {**FLANGE, "top_width_in": 72, "web_width_in": 8, "bottom_width_in": 4},
}


def random_beam(seed, shape=None):
    pick = random.Random(seed)
    shape, span = shape or pick.choice(list(SHAPES)), pick.uniform(45, 90)
    depth = round(span * 0.6)
    paths = [
        {"shape": "straight"},
        {"shape": "harped", "end_height_in": depth / 2, "harp_point_ft": span * pick.uniform(0.3, 0.5)},
        {"shape": "parabolic", "end_height_in": depth / 2, "low_point_ft": span * pick.uniform(0.4, 0.6)},
    ]
    return {
        "type": "beam_check",
        "code": pick.choice(["AASHTO", "AREMA", "ACI-318"]),
        "prestressing": pick.choice(["pretensioned", "post-tensioned"]),
        "span_ft": span,
        "section": {"shape": shape, "depth_in": depth, **SHAPES[shape]},
        **pick.choice([{}, {"deck": {"thickness_in": 7, "effective_width_in": 72, "fc_psi": 4000}}]),
        "fc_psi": 6000,
        "fci_psi": 4500,
        "strand": "low-relaxation",
        "fpu_ksi": 270,
        "jacking_force_kip": span * pick.uniform(9, 14),
        "jacking_stress_ksi": 202.5,
        "path": {**pick.choice(paths), "middle_height_in": 5},
        "stirrups": [
            {"from_ft": 0, "area_in2": 0.4, "spacing_in": 9},
            {"from_ft": span * pick.uniform(0.1, 0.4), "area_in2": 0.4, "spacing_in": 18},
        ],
        "noncomposite_load_klf": 0.6,
        "composite_load_klf": 0.2,
        "distribution_lanes": pick.uniform(0.4, 0.7),
        "vehicles": pick.sample(["HS20", "EV3", "SU7", "Type 3"], 2),
        "concurrent_shear": pick.random() < 0.3,
    }


def assert_same(one, other):
    """Within 1%: each limit's margin, of its size, and each value."""
    for a, b in zip(one.rows("limits"), other.rows("limits"), strict=True):
        if a["unit"] == "psi":
            assert a["value"] - a["allowed"] == pytest.approx(b["value"] - b["allowed"], abs=1, rel=0.01), a
        else:
            assert a["value"] / a["allowed"] == pytest.approx(b["value"] / b["allowed"], rel=0.01), a
    ours, theirs = ({each["name"]: each["value"] for each in result.rows("values")} for result in (one, other))
    assert ours == pytest.approx(theirs, rel=0.01)


@pytest.mark.parametrize("seed", SEEDS)
def test_adding_stations_or_splitting_a_zone_moves_nothing(seed):
    job, pick = random_beam(seed), random.Random(-seed)
    one = run(job, stations_ft=[5])
    split = [*job["stirrups"], {**job["stirrups"][1], "from_ft": job["span_ft"] * pick.uniform(0.41, 0.49)}]
    many = run(job, stations_ft=[5, *(pick.uniform(0, job["span_ft"]) for _ in range(400))], stirrups=split)
    assert_same(one, many)
    assert one.rows("stations") == [pytest.approx(row(many, "stations", x_ft=5))]


@pytest.mark.parametrize(("seed", "shape"), list(enumerate(SHAPES)))
def test_an_outline_checks_as_its_dimensions_do(seed, shape):
    job = random_beam(seed, shape)
    drawn = beam_of(SectionInput(**job["section"])).shape
    outline = {"outline_in": [list(corner) for corner in drawn.outline]}
    if drawn.voids:
        outline["voids_in"] = [[1, *corner] for corner in drawn.voids[0]]
    by_size, by_outline = run(job), run(job, section=outline)
    assert_same(by_size, by_outline)
    assert by_outline.rows("stations") == [pytest.approx(each, rel=0.01) for each in by_size.rows("stations")]


def test_two_trucks_need_the_stirrups_of_the_worse_alone():
    job = random_beam(3, "I")
    alone = [run(job, vehicles=[name]).rows("stations") for name in ("EV3", "SU7")]
    for both, *each in zip(run(job, vehicles=["EV3", "SU7"]).rows("stations"), *alone, strict=True):
        assert both["stirrups_in2_per_in"] == pytest.approx(max(one["stirrups_in2_per_in"] for one in each))


def test_a_computed_loss_does_not_depend_on_which_sections_have_loads():
    def uniform(x):
        cases = (("beam", 0.822), ("noncomposite", 0.75), ("composite", 0.34))
        return [{"x_ft": x, "case": case, "moment_kip_ft": w * x * (75 - x) / 2} for case, w in cases]

    job = changed("beam_check_entered_loads", lump_sum_loss_ksi=None, transfer_loss_ksi=None)
    quarter, both = run(job, loads=uniform(15)), run(job, loads=uniform(15) + uniform(37.5))
    assert quarter.value("total_loss_ksi") == pytest.approx(both.value("total_loss_ksi"))


def test_the_worst_section_is_found_though_it_is_not_listed():
    result = run("beam_check", stations_ft=[1], distribution_lanes=1.2)
    assert [each["x_ft"] for each in result.rows("stations")] == [1]
    found = row(result, "limits", limit="Tension in service, bottom")
    assert found["status"] == "FAILS"
    assert 25 < found["x_ft"] < 40
    assert row(result, "limits", limit="Shear that the web can take")["x_ft"] >= 66 / 24


def test_fpc_is_at_the_top_of_a_tapered_web_when_the_centroid_is_above_it():
    side = [(3, 0), (5, 16), (24, 16), (24, 22)]
    result = run(
        "beam_check_entered_loads",
        section={"outline_in": [*side, *((-x, y) for x, y in reversed(side))]},
        section_properties="gross",
        jacking_force_kip=189,
        loads=[{"x_ft": 5, "case": "live", "shear_kip": 30}],
    )
    area, centroid, inertia = map(result.value, ("area_in2", "centroid_in", "inertia_in4"))
    assert result.value("composite_centroid_in") > 16
    force = 189 - 39.6
    fpc = 1000 * force * (1 / area - (centroid - 4) * (16 - centroid) / inertia)
    strength = 0.9 * (3.5 * 5000**0.5 + 0.3 * fpc) * 8 * 25.5 / 1000
    assert row(result, "stations", x_ft=5)["concrete_shear_strength_kip"] == pytest.approx(strength)
