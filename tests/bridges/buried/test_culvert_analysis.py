"""A culvert's frame, against MnDOT's published box, closed forms and a second analysis."""

import random

import pytest
from county_bridges import rated, step
from culverts import box, effect, frame, own_factor, searched_moment_factor
from helpers import row, run

STEEL = {
    "top_inside_in2": 0.64,
    "bottom_inside_in2": 0.7,
    "wall_inside_in2": 0.24,
    "outside_in2": 0.4,
    "center_in": 2.5,
}
MNDOT = box("LRFR", clear_height_ft=10, fill_ft=6, top_slab_in=9, wall_in=8, haunch_in=12, precast=True)
MNDOT |= {"fc_psi": 5000, "fy_psi": 65_000, "steel": STEEL, "water_ft": 10, "vehicles": ["HL-93"]}
# MnDOT's Bridge Design Manual 12.5, from a transcription, in kip-in: DC, EV, EH, its least, LS, WA, LL+ and LL−.
MNDOT_MOMENTS = {
    ("wall", "end"): (-4.31, -44.97, -4.84, -2.42, 0.36, 4.13, None, -21.57),
    ("wall", "middle"): (-11.06, -39.44, 63.02, 31.51, 10.70, -26.77, None, -18.82),
    ("wall", "start"): (-17.73, -33.97, -4.80, -2.40, -1.93, 2.32, None, -16.21),
    ("top slab", "middle"): (17.19, 89.03, -50.54, -25.27, -9.30, 19.93, 42.49, None),
    ("top slab", "start"): (6.39, 12.60, -50.54, -25.27, -9.30, 19.93, 7.93, -2.35),
    ("bottom slab", "middle"): (38.43, 103.87, -70.62, -35.31, -11.09, 28.70, 49.57, None),
    ("bottom slab", "start"): (5.50, 27.43, -70.62, -35.31, -11.09, 32.45, 14.47, None),
}


def test_mndots_whole_table_of_moments():
    # The example is older than the term for the span in a wheel's width.
    result = run(MNDOT, factors=own_factor("Width that carries an axle, buried", 6 + 20 / 12 + 1.15 * 6))
    least = run(MNDOT, factors=own_factor("Earth at the sides, greatest", 30))
    for (kind, place), moments in MNDOT_MOMENTS.items():
        for load, printed in zip(("DC", "EV", "EH", "least", "LS", "WA", "LL+", "LL-"), moments, strict=True):
            if printed is not None:
                ours = effect(least, kind, "EH", place) if load == "least" else effect(result, kind, load, place)
                assert 12 * ours == pytest.approx(
                    printed, **({"rel": 0.03, "abs": 0.5} if "LL" in load else {"rel": 0.01, "abs": 0.15})
                ), (
                    kind,
                    place,
                    load,
                )


def test_mndots_loads_and_strengths():
    result = run(MNDOT)
    assert [step(result, "Fill", each) for each in ("Fe", "pEH,b", "pLS,t")] == pytest.approx(
        [1.11, 1.05, 0.15], rel=0.006
    )
    assert [step(result, "Fill", "heq", which=n) for n in (0, 1)] == pytest.approx([3.8, 2.24], abs=0.005)
    assert step(result, "Wheels", "I") == pytest.approx(1.0825)
    shear = next(each for section in result.form.sections for each in section.steps if each.symbol == "Vr")
    at = {name.partition(", at")[0]: value for name, value in zip(shear.rows, shear.value[:, 0], strict=True)}
    assert [at["Top slab"], at["Bottom slab"]] == pytest.approx([14.88, 17.17], rel=0.002)
    assert rated(run(MNDOT, water_ft=None), "top slab", "moment", "HL-93", "inventory") > rated(
        result, "top slab", "moment", "HL-93", "inventory"
    )


def test_the_rating_of_mndots_top_slab_by_hand():
    result = run(MNDOT)
    M, P = (
        {
            each: row(result, "load_effects", member="top slab", load=each)[key]
            for each in ("DC", "EV", "EH", "WA", "LL+")
        }
        for key in ("middle_moment_kip_ft", "middle_thrust_kip")
    )
    factor = rated(result, "top slab", "moment", "HL-93", "inventory")
    Mu, Pu = (1.25 * of["DC"] + 1.365 * of["EV"] + of["EH"] / 2 + of["WA"] + 1.75 * factor * of["LL+"] for of in (M, P))
    a = (0.64 * 65 + Pu) / (0.85 * 5 * 12)
    assert 12 * Mu == pytest.approx(0.64 * 65 * (6.5 - a / 2) + Pu * (9 - a) / 2, rel=1e-3)


def test_mndots_box_when_it_is_dry():
    """From its printed moments in kip-in, with 1.68 kip of thrust, and a wheel spread 0.06 of the span wider."""
    a = (0.64 * 65 + 1.68) / (0.85 * 5 * 12)
    strength = 0.64 * 65 * (6.5 - a / 2) + 1.68 * (9 - a) / 2
    by_hand = (strength - 1.25 * 17.19 - 1.365 * 89.03 + 25.27) / (1.75 * 42.49 * 14.57 / 15.17)
    assert rated(run(MNDOT, water_ft=None), "top slab", "moment", "HL-93", "inventory") == pytest.approx(
        by_hand, rel=0.005
    )


@pytest.mark.parametrize(
    ("structure", "divisor"),
    [("box", (1, 1)), ("three-sided, pinned legs", (2 / 3, 1)), ("three-sided, fixed legs", (1 / 2, 1))],
)
def test_closed_forms_under_an_even_load(structure, divisor):
    result = run((box if structure == "box" else frame)("LFR", structure=structure))
    L, h = 10.75, 6 + (20 if structure == "box" else 10) / 24
    w, k = step(result, "Fill", "pEV"), 10**3 * h / (9**3 * L)
    corner = w * L**2 / (12 * (divisor[0] * k + divisor[1]))
    assert effect(result, "top slab", "EV") == pytest.approx(w * L**2 / 8 - corner, rel=5e-4)


def test_closed_forms_of_hinged_and_twin_cells():
    simple, L = run(box("LFR", steel__outside_in2=0)), 10.75
    assert effect(simple, "top slab", "EV") == pytest.approx(step(simple, "Fill", "pEV") * L**2 / 8, rel=1e-6)
    assert effect(simple, "wall", "LS") == pytest.approx(0.12 * (6 + 10 / 12) ** 2 / 8, rel=1e-6)
    propped = run(box("LFR", cells=2, corners="hinged"))
    assert effect(propped, "top slab", "EV") == pytest.approx(step(propped, "Fill", "pEV") * L**2 / 16, rel=1e-3)
    wheel = run(box("LFR", steel__outside_in2=0, fill_ft=0, vehicles=["H20"]))
    assert effect(wheel, "top slab", "LL+") == pytest.approx(1.3 * 16 / 4.6 * L / 4, rel=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_random_boxes_match_a_search_over_small_elements(seed):
    chance = random.Random(seed)
    span, H = chance.uniform(6, 14), chance.choice([0.5, 1.5, 6.5, 7, 9])
    job = box("LFR", cells=1 + seed % 3, clear_span_ft=span, clear_height_ft=chance.uniform(4, 9), fill_ft=H)
    job |= {
        "top_slab_in": span + chance.uniform(1, 3),
        "bottom_slab_in": span + chance.uniform(1, 4),
        "roadway_width_ft": 14,
        "water_ft": 24,
        "walls_settle": True,
        "corners": "rigid",
        "neglect_live_load": False,
    }
    job |= {
        "steel": job["steel"] | {"outside_in2": chance.uniform(0.7, 1.2), "top_inside_in2": chance.uniform(0.7, 1.1)}
    }
    axles, gaps = chance.choice([([24, 31, 31], [15, 4]), ([22, 22, 22], [13.3, 4.6]), ([30, 30], [5.2])])
    result = run(job, vehicles=[{"name": "Truck", "axles_kip": axles, "spacings_ft": gaps}])
    for chain, kind in enumerate(("top slab", "bottom slab")):
        runs = [(axles, gaps)] + [(axles[-2:], gaps[-1:])] * (
            H >= 2
        )  # the tandem alone may press harder than all merged
        searched = min(searched_moment_factor(job, chain, *each) for each in runs)
        assert rated(result, kind, "moment", "Truck") == pytest.approx(searched, rel=0.005)
