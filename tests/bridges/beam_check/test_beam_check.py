"""What the beam check does beyond PSBEAM's printed problems, which are in published_examples/cases/."""

import pytest
from helpers import noted, problems, row, run

GENERATED, ENTERED = "beam_check", "beam_check_entered_loads"


def test_generated_cooper_loads_are_the_documentations():
    result = run(GENERATED)
    assert row(result, "stations", x_ft=35)["factored_moment_kip_ft"] == pytest.approx(30_475, rel=1e-3)
    assert row(result, "stations", x_ft=0)["factored_shear_kip"] == pytest.approx(1893.6, rel=1e-3)
    assert result.value("first_end_elongation_in") == pytest.approx(6.22 * 70 / 74, rel=0.002)
    assert noted(result, "past the far end")


def test_jacking_from_the_other_end_mirrors_an_unequal_path():
    path = {"shape": "parabolic", "middle_height_in": 12}
    left = run(GENERATED, path={**path, "end_height_in": 40, "right_height_in": 20, "low_point_ft": 42})
    right = run(
        GENERATED, jacking="right", path={**path, "end_height_in": 20, "right_height_in": 40, "low_point_ft": 28}
    )
    for key in ("final_force_kip", "service_bottom_psi", "concrete_shear_strength_kip"):
        assert row(left, "stations", x_ft=7)[key] == pytest.approx(row(right, "stations", x_ft=63)[key])


def test_the_mild_steel_found_is_just_enough():
    heavy = {"loads__3__moment_kip_ft": 1500}
    needed = row(run(ENTERED, **heavy), "stations", x_ft=37.5)
    assert noted(run(ENTERED, **heavy), "FAILS")
    given = row(run(ENTERED, **heavy, mild_steel_in2=needed["mild_steel_in2"]), "stations", x_ft=37.5)
    assert given["moment_strength_kip_ft"] == pytest.approx(given["factored_moment_kip_ft"])


def test_axial_secondary_and_miscellaneous_loads():
    plain = run(ENTERED, section_properties="gross")
    more = [
        {"x_ft": 37.5, "case": "secondary", "moment_kip_ft": 100, "axial_kip": 50},
        {"x_ft": 37.5, "case": "misc", "moment_kip_ft": 40},
    ]
    loaded = run(ENTERED, section_properties="gross", loads=plain.inputs["loads"] + more)
    was, now = plain.rows("stations")[0], loaded.rows("stations")[0]
    alone = 50_000 / 789 + 1.2e6 * plain.value("centroid_in") / plain.value("inertia_in4")
    later = 480_000 * plain.value("composite_centroid_in") / plain.value("composite_inertia_in4")
    assert now["transfer_bottom_psi"] - was["transfer_bottom_psi"] == pytest.approx(alone)
    assert now["service_bottom_psi"] - was["service_bottom_psi"] == pytest.approx(alone + later)
    assert now["factored_moment_kip_ft"] - was["factored_moment_kip_ft"] == pytest.approx(152)


def test_hogging_is_sagging_turned_over():
    beam = {"section": {"shape": "plank", "depth_in": 54, "top_width_in": 20}, "deck": None}
    found = [
        run(
            ENTERED,
            **beam,
            path__middle_height_in=height,
            loads=[{"x_ft": 30, "case": "live", "moment_kip_ft": moment, "shear_kip": 50}],
        ).rows("stations")[0]
        for height, moment in ((4, 900), (50, -900))
    ]
    assert found[1]["moment_strength_kip_ft"] == pytest.approx(-found[0]["moment_strength_kip_ft"])
    assert found[1]["concrete_shear_strength_kip"] == pytest.approx(found[0]["concrete_shear_strength_kip"])


@pytest.mark.parametrize(("name", "low", "high"), [(GENERATED, 18, 30), (ENTERED, 30, 45)])
def test_computed_losses_are_near_the_documentations_lump_sums(name, low, high):
    result = run(name, lump_sum_loss_ksi=None, transfer_loss_ksi=None)
    assert 0 < result.value("transfer_loss_ksi") < low < result.value("total_loss_ksi") < high


@pytest.mark.parametrize(
    ("name", "changes", "key"),
    [
        (ENTERED, {"vehicles": ["HS20"]}, "vehicles"),
        (ENTERED, {"friction": 0.2}, "friction"),
        (ENTERED, {"path__middle_height_in": 60}, "path.middle_height_in"),
        (ENTERED, {"transfer_loss_ksi": 50}, "lump_sum_loss_ksi"),
        (GENERATED, {"distribution_lanes": None}, "distribution_lanes"),
        (GENERATED, {"path__shape": "harped"}, "path.harp_point_ft"),
    ],
)
def test_a_refusal_names_the_faulty_key(name, changes, key):
    assert key in problems(name, **changes)
