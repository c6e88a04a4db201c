"""A bridge that was built to a state's standard drawing is not posted on our own guess."""

import json
from pathlib import Path

import pytest
from helpers import run, verdict

DESIGNS = json.loads(Path(__file__).with_name("standard_designs.json").read_text("utf-8"))["designs"]
RESTRICTED = ("Post", "Close")


@pytest.mark.slow
def test_no_standard_design_is_firmly_posted_and_most_are_firm_with_one_caveat():
    results = {
        (name, method): run(job, rating_method=method) for name, job in DESIGNS.items() for method in ("LFR", "LRFR")
    }
    firm = {case: result for case, result in results.items() if not verdict(result)["provisional"]}
    assert len(firm) >= 2 * len(results) / 3
    for case, result in firm.items():
        assert verdict(result)["status"] not in RESTRICTED, case
        assert result.caveats == [result.not_rated], case
    posted = {case: result for case, result in results.items() if verdict(result)["status"] in RESTRICTED}
    assert posted
    for case, result in posted.items():
        rows = result.rows("questions")
        if all(row["status"] in RESTRICTED for row in rows):  # some double tees need the shear waiver and their bars
            together = run(result.inputs, **{row["key"]: row["answer"] for row in rows})
            assert verdict(together)["status"] == "No posting", case
            assert all(each.count(": No posting.") for each in result.doubts.to_find_out), case
