"""What the commands that answer with a table share: their options, and printing or writing it."""

import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from girder_xl.calc.errors import GirderError
from girder_xl.calc.files import write_whole
from girder_xl.calc.printout.grids import Grid
from girder_xl.calc.result import Row
from girder_xl.cli import printout
from girder_xl.cli.group import FILE
lazy from girder_xl.county.folder.file_kinds import is_a_bridge, is_county_workbook
lazy from girder_xl.county.lists.listing import Listing, heading, listing_bytes

output_option = click.option("-o", "--output", type=FILE, help="Write the table to this .xlsx or .csv file.")
vehicles_option = click.option(
    "--vehicles", metavar="NAMES", help="With commas between them, in place of those listed."
)
_LINE_WIDTH = 116


def names(text: str | None) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, (text or "").replace("\n", ",").split(","))))


def check_output(output: Path | None, force: bool) -> None:
    if output and output.suffix.lower() not in (".xlsx", ".csv"):
        raise GirderError(f"{output} must end in .xlsx or .csv.")
    if output and not output.resolve().parent.is_dir():
        raise GirderError(f"{output} cannot be written: its folder does not exist.")
    if output and is_county_workbook(output):
        raise GirderError(f"{output} is the county workbook. Choose another name.")
    if output and not force and is_a_bridge(output):
        raise GirderError(f"{output} holds a bridge's inputs. Choose another name, or add --force to replace it.")


def _shown(key: str, value: Any) -> Any:
    """Text stays on one line, and a factor that fails is never rounded up to 1."""
    if isinstance(value, str):
        return " ".join(value.split())
    if key == "provisional":
        return "yes" if value else None
    return min(value, 0.999) if key.endswith("factor") and isinstance(value, float) and value < 1 else value


def _table_text(title: str, rows: list[Row], printed: Sequence[str] | None, beneath: Sequence[str]) -> str:
    keys = [key for key in printed or rows[0] if any(row.get(key) is not None for row in rows)]
    grid = Grid(title, list(map(heading, keys)), [[_shown(key, row[key]) for key in keys] for row in rows])
    lines = printout.grid_text(grid).split("\n")
    text = lines[: -len(rows)]
    for row, line in zip(rows, lines[-len(rows) :], strict=True):
        words = " ".join(f"{row[key]}." if key == "would_pass" else row[key] for key in beneath if row.get(key))
        text += [line, *textwrap.wrap(words, _LINE_WIDTH, initial_indent="    ", subsequent_indent="    ")]
    return "\n".join(text)


def deliver(
    output: Path | None,
    title: str,
    caption: str,
    rows: list[Row],
    printed: Sequence[str] | None = None,
    beneath: Sequence[str] = (),
    **more: Any,
) -> None:
    """The console shows the `printed` columns, with the long text of those `beneath` under each row."""
    if output is None:
        click.echo(_table_text(title, rows, printed, beneath))
    elif output.suffix.lower() == ".csv":
        write_whole(output, printout.rows_csv(rows).encode("utf-8-sig"))  # Excel needs the mark to read it as UTF-8
    else:
        write_whole(output, listing_bytes(Listing(title, caption, rows, **more)))
    click.echo(caption)
    if output:
        click.echo(f"Wrote {output}")
