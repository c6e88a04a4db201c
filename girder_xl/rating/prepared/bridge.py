"""A whole bridge made ready for permits: as it is assumed to be, and with the answers that could turn a permit."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

from girder_xl.calc.records import record
from girder_xl.calc.result import Result
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.rating.prepared.span import Need, PermitRating, PreparedSpan, prepare_span
from girder_xl.rating.questions import permits
from girder_xl.rating.verdicts import comparison, overrides

TOO_CLOSE_TO_CALL = 0.005  # a factor from a prepared span may be this much under a full rating's
Variant = PreparedSpan | None  # a span with some inputs changed. None, if it could not be prepared.


def _is_plain_permit_load(truck: Vehicle) -> bool:
    """Any other has its own distribution, or its own remarks on the Summary."""
    has_own_wheels = truck.gage_ft or truck.passing_ft
    is_in_doubt = not truck.confirmed or truck.span_limit_ft < math.inf or permits.may_be_in_tons(truck)
    return truck.kind == "permit" and not has_own_wheels and not is_in_doubt


def _factor(span: Variant, truck: Vehicle) -> float:
    """Not a number, if only a full rating can tell. That neither passes nor fails."""
    rating = span and span.rate(truck)
    return rating.factor if rating else math.nan


def _surely_fails(factor: float) -> bool:
    return factor < 1 - TOO_CLOSE_TO_CALL


@record
class ByTheMbe:
    """For a span that is rated by a source manual's method."""

    span: Variant
    wording: comparison.Wording
    lowest: comparison.Pair | None  # of the bridge's own vehicles
    note: str  # on that one

    @classmethod
    def of(cls, span: Result, other: Result) -> ByTheMbe:
        note = next((each for each in span.remarks if each.startswith(comparison.LEAD)), "")
        prepared = prepare_span(other, Need.PASS, with_member=True)
        return cls(prepared, comparison.Wording.of(other), comparison.lowest_pair(span, other), note)

    def note_with(self, truck: Vehicle, by_manual: float) -> str | None:
        """As it reads with this truck among the vehicles. None, if only a full rating can tell."""
        if not (rating := self.span and self.span.rate(truck)):
            return None
        found, lowest = rating.governing, self.lowest
        pair = comparison.Pair(rating.factor, by_manual, 0, found["level"])
        if not pair.is_notably_lower or (lowest and lowest.level == pair.level and lowest < pair):
            return self.note
        return self.wording.note(truck.name, pair, found["check"], found["member"])


@record
class PermitAnswer:
    by_span: Mapping[str, PermitRating]
    reworded: Mapping[str, str]  # each note that this truck's factor goes into


@record
class PreparedBridge:
    """Besides its own spans, it has those of the further ratings that its verdict and its notes took."""

    spans: Mapping[str, PreparedSpan]
    without_overrides: Sequence[tuple[str, str, Variant]]  # its span's name, and the note that quotes it, if any
    at_worst: Sequence[Variant]  # with the worst answers
    by_the_mbe: Mapping[str, ByTheMbe]
    at_best: Sequence[Sequence[Variant]] | None  # all the spans, with each set of best answers, if those were tried

    def rate(self, truck: Vehicle) -> PermitAnswer | None:
        """None, unless the truck passes whatever the answers are, or fails whatever they are."""
        if not _is_plain_permit_load(truck):
            return None
        by_span = {name: rating for name, span in self.spans.items() if (rating := span.rate(truck))}
        if len(by_span) < len(self.spans) or not self._is_firm(truck, min(each.factor for each in by_span.values())):
            return None
        reworded = {}
        for name, note, span in self.without_overrides:
            factor, as_entered = _factor(span, truck), by_span[name].factor
            needs_a_note = factor < overrides.ROUNDING * as_entered or factor < 1 <= as_entered
            if math.isnan(factor) or (needs_a_note and not note):
                return None
            if note and factor != as_entered:
                reworded[note] = f"{note.removesuffix('.')}; {overrides.truck_in_words(truck.name, factor)}."
        for name, compared in self.by_the_mbe.items():
            if (with_truck := compared.note_with(truck, by_span[name].factor)) is None:
                return None
            if compared.note:
                reworded[compared.note] = with_truck
            elif with_truck:
                by_span[name] = replace(by_span[name], remarks={with_truck: True, **by_span[name].remarks})
        return PermitAnswer(by_span, reworded)

    def _is_firm(self, truck: Vehicle, factor: float) -> bool:
        if factor >= 1:
            return all(_factor(span, truck) >= 1 for span in self.at_worst)
        if self.at_best is None or not _surely_fails(factor):
            return False
        return all(any(_surely_fails(_factor(span, truck)) for span in spans) for spans in self.at_best)


def prepare(bridge: Result) -> PreparedBridge | None:
    """It rates nothing that the bridge's verdict and its notes do not."""
    own, prepared = bridge.each_span, cache(prepare_span)
    spans = {name: found for name, span in own.items() if (found := prepare_span(span))}
    if len(spans) < len(own):
        return None
    undone, worse = [], [each for trial in permits.trials_against(bridge) for each in trial.values()]
    for name, span in own.items():
        _ = span.remarks  # wording them makes these ratings
        undone += [(name, note, prepared(other, Need.FACTOR)) for note, other in span.made_by.without_overrides]
    better = permits.trials_in_favor(bridge)
    return PreparedBridge(
        spans,
        undone,
        [prepared(span, Need.PASS) for span in dict.fromkeys(worse) if span not in own.values()],
        {name: ByTheMbe.of(span, other) for name, span in own.items() if (other := span.made_by.by_the_mbe)},
        None if better is None else [[prepared(span, Need.FACTOR) for span in trial.values()] for trial in better],
    )
