"""What must hold for any bridge that the hand methods take."""

import any_bridge
import pytest
from helpers import factors, run
from hypothesis import given
from hypothesis import strategies as st


def assert_no_higher(before, after):
    # Where shear comes to govern, `auto` moves to the other method, so only the controlling rating must fall.
    table = "controlling" if before.inputs.get("shear_method") == "auto" else "ratings"
    was, now = factors(before, table), factors(after, table)
    assert {key: (was[key], now[key]) for key in was if now[key] > was[key] * (1 + 1e-12)} == {}


@given(any_bridge.any_hand_bridge)
def test_operating_is_never_below_inventory(job):
    found = factors(run(job), "controlling") | factors(run(job))
    assert all(found.get((*key[:-1], "operating"), float("inf")) >= value >= 0 for key, value in found.items())


@given(any_bridge.any_hand_bridge)
def test_controlling_is_the_lowest_check(job):
    result = run(job)
    for (vehicle, level), lowest in factors(result, "controlling").items():
        assert lowest == min(value for key, value in factors(result).items() if key[1:] == (vehicle, level))


@given(
    any_bridge.any_hand_bridge,
    st.sampled_from(["asphalt_in", "concrete_surfacing_in", "other_dead_load_psf", "barrier__area_ft2"]),
    any_bridge.between(6, 18),
)
def test_more_dead_load_never_raises_a_rating(job, key, amount):
    assert_no_higher(run(job), run(job, **{key: amount}))


DECAY = {
    "timber_stringer": lambda job, share: [
        {"deck__sound_thickness_in": job["deck"]["thickness_in"] * (1 - share)},
        {"stringers__1__midspan_height_in": job["stringers"][1]["height_in"] * (1 - share)},
        {"stringers__0__midspan_width_in": job["stringers"][0]["width_in"] * (1 - share)},
        {"stringers__1__end_area_in2": 40 * (1 - share)},
        {
            "stringers__1__void_width_in": 3.9 * share,
            "stringers__1__void_height_in": 5,
            "stringers__1__void_center_in": 3,
        },
    ],
    "concrete_slab": lambda job, share: [
        {"midspan_top_loss_in": share},
        {"end_top_loss_in": 3 * share},
        {"bar_loss_percent": 100 * share},
    ],
    "concrete_tee_beam": lambda job, share: [
        {"midspan_top_loss_in": share},
        {"end_top_loss_in": share},
        {"slab__top_loss_in": share},
        {"slab__bar_loss_percent": 100 * share},
        {"bars__0__loss_percent": 100 * share},
        {"bars__1__loss_percent": 100 * share},
        {"stirrup_loss_percent": 100 * share},
    ],
    "prestressed_channel": lambda job, share: [
        {"deck_loss_in": 2 * share},
        {"strands__0__omitted": round(4 * share)},
        {"strands__1__omitted": round(2 * share)},
        {"stirrup_loss_percent": 100 * share},
    ],
}


@pytest.mark.slow
@pytest.mark.parametrize("kind", DECAY)
@given(data=st.data())
def test_more_decay_never_raises_a_rating(kind, data):
    job = data.draw(any_bridge.BY_TYPE[kind])
    less, more = sorted(data.draw(any_bridge.between(0.05, 1)) for _ in range(2))
    sound = run(job)
    for slight, worse in zip(DECAY[kind](job, less), DECAY[kind](job, more), strict=True):
        assert_no_higher(sound, run(job, **slight))
        assert_no_higher(run(job, **slight), run(job, **worse))


@given(any_bridge.any_hand_bridge, any_bridge.between(0.5, 2))
def test_a_rating_in_kips_does_not_depend_on_the_scale_of_the_truck(job, scale):
    trucks = [
        {"name": name, "axles_kip": [10 * k, 20 * k, 20 * k], "spacings_ft": [12, 4]}
        for name, k in (("A", 1), ("B", scale))
    ]
    method = {"shear_method": "simple"} if "shear_method" in job else {}
    rows = run(job, vehicles=trucks, **method).rows("controlling")
    assert [row["rating_kip"] for row in rows[:2]] == pytest.approx([row["rating_kip"] for row in rows[2:]])
