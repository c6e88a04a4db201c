"""Limits that are checked beside a rating, each at its worst section."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from girder_xl.calc.form import Form
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.result import PrintedTable, Result, Row
from girder_xl.calc.terms import Term

_STRESS_SCALE_PSI = 500  # ranks stresses whose limit is near zero

LIMITS = PrintedTable(
    "Limits",
    "printed_limits",
    {"limit": "Limit", "value": "Value", "allowed": "Allowed", "unit": "Unit", "x_ft": "At", "status": "Status"},
    "Each at its worst section. Tension is positive.",
)


@dataclass(frozen=True)
class Limit:
    name: str
    value: float
    limit: float
    unit: str
    excess: float  # as a share of the limit's scale; above 0 fails
    remedy: str = ""
    x_ft: float | None = None
    tolerance: float = 0

    @property
    def met(self) -> bool:
        return self.excess <= 1e-9

    @property
    def amounts(self) -> str:
        place = "" if self.x_ft is None else f", at {self.x_ft:.1f} ft"
        return f"{numeral(self.value)} against {numeral(self.limit)} {self.unit}".strip() + place

    def row(self) -> Row:
        status = "OK" if self.met else "tolerated" if abs(self.value - self.limit) <= self.tolerance else "FAILS"
        found = {"limit": self.name, "value": self.value, "allowed": self.limit, "unit": self.unit}
        return {**found, "x_ft": self.x_ft, "status": status}


def worst(
    form: Form,
    x: Any,
    name: str,
    values: Any,
    limits: Any,
    unit: str,
    remedy: str = "",
    *,
    most: bool = True,
    where: Any = True,
    tolerance: float = 0,
) -> Iterator[Limit]:
    """Nothing, if the limit applies nowhere. Values that are a step are worked on the form at that section."""
    shown = [each for each in (values, limits) if isinstance(each, Term) and each.op in ("step", "default")]
    plain = (each.value if isinstance(each, Term) else each for each in (values, limits, where, x))
    values, limits, where, x = np.broadcast_arrays(*map(np.atleast_2d, plain))
    usable = where & np.isfinite(values)
    if usable.any():
        scale = np.maximum(np.abs(limits), _STRESS_SCALE_PSI if unit == "psi" else 1e-9)
        excess = np.round(np.where(usable, (values - limits if most else limits - values) / scale, -np.inf), 12)
        at = np.unravel_index(excess.argmax(), excess.shape)
        form.show(*shown, at=(int(at[0]), int(at[1])))
        place = None if np.isnan(x[at]) else float(x[at])
        yield Limit(name, float(values[at]), float(limits[at]), unit, float(excess[at]), remedy, place, tolerance)


def report(result: Result, limits: Sequence[Limit]) -> None:
    result.sources["limits"] = lambda: [limit.row() for limit in limits]
    # Their sizes differ too much for one number format.
    result.views["printed_limits"] = lambda: [
        {**row, "value": numeral(row["value"]), "allowed": numeral(row["allowed"])} for row in result.rows("limits")
    ]
