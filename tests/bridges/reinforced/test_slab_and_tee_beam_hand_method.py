"""Slabs and T-beams."""

from math import sqrt

import numpy as np
import pytest
from helpers import factor, factors, noted, problems, run
from pytest import approx

SLAB, TEE = "concrete_slab", "concrete_tee_beam"


def values(result, names):
    return {name: result.value(name) for name in names}


def block_moment(force_lb, fc, d, web, flange, thickness):
    """Moment in kip-ft, by filling the stress block slice by slice until it balances the steel."""
    y = (np.arange(400_000) + 0.5) / 10_000
    push = 0.85 * fc * np.where(y < thickness, flange, web) / 10_000
    used = np.cumsum(push) <= force_lb
    return force_lb * (d - np.average(y[used], weights=push[used])) / 12_000


def test_the_slabs_intermediate_values():
    """Florida Bridge Load Rating Manual, 5.3.3 to 5.3.5, with its barriers spread over 30 ft as printed."""
    printed = {
        "barrier_area_ft2": 2.13,
        "dead_load_plf": 152.55,
        "dead_moment_kip_ft": 3.74,
        "steel_area_in2": 1.35,
        "moment_strength_kip_ft": 29.78,
        "distribution_width_ft": 4.77,
        "dead_shear_kip": 0.812,
        "simple_shear_stress_psi": 109.54,
        "simple_shear_strength_kip": 9.86,
    }
    assert values(run(SLAB, overall_width_ft=30), printed) == approx(printed, rel=4e-3)


def test_the_tee_beams_intermediate_values():
    """Florida Bridge Load Rating Manual, 6.3.1 to 6.3.6."""
    printed = {
        "depth_to_steel_in": 38.15,
        "shear_section_ft": 4.93,
        "deck_load_psf": 111.75,
        "dead_load_plf": 1479.9,
        "slab_dead_moment_kip_ft": 0.243,
        "dead_moment_kip_ft": 166,
        "flange_width_in": 72,
        "steel_area_in2": 8.49,
        "distribution_wheels": 1,
        "stirrup_shear_kip": 55.95,
        "simple_shear_strength_kip": 122.81,
    }
    assert values(run(TEE), printed) == approx(printed, rel=4e-3)
    # The manual rounds the slab's steel up to 0.27 in².
    assert run(TEE, slab__top_spacing_in=2.4 / 0.27).value("slab_moment_strength_kip_ft") == approx(4.16, rel=1e-3)


def test_surfacing_is_spread_over_the_whole_slab():
    more = run(SLAB, asphalt_in=2, concrete_surfacing_in=1, other_dead_load_psf=5).value("dead_load_plf")
    assert more - run(SLAB).value("dead_load_plf") == approx((24 + 12.5) * 28 / 34.3 + 5)


@pytest.mark.parametrize(
    ("barrier", "plf"),
    [
        ({"area_ft2": 2}, 300),
        ({"weight_plf": 40}, 40),
        ({"area_ft2": 0.1, "material": "steel", "weight_plf": 5}, 54),
        ({"rail_width_in": 6, "rail_height_in": 12, "rail_count": 2}, 150),
    ],
)
def test_a_barriers_weight_follows_from_its_entries(barrier, plf):
    assert run(SLAB, barrier=barrier).value("barrier_plf") == approx(plf)


def test_steel_is_counted_up_to_three_quarters_of_balance_and_refused_past_it():
    limit = 0.75 * 0.85 * 0.85 * 3000 * 7.5 * 12 / 40_000 * 87 / 127
    assert limit == approx(2.51, abs=0.005)
    result = run(SLAB, bar="#11", bar_spacing_in=6)
    assert result.value("moment_strength_kip_ft") == approx(
        block_moment(limit * 40_000, 3000, 7.5, 12, 12, 0), rel=1e-4
    )
    assert noted(result, "only 0.75 of the balanced area")
    assert "Compression governs" in problems(SLAB, bar="#11", bar_spacing_in=5)["bar_spacing_in"]


def test_a_flanged_section():
    heavy = [{"bar": "#11", "count": 12, "height_in": 6}]
    thin = {"thickness_in": 5, "depth_to_steel_in": 3.5, "bar": "#4", "top_spacing_in": 9, "bottom_spacing_in": 6}
    result = run(TEE, bars=heavy, slab=thin, beam_spacing_ft=3.5, fy_psi=40_000)
    assert result.value("moment_strength_kip_ft") == approx(
        block_moment(18.72 * 40_000, 3000, 37.5, 16, 42, 5), rel=1e-5
    )
    assert not noted(result, "balanced")


def test_spalling_and_corrosion():
    result = run(TEE, midspan_top_loss_in=1, bars__0__loss_percent=50)
    depth = 43.5 - 1 - (2.34 * 4 + 3.81 * 7) / 6.15
    assert result.value("moment_strength_kip_ft") == approx(
        block_moment(6.15 * 33_000, 3000, depth, 16, 72, 6.5), rel=1e-5
    )
    assert result.value("slab_moment_strength_kip_ft") == approx(block_moment(8800, 3000, 4.75, 12, 12, 0), rel=1e-4)


def test_detailed_shear_by_hand():
    result = run(TEE, shear_method="detailed")
    d, w = 43.5 - 45.39 / 8.49, result.value("dead_load_plf") / 1000
    x = 1.75 + d / 12
    live, dead = 32 * (1 - x / 30) + 8 * (1 - (x + 14) / 30), w * (15 - x)
    ratio = (live + dead) * d / 12 / (live * x + w * x * (30 - x) / 2)
    strength = (1.9 * sqrt(3000) + 2500 * 8.49 / (16 * d) * ratio) * 16 * d / 1000 + 0.4 * 33 * d / 9
    assert factor(result, "beam_shear", level="operating") == approx(
        (0.85 * strength / 1.3 - dead) / (0.5 * live * 1.3)
    )


def test_auto_reworks_only_the_trucks_that_shear_governs():
    auto, simple, detailed = (
        factors(run(SLAB, bar_spacing_in=5.4, shear_method=m)) for m in ("auto", "simple", "detailed")
    )
    governed = {key: simple[key] < simple["moment", *key[1:]] for key in simple if key[0] == "shear"}
    assert set(governed.values()) == {True, False}
    assert all(auto[key] == (detailed if governs else simple)[key] for key, governs in governed.items())


def test_stirrup_shear_follows_angle_and_loss_up_to_its_limit():
    upright, d = run(TEE).value("stirrup_shear_kip"), run(TEE).value("depth_to_steel_in")
    assert run(TEE, stirrup_angle_deg=45).value("stirrup_shear_kip") == approx(upright * sqrt(2))
    assert run(TEE, stirrup_loss_percent=25).value("stirrup_shear_kip") == approx(upright * 0.75)
    assert run(TEE, stirrup_bar="#8", stirrup_spacing_in=3).value("stirrup_shear_kip") == approx(
        8 * sqrt(3000) * 16 * d / 1000
    )
    assert run(TEE, stirrup_spacing_in=40).value("stirrup_shear_kip") == approx(upright * 9 / 40)
    assert run(TEE, stirrup_bar=None, stirrup_spacing_in=None).value("stirrup_shear_kip") == 0
    assert noted(run(TEE, stirrup_spacing_in=24), "farther apart than the code's limit")


def test_old_square_bars_are_the_manuals_numbered_ones():
    assert factors(run(TEE, bars__0__bar='1-1/4" sq', bars__1__bar="1 1/8 in square")) == factors(run(TEE))


@pytest.mark.parametrize(
    ("changes", "fy"),
    [
        ({"year_built": 1953}, 33_000),
        ({"year_built": 1954}, 40_000),
        ({"steel_grade": "Structural"}, 36_000),
        ({"steel_grade": 50}, 50_000),
    ],
)
def test_unknown_materials_take_the_manuals_defaults(changes, fy):
    result = run(SLAB, fy_psi=None, fc_psi=None, **changes)
    assert (result.value("fy_psi"), result.value("fc_psi")) == (fy, 3000)
    assert sum("default" in note for note in result.notes) == 2


@pytest.mark.parametrize(
    ("roadway", "spacing", "wheels"),
    [(16, 6, 6 / 6.5), (16, 8, 1.25), (24, 10, 10 / 6), (24, 12, 1 + 0.5 + 2 / 3 + 1 / 6)],
)
def test_tee_beam_distribution(roadway, spacing, wheels):
    assert run(TEE, roadway_width_ft=roadway, beam_spacing_ft=spacing).value("distribution_wheels") == approx(wheels)


def test_impact_falls_on_long_spans():
    usual, none = (run(TEE, span_ft=50, impact_percent=percent) for percent in (None, 0))
    assert factor(none, "beam_moment") / factor(usual, "beam_moment") == approx(1 + 50 / 175)
    assert factor(none, "slab_moment") / factor(usual, "slab_moment") == approx(1.3)


def test_overrides_are_applied_and_noted():
    result = run(SLAB, impact_percent=10, distribution_width_ft=5)
    assert factor(result, "moment") == approx(factor(run(SLAB), "moment") * 1.3 / 1.1 * 5 / 4.7725)
    assert noted(result, "impact is 10%, where the method gives 30")


def test_dead_load_over_capacity_rates_zero():
    result = run(SLAB, span_ft=40)
    assert set(factors(result, "controlling").values()) == {0}
    assert noted(result, "Moment rates 0") and noted(result, "'Bar spacing'")


@pytest.mark.parametrize(
    ("kind", "changes", "key", "words"),
    [
        (SLAB, {"fc_psi": 4}, "fc_psi", "typed in ksi"),
        (SLAB, {"fy_psi": None, "year_built": None}, "fy_psi", "year built"),
        (SLAB, {"depth_to_steel_in": 11}, "depth_to_steel_in", "outside the slab"),
        (SLAB, {"end_top_loss_in": 8}, "end_top_loss_in", "reaches the bottom steel"),
        (SLAB, {"roadway_width_ft": 40}, "roadway_width_ft", "wider than the bridge"),
        (SLAB, {"span_ft": 3}, "span_ft", "past midspan"),
        (SLAB, {"impact_percent": 1.3}, "impact_percent", "fraction or a factor"),
        (SLAB, {"bar_loss_percent": 0.25}, "bar_loss_percent", "fraction or a factor"),
        (SLAB, {"bar": "#12"}, "bar", "not a bar size"),
        (TEE, {"bars__1__height_in": 40}, "bars[2].height_in", "in the web"),
        (TEE, {"stirrup_spacing_in": None}, "stirrup_spacing_in", "both a bar and a spacing"),
        (TEE, {"slab": None}, "slab.thickness_in", "required"),
    ],
)
def test_a_refusal_names_its_key_and_its_cause(kind, changes, key, words):
    assert words in problems(kind, **changes)[key]
