"""A bridge is all of its spans, and the inventory reads each one's verdict."""

import pytest
from counties import KEYS, WEAK_FT, as_job, csv_text, folder_of, inventory, permit, slab
from helpers import changed, command, run

from girder_xl.calc import bridge_numbers

OLD_SLAB = slab(asphalt_in=None, year_built=1950, fy_psi=33000)
STRONG_FT = 12


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (
            {"span_ft": 30, "thickness_in": 18, "depth_to_steel_in": 16, "bar": "#9", "bar_spacing_in": 5.75},
            {"status": "Post", "vehicle": "EV3", "SU7 (ton)": "33", "factor": 0.70},
        ),
        (
            {"span_ft": 25, "fy_psi": 40000, "barrier": {"weight_plf": 300}, "vehicles": ["Type 3S2"]},
            {"vehicle": "EV3", "factor": 0.769},
        ),
        (
            {"thickness_in": 14, "depth_to_steel_in": 12.5, "bar_spacing_in": 10, "vehicles": ["Florida legal", "EV"]},
            {"status": "Post", "safe_load_ton": "14"},
        ),
    ],
)
def test_the_inventory_gives_the_verdict_on_all_trucks(changes, expected, tmp_path):
    span = {**OLD_SLAB, "barrier": {"weight_plf": 200}, **changes}
    (found,) = inventory(folder_of(tmp_path, {"a.json": span})).rows
    (verdict,) = run(as_job(span)).rows("verdict")
    assert {key: found[key] for key in verdict} == {key: str(value or "") for key, value in verdict.items()}
    for key, value in expected.items():
        assert float(found[key]) == pytest.approx(value, abs=0.005) if key == "factor" else found[key] == value


def test_what_is_not_covered_is_on_the_console(tmp_path):
    span = slab(impact_percent=0)
    caveats = run(as_job(span)).caveats
    shown = " ".join(command("inventory", folder_of(tmp_path, {"a.json": span})).stdout.split())
    assert len(caveats) > 1
    assert all(caveat in shown for caveat in caveats)


def test_a_bridge_has_one_status_and_is_counted_once(tmp_path):
    files = {"a.json": slab(span_ft=STRONG_FT), "b.json": slab("9", STRONG_FT), "c.json": slab(span_ft=27)}
    found = inventory(folder_of(tmp_path, files))
    assert found.said.startswith("Post: 1, No posting: 1. Each bridge counts once")
    assert found.column("source") == ["c.json", "a.json", "b.json"]
    assert found.column("status") == ["Post", "Post", "No posting"]
    assert found.column("span_status") == ["Post", "No posting", "No posting"]
    assert found.column("bridge_safe_load_ton") == [found.rows[0]["safe_load_ton"]] * 2 + [""]


@pytest.mark.parametrize(
    ("name", "other", "status"),
    [
        ("b.json", slab(span_ft="long"), "Error"),
        ("b.json", '{"type": "concrete_slab", "bridge_number": "004300", "spa', "Error"),
        ("mill span 2.json", "", "Error"),
        ("004300.json", "", "Error"),
        ("b.bak", slab(), "Not read"),
        ("b.json", changed("pretensioned_girder_5_draped_design", bridge_number="4300"), "Not rated"),
    ],
)
def test_a_span_with_no_rating_keeps_its_bridge_from_being_cleared(name, other, status, tmp_path):
    folder = folder_of(tmp_path, {"mill span 1.json": slab(span_ft=STRONG_FT), name: other})
    found = inventory(folder)
    assert found.column("status") == [status, status]
    assert f"no rating of {name}" in found.rows[0]["caveats"]
    assert (permit(folder, "004300").outcome, permit(folder, None).outcome) == ("NOT CLEARED", "NOT CLEARED")


@pytest.mark.slow
@pytest.mark.parametrize(
    "number", ["4300", 4300, "004 300", "004300-2", "004300 Span 2", "4300A", "004300.2", "004300 (2)", "004300_S2"]
)
def test_numbers_that_differ_by_zeros_or_a_suffix_are_one_bridge(number, tmp_path):
    files = {"a.json": slab(name="Mill Creek"), "b.json": slab(number, WEAK_FT, "Mill Creek, north approach")}
    folder = folder_of(tmp_path, files)
    found = inventory(folder)
    assert (len(set(found.column("status"))), found.column("spans")) == (1, ["2", "2"])
    assert f"one bridge: 004300; {number}." in found.rows[0]["caveats"]
    assert {permit(folder, stop).outcome for stop in ("004300", "4300", "mill creek", "a", "a.json")} == {"FAILS"}


@pytest.mark.parametrize("pair", [("12-1", "121"), ("004300", "004301"), ("B-1", "B-2"), ("12-101", "12-102")])
def test_other_numbers_are_other_bridges(pair):
    assert bridge_numbers.stem(pair[0]) != bridge_numbers.stem(pair[1])


def test_a_county_whose_suffixes_are_different_bridges(tmp_path):
    folder = folder_of(tmp_path, {"t.csv": csv_text(KEYS, slab("12-1", name="Mill"), slab("12-2", WEAK_FT, "Otter"))})
    found = inventory(folder)
    assert (len(set(found.column("status"))), "taken as different bridges" in found.rows[0]["caveats"]) == (2, True)
    held = permit(folder, "12-1")
    assert (held.outcome, "--exact-numbers" in held.rows[1]["caveats"]) == ("NOT CLEARED", True)
    assert (permit(folder, "12").outcome, permit(folder, "12-3").outcome) == ("FAILS", "NOT CLEARED")
    assert permit(folder, "12-1", "--exact-numbers").outcome == "PASSES"


def test_exact_numbers_still_join_named_spans(tmp_path):
    rows = [slab("12-1"), slab("12-2"), slab("012-1 span 2", WEAK_FT)]
    folder = folder_of(tmp_path, {"t.csv": csv_text(KEYS, *rows)})
    assert inventory(folder).column("spans") == ["3", "3", "3"]
    assert inventory(folder, "--exact-numbers").column("spans") == ["2", "2", "1"]
