"""Bridges that the 1982 manual rates unlike today's practice, each with the figure from separate working."""

import pytest
from county_bridges import channel, lowest, member, rated, slab, stringers, tee, timber
from helpers import asked, factor, noted, problems, run, verdict
from pytest import approx

from girder_xl.rating.verdicts.comparison import LEAD

TWO_BEAMS = {"span_ft": 30, "roadway_width_ft": 12, "beam_count": 2}
TWO_BEAMS["bars"] = [{"bar": "#10", "count": 4, "height_in": 3}, {"bar": "#10", "count": 3, "height_in": 6.5}]
NARROWED = {"roadway_width_ft": 17, "overall_width_ft": 42.7, "channel_count": 16}
NARROW_SLAB = {
    "span_ft": 30,
    "roadway_width_ft": 18,
    "overall_width_ft": 20,
    "thickness_in": 20,
    "depth_to_steel_in": 18,
    "bar_spacing_in": 5,
}
SIDEWALKS = {"roadway_width_ft": 22, "overall_width_ft": 34, "asphalt_in": 8}
WIDE_TEES = {"span_ft": 30, "beam_count": 4, "beam_spacing_ft": 7.5, "asphalt_in": 2}
TRIDEM = {"name": "Tridem", "axles_kip": [26, 26, 26], "spacings_ft": [4.5, 4.5], "permit": True}


def comparison(result):
    return next((each for each in result.caveats if each.startswith(LEAD)), "")


@pytest.mark.parametrize(
    ("make", "changes", "vehicle", "manual", "today"),
    [
        (tee, TWO_BEAMS | {"overall_width_ft": 14}, "EV3", 1.34, 0.90),
        (slab, NARROW_SLAB, "EV3", 1.004, 0.87),
        (slab, SIDEWALKS, "HS20", 1.46, 1.37),
    ],
)
def test_the_manual_keeps_its_number_and_the_verdict_gives_todays(make, changes, vehicle, manual, today):
    old, new = run(make(**changes)), run(make("LFR", **changes))
    by_moment = "beam_moment" if make is tee else "moment"
    assert factor(old, by_moment, vehicle, "operating") == approx(manual, abs=0.005)
    assert factor(new, "moment", vehicle, "operating") == approx(today, abs=0.011)
    assert f"EV3 {lowest(new, 'EV3'):.3f} against {lowest(old, 'EV3'):.3f}" in comparison(old)
    assert verdict(new)["status"] in comparison(old)
    assert not comparison(new)


def test_channels_that_no_wheel_reaches_take_no_share():
    old, new = run(channel(**NARROWED)), run(channel("LFR", **NARROWED))
    assert factor(old, "moment", "HS20", "operating") == approx(3.19, abs=0.005) and comparison(old)
    live = 1.3 * 1.3 * 282.13 * (42.7 / 16) / (5.25 + 0.7 * (1 - 0.2 * 2.2) ** 2) / 2
    # The separate 1.70 keeps the manual's strength, and sets the truck's greatest moment against midspan's dead load.
    assert (261.52 - 1.3 * 50.64) / live == approx(1.70, abs=0.02)
    at_its_section = (263.76 - 1.3 * 50.64 * (1 - (3.5 / 15) ** 2)) / live
    assert (263.76 - 1.3 * 50.64) / live < factor(new, "moment", "HS20", "operating") <= at_its_section


def test_a_bridge_that_rates_alike_has_no_such_caveat():
    assert not comparison(run(slab()))


def test_two_beams_have_no_interior_one():
    assert {each["member"] for each in run(tee("LFR", **TWO_BEAMS)).rows("members")} == {"exterior"}


def test_stirrups_that_stop_at_the_quarter_points():
    found = member(run(tee("LFR", middle_stirrups=False)), "interior", "shear", "EV3")
    assert (found["factor"], found["x_ft"]) == (approx(0.76, rel=0.025), 9)
    assert asked(run(tee("LFR")))["middle_stirrups", False][0].startswith("Post")


def test_half_the_bars_stop_at_7_ft():
    found = member(run(tee("LFR", bars__1__from_ft=7)), "interior", "moment", "EV3")
    assert (found["factor"], found["x_ft"]) == (approx(0.99, abs=0.01), 7)


def test_detailed_shear_counts_only_the_bars_that_are_there():
    bare = {"stirrup_bar": None, "stirrup_spacing_in": None, "bars__1__from_ft": 7}
    assert factor(run(tee(**bare)), "beam_shear", "Type 3", "operating") == approx(1.17, abs=0.005)
    assert rated(run(tee("LFR", **bare)), "interior", "shear", "Type 3") == approx(0.87, abs=0.01)


def test_close_axles_add_on_a_deck():
    deck = {
        "slab": {"thickness_in": 7, "depth_to_steel_in": 5.5, "bar": "#5", "top_spacing_in": 9, "bottom_spacing_in": 9}
    }
    old, new = (run(tee(method, **WIDE_TEES, **deck, vehicles=[TRIDEM], rate_deck=True)) for method in (None, "LFR"))
    assert noted(old, "Close axles add")
    assert rated(new, "deck", "deck", "Tridem") / factor(old, "slab_moment", "Tridem", "operating") == approx(
        0.76 / 1.07, rel=0.03
    )


def test_a_sound_deck_is_rated_only_on_request():
    weak = WIDE_TEES | {
        "slab": {"thickness_in": 6.5, "depth_to_steel_in": 5, "bar": "#4", "top_spacing_in": 12, "bottom_spacing_in": 6}
    }
    old, new = run(tee(**weak)), run(tee("LFR", **weak, factors=[{"name": "Distribution, end axle", "value": 0.625}]))
    assert verdict(old)["safe_load_ton"] == 15 and noted(old, "only on request")
    assert "deck" not in new.checks and "the deck" in new.not_rated
    assert lowest(new, "Type 3") >= 1.74
    assert "deck" in run(tee("LFR", **weak, rate_deck=True)).checks
    assert "deck" in run(tee("LFR", **weak, slab__top_loss_in=1)).checks


def test_fill_spreads_the_wheels_and_takes_away_impact():
    short = {"span_ft": 12, "cap_width_ft": 1, "thickness_in": 12, "depth_to_steel_in": 10.25, "bar": "#7"}
    assert factor(run(slab(**short, other_dead_load_psf=480)), "moment", "HS20", "operating") == approx(0.78, abs=0.005)
    assert rated(run(slab("LFR", **short, fill_ft=4)), "interior", "moment", "HS20") == approx(1.75, abs=0.01)


def test_a_tire_has_width():
    planks = {
        "deck": {"kind": "plank", "thickness_in": 3, "plank_width_in": 10, "continuous": True},
        "stringers": stringers(11, 8, 16, 2),
    }
    old = run(timber(**planks))
    assert factor(old, "deck_moment", "HS20", "operating") == approx(0.52, abs=0.005) and noted(old, "tire's width")
    assert rated(run(timber("ASR", **planks)), "deck", "deck", "HS20") == approx(1.11, abs=0.01)


@pytest.mark.parametrize("method", [None, "ASR", "LRFR"])
def test_a_broken_stringer_closes_the_bridge_with_an_offer_to_span_it(method):
    result = run(timber(method, stringers__4__midspan_height_in=0))
    assert verdict(result)["status"] == "Close"
    assert any(("spans over it: Post" if method else "can span over it") in each for each in result.caveats)


def test_spanning_over_a_broken_stringer():
    result = run(timber("ASR", stringers__4__midspan_height_in=0, span_over_broken=True))
    # The separate 0.75 leaves out the broken stringer's weight, which hangs on its neighbors.
    assert lowest(result, "HS20") == approx(0.75 - 0.0146 * 15**2 / 8 / 42.35, abs=0.002)
    assert noted(result, "Stringer 5 is broken")


def test_an_overhang_that_a_wheel_reaches():
    assert "rating method" in problems(timber(deck__overhang_in=20))["deck.overhang_in"]
    result = run(timber("ASR", deck__overhang_in=20, roadway_width_ft=22.8))
    assert result.rows("distribution")[0]["moment_lanes"] == approx((1 - (2 - 17 / 12) / 2) / 2)
    far = run(timber("ASR", deck__overhang_in=44, roadway_width_ft=26.8))
    assert member(far, "deck", "deck", "HS20")["name"] == "Left overhang"
    resisting, dead = 1.33 * 1.6 * 21 * 6, 25 * 21 * 45.5**2 / 288_000 + 12.5 * 21 * 45.5 / 12_000
    assert rated(far, "deck", "deck", "HS20") == approx((resisting - dead) / (16 * (45.5 - 18)))


def test_running_planks_spread_a_wheel_over_worn_planks():
    worn = {"span_ft": 12, "roadway_width_ft": 13.5, "fb_psi": 1200, "stringers": stringers(8, 6, 14, 2)}
    worn["deck"] = {
        "kind": "plank",
        "thickness_in": 2,
        "sound_thickness_in": 1.5,
        "plank_width_in": 8,
        "continuous": True,
    }
    assert (
        verdict(run(timber(**worn, other_dead_load_psf=40)))["status"] == "Post"
    )  # an emergency vehicle closes nothing
    bare, planked = run(timber("ASR", **worn)), run(timber("ASR", **worn, deck__running_plank_in=3))
    assert rated(planked, "deck", "deck", "Type 3") == approx(2 * rated(bare, "deck", "deck", "Type 3"), rel=0.01)
    assert any("With wheels off the running planks: " in each for each in planked.caveats)
