"""Inventories and permits."""

import csv

import openpyxl
import pytest
from helpers import command, factors, flat, json_file, run, workbook

SLAB, TIMBER, BOX = "concrete_slab", "timber_stringer", "post_tensioned_box"


def table_text(rows, delimiter=","):
    names = list(dict.fromkeys(key for each in rows for key in each))
    lines = [names, *([each.get(name, "") for name in names] for each in rows)]
    return "\r\n".join(delimiter.join('"{}"'.format(str(cell).replace('"', '""')) for cell in line) for line in lines)


def listed(source, *more, verb="inventory"):
    output = source.parent / "out.csv"
    done = command(verb, source, "-o", output, *more)
    assert done.exit_code == 0, done.output
    return list(csv.DictReader(output.read_text(encoding="utf-8-sig").splitlines()))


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
            "Close: 1, Post: 1, Post for emergency vehicles: 1, Error: 2, Not a rating: 1."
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
    rows = [flat(SLAB, name="Año"), flat(TIMBER), flat("pretensioned_girder"), flat(SLAB, bridge_number="9")]
    rows[-1]["thickness_in"] = "thick"
    if delimiter == ";":
        rows = [{key: str(v).replace(".", ",") if type(v) is float else v for key, v in each.items()} for each in rows]
    (tmp_path / "table.csv").write_bytes(
        f"County bridges, 2026\r\n\r\n{table_text(rows, delimiter)}\r\n\r\n".encode(encoding)
    )
    girder_status = run("pretensioned_girder").rows("verdict")[0]["status"]
    timber, slab, girder, bad = listed(tmp_path / "table.csv")
    assert float(timber["factor"]) == min(each["factor"] for each in run(TIMBER).rows("posting"))
    assert (slab["name"], slab["bridge_number"], girder["status"]) == ("Año", "005300", girder_status)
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


@pytest.mark.slow
def test_a_permit_on_a_route(county):
    truck = ("--axles", "12,20,20", "--spacings", "15,4")
    assert "NOT CLEARED" in command("permit", county, *truck, "--route", "slab").output
    (county / "junk.xlsx").unlink()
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
    expected = run(job, thickness_in=10.5, barrier__weight_plf=1200).rows("verdict")[0]["factor"]
    assert float(found["factor"]) == expected if read else "decimal or thousands" in found["error"]


def test_the_work_goes_on_if_processes_cannot_start(county, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    monkeypatch.setattr("concurrent.futures.ProcessPoolExecutor.submit", refuse)
    assert listed(county, "--workers", 2) == listed(county, "--workers", 1)
