"""Rules that a girder or a channel could silently be rated too high by, or be refused by."""

import json
import math

import pytest
from checker import assert_checkable
from helpers import ROOT, changed, declared, factor, factors, noted, problems, row, run

CASES = ROOT / "tests" / "bridges" / "published_examples" / "cases"


def case(name, **changes):
    job = json.loads((CASES / f"girder-{name}.json").read_text(encoding="utf-8"))["job"]
    return changed(job, **changes)


def lowest(result, vehicle="HS20", level="inventory"):
    return row(result, "controlling", vehicle=vehicle, level=level)["factor"]


def near(value):
    return pytest.approx(value, abs=0.0015)


def warned(result, words):
    return any(words in caveat for caveat in result.caveats)


EXAMPLE, CHANNEL = "pretensioned_girder", "prestressed_channel"
TYPE_IV = case("interim-phi", shear_method=None)
STEMMED = case("outline-vcw")
BASE = {"type": EXAMPLE, "strand": "stress-relieved", "fpu_ksi": 270, "strand_diameter_in": 0.5, "vehicles": ["HS20"]}
UNTIED = BASE | {
    "rules": "AASHTO",
    "span_ft": 50,
    "beam_spacing_ft": 5,
    "section": "AASHTO Type III",
    "fc_psi": 6000,
    "deck": {"thickness_in": 7, "fc_psi": 4000},
    "strands": [{"height_in": 2, "count": 8}, {"height_in": 4, "count": 6}],
    "composite_load_klf": 0.2,
}
PLANKS = BASE | {
    "rules": "PennDOT",
    "span_ft": 24,
    "beam_spacing_ft": 3,
    "roadway_width_ft": 24,
    "beam_count": 9,
    "section": {"shape": "plank", "depth_in": 12, "top_width_in": 36},
    "fc_psi": 5000,
    "strands": [{"height_in": 2, "count": 10}],
}
BOXES = BASE | {
    "rules": "PennDOT",
    "span_ft": 70,
    "beam_spacing_ft": 7,
    "roadway_width_ft": 28,
    "beam_count": 4,
    "section": "PA spread box 48x42",
    "fc_psi": 6000,
    "deck": {"thickness_in": 7.5, "fc_psi": 4000},
    "strands": [{"height_in": 2, "count": 18}, {"height_in": 4, "count": 14}],
    "stirrups": [{"from_ft": 0, "bar": "#4", "spacing_in": 12}],
    "stirrup_fy_psi": 60_000,
}
NO_STIRRUPS = BASE | {
    "rules": "PennDOT",
    "span_ft": 87,
    "beam_spacing_ft": 4.6,
    "projection_in": 4,
    "roadway_width_ft": 24,
    "section": "AASHTO Type VI",
    "fc_psi": 5000,
    "deck": {"thickness_in": 6, "fc_psi": 3500, "haunch_in": 1},
    "strand": "low-relaxation",
    "drape_point_ft": 34.8,
    "strands": [
        {"height_in": 2, "count": 6},
        {"height_in": 4, "count": 9},
        {"height_in": 6, "count": 4, "end_height_in": 54},
        {"height_in": 70, "count": 2},
    ],
    "composite_load_klf": 0.06,
    "vehicles": ["EV3"],
}


def test_only_penndot_takes_the_interims_shear_at_full_strength():
    same = {"shear_method": "1979 interim", "loss_percent": 25}
    penndot, aashto = (row(run(TYPE_IV, **same, rules=each), "stations", x_ft=42.5) for each in ("PennDOT", "AASHTO"))
    assert aashto["shear_strength_kip"] == pytest.approx(0.9 * penndot["shear_strength_kip"])


def test_an_outline_with_no_shape_shows_that_the_beams_touch():
    narrow = {"span_ft": 44, "roadway_width_ft": 16, "beam_count": 5, "section__shape": None}
    result = run(STEMMED, **narrow, stirrups=[{"from_ft": 0, "bar": "#4", "spacing_in": 8}])
    assert lowest(result) == near(0.93)


def test_a_shape_that_the_outline_belies_is_not_believed():
    result = run(STEMMED, section__shape="plank")
    assert factors(result) == factors(run(STEMMED))
    assert noted(result, "not as 'plank'")


@pytest.mark.parametrize("deck", [STEMMED["deck"], None])
def test_single_tees_that_touch_share_as_a_multi_beam_deck(deck):
    tee = {"shape": "tee", "depth_in": 24, "top_width_in": 42, "top_thickness_in": 5, "web_width_in": 10}
    result = run(STEMMED, section=tee, deck=deck, roadway_width_ft=16, beam_count=5)
    divisor = 5.25 + 0.7 * (1 - 0.2 * 2 * 17.5 / 30) ** 2
    assert result.value("moment_distribution_lanes") == pytest.approx(3.5 / divisor / 2)


def test_close_wheels_raise_an_interior_beams_moment():
    truck = {"name": "Own", "axles_kip": [20, 40, 40], "spacings_ft": [14, 4.5]}
    usual, narrow, wide = (run(TYPE_IV, vehicles=[truck | {"gage_ft": gage}]) for gage in (6, 4, 8))
    tension = [factor(each, "bottom_tension", "Own") for each in (usual, narrow, wide)]
    assert tension[1:] == pytest.approx([tension[0] * 12.5 / 14.5, tension[0]])
    assert factor(run(TYPE_IV, vehicles=[truck], gage_ft=4), "bottom_tension", "Own") == pytest.approx(tension[1])
    assert noted(wide, "farther apart than usual")
    assert warned(run(EXAMPLE, vehicles=[truck | {"gage_ft": 4}]), "is not raised for wheels")


@pytest.mark.parametrize(
    ("kind", "expected", "words"),
    [(None, 0.843, "For all-lightweight"), ("all-lightweight", 0.843, "0.75"), ("normal", 1.012, "too high")],
)
def test_lightweight_concrete_rates_by_its_kind_which_is_asked_if_blank(kind, expected, words):
    result = run(case("lightweight", concrete=kind))
    assert lowest(result) == near(expected)
    assert noted(result, words)
    assert ("concrete" in declared(result)) == (kind is None)


def test_a_deck_without_ties_is_in_doubt():
    result = run(UNTIED)
    limit = row(result, "limits", limit="Horizontal shear")
    assert result.value("horizontal_shear_psi") == pytest.approx(133, abs=0.5)
    assert (limit["value"], limit["allowed"], limit["status"]) == (pytest.approx(133 / 0.9, abs=0.5), 80, "FAILS")
    assert [each.value for each in declared(result)["deck.composite"].worse] == [False]
    for settled in (run(UNTIED, deck__ties=True), run(UNTIED, deck__composite=True)):
        assert "deck.composite" not in declared(settled) and not warned(settled, "Horizontal shear")
    assert "deck.composite" in declared(run(UNTIED, rating_method="LFR"))


@pytest.mark.parametrize(("spacing", "allowed"), [(11, 350), (12, 80)])
def test_stirrups_tie_the_deck_only_with_the_least_area(spacing, allowed):
    """0.22 in² at 40 ksi is 50 psi over a 16 in flange at 11 in."""
    result = run(UNTIED, stirrups=[{"from_ft": 0, "bar": "#3", "spacing_in": spacing}])
    assert row(result, "limits", limit="Horizontal shear")["allowed"] == allowed


def test_a_deck_that_does_not_act_is_only_weight():
    bare = run(UNTIED, deck=None, noncomposite_load_klf=5 * 7 / 12 * 0.15, moment_distribution_lanes=5 / 11)
    assert factors(run(UNTIED, deck__composite=False)) == pytest.approx(factors(bare))


@pytest.mark.parametrize(
    ("given", "psi", "words"),
    [
        ({}, 40_000, "Grade 40 stirrups"),
        ({"year_built": 1965, "rules": "PennDOT"}, 40_000, "by the year built"),
        ({"year_built": 1953}, 33_000, "by the year built"),
        ({"year_built": 1957, "stirrup_grade": "grade 60"}, 60_000, "their year gives 40,000"),
        ({"rules": "PennDOT"}, 60_000, "Grade 60 stirrups"),
    ],
)
def test_stirrups_of_unknown_strength(given, psi, words):
    result = run(TYPE_IV, stirrup_fy_psi=None, **given)
    assert factors(result) == factors(run(TYPE_IV, stirrup_fy_psi=psi, **given))
    assert noted(result, words)
    assert given or lowest(result) == near(0.994)


def test_wires_and_areas_as_stirrups():
    bars = factors(run(TYPE_IV))
    assert factors(run(TYPE_IV, stirrups__0__bar="w 20", stirrups__1__bar="D20")) == bars
    entered = run(TYPE_IV, stirrups__0__bar="#3", stirrups__0__area_in2=0.2)
    assert factors(entered) == bars
    assert warned(entered, "more than the 0.11 in²")
    assert "not a listed wire" in str(problems(TYPE_IV, stirrups__0__bar="W99"))


def test_the_jump_in_vci_is_found_wherever_stations_fall():
    station = {"diaphragms": [{"x_ft": 31.54, "weight_kip": 0}], "default_diaphragms": True}
    plain, added = run(NO_STIRRUPS), run(NO_STIRRUPS, **station)
    assert [lowest(each, "EV3", "operating") for each in (plain, added)] == near([0.72, 0.72])
    assert noted(plain, "Vci by truck position")


def test_shear_and_moment_from_one_truck_position():
    result = run(NO_STIRRUPS, concurrent_shear=True)
    by_vci = [each for each in result.rows("envelope") if 10 < each["x_ft"] < 77]
    assert min(each["shear_operating_factor"] for each in by_vci) == pytest.approx(1.294, rel=0.01)
    assert warned(result, "against its own Vci")


@pytest.mark.parametrize(
    ("job", "changes", "correction"),
    [
        (PLANKS, {"skew_deg": 10}, 1 + 288 * math.sqrt(math.tan(math.radians(10))) / (90 * 12)),
        (PLANKS, {"skew_deg": 50}, 1 + 288 * math.sqrt(math.tan(math.radians(50))) / (90 * 12)),
        (STEMMED, {"skew_deg": 45, "deck": None}, 1.2),
        (BOXES, {"skew_deg": 45, "span_ft": 126, "beam_spacing_ft": 4}, 1 + 12 * 126 / (90 * 42)),
    ],
)
def test_skew_outside_the_formulas_is_rated_and_noted(job, changes, correction):
    skewed, square = run(job, **changes), run(job, **changes | {"skew_deg": 0})
    assert skewed.value("shear_distribution_lanes") == pytest.approx(
        correction * square.value("shear_distribution_lanes")
    )
    assert noted(skewed, "4.6.2.2.3c")


def test_a_narrow_spread_box_bridge_takes_an_i_beams_share():
    result = run(BOXES)
    assert result.value("moment_distribution_lanes") == pytest.approx(7 / 11)
    assert noted(result, "at least an I-beam's share")


@pytest.mark.parametrize("layout", [{"roadway_width_ft": None}, {"roadway_width_ft": 36, "beam_count": 6}])
def test_spread_voided_slabs_take_an_i_beams_share_under_aashto_rules(layout):
    voided = {"shape": "voided slab", "depth_in": 33, "top_width_in": 48, "void_count": 2, "void_diameter_in": 16}
    assert run(BOXES, rules="AASHTO", section=voided, **layout).value("moment_distribution_lanes") == pytest.approx(
        7 / 11
    )


def test_tees_that_touch_with_no_layout_rate_no_higher_than_with_one():
    tee = {"shape": "tee", "depth_in": 24, "top_width_in": 42, "top_thickness_in": 5, "web_width_in": 10}
    blank, *given = (
        run(STEMMED, section=tee, deck=None, roadway_width_ft=width, beam_count=count).value(
            "moment_distribution_lanes"
        )
        for width, count in ((None, None), (24, 8), (52, 16), (72, 22))
    )
    assert blank >= max(given)


@pytest.mark.parametrize(("height", "web"), [(10, 8), (25, 6)])
def test_a_duct_does_not_make_an_i_beam_hollow(height, web):
    side = [(13, 0), (13, 8), (4, 17), (4, 40), (10, 46), (10, 54)]
    solid = {"outline_in": [list(each) for each in (*side, *((-x, y) for x, y in side[::-1]))]}
    duct = [[1, math.cos(n * math.pi / 8), height + math.sin(n * math.pi / 8)] for n in range(16)]
    plain, ducted = run(TYPE_IV, section=solid, shear_width_in=web), run(TYPE_IV, section=solid | {"voids_in": duct})
    assert factors(ducted) == pytest.approx(factors(plain), rel=0.02)


def test_a_tight_end_zone_does_not_tie_the_rest_of_the_deck():
    zones = [{"from_ft": 0, "bar": "#4", "spacing_in": 6}, {"from_ft": 4, "bar": "#3", "spacing_in": 18}]
    result = run(UNTIED, stirrups=zones)
    limit = row(result, "limits", limit="Horizontal shear")
    assert (limit["x_ft"], limit["allowed"], limit["status"]) == (4, 80, "FAILS")
    assert "deck.composite" in declared(result)
    assert_checkable(result)


@pytest.mark.parametrize(
    ("rules", "gap", "adjacent"), [("PennDOT", 0.5, True), ("PennDOT", 1, False), ("AASHTO", 1, True)]
)
def test_ps3s_half_inch_between_adjacent_beams(rules, gap, adjacent):
    result = run(BOXES, deck=None, rules=rules, beam_spacing_ft=(48 + gap) / 12, beam_count=8)
    assert (noted(result, "sound shear keys"), noted(result, "not taken as adjacent")) == (adjacent, not adjacent)


def test_a_beam_with_circular_voids_is_a_box():
    voided = {"shape": "voided slab", "depth_in": 33, "top_width_in": 48, "void_count": 2, "void_diameter_in": 16}
    wide = {"roadway_width_ft": 36, "beam_count": 6}
    result = run(BOXES, section=voided, **wide)
    area = 33 * 48 - 2 * math.pi * 8**2 + 0.25 * 2 * math.pi * 16
    assert result.value("girder_load_klf") == pytest.approx(area * 0.15 / 144, rel=1e-4)
    assert result.value("moment_distribution_lanes") == run(BOXES, **wide).value("moment_distribution_lanes")
    assert result.value("end_block_bottom_psi") < 0
    assert "interior" in declared(result)["default_diaphragms"].assumed.words


def test_the_tension_at_the_operating_rating():
    result = run(EXAMPLE)
    middle = row(result, "stations", x_ft=40)
    moment = min(middle["moment_strength_kip_ft"] / 1.3, middle["operating_strand_moment_kip_ft"])
    live = moment - middle["noncomposite_moment_kip_ft"] - middle["composite_moment_kip_ft"]
    stress = middle["dead_bottom_psi"] + 12_000 * live / result.value("composite_bottom_modulus_in3")
    assert result.value("operating_tension_psi") == pytest.approx(stress)
    assert result.value("operating_tension_ratio") == pytest.approx(stress / math.sqrt(6500))


def test_the_ultimate_modular_ratio_scales_the_deck_for_strength_alone():
    key = "midspan_moment_strength_kip_ft"
    usual, same, doubled = (run(EXAMPLE, deck__ultimate_modular_ratio=n) for n in (None, 6500 / 4500, 13_000 / 4500))
    assert same.value(key) == pytest.approx(usual.value(key))
    assert doubled.value(key) == pytest.approx(run(EXAMPLE, deck__effective_width_in=48).value(key))
    assert factor(doubled, "bottom_tension") == pytest.approx(factor(usual, "bottom_tension"))


@pytest.mark.parametrize(
    ("key", "raising", "lowering"),
    [
        ("moment_distribution_lanes", 0.6, 0.8),
        ("shear_distribution_lanes", 0.7, 0.9),
        ("skew_correction", 1, 1.5),
        ("deck__ultimate_modular_ratio", 1, 2),
    ],
)
def test_only_an_override_that_raises_the_rating_is_rated_again(key, raising, lowering):
    def undone(value):
        raised = run(TYPE_IV, skew_deg=30, **{key: value}).form.raised()
        return [bool(remark.undo) for text, remark in raised.items() if "where the method gives" in text]

    assert (undone(raising), undone(lowering)) == ([True], [False])


@pytest.mark.parametrize(
    "entered",
    [
        {"unit_weight_pcf": 140},
        {"deck__unit_weight_pcf": 120},
        {"losses": "lrfd"},
        {"rules": "PennDOT", "limits__aashto_compression": True},
    ],
    ids=str,
)
def test_a_favorable_entry_is_noted(entered):
    assert noted(run(TYPE_IV, **entered), "can rate higher")


@pytest.mark.parametrize(
    ("job", "changes"),
    [
        (NO_STIRRUPS, {"concurrent_shear": True, "skew_deg": 65, "deck__ultimate_modular_ratio": 2}),
        (case("own-gage-fascia"), {"unit_weight_pcf": 115, "shear_method": "1979 interim", "stirrup_fy_psi": None}),
        (BOXES, {"skew_deg": 20, "gage_ft": 5, "stirrup_fy_psi": None, "year_built": 1970}),
        (CHANNEL, {"concrete": "all-lightweight", "stirrup_bar": "W4", "stirrup_area_in2": 0.03}),
    ],
)
def test_the_forms_of_these_rules_work_out(job, changes):
    assert_checkable(run(job, **changes))


def test_a_lightweight_channel():
    normal, light = run(CHANNEL), run(CHANNEL, concrete="sand-lightweight")
    concrete, steel, dead = (normal.value(f"outer_{each}_shear_kip") for each in ("concrete", "stirrup", "dead"))
    left = [0.9 * (share * concrete + steel) / 1.3 - dead for share in (0.85, 1)]
    assert factor(light, "outer_shear") == pytest.approx(factor(normal, "outer_shear") * left[0] / left[1])
    assert light.value("bottom_limit_moment_kip_ft") < normal.value("bottom_limit_moment_kip_ft")


def test_a_channels_stirrups_as_wire_or_by_area():
    key = "outer_stirrup_shear_kip"
    bar, wire = (run(CHANNEL, stirrup_bar=size) for size in ("#4", "W4"))
    assert wire.value(key) == pytest.approx(bar.value(key) / 5)
    entered = run(CHANNEL, stirrup_bar="W4", stirrup_area_in2=0.2)
    assert factors(entered) == pytest.approx(factors(bar))
    assert noted(entered, "area of one leg is 0.2")
    assert factors(run(CHANNEL, stirrup_bar="W4", middle_stirrup_bar="W4", stirrup_area_in2=0.2)) == factors(entered)
