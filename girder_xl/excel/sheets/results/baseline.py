"""The baseline: inputs kept in the workbook, so that the Summary can set each what-if beside them."""

import json
from collections.abc import Iterable
from typing import Any

from girder_xl.calc.errors import GirderError
from girder_xl.calc.inputs.dotted_paths import check_key, flattened
from girder_xl.calc.inputs.model import dotted_keys
from girder_xl.calc.printout.grids import Grid, level_name
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.result import Result
from girder_xl.calc.terms import Named
from girder_xl.excel.reading.jobs import run
from girder_xl.excel.sheets.pages.page import IN_VIEW_TEXT
from girder_xl.excel.sheets.record import BASELINE_ROWS
from girder_xl.rating.tables import overview

_PIECE = 250  # Excel is unreliable with longer text in a block write
_MOST_CHANGES = 12


def stored(baseline: Result | None) -> list[list[Any]]:
    """The baseline's inputs as a column of cells. Each ends in a bar, so that none is trimmed or looks blank."""
    text = json.dumps(baseline.bridge_inputs) if baseline else ""
    pieces = [f"{text[start : start + _PIECE]}|" for start in range(0, len(text), _PIECE)]
    return [[piece] for piece in pieces] + [[None]] * (BASELINE_ROWS - len(pieces))


def restored(cells: Iterable[object]) -> Result | None:
    text = "".join(str(cell)[:-1] for cell in cells if cell is not None)
    try:
        return run(dict(json.loads(text))) if text else None
    except ValueError, TypeError, GirderError:
        raise GirderError("The baseline can no longer be rated. Click Clear Baseline.") from None


def _words(value: Any) -> str:
    if isinstance(value, bool) or value is None:
        return {True: "yes", False: "no", None: "blank"}[value]
    if isinstance(value, list):
        return ", ".join(map(_words, value))
    return numeral(value) if isinstance(value, float) else str(value)[:40]


def _span_changes(baseline: Result, result: Result) -> list[str]:
    model = type(result.job)
    before, after = (dict(flattened(each.job.entered())) for each in (baseline, result))
    changes = []
    for flat in {**before, **after}:
        if before.get(flat) != after.get(flat) and flat != "span_name":
            key, row = dotted_keys(model)[check_key(model, flat)], flat.partition("[")[2].partition("]")[0]
            place = f" (row {row})" if row else ""
            was, now = _words(before.get(flat)), _words(after.get(flat))
            change = f"{key.field.label.lower()}{place} from {was} to {now} {key.unit}"
            changes.append("the vehicles" if flat.startswith("vehicles") else change.strip())
    return changes


def _changes(baseline: Result, result: Result) -> str:
    changes = []
    if [each.type for each in baseline.each_span.values()] != [each.type for each in result.each_span.values()]:
        changes.append("the spans")
    for was, (name, span) in zip(baseline.each_span.values(), result.each_span.items(), strict=False):
        if was.type == span.type:
            changes += [f"{words} ({name})" if name else words for words in _span_changes(was, span)]
    listed = list(dict.fromkeys(changes))
    more = f"; and {len(listed) - _MOST_CHANGES} more" if len(listed) > _MOST_CHANGES else ""
    return f"Changed: {'; '.join(listed[:_MOST_CHANGES])}{more}." if listed else "The inputs are those of the baseline."


def _figures(result: Result) -> dict[tuple[str, ...], float]:
    """What is compared: the controlling ratings or, where nothing is rated, the main values."""
    if result.checks:
        return {(row["vehicle"], "", level_name(row["level"])): row["rating_kip"] for row in result.rows("controlling")}
    if "load_table" in result.sources:
        rows = result.rows("load_table")
        return {(row["vehicle"], f"{numeral(row['span_ft'])} ft", "kip-ft"): row["moment_kip_ft"] for row in rows}
    terms = result.form.values.values()
    return {(term.label, term.symbol, term.unit): float(term) for term in terms if isinstance(term, Named)}


def beside(baseline: Result, result: Result) -> str:
    was = f"The baseline: {overview.in_one_line(baseline)}\n" if baseline.checks else ""
    return was + _changes(baseline, result)


def what_if(baseline: Result, result: Result) -> Grid:
    lead, unit = (["Vehicle", "", "Level"], " (kip)") if result.checks else (["Value", "", "Unit"], "")
    before, rows = _figures(baseline), []
    for keys, now in _figures(result).items():
        was = before.get(keys)
        change = [None, None] if was is None else [now - was, 100 * (now / was - 1) if was else None]
        rows.append([*keys, "–" if was is None else was, now, *change])
    headings = [*lead, f"Baseline{unit}", f"What-if{unit}", f"Change{unit}", "Change (%)"]
    places = (0, 0, 0, *[1 if result.checks else 3] * 3, 1)
    return Grid("What-if: beside the baseline (not printed)", headings, rows, places=places)


def in_view(result: Result | None, baseline: Result | None) -> str:
    """What stays at the top of the Inputs sheet."""
    if result is None or not result.checks:
        return IN_VIEW_TEXT + ("not rated yet." if result is None else "none, as this type rates nothing.")
    kept = f"\nBaseline: {overview.in_one_line(baseline)}" if baseline and baseline.checks else ""
    return IN_VIEW_TEXT + overview.in_one_line(result) + kept
