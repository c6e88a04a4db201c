"""The field list: what to find out at each bridge's next inspection, the most pressing first."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from girder_xl.calc.questions import EFFECTS, NO_EFFECT, Doubt
from girder_xl.calc.result import Row
from girder_xl.county.folder.spans import Bridge
from girder_xl.county.lists.reports import Report, facts_of, ratings_only
from girder_xl.rating.verdicts.verdict import NOT_RATED

TITLE = "Field list"
UNRATED = "Not rated yet"
PRIORITIES = (*EFFECTS[:-1], UNRATED, NO_EFFECT)
_INSTRUCTIONS = (
    "Type each answer in the bridge's workbook, under the input that is named. One with no effect on the verdict "
    "can still hold up a permit."
)


def _doubts(bridge: Bridge) -> Iterator[tuple[Row, Doubt]]:
    """Each with its span. Where the bridge has several, it names the span, whose own verdicts its answers are."""
    yield from ((bridge.spans[0], doubt) for doubt in bridge.own_doubts)
    for span in bridge.spans:
        unrated = [Doubt(UNRATED, span["unfinished"])] if span.get("unfinished") else []
        for doubt in (*unrated, *bridge.doubts(span)):
            yield span, _of_one_span(doubt, span["source"]) if bridge.spans[1:] else doubt


def _of_one_span(doubt: Doubt, source: str) -> Doubt:
    answers = f"For this span alone. {doubt.answers}" if doubt.verdicts[1:] else doubt.answers
    return replace(doubt, spans=", ".join(filter(None, (source, doubt.spans))), answers=answers)


def _rows(bridge: Bridge) -> list[Row]:
    whole, facts = bridge.rows(NOT_RATED)[0], facts_of(bridge)
    rows = [
        {
            **facts,
            "status": whole["status"],
            "safe_load_ton": whole["bridge_safe_load_ton"],
            "priority": doubt.effect,
            "ask": doubt.ask,
            "input": doubt.label or None,
            "span": doubt.spans or None,
            "answers": doubt.answers or None,
            "source": span["source"],
            "provisional": whole["provisional"],
        }
        for span, doubt in _doubts(bridge)
    ]
    return sorted(rows, key=_priority)


def _priority(row: Row) -> int:
    return PRIORITIES.index(row["priority"])


def field_list(bridges: Sequence[Bridge]) -> Report:
    """A bridge's rows stay together, as it is visited once. Its most pressing one gives it its place."""
    by_bridge = sorted(filter(None, map(_rows, ratings_only(bridges))), key=lambda rows: _priority(rows[0]))
    firsts = [rows[0]["priority"] for rows in by_bridge]
    counts = ", ".join(f"{each.lower()}: {firsts.count(each):,}" for each in PRIORITIES if each in firsts)
    lead = f"Bridges, by their most pressing question. {counts.capitalize()}."
    lines = [lead, _INSTRUCTIONS] if counts else ["Nothing is to be found out.", ""]
    return Report(TITLE, lines, [row for rows in by_bridge for row in rows])
