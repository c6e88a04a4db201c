"""One bridge's line in an inventory, or in the answer to a permit."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from girder_xl.calc.errors import GirderError
from girder_xl.calc.result import Result, Row
from girder_xl.catalog import vehicles as catalog
from girder_xl.methods import method_for
from girder_xl.methods.job import VehicleRow
from girder_xl.methods.posting import CLOSE, OPEN, POST, REFERENCE_VEHICLES

ERROR, NOT_A_RATING, NOT_FOUND, PASS, FAIL = "Error", "Not a rating", "Not found", "Pass", "Fail"
FACTS = ("bridge_number", "name", "road", "county", "type")
FEDERAL = ("AASHTO legal", "Specialized hauling", "Emergency")
_ORDER = (CLOSE, POST, FAIL, OPEN, PASS, NOT_FOUND, ERROR, NOT_A_RATING)
_PERMIT_LEVELS = ("permit", "legal", "operating")

Solver = Callable[[Mapping[str, Any]], Result]


class Question(Protocol):
    """What is asked of every bridge. It is sent to other processes, so it must pickle."""

    @property
    def columns(self) -> Sequence[str]: ...

    def answer(self, job: Mapping[str, Any], solve: Solver) -> Row: ...


def _rated(job: Mapping[str, Any], solve: Solver, vehicles: Sequence[Any]) -> Result | None:
    """None for a job that is no real bridge's rating."""
    if not method_for(job.get("type")).rating_method:
        return None
    changed = {key: value for key, value in job.items() if key != "worked_vehicle"}
    result = solve({**changed, "vehicles": vehicles})
    return None if result.design else result


def _kinds(rows: Sequence[Any]) -> dict[str, str]:
    """By name, the kind of each vehicle listed. Faults are left for the rating to report."""
    kinds: dict[str, str] = {}
    for row in rows:
        row = VehicleRow.spelled_out(row)
        name = str(row.get("name")) if isinstance(row, Mapping) else ""
        if catalog.is_listed(name):
            kinds |= {each.name: "own" if row.get("axles_kip") else each.kind for each in catalog.find(name)}
    return kinds


def _governing(result: Result, vehicle: str, levels: Sequence[str]) -> Row:
    rows = {row["level"]: row for row in result.rows("controlling") if row["vehicle"] == vehicle}
    row = next(rows[level] for level in levels if level in rows)
    return {key: row[key] for key in ("level", "factor", "check", "member", "x_ft")}


@dataclass(frozen=True)
class Posting:
    """Which must I post? `vehicles` replace each bridge's own."""

    vehicles: tuple[str, ...] = ()
    columns = (
        "status",
        "factor",
        "vehicle",
        "safe_load_ton",
        "check",
        "member",
        "rating_method",
        "inventory_factor",
        "operating_factor",
    )

    def _fleet(self, job: Mapping[str, Any]) -> Any:
        listed = self.vehicles or job.get("vehicles") or []
        listed = [listed] if isinstance(listed, str) else listed
        if not isinstance(listed, list | tuple):
            return listed
        kinds, reference = _kinds(listed), REFERENCE_VEHICLES.get(method_for(job.get("type")).rating_method)
        federal = () if self.vehicles or "legal" in kinds.values() else FEDERAL
        added = [each.name for group in federal for each in catalog.find(group)] + [reference]
        return [*listed, *(name for name in added if name not in kinds)]

    def answer(self, job: Mapping[str, Any], solve: Solver) -> Row:
        if (result := _rated(job, solve, self._fleet(job))) is None:
            return {"status": NOT_A_RATING}
        if not (posted := result.rows("posting")):
            raise GirderError("posting needs a legal or emergency vehicle")
        worst = min(posted, key=lambda row: row["factor"])
        items = {row["item"]: row["value"] for row in result.rows("national_inventory")}
        policy = "inventory" if getattr(result.job, "posting_level", "") == "inventory" else "operating"
        return {
            **_governing(result, worst["vehicle"], ("legal", policy)),
            "status": min((row["action"] for row in posted), key=_ORDER.index),
            **{key: worst[key] for key in ("factor", "vehicle", "safe_load_ton")},
            "rating_method": items["B.LR.04"],
            "inventory_factor": items["B.LR.05"],
            "operating_factor": items["B.LR.06"],
            "notes": " ".join(result.notes),
            **{f"{row['vehicle']} (ton)": row["safe_load_ton"] for row in posted},
        }


@dataclass(frozen=True)
class Permit:
    """May this truck cross? It is rated at the operating level or, by LRFR, as a permit."""

    truck: Mapping[str, Any]
    columns = ("status", "factor", "level", "check", "member", "x_ft")

    def __post_init__(self) -> None:
        if len(VehicleRow.read(self.truck).resolve()) != 1:
            raise GirderError("A permit is for one truck, not a group.")

    def answer(self, job: Mapping[str, Any], solve: Solver) -> Row:
        if (result := _rated(job, solve, [self.truck])) is None:
            return {"status": NOT_A_RATING}
        found = _governing(result, result.form.vehicles[0], _PERMIT_LEVELS)
        notes = (note for note in result.notes if not note.startswith(("No legal truck", "No emergency", "List ")))
        return {**found, "status": PASS if found["factor"] >= 1 else FAIL, "notes": " ".join(notes)}


def on_route(rows: Sequence[Row], route: Sequence[str]) -> list[Row]:
    """The route's bridges in its order, each by its number, name or file. One that is missing is listed as such."""
    index: dict[str, list[Row]] = {}
    for row in rows:
        file = str(row["source"]).rpartition("/")[2]
        for name in {row.get("bridge_number"), row.get("name"), file, file.rpartition(".")[0]}:
            if name:
                index.setdefault(str(name).strip().casefold(), []).append(row)
    missing = {"status": NOT_FOUND, "error": "no bridge has this number, name or file name"}
    return [row for stop in route for row in index.get(stop.strip().casefold(), [{"bridge_number": stop, **missing}])]


def worst_first(rows: Sequence[Row]) -> list[Row]:
    return sorted(rows, key=lambda row: (_ORDER.index(row["status"]), row.get("factor") or 0))


def tabulated(question: Question, rows: Sequence[Row]) -> list[Row]:
    """The same columns in every row."""
    loads = dict.fromkeys(name for row in rows for name in row if name.endswith(" (ton)"))
    names = [*FACTS, *question.columns, "error", "source", *loads, "notes"]
    return [{name: row.get(name) for name in names} for row in rows]


def tally(rows: Sequence[Row]) -> str:
    counts = {status: sum(row["status"] == status for row in rows) for status in _ORDER}
    return ", ".join(f"{status}: {count:,}" for status, count in counts.items() if count) + "."
