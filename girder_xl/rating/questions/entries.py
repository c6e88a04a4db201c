"""Entries that are in doubt whatever the verdict: those that look like slips, and any that the record contradicts.

Each keeps the verdict provisional, and holds up every permit, until it is corrected or confirmed.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from girder_xl.calc.inputs.dotted_paths import check_key, key_path, with_values
from girder_xl.calc.inputs.fields import Rows
from girder_xl.calc.inputs.model import dotted_keys
from girder_xl.calc.questions import ENTRY_IN_DOUBT, HIDES_FAILURE, Doubt
from girder_xl.calc.result import Result, Row
from girder_xl.rating.inputs import on_file
from girder_xl.rating.questions import trials
from girder_xl.rating.verdicts import overrides, verdict
from girder_xl.rating.verdicts.verdict import Verdict


@dataclass(frozen=True)
class Query:
    key: str
    value: Any  # as entered
    ask: str
    spans: Sequence[str]
    confirm: str = ""  # the words that confirm it, if any can
    entered: str = ""  # in words that follow "With"
    answers: Sequence[tuple[Mapping[str, Any], str]] = ()  # changes to the inputs, each in such words
    effect: str = HIDES_FAILURE
    is_posting: bool = False  # the record restricts the bridge, and this rating would lift that


def label(span: Result, key: str) -> str:
    """A table's column is named with its row, as: Stringer 3, width."""
    model = type(span.job)
    keys, path = dotted_keys(model), key_path(model, key)
    own = keys[check_key(model, key)].field.label
    table = keys.get(check_key(model, key).rpartition(".")[0])
    if not (table and isinstance(table.field, Rows)):
        return own
    row = "".join(f" {part + 1}" for part in path if isinstance(part, int))
    return f"{table.field.item}{row}, {own[0].lower()}{own[1:]}"


def slips(bridge: Result) -> Iterator[Query]:
    for name, span in bridge.each_span.items():
        for slip in span.slips():
            value = f"{slip.value:g}" if isinstance(slip.value, float) else slip.value
            confirm = f"{label(span, slip.key)} {value}"
            answers = [(slip.meant, slip.meant_in_words)] if slip.meant else []
            yield Query(slip.key, slip.value, slip.ask, [name], confirm, slip.entered, answers, effect=ENTRY_IN_DOUBT)


def _verdict_with(bridge: Result, query: Query, changes: Mapping[str, Any]) -> Verdict | None:
    spans = dict(bridge.each_span)
    for name in query.spans:
        if (changed := overrides.variant(spans[name], changes)) is None:
            return None
        spans[name] = changed
    return verdict.of_spans(spans, all_read=not bridge.unread)


def _as_one_answer(span: Result, changes: Mapping[str, Any]) -> tuple[str, Any] | None:
    """Several keys of one group or table are that whole group or table."""
    if len(changes) == 1:
        return next(iter(changes.items()))
    (first, *others) = {check_key(type(span.job), key).partition(".")[0] for key in changes}
    return None if others else (first, with_values(type(span.job), span.inputs, changes.items())[first])


class _Tried(NamedTuple):
    changes: Mapping[str, Any]
    words: str
    verdict: Verdict


def _rows(bridge: Result, query: Query, now: Verdict, tried: Sequence[_Tried]) -> list[Row]:
    """Where no other entry can be offered, the answer is to confirm this one."""
    span = bridge.each_span[query.spans[0]]
    answers = [(*one, each.words, each.verdict) for each in tried if (one := _as_one_answer(span, each.changes))]
    if not answers:
        earlier = on_file.texts([span.inputs], "confirmed")
        answers = [("confirmed", "; ".join([*earlier, query.confirm]), "the entry confirmed", now)]
    return [
        {
            "key": key,
            "assumed": query.value if key == query.key else span.inputs.get(key),
            "answer": value,
            "status": found.status,
            "safe_load_ton": found.sign and found.sign.tons,
            "ask": query.ask,
            "input": label(span, key),
            "assumed_in_words": query.entered or None,
            "answer_in_words": words,
            "span": ", ".join(query.spans) or None,
        }
        for key, value, words, found in answers
    ]


def weigh(bridge: Result, query: Query, now: Verdict) -> tuple[Doubt, list[Row]]:
    tried = []
    for changes, words in query.answers:
        if found := _verdict_with(bridge, query, changes):
            tried.append(_Tried(changes, words, found))
    gives = [_Tried({}, f"{query.entered}, as entered", now), *tried] if tried and query.entered else []
    answers = [f"With {each.words}: {verdict.headline(each.verdict.row())}." for each in gives]
    if query.confirm:
        # "If it is right" could be read as "if the posting is right", and the confirmation would then lift it.
        lead = "To let this rating overrule the record" if query.is_posting else "If it is right as it stands"
        answers.append(f"{lead}, type \"{query.confirm}\" under 'Entries confirmed'.")
    doubt = Doubt(
        effect=HIDES_FAILURE if any(each.verdict.severity > now.severity for each in tried) else query.effect,
        ask=query.ask,
        answers=" ".join(answers),
        label=label(bridge.each_span[query.spans[0]], query.key) if query.entered else "",
        spans=trials.span_names(bridge, query.spans) if query.entered else "",
        holds_permits=True,
        is_posting=query.is_posting,
    )
    return doubt, _rows(bridge, query, now, tried)


def unconfirmed(bridge: Result, queries: Sequence[Query]) -> list[Query]:
    confirmations = on_file.texts(on_file.jobs_of(bridge), "confirmed")
    return [each for each in queries if not (each.confirm and on_file.is_confirmed(each.confirm, confirmations))]
