from math import sqrt

import pytest
from helpers import factor, noted, problems, row, run
from pytest import approx

CHANNEL = "prestressed_channel"


def test_the_manuals_intermediate_values():
    """Florida Bridge Load Rating Manual, 7.3.3 to 7.3.7."""
    printed = {
        "area_in2": 268,
        "centroid_in": 11.54,
        "inertia_in4": 7295,
        "top_modulus_in3": 1129,
        "bottom_modulus_in3": 632,
        "noncomposite_load_plf": 412.5,
        "composite_load_plf": 43.63,
        "midspan_force_lb": 151_200,
        "midspan_eccentricity_in": 6.21,
        "equivalent_deck_in": 3.09,
        "composite_centroid_in": 13.7,
        "composite_inertia_in4": 12_012,
        "allowable_tension_psi": 424,
        "stiffness_parameter": 2.8,
        "distribution_wheels": 0.605,
        "strength_depth_in": 15.757,
        "strand_stress_psi": 239_624,
        "moment_strength_kip_ft": 258.12,
        "outer_lever_ratio": 0.951,
        "outer_concrete_shear_kip": 26.97,
        "outer_stirrup_shear_kip": 21.98,
        "middle_stirrup_shear_kip": 13.19,
        "outer_dead_shear_kip": 3.48,
        "middle_dead_shear_kip": 2.32,
    }
    result = run(CHANNEL)
    assert {name: result.value(name) for name in printed} == approx(printed, rel=2e-3)


def test_the_manuals_stress_table():
    """The manual rounds the loss to 26%, so it is entered that way here."""
    result = run(CHANNEL, prestress_loss_psi=0.26 * 25_200 / 0.1438)
    assert list(row(result, "stresses", item="Total").values())[1:] == approx([-334, -536, 198, -1516], abs=1.5)
    assert row(result, "stresses", item="Loss of prestress")["midspan_bottom_psi"] == approx(533, abs=1)
    assert result.value("inventory_moment_kip_ft") == approx(70.16, rel=2e-3)


def test_the_coastal_limit():
    inland, coastal = run(CHANNEL), run(CHANNEL, coastal=True)
    modulus = inland.value("composite_inertia_in4") / inland.value("composite_centroid_in")
    lost = inland.value("inventory_moment_kip_ft") - coastal.value("inventory_moment_kip_ft")
    assert lost == approx(3 * sqrt(5000) * modulus / 12_000)
    assert factor(coastal, "moment", level="operating") == factor(inland, "moment", level="operating")


def test_draping_relieves_the_ends_and_shortens_the_depth_for_shear():
    straight = run(CHANNEL, strands=[{"count": 8, "height_in": 3}])
    draped = run(CHANNEL, strands=[{"count": 8, "height_in": 3, "end_height_in": 9}])
    assert noted(straight, "past the allowable stresses") and not noted(draped, "past the allowable stresses")
    assert factor(draped, "moment") == factor(straight, "moment")
    for region, height in (("outer", 6), ("middle", 5)):
        jd = draped.value(f"{region}_lever_ratio") * (18 + draped.value("equivalent_deck_in") - height)
        assert draped.value(f"{region}_concrete_shear_kip") == approx(1.8 * jd)


def test_omitted_strands_leave_moment_but_not_shear():
    omitted, absent = run(CHANNEL, strands__0__omitted=1), run(CHANNEL, strands__0__count=1)
    for level in ("inventory", "operating"):
        assert factor(omitted, "moment", level=level) == factor(absent, "moment", level=level)
    assert factor(omitted, "outer_shear") == factor(run(CHANNEL), "outer_shear")
    assert noted(omitted, "1 of the 6 strands are omitted")


def test_inventory_is_held_to_three_fifths_of_operating():
    result = run(CHANNEL, span_ft=15, strands=[{"count": 2, "height_in": 2}])
    assert factor(result, "moment") == approx(0.6 * factor(result, "moment", level="operating"))


def test_a_stronger_deck_is_not_made_thicker():
    assert run(CHANNEL, deck_fc_psi=8000).value("equivalent_deck_in") == 3.75


def test_a_wide_short_bridge_takes_the_second_distribution_formula():
    assert run(CHANNEL, span_ft=20).value("distribution_wheels") == approx(45 / (14 * 5.3))


def test_over_reinforced_and_flanged():
    result = run(
        CHANNEL, deck_thickness_in=0, deck_loss_in=0, flange_thickness_in=2, strands=[{"count": 14, "height_in": 4}]
    )
    assert result.value("moment_strength_kip_ft") == approx(
        (0.25 * 5000 * 10 * 144 + 0.85 * 5000 * 22 * 2 * 11) / 12_000
    )
    assert noted(result, "steel index is over 0.30")


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"fpu_ksi": 250_000}, "fpu_ksi", "typed in psi"),
        ({"strand_tension_lb": 25.2}, "strand_tension_lb", "typed in kips"),
        ({"strand_tension_lb": 35_000}, "strand_tension_lb", "over 85%"),
        ({"strands__2__end_height_in": 19}, "strands[3].end_height_in", "outside the channel"),
        ({"strands__0__omitted": 3}, "strands[1].omitted", "only 2 strands"),
        ({"strands": [{"count": 2, "height_in": 2, "omitted": 2}]}, "strands", "every strand"),
        ({"deck_loss_in": 5}, "deck_loss_in", "more than"),
        ({"channel_count": 28}, "channel_count", "do not fit"),
    ],
)
def test_a_refusal_names_its_key_and_its_cause(changes, key, words):
    assert words in problems(CHANNEL, **changes)[key]
