"""The commands that vary one input: sweep and limit."""

import math
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

import click
lazy from tqdm import tqdm

from girder_xl.calc.errors import InputError
from girder_xl.calc.inputs.typed_values import fold
from girder_xl.calc.printout.numerals import decimals
from girder_xl.calc.result import Result
from girder_xl.cli import printout
from girder_xl.cli.group import FILE, force_option, main
from girder_xl.cli.tables import check_output, deliver, names, output_option, vehicles_option
from girder_xl.county.folder.rows import with_vehicles
from girder_xl.excel.reading import jobs
from girder_xl.rating.verdicts import verdict
from girder_xl.what_if import sweeps

_PATIENCE_S = 2
level_option = click.option("--level", default=sweeps.POSTING, help="inventory, operating, or posting (the default).")


def _varied(file: Path, key: str, level: str, vehicles: str | None) -> tuple[sweeps.Varied, Result]:
    """With the bridge as it stands."""
    source = jobs.load(file)
    if vehicles:
        source = with_vehicles(source, list(names(vehicles)))
    present = source.solve()
    return sweeps.Varied(present.inputs, key, level), present


def _scope(varied: sweeps.Varied, present: Result) -> list[str]:
    """What the answer does not speak for."""
    sentences = [sweeps.REDESIGNS] if present.design else []
    if fold(varied.level) != sweeps.POSTING:
        sentences.append(f"Factors and loads at the {varied.level} level are for the listed vehicles only.")
    if present.spans:
        sentences.append(f"This what-if is for the span '{next(iter(present.spans))}' alone, and not the whole bridge.")
    return sentences


def _progress(total: int | None = None) -> Any:
    """It appears only once the work has taken a while."""
    return tqdm(total=total, unit=" ratings", file=sys.stderr, delay=_PATIENCE_S, mininterval=0.5, leave=False)


@main.command(context_settings={"ignore_unknown_options": True})
@click.argument("file", type=FILE)
@click.argument("key")
@click.argument("values", nargs=-1, required=True)
@click.option("--steps", type=click.IntRange(1, sweeps.MAX_VALUES - 1), default=10, help="For a range. By default, 10.")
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
    check_output(output, force)
    varied, present = _varied(file, key, level, vehicles)
    listed: list[Any] = list(values)
    if varied.is_number:
        listed = varied.between(values[0], values[1], steps) if len(values) == 2 else list(map(varied.number, values))
    with _progress(len(listed)) as bar:
        rows = sweeps.sweep(varied, listed, bar.update)
    title = f"{varied.job.get('name', file.stem)}: what if the {varied.input.field.label.lower()} changes"
    standing = [f"As entered: {verdict.headline(present.rows('verdict')[0])}.", *present.caveats]
    caption = "\n".join([f"Loads are at the {level} level.", *_scope(varied, present), *standing])
    deliver(output, title, caption, rows, chart=sweeps.sweep_chart(varied, rows))


def _limit_words(varied: sweeps.Varied, toward: str | None) -> str:
    with _progress() as bar:
        found = sweeps.threshold(varied, toward, bar.update)
    scale = 10 ** decimals(found.value)
    safe = (math.floor if found.passes_below else math.ceil)(found.value * scale) / scale
    amount = f"{'at most' if found.passes_below else 'at least'} {safe:g} {varied.input.unit}".strip()
    return f"{varied.key} must be {amount}. {found.vehicle} governs."


def _legal_limit(varied: sweeps.Varied, toward: str | None) -> str:
    """For a bridge that is posted for emergency vehicles alone: when must it be posted for the rest?"""
    try:
        words = _limit_words(replace(varied, emergency=False), toward)
    except InputError as error:
        words = f"{error.problems[0].cause}."
    return f"For the legal trucks alone, {words}"


@main.command()
@click.argument("file", type=FILE)
@click.argument("key")
@click.option("--toward", metavar="VALUE", help="Search only from the present value toward this one.")
@level_option
@vehicles_option
def limit(file: Path, key: str, toward: str | None, level: str, vehicles: str | None) -> None:
    """Find the value of the input KEY at which the bridge in FILE needs posting."""
    varied, present = _varied(file, key, level, vehicles)
    if present.checks:
        click.echo(f"As entered. {printout.verdict_text(present)}\n")
    for sentence in _scope(varied, present):
        click.echo(sentence)
    try:
        click.echo(f"For a factor of 1 at the {level} level, {_limit_words(varied, toward)}")
    finally:
        posted_for = present.rows("verdict")[0]["status"] if present.checks else ""
        if fold(level) == sweeps.POSTING and posted_for == verdict.POST_EMERGENCY and varied.is_number:
            click.echo(_legal_limit(varied, toward))
