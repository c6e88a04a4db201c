"""The commands that make, rate and check one workbook."""

import json
from dataclasses import replace
from pathlib import Path

import click

from girder_xl import examples
from girder_xl.bridges import TYPES, adopted, type_name
from girder_xl.calc import bridge_numbers
from girder_xl.calc.errors import GirderError
from girder_xl.calc.files import make_folder, write_whole
from girder_xl.calc.result import Result
from girder_xl.cli import printout
from girder_xl.cli.group import FILE, FOLDER, force_option, main
from girder_xl.excel.reading import jobs
from girder_xl.excel.reading.entries import Source
lazy from girder_xl.county.folder.file_kinds import is_county_workbook
lazy from girder_xl.excel.addin.settings import register
lazy from girder_xl.excel.reading.own_work import is_untouched, listed, only_in, refuse_to_lose_own_work
lazy from girder_xl.excel.sheets.contents import Contents, tabs_of
lazy from girder_xl.excel.sheets.file_writer import save_workbook
lazy from girder_xl.excel.sheets.upgrade import carried_over, left_behind, with_new_span


def register_for(path: Path) -> None:
    """A workbook with buttons must be able to find this install."""
    if path.suffix.lower() == ".xlsm" and (message := register()):
        click.echo(message, err=True)


def save(path: Path, contents: Contents) -> None:
    save_workbook(path, contents)
    register_for(path)


def name_left_behind(file: Path, output: Path, left: list[str], *, err: bool = False) -> None:
    if left:
        is_lost = output.samefile(file)
        click.echo(f"These are no longer in {file}: {listed(left)}." if is_lost else only_in(file, left), err=err)


def _refuse_another_bridge(path: Path, result: Result) -> None:
    if is_county_workbook(path):
        raise GirderError(f"{path} is the county workbook. Choose another name.")
    try:
        theirs = bridge_numbers.stem(str(jobs.load(path).job.get("bridge_number") or ""))
    except GirderError:
        return
    if len({theirs, bridge_numbers.stem(result.inputs.get("bridge_number"))} - {""}) > 1:
        raise GirderError(f"{path} holds another bridge. Choose another name, or add --force to replace it.")


def _refuse_to_replace(path: Path, force: bool) -> None:
    if path.exists() and not force:
        raise GirderError(f"{path} already exists. Choose another name, or add --force to replace it.")


@main.command(epilog="\b\nTYPE is one of:\n" + "\n".join(f"  {name}" for name in TYPES))
@click.argument("kind", metavar="TYPE")
@click.argument("file", type=FILE)
@click.option("--from", "source", type=FILE, help="Take the inputs from this JSON file or workbook.")
@click.option("--example", type=click.Choice(examples.names()), metavar="NAME", help="Start from another example.")
@click.option("--live", is_flag=True, help="Write an .xlsx of formulas, which recalculates on its own.")
@click.option("--blank", is_flag=True, help="Leave the inputs empty.")
@force_option
def new(kind: str, file: Path, source: Path | None, example: str | None, live: bool, blank: bool, force: bool) -> None:
    """Make a workbook, filled with a worked example. An .xlsm FILE has the Rate button; an .xlsx has no macros."""
    kind = type_name(kind)
    if sum(map(bool, (source, example, blank))) > 1:
        raise click.UsageError("--from, --example and --blank cannot be used together.")
    _refuse_to_replace(file, force)
    result = loaded = None
    if not blank:
        loaded = jobs.load(source) if source else Source(examples.example(example or kind))
        if (held := type_name(loaded.job.setdefault("type", kind))) != kind:
            raise GirderError(f"{source or example} holds a {held}, not a {kind}.")
        result = loaded.solve()
    left = left_behind(source, loaded, result, with_tabs=not live) if source and loaded else []
    save(file, Contents(kind, result, live=live, tabs=tabs_of(loaded) if loaded and not live else None))
    click.echo(f"Wrote {file}")
    name_left_behind(source or file, file, left)


@main.command()
@click.argument("file", type=FILE)
@click.option("--format", "style", type=click.Choice(["text", "json", "csv"]), default="text", help="What to print.")
@click.option("--table", metavar="NAME", help="The table to print as CSV. By default, the ratings.")
@click.option("-o", "--output", type=FILE, help="Also write a complete, rated workbook.")
@force_option
def run(file: Path, style: str, table: str | None, output: Path | None, force: bool) -> None:
    """Rate a workbook or JSON file, and print the Summary."""
    source = jobs.load(file)
    result = source.solve()
    if style == "csv" or table:
        text = printout.as_csv(result, table)
        for line in filter(None, [printout.verdict_text(result), *(f"Note: {note}" for note in result.plain_notes)]):
            click.echo(line, err=True)
    else:
        text = printout.as_json(result) if style == "json" else printout.as_text(result)
    if output:
        if output.exists() and output.samefile(file) and not force:
            refuse_to_lose_own_work(file, result.type, result)
        elif output.exists() and not force:
            _refuse_another_bridge(output, result)
        left = left_behind(file, source, result)
        save(output, Contents(result.type, result, tabs=tabs_of(source)))
        name_left_behind(file, output, left, err=True)  # a program may be reading what is printed
    click.echo(text, nl=False)


@main.command()
@click.argument("file", type=FILE)
@click.option("-o", "--output", type=FILE, required=True, help="The new workbook or JSON file.")
@force_option
def adopt(file: Path, output: Path, force: bool) -> None:
    """Save what a design found as an input to rate."""
    _refuse_to_replace(output, force)
    source = jobs.load(file)
    design = source.solve()
    result, left = adopted(design), left_behind(file, source, design, with_tabs=False)
    if output.suffix.lower() == ".json":
        write_whole(output, json.dumps(result.inputs, indent=1).encode())
    else:
        save(output, Contents(result.type, result))
    click.echo(f"Wrote {output}")
    name_left_behind(file, output, left)


@main.command()
@click.argument("folder", type=FOLDER, default="demo")
@force_option
def demo(folder: Path, force: bool) -> None:
    """Rate every example into FOLDER (by default, demo)."""
    results = {folder / f"{name}.xlsx": jobs.run(examples.example(name)) for name in examples.names()}
    for path, result in results.items():
        if path.exists() and not force and not is_untouched(path, result):
            raise GirderError(f"{path} has been changed. Choose another folder, or add --force to replace it.")
    make_folder(folder)
    for path, result in results.items():
        save(path, Contents(result.type, result))
        click.echo(f"Wrote {path}")


@main.command()
@click.argument("file", type=FILE)
@click.option("-o", "--output", type=FILE, help="The new workbook. By default, FILE with (upgraded) in its name.")
@force_option
def upgrade(file: Path, output: Path | None, force: bool) -> None:
    """Carry a workbook's inputs into a fresh one, made for this version and this Python. FILE is kept as it is."""
    output = output or file.with_stem(f"{file.stem} (upgraded)")
    if output.exists() and file.exists() and output.samefile(file):
        raise GirderError("The original is always kept. Choose another name after -o.")
    _refuse_to_replace(output, force)
    contents, remarks, left = carried_over(file)
    save(output, replace(contents, live=contents.live and output.suffix.lower() == ".xlsx"))
    click.echo("\n".join([f"Wrote {output}", *remarks]))
    name_left_behind(file, output, left)


@main.command("add-span")
@click.argument("file", type=FILE)
@click.argument("kind", metavar="TYPE")
@click.option("--name", help="A name for its tab.")
@click.option("-o", "--output", type=FILE, help="The new workbook. By default, FILE itself.")
@force_option
def add_span(file: Path, kind: str, name: str | None, output: Path | None, force: bool) -> None:
    """Give a bridge's workbook an empty tab for another span, of any TYPE that is rated."""
    contents, left = with_new_span(file, kind, name)
    output = output or file
    if not (output.exists() and output.samefile(file)):
        _refuse_to_replace(output, force)
    elif not force:
        refuse_to_lose_own_work(file, contents.kind, contents.result)
    save(output, contents)
    click.echo(f"Wrote {output}")
    name_left_behind(file, output, left)
