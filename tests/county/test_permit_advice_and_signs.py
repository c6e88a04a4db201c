"""Advice, signs and national items hold for all of a bridge's files, and for ordinary traffic."""

import csv
import json

import openpyxl
import pytest
from counties import KEYS, WEAK_FT, as_job, csv_text, folder_of, inventory, permit, slab
from helpers import command, run

import girder_xl
from girder_xl.examples import example

DECK = {"roadway_width_ft": 28, "overall_width_ft": 30, "cap_width_ft": 2, "asphalt_in": None}
DECK |= {"thickness_in": 15, "depth_to_steel_in": 13, "bar_spacing_in": 5, "rating_method": "LRFR"}
DECK |= {"barrier": {"weight_plf": 0}}
ROUTINE = {"name": "Routine", "axles_kip": [14, 30, 30, 30], "spacings_ft": [14, 4.5, 4.5], "permit": True}
LIGHT = {**ROUTINE, "name": "Light", "axles_kip": [5, 10, 10, 10]}
NO_IMPACT = {"factors": [{"name": "Dynamic allowance", "value": 0}]}
JUDGED = {key: value for key, value in example("engineering_judgment").items() if key != "vehicles"} | {
    "bridge_number": "1"
}


def span(span_ft=20, **more):
    return slab("1", span_ft, **DECK | more)


def written(verb, folder):
    done = command(verb, folder, "-o", folder.parent / "out.csv", "--force")
    assert done.exit_code == 0, done.output
    return done.stdout, list(csv.DictReader((folder.parent / "out.csv").read_text(encoding="utf-8-sig").splitlines()))


def items(job):
    return {row["item"]: row["value"] for row in run(as_job(job)).rows("national_inventory")}


def test_the_heaviest_truck_also_passes_a_span_whose_load_factor_rises_as_it_is_lightened(tmp_path):
    newer = span(24, thickness_in=17, depth_to_steel_in=15, bar_spacing_in=4.99, adtt=1000, condition="good")
    newer |= {"half_bars_stop_ft": 0, "bars_anchored": True}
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
    judged, sound = JUDGED, span(12)
    for spans, code in (([judged], None), ([sound, judged], None), ([sound], "A")):
        assert girder_xl.run({"vehicles": [LIGHT], "spans": spans}).rows("national_inventory")[-1]["value"] == code


def one_file(*spans):
    return json.dumps({"vehicles": ["HS20"], "spans": spans})


def test_spans_by_two_methods_give_the_same_signs_and_items_in_one_file_as_in_two(tmp_path):
    spans = [slab("1", 29, rating_method="LFR"), slab("1", 26, rating_method="LRFR")]
    files = {
        "one.json": one_file(*spans),
        **{f"{n}.json": each | {"bridge_number": "2"} for n, each in enumerate(spans)},
    }
    folder = folder_of(tmp_path, files)
    by_span = [next(row for row in run(as_job(each)).rows("posting") if row["vehicle"] == "SU7") for each in spans]
    assert (by_span[0]["factor"] < by_span[1]["factor"], by_span[0]["safe_load_ton"] > by_span[1]["safe_load_ton"]) == (
        True,
        True,
    )
    for verb in ("signs", "export-items"):
        first, second = (
            {k: v for k, v in row.items() if k.startswith(("R12", "B."))} for row in written(verb, folder)[1]
        )
        assert first == second
    assert float(first["B.EP.02 [SU7]"]) == by_span[0]["b_ep_02"]
    assert int(first["B.EP.04 [SU7]"]) == by_span[1]["safe_load_ton"]


@pytest.mark.parametrize(("span_ft", "outcome"), [(12, "NOT CLEARED"), (WEAK_FT, "FAILS")])
def test_a_judged_span_hides_no_span_that_fails(span_ft, outcome, tmp_path):
    found = permit(folder_of(tmp_path, {"a.json": one_file(JUDGED, slab("1", span_ft))}), "1")
    assert (found.outcome, found.rows[0]["would_pass"]) == (outcome, "")
    assert "an engineer must judge" in found.rows[0]["error"]


@pytest.mark.parametrize(("standing", "words"), [("posted", "Posted on record"), ("closed", "Is it closed")])
def test_no_truck_is_cleared_over_a_bridge_that_is_restricted_on_record(standing, words, tmp_path):
    job = slab("1", 12, rating_on_record=f"Operating 30.0 tons, by LFR; {standing}")
    found = permit(folder_of(tmp_path, {"a.json": job}), "1")
    assert found.outcome == "NOT CLEARED" and found.rows[0]["caveats"].startswith(words)


def test_a_row_that_has_slipped_or_a_span_with_no_number_leaves_the_items_in_doubt(tmp_path):
    slipped = [*list(slab("1", WEAK_FT).values())[:1], "north", *list(slab("1", WEAK_FT).values())[1:]]
    table = folder_of(tmp_path / "a", {"t.csv": csv_text(KEYS, slab("1", 12), slipped)})
    files = folder_of(tmp_path / "b", {"main.json": slab("1", 12), "east.json": slab(None, WEAK_FT)})
    for folder, stray in ((table, "t.csv, row 3"), (files, "east.json")):
        assert all(f"may lack a span: {stray}." in written(verb, folder)[0] for verb in ("signs", "export-items"))


def test_a_condition_from_a_bridges_inputs_is_in_every_form_of_the_answer(tmp_path):
    folder = folder_of(tmp_path, {"a.json": slab("1", 28, impact_percent=0)})
    found = permit(folder, "1", "--alone", "--check", tmp_path / "check.xlsx")
    assert "WITH CONDITIONS, from the bridges' own inputs: over 1 it must cross at a crawl" in found.said
    assert found.column("restriction") == ["alone on the bridge and at a crawl (10 mph or less)"]
    lines = [cell.value for cell in openpyxl.load_workbook(tmp_path / "check.xlsx").active["A"]]
    assert "It must cross alone on the bridge. WITH CONDITIONS: see below the table." in lines


def test_a_catalog_name_on_other_axles_is_not_that_truck(tmp_path):
    folder = folder_of(tmp_path, {"a.json": slab("1", 12)})
    assert "EV3 (with other axles) PASSES" in permit(folder, "1", "--vehicle", "EV3").said
    own = ("--vehicle", "EV3", "--axles", "24,31,31", "--spacings", "15,4")
    assert "other axles" not in permit(folder, "1", truck=own).said


def test_two_trucks_with_one_code_keep_their_own_columns(tmp_path):
    trucks = [
        {"name": f"County gravel truck, {kips}", "axles_kip": [12, kips], "spacings_ft": [14]} for kips in (20, 30)
    ]
    (row,) = written("export-items", folder_of(tmp_path, {"a.json": slab("1", vehicles=trucks)}))[1]
    light, heavy = (float(row[f"B.EP.02 [S-Countygravelt: {each['name']}]"]) for each in trucks)
    assert light == pytest.approx(1.5 * heavy, abs=0.02)


def test_the_check_shows_what_is_on_file_of_a_bridge_that_passes(tmp_path):
    job = slab("1", 12, rating_on_record="Operating 45 tons", remarks="Pier 2 is\nundermined.")
    assert permit(folder_of(tmp_path, {"a.json": job}), "1", "--check", tmp_path / "check.xlsx").outcome == "PASSES"
    lines = [str(cell.value) for cell in openpyxl.load_workbook(tmp_path / "check.xlsx").active["A"]]
    assert "•  1: On record: Operating 45 tons. Inspection remarks: Pier 2 is undermined." in lines


def test_a_bridge_that_needs_no_sign_only_at_a_crawl_is_named_with_the_signs(tmp_path):
    assert run(as_job(slab("1", 23))).rows("verdict")[0]["status"] != "No posting"
    said = command(
        "signs", folder_of(tmp_path, {"a.json": slab("1", 23, impact_percent=0), "b.json": slab("2", 12)})
    ).stdout
    assert "to post or close: 0." in said and "so post a speed too: 1." in said
