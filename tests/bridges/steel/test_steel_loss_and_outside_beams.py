"""A steel bridge rates the same however it is described, and every member of it is rated."""

import math
import random
from itertools import pairwise

import pytest
from helpers import asked, changed, declared, factor, factors, problems, row, run, verdict
from pytest import approx
from steel_bridges import METHODS, composite, continuous, floor, ordinary, planks

from girder_xl.bridges.steel.input_groups import Loss
from girder_xl.bridges.steel.member.section_loss import holed_in

HELD = planks(deck__thickness_in=3, deck__braces_flange=True, bearing_length_in=8, barrier={"weight_plf": 40})
HELD["vehicles"] = ["Type 3"]
BAND = {"patch_height_in": 2, "patch_loss_in": 0.3}
QUICK = [("planks", "ASR"), ("slab", "LRFR"), ("girders", "LFR")]
every_kind = pytest.mark.parametrize(
    ("kind", "method"),
    [
        pytest.param(kind, method, marks=() if (kind, method) in QUICK else pytest.mark.slow)
        for kind in ("planks", "slab", "continuous", "girders")
        for method in METHODS
    ],
)


def rows(*stretches, **sizes):
    return [{"from_ft": start, "to_ft": stop, **sizes} for start, stop in stretches]


def operating(result, check):
    return factor(result, check, "Type 3", "operating")


def rated(result, member, check, level="operating"):
    return row(result, "members", member=member, check=check, vehicle="Type 3", level=level)["factor"]


def taken(result, symbol):
    """The least value of a step, on any member."""
    return min(step.value.min() for each in result.form.sections for step in each.steps if step.symbol == symbol)


@pytest.mark.parametrize(
    "stretches",
    [[(2, 4)], [(2, 2.5), (2.5, 3), (3, 3.5), (3.5, 4)], [(3, 4), (2, 2.75), (2.5, 3.25)], [(2, 4), (2, 2.5)]],
)
def test_a_band_is_as_long_as_all_its_rows(stretches):
    result = run(HELD, section_loss=rows(*stretches, **BAND))
    assert taken(result, "Vr") == approx(0.58 * 36 * 16.86 * (0.355 - 0.3), rel=0.002)
    assert (operating(result, "shear"), verdict(result)["safe_load_ton"]) == (approx(0.93, abs=0.005), 22)


def test_a_level_plane_takes_the_mean_of_unlike_rows_and_of_the_gap_between_them():
    loss = rows((2, 2.5), **BAND) + rows((2.6, 3), patch_height_in=1, patch_loss_in=0.2)
    assert taken(run(HELD, section_loss=loss), "twv") == approx(0.355 - (6 * 0.3 + 4.8 * 0.2) / 16.86, rel=0.002)


def test_thinning_beside_a_band_does_not_lift_it():
    band = rows((0, 2), web_at_bearing_in=0.1)
    alone, both = (run(HELD, section_loss=band + more) for more in ([], rows((0.5, 2), web_loss_in=0.1)))
    assert operating(both, "shear") == approx(operating(alone, "shear"))


@pytest.mark.parametrize("stretches", [[(0, 0.35), (0.4, 0.75)], [(0, 0.35), (0.35, 0.75)], [(0, 1), (1, 2)]])
def test_holes_over_one_bearing_add(stretches):
    result = run(HELD, section_loss=rows(*stretches, hole_length_in=4))
    assert (operating(result, "bearing"), verdict(result)["safe_load_ton"]) == (approx(0.77, abs=0.005), 18)
    assert factors(result) == approx(factors(run(HELD, section_loss=rows((0, 0.75), hole_length_in=8))))


def test_holes_at_two_bearings_do_not_add_and_a_stray_one_is_refused():
    result = run(HELD, section_loss=rows((0, 15), (15, 30), hole_length_in=4))
    assert operating(result, "bearing") == approx(2.14, abs=0.01)
    assert "section_loss[2].hole_length_in" in problems(HELD, section_loss=rows((0, 1), (2, 3), hole_length_in=4))


@pytest.mark.parametrize(
    ("stretches", "inches"),
    [
        ([(0, 1), (0, 1)], 4),
        ([(0, 0.4), (0.35, 0.75)], 7.4),
        ([(0, 0), (0.1, 0.1)], 5.2),
        ([(0, 2), (0, 1), (1, 2)], 8),
    ],
)
def test_rows_that_overlap_share_only_what_the_overlap_can_hold(stretches, inches):
    assert holed_in(Loss(**each) for each in rows(*stretches, hole_length_in=4)) == approx(inches)


def test_holes_in_rows_that_overlap_add_until_they_are_said_to_be_one():
    two = rows((0, 1), hole_length_in=4) + rows((0, 1), hole_length_in=5)
    result, nine, five = (run(HELD, section_loss=each) for each in (two, rows((0, 1), hole_length_in=9), two[1:]))
    assert factors(result) == approx(factors(nine)) and "holes_shared" not in declared(nine)
    assert (verdict(result)["status"], verdict(result)["provisional"]) == ("Post", True)
    assert asked(result)["holes_shared", True][0] == "No posting"
    assert factors(run(HELD, section_loss=two, holes_shared=True)) == approx(factors(five))
    assert not verdict(run(HELD, section_loss=two, holes_shared=False))["provisional"]
    assert "holes_shared" not in declared(run(HELD, section_loss=rows((0, 1), (1, 2), hole_length_in=4)))


@pytest.mark.parametrize("stretches", [[(0, 1)], [(0.4, 1), (0, 0.4)], [(0, 0.6), (0.3, 1)]])
def test_the_web_measured_at_a_bearing_takes_the_place_of_a_patch_in_any_row(stretches):
    one = run(HELD, section_loss=rows((0, 1), **BAND, web_at_bearing_in=0.25))
    for patches, webs in ((stretches, [(0, 1)]), ([(0, 1)], stretches)):
        several = run(HELD, section_loss=rows(*patches, **BAND) + rows(*webs, web_at_bearing_in=0.25))
        assert factors(several) == approx(factors(one)) and taken(several, "twb") == approx(0.25)
        assert "web patch is taken" not in verdict(several)["not_covered"]


@pytest.mark.parametrize(("stop", "member"), [(0.2, "all"), (1, "interior")])
def test_a_patch_that_the_measurement_does_not_cover_still_counts_at_the_bearing(stop, member):
    result = run(HELD, section_loss=rows((0, 1), **BAND, member=member) + rows((0, stop), web_at_bearing_in=0.25))
    assert taken(result, "twb") == approx(0.355 - 0.3) and "web patch is taken" in verdict(result)["not_covered"]


@every_kind
def test_readings_at_the_same_stations_rate_alike_in_one_row_or_a_row_each(kind, method):
    chance = random.Random(f"columns{kind}{method}")
    job = changed(ordinary(chance, method, kind), vehicles=["Type 3"])
    found = [{"patch_height_in": 3, "patch_loss_in": 0.12}, {"web_loss_in": 0.03}, {"web_at_bearing_in": 0.14}]
    found += [{"hole_length_in": 2}, {"bottom_loss_in": 0.1}]
    for _ in range(2):
        some, stretch = chance.sample(found, 4), (0, chance.choice([0.5, 2]))
        one = rows(stretch, **{key: size for each in some for key, size in each.items()})
        several = [row for each in some for row in rows(stretch, **each)]
        assert factors(run(job, section_loss=several)) == approx(factors(run(job, section_loss=one)), rel=1e-6), some


def test_cover_plates_that_meet_are_one_unless_they_butt():
    job, size = changed(HELD, span_ft=40, section="W16X40"), {"flange": "both", "width_in": 6, "thickness_in": 0.75}
    whole, halves = (run(job, cover_plates=rows(*each, **size)) for each in ([(3, 37)], [(3, 20), (20, 37)]))
    assert factors(halves) == approx(factors(whole)) and "cover_plates_joined" not in declared(whole)
    assert verdict(halves)["provisional"] and asked(halves)["cover_plates_joined", False][0] == "Post"
    butted = run(job, cover_plates=rows((3, 20), (20, 37), **size), cover_plates_joined=False)
    assert operating(butted, "moment") < operating(run(job), "moment")


@pytest.mark.parametrize(
    ("psi", "bending", "shear"),
    [(26_000, 14, 8.5), (30_000, 16, 9.5), (33_000, 18, 11), (36_000, 19.8, 12), (50_000, 27.5, 50 / 3)],
)
def test_allowable_stress_is_no_more_than_the_tables(psi, bending, shear):
    result = run(HELD, rating_method="ASR", fy_psi=psi)
    assert (taken(result, "Ft"), taken(result, "Fb")) == approx((bending, bending))
    assert taken(result, "Vr") == approx(shear * 16.86 * 0.355, rel=0.002)
    assert factors(run(HELD, rating_method="ASR", fy_psi=psi + 1)) == approx(factors(result), rel=1e-3)


def test_unknown_steel_of_1925_takes_16_ksi_unless_the_share_is_entered():
    job = composite("ASR", roadway_width_ft=26, beam_count=6, beam_spacing_ft=4.5, overhang_ft=2.25, curb_width_ft=0.5)
    job = changed(job, section="W27X94", fy_psi=None, year_built=1925, barrier__weight_plf=40, vehicles=["HS20"])
    job["deck"] = {"kind": "concrete", "thickness_in": 6.5}
    assert factor(run(job), "moment", "HS20") == approx(0.833, abs=0.002)
    entered = run(job, factors=[{"name": "Steel in bending, inventory", "value": 0.55}])
    assert factor(entered, "moment", "HS20") == approx(0.870, abs=0.002)


def test_a_floorbeam_on_the_skew_spans_farther():
    job, longer = floor(vehicles=["Type 3"]), 1 / math.cos(math.radians(40))

    def greatest(result, symbol):
        found = [each.steps for each in result.form.sections]
        return [step.value.max() for steps in found for step in steps if step.symbol == symbol and step.unit == "ft"]

    square, blank = run(job), run(job, skew_deg=40)
    inner, end = greatest(square, "gm")
    assert greatest(blank, "gm") == approx([inner, longer * end])
    every, none = (run(job, skew_deg=40, floorbeam__skewed=each) for each in ("all", "none"))
    assert greatest(every, "gm") == approx([longer * inner, longer * end])
    assert rated(every, "floorbeam", "moment") < rated(square, "floorbeam", "moment") / longer
    assert factors(none) == approx(factors(square))
    assert "floorbeam.skewed" in declared(blank) and "floorbeam.skewed" not in {*declared(square), *declared(every)}


def test_loss_at_the_far_end_of_a_floorbeam_is_at_the_far_end_of_a_skewed_one():
    loss = rows((21.2, 21.5), member="floorbeams", hole_length_in=12)
    result = run(floor(vehicles=["Type 3"]), skew_deg=45, section_loss=loss)
    thinned = [step for each in result.form.sections for step in each.steps if step.symbol == "twv"]
    assert len(thinned) == 2 and all(step.value[-1] < 0.6 * step.value[0] for step in thinned)


def found_loss(chance, length):
    sizes = chance.choice(
        [
            {"patch_height_in": chance.choice([2, 6]), "patch_loss_in": chance.uniform(0.03, 0.12)},
            {"web_loss_in": chance.uniform(0.02, 0.08)},
            {"top_loss_in": chance.uniform(0.05, 0.2), "bottom_width_loss_in": chance.uniform(0, 1)},
            {"web_at_bearing_in": chance.uniform(0.08, 0.14)},
        ]
    )
    start = 0 if "web_at_bearing_in" in sizes else chance.choice([0, 1, chance.uniform(0, length - 6)])
    return rows((start, start + chance.choice([0.5, 2, 6])), **sizes)


def cut(chance, table, overlap=0):
    pieces = []
    for each in table:
        start, stop = each["from_ft"], each["to_ft"]
        edges = sorted([start, stop, *(chance.uniform(start, stop) for _ in range(chance.randint(1, 3)))])
        pieces += [each | {"from_ft": a, "to_ft": min(b + overlap, stop)} for a, b in pairwise(edges)]
    return chance.sample(pieces, len(pieces))


@every_kind
def test_cutting_changes_no_rating_and_more_readings_never_raise_one(kind, method, seed=0):
    chance = random.Random(f"cut{kind}{method}{seed}")
    job = changed(ordinary(chance, method, kind), vehicles=["Type 3"], cover_plates_joined=True)
    length = sum(job.get("spans_ft") or [job["span_ft"]])
    job["section_loss"] = [each for _ in range(3) for each in found_loss(chance, length)]
    job["cover_plates"] = rows((0.1 * length, 0.4 * length), width_in=5, thickness_in=0.375)
    pieces = {"section_loss": cut(chance, job["section_loss"], chance.choice([0, 0.2]))}
    pieces["cover_plates"] = cut(chance, job["cover_plates"])
    if kind == "girders":
        job["section_changes"] = rows((0.3 * length, 0.7 * length), top_thickness_in=1.5)
        pieces["section_changes"] = cut(chance, job["section_changes"])
        first, rest = job["stiffeners"]
        pieces["stiffeners"] = [first, first | {"from_ft": 1}, rest, rest | {"from_ft": chance.uniform(3, 30)}]
    whole = factors(run(job), "ratings")
    assert factors(run(job, **pieces)) == approx(whole, rel=1e-6), (job, pieces)
    more = factors(run(job, section_loss=job["section_loss"] + found_loss(chance, length)))
    assert all(more[key] < 1.002 * each + 0.001 for key, each in whole.items()), job


def curbed(job, feet):
    width = (job["beam_count"] - 1) * job["beam_spacing_ft"] + 2 * job["overhang_ft"]
    return changed(job, curb_width_ft=feet, roadway_width_ft=width - 2 * feet)


@pytest.mark.parametrize("curb", [0.25, 0.5, 0.75])
def test_a_ruined_outside_beam_posts_the_bridge_wherever_the_curb_is(curb):
    job = curbed(changed(HELD, beam_count=12, beam_spacing_ft=2), curb)
    ruined = run(job, section_loss=rows((0, 2), member="exterior", web_at_bearing_in=0.05))
    assert verdict(run(job))["status"] == "No posting" and verdict(ruined)["safe_load_ton"] == 4


@pytest.mark.parametrize("method", METHODS)
def test_a_light_fascia_takes_a_lighter_least_share_and_fails_only_if_it_is_ruined(method):
    job = curbed(changed(HELD, rating_method=method, beam_count=12, beam_spacing_ft=2), 0.5)
    job["exterior_section"] = {"shape": "W12X16"}
    sound = run(job)
    outer, inner = (row(sound, "distribution", member=each)["moment_lanes"] for each in ("exterior", "interior"))
    assert outer / inner == approx(17.1 / 88.9 / 4, rel=0.05)
    assert verdict(sound)["member"] == "Interior beam"
    ruined = run(job, section_loss=rows((0, 2), member="exterior", web_at_bearing_in=0.03))
    assert verdict(ruined)["status"] in ("Post", "Close")


def test_readings_of_a_band_that_have_no_length_draw_a_warning():
    points, band = (run(HELD, section_loss=rows(*each, **BAND)) for each in ([(2, 2), (2.5, 2.5), (3, 3)], [(2, 3)]))
    assert [verdict(each)["not_covered"].count("patch with no length") for each in (points, band)] == [1, 0]


@every_kind
def test_an_outside_beam_is_rated_with_the_curb_at_or_past_the_next(kind, method, seed=0):
    chance = random.Random(f"curb{kind}{method}{seed}")
    job = changed(ordinary(chance, method, kind), vehicles=["Type 3"])
    job["beam_count"] += 2
    past = chance.choice([-2, 0, chance.uniform(0, 1)])  # at -2 the wheel is on the next beam
    job = curbed(job, job["overhang_ft"] + job["beam_spacing_ft"] + past)
    result, level = run(job), "legal" if method == "LRFR" else "operating"
    assert 0 < rated(result, "exterior", "moment", level) < 99, job
    moved = run(curbed(job, job["curb_width_ft"] + 0.01))
    assert rated(moved, "exterior", "moment", level) == approx(rated(result, "exterior", "moment", level), rel=0.03)


@pytest.mark.parametrize("method", METHODS)
def test_stringers_and_the_ends_of_floorbeams_behind_the_curb_are_rated(method):
    job = floor(method, beam_spacing_ft=20, stringer__count=7, curb_width_ft=5.5, roadway_width_ft=18)
    result = run(job, vehicles=["Type 3"])
    assert {each["member"] for each in result.rows("members")} == {"stringer", "floorbeam", "girder"}
    past = [each for each in result.form.sections if "over a girder" in each.title]
    arms = [step.value.max() for each in past for step in each.steps if step.symbol == "gm"]
    assert arms == approx([3.5 / 8 * (1.2 if method == "LRFR" else 1)] * 2)


@pytest.mark.parametrize("method", ["LFR", "LRFR"])
def test_one_yes_for_ends_in_concrete_leaves_a_corroded_pier_in_question(method):
    job = continuous(method, spans_ft=[30, 30], section="W30X108", stiffeners=None, vehicles=["Type 3"])
    job = changed(job, stiffener_width_in=None, stiffener_thickness_in=None, bearing_stiffeners=True)
    result = run(job, section_loss=rows((29.7, 30), (30, 30.3), web_at_bearing_in=0.2))
    assert verdict(result)["status"] == "No posting" and verdict(result)["provisional"]
    assert asked(result)["pier_stiffeners", False][0] != "No posting"


@pytest.mark.parametrize("method", METHODS)
def test_a_concrete_deck_that_may_be_loose_planks_braces_nothing_without_a_question(method):
    job = changed(HELD, rating_method=method, deck={"kind": "concrete", "thickness_in": 5})
    result = run(job)
    assert verdict(result)["provisional"]
    assert (asked(result)["deck.braces_flange", False][1] or 0) < (verdict(result)["safe_load_ton"] or 25)
    assert asked(result)["deck.braces_flange", False][0] != "No posting"
    assert declared(run(floor(method, vehicles=["Type 3"], deck__thickness_in=6)))["deck.braces_flange"].worse


def test_a_wheel_that_fill_has_spread_still_favors_the_beam_under_it():
    job = changed(HELD, span_ft=24, section="S15X42.9", fy_psi=33_000, deck={"kind": "concrete", "thickness_in": 6})
    assert 1.2 < operating(run(job, fill_ft=2, section_loss=rows((0, 1), web_at_bearing_in=0.2)), "bearing") < 1.3
