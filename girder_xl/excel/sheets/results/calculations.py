"""The Calculations sheet: the hand-calc form, line by line."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

import numpy as np

from girder_xl.calc.form import DEFAULT
from girder_xl.calc.printout.expressions import shown
from girder_xl.calc.printout.headings import by_place
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.printout.workings import Case, Working, workings
from girder_xl.calc.result import Result
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.page import TOP_ROWS, Page, text_width, wrap
from girder_xl.rating.tables import other_trucks

NAME = "Calculations"
_WIDTHS = (30, 62, 10, 7, 15)
_HEADINGS = ("Description", "Formula, and the numbers put in", "Result", " Unit", "Source")
_HOW_TO_READ = (
    "The members and sections that govern are worked. A term of zero is left out, as is a line that would repeat one "
    "above it. Nothing is rounded until it is shown. FL is the Florida Bridge Load Rating Manual, and Std. Spec. the "
    "AASHTO Standard Specifications for Highway Bridges. The Plates are on a hidden sheet: right-click a "
    "tab to unhide it."
)
_ONE_LANE = "One lane's effect is at the right. "
_OTHERS = "To work a truck in full, name it under 'More trucks to work'."


def _result(value: Any) -> tuple[Any, str]:
    if isinstance(value, str) or not np.isfinite(value):
        return shown(value), styles.CELL
    return float(value), styles.number(len(numeral(float(value)).partition(".")[2]))


def _block(page: Page, label: str, lines: list[str], ref: str, value: Any, unit: str) -> None:
    """Some lines of working, with the result on the last. With no result, the block is left open."""
    texts = [
        ("      " if number else "") + part for line in lines for number, part in enumerate(wrap(line, _WIDTHS[1] - 3))
    ]
    indent = label[: len(label) - len(label.lstrip())]
    labels = [indent + part for part in wrap(label.strip(), _WIDTHS[0] - 2)]
    rows = list(zip_longest(labels, texts, wrap(ref, _WIDTHS[4])))
    for number, (left, text, source) in enumerate(rows, 1):
        if number < len(rows) or value is None:
            page.add([left, text, None, None, source], styles.PLAIN * 4 + styles.MUTED)
        else:
            number_shown, look = _result(value)
            codes = styles.CELL * 2 + look + styles.CELL + styles.CELL_MUTED
            page.add([left, text, number_shown, f" {unit}" if unit else None, source], codes)


def _formula(step: Working, case: Case) -> str:
    return f"{step.symbol} = {case.formula}" if case.formula else step.symbol


def _numbers(case: Case) -> str:
    return f"= {case.numbers}" if case.numbers else ""


def _step(page: Page, step: Working) -> None:
    """A case that has a name goes on a line of its own, under the formula."""
    if len(step.cases) == 1 and not step.cases[0].name:
        case = step.cases[0]
        formula, numbers = _formula(step, case), _numbers(case)
        together = f"{formula} {numbers}".strip()
        lines = [together] if text_width(together) < _WIDTHS[1] - 4 and ",  as " not in formula else [formula, numbers]
        _block(page, step.label, list(filter(None, lines)), case.ref, case.value, step.unit)
        page.may_break()
        return
    formulas = [_formula(step, case) for case in step.cases]
    shared = len(set(formulas)) == 1
    ref = step.cases[0].ref if len({case.ref for case in step.cases}) == 1 else ""
    _block(page, step.label, [formulas[0] if shared else step.symbol], ref, None, "")
    for case, formula in zip(step.cases, formulas, strict=True):
        lines = ["" if shared else formula, _numbers(case)]
        _block(page, f"    {case.name}", list(filter(None, lines)), "" if ref else case.ref, case.value, step.unit)
        page.may_break()


def _given(step: Working) -> str:
    if step.symbol == "year":
        return f"{step.label} = {step.cases[0].value:.0f}"
    values = ", ".join(
        f"{shown(case.value)} {step.unit}".strip() + (f" ({case.name})" if case.name else "") for case in step.cases
    )
    label = step.label if step.symbol.lower() in ("", step.label.lower()) else f"{step.label}, {step.symbol}"
    return f"{label} = {values}" + (" (default)" if all(case.ref == DEFAULT for case in step.cases) else "")


def _section(page: Page, title: str, steps: Sequence[Working]) -> None:
    heading, groups = by_place(title, [step for step in steps if not step.is_given])
    page.band(heading, spaced=False)
    if givens := [_given(step) for step in steps if step.is_given]:
        page.paragraph(f"{';   '.join(givens)}.", styles.MUTED, lead="Given:  ")
    for place, lines in groups:
        if place:
            page.add([place], fill=styles.HEADER)
        for step in lines:
            _step(page, step)


def _span(page: Page, name: str, span: Result) -> None:
    if name:
        page.band(f"{name}: {span.title}".upper())
    page.paragraph(f"{span.basis}.", styles.MUTED)
    for title, steps in workings(span.form):
        if steps:
            _section(page, title, steps)
    if span.checks and (others := other_trucks.governing_lines(span.made_by)):
        page.band("The other trucks: the check that governs each", spaced=False)
        has_lane_effects = any(case.ref for step in others for case in step.cases)
        page.paragraph(_ONE_LANE + _OTHERS if has_lane_effects else _OTHERS, styles.MUTED)
        for step in others:
            _step(page, step)


def calculations_page(result: Result, bridge: str) -> Page:
    page = Page(NAME, _WIDTHS, left_aligned=(0, 1, 3, 4), header_rows=TOP_ROWS + 1)
    page.start("Calculations", bridge)
    page.add(_HEADINGS, fill=styles.HEADER)
    page.paragraph(_HOW_TO_READ, styles.MUTED)
    for name, span in result.each_span.items():
        _span(page, name, span)
    return page
