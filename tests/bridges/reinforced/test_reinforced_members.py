"""No member goes unrated, and no description of a bridge rates higher than another."""

import os
import random

import numpy as np
import pytest
import reinforced_bridges
from helpers import changed, factors, noted, row, run, verdict
from pytest import approx

SIDEWALK = {
    "type": "concrete_tee_beam",
    "rating_method": "LFR",
    "span_ft": 40,
    "roadway_width_ft": 24,
    "overall_width_ft": 33,
    "cap_width_ft": 1.5,
    "beam_count": 5,
    "beam_spacing_ft": 7,
    "depth_in": 36,
    "web_width_in": 17,
    "slab": {"thickness_in": 7},
    "bars": [{"bar": "#11", "count": 4, "height_in": height, "from_ft": 0} for height in (3, 6.5)],
    "stirrup_bar": "#4",
    "stirrup_spacing_in": 10,
    "middle_stirrups": True,
    "fc_psi": 3000,
    "fy_psi": 40_000,
    "asphalt_in": 2,
    "barrier": {"weight_plf": 300},
    "left": {"curb_width_ft": 7.5, "sidewalk_in": 9},
    "section_loss": [{"member": "left", "from_ft": 10, "to_ft": 30, "bar_loss_percent": 55}],
    "vehicles": ["HS20"],
}
STEEL = {
    "type": "steel_beam",
    "span_ft": 30,
    "roadway_width_ft": 22,
    "beam_count": 12,
    "beam_spacing_ft": 2,
    "overhang_ft": 0.5,
    "curb_width_ft": 0.5,
    "section": {"shape": "W18X50"},
    "fy_psi": 36_000,
    "deck": {"kind": "plank", "thickness_in": 3, "braces_flange": True, "plank_width_in": 12},
    "barrier": {"weight_plf": 40},
    "bearing_length_in": 8,
    "vehicles": ["HS20"],
}


def rated(result, member, check, vehicle="HS20", level="operating"):
    return row(result, "members", member=member, check=check, vehicle=vehicle, level=level)["factor"]


def test_a_beam_under_a_sidewalk_is_rated_for_its_pedestrians():
    force = 8 * 1.56 * 0.45 * 40
    strength = 0.9 * force * (31.25 - force / (0.85 * 3 * 72) / 2) / 12
    dead_klf = 0.15 * (6 * 7 / 12 + 17 * 29 / 144 + 6 * 9 / 12) + 2 * 0.3 / 5
    by_hand = (strength - 1.3 * dead_klf * 200) / (1.3 * 0.06 * 6 * 200)
    result = run(SIDEWALK)
    assert rated(result, "exterior", "moment") == approx(by_hand, rel=0.005) == approx(0.42, abs=0.01)
    assert noted(result, "Left exterior beam is rated for the pedestrians")
    assert verdict(run(SIDEWALK, section_loss=None))["member"] != "Left exterior beam"


@pytest.mark.parametrize("method", ["ASR", "LFR"])
def test_the_verdict_says_that_no_truck_limit_relieves_a_beam_that_fails_under_pedestrians(method):
    job = changed(SIDEWALK, rating_method=method)
    ruined, sound = (verdict(each)["not_covered"] for each in (run(job), run(job, section_loss=None)))
    assert ruined.count("Left exterior beam fails under the pedestrians") == 1
    assert "fails under the pedestrians" not in sound


def test_pedestrians_stand_only_on_the_spans_where_they_do_harm():
    top = [{"bar": "#11", "count": 8, "height_in": 33}]
    at = run(SIDEWALK, span_ft=None, spans_ft=[40, 40], top_bars=top).made_by.rated[0].at
    most = [
        at.under_adverse_load(*each).max() for each in (("moment", 1), ("moment", -1), ("shear", -1), ("reaction", 1))
    ]
    assert most == approx([49 / 512 * 40**2, 40**2 / 8, 5 / 8 * 40, 5 / 4 * 40], rel=0.002)


def test_an_outside_beam_that_the_lever_rule_leaves_unloaded_takes_a_least_share():
    sound = run(STEEL)
    assert row(sound, "distribution", member="exterior")["moment_lanes"] == approx(2 / 3.75 / 2 / 4)
    assert verdict(sound)["status"] == "No posting"
    loss = [{"member": "exterior", "from_ft": 0, "to_ft": 2, "web_at_bearing_in": 0.05}]
    found = verdict(run(STEEL, section_loss=loss))
    assert (found["status"], found["safe_load_ton"], found["member"]) == ("Post", 4, "Exterior beam")


def test_the_truck_is_placed_for_the_end_axles_own_share():
    job = changed(SIDEWALK, left=None, section_loss=None, asphalt_in=0, shear_method="simple", vehicles=["SU7"])
    job |= {"span_ft": 35, "roadway_width_ft": 16, "overall_width_ft": 18, "beam_count": 4, "beam_spacing_ft": 4.5}
    job |= {"depth_in": 30, "web_width_in": 13, "slab": {"thickness_in": 6}, "stirrup_spacing_in": 12}
    job["bars"] = [{"bar": "#10", "count": 3, "height_in": height, "from_ft": 0} for height in (3, 6)]
    x, kips, feet = 0.75 + 25.5 / 12, np.array([11.5, 8, 8, 17, 17, 8, 8]), np.array([0, 10, 14, 18, 22, 26, 30])

    def shear(on, way):
        at = x + way * (feet - feet[on])
        ordinates = ((at >= x) - at / 35) * (at > 0) * (at < 35)
        return np.sum(kips / 2 * ordinates * np.where(feet == feet[on], 1, 4.5 / 6.5))

    live = 1.3 * max(shear(on, way) for on in range(7) for way in (1, -1))
    strength = 0.85 * (2 * 3000**0.5 * 13 / 1000 + 0.4 * 40 / 12) * 25.5
    dead = (0.15 * (4.5 * 0.5 + 13 * 24 / 144) + 0.15) * (17.5 - x)
    by_hand = (strength - 1.3 * dead) / (1.3 * live)
    assert rated(run(job), "interior", "shear", "SU7") == approx(by_hand, rel=0.002) == approx(1.526, abs=0.004)


def test_a_wheel_spread_by_fill_still_favors_the_beam_under_it():
    job = changed(STEEL, span_ft=24, beam_count=10, beam_spacing_ft=2.5, roadway_width_ft=22.5, fy_psi=33_000)
    job |= {"section": {"shape": "S15X42.9"}, "deck": {"kind": "concrete", "thickness_in": 6, "fc_psi": 3000}}
    job |= {"section_loss": [{"from_ft": 0, "to_ft": 1, "web_at_bearing_in": 0.2}], "vehicles": ["Type 3"]}
    thin, deep = (rated(run(job, fill_ft=feet), "interior", "bearing", "Type 3") for feet in (1.99, 2))
    ordinates, others = 1 - np.array([0, 4, 19]) / 24, 2.5 / 5.5
    point = np.dot([17, 17 * others, 16 * others], ordinates)
    # A patch 3.5 ft square, just clear of the support. The next truck's barely reaches the beam.
    favored = 1 - 3.5 / 4 / 2.5 + 0.25**2 / 2 / 2.5 / 3.5
    spread = np.dot([17 * favored, 17 * others, 16 * others], ordinates - 1.75 / 24)
    assert deep / thin == approx(point / spread, rel=0.03)
    assert 1.2 < deep < 1.3


def test_with_failed_keys_an_outside_channel_takes_the_whole_wheel_whose_center_is_on_it():
    job = reinforced_bridges.channel(0, "LFR") | {"channel_width_in": 36, "channel_count": 9, "overall_width_ft": 27}
    shares = [
        row(run(job, roadway_width_ft=27 - 2 * curb, shear_keys="failed"), "distribution", member="exterior")
        for curb in (0.5, 1, 1.1)
    ]
    assert [each["moment_lanes"] for each in shares] == approx([0.5, 0.5, 0.5 * (1 - 0.1 / (10 / 12))])


KINDS = [
    (make, method)
    for make in (reinforced_bridges.slab, reinforced_bridges.tee, reinforced_bridges.channel)
    for method in ("ASR", "LFR", "LRFR")
]
EVERY = pytest.mark.parametrize(
    ("job", "seed"),
    [
        pytest.param(
            make(100 * seed + n, method),
            100 * seed + n,
            id=f"{make.__name__}-{method}-{seed}",
            marks=[pytest.mark.slow] * (n not in (0, 5, 7)),
        )
        for seed in range(int(os.environ.get("GIRDER_XL_TRIALS", 1)))
        for n, (make, method) in enumerate(KINDS)
    ],
)


def by_member(job, **changes):
    return {
        (each["member"], each["check"], each["vehicle"], each["level"]): each["factor"]
        for each in run(job, **changes).rows("members")
    }


def a_loss(job, dice):
    start, stop = sorted(round(dice.uniform(0, job.get("span_ft") or sum(job["spans_ft"])), 2) for _ in range(2))
    kinds = {"top_loss_in": 1, "bar_loss_percent": 20, "stirrup_loss_percent": 40}
    if job["type"] == "concrete_slab":
        del kinds["stirrup_loss_percent"]
    amounts = {key: round(kinds[key] * dice.uniform(0.5, 1.5), 1) for key in dice.sample(sorted(kinds), 2)}
    return {"member": dice.choice(["all", "interior", "exterior", "left"]), "from_ft": start, "to_ft": stop} | amounts


def in_pieces(loss, dice):
    """Each kind of loss is cut at its own places."""
    where, pieces = {key: loss[key] for key in ("member", "from_ft", "to_ft")}, []
    for key in sorted(loss.keys() - where.keys()):
        cuts = sorted([loss["from_ft"], loss["to_ft"], *(dice.uniform(loss["from_ft"], loss["to_ft"]) for _ in "ab")])
        pieces += [where | {"from_ft": cuts[n], "to_ft": cuts[n + 1], key: loss[key]} for n in range(3)]
    return dice.sample(pieces, len(pieces))


@EVERY
def test_cutting_losses_stirrups_and_bars_into_pieces_changes_no_rating(job, seed):
    dice = random.Random(seed)
    whole = job | {"section_loss": [a_loss(job, dice), a_loss(job, dice)]}
    cut = job | {"section_loss": [piece for loss in whole["section_loss"] for piece in in_pieces(loss, dice)]}
    if "bars" in job:
        half, change = job["span_ft"] / 2, dice.uniform(0.1, 0.4) * job["span_ft"]
        starts = sorted([0, change, *(dice.uniform(0, half) for _ in range(3))])
        for each, own in ((whole, [0, change]), (cut, starts)):
            each["stirrups"] = [{"from_ft": x, "bar": "#4", "spacing_in": 6 if x < change else 12} for x in own]
        layers = [job["bars"][0], job["bars"][1] | {"from_ft": dice.uniform(1, 3)}]
        whole["bars"] = layers
        cut["bars"] = [layer | {"count": count} for layer in layers for count in (1, layer["count"] - 1)]
    assert by_member(cut) == approx(by_member(whole), rel=1e-6)


@EVERY
def test_another_reading_of_loss_never_raises_a_rating(job, seed):
    dice = random.Random(seed)
    losses = [a_loss(job, dice), a_loss(job, dice)]
    before, after = (factors(run(job, section_loss=each), "controlling") for each in (losses[:1], losses))
    assert {key: (before[key], value) for key, value in after.items() if value > 1.002 * before[key]} == {}


@EVERY
def test_the_outside_member_is_rated_wherever_the_curb_is_and_its_rating_does_not_jump(job, seed):
    dice = random.Random(seed)
    spacing = job.get("beam_spacing_ft", 3.75)
    width = job.get("overall_width_ft") or job["beam_count"] * spacing
    job = job | {"overall_width_ft": width, "vehicles": ["Type 3"]}
    sidewalk = dice.choice([0, 6])

    def outside(curb):
        side = {"curb_width_ft": curb, "sidewalk_in": sidewalk}
        changes = {"left": side, "right": {"curb_width_ft": 1}, "roadway_width_ft": width - curb - 1}
        result = run(job, section_loss=[{"member": "left", "from_ft": 0, "to_ft": 9, "bar_loss_percent": 5}], **changes)
        own = [each for each in result.rows("sections") if each["name"].startswith("Left") and each["factor"]]
        return {check: min(each["factor"] for each in own if each["check"] == check) for check in ("moment", "shear")}

    # Where the lever rule comes to nothing, and where the curb is over the first interior member.
    for curb in (1.5 * spacing - 2, 1.5 * spacing):
        assert outside(curb - 0.002) == approx(outside(curb + 0.002), rel=0.02)
