"""The box girder: the Caltrans chapter's section calculations, fed with its printed demands, and whole bridges."""

from dataclasses import replace

import numpy as np
import pytest
from box_designs import BOX, DESIGN, flange
from helpers import factor, factors, noted, problems, row, run
from hypothesis import given, settings
from hypothesis import strategies as st

import udfs
from girder_xl.bridges.box.design.reinforcement import mild_steel
from girder_xl.bridges.box.geometry.structure import Cross
from girder_xl.bridges.box.loads.prestress import Coefficients, bending_stress, required_force
from girder_xl.bridges.box.resistance.service import required_strength
from girder_xl.calc.form import Form
from girder_xl.calc.terms import constant
from girder_xl.codes import lrfd, lrfd_shear


def cross(area, inertia, centroid):
    return Cross(*map(constant, (144 * area, 12 * centroid, 20_736 * inertia, 0, 0, 0)))


def per_kip(section, force, moment, height):
    return Coefficients(*map(constant, (force, force, moment, 0, 0))).stress(section, height)


MIDSPAN, FACE = cross(103, 729, 3.8), cross(115, 824, 3.5)


@pytest.mark.parametrize(
    ("section", "coefficients", "height", "moment", "allowed", "printed"),
    [
        (MIDSPAN, (0.742, -1.202), 0, 34_068, 0.38, 9122),
        (MIDSPAN, (0.742, -1.202), 0, 23_511, 0, 9100),
        (FACE, (0.783, 2.375), 81, -48_134, 0.38, 8354),
        (FACE, (0.783, 2.375), 81, -36_714, 0, 8952),  # printed as 8,984, which its own numbers do not give
    ],
)
def test_the_jacking_force_matches_the_chapter(section, coefficients, height, moment, allowed, printed):
    stress = bending_stress(section, constant(moment), height)
    assert float(required_force(stress, allowed, per_kip(section, *coefficients, height))) == pytest.approx(
        printed, abs=2
    )


def test_the_required_concrete_strengths_match_the_chapter():
    permanent = 9120 * per_kip(FACE, 0.783, 2.375, 0) + bending_stress(FACE, constant(-36_714), 0)
    total = permanent + bending_stress(FACE, constant(-14_275), 0)
    assert float(required_strength(permanent, total)) == pytest.approx(2.16, abs=0.01)
    initial = 9120 * per_kip(FACE, 0.921, 0.921 * 1.83, 0) + bending_stress(FACE, constant(-30_989), 0)
    assert float(initial) == pytest.approx(-(0.054 + 0.914), abs=0.001)


def test_moment_strength_and_cracking_moment_match_the_chapter():
    assert float(lrfd.cracking_moment(*map(constant, (4, 1.025, 438_115)))) == pytest.approx(51_903, abs=1)
    assert float(lrfd.cracking_moment(*map(constant, (4, 0.852, 331_503)))) == pytest.approx(35_330, abs=1)
    face = flange(525, 12, 64, 76.5)
    bare = lrfd.flexure(Form(), face, constant(0))
    assert [float(bare.c), float(bare.fps), float(bare.Mn)] == pytest.approx([7.74, 260.9, 59_397], rel=1e-3)
    assert float(lrfd.flexure(Form(), flange(714, 9, 68.5, 76.88), constant(0)).c) == pytest.approx(5.76, abs=0.01)
    # The chapter holds fps at 260.9 ksi as it adds steel. The deeper block really lowers it, so more is needed.
    held = float(mild_steel(replace(face, fpu=constant(260.9), k=constant(0)), 77_300, 500))
    assert held == pytest.approx(63.7, rel=0.003)
    assert held < mild_steel(face, 77_300, 500) < 1.05 * held
    printed = replace(bare, Mn=constant(81_368), tension=constant(15_641), de=constant(67.12))
    assert float(lrfd.shear_depth(printed, constant(81))) == pytest.approx(62.4, abs=0.05)


def test_a_flanged_section_is_in_equilibrium():
    found = lrfd.flexure(Form(), flange(200, 8, 64, 76), constant(20))
    a = 0.85 * float(found.c)
    push = np.array([3.4 * 140 * 8, 3.4 * 60 * a])
    assert push.sum() == pytest.approx(float(found.tension))
    assert float(found.Mn) == pytest.approx((push.sum() * float(found.de) - push @ [4, a / 2]) / 12)
    assert float(found.phi) == pytest.approx(0.75 + 0.2 * (0.003 * (76 / float(found.c) - 1) - 0.002) / 0.003)


def test_shear_strength_matches_the_chapter():
    web = lrfd_shear.Web(4, 65, 62.4, 547, 45 * 189, 29_000 * 65 + 28_500 * 45, 0, 15_641, 0.95)
    assert web.stress_ratio(4108) == pytest.approx(0.248, abs=5e-4)
    first = web.strain(56_415, 4108, 1)
    assert first == pytest.approx(0.000651, abs=1e-6)
    cell = 7, np.searchsorted(lrfd_shear.STRAINS, first)
    assert (lrfd_shear.THETAS[cell], lrfd_shear.BETAS[cell]) == (34.3, 1.58)
    cot = lrfd_shear.COTANGENTS[cell]
    assert web.stirrups(3.1 * 60, cot) / (4108 / 0.9 - replace(web, dv=63).concrete(1.58) - 547) == pytest.approx(
        4.72, abs=0.01
    )
    assert web.longitudinal(56_415, 4108, web.stirrups(3.1 * 60 / 4, cot), cot) == pytest.approx(14_191, rel=1e-3)
    assert lrfd_shear.THETAS[web.cell(56_415, 4108)] == 35.8

    outer = lrfd_shear.Web(4, 19, 62.4, 110, 9 * 189, 29_000 * 13 + 28_500 * 9, 0, 3128, 0.95)
    cell = outer.cell(56_415 / 5, 1150)
    needed = 1150 / 0.9 - outer.concrete(lrfd_shear.BETAS[cell]) - 110
    assert outer.stirrups(0.62 * 60, lrfd_shear.COTANGENTS[cell]) / needed == pytest.approx(3.05, abs=0.01)


def test_the_whole_example_on_columns():
    result = run(DESIGN)
    assert result.value("required_jacking_force_kip") == pytest.approx(9122, rel=0.01)
    assert result.value("second_end_elongation_in") == pytest.approx(1.98, rel=0.04)
    face, middle = row(result, "stations", x_ft=130), row(result, "stations", x_ft=210)
    found = [middle["dc_moment_kip_ft"], middle["max_hl93_moment_kip_ft"], middle["max_permit_moment_kip_ft"]]
    found += [face["min_hl93_moment_kip_ft"], face["min_permit_moment_kip_ft"], face["max_hl93_shear_kip"]]
    assert found == pytest.approx([20_884, 13_196, 26_007, -14_275, -23_630, 826], rel=0.015)
    assert noted(result, "Jacking from both ends is economical")


def test_the_friction_set_and_elongation_functions_give_known_answers():
    assert udfs.GX_FRICTION(142.8, 0.462, 0.15) == pytest.approx(0.907, abs=5e-4)
    assert udfs.GX_ANCHOR_SET(113.4, 0.231, 0.15, 202.5, 0.375, None, "length") == pytest.approx(94.37, rel=0.02)
    assert udfs.GX_ANCHOR_SET(100, 0, 0, 200, 0.5, 0) == pytest.approx(28_500 * 0.5 / 1200)
    assert udfs.GX_ELONGATION(100, 0.4, 0.2, 200) == pytest.approx(
        1200 * 200 / 28_500 * (1 - np.exp(-0.1)) / 0.1, rel=1e-5
    )


def test_a_simple_span_by_hand():
    tendon = {
        "low_height_in": 15,
        "jacking": "left end",
        "jacking_force_kip": 9000,
        "friction": 0,
        "wobble_per_ft": 0,
        "anchor_set_in": 0,
        "long_term_loss_ksi": 20,
    }
    zones = [{"from_ft": 0, "bar": "#6", "spacing_in": 4, "bottom_steel_in2": 30}]
    flat = dict.fromkeys(("bents", "soffit_flare_in", "web_flare_in", "exterior_web_flare_in"))
    result = run(BOX, spans_ft=[140], tendon=tendon, reinforcement=zones, vehicles=["HL-93", "Type 3"], **flat)
    middle = row(result, "stations", x_ft=70)
    lanes = 5 * (13 / 4) ** 0.3 * 12 / 5.8 / 140**0.25
    live = lanes * (1.33 * (32 * 35 + 40 * 28) + 0.64 * 2450)
    assert (middle["max_hl93_moment_kip_ft"], middle["secondary_moment_coefficient_ft"]) == pytest.approx((live, 0))
    c = (12_000 + 1800) / (0.85 * 4 * 0.85 * 714 + 0.28 * 12_000 / 66)
    Mn = (12_000 * (1 - 0.28 * c / 66) * (66 - 0.425 * c) + 1800 * (81 - 4.125 - 0.425 * c)) / 12
    spare = 0.95 * Mn - (1.25 * 16.73 + 1.5 * 2.08) * 2450
    assert factor(result, "moment_strength", "HL-93") == pytest.approx(spare / (1.75 * live))
    type_3 = lanes * 1.33 * (17 * 35 + 17 * 33 + 16 * 27.5)
    assert factor(result, "moment_strength", "Type 3", "legal") == pytest.approx(spare / (1.45 * type_3))
    P, E = 9000 * middle["final_force_coefficient"], 120_000 * 0.15**2 * 4**0.33 * 144
    sag = 5 * 140**2 / (48 * E * 729) * (16.73 * 2450 - P * 2.55)
    assert middle["camber_in"] == pytest.approx(3 * 12 * sag)
    fcgp = (9000 / 103 + 8 / 15 * 2.55 * (9000 * 2.55 - 15.45 * 2450) / 729) / 144
    assert result.value("elastic_loss_ksi") == pytest.approx(0.5 * 28_500 * fcgp / (2700 * 3.5**0.33), rel=1e-3)


def test_the_shear_rating_is_the_load_at_which_the_design_check_is_just_met():
    for share, met in ((0.995, True), (1.02, False)):
        lanes = {"moment_distribution_lanes": 0.85, "shear_distribution_lanes": 1.15}
        rated = factor(run(BOX, vehicles=["HL-93"], **lanes), "shear", "HL-93")
        scaled = run(BOX, permit_vehicle="H15", **{key: share * rated * value for key, value in lanes.items()})
        shear = [each for each in scaled.rows("limits") if each["limit"].startswith(("Web", "Stirrups,", "Long"))]
        assert all(each["status"] == "OK" for each in shear) == met


@pytest.mark.slow
@pytest.mark.parametrize(
    "worse",
    [
        {"wearing_surface_klf": 4},
        {"condition": "poor"},
        {"skew_deg": 30},
        {"reinforcement__3__exterior_spacing_in": 6},
        {"tendon__duct_diameter_in": 6},
    ],
    ids=str,
)
def test_a_worse_bridge_never_rates_higher(worse):
    was, now = (factors(run(BOX, vehicles=["HL-93", "EV3"], **each), "controlling") for each in ({}, worse))
    assert all(now[key] <= was[key] for key in now)
    assert any(now[key] < was[key] for key in now)


def test_less_prestress_lowers_the_moment_and_service_ratings():
    """Not always shear's: the secondary moment falls too."""
    was, now = (run(BOX, vehicles=["HL-93"], tendon__jacking_force_kip=force) for force in (9700, 8000))
    assert all(
        factor(now, check, "HL-93") < factor(was, check, "HL-93") for check in ("moment_strength", "service_tension")
    )


@pytest.mark.slow
@settings(max_examples=8)
@given(st.lists(st.integers(110, 140), min_size=1, max_size=5), st.sampled_from(["fixed", "pinned", "bearings"]))
def test_a_design_fed_back_rates_and_has_its_strength(spans, base):
    bents = [{"base": base, "height_ft": 40, "count": 2, "diameter_ft": 5}] if spans[1:] else None
    open_ = {"tendon__jacking": None, "tendon__elastic_loss_ksi": None, "section": None}
    open_ |= {"tendon__low_height_in": 15, "tendon__high_height_in": 65}  # room for three ducts
    result = run(run(DESIGN, spans_ft=spans, bents=bents, vehicles=["HL-93"], **open_).design)
    assert min(factors(result).values()) >= 1
    assert not [each for each in result.rows("limits") if each["status"] != "OK" and each["unit"] not in ("psi", "ksi")]


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"web_width_in": 6}, "tendon.duct_diameter_in", "too wide"),
        ({"tendon__jacking_force_kip": None}, "tendon.jacking_force_kip", "real"),
        ({"tendon__high_height_in": 80}, "tendon.high_height_in", "outside"),
        ({"tendon__low_height_in": None, "tendon__low_heights_in": [20, 12.5]}, "tendon.low_heights_in", "each span"),
        ({"section__inertia_ft4": 7290}, "section.inertia_ft4", "does not suit"),
        ({"bents__0__height_ft": None}, "bents", "height"),
    ],
)
def test_a_refusal_names_its_key_and_its_cause(changes, key, words):
    assert any(found.startswith(key) and words in cause for found, cause in problems(BOX, **changes).items())
