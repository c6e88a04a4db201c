"""One check's rating at one level: by vehicle, its lowest factor, and the member and the place that give it."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from girder_xl.calc.records import record
from girder_xl.calc.terms import OnValues, Term, lesser, lowest_rows, part, value_of
from girder_xl.mechanics.simple_span import Array


@OnValues
def row_of_lowest(factors: Array) -> Any:
    return lowest_rows(factors)


def at_lowest(by_row: Sequence[str] | Array, factors: Term) -> Term:
    """By vehicle, the name or the place of the row that rates lowest."""
    return part(np.asarray(by_row), row_of_lowest(factors))


@OnValues
def _either(takes_second: Any, first: Any, second: Any) -> Any:
    return np.where(takes_second, second, first)


@record
class CheckRating:
    """An infinite factor means that the check does not apply. The member and the place are terms if they vary."""

    factor: Term
    member: str | Term
    x_ft: float | Term | None = None
    among: tuple[Term, Sequence[str]] | None = None  # if the member is the lowest of several: their values and names

    def names(self) -> list[str]:
        return self._by_vehicle(self.member)

    def places(self) -> list[float | None]:
        return self._by_vehicle(self.x_ft)

    def _by_vehicle(self, each: Any) -> list[Any]:
        values = np.ravel(value_of(each)).tolist()
        return list(values * (len(self.factor.value) // len(values)))

    def or_worse(self, other: CheckRating) -> CheckRating:
        """For each vehicle, the lower of the two."""
        lower = other.factor < self.factor
        x_ft = None if self.x_ft is None and other.x_ft is None else _either(lower, self.x_ft, other.x_ft)
        return CheckRating(lesser(self.factor, other.factor), _either(lower, self.member, other.member), x_ft)


Levels = Mapping[str, CheckRating]


def worse(first: Levels, second: Levels) -> Levels:
    return {**first, **{name: first[name].or_worse(each) if name in first else each for name, each in second.items()}}
