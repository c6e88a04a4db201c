"""The slips that make a steel rating too low, and bearings that differ from one support to the next."""

import numpy as np
import pytest
from checker import assert_checkable
from county_bridges import member, rated, step
from helpers import changed, factors, noted, run, verdict
from pytest import approx
from steel_bridges import METHODS, composite, continuous, floor, planks

from girder_xl.catalog import shapes

INTERIOR = "Interior beam: "
every_method = pytest.mark.parametrize("method", METHODS)


def across(count, spacing, overhang, curb):
    roadway = (count - 1) * spacing + 2 * (overhang - curb)
    widths = {"roadway_width_ft": roadway, "overhang_ft": overhang, "curb_width_ft": curb}
    return {"beam_count": count, "beam_spacing_ft": spacing, "vehicles": ["Type 3"], **widths}


def plate_girder(method="LFR", **changes):
    section = {"depth_in": 56, "web_thickness_in": 0.375, "top_width_in": 14, "top_thickness_in": 0.75}
    section |= {"bottom_width_in": 16, "bottom_thickness_in": 1.25}
    job = composite(method, **across(4, 9, 3, 1.5), span_ft=100, section=section, fy_psi=50_000, bearing_length_in=None)
    job |= {"stiffeners": [{"from_ft": 0, "spacing_in": 30}, {"from_ft": 2.5, "spacing_in": 108}]}
    job |= {"bearing_stiffeners": True, "barrier": {"weight_plf": 400}}
    return changed(job, deck__thickness_in=8, deck__fc_psi=4000, **changes)


def test_a_section_on_the_first_stiffener_is_in_one_panel():
    for span in (99.99, 100, 100.01):
        assert rated(run(plate_girder(span_ft=span)), "interior", "shear", "Type 3") == approx(3.99, abs=0.01)


def test_without_bearing_stiffeners_only_the_first_panel_is_unstiffened():
    result = run(plate_girder(bearing_stiffeners=False))
    assert [step(result, INTERIOR + "shear strength", "k", x) for x in (2.5, 5)] == approx([5, 5 + 5 / 2**2])


def thinned(method, start, stop, **changes):
    job = planks(method, span_ft=24, deck__thickness_in=3, barrier={"weight_plf": 40}, vehicles=["Type 3"], **changes)
    loss = {"from_ft": start, "to_ft": stop, "top_loss_in": 0.25, "bottom_loss_in": 0.25}
    return run(job, section_loss=[loss] if stop else None)


def test_loss_on_the_last_foot_barely_lowers_lateral_buckling():
    assert buckling_moment(0, 1) / buckling_moment(0, 0) == approx(0.985, abs=0.001)
    assert rated(thinned("LFR", 0, 1), "interior", "moment", "Type 3") == approx(1.482, abs=0.005)  # 1.505 if sound
    assert_checkable(thinned("LRFR", 0, 1, cover_plates=[{"width_in": 6, "thickness_in": 0.5, "from_ft": 5}]))


def buckling_moment(start, stop, feet=24, moment=lambda x: x * (24 - x), left=0.32):
    """Of that W18x50, by the Ritz method, with its flanges thinned over a stretch. By default, under a uniform load."""
    x, waves = (np.arange(960) + 0.5) * feet / 80, np.arange(1, 41)[:, None] * np.pi / (12 * feet)
    tf = np.where((x > 12 * start) & (x < 12 * stop), left, 0.57)
    EIy, GJ = 29_000 * tf * 7.5**3 / 6, 11_200 * (2 * 7.5 * tf**3 + 16.86 * 0.355**3) / 3
    twist, rate = np.sin(waves * x), waves * np.cos(waves * x)
    bend = waves**2 * twist
    stiffness = (bend * EIy * (16.86 + tf) ** 2 / 4) @ bend.T + (rate * GJ) @ rate.T
    load = (twist * moment(x / 12) ** 2 / EIy) @ twist.T
    return np.linalg.eigvals(np.linalg.solve(stiffness, load)).real.max() ** -0.5


@pytest.mark.parametrize(("start", "stop"), [(0, 1), (0, 6), (3, 8), (0, 12), (11, 13), (7, 17), (0, 24)])
@pytest.mark.parametrize(("method", "symbol"), [("LFR", "Mu"), ("LRFR", "Mr")])
def test_loss_lowers_lateral_buckling_as_an_eigenvalue_analysis_does(method, symbol, start, stop):
    sound, worn = (
        step(thinned(method, *ends), INTERIOR + "moment strength", symbol, 12, "Type 3")
        for ends in ((0, 0), (start, stop))
    )
    assert 0.95 < worn / sound / (buckling_moment(start, stop) / buckling_moment(0, 0)) < 1.03


@pytest.mark.parametrize(("start", "stop"), [(21, 27), (18, 24), (19, 20), (3, 12)])
@pytest.mark.parametrize("method", ["ASR", "LRFR"])
def test_heavy_loss_beside_a_pier_lowers_it_as_that_analysis_does(method, start, stop):
    job = planks(method, span_ft=None, spans_ft=[60, 60], braces_ft=[30, 90], fy_psi=50_000, vehicles=["Type 3"])
    loss = {"from_ft": 30 + start, "to_ft": 30 + stop, "top_loss_in": 0.34, "bottom_loss_in": 0.34}
    sound, worn = (run(job, deck__braces_flange=True, section_loss=each) for each in (None, [loss]))
    dead, multiple, title = ("MD", 1, "allowable stresses") if method == "ASR" else ("MuD", 1.3, "moment strength, hog")
    places, loads = np.linspace(0, 29.999, 16), INTERIOR + "loads at"
    sizes = [step(sound, loads, dead, x) + multiple * step(sound, loads, "MLL", x, "Type 3") for x in 30 + places]
    before, after = (buckling_moment(start, stop, 30, lambda x: np.interp(x, places, sizes), tf) for tf in (0.57, 0.23))
    built, left = (step(each, INTERIOR + title, "Fe", 59, "Type 3") for each in (sound, worn))
    assert left / built == approx(after / before, rel=0.03)


def test_a_worn_beam_with_braces_almost_a_span_apart_rates_as_one_with_none():
    none, almost = (
        rated(thinned("LFR", 2, 7, brace_spacing_ft=feet), "interior", "moment", "Type 3") for feet in (24, 23.99)
    )
    assert almost == approx(none, rel=0.01)


def three_spans(method="LRFR", **changes):
    job = composite(method, **across(7, 4, 1, 0.5), span_ft=None, spans_ft=[30, 38, 30], section="W21X50")
    job |= {"fy_psi": 33_000, "bearing_stiffeners": True, "bearing_length_in": None, "barrier": {"weight_plf": 100}}
    return changed(job, deck__thickness_in=6, deck__composite=False, **changes)


def test_a_bottom_flange_between_two_piers_takes_the_quarter_point_cb():
    result = run(three_spans())
    pier, quarter, middle = (
        step(result, INTERIOR + "loads at", "MuD", x) + 1.3 * step(result, INTERIOR + "loads at", "MLL", x, "Type 3")
        for x in (30.0001, 39.5, 49)
    )
    Cb = 12.5 * pier / (2.5 * pier + 6 * quarter + 4 * middle)
    assert step(result, INTERIOR + "bracing", "Cb", 35, "Type 3") == approx(Cb, rel=0.002)
    assert rated(result, "interior", "moment", "Type 3") == approx(1.10, abs=0.01)
    assert_checkable(result)


def test_positive_moment_counts_in_that_cb_unless_the_deck_holds_the_top_flange():
    job = three_spans("ASR", spans_ft=[70, 70], section="W36X170")
    held, loose = (run(job, deck__braces_flange=each) for each in (True, False))
    assert [step(each, INTERIOR + "bracing", "MB", 10, "Type 3") > 0.1 for each in (held, loose)] == [False, True]


@every_method
def test_a_cover_plate_does_not_lower_buckling_over_a_pier(method):
    job = three_spans(method, **across(5, 6, 1, 1), spans_ft=[72, 90, 72], section="W36X170", fy_psi=30_000)
    job |= {"skew_deg": 45, "brace_spacing_ft": 24}
    plate = {"width_in": 11, "thickness_in": 0.375, "from_ft": 10.8, "to_ft": 61.2}
    bare, plated = (rated(run(job, cover_plates=each), "interior", "moment", "Type 3") for each in (None, [plate]))
    assert plated > 0.995 * bare


def riveted(method, **section):
    section |= {"depth_in": 42.5, "web_thickness_in": 0.375, "angle_leg_in": 6, "angle_thickness_in": 0.5625}
    job = composite(method, **across(4, 7, 2.5, 0.5), span_ft=60, section=section, fy_psi=33_000)
    return run(job, deck__composite=False, barrier={"weight_plf": 40}, bearing_stiffeners=True)


def test_holes_take_only_what_passes_15_percent_of_the_tension_flange():
    assert rated(riveted("LFR"), "interior", "moment", "Type 3") == approx(1.80, abs=0.01)
    for section, share in (({"holes": 4}, 4 / 12.375 - 0.15), ({"hole_diameter_in": 1.5}, 3 / 12.375)):
        result = riveted("ASR", **section)
        area, inertia = (step(result, INTERIOR + "section", each) for each in ("A", "I"))
        lost, arm = share * 12.375 * 0.5625, 21.25 - 0.5625 / 2
        shift = lost * arm / (area - lost)
        modulus = (inertia - lost * arm**2 - (area - lost) * shift**2) / (21.25 + shift)
        assert step(result, INTERIOR + "rating factors", "Ma") == approx(24.5 * modulus / 12, rel=0.005)


def test_a_rolled_flange_is_not_held_to_a_plate_girders_limit_until_it_rusts():
    job = planks("ASR", **across(11, 2.25, 0.5, 0.5), span_ft=24, section="HP12X53", other_dead_load_psf=50)
    job["deck"] = {"kind": "corrugated", "thickness_in": 3, "braces_flange": True}
    dead, live = (53 + 80 * 2.25) * 24**2 / 8000, 34 * 11**2 / 24 * 1.3 * 2.25 / 9
    assert rated(run(job), "interior", "moment", "Type 3") == approx((27 * 66.7 / 12 - dead) / live, rel=0.003)
    rusted = run(job, section_loss=[{"from_ft": 0, "to_ft": 24, "top_loss_in": 0.135}])
    assert step(rusted, INTERIOR + "allowable stresses", "Fl") == approx(36 * (29 / 40) ** 2)
    plates = {"depth_in": 11.8, "web_thickness_in": 0.435, "top_width_in": 12, "top_thickness_in": 0.435}
    assert rated(run(job, section=plates), "interior", "moment", "Type 3") < 1.6


@pytest.mark.parametrize(("year", "psi", "stated"), [(1961, 36_000, 0), (1934, 33_000, 0), (1950, 36_000, 1)])
def test_a_grade_that_was_rolled_in_its_year_is_no_override(year, psi, stated):
    assert noted(run(composite(year_built=year, fy_psi=psi)), "usual for the year") == stated


@pytest.mark.parametrize(("kind", "inches", "divisor"), [("glulam", 5.125, 4.5), ("strip", 3.5, 4), ("strip", 3, 3.75)])
def test_a_timber_decks_distribution_factor_goes_by_its_nominal_thickness(kind, inches, divisor):
    result = run(planks("LFR", deck__kind=kind, deck__thickness_in=inches))
    assert result.rows("distribution")[0]["moment_lanes"] == approx(2.5 / divisor / 2)


def two_spans(**changes):
    job = continuous("LFR", spans_ft=[40, 40], section="W30X99", stiffeners=None, vehicles=["Type 3"])
    return run(changed(job, stiffener_width_in=None, stiffener_thickness_in=None), **changes)


def test_a_listed_support_has_its_own_bearing_and_the_single_inputs_stand_for_the_rest():
    short, long = two_spans(bearing_length_in=3), two_spans(bearing_length_in=12)
    listed = two_spans(bearing_length_in=3, bearings=[{"support": n, "bearing_length_in": 12} for n in (1, 2, 3)])
    assert factors(listed) == approx(factors(long))
    right = two_spans(bearing_length_in=3, bearings=[{"support": n, "bearing_length_in": 12} for n in (1, 2)])
    assert member(right, "interior", "bearing", "Type 3")["x_ft"] == 80
    assert step(right, INTERIOR + "bearing", "Ry", 80) == approx(step(short, INTERIOR + "bearing", "Ry", 0))


def test_stiffeners_at_one_support_help_that_one_alone():
    sizes = {"stiffener_width_in": 5, "stiffener_thickness_in": 0.75}
    bare, every, pier = two_spans(), two_spans(**sizes), two_spans(bearings=[{"support": 2, **sizes}])
    for x, like in ((0, bare), (40, every)):
        assert step(pier, INTERIOR + "bearing", "φRn", x) == approx(step(like, INTERIOR + "bearing", "φRn", x))
    assert factors(
        two_spans(**sizes, bearings=[{"support": n, "bearing_stiffeners": False} for n in (1, 3)])
    ) == approx(factors(pier))
    assert_checkable(pier)


def test_ends_cast_in_concrete_do_not_excuse_a_corroded_pier():
    loss = [{"from_ft": 39, "to_ft": 41, "web_at_bearing_in": 0.2}]
    bare, cast = two_spans(section_loss=loss), [{"support": n, "bearing_stiffeners": True} for n in (1, 3)]
    for changes in ({"bearings": cast}, {"bearing_stiffeners": True, "pier_stiffeners": False}):
        result = two_spans(section_loss=loss, **changes)
        assert rated(result, "interior", "bearing", "Type 3") == approx(rated(bare, "interior", "bearing", "Type 3"))
        assert verdict(result)["status"] != "No posting" and "bearing stiffeners" in result.not_rated


def test_continuous_stringers_load_an_interior_floorbeam_a_fifth_more():
    simple, over = (run(floor("LFR", stringer__continuous=each, vehicles=["HS20"])) for each in (False, True))
    for title, ratio in (("Floorbeam: loads at", 1.2), ("End floorbeam: loads at", 1)):
        assert step(over, title, "MLL", 11, "HS20") == approx(ratio * step(simple, title, "MLL", 11, "HS20"))
    assert "stringers in negative moment" in over.not_rated


def test_an_old_h_pile_is_not_taken_for_a_wide_flange_beam():
    assert min(each.bf for each in shapes.candidates("HP10X42", 1955)) > 10
