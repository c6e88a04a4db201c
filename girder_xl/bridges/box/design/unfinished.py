"""Why a design falls short, and what would finish it."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from girder_xl.bridges.box.analysis import Analysis, analyze
from girder_xl.bridges.box.design.reinforcement import CLOSEST_IN
from girder_xl.bridges.box.inputs import Box
from girder_xl.calc.errors import InputError
from girder_xl.calc.form import Form
from girder_xl.catalog.vehicles import Vehicle

_STRONGEST_PSI, _THICKEST_IN = 10_000, 24


@dataclass(frozen=True)
class _Slab:
    """The one that bending puts in compression."""

    bending: str
    name: str
    key: str
    added_key: str


_SLABS = (
    _Slab("sagging", "deck", "deck_thickness_in", "added_bottom_in2"),
    _Slab("hogging", "soffit", "soffit_thickness_in", "added_top_in2"),
)


def _crushing(found: Analysis) -> Iterator[tuple[_Slab, float]]:
    """Steel can always be added, so a section that lacks moment strength or tension lacks concrete to balance it."""
    box = found.bridge.box
    for face, slab in enumerate(_SLABS):
        weak = box.checked & (found.bridge.strengths[face].moment < (1 - 1e-9) * found.demand.required[face])
        short = weak.value | (sum(need[slab.added_key] for need in found.needs.values()) > 1e-6)
        if short.any():
            yield slab, float(box.x.value.ravel()[np.where(short, found.demand.required[face].value, -1).argmax()])


def _least_that_works(job: Box, permit: Vehicle, trials: Sequence[dict[str, float]]) -> dict[str, float] | None:
    def works(changes: dict[str, float]) -> bool:
        changed = job.model_copy(update=changes)
        try:
            return not any(_crushing(analyze(Form(changed), changed, permit)))
        except InputError:
            return False

    # The nearest trials are the likeliest, and a much thicker slab may fail by its own weight.
    reach = 1
    while reach < len(trials) and not works(trials[reach - 1]):
        reach *= 2
    first = bisect_left(trials, True, reach // 2, min(reach, len(trials)), key=works)
    return trials[first] if first < min(reach, len(trials)) else None


def _thicker(job: Box, slabs: Sequence[_Slab], more: int) -> dict[str, float]:
    changes = {slab.key: getattr(job, slab.key) + more for slab in slabs}
    if job.soffit_flare_in and "soffit_thickness_in" in changes:
        changes["soffit_flare_in"] = job.soffit_flare_in + more
    return changes


def _remedies(job: Box, permit: Vehicle, slabs: Sequence[_Slab]) -> str:
    strengths = range(500 * (int(job.fc_psi) // 500 + 1), _STRONGEST_PSI + 1, 500)
    stronger = _least_that_works(job, permit, [{"fc_psi": float(each)} for each in strengths])
    room = int(_THICKEST_IN - max(getattr(job, slab.key) for slab in slabs))
    # Entered properties would not follow a thicker slab.
    drawn = job.model_copy(update={"section": None})
    thicker = _least_that_works(drawn, permit, [_thicker(job, slabs, more) for more in range(1, min(room, 8) + 1)])
    remedies = [f"f'c of {stronger['fc_psi']:,.0f} psi"] if stronger else []
    if thicker:
        sizes = [f"a {slab.name} of {thicker[slab.key]:g} in" for slab in slabs]
        flare = f", flared to {thicker['soffit_flare_in']:g} in" if "soffit_flare_in" in thicker else ""
        remedies.append(" and ".join(sizes) + flare)
    if remedies:
        return f"It has the strength with {', or with '.join(remedies)}."
    return "Neither stronger concrete nor a thicker slab is enough by itself: deepen the girder."


def reasons(job: Box, permit: Vehicle, found: Analysis) -> Iterator[str]:
    failing = [limit for limit in found.strength_limits if not limit.met]
    if crushing := list(_crushing(found)):
        places = " and ".join(f"in the {slab.name} for {slab.bending} at {x:.1f} ft" for slab, x in crushing)
        yield (
            f"THE DESIGN IS NOT FINISHED: the compression zone is too small {places}, so no more tension steel helps. "
            + _remedies(job, permit, [slab for slab, _ in crushing])
            + " Or adopt it, and enter compression steel in that slab."
        )
    if tight := next((limit for limit in failing if limit.name.startswith(("Stirrup", "Web"))), None):
        yield (
            f"THE DESIGN IS NOT FINISHED: at {tight.x_ft:.1f} ft, {job.stirrup_bar} stirrups would be under "
            f"{CLOSEST_IN:g} in apart. Use a larger bar, wider webs, more girders or more depth."
        )
