"""The beam check's code rules and PSBEAM's material inputs, against printed figures and separate arithmetic."""

import pytest
from checker import assert_checkable
from helpers import changed, noted, problems, row, run

GENERATED, ENTERED = "beam_check", "beam_check_entered_loads"
LIGHTLY_STRESSED = {
    "type": "beam_check",
    "code": "ACI-318",
    "prestressing": "pretensioned",
    "span_ft": 30,
    "section": "AASHTO Type IV",
    "fc_psi": 6000,
    "fci_psi": 4500,
    "strand": "low-relaxation",
    "fpu_ksi": 270,
    "jacking_force_kip": 124,
    "jacking_stress_ksi": 202.5,
    "lump_sum_loss_ksi": 35,
    "path": {"shape": "straight", "middle_height_in": 3},
    "loads": [{"x_ft": 15, "case": "beam", "moment_kip_ft": 92.5}, {"x_ft": 15, "case": "live", "moment_kip_ft": 170}],
}
# Problem 3's beam at 10 ft, where Vu = 1.3 × 55 + 2.17 × 50 = 180 kip and d = 57.5 in.
SHEARED = changed(
    ENTERED,
    loads=[
        {"x_ft": 10, "case": case, "shear_kip": shear, "moment_kip_ft": 11 * shear}
        for case, shear in (("beam", 23), ("noncomposite", 22), ("composite", 10), ("live", 50))
    ],
)


def limit(result, name):
    return row(result, "limits", limit=name)


def first(result, column):
    return result.rows("stations")[0][column]


def zone(area, spacing, start=0):
    return {"from_ft": start, "area_in2": area, "spacing_in": spacing}


def test_aci_waives_the_cracking_moment_only_at_twice_the_factored_moment():
    found = limit(run(LIGHTLY_STRESSED), "Moment strength, sagging")
    assert (found["value"], found["allowed"]) == pytest.approx((616, 837), abs=0.5)
    assert found["status"] == "FAILS"
    found = limit(run(LIGHTLY_STRESSED, code="AASHTO"), "Moment strength, sagging")
    assert found["allowed"] == pytest.approx(4 / 3 * (1.3 * 92.5 + 2.17 * 170))


@pytest.mark.parametrize(("force", "times"), [(124, 2), (500, 1)])
def test_acis_waiver_doubles_the_shear_too(force, times):
    result = run(LIGHTLY_STRESSED, jacking_force_kip=force, loads__1__shear_kip=20)
    assert limit(result, "Shear that the web can take")["value"] == pytest.approx(times * 1.7 * 20)
    assert noted(result, "twice the factored shear") == (times == 2)


@pytest.mark.parametrize(("code", "moment", "shear"), [("AREMA", 0.95, 0.9), ("ACI-318", 0.9, 0.85)])
def test_phi_is_the_chosen_codes(code, moment, shear):
    aashto, other = (run(ENTERED, code=each) for each in ("AASHTO", code))
    for column, ratio in (("moment_strength_kip_ft", moment), ("concrete_shear_strength_kip", shear / 0.9)):
        assert first(other, column) == pytest.approx(ratio * first(aashto, column))


def test_a_deck_with_no_ties_is_allowed_80_psi():
    result = run(SHEARED, deck__ties=False)
    found = limit(result, "Horizontal shear")
    assert (found["value"], found["allowed"]) == pytest.approx((180_000 / (0.9 * 20 * 57.5), 80))
    assert found["status"] == "FAILS"
    assert noted(result, "composite action is in doubt")


def test_ties_that_are_only_assumed_are_named():
    result = run(SHEARED)
    assert limit(result, "Horizontal shear")["allowed"] == pytest.approx(350)
    assert noted(result, "The deck needs ties")
    assert noted(result, "No stirrups were entered")


@pytest.mark.parametrize(
    ("code", "area", "spacing", "allowed"),
    [
        ("AASHTO", 0.4, 12, 370),
        ("ACI-318", 0.4, 12, 320),
        ("AASHTO", 0.1, 12, 80),
        ("AASHTO", 0.88, 30, 80),
        ("AASHTO", 0, 12, 80),
    ],
)
def test_ties_count_only_from_the_codes_least(code, area, spacing, allowed):
    result = run(SHEARED, code=code, stirrups=[zone(area, spacing)])
    assert limit(result, "Horizontal shear")["allowed"] == pytest.approx(allowed)


@pytest.mark.parametrize(("fy", "counted"), [(40_000, 40), (75_000, 60)])
def test_wire_stirrups_are_entered_by_area(fy, counted):
    result = run(SHEARED, stirrups=[zone(0.08, 6)], stirrup_fy_psi=fy)
    carried = 0.9 * 0.08 * counted * 57.5 / 6
    found = limit(result, "Shear, with the stirrups provided")
    assert found["allowed"] == pytest.approx(first(result, "concrete_shear_strength_kip") + carried)


def test_the_weaker_zone_counts_where_two_meet_and_wide_stirrups_count_as_written():
    result = run(SHEARED, stirrups=[zone(0.4, 6), zone(0.8, 70, 10)])
    found, carried = limit(result, "Shear, with the stirrups provided"), 0.9 * 0.8 * 60 * 57.5 / 70
    assert found["allowed"] == pytest.approx(first(result, "concrete_shear_strength_kip") + carried)
    assert noted(result, "a crack can pass between them")


@pytest.mark.parametrize(("kind", "factor", "rupture"), [(None, 0.75, 5.5), ("sand-lightweight", 0.85, 6.3)])
def test_lightweight_concrete_cracks_sooner(kind, factor, rupture):
    job = changed(LIGHTLY_STRESSED, code="AASHTO", unit_weight_pcf=115)
    normal, light = run(job, concrete="normal"), run(job, concrete=kind)
    # With no shear at the section, Vci is at its floor.
    assert first(light, "concrete_shear_strength_kip") == pytest.approx(0.9 * 1.7 * factor * 6000**0.5 * 8 * 51 / 1000)
    modulus = light.value("inertia_in4") / light.value("centroid_in")
    lost = first(normal, "cracking_moment_kip_ft") - first(light, "cracking_moment_kip_ft")
    assert lost == pytest.approx((7.5 - rupture) * 6000**0.5 * modulus / 12_000)
    assert noted(light, f"multiplied by {factor}")
    assert noted(normal, "entered as normal")


def test_lightweight_concrete_lowers_web_cracking():
    at_the_end = changed(LIGHTLY_STRESSED, loads=[{"x_ft": 0, "case": "live", "shear_kip": 50}], unit_weight_pcf=115)
    strength = 0.85 * 3.5 * 0.75 * 6000**0.5 * 8 * 51 / 1000
    assert first(run(at_the_end), "concrete_shear_strength_kip") == pytest.approx(strength)


def test_a_blank_yield_strength_goes_by_the_year_built():
    old, entered = run(SHEARED, year_built=1965), run(SHEARED, year_built=1965, fy_psi=60_000)
    assert first(old, "stirrups_in2_per_in") == pytest.approx(1.5 * first(entered, "stirrups_in2_per_in"))
    assert noted(old, "40,000 psi, by the year built")
    assert not noted(entered, "its year gives")
    assert noted(run(SHEARED, year_built=1957, fy_psi=60_000), "its year gives 40,000")


def test_vci_is_at_the_greatest_moment_unless_overridden():
    truck = {"name": "Three axles", "axles_kip": [30, 30, 30], "spacings_ft": [10, 10]}
    generated = {"loads": None, "distribution_lanes": 1, "impact_percent": 0, "vehicles": [truck], "stations_ft": [30]}
    # At 30 ft of 75, with the middle axle there: R = 54, so V = 24 and M = 54 × 30 − 300.
    own = 789 * 150 / 144_000
    standing = [
        {"x_ft": 30, "case": "beam", "shear_kip": own * 7.5, "moment_kip_ft": own * 30 * 45 / 2},
        {"x_ft": 30, "case": "live", "shear_kip": 24, "moment_kip_ft": 1320},
    ]
    job, column = changed(ENTERED, deck=None), "concrete_shear_strength_kip"
    by_code, by_position = run(job, **generated), run(job, **generated, concurrent_shear=True)
    assert first(by_code, column) == pytest.approx(first(run(job, loads=standing), column))
    # With the first axle there: V = R = 42.
    standing[1] |= {"shear_kip": 42, "moment_kip_ft": 42 * 30}
    assert first(by_position, column) == pytest.approx(first(run(job, loads=standing), column))
    assert noted(by_position, "its own Vci")
    assert not noted(by_code, "its own Vci")


def test_the_deck_modulus_gives_problem_3s_composite_section():
    result = run(ENTERED, deck__fc_psi=6000, deck__modulus_ksi=3833.886)
    assert result.value("composite_area_in2") == pytest.approx(1433, abs=0.5)
    assert result.value("composite_inertia_in4") == pytest.approx(650_353, rel=1e-3)  # as its reference case


def test_cross_slope_raises_the_stress_at_the_decks_high_edge():
    level, sloped = run(ENTERED), run(ENTERED, deck__cross_slope_percent=4)
    # Problem 3 prints 22.43 in from the centroid to the top of its level deck.
    assert first(sloped, "service_deck_psi") / first(level, "service_deck_psi") == pytest.approx(
        (22.43 + 0.04 * 48) / 22.43, rel=1e-3
    )
    assert noted(sloped, "haunch averages 0.4 in")
    assert not noted(run(ENTERED, deck__cross_slope_percent=4, deck__haunch_in=1), "haunch averages")


def test_the_bar_modulus_transforms_the_bars():
    result = run(ENTERED, mild_steel_in2=4, bar_modulus_ksi=29_000)
    bars = (29_000 / 4286.4 - 1) * 4
    area = 809.3 + bars
    y = (809.3 * 24.21 + bars * 2.5) / area
    inertia = 269_241 + 809.3 * (24.21 - y) ** 2 + bars * (y - 2.5) ** 2
    bottom = 624.6 / area + (624.6 * (y - 4) - 12 * 578) * y / inertia
    assert first(result, "transfer_bottom_psi") == pytest.approx(-1000 * bottom, abs=1)
    assert noted(result, "counts the mild steel")


def test_bars_near_the_neutral_axis_do_not_yield():
    plank = changed(LIGHTLY_STRESSED, section={"shape": "plank", "depth_in": 24, "top_width_in": 36}, mild_steel_in2=2)
    soft, stiff = (run(plank, mild_steel_cover_in=21, bar_modulus_ksi=each) for each in (20_000, 29_000))
    assert first(soft, "moment_strength_kip_ft") != pytest.approx(first(stiff, "moment_strength_kip_ft"), rel=1e-4)
    soft, stiff = (run(plank, bar_modulus_ksi=each) for each in (20_000, 29_000))
    assert first(soft, "moment_strength_kip_ft") == first(stiff, "moment_strength_kip_ft")


def test_strand_yield_gives_problem_1s_strength_and_a_lower_one_gives_less():
    assert run(GENERATED, stations_ft=[35]).value("strand_yield_ksi") == pytest.approx(243)
    printed, lower = (run(GENERATED, stations_ft=[35], fpy_ksi=each) for each in (243, 220))
    assert first(printed, "moment_strength_kip_ft") == pytest.approx(30_823, rel=1e-3)
    ratio = 6290 / 202.5 / (240 * 54)
    fsu = 270 * (1 - 0.55 / 0.85 * ratio * 270 / 4)
    strength = 0.95 * 6290 / 202.5 * fsu * 54 * (1 - 0.6 * ratio * fsu / 4) / 12
    assert first(lower, "moment_strength_kip_ft") == pytest.approx(strength)
    assert limit(lower, "Initial prestress")["allowed"] == pytest.approx(198)
    assert limit(lower, "Strand stress at transfer")["status"] == "FAILS"


def test_problem_3s_yield_does_not_make_its_strand_low_relaxation():
    assert first(run(ENTERED, fpy_ksi=243), "moment_strength_kip_ft") == first(run(ENTERED), "moment_strength_kip_ft")


def test_the_initial_prestress_is_held_to_problem_3s_limit():
    found = limit(run(ENTERED), "Initial prestress")
    assert (found["allowed"], found["status"]) == (pytest.approx(189), "OK")
    assert limit(run(ENTERED, jacking_stress_ksi=200), "Initial prestress")["status"] == "FAILS"
    allowed = run(ENTERED, jacking_stress_ksi=200, limits__initial_prestress_ksi=202.5)
    assert limit(allowed, "Initial prestress")["status"] == "OK"
    assert noted(allowed, "initial prestress is 202.5 ksi, where the method gives 189")


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        (ENTERED, {"limits__tension_psi": 800}, "tension in service is 800"),
        (ENTERED, {"lump_sum_loss_ksi": 20}, "total loss is 20"),
        (ENTERED, {"transfer_loss_ksi": 30}, "loss at transfer is 30"),
        (ENTERED, {"deck__modulus_ksi": 6000}, "deck modulus is 6,000"),
        (ENTERED, {"deck__effective_width_in": 140}, "effective width is more"),
        (ENTERED, {"loads__3__factor": 1.3}, "live load factor is 1.3"),
        (ENTERED, {"loads__0__case": "misc"}, "No beam load"),
        (ENTERED, {"span_ft": 90}, "No loads are entered at 45 ft"),
        (GENERATED, {"friction": 0.1}, "friction is 0.1"),
    ],
)
def test_what_helps_the_beam_is_a_caveat(name, changes, words):
    assert any(words in caveat for caveat in run(name, **changes).caveats)


def test_defaults_are_named():
    assert noted(run(ENTERED), "yield strength 60,000 psi")
    assert not noted(run(ENTERED, fy_psi=60_000), "yield strength 60,000 psi")


def test_every_line_of_the_optional_steps_works_out():
    deck = {"deck__cross_slope_percent": 4, "deck__modulus_ksi": 3500}
    steel = {"mild_steel_in2": 2, "bar_modulus_ksi": 29_000, "fpy_ksi": 220, "stirrups": [zone(0.4, 12)]}
    loads = {"loads": None, "noncomposite_load_klf": 0.75, "distribution_lanes": 0.7, "vehicles": ["HS20", "EV3"]}
    assert_checkable(run(ENTERED, **deck, **steel, **loads, unit_weight_pcf=115))
    assert_checkable(run(ENTERED, **loads, concurrent_shear=True, year_built=1950))
    assert_checkable(run(LIGHTLY_STRESSED, loads__1__shear_kip=20))


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"fpy_ksi": 280}, "fpy_ksi"),
        ({"stirrups": [zone(0.4, 12, 5)]}, "stirrups[1].from_ft"),
        ({"stirrups": [zone(0.4, 12), zone(0.4, 24, 60)]}, "stirrups[2].from_ft"),
    ],
)
def test_a_bad_optional_input_is_refused_by_its_key(changes, key):
    assert key in problems(ENTERED, **changes)
