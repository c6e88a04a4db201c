import json
import math

import pytest
from helpers import row, run
from published import CASES, compared


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_published_answers(path):
    for check, rows in compared(path)[1]:
        tolerance = {"rel_tol": check.get("within_percent", 0) / 100, "abs_tol": check.get("within", 0)}
        assert [each for each in rows if not math.isclose(each[1], each[2], **tolerance)] == [], check["column"]


@pytest.mark.parametrize("path", [path for path in CASES if "pgsuper" in path.stem], ids=lambda path: path.stem)
def test_shear_solved_for_failure_is_under_pgsupers(path):
    """Above a factor of 1, strength that is taken at the rating's load is more than the beam has when it fails."""
    case = json.loads(path.read_text(encoding="utf-8"))
    result = run(case["job"])
    for vehicle, level, theirs in case["their_shear"]:
        assert (
            1
            < row(result, "members", member="interior", check="shear", vehicle=vehicle, level=level)["factor"]
            < theirs
        )
