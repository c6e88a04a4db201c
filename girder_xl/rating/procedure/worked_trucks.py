"""Which trucks the form works in full. Each is known by its place among the vehicles that are rated."""

from collections.abc import Iterable, Sequence

import numpy as np

from girder_xl.calc.form import Form
from girder_xl.calc.inputs.typed_values import fold
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.verdicts import verdict
from girder_xl.rating.verdicts.posting import Posted


def asked_for(form: Form, vehicles: Sequence[Vehicle]) -> list[int]:
    """A name that is not rated is noted, and not refused: an inventory may have replaced the vehicles."""
    names = [name.strip() for name in (getattr(form.job, "also_worked", None) or "").split(",") if name.strip()]
    places = {fold(each.name): place for place, each in enumerate(vehicles)}
    if list(map(fold, names)) == ["all"]:
        return list(places.values())
    if unknown := [name for name in names if fold(name) not in places]:
        form.say(f"These are to be worked, but are not among the vehicles rated: {', '.join(unknown)}.")
    return [places[fold(name)] for name in names if fold(name) in places]


def for_the_verdict(posted: Sequence[Posted]) -> list[int]:
    """The truck that sets the safe load or, with no posting, the one that rates lowest."""
    found = verdict.decide(posted)
    deciding = found.sign or found.lowest
    return [] if deciding is None else [deciding.place]


def for_other_checks(factors_by_check: Iterable[Array], listed: int, worked: list[int]) -> list[int]:
    """By LRFR, some checks are only for the design load or for permits. Each needs one of the `listed` trucks."""
    more: list[int] = []
    for factors in factors_by_check:
        if np.isinf(factors[worked + more]).all() and np.isfinite(factors[:listed]).any():
            more.append(int(factors[:listed].argmin()))
    return more
