"""Where a compression flange is held, and the moments over each length between."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from girder_xl.bridges.steel.buckling import WornLengths
from girder_xl.bridges.steel.profile import BESIDE_FT, column
from girder_xl.calc.form import Form, stated
from girder_xl.calc.terms import Named, Term, constant, guard
from girder_xl.codes import factors, lrfd_steel, mbe, standard_steel
from girder_xl.materials.checks import Effect
from girder_xl.materials.steel.bending import Twist, Unbraced
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.procedure.stations import Stations

_LIVE_MULTIPLES = (1, 4)  # Cb is the lesser for a light and a heavy live load
_POSTING_FACTOR = 1.3  # on the live load at the quarter points, where a factor of 1 is decided
_SLIGHT_PEAK = 1.05  # a truck's greatest moment is a little off a brace at midspan
_END_RATIO = "Its smaller end moment over its greatest"
_PLACINGS = 9  # of a length whose braces are known only by their spacing
_INSIDE_FT, _JUST_FT = BESIDE_FT / 10, 1e-7


@dataclass(frozen=True)
class Braces:
    """Every support is one too."""

    supports: Sequence[float]
    places: Sequence[float] | None = None
    spacing: float | None = None  # the greatest, where their places are not known
    top_is_held: bool = False  # by the deck

    def known(self, *, positive_moment: bool) -> list[float] | None:
        """By their spacing alone, the worst places for hogging are known: as far from each pier as they can be."""
        if self.places is not None or self.spacing is None or self.spacing > max(np.diff(self.supports)) - _INSIDE_FT:
            return sorted({round(each, 6) for each in (*self.supports, *(self.places or ()))})
        if positive_moment:
            return None
        return sorted(
            {*self.supports, *(place for n in range(len(self.supports) - 1) for place in self._from_piers(n))}
        )

    def _from_piers(self, span: int) -> list[float]:
        assert self.spacing
        start, stop = self.supports[span : span + 2]
        from_both = 0 < span < len(self.supports) - 2
        steps = self.spacing * np.arange(1, np.ceil((stop - start) / (1 + from_both) / self.spacing - 1e-9))
        middle = [(start + stop) / 2] * bool(
            from_both and stop - start - 2 * self.spacing * len(steps) > self.spacing + 1e-9
        )
        return [*(start + steps if span else ()), *middle, *(stop - steps if span < len(self.supports) - 2 else ())]

    @property
    def events(self) -> list[float]:
        senses = [True] * (not self.top_is_held) + [False] * (len(self.supports) > 2)
        places = {
            place for positive_moment in senses for place in self.known(positive_moment=positive_moment) or ()
        } - set(self.supports)
        return [place + side for place in places for side in (-BESIDE_FT, BESIDE_FT)]


class Lengths:
    def __init__(self, form: Form, method: str, at: Stations, braces: Braces) -> None:
        self.form, self.method, self.at, self.braces = form, method, at, braces
        self.x, self.length = at.at.x, at.frame.length

    def _moment_at(self, moments: Array, x: float) -> Array:
        """Of a symmetric member, only the left half has sections."""
        x = min(x, self.length - x) if self.at.line.symmetric else x
        after = int(np.clip(np.searchsorted(self.x, x), 1, len(self.x) - 1))
        share = np.clip((x - self.x[after - 1]) / max(self.x[after] - self.x[after - 1], 1e-9), 0, 1)
        return np.asarray(moments[after - 1] + share * (moments[after] - moments[after - 1]))

    def _ratios(self, moments: Array, start: float, stop: float) -> tuple[Array, Array]:
        """By vehicle: the ratio for Cb, and the smaller end moment over the greatest anywhere between."""
        first, middle, last = (
            self._moment_at(moments, x) for x in (start + _JUST_FT, (start + stop) / 2, stop - _JUST_FT)
        )
        larger, smaller = np.maximum(first, last), np.minimum(first, last)
        greatest = np.maximum(
            moments[(self.x > start + _INSIDE_FT) & (self.x < stop - _INSIDE_FT)].max(axis=0, initial=1e-9),
            np.maximum(larger, middle),
        )
        other = np.maximum(smaller, 2 * middle - larger)
        if self.method != mbe.LRFR:  # the ends alone, unless it peaks between them
            other = np.where(larger >= greatest * (1 - 1e-6), smaller, other)
        ratio = np.where(_SLIGHT_PEAK * larger >= greatest, np.clip(other / np.maximum(larger, 1e-9), -1, 1), 1)
        return ratio, np.clip(smaller / greatest, -1, 1)

    def _sizes(self, moments: Array) -> Array:
        """Moment of the other sign helps a length to buckle too, if the top flange is free."""
        return np.maximum(moments, 0) if self.braces.top_is_held else np.abs(moments)

    def _quarter_points(self, moments: Array, start: float, stop: float) -> Array:
        """Their moments over the greatest negative one."""
        places = np.linspace(start + _JUST_FT, stop - _JUST_FT, 5)
        found = np.array([self._moment_at(moments, x) for x in places])
        return np.asarray(np.minimum(self._sizes(found[1:-1]) / found.max(axis=0, initial=1e-9), 1))

    def _weakest(self, start: Array, stop: Array, own: Term) -> Term:
        if not own.by_row:
            return own
        inside = np.eye(len(self.x), dtype=bool)
        for x in (self.x, self.length - self.x) if self.at.line.symmetric else (self.x,):
            inside |= (x > start[:, None] + _INSIDE_FT) & (x < stop[:, None] - _INSIDE_FT)
        least = np.where(inside, own.value.T, np.inf).min(axis=1, keepdims=True)
        assert isinstance(own, Named)
        weakest = stated(self.form, f"{own.symbol},min", "The least of that in the unbraced length", least, own.unit)
        return guard(weakest < own, weakest, own)

    def _after_loss(self, start: Array, stop: Array, moments: Array, left: Term, twist: Twist | None) -> Term:
        """A loss counts by its length and its place. Each section takes the worst of its placings, the first axis."""
        if not (left.by_row or (twist and twist.lateral.by_row)):
            return left
        ends, own = np.unique(np.round([start.ravel(), stop.ravel()], 9), axis=1, return_inverse=True)
        lengths = WornLengths(self.x, ends[0], ends[1], moments)
        if twist:
            shares = lengths.torsion_share(twist.lateral.value, left.value, 144 * twist.per_length_squared.value)
        else:
            shares = lengths.lateral_share(left.value)
        least = shares[own.reshape(start.shape)].min(axis=0)
        words = "the even share that has the same elastic buckling moment"
        return stated(self.form, "ρ", "Share that the loss leaves to the length", least, "", words)

    def _by_spacing(self) -> Unbraced:
        """Any section may be anywhere in the longest length. It is compact at least if it would be with no braces."""
        assert self.braces.spacing
        supports, span = self.at.frame.supports, self.at.at.span
        whole = self.at.frame.spans[span]
        feet = np.minimum(self.braces.spacing, whole)
        start, stop = np.maximum(self.x - feet, supports[span]), np.minimum(self.x + feet, supports[span + 1])
        placings = np.linspace(start, stop - feet, _PLACINGS)
        envelope = (self.x - supports[span]) * (supports[span + 1] - self.x)  # about every vehicle's, in shape
        length = column(self.form, "Lb", "Unbraced length of the top flange", 12 * feet)
        gradient = factors.MOMENT_GRADIENT.on(self.form, constant(1))
        end_ratio = column(self.form, "M1/Mu", _END_RATIO, np.minimum(3.6 / 2.2 * (1 - feet / whole), 1), "")
        return Unbraced(
            length,
            gradient,
            end_ratio,
            partial(self._weakest, start, stop),
            partial(self._after_loss, placings, placings + feet, envelope[:, None]),
        )

    def _gradient(self, ratio: Array, quarters: Array | None) -> Term:
        """By the end moments. Given the quarter points, by those if they give more."""
        form, ref = self.form, "LRFD 6.10.8.2.3, Cb" if self.method == mbe.LRFR else "Std. Spec. 10.32.1, Cb"
        r = stated(form, "r", "Its smaller end moment over its larger", ratio, "", "1 if it peaks between")
        Cb = guard(r < 1, form.step("Cb", "For its end moments", standard_steel.gradient_factor(r), ref=ref), 1)
        if quarters is not None:
            sizes = (
                stated(form, f"M{letter}", f"Moment at its {point}, over its greatest", each)
                for letter, point, each in zip(
                    "ABC", ("quarter point", "middle", "other quarter"), quarters, strict=True
                )
            )
            curved = lrfd_steel.quarter_point_gradient(*sizes)
            curved = form.step("Cb", "For its quarter points", curved, ref="LRFD 6.10.8.2.3, quarter points")
            Cb = guard(curved > Cb, curved, Cb)
        return factors.MOMENT_GRADIENT.on(form, Cb)

    def under(self, moment: Effect, positive_moment: bool) -> Unbraced | None:
        """Wheels stand on the top flange and help it to buckle, so only the bottom flange takes the quarter points."""
        if positive_moment and self.braces.top_is_held:
            return None
        if (places := self.braces.known(positive_moment=positive_moment)) is None:
            return self._by_spacing()
        loads = [moment.permanent.value + multiple * moment.live.value for multiple in _LIVE_MULTIPLES]
        posted = moment.permanent.value + (1 if self.method == mbe.ASR else _POSTING_FACTOR) * moment.live.value
        form, supports, span = self.form, self.at.frame.supports, self.at.at.span
        own = np.searchsorted(places, np.clip(self.x, supports[span] + _INSIDE_FT, supports[span + 1] - _INSIDE_FT)) - 1
        start, stop = np.array(places)[own], np.array(places)[own + 1]
        lengths = list(pairwise(places))[: own.max() + 1]
        ratios = np.max([[self._ratios(each, *ends) for ends in lengths] for each in loads], axis=0)[own]
        quarters = None
        if not positive_moment:
            quarters = np.array([self._quarter_points(posted, *ends) for ends in lengths])[own].swapaxes(0, 1)
        return Unbraced(
            column(
                form,
                "Lb",
                f"Unbraced length of the {'top' if positive_moment else 'bottom'} flange",
                12 * (stop - start),
            ),
            self._gradient(ratios[:, 0], quarters),
            stated(form, "M1/Mu", _END_RATIO, ratios[:, 1]),
            partial(self._weakest, start, stop),
            partial(self._after_loss, start[None], stop[None], self._sizes(posted)),
        )
