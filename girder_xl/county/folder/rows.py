"""What inventories and permits share: a row for each span, its statuses, and the question that fills it."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from girder_xl.bridges import method_for
from girder_xl.calc.inputs.typed_values import fold
from girder_xl.calc.result import Result, Row
from girder_xl.codes.mbe import LFR, LRFR
from girder_xl.excel.reading.entries import Source
from girder_xl.rating.verdicts.posting import REFERENCE_VEHICLES
from girder_xl.rating.verdicts.verdict import CLOSE, NOT_RATED, OPEN, POST, POST_EMERGENCY

PASS, FAIL, NOT_CLEARED = "Pass", "Fail", "Not cleared"
ERROR, NOT_READ, NOT_A_RATING, NOT_FOUND = "Error", "Not read", "Not a rating", "Not found"
_RESTRICTED = (CLOSE, POST, POST_EMERGENCY, FAIL)
WORST_FIRST = (*_RESTRICTED, NOT_FOUND, ERROR, NOT_READ, NOT_RATED, NOT_CLEARED, NOT_A_RATING, OPEN, PASS)
AS_LISTED = (*_RESTRICTED, NOT_RATED, NOT_CLEARED, OPEN, PASS, NOT_FOUND, ERROR, NOT_READ, NOT_A_RATING)
PREPARED = "prepared"  # in an answer: the bridge made ready for permits, which is kept apart from it
FACTS = ("bridge_number", "name", "road", "county", "type")


class Question(Protocol):
    """What is asked of every span. It is sent to other processes, so it must pickle."""

    @property
    def columns(self) -> Sequence[str]:
        """Those that stand between the bridge's facts and `error`."""

    @property
    def last_columns(self) -> Sequence[str]:
        """Those that follow `source`."""

    @property
    def incomplete(self) -> str:
        """The status of a bridge that is rated only in part."""

    @property
    def is_asked_often(self) -> bool:
        """If so, its answers are kept under its `repr`, which must then say all that it asks."""

    def answer(self, source: Source) -> Row: ...


def listed_vehicles(job: Mapping[str, Any]) -> Any:
    """The job's own, or the reference truck if it has none. Faults are left for the rating to report."""
    by_lrfr = method_for(job.get("type")).rating_method == LRFR or fold(str(job.get("rating_method"))) in (
        "lrfr",
        "lrfd",
    )
    listed = job.get("vehicles") or [REFERENCE_VEHICLES[LRFR if by_lrfr else LFR]]
    return [listed] if isinstance(listed, str) else listed


def with_vehicles(source: Source, vehicles: Any) -> Source:
    """The one that was to be worked may not be among them."""
    return source.changed(
        lambda job: {key: value for key, value in job.items() if key != "worked_vehicle"} | {"vehicles": vehicles}
    )


def rated(source: Source, vehicles: Any) -> Result | None:
    """None for a job that is no real bridge's rating."""
    if not method_for(source.job.get("type")).rating_method:
        return None
    result = with_vehicles(source, vehicles).solve()
    return None if result.design else result


def beside_the_status(result: Result, questions: Sequence[str]) -> Row:
    """`standing` holds for every bridge of the type, and `caveats` for this one. They lead with the `questions`."""
    found: Row = {"not_covered": " ".join(result.caveats), "notes": " ".join(result.notes)}
    if result.spans:
        types = dict.fromkeys(span.type for span in result.spans.values())
        return found | {
            "caveats": " ".join([*questions, *result.scope]),
            "type": ", ".join(types),
            "span_count": len(result.rows("spans")),
        }
    caveats = " ".join([*questions, *(text for text in result.scope if text != result.not_rated)])
    return found | {"standing": result.not_rated, "caveats": caveats or None}


def tabulated(question: Question, rows: Sequence[Row], more: Sequence[str] = ()) -> list[Row]:
    """The same columns in every row."""
    loads = dict.fromkeys(name for row in rows for name in row if name.endswith(" (ton)"))
    names = [
        *FACTS,
        *question.columns,
        "error",
        "source",
        *more,
        *question.last_columns,
        *loads,
        "notes",
        "provisional",
        "on_record",
    ]
    return [{name: row.get(name) for name in names} for row in rows]
