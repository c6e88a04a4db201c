"""A permit is cleared only on all of the evidence."""

import io
import json
import random
import shutil
import zipfile

import openpyxl
import pytest
from counties import (
    KEYS,
    TRUCK,
    WEAK_FT,
    as_job,
    csv_text,
    folder_of,
    inventory,
    permit,
    slab,
    table_of,
    truck_factor,
    xlsx_bytes,
)
from helpers import command, edit, factors, problems, run, workbook

from girder_xl.calc.inputs.typed_values import split_list

BARE = {"asphalt_in": None, "barrier": {"weight_plf": 300}}
MILL, WEAK = slab(name="Mill Creek"), slab(span_ft=WEAK_FT, name="Mill Creek")
WEAK_JSON = json.dumps(as_job(WEAK))


def zipped(name):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as package:
        package.writestr(name, "held")
    return file.getvalue()


def test_a_span_that_cannot_be_read(tmp_path):
    text = json.dumps(as_job(WEAK | BARE))
    folder = folder_of(tmp_path, {"mill span 1.json": MILL | BARE, "mill span 2.json": text[:-1] + ",}"})
    assert permit(folder, "004300").outcome == "NOT CLEARED"
    mended = permit(folder_of(tmp_path, {"mill span 2.json": text}), "004300")
    assert (mended.outcome, float(mended.rows[0]["factor"])) == ("FAILS", pytest.approx(0.592, abs=5e-4))


UNREAD = {
    "empty.json": "",
    "key.json": WEAK_JSON.replace("bridge_number", "bridge_nunber").replace("Mill Creek", "Otter"),
    "cut.json": WEAK_JSON.replace("004300", "9")[:-9],
    "unnumbered.json": slab(None, WEAK_FT, "Otter"),
    "slip.json": WEAK | {"bridge_number": "004800"},
    "span.bak": WEAK_JSON,
    "span.txt": WEAK_JSON.encode("utf-16"),
    "span.pdf": WEAK_JSON,
    "span": xlsx_bytes(Sheet=[KEYS, WEAK]),
    ".span.json": WEAK_JSON,
    "~$span.json": WEAK_JSON,
    ".old/span.json": WEAK_JSON,
    "spans.zip": zipped("span.json"),
    "spans.7z": b"7z\xbc\xaf\x27\x1c\0\4",
    "span.lnk": b"L\0\0\0",
    "span.xls": b"\xd0\xcf\x11\xe0",
    "empty.csv": "",
    "headings.csv": csv_text(KEYS),
    "kind.csv": csv_text(["kind", *KEYS[1:]], WEAK),
    "joined.csv": csv_text(KEYS, [*slab("9").values(), *WEAK.values()]),
}


@pytest.mark.parametrize("name", UNREAD)
def test_what_may_be_a_span_holds_up_the_permit(name, tmp_path):
    found = permit(folder_of(tmp_path, {"mill.json": MILL, name: UNREAD[name]}), "004300")
    assert found.outcome == "NOT CLEARED"
    assert any(source.startswith(name) for source in found.column("source"))


def test_what_is_no_span_of_the_route_holds_up_nothing(tmp_path):
    harmless = {
        "plans.pdf": b"%PDF-1.7 span_ft",
        "deck.JPG": b"\xff\xd8\xff\0",
        "photos.zip": zipped("deck.jpg"),
        "letter.docx": zipped("word/document.xml"),
        "notes.txt": "The concrete slab at 004300 was patched.",
        "counts.csv": "road,adt\nMill,120\n",
    }
    others = {
        "Thumbs.db": b"\xd0\xcf\x11\xe0\0",
        "~$mill.xlsx": b"\5clerk\0",
        ".git/objects/ab": b"x\1\0",
        "other.json": slab("7", "long"),
        "other.json.bak": slab("7", WEAK_FT),
        "unnumbered.json": slab(None, name="Otter"),
        "route.csv": "bridge_number\r004300\r",
    }
    folder = folder_of(tmp_path, {"mill.json": MILL, **harmless, **others})
    for name in ("old.xlsx", "old.csv"):
        command("inventory", folder, "-o", folder / name)
        command("permit", folder, *TRUCK, "-o", folder / f"permit {name}")
    command("sweep", folder / "mill.json", "span_ft", 10, 20, "--steps", 1, "-o", folder / "sweep.csv")
    assert permit(folder, folder / "route.csv").outcome == "PASSES"
    command("inventory", folder, "-o", tmp_path / "out.xlsx")
    named = [row[0] for row in openpyxl.load_workbook(tmp_path / "out.xlsx")["Passed over"].values]
    assert {*harmless, "old.csv (an earlier output)", "sweep.csv (an earlier output)"} < set(named)
    assert "deck.JPG" in inventory(folder).said


def test_linked_folders_are_read_once_and_a_broken_link_is_named(tmp_path):
    folder = folder_of(tmp_path, {"mill.json": MILL})
    elsewhere = folder_of(tmp_path / "elsewhere", {"weak.json": WEAK})
    try:
        (folder / "linked").symlink_to(elsewhere, target_is_directory=True)
    except OSError:
        pytest.skip("needs the right to make links")
    (elsewhere / "back").symlink_to(folder, target_is_directory=True)
    assert permit(folder, "004300").column("source") == ["linked/weak.json", "mill.json"]
    shutil.rmtree(elsewhere)
    assert permit(folder, "004300").outcome == "NOT CLEARED"


def test_an_output_never_replaces_a_table_in_the_folder(tmp_path):
    folder = folder_of(tmp_path, {"mill.json": MILL, "t.csv": csv_text(KEYS, WEAK)})
    assert "is the input" in command("inventory", folder, "-o", folder / "t.csv").output
    assert (folder / "t.csv").read_bytes() == csv_text(KEYS, WEAK).encode()


def test_a_name_with_a_comma_is_one_stop(tmp_path):
    files = {"a.json": slab("1", WEAK_FT, "Bear Creek, North"), "b.json": slab("2", name="Bear Creek")}
    folder = folder_of(tmp_path, files | {"c.json": slab("3", name="North"), "route.txt": "Bear Creek, North\n"})
    found = permit(folder, folder / "route.txt")
    assert (found.outcome, found.column("bridge_number")) == ("FAILS", ["1"])
    assert permit(folder, "Bear Creek, North").column("bridge_number") == ["1", "2", "3"]
    assert permit(folder, "North, Bear Creek").outcome == "PASSES"


def test_files_with_no_numbers_are_told_apart_by_name(tmp_path):
    files = {"mill span 1.json": slab(None), "otter.json": slab(None, WEAK_FT)}
    assert permit(folder_of(tmp_path, files), "mill span 1").outcome == "PASSES"
    assert permit(folder_of(tmp_path, {"mill span 2.json": slab(None, WEAK_FT)}), "mill span 1").outcome == "FAILS"


def test_a_weak_namesake_is_mentioned(tmp_path):
    found = permit(folder_of(tmp_path, {"a.json": MILL, "b.json": WEAK | {"bridge_number": "77"}}), "004300")
    assert (found.outcome, "77 (Fail, b.json)" in found.said) == ("PASSES", True)


def test_spacings_that_look_like_inches_are_questioned(tmp_path):
    sizes = {"thickness_in": 14, "depth_to_steel_in": 12.5, "fy_psi": 33000, "barrier": {"weight_plf": 200}}
    folder = folder_of(tmp_path, {"a.json": slab(asphalt_in=None, year_built=1950, **sizes)})

    def crossing(spacings):
        found = permit(folder, None, truck=("--axles", "12,30,30,30", "--spacings", spacings))
        return found.outcome, found.rows[0]["status"], round(float(found.rows[0]["factor"]), 2), "inches?" in found.said

    assert crossing("15,54,54") == ("NOT CLEARED", "Not cleared", 1.36, True)
    assert crossing("15,54ft,54'") == ("PASSES", "Pass", 1.36, False)
    assert crossing("15,54in,54 in") == crossing("15,4.5,4.5") == ("FAILS", "Fail", 0.65, False)
    assert [crossing(each)[3] for each in ("15,4,40", "15,4,50", "15,40,40")] == [False, True, True]


@pytest.mark.parametrize(
    ("text", "items"),
    [
        ("12,100,100", ["12", "100", "100"]),
        ("12,20,100", ["12", "20", "100"]),
        ("12,100,100 kip", ["12", "100", "100 kip"]),
        ("12,500 lb,20,500 lb", ["12,500 lb", "20,500 lb"]),
        ("500, 1,200", ["500", "1,200"]),
        ("12,000", ["12,000"]),
    ],
)
def test_commas_part_a_list_unless_they_must_mark_thousands(text, items):
    assert [item.strip() for item in split_list(text)] == items


def test_every_report_shows_the_truck_the_posting_and_the_caveats(tmp_path):
    span = slab(span_ft=25, impact_percent=0)
    heavy = {"name": "Permit truck", "axles_kip": [12, 100, 100], "spacings_ft": [15, 4.5], "permit": True}
    result, folder = run(as_job(span), vehicles=["AASHTO legal", heavy]), folder_of(tmp_path, {"a.json": span})
    truck, words = ("--axles", "12,100,100", "--spacings", "15,54in"), "12, 100, 100 kip at 15, 4.5 ft"
    (found,) = permit(folder, None, truck=truck).rows
    assert (found["axles_kip"], found["spacings_ft"]) == ("12; 100; 100", "15; 4.5")
    assert (found["posting_status"], found["not_covered"]) == tuple(
        result.rows("verdict")[0][key] for key in ("status", "not_covered")
    )
    shown = " ".join(command("permit", folder, *truck).stdout.split())
    assert all(text in shown for text in (words, found["posting_status"], *result.caveats))
    command("permit", folder, *truck, "-o", tmp_path / "out.xlsx")
    assert words in openpyxl.load_workbook(tmp_path / "out.xlsx")["Table"]["A3"].value


def test_the_truck_may_share_a_name_with_one_of_the_bridges_own(tmp_path):
    own = [{"name": name, "axles_kip": [1]} for name in ("Permit truck", "FL-SU4")]
    folder = folder_of(tmp_path, {"a.json": slab(vehicles=own)})
    for name in ("Permit truck", "HS20"):
        assert float(permit(folder, None, "--vehicle", name).rows[0]["factor"]) == truck_factor(slab())
    listed = factors(run(as_job(slab()), vehicles=["FL-SU4"]), "controlling")["FL-SU4", "operating"]
    assert float(permit(folder, None, truck=("--vehicle", "fl-su4")).rows[0]["factor"]) == listed


def test_no_truck_is_cleared_over_a_bridge_that_should_close(tmp_path):
    found = permit(folder_of(tmp_path, {"a.json": slab(span_ft=40)}), None, truck=("--axles", "0.1"))
    assert (found.outcome, found.rows[0]["posting_status"]) == ("NOT CLEARED", "Close")
    assert float(found.rows[0]["factor"]) > 1


def test_a_copied_tab_is_another_span(tmp_path):
    folder = folder_of(tmp_path, {"notes.txt": ""})
    path = workbook(folder, as_job(MILL))
    (address,) = edit(path, {"span_ft": MILL["span_ft"]})
    for span, outcome in (("long", "NOT CLEARED"), (WEAK_FT, "FAILS")):
        book = openpyxl.load_workbook(path)
        book.copy_worksheet(book["Inputs"])[address.partition("!")[2]] = span
        book.save(folder / "copied.xlsx")
        found = permit(folder / "copied.xlsx", None)
        assert found.outcome == outcome
    assert float(found.rows[0]["factor"]) == truck_factor(WEAK)


@pytest.mark.parametrize(("route", "code"), [("1", 0), ("2", 3), ("3", 3)])
def test_strict_exits_with_an_error_unless_the_truck_passes(route, code, tmp_path):
    folder = folder_of(tmp_path, {"a.json": slab("1"), "b.json": slab("2", WEAK_FT)})
    codes = [command("permit", folder, *TRUCK, "--route", route, *flag).exit_code for flag in ((), ("--strict",))]
    assert codes == [0, code]


def damaged(name, data, chance):
    """Each a file name and its contents, with one thing wrong."""
    stem, _, ending = name.rpartition(".")
    yield name, b""
    yield name, bytes(len(data))
    for other in ("bak", "txt", "pdf", "zip", "json", "csv", "xlsx", f"{ending}~", f"{ending}.old"):
        yield f"{stem}.{other}", data
    yield from ((each, data) for each in (stem, f".{name}", f"~${name}", f".old/{name}", f"other.{ending}"))
    places = [chance.randrange(len(data)) for _ in range(12)]
    if (number := data.rfind(b"004300")) >= 0:
        places += range(number - 6, number + 8)
    for at in places:
        yield name, data[:at]
        yield name, data[:at] + data[at + 1 :]
        yield name, data[:at] + bytes([data[at] ^ 1 << chance.randrange(8)]) + data[at + 1 :]
        yield name, data[:at] + chance.choice((b'"', b",", b"\n", b"\xff")) + data[at:]


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["json", "csv", "table", "workbook"])
def test_no_damage_to_one_file_turns_a_failure_into_a_silent_pass(kind, tmp_path):
    weak = WEAK | {"span_ft": 39, "bar_spacing_in": 9}  # weak twice over, as a changed digit is only another bridge
    rows = [KEYS, slab("7", name="Otter Run"), weak]
    name, data = {
        "json": lambda: ("weak.json", json.dumps(as_job(weak)).encode()),
        "csv": lambda: ("weak.csv", csv_text(*rows).encode()),
        "table": lambda: ("weak.xlsx", xlsx_bytes(North=rows[:2], South=rows[::2])),
        "workbook": lambda: ("weak.xlsx", workbook(tmp_path, as_job(weak)).read_bytes()),
    }[kind]()
    folder = folder_of(tmp_path, {"mill.json": MILL, name: data})
    assert permit(folder, "004300").outcome == "FAILS"
    for file, held in damaged(name, data, random.Random(kind)):
        # A CSV file that is cut between two rows is a sound, shorter table.
        if held.strip() == csv_text(*rows[:2]).strip().encode():
            continue
        shutil.rmtree(folder)
        found = permit(folder_of(tmp_path, {"mill.json": MILL, file: held}), "004300")
        assert found.outcome != "PASSES" or f"(Fail, {file}" in found.said, (file, held[-200:])


@pytest.mark.parametrize(
    "number",
    [
        *("110021 2nd span", "110021 span II", "110021 span two", "110021 east end", "Span 2 110021", "BR-110021"),
        *("Span 2", "same", "do."),
    ],
)
def test_a_span_is_found_however_its_number_is_written(number, tmp_path):
    table = table_of(tmp_path, csv_text(KEYS, slab("110021", name="Mill Creek"), slab(number, WEAK_FT)))
    assert permit(table, "110021").outcome == "FAILS"
    assert "No posting" not in inventory(table).column("status")


@pytest.mark.parametrize(
    ("key", "typed"),
    [
        *(("axles_kip", each) for each in ("6,11,11 tons", "6tons,11,11", "50; 90; 90 kN", [6, 11, "11 tons"])),
        *(("spacings_ft", each) for each in ("144,54 in", "40,54in", "4.5, 1.4 m")),
    ],
)
def test_a_unit_on_only_some_axles_or_spacings_is_refused(key, typed, tmp_path):
    truck = {"name": "Load", "axles_kip": "12,22,22", "spacings_ft": "15,4.5", "permit": True} | {key: typed}
    assert "Type each with its unit" in problems(as_job(slab()), vehicles=[truck])[f"vehicles[1].{key}"]
    if isinstance(typed, str):
        folder = folder_of(tmp_path, {"a.json": slab()})
        done = command("permit", folder, "--axles", truck["axles_kip"], "--spacings", truck["spacings_ft"])
        assert done.exit_code and "only some of the numbers have a unit" in " ".join(done.output.split())


@pytest.mark.parametrize(
    ("axles", "spacings"),
    [("6tons,11tons,22kip,22000lb", "15, 54in, 40"), ("12,22,22,22 kips", "15,4'-6\",40 ft")],
)
def test_units_that_leave_no_doubt_are_read(axles, spacings):
    truck = {"name": "Load", "axles_kip": axles, "spacings_ft": spacings}
    (found,) = run(as_job(slab()), vehicles=[truck]).inputs["vehicles"]
    assert (found["axles_kip"], found["spacings_ft"]) == ([12, 22, 22, 22], [15, 4.5, 40])
