"""The vehicle catalog, its named groups, and the user's own trucks."""

import json
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib import resources
from typing import Any

from girder_xl.calc.inputs.typed_values import fold, read_name
from girder_xl.calc.printout.numerals import numeral

MAX_AXLES = 80
SINGLE_UNIT, SEMITRAILER, WITH_TRAILER = "single unit", "semitrailer", "truck and trailer"
_BETWEEN_GROUPS_FT = 8  # axles further apart are not one group
_NOT_FOUND = {"tk527": "TK527", "ps3t": "TK527", "su6tv": "SU6TV"}
_GROUP_SPELLINGS = {
    "Specialised hauling": "Specialized hauling",
    "SHV": "Specialized hauling",
    "EV": "Emergency",
    "Florida": "Florida legal",
    "Ohio": "Ohio legal",
    "North Carolina": "North Carolina legal",
    "Colorado": "Colorado legal",
    "California": "California permit",
}


@dataclass(frozen=True)
class Loading:
    """One form of a vehicle: axles, and any uniform load that goes with them."""

    label: str
    axles_kip: tuple[float, ...] = ()
    spacings_ft: tuple[float, ...] = ()
    stretch: tuple[int, float] | None = None  # a gap that may lengthen, and its greatest length
    lane_klf: float = 0
    shear_kip: float = 0  # a lane loading's concentrated load for shear; its one "axle" is the load for moment
    trailing_klf: float = 0
    trailing_gap_ft: float = 0
    piers_only: bool = False  # for hogging moments and pier reactions of continuous spans
    spans_over_ft: float = 0

    def describe(self) -> str:
        gaps = [numeral(gap) for gap in self.spacings_ft]
        if self.stretch:
            gap, longest = self.stretch
            gaps[gap] += f" to {numeral(longest)}" if math.isfinite(longest) else " or more"
        parts = [f"{', '.join(map(numeral, self.axles_kip))} kip"] if self.axles_kip else []
        if gaps:
            parts[0] += f" at {', '.join(gaps)} ft"
        if self.shear_kip:
            parts[0] += f" for moment or {numeral(self.shear_kip)} kip for shear"
        if self.lane_klf:
            parts.append(f"{numeral(self.lane_klf)} kip/ft")
        if self.trailing_klf:
            parts.append(f"{numeral(self.trailing_klf)} kip/ft from {numeral(self.trailing_gap_ft)} ft behind")
        limit = f", on spans over {numeral(self.spans_over_ft)} ft" if self.spans_over_ft else ""
        return ", with ".join(parts) + (", at piers only" if self.piers_only else limit)


@dataclass(frozen=True)
class Vehicle:
    """The worse of its forms, rated against one gross weight."""

    name: str
    kind: str  # design, legal, emergency, permit, rail or own
    gross_kip: float
    forms: tuple[Loading, ...]
    source: str = ""
    confirmed: bool = True
    lrfd: bool = False
    span_limit_ft: float = math.inf
    successor: str = ""
    gage_ft: float | None = None
    passing_ft: float | None = None
    stated_body: str = ""  # where its axles would mislead

    def __hash__(self) -> int:
        return hash((self.name, self.gross_kip))

    @property
    def body(self) -> str:
        """Its silhouette on a sign, by its groups of axles behind the first."""
        gaps = sum(gap > _BETWEEN_GROUPS_FT for gap in self.forms[0].spacings_ft[1:])
        return self.stated_body or (SINGLE_UNIT, SEMITRAILER, WITH_TRAILER)[min(gaps, 2)]

    @property
    def heaviest_axle_kip(self) -> float:
        return max((axle for form in self.forms if not form.shear_kip for axle in form.axles_kip), default=0)

    def describe(self) -> str:
        if len(self.forms) == 1:
            return self.forms[0].describe()
        return "; or ".join(f"{form.label} {form.describe()}" for form in self.forms)


def own_truck(name: str, axles_kip: Sequence[float], spacings_ft: Sequence[float], kind: str = "own") -> Vehicle:
    if not axles_kip:
        raise ValueError("a truck needs at least one axle")
    if len(spacings_ft) != len(axles_kip) - 1:
        raise ValueError(f"{len(axles_kip)} axles need {len(axles_kip) - 1} spacings, not {len(spacings_ft)}")
    return Vehicle(name, kind, math.fsum(axles_kip), (Loading("truck", tuple(axles_kip), tuple(spacings_ft)),))


@cache
def _data() -> Any:
    return json.loads(resources.files(__package__).joinpath("vehicles.json").read_text(encoding="utf-8"))


def _loading(record: dict[str, Any]) -> Loading:
    fields: dict[str, Any] = {key: tuple(value) if isinstance(value, list) else value for key, value in record.items()}
    if stretch := record.get("stretch"):
        fields["stretch"] = (stretch["gap"], stretch["longest_ft"] or math.inf)
    return Loading(**fields)


@cache
def catalog() -> dict[str, Vehicle]:
    return {
        record["name"]: Vehicle(
            **{key: value for key, value in record.items() if key not in ("forms", "also")},
            forms=tuple(map(_loading, record["forms"])),
        )
        for record in _data()["vehicles"]
    }


def groups() -> dict[str, list[str]]:
    return dict(_data()["groups"])


@cache
def _spellings() -> dict[str, str]:
    pairs = [(also, each["name"]) for each in _data()["vehicles"] for also in (each["name"], *each.get("also", ()))]
    pairs += [*((name, name) for name in groups()), *_GROUP_SPELLINGS.items()]
    return {fold(spelling): name for spelling, name in pairs}


def left_out(name: str) -> str:
    """A truck that belongs in this group, but whose axles are not known."""
    return str(_data()["left_out"].get(_spellings().get(fold(name)), ""))


def is_listed(name: str) -> bool:
    return fold(name) in _spellings()


def find(name: str) -> list[Vehicle]:
    """A catalog vehicle, or the members of a group."""
    return list(_found(name))


@lru_cache(maxsize=512)
def _found(name: str) -> list[Vehicle]:
    folded = fold(name)
    if folded not in _spellings():
        if folded in _NOT_FOUND:
            raise ValueError(f"{_NOT_FOUND[folded]} is not in the catalog: enter its axles and spacings")
        if state := _spellings().get(f"fl{folded}"):
            raise ValueError(f"state trucks carry their prefix. Did you mean '{state}'?")
    proper = read_name(name, _spellings(), "a vehicle or a group in the catalog")
    return [catalog()[member] for member in _data()["groups"].get(proper, [proper])]
