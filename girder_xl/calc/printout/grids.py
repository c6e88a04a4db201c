"""A result's exhibits as headings and rows, ready for a sheet or a terminal."""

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


def table_grid(printed_table: PrintedTable, rows: list[Row]) -> Grid:
    headings = [heading(label, key) for key, label in printed_table.columns.items()]
    if not printed_table.across:
        return Grid(
            printed_table.title,
            headings,
            [[_cell(row, key) for key in printed_table.columns] for row in rows],
            printed_table.caption,
        )
    across, shown = printed_table.across
    names = list(dict.fromkeys(row[across] for row in rows))
    crossed: dict[tuple[Any, ...], Row] = {}
    for row in rows:
        crossed.setdefault(tuple(_cell(row, key) for key in printed_table.columns), {})[row[across]] = row[shown]
    body = [[*keys, *map(values.get, names)] for keys, values in crossed.items()]
    plain = Grid("", headings, body)
    places = (*map(plain.decimals, range(len(headings))), *[2 if shown == "factor" else 1] * len(names))
    return Grid(printed_table.title, headings + names, body, printed_table.caption, places)


def level_name(level: str) -> str:
    return level.replace("_", " ").capitalize()


def ratings_grid(result: Result) -> Grid:
    """The Summary of Ratings: vehicles by level down, checks across, then the controlling rating."""
    kips = {(row["check"], row["vehicle"], row["level"]): row["rating_kip"] for row in result.rows("ratings")}
    checks = {check for check, _, _ in kips}
    rows = [
        [
            row["vehicle"],
            result.gross_kip[row["vehicle"]],
            level_name(row["level"]),
            *(
                kips.get((check, row["vehicle"], row["level"]), "–" if check in checks else NOT_RATED)
                for check in result.checks
            ),
            row["factor"],
            row["rating_kip"],
            row["rating_ton"],
            row["member"] if row["x_ft"] is None or not result.along_span else f"{row['member']}, {row['x_ft']:.1f} ft",
        ]
        for row in result.rows("controlling")
    ]
    headings = [
        "Vehicle",
        "Weight (kip)",
        "Level",
        *(f"{title} (kip)" for title in result.checks.values()),
        "Lowest factor",
        "Rating (kip)",
        "Rating (ton)",
        "Governing member",
    ]
    return Grid("Ratings", headings, rows, places=(0, 1, 0, *[1] * len(result.checks), 3, 1, 1, 0))


def summary_grids(result: Result) -> list[Grid]:
    """All that the Summary tabulates, but for the ratings."""
    return [table_grid(printed_table, result.rows(printed_table.table)) for printed_table in result.summary]
