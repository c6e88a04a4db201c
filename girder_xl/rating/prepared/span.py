"""One span as it was rated, made ready for a permit truck that it was not rated for."""

from collections.abc import Mapping, Sequence
from enum import Enum, auto

import numpy as np

from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.result import Result, Row
from girder_xl.calc.terms import Term
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.rating.prepared.arithmetic import Arithmetic, Extraction, NotRepeatableError
from girder_xl.rating.tables.national_inventory import JUDGED


@record
class PreparedCheck:
    """The slots that hold its lowest factor, and the member and the place that give it."""

    name: str
    factor: int
    member: int
    x_ft: int


@record
class PreparedRemark:
    """A note or a caveat that none of the bridge's own vehicles raised."""

    condition: int  # a slot
    words: str
    is_caveat: bool


@record
class PermitRating:
    governing: Row  # its level, factor, check, member and x_ft
    remarks: Mapping[str, bool]  # those that this truck raises, each with whether it is a caveat

    @property
    def factor(self) -> float:
        return float(self.governing["factor"])


@record
class PreparedSpan:
    arithmetic: Arithmetic
    level: str
    checks: Sequence[PreparedCheck]
    remarks: Sequence[PreparedRemark]
    provisos: Sequence[int]  # slots that must hold everywhere, or only a full rating can answer

    def rate(self, truck: Vehicle) -> PermitRating | None:
        """None, if the truck calls for more than was prepared: further sections, say, or another model."""
        values = self.arithmetic.under([truck])
        if not all(np.all(values[slot]) for slot in self.provisos):
            return None
        factors = np.array([values[check.factor].item() for check in self.checks])
        if not np.isfinite(factors.min()):  # it is NaN where a search cannot decide
            return None
        check = self.checks[int(factors.argmin())]
        member, x_ft = (np.asarray(values[slot]).item() for slot in (check.member, check.x_ft))
        return PermitRating(
            {"level": self.level, "factor": float(factors.min()), "check": check.name, "x_ft": x_ft, "member": member},
            {each.words: each.is_caveat for each in self.remarks if np.any(values[each.condition])},
        )


def _not_yet_met(condition: Term) -> bool:
    """Whether it holds for none of these vehicles, but might for another."""
    return condition.by_vehicle and not np.any(condition.value)


def _remarks(form: Form, extraction: Extraction) -> tuple[list[PreparedRemark], list[Term]]:
    """Those in fixed words, and provisos that a truck raises no other remark, no question and no refusal."""
    remarks, provisos = [], []
    for each in (each for each in form.remarks if _not_yet_met(each.condition)):
        if each.terms or each.undo or "{rows}" in each.text:
            provisos.append(~each.condition)
        else:
            remarks.append(PreparedRemark(extraction.slot(each.condition), each.worded([0]), each.caveat))
    conditions = (*(each.condition for each in form.questions), *(each.condition for each in form.refusals))
    provisos += [~condition for condition in conditions if _not_yet_met(condition)]
    return remarks, provisos


class Need(Enum):
    WHOLE_ANSWER = auto()  # with the member that governs, and the remarks and questions that the truck raises
    FACTOR = auto()
    PASS = auto()  # only that a truck which passes on it would pass in full


def prepare_span(span: Result, need: Need = Need.WHOLE_ANSWER, *, with_member: bool = False) -> PreparedSpan | None:
    """None for a span that has no calculated rating, or whose arithmetic cannot be done again."""
    rating, extraction, in_words = span.made_by, Extraction(), need is Need.WHOLE_ANSWER
    if span.rating_method == JUDGED or span.form.withheld or len(rating.vehicles) < 2:
        return None
    try:
        with np.errstate(all="ignore"):
            checks = []
            for name, each in rating.for_permits:
                where = (each.member, each.x_ft) if in_words or with_member else ("", None)
                checks.append(PreparedCheck(name, *map(extraction.slot, (each.factor, *where))))
            remarks, provisos = _remarks(span.form, extraction) if in_words else ([], [])
            provisos += rating.provisos(only_to_pass=need is Need.PASS)
            slots = list(map(extraction.slot, provisos))
    except NotRepeatableError:
        return None
    return PreparedSpan(extraction.arithmetic, rating.permit_level, checks, remarks, slots)
