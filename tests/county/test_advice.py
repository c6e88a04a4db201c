"""Advice, signs and national items hold for all of a bridge's files, and for ordinary traffic."""

import csv

import openpyxl
import pytest
from counties import WEAK_FT, as_job, folder_of, inventory, permit, slab
from helpers import command, run

import girder_xl
from girder_xl.examples import example

DECK = {"roadway_width_ft": 28, "overall_width_ft": 30, "cap_width_ft": 2, "asphalt_in": None}
DECK |= {"thickness_in": 15, "depth_to_steel_in": 13, "bar_spacing_in": 5, "rating_method": "LRFR"}
ROUTINE = {"name": "Routine", "axles_kip": [14, 30, 30, 30], "spacings_ft": [14, 4.5, 4.5], "permit": True}
LIGHT = {**ROUTINE, "name": "Light", "axles_kip": [5, 10, 10, 10]}
NO_IMPACT = {"factors": [{"name": "Dynamic allowance", "value": 0}]}


def span(span_ft=20, **more):
    return slab("1", span_ft, **DECK | more)


def written(verb, folder):
    done = command(verb, folder, "-o", folder.parent / "out.csv", "--force")
    assert done.exit_code == 0, done.output
    return done.stdout, list(csv.DictReader((folder.parent / "out.csv").read_text(encoding="utf-8-sig").splitlines()))


def items(job):
    return {row["item"]: row["value"] for row in run(as_job(job)).rows("national_inventory")}


def test_the_heaviest_truck_also_passes_a_span_whose_load_factor_rises_as_it_is_lightened(tmp_path):
    newer = span(24, thickness_in=17, depth_to_steel_in=15, bar_spacing_in=4.99, adtt=1000)
    folder = folder_of(tmp_path, {"new.json": newer, "old.json": span(rating_method="LFR", bar_spacing_in=6.12)})

    def check(tons):
        axles = ",".join(str(axle * tons / 60.25) for axle in (20, 33.5, 33.5, 33.5))
        return permit(folder, "1", truck=("--axles", axles, "--spacings", "16,20,4"))

    found = check(60.25)
    assert found.column("span_status") == ["Fail", "Pass"]
    # The newer span has 1.004 at 3.01 kip/ft. Under 3 kip/ft, its load factor goes from 1.2 to 1.25.
    heaviest = float(found.rows[0]["heaviest_ton"])
    assert heaviest == pytest.approx(1.004 * 60.25 * 1.2 / 1.25, abs=0.15)
    assert (check(heaviest).outcome, check(59.1).outcome) == ("PASSES", "FAILS")


@pytest.mark.parametrize("verb", ["signs", "export-items"])
@pytest.mark.parametrize("span_ft", [12, WEAK_FT])
@pytest.mark.parametrize("name", ["east approach.xlsx", "east approach.json.bak"])
def test_a_file_that_is_not_read_may_be_a_span_of_any_bridge(verb, span_ft, name, tmp_path):
    damaged = b"PK\x03\x04 cut short" if name.endswith("xlsx") else '{"type": "concrete_slab", "span_ft": 4'
    said, rows = written(verb, folder_of(tmp_path, {"main.json": slab("1", span_ft), name: damaged}))
    assert all(f"may lack a span: {name}." in each for each in (said, rows[0]["caveats"]))


def test_an_empty_list_of_signs_replaces_the_last_one(tmp_path):
    folder = folder_of(tmp_path, {"a.json": slab("1", WEAK_FT)})
    assert written("signs", folder)[1][0]["status"] == "Post"
    folder_of(tmp_path, {"a.json": slab("1", "long")})
    (row,) = written("signs", folder)[1]
    assert (row["bridge_number"], "Not rated, and so not listed: 1." in row["caveats"]) == ("", True)
    assert command("signs", folder, "-o", folder / "signs.xlsx").exit_code == 0
    assert inventory(folder).column("source") == ["a.json"]


def test_two_trucks_of_one_name_are_not_one_truck(tmp_path):
    heavy, light = ({"name": "Grader", "axles_kip": [12, axle, axle], "spacings_ft": [18, 5]} for axle in (20, 15))
    folder = folder_of(tmp_path, {"a.json": slab("1", 12, vehicles=[heavy]), "b.json": slab("1", 12, vehicles=[light])})
    assert "not every span is rated for Grader" in inventory(folder).rows[0]["caveats"]
    assert written("export-items", folder)[1][0]["B.LR.07"] == ""
    assert "NOT FINAL, as a span of each is not rated, or not for every truck: 1." in command("signs", folder).stdout
    folder_of(tmp_path, {"b.json": slab("1", 12, vehicles=[heavy])})
    assert "Grader" not in inventory(folder).rows[0]["caveats"]


@pytest.mark.parametrize(
    ("first", "second", "code"),
    [
        ([ROUTINE], ["HL-93"], ""),
        ([LIGHT], [ROUTINE | {"name": "Light"}], ""),
        ([ROUTINE, LIGHT], [LIGHT, ROUTINE], "B"),
    ],
)
def test_routine_permits_are_coded_only_for_trucks_that_every_span_lists(first, second, code, tmp_path):
    files = {"a.json": span(12, vehicles=first), "b.json": span(vehicles=second)}
    (row,) = written("export-items", folder_of(tmp_path, files))[1]
    assert (row["B.LR.08"], "B.LR.08 is blank" in row["caveats"], bool(row["B.LR.07"])) == (code, not code, True)


@pytest.mark.parametrize(
    ("bridge", "eased"),
    [
        ({}, {"permit_type": "single trip, escorted"}),
        ({}, {"permit_crawl": True}),
        ({}, {"impact_percent": 0}),
        ({}, NO_IMPACT),
        ({"rating_method": "LFR", "bar_spacing_in": 6}, {"impact_percent": 0}),
    ],
)
def test_the_national_items_take_no_credit_for_an_escort_or_a_crawl(bridge, eased):
    job = span(vehicles=[ROUTINE], **bridge)
    usual, found = items(job), items(job | eased)
    assert max(row["factor"] for row in run(as_job(job | eased)).rows("controlling")) > 1
    assert (usual["B.LR.08"], found["B.LR.08"], found["B.LR.05"]) == ("C", "C", usual["B.LR.05"])


def test_a_dynamic_allowance_that_is_lowered_as_a_factor_is_a_condition_of_the_permit(tmp_path):
    def headed(allowance):
        folder = folder_of(tmp_path, {"a.json": span(factors=[{"name": "Dynamic allowance", "value": allowance}])})
        permit(folder, "1", "--check", tmp_path / "check.xlsx")
        return " ".join(str(cell.value) for cell in openpyxl.load_workbook(tmp_path / "check.xlsx").active["A"])

    assert "Over 1 it must cross at a crawl" in headed(0)
    assert "In traffic, at speed" in headed(0.4)


def test_a_judgment_clears_no_routine_permit():
    judged = {**example("engineering_judgment"), "bridge_number": "1"}
    judged.pop("vehicles", None)
    sound = {key: value for key, value in span(12).items() if value is not None}
    for spans, code in (([judged], None), ([sound, judged], None), ([sound], "A")):
        assert girder_xl.run({"vehicles": [LIGHT], "spans": spans}).rows("national_inventory")[-1]["value"] == code
