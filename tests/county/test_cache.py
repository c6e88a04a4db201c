"""A verdict is kept until its file changes, and never a moment longer."""

import datetime
import os
import pickle
from types import SimpleNamespace

import pytest
from counties import KEYS, WEAK_FT, as_job, csv_text, folder_of, inventory, permit, slab
from county_books import national_file
from helpers import command, edit, workbook

from girder_xl import examples
from girder_xl.bridges import RATED_TYPES
from girder_xl.county.folder import cache
from girder_xl.county.folder.finding import find
from girder_xl.county.folder.survey import Survey
from girder_xl.county.lists import reports
from girder_xl.county.lists.inventory import Posting


@pytest.fixture
def rated(monkeypatch):
    """The number of each bridge, as it is rated."""
    numbers, answer = [], Posting.answer
    monkeypatch.setattr(
        Posting, "answer", lambda *given: numbers.append(given[1].job["bridge_number"]) or answer(*given)
    )
    return numbers


def statuses(folder, *more):
    return {row["bridge_number"]: row["status"] for row in inventory(folder, "--workers", 1, *more).rows}


def test_only_what_has_changed_is_rated_again(tmp_path, rated):
    folder = folder_of(tmp_path, {"a.json": slab("A", 12), "t.csv": csv_text(KEYS, slab("B", 12), slab("C", 12))})
    path = workbook(folder, as_job(slab("D", 12)))
    edit(path, {"inspection_date": datetime.datetime(2024, 5, 6)})
    assert statuses(folder) == statuses(folder) == dict.fromkeys("ABCD", "No posting")
    assert sorted(rated) == [*"ABCD"]
    rated.clear()
    folder_of(tmp_path, {"t.csv": csv_text(KEYS, slab("B", 12), slab("C", WEAK_FT))})
    edit(path, {"span_ft": WEAK_FT})
    assert statuses(folder) == {"A": "No posting", "B": "No posting", "C": "Post", "D": "Post"}
    assert sorted(rated) == [*"CD"]


def test_a_file_that_is_replaced_or_damaged_is_never_answered_from_the_cache(tmp_path):
    folder = folder_of(tmp_path, {"a.json": slab("A", 12)})
    path, before = workbook(folder, as_job(slab("B", 12))), (folder / "a.json").stat()
    statuses(folder)
    folder_of(tmp_path, {"a.json": slab("A", WEAK_FT)})
    os.utime(folder / "a.json", ns=(before.st_atime_ns, before.st_mtime_ns))
    assert (folder / "a.json").stat().st_size == before.st_size
    path.write_bytes(path.read_bytes()[:20_000])
    assert sorted(statuses(folder).values()) == ["Error", "Post"]


@pytest.mark.parametrize("damage", ["cut short", "edited", "swapped"])
def test_a_damaged_cache_is_passed_over(damage, tmp_path, home):
    folder = folder_of(tmp_path, {"a.json": slab("A", 12), "b.json": slab("B", WEAK_FT)})
    first, files = inventory(folder).rows, sorted((home / ".girder-xl" / "cache").glob("*/*"))
    held = [path.read_bytes() for path in files]
    for path, own, other in zip(files, held, reversed(held), strict=True):
        path.write_bytes({"cut short": own[:200], "edited": own.replace(b"Post", b"Pass"), "swapped": other}[damage])
    assert len(files) == 4 and inventory(folder).rows == first


def test_other_trucks_another_year_and_a_newer_record_each_count(tmp_path, rated, monkeypatch):
    folder = folder_of(tmp_path, {"a.json": slab("S1", 12, record={"status": "open"})})
    statuses(folder)
    statuses(folder, "--vehicles", "EV3")
    next_year = datetime.date.today() + datetime.timedelta(366)
    monkeypatch.setattr(
        "girder_xl.county.folder.workers.datetime", SimpleNamespace(date=SimpleNamespace(today=lambda: next_year))
    )
    statuses(folder)
    assert rated == ["S1"] * 3
    command("import-nbi", national_file(tmp_path / "nbi.txt", ("S1", {"i041": "K"})), "--county", 7, "-o", folder)
    for _ in range(2):
        assert inventory(folder).rows[0]["caveats"].count("WORSE IN THE NATIONAL FILE") == 1
    assert rated == ["S1"] * 3 and permit(folder, "S1").outcome == "NOT CLEARED"


@pytest.mark.slow
def test_every_types_answer_is_kept_whole(tmp_path, rated):
    jobs = {f"{kind}.json": examples.example(kind) | {"bridge_number": kind} for kind in RATED_TYPES}
    survey, question = Survey(find(folder_of(tmp_path, jobs)), workers=1), Posting(in_detail=True)
    first, again = (reports.inventory(question, survey.bridges(question), []).whole_rows for _ in range(2))
    assert again == first and len(rated) == len(RATED_TYPES)


def test_reading_the_cache_makes_nothing_but_our_own_records(tmp_path):
    kept = cache.Cache(tmp_path)
    kept.keep("ours", ours := [Posting(("EV3",)), datetime.date(2024, 5, 6)])
    kept.keep("other", [pickle.Pickler])
    kept.keep("function", [cache.digest])
    assert [kept.get(key) for key in ("ours", "other", "function")] == [ours, None, None]
