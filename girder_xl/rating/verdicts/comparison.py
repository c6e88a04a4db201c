"""A rating by a source manual, set against what the Manual for Bridge Evaluation would give."""

from typing import NamedTuple

from girder_xl.calc.result import Result
from girder_xl.rating.verdicts import overrides, posting, verdict

LEAD = "The Manual for Bridge Evaluation"
_NOTABLY_LOWER = 0.95


class _Pair(NamedTuple):
    by_mbe: float
    by_manual: float
    place: int
    level: str


def _lower(result: Result, other: Result) -> list[_Pair]:
    """The factors of each vehicle that it rates notably lower, at the posted level if there are any."""
    ours, theirs = result.made_by, other.made_by
    covered = sorted({*range(len(ours.listed)), *(truck.place for truck in ours.posted)})
    for level in dict.fromkeys((posting.posted_level(result.job), "operating", "inventory")):
        pairs = [_Pair(theirs.factor(place, level), ours.factor(place, level), place, level) for place in covered]
        if found := [each for each in pairs if each.by_mbe < _NOTABLY_LOWER * each.by_manual]:
            return found
    return []


def note(result: Result) -> dict[str, bool]:
    """By the method that is nearest the manual's."""
    method = result.rating_method
    if (other := overrides.variant(result, {"rating_method": method})) is None:
        return {f"{LEAD} may rate it lower. Choose {method} as the rating method, to see what that needs.": True}
    result.made_by.by_the_mbe = other
    if not (lower := _lower(result, other)):
        return {}
    theirs, ours, place, level = min(lower)
    check, member = other.made_by.governing(place, level)
    figures = f"{verdict.shown(theirs)} against {verdict.shown(ours)} at the {level} level"
    words = (
        f"{LEAD} rates it lower, by {method}: {other.made_by.vehicles[place].name} {figures} "
        f"({other.checks[check]}: {member}). Its verdict is: {verdict.decide(other.made_by.posted).in_brief()}."
    )
    return {words: True}
