"""A step's formula and its numbers as text that follows the cells, with the branch that applies."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

from girder_xl.calc.printout.expressions import ATOM, COMPARISONS, SUM, Printer
from girder_xl.calc.printout.workings import element_of
from girder_xl.calc.terms import Element, Named, Term, blank
from girder_xl.excel.live.formulas import Formulas
from girder_xl.excel.live.sheet import HUGE, UNUSED, formula, quoted
from girder_xl.excel.sheets.pages.page import Formula
from girder_xl.structure.live_rating import GREATEST, LEAST, SUMMED

_LONGEST_TEXT = 300
_MARK = re.compile("\ue000(\\d+)\ue001")
_SHOWN_AS_ONE_NUMBER = ("neighbor", "total", "lowest", "lookup", "row", "solved")
_SOLVED = {
    "greatest moment": "the greatest of its placements, on the Axles sheet",
    "shear": "the greatest of its placements, on the Axles sheet",
    "moment with shear": "moment at x with the loads standing as for LLV",
    "heaviest axle": "heaviest axle",
    "gross weight": "",
    GREATEST: "the greatest in its table",
    LEAST: "the least in its table",
    SUMMED: "the sum of its table",
}


def _rounded(cell: str, value: Any) -> tuple[str, str]:
    """To five figures: the formula, and what it shows."""
    text = f"ROUND({cell},4-INT(LOG10(MAX(ABS({cell}),1E-4))))"
    if not abs(value) < HUGE:
        return text, "1E+99" if value > 0 else UNUSED
    return text, f"{round(float(value), 4 - math.floor(math.log10(max(abs(value), 1e-4)))) + 0.0:.15g}"


def five_figures(cell: str, value: Any) -> Formula:
    """A cell as it is put into a formula."""
    is_number = not isinstance(value, str)
    rounded, shown = _rounded(cell, value if is_number else 0)
    signed = f'IF({cell}<0,"("&{rounded}&")",{rounded}&"")'
    text = f'IF(ISNUMBER({cell}),IF({cell}>1E+90,"not loaded",{signed}),{cell}&"")'
    if not is_number:
        return formula(text, value)
    return formula(text, "not loaded" if value >= HUGE else f"({shown})" if value < 0 else shown)


class LivePrinter(Printer):
    """Prints as the form does, but leaves a mark wherever the text depends on a cell."""

    def __init__(self, formulas: Formulas, texts: Mapping[tuple[Term, Element], Formula], numbers: bool) -> None:
        super().__init__(numbers)
        self.formulas, self.texts = formulas, texts
        self.marks: list[Formula] = []

    def mark(self, text: str, value: str) -> str:
        self.marks.append(Formula(self.formulas.parts.short(text, value), value))
        return f"\ue000{len(self.marks) - 1}\ue001"

    def joined(self, text: str) -> Formula:
        """With no leading equals sign."""
        parts = [
            self.marks[int(part)] if n % 2 else Formula(quoted(part), part)
            for n, part in enumerate(_MARK.split(text))
            if part
        ]
        whole = parts[0] if parts else Formula('""', "")
        for part in parts[1:]:
            too_long = len(whole.text) + len(part.text) > _LONGEST_TEXT
            so_far = self.formulas.parts.cell(whole.text, whole.value) if too_long else whole.text
            whole = Formula(f"{so_far}&{part.text}", whole.value + part.value)
        return whole

    def cell(self, text: str) -> Formula | str:
        whole = self.joined(text)
        return formula(whole.text, whole.value) if _MARK.search(text) else text

    def choice(self, condition: Term, at: Element, then: str, otherwise: str) -> str:
        first, second = self.joined(then), self.joined(otherwise)
        if first == second:
            return then
        branches = ",".join(self.formulas.parts.short(each.text, each.value) for each in (first, second))
        taken = first if condition.at(*at) else second
        return self.mark(f"IF({self.formulas.of(condition, at)},{branches})", taken.value)

    def number(self, term: Term, at: Element) -> str:
        if known := self.texts.get((term, element_of(term, at))):
            return self.mark(known.text, known.value)
        return self.mark(*_rounded(self.formulas.of(term, at), term.at(*at)))

    def _without_idle(self, term: Term, at: Element) -> None:
        """A term that is zero now may not be after an edit, so `_arithmetic` leaves the choice to a formula."""

    def _are_alike(self, operands: tuple[Any, ...], at: Element) -> bool:
        return all(each is operands[0] for each in operands)

    def _arithmetic(self, term: Term, at: Element) -> tuple[str, int]:
        whole, strength = super()._arithmetic(term, at)
        kept = super()._without_idle(term, at)
        idle = term.args[-1] if kept is term.args[0] else term.args[0]
        if kept is None or not isinstance(idle, Term):
            return whole, strength
        short, binding, _ = self._branch(kept, at)
        short = f"({short})" if binding < strength else short
        return self.choice(idle.equals(0 if term.op in "+-" else 1), at, short, whole), strength

    def _rounded_down(self, term: Term, at: Element) -> str:
        value = min(float(term.at(*at)), HUGE)
        return self.mark(f"INT(100*{self.formulas.of(term, at)})/100", f"{math.floor(100 * value) / 100:.15g}")

    def line(self, term: Any, at: Element) -> str:
        self.reasons = []
        return self._text(term, at)[0] + "".join(self.reasons)

    def step(self, step: Named, at: Element) -> str:
        lead = "= " if self.numbers else f"{step.symbol} = "
        bare = "" if self.numbers else step.symbol
        if step.op == "given" or (step.args[0].op == "solved" and (self.numbers or not _SOLVED[step.args[0].args[0]])):
            return bare
        if step.op == "step":
            return lead + self.line(step.args[0], at)
        fallback = step.args[1]
        return self.choice(blank(step.args[0]), at, lead + self.line(fallback, at), bare)

    def _branch(self, term: Any, at: Element) -> tuple[str, int, str]:
        outer, self.reasons = self.reasons, []
        text, strength = self._text(term, at)
        inner, self.reasons = "".join(self.reasons), outer
        return text, strength, inner

    def _text(self, term: Any, at: Element) -> tuple[str, int]:
        op = term.op if isinstance(term, Term) else ""
        if self.numbers and (isinstance(term, Named) or op in _SHOWN_AS_ONE_NUMBER):
            return self.number(term, at), ATOM
        if op in ("where", "guard"):
            condition = term.args[0]
            then, first, why = self._branch(term.args[1], at)
            otherwise, second, why_not = self._branch(term.args[2], at)
            facts = self._reasons_for(condition, at) if op == "where" else []
            self.reasons += [f",  as {' and '.join(facts)}"] if facts else []
            self.reasons.append(self.choice(condition, at, why, why_not))
            return self.choice(condition, at, then, otherwise), min(first, second)
        if op == "solved":
            return _SOLVED[term.args[0]], SUM
        if op in ("lookup", "row"):
            return (f"{term.args[2]} of the {term.args[0].symbol}" if term.args else "row"), ATOM
        if op in ("total", "lowest", "neighbor"):
            return self._across(term), ATOM
        return super()._text(term, at)

    @staticmethod
    def _across(term: Term) -> str:
        """Each row may take another branch, so only the symbols that it rests on are named."""
        inner, printer = term.args[0], Printer(numbers=False)
        plain = printer.line(inner, (0, 0))
        text = plain if not _has_choice(inner) else ", ".join(dict.fromkeys(each.symbol for each in _named(inner)))
        if term.op == "neighbor":
            return f"{text}[{'next' if term.args[1] > 0 else 'previous'}]"
        return f"Σ({text})" if term.op == "total" else f"lowest {text}"

    def _reasons_for(self, condition: Term, at: Element) -> list[str]:
        if isinstance(condition, Named) or condition.op == "phrase":
            words = condition.symbol if isinstance(condition, Named) else condition.args[1]
            return [] if self.numbers else [self.choice(condition, at, words, f"not {words}")]
        if condition.op in ("not", "and", "or"):
            return [fact for each in condition.args for fact in self._reasons_for(each, at)]
        if condition.op not in COMPARISONS:
            return []
        left, right = condition.args
        if isinstance(right, str):
            return [] if self.numbers else [f"{left.symbol} {self.choice(condition, at, 'is', 'is not')} {right}"]
        sign = self.choice(condition, at, *COMPARISONS[condition.op])
        return [f"{self._text(left, at)[0]} {sign} {self._text(right, at)[0]}"]


def _has_choice(term: Any) -> bool:
    if not isinstance(term, Term) or isinstance(term, Named):
        return False
    return term.op in ("where", "guard") or any(map(_has_choice, term.args))


def _named(term: Any) -> Iterable[Named]:
    if isinstance(term, Named):
        yield term
    elif isinstance(term, Term):
        for each in term.args[1:] if term.op in ("where", "guard") else term.args:
            yield from _named(each)
