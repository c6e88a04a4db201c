"""A permit is run over the bridges that a Refresh prepared, and says what full ratings would."""

import json
import os

import pytest
from counties import SOUND_FT, WEAK_FT, as_job, folder_of, inventory, permit, slab
from helpers import changed, edit, workbook

from girder_xl import examples
from girder_xl.bridges import RATED_TYPES
from girder_xl.county.folder import asking
from girder_xl.county.permits.permit import Permit

HEAVY = ("--axles", "14,30,30,30", "--spacings", "12,4.5,4.5")


@pytest.fixture
def rated(monkeypatch):
    """The kind of each question that a bridge is rated for."""
    kinds, answer = [], asking._answer
    monkeypatch.setattr(asking, "_answer", lambda *given: kinds.append(type(given[0]).__name__) or answer(*given))
    return kinds


def in_full(monkeypatch, *given, **named):
    with monkeypatch.context() as patched:
        patched.setattr(Permit, "suits_prepared_bridges", False)
        return permit(*given, **named)


def assert_alike(prepared, full, within=1e-9):
    ours, theirs = ({row["source"]: row for row in each.rows} for each in (prepared, full))
    assert ours.keys() == theirs.keys()
    for source, row in ours.items():
        if row["factor"]:
            assert 1 - within <= float(row["factor"]) / float(theirs[source]["factor"]) <= 1 + 1e-9
        same = [key for key in row if key not in ("factor", "x_ft", "notes", "caveats", "not_covered")]
        assert [row[key] for key in same] == [theirs[source][key] for key in same]


def test_after_a_refresh_a_permit_rates_nothing(tmp_path, rated, monkeypatch):
    folder = folder_of(tmp_path, {"a.json": slab("A", 12, barrier={"weight_plf": 200})})
    workbook(folder, as_job(slab("B", WEAK_FT, barrier={"weight_plf": 200})))
    inventory(folder)
    found = permit(folder, None)
    assert rated == ["Posting"] * 2 and found.column("status") == ["Fail", "Pass"]
    assert_alike(found, in_full(monkeypatch, folder, None))


def test_the_answer_is_the_same_whether_or_not_a_refresh_came_first(tmp_path, rated):
    folder = folder_of(tmp_path, {"a.json": examples.example("pretensioned_girder")})
    assert permit(folder, None, truck=HEAVY).rows == permit(folder, None, truck=HEAVY).rows
    inventory(folder)
    assert rated.count("Posting") == 1


def test_a_bridge_that_was_changed_replaced_or_damaged_is_not_answered_as_it_was_prepared(tmp_path):
    folder = folder_of(tmp_path, {"a.json": slab("A", 12), "c.json": slab("C", 12)})
    path, before = workbook(folder, as_job(slab("B", 12))), (folder / "a.json").stat()
    assert permit(folder, None).column("status") == ["Pass"] * 3
    folder_of(tmp_path, {"a.json": slab("A", WEAK_FT), "c.json": json.dumps(as_job(slab("C", 12)))[:-20]})
    os.utime(folder / "a.json", ns=(before.st_atime_ns, before.st_mtime_ns))
    edit(path, {"span_ft": WEAK_FT})
    assert permit(folder, None).column("status") == ["Fail", "Fail", "Error"]


@pytest.mark.parametrize("damage", ["cut short", "one bit", "swapped"])
def test_a_damaged_prepared_bridge_is_prepared_again(damage, tmp_path, home):
    folder = folder_of(tmp_path, {"a.json": slab("A", 12), "b.json": slab("B", WEAK_FT)})
    first, files = permit(folder, None).rows, list((home / ".girder-xl" / "cache").glob("*/*"))
    held = {path: path.read_bytes() for path in files if b"PreparedSpan" in path.read_bytes()}
    for (path, own), other in zip(held.items(), reversed(held.values()), strict=True):
        flipped = own[:5000] + bytes([own[5000] ^ 1]) + own[5001:]
        path.write_bytes({"cut short": own[:5000], "one bit": flipped, "swapped": other}[damage])
    assert len(held) == 2 and permit(folder, None).rows == first


def test_spans_overrides_records_and_conditions_are_told_as_by_a_full_rating(tmp_path, rated, monkeypatch):
    sound = {"barrier": {"weight_plf": 200}, "rating_method": "LFR", "span_ft": 12}
    spans = [changed(as_job(slab("A", **sound | more)), vehicles=None) for more in ({}, {"permit_alone": True})]
    files = {
        "spans.json": json.dumps({"vehicles": ["AASHTO legal"], "spans": spans}),
        "override.json": slab("B", **sound, impact_percent=10),
        "closed.json": slab("C", **sound, record={"status": "closed"}),
        "doubt.json": slab("D", SOUND_FT + 4, rating_method="LRFR"),
    }
    found = permit(folder := folder_of(tmp_path, files), None)
    assert rated.count("Permit") <= 1
    assert_alike(found, full := in_full(monkeypatch, folder, None))
    for ours, theirs in zip(found.rows, full.rows, strict=True):
        assert sorted(ours["not_covered"].split()) == sorted(theirs["not_covered"].split())


@pytest.mark.parametrize("axles", ["12,20,20", "36,32,12,23"])
def test_the_truck_is_set_against_the_mbe_as_in_a_full_rating(axles, tmp_path, rated, monkeypatch):
    job = {"type": "concrete_tee_beam", "bridge_number": "7", "year_built": 1955, "span_ft": 29, "cap_width_ft": 2}
    job |= {"roadway_width_ft": 22, "beam_count": 4, "beam_spacing_ft": 6.5, "depth_in": 32, "web_width_in": 17}
    job |= {"fc_psi": 3000, "fy_psi": 40_000, "stirrup_bar": "#4", "stirrup_spacing_in": 10}
    job["bars"] = [{"bar": "#11", "count": 4, "height_in": 3}, {"bar": "#10", "count": 3, "height_in": 6.5}]
    job["slab"] = {
        "thickness_in": 7,
        "depth_to_steel_in": 5.5,
        "bar": "#5",
        "top_spacing_in": 7,
        "bottom_spacing_in": 7,
    }
    folder = folder_of(tmp_path, {"a.json": job | {"barrier": {"weight_plf": 250}}})
    truck = ("--axles", axles, "--spacings", "15,4" if axles.count(",") == 2 else "4.5,4,4.5")
    (ours,) = permit(folder, None, truck=truck).rows
    assert "Permit" not in rated and "rates it lower" in ours["caveats"]
    assert ours["caveats"] == in_full(monkeypatch, folder, None, truck=truck).rows[0]["caveats"]


@pytest.mark.slow
@pytest.mark.parametrize("truck", [HEAVY, ("--axles", "12,20,20,20,20", "--spacings", "15,4,30,4")])
def test_every_example_is_kept_prepared_and_answers_as_in_full(truck, tmp_path, rated, monkeypatch):
    jobs = {name: examples.example(name) for name in examples.names()}
    real = {name: job for name, job in jobs.items() if job["type"] in RATED_TYPES and "design" not in name}
    folder = folder_of(tmp_path, {f"{name}.json": job | {"bridge_number": name} for name, job in real.items()})
    inventory(folder)
    found = permit(folder, None, "--exact-numbers", truck=truck)
    assert rated.count("Posting") <= len(real) + 1 and rated.count("Permit") < len(real) / 2
    assert_alike(found, in_full(monkeypatch, folder, None, "--exact-numbers", truck=truck), within=0.005)
