"""The spans of a reinforced bridge, and the haunches at its piers."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from girder_xl.calc.errors import refusal
from girder_xl.calc.form import Form
from girder_xl.mechanics.frame import Frame
from girder_xl.mechanics.simple_span import Array

_PIECES = 6  # of constant stiffness, in each haunch


def spans_of(job: Any) -> tuple[list[float], str]:
    """And the key that gave them."""
    if not getattr(job, "spans_ft", None):
        return [job.span_ft], "span_ft"
    if "span_ft" in job.model_fields_set:
        raise refusal("span_ft", "continuous spans are listed as well: clear one or the other")
    return job.spans_ft, "spans_ft"


@dataclass(frozen=True)
class Haunches:
    spans: list[float]
    depth_in: float = 0
    length_ft: float = 0
    power: int = 1

    @classmethod
    def of(cls, form: Form, job: Any) -> Haunches:
        spans, key = spans_of(job)
        if key == "spans_ft" and len(spans) == 1:
            form.assume("span_ft", spans[0], ref="the one span listed")
        form.refuse_if(job.cap_width_ft >= min(spans), "cap_width_ft", "the caps are as wide as the span")
        depth, length = getattr(job, "haunch_in", 0), getattr(job, "haunch_length_ft", 0)
        if not depth and not length:
            return cls(spans)
        form.refuse_if(len(spans) == 1, "haunch_in", "a haunch is at a pier, and this bridge has one span")
        form.refuse_if(not depth, "haunch_in", "a haunch needs its depth as well as its length")
        form.refuse_if(not length, "haunch_length_ft", "a haunch needs its length as well as its depth")
        room = min(spans[0], spans[-1], *(inner / 2 for inner in spans[1:-1]))
        form.refuse_if(length > room + 1e-9, "haunch_length_ft", "the haunches overlap, or reach past a support")
        form.stop_if_refused()
        return cls(spans, depth, length, 2 if job.haunch_shape == "parabolic" else 1)

    @property
    def length(self) -> float:
        return sum(self.spans)

    def at(self, x: Any) -> Array:
        """The added depth."""
        if not self.depth_in:
            return np.zeros(np.shape(x))
        away = np.abs(np.asarray(x)[..., None] - np.cumsum(self.spans)[:-1]).min(axis=-1)
        return np.asarray(self.depth_in * np.maximum(1 - away / self.length_ft, 0) ** self.power)

    def _places(self, pieces: int) -> list[float]:
        steps = self.length_ft * np.arange(-pieces, pieces + 1) / pieces
        return sorted({round(float(pier + step), 9) for pier in np.cumsum(self.spans)[:-1] for step in steps})

    @property
    def ends(self) -> list[float]:
        return self._places(1) if self.depth_in else []

    def frame(self, inertia: Callable[[float], float]) -> Frame:
        """`inertia` is that of the uncracked section, for an added depth."""
        if not self.depth_in:
            return Frame(self.spans)
        places = sorted({0.0, *self._places(_PIECES), round(self.length, 9)})
        return Frame(self.spans, rigidity=[(a, inertia(float(self.at((a + b) / 2)))) for a, b in pairwise(places)])

    def loads(self, klf_per_inch: float) -> list[tuple[float, float, float, float]]:
        places = self._places(_PIECES if self.power > 1 else 1)
        points = zip(places, (klf_per_inch * self.at(places)).tolist(), strict=True)
        return [(a, b, first, last) for (a, first), (b, last) in pairwise(points) if first or last]
