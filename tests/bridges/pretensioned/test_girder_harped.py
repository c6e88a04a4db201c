"""Beams whose strands are all harped, and the bars that they rely on, by separate arithmetic."""

import math

import numpy as np
import pytest
from checker import assert_checkable
from helpers import asked, changed, declared, factor, factors, noted, problems, row, run, verdict
from pretensioned_bridges import TEE_36, TEE_44, channel, girder


def tee_36_inventory(x, bars=0.0):
    """HS20 on an interior beam, with Std. Spec. 9.17 and no reduction for too little steel."""
    fse, Aps, b, bar_force = 175.5 * 0.72, 1.53, 87.375, 40 * bars

    def stress(area, d, other=0.0):
        return 270 * (1 - 0.4 / 0.75 * (area * 270 + other) / (b * d * 6))

    full, d = stress(Aps, 31.5), 34.5 - 3 - 20.95 * max(1 - x / 14.4, 0)
    development = (full - 2 * fse / 3) * 0.5
    area = Aps * min(fse + (full - fse) * (12 * x + 9 - 25) / (development - 25), full) / full
    strands = area * min(stress(area, d, bar_force), full)
    block = (strands + bar_force) / (0.85 * 6 * b)
    strength = (strands * (d - 0.51 * block) + bar_force * (32 - 0.51 * block)) / 12
    dead = ((b * 7 + 14 * 27.5) * 0.15 / 144 + 0.048 * 7.301 + 0.08) * x * (36 - x) / 2
    lanes = 7.301 / (5.75 - 1 + 1.4 * (1 - 0.2 * 2.2) ** 2) / 2
    truck = x / 36 * sum(kip * max(36 - x - back, 0) for kip, back in ((32, 0), (32, 14), (8, 28)))
    return (strength - 1.3 * dead) / (2.17 * 1.3 * lanes * truck)


@pytest.mark.parametrize("bars", [0, 0.44])
def test_lfr_reduces_for_too_little_steel_only_at_the_critical_section(bars):
    result = run(TEE_36, bottom_steel_in2=bars)
    expected = min(tee_36_inventory(x, bars) for x in np.arange(1.7, 12, 0.02))
    assert factor(result, "moment", "HS20") == pytest.approx(expected, rel=0.005)
    assert bars or expected == pytest.approx(0.756, abs=0.003)
    assert_checkable(result)


def test_the_weakest_section_is_farther_in_than_where_too_little_steel_would_count():
    assert tee_36_inventory(2.1) == pytest.approx(0.876, abs=0.001)
    assert row(run(TEE_36), "ratings", check="moment", vehicle="HS20", level="inventory")["x_ft"] == pytest.approx(3.78)


def test_lfr_still_reduces_at_midspan_and_where_strands_are_cut():
    light = changed(TEE_36, strands=[{"height_in": 3, "count": 4}], vehicles=["H15"])
    cut = changed(TEE_36, section_loss=[{"from_ft": 2, "to_ft": 2.1, "strands_lost": 1}])
    assert any(each.label == "Reduction for too little steel" and each.value.min() < 1 for each in steps(run(light)))
    assert factor(run(cut), "moment", "HS20") < 0.498


def steps(result):
    return [step for section in result.form.sections for step in section.steps]


def tee_44_shear(x, bars):
    """EV2 on an interior beam, so near its end that the bars are its only steel in the lower half."""
    S = 7.624
    w = 1.25 * ((91.25 * 7 + 12.625 * 30) * 0.15 / 144 + 0.1) + 1.5 * 0.048 * S
    reaction = 1.33 * (33.5 * (44 - x) + 24 * (29 - x)) / 44
    gv, gm = (3 - 10 / S) / 2, S / (11.5 - 2 + 2.8 * (1 - 0.2 * 2.2 * 4 * S / 44) ** 2)
    Vp = 14 * 0.153 * 200.1 * 0.717 * math.sin(math.atan(20.36 / (12 * 17.6)))
    dv = 34.5 - (14 * 0.153 * 240 + 40 * bars) / (0.85 * 6 * 91.25) / 2
    for k in np.arange(0, 5, 0.002):
        Vu, Mu = w * (22 - x) + k * gv * reaction, w * x * (44 - x) / 2 + k * gm * reaction * x
        strain = min((max(12 * Mu / dv, abs(Vu - Vp)) + abs(Vu - Vp)) / (29_000 * bars), 0.006)
        cot = 1 / math.tan(math.radians(29 + 3500 * strain))
        Vs, Vc = 0.4 * 40 * dv * cot / 12, 0.0316 * 4.8 / (1 + 750 * strain) * 6**0.5 * 12.625 * dv
        tension = 12 * Mu / dv + (Vu / 0.9 - Vp - 0.5 * min(Vs, Vu / 0.9)) * cot
        if Vu > 0.9 * (Vc + Vs + Vp) or tension > 40 * bars:
            return k / 1.3
    raise AssertionError


@pytest.mark.parametrize("bars", [2.5, 3])
def test_bars_carry_the_tension_of_shear_and_lessen_its_strain(bars):
    """The worst section is where the strands cross mid-depth."""
    x = 17.6 * (23.86 - 18.5) / 20.36
    result = run(TEE_44, projection_in=48, bottom_steel_in2=bars, vehicles=["EV2"])
    found = row(result, "ratings", check="shear", vehicle="EV2", level="legal")
    assert found["factor"] == pytest.approx(tee_44_shear(x, bars), rel=0.01)
    assert_checkable(result)


@pytest.mark.slow
def test_a_harped_tee_with_no_bars_is_closed_only_provisionally():
    result, waived = run(TEE_44), run(TEE_44, shear_distress=False)
    assert (verdict(result)["status"], verdict(result)["provisional"]) == ("Close", True)
    assert asked(result)["shear_distress", False][0] == verdict(waived)["status"] == "Post for emergency vehicles"
    assert row(waived, "controlling", vehicle="SU7", level="legal")["factor"] == pytest.approx(1.05, abs=0.005)
    assert verdict(run(TEE_44, shear_distress=False, bottom_steel_in2=1.76))["status"] == "No posting"


@pytest.mark.parametrize("job", [TEE_44, channel(2, "LRFR")], ids=["girder", "channel"])
def test_shear_is_never_waived_for_a_permit(job):
    job = changed(job, vehicles=["HL-93", "SU7", "CA-P15"])
    rated, waived = factors(run(job)), factors(run(job, shear_distress=False))
    assert {level for check, _, level in waived if check == "shear"} == {"permit"}
    assert waived["shear", "CA-P15", "permit"] == pytest.approx(rated["shear", "CA-P15", "permit"], rel=0.01)


def test_bars_count_so_far_as_they_are_developed_and_sound():
    short = changed(TEE_44, projection_in=4, strands__0__end_height_in=20.5, vehicles=["SU7"])

    def shear(*rows, **changes):
        bars = [{"bar": "#8", "count": 4, "height_in": 1} | each for each in rows]
        return factor(run(short, bars=bars or None, **changes), "shear", "SU7", "legal")

    straight = shear({})
    assert shear({"hooked": True}) > straight > shear({"from_ft": 0}) > shear()
    assert shear({"count": 2}, {"count": 2}) == pytest.approx(straight)
    assert shear({"to_ft": 0.5}) < straight
    assert shear({}, section_loss=[{"from_ft": 0, "to_ft": 44, "bar_loss_percent": 50}]) == pytest.approx(
        shear({"count": 2}), rel=0.01
    )
    assert shear({}, section_loss=[{"from_ft": 43.5, "to_ft": 44, "bar_loss_percent": 50}]) < straight


def test_a_bar_is_developed_with_its_confinement():
    """Each of two #8 bars has half of a stem that is 5.32 in wide there, and 2.5 in to the soffit."""
    result = run(TEE_44, bars=[{"bar": "#8", "count": 2, "height_in": 2.5}], vehicles=["SU7"])
    held = next(each for each in steps(result) if each.label == "Bars at the bearing")
    assert held.value.max() == pytest.approx(1.58 * (7 + 3 + 2.5) / (2.4 * 40 / 6**0.5 / 2.5))


def test_an_area_alone_rates_as_the_same_bars_in_the_table():
    job = channel(2, "LRFR")
    listed = run(job, bars=[{"bar": "#6", "count": 2, "height_in": 2.5}])
    assert factors(run(job, bottom_steel_in2=0.88)) == pytest.approx(factors(listed))
    assert factor(listed, "moment", "SU7", "legal") > factor(run(job), "moment", "SU7", "legal")
    assert_checkable(listed)


@pytest.mark.parametrize("make", [girder, channel])
def test_a_source_manual_names_bars_as_unread(make):
    job = make(0, None)
    result = run(job, bottom_steel_in2=1)
    assert factors(result) == factors(run(job))
    assert noted(result, "does not read these entries: Bottom bars' area")


@pytest.mark.parametrize(
    ("entered", "key"),
    [
        ({"height_in": 20}, "bars[1].height_in"),
        ({"from_ft": 22}, "bars[1].from_ft"),
        ({"from_ft": 5, "to_ft": 4}, "bars[1].to_ft"),
    ],
)
def test_misplaced_bars_are_refused(entered, key):
    bars = [{"bar": "#6", "count": 2, "height_in": 3} | entered]
    assert list(problems(TEE_44, bars=bars)) == [key]
    assert "bottom_steel_in2" in problems(TEE_44, bars=bars, bottom_steel_in2=1)


def test_ordinary_entries_are_no_overrides():
    plain = run(TEE_44, rating_method="LFR", stirrup_fy_psi=60_000)
    assert not verdict(plain)["provisional"] and not noted(plain, "override") and not noted(plain, "Otherwise")
    assert [each for each in plain.caveats if not each.startswith("Not rated")] == []
    assert noted(run(TEE_44, initial_stress_ksi=220), "Engineer's override: initial stress")
    assert noted(run(TEE_44, loss_percent=12), "Engineer's override: entered loss")
    usual = changed(channel(0, None), strand_tension_lb=30_980, prestress_loss_psi=35_000)
    assert not noted(run(usual), "override")
    assert noted(run(usual, prestress_loss_psi=20_000), "Engineer's override: prestress loss")


def test_failed_joints_are_tried_on_wide_tees_only_where_there_is_decay():
    def tried(job, **changes):
        return [each.value for each in declared(run(job, **changes))["shear_keys"].worse]

    assert (tried(TEE_36), tried(TEE_36, strands__0__omitted=1)) == ([], ["failed"])
    assert tried(channel(2, "LFR"), deck_thickness_in=0) == ["failed"]
