"""The verdict on a whole bridge. It is decided here, and every sheet, command and function reads it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from girder_xl.calc.result import Result, Row
from girder_xl.rating.verdicts.posting import CLOSE, OPEN, POST, Posted

POST_EMERGENCY, NOT_RATED = "Post for emergency vehicles", "Not rated"
PROVISIONAL = " (provisional)"
ORDER = (CLOSE, POST, POST_EMERGENCY, NOT_RATED, OPEN)  # worst first
WITHHELD = "Overloaded by earth"  # it is shown as Not rated, but no sign would be enough
_RANKS = (CLOSE, WITHHELD, *ORDER[1:])

__all__ = ["CLOSE", "NOT_RATED", "OPEN", "ORDER", "POST", "POST_EMERGENCY", "Verdict", "decide", "headline", "lines"]


def _lowest_factor(trucks: Sequence[Posted]) -> Posted | None:
    return min(trucks, key=lambda truck: truck.factor, default=None)


def _lowest_load(trucks: Sequence[Posted]) -> Posted | None:
    """Of those that fail. A light truck may fail by less than a heavy one, and still set the sign."""
    return min((each for each in trucks if each.factor < 1), key=lambda each: (each.tons, each.factor), default=None)


def severity(status: str, safe_load_ton: int | None) -> tuple[int, int]:
    """Greater is worse."""
    return -_RANKS.index(status), -(safe_load_ton or 0)


@dataclass(frozen=True)
class Verdict:
    status: str
    trucks: Sequence[Posted] = ()
    withheld: bool = False  # it is not rated because earth overloads it

    @property
    def legal(self) -> list[Posted]:
        return [truck for truck in self.trucks if not truck.emergency]

    @property
    def emergency(self) -> list[Posted]:
        return [truck for truck in self.trucks if truck.emergency]

    @property
    def lowest(self) -> Posted | None:
        return _lowest_factor(self.trucks)

    @property
    def sign(self) -> Posted | None:
        """The truck that sets the safe load."""
        return _lowest_load(self.legal) or _lowest_load(self.emergency)

    @property
    def severity(self) -> tuple[int, int]:
        return severity(WITHHELD if self.withheld else self.status, self.sign.tons if self.sign else None)

    def row(self, caveats: Sequence[str] = (), *, provisional: bool = False) -> Row:
        lowest, sign, emergency = self.lowest, self.sign, _lowest_load(self.emergency)
        return {
            "status": self.status,
            "safe_load_ton": sign and sign.tons,
            "vehicle": lowest and lowest.vehicle.name,
            "factor": lowest and lowest.factor,
            "member": lowest and lowest.member,
            "check": lowest and lowest.check,
            "not_covered": " ".join(caveats),
            "safe_load_vehicle": sign and sign.vehicle.name,
            "emergency_load_ton": emergency and emergency.tons,
            "provisional": provisional,
        }

    def in_brief(self) -> str:
        groups = {"legal": _lowest_factor(self.legal), "emergency": _lowest_factor(self.emergency)}
        factors = ", ".join(f"{name} factor {shown(truck.factor)}" for name, truck in groups.items() if truck)
        return headline(self.row()) + (f" ({factors})" if factors else "")


def on_every_span(spans: Sequence[Sequence[Posted]]) -> list[Posted]:
    """A truck that fails one span fails the bridge, but one that passes must have been rated on them all."""
    everywhere = set.intersection(*({truck.vehicle.name for truck in trucks} for trucks in spans))
    return [truck for trucks in spans for truck in trucks if truck.factor < 1 or truck.vehicle.name in everywhere]


def decide(trucks: Sequence[Posted], *, all_read: bool = True) -> Verdict:
    """The worst of every span's trucks. No bridge is cleared while a load or a span may have been left unread."""
    found = Verdict(OPEN, trucks)
    if sign := found.sign:
        return replace(found, status=POST_EMERGENCY if sign.emergency else sign.action)
    if not found.legal or not all_read:
        return replace(found, status=NOT_RATED)
    return found


def of_spans(spans: Mapping[str, Result], *, all_read: bool) -> Verdict:
    """`spans` are by name. A bridge's only span has none. Its sign must also do for a span that is not rated."""

    def named(name: str, trucks: Sequence[Posted]) -> list[Posted]:
        return [replace(truck, member=f"{name}, {truck.member}") if name else truck for truck in trucks]

    trucks = on_every_span([named(name, span.made_by.posted) for name, span in spans.items()])
    if any(truck.factor < 1 for truck in trucks):
        trucks += [truck for name, span in spans.items() for truck in named(name, span.made_by.posted_meanwhile)]
    found = decide(trucks, all_read=all_read)
    return replace(found, withheld=found.status == NOT_RATED and any(span.form.withheld for span in spans.values()))


def shown(factor: float) -> str:
    """A factor that fails is never rounded up to 1."""
    return f"{min(factor, 0.999) if factor < 1 else factor:.3f}"


def tons(load: int) -> str:
    return "1 ton" if load == 1 else f"{load} tons"


def headline(row: Mapping[str, Any]) -> str:
    status, load = row["status"], row["safe_load_ton"]
    mark = PROVISIONAL if row.get("provisional") else ""
    if load is None:
        return f"{status}{mark}"
    return f"{CLOSE}: the safe load is {tons(load)}{mark}" if status == CLOSE else f"{status} at {tons(load)}{mark}"


def reason(row: Mapping[str, Any], checks: Mapping[str, str]) -> str:
    """`checks` has each check's title."""
    sentences = [f"{row['safe_load_vehicle']} sets the safe load."] if row["safe_load_vehicle"] else []
    if row["emergency_load_ton"] is not None and row["status"] != POST_EMERGENCY:
        sentences.append(f"Emergency vehicles: {tons(row['emergency_load_ton'])}.")
    if row["vehicle"]:
        place = f"{checks.get(row['check'], row['check'].replace('_', ' ').capitalize())}: {row['member']}"
        sentences.append(f"The lowest factor is {shown(row['factor'])}, for {row['vehicle']} ({place}).")
    return " ".join(sentences)


def lines(result: Result) -> list[str]:
    """The headline, what to find out, the reason, and each caveat. There are none for a type that rates nothing."""
    if not result.checks:
        return []
    (row,) = result.rows("verdict")
    return [headline(row), *result.doubts.to_find_out, *filter(None, [reason(row, result.checks)]), *result.scope]
