"""What the agency's record says of a bridge. No factor rests on it, but a rating must not contradict it."""

from collections.abc import Callable, Iterable
from typing import Annotated, Any

from girder_xl.calc.inputs.fields import Choice, Count, Flag, Group, Number
from girder_xl.calc.inputs.model import Inputs

OPEN, POSTED, SHORED, CLOSED = STATUSES = ("open", "posted", "shored", "closed")  # the best first
PARTS = ("deck", "superstructure", "substructure", "culvert")
ASPHALT, GRAVEL, OVERLAY, BARE = SURFACES = ("asphalt", "gravel", "concrete overlay", "none")
POOR, CRITICAL = 4, 2  # condition ratings
HEADING = "On record"
FACTOR_TON, UNLIMITED_TON = 36, 110.1  # an operating factor of 1 is HS20's weight; the national file's 99.9 metric tons
_NOTABLY_LOWER, _LOW_OPERATING_TON = 0.9, 20


def _condition(part: str, hint: str = "") -> Count:
    return Count(f"{part.capitalize()} condition rating", "", 0, 9, since=3, hint=hint)


class Record(Inputs):
    status: Annotated[
        str | None, Choice("Status on record", STATUSES, since=3, hint="Shored is also for a temporary structure.")
    ] = None
    posted_ton: Annotated[float | None, Number("Posted load", "", 0, 100, since=3, hint="On its sign today.")] = None
    operating_ton: Annotated[
        float | None,
        Number("Operating rating on record", "", 0, 200, since=3, hint="A newer national file is set against it."),
    ] = None
    deck_condition: Annotated[int | None, _condition("deck", "From 9, excellent, to 0, failed.")] = None
    superstructure_condition: Annotated[int | None, _condition("superstructure")] = None
    substructure_condition: Annotated[int | None, _condition("substructure")] = None
    culvert_condition: Annotated[int | None, _condition("culvert")] = None
    scour_critical: Annotated[bool | None, Flag("Scour critical", since=3)] = None
    surface: Annotated[str | None, Choice("Wearing surface on record", SURFACES, since=3)] = None
    longest_span_ft: Annotated[
        float | None,
        Number("Longest span on record", "", 1, 1000, since=3, hint="What you enter is checked against these two."),
    ] = None
    roadway_width_ft: Annotated[float | None, Number("Roadway width on record", "", 1, 400, since=3)] = None

    def condition(self, part: str) -> int | None:
        found: int | None = getattr(self, f"{part}_condition")
        return found


_WORSE: dict[str, Callable[[Any, Any], Any]] = {
    "status": lambda first, second: max(first, second, key=STATUSES.index),
    "scour_critical": max,
    "surface": lambda first, second: second if first == BARE else first,
}
RECORD = Group(HEADING, since=3)


def state_of(rating: int) -> str:
    """As the MBE's condition factors name it."""
    return "poor" if rating <= POOR else "fair" if rating == POOR + 1 else "good"


def worst_of(records: Iterable[Record]) -> Record:
    """One for a bridge whose spans, or whose files, each have their own."""
    found: dict[str, Any] = {}
    for record in records:
        for key, value in record.entered().items():
            found[key] = _WORSE.get(key, min)(found[key], value) if key in found else value
    return Record.model_construct(**found)


def _rates_lower(before: Record, tons: float) -> bool:
    """With no earlier rating, it is set against the sign. With no sign either, only a low one is news."""
    was = before.posted_ton if before.operating_ton is None else before.operating_ton
    return tons < _LOW_OPERATING_TON if was is None else tons <= min(_NOTABLY_LOWER * was, was - 1)


def worsened(before: Record, after: Record) -> Record:
    """What is worse than before. A condition that was not entered has worsened only if it is now poor."""
    found: dict[str, Any] = {}
    status = before.status or (POSTED if before.posted_ton is not None else OPEN)
    if after.status and STATUSES.index(after.status) > STATUSES.index(status):
        found["status"] = after.status
    if after.operating_ton is not None and _rates_lower(before, after.operating_ton):
        found["operating_ton"] = after.operating_ton
    if after.scour_critical and not before.scour_critical:
        found["scour_critical"] = True
    for part in PARTS:
        was, now = before.condition(part), after.condition(part)
        if now is not None and now < (POOR + 1 if was is None else was):
            found[f"{part}_condition"] = now
    return Record.model_construct(**found)


def in_words(record: Record) -> str:
    """Such as: posted at 5 tons; deck 5, substructure 4; scour critical."""
    posted = "" if record.posted_ton is None else f"posted at {record.posted_ton:g} tons"
    status = "" if posted and record.status == POSTED else record.status
    ratings = ", ".join(f"{part} {found}" for part in PARTS if (found := record.condition(part)) is not None)
    facts = (
        ", ".join(filter(None, (status, posted))),
        "" if record.operating_ton is None else f"operating rating of {record.operating_ton:g} tons",
        f"condition of the {ratings}" if ratings else "",
        "scour critical" if record.scour_critical else "",
        "" if record.surface in (None, BARE) else f"{record.surface} surface",
    )
    return "; ".join(filter(None, facts))
