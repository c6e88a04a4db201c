"""A term as an Excel formula, over the cells of the terms that it uses."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from girder_xl.calc.inputs.fields import Flag
from girder_xl.calc.inputs.model import Key
from girder_xl.calc.printout.workings import element_of
from girder_xl.calc.terms import Element, Named, Term
from girder_xl.excel.live.parts import LONG, Parts
from girder_xl.excel.live.sheet import UNUSED, address, literal, number, quoted
from girder_xl.excel.reading.entries import Area
from girder_xl.structure.live_rating import GREATEST, LEAST, SUMMED

MEMBER_NAME = "gx_member"
CELL = "cell"  # the operation of a term that is given as a formula
_COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
_STRENGTHS = {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}
_COMPARISONS = ("<", "<=", ">", ">=", "=")
_FUNCTIONS = {
    "min": "MIN",
    "max": "MAX",
    "abs": "ABS",
    "sqrt": "SQRT",
    "floor": "INT",
    "exp": "EXP",
    "and": "AND",
    "or": "OR",
    "not": "NOT",
}
_CHOICES = ("where", "guard", "default", "override")


def operands(term: Term) -> Iterator[Term]:
    return (each for each in term.args if isinstance(each, Term))


def either(conditions: list[str]) -> str:
    return conditions[0] if len(conditions) == 1 else f"OR({','.join(conditions)})"


@dataclass
class Formulas:
    """`cells` has the steps that are lines of the form, and `tables` those with a row for each member."""

    keys: dict[str, Key]
    solved: Callable[[Formulas, Term, Element], str]
    parts: Parts
    cells: dict[tuple[Term, Element], str] = field(default_factory=dict)
    tables: dict[Term, Area] = field(default_factory=dict)
    lookups: dict[str, str] = field(default_factory=dict)  # by title: the table, and its column
    gaps: dict[tuple[Term, int, bool], list[str]] = field(default_factory=dict)  # each is traced once
    selected: bool = False  # rows are the one that the user has chosen to see

    def column(self, term: Term, vehicle: int) -> str:
        area = self.tables[term]
        return address(area.sheet, area.row, area.column + (vehicle if term.by_vehicle else 0), area.rows)

    def first_lowest(self, column: str) -> str:
        """The place of a column's least value. Rounding must not choose between a symmetric pair."""
        return f"SUMPRODUCT(MIN(ROW({column})+1000*({column}>MIN({column})*(1+1E-12))))-ROW(INDEX({column},1))+1"

    def typed(self, given: Term, at: Element) -> str:
        """The input's own cell."""
        row = f"{MEMBER_NAME}+1" if self.selected else at[0] + 2
        return f"INDEX({given.args[0]},{row})" if given.by_row else str(given.args[0])

    def of(self, term: Any, at: Element) -> str:
        return self._text(term, at)[0]

    def defining(self, term: Term, at: Element) -> str:
        """What goes in the term's own cell."""
        if term.op == "given":
            return self._given(term, at)
        if term.op == "neighbor":
            row = at[0] + term.args[1]
            return self.of(term.args[0], (row, at[1])) if 0 <= row < len(term.value) else "0"
        text = self._operation(term, at)[0]
        gaps = self._gaps(term.args[0], at) if term.op == "step" else []
        return f'IF({either(gaps)},"{UNUSED}",{text})' if gaps else text

    def _given(self, given: Term, at: Element) -> str:
        key, cell = self.keys[given.args[0]], self.typed(given, at)
        if isinstance(key.field, Flag):
            return f'{cell}<>"no"' if key.default else f'{cell}="yes"'
        if key.required or key.default == 0:
            return cell
        usual = literal(UNUSED if key.default is None else key.default)
        return f'IF({cell}="",{usual},{cell})'

    def _gaps(self, term: Any, at: Element) -> list[str]:
        """The conditions under which a blank input leaves a term with no value. A choice guards its own branches."""
        if not isinstance(term, Term) or term.op in (*_CHOICES, "blank", "total", "lowest", "neighbor", "solved"):
            return []
        if term.op == "given":
            key = self.keys[term.args[0]]
            return [] if key.required or key.default is not None else [f'{self.typed(term, at)}=""']
        place = term, at[0] if term.by_row else 0, self.selected
        if place not in self.gaps:
            self.gaps[place] = list(dict.fromkeys(gap for each in operands(term) for gap in self._gaps(each, at)))
        return self.gaps[place]

    def _inside(self, term: Any, at: Element, binding: int) -> str:
        text, strength = self._text(term, at)
        return f"({text})" if strength < binding else text

    def _text(self, term: Any, at: Element) -> tuple[str, int]:
        if isinstance(term, str):
            return quoted(term), _ATOM
        if not isinstance(term, Term):
            return (number(term) if term >= 0 else f"({number(term)})"), _ATOM
        if term in self.tables:
            area, column = self.tables[term], self.column(term, at[1])
            cell = address(area.sheet, area.row + at[0], area.column + (at[1] if term.by_vehicle else 0))
            return (f"INDEX({column},{MEMBER_NAME})" if self.selected else cell), _ATOM
        if term.op == "given" and self._given(term, at) == term.args[0]:
            return term.args[0], _ATOM
        if isinstance(term, Named):
            return self.cells[term, element_of(term, at)], _ATOM
        text, strength = self._operation(term, at)
        return (self.parts.keep(text, term.at(*at)), _ATOM) if len(text) > LONG else (text, strength)

    def _operation(self, term: Term, at: Element) -> tuple[str, int]:
        op, args = term.op, term.args
        if op in _STRENGTHS:
            strength = _STRENGTHS[op]
            left = self._inside(args[0], at, _ATOM if op == "^" else strength)
            return f"{left}{op}{self._inside(args[1], at, strength + 1)}", strength
        if op in _COMPARISONS:
            text = f"{self._inside(args[0], at, _SUM)}{op}{self._inside(args[1], at, _SUM)}"
            gaps = [] if isinstance(args[1], str) else self._gaps(term, at)
            return (f"IF({either(gaps)},FALSE,{text})", _ATOM) if gaps else (text, _COMPARISON)
        if op in ("step", "phrase"):
            return self._text(args[0], at)
        if op == CELL:
            return args[0], _ATOM
        if op == "blank":
            return f'{self.typed(args[0], at)}=""', _COMPARISON
        if op == "constant":
            value = term.at(*at)
            return (str(value).upper(), _ATOM) if isinstance(value, np.bool_) else self._text(float(value), at)
        return self._call(term, at), _ATOM

    def _call(self, term: Term, at: Element) -> str:
        op, args = term.op, term.args
        if op in _FUNCTIONS:
            return f"{_FUNCTIONS[op]}({','.join(self.of(each, at) for each in args)})"
        if op in ("where", "guard"):
            return f"IF({','.join(self.of(each, at) for each in args)})"
        if op in ("default", "override"):
            return f'IF({self.typed(args[0], at)}="",{self.of(args[1], at)},{self.typed(args[0], at)})'
        if op in ("sin", "cos", "tan"):
            return f"{op.upper()}(RADIANS({self.of(args[0], at)}))"
        if op == "neg":  # Excel would raise a bare -x to a power
            return f"(-{self._inside(args[0], at, _ATOM)})"
        if op in ("total", "lowest"):
            return f"{'SUM' if op == 'total' else 'MIN'}({self.column(args[0], at[1])})"
        if op == "lookup":
            return f"VLOOKUP({self.of(args[0], at)},{self.lookups[args[2]]},FALSE)"
        if op == "row":
            return MEMBER_NAME if self.selected else str(at[0] + 1)
        assert op == "solved", op
        if args[0] == SUMMED:
            return f"SUM({args[2]})"
        if args[0] in (GREATEST, LEAST):
            return f"IF(COUNT({args[2]})>0,{'MAX' if args[0] == GREATEST else 'MIN'}({args[2]}),{number(args[3])})"
        return self.solved(self, term, at)
