"""The county workbook's buttons as commands, for computers that block macros."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import click
lazy from tqdm import tqdm

from girder_xl.bridges import RATED_TYPES
from girder_xl.cli.county import deliver_report, exact_option, source_argument, survey_of, survey_options
from girder_xl.cli.group import FILE, FOLDER, main
from girder_xl.cli.tables import check_output, deliver, output_option
from girder_xl.cli.workbooks import register_for
lazy from girder_xl.county.book.file import set_up
lazy from girder_xl.county.book.forms import NewBridge
lazy from girder_xl.county.folder import new_bridges
lazy from girder_xl.county.folder.changes import LastTime
lazy from girder_xl.county.folder.defaults import defaults_in
lazy from girder_xl.county.folder.rows import FACTS, tabulated
lazy from girder_xl.county.lists import reports
lazy from girder_xl.county.lists.field_list import field_list
lazy from girder_xl.county.lists.inventory import Posting
lazy from girder_xl.county.lists.reports import Report
lazy from girder_xl.county.lists.signs_and_items import item_report, sign_report
lazy from girder_xl.county.national import import_county

no_macros_option = click.option("--no-macros", is_flag=True, help="Write .xlsx, with no buttons.")


def _deliver_list(report: Report, output: Path | None, printed: Sequence[str], beneath: Sequence[str]) -> None:
    """An empty list still replaces an earlier one."""
    if not (report.rows or output):
        click.echo(report.caption)
        return
    rows = report.rows or [dict.fromkeys((*FACTS, "status")) | {"caveats": " ".join(filter(None, report.lines[:-1]))}]
    deliver(output, report.title, report.caption, rows, printed, beneath)


@main.command()
@click.argument("folder", type=FOLDER)
@no_macros_option
def county(folder: Path, no_macros: bool) -> None:
    """Put a county workbook in FOLDER. Its Defaults sheet is what new bridges there start with."""
    path, is_new = set_up(folder, macros=not no_macros)
    register_for(path)
    click.echo(f"Wrote {path}" if is_new else f"{path} is there already, and is left as it is.")


@main.command("new-bridge", epilog="\b\nTYPE is one of:\n" + "\n".join(f"  {name}" for name in RATED_TYPES))
@click.argument("kind", metavar="TYPE")
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--number", required=True, help="The bridge's number.")
@click.option("--name", help="Its name.")
@click.option("--road", help="The road that it carries.")
@no_macros_option
def new_bridge(kind: str, folder: Path, number: str, name: str | None, road: str | None, no_macros: bool) -> None:
    """Make an empty workbook in a county's FOLDER, with that county's defaults."""
    facts = NewBridge.read({"kind": kind, "bridge_number": number, "name": name, "road": road}).entered()
    path = new_bridges.empty(folder, facts.pop("kind"), facts, defaults_in(folder, no_macros=no_macros))
    register_for(path)
    click.echo(f"Wrote {path}")


@main.command("import-nbi")
@click.argument("file", type=FILE)
@click.option(
    "--county", "code", required=True, metavar="CODE", help="Its FIPS number: 015, or 56015 with the state's."
)
@click.option("-o", "--output", "folder", type=FOLDER, required=True, help="The county's folder.")
@no_macros_option
def import_nbi(file: Path, code: str, folder: Path, no_macros: bool) -> None:
    """Set up a workbook for each structure that a county owns, from FHWA's delimited FILE. None is replaced."""
    defaults = defaults_in(folder, no_macros=no_macros)
    done = import_county(file, code, folder, defaults, partial(tqdm, unit=" bridges", file=sys.stderr, delay=2))
    register_for(folder / f"any{defaults.suffix}")
    click.echo(str(done))


@main.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@output_option
@survey_options
def refresh(folder: Path, output: Path | None, exact_numbers: bool, workers: int | None, force: bool) -> None:
    """As inventory, and with what has changed in FOLDER since it was last refreshed."""
    check_output(output, force)
    question, survey = Posting(in_detail=True), survey_of(folder, output, exact_numbers, workers)
    last = LastTime(folder, survey.found.locked)
    report = reports.inventory(question, survey.bridges(question), survey.found.passed_over)
    lines = [report.lines[0], last.mark(report.whole_rows), *report.lines[1:]]
    rows = tabulated(question, report.whole_rows, ("changed",))
    deliver_report(replace(report, lines=lines, rows=rows), survey.found, output)
    if problem := last.keep(report.whole_rows):
        click.echo(problem, err=True)


@main.command("open-row")
@source_argument
@click.argument("bridge")
@click.option("-o", "--output", type=FILE, required=True, help="The new workbook.")
@exact_option
def open_row(source: Path, bridge: str, output: Path, exact_numbers: bool) -> None:
    """Make a whole workbook from a table's rows for the BRIDGE with this number."""
    spans = survey_of(source, None, exact_numbers, 1).spans_with(bridge)
    register_for(new_bridges.from_rows(spans, output.parent, output.suffix, output))
    click.echo("\n".join([f"Wrote {output}", *new_bridges.left_behind(spans)]))


@main.command()
@source_argument
@output_option
@survey_options
def signs(source: Path, output: Path | None, exact_numbers: bool, workers: int | None, force: bool) -> None:
    """List the figures for each posted bridge's signs: R12-1, R12-5, R12-6 and R12-7."""
    check_output(output, force)
    report = sign_report(survey_of(source, output, exact_numbers, workers).bridges(Posting(in_detail=True)))
    figures = (key for row in report.rows[:1] for key in row if key.endswith("(ton)"))
    _deliver_list(report, output, ["bridge_number", "status", "provisional", *figures], ("name", "caveats"))


@main.command("field-list")
@source_argument
@output_option
@survey_options
def list_questions(source: Path, output: Path | None, exact_numbers: bool, workers: int | None, force: bool) -> None:
    """List what to find out at each bridge's next inspection, the most pressing first."""
    check_output(output, force)
    report = field_list(survey_of(source, output, exact_numbers, workers).bridges(Posting()))
    printed = ("bridge_number", "name", "status", "safe_load_ton", "priority", "span", "input")
    _deliver_list(report, output, printed, ("ask", "answers"))


@main.command("export-items")
@source_argument
@click.option("-o", "--output", type=FILE, required=True, help="The .xlsx or .csv file to write.")
@survey_options
def export_items(source: Path, output: Path, exact_numbers: bool, workers: int | None, force: bool) -> None:
    """Write every bridge's load-rating items for the national inventory, as one table."""
    check_output(output, force)
    report = item_report(survey_of(source, output, exact_numbers, workers).bridges(Posting(in_detail=True)))
    if not report.rows:
        raise click.ClickException(f"{source} holds no rating of a real bridge.")
    deliver(output, report.title, report.caption, report.rows)
