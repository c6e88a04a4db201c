import numpy as np
import pytest
from checker import cases
from helpers import factor, factors, noted, problems, row, run
from pytest import approx

TIMBER = "timber_stringer"


def stringers(count, spacing, **more):
    rows = [{"width_in": 6, "height_in": 12, "spacing_to_next_ft": spacing, **more} for _ in range(count)]
    del rows[-1]["spacing_to_next_ft"]
    return rows


def test_the_manuals_intermediate_values():
    """Florida Bridge Load Rating Manual, 4.3.3 to 4.3.7."""
    result = run(TIMBER)
    printed = {
        "deck_load_psf": 26.58,
        "deck_section_modulus_in3": 18,
        "deck_inventory_wheel_kip": 7.33,
        "deck_operating_wheel_kip": 9.75,
        "barrier_plf": 5.56 + 3.33 + 8.33,
        "design_lanes": 2,
    }
    assert {name: result.value(name) for name in printed} == approx(printed, rel=2e-3)
    columns = ("dead_load_plf", "dead_moment_kip_ft", "dead_shear_kip", "section_modulus_in3", "distribution_wheels")
    for member, values in (
        ("Stringer 10", (72.13, 1.7672, 0.28852, 121, 0.074)),
        ("Stringer 9", (84.81, 2.078, 0.3392, 144, 0.6)),
    ):
        assert tuple(map(row(result, "stringers", member=member).get, columns)) == approx(values, rel=2e-3)
    governing = row(result, "controlling", vehicle="FL-SU3", level="inventory")
    assert (governing["check"], governing["member"], governing["x_ft"]) == ("interior_shear", "Stringer 9", 3)


def test_a_void_against_slices():
    result = run(
        TIMBER, stringers__3__void_width_in=4, stringers__3__void_height_in=5, stringers__3__void_center_in=3.5
    )
    y = (np.arange(12_000) + 0.5) / 1000
    area = np.where(abs(y - 3.5) < 2.5, 2, 6) / 1000
    axis = np.average(y, weights=area)
    found = row(result, "stringers", member="Stringer 4")
    assert found["section_modulus_in3"] == approx((area * (y - axis) ** 2).sum() / axis, rel=1e-6)
    assert found["end_area_in2"] == 72 - 20
    assert row(result, "ratings", check="interior_moment", vehicle="H20", level="inventory")["member"] == "Stringer 4"


def test_each_stringer_has_its_own_spacing_and_height():
    result = run(TIMBER, stringers__4__spacing_to_next_ft=3.25, stringers__4__height_in=10)
    share, load = 2.75 / 3.75, (12 + 3.5 * 50 / 12) * 2.75 + 60 * 50 / 144
    assert factor(result, "interior_moment") == approx((2000 * 100 / 12 - load * 14**2 / 8) / (112_000 / 2 * share))
    assert factor(result, "interior_shear") == approx((3600 - load * 4.5) / (32_000 * 11.5 / 14 * (0.6 + share) / 4))
    assert row(result, "ratings", check="deck_moment", vehicle="H20", level="inventory")["member"] == "Deck bay 5-6"


@pytest.mark.parametrize(
    ("kind", "thickness", "roadway", "divisor"),
    [
        ("plank", 6, 17.9, 4),
        ("plank", 6, 18, 3.75),
        ("strip", 4, 16, 4.5),
        ("strip", 5.4, 20, 4),
        ("strip", 5.5, 20, 4.25),
        ("strip", 6, 16, 5),
        ("strip", 6, 30, 4.25),
        ("strip", 3.5, 20, 4),
        ("strip", 3.4, 20, 3.75),
    ],
)
def test_the_distribution_factor_follows_plate_two(kind, thickness, roadway, divisor):
    result = run(TIMBER, deck__kind=kind, deck__thickness_in=thickness, roadway_width_ft=roadway)
    assert row(result, "stringers", member="Stringer 5")["distribution_wheels"] == approx(2.25 / divisor)


@pytest.mark.parametrize(("sound", "width"), [(3, 12), (1.25, 5.5)])
def test_a_strip_deck_spreads_the_wheel_by_its_thickness(sound, width):
    result = run(TIMBER, deck__kind="strip", deck__sound_thickness_in=sound, deck__plank_width_in=None)
    assert result.value("deck_section_modulus_in3") == approx(width * sound**2 / 6)


def test_a_simple_deck_gets_no_continuity():
    span = 2.25 - 0.5 + 3.5 / 12
    wheel = 4 * (3000 - (12 + 3.5 * 50 / 12) * span**2 / 8) / span
    assert factor(run(TIMBER, deck__continuous=False), "deck_moment") == approx(wheel / 16_000)


def test_an_exterior_stringer_that_no_wheel_reaches():
    result = run(TIMBER, stringers=stringers(12, 1.9))
    assert noted(result, "Stringer 1, Stringer 12: not loaded")
    spare = 2000 * 144 / 12 - (26.5833 * 0.95 + 25 + 17.2222) * 14**2 / 8
    assert factor(result, "least_share_moment") == approx(spare / (1.9 / 3.75 / 4 * 56_000), rel=1e-5)


def test_an_unloaded_stringer_must_still_carry_itself():
    result = run(TIMBER, stringers=stringers(12, 1.9), stringers__0__midspan_height_in=2)
    assert set(factors(result, "controlling").values()) == {0}
    assert noted(result, "Exterior moment rates 0") and noted(result, "(Stringer 1)") and noted(result, "Sound height")


def test_an_overhang_moves_the_wheel_out_and_adds_load():
    found = row(run(TIMBER, deck__overhang_in=12), "stringers", member="Stringer 1")
    assert found["distribution_wheels"] == approx((2.25 - (2 + 4 / 12 - 0.25 - 1)) / 2.25)
    assert found["dead_load_plf"] == approx(26.5833 * 3.25**2 / 4.5 + 25 + 17.2222 * 3.25 / 2.25, rel=1e-5)


def test_a_sidewalk_stringer_is_rated_in_psf_and_does_not_control():
    result = run(TIMBER, stringers__9__sidewalk=True, stringers__9__midspan_height_in=5)
    load = 72.1285
    found = row(result, "sidewalk", member="Stringer 10", level="inventory")
    assert found["moment_psf"] == approx(8 * (2000 * 25 / 12 - load * 24.5) / 196 / 1.125, rel=1e-5)
    assert found["shear_psf"] == approx(2 * (3600 - load * 4) / 14 / 1.125, rel=1e-5)
    assert "Stringer 10" not in {each["member"] for each in result.rows("ratings")}
    assert factors(result, "controlling") == factors(run(TIMBER), "controlling")
    assert noted(run(TIMBER, stringers__9__sidewalk=True, stringers__9__midspan_height_in=4), "below the 85 psf")


def test_impact_and_distribution_overrides_scale_the_rating():
    plain, result = (
        run(TIMBER),
        run(TIMBER, impact_percent=10, distribution_wheels=0.75, exterior_distribution_wheels=0.5),
    )
    assert factor(result, "interior_moment") == approx(factor(plain, "interior_moment") * 0.6 / 0.75 / 1.1)
    assert factor(result, "deck_moment") == approx(factor(plain, "deck_moment") / 1.1)
    assert row(result, "stringers", member="Stringer 1")["distribution_wheels"] == 0.5
    assert sum("Engineer's override" in note for note in result.notes) == 3


def test_doubtful_sheets_are_noted():
    assert noted(run(TIMBER, stringers__9__spacing_to_next_ft=2), "no stringer was left out")


VOID = {"stringers__2__void_width_in": 3, "stringers__2__void_height_in": 4, "stringers__2__void_center_in": 6}


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"span_ft": 480}, "span_ft", "typed in inches"),
        ({"fb_psi": 2}, "fb_psi", "typed in ksi"),
        ({"deck__sound_thickness_in": 4}, "deck.sound_thickness_in", "more than"),
        ({"deck__plank_width_in": None}, "deck.plank_width_in", "plank deck needs"),
        ({"deck__overhang_in": 30}, "deck.overhang_in", "cantilevered"),
        ({"stringers__3__spacing_to_next_ft": None}, "stringers[4].spacing_to_next_ft", "required"),
        ({"stringers__3__spacing_to_next_ft": 0.25}, "stringers[4].spacing_to_next_ft", "overlaps"),
        ({"stringers__3__midspan_height_in": 13}, "stringers[4].midspan_height_in", "more than"),
        ({"stringers__3__end_area_in2": 73}, "stringers[4].end_area_in2", "more than"),
        ({**VOID, "stringers__2__void_width_in": 6}, "stringers[3].void_width_in", "narrower"),
        ({**VOID, "stringers__2__void_height_in": 13}, "stringers[3].void_height_in", "taller"),
        ({**VOID, "stringers__2__void_center_in": 11}, "stringers[3].void_center_in", "outside"),
        ({**VOID, "stringers__2__void_center_in": None}, "stringers[3].void_center_in", "needs its"),
        ({"stringers__4__sidewalk": True}, "stringers", "at the edges"),
        ({"barrier__post_spacing_ft": None}, "barrier.post_spacing_ft", "needs this one too"),
    ],
)
def test_a_refusal_names_its_key_and_its_cause(changes, key, words):
    assert words in problems(TIMBER, **changes)[key]


@pytest.mark.parametrize(
    ("kind", "more", "key", "strongest"),
    [
        (TIMBER, {}, "fb_psi", 2350),
        (TIMBER, {}, "fv_psi", 220),
        (TIMBER, {"rating_method": "ASR"}, "fv_psi", 220),
        (TIMBER, {"rating_method": "LRFR"}, "fbo_psi", 2350),
        (TIMBER, {"rating_method": "ASR"}, "fco_psi", 885),
        ("timber_slab", {}, "fvo_psi", 220),
        ("timber_slab", {}, "fco_psi", 885),
    ],
)
def test_a_stress_past_the_strongest_wood_stands_beside_the_verdict(kind, more, key, strongest):
    def questioned(psi):
        return any(f"over {strongest:,} psi" in each for each in run(kind, **more, **{key: psi}).caveats)

    assert (questioned(strongest), questioned(strongest + 5)) == (False, True)


def test_the_least_share_is_printed_from_the_most_loaded_stringer():
    lines = {step.symbol: (case.name, case.formula, case.numbers, case.value) for step, case in cases(run(TIMBER))}
    assert lines["gmax"] == ("Stringer 2", "g", "", approx(0.6))
    assert lines["gmin"] == ("", "gmax·kmin", "0.6 × 0.25", approx(0.15))
