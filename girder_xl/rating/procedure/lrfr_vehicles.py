"""How LRFR puts each vehicle on a bridge: with or without a lane load, and alone or in traffic."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from girder_xl.calc.form import Form
from girder_xl.calc.terms import OnValues, Term
from girder_xl.catalog import vehicles as catalog
from girder_xl.catalog.vehicles import Loading, Vehicle
from girder_xl.codes import mbe
from girder_xl.mechanics.traffic import Truck
from girder_xl.rating.inputs.job import resolve
from girder_xl.rating.verdicts import posting

_CARRIER, _LANE = "Type 3-3", "Legal lane"


def _has_legal_lane(spans: Sequence[float]) -> bool:
    return len(spans) > 1 or spans[0] > mbe.LANE_SPAN_FT


def legal_lane(job: Any, spans: Sequence[float]) -> list[Vehicle]:
    """Type 3-3 brings the lane loading. Where that truck is switched off, the loading is rated by itself."""
    carried = job.post_for_aashto_legal or _CARRIER in map(posting.catalog_name, resolve(job.vehicles or ()))
    return [catalog.catalog()[_LANE]] if _has_legal_lane(spans) and not carried else []


def note_legal_lane(form: Form, spans: Sequence[float]) -> None:
    if _has_legal_lane(spans) and not legal_lane(form.job, spans):
        form.say("Type 3-3's rating includes the legal lane loading, near piers and on spans over 200 ft.")


@lru_cache(maxsize=64)
def _with_lane(vehicle: Vehicle, long_spans: Loading, at_piers: Loading) -> Vehicle:
    added = replace(long_spans, spans_over_ft=mbe.LANE_SPAN_FT), replace(at_piers, piers_only=True)
    return replace(vehicle, forms=(*vehicle.forms, *added))


@OnValues
def without_design_lane(vehicles: Sequence[Vehicle]) -> tuple[Vehicle, ...]:
    """LRFD 3.6.1.3.3. A lane load that is listed by itself is kept."""

    def axles_only(vehicle: Vehicle) -> Vehicle:
        forms = (replace(each, lane_klf=0) if each.axles_kip else each for each in vehicle.forms)
        return replace(vehicle, forms=tuple(forms))

    return tuple(axles_only(each) if each.lrfd else each for each in vehicles)


def _truck(vehicle: Vehicle, impact: float, as_permit: bool, permit_type: str, adtt: float | None) -> Truck:
    """Type 3-3 and permits take a lane load, near piers and on long spans."""
    if posting.catalog_name(vehicle) in (_CARRIER, _LANE):
        one, two = (catalog.catalog()[each].forms[0] for each in (_LANE, f"{_LANE} two trucks"))
        return Truck(_with_lane(vehicle, one, two), impact, adverse_only=True)
    is_permit = vehicle.kind == "permit" or (as_permit and vehicle.kind == "own")
    if is_permit and mbe.permits_take_a_lane(permit_type, adtt):
        laned = replace(vehicle.forms[0], lane_klf=mbe.LANE_KLF)
        return Truck(_with_lane(vehicle, laned, laned), impact, lane_for_shear=True, adverse_only=True)
    return Truck(vehicle, impact, adverse_only=True)


@OnValues
def _trucks(vehicles: Sequence[Vehicle], impact: Any, *rules: Any) -> tuple[Truck, ...]:
    impacts = np.broadcast_to(impact, len(vehicles)).tolist()
    return tuple(_truck(vehicle, each, *rules) for vehicle, each in zip(vehicles, impacts, strict=True))


def trucks(job: Any, vehicles: Term, impact: Term, *, as_permits: bool = False) -> Term:
    """An own truck is rated both as a legal load and as a permit."""
    return _trucks(vehicles, impact, as_permits, job.permit_type, job.adtt)
