"""The tables and the chart of a rating by the Manual for Bridge Evaluation: member by member, and along the bridge."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from girder_xl.calc.result import Chart, PrintedTable, Result, Row, rows_from
from girder_xl.rating.procedure.members import Member
from girder_xl.rating.procedure.rating_equation import Factors
from girder_xl.rating.procedure.stations import Stations
from girder_xl.rating.verdicts import posting, verdict

Rated = Sequence[tuple[Stations, Member, Sequence[Factors]]]
_CHARTED_RATIO, _CHARTED_MEMBERS = 4, 4
FACTOR_CHART = Chart(
    "Rating factor along the bridge", "From the left end (ft)", "Factor", {"Factor": ([0, 1], [0, 0])}, spare=True
)
_EVERY = PrintedTable(
    "Rating factors, member by member",
    "printed_members",
    {"vehicle": "Vehicle", "level": "Level"},
    across=("column", "factor"),
)
_DISTRIBUTION = PrintedTable(
    "Distribution",
    "distribution",
    {"name": "Member", "moment_lanes": "Moment", "shear_lanes": "Shear", "dead_moment_kip_ft": "Dead moment"},
    "The greatest along the bridge. A slab's are for one foot of its width.",
)


def _distribution(rated: Rated) -> list[Row]:
    return [
        {
            "member": member.kind,
            "name": member.name,
            "moment_lanes": float(np.max(member.distribution.positive_moment.traffic.value)),
            "shear_lanes": float(np.max(member.distribution.shear.traffic.value)),
            "dead_moment_kip_ft": float(np.max(sum(load.moment.value for load in member.dead.values()))),
        }
        for _, member, _ in rated
    ]


def _sections(result: Result, rated: Rated) -> list[Row]:
    """For the posted truck that rates lowest. Shear is as it is when its weakest section fails."""
    truck, level = verdict.decide(result.made_by.posted).lowest, posting.posted_level(result.job)
    rows = []
    for at, member, factors in rated:
        for each in factors:
            if truck and each.level.name == level:
                which = {"name": member.name, "check": each.check.name, "vehicle": truck.vehicle.name}
                rows += rows_from({**which, "x_ft": at.at.x, "factor": each.least.value[:, truck.place]})
    return rows


def _charts(result: Result) -> list[Chart]:
    rows = [row for row in result.rows("sections") if row["factor"] is not None]
    if not rows:
        return []
    most = _CHARTED_RATIO * max(min(row["factor"] for row in rows), 0.5)
    names = list(dict.fromkeys(row["name"] for row in sorted(rows, key=lambda row: row["factor"])))[:_CHARTED_MEMBERS]
    series: dict[str, tuple[list[float], list[float | None]]] = {}
    for row in result.rows("sections"):
        if row["name"] in names:
            x, factors = series.setdefault(f"{row['name']}: {row['check']}, {row['vehicle']}", ([], []))
            x.append(row["x_ft"])
            factors.append(row["factor"] if row["factor"] is not None and row["factor"] <= most else None)
    drawn = {name: line for name, line in series.items() if any(each is not None for each in line[1])}
    return [replace(FACTOR_CHART, series=drawn, spare=False)] if drawn else []


def _printed_members(result: Result) -> list[Row]:
    return [
        {**row, "column": "Deck" if row["check"] == "deck" else f"{row['member'].capitalize()} {row['check']}"}
        for row in result.rows("members")
    ]


def add(result: Result, rated: Rated) -> None:
    """`rated` has the members that lie along the bridge. A buried structure has none."""
    result.views["printed_members"] = lambda: _printed_members(result)
    result.references.append(_EVERY)
    if rated:
        result.sources |= {"distribution": lambda: _distribution(rated), "sections": lambda: _sections(result, rated)}
        result.references.append(_DISTRIBUTION)
        result.charts = lambda: _charts(result)
