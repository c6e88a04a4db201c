"""A bridge's open questions, and the bridge rated again with answers to them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from girder_xl.calc.questions import Answer, Question
from girder_xl.calc.result import Result
from girder_xl.rating.verdicts import overrides

Spans = Mapping[str, Result]


@dataclass(frozen=True, eq=False)
class Asked:
    """A question, with the spans that ask it in the same words. One answer goes for them all."""

    question: Question
    spans: tuple[str, ...]


@dataclass(frozen=True)
class Reply:
    asked: Asked
    answer: Answer

    @property
    def goes_either_way(self) -> bool:
        question = self.asked.question
        return self.answer in question.better and self.answer in question.worse


def open_questions(bridge: Result) -> list[Asked]:
    alike: dict[str, tuple[Question, list[str]]] = {}
    for name, span in bridge.each_span.items():
        for each in span.form.open_questions():
            wording = repr((each.key, each.ask, each.assumed, each.better, each.worse))
            alike.setdefault(wording, (each, []))[1].append(name)
    return [Asked(question, tuple(spans)) for question, spans in alike.values()]


def worse_replies(asked: Sequence[Asked]) -> list[list[Reply]]:
    """By question, the mildest first."""
    return [[Reply(each, answer) for answer in each.question.worse] for each in asked if each.question.worse]


def better_replies(asked: Sequence[Asked]) -> list[list[Reply]]:
    return [[Reply(each, answer) for answer in each.question.better] for each in asked if each.question.better]


def rated_with(bridge: Result, replies: Sequence[Reply]) -> Spans | None:
    """The spans with these answers typed in. None, if one cannot be rated so."""
    spans = {}
    for name, span in bridge.each_span.items():
        changes = {each.asked.question.key: each.answer.value for each in replies if name in each.asked.spans}
        if (found := overrides.variant(span, changes) if changes else span) is None:
            return None
        spans[name] = found
    return spans


def extremes(by_question: Sequence[Sequence[Reply]]) -> list[Reply]:
    """The last of each question's answers that go only one way. Any other could cancel what the rest do."""
    one_way = ([each for each in replies if not each.goes_either_way] for replies in by_question)
    return [replies[-1] for replies in one_way if replies]


def bounding(bridge: Result, by_question: Sequence[Sequence[Reply]]) -> list[Spans]:
    """The ratings by which `that_matter` rules out every reply, when none of them matters."""
    together = rated_with(bridge, strongest := extremes(by_question))
    alone = [each for replies in by_question for each in replies if each.goes_either_way or together is None]
    found = (rated_with(bridge, [each]) for each in alone)
    return list(filter(None, [together if strongest else None, *found]))


def that_matter(
    bridge: Result, by_question: Sequence[Sequence[Reply]], matters: Callable[[Spans], bool]
) -> dict[Reply, Spans]:
    """Each reply that matters by itself. The extremes are first tried all at once, which mostly rules them out."""
    together = rated_with(bridge, extremes(by_question))
    all_ruled_out = together is not None and not matters(together)
    found: dict[Reply, Spans] = {}
    for replies in by_question:
        own, ruled_out = [], all_ruled_out
        for reply in reversed(replies):
            if (ruled_out and not reply.goes_either_way) or (spans := rated_with(bridge, [reply])) is None:
                continue
            if matters(spans):
                own.append((reply, spans))
            elif not reply.goes_either_way:
                ruled_out = True  # nor would a milder answer matter
        found.update(reversed(own))
    return found


def span_names(bridge: Result, names: Sequence[str]) -> str:
    """Empty, if they are the whole bridge."""
    return "" if len(names) == len(bridge.each_span) else ", ".join(names)
