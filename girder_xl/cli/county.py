"""The commands that ask more than one rating: sweep, limit, inventory and permit."""

import math
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from girder_xl import jobs, printout
from girder_xl.calc.errors import GirderError
from girder_xl.calc.files import decode, read_bytes, write_whole
from girder_xl.calc.grids import Grid
from girder_xl.calc.numerals import decimals
from girder_xl.calc.result import Row
from girder_xl.cli.group import FILE, force_option, main
from girder_xl.county import what_if

if TYPE_CHECKING:
    from girder_xl.county.inventory import Question

SOURCE = click.Path(path_type=Path)
output_option = click.option("-o", "--output", type=FILE, help="Write the table to this .xlsx or .csv file.")
level_option = click.option("--level", default=what_if.POSTING, help="inventory, operating, or posting (the default).")
vehicles_option = click.option(
    "--vehicles", metavar="NAMES", help="With commas between them, in place of those listed."
)
workers_option = click.option(
    "--workers", type=click.IntRange(1, 61), help="Processes to use. By default, all that pay."
)
_PRINTED = (
    "bridge_number",
    "name",
    "status",
    "factor",
    "vehicle",
    "safe_load_ton",
    "check",
    "member",
    "source",
    "error",
)


def _names(text: str | None) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, (text or "").replace("\n", ",").split(","))))


def _check_output(output: Path | None, force: bool) -> None:
    from girder_xl.batch import is_a_bridge

    if output and output.suffix.lower() not in (".xlsx", ".csv"):
        raise GirderError(f"{output} must end in .xlsx or .csv.")
    if output and not output.resolve().parent.is_dir():
        raise GirderError(f"{output} cannot be written: its folder does not exist.")
    if output and not force and is_a_bridge(output):
        raise GirderError(f"{output} holds a bridge's inputs. Choose another name, or add --force to replace it.")


def _deliver(output: Path | None, title: str, caption: str, rows: list[Row], printed: Any = None, **more: Any) -> None:
    from girder_xl.excel.listing import Listing, heading, listing_bytes

    if output is None:
        keys = [key for key in rows[0] if (not printed or key in printed) and any(row[key] is not None for row in rows)]
        click.echo(
            printout.grid_text(Grid(title, list(map(heading, keys)), [[row[key] for key in keys] for row in rows]))
        )
    elif output.suffix.lower() == ".csv":
        write_whole(output, printout.rows_csv(rows).encode("utf-8-sig"))  # Excel needs the mark to read it as UTF-8
    else:
        write_whole(output, listing_bytes(Listing(title, caption, rows, **more)))
    click.echo(caption + (f" Wrote {output}" if output else ""))


def _varied(file: Path, key: str, level: str, vehicles: str | None) -> what_if.Varied:
    source = jobs.load(file)
    if vehicles:
        source.job["vehicles"] = list(_names(vehicles))
    return what_if.Varied(source.solve().inputs, key, level)


@main.command(context_settings={"ignore_unknown_options": True})
@click.argument("file", type=FILE)
@click.argument("key")
@click.argument("values", nargs=-1, required=True)
@click.option(
    "--steps", type=click.IntRange(1, what_if.MAX_VALUES - 1), default=10, help="For a range. By default, 10."
)
@level_option
@vehicles_option
@output_option
@force_option
def sweep(
    file: Path,
    key: str,
    values: tuple[str, ...],
    steps: int,
    level: str,
    vehicles: str | None,
    output: Path | None,
    force: bool,
) -> None:
    """Rate FILE at each of VALUES of the input KEY. Two numbers are the ends of a range."""
    _check_output(output, force)
    varied = _varied(file, key, level, vehicles)
    listed: list[Any] = list(values)
    if varied.is_number:
        listed = varied.between(values[0], values[1], steps) if len(values) == 2 else list(map(varied.number, values))
    rows = what_if.sweep(varied, listed)
    title = f"{varied.job.get('name', file.stem)}: what if the {varied.input.field.label.lower()} changes"
    _deliver(output, title, f"Loads are at the {level} level.", rows, chart=what_if.sweep_chart(varied, rows))


@main.command()
@click.argument("file", type=FILE)
@click.argument("key")
@click.option("--toward", metavar="VALUE", help="Search only from the present value toward this one.")
@level_option
@vehicles_option
def limit(file: Path, key: str, toward: str | None, level: str, vehicles: str | None) -> None:
    """Find the value of the input KEY at which the bridge in FILE needs posting."""
    varied = _varied(file, key, level, vehicles)
    found = what_if.threshold(varied, toward)
    scale = 10 ** decimals(found.value)
    safe = (math.floor if found.passes_below else math.ceil)(found.value * scale) / scale
    amount = f"{'at most' if found.passes_below else 'at least'} {safe:g} {varied.input.unit}".strip()
    click.echo(f"For a factor of 1 at the {level} level, {key} must be {amount}. {found.vehicle} governs.")


def _ask(
    question: "Question", source: Path, output: Path | None, workers: int | None
) -> tuple[list[Row], dict[str, str]]:
    """Each bridge's answer, and its file as seen from the output."""
    from tqdm import tqdm

    from girder_xl import batch

    bridges = batch.bridges_in(source, output)
    progress = tqdm(
        batch.answers(question, bridges, workers),
        total=len(bridges),
        unit=" bridges",
        file=sys.stderr,
        mininterval=0.2 if sys.stderr.isatty() else 5,
    )
    rows, links = list(progress), {}
    for path in {bridge.path for bridge in bridges} if output else ():
        try:
            links[path] = Path(os.path.relpath(path, Path(output or "").parent)).as_posix()
        except ValueError:  # on another drive
            links[path] = path.resolve().as_posix()
    return rows, {bridge.label: links[bridge.path] for bridge in bridges if links}


@main.command()
@click.argument("source", metavar="FOLDER_OR_TABLE", type=SOURCE)
@output_option
@vehicles_option
@workers_option
@force_option
def inventory(source: Path, output: Path | None, vehicles: str | None, workers: int | None, force: bool) -> None:
    """List every bridge in a folder or a table, worst first."""
    from girder_xl.county import inventory as county
    from girder_xl.methods.job import VehicleRow

    _check_output(output, force)
    for name in _names(vehicles):
        VehicleRow.read({"name": name})
    question = county.Posting(_names(vehicles))
    rows, links = _ask(question, source, output, workers)
    caption = f"{county.tally(rows)} Posting is advice for the engineer who signs."
    _deliver(output, "Inventory", caption, county.tabulated(question, county.worst_first(rows)), _PRINTED, links=links)


@main.command()
@click.argument("source", metavar="FOLDER_OR_TABLE", type=SOURCE)
@click.option("--vehicle", metavar="NAME", help="A truck from the catalog, or a name for your own.")
@click.option("--axles", metavar="KIPS", help="Axle loads, front to rear: 12,20,20.")
@click.option("--spacings", metavar="FEET", help="Between the axles: 15,4.")
@click.option("--route", metavar="BRIDGES", help="Numbers or names with commas between them, or a text file of them.")
@output_option
@workers_option
@force_option
def permit(
    source: Path,
    vehicle: str | None,
    axles: str | None,
    spacings: str | None,
    route: str | None,
    output: Path | None,
    workers: int | None,
    force: bool,
) -> None:
    """Check one truck against every bridge, or those on a route."""
    from girder_xl.county import inventory as county

    if not (vehicle or axles) or (spacings and not axles):
        raise click.UsageError("Give --vehicle, or --axles and --spacings.")
    _check_output(output, force)
    name = vehicle or "Permit truck"
    question = county.Permit({"name": name, "axles_kip": axles, "spacings_ft": spacings})
    stops = _names(decode(read_bytes(Path(route))) if route and len(route) < 250 and Path(route).is_file() else route)
    if route is not None and not stops:
        raise GirderError("The route lists no bridges.")
    rows, links = _ask(question, source, output, workers)
    rows = county.on_route(rows, stops) if stops else county.worst_first(rows)
    statuses = {row["status"] for row in rows} - ({county.NOT_A_RATING} if not stops else set())
    verdict = "FAILS" if county.FAIL in statuses else "PASSES" if statuses == {county.PASS} else "is NOT CLEARED"
    _deliver(
        output,
        f"Permit: {name}",
        f"{name} {verdict}. {county.tally(rows)}",
        county.tabulated(question, rows),
        _PRINTED,
        links=links,
    )
