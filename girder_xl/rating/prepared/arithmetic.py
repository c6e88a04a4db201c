"""The arithmetic of a rating that depends on the truck, taken out of its terms so that it can be done for another.

All that does not depend on the truck is left as plain numbers: the sections, the distribution factors, and the
capacity that permanent load leaves. No formula is written a second time.
"""

import operator
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np

from girder_xl.calc.records import record
from girder_xl.calc.terms import Computed, OnValues, Term, Trucks
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.procedure.load_iteration import TrialLoad, settle

_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "neg": operator.neg,
    "abs": abs,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "and": operator.and_,
    "or": operator.or_,
    "not": np.logical_not,
    "min": lambda *each: reduce(np.minimum, each),
    "max": lambda *each: reduce(np.maximum, each),
    "where": np.where,
    "guard": np.where,
    "sqrt": np.sqrt,
    "tan": lambda degrees: np.tan(np.radians(degrees)),
    "lowest": lambda by_row: by_row.min(axis=0),
}
_TRUCKS = 0  # the slot that holds them
Operation = tuple[int, str | OnValues, list[int]]  # the slots of its result and of its operands


class NotRepeatableError(Exception):
    """A term differs from one vehicle to another, and does not say how it was found."""


@record
class Iteration:
    """Operations that are done again for each trial load, until it equals the load that is carried."""

    trial: int
    carried: int
    rows: tuple[int, ...]  # the trial load's shape, for one vehicle
    operations: list[Operation]


def _do(operations: Sequence[Operation | Iteration], values: list[Any]) -> None:
    for each in operations:
        if isinstance(each, Iteration):
            _iterate(each, values)
        else:
            slot, what, operands = each
            function = _OPERATIONS[what] if isinstance(what, str) else what.function
            values[slot] = function(*[values[operand] for operand in operands])


def _iterate(iteration: Iteration, values: list[Any]) -> None:
    def attempt(load: Array) -> tuple[Array, None]:
        values[iteration.trial] = load
        _do(iteration.operations, values)
        return values[iteration.carried], None

    settle(attempt, (*iteration.rows, len(values[_TRUCKS])))


@record
class Arithmetic:
    """Every value has a numbered slot. Those that depend on the truck are empty until the operations fill them."""

    values: list[Any]
    operations: list[Operation | Iteration]

    def under(self, trucks: Sequence[Vehicle]) -> list[Any]:
        values = self.values.copy()
        values[_TRUCKS] = tuple(trucks)
        with np.errstate(all="ignore"):  # a branch that is not taken may divide by zero
            _do(self.operations, values)
        return values


class Extraction:
    """Makes the arithmetic behind each term that `slot` is asked for. The rating must have had several vehicles."""

    def __init__(self) -> None:
        self.arithmetic = Arithmetic([None], [])
        self._slots: dict[Term, int] = {}
        self._filled_later = {_TRUCKS}
        self._iteration: Iteration | None = None
        self._on_trial: set[int] = set()  # the slots that depend on its trial load

    def slot(self, term: object) -> int:
        if not isinstance(term, Term):
            return self._new_slot(term)
        if term not in self._slots:
            self._slots[term] = self._extract(term)
        return self._slots[term]

    def _new_slot(self, value: object = None) -> int:
        self.arithmetic.values.append(value)
        return len(self.arithmetic.values) - 1

    def _extract(self, term: Term) -> int:
        if isinstance(term, Trucks):
            return _TRUCKS
        if isinstance(term, TrialLoad):
            return self._iterated(term)
        if isinstance(term, Computed):
            return self._operation(term, term.how, term.operands)
        if not term.by_vehicle:
            return self._new_slot(term.value)
        if (same := _same_as(term)) is not None:
            return self.slot(same)
        if term.op not in _OPERATIONS:
            raise NotRepeatableError(term.op, term.args[:1])
        return self._operation(term, term.op, term.args)

    def _operation(self, term: Term, what: str | OnValues, given: Sequence[object]) -> int:
        operands = [self.slot(each) for each in given]
        if term in self._slots:  # it was reached again, through the trial load that it depends on
            return self._slots[term]
        if self._filled_later.isdisjoint(operands):
            if term.by_vehicle:
                raise NotRepeatableError(what)
            return self._new_slot(term.value)
        self._filled_later.add(slot := self._new_slot())
        if self._iteration is None or self._on_trial.isdisjoint(operands):
            self.arithmetic.operations.append((slot, what, operands))
        else:
            self._on_trial.add(slot)
            self._iteration.operations.append((slot, what, operands))
        return slot

    def _iterated(self, trial: TrialLoad) -> int:
        if self._iteration is not None:
            raise NotRepeatableError("one iteration within another")
        self._slots[trial] = slot = self._new_slot()
        self._filled_later.add(slot)
        operations: list[Operation] = []
        self._iteration, self._on_trial = Iteration(slot, slot, (), operations), {slot}
        self.arithmetic.operations.append(Iteration(slot, self.slot(trial.carried), trial.value.shape[:-1], operations))
        self._iteration = None
        return slot


def _same_as(term: Term) -> Term | None:
    """The operand that it only names, or that it chooses whatever the truck."""
    if term.op in ("step", "phrase"):
        named: Term = term.args[0]
        return named
    if term.op in ("where", "guard") and not term.args[0].by_vehicle:
        condition = np.asarray(term.args[0].value)
        chosen = term.args[1] if condition.all() else None if condition.any() else term.args[2]
        if isinstance(chosen, Term) and np.shape(chosen.value) == term.value.shape:
            return chosen
    return None
