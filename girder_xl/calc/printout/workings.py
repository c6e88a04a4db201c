"""A form as printable lines: every step that a shown result rests on, for the members that govern, and no others."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from girder_xl.calc.form import Form, station_names
from girder_xl.calc.printout.expressions import Printer, is_nothing
from girder_xl.calc.terms import Element, Named, Term, blank

_FIGURES = 5  # one more than results show, so that a calculator gives the same last digit


@dataclass(frozen=True)
class Case:
    """One element of a step: whose it is, the formula that applied, the numbers put in, and the result."""

    name: str
    formula: str
    numbers: str
    value: Any
    ref: str
    row: str = ""  # the first that it is for
    vehicle: str = ""


@dataclass(frozen=True)
class Working:
    label: str
    symbol: str
    unit: str
    cases: tuple[Case, ...]
    is_given: bool = False
    sums_up: bool = False  # it draws on several rows or vehicles, and so must follow them


def element_of(term: Term, at: Element) -> Element:
    """A term that is the same for every row, or for every vehicle, has only the first."""
    return (at[0] if term.by_row else 0, at[1] if term.by_vehicle else 0)


def _resolved(step: Named, at: Element) -> tuple[Any, str]:
    """The expression behind one element (None if it was typed in), and the source to cite."""
    if step.op == "given":
        return None, step.ref
    if step.op == "step":
        return step.args[0], step.ref
    given, fallback = step.args
    if not blank(given).at(*at):
        return None, step.ref if step.op == "override" else given.ref
    return fallback, "" if step.op == "override" else step.ref


def _uses(step: Named, at: Element) -> list[tuple[Named, Element]]:
    printer = Printer(numbers=False)
    if (formula := _resolved(step, at)[0]) is not None:
        printer.line(formula, at)
    return [(term, element_of(term, place)) for term, place in printer.uses]


Uses = dict[Element, list[tuple[Named, Element]]]  # by each element of a step that is printed


def _needed(form: Form) -> dict[Named, Uses]:
    pending: list[tuple[Named, Element]] = []
    for term, at in form.shown:
        assert isinstance(term, Named)
        rows, vehicles = np.atleast_2d(term.value).shape
        elements = [at] if at else [(row, vehicle) for row in range(rows) for vehicle in form.worked or range(vehicles)]
        if term.by_vehicle and form.worked:
            elements = [each for each in elements if each[1] in form.worked]
        pending.extend((term, element_of(term, each)) for each in elements if not is_nothing(term, each))
    needed: dict[Named, Uses] = defaultdict(dict)
    while pending:
        step, at = pending.pop()
        if at not in needed[step]:
            needed[step][at] = _uses(step, at)
            pending.extend(needed[step][at])
    return dict(needed)


def case_of(step: Named, at: Element) -> Case:
    formula, ref = _resolved(step, at)
    symbols = numbers = ""
    if isinstance(formula, Term):
        symbols, numbers = Printer(False).line(formula, at), Printer(True, _FIGURES).line(formula, at)
        result = Printer(True, _FIGURES).line(step, at)
        numbers = "" if numbers in (symbols, result) else numbers
        symbols = "" if symbols == result else symbols
    return Case("", symbols, numbers, step.at(*at), ref)


def _joined(names: list[str]) -> str:
    """Stringer 2, 9, 10."""
    lead = names[0].rpartition(" ")[0] + " "
    return ", ".join([names[0], *(name.removeprefix(lead) for name in names[1:])])


def _says_nothing(step: Named, case: Case) -> bool:
    """It only repeats its own symbol, the name of its section, or the lowest of the factors above it."""
    is_the_place = step.symbol == "x" and not case.formula and case.row == station_names([case.value])[0]
    return case.formula == step.symbol or is_the_place or (step.by_vehicle and case.formula.startswith("lowest "))


def _working(form: Form, step: Named, elements: Uses) -> Working:
    # Members whose working is the same share a line.
    alike: dict[tuple[int, Case], list[int]] = defaultdict(list)
    for row, vehicle in sorted(elements):
        alike[vehicle, case_of(step, (row, vehicle))].append(row)
    cases = []
    for (vehicle, case), rows in alike.items():
        names = [step.rows[row] for row in rows] if step.by_row and step.rows else [""]
        truck = form.fleet[vehicle] if step.by_vehicle else ""
        cases.append(replace(case, name=_joined(names), row=names[0], vehicle=truck))
    said = tuple(case for case in cases if not _says_nothing(step, case))
    used = [term for uses in elements.values() for term, _ in uses]
    sums_up = any(term.by_row > step.by_row or term.by_vehicle > step.by_vehicle for term in used)
    return Working(step.label, step.symbol, step.unit, said, step.op == "given", sums_up)


def workings(form: Form) -> Iterator[tuple[str, list[Working]]]:
    """Each section's title and lines. An input is listed at the top of the first section that uses it."""
    form.complete()
    needed = _needed(form)
    listed: set[Named] = set()
    for section in form.sections:
        steps = [step for step in section.steps if step in needed]
        used = (term for step in steps for at in sorted(needed[step]) for term, _ in needed[step][at])
        givens = [term for term in dict.fromkeys(used) if term.op == "given" and term not in listed]
        listed.update(givens)
        if steps:
            lines = (_working(form, step, needed[step]) for step in givens + steps)
            yield section.title, list(dict.fromkeys(line for line in lines if line.cases))
