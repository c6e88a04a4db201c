"""Views to scale on one small chart, with dimension lines. Every place is a term, so a live form's can be formulas."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from girder_xl.calc.inputs.model import Inputs
from girder_xl.calc.records import record
from girder_xl.calc.terms import Operand, Term, constant, maximum, minimum

WIDTH = 2  # the chart runs from 0 to this across, and from 0 to 1 up
_GAP, _TICK, _LETTER = 0.05, 0.012, 0.0095  # the last is half a letter's width

Point = tuple[Operand, Operand]
Place = tuple[Term, Term]


def term(value: Operand) -> Term:
    return value if isinstance(value, Term) else constant(value)


class Sizes:
    """A job's dimensions. A live form has a kind of its own, which reads the cells."""

    spare = 0  # members that are drawn beyond the count, on top of the last, in case it grows

    def __init__(self, job: Inputs) -> None:
        self.job: Any = job

    def entered(self, key: str, row: int | None = None) -> Any:
        found = self.job
        for name in key.split("."):
            found = getattr(found[row] if isinstance(found, list) and row is not None else found, name, None)
        return found if found == found else None  # a number that was not given

    def __call__(self, key: str, otherwise: Operand = 0, row: int | None = None) -> Term:
        value = self.entered(key, row)
        return term(otherwise if value is None else value)

    def kept(self, value: Term) -> Term:
        """For what many points use."""
        return value


@record
class Label:
    """{} in its words takes its value."""

    at: Place
    words: str
    value: Term | None


@dataclass
class Sketch:
    """None lifts the pen."""

    size: Sizes
    outline: list[Place | None] = field(default_factory=list)
    steel: list[Place | None] = field(default_factory=list)
    dimensions: list[Place | None] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def view(self, title: str, box: tuple[float, float, float, float], width: Operand, height: Operand) -> View:
        """`box` is its left, bottom, right and top. What it shows has x = 0 at its middle, and y = 0 at its foot."""
        left, bottom, right, top = box
        scale = self.size.kept(minimum((right - left) / maximum(width, 0.01), (top - bottom) / maximum(height, 0.01)))
        foot = self.size.kept((bottom + top) / 2 - scale * height / 2)
        self.labels.append(Label((term((left + right) / 2), term(top + 0.12)), title.upper(), None))
        return View(self, scale, (left + right) / 2, foot)


@record
class View:
    sketch: Sketch
    scale: Term
    middle: float
    foot: Term

    def at(self, x: Operand, y: Operand) -> Place:
        return self.middle + self.scale * x, self.foot + self.scale * y

    def line(self, points: Sequence[Point]) -> None:
        self.sketch.outline += [*(self.at(*point) for point in points), None]

    def shape(self, points: Sequence[Point], x: Operand = 0, y: Operand = 0, times: float = 1) -> None:
        """A closed outline, scaled and then moved."""
        self.line([(x + times * across, y + times * up) for across, up in (*points, points[0])])

    def block(self, middle: Operand, foot: Operand, width: Operand, height: Operand) -> None:
        self.shape(mirrored([(width / 2, 0), (width / 2, height)]), middle, foot)

    def dots(self, points: Sequence[Point]) -> None:
        self.sketch.steel += [self.at(*point) for point in points]

    def support(self, x: Operand, y: Operand) -> None:
        a, b = self.at(x, y)
        self.sketch.outline += [(a, b), (a - 0.018, b - 0.035), (a + 0.018, b - 0.035), (a, b), None]

    def label(self, x: Operand, y: Operand, steps: float, words: str, value: Operand | None = None) -> None:
        """So many gaps above a point."""
        a, b = self.at(x, y)
        self.sketch.labels.append(Label((a, b + _GAP * steps), words, None if value is None else term(value)))

    def dimension_across(
        self, left: Operand, right: Operand, y: Operand, steps: float, words: str, value: Operand
    ) -> None:
        """A dimension, so many gaps above a level. Its words are on its far side."""
        (a, level), (b, _) = self.at(left, y), self.at(right, y)
        level = level + _GAP * steps
        self.sketch.dimensions += [
            *((a, level + _TICK), (a, level - _TICK), (a, level)),
            *((b, level), (b, level + _TICK), (b, level - _TICK), None),
        ]
        self.label((term(left) + right) / 2, y, steps + (0.6 if steps > 0 else -0.6), words, value)

    def dimension_up(
        self, low: Operand, high: Operand, x: Operand, side: Literal[-1, 1], words: str, value: Operand
    ) -> None:
        """A dimension on the left or the right of a place."""
        (line, a), (_, b) = self.at(x, low), self.at(x, high)
        line = line + side * _GAP / 2
        self.sketch.dimensions += [
            *((line - _TICK, a), (line + _TICK, a), (line, a)),
            *((line, b), (line - _TICK, b), (line + _TICK, b), None),
        ]
        letters = len(words.format(f"{round(float(value), 2):g}"))
        middle = line + side * (_LETTER * letters + 2 * _TICK), (a + b) / 2
        self.sketch.labels.append(Label(middle, words, term(value)))


def mirrored(right_side: Sequence[Point]) -> list[Point]:
    return [*right_side, *((-x, y) for x, y in reversed(right_side))]


def evenly(size: Sizes, count: Term, spacing: Operand) -> list[Term]:
    """Places about the middle."""
    last = count - 1
    return [size.kept((minimum(n, last) - last / 2) * spacing) for n in range(int(float(count)) + size.spare)]
