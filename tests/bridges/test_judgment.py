"""A bridge with no plans, recorded as rated by engineering judgment."""

import pytest
from counties import inventory, permit
from helpers import json_file, noted, problems, row, run, verdict

from girder_xl.bridges.judgment import MARK

JUDGED = "engineering_judgment"


@pytest.mark.parametrize(
    ("legal", "emergency", "status", "tons"),
    [
        (40, 43, "No posting", None),
        (40, 30, "Post for emergency vehicles", 30),
        (15, 15, "Post", 15),
        (2, 2, "Close", 2),
    ],
)
def test_the_verdict_is_the_engineers_and_is_plainly_marked(legal, emergency, status, tons):
    result = run(JUDGED, legal_load_ton=legal, emergency_load_ton=emergency)
    assert (verdict(result)["status"], verdict(result)["safe_load_ton"]) == (status, tons)
    assert MARK in verdict(result)["not_covered"]
    items = [row(result, "national_inventory", item=f"B.LR.0{n}")["value"] for n in (4, 5, 6)]
    assert items == ["EJ", 0.6, 1.0]


def test_a_judgment_needs_its_engineer_and_reasons():
    assert set(problems(JUDGED, judged_by=None, reasons=None)) == {"judged_by", "reasons"}


def test_a_judgment_covers_no_own_truck_and_clears_no_permit(tmp_path):
    result = run(JUDGED, vehicles=["HS20", {"name": "Crane", "axles_kip": [20, 20], "spacings_ft": [12]}])
    assert "The judgment does not cover Crane." in result.caveats
    folder = tmp_path / "county"
    folder.mkdir()
    json_file(folder, JUDGED)
    assert permit(folder, None, truck=("--axles", "5,5", "--spacings", "12")).outcome == "NOT CLEARED"
    assert inventory(folder).column("rating_method") == ["EJ"]


@pytest.mark.parametrize("changes", [{"inventory_factor": 0, "operating_factor": 0}, {"legal_load_ton": 3}])
def test_entries_that_disagree_are_questioned(changes):
    sound = {"legal_load_ton": 40, "emergency_load_ton": 43, "inventory_factor": 0.6, "operating_factor": 1}
    assert not noted(run(JUDGED, **sound), "far apart") and noted(run(JUDGED, **sound | changes), "far apart")
