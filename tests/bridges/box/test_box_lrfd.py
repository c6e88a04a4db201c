"""The box against LRFD and the MBE as written, by separate arithmetic."""

import math
import random
import re
from dataclasses import replace

import numpy as np
import pytest
from box_designs import BOX, DESIGN, ONLY_LISTED, fault, flange, ordinary, simple_span
from checker import assert_checkable
from helpers import factor, factors, noted, row, run

from girder_xl.bridges.box.geometry import stations
from girder_xl.calc.form import Form
from girder_xl.calc.terms import constant
from girder_xl.codes import lrfd, lrfd_shear

NO_DUCTS = {"tendon__duct_diameter_in": 1}


def bears(x, axles, k):
    """Whether one girder of that span passes at x, under k times these axles: (kips, feet)."""
    w = 1.25 * 16.73 + 1.5 * 2.08
    gm, gv = (13 / 4) ** 0.3 * 12 / 5.8 / 140**0.25, (12 / 7.3) ** 0.9 * (81 / 1680) ** 0.1
    axles = [(1.33 * kip, at) for kip, at in axles if 0 <= at <= 140]
    reaction = sum(kip * (140 - at) / 140 for kip, at in axles)
    Mu = w * x * (140 - x) / 10 + k * gm * (reaction * x - sum(kip * (x - at) for kip, at in axles if at < x))
    Vu = w * (70 - x) / 5 + k * gv * (reaction - sum(kip for kip, at in axles if at < x))
    dp, Vp = 66 - 15 * (1 - x / 70) ** 2, 1600 * 2 * 1.25 * (70 - x) / 70**2
    c = 13_800 / (2.89 * 714 + 0.28 * 12_000 / dp)
    strand = 12_000 * (1 - 0.28 * c / dp)
    de = (strand * dp + 1800 * 76.875) / (strand + 1800)
    dv = max(de - 0.425 * c, 0.9 * de, 58.32)
    for (n, m), theta in np.ndenumerate(lrfd_shear.THETAS):
        cot = 1 / math.tan(math.radians(theta))
        force = max(12 * Mu / dv, abs(Vu - Vp)) + 0.5 * abs(Vu - Vp) * cot - 0.7 * 2400
        stiffness = 29_000 * 6 + 28_500 * 9000 / 202.5 / 5
        stiffness += (force < 0) * 2700 * 4**0.33 * (525 * 8.25 + 60 * 32.25) / 5
        Vs = 0.62 * 60 / 12 * dv * cot * (1 - 2 * (4.38 / 12) ** 2)
        if (
            abs(Vu - 0.9 * Vp) / (0.9 * 12 * dv * 4) <= lrfd_shear.STRESS_RATIOS[n]
            and force / (2 * stiffness) <= lrfd_shear.STRAINS[m]
            and Vu <= 0.9 * (0.0632 * lrfd_shear.BETAS[n, m] * 12 * dv + Vs + Vp)
            and 12 * Mu / (0.95 * dv) + (abs(Vu / 0.9 - Vp) - min(Vs, Vu / 0.9) / 2) * cot <= (strand + 1800) / 5
        ):
            return True
    return False


def test_shear_is_used_up_at_the_rated_load_by_a_truck_driven_across():
    found = row(simple_span(vehicles=["EV3"], **ONLY_LISTED), "ratings", check="shear")
    k, x = 1.3 * found["factor"], min(found["x_ft"], 140 - found["x_ft"])

    def all_bear(x, k):
        trucks = [
            [(kip, x + way * (at - shift)) for kip, at in ((24, 0), (31, 15), (31, 19))]
            for way in (1, -1)
            for shift in (0, 15, 19)
        ]
        return all(bears(x, axles, k) for axles in trucks)

    assert not all_bear(x, 1.005 * k)
    assert all(all_bear(each, 0.99 * k) for each in [x, *np.arange(5, 70, 1.5)])


def test_the_strain_takes_a_moment_of_at_least_the_shear_times_dv():
    web = lrfd_shear.Web(4, 12, 60, 50, 100, 200_000, 0, 1000, 0.95)
    assert web.strain(0, 350, 1.5) == web.strain(1500, 350, 1.5) == pytest.approx((300 + 225 - 100) / 400_000)
    assert factor(run(fault("moment-floor"), **ONLY_LISTED), "shear", "HL-93") <= 0.922


@pytest.mark.slow
def test_a_tendon_in_the_compression_half_counts_only_by_an_override_that_gives_the_codes_figure():
    job = {**fault("lever-arm-example"), "vehicles": ["HL-93"]}
    code = run(job, **NO_DUCTS)
    found = row(code, "ratings", check="shear", level="inventory")
    # Permanent load alone asks 1,084·12 / (58.3·0.95) + (359/0.9 − 129 − 199)·1.36 = 331 kips of 5 in² of bars.
    assert (found["factor"], code.rows("verdict")[0]["status"]) == (0, "Close")
    assert row(code, "stations", x_ft=found["x_ft"])["tendon_height_in"] == pytest.approx(81 / 2)
    assert noted(code, "counts only the bottom bars")
    credited = run(job, tendon_lever_credit=True, **NO_DUCTS)
    assert factor(credited, "shear", "HL-93") > 1.4
    assert any("0.000 by LRFD as written. Otherwise: Close" in each for each in credited.caveats)


def test_the_end_of_a_flare_is_a_section():
    result = run(fault("flare-end"), tendon_lever_credit=True, vehicles=["HL-93"], **NO_DUCTS)
    found = row(result, "ratings", check="shear", level="inventory")
    assert found["x_ft"] == pytest.approx(146.8) and 0.93 < found["factor"] <= 0.9515


def test_a_bent_on_bearings_is_checked_at_their_line():
    found = row(run(fault("cap-on-bearings")), "ratings", check="moment_strength", level="inventory")
    assert (found["factor"], found["x_ft"]) == pytest.approx((1.20, 140), abs=0.005)


def test_a_permit_is_rated_with_33_percent_impact_and_designed_with_25():
    result = simple_span(vehicles=["CA-P15"], permit_type="single trip", moment_distribution_lanes=0.8)
    middle = row(result, "stations", x_ft=70)
    spare = middle["sagging_strength_kip_ft"] - (1.25 * 16.73 + 1.5 * 2.08) * 2450
    live = middle["max_permit_moment_kip_ft"] * 1.33 / 1.25
    assert factor(result, "moment_strength", "CA-P15", "permit") == pytest.approx(spare / (1.2 * live), rel=0.01)


@pytest.mark.parametrize("As", [0, 30])
def test_service_i_holds_a_permit_to_90_percent_of_yield_with_the_governing_distribution(As):
    zones = [{"from_ft": 0, "bar": "#5", "spacing_in": 12, "bottom_steel_in2": As}]
    axle = [{"name": "Axle", "axles_kip": [100], "permit": True}]
    result = simple_span(vehicles=axle, permit_type="single trip", reinforcement=zones)
    Ec, Aps, Sb = 2700 * 4**0.33, 9000 / 202.5, 729 * 20_736 / 45.6
    c = np.linspace(5, 50, 400_001)
    under = np.maximum(c - 9, 0)
    first, second = (714 * c**2 - 654 * under**2) / 2, (714 * c**3 - 654 * under**3) / 3
    if As:  # the bars at 54 ksi, by strain compatibility
        curvature = 54 / 29_000 / (76.875 - c)
        strand = 8000 + Aps * 28_500 * curvature * (66 - c)
        moments = Ec * curvature * second + strand * (66 - c) + 54 * As * (76.875 - c)
        most = moments[abs(Ec * curvature * first - strand - 54 * As).argmin()]
    else:  # the strand at 0.9 × 243 ksi, by the MBE
        strand = 28_500 / Ec * Aps
        beyond = (0.9 * 243 - 180) * Ec / 28_500 * (second + strand * (66 - c) ** 2) / (66 - c)
        most = (0.48 + 8000 / (103 * 144) + 8000 * 30.6 / Sb) * Sb + beyond[abs(first - strand * (66 - c)).argmin()]
    live = 5 * (13 / 4) ** 0.3 * 12 / 5.8 / 140**0.25 * 1.33 * 100 * 35
    assert factor(result, "service_steel", "Axle", "permit") == pytest.approx(
        (most / 12 - 18.81 * 2450) / live, rel=1e-3
    )


def test_stress_relieved_strand_loses_more():
    result = simple_span(tendon__low_relaxation=False, tendon__long_term_loss_ksi=None)
    assert result.value("long_term_loss_ksi") == pytest.approx(20 + 10 - 2.4)


def test_the_steel_at_an_abutments_bearing_is_checked():
    zones = [{"from_ft": x, "bar": "#6", "spacing_in": 6, "bottom_steel_in2": As} for x, As in ((0, 0), (3, 120))]
    result = simple_span(reinforcement=zones, tendon__end_height_in=45, vehicles=["HL-93"])
    assert factor(result, "shear", "HL-93") == 0 and noted(result, "at the bearing")
    assert_checkable(result)


def test_stirrups_under_the_minimum_are_rated_with_a_lower_beta():
    web = lrfd_shear.Web(4, 12, 60, 50, 1000, 400_000, 0, 3000, 0.95)
    assert web.without_minimum_stirrups(web.steel_strain(6000, 250)) == pytest.approx((32.5, 4.8 / 1.75 * 51 / 99))
    ends = {"bar": "#6", "spacing_in": 4, "bottom_steel_in2": 100}
    enough, light = (
        simple_span(
            reinforcement=[
                ends | {"from_ft": 0},
                ends | {"from_ft": 55, "bar": "#4", "spacing_in": s},
                ends | {"from_ft": 85},
            ],
            vehicles=["HL-93"],
        )
        for s in (31, 32)
    )
    assert 0 < factor(light, "shear", "HL-93") < factor(enough, "shear", "HL-93")
    assert noted(light, "under the minimum") and not noted(enough, "under the minimum")
    assert_checkable(light)


def test_a_single_cell_takes_the_exterior_lever_rule():
    cell = {"girder_count": 2, "girder_spacing_ft": 18, "width_ft": 40, "soffit_width_in": 228, "section": None}
    result = simple_span(**cell, vehicles=["HL-93"])
    lanes = (25.5 + 19.5 + 15.5 + 9.5) / 36
    live = 2 * lanes * (1.33 * (32 + 32 * 0.9 + 8 * 0.8) + 0.64 * 70)
    assert row(result, "stations", x_ft=0)["max_hl93_shear_kip"] == pytest.approx(live)


def test_an_own_truck_takes_the_lane_load_only_as_a_permit():
    twin = {"name": "Twin", "axles_kip": [16, 17, 17], "spacings_ft": [15, 4]}
    result = run(BOX, vehicles=["Type 3", twin, twin | {"name": "Permit", "permit": True}])
    for check in ("shear", "moment_strength"):
        assert factor(result, check, "Twin", "legal") == pytest.approx(factor(result, check, "Type 3", "legal"))
        assert factor(result, check, "Twin", "permit") == pytest.approx(factor(result, check, "Permit", "permit"))


def test_short_end_spans_are_blamed_on_the_cable_path_and_finished_by_its_low_points():
    job = fault("short-end-spans")
    result = run(job)
    assert result.value("jacking_force_kip") < 11_000 and noted(result, "A short span needs a higher low point")
    mended = run(job, tendon__low_height_in=None, tendon__low_heights_in=[28, 14, 28])
    assert row(mended, "stations", x_ft=36)["tendon_height_in"] == pytest.approx(28)
    assert min(factors(mended).values()) >= 1 and not noted(mended, "NOT FINISHED")


@pytest.mark.slow
@pytest.mark.parametrize("switches", [{}, ONLY_LISTED], ids=["covered", "switched off"])
def test_the_legal_lane_loading_applies_whatever_is_listed(switches):
    result = run(fault("no-lane-load"), tendon_lever_credit=True, vehicles=["SU4"], **switches)
    lane = row(result, "posting", vehicle="Legal lane" if switches else "Type 3-3")
    assert result.rows("verdict")[0]["factor"] <= lane["factor"] < row(result, "posting", vehicle="SU4")["factor"]


def test_a_permit_takes_no_lane_load_on_a_quiet_road():
    busy, quiet = (run(BOX, vehicles=["CA-P15"], permit_type="single trip", adtt=adtt) for adtt in (501, 500))
    assert all(
        factor(busy, c, "CA-P15", "permit") < factor(quiet, c, "CA-P15", "permit") for c in ("shear", "moment_strength")
    )


def test_outside_the_distributions_range_the_lever_rule_is_used():
    result = simple_span(girder_spacing_ft=14, vehicles=["HL-93"])
    lanes = (1 + 8 / 14 + 10 / 14 + 4 / 14) / 2
    live = 5 * lanes * (1.33 * (32 * 35 + 40 * 28) + 0.64 * 2450)
    assert row(result, "stations", x_ft=70)["max_hl93_moment_kip_ft"] == pytest.approx(live) and noted(
        result, "lever rule"
    )


def test_compression_steel_counts_once_it_yields():
    at = replace(flange(200, 8, 64, 76), compression_depth=constant(4))
    found = lrfd.flexure(Form(), at, constant(20), constant(30))
    a = 0.85 * float(found.c)
    push = np.array([3.4 * 140 * 8, 3.4 * 60 * a, 30 * 60])
    assert push.sum() == pytest.approx(float(found.tension))
    assert float(found.Mn) == pytest.approx((push.sum() * float(found.de) - push @ [4, a / 2, 4]) / 12)
    wide = replace(flange(714, 9, 64, 76), compression_depth=constant(4.5))
    assert float(lrfd.flexure(Form(), wide, constant(20), constant(30)).c) == float(
        lrfd.flexure(Form(), wide, constant(20)).c
    )


def test_the_chapters_first_estimate_ducts_and_sloped_webs():
    heights = {"tendon__low_height_in": None, "tendon__high_height_in": None}
    result = run(DESIGN, tendon__steel_psf=2.8, section=None, vehicles=["HL-93"], **heights)
    keys = ("force_kip", "strands_per_girder", "ducts_per_girder", "duct_offset_in")
    assert [result.value(f"estimated_{key}") for key in keys] == pytest.approx([9922, 46, 2, 5], rel=1.5e-3)
    assert (result.value("tendon_low_height_in"), result.value("tendon_high_height_in")) == pytest.approx(
        (12.25, 68), abs=0.01
    )
    assert result.value("area_in2") / 144 == pytest.approx(103, abs=0.1)
    assert result.design["tendon"]["duct_offset_in"] == pytest.approx(5, abs=0.01)
    assert any(zone.get("exterior_top_steel_in2") for zone in result.design["reinforcement"])


def test_steel_in_the_exterior_half_bays_helps_the_exterior_girder():
    def shear(**more):
        zones = [
            {"from_ft": 0, "bar": "#6", "spacing_in": 4, "bottom_steel_in2": 70, "exterior_web_width_in": 24, **more}
        ]
        result = simple_span(skew_deg=30, reinforcement=zones, tendon__end_height_in=45, vehicles=["HL-93"])
        return factor(result, "shear", "HL-93")

    assert shear() < shear(bottom_steel_in2=72) < shear(exterior_bottom_steel_in2=1)


@pytest.mark.slow
def test_a_box_that_permanent_load_cracks_sags_by_its_effective_inertia():
    assert float(lrfd.effective_inertia(*map(constant, (50, 100, 800, 160)))) == 100 + 140
    result = simple_span(tendon__jacking_force_kip=4000, vehicles=["HL-93"])
    left = float(re.search(r"as little as (0\.\d+)", " ".join(result.notes))[1])
    P, EI = 4000 * 180 / 202.5, 2700 * 4**0.33 * 144 * 729
    sag = 140**2 / EI * (5 / 48 * (16.73 * 2450 / left - P * 1.25) - P * 1.3 / 8)
    assert left < 0.6 and row(result, "stations", x_ft=70)["camber_in"] == pytest.approx(36 * sag, rel=0.025)


def test_a_blank_yield_strength_stands_beside_the_verdict():
    assert any("Grade 40" in each for each in simple_span(fy_psi=None).caveats)


def test_the_examples_rate_at_least_1_without_the_override():
    assert min(factors(run(BOX)).values()) >= 1
    assert min(factors(run(DESIGN, vehicles=["HL-93"])).values()) >= 1


def test_the_simple_span_that_was_refused_is_designed():
    assert min(factors(run(fault("simple-147-refused"))).values()) >= 1


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_an_ordinary_design_rates_1_or_says_what_would_finish_it(seed):
    job = ordinary(seed)
    result = run(job)
    unfinished = " ".join(each for each in result.notes if "NOT FINISHED" in each)
    assert result.rows("stations")
    if unfinished:
        assert "compression zone is too small" in unfinished
        fc = float(re.search(r"f'c of ([\d,]+) psi", unfinished)[1].replace(",", ""))
        name, inches = re.search(r"a (deck|soffit) of (\d+) in", unfinished).groups()
        flare = re.search(r"flared to (\d+) in", unfinished)
        thicker = {f"{name}_thickness_in": float(inches)} | ({"soffit_flare_in": float(flare[1])} if flare else {})
        assert not noted(run(job, **thicker), "NOT FINISHED")
        result = run(job, fc_psi=fc)
    assert min(factors(result).values()) >= 1 and not noted(result, "NOT FINISHED")


def test_a_design_with_too_little_depth_still_gives_its_analysis():
    result = run(ordinary(1), spans_ft=[200], depth_in=40)
    assert noted(result, "No force that the concrete can bear") and result.rows("stations")


@pytest.mark.slow
@pytest.mark.parametrize("seed", (10, 12, 15))
def test_more_sections_or_a_split_zone_move_no_rating(seed, monkeypatch):
    job = {**run(ordinary(seed), fc_psi=5500).design, "vehicles": ["HL-93", "SU7"]}
    before, chance = factors(run(job)), random.Random(seed)
    for x in (chance.uniform(0, sum(job["spans_ft"])) for _ in range(10)):
        at = sum(zone["from_ft"] < x for zone in job["reinforcement"])
        job["reinforcement"].insert(at, {**job["reinforcement"][at - 1], "from_ft": x})
    monkeypatch.setattr(stations, "STEPS", 110)
    assert factors(run(job)) == pytest.approx(before, rel=0.01)
