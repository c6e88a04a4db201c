"""A size or a proportion of a bridge, with the range in which real bridges have it."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from girder_xl.bridges.believable.words import amount, noun
from girder_xl.calc.printout.numerals import numeral

_ROUNDING = 1e-9


@dataclass(frozen=True)
class Measure:
    words: str  # what is odd, if it is: a sentence with {} for the value
    value: float
    low: float
    high: float
    keys: Sequence[str]  # the inputs that it rests on, the likeliest to have slipped first

    @property
    def believable(self) -> bool:
        return self.low - _ROUNDING <= self.value <= self.high + _ROUNDING

    @property
    def identity(self) -> tuple[str, str]:
        return self.words, self.keys[0]

    @property
    def oddness(self) -> float:
        """0 in the middle of its range, and 1 at either end."""
        if min(self.low, self.value) <= 0 or not self.low < self.high < math.inf:
            return 0
        return (math.log(self.value**2 / (self.low * self.high)) / math.log(self.high / self.low)) ** 2

    @property
    def why(self) -> str:
        return self.words.format(numeral(float(f"{self.value:.3g}")))


Measures = Iterator[Measure]


@dataclass(frozen=True)
class BridgeType:
    checks: Sequence[Callable[[Any], Measures]]
    describe: Callable[[Any], str]


def rows(job: Any, table: str) -> Iterator[tuple[str, Any]]:
    """Each row, with what its keys start with."""
    for number, row in enumerate(getattr(job, table, None) or (), 1):
        yield f"{table}[{number}].", row


def _entries(job: Any, dotted: str) -> Iterator[tuple[str, float]]:
    """A key's value in each row that has one. A blank or a zero means that there is none."""
    group, _, name = dotted.rpartition(".")
    holder = getattr(job, group, None) if group else job
    for start, each in rows(job, group) if isinstance(holder, list) else [(f"{group}." if group else "", holder)]:
        if (value := getattr(each, name, None)) and not math.isnan(value):
            yield start + name, value


def usual(job: Any, dotted: str, low: float = 0, high: float = math.inf, *others: str) -> Measures:
    """An input by itself. `others` may share its slip."""
    for key, value in _entries(job, dotted):
        yield Measure(f"That is an unusual {noun(key)}.", value, low, high, (key, *others))


def widest_spacing(job: Any, dotted: str) -> Measures:
    """Stirrups are crowded at a beam's ends, but not all along it."""
    if zones := list(usual(job, dotted, 2.5)):
        yield max(zones, key=lambda each: each.value)


def span_key(job: Any) -> str:
    return "spans_ft" if getattr(job, "spans_ft", None) else "span_ft"


def longest_span(job: Any) -> float:
    return float(max(getattr(job, "spans_ft", None) or [job.span_ft]))


def span_to_depth(job: Any, depth_in: float, low: float, high: float, *depth_keys: str) -> Measure:
    ratio = 12 * longest_span(job) / depth_in
    return Measure("The span is {} times the depth.", ratio, low, high, (span_key(job), *depth_keys))


def spanning(job: Any) -> str:
    return f"spanning {amount('span_ft', getattr(job, 'spans_ft', None) or job.span_ft)}"
