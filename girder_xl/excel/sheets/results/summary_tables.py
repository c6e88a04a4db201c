"""The Summary's own tables: the spans, the trucks and the members."""

import math
from dataclasses import replace
from typing import Any

from girder_xl.bridges import method_for
from girder_xl.calc.printout.grids import Grid, level_name, ratings_grid
from girder_xl.calc.result import Result
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.page import Page
from girder_xl.rating.tables import overview
from girder_xl.rating.tables.overview import TruckLine
from girder_xl.rating.verdicts import report, verdict

TRUCKS = "Trucks: each level's rating factor, and that times the weight"
LEGEND = "▼ marks a factor under 1."
MEMBERS = "Members and checks, each for the posted truck that it rates lowest"
PASSES = "OK"


def spans(result: Result) -> Grid:
    rows = [
        [
            row["span"],
            f"{method_for(row['type']).title}, {row['length']}, {row['rating_method']}" if row["type"] else None,
            verdict.headline(row),
            row["vehicle"] and f"{verdict.shown(row['factor'])}, {row['vehicle']}",
        ]
        for row in result.rows("spans")
    ]
    return Grid("Spans", ["Span", "Structure", "On its own", "Lowest factor"], rows)


def members(span: Result) -> Grid:
    found = overview.members(span)
    rows = [[row["name"], row["check"], row["vehicle"], row["x_ft"], verdict.shown(row["factor"])] for row in found]
    return Grid(MEMBERS, ["Member", "Check", "Truck", "At (ft)", "Factor"], rows, places=(0, 0, 0, 1, 3))


def by_check(result: Result) -> Grid:
    """In kips, as the Florida manual's Summary of Ratings has them."""
    grid = ratings_grid(result)
    kept = [0, *range(2, len(grid.headings) - 4), -3]  # the vehicle, the level, each check, and the rating
    return replace(
        grid,
        title="Ratings by check (not printed)",
        headings=[grid.headings[n] for n in kept],
        rows=[[row[n] for n in kept] for row in grid.rows],
        places=tuple(grid.places[n] for n in kept),
    )


Cell = tuple[Any, str]  # a value, and its style


def _level_cells(line: TruckLine, level: str) -> dict[str, Cell]:
    if (factor := line.factors.get(level)) is None:
        return {"Factor": (None, styles.CELL), "Tons": (None, styles.CELL)}
    tons = math.floor(10 * factor * line.tons + 1e-9) / 10
    if factor < 1:
        return {"Factor": (min(factor, 0.999), styles.LOW_FACTOR), "Tons": (tons, styles.LOW)}
    return {"Factor": (factor, styles.number(3)), "Tons": (tons, styles.number(1))}


def _posted_cell(line: TruckLine) -> Cell:
    if line.posted is None or line.posted.factor >= 1:
        return PASSES if line.posted else None, styles.CELL
    return verdict.tons(line.posted.tons), styles.LOW_GOVERNS


def _columns(line: TruckLine, levels: list[str]) -> dict[tuple[str, str], Cell]:
    """By the two lines of each heading."""
    return {
        ("", "Truck"): (line.name, styles.CELL_STRONG),
        ("Weight", "(tons)"): (line.tons, styles.number(1)),
        **{(level_name(level), part): cell for level in levels for part, cell in _level_cells(line, level).items()},
        ("Post", "at"): _posted_cell(line),
        ("", "What governs"): (line.governs, styles.CELL),
    }


def _inventory_causes(lines: list[TruckLine]) -> str:
    names: dict[str, list[str]] = {}
    for line in lines:
        names.setdefault(line.inventory_cause, []).append(line.name)
    return "; ".join(
        f"{cause}, for {'every truck' if len(trucks) == len(lines) > 1 else ', '.join(trucks)}"
        for cause, trucks in names.items()
        if cause
    )


def trucks(page: Page, result: Result) -> None:
    lines = overview.trucks(result)
    levels = overview.levels(lines)
    rows = [_columns(line, levels) for line in lines]
    keys = list(rows[0])
    for spare in (("Weight", "(tons)"), *((level_name(level), "Tons") for level in levels)):
        if len(keys) > len(page.widths):  # a workbook from an earlier version, or every level at once
            keys.remove(spare)
    ends = [*range(len(keys) - 1), len(page.widths) - 1]
    page.band(TRUCKS)
    upper = [None if (top, "Tons") in keys and part == "Factor" else top for top, part in keys]
    page.add(upper, fill=styles.HEADER)
    page.headings([part for _, part in keys], ends)
    for row in rows:
        page.wrapped([row[key][0] for key in keys], [row[key][1] for key in keys], ends)
    if causes := _inventory_causes(lines):
        page.paragraph(f"What governs at the inventory level: {causes}.")
    bases = dict.fromkeys(report.posting_basis(span).lower() for span in result.each_span.values())
    posted = f" Posted {' and '.join(bases).replace('mbe', 'MBE')}. {report.POSTING_NOTE}"
    page.paragraph(LEGEND + posted if any(line.posted for line in lines) else LEGEND, styles.MUTED)
