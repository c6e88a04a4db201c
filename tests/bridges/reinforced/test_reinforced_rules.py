"""Slabs, T-beams and reinforced channels: rules that once posted sound bridges, and what is asked of each."""

import math

import numpy as np
import pytest
from county_bridges import continuous_tee, rated, reinforced_channel, slab, step, tee
from helpers import asked, changed, declared, factor, factors, noted, problems, run, verdict
from pytest import approx

from girder_xl.bridges import method_for
from girder_xl.calc.inputs.model import dotted_keys

METHODS = pytest.mark.parametrize("method", ["ASR", "LFR", "LRFR"])
PERMIT = {"name": "Load", "axles_kip": [14, 24, 24, 24, 24], "spacings_ft": [15, 4.5, 30, 4.5], "permit": True}
NO_STIRRUPS = {"stirrup_bar": None, "stirrup_spacing_in": None}

# Ohio's standard drawing SB-1-24, for 35 ft, under the future wearing surface that it was designed for.
STANDARD_SLAB = slab("LRFR", year_built=2024, span_ft=35, roadway_width_ft=32, overall_width_ft=32, fc_psi=4500)
STANDARD_SLAB |= {"thickness_in": 23.25, "depth_to_steel_in": 21.186, "fy_psi": 60_000, "barrier": {"weight_plf": 80}}
STANDARD_SLAB |= {"concrete_surfacing_in": 1, "other_dead_load_psf": 60}

CUT_OFF_TEE = tee("LRFR", year_built=None, span_ft=40, beam_count=4, beam_spacing_ft=7, overall_width_ft=27, adtt=200)
CUT_OFF_TEE |= {"cap_width_ft": 1.5, "depth_in": 36, "web_width_in": 17, "slab": {"thickness_in": 7}, "asphalt_in": 2}
CUT_OFF_TEE |= {"stirrup_spacing_in": 10, "middle_stirrups": True, "fy_psi": 40_000, "barrier": {"weight_plf": 300}}
CUT_OFF_TEE["bars"] = [
    {"bar": "#11", "count": count, "height_in": height, "from_ft": start}
    for count, height, start in ((4, 3, 0), (2, 6.5, 4), (2, 6.5, 8))
]


@METHODS
def test_stirrups_count_at_any_spacing(method):
    results = [run(tee(method, stirrup_spacing_in=inches, middle_stirrups=True)) for inches in (24, 25, 26, 27, 28, 29)]
    found = np.array([rated(each, "interior", "shear", "EV3") for each in results])
    assert np.all(found[1:] < found[:-1]) and np.all(found[1:] > 0.96 * found[:-1])
    assert any("a crack can pass" in each for each in results[-1].caveats)


def test_wide_stirrups_carry_what_the_equation_gives():
    result = run(tee("LFR", stirrup_spacing_in=36))
    assert step(result, "Interior beam: shear strength", "Vs", 9) == approx(0.4 * 33 * 28.25 / 36)


@pytest.mark.parametrize("method", [None, "ASR", "LFR", "LRFR"])
def test_spacing_past_the_limit_is_a_caveat(method):
    past, within = (run(tee(method, stirrup_spacing_in=inches)).caveats for inches in (23, 12))
    assert any("code's limit" in each for each in past) and not any("Some stirrups" in each for each in within)


def test_confinement_shortens_a_development_length():
    result = run(CUT_OFF_TEE)
    cb, ktr = (17 - 2 * 1.5) / 4 / 2, 40 * 0.4 / (10 * 4)
    length = 2.4 * 1.41 * 40 / math.sqrt(3) * 1.41 / (cb + ktr)
    assert step(result, "Interior beam: bottom steel", "As", 8) == approx(6.24 + 3.12 * 48 / length)
    # Separate working gives 0.740. The bars' side cover is no input, and a quarter inch of spacing is worth 1%.
    assert rated(result, "interior", "shear", "HL-93", "inventory") == approx(0.740, rel=0.01)


@pytest.mark.parametrize(("height", "spacing", "confinement"), [(1.5, 12, 1 / 1.5), (3, 4, 0.5), (3, 12, 0.4)])
def test_a_slabs_bars_are_confined_by_their_cover_or_their_spacing(height, spacing, confinement):
    more = [{"bar": "#8", "spacing_in": spacing, "height_in": height, "from_ft": 2.2}]
    result = run(slab("LRFR", thickness_in=19, bottom_bars=more))
    length = confinement * 2.4 * 33 / math.sqrt(3)
    assert step(result, "Interior strip: bottom steel", "As", 3.3) == approx(2 + 0.79 * 12 / spacing * 13.2 / length)


def test_a_short_slab_takes_axles_alone():
    job = slab("LRFR", span_ft=12, roadway_width_ft=22, overall_width_ft=24, thickness_in=10, depth_to_steel_in=8)
    job |= {"bar": "#7", "fc_psi": 2500, "asphalt_in": 3, "barrier": {"weight_plf": 250}}
    x, strength = 5.1, 0.9 * 1.2 * 33 * (8 - 1.2 * 33 / (0.85 * 2.5 * 12) / 2) / 12
    dead = (1.25 * (0.125 + 0.5 / 24) + 1.5 * 0.036) * x * (12 - x) / 2
    live = 1.33 * 50 * x * (10 - x) / 12 / ((10 + 5 * math.sqrt(12 * 24)) / 12)
    assert rated(run(job), "interior", "moment", "HL-93", "inventory") == approx((strength - dead) / (1.75 * live))
    short, longer = (run(job, span_ft=span) for span in (15, 15.001))
    lane = step(longer, "Live load", "LLM", 7.5, "HL-93") - step(short, "Live load", "LLM", 7.5, "HL-93")
    assert lane == approx(0.64 * 15**2 / 8, rel=0.01)
    assert noted(short, "LRFD 3.6.1.3.3") and not noted(longer, "LRFD 3.6.1.3.3")


def test_a_posting_on_the_edge_strips_assumed_bars_is_provisional():
    result = run(STANDARD_SLAB)
    assert (verdict(result)["status"], verdict(result)["provisional"]) == ("Post", True)
    assert asked(result)["edge_steel_ratio", 1.5] == ("No posting", None)


def test_edge_steel_rates_alike_as_a_ratio_and_as_a_row():
    drawn = 10 * 1.27 / 4  # ten #10 in 4 ft
    more = [{"bar": "#9", "spacing_in": 12 / (drawn - 2), "height_in": 23.25 - 21.186, "member": "exterior"}]
    by_ratio, by_row = run(STANDARD_SLAB, edge_steel_ratio=drawn / 2), run(STANDARD_SLAB, bottom_bars=more)
    assert factors(by_ratio) == approx(factors(by_row))
    assert step(by_ratio, "Edge strip: bottom steel", "As") == approx(drawn)
    assert step(by_ratio, "Interior strip: bottom steel", "As") == approx(2)
    assert "edge_steel_ratio" not in declared(by_row)


@pytest.mark.parametrize("method", [None, "LRFR"])
@pytest.mark.parametrize(
    ("year", "stated", "is_override"),
    [
        (2024, {"steel_grade": "grade 60"}, False),
        (1975, {"fy_psi": 60_000}, False),
        (1935, {"steel_grade": "intermediate"}, False),
        (1935, {"steel_grade": "grade 60"}, True),
        (1975, {"steel_grade": "intermediate", "fy_psi": 60_000}, True),
    ],
)
def test_a_grade_that_suits_the_year_is_no_override(method, year, stated, is_override):
    result = run(slab(method, year_built=year, fy_psi=None) | stated)
    assert noted(result, "overrides") == any("Otherwise" in each for each in result.caveats) == is_override


def test_structural_grade_bars_have_their_own_allowable_stresses():
    def allowed(fy):
        result = run(slab("ASR", fy_psi=fy, bar_spacing_in=10))
        return np.array([step(result, "Interior strip: rating", "Ma", which=level) for level in (0, 1)])

    assert allowed(36_000) / allowed(33_000) == approx([20 / 18, 27 / 25])


@METHODS
@pytest.mark.parametrize(
    "beyond",
    [
        {"stirrups": [{"from_ft": x, "bar": "#4", "spacing_in": s} for x, s in ((0, 6), (9, 14))]},
        {"middle_stirrup_spacing_in": 16},
    ],
)
def test_a_section_on_a_boundary_does_not_mix_its_two_sides(method, beyond):
    def with_loss_to(feet):
        loss = [{"from_ft": 0, "to_ft": feet, "stirrup_loss_percent": 50}]
        return factors(run(tee(method, **beyond, section_loss=loss)))

    assert with_loss_to(9) == approx(with_loss_to(8.99), rel=0.003)


def test_losses_that_only_meet_are_not_added():
    def meeting_at(start):
        rows = [{"from_ft": 5, "to_ft": 11, "top_loss_in": 2}, {"from_ft": start, "to_ft": 15, "bar_loss_percent": 20}]
        return factors(run(slab("LFR", section_loss=rows)))

    assert meeting_at(11) == approx(meeting_at(11.01), rel=0.002)


@pytest.mark.parametrize(
    "job",
    [
        slab("LRFR", bar_embedment_in=0, cap_width_ft=0.3),
        tee("LRFR", **NO_STIRRUPS),
        reinforced_channel("LRFR", stirrups=None, bars__0__count=6),
    ],
)
def test_no_shear_distress_waives_shear_but_never_for_permits(job):
    job = changed(job, vehicles=["HL-93", "SU7", PERMIT])
    usual, seen, waived = (run(job, shear_distress=each) for each in (None, True, False))
    assert verdict(usual)["check"] == "shear" != verdict(waived)["check"]
    assert factors(seen) == factors(usual) and "shear_distress" not in declared(seen)
    kept = {key: value for key, value in factors(usual).items() if key[0] != "shear" or key[2] == "permit"}
    assert factors(waived) == kept and ("shear", "Load", "permit") in kept


@METHODS
def test_half_the_bars_stopping_is_the_same_as_rows_that_say_so(method):
    rows = [{"bar": "#11", "count": 2, "height_in": y, "from_ft": x} for y in (3, 6.5) for x in (0, 4)]
    assert factors(run(tee(method, half_bars_stop_ft=4))) == approx(factors(run(tee(method, bars=rows))))
    assert "half_bars_stop_ft" not in declared(run(tee(method, bars=rows)))


def test_half_the_bars_stop_short_of_the_piers_too():
    result = run(continuous_tee("LFR", half_bars_stop_ft=4))
    assert [step(result, "Interior beam: bottom steel", "As", x) for x in (4, 20, 36, 44)] == approx(
        [6.24, 12.48, 6.24, 6.24]
    )


@pytest.mark.parametrize("method", [None, "ASR", "LFR", "LRFR"])
def test_stirrups_by_their_area_per_foot(method):
    by_area = run(tee(method, **NO_STIRRUPS, stirrup_area_in2_per_ft=0.6))
    assert factors(by_area) == approx(factors(run(tee(method))))
    assert factors(run(tee(method, **NO_STIRRUPS, stirrup_area_in2_per_ft=0))) == factors(
        run(tee(method, **NO_STIRRUPS))
    )


@pytest.mark.parametrize("job", [tee(**NO_STIRRUPS), tee("LFR", **NO_STIRRUPS)])
def test_a_posting_for_want_of_stirrups_is_provisional(job):
    result = run(job)
    assert verdict(result)["status"] == "Post" and asked(result)["stirrup_area_in2_per_ft", 0.4][0] != "Post"


def test_only_old_beams_may_have_no_stirrups_in_the_middle():
    old, close, newer = (
        declared(run(tee("LFR", year_built=year, stirrup_spacing_in=inches)))
        for year, inches in ((1930, 8), (1960, 8), (1960, 14))
    )
    assert [each.value for each in old["middle_stirrups"].worse] == [False]
    assert [each["middle_stirrup_spacing_in"].worse[0].value for each in (close, newer)] == [16, 25]


def test_a_modern_slab_is_firm_with_no_caveat_but_what_is_not_rated():
    result = run(STANDARD_SLAB, other_dead_load_psf=None, condition="good")
    assert not any(question.worse for question in declared(result).values())
    assert not verdict(result)["provisional"] and [each[:10] for each in result.caveats] == ["Not rated:"]
    assert noted(result, "bottom bars that all run the whole length")


def test_straight_bars_end_near_the_back_of_the_cap():
    job = tee("LRFR", plain_bars=True)
    straight = run(job, bars_anchored=False)
    assert factors(straight) == factors(run(job, bar_embedment_in=9))
    assert declared(straight)["bar_embedment_in"].assumed.value == 9
    assert rated(straight, "interior", "shear", "EV3") < rated(run(job), "interior", "shear", "EV3")


@pytest.mark.parametrize(
    ("job", "key"),
    [
        (tee("LFR", half_bars_stop_ft=18), "half_bars_stop_ft"),
        (tee(stirrup_area_in2_per_ft=0.3), "stirrup_area_in2_per_ft"),
        (reinforced_channel("LFR", stirrup_area_in2_per_ft=0.3), "stirrup_area_in2_per_ft"),
        (tee("LFR", middle_stirrups=False, middle_stirrup_spacing_in=12), "middle_stirrup_spacing_in"),
        (tee("LFR", **NO_STIRRUPS, middle_stirrup_spacing_in=12), "middle_stirrup_spacing_in"),
    ],
)
def test_answers_that_contradict_other_entries_are_refused(job, key):
    assert key in problems(job)


@pytest.mark.parametrize("make", [slab, tee, reinforced_channel])
@pytest.mark.parametrize("method", [None, "ASR", "LFR", "LRFR"])
def test_a_factor_of_0_names_the_inputs_that_would_change_it(make, method):
    job = make(method, other_dead_load_psf=1000, span_ft=40, vehicles=["H20", PERMIT])
    job |= {"rate_deck": True} if make is tee and method else {}
    result, named = run(job), method_for(job["type"]).strength_inputs
    assert set(result.checks) <= set(named)
    assert {key for keys in named.values() for key in keys} <= set(dotted_keys(type(result.job)))
    assert factor(result, "beam_moment" if make is tee and not method else "moment", "Load", _permit(method)) == 0
    assert any("rates 0" in each and ("'Bar spacing'" in each or "'Main bars'" in each) for each in result.caveats)


def _permit(method):
    return "permit" if method == "LRFR" else "operating"
