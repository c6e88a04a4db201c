"""One element of an expression as text: with symbols, or with the numbers put in."""

from typing import Any

import numpy as np

from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.terms import Element, Named, Term

SUM, PRODUCT, POWER, ATOM = range(4)
_SUPERSCRIPTS = {2: "²", 3: "³", 4: "⁴"}
# Each comparison as it reads when true, and when false.
COMPARISONS = {"<": "<≥", "<=": "≤>", ">": ">≤", ">=": "≥<", "=": "=≠"}


def shown(value: Any, figures: int = 4) -> str:
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    return value if isinstance(value, str) else numeral(float(value), figures)


def _taken(term: Term, at: Element) -> list[tuple[Any, Element]]:
    """The operands that one element is worked from."""
    if term.op == "total":
        return [(term.args[0], (row, at[1])) for row in range(len(term.args[0].value))]
    if term.op in ("where", "guard"):
        return [(term.args[1 if term.args[0].at(*at) else 2], at)]
    return [(each, at) for each in term.args]


def is_nothing(term: Any, at: Element) -> bool:
    """Whether it is 0 because nothing was entered for it, and not because a check came out so."""
    if not isinstance(term, Term):
        return bool(term == 0)
    if term.at(*at) != 0:
        return False
    if term.op in ("given", "constant", "default", "solved", "override"):
        return True
    if term.op in ("*", "/", "^"):
        return any(is_nothing(each, at) for each in term.args[: 2 if term.op == "*" else 1])
    passes_on = ("step", "+", "-", "neg", "abs", "total", "where", "guard", "max", "min")
    return term.op in passes_on and all(is_nothing(*each) for each in _taken(term, at))


def _is_one(term: Any, at: Element) -> bool:
    """Such as (1 − loss / 100), with no loss."""
    if not isinstance(term, Term) or term.op == "constant":
        return bool((term.at(*at) if isinstance(term, Term) else term) == 1)
    if term.op in ("where", "guard"):
        return term.op == "guard" and _is_one(*_taken(term, at)[0])
    return term.op in ("+", "-") and _is_one(term.args[0], at) and is_nothing(term.args[1], at)


class Printer:
    """Prints only the branches that were taken, and collects the reasons and the named terms that it met."""

    def __init__(self, numbers: bool, figures: int = 4) -> None:
        self.numbers = numbers
        self.figures = figures
        self.reasons: list[str] = []
        self.uses: list[tuple[Named, Element]] = []

    def line(self, term: Any, at: Element) -> str:
        text = self._text(term, at)[0]
        reasons = " and ".join(dict.fromkeys(self.reasons))
        return f"{text},  as {reasons}" if reasons else text

    def _inside(self, term: Any, at: Element, binding: int) -> str:
        text, strength = self._text(term, at)
        return f"({text})" if strength < binding else text

    def _number(self, value: Any) -> tuple[str, int]:
        text = shown(value, self.figures)
        return text, SUM if text.startswith("−") else ATOM

    def _text(self, term: Any, at: Element) -> tuple[str, int]:
        if not isinstance(term, Term):
            return self._number(term)
        if isinstance(term, Named):
            self.uses.append((term, at))
            return self._number(term.at(*at)) if self.numbers else (term.symbol, ATOM)
        if term.op in ("+", "-", "*", "/", "^", "neg"):
            return self._arithmetic(term, at)
        if term.op in ("total", "lowest", "neighbor"):
            return self._across_rows(term, at)
        if term.op == "pick":
            return self._text(term.args[0], (term.args[1], at[1]))
        if term.op in ("constant", "row"):
            return self._number(term.at(*at))
        if term.op in ("where", "guard"):
            condition, then, otherwise = term.args
            self.reasons.extend(self._reasons_for(condition, at) if term.op == "where" else ())
            return self._text(then if condition.at(*at) else otherwise, at)
        if term.op == "lookup":
            words = f"{term.args[2]} ({term.args[0].at(*at)})"
            return self._number(term.at(*at)) if self.numbers else (words, ATOM)
        if term.op == "solved":
            for each in term.args[2:]:
                self._text(each, at)
            words, arithmetic = term.args[1](*at)
            if not self.numbers:
                return words, SUM
            return (arithmetic, SUM) if arithmetic else self._number(term.at(*at))
        return self._function(term, at)

    def _without_idle(self, term: Term, at: Element) -> Any:
        """The one operand that counts, where the other adds nothing or multiplies by 1."""
        if term.op not in ("+", "-", "*", "/"):
            return None
        left, right = term.args
        is_idle = is_nothing if term.op in "+-" else _is_one
        return left if is_idle(right, at) else right if term.op in "+*" and is_idle(left, at) else None

    def _arithmetic(self, term: Term, at: Element) -> tuple[str, int]:
        left, right = term.args[0], term.args[-1]
        if (kept := self._without_idle(term, at)) is not None:
            return self._text(kept, at)
        if term.op == "neg":
            return f"−{self._inside(left, at, PRODUCT)}", SUM
        if term.op in "+-":
            sign = "+" if term.op == "+" else "−"
            return f"{self._inside(left, at, SUM)} {sign} {self._inside(right, at, PRODUCT)}", SUM
        if term.op == "^":
            raised = None if isinstance(right, Term) else _SUPERSCRIPTS.get(right)
            return self._inside(left, at, ATOM) + (raised or f"^{self._inside(right, at, ATOM)}"), POWER
        first = self._inside(left, at, PRODUCT)
        if term.op == "/":
            return f"{first} / {self._inside(right, at, POWER)}", PRODUCT
        # Brackets keep a/b·c from being read as a/(b·c).
        if isinstance(left, Term) and left.op == "/":
            first = f"({first})"
        return f"{first}{' × ' if self.numbers else '·'}{self._inside(right, at, PRODUCT)}", PRODUCT

    def _are_alike(self, operands: tuple[Any, ...], at: Element) -> bool:
        """So that there is nothing to choose between."""
        if len({each.at(*at) if isinstance(each, Term) else each for each in operands}) > 1:
            return False
        return len({Printer(numbers=False).line(each, at) for each in operands}) == 1

    def _function(self, term: Term, at: Element) -> tuple[str, int]:
        if term.op == "sqrt":
            inner = self._inside(term.args[0], at, ATOM)
            return f"√({inner})" if inner.endswith(")") and not inner.startswith("(") else f"√{inner}", POWER
        if term.op == "floor" and self.numbers and isinstance(term.args[0], Named):
            return f"floor({self._rounded_down(term.args[0], at)})", ATOM
        if term.op in ("min", "max") and self._are_alike(term.args, at):
            return self._text(term.args[0], at)
        inside = ", ".join(self._text(each, at)[0] for each in term.args)
        degrees = "°" if self.numbers and term.op in ("sin", "cos", "tan") else ""
        return f"{term.op}({inside}{degrees})", ATOM

    def _rounded_down(self, term: Term, at: Element) -> str:
        """To two places, and never rounded up: 101.9996 must not seem to round down to 102."""
        return shown(np.floor(100 * term.at(*at)) / 100, 7)

    def _across_rows(self, term: Term, at: Element) -> tuple[str, int]:
        inner = term.args[0]
        count = len(inner.value)
        if term.op == "total":
            rows = [row for row in range(count) if not is_nothing(inner, (row, at[1]))] or [0]
            parts = [self._inside(inner, (row, at[1]), PRODUCT) for row in rows]
            return (" + ".join(parts), SUM) if self.numbers else (f"Σ({parts[0]})", ATOM)
        if term.op == "lowest":
            row = int(inner.lowest_rows()[at[1] if inner.by_vehicle else 0])
            text, strength = self._text(inner, (row, at[1]))
            names = self.uses[-1][0].rows if self.uses else ()
            return (text, strength) if self.numbers or not names else (f"lowest {text}: {names[row]}", SUM)
        row = at[0] + term.args[1]
        if not 0 <= row < count:
            return "0", ATOM
        text = self._inside(inner, (row, at[1]), ATOM)
        return (text if self.numbers else f"{text}[{'next' if term.args[1] > 0 else 'previous'}]"), ATOM

    def _reasons_for(self, condition: Term, at: Element) -> list[str]:
        """What made a condition true or false."""
        holds = bool(condition.at(*at))
        if isinstance(condition, Named) or condition.op == "phrase":
            words = condition.symbol if isinstance(condition, Named) else condition.args[1]
            return [] if self.numbers else [words if holds else f"not {words}"]
        if condition.op == "not":
            return self._reasons_for(condition.args[0], at)
        if condition.op in ("and", "or"):
            deciding = [each for each in condition.args if bool(each.at(*at)) == holds]
            enough = deciding if holds == (condition.op == "and") else deciding[:1]
            return [fact for each in enough for fact in self._reasons_for(each, at)]
        if condition.op not in COMPARISONS:
            return []
        left, right = condition.args
        if isinstance(right, str):
            return [] if self.numbers else [f"{left.symbol} is {left.at(*at)}"]
        fact = f"{self._text(left, at)[0]} {COMPARISONS[condition.op][0 if holds else 1]} {self._text(right, at)[0]}"
        return [fact.replace(",", "") if isinstance(left, Named) and left.symbol == "year" else fact]
