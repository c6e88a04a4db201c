"""The hand-calc form: a method's steps, in order, with its notes and its refusals."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from girder_xl.calc.errors import InputError, KeyPath, Problem
from girder_xl.calc.fields import Flag, Number, Rows
from girder_xl.calc.model import Inputs, Key, dotted_keys
from girder_xl.calc.numerals import numeral
from girder_xl.calc.terms import Element, Named, Operand, Term, blank, value_of, where

ENTERED, DEFAULT, OVERRIDE = "Input", "Default", "Engineer's override"


@dataclass
class Section:
    title: str
    rows: Sequence[str]  # names for the rows of the steps that have them
    steps: list[Named] = field(default_factory=list)


@dataclass(frozen=True)
class Remark:
    """A note or a refusal, with the condition that raises it. Each {} in the text takes one term's value."""

    condition: Term
    text: str
    terms: tuple[Term, ...]
    rows: Sequence[str]
    key: str = ""

    def raised_rows(self) -> list[int]:
        value = self.condition.value
        if not isinstance(value, np.ndarray):
            return [0] if value else []
        return np.flatnonzero(value.any(axis=1)).tolist() if value.ndim == 2 else [0] * bool(value.any())

    def worded(self, rows: Sequence[int]) -> str:
        """The text, with {rows} naming the rows and the values taken from the first of them."""
        names = ", ".join(self.rows[row] for row in rows) if "{rows}" in self.text else ""
        return self.text.format(*(numeral(term.at(rows[0])) for term in self.terms), rows=names)


def _cell_value(key: Key, value: Any) -> Any:
    if isinstance(key.field, Number):
        return np.float64(np.nan if value is None else value)
    return np.bool_(value) if isinstance(key.field, Flag) else value or ""


class Form:
    """Collects what a method does. `form["span_ft"]` is an input as a term; a table's key gives its column."""

    def __init__(self, job: Inputs | None = None, vehicles: Sequence[str] = ()) -> None:
        self.job = job
        self.vehicles = vehicles
        self.sections = [Section("", ())]
        self.values: dict[str, Term] = {}
        self.shown: list[tuple[Term, Element | None]] = []
        self.remarks: list[Remark] = []
        self.refusals: list[Remark] = []
        self.deferred: list[Callable[[], None]] = []  # steps that no rating or note rests on
        self._givens: dict[str, Named] = {}
        self._checked = 0

    def __getitem__(self, dotted: str) -> Named:
        if dotted not in self._givens:
            self._givens[dotted] = self._given(dotted)
        return self._givens[dotted]

    def _given(self, dotted: str) -> Named:
        assert self.job is not None
        keys = dotted_keys(type(self.job))
        key = keys[dotted]
        *parents, name = dotted.split(".")
        holder: Any = self.job
        for parent in parents:
            holder = getattr(holder, parent)
        symbol = key.field.symbol if isinstance(key.field, Number) else key.field.label.lower()
        rows: Sequence[str] = ()
        if isinstance(holder, list):
            table = keys[".".join(parents)].field
            assert isinstance(table, Rows)
            rows = [f"{table.item} {number}" for number in range(1, len(holder) + 1)]
            value = np.array([_cell_value(key, getattr(row, name)) for row in holder])[:, None]
            source = ENTERED
        else:
            value = _cell_value(key, getattr(holder, name) if holder is not None else key.default)
            source = ENTERED if holder is not None and name in holder.model_fields_set else DEFAULT
        return Named(value, "given", (dotted,), symbol, key.field.label, key.unit, source, rows)

    def section(self, title: str, rows: Sequence[str] = ()) -> None:
        self.sections.append(Section(title, rows))

    def step(self, symbol: str, label: str, formula: Term, unit: str = "", *, ref: str = "", key: str = "") -> Named:
        """Add a line. A `key` also lists it in the result's `values` table."""
        return self._add(Named(formula.value, "step", (formula,), symbol, label, unit, ref), key)

    def _add(self, step: Named, key: str) -> Named:
        section = self.sections[-1]
        step.rows = step.rows or section.rows
        section.steps.append(step)
        if key:
            self.values[key] = step
            self.show(step)
        return step

    def default(self, dotted: str, fallback: Operand, *, ref: str = "", key: str = "") -> Named:
        """An optional input or, where it is blank, the fallback, which the form marks as a default."""
        given = self[dotted]
        value = where(blank(given), fallback, given).value
        source = f"{DEFAULT}, {ref}" if ref else DEFAULT
        step = Named(value, "default", (given, fallback), given.symbol, given.label, given.unit, source, given.rows)
        return self._add(step, key)

    def override(self, dotted: str, computed: Term, *, key: str = "") -> Named:
        """The computed value, unless the engineer entered one: then the form and the notes say so."""
        given = self[dotted]
        value = where(blank(given), computed, given).value
        if np.ndim(value_of(computed)):
            if not any(remark.terms[:1] and remark.terms[0] is given for remark in self.remarks):
                self.note_entered(dotted)
        else:
            self.note_entered(dotted, ", where the method gives {}", computed)
        symbol = computed.symbol if isinstance(computed, Named) else given.symbol
        step = Named(value, "override", (given, computed), symbol, given.label, given.unit, OVERRIDE)
        return self._add(step, key)

    def note_entered(self, dotted: str, more: str = "", *terms: Term) -> None:
        """Note that the engineer gave an input that the method would otherwise have worked out."""
        given = self[dotted]
        words = f"{OVERRIDE}: {given.label.lower()} is {{}} {given.unit}".strip().replace(" %", "%")
        self.note(~blank(given), f"{words}{more}.", given, *terms)

    def record(self, row: int, **terms: Term) -> None:
        """List one row of each of these steps in the `values` table, and print its working."""
        for key, term in terms.items():
            assert isinstance(term, Named)
            self.values[key] = Named(term.at(row), "given", (key,), term.symbol, term.label, term.unit)
            self.show(term, at=(row, 0))

    def show(self, *terms: Term, at: Element | None = None) -> None:
        """Print these terms, whole or at one element, with every step that they rest on."""
        self.shown.extend((term, at) for term in terms)

    def note(self, condition: Term, text: str, *terms: Term) -> None:
        """Put a note on the Summary if the condition holds."""
        self.remarks.append(Remark(condition, text, terms, self.sections[-1].rows))

    def say(self, text: str) -> None:
        """Put fixed words on the Summary."""
        self.note(Term(np.True_, "constant"), text.replace("{", "{{").replace("}", "}}"))

    def refuse(self, condition: Term, dotted: str, text: str, *terms: Term) -> None:
        """Blame an input if the condition holds. Refusals are raised together, by `stop_if_refused`."""
        self.refusals.append(Remark(condition, text, terms, self.sections[-1].rows, dotted))

    def refuse_if(self, faulty: bool, dotted: str, text: str) -> None:
        """The same, for what plain Python has decided."""
        self.refuse(Term(np.bool_(faulty), "constant"), dotted, text)

    def stop_if_refused(self) -> None:
        fresh, self._checked = self.refusals[self._checked :], len(self.refusals)
        problems = [
            Problem(self._path(refusal, row), refusal.worded([row]))
            for refusal in fresh
            for row in refusal.raised_rows()[: None if self._in_table(refusal.key) else 1]
        ]
        if problems:
            raise InputError(problems)

    def _in_table(self, dotted: str) -> bool:
        parent = dotted_keys(type(self.job)).get(dotted.rpartition(".")[0]) if self.job else None
        return parent is not None and isinstance(parent.field, Rows)

    def _path(self, refusal: Remark, row: int) -> KeyPath:
        *parents, name = refusal.key.split(".")
        return (*parents, row, name) if self._in_table(refusal.key) else (*parents, name)

    def complete(self) -> None:
        """Add the deferred steps."""
        with np.errstate(all="ignore"):
            while self.deferred:
                self.deferred.pop(0)()

    def notes(self) -> list[str]:
        raised = (remark.worded(rows) for remark in self.remarks if (rows := remark.raised_rows()))
        return list(dict.fromkeys(raised))
