"""The whole answer to an inventory or a permit: its rows, and the words that go above them."""

from collections.abc import Sequence
from dataclasses import dataclass

from girder_xl.calc.result import Row
from girder_xl.county.folder.rows import ERROR, FACTS, FAIL, NOT_A_RATING, NOT_CLEARED, NOT_READ, PASS, tabulated
from girder_xl.county.folder.spans import Bridge, some_of, tally, worst_first
from girder_xl.county.lists.inventory import Posting
from girder_xl.county.permits.permit import Permit
from girder_xl.county.permits.routes import Route
from girder_xl.rating.verdicts.verdict import NOT_RATED

PASSES, FAILS, UNDECIDED = "PASSES", "FAILS", "NOT CLEARED"
_MOST_PASSED_OVER = 12


@dataclass(frozen=True)
class Report:
    title: str
    lines: Sequence[str]
    rows: list[Row]
    outcome: str = ""  # of a permit
    whole_rows: Sequence[Row] = ()  # with all that is known of each span

    @property
    def caption(self) -> str:
        return "\n".join(filter(None, self.lines))


def named(lead: str, names: Sequence[str], most: int = 5) -> str:
    """A sentence that lists the names. Empty, if there are none."""
    return f"{lead}: {some_of(names, most)}." if names else ""


def title_of(row: Row) -> str:
    return str(row.get("bridge_number") or row.get("source"))


def facts_of(bridge: Bridge) -> Row:
    return {key: "; ".join(bridge.all_of(key)) or None for key in FACTS}


def ratings_only(bridges: Sequence[Bridge]) -> list[Bridge]:
    """The worst first, without designs and the like."""
    return [each for each in worst_first(bridges, NOT_RATED) if each.shown_status(NOT_RATED) != NOT_A_RATING]


def _in_error(bridges: Sequence[Bridge]) -> list[str]:
    """Those whose number is missing, or may be a value from another column."""
    loose = (each for each in bridges if each.status == ERROR and not (each.family and each.identified))
    return [some_of(each.all_of("source")) for each in loose]


def missing_spans(bridges: Sequence[Bridge]) -> str:
    """For a list of whole bridges, where a span that is tied to none has no line to warn of it."""
    numbered = any(each.family for each in bridges)
    unnumbered = (each for each in bridges if not each.family and each.status != NOT_A_RATING)
    strays = [each.title for each in unnumbered if numbered or each.status == NOT_READ]
    lead = "NOT FINAL, as these cannot be tied to a bridge, so any bridge here may lack a span"
    return named(lead, [*_in_error(bridges), *strays])


def _conditions(rows: Sequence[Row]) -> str:
    rows = [row for row in rows if row.get("conditions")]
    own = [f"over {title_of(row)} it must cross {row['conditions']}" for row in rows]
    return named(" WITH CONDITIONS, from the bridges' own inputs", own, len(own))


def _standing_caveats(rows: Sequence[Row]) -> list[str]:
    """Each once, with the types that it is true of."""
    types: dict[str, dict[str, None]] = {}
    for row in rows:
        if row.get("standing"):
            types.setdefault(row["standing"], {})[row["type"].replace("_", " ").lower()] = None
    if len(types) == 1:
        return list(types)
    return [f"{', '.join(names).capitalize()}. {caveat}" for caveat, names in types.items()]


def _closing_lines(bridges: Sequence[Bridge], rows: Sequence[Row], passed_over: Sequence[str]) -> list[str]:
    remarked = [bridge.title for bridge in bridges if bridge.remarks]
    return [
        named("Check which spans belong to these bridges, as their caveats say", remarked),
        named("Not read, though they may hold bridges", [r["source"] for r in rows if r["span_status"] == NOT_READ]),
        named("Passed over, as they hold no bridge", passed_over, _MOST_PASSED_OVER),
        *_standing_caveats(rows),
    ]


def inventory(question: Posting, bridges: Sequence[Bridge], passed_over: Sequence[str]) -> Report:
    bridges = worst_first(bridges, question.incomplete)
    rows = [row for bridge in bridges for row in bridge.rows(question.incomplete)]
    unnumbered = [each.title for each in bridges if not each.family and each.all_of("factor")]
    count = sum(bridge.provisional for bridge in bridges)
    provisional = f" Of these, provisional: {count:,}." if count else ""
    lines = [
        f"{tally(bridges, question.incomplete)}{provisional} Posting is advice for the engineer who signs.",
        named("No bridge number, so counted as bridges of their own", unnumbered) if len(bridges) > 1 else "",
        named("In error, and of no known bridge, so any bridge here may lack a span", _in_error(bridges)),
        *_closing_lines(bridges, rows, passed_over),
    ]
    return Report("Inventory", lines, tabulated(question, rows), whole_rows=rows)


def headline(truck: str, outcome: str) -> str:
    return f"{truck} is {outcome}" if outcome == UNDECIDED else f"{truck} {outcome}"


def permit(question: Permit, bridges: Sequence[Bridge], route: Route | None, passed_over: Sequence[str]) -> Report:
    """Without a route, every bridge is checked, and a file that is no rating stands for none."""
    crossed = route.bridges if route else worst_first(bridges, NOT_CLEARED)
    doubtful = route.doubtful if route else []
    statuses = {bridge.shown_status(NOT_CLEARED) for bridge in crossed} - (set() if route else {NOT_A_RATING})
    blocking = [bridge for bridge in doubtful if bridge.status != PASS]
    doubt = question.doubt()
    cleared = statuses == {PASS} and not blocking and not doubt
    outcome = FAILS if FAIL in statuses else PASSES if cleared else UNDECIDED
    listed = [*crossed, *doubtful]
    rows = [row for bridge in listed for row in bridge.rows(NOT_CLEARED)]
    shared = {"permit": outcome, **question.truck_columns()}
    for row in rows:
        row |= shared
        row["restriction"] = " and ".join(filter(None, (row["restriction"], row.get("conditions")))) or None
        if doubt and row["status"] == PASS:  # a program may read nothing but this column
            row |= {"status": NOT_CLEARED, "error": doubt[0].lower() + doubt[1 : doubt.index("?") + 1]}
    counts = tally(listed, NOT_CLEARED)
    counts = counts.replace(f"{PASS}:", f"{PASS} as typed:") if doubt else counts
    lines = [
        f"{headline(question.title, outcome)}. {counts}{_conditions(rows)}",
        question.described(),
        doubt,
        named("Not named by the route, but not known to be off it", [bridge.title for bridge in blocking]),
        *(route.remarks if route else ()),
        *_closing_lines([each for each in listed if each not in blocking], rows, passed_over),
    ]
    return Report(f"Permit: {question.title}", lines, tabulated(question, rows), outcome, rows)
