"""What a span's inputs assume of how trucks cross, and its ratings without that: at speed, and in traffic."""

import math
from typing import Any

from girder_xl.calc.result import Result
from girder_xl.codes import factors
from girder_xl.rating.verdicts import overrides

_FOR_PERMITS = {"permit_type": "routine", "permit_crawl": False, "permit_alone": False}


def slowing(span: Result) -> dict[str, Any]:
    """The changes that would undo a lowered impact, whether it is entered as a percentage or as a factor."""
    changes: dict[str, Any] = {"impact_percent": None} if span.form.is_raised_by("impact_percent").value else {}
    if factors.DYNAMIC.name in span.form.replaced:
        own, usual = span.inputs["factors"], factors.value(factors.DYNAMIC)
        kept = [row for row in own if row["name"] != factors.DYNAMIC.name or row["value"] >= usual]
        changes |= {"factors": kept or None} if kept != own else {}
    return changes


def at_speed(span: Result) -> Result | None:
    """None, if it cannot be rated so."""
    return overrides.variant(span, changes) if (changes := slowing(span)) else span


def routine_permits(span: Result) -> list[float] | None:
    """Each listed permit truck's factor with no escort, crawl or special permit. None, if it cannot be rated so."""
    places = [place for place, each in enumerate(span.made_by.listed) if each.kind == "permit"]
    special = {key: None for key, usual in _FOR_PERMITS.items() if getattr(span.job, key, usual) != usual}
    changes = special | slowing(span)
    routine = overrides.variant(span, changes) if places and changes else span
    if routine is None:
        return None
    found = [routine.made_by.factor(place, span.made_by.permit_level) for place in places]
    return None if math.inf in found else found  # a judgment does not cover them
