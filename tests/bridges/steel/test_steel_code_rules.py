"""The slips that make a steel rating too high, one test for each."""

import math

import pytest
from county_bridges import lowest, member, rated, step
from helpers import declared, factors, row, run
from pytest import approx
from steel_bridges import METHODS, composite, continuous, planks, steel, unbraced

from girder_xl.calc.terms import by_mask, constant
from girder_xl.materials.steel import by_standard
from girder_xl.materials.steel.bending import SectionInFlexure, Staged
from girder_xl.materials.steel.shear import Panels, Web

INTERIOR = "Interior beam: "
AXLE = {"name": "Axle", "axles_kip": [30]}
RIVETED = {"depth_in": 42.5, "web_thickness_in": 0.5, "angle_leg_in": 6, "angle_thickness_in": 0.75}


def test_no_deck_is_assumed_to_brace_a_flange_that_it_may_not_hold():
    loose, held = (run(planks("LFR", deck__braces_flange=each)) for each in (False, True))
    assert rated(held, "interior", "moment", "HS20") > 2.9 * rated(loose, "interior", "moment", "HS20")
    assert factors(run(planks("LFR", deck__braces_flange=None))) == factors(loose)
    assert step(run(continuous(brace_spacing_ft=None)), INTERIOR + "bracing", "Lb") == 12 * 80


@pytest.mark.parametrize(("method", "vehicle"), [("LFR", "HS20"), ("LRFR", "HL-93")])
def test_overload_and_service_ii_govern_a_braced_beam(method, vehicle):
    result = run(planks(method, deck__braces_flange=True, bearing_stiffeners=True))
    assert row(result, "controlling", vehicle=vehicle, level="inventory")["check"] == "service"


def test_the_wet_slab_is_on_the_steel_and_connectors_are_never_assumed():
    result = run(composite("ASR"))
    S, lasting, live = (step(result, INTERIOR + "section", each) for each in ("Sb", "Sb3n", "Sbn"))
    first, later = (76 + 87.5 * 5.5) * 0.2, 80 * 0.2
    allowed = first + later + live * (19.8 / 12 - first / S - later / lasting)
    assert step(result, INTERIOR + "rating factors", "Ma", 20, which=0) == approx(allowed)
    assert any("shored" in each and "Otherwise" in each for each in run(composite("ASR", deck__shored=True)).caveats)
    assert factors(run(composite(deck__composite=None))) == factors(run(composite(deck__composite=False)))


def test_plate_ends_changes_and_loss_are_each_checked():
    plate = {"width_in": 9, "thickness_in": 1, "from_ft": 12}
    lighter = {"from_ft": 0, "to_ft": 11, "shape": "W21X44"}
    loss = {"from_ft": 27, "to_ft": 28, "bottom_loss_in": 0.4}
    for key, entry, x in (("cover_plates", plate, 13.5), ("section_changes", lighter, 11), ("section_loss", loss, 27)):
        assert member(run(composite(**{key: [entry]})), "interior", "service", "EV3")["x_ft"] == approx(x, abs=0.002)
    assert step(run(continuous("LRFR")), INTERIOR + "loads at", "MuD", 20) < 0


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("left", "strengths"), [(0.355, [107.7, 81.3]), (0.25, [75.9, 41.0]), (0.18, [54.6, 22.6])])
def test_an_unstiffened_end_yields_and_cripples_under_every_method(method, left, strengths):
    result = run(planks(method, section_loss=[{"from_ft": 0, "to_ft": 1, "web_loss_in": 0.355 - left}]))
    assert [step(result, INTERIOR + "bearing", each, 0) for each in ("Ry", "φRc")] == approx(strengths, rel=0.002)
    assert rated(result, "interior", "bearing", "EV3") < 0.7 * rated(result, "interior", "shear", "EV3")


def test_loss_weakens_slenderness_and_leaves_the_dead_load():
    loss = {"from_ft": 0, "to_ft": 30, "top_loss_in": 0.2, "web_loss_in": 0.175}
    sound, worn = run(planks("LRFR")), run(planks("LRFR", section_loss=[loss]))
    assert worn.rows("distribution") == sound.rows("distribution")
    assert step(worn, INTERIOR + "section", "b/t", which=0) == approx(7.5 / 0.37)
    assert step(worn, INTERIOR + "section", "Iyt") == approx(0.37 * 7.5**3 / 12)
    assert step(worn, INTERIOR + "moment strength", "J,e") < 0.6 * step(sound, INTERIOR + "moment strength", "J")
    assert step(worn, INTERIOR + "rating factors", "Vr") == approx(45.7, rel=0.002)


@pytest.mark.parametrize(("method", "half"), [("ASR", 1.75), ("LFR", 1.75), ("LRFR", 1.3)])
def test_cb_is_1_where_the_moment_peaks_and_its_strength_is_capped(method, half):
    def gradient(braces, x):
        return step(run(planks(method, braces_ft=braces, vehicles=[AXLE])), INTERIOR + "bracing", "Cb", x, "Axle")

    assert gradient([10, 20], 15) == 1 and gradient([15], 6) == approx(half, abs=0.03)
    assert 1.1 < step(run(planks(method, braces_ft=[15])), INTERIOR + "bracing", "Cb", 6, "EV3") < 1.3
    capped = run(planks(method, braces_ft=[3, 6, 9, 12, 15, 18, 21, 24, 27]))
    assert rated(capped, "interior", "moment", "EV3") <= rated(
        run(planks(method, deck__braces_flange=True)), "interior", "moment", "EV3"
    )


def test_the_compact_length_takes_the_smaller_end_moment():
    def strength(end_ratio):
        section = steel((7.5, 0.57), (16.86, 0.355), (7.5, 0.57), 36)
        return float(
            by_standard.by_load_factors(
                SectionInFlexure(section, positive_moment=True, unbraced=unbraced(120, 1, end_ratio)),
                Staged(constant(0)),
            )[0]
        )

    assert strength(0) > 1.13 * strength(1)
    assert step(run(planks("LFR", braces_ft=[10, 20])), INTERIOR + "moment strength", "Mu", 15, "HS20") == approx(
        266.7, rel=0.001
    )


@pytest.mark.parametrize("method", METHODS)
def test_a_tension_field_needs_an_interior_stiffened_panel(method):
    for inches, at_end, gains in ((60, True, False), (200, False, False), (60, False, True), (6, False, False)):
        web = Web(steel((14, 1), (60, 0.375), (14, 1), 36), method, Panels(constant(inches), by_mask(at_end)))
        assert (float(web.field) > float(web.buckling)) == gains and float(web.field) <= 1
    unstiffened = continuous(method, stiffeners=None)
    assert rated(run(unstiffened, brace_spacing_ft=5), "interior", "shear", "EV3") == approx(
        rated(run(unstiffened), "interior", "shear", "EV3")
    )


def test_moment_reduces_a_tension_field_by_load_factors():
    result = run(continuous("LFR"))
    assert step(result, INTERIOR + "rating factors", "Rv", 60.001, "HS20", which=0) < 0.75


@pytest.mark.parametrize("holes", [0, 2])
def test_no_plastic_moment_for_rivets_a_cap_on_continuous_spans_and_085_on_the_slab(holes):
    for method, symbol in (("LFR", "Mu"), ("LRFR", "Mr")):
        result = run(composite(method, section=RIVETED | {"holes": holes}, deck__composite=False))
        assert step(result, INTERIOR + "moment strength", symbol) == approx(
            3 * step(result, INTERIOR + "section", "Sb"), rel=0.005
        )
    result = run(continuous("LRFR"))
    Mn, My = (step(result, INTERIOR + "moment strength, sagging", each, 108) for each in ("Mn", "Myt"))
    assert Mn == approx(1.3 * My) and step(result, INTERIOR + "moment strength, sagging", "Cs") == approx(
        0.85 * 3 * 96 * 7, rel=0.1
    )


def test_lrfd_factors_are_in_lanes_with_multiple_presence():
    result = run(planks("LRFR", overhang_ft=2.5, roadway_width_ft=26.5))
    assert [each["moment_lanes"] for each in result.rows("distribution")] == approx([2.5 / 6.7, 1.2 * 1 / 2])


def test_the_exterior_beam_the_rigid_section_skew_and_the_end_axle():
    wide = {"beam_count": 4, "beam_spacing_ft": 12, "overhang_ft": 3.5, "curb_width_ft": 1.5, "roadway_width_ft": 40}
    rigid, loose = (
        run(composite("LRFR", **wide, span_ft=140, section="W44X335", diaphragms=each)) for each in (True, False)
    )
    assert [row(each, "distribution", member="exterior")["moment_lanes"] for each in (rigid, loose)] == approx(
        [0.95, 0.9]
    )
    assert rated(run(composite("LRFR", skew_deg=45)), "interior", "shear", "EV3") < 0.85 * rated(
        run(composite("LRFR")), "interior", "shear", "EV3"
    )
    live = 1.3 * (31 * 0.5 + (31 * 26 / 30 + 24 * 11 / 30) * 2.5 / 7.5)
    assert step(run(planks("LFR")), INTERIOR + "loads at", "VLL", 0, "EV3") == approx(live)


def test_steel_under_timber_takes_impact_and_18_ft_is_two_lanes():
    result = run(planks("LFR", beam_count=8, roadway_width_ft=18, overhang_ft=0.75))
    assert step(result, INTERIOR + "loads at", "MLL", None, "HS20") == approx(282.13 * 1.3 * 2.5 / 7.5, rel=0.002)


def test_piers_take_paired_trucks_and_a_second_lane_point():
    spans = {"spans_ft": [100, 100], "vehicles": ["HL-93", "HS20"]}
    peak, lane = 100 / (6 * math.sqrt(3)), 0.64 * 100**2 / 8
    assert step(run(continuous("LFR", **spans)), "Live load", "LLM", 100, "HS20") == approx(
        lane + 2 * 18 * peak, rel=0.001
    )
    assert step(run(continuous("LRFR", **spans)), "Live load", "LLM", 100, "HL-93") > 0.9 * (
        lane + 1.33 * 2 * 68 * peak
    )


def test_a_sloped_flange_takes_the_tables_iy():
    assert step(run(planks(section="S15X42.9")), INTERIOR + "section", "Iyt") == approx(14.3 / 2)


def test_an_old_bridge_gets_an_old_shape_and_old_steel():
    old = run(planks(year_built=1925, fy_psi=None))
    assert step(old, INTERIOR + "section", "Iyt") == approx(37.2 / 2) and step(old, "Steel", "Fy") == 30
    assert any(
        "usual for the year" in each and "Otherwise" in each
        for each in run(planks(year_built=1925, brace_spacing_ft=5)).caveats
    )
    unsure = run(planks(section={"measured_depth_in": 24, "measured_width_in": 7}))
    assert "section.measured_thickness_in" in declared(unsure) and lowest(unsure, "HS20") < lowest(
        run(planks(section="24 I 79.9")), "HS20"
    )


def test_what_is_not_rated_is_said():
    words = run(composite()).rows("verdict")[0]["not_covered"]
    assert all(each in words for each in ("connections", "copes", "splices", "pins", "fatigue", "shear connectors"))
