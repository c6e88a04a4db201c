"""An outside stringer, pretensioned beam or edge of a timber deck is rated wherever the curb is."""

import random

import pytest
from county_bridges import stringers
from helpers import changed, factor, factors, run
from pretensioned_bridges import channel, girder
from pytest import approx
from timber_bridges import on_stringers, slab

SEEDS = [0]
CLOSE_STRINGERS = {
    "type": "timber_stringer",
    "rating_method": "ASR",
    "span_ft": 17,
    "roadway_width_ft": 24,
    "species": "Douglas Fir-Larch",
    "grade": "No. 1",
    "deck": {"kind": "plank", "thickness_in": 4, "plank_width_in": 12, "continuous": True},
    "stringers": stringers(17, 6, 18, 1.5),
    "vehicles": ["HS20"],
}


def least(result):
    return min(factors(result, "controlling").values())


def rated_in_moment(result):
    return {each["member"] for each in result.rows("members") if each["check"] == "moment"}


def test_a_ruined_outside_stringer_takes_a_quarter_of_an_interior_ones_share():
    job = changed(CLOSE_STRINGERS, stringers__0__midspan_height_in=7, stringers__0__end_area_in2=108)
    spare = 1350 * (12 / 18) ** (1 / 9) * 1.15 * 49 / 12 - (4 * 50 / 12 + 37.5) * 17**2 / 8
    assert factor(run(job), "moment", "HS20") == approx(spare / (1.5 / 3.75 / 4 * 16_000 * 17 / 4), rel=1e-3)


def test_a_sound_light_fascia_takes_a_least_share_in_the_ratio_of_the_section_moduli():
    result = run(CLOSE_STRINGERS, stringers__0__width_in=3, stringers__0__height_in=12)
    shares = [each["moment_lanes"] for each in result.rows("distribution")]
    assert min(shares) == approx(1.5 / 3.75 / 2 / 4 * 72 / 324)


def test_a_sidewalk_stringer_takes_pedestrians():
    job = changed(CLOSE_STRINGERS, roadway_width_ft=20, stringers__0__sidewalk=True, stringers__1__sidewalk=True)
    result = run(job, stringers__0__midspan_height_in=6, stringers__0__end_area_in2=108, bearing_length_in=6)
    spare = 1350 * (12 / 18) ** (1 / 9) * 1.15 * 36 / 12 - (4 * 50 / 12 + 37.5) * 17**2 / 8
    assert factor(result, "moment", "HS20") == approx(spare / (85 * 17**2 / 8), rel=1e-3)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("method", [None, "ASR", "LRFR"])
def test_an_outside_stringer_behind_the_wheel_guard(method, seed):
    job = on_stringers(random.Random(seed), method)
    first = job["stringers"][0]
    spacing, b, h = first["spacing_to_next_ft"], first["width_in"], first["height_in"]

    def with_guard(feet, **changes):
        roadway = job["roadway_width_ft"] + 1 - 2 * feet
        return run(job, barrier__curb_width_in=12 * feet, roadway_width_ft=roadway, **changes)

    guard = min(spacing + b / 24, 2)
    sound = with_guard(guard)
    outside = [each for each in sound.rows("members" if method else "ratings") if "moment" in each["check"]]
    outside = [each["factor"] for each in outside if each["member"] == "exterior" or each["check"].startswith("least")]
    assert outside and min(outside) > least(sound)
    ruined = {"stringers__0__midspan_height_in": 0.25 * h}
    near, far = (least(with_guard(guard - more, **ruined)) for more in (0.002, 0))
    assert far < 1 and near == approx(far, abs=0.01)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("method", [None, "ASR", "LRFR"])
def test_more_readings_of_a_stringer_never_raise_a_rating(method, seed):
    chance = random.Random(seed)
    job, row = on_stringers(chance, method), chance.randrange(3)
    b, h = job["stringers"][0]["width_in"], job["stringers"][0]["height_in"]
    readings = {"midspan_height_in": 0.8 * h, "midspan_width_in": 0.9 * b, "end_area_in2": 0.7 * b * h}
    before = factors(run(job))
    for key in chance.sample(list(readings), 3):
        job = changed(job, **{f"stringers__{row}__{key}": readings[key]})
        after = factors(run(job))
        assert all(after[key] <= 1.001 * each for key, each in before.items())
        before = after


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("method", ["ASR", "LRFR"])
def test_a_timber_decks_edge_behind_a_wide_curb(method, seed):
    job = slab(random.Random(seed), method)
    assert len(rated_in_moment(run(job, overall_width_ft=job["roadway_width_ft"] + 12))) == 2


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("sidewalk", [0, 6])
@pytest.mark.parametrize("method", ["LFR", "LRFR"])
@pytest.mark.parametrize("make", [girder, channel])
def test_a_pretensioned_beam_behind_the_curb(make, method, sidewalk, seed):
    job = make(seed, method)
    if make is girder:
        S = job["beam_spacing_ft"]
        job |= {"beam_count": 7, "overhang_ft": S / 2, "roadway_width_ft": 5.5 * S - 1, "gage_ft": 5.5}
    else:
        S, job = 3, job | {"roadway_width_ft": 21.5}
    job = changed(job, left__curb_width_ft=1.5 * S, left__sidewalk_in=sidewalk, right__curb_width_ft=1)
    strands = sum(row["count"] for row in job["strands"])
    cut = {"member": "left", "from_ft": 0.4 * job["span_ft"], "to_ft": 0.6 * job["span_ft"]}
    result = run(job, section_loss=[cut | {"strands_lost": strands - 1}])
    worst = min((each for each in result.rows("ratings") if each["check"] == "moment"), key=lambda each: each["factor"])
    assert worst["member"].startswith("Left") and worst["factor"] < 1
