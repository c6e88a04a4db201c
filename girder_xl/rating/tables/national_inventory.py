"""The load-rating items of the Specifications for the National Bridge Inventory."""

import math
from collections.abc import Sequence

from girder_xl.calc.result import PrintedTable, Row
from girder_xl.rating.verdicts.posting import Posted, RatedJob, catalog_name, is_federal

JUDGED = "EJ"  # the method of a bridge that is rated by engineering judgment
_JUST_UNDER = 1e-9  # so that 1.15 is not rounded down to 1.14
_ITEM_NAMES = ("design load", "design method", "date", "method", "inventory", "operating", "legal", "permits")
PRINTED = PrintedTable(
    "National inventory items",
    "printed_items",
    {f"item_{n}": f"B.LR.{n:02} {name}" for n, name in enumerate(_ITEM_NAMES, 1)},
)


def _rounded(factor: float | None) -> float | None:
    if factor is None or math.isinf(factor):
        return None
    return min(math.floor(100 * factor + _JUST_UNDER) / 100, 0.99 if factor < 1 else 99.99)


def posting_items(truck: Posted) -> Row:
    """B.EP.01 to B.EP.04."""
    state = "S-" + "".join(filter(str.isalnum, truck.vehicle.name))[:13]
    return {
        "b_ep_01": catalog_name(truck.vehicle).removeprefix("Type ") if is_federal(truck.vehicle) else state,
        "b_ep_02": _rounded(truck.factor),
        "b_ep_03": "G" if truck.factor < 1 else None,
        "b_ep_04": truck.tons if truck.factor < 1 else None,
    }


def permit_code(factors: Sequence[float]) -> str | None:
    """B.LR.08: whether all the routine permit trucks pass, some do, or none."""
    passing = [factor >= 1 for factor in factors]
    return None if not passing else "A" if all(passing) else "B" if any(passing) else "C"


def rating_items(
    job: RatedJob, method: str, design: Sequence[float | None], trucks: Sequence[Posted], permits: Sequence[float]
) -> list[Row]:
    """B.LR.01 to B.LR.08. `design` has the reference truck's inventory and operating factors."""
    items = {
        "Design load": job.design_load,
        "Design method": job.design_method,
        "Rating date": job.rating_date and job.rating_date.replace("-", ""),
        "Rating method": method,
        "Inventory factor": _rounded(design[0]),
        "Operating factor": _rounded(design[1]),
        "Legal factor": _rounded(min((truck.factor for truck in trucks), default=None)),
        "Routine permits": permit_code(permits),
    }
    return [{"item": f"B.LR.{n:02}", "name": name, "value": value} for n, (name, value) in enumerate(items.items(), 1)]


def printed(items: Sequence[Row]) -> list[Row]:
    """As one row."""
    values = (row["value"] for row in items)
    return [{f"item_{n}": f"{v:.2f}" if isinstance(v, float) else v or "–" for n, v in enumerate(values, 1)}]


def in_words(items: Sequence[Row]) -> str:
    """Those that have a value."""
    (row,) = printed(items)
    found = (f"{heading} {row[key]}" for key, heading in PRINTED.columns.items() if row[key] != "–")
    return f"National inventory items: {'; '.join(found)}."
