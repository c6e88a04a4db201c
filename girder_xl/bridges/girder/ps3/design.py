"""Design: the fewest strands, and then the widest stirrups, for which the analysis meets every limit."""

from typing import Any

import numpy as np

from girder_xl.bridges.girder.inputs import Girder
from girder_xl.bridges.girder.ps3 import horizontal_shear, strand_patterns
from girder_xl.bridges.girder.ps3.analysis import Analysis
from girder_xl.bridges.girder.ps3.limits import limits
from girder_xl.bridges.girder.ps3.ratings import RatedGirder, rate_girder
from girder_xl.calc.errors import InputError, refusal
from girder_xl.codes import penndot
from girder_xl.codes import standard_prestress as code
from girder_xl.mechanics.strands import Strands
from girder_xl.rating.procedure.limits import Limit

_CLOSEST_STIRRUPS_IN = 3
_MOST_STRANDS = 200
_SHEAR_MARGINS = (1, 1.01)  # the second, if shear turns out worse between the sections of a sweep
_STIRRUP_LIMITS = ("Shear", "Stirrup")


def _rows(strands: Strands) -> list[dict[str, Any]]:
    columns = (strands.height, strands.debonded, strands.end_height, strands.count)
    return [
        {"height_in": height, "count": int(count)}
        | ({"end_height_in": end} if end != height else {})
        | ({"debonded_ft": length} if length else {})
        for height, length, end, count in sorted(zip(*(each.tolist() for each in columns), strict=True))
        if count
    ]


def _stirrup_zones(girder: Analysis, stirrup: dict[str, Any], margin: float) -> list[dict[str, Any]]:
    """Whole inches, changing only at twentieth points, and never closer toward midspan."""
    shears, span, near = girder.shears, girder.job.span_ft, girder.at.near.value[:, 0]
    needed = np.maximum((margin * shears.factored / code.PHI_SHEAR - shears.concrete).value, 1e-9)
    at_one_inch = code.stirrup_force(shears.area, girder.stirrup_fy, shears.depth, 1).value
    widest = np.where(girder.at.rated.value, np.minimum(at_one_inch / needed, shears.widest.value), np.inf).min(axis=1)
    if girder.job.composite_deck:
        needs_ties = margin * horizontal_shear.stresses(girder) > code.UNTIED_SHEAR_PSI
        widest = np.where(needs_ties, np.minimum(widest, horizontal_shear.widest_ties(girder)), widest)
    starts = [span * n / 20 for n in range(10)]
    spacings = [widest[near >= start - 1e-9].min() for start in starts]
    whole = [float(max(np.floor(spacing + 1e-9), _CLOSEST_STIRRUPS_IN)) for spacing in spacings]
    return [
        {**stirrup, "from_ft": starts[n], "spacing_in": whole[n]}
        for n in range(10)
        if not n or whole[n] != whole[n - 1]
    ]


def _check(job: Girder) -> None:
    if job.force or not job.strands:
        cause = "a design needs the rows that strands may take, with the most in each, and no known force"
        raise refusal("strands", cause)
    if any(row.end_height_in or row.debonded_ft or row.omitted for row in job.strands):
        raise refusal("strands", "for a design, give only each row's height and the most strands that it may hold")
    if job.stirrup_area_in2_per_ft is not None:
        raise refusal("stirrup_area_in2_per_ft", "a design finds the stirrups: clear this")
    if job.shear_method != "standard":
        raise refusal("shear_method", "stirrups are designed by the standard method only (PS3 5.10)")


def _failure(job: Girder, count: int, failing: list[Limit]) -> InputError:
    worst = max(failing, key=lambda limit: limit.excess)
    return refusal(
        "design",
        f"no {job.design} pattern works. The nearest, with {count} strands, "
        f"fails '{worst.name}' ({worst.amounts}): {worst.remedy}",
    )


def designed(job: Girder) -> Girder:
    """The same job as one to rate, with its strands and stirrups filled in."""
    _check(job)
    offered = job.strands or []
    heights = np.unique([row.height_in for row in offered])
    room = np.array([float(sum(row.count for row in offered if row.height_in == height)) for height in heights])
    stirrup = job.stirrups[0].entered() if job.stirrups else {"bar": "#4"}
    new_steel = {} if job.stirrup_grade else {"stirrup_fy_psi": penndot.STIRRUP_FY_PSI}
    trial = {**new_steel, **job.entered(), "stirrups": [{**stirrup, "from_ft": 0, "spacing_in": _CLOSEST_STIRRUPS_IN}]}

    def analyzed(rows: list[dict[str, Any]]) -> RatedGirder:
        return rate_girder(Girder.read({**trial, "strands": rows}), "usual")

    # One strand in each offered row finds faults in the input, and names the rows as the user numbered them.
    girder = analyzed([{"height_in": row.height_in, "count": min(row.count, 1)} for row in offered])
    step = 1 if girder.section.kind in ("I", "bulb-tee", "tee") else 2
    nearest: tuple[float, int, list[Limit]] | None = None
    for total in range(2, int(min(room.sum(), _MOST_STRANDS)) + 1, step):
        lowest = strand_patterns.lowest_filled(girder, room, heights, total)
        try:
            girder = analyzed(_rows(lowest))
            # No pattern is lower than this one, so if it is too weak at midspan they all are.
            tension = girder.factors["bottom_tension"]["inventory"].value[girder.at.middle, girder.live.ordinary]
            hopeful = (tension >= 0.98).all()
            strands = strand_patterns.pattern(girder, job.design or "", room, heights, total, step) if hopeful else None
            if strands and _rows(strands) != _rows(lowest):
                girder = analyzed(_rows(strands))
        except InputError:
            if nearest is None:
                raise
            break  # the beam is full, or the losses are out of range
        failing = [limit for limit in limits(girder) if not limit.met]
        if strands and all(limit.name.startswith(_STIRRUP_LIMITS) for limit in failing):
            strand = girder.steel.strand
            sizes = {"strand_area_in2": float(strand.area), "strand_diameter_in": float(strand.diameter)}
            swept = rate_girder(girder.job, "swept")
            for margin in _SHEAR_MARGINS:
                zones = _stirrup_zones(swept, stirrup, margin)
                found = Girder.read({**girder.job.entered(), **sizes, "stirrups": zones, "design": None})
                failing = [limit for limit in limits(rate_girder(found)) if not limit.met]
                if not failing:
                    return found
        if failing and (nearest is None or max(limit.excess for limit in failing) < nearest[0]):
            nearest = (max(limit.excess for limit in failing), total, failing)
    if nearest is None:
        raise refusal("strands", "the rows must hold at least two strands")
    raise _failure(job, *nearest[1:])
