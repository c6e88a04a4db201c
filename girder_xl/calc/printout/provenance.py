"""The sources that one value really rests on, found by following its terms along the branches that were taken."""

from collections.abc import Iterator
from typing import cast

from girder_xl.calc.form import DEFAULT
from girder_xl.calc.terms import Element, Named, Term, blank

_ACROSS_VEHICLES = ("lowest", "solved")  # one value, which may come from a value for each
_CHOOSING = frozenset(("default", "override", "where", "guard", "min", "max", "lowest", "total", "pick", "neighbor"))


def operands_taken(term: Term, at: Element) -> list[tuple[object, Element]]:
    """The operands that give one element its value. Of a least or a greatest, that is only one."""
    if term.op not in _CHOOSING:
        return [(each, at) for each in term.args]
    (row, vehicle), first = at, term.args[0]
    if term.op in ("where", "guard"):
        return [(term.args[1 if first.at(row, vehicle) else 2], at)]
    if term.op in ("default", "override"):
        return [(term.args[1], at)] if blank(first).at(row, vehicle) else []
    if term.op in ("min", "max"):
        values = [each.at(row, vehicle) if isinstance(each, Term) else each for each in term.args]
        return [(term.args[values.index(min(values) if term.op == "min" else max(values))], at)]
    if term.op == "lowest":
        return [(first, (int(first.lowest_rows()[vehicle if first.by_vehicle else 0]), vehicle))]
    if term.op == "total":
        return [(first, (each, vehicle)) for each in range(len(first.value))]
    if term.op == "pick":
        return [(first, (term.args[1], vehicle))]
    beside = row + term.args[1]
    return [(first, (beside, vehicle))] if 0 <= beside < len(term.value) else []


def _citation(step: Named, at: Element) -> str:
    if step.op == "default":
        return step.ref.removeprefix(f"{DEFAULT}, ") if blank(step.args[0]).at(*at) else ""
    return step.ref


def steps_behind(*roots: tuple[Term, Element], by_vehicle: bool = False) -> Iterator[tuple[Named, Element]]:
    """If `by_vehicle`, only those that differ from one vehicle to another."""
    pending: list[tuple[object, Element]] = list(roots)
    seen = set()
    while pending:
        term, at = pending.pop()
        if not isinstance(term, Term):
            continue
        shape: tuple[int, ...] = getattr(term.value, "shape", ())
        row = at[0] if len(shape) == 2 else 0
        varies = len(shape) == 1 or (len(shape) == 2 and shape[1] > 1)
        element = term, row, at[1] if varies or term.op in _ACROSS_VEHICLES else 0
        if element not in seen and (varies or not by_vehicle):
            seen.add(element)
            if isinstance(term, Named):
                yield term, (row, at[1])
            pending += operands_taken(term, (row, at[1]))


def citations(*roots: tuple[Term, Element]) -> set[str]:
    return {_citation(*each) for each in steps_behind(*roots)}


def worked_in(step: Named, at: Element) -> tuple[Named, Element]:
    """The step that holds the arithmetic, behind those that only pick the lowest."""
    found, term, place = (step, at), cast(object, step), at
    while isinstance(term, Term) and term.op in ("step", "where", "guard", "min", "lowest", "pick"):
        if isinstance(term, Named):
            found = term, place
        term, place = operands_taken(term, place)[0]
    return found
