"""Where a check fails, the usual slip after which the bridge is believable."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any

from girder_xl.bridges.believable.measures import Measure
from girder_xl.bridges.believable.usual_slips import BAR, SELDOM, Reading, readings
from girder_xl.bridges.believable.words import amount, column, figures, listed, noun, with_article
from girder_xl.calc.errors import GirderError
from girder_xl.calc.inputs.dotted_paths import flattened, with_values
from girder_xl.calc.inputs.model import Inputs
from girder_xl.calc.inputs.units import is_unit
from girder_xl.calc.questions import Slip

Measurer = Callable[[Any], list[Measure]]
Correction = Mapping[str, Reading]  # by key
# Penalties on a correction, in oddness: one that changes fewer inputs, or is a likelier slip, is preferred.
_FOR_EACH_INPUT, _FOR_EACH_PLACE, _IF_SELDOM = 0.25, 0.02, 0.5


@dataclass(frozen=True)
class _Corrected:
    correction: Correction
    job: Inputs
    still_odd: list[Measure]
    oddness: float


def _odd(measures: Sequence[Measure]) -> list[Measure]:
    return [each for each in measures if not each.believable]


def _corrections(odd: Sequence[Measure], entries: Mapping[str, Any]) -> Iterator[Correction]:
    """For the first measure: each slip on one input, on its whole column, and on all the inputs that may share it."""
    suspects = [key for each in odd for key in each.keys if entries.get(key)]
    alone = [key for key in odd[0].keys if entries.get(key)]

    def shared(slip: str, keys: Sequence[str]) -> Correction:
        return {key: each for key in keys for each in readings(key, entries) if each.slip == slip}

    def in_columns(keys: Sequence[str]) -> list[str]:
        return [key for name in dict.fromkeys(map(column, keys)) for key in entries if column(key) == name]

    for key in alone:
        for reading in readings(key, entries):
            yield {key: reading}
            for keys in (in_columns([key]), alone, in_columns(alone), suspects, in_columns(suspects)):
                yield shared(reading.slip, [key, *(each for each in keys if entries[each])])


def _oddness(measures: Sequence[Measure]) -> float:
    """A table counts once, however many rows it has."""
    by_check: dict[tuple[str, str], list[float]] = {}
    for each in measures:
        by_check.setdefault((each.words, column(each.keys[0])), []).append(each.oddness)
    return sum(map(fmean, by_check.values()))


def _corrected_jobs(job: Inputs, odd: Sequence[Measure], measure: Measurer) -> Iterator[_Corrected]:
    """Those that pass the first measure, and spoil none."""
    model, entered = type(job), job.entered()
    may_stay = {each.identity for each in odd[1:]}
    distinct = {
        frozenset((key, str(each.value)) for key, each in correction.items()): correction
        for correction in _corrections(odd, _entries_of(job))
    }
    for place, correction in enumerate(distinct.values()):
        try:
            meant = ((key, each.value) for key, each in correction.items())
            corrected = model.read(with_values(model, entered, meant))
            measures = measure(corrected)
        except GirderError:
            continue
        if all(each.identity in may_stay for each in _odd(measures)):
            cost = _FOR_EACH_INPUT * len(set(map(column, correction))) + _FOR_EACH_PLACE * place
            cost += _IF_SELDOM * any(each.slip in SELDOM for each in correction.values())
            yield _Corrected(correction, corrected, _odd(measures), _oddness(measures) + cost)


def _entries_of(job: Inputs) -> dict[str, Any]:
    return dict(flattened(job.entered()))


def _is_accepted(trial: _Corrected, solve: Callable[[Mapping[str, Any]], object]) -> bool:
    try:
        solve(trial.job.entered())
    except GirderError:
        return False
    return True


def _subject(keys: Sequence[str]) -> str:
    return "steel areas" if keys[1:] and keys[0].endswith("_in2") else listed(map(noun, keys))


def _phrase(keys: Sequence[str], words: str) -> str:
    if keys[0] == "year_built":
        return f"{words} as the year built"
    subject = _subject(keys)
    return f"{subject if subject.endswith('areas') else with_article(subject)} of {words}"


def _offered(odd: Measure, correction: Correction, entries: Mapping[str, Any]) -> Slip:
    first_rows: dict[str, str] = {}
    for key in correction:
        first_rows.setdefault(column(key), key)
    keys = list(first_rows.values())
    key, slip, values = keys[0], correction[keys[0]].slip, [entries[each] for each in keys]
    typed, meant = amount(key, values), amount(key, [correction[each].value for each in keys])
    if slip == BAR:
        meant = f"{listed(f'#{each:g}' for each in values)} bars at 12 in ({meant})"
    elif is_unit(slip):
        meant = f"{figures(values)} {slip} ({meant})"
    ask = f"{odd.why} {'Are' if keys[1:] else 'Is'} the {_subject(keys)} {typed}, or {meant}?"
    values_meant = {each: reading.value for each, reading in correction.items()}
    return Slip(key, entries[key], ask, _phrase(keys, typed), values_meant, _phrase(keys, meant))


def _unexplained(odd: Measure, entries: Mapping[str, Any]) -> Slip:
    key = next(key for key in odd.keys if key in entries)
    typed = amount(key, entries[key])
    return Slip(key, entries[key], f"{odd.why} Is the {noun(key)} {typed}?", _phrase([key], typed))


def slips(job: Inputs, measure: Measurer, solve: Callable[[Mapping[str, Any]], object]) -> list[Slip]:
    """One for each slip, however many checks it fails."""
    found: list[Slip] = []
    asked: set[str] = set()
    odd = _odd(measure(job))
    while fresh := [each for each in odd if asked.isdisjoint(map(column, each.keys))]:
        in_turn = [*fresh, *(each for each in odd if each not in fresh)]
        trials = sorted(_corrected_jobs(job, in_turn, measure), key=lambda each: (len(each.still_odd), each.oddness))
        if best := next((each for each in trials if _is_accepted(each, solve)), None):
            found.append(_offered(fresh[0], best.correction, _entries_of(job)))
            job, odd = best.job, best.still_odd
        else:
            found.append(_unexplained(fresh[0], _entries_of(job)))
            asked.add(column(found[-1].key))
    return found
