"""A live form's sketch, which follows its cells."""

from typing import Any

from girder_xl.calc.inputs.model import Inputs
from girder_xl.calc.terms import Operand, Term
from girder_xl.excel import sketch
from girder_xl.excel.live.formulas import CELL, Formulas
from girder_xl.excel.live.sheet import formula, quoted
from girder_xl.excel.sketch import chart
from girder_xl.excel.sketch.pen import Label, Sizes, term

_ANYWHERE = (0, 0)


class _Cells(Sizes):
    spare = 4

    def __init__(self, job: Inputs, formulas: Formulas) -> None:
        super().__init__(job)
        self.formulas = formulas

    def __call__(self, key: str, otherwise: Operand = 0, row: int | None = None) -> Term:
        now = super().__call__(key, otherwise, row)
        if key not in self.formulas.keys:
            return now
        cell = key if row is None else f"INDEX({key},{row + 2})"
        text = f"IF(ISNUMBER({cell}),{cell},{self.formulas.of(term(otherwise), _ANYWHERE)})"
        return Term(now.value, CELL, (self.formulas.parts.cell(text, now.value),))

    def kept(self, value: Term) -> Term:
        return Term(value.value, CELL, (self.formulas.parts.cell(self.formulas.of(value, _ANYWHERE), value.value),))


def rows(kind: str, job: Inputs, formulas: Formulas) -> list[list[Any]]:
    def number(value: Term) -> Any:
        return formula(f"IFERROR({formulas.of(value, _ANYWHERE)},0)", float(value))

    def words(label: Label) -> Any:
        if label.value is None:
            return label.words
        before, after = map(quoted, label.words.split("{}"))
        text = f'IFERROR({before}&ROUND({formulas.of(label.value, _ANYWHERE)},2)&{after},"")'
        return formula(text, chart.plain_words(label))

    return chart.BRIDGE.rows(sketch.sketch_of(kind, _Cells(job, formulas)), number, words)
