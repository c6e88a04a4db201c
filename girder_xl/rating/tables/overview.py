"""What a Summary tabulates of a whole bridge: each truck with its levels side by side, and each member's checks."""

import math
from dataclasses import dataclass, field

import numpy as np

from girder_xl.calc.result import Result, Row
from girder_xl.codes.mbe import INVENTORY, LEGAL, OPERATING, PERMIT
from girder_xl.rating.verdicts import posting, report, verdict
from girder_xl.rating.verdicts.posting import Posted

_LEVELS = (INVENTORY, OPERATING, LEGAL, PERMIT)


@dataclass
class TruckLine:
    name: str
    tons: float
    factors: dict[str, float] = field(default_factory=dict)  # by level
    posted: Posted | None = None
    governs: str = ""
    deciding_factor: float = math.inf
    causes: dict[str, tuple[str, str]] = field(default_factory=dict)  # by level: the span, and the check's title
    deciding_level: str = ""

    @property
    def inventory_cause(self) -> str:
        """The check that governs at the inventory level, where it is not the one that governs the posting."""
        cause = self.causes.get(INVENTORY)
        if cause is None or cause == self.causes.get(self.deciding_level):
            return ""
        return ", ".join(filter(None, cause[::-1]))


def _governs(name: str, span: Result, place: int, level: str) -> str:
    check, member = span.made_by.governing(place, level)
    along = span.made_by.by_check[check][level].places()[place] if span.along_span else None
    where = ", ".join(filter(None, (name, member, "" if along is None else f"{along:.1f}\xa0ft")))
    return f"{span.checks[check]}: {where}"


def trucks(result: Result) -> list[TruckLine]:
    """Those that are listed, and then the others that the verdict covers. Each is on the span where it rates lowest."""
    lines: dict[str, TruckLine] = {}
    for name, span in result.each_span.items():
        rating = span.made_by
        covered = {*range(len(rating.listed)), *(truck.place for truck in rating.posted)}
        for place in sorted(covered):
            vehicle = rating.vehicles[place]
            own = {level: found for level in rating.lowest if (found := rating.factor(place, level)) < math.inf}
            line = lines.setdefault(vehicle.name, TruckLine(vehicle.name, vehicle.gross_kip / 2))
            for level in (each for each in own if own[each] < line.factors.get(each, math.inf)):
                check, _ = rating.governing(place, level)
                line.factors[level], line.causes[level] = own[level], (name, span.checks[check])
            level = next((each for each in (posting.posted_level(span.job), OPERATING, PERMIT) if each in own), "")
            if level and own[level] < line.deciding_factor:
                line.deciding_factor, line.governs = own[level], _governs(name, span, place, level)
                line.deciding_level = level
    for truck in report.worst_trucks(result) if result.design is None else ():
        lines[truck.vehicle.name].posted = truck
    return [line for line in lines.values() if line.posted or line.name in result.gross_kip]


def levels(lines: list[TruckLine]) -> list[str]:
    found = dict.fromkeys(level for line in lines for level in line.factors)
    return [*(level for level in _LEVELS if level in found), *(level for level in found if level not in _LEVELS)]


def members(span: Result) -> list[Row]:
    """The worst of each kind in each check, for the posted truck that it rates lowest."""
    rating, level = span.made_by, posting.posted_level(span.job)
    places, rows = [truck.place for truck in rating.posted], []
    for (_, check), by_level in rating.by_member().items():
        if places and (each := by_level.get(level)) and np.isfinite(each.factor.value[places]).any():
            place = places[int(each.factor.value[places].argmin())]
            along = each.places()[place]
            row = {"name": each.names()[place], "check": span.checks[check], "vehicle": rating.vehicles[place].name}
            x_ft = None if along is None else round(float(along), 1)
            rows.append({**row, "factor": float(each.factor.value[place]), "x_ft": x_ft})
    return rows


def lowest_factors(result: Result) -> dict[str, str]:
    """In words, for the legal trucks and for the emergency vehicles."""
    found = report.verdict_of(result)
    groups = {"legal": found.legal, "emergency": found.emergency}
    lowest = {name: min(each, key=lambda truck: truck.factor) for name, each in groups.items() if each}
    return {name: f"{name} {verdict.shown(truck.factor)} ({truck.vehicle.name})" for name, truck in lowest.items()}


def in_one_line(result: Result) -> str:
    """The verdict, with the lowest factors. A design has only those of the listed vehicles."""
    row = min(result.rows("controlling"), key=lambda row: row["factor"], default=None)
    listed = f"{row['level']} {verdict.shown(row['factor'])} ({row['vehicle']})" if row else "none"
    factors = ", ".join(lowest_factors(result).values()) or listed
    return f"{verdict.headline(result.rows('verdict')[0])}. Lowest factors: {factors}."
