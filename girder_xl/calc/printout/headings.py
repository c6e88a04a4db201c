"""A section's lines under headings, so that a member, a section or a truck is named once and not on every line."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from girder_xl.calc.printout.workings import Case, Working

Group = tuple[str, list[Working]]  # a heading, which may be empty, and its lines


def _runs(steps: Sequence[Working]) -> Iterator[list[Working]]:
    """Within a run, the lines of one row need nothing from another's."""
    run: list[Working] = []
    for step in steps:
        if step.sums_up and run:
            yield run
            run = []
        run.append(step)
    yield run


def _distinct(steps: Sequence[Working], part: str) -> list[str]:
    return list(dict.fromkeys(name for step in steps for case in step.cases if (name := getattr(case, part))))


def _words(*parts: str) -> str:
    return ", ".join(filter(None, parts))


def _by_step(run: Sequence[Working], rows: bool, vehicles: bool) -> list[Working]:
    def named(case: Case) -> Case:
        return replace(case, name=_words(case.name if rows else "", case.vehicle if vehicles else ""))

    return [replace(step, cases=tuple(map(named, step.cases))) for step in run]


def _by_row(run: Sequence[Working], rows: bool, vehicles: bool) -> Iterator[Group]:
    for row in ("", *_distinct(run, "row")):
        for vehicle in ("", *_distinct(run, "vehicle")):
            lines = [
                replace(step, cases=(replace(case, name=""),))
                for step in run
                for case in step.cases
                if (case.row, case.vehicle) == (row, vehicle)
            ]
            if lines:
                yield _words(row if rows else "", vehicle if vehicles else ""), lines


def by_place(title: str, steps: Sequence[Working]) -> tuple[str, list[Group]]:
    """The section's heading, and its groups. A few steps for many rows stay a table, with a line for each row."""
    rows, vehicles = _distinct(steps, "row"), _distinct(steps, "vehicle")
    several = len(rows) > 1, len(vehicles) > 1
    only = [names[0] for names in (rows, vehicles) if len(names) == 1]
    groups: list[Group] = []
    for run in _runs(steps):
        placed = sum(any(case.row or case.vehicle for case in step.cases) for step in run)
        is_table = placed <= max(len(_distinct(run, "row")), len(_distinct(run, "vehicle")))
        found = list(_by_row(run, *several)) if any(several) and not is_table else [("", _by_step(run, *several))]
        for place, lines in found:
            current = next((each for each, _ in reversed(groups) if each), "")
            heading = place or ("Together" if current else "")
            groups.append(("" if heading == current else heading, lines))
    return f"{title} ({_words(*only)})" if only else title, groups
