"""Leftover drafts, read-only files, what a fresh workbook leaves behind, and sheets that are far too large."""

import json
import os
import time
import zipfile
from pathlib import Path

import openpyxl
import pytest
from counties import KEYS, as_job, csv_text, folder_of, permit, refusal, slab, table_of, xlsx_bytes
from helpers import command, json_file, run, workbook

from girder_xl.calc.errors import GirderError
from girder_xl.calc.files import write_whole
from girder_xl.county.folder import new_bridges
from girder_xl.county.folder.finding import find
from girder_xl.excel.reading.bridge_table import sheets
from girder_xl.excel.sheets.contents import Contents
from girder_xl.excel.sheets.file_writer import save_workbook

JOB = as_job(slab(vehicles=["H20"]))


def killed_write(path, data, monkeypatch):
    """Returns the draft that it leaves."""
    with monkeypatch.context() as patch:
        for step in ("replace", "unlink"):
            patch.setattr(Path, step, lambda *_, **__: None)
        write_whole(path, data)
    (draft,) = path.parent.glob(".*.part")
    return draft


@pytest.mark.parametrize("kept", [0, 500, None])
def test_our_own_draft_holds_up_no_permit(kept, tmp_path, monkeypatch):
    folder = folder_of(tmp_path, {"a.json": slab()})
    clear = permit(folder, "4300")
    draft = killed_write(folder / "b.xlsx", xlsx_bytes(Sheet=[KEYS, slab()])[:kept], monkeypatch)
    assert permit(folder, "4300") == clear
    draft.rename(draft := folder / ".0123456789ab.part")
    assert permit(folder, "4300") == clear
    for theirs in (".bridge.xlsx.part", "0123456789ab.part"):
        draft = draft.rename(folder / theirs)
        assert permit(folder, "4300").outcome != clear.outcome


def test_only_our_own_old_drafts_are_removed(tmp_path, monkeypatch):
    draft = killed_write(tmp_path / "a.csv", b"x", monkeypatch)
    write_whole(tmp_path / "b.csv", b"x")
    assert draft.exists()
    (theirs := tmp_path / ".girder-xl-notes.part").write_text("mine")
    for path in (draft, theirs):
        os.utime(path, (time.time() - 2 * 86_400,) * 2)
    write_whole(tmp_path / "b.csv", b"x")
    assert theirs.exists() and not draft.exists()


@pytest.mark.parametrize(
    "words",
    [
        "add-span bridge.xlsx concrete_slab",
        "run bridge.json -o bridge.xlsx",
        "new concrete_slab bridge.xlsx --from bridge.json --force",
        "inventory bridge.json -o bridge.xlsx --force",
    ],
)
def test_a_read_only_file_is_never_replaced(words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    json_file(tmp_path, JOB)
    (path := workbook(tmp_path, JOB)).chmod(0o444)
    before, done = path.read_bytes(), command(*words.split())
    assert done.exit_code == 1 and "read-only" in done.stderr
    assert path.read_bytes() == before and not list(tmp_path.glob(".*.part"))


def with_own_work(path):
    """More notes than are listed, and then a sheet."""
    book = openpyxl.load_workbook(path)
    for row in range(1, 30):
        book["Inputs"].cell(row, 40, "my note")
    book.create_sheet("Field notes")["A1"] = "Pier cap crushed"
    book.save(path)
    return path


@pytest.mark.parametrize(
    "words",
    [
        "add-span bridge.xlsx concrete_slab -o new.xlsx",
        "run bridge.xlsx -o new.xlsx",
        "new concrete_slab new.xlsx --from bridge.xlsx",
        "upgrade bridge.xlsx",
    ],
)
def test_what_is_left_behind_is_named(words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = workbook(tmp_path, JOB)
    assert "These are" not in command(*words.split()).output
    with_own_work(path)
    said = command(*words.split(), "--force").output
    assert "only in bridge.xlsx: the sheet 'Field notes', Inputs!AN1," in said and "and 10 more" in said


def test_what_force_loses_is_named_apart_from_the_results(tmp_path):
    save_workbook(path := tmp_path / "a.xlsx", Contents("concrete_slab", run(JOB), baseline=run(JOB, span_ft=20)))
    done = command("run", with_own_work(path), "-o", path, "--force", "--format", "json")
    assert f"no longer in {path}: the baseline, the sheet 'Field notes'" in done.stderr
    assert json.loads(done.stdout)["tables"]["ratings"] == run(JOB).to_dict()["tables"]["ratings"]


@pytest.mark.slow
def test_adopt_names_what_is_left_behind(tmp_path):
    path = with_own_work(workbook(tmp_path, "pretensioned_girder_4_debonded_design"))
    assert "the sheet 'Field notes'" in command("adopt", path, "-o", tmp_path / "a.json").stdout


def test_what_an_opened_row_or_file_leaves_behind(tmp_path):
    table = table_of(tmp_path, csv_text([*KEYS, "# Owner", "# Blank"], [*slab().values(), "County", None]))
    assert new_bridges.left_behind(find(table).spans) == [f"These are only in {table}: the column '# Owner'."]
    assert "the column '# Owner'" in command("open-row", table, "4300", "-o", tmp_path / "row.xlsx").stdout
    assert not new_bridges.left_behind(find(path := workbook(tmp_path, JOB)).spans)
    assert "the sheet 'Field notes'" in new_bridges.left_behind(find(with_own_work(path)).spans)[0]


def swollen(path, rows, columns, top):
    """With a block of numbers on its first sheet."""
    line = b"<c><v>1</v></c>" * columns
    block = b"".join(b'<row r="%d">%s</row>' % (row, line) for row in range(top, top + rows)) + b"</sheetData>"
    with zipfile.ZipFile(path) as old:
        parts = {name: old.read(name) for name in old.namelist()}
    parts["xl/worksheets/sheet1.xml"] = parts["xl/worksheets/sheet1.xml"].replace(b"</sheetData>", block)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        for name, data in parts.items():
            new.writestr(name, data)
    return path


def test_a_huge_sheet_of_inputs_is_refused_unread(tmp_path):
    said = command("run", swollen(workbook(tmp_path, JOB), 1000, 101, 2000)).stderr
    assert "limit for a sheet of inputs is 100,000" in said and len(said) < 300


def test_rows_below_a_table_are_counted_not_listed(tmp_path):
    path = workbook(tmp_path, JOB)
    said = command("run", swollen(path, 1000, 6, openpyxl.load_workbook(path)["Inputs"].max_row + 1)).output
    assert "994 more rows" in said and max(map(len, said.splitlines())) < 1000


@pytest.mark.parametrize("as_file", [lambda rows: csv_text(*rows), lambda rows: xlsx_bytes(Sheet=rows)])
def test_a_huge_table_is_refused(as_file, tmp_path, monkeypatch):
    monkeypatch.setattr(sheets, "MAX_CELLS", 50)
    assert "more than 50 filled cells" in refusal(table_of(tmp_path, as_file([KEYS, *[slab()] * 9])))


def test_no_message_grows_without_limit(tmp_path):
    said = refusal(table_of(tmp_path, csv_text(["type", *(f"gauge {n}" for n in range(1999))], slab())))
    assert "1,999 problems" in said and "and 1,969 more" in said and len(said) < 4000
    assert len(command("run", json_file(tmp_path, {**JOB, "x" * 100_000: 1})).stderr) < 1200
    text = str(GirderError(f"Here: {'x' * 100_000}. Mend it."))
    assert text.startswith("Here") and text.endswith("Mend it.") and len(text) < 4100
