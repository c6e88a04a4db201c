"""Where a factor may be lower between two sections than at any of them."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from girder_xl.calc.records import record
from girder_xl.calc.terms import OnValues, Term
from girder_xl.codes.mbe import PERMIT
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.procedure.rating_equation import Factors
from girder_xl.rating.procedure.stations import Stations

_NEARLY_GOVERNS = 1.05
_WORTH_A_LOOK = 0.993  # of the lowest factor at a section
_LEAP = 0.025  # of the same: more than a smooth curve bends in one gap
_SUBDIVISIONS = 10
_PASSES_ANYWHERE = 1.15  # an estimate of the lowest factor that leaves no doubt of a pass


def lowest_in_gaps(x: Array, is_event: NDArray[np.bool_], factors: Array) -> Array:
    """An estimate for each gap between sections, from factors by section with a column for each rating.

    The slopes on either side are carried on until they meet. That finds a sharp trough or a sawtooth. It is infinite
    in a gap that has neither.
    """
    gap, before, after = np.diff(x, axis=0), factors[:-1], factors[1:]
    slope = np.where(gap > 1e-6, (after - before) / gap, np.nan)
    slope[~np.isfinite(slope)] = np.nan
    unknown = np.full_like(slope[:1], np.nan)
    from_left = np.where(is_event[:-1, None], np.nan, np.vstack([unknown, slope[:-1]]))
    from_right = np.where(is_event[1:, None], np.nan, np.vstack([slope[1:], unknown]))

    # A slope counts only if it runs under the section at the gap's far end.
    under_left, under_right = from_left < slope, from_right > slope
    falls_from_left, falls_from_right = under_left & (from_left < 0), under_right & (from_right > 0)
    meeting = before + from_left * gap * (from_right - slope) / (from_right - from_left)
    trough = np.where(falls_from_left & falls_from_right, meeting, np.inf)

    carried_on = np.where(falls_from_left, before + from_left * gap, after - from_right * gap)
    leaps = np.where(falls_from_left, slope - from_left, from_right - slope) * gap > _LEAP * factors.min(axis=0)
    turns = np.where(falls_from_left, slope > from_left / 2, slope < from_right / 2)
    sawtooth = np.where((falls_from_left | falls_from_right) & leaps & turns, carried_on, np.inf)
    return np.asarray(np.where(under_left & under_right, trough, sawtooth))


def nearly_governing(levels: Sequence[str], factors: Sequence[Array]) -> Array:
    """By section, with a column for each check and vehicle that is near that vehicle's lowest at its level."""
    columns = []
    for level in dict.fromkeys(levels):
        by_check = np.array([each for name, each in zip(levels, factors, strict=True) if name == level])
        least = by_check.min(axis=1)
        columns.append(by_check.swapaxes(0, 1)[:, least < _NEARLY_GOVERNS * least.min(axis=0)])
    return np.hstack(columns)


@OnValues
def _places(x: Array, is_event: NDArray[np.bool_], levels: Sequence[str], *by_check: Array) -> list[float]:
    factors = nearly_governing(levels, by_check)
    doubtful = (lowest_in_gaps(x, is_event, factors) < _WORTH_A_LOOK * factors.min(axis=0)).any(axis=1)
    start, gap = x[:-1][doubtful], np.diff(x, axis=0)[doubtful]
    return list((start + gap * np.arange(1, _SUBDIVISIONS) / _SUBDIVISIONS).ravel().tolist())


def places(at: Stations, rated: Sequence[Factors]) -> Term:
    """A list of further sections. A smooth trough needs none, as its lowest section is as good as its lowest point."""
    return _places(at.feet, at.is_event, [each.level.name for each in rated], *(each.least for each in rated))


@OnValues
def _are_among(wanted: Sequence[float], added: Sequence[float]) -> bool:
    return set(wanted) <= set(added)


@OnValues
def _pass_everywhere(x: Array, is_event: NDArray[np.bool_], *by_check: Array) -> bool:
    factors = np.hstack(by_check)
    return bool(min(factors.min(), lowest_in_gaps(x, is_event, factors).min()) >= _PASSES_ANYWHERE)


@OnValues
def _either(first: bool, second: bool) -> bool:
    return first or second


@record
class Refinement:
    """The sections that were added to a line of members, and the ratings at its usual ones that called for them."""

    at: Stations
    rated: Sequence[Factors]
    added: Sequence[float]

    def suits_permit(self, level: str, *, only_to_pass: bool) -> Term:
        """Whether a permit load needs no further sections, or passes so well that none could fail it."""
        at_level = [each for each in self.rated if each.level.name == level]
        # By ASR and LFR it is rated at inventory too, and a full rating adds sections for that.
        needs_no_more = _are_among(places(self.at, at_level if level == PERMIT else self.rated), self.added)
        if not only_to_pass:
            return needs_no_more
        return _either(
            needs_no_more, _pass_everywhere(self.at.feet, self.at.is_event, *(each.least for each in at_level))
        )
