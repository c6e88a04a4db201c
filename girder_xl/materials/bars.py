"""Reinforcing bars: the cell that names one, and its area."""

from collections.abc import Sequence
from dataclasses import dataclass

from girder_xl.calc.inputs.fields import Field
from girder_xl.calc.terms import Term, lookup
from girder_xl.catalog import steel


@dataclass(frozen=True)
class BarSize(Field):
    @property
    def options(self) -> Sequence[str]:
        return tuple(steel.BARS)

    def allowed(self, unit: str) -> str:
        return "#2 to #18, or an old bar such as 1-1/8 square"

    def read(self, value: object, unit: str) -> str:
        return steel.bar_name(value)


def bar_area(bar: Term) -> Term:
    return lookup(bar, steel.BAR_AREAS, "area")
