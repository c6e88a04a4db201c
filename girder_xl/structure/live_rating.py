"""A rating whose every step is a formula over its inputs, so that a live form can be made of it."""

import numpy as np

from girder_xl.calc.form import Form
from girder_xl.calc.inputs.model import Key
from girder_xl.calc.terms import Term, solved
from girder_xl.rating.procedure.member_ratings import Rating

GREATEST, LEAST, SUMMED = "greatest of a column", "least of a column", "sum of a column"


class LiveRating(Rating):
    limits: str  # what a live form of it leaves out, as a caveat
    lane_share: float = 1  # of an LRFD lane load that stands with the axles, so that one impact factor serves both
    summed_up: tuple[str, ...] = ()  # tables of which it reads only each column's extreme, so that rows may be added

    def follows(self, name: str, key: Key) -> bool:
        """Whether the formulas read an input. Any other must stay as it is."""
        raise NotImplementedError

    def not_followed(self, label: str) -> str:
        raise NotImplementedError


def extreme(form: Form, table: str, column: str, which: str, otherwise: float) -> Term:
    """Of the numbers in a table's column."""
    rows = getattr(form.job, table) or ()
    values = [getattr(row, column) for row in rows if column in row.model_fields_set]
    value = sum(values) if which == SUMMED else (max if which == GREATEST else min)(values, default=otherwise)
    return solved(np.float64(value), which, lambda *_: (which, ""), f"{table}.{column}", otherwise)  # type: ignore[arg-type]
