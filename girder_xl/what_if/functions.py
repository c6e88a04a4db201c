"""The worksheet functions that ask what-if: GX_SWEEP and GX_LIMIT."""

from itertools import zip_longest
from typing import Any

from girder_xl.bridges import solve
from girder_xl.calc.errors import InputError
from girder_xl.excel.functions.arguments import Cells
from girder_xl.excel.functions.bridge import job_of, pieces
from girder_xl.excel.functions.loads import vehicle_rows
from girder_xl.what_if import sweeps


def _varied(bridge: Cells, key: Cells, fleet: Cells, level: Cells) -> sweeps.Varied:
    job = job_of(bridge)
    job = job if fleet.blank else {**job, "vehicles": vehicle_rows(fleet)}
    return sweeps.Varied(job, key.one(), level.one(sweeps.POSTING))


def sweep(bridge: Cells, key: Cells, values: Cells, fleet: Cells, level: Cells) -> list[list[Any]]:
    varied = _varied(bridge, key, fleet, level)
    values.each()  # refuses a cell that cannot be read
    rows = sweeps.sweep(varied, values.filled)
    names = [name for name in rows[0] if name not in sweeps.LAST_COLUMNS]
    cells = [list(rows[0]), *(list(row.values()) for row in rows)]
    try:
        present = solve(varied.job)
        caveats = pieces(" ".join([sweeps.REDESIGNS, *present.caveats] if present.design else present.caveats))
    except InputError:  # it can be rated only with the input changed
        caveats = ["The bridge as entered cannot be rated, so its caveats are not known."]
    cells += [[None] * len(rows[0]) for _ in caveats[len(rows) :]]
    for line, text in zip_longest(cells, ["not_covered", *caveats]):
        line.insert(len(names), text)
    return cells


def limit(bridge: Cells, key: Cells, fleet: Cells, level: Cells, toward: Cells) -> float:
    return sweeps.threshold(_varied(bridge, key, fleet, level), toward.one(None)).value
