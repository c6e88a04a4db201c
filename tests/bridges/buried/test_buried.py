"""What culverts and pipes share: overload by the earth, their questions, and how any ordinary one must behave."""

import random
from itertools import pairwise

import pytest
from county_bridges import rated
from culverts import box, ordinary_box, ordinary_pipe, pipe
from helpers import asked, changed, declared, factors, noted, run, slab, verdict

from girder_xl.excel.sheets.results.all_sheets import result_pages

METHODS = ("LFR", "LRFR")
PERMIT = {"name": "Load", "axles_kip": [60, 60, 60, 60], "spacings_ft": [4.5, 4.5, 4.5], "permit": True}
CORNER_BARS = {"place": "corners", "bar": "#5", "spacing_in": 6}
# Colorado's standard M-601-1: 10 ft by 8 ft, for 10 to 15 ft of fill.
STANDARD = box("LRFR", year_built=2019, fill_ft=10, greatest_fill_ft=15, clear_height_ft=8, wall_in=10, fc_psi=4500)
STANDARD["steel"] = {"top_inside_in2": 0.88, "bottom_inside_in2": 0.88, "wall_inside_in2": 0.4, "outside_in2": 0.4}
STANDARD["steel"] |= {"wall_outside_in2": 0.62, "center_in": 2.375, "outside_center_in": 2.31, "wall_center_in": 2.31}
STANDARD["short_bars"] = [
    CORNER_BARS | {"member": "top slab", "end_ft": 3.58},
    CORNER_BARS | {"member": "bottom slab", "end_ft": 1.92},
]


def status(result):
    return verdict(result)["status"]


def withheld(result):
    assert status(result) == "Not rated" and verdict(result)["provisional"]
    (words,) = result.form.withheld
    return words


def test_a_standard_box_under_deep_fill_is_open_once_live_load_is_neglected():
    result = run(STANDARD, condition="good", neglect_live_load=True)
    assert status(result) == "No posting" and not verdict(result)["provisional"]
    assert noted(result, "alone use 97% of the strength") and noted(result, "Otherwise: Not rated")


def test_earth_that_leaves_too_little_for_a_slight_live_load_closes_nothing():
    result = run(STANDARD)
    assert "97% of the strength (moment: Bottom slab, inside" in withheld(result)
    assert asked(result)["neglect_live_load", True] == ("No posting", None)


def test_what_carries_its_earth_is_posted_if_a_sign_is_enough():
    result = run(STANDARD, fill_ft=11.4, greatest_fill_ft=None, clear_span_ft=11.4)
    assert status(result) == "Post" and noted(result, "which leaves little for trucks")


@pytest.mark.parametrize("method", METHODS)
def test_earth_that_overloads_what_has_half_rusted_away_closes_it(method):
    assert 1.95 * 0.12 * 14 * 2 > 0.5 * 0.67 * 18.2
    for loss in ({"loss_percent": 50}, {"loss_percent": 95}, {"sound_thickness_in": 0.02}):
        assert status(run(pipe(method, fill_ft=14, **loss))) == "Close"
    rusted = [{"member": "top slab", "inside_bar_loss_percent": 70}]
    assert status(run(box(method, fill_ft=14, section_loss=rusted))) == "Close"


def test_water_is_asked_about_and_tried_in_a_tall_cell():
    assert not declared(run(box("LFR")))["water_ft"].worse
    tall = box("LFR", clear_height_ft=10, steel__top_inside_in2=0.5, steel__bottom_inside_in2=0.5, vehicles=["SU7"])
    assert [each.value for each in declared(run(tall))["water_ft"].worse] == [5]
    assert min(posted_factors(tall, water_ft=5)) < min(posted_factors(tall))
    assert "water_ft" not in declared(run(tall, water_ft=0))


@pytest.mark.parametrize("method", METHODS)
def test_earth_alone_gives_no_verdict_but_its_cause(method):
    words = withheld(run(pipe(method, fill_ft=30)))
    modifier = 1.05 if method == "LRFR" else 1
    assert f"{modifier * 1.95 * 0.12 * 30 * 2 / (0.67 * 18.2):.0%} of the strength (thrust: Pipe, seam)" in words
    assert "inspect for a flattened crown" in words and "other checks" not in words and "keep trucks off" not in words
    assert "keep trucks off" in withheld(run(pipe(method, fill_ft=20, loss_percent=40)))


def test_a_wall_that_earth_overloads_does_not_hide_a_slab_that_trucks_do():
    job = box("LFR", fill_ft=1, clear_height_ft=12, wall_in=7, steel__outside_in2=0, steel__top_inside_in2=0.3)
    posted = verdict(run(job, steel__wall_inside_in2=1.2))
    assert (posted["status"], posted["member"]) == ("Post", "Top slab, inside face")
    words = withheld(run(job, steel__wall_inside_in2=0.2))
    assert "Left wall" in words and f"by themselves give: Post at {posted['safe_load_ton']} tons" in words
    assert words.endswith("Post that meanwhile.")
    lighter, spans = slab(span_ft=24), [changed(job, steel__wall_inside_in2=0.2, vehicles=None)]
    assert verdict(run(lighter))["safe_load_ton"] > posted["safe_load_ton"]
    bridge = run({"vehicles": ["HS20"], "spans": [*spans, changed(lighter, vehicles=None)]})
    assert (verdict(bridge)["safe_load_ton"], verdict(bridge)["provisional"]) == (posted["safe_load_ton"], True)
    assert result_pages(bridge)
    assert status(run(job, steel__wall_inside_in2=0.2, steel__top_inside_in2=0.08)) == "Close"


def tall_box(bottom_in2, **changes):
    """Earth and water use about nine tenths of its floor's strength."""
    job = box("LRFR", clear_span_ft=8, clear_height_ft=8, fill_ft=8, water_ft=8, wall_in=8, adtt=5000, vehicles=["SU7"])
    job = changed(job, top_slab_in=9, bottom_slab_in=9, steel__top_inside_in2=0.48)
    return changed(job, steel__bottom_inside_in2=bottom_in2, **changes)


def test_a_worse_condition_never_eases_the_sign_that_is_advised():
    good = verdict(run(tall_box(0.44, condition="good")))
    assert (good["status"], good["safe_load_ton"]) == ("Post", 13)
    words = withheld(run(tall_box(0.44, condition="fair")))
    assert words.endswith("Even in good condition it would be given: Post at 13 tons. Post that meanwhile.")
    spans = [tall_box(0.44, condition="fair", vehicles=None), slab(span_ft=24, vehicles=None)]
    assert verdict(run({"vehicles": ["SU7"], "spans": spans}))["safe_load_ton"] == 13


def test_an_answer_that_leaves_earth_overloading_it_could_hide_a_failure():
    (doubt,) = (each for each in run(tall_box(0.44)).doubts.each if each.label == "Condition")
    assert doubt.answers.endswith("as assumed: Post at 13 tons. With fair condition: Not rated.")
    assert doubt.effect == "Could hide a failure"


def test_what_is_to_be_kept_clear_of_trucks_is_offered_no_sign():
    job = box("LFR", fill_ft=1, clear_height_ft=12, wall_in=7, steel__outside_in2=0, steel__top_inside_in2=0.3)
    words = withheld(run(job, steel__wall_inside_in2=0.2, section_loss=[{"member": "wall", "inside_spall_in": 0.5}]))
    assert words.endswith("keep trucks off it.") and "Post" not in words


@pytest.mark.parametrize("method", METHODS)
def test_what_trucks_really_overload_is_still_closed(method):
    ruined = box(method, fill_ft=1, section_loss=[{"member": "top slab", "inside_bar_loss_percent": 100}])
    rusted = (pipe(method, fill_ft=fill, loss_percent=loss) for fill, loss in ((3, 90), (6, 78), (20, 100)))
    assert status(run(ruined)) == "Close"
    for result in map(run, rusted):
        assert status(result) == "Close" and noted(result, "check the inputs that would change that")


def test_a_rusted_pipe_under_deep_fill_is_rated_for_its_trucks():
    result = run(pipe("LRFR", fill_ft=9, loss_percent=62, condition="good", rise_in=48))
    assert status(result) == "Post" and asked(result)["neglect_live_load", True] == ("No posting", None)


def test_a_permit_that_passes_only_because_live_load_is_neglected_says_so():
    heavy = run(pipe("LFR", fill_ft=10.5, span_in=96, thickness_in=0.064, vehicles=[PERMIT], neglect_live_load=True))
    assert rated(heavy, "pipe", "thrust", "Load") == 99.99
    assert noted(heavy, "Load fails at")


def posted_factors(job, **changes):
    found = factors(run(job, **changes), "controlling")
    return [each for (_, level), each in sorted(found.items()) if level != "inventory"]


def is_no_lower(first, second, allowance=0.002):
    return all(b >= (1 - allowance) * a for a, b in zip(first, second, strict=True))


def seeded(count):
    """The first is quick, and the rest are slow."""
    return pytest.mark.parametrize("seed", [pytest.param(n, marks=[pytest.mark.slow] * bool(n)) for n in range(count)])


@seeded(4)
@pytest.mark.parametrize("method", METHODS)
def test_more_steel_or_concrete_never_lowers_a_box(method, seed):
    job = ordinary_box(method, random.Random(seed))
    before = posted_factors(job)
    for key in ("top_inside_in2", "wall_inside_in2", "outside_in2"):
        assert is_no_lower(before, posted_factors(job, **{f"steel__{key}": 1.2 * job["steel"][key]})), key
    assert is_no_lower(before, posted_factors(job, fc_psi=job["fc_psi"] + 500))
    outside = [posted_factors(job, steel__outside_in2=each) for each in (0.05, 0.11, 0.2, 0.4, 0.8)]
    assert all(is_no_lower(*pair) for pair in pairwise(outside))
    # The first outside bars make the slab continuous, which draws shear to the interior walls. Only that may lower it.
    bare, light = (run(job, steel__outside_in2=each).rows("controlling") for each in (0, 0.05))
    lowered = [now["check"] for was, now in zip(bare, light, strict=True) if now["factor"] < 0.995 * was["factor"]]
    assert set(lowered) <= {"shear"}
    # One member that is stiffened alone draws moment from the others, so all are thickened together.
    thicker = {key: 1.1 * job[key] for key in ("top_slab_in", "bottom_slab_in", "wall_in")}
    assert is_no_lower(before, posted_factors(job, **thicker))


@seeded(8)
@pytest.mark.parametrize("method", METHODS)
def test_a_thicker_wall_never_lowers_a_pipe(method, seed):
    job = ordinary_pipe(method, random.Random(seed))
    assert is_no_lower(posted_factors(job), posted_factors(job, thickness_in=job["thickness_in"] + 0.02), 0)


@seeded(3)
@pytest.mark.parametrize("make", [ordinary_box, ordinary_pipe])
@pytest.mark.parametrize("method", METHODS)
def test_a_round_number_rates_like_its_neighbors(method, make, seed):
    job = make(method, random.Random(seed)) | {"fill_ft": 4 + seed}
    at = posted_factors(job)
    for key in ("fill_ft", "span_in" if make is ordinary_pipe else "clear_span_ft"):
        for step in (-0.002, 0.002):
            assert posted_factors(job, **{key: job[key] + step}) == pytest.approx(at, rel=0.02), key


@seeded(4)
@pytest.mark.parametrize("make", [ordinary_box, ordinary_pipe])
@pytest.mark.parametrize("method", METHODS)
def test_each_answer_moves_the_rating_as_it_says(method, make, seed):
    job = make(method, random.Random(seed))
    before = posted_factors(job)
    for key, question in declared(run(job)).items():
        settled = changed(job, **{key: question.assumed.value})
        assert posted_factors(settled) == pytest.approx(before) and key not in declared(run(settled))
        for answer in (*question.better, *question.worse):
            after = posted_factors(job, **{key: answer.value})
            assert answer in question.worse or is_no_lower(before, after), key
            assert answer in question.better or is_no_lower(after, before), key
