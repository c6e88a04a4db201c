"""Concrete culverts: the code's rules for wheels, fill, joints, shear and loss."""

import random

import numpy as np
import pytest
from checker import cases
from county_bridges import lowest, member, rated, step
from culverts import box, effect, frame, own_factor
from helpers import asked, declared, noted, problems, row, run, verdict

METHODS = ("LFR", "LRFR")


def test_legal_trucks_take_two_with_no_presence_at_any_traffic():
    tandem = {"name": "Tandem", "axles_kip": [25, 25], "spacings_ft": [4]}
    result = run(box("LRFR", adtt=20, vehicles=["HL-93 tandem", tandem, "EV3"]))
    design = rated(result, "top slab", "moment", "HL-93 tandem", "inventory")
    assert rated(result, "top slab", "moment", "Tandem") == pytest.approx(design * 1.75 * 1.2 / 2, rel=1e-3)
    assert rated(result, "top slab", "moment", "Tandem", "permit") == pytest.approx(design * 1.75 / 1.15, rel=1e-3)
    assert rated(result, "top slab", "moment", "EV3") == pytest.approx(design * 1.75 * 1.2 / 2 * 25 / 31, rel=1e-3)
    special = run(box("LRFR", permit_type="single trip", vehicles=[tandem]))
    assert rated(special, "top slab", "moment", "Tandem", "permit") == pytest.approx(design * 1.75, rel=1e-3)


def shear_strength(job, **changes):
    result = run(job, vehicles=["EV3"], **changes)
    found = next(each for section in result.form.sections for each in section.steps if each.symbol == "Vr")
    at = member(result, "top slab", "shear", "EV3")["x_ft"]
    return min(
        value
        for name, value in zip(found.rows, found.value[:, 0], strict=True)
        if name.startswith("Top") and f"{at:.2f}" in name
    )


@pytest.mark.parametrize("method", METHODS)
def test_shear_takes_the_floor_only_in_a_single_buried_cell(method):
    root = 3500**0.5 * 12 * 8 / 1000
    assert shear_strength(box(method)) == pytest.approx(0.85 * 3 * root)
    assert shear_strength(box(method), precast=True) == pytest.approx(0.9 * 3 * root)
    assert 0.85 * 2.14 * root < shear_strength(box(method), cells=2) < 0.85 * 2.65 * root
    assert shear_strength(frame(method)) < 0.85 * 2.75 * root
    assert 0.85 * 2.5 * root <= shear_strength(box(method), steel__outside_in2=0) + 1e-9 < 0.85 * 2.75 * root
    shallow = run(
        box(
            method,
            fill_ft=1.9,
            vehicles=["EV3"],
            steel__top_inside_in2=3,
            steel__outside_in2=3,
            steel__bottom_inside_in2=3,
        )
    )
    assert not {"LRFD 5.12.7.3", "Std. Spec. 8.16.6.7"} & {each["provision"] for each in shallow.rows("provisions")}
    assert shear_strength(box("LFR"), fill_ft=1.9) == pytest.approx(0.85 * 2 * root)


def test_each_method_spreads_and_merges_wheels_by_its_own_rule():
    def sizes(method, **changes):
        result = run(box(method, **changes))
        return step(result, "Wheels", "lw"), step(result, "Wheels", "E", which=0)

    assert sizes("LRFR") == pytest.approx((10 / 12 + 3.45, 2 * (20 / 12 + 3.45 + 0.6)))
    assert sizes("LRFR", fill_ft=5) == pytest.approx((10 / 12 + 5.75, 6 + 20 / 12 + 5.75 + 0.6))
    assert sizes("LRFR", fill_ft=1, clear_span_ft=16) == pytest.approx((23.8 / 12, 119.04 / 12))
    assert sizes("LFR", fill_ft=4) == pytest.approx((7, (6 + 4 + 6 + 7) / 2))
    assert sizes("LFR", fill_ft=4, roadway_width_ft=14) == pytest.approx((7, 13))
    assert sizes("LRFR", fill_ft=1, precast=True, segment_length_ft=4)[1] == 8


@pytest.mark.parametrize("method", METHODS)
def test_a_light_axle_never_thins_a_merged_patch(method):
    trucks = [{"name": "Pair", "axles_kip": [17, 17], "spacings_ft": [4]}, "SU7"]
    result = run(box(method, clear_span_ft=6, fill_ft=3.2, vehicles=trucks))
    assert lowest(result, "SU7") <= lowest(result, "Pair") * (1 + 1e-6)


@pytest.mark.parametrize("method", METHODS)
def test_the_worse_of_the_least_and_the_greatest_fill_governs(method):
    for least, greatest in ((1, 6), (5, 11.5)):
        each = [lowest(run(box(method, fill_ft=fill, neglect_live_load=False)), "EV3") for fill in (least, greatest)]
        both = run(box(method, fill_ft=least, greatest_fill_ft=greatest, neglect_live_load=False))
        assert 0.9 * min(each) < lowest(both, "EV3") <= min(each) and "under" in verdict(both)["member"]
    assert each[1] < each[0]


@pytest.mark.parametrize("method", METHODS)
def test_live_load_is_neglected_where_the_code_allows_but_the_earth_is_still_checked(method):
    sound, crushed = (run(box(method, fill_ft=fill, neglect_live_load=True)) for fill in (12, 40))
    assert verdict(sound)["status"] == "No posting" and lowest(sound, "EV3") == 99.99 and noted(sound, "is neglected")
    assert verdict(crushed)["status"] == "Not rated" and lowest(crushed, "EV3") == 0
    counted = run(box(method, fill_ft=12))
    assert lowest(counted, "EV3") < 50 and declared(counted)["neglect_live_load"].assumed.value is False
    for changes in ({"fill_ft": 8}, {"fill_ft": 9.5}, {"fill_ft": 12, "cells": 2}):
        refused = run(box(method, neglect_live_load=True, **changes))
        assert lowest(refused, "EV3") < 50 and noted(refused, "only under a fill")


@pytest.mark.parametrize("method", METHODS)
def test_corners_with_no_outside_steel_are_hinges(method):
    rigid, bare = run(box(method)), run(box(method, steel__outside_in2=0))
    assert noted(bare, "taken as hinges") and 0.3 < lowest(bare, "EV3") < 0.8 * rated(
        rigid, "top slab", "moment", "EV3"
    )
    assert lowest(run(box(method, corners="hinged")), "EV3") == pytest.approx(lowest(bare, "EV3"), rel=1e-3)
    token = run(
        box(
            method,
            steel__outside_in2=0.1,
            steel__top_inside_in2=1.4,
            steel__bottom_inside_in2=1.4,
            steel__wall_inside_in2=0.2,
            fill_ft=1,
        )
    )
    assert noted(token, "It is rated with hinged corners.") and not noted(rigid, "It is rated with")


@pytest.mark.parametrize("cells", [1, 2])
@pytest.mark.parametrize("outside", [0.11, 0.2])
def test_light_outside_steel_may_yield_but_its_frame_is_rated_in_shear(cells, outside):
    job = box("LFR", cells=cells, steel__top_inside_in2=1.1, steel__bottom_inside_in2=1.1, vehicles=["EV3"])
    bare, light = (run(job, steel__outside_in2=each) for each in (0, outside))
    assert (verdict(light)["status"], verdict(light)["provisional"]) == ("No posting", False)
    as_built = run(job, steel__outside_in2=outside, corners="rigid", simple_spans=False)
    in_shear = row(as_built, "ratings", vehicle="EV3", level="operating", check="shear")["factor"]
    assert lowest(light, "EV3") >= min(lowest(bare, "EV3"), in_shear) * (1 - 1e-9)
    assert lowest(light, "EV3") <= in_shear * (1 + 1e-9)
    models = [case.formula for each, case in cases(light) if each.symbol == "Nh"]
    assert models and all(each.startswith("rigid") != noted(light, f"It is rated with {each}.") for each in models)


def test_joints_that_are_entered_as_rigid_stay_so_and_are_named_if_they_rate_0():
    result = run(box("LFR", cells=2, steel__outside_in2=0.11, corners="rigid"))
    assert verdict(result)["factor"] == 0 and noted(result, "'Corners', 'Slabs span simply'")


def test_a_haunch_that_relieves_the_span_loads_the_corner():
    plain, haunched = (run(box("LFR", haunch_in=size, precast=True)) for size in (0, 12))
    relief = effect(plain, "top slab", "EV") - effect(haunched, "top slab", "EV")
    assert relief > 0.2 and effect(plain, "wall", "EV") - effect(haunched, "wall", "EV") == pytest.approx(
        relief, rel=1e-3
    )


@pytest.mark.parametrize("method", METHODS)
def test_side_pressure_and_surcharge_do_not_help_a_slab(method):
    def top(*factors):
        return rated(
            run(box(method, factors=[each for some in factors for each in some] or None)), "top slab", "moment", "EV3"
        )

    assert top(
        own_factor("Earth at the sides, greatest", 70), own_factor("Surcharge coefficient", 0.6)
    ) == pytest.approx(top(), rel=1e-3)
    assert top(own_factor("Earth at the sides, least", 0)) < 0.99 * top()


@pytest.mark.parametrize("method", METHODS)
def test_bars_that_stop_short_are_rated_where_they_stop(method):
    def top(end_ft):
        bars = [{"member": "top slab", "place": "middle", "bar": "#6", "spacing_in": 10, "end_ft": end_ft}]
        return member(
            run(box(method, steel__top_inside_in2=0.3, short_bars=bars, corners="hinged")), "top slab", "moment", "EV3"
        )

    assert top(3)["factor"] < 0.7 * top(0)["factor"] and 2.9 < min(top(3)["x_ft"], 10 - top(3)["x_ft"]) < 4.5
    corner = [
        {"member": each, "place": "corners", "bar": "#5", "spacing_in": 6, "end_ft": 3}
        for each in ("top slab", "bottom slab", "wall")
    ]
    assert not noted(run(box(method, steel__outside_in2=0, short_bars=corner)), "taken as hinges")


@pytest.mark.parametrize("method", METHODS)
def test_loss_counts_where_it_is_and_never_raises_a_rating(method):
    job, chance = box(method, cells=3, steel__outside_in2=1.1, vehicles=["EV3"], corners="rigid"), random.Random(3)
    sound = run(job)
    right = run(
        job, section_loss=[{"member": "top slab", "number": 3, "from_ft": 5, "to_ft": 7, "inside_bar_loss_percent": 50}]
    )
    assert "cell 3, inside" in member(right, "top slab", "moment", "EV3")["name"] and lowest(
        right, "EV3"
    ) < 0.7 * lowest(sound, "EV3")
    for kind in ("top slab", "bottom slab", "wall", "interior wall"):
        loss = {
            f"{face}_{what}": chance.uniform(2, most)
            for face in ("inside", "outside")
            for what, most in (("spall_in", 2.5), ("bar_loss_percent", 60))
        }
        worn = run(job, section_loss=[{"member": kind, **loss}])
        assert all(rated(worn, kind, check, "EV3") < rated(sound, kind, check, "EV3") for check in ("moment", "shear"))


def test_skew_brings_axles_together_and_skewed_bars_count_for_less():
    square, slight, sharp = (lowest(run(box("LRFR", fill_ft=1, skew_deg=each)), "EV3") for each in (0, 15, 45))
    assert sharp < 0.97 * square and slight == square
    skewed = run(box("LFR", skew_deg=60, skewed_bars=True))
    halved = run(box("LFR", skew_deg=60, steel__top_inside_in2=0.35, steel__top_outside_in2=0.3))
    assert rated(skewed, "top slab", "moment", "EV3") == pytest.approx(rated(halved, "top slab", "moment", "EV3"))


def test_walls_with_no_steel_are_named_as_not_rated():
    result = run(frame("LFR", steel__outside_in2=0, steel__wall_inside_in2=0, wall_in=24))
    assert "the walls, which have no steel" in result.not_rated and {
        each["member"] for each in result.rows("members")
    } == {"top slab"}


def test_a_long_frame_takes_the_lane_load():
    job = frame("LRFR", clear_span_ft=24, top_slab_in=18, wall_in=16, steel__top_inside_in2=1.6, steel__outside_in2=1.6)
    result = run(job, vehicles=["HL-93 tandem", "Alternate Military"])
    laned, axles = (
        lowest(result, name, "inventory") * kips for name, kips in (("HL-93 tandem", 25), ("Alternate Military", 24))
    )
    assert 0.8 * axles < laned < 0.95 * axles


@pytest.mark.slow
@pytest.mark.parametrize(("method", "changes"), [("LRFR", (2,)), ("LFR", (1, 2, 3, 6 / 1.75))])
def test_rating_against_fill_jumps_only_where_a_rule_changes(method, changes):
    """Wheels are spread from 2 ft. By LFR, impact steps at 1, 2 and 3 ft, and an axle's wheels merge at 3.43 ft."""
    fills = np.arange(0.05, 6, 0.15)
    job = box(method, vehicles=["EV3"], post_for_aashto_legal=False, post_for_specialized_hauling=False)
    factors = np.array([lowest(run(job, fill_ft=float(fill)), "EV3") for fill in fills])
    jumps = fills[:-1][np.abs(np.diff(np.log(factors))) > 0.07]
    assert all(any(fill < each <= fill + 0.15 for each in changes) for fill in jumps)


def test_impossible_culverts_are_refused_by_cell():
    assert "three-sided" in problems(box(bottom_slab_in=None))["bottom_slab_in"]
    assert "no floor" in problems(frame(bottom_slab_in=8))["bottom_slab_in"]
    assert "pass each other" in problems(box(steel__center_in=7))["steel.center_in"]
    assert "less than the least" in problems(box(greatest_fill_ft=1))["greatest_fill_ft"]
    assert "includes the asphalt" in problems(box(fill_ft=0, asphalt_in=3))["fill_ft"]
    assert (
        "no such"
        in problems(box(section_loss=[{"member": "interior wall", "inside_spall_in": 1}]))["section_loss[1].member"]
    )
    bars = [{"member": "wall", "place": "interior walls", "bar": "#5", "spacing_in": 6, "end_ft": 2}]
    assert "no such place" in problems(box(short_bars=bars))["short_bars[1].place"]
    assert "choices" in problems(box("ASR"))["rating_method"]


def test_the_moment_diagram_of_a_culvert_that_just_passes_touches_its_strength():
    result = run(box("LFR", vehicles=["HS20"]))
    factor = rated(result, "top slab", "moment", "HS20", "inventory")
    standing, loaded, strength = (np.array(y, dtype=float) for _, y in result.charts()[1].series.values())
    assert np.nanmin((strength - standing) / (loaded - standing)) == pytest.approx(factor, rel=0.02)


OLD = {"fc_psi": 3000, "fy_psi": 40_000, "roadway_width_ft": 24, "vehicles": ["EV3"]}


def old_box(method, sizes, steel, **changes):
    keys = ("clear_span_ft", "clear_height_ft", "top_slab_in", "wall_in", "fill_ft")
    areas = dict(zip(("top_inside_in2", "wall_inside_in2", "outside_in2"), steel, strict=True))
    job = box(method, **OLD, **dict(zip(keys, sizes, strict=True)), bottom_slab_in=sizes[2])
    return job | {"steel": areas | {"bottom_inside_in2": steel[0], "center_in": 2}} | changes


def test_neglect_still_rates_the_deepest_fill_at_which_trucks_count():
    job = old_box("LRFR", (10, 6, 11, 9, 6), (0.92, 0.3, 0.7), greatest_fill_ft=10.5, neglect_live_load=True)
    at_the_limit = run(job, fill_ft=10, greatest_fill_ft=None, neglect_live_load=False)
    assert lowest(run(job), "EV3") == pytest.approx(lowest(at_the_limit, "EV3")) and lowest(run(job), "EV3") < 5


def test_shear_takes_the_moment_and_the_tension_face_of_the_same_wheel_position():
    """Each value is from a search over every placement. In the second, the truck is off its place of most shear."""
    inside = old_box("LRFR", (6, 4, 8, 7, 1), (0.62, 0.2, 0.31), vehicles=["HL-93"])
    assert rated(run(inside), "top slab", "shear", "HL-93", "inventory") == pytest.approx(1.099, rel=0.005)
    outside = old_box("LRFR", (8, 6, 9, 8, 1), (1.0, 0.44, 0.44), corners="rigid")
    assert rated(run(outside), "top slab", "shear", "EV3") == pytest.approx(0.817, rel=0.005)


def test_a_box_with_no_shear_distress_is_rated_in_shear_for_permits_only():
    permit = {"name": "Load", "axles_kip": [30, 30], "spacings_ft": [4.5], "permit": True}
    job = old_box("LRFR", (8, 6, 9, 8, 1), (1.2, 0.44, 0.44), vehicles=["HL-93", "EV3", permit], bottom_slab_in=11)
    job["corners"] = "rigid"
    checked, waived = run(job), run(job, shear_distress=False)
    assert verdict(checked)["check"] == "shear" and verdict(waived)["check"] == "moment"
    assert asked(checked)["shear_distress", False] == (verdict(waived)["status"], verdict(waived)["safe_load_ton"])
    assert [each["level"] for each in waived.rows("ratings") if each["check"] == "shear"] == ["permit"]
    assert lowest(waived, "Load", "permit") == lowest(checked, "Load", "permit") and waived.charts()


def test_six_cells_rate_like_two_unless_their_walls_settle():
    job = old_box("LRFR", (8, 4, 9, 7, 2), (0.75, 0.2, 0.88), fc_psi=4000, fy_psi=60_000, vehicles=["HL-93"], cells=6)
    job["steel"]["wall_outside_in2"], job["corners"] = 0.44, "rigid"
    six, two, settling = run(job), run(job, cells=2), run(job, walls_settle=True)
    assert [lowest(each, "HL-93", "inventory") for each in (six, two)] == pytest.approx([1.45, 1.44], abs=0.01)
    assert rated(six, "bottom slab", "moment", "HL-93", "inventory") == pytest.approx(
        rated(two, "bottom slab", "moment", "HL-93", "inventory"), rel=0.02
    )
    assert lowest(settling, "HL-93", "inventory") == pytest.approx(0.29, abs=0.01)
    assert verdict(six)["status"] == "No posting" and asked(six)["walls_settle", True] == ("Post", 5)


def test_soil_springs_lie_between_held_walls_and_a_rigid_box():
    job = old_box("LFR", (10, 6, 10, 8, 1), (0.8, 0.31, 0.8), cells=6, corners="rigid")
    models = ({"walls_settle": True}, {"soil_modulus_pci": 100}, {})
    rigid, sprung, held = (rated(run(job, **each), "interior wall", "moment", "EV3") for each in models)
    assert rigid == pytest.approx(0.27, abs=0.01) and 1 < sprung < 1.6 < held
    assert "held" in problems(job, walls_settle=False, soil_modulus_pci=100)["soil_modulus_pci"]
    single = old_box("LFR", (10, 6, 10, 8, 1), (0.8, 0.31, 0.8))
    assert lowest(run(single, soil_modulus_pci=300), "EV3") == pytest.approx(lowest(run(single), "EV3"))


def test_light_steel_over_a_wall_is_offered_simple_spans():
    job = old_box("LFR", (8, 5, 10, 8, 3), (0.9, 0.4, 0), cells=2)
    assert verdict(run(job, steel__top_outside_in2=0.13))["status"] == "No posting"
    assert asked(run(job, steel__top_outside_in2=0.13, corners="rigid"))["simple_spans", True] == ("No posting", None)


def test_short_bars_take_the_credit_for_their_cover_and_spacing():
    bars = [{"member": "top slab", "place": "middle", "bar": "#6", "spacing_in": 3, "end_ft": 2}]
    basic = 2.4 * 0.75 * 60 / 3.5**0.5
    assert step(run(box("LRFR", short_bars=bars)), "Materials", "ld") == pytest.approx(basic * 0.75 / 1.5)


def test_a_slab_on_thick_walls_spans_the_opening_and_its_own_thickness():
    result = run(frame("LFR", steel__outside_in2=0, steel__wall_inside_in2=0, wall_in=30))
    assert effect(result, "top slab", "DC") == pytest.approx(0.125 * (10 + 10 / 12) ** 2 / 8)
