"""The published answers in cases/, each beside ours."""

import json
import math
from pathlib import Path

import girder_xl

CASES = sorted((Path(__file__).with_name("cases")).glob("*.json"))


def _matches(found, wanted):
    return found == wanted if isinstance(wanted, str) else math.isclose(found, wanted, abs_tol=1e-3)


def compared(path):
    """The case, and for each of its checks the rows (keys, their value, ours)."""
    case = json.loads(path.read_text(encoding="utf-8"))
    result = girder_xl.run(case["job"])
    blocks = []
    for check in case["checks"]:
        rows = []
        for *keys, wanted in check["values"]:
            table = result.rows(check["table"])
            (found,) = [row for row in table if all(map(_matches, map(row.get, check["by"]), keys, strict=True))]
            rows.append((keys, wanted, found[check["column"]]))
        blocks.append((check, rows))
    return case, blocks
