"""A bridge is all of its spans: which rows belong together, and the one status that they have."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations
from pathlib import PurePosixPath

from girder_xl.calc import bridge_numbers
from girder_xl.calc.questions import NO_EFFECT, Doubt
from girder_xl.calc.result import Row
from girder_xl.county.folder.rows import AS_LISTED, ERROR, NOT_A_RATING, NOT_READ, PASS, WORST_FIRST
from girder_xl.rating.questions.posting import Severity, effect
from girder_xl.rating.verdicts.verdict import NOT_RATED, severity

_UNRATED = (ERROR, NOT_READ, NOT_A_RATING, NOT_RATED)
_MOST_NAMED = 5
_BY_PLACE = "as it follows it in the table"
EXACT_REMEDY = "If they are different bridges, add --exact-numbers."


def some_of(names: Iterable[str], most: int = _MOST_NAMED) -> str:
    names = list(dict.fromkeys(names))
    return "; ".join(names[:most]) + (f"; and {len(names) - most:,} more" if len(names) > most else "")


def _worst(statuses: Iterable[str]) -> str:
    return min(statuses, key=WORST_FIRST.index)


def _severity(span: Row) -> Severity:
    return severity(span.get("posting_status") or span["status"], span["safe_load_ton"])


def _best_severity(span: Row) -> Severity:
    return min([_severity(span), *(each for doubt in span.get("doubts", ()) for each in doubt.verdicts)])


@dataclass(eq=False)
class Bridge:
    spans: list[Row]
    remarks: list[str] = field(default_factory=list)  # on how its spans were put together
    family: str = ""  # what its number has in common with those that differ only by a suffix
    own_doubts: list[Doubt] = field(default_factory=list)  # that belong to none of its spans

    def all_of(self, key: str) -> list[str]:
        return list(dict.fromkeys(span[key] for span in self.spans if span.get(key)))

    @property
    def title(self) -> str:
        return next(iter(self.all_of("bridge_number") or self.all_of("source")))

    @property
    def identified(self) -> bool:
        """Whether each of its spans is surely its own, but for those that a permit truck passes."""
        return all(span.get("identified") or span["status"] == PASS for span in self.spans)

    @cached_property
    def clues(self) -> set[tuple[str, str]]:
        return set().union(*map(_clues, self.spans))

    @cached_property
    def status(self) -> str:
        return _worst(span["status"] for span in self.spans)

    @property
    def trucks_not_on_all(self) -> list[str]:
        """Those that some of its rated spans are posted for, and others are not, or only with other axles."""
        rated = [span for span in self.spans if any(key.endswith(" (ton)") for key in span)]
        if len(rated) < 2:
            return []
        each = [
            {(key.removesuffix(" (ton)"), ()) for key in span if key.endswith(" (ton)")}.union(span["own_trucks"])
            for span in rated
        ]
        return sorted({name for name, _ in set.union(*each) - set.intersection(*each)})

    def doubts(self, span: Row) -> list[Doubt]:
        """A span's, each with its effect on the whole bridge, as if all the spans were in one file.

        A worse answer is weighed with the other spans as they are assumed, and a better one with them at their best.
        """
        others = [each for each in self.spans if each is not span and each.get("provisional") is not None]
        if not others:
            return list(span.get("doubts", ()))
        as_assumed, at_best = max(map(_severity, others)), max(map(_best_severity, others))

        def change(now: Severity, then: Severity) -> tuple[Severity, Severity]:
            rest = as_assumed if then > now else at_best
            return max(now, rest), max(then, rest)

        def on_the_bridge(doubt: Doubt) -> Doubt:
            return replace(doubt, effect=effect(change(doubt.verdicts[0], each) for each in doubt.verdicts))

        # A withheld verdict has none.
        return [on_the_bridge(doubt) if doubt.verdicts else doubt for doubt in span.get("doubts", ())]

    @property
    def provisional(self) -> bool:
        doubtful = (span for span in self.spans if span.get("provisional"))
        doubts = (*self.own_doubts, *(doubt for span in doubtful for doubt in self.doubts(span)))
        return any(doubt.effect != NO_EFFECT for doubt in doubts)

    @property
    def restricted_on_record(self) -> bool:
        """Whether its record has a posting or a closure that this rating would lift."""
        doubts = (*self.own_doubts, *(doubt for span in self.spans for doubt in span.get("doubts", ())))
        return any(doubt.is_posting for doubt in doubts)

    def shown_status(self, incomplete: str) -> str:
        """A design or the like among its spans leaves a bridge rated only in part."""
        return incomplete if self.status == NOT_A_RATING and len(self.all_of("status")) > 1 else self.status

    def rows(self, incomplete: str) -> list[Row]:
        """Its spans, worst first, each with the bridge's status."""
        postings = self.all_of("posting_status")
        sign = _worst(postings) if postings else self.status
        loads = [span.get("safe_load_ton") for span in self.spans if span.get("posting_status", span["status"]) == sign]
        remarks = list(self.remarks)
        if len(self.spans) > 1 and (unrated := [each["source"] for each in self.spans if each["status"] in _UNRATED]):
            remarks.append(f"The bridge may be weaker than this, as there is no rating of {some_of(unrated)}.")
            sign = _worst([sign, NOT_RATED])
        if trucks := self.trucks_not_on_all:
            remarks.append(f"The bridge may be weaker than this, as not every span is rated for {some_of(trucks)}.")
        shared = {
            "status": self.shown_status(incomplete),
            "spans": sum(span.get("span_count", 1) for span in self.spans),
            "posting_status": sign if postings else None,
            "bridge_safe_load_ton": min((load for load in loads if load is not None), default=None),
            "provisional": self.provisional or None,
        }
        rows = []
        for span in sorted(self.spans, key=_place):
            words = {key: " ".join(filter(None, [*remarks, span.get(key)])) for key in ("caveats", "not_covered")}
            rows.append(span | shared | {"span_status": span["status"]} | {k: v or None for k, v in words.items()})
        return rows


def _place(span: Row) -> tuple[int, float]:
    return AS_LISTED.index(span["status"]), span.get("factor") or 0


def worst_first(bridges: Sequence[Bridge], incomplete: str) -> list[Bridge]:
    def place(bridge: Bridge) -> tuple[int, float]:
        factors = (span["factor"] for span in bridge.spans if span.get("factor") is not None)
        return AS_LISTED.index(bridge.shown_status(incomplete)), min(factors, default=0)

    return sorted(bridges, key=place)


def tally(bridges: Sequence[Bridge], incomplete: str) -> str:
    statuses = [bridge.shown_status(incomplete) for bridge in bridges]
    counts = ", ".join(f"{status}: {statuses.count(status):,}" for status in AS_LISTED if status in statuses)
    spans = sum(len(bridge.spans) for bridge in bridges)
    once = f" Each bridge counts once, by the worst of its spans ({spans:,} rows)." if spans > len(bridges) else ""
    return f"{counts}.{once}"


def file_stem(span: Row) -> str:
    """Its file's name without the ending, or the endings of a copy. A table's name says nothing of one row."""
    name = "" if span.get("in_table") else PurePosixPath(span.get("file", "")).name
    while (suffix := PurePosixPath(name).suffix) and not suffix[1:].isdigit() and " " not in suffix:
        name = name.removesuffix(suffix)
    return name


def _clues(span: Row) -> set[tuple[str, str]]:
    """What, short of its number, it may have in common with another span of its bridge."""
    folder, file = PurePosixPath(span.get("file", "")).parent, bridge_numbers.whole(file_stem(span))
    found = {("name", bridge_numbers.whole(span.get("name"))), ("file name", file and f"{folder}/{file}")}
    return {clue for clue in found if clue[1]}


def _by_number(spans: Sequence[Row]) -> dict[str, Bridge]:
    bridges: dict[str, Bridge] = {}
    for span in spans:
        if number := bridge_numbers.whole(span.get("bridge_number")):
            bridges.setdefault(number, Bridge([], family=bridge_numbers.stem(span["bridge_number"]))).spans.append(span)
    for bridge in bridges.values():
        if len(numbers := bridge.all_of("bridge_number")) > 1:
            bridge.remarks.append(f"These numbers are taken as one bridge: {some_of(numbers)}.")
    return bridges


def _named_apart(family: Sequence[Bridge]) -> bool:
    names = {bridge_numbers.words_of(name): name for bridge in family for name in bridge.all_of("name")}
    return any(bridge_numbers.differ(*pair) for pair in combinations(names.values(), 2))


def _with_suffixes_joined(numbered: dict[str, Bridge]) -> list[Bridge]:
    """12-1 and 12-2 are taken as spans of one bridge unless their names differ. Either way, it is said."""
    families = defaultdict(list)
    for bridge in numbered.values():
        while (parent := numbered.get(bridge.family)) and parent.family != bridge.family:  # 12-1-2 beside 12-1
            bridge.family = parent.family
        families[bridge.family].append(bridge)
    bridges = []
    for stem, family in families.items():
        numbers = some_of(number for bridge in family for number in bridge.all_of("bridge_number"))
        if len(family) == 1:
            bridges += family
        elif _named_apart(family):
            remark = f"These numbers are taken as different bridges, as their names differ: {numbers}."
            for bridge in family:
                bridge.remarks.append(remark)
            bridges += family
        else:
            remark = f"These numbers are taken as spans of one bridge: {numbers}. {EXACT_REMEDY}"
            bridges.append(Bridge([span for bridge in family for span in bridge.spans], [remark], stem))
    return bridges


def _add_unnumbered(spans: Sequence[Row], bridges: list[Bridge]) -> None:
    """Each joins the one bridge that has its name or file name, or the row above if it has no name either."""
    owners: dict[tuple[str, str], set[Bridge]] = defaultdict(set)
    by_source: dict[str, Bridge] = {}

    def remember(span: Row, bridge: Bridge) -> None:
        by_source[span["source"]] = bridge
        for clue in _clues(span) | {("number", bridge_numbers.whole(span.get("bridge_number")))}:
            owners[clue].add(bridge)

    for bridge in bridges:
        for span in bridge.spans:
            remember(span, bridge)
    for span in spans:
        matches = [(f"by its {kind}", owners.get((kind, text))) for kind, text in sorted(_clues(span), reverse=True)]
        if file := bridge_numbers.whole(file_stem(span)):
            matches.append(("by its file name", owners.get(("number", file))))
        above = by_source.get(span.get("above") or "")
        if above and not span.get("name") and (above.all_of("bridge_number") or above.all_of("name")):
            matches.append((_BY_PLACE, {above}))
        how, found = next(((how, found) for how, found in matches if found and len(found) == 1), ("", None))
        if found and (span["status"] != NOT_A_RATING):
            (bridge,) = found
            bridge.remarks[_MOST_NAMED:] = []
            bridge.remarks.append(f"{span['source']} has no number, and is taken as a span of this bridge {how}.")
            bridge.spans.append(span | {"identified": False} if how == _BY_PLACE else span)
        else:
            bridges.append(bridge := Bridge([span]))
        if span["status"] != NOT_A_RATING:
            remember(span, bridge)


def bridges_of(spans: Sequence[Row], *, exact_numbers: bool = False) -> list[Bridge]:
    """With `exact_numbers`, 12-1 and 12-2 are known to be different bridges."""
    numbered = _by_number(spans)
    if exact_numbers:
        for number, bridge in numbered.items():
            bridge.family = number
    bridges = _with_suffixes_joined(numbered)
    if unnumbered := [span for span in spans if not bridge_numbers.whole(span.get("bridge_number"))]:
        _add_unnumbered(unnumbered, bridges)
    return bridges
