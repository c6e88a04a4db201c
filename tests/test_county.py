"""Posting, what-ifs, inventories and permits."""

import csv
import math

import openpyxl
import pytest
from helpers import changed, command, factors, json_file, problems, row, run, workbook

import girder_xl
import udfs
from girder_xl.calc.paths import flattened
from girder_xl.county import what_if
from girder_xl.excel.input_sheets import typed

SLAB, TIMBER, BOX = "concrete_slab", "timber_stringer", "post_tensioned_box"


def flat(job, **changes):
    return {key: typed(value) for key, value in flattened(run(job, **changes).inputs)}


def table_text(rows, delimiter=","):
    names = list(dict.fromkeys(key for each in rows for key in each))
    lines = [names, *([each.get(name, "") for name in names] for each in rows)]
    return "\r\n".join(delimiter.join('"{}"'.format(str(cell).replace('"', '""')) for cell in line) for line in lines)


def listed(source, *more, verb="inventory"):
    output = source.parent / "out.csv"
    done = command(verb, source, "-o", output, *more)
    assert done.exit_code == 0, done.output
    return list(csv.DictReader(output.read_text(encoding="utf-8-sig").splitlines()))


@pytest.mark.parametrize(
    ("policy", "share"),
    [({}, 1), ({"posting_level": "inventory"}, 0), ({"posting_level": "between", "posting_percent": 40}, 0.4)],
)
def test_posting_follows_the_policy_and_rounds_down(policy, share):
    result = run(TIMBER, vehicles=["FL-SU4", "HS20"], **policy)
    low, high = (factors(result, "controlling")["FL-SU4", level] for level in ("inventory", "operating"))
    (posted,) = result.rows("posting")
    assert (posted["safe_load_ton"], posted["action"]) == (math.floor(35 * (low + share * (high - low))), "Post")
    items = {each["item"]: each["value"] for each in result.rows("national_inventory")}
    assert (items["B.LR.04"], items["B.LR.07"]) == ("ASR", math.floor(100 * high) / 100)
    assert items["B.LR.05"] == math.floor(100 * factors(result, "controlling")["HS20", "inventory"]) / 100


def test_closure_and_a_policy_that_is_half_given():
    assert {each["action"] for each in run(SLAB, bar_loss_percent=85).rows("posting")} == {"Close"}
    assert "posting_percent" in problems(SLAB, posting_level="between")
    assert "posting_level" in problems(SLAB, posting_percent=50)


def test_lrfr_posts_by_the_mbe_formula():
    result = run(BOX, wearing_surface_klf=14, vehicles=["EV3"])
    posted = row(result, "posting", vehicle="EV3")
    assert 0.3 < posted["factor"] < 1
    assert posted["safe_load_ton"] == math.floor(43 * (posted["factor"] - 0.3) / 0.7)


@pytest.mark.parametrize(
    ("job", "key", "below"), [(SLAB, "asphalt_in", True), (TIMBER, "fv_psi", False), (SLAB, "bar_loss_percent", True)]
)
def test_the_limit_is_where_posting_begins(job, key, below):
    varied = what_if.Varied(changed(job, fb_psi=3000 if job == TIMBER else None), key)
    found = what_if.threshold(varied)
    assert found.passes_below == below
    assert 1 <= min(each["factor"] for each in varied.solved(found.value).rows("posting")) < 1 + 1e-6


def test_the_limit_of_a_count_is_whole():
    varied = what_if.Varied(changed("prestressed_channel", vehicles=["FL-SU2"]), "strands[1].omitted")
    most = what_if.threshold(varied).value
    assert [varied.solved(n).rows("posting")[0]["action"] for n in (most, most + 1)] == ["No posting", "Post"]
    with pytest.raises(girder_xl.InputError, match="no limit"):
        what_if.threshold(what_if.Varied(changed(SLAB), "asphalt_in"), toward=1)


def test_a_sweep_as_a_function_a_table_and_a_chart(tmp_path):
    pairs = [list(pair) for pair in flat(SLAB).items()]
    spilled = udfs.GX_SWEEP(pairs, "span_ft", [[12], [16], [1]], "FL-SU4", "operating")
    assert spilled[2][1] == factors(run(SLAB, span_ft=16), "controlling")["FL-SU4", "operating"]
    assert "outside the range" in spilled[3][-1]
    assert 3.33 < udfs.GX_LIMIT(pairs, "asphalt_in") < 4
    assert (
        command(
            "sweep", json_file(tmp_path, SLAB), "asphalt_in", "0", '6"', "--steps", 3, "-o", tmp_path / "sweep.xlsx"
        ).exit_code
        == 0
    )
    sheet = openpyxl.load_workbook(tmp_path / "sweep.xlsx")["Table"]
    assert ([cell.value for cell in sheet["A"][4:]], len(sheet._charts)) == ([0, 2, 4, 6], 1)
    assert "at most 3.6" in command("limit", tmp_path / "bridge.json", "asphalt_in").output
    assert (
        "holds a bridge"
        in command("sweep", tmp_path / "bridge.json", "asphalt_in", "0", "6", "-o", workbook(tmp_path, SLAB)).output
    )


@pytest.fixture
def county(tmp_path):
    folder = tmp_path / "county"
    (folder / "north #2").mkdir(parents=True)
    workbook(folder / "north #2", TIMBER, "timber.xlsx")
    json_file(folder, SLAB, "slab.json", name='=HYPERLINK("x")')
    json_file(folder, SLAB, "closed.json", bar_loss_percent=85, bridge_number="007")
    json_file(folder, SLAB, "bad.json", span_ft="long", bridge_number="BAD")
    json_file(folder, "pretensioned_girder_5_draped_design", "design.json")
    for name in ("~$timber.xlsx", "junk.xlsx", "notes.txt"):
        (folder / name).write_bytes(b"junk")
    return folder


def test_a_folder_is_listed_worst_first_with_links(county):
    for name in ("first.xlsx", "second.xlsx", "second.xlsx"):
        assert (
            "Close: 1, Post: 1, No posting: 1, Error: 2, Not a rating: 1."
            in command("inventory", county, "-o", county / name).output
        )
    sheet = openpyxl.load_workbook(county / "second.xlsx")["Table"]
    headings, *cells = sheet.iter_rows(min_row=4)
    rows = [dict(zip((each.value for each in headings), line, strict=True)) for line in cells]
    assert [each["Source"].value for each in rows] == [
        "closed.json",
        "north #2/timber.xlsx",
        "slab.json",
        "bad.json",
        "junk.xlsx",
        "design.json",
    ]
    assert rows[1]["Source"].hyperlink.target.replace("\\", "/") == "north%20%232/timber.xlsx"
    assert (rows[0]["Bridge number"].value, rows[2]["Name"].data_type) == ("007", "s")
    assert "span_ft" in rows[3]["Error"].value
    assert sheet.auto_filter.ref.startswith("A4:")


def test_spawned_workers_give_the_same_rows(county):
    rows = listed(county, "--workers", 2)
    assert rows == listed(county, "--workers", 1)
    assert rows[2]["name"].startswith("'=")


@pytest.mark.parametrize(("encoding", "delimiter"), [("utf-8-sig", ","), ("utf-16", "\t"), ("cp1252", ";")])
def test_a_table_of_mixed_types_as_spreadsheets_save_it(encoding, delimiter, tmp_path):
    rows = [flat(SLAB, name="Año"), flat(TIMBER), flat("pretensioned_girder"), {**flat(SLAB), "thickness_in": "thick"}]
    if delimiter == ";":
        rows = [{key: str(v).replace(".", ",") if type(v) is float else v for key, v in each.items()} for each in rows]
    (tmp_path / "table.csv").write_bytes(
        f"County bridges, 2026\r\n\r\n{table_text(rows, delimiter)}\r\n\r\n".encode(encoding)
    )
    timber, slab, girder, bad = listed(tmp_path / "table.csv")
    assert float(timber["factor"]) == min(each["factor"] for each in run(TIMBER).rows("posting"))
    assert (slab["name"], slab["bridge_number"], girder["status"]) == ("Año", "005300", "No posting")
    assert "7 (thickness_in)" in bad["error"]


def test_a_table_in_a_workbook_with_keys_that_fill_every_row(tmp_path):
    bridge = {key: value for key, value in flat(TIMBER).items() if not key.startswith("stringers")}
    bridge |= {
        "bridge_number": 42,
        "stringers[9].width_in": 6,
        "stringers.width_in": 4,
        "stringers.height_in": 14,
        "Stringers.spacing to next ft": 2.5,
        "# Owner": "x",
    }
    book = openpyxl.Workbook()
    for line in (["Title"], list(bridge), list(bridge.values())):
        book.active.append(line)
    book.active.cell(3, list(bridge).index("bridge_number") + 1).number_format = "00000"
    book.save(tmp_path / "table.xlsx")
    (found,) = listed(tmp_path / "table.xlsx")
    stringers = [{"width_in": width, "height_in": 14, "spacing_to_next_ft": 2.5} for width in [4] * 8 + [6]]
    assert found["bridge_number"] == "00042"
    assert float(found["factor"]) == min(each["factor"] for each in run(TIMBER, stringers=stringers).rows("posting"))


def test_a_misspelled_heading_is_refused(tmp_path):
    (tmp_path / "table.csv").write_text(table_text([{"asphalt_inn": 4, **flat(SLAB)}]))
    done = command("inventory", tmp_path / "table.csv")
    assert (done.exit_code, "A1 (asphalt_inn): unknown key. Did you mean 'asphalt_in'?" in done.output) == (1, True)


def test_a_permit_on_a_route(county):
    truck = ("--axles", "12,20,20", "--spacings", "15,4")
    slab, timber, missing = listed(county, *truck, "--route", "slab, 004300, nowhere", verb="permit")
    own = run(SLAB, vehicles=[{"name": "T", "axles_kip": [12, 20, 20], "spacings_ft": [15, 4]}])
    assert float(slab["factor"]) == factors(own, "controlling")["T", "operating"]
    assert [slab["status"], timber["status"], timber["member"], missing["status"]] == [
        "Pass",
        "Fail",
        "Stringer 9",
        "Not found",
    ]
    for route, verdict in (
        ("slab", "PASSES"),
        ("slab,BAD", "NOT CLEARED"),
        ("slab,design", "NOT CLEARED"),
        ("007", "FAILS"),
    ):
        assert verdict in command("permit", county, *truck, "--route", route).output


@pytest.mark.parametrize(
    ("weight", "thickness", "read"),
    [("1.200", "10,5", True), ("1 200", "10,5", True), ("1,200", "10.5", True), ("1.200", "10 1/2", False)],
)
def test_thousands_are_never_taken_for_decimals(weight, thickness, read, tmp_path):
    job = {"type": SLAB, "span_ft": 14, "roadway_width_ft": 20, "overall_width_ft": 22, "cap_width_ft": 2}
    job |= {"depth_to_steel_in": 8, "bar": "#8", "bar_spacing_in": 7, "fy_psi": 40_000, "vehicles": "FL-SU4"}
    text = table_text([{**job, "thickness_in": thickness, "barrier.weight_plf": weight}], ";")
    (tmp_path / "table.csv").write_text(text)
    (found,) = listed(tmp_path / "table.csv")
    expected = run(job, thickness_in=10.5, barrier__weight_plf=1200).rows("posting")[0]["factor"]
    assert float(found["factor"]) == expected if read else "decimal or thousands" in found["error"]


def test_the_work_goes_on_if_processes_cannot_start(county, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    monkeypatch.setattr("concurrent.futures.ProcessPoolExecutor.submit", refuse)
    assert listed(county, "--workers", 2) == listed(county, "--workers", 1)


def test_advice_that_leaves_out_emergency_vehicles_says_so():
    assert {each["action"] for each in run(SLAB).rows("posting")} == {"No posting"}
    assert any("does not cover EV2 and EV3" in note for note in run(SLAB).notes)
    with_them = run(SLAB, vehicles=["Florida 1982", "Emergency"])
    assert row(with_them, "posting", vehicle="EV3")["action"] == "Post"
    assert not any("does not cover" in note for note in with_them.notes)
