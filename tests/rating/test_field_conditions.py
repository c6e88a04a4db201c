"""Damage, odd details and entries that disagree: none may raise a rating, or close a sound bridge unexplained."""

import math

import pytest
from county_bridges import (
    adjacent_boxes,
    channel,
    continuous_tee,
    girder,
    graded_timber,
    lowest,
    rated,
    reinforced_channel,
    slab,
    step,
    stringers,
    tee,
)
from helpers import asked, declared, factors, noted, problems, run
from pytest import approx

METHODS = pytest.mark.parametrize("method", ["ASR", "LFR", "LRFR"])
PLANKS = {"kind": "plank", "thickness_in": 4, "plank_width_in": 12, "continuous": True}


def shares(result):
    return [each[key] for each in result.rows("distribution") for key in ("moment_lanes", "shear_lanes")]


def test_corroded_bars_do_not_bring_wide_stirrups_into_play():
    def beam(loss):
        bars = [{"bar": "#11", "count": 8, "height_in": 4.9, "loss_percent": loss}]
        return run(tee("LRFR", span_ft=30, depth_in=30, fy_psi=40_000, bars=bars, stirrup_spacing_in=24))

    assert rated(beam(15), "interior", "shear", "EV3") < rated(beam(0), "interior", "shear", "EV3")
    assert any("a crack can pass" in each for each in beam(0).caveats)
    assert noted(run(tee("LFR", stirrup_spacing_in=18)), "counted in full")


@METHODS
def test_stirrups_need_not_start_over_the_cap(method):
    def from_(feet):
        return run(tee(method, stirrups=[{"from_ft": 0}, {"from_ft": feet, "bar": "#4", "spacing_in": 8}]))

    whole = run(tee(method))
    assert factors(from_(0.75)) == approx(factors(whole))
    critical = float(whole.made_by.rated[0].at.line.critical)
    assert step(from_(2), "Interior beam: stirrups", "Av", critical) == approx(0.4 * (critical - 2) / (critical - 1))


def test_bars_that_stop_short_of_the_support_are_questioned():
    assert "center of an end support" in problems(tee("LFR", bars__0__from_ft=0.25, bars__1__from_ft=5))["bars"]


def test_the_trough_where_bars_develop_beside_a_bearing_is_found():
    bars = [{"bar": "#10", "count": 2, "height_in": 3.5}]
    bars.append({**bars[0], "height_in": 6, "from_ft": 2.5, "ends": "bent up"})
    job = reinforced_channel("LRFR", span_ft=25, bars=bars, bar_embedment_in=3, condition="good")
    marks = [{"from_ft": n / 20, "to_ft": n / 20} for n in range(1, 40)]
    assert factors(run(job)) == approx(factors(run(job, section_loss=marks)), rel=0.008)


@pytest.mark.parametrize(("method", "width"), [("LFR", 1.2 * 6), ("LRFR", 2 * (3 + 5 * 3.5 / 16))])
def test_a_tapered_web_does_not_count_at_its_mean_width(method, width):
    webs = {"web_depth_in": 16, "web_top_width_in": 8, "web_bottom_width_in": 3}
    result = run(reinforced_channel(method, **webs, bars=[{"bar": "#10", "count": 4, "height_in": 3.5}]))
    assert step(result, "Section", "bv") == approx(width)
    assert step(run(channel("LRFR")), "Concrete", "bv") == approx(2 * (4 + 2 * 2 / 14))


@pytest.mark.parametrize(
    "job",
    [
        reinforced_channel("LFR", roadway_width_ft=20),
        channel("LRFR", skew_deg=40),
        adjacent_boxes("LRFR", skew_deg=45),
        adjacent_boxes("LFR", skew_correction=1.3),
    ],
)
def test_failed_keys_lower_no_share(job):
    pairs = zip(shares(run(job)), shares(run(job, shear_keys="failed")), strict=True)
    assert all(failed >= sound - 1e-9 for sound, failed in pairs)


def test_tied_boxes_outside_their_range_take_no_lever_rule():
    narrow = adjacent_boxes("LRFR", beam_count=4, roadway_width_ft=14)
    assert shares(run(narrow, shear_keys="post-tensioned"))[0] == approx(shares(run(narrow))[0])


def test_the_formulas_beyond_their_range_are_offered_and_stated():
    job = adjacent_boxes("LRFR", skew_deg=46, longitudinal_check=False)
    assert asked(run(job))["beyond_range", True] == ("No posting", None)
    assert any("outside the range" in each and "Otherwise" in each for each in run(job, beyond_range=True).caveats)


def test_allowable_stress_counts_a_haunch_and_the_bars_in_compression():
    result = run(continuous_tee("ASR"))
    assert step(result, "Interior beam: shear strength", "d", 36) == approx(35.25 + 14 * 0.6)
    tension, compression = 10 * 9 * 1.56, 19 * 8 * 1.56
    both, first = tension + compression, tension * 51 + compression * 18.75
    axis = (math.sqrt(both**2 + 30 * first) - both) / 15
    assert step(result, "Interior beam: moment strength, hogging", "ccr", 40) == approx(axis)
    level = run(continuous_tee("ASR", haunch_in=None, haunch_length_ft=None))
    assert step(level, "Interior beam: rating", "Ma", 40, which=1) == approx(18 * 9 * 1.56 * 0.86 * 37 / 12, rel=0.02)


def test_a_wheel_is_spread_as_soon_as_that_lowers_its_moment():
    short = {"span_ft": 14, "thickness_in": 12, "depth_to_steel_in": 10, "bar": "#7"}
    shallow, deep = (lowest(run(slab("LFR", **short, fill_ft=feet)), "HS20") for feet in (3.2, 3.3))
    assert deep < shallow < 1.02 * deep


def test_cut_strands_are_the_bonded_ones_whatever_the_order_of_the_rows():
    rows = [{"height_in": 2.4, "count": 6, "debonded_ft": 8}, {"height_in": 2.4, "count": 14}]
    cut = adjacent_boxes("LRFR", strands=rows, section_loss=[{"from_ft": 0, "to_ft": 5, "strands_lost": 6}])
    assert factors(run(cut)) == approx(factors(run(cut, strands=rows[::-1])))
    assert lowest(run(cut), "EV3") < 0.9 * lowest(run(cut, section_loss=None), "EV3")


def test_a_strands_size_does_not_contradict_its_assumed_grade():
    unknown = girder("LFR", fpu_ksi=None, year_built=1975, strand_diameter_in=None, strand_area_in2=0.153)
    assert factors(run(unknown)) == factors(run(unknown, fpu_ksi=250, strand_diameter_in=0.5))


@pytest.mark.parametrize("loss", [{"stirrup_loss_percent": 50}, {"end_top_loss_in": 1}])
def test_any_loss_asks_for_the_condition(loss):
    assert [each.value for each in declared(run(tee("LRFR", **loss)))["condition"].worse] == ["fair", "poor"]


@pytest.mark.parametrize(
    "job",
    [
        tee(
            "LRFR", overall_width_ft=27, roadway_width_ft=17, left={"curb_width_ft": 1.5}, right={"curb_width_ft": 1.5}
        ),
        graded_timber("ASR", roadway_width_ft=17),
    ],
)
def test_a_roadway_narrower_than_its_curbs_is_questioned(job):
    assert "the curbs are" in declared(run(job))["roadway_width_ft"].ask


def test_an_entered_share_reaches_both_beams_of_two():
    result = run(tee("LFR", beam_count=2, roadway_width_ft=12, overall_width_ft=14, distribution_wheels=2.4))
    assert shares(result) == approx([1.2, 1.2])


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (tee("LFR", section_loss=[{"from_ft": 5, "to_ft": 9, "bottom_loss_in": 3}]), "only in hogging"),
        (tee("ASR", shear_method="detailed"), "shear method is not used"),
        (channel("LFR", skew_deg=30), "no change for skew"),
        (channel("LFR", deck_thickness_in=0), "no sound deck"),
        (graded_timber("LRFR", factors=[{"name": "Load factor, Service III", "value": 1}]), "does not use them"),
    ],
)
def test_an_entry_that_changes_nothing_is_named(job, words):
    assert noted(run(job), words)


def test_decks_that_bend_flatwise():
    glulam = {"species": "glulam 24F-V4, Douglas Fir", "grade": None, "deck": {"kind": "glulam", "thickness_in": 5.125}}
    assert step(run(graded_timber("ASR", **glulam)), "Deck", "Fb'") == approx(1450 * 1.1 * 0.8, rel=0.001)
    assert step(run(graded_timber("ASR", deck=PLANKS | {"thickness_in": 5.5})), "Deck", "Fb'") == approx(1350 * 0.74)


@pytest.mark.parametrize(("height", "modulus"), [(None, 6 * 10**2 / 6), (14, 60 * 14 / 6), (9, 6 * 9**2 / 6)])
def test_decay_at_a_stringers_end_is_from_its_height_unless_that_is_given(height, modulus):
    result = run(
        graded_timber("ASR", stringers__4__end_area_in2=60, stringers__4__end_height_in=height, end_length_ft=3.75)
    )
    assert step(result, "Stringer 5: section", "S", 3) == approx(modulus)


def test_an_overhangs_dead_load_is_by_statics():
    job = graded_timber("ASR", deck=PLANKS | {"overhang_in": 21}, roadway_width_ft=23, other_dead_load_psf=150)
    deck, stringer, guard = (4 * 50 / 12 + 150) * 4**2 / (2 * 2), 6 * 14 * 50 / 144, 12.5 * 4 / 2
    assert run(job).rows("distribution")[0]["dead_moment_kip_ft"] == approx((deck + stringer + guard) * 15**2 / 8000)


def test_only_the_wheel_on_a_bearing_is_undistributed():
    result = run(graded_timber("ASR", span_ft=19, deck=PLANKS, stringers=stringers(11, 6, 16, 2), bearing_length_in=4))
    dead = (4 * 50 / 12 * 2 + 6 * 16 * 50 / 144) * 19 / 2000
    live = 15.5 + 15.5 * 15 / 19 * 2 / 3.75
    assert rated(result, "interior", "bearing", "EV3") == approx((1.33 * 0.67 * 0.625 * 24 - dead) / live)


def test_a_curb_beyond_a_timber_deck_is_refused():
    assert "do not fit" in problems(graded_timber("ASR", left={"curb_width_ft": 30}))["left.curb_width_ft"]
