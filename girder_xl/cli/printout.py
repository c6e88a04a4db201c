"""A result as text, JSON or CSV."""

import csv
import io
import json
import textwrap
from collections.abc import Sequence
from typing import Any

from girder_xl.calc.errors import GirderError
from girder_xl.calc.printout.grids import Grid, summary_grids
from girder_xl.calc.result import Result, Row
from girder_xl.rating.inputs import on_file
from girder_xl.rating.inputs.job import REMARKS
from girder_xl.rating.verdicts import verdict

_NOTE_WIDTH = 110


def _shown(value: Any, places: int) -> str:
    return f"{value:,.{places}f}" if isinstance(value, float) else "" if value is None else str(value)


def grid_text(grid: Grid) -> str:
    """The first column is set to the left, and the rest to the right."""
    columns = []
    for index, heading in enumerate(grid.headings):
        places = grid.decimals(index)
        body = [_shown(row[index], places) for row in grid.rows]
        width = max(map(len, [*body, *heading.split(), "."]))
        columns.append((width, [*textwrap.wrap(heading, width), "-" * width, *body]))
    depth = max(len(lines) for _, lines in columns)
    padded = [
        [line.rjust(width) if index else line.ljust(width) for line in [""] * (depth - len(lines)) + lines]
        for index, (width, lines) in enumerate(columns)
    ]
    return "\n".join([grid.title, *("  ".join(line).rstrip() for line in zip(*padded, strict=True))])


def bullets(sentences: Sequence[str]) -> list[str]:
    return [textwrap.fill(each, _NOTE_WIDTH, initial_indent="- ", subsequent_indent="  ") for each in sentences]


def verdict_text(result: Result) -> str:
    lines = verdict.lines(result)
    return "\n".join([f"Verdict: {lines[0]}", *bullets(lines[1:])]) if lines else ""


def _facts_text(result: Result) -> str:
    """The remarks are among the notes."""
    sentences = {name: span.described() for name, span in result.each_span.items()}
    described = (f"{name}: {words}" if name else words for name, words in sentences.items() if words)
    on_record = (line for line in on_file.lines(result) if not line.startswith(REMARKS))
    return "\n".join(textwrap.fill(line, _NOTE_WIDTH) for line in (*described, *on_record))


def as_text(result: Result) -> str:
    grids = summary_grids(result)
    title = " - ".join(filter(None, (result.inputs.get("name"), result.title)))
    notes = "\n".join(["Notes", *bullets(result.plain_notes)]) if result.plain_notes else ""
    parts = [f"{title}\n{result.basis}", verdict_text(result), _facts_text(result), *map(grid_text, grids), notes]
    return "\n\n".join(filter(None, parts)) + "\n"


def as_json(result: Result) -> str:
    return json.dumps(result.to_dict(), indent=1, allow_nan=False) + "\n"


def _inert(value: Any) -> Any:
    """Text that a spreadsheet would take for a formula gets a leading apostrophe."""
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value


def rows_csv(rows: Sequence[Row]) -> str:
    names = list(dict.fromkeys(name for row in rows for name in row))
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(_inert, names))
    writer.writerows([_inert(row.get(name)) for name in names] for row in rows)
    return text.getvalue()


def as_csv(result: Result, table: str | None) -> str:
    """One table: by default the first, which is `ratings` for a rating."""
    table = table or next(iter(result.sources))
    if table not in result.sources:
        raise GirderError(f"There is no table named '{table}'. Choose from: {', '.join(result.sources)}.")
    return rows_csv(result.rows(table))
