"""The pretensioned girder against hand calculations and an independent fiber analysis."""

import math

import any_bridge
import numpy as np
import pytest
from helpers import command, factor, factors, json_file, noted, problems, row, run
from hypothesis import given, settings
from hypothesis import strategies as st

import girder_xl
import udfs
from girder_xl.catalog.beams import catalog
from girder_xl.materials.prestressed.beam_section import standard_beam

GIRDER = "pretensioned_girder"
DRAPED = "pretensioned_girder_5_draped_design"
# A 12 by 40 in rectangle under a 72 by 8 in deck, so that every property is plain arithmetic.
PLAIN = {
    "type": GIRDER,
    "rules": "AASHTO",
    "span_ft": 60,
    "beam_spacing_ft": 6,
    "section": {"shape": "plank", "depth_in": 40, "top_width_in": 12},
    "fc_psi": 6400,
    "deck": {"thickness_in": 8, "fc_psi": 4096},
    "strand": "low-relaxation",
    "fpu_ksi": 270,
    "strand_diameter_in": 0.5,
    "strands": [
        {"height_in": 2, "count": 6},
        {"height_in": 4, "count": 6},
        {"height_in": 6, "count": 4, "end_height_in": 30},
    ],
    "drape_point_ft": 24,
    "loss_percent": 20,
    "stirrups": [{"from_ft": 0, "bar": "#4", "spacing_in": 20}],
    "stirrup_fy_psi": 60_000,
    "composite_load_klf": 0.2,
    "moment_distribution_lanes": 0.5,
    "shear_distribution_lanes": 0.5,
    "vehicles": [{"name": "Axle", "axles_kip": [50]}],
}


@pytest.mark.parametrize("name", catalog())
def test_a_standard_beam_has_its_published_properties(name):
    found, record = standard_beam(name).shape.properties, catalog()[name]
    assert [found.area, found.centroid, found.inertia] == pytest.approx(
        record.published, rel=0.012 if record.deep_key else 0.0025
    )


def test_one_stations_shear_by_hand():
    L, x, A, Zb, inertia = 60, 15, 480, 3200, 64_000
    deck = 72 * 8 * 0.8
    yc = (A * 20 + deck * 44) / (A + deck)
    Zbc = (inertia + A * (yc - 20) ** 2 + deck * (64 / 12 + (44 - yc) ** 2)) / yc
    each = 0.153 * 202.5 * 0.8
    height = (12 + 24 + 4 * (6 + 24 * (1 - x / 24))) / 16
    P, e, d = 16 * each, 20 - height, 48 - height
    M1, V1, M2, V2 = 1.1 * x * (L - x) / 2, 1.1 * 15, 0.2 * x * (L - x) / 2, 0.2 * 15
    ML, VL = 25 * x * (L - x) / L * (1 + 50 / 185), 25 * 0.75 * (1 + 50 / 170)
    root = 0.08 * 12 * d

    Mcr = Zbc * (0.48 + P / A + P * e / Zb - 12 * M1 / Zb) / 12
    Vci = 0.6 * root + V1 + (1.3 * V2 + 2.17 * VL) * Mcr / (1.3 * M2 + 2.17 * ML)
    fpc = P / A + (12 * M1 - P * e) * (yc - 20) / inertia
    Vcw = 3.5 * root + 0.3 * fpc * 12 * d + 4 * each * math.sin(math.atan(24 / 288))
    strength = 0.9 * (min(Vci, Vcw) + 0.4 * 60 * d / 20)

    result = run(PLAIN)
    station, envelope = row(result, "stations", x_ft=x), row(result, "envelope", x_ft=x)
    assert (station["vci_kip"], station["vcw_kip"]) == pytest.approx((Vci, Vcw))
    assert envelope["shear_inventory_factor"] == pytest.approx((strength - 1.3 * (V1 + V2)) / (2.17 * VL))
    assert envelope["shear_operating_factor"] == pytest.approx((strength - 1.3 * (V1 + V2)) / (1.3 * VL))
    bottom = -P / A - P * e / Zb + 12 * M1 / Zb + 12 * M2 / Zbc
    assert envelope["bottom_tension_inventory_factor"] == pytest.approx((0.48 - bottom) / (12 * ML / Zbc))


def test_camber_by_hand():
    Eci, force = 33 * 150**1.5 * math.sqrt(0.85 * 6400) / 1000, 0.153 * 202.5
    straight, harped = 6 * 18 + 6 * 16 + 4 * 14, 4 * 24
    lift = force * (straight * 720**2 / 8 - harped * 288**2 / 6) / (Eci * 64_000)
    sag = 5 * (0.5 / 12) * 720**4 / (384 * Eci * 64_000)
    assert run(PLAIN).value("release_camber_in") == pytest.approx(0.9 * lift - sag)


def fiber_moment(result, strand_ksi=None):
    """At midspan, by thin slices and bisection: when the lowest strand reaches a stress, or the top crushes."""
    job, shape = result.job, standard_beam(result.job.section.name).shape
    H = shape.depth + job.deck.thickness_in
    y = (np.arange(4000) + 0.5) * H / 4000
    in_deck = y > shape.depth
    width = np.where(in_deck, result.value("effective_width_in"), shape.width(np.minimum(y, shape.depth - 1e-6)))
    fc = np.where(in_deck, job.deck.fc_psi, job.fc_psi) / 1000
    modulus = 33 * 150**1.5 * np.sqrt(1000 * fc) / 1000
    n = 0.8 + fc / 2.5
    peak = fc / modulus * n / (n - 1)
    heights, areas = np.array([(each.height_in, each.count * 0.153) for each in job.strands]).T
    fse, yb = result.value("effective_stress_ksi"), result.value("centroid_in")
    squeeze = areas.sum() / result.value("area_in2") + areas @ (yb - heights) * (yb - heights) / result.value(
        "inertia_in4"
    )
    before = fse / 28_000 + fse * squeeze / modulus[0]

    def state(axis):
        curvature = (strand_ksi / 28_000 - before[0]) / (axis - heights[0]) if strand_ksi else 0.003 / (H - axis)
        ratio = np.clip(curvature * (y - axis) / peak, 0, 1)
        push = fc * ratio * (2 - ratio) * width * H / 4000
        strain = before + curvature * (axis - heights)
        curved = np.where(strain < 0.0086, 28_500 * strain, 270 - 0.04 / np.maximum(strain - 0.007, 1e-9))
        pull = areas * (28_000 * strain if strand_ksi else curved)
        return push.sum() - pull.sum(), (push @ y - pull @ heights) / 12

    low, high = heights[0] + 1, H - 0.01
    for _ in range(50):
        low, high = ((low + high) / 2, high) if state((low + high) / 2)[0] > 0 else (low, (low + high) / 2)
    return state(low)[1]


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"section": "AASHTO Type IV", "rules": "AASHTO"},
        {"section": "PA spread box 48x60", "deck__thickness_in": 5},
        {"deck__effective_width_in": 50, "deck__thickness_in": 6},
    ],
)
def test_strengths_against_a_fiber_analysis(changes):
    result = run(GIRDER, **changes)
    fy = 270 * (0.9 if result.job.rules == "AASHTO" else 0.85)
    for level, share in (("inventory", 0.8), ("operating", 0.9)):
        found = result.value(f"midspan_{level}_strand_moment_kip_ft")
        assert found == pytest.approx(fiber_moment(result, share * fy), rel=0.002)
    # The code's formula is an approximation, which must not be far above the analysis.
    assert 0.92 < result.value("midspan_moment_strength_kip_ft") / fiber_moment(result) < 1.01


def test_the_worksheet_functions_agree_with_the_rating():
    result = run(GIRDER, rules="AASHTO", losses="lrfd-approximate")
    area, e, middle = 42 * 0.153, result.value("eccentricity_in"), row(result, "stations", x_ft=40)
    lost = udfs.GX_LOSS("PA 24/54", "lrfd", area, e, 202.5, 5525, middle["girder_moment_kip_ft"])
    assert 100 * lost / 202.5 == pytest.approx(result.value("loss_percent"))
    release = udfs.GX_STRESS("PA 24/54", area * 202.5, e, middle["girder_moment_kip_ft"])
    assert release == pytest.approx(middle["release_bottom_psi"])
    Mn = udfs.GX_PRESTRESSED_MOMENT("PA 24/54", area, result.value("centroid_in") - e, 270, 6500, 96, 7.5, 4500)
    assert Mn == pytest.approx(middle["moment_strength_kip_ft"])
    assert udfs.GX_PRESTRESSED_SHEAR(6400, 10, 50, 1000, 20) == pytest.approx(310)
    assert udfs.GX_PRESTRESSED_SHEAR(6400, 10, 50, 1000, 20, 30, 60, 1200, 1000) == pytest.approx(104)


def test_standard_losses_by_hand():
    result = run(PLAIN, loss_percent=None)
    Aps, e, n = 16 * 0.153, 20 - 60 / 16, 28_000_000 / (33 * 150**1.5 * math.sqrt(5440))
    ES = 0
    for _ in range(40):
        fcir = Aps * (202.5 - ES) * (1 / 480 + e**2 / 64_000) - 2700 * e / 64_000
        ES = n * fcir
    below = result.value("composite_centroid_in") - 60 / 16
    creep = 12 * fcir - 7 * (3240 * e / 64_000 + 1080 * below / result.value("composite_inertia_in4"))
    total = 6.5 + ES + creep + 5 - 0.1 * ES - 0.05 * (6.5 + creep)
    assert result.value("loss_percent") == pytest.approx(100 * total / 202.5)


@pytest.mark.parametrize(
    "worse",
    [
        {"strands__0__omitted": 2},
        {"asphalt_in": 3},
        {"stirrups__0__spacing_in": 24},
        {"skew_deg": 30},
        {"loss_percent": 30, "losses": None},
        {"vehicles": [{"name": "HS20", "axles_kip": [8, 32, 32], "spacings_ft": [14, 14], "scale_tolerance": True}]},
    ],
    ids=str,
)
def test_a_worse_bridge_never_rates_higher(worse):
    was, now = factors(run(GIRDER), "controlling"), factors(run(GIRDER, **worse), "controlling")
    assert all(now[key] <= was[key] for key in now)
    assert any(now[key] < was[key] for key in now)


def test_the_future_wearing_surface_is_rated_both_ways():
    both, without = run(GIRDER), run(GIRDER, future_wearing_klf=None)
    assert both.rows("ratings_without_future_wearing") == without.rows("ratings")


def test_safe_load_levels():
    rated = {level: run(GIRDER, safe_load_level=level) for level in ("I25", "O85", "A85")}
    safe = {level: factor(result, "moment_strength", level="safe_load") for level, result in rated.items()}
    inventory, operating = (factor(rated["I25"], "moment_strength", level=each) for each in ("inventory", "operating"))
    assert safe["A85"] == pytest.approx(0.85 * operating)
    assert safe["O85"] < safe["A85"]
    assert 1.25 * inventory < safe["I25"] <= operating


def test_a_known_force_rates_as_its_strands_do():
    strands = run(GIRDER)
    force = {"initial_kip": strands.value("initial_force_kip"), "eccentricity_in": strands.value("eccentricity_in")}
    known = run(GIRDER, strands=None, force=force)
    for check in ("moment_strength", "bottom_tension", "shear"):
        assert factor(known, check) == pytest.approx(factor(strands, check))


def test_debonded_strands_count_only_past_their_sleeves():
    result = run(PLAIN, strands__0__debonded_ft=6)
    each = 0.153 * 162
    assert row(result, "stations", x_ft=6)["final_force_kip"] == pytest.approx(10 * each)
    assert row(result, "stations", x_ft=9)["final_force_kip"] == pytest.approx(16 * each)


def test_a_fascia_beam_takes_the_lever_rule():
    fascia = {"position": "fascia", "overhang_ft": 4, "curb_width_ft": 1}
    result = run(GIRDER, **fascia, moment_distribution_lanes=None, shear_distribution_lanes=None)
    assert result.value("moment_distribution_lanes") == pytest.approx((9 / 8 + 3 / 8) / 2)


def test_a_neutral_axis_in_the_deck_and_no_deck_at_all():
    shallow = {"section": {"shape": "plank", "depth_in": 8, "top_width_in": 12}, "span_ft": 20, "drape_point_ft": None}
    result = run(PLAIN, **shallow, strands=[{"height_in": 2, "count": 4}], deck__thickness_in=12)
    y = result.value("composite_centroid_in")
    assert 96 * (y - 4) == pytest.approx(60 * 0.8 * (20 - y) ** 2 / 2)
    assert noted(result, "neutral axis is in the deck")
    assert "deck_compression" not in {each["check"] for each in run(PLAIN, deck=None).rows("ratings")}


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"losses": "Lehigh"}, "losses", "coefficients"),
        ({"strands__0__height_in": 60}, "strands", "outside the beam"),
        ({"strands__14__count": 30}, "strands", "too narrow"),
        ({"beam_spacing_ft": 1.6}, "beam_spacing_ft", "overlap"),
        ({"position": "fascia"}, "overhang_ft", "needs"),
        ({"section": "PA 24/55"}, "section", "PA 24/54"),
        ({"section": {"outline_in": [[0, 0], [20, 40], [20, 0], [0, 40]]}}, "section", "cross"),
        ({"stirrups__0__from_ft": 2}, "stirrups", "start at 0"),
    ],
)
def test_a_refusal_names_its_key_and_its_cause(changes, key, words):
    assert any(found.startswith(key) and words in cause for found, cause in problems(GIRDER, **changes).items())


@pytest.mark.slow
@settings(max_examples=25)
@given(any_bridge.girder(), st.sampled_from(["straight", "draped", "debonded"]))
def test_a_design_fed_back_meets_every_limit_or_says_why_not(job, style):
    try:
        design = run(job, design=style).design
    except girder_xl.InputError as error:
        cause = error.problems[0].cause
        design = None
    if design is None:
        assert "pattern works" in cause
    else:
        result = run(design)
        assert {each["status"] for each in result.rows("limits")} == {"OK"}
        assert min(factors(result).values()) >= 1 - 1e-9


def test_an_impossible_design_says_what_to_change():
    cause = problems(DRAPED, span_ft=190)["design"]
    assert "fails" in cause
    assert "deeper" in cause or "release" in cause


@pytest.mark.slow
@pytest.mark.parametrize("name", ["rating.json", "rating.xlsx"])
def test_one_step_turns_a_design_into_a_rating_input(name, tmp_path):
    assert command("adopt", json_file(tmp_path, DRAPED), "-o", tmp_path / name).exit_code == 0
    adopted = girder_xl.run(tmp_path / name)
    assert adopted.design is None
    assert factors(adopted) == pytest.approx(factors(run(DRAPED)))
    assert "not a design" in command("adopt", tmp_path / name, "-o", tmp_path / "again.json").output


@pytest.mark.parametrize("key", ["live_load_factor", "development_factor", "dead_load_factor"])
def test_an_override_that_raises_the_rating_is_noted(key):
    assert noted(run(GIRDER, **{key: 1.3}), f"override: {key.replace('_', ' ')} is 1.3")


def test_dead_load_that_may_have_been_forgotten_is_noted():
    assert noted(run(PLAIN, deck=None), "no composite deck")
    assert noted(run(PLAIN, composite_load_klf=None), "no barrier weight")
    assert not noted(run(PLAIN), "no barrier weight")
