"""A permit load is not cleared while a plausible answer would fail it."""

import math

from girder_xl.calc.result import Result
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.codes.mbe import LEGAL, OPERATING, PERMIT
from girder_xl.rating.questions import trials
from girder_xl.rating.questions.trials import Asked, Reply, Spans
from girder_xl.rating.tables.national_inventory import JUDGED
from girder_xl.rating.verdicts import verdict

_LIGHT_AXLE_KIP, _LIGHTEST_TRUCK_KIP = 15, 15
_WAIVER = "shear_distress"  # never for a permit, even one for a legal truck
NONE_CLEARED = "No permit load is cleared until that is settled."
LEVELS = (PERMIT, LEGAL, OPERATING)  # a truck is checked at the first of these that rates it


def _factor(spans: Spans, truck: str) -> float:
    """The lowest over the spans that are calculated. Where permanent load leaves nothing for trucks, it is 0."""
    found = [math.inf]
    for span in (each for each in spans.values() if each.rating_method != JUDGED):
        rating = span.made_by
        place = [each.name for each in rating.listed].index(truck)
        factors = (rating.factor(place, level) for level in LEVELS if level in rating.lowest)
        found.append(0 if span.form.withheld else next(each for each in factors if each < math.inf))
    return min(found)


def _failing(bridge: Result, truck: str) -> dict[Reply, Spans]:
    worse = trials.worse_replies(trials.open_questions(bridge))
    return trials.that_matter(bridge, worse, lambda spans: _factor(spans, truck) < 1)


def _in_words(bridge: Result, truck: str, found: dict[Reply, Spans]) -> list[str]:
    """Each question, with the mildest answer that turns the result."""
    sentences: dict[Asked, str] = {}
    for reply, spans in found.items():
        factor, names = _factor(spans, truck), trials.span_names(bridge, reply.asked.spans)
        result = f"{'fails' if factor < 1 else 'passes'} at {verdict.shown(factor)}"
        words = f"{reply.asked.question.ask} With {reply.answer.words}, {truck} {result}."
        sentences.setdefault(reply.asked, f"{names}: {words}" if names else words)
    return list(sentences.values())


def would_fail(bridge: Result, truck: str) -> list[str]:
    """For a listed truck that passes as assumed: what must be found out before it is cleared."""
    return [] if _factor(bridge.each_span, truck) < 1 else _in_words(bridge, truck, _failing(bridge, truck))


def would_pass(bridge: Result, truck: str) -> list[str]:
    """For one that fails as assumed: what might be found out to pass it."""
    better = trials.better_replies([each for each in trials.open_questions(bridge) if each.question.key != _WAIVER])
    return _in_words(bridge, truck, trials.that_matter(bridge, better, lambda spans: _factor(spans, truck) >= 1))


def trials_against(bridge: Result) -> list[Spans]:
    """A truck that passes all of these is cleared, whatever the answers are."""
    return trials.bounding(bridge, trials.worse_replies(trials.open_questions(bridge)))


def trials_in_favor(bridge: Result) -> list[Spans] | None:
    """A truck that fails all of these fails whatever the answers are. None, if the verdict had no need to try them."""
    better = trials.better_replies(trials.open_questions(bridge))
    if all(replies[0].asked.question.key == _WAIVER for replies in better):
        return []
    is_open = verdict.of_spans(bridge.each_span, all_read=not bridge.unread).status == verdict.OPEN
    return None if is_open else trials.bounding(bridge, better)


def factor_to_clear(bridge: Result, truck: str) -> float:
    """Its factor as assumed or, if that passes, the lowest of the plausible answers that fail it."""
    as_assumed = _factor(bridge.each_span, truck)
    failing = _failing(bridge, truck).values() if as_assumed >= 1 else ()
    return min((_factor(spans, truck) for spans in failing), default=as_assumed)


def may_be_in_tons(truck: Vehicle) -> str:
    """A question, if its axles are so light that it needs no permit, and twice them would be an ordinary one."""
    axles = truck.forms[0].axles_kip
    if max(axles) > _LIGHT_AXLE_KIP or sum(axles) < _LIGHTEST_TRUCK_KIP:
        return ""
    return f"Are the axle loads in tons? The heaviest is only {max(axles):g} kip, or {max(axles) / 2:g} tons."


def listed_in_doubt(bridge: Result, *, held: bool) -> list[str]:
    """If `held`, an entry or the record is in doubt."""
    trucks = [truck for truck in bridge.made_by.listed if truck.kind == "permit"]
    found = [f"{truck.name}: {words}" for truck in trucks if (words := may_be_in_tons(truck))]
    if trucks and held:
        return [*found, NONE_CLEARED]
    failing = [f"{each.name} is not cleared. {words}" for each in trucks for words in would_fail(bridge, each.name)]
    return found + failing
