import csv
import io
import json
import os
import shutil
import subprocess
import sys

import openpyxl
import pytest
from helpers import ROOT, command, edit, json_file, run, workbook

import girder_xl
from girder_xl import examples
from girder_xl.bridges import TYPES


@pytest.mark.slow
@pytest.mark.parametrize("kind", TYPES)
def test_new_then_run(kind, tmp_path):
    assert command("new", kind, tmp_path / "a.xlsx").exit_code == 0
    assert json.loads(command("run", tmp_path / "a.xlsx", "--format", "json").stdout) == run(kind).to_dict()
    assert examples.example(kind)["name"] in command("run", tmp_path / "a.xlsx").stdout


def test_new_never_overwrites_without_force(tmp_path):
    (path := tmp_path / "a.xlsx").write_text("mine")
    assert "--force" in command("new", "concrete_slab", path).stderr
    assert path.read_text() == "mine"
    assert command("new", "concrete_slab", path, "--force").exit_code == 0
    assert girder_xl.run(path).type == "concrete_slab"


def test_new_from_a_file(tmp_path):
    source = json_file(tmp_path, "concrete_slab", span_ft=18)
    assert "holds a concrete_slab" in command("new", "timber_stringer", tmp_path / "a.xlsx", "--from", source).stderr
    command("new", "concrete_slab", tmp_path / "a.xlsx", "--from", source)
    assert girder_xl.run(tmp_path / "a.xlsx").inputs["span_ft"] == 18


def test_a_blank_workbook_asks_for_each_required_cell(tmp_path):
    command("new", "concrete_tee_beam", tmp_path / "a.xlsx", "--blank")
    errors = command("run", tmp_path / "a.xlsx").stderr
    assert all(f"({key})" in errors for key in ("span_ft", "slab.bar", "bars", "vehicles"))


def test_the_output_can_be_edited_and_run_again_in_place(tmp_path):
    command("run", json_file(tmp_path, "prestressed_channel"), "-o", out := tmp_path / "out.xlsx")
    edit(out, {"span_ft": 28})
    assert command("run", out, "-o", out).exit_code == 0
    assert girder_xl.run(out).to_dict() == run("prestressed_channel", span_ft=28).to_dict()


@pytest.mark.parametrize("added", ["sheet", "note", "formula"])
def test_rating_in_place_refuses_to_lose_the_users_work(added, office, tmp_path):
    with office.open(workbook(tmp_path, "concrete_slab")) as document:
        if added == "sheet":
            document.component.Sheets.insertNewByName("Mine", 0)
        elif added == "note":
            document.cell("Inputs", "P8").String = "measured twice"
        else:
            document.named("span_ft").Formula = "=13+1"
        path = document.save(tmp_path / "mine.xlsx")
    before = path.read_bytes()
    assert "would lose" in command("run", path, "-o", path).stderr
    assert path.read_bytes() == before


def test_bad_input_is_listed_and_nothing_is_touched(tmp_path):
    path, out = workbook(tmp_path, "concrete_slab"), tmp_path / "out.xlsx"
    cells = edit(path, {"span_ft": "long", "fc_psi": 4})
    out.write_text("old")
    done = subprocess.run([sys.executable, "-m", "girder_xl", "run", path, "-o", out], capture_output=True, text=True)
    assert (done.returncode, done.stdout, out.read_text()) == (1, "", "old")
    assert all(cell in done.stderr for cell in cells) and "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.json", b"{", "valid JSON"),
        ("a.json", b"[]", "one job"),
        ("a.json", b"{}", "a type is required"),
        ("a.xlsx", b"text", "damaged"),
        ("a.xlsx", None, "cannot be read"),
    ],
)
def test_an_unreadable_file_is_refused_with_its_cause(name, content, words, tmp_path):
    if content:
        (tmp_path / name).write_bytes(content)
    done = command("run", tmp_path / name)
    assert done.exit_code == 1 and words in done.stderr


def test_someone_elses_workbook(tmp_path):
    openpyxl.Workbook().save(tmp_path / "a.xlsx")
    assert "not a girder-xl workbook" in command("run", tmp_path / "a.xlsx").stderr


def test_csv_keeps_text_inert_and_notes_visible(tmp_path):
    done = command(
        "run", json_file(tmp_path, "concrete_slab", vehicles=[{"name": "=1+1", "axles_kip": [20]}]), "--format", "csv"
    )
    rows = list(csv.DictReader(io.StringIO(done.stdout)))
    assert [(each["vehicle"], each["check"]) for each in rows] == [("'=1+1", "moment")] * 2 + [("'=1+1", "shear")] * 2
    assert "Spalling" in done.stderr


@pytest.mark.slow
def test_demo_runs_twice_but_keeps_an_edited_workbook(tmp_path):
    assert command("demo", tmp_path).exit_code == command("demo", tmp_path).exit_code == 0
    assert sorted(path.stem for path in tmp_path.iterdir()) == examples.names()
    edit(tmp_path / "concrete_slab.xlsx", {"span_ft": 20})
    assert "has been changed" in command("demo", tmp_path).stderr


@pytest.mark.slow
def test_a_wheel_runs_outside_the_checkout(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "tests", "*.egg-info", "build", "demo"))
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-build-isolation"]
    subprocess.run([*pip, "--target", site, source], check=True, capture_output=True)
    shipped = {path.relative_to(site) for path in site.rglob("*")}
    wanted = {path.relative_to(ROOT) for path in (ROOT / "girder_xl").rglob("*.*") if "__pycache__" not in path.parts}
    assert wanted <= shipped
    script = (
        "import udfs, girder_xl.cli; print(girder_xl.__file__); girder_xl.cli.main(['new', 'concrete_slab', 'a.xlsx'])"
    )
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(site)},
        capture_output=True,
        text=True,
    )
    assert str(site) in done.stdout and (tmp_path / "a.xlsx").exists()
