"""Arithmetic that keeps its expression, so that one formula gives a value, a printed form and a substitution.

A term's value is a scalar, a vector by vehicle (V,), a column by member or station (R, 1), or both (R, V).
"""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any

import numpy as np

Element = tuple[int, int]  # row, vehicle


def value_of(operand: Operand) -> Any:
    return operand.value if isinstance(operand, Term) else operand


def lowest_rows(values: Any) -> Any:
    """By vehicle, the first row that has the least value. Rounding must not choose between a symmetric pair."""
    least = values.min(axis=0)
    return (values <= least * (1 + 1e-12 * np.sign(least))).argmax(axis=0)


class Term:
    """A value, with the operation and operands that gave it."""

    __slots__ = ("args", "op", "value")
    __array_ufunc__ = None

    def __init__(self, value: Any, op: str, args: tuple[Any, ...] = ()) -> None:
        self.value = value
        self.op = op
        self.args = args

    @property
    def by_row(self) -> bool:
        return getattr(self.value, "ndim", 0) == 2

    @property
    def by_vehicle(self) -> bool:
        shape: tuple[int, ...] = getattr(self.value, "shape", ())
        return len(shape) == 1 or (len(shape) > 1 and shape[-1] > 1)

    def at(self, row: int = 0, vehicle: int = 0) -> Any:
        """One element. An axis that the value does not have is ignored."""
        value = self.value
        if not isinstance(value, np.ndarray):
            return value
        if value.ndim == 2:
            return value[row if value.shape[0] > 1 else 0, vehicle if value.shape[1] > 1 else 0]
        return value[vehicle] if value.ndim else value[()]

    def lowest_rows(self) -> Any:
        return lowest_rows(self.value)

    def __float__(self) -> float:
        return float(self.value)

    def __bool__(self) -> bool:
        raise TypeError("A choice must stay in the expression: use where().")

    def __add__(self, other: Operand) -> Term:
        return Term(self.value + value_of(other), "+", (self, other))

    def __radd__(self, other: float) -> Term:
        return Term(other + self.value, "+", (other, self))

    def __sub__(self, other: Operand) -> Term:
        return Term(self.value - value_of(other), "-", (self, other))

    def __rsub__(self, other: float) -> Term:
        return Term(other - self.value, "-", (other, self))

    def __mul__(self, other: Operand) -> Term:
        return Term(self.value * value_of(other), "*", (self, other))

    def __rmul__(self, other: float) -> Term:
        return Term(other * self.value, "*", (other, self))

    def __truediv__(self, other: Operand) -> Term:
        return Term(self.value / value_of(other), "/", (self, other))

    def __rtruediv__(self, other: float) -> Term:
        return Term(other / self.value, "/", (other, self))

    def __pow__(self, other: Operand) -> Term:
        return Term(self.value ** value_of(other), "^", (self, other))

    def __neg__(self) -> Term:
        return Term(-self.value, "neg", (self,))

    def __abs__(self) -> Term:
        return Term(abs(self.value), "abs", (self,))

    def __lt__(self, other: Operand) -> Term:
        return Term(self.value < value_of(other), "<", (self, other))

    def __le__(self, other: Operand) -> Term:
        return Term(self.value <= value_of(other), "<=", (self, other))

    def __gt__(self, other: Operand) -> Term:
        return Term(self.value > value_of(other), ">", (self, other))

    def __ge__(self, other: Operand) -> Term:
        return Term(self.value >= value_of(other), ">=", (self, other))

    def __and__(self, other: Term) -> Term:
        return Term(self.value & other.value, "and", (self, other))

    def __or__(self, other: Term) -> Term:
        return Term(self.value | other.value, "or", (self, other))

    def __invert__(self) -> Term:
        return Term(np.logical_not(self.value), "not", (self,))

    def equals(self, other: Operand | str) -> Term:
        return Term(np.bool_(self.value == (other.value if isinstance(other, Term) else other)), "=", (self, other))


type Operand = Term | float


class Named(Term):
    """A term with a line of its own on the form. Formulas that use it print its symbol."""

    __slots__ = ("label", "ref", "rows", "symbol", "unit")

    def __init__(
        self,
        value: Any,
        op: str,
        args: tuple[Any, ...],
        symbol: str,
        label: str,
        unit: str = "",
        ref: str = "",
        rows: Sequence[str] = (),
    ) -> None:
        self.value = value
        self.op = op
        self.args = args
        self.symbol = symbol
        self.label = label
        self.unit = unit
        self.ref = ref
        self.rows = rows


class Trucks(Term):
    """The vehicles that are rated. All that depends on them is found from this term."""

    __slots__ = ()


class Computed(Term):
    """A value that plain Python found from other terms' values. It keeps how, so that it can be found again."""

    __slots__ = ("how", "operands")
    how: OnValues
    operands: tuple[Any, ...]


class OnValues:
    """Decorates a function of arrays, so that it takes terms and gives a term, which prints as its number.

    Whatever is found from the trucks outside the arithmetic of terms must be found so, or the bridge cannot be
    prepared for other trucks. The function must work for any number of vehicles, and change nothing.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function, self.__module__, self.__doc__ = function, function.__module__, function.__doc__

    def __call__(self, *operands: Any) -> Term:
        found = Computed(self.function(*map(value_of, operands)), "constant")
        found.how, found.operands = self, operands
        return found

    def __reduce__(self) -> str:
        """It is pickled by its name."""
        return self.function.__name__


@OnValues
def itself(value: Any) -> Any:
    return value


@OnValues
def part(whole: Any, which: Any) -> Any:
    """An attribute by its name, or elements by their index."""
    return getattr(whole, which) if isinstance(which, str) else whole[which]


def constant(value: Any) -> Term:
    return Term(np.float64(value), "constant")


# The factor of a member that no wheel reaches. It never governs, and never appears in a result.
NOT_LOADED = constant(np.inf)


def added(terms: Sequence[Term]) -> Term:
    return sum(terms[1:], terms[0])


def minimum(*operands: Operand) -> Term:
    return Term(reduce(np.minimum, map(value_of, operands)), "min", operands)


def maximum(*operands: Operand) -> Term:
    return Term(reduce(np.maximum, map(value_of, operands)), "max", operands)


def _chosen(condition: Any, then: Any, otherwise: Any) -> Any:
    if type(condition) is np.ndarray or type(then) is np.ndarray or type(otherwise) is np.ndarray:
        value = np.where(condition, then, otherwise)
        return value if value.ndim else np.float64(value)
    return np.float64(then if condition else otherwise)


def where(condition: Term, then: Operand, otherwise: Operand) -> Term:
    return Term(_chosen(condition.value, value_of(then), value_of(otherwise)), "where", (condition, then, otherwise))


def guard(condition: Term, then: Operand, otherwise: Operand) -> Term:
    """A where() that is only bookkeeping, so the form does not give its reason."""
    return Term(_chosen(condition.value, value_of(then), value_of(otherwise)), "guard", (condition, then, otherwise))


def phrase(condition: Term, words: str) -> Term:
    """A condition that the form gives in words: "as exterior"."""
    return Term(condition.value, "phrase", (condition, words))


def sqrt(term: Term) -> Term:
    return Term(np.sqrt(term.value), "sqrt", (term,))


def exp(term: Term) -> Term:
    return Term(np.exp(term.value), "exp", (term,))


def floor(term: Term) -> Term:
    return Term(np.floor(term.value), "floor", (term,))


def sin(degrees: Term) -> Term:
    return Term(np.sin(np.radians(degrees.value)), "sin", (degrees,))


def cos(degrees: Term) -> Term:
    return Term(np.cos(np.radians(degrees.value)), "cos", (degrees,))


def tan(degrees: Term) -> Term:
    return Term(np.tan(np.radians(degrees.value)), "tan", (degrees,))


def blank(given: Term) -> Term:
    """Whether an optional input was left empty."""
    if type(given.value) is np.float64:
        return Term(np.True_ if math.isnan(given.value) else np.False_, "blank", (given,))
    value = np.asarray(given.value)
    return Term(np.isnan(value) if value.dtype.kind == "f" else value == "", "blank", (given,))


def lookup(name: Term, table: Mapping[str, float], title: str) -> Term:
    """The number that a table gives for a name, such as a bar's area."""
    names = np.asarray(name.value)
    found = np.array([table.get(each, np.nan) for each in names.ravel().tolist()], dtype=float)
    return Term(found.reshape(names.shape)[()], "lookup", (name, table, title))


def total(term: Term) -> Term:
    """The sum of a column."""
    return Term(term.value.sum(), "total", (term,))


def lowest(term: Term, *, by_vehicle: bool = False) -> Term:
    """The least over rows, of a column or for each vehicle. The form works the row that gives it."""
    return Term(term.value.min(axis=0 if by_vehicle else None), "lowest", (term,))


def row_number(count: int) -> Term:
    return Term(np.arange(1.0, count + 1)[:, None], "row")


def neighbor(term: Term, offset: int) -> Term:
    """Each row's value from the row before (-1) or after (+1); zero past either end."""
    value = np.zeros_like(term.value)
    if offset > 0:
        value[:-1] = term.value[1:]
    else:
        value[1:] = term.value[:-1]
    return Term(value, "neighbor", (term, offset))


def pick(term: Term, row: int) -> Term:
    """One row of a column."""
    return Term(term.at(row), "pick", (term, row))


def by_mask(mask: Any) -> Term:
    """A condition that plain Python has decided, for each row or each vehicle."""
    return Term(np.asarray(mask)[()], "constant")


def lesser(first: Term, *others: Term) -> Term:
    """A minimum of which the form works only the one that governs."""
    return reduce(lambda least, other: guard(other < least, other, least), others, first)


def solved(value: Any, name: str, explain: Callable[[int, int], tuple[str, str]], *inputs: Term) -> Term:
    """A solver's answer. `explain(row, vehicle)` gives what a checker needs: words, and arithmetic if any."""
    found = itself(value) if isinstance(value, Term) else Term(value, "solved")
    found.op, found.args = "solved", (name, explain, *inputs)
    return found
