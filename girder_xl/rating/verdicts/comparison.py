"""A rating by a source manual, set against what the Manual for Bridge Evaluation would give."""

from collections.abc import Mapping
from typing import NamedTuple

from girder_xl.calc.records import record
from girder_xl.calc.result import Result
from girder_xl.rating.verdicts import overrides, posting, verdict

LEAD = "The Manual for Bridge Evaluation"
_NOTABLY_LOWER = 0.95


class Pair(NamedTuple):
    by_mbe: float
    by_manual: float
    place: int
    level: str

    @property
    def is_notably_lower(self) -> bool:
        return self.by_mbe < _NOTABLY_LOWER * self.by_manual


def lowest_pair(result: Result, other: Result) -> Pair | None:
    """Of the vehicles that it rates notably lower, at the posted level if there are any."""
    ours, theirs = result.made_by, other.made_by
    covered = sorted({*range(len(ours.listed)), *(truck.place for truck in ours.posted)})
    for level in dict.fromkeys((posting.posted_level(result.job), "operating", "inventory")):
        pairs = [Pair(theirs.factor(place, level), ours.factor(place, level), place, level) for place in covered]
        if found := [each for each in pairs if each.is_notably_lower]:
            return min(found)
    return None


@record
class Wording:
    method: str
    titles: Mapping[str, str]  # of its checks
    in_brief: str  # its verdict

    @classmethod
    def of(cls, by_mbe: Result) -> Wording:
        return cls(by_mbe.rating_method, dict(by_mbe.checks), verdict.decide(by_mbe.made_by.posted).in_brief())

    def note(self, vehicle: str, pair: Pair, check: str, member: str) -> str:
        figures = f"{verdict.shown(pair.by_mbe)} against {verdict.shown(pair.by_manual)} at the {pair.level} level"
        return (
            f"{LEAD} rates it lower, by {self.method}: {vehicle} {figures} "
            f"({self.titles[check]}: {member}). Its verdict is: {self.in_brief}."
        )


def note(result: Result) -> dict[str, bool]:
    """By the method that is nearest the manual's."""
    method = result.rating_method
    if (other := overrides.variant(result, {"rating_method": method})) is None:
        return {f"{LEAD} may rate it lower. Choose {method} as the rating method, to see what that needs.": True}
    result.made_by.by_the_mbe = other
    if not (pair := lowest_pair(result, other)):
        return {}
    vehicle = other.made_by.vehicles[pair.place].name
    return {Wording.of(other).note(vehicle, pair, *other.made_by.governing(pair.place, pair.level)): True}
