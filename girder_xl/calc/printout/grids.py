"""A result's tables as headings and rows, ready for a sheet or a terminal."""

from dataclasses import dataclass, replace
from typing import Any

from girder_xl.calc.inputs.units import unit_of
from girder_xl.calc.printout.numerals import decimals
from girder_xl.calc.result import PrintedTable, Result, Row

NOT_RATED = "not loaded"


@dataclass(frozen=True)
class Grid:
    title: str
    headings: list[str]
    rows: list[list[Any]]
    caption: str = ""
    places: tuple[int, ...] = ()  # decimals by column, where the values should not decide

    def of_span(self, name: str) -> Grid:
        """A bridge's only span has no name."""
        return replace(self, title=f"{name}: {self.title[0].lower()}{self.title[1:]}") if name else self

    def decimals(self, column: int) -> int:
        if self.places:
            return self.places[column]
        numbers = [abs(row[column]) for row in self.rows if isinstance(row[column], float)]
        most = min(decimals(max(numbers, default=0)), 6)
        return next((n for n in range(most) if all(abs(round(v, n) - v) < 1e-9 for v in numbers)), most)


def heading(label: str, key: str) -> str:
    return f"{label} ({unit_of(key)})" if unit_of(key) else label


def _cell(row: Row, key: str) -> Any:
    return level_name(row[key]) if key == "level" else row.get(key)


def table_grid(table: PrintedTable, rows: list[Row]) -> Grid:
    headings = [heading(label, key) for key, label in table.columns.items()]
    cells = [[_cell(row, key) for key in table.columns] for row in rows]
    if not table.across:
        return Grid(table.title, headings, cells, table.caption)
    across, shown = table.across
    names = list(dict.fromkeys(row[across] for row in rows))
    crossed: dict[tuple[Any, ...], Row] = {}
    for row, leading in zip(rows, cells, strict=True):
        crossed.setdefault(tuple(leading), {})[row[across]] = row[shown]
    body = [[*keys, *map(values.get, names)] for keys, values in crossed.items()]
    plain = Grid("", headings, body)
    places = (*map(plain.decimals, range(len(headings))), *[2 if shown == "factor" else 1] * len(names))
    return Grid(table.title, headings + names, body, table.caption, places)


def span_grid(span: Result, table: PrintedTable, name: str = "") -> Grid:
    """One of a result's tables, under the span's name if it has one."""
    return table_grid(table, span.rows(table.table)).of_span(name)


def level_name(level: str) -> str:
    return level.replace("_", " ").capitalize()


def ratings_grid(result: Result) -> Grid:
    """The Summary of Ratings: vehicles by level down, checks across, then the controlling rating."""
    kips = {(row["check"], row["vehicle"], row["level"]): row["rating_kip"] for row in result.rows("ratings")}
    checks = {check for check, _, _ in kips}
    rows = []
    for row in result.rows("controlling"):
        name, level, member = row["vehicle"], row["level"], row["member"]
        by_check = [kips.get((check, name, level), "–" if check in checks else NOT_RATED) for check in result.checks]
        if result.along_span and row["x_ft"] is not None:
            member += f", {row['x_ft']:.1f} ft"
        controlling = row["factor"], row["rating_kip"], row["rating_ton"], member
        rows.append([name, result.gross_kip[name], level_name(level), *by_check, *controlling])
    headings = ["Vehicle", "Weight (kip)", "Level", *(f"{title} (kip)" for title in result.checks.values())]
    headings += ["Lowest factor", "Rating (kip)", "Rating (ton)", "Governing member"]
    return Grid("Ratings", headings, rows, places=(0, 1, 0, *[1] * len(result.checks), 3, 1, 1, 0))


def summary_grids(result: Result) -> list[Grid]:
    """All that the Summary tabulates, with any ratings first."""
    ratings = [ratings_grid(result)] if result.checks else []
    return ratings + [span_grid(result, table) for table in result.summary]
