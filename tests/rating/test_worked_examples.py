"""Ratings by the Manual for Bridge Evaluation, against figures from elsewhere.

Those named for the manual's examples are recalled and then recomputed. They are not its published answers. They take
dead load at midspan with each truck's greatest moment anywhere, so a section-by-section rating differs by a percent.
"""

import pytest
from county_bridges import adjacent_boxes, continuous_slab, girder, lowest, rated, slab, step, stringers, tee, timber
from helpers import row, run
from pytest import approx

from girder_xl.calc.terms import constant
from girder_xl.codes import lrfd_distribution

INTERIOR = "Interior beam: "


def a2(method="LRFR", **changes):
    geometry = {"span_ft": 26, "roadway_width_ft": 22, "beam_count": 4, "beam_spacing_ft": 6.52, "depth_in": 30}
    steel = {
        "bars": [{"bar": "7/8 square", "count": 9, "height_in": 3.39}],
        "stirrup_spacing_in": 9,
        "slab": {"thickness_in": 6},
    }
    loads = {"barrier": {"weight_plf": 275}, "asphalt_in": 4.2, "surfacing_measured": True, "adtt": 1850}
    return run(tee(method, **geometry | steel | loads | changes))


def test_mbe_example_a2_tee_beam():
    result = a2()
    assert [step(result, INTERIOR + "dead load", each) for each in ("wDC", "wDW", "MDC", "MDW")] == approx(
        [1.002, 0.330, 84.6, 27.9], rel=0.005
    )
    assert step(result, INTERIOR + "distribution", "Kg") == approx(98_280)
    shares = [step(result, INTERIOR + "distribution", symbol, which=n) for n in (0, 1) for symbol in ("g1", "g2")]
    assert shares == approx([0.565, 0.703, 0.621, 0.709], abs=0.001)
    assert step(result, "Live load", "LLM", 13, "HL-93") == approx(419.8, abs=0.1)
    assert step(result, INTERIOR + "loads at", "MLL", 13, "HL-93") == approx(295.3, rel=0.001)
    assert [step(result, INTERIOR + "moment strength", each) for each in ("a", "Mn")] == approx(
        [1.14, 493.4], rel=0.003
    )
    assert [rated(result, "interior", "moment", "HL-93", level) for level in ("inventory", "operating")] == approx(
        [0.5853, 0.7587], rel=0.002
    )
    legal = {
        "Type 3": 1.293,
        "Type 3S2": 1.345,
        "Type 3-3": 1.570,
        "SU4": 1.091,
        "SU5": 1.002,
        "SU6": 0.925,
        "SU7": 0.904,
    }
    legal |= {"NRL": 0.898, "EV2": 1.146, "EV3": 0.727}
    assert {name: rated(result, "interior", "moment", name) for name in legal} == approx(legal, rel=0.005)


def test_mbe_example_a2_by_its_old_load_factor():
    result = a2(factors=[{"name": "Load factor, legal trucks", "value": 1.68}])
    assert [rated(result, "interior", "moment", name) for name in ("Type 3", "Type 3S2", "Type 3-3")] == approx(
        [1.024, 1.065, 1.244], rel=0.005
    )


def test_mbe_example_a2_simplified_shear_25_in_from_the_bearing():
    result = a2(shear_method="simple", cap_width_ft=2 * (25 - 0.9 * 26.61) / 12, longitudinal_check=False)
    assert [step(result, INTERIOR + "dead load", each, 25 / 12) for each in ("VDC", "VDW")] == approx(
        [10.93, 3.60], rel=0.005
    )
    assert step(result, INTERIOR + "loads at", "VLL", 25 / 12, "HL-93") == approx(44.7, rel=0.003)
    assert step(result, INTERIOR + "moment strength", "dv") == approx(26.04, abs=0.01)
    # Its stirrups are 0.39 in², where two #4 legs are 0.40.
    assert step(result, INTERIOR + "shear strength", "Vn", 25 / 12, "HL-93") == approx(
        80.0 + 0.01 * 33 * 26.04 / 9, abs=0.1
    )
    assert rated(result, "interior", "shear", "HL-93", "inventory") == approx(
        0.69 + 0.9 * 0.955 / (1.75 * 44.7), abs=0.004
    )


def test_mbe_example_a2_by_load_factors():
    # Its four shares add up to 1.7% less than two lanes, so they are raised unless its own S/6 is entered.
    assert step(a2("LFR"), INTERIOR + "share", "kΣ") == approx(1.017, abs=0.001)
    result = a2("LFR", asphalt_in=3.82, distribution_wheels=6.52 / 6)  # for its dead-load moment of 109.9
    assert step(result, INTERIOR + "moment strength", "φMn") == approx(444, rel=0.002)
    assert step(result, INTERIOR + "loads at", "MLL", None, "HS20") == approx(157, rel=0.003)
    # It sets the truck's greatest moment, 3.5 ft off center, against midspan's dead load.
    at_its_section = (444 - 1.3 * 109.9 * (1 - (3.5 / 13) ** 2)) / (2.17 * 157)
    assert 0.884 < rated(result, "interior", "moment", "HS20", "inventory") <= at_its_section


def test_mbe_example_a3_girder():
    crane = {"name": "Crane", "axles_kip": [147.525], "permit": True}  # for its permit moment of 2,950.5
    result = run(
        girder(
            "LRFR",
            vehicles=["HL-93", "Type 3", "SU7", "EV3", crane],
            permit_type="single trip",
            riding_surface="minor bumps",
        )
    )
    assert step(result, INTERIOR + "distribution", "Kg") == approx(1_345_038, rel=0.003)
    shares = [step(result, INTERIOR + "distribution", symbol, which=n) for n in (0, 1) for symbol in ("g1", "g2")]
    assert shares == approx([0.514, 0.724, 0.70, 0.849], abs=0.001)
    assert [step(result, INTERIOR + "dead load at the", each, 40) for each in ("M1", "MDW")] == approx(
        [1520, 162.4], rel=0.002
    )
    assert step(result, INTERIOR + "loads at", "MLL", 40, "HL-93") == approx(1487.2, rel=0.001)
    assert [step(result, INTERIOR + "moment strength", each, 40) for each in ("c", "fps", "Mn")] == approx(
        [4.392, 264.4, 6245.2], rel=0.001
    )
    assert [rated(result, "interior", "moment", "HL-93", level) for level in ("inventory", "operating")] == approx(
        [1.4776, 1.9154], rel=0.002
    )
    assert step(result, INTERIOR + "losses", "ΔfpLT") == approx(27.07, rel=0.005)
    assert step(result, INTERIOR + "prestress at", "fpe", 40) == approx(2548, rel=0.005)
    assert step(result, INTERIOR + "stresses in service", "fb,LL", 40, "HL-93") == approx(1022, rel=0.005)
    assert rated(result, "interior", "service", "HL-93", "inventory") == approx(1.217, rel=0.015)
    assert step(result, INTERIOR + "loads at", "MLL", 40, "Crane") == approx(1516.5, rel=0.002)
    assert rated(result, "interior", "moment", "Crane", "permit") == approx(2.117, rel=0.002)


def test_mbe_example_a3_legal_loads():
    result = run(girder("LRFR"))
    assert [rated(result, "interior", "moment", name) for name in ("Type 3", "SU7", "EV3")] == approx(
        [3.2574, 2.1482, 2.0808], rel=0.002
    )


def a4(**changes):
    deck = {"kind": "plank", "thickness_in": 4, "plank_width_in": 12, "continuous": True}
    wood = {"fb_psi": None, "fv_psi": None, "species": "Southern Pine", "grade": "No. 2", "adtt": 150, "deck": deck}
    return run(
        timber(
            "LRFR",
            **{"span_ft": 17.833, "roadway_width_ft": 20.83, "stringers": stringers(17, 6, 14, 4 / 3)} | wood | changes,
        )
    )


def test_mbe_example_a4_timber():
    result, name = a4(), "Stringer 2: "
    assert [step(result, name + "dead load", each) for each in ("wDC", "MDC")] == approx([0.0514, 2.04], rel=0.003)
    assert [step(result, name + "distribution", each) for each in ("g1", "g2")] == approx([0.199, 0.178], abs=0.001)
    assert step(result, name + "section", "CF") == approx(0.983, abs=0.001)
    assert step(result, name + "rating factors", "Mr", which=0) == approx(0.85 * 32.1, rel=0.002)
    assert step(result, name + "rating factors", "Vr", which=0) == approx(0.75 * 24.64, rel=0.002)
    assert step(result, name + "loads at", "VLL", 3.5, "HL-93") == approx(9.55, rel=0.002)
    assert rated(result, "interior", "shear", "HL-93", "inventory") == approx(1.076, rel=0.002)
    assert [rated(result, "interior", "moment", "HL-93", level) for level in ("inventory", "operating")] == approx(
        [0.354, 0.4589], rel=0.003
    )
    legal = {
        "Type 3": 0.800,
        "Type 3S2": 0.878,
        "Type 3-3": 0.972,
        "SU4": 0.695,
        "SU7": 0.660,
        "EV2": 0.640,
        "EV3": 0.439,
    }
    assert {name: rated(result, "interior", "moment", name) for name in legal} == approx(legal, rel=0.004)


def test_a_programmers_timber_check():
    result = a4(
        span_ft=20,
        species="Douglas Fir-Larch",
        grade="No. 1",
        stringers=stringers(12, 5.5, 15.5, 2),
        roadway_width_ft=21,
    )
    name = "Stringer 2: "
    assert [
        step(result, name + title, symbol)
        for title, symbol in (("dead load", "wDC"), ("share", "gm"), ("section", "CF"))
    ] == approx([0.06293, 0.2985, 0.972], rel=0.001)
    assert step(result, name + "rating factors", "φFb", which=0) == approx(0.85 * 3087, rel=0.001)
    assert step(result, "Live load", "LLM", 10, "HL-93") == approx(232.0)
    assert step(result, name + "loads at", "VLL", 4.021, "HL-93") == approx(11.68, rel=0.002)


def test_mbe_example_a7_slab():
    sizes = {
        "span_ft": 21.5,
        "roadway_width_ft": 40,
        "overall_width_ft": 43,
        "thickness_in": 14,
        "depth_to_steel_in": 12,
    }
    result = run(
        slab(
            "LRFR",
            **sizes,
            bar="#8",
            fy_psi=40_000,
            asphalt_in=3.5,
            surfacing_measured=True,
            barrier={"area_ft2": 4.58},
        )
    )
    assert [12 * step(result, "Width that carries", each) for each in ("E1", "E2")] == approx([137.0, 127.8], abs=0.1)
    assert [step(result, "Interior strip: dead", each) for each in ("MDC", "MDW")] == approx([11.96, 2.43], abs=0.01)
    assert [step(result, "Interior strip: moment", each) for each in ("a", "Mn")] == approx([2.065, 57.76], rel=0.001)
    assert step(result, "Interior strip: loads at", "MLL", 10.75, "HL-93") == approx(30.8, rel=0.002)
    assert [rated(result, "interior", "moment", "HL-93", level) for level in ("inventory", "operating")] == approx(
        [0.6273, 0.8131], rel=0.002
    )
    legal = {
        "Type 3": 1.249,
        "Type 3S2": 1.370,
        "Type 3-3": 1.517,
        "SU4": 1.066,
        "SU7": 0.948,
        "EV2": 1.163,
        "EV3": 0.764,
    }
    assert {name: rated(result, "interior", "moment", name) for name in legal} == approx(legal, rel=0.004)


def test_mbe_example_a9_adjacent_boxes():
    result = run(adjacent_boxes("LRFR", shear_keys="post-tensioned", noncomposite_load_klf=0.176))
    assert result.rows("distribution")[0]["dead_moment_kip_ft"] == approx(1.114 * 70**2 / 8, rel=0.001)
    assert [step(result, INTERIOR + "distribution", each) for each in ("k", "J")] == approx([1.52, 209_985], rel=0.001)
    assert [step(result, INTERIOR + "distribution", each) for each in ("g1", "g2")] == approx([0.186, 0.272], abs=0.002)
    assert step(result, "Live load", "LLM", 35, "HL-93") == approx(1695.4, abs=0.1)
    assert [step(result, INTERIOR + "moment strength", each, 35) for each in ("c", "fps", "Mn")] == approx(
        [4.76, 254.0, 1858.8], rel=0.002
    )
    assert [rated(result, "interior", "moment", "HL-93", level) for level in ("inventory", "operating")] == approx(
        [1.228, 1.592], rel=0.01
    )


def test_two_equal_spans_hog_over_the_pier():
    sizes = {
        "spans_ft": [24, 24],
        "roadway_width_ft": 32,
        "overall_width_ft": 34,
        "cap_width_ft": 0,
        "bar": "#8",
        "fy_psi": 60_000,
    }
    loads = {"asphalt_in": 2, "surfacing_measured": True, "barrier": {"area_ft2": 4.58}}
    result = run(continuous_slab("LRFR", **sizes, **loads, top_bars__0__bar="#8"))
    assert step(result, "Interior strip: rating factors", "RFm,inv", 24, "HL-93") == approx(1.5777, rel=0.005)


def test_a_double_tee_beside_aashtoware_brr():
    """Colorado's sample TELLRD-PINE ST, by LFR. Separate working is also 1.3% over BrR, for a reason not found."""
    tees = {"shape": "double tee", "depth_in": 30, "top_width_in": 72, "top_thickness_in": 6.5, "web_width_in": 7.5}
    job = {"span_ft": 45.5, "beam_spacing_ft": 6, "beam_count": 5, "roadway_width_ft": 24, "left": None, "right": None}
    job |= {
        "section": {**tees, "bottom_width_in": 4.5, "stem_spacing_in": 48},
        "fc_psi": 6000,
        "fci_psi": None,
        "strands": None,
    }
    job |= {"deck": {"thickness_in": 6, "fc_psi": 4500}, "force": {"initial_kip": 404, "eccentricity_in": 21.48 - 7.5}}
    job |= {"noncomposite_load_klf": 0.026, "composite_load_klf": 0.3153, "future_wearing_klf": None}
    hs20, ev3 = (run(girder("LFR", **job, moment_distribution_lanes=wheels / 2)) for wheels in (1.095, 0.86))
    assert step(hs20, INTERIOR + "moment strength", "φMn", 22.75) == approx(1211, rel=0.005)
    ours = [rated(hs20, "interior", "moment", "HS20", level) for level in ("inventory", "operating")]
    ours += [rated(ev3, "interior", "moment", name) for name in ("EV2", "EV3", "SU4", "SU5", "SU6", "SU7")]
    assert ours == approx([0.812, 1.356, 1.962, 1.264, 1.937, 1.806, 1.623, 1.510], rel=0.02)


def test_the_ratios_of_ohios_table_of_standard_boxes():
    """B42 on 70 ft. The table's dead loads are not known, so only the trucks, impact and factors are compared."""
    result = run(adjacent_boxes("LRFR"))
    moments = {name: step(result, "Live load", "LLM", 35, name) for name in result.form.fleet}
    table = {"Type 3": 4.00, "SU4": 3.56, "SU5": 3.22, "SU6": 2.89, "SU7": 2.65, "EV2": 3.49}
    implied = [2.43 * 1.35 * moments["HL-93"] / (factor * moments[name]) for name, factor in table.items()]
    assert implied == approx([1.45] * 6, rel=0.006)
    assert 2.43 * 1.35 * moments["HL-93"] / (2.76 * moments["EV3"]) == approx(1.20, rel=0.006)


def test_wsdots_distribution_example():
    S, L = constant(8), constant(151)
    ratio = lrfd_distribution.stiffness_ratio(constant(1.54 * (960_951.2 + 977.359 * 46.587**2)), L, constant(7.5))
    moment, shear = (
        list(map(float, each))
        for each in (lrfd_distribution.girder_moment(S, L, ratio), lrfd_distribution.girder_shear(S))
    )
    assert [*moment, *shear] == approx([0.4575, 0.6767, 0.680, 0.8144], abs=0.0001)
    e_moment, e_shear = map(float, lrfd_distribution.girder_exterior(constant(2)))
    assert [e_moment * moment[1], e_shear * shear[1]] == approx([0.6697, 0.6515], abs=0.0001)
    result = run(girder("LRFR", beam_spacing_ft=8, beam_count=5, roadway_width_ft=36))
    assert row(result, "distribution", member="exterior")["moment_lanes"] == approx(0.750)


@pytest.mark.parametrize(("level", "fs", "fc"), [("inventory", 18, 1.2), ("operating", 25, 1.9)])
def test_a_slab_by_allowable_stress_by_hand(level, fs, fc):
    k = (2 * 10 * (p := 2 / (12 * 13.5)) + (10 * p) ** 2) ** 0.5 - 10 * p
    allowed = min(2 * fs * (1 - k / 3) * 13.5, fc * k * (1 - k / 3) * 12 * 13.5**2 / 2) / 12
    dead, live = (0.1875 + 0.4 / 26) * 22**2 / 8, 16 * 22 / 4 * 1.3 / (4 + 0.06 * 21.75)
    assert lowest(run(slab("ASR")), "HS20", level) == approx((allowed - dead) / live, rel=1e-6)
