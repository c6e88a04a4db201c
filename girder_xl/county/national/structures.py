"""From a structure's record to the inputs that its workbook starts with. The record is a guide, and no measurement."""

from dataclasses import dataclass
from typing import Any

from girder_xl.bridges import model_for
from girder_xl.bridges.culvert.inputs import PINNED
from girder_xl.calc.inputs.fields import Number
from girder_xl.calc.inputs.model import Inputs, keys_of
from girder_xl.calc.inputs.typed_values import quoted
from girder_xl.calc.printout.numerals import numeral
from girder_xl.county.national.records import Record
from girder_xl.rating.inputs.record import (
    ASPHALT,
    BARE,
    CLOSED,
    FACTOR_TON,
    GRAVEL,
    OPEN,
    OVERLAY,
    POSTED,
    SHORED,
    state_of,
)
from girder_xl.rating.inputs.record import Record as OnRecord

UNRATABLE = "engineering_judgment"  # whose workbook can record loads that were found some other way
_CONCRETE, _STEEL, _PRESTRESSED, _TIMBER, _METAL = "concrete", "steel", "prestressed", "timber", "aluminum or iron"
_MATERIALS = {
    1: _CONCRETE,
    2: _CONCRETE,
    3: _STEEL,
    4: _STEEL,
    5: _PRESTRESSED,
    6: _PRESTRESSED,
    7: _TIMBER,
    8: "masonry",
    9: _METAL,
}
_CONTINUOUS = (2, 4, 6)
_FRAME, _CULVERT, _BOXES = 7, 19, (5, 6)
_DESIGNS = dict(
    enumerate(
        (
            *("slab", "stringers", "girders and floorbeams", "T-beams", "box beams", "single or spread box", "frame"),
            *("orthotropic deck", "deck truss", "through truss", "deck arch", "through arch", "suspension span"),
            *("stayed girder", "lift span", "bascule span", "swing span", "tunnel", "culvert", "mixed types"),
            *("segmental box", "channel beams"),
        ),
        1,
    )
)
_TYPES = {
    _CONCRETE: {1: "concrete_slab", 2: "concrete_tee_beam", 4: "concrete_tee_beam", 22: "concrete_channel"}
    | dict.fromkeys((_FRAME, _CULVERT), "concrete_culvert"),
    _STEEL: {2: "steel_beam", 3: "steel_beam", _CULVERT: "metal_pipe"},
    _PRESTRESSED: dict.fromkeys((1, 2, 4, *_BOXES), "pretensioned_girder") | {22: "prestressed_channel"},
    _TIMBER: {1: "timber_slab", 2: "timber_stringer"},
    _METAL: {_CULVERT: "metal_pipe"},
}
_STEEL_DECKS = {"1": "concrete", "2": "concrete", "3": "grid", "6": "corrugated"}
_DESIGN_LOADS = dict(
    zip(
        "1234569AB80C",
        ("H10", "H15", "HS15", "H20", "HS20", "HS20M", "HS20Plus", "HL93", "HL93Plus", "RR", "U", "X"),
        strict=True,
    )
)
_RATED_BY = {"0": "judgment", "4": "load test", "5": "no analysis"} | {
    code: method
    for method, codes in (("LFR", "16"), ("ASR", "27"), ("LRFR", "38"), ("assignment", "ABCDEF"))
    for code in codes
}
_AS_A_FACTOR, _GREATEST_FACTOR = "678DEF", 3.5  # these methods may give a factor in place of metric tons
_STANDING = {"A": "open", "B": "open, with posting advised", "K": "closed", "P": "posted", "R": "restricted"}
_STANDING |= {"D": "shored", "E": "a temporary structure", "G": "not yet open"}
_STATUSES = {"A": OPEN, "B": POSTED, "D": SHORED, "E": SHORED, "G": CLOSED, "K": CLOSED, "P": POSTED, "R": POSTED}
_CONDITION_ITEMS = {"deck": "058", "superstructure": "059", "substructure": "060", "culvert": "062"}
_SCOUR_CRITICAL, _POSTING_REQUIRED = ("0", "1", "2", "3"), ("0", "1", "2", "3", "4")
_SURFACES = {"0": BARE, "1": BARE, "3": OVERLAY, "4": OVERLAY, "6": ASPHALT, "8": GRAVEL}
_TONS_PER_METRIC_TON, _UNLIMITED, _VARYING_SKEW, _MOST_SPANS = 1.10231, 99.9, 99, 12
_PRECAST = ". Its deck is of precast panels: enter whether they brace the top flange"
_MEASURE = "Measure it: the type is a guess from the national inventory, and the sizes are converted from its meters"


@dataclass(frozen=True)
class NewSpan:
    kind: str
    values: dict[str, Any]


@dataclass(frozen=True)
class _Structure:
    """The main spans, or the approach spans."""

    material: int | None
    design: int | None
    count: int

    @property
    def words(self) -> str:
        material = _MATERIALS.get(self.material or 0, "other")
        words = f"{material} {_DESIGNS.get(self.design or 0, 'structure')}"
        return f"continuous {words}" if self.material in _CONTINUOUS else words

    @property
    def kind(self) -> str:
        if self.material == 6 and self.design in _BOXES:
            return "post_tensioned_box"
        return _TYPES.get(_MATERIALS.get(self.material or 0, ""), {}).get(self.design or 0, UNRATABLE)

    @property
    def to_do(self) -> str:
        if self.kind == UNRATABLE:
            return (
                f"girder-xl cannot rate this type ({self.words}). Rate it by other means, or record an "
                "engineer's judgment here"
            )
        is_one_unit = self.count < 2 or self.material in _CONTINUOUS or self.design in (_FRAME, _CULVERT)
        return _MEASURE if is_one_unit else f"{_MEASURE}. It has {self.count} such spans: give each that differs a tab"


def _is_a_factor(record: Record, method: str, value: float) -> bool:
    return bool(record.text(method)) and record.text(method) in _AS_A_FACTOR and value <= _GREATEST_FACTOR


def _needs_a_sign(record: Record) -> bool:
    """Item 70 says that it must be posted, and item 41 that it is not."""
    return record.text("070") in _POSTING_REQUIRED and _STATUSES.get(record.text("041").upper(), OPEN) == OPEN


def _operating_ton(record: Record) -> float | None:
    if (value := record.value("064")) is None:
        return None
    is_a_factor = _is_a_factor(record, "063", value)
    return round(FACTOR_TON * value if is_a_factor else min(value, _UNLIMITED) * _TONS_PER_METRIC_TON, 1)


def _on_record(record: Record) -> str:
    def rating(method: str, item: str) -> str:
        if (value := record.value(item)) is None:
            return "unreadable" if record.text(item) else "blank"
        if _is_a_factor(record, method, value):
            return f"factor {value:g}"
        return "unlimited" if value >= _UNLIMITED else f"{value * _TONS_PER_METRIC_TON:.1f} tons"

    words = f"Operating {rating('063', '064')}, inventory {rating('065', '066')}"
    by = _RATED_BY.get(record.text("063"))
    standing = "open, with posting required" if _needs_a_sign(record) else _STANDING.get(record.text("041"))
    return words + (f", by {by}" if by else "") + (f"; {standing}" if standing else "")


def _adtt(record: Record) -> int | None:
    """One way. On a bridge with a lane for each way, that is half."""
    traffic, percent = record.value("029"), record.value("109")
    return None if not (traffic and percent) else round(traffic * percent / 100 / (2 if record.code("102") == 2 else 1))


def _condition(record: Record) -> str | None:
    code = next((found for item in ("059", "062") if (found := record.code(item)) is not None), None)
    return None if code is None else state_of(code)


def standing_of(record: Record) -> dict[str, Any]:
    """Its status, operating rating, condition ratings and scour, as the inputs under `record`."""
    ratings = {f"{part}_condition": record.code(item) for part, item in _CONDITION_ITEMS.items()}
    scour = record.text("113")
    found = {
        "status": POSTED if _needs_a_sign(record) else _STATUSES.get(record.text("041").upper()),
        "operating_ton": _operating_ton(record),
        **{key: rating for key, rating in ratings.items() if rating is not None and rating <= 9},
        "scour_critical": scour in _SCOUR_CRITICAL if scour.isdigit() else None,
    }
    return {key: value for key, value in found.items() if value is not None}


def inspected(record: Record) -> str:
    """As 2020-12, or empty."""
    month_and_year = record.text("090").zfill(4)
    return f"20{month_and_year[2:]}-{month_and_year[:2]}" if record.code("090") else ""


def _record_inputs(record: Record) -> dict[str, Any]:
    sizes = {"longest_span_ft": record.feet("048"), "roadway_width_ft": record.feet("051")}
    found = standing_of(record) | {"surface": _SURFACES.get(record.text("108A"))} | _within_range(OnRecord, sizes)
    return {key: value for key, value in found.items() if value is not None}


def _not_read(record: Record) -> str:
    items = ", ".join(f"{item.lstrip('0')} ({quoted(record.text(item))})" for item in record.garbled)
    return f"items that could not be read: {items}" if items else ""


def _remarks(record: Record, main: _Structure) -> str:
    """What has no cell of its own in every type."""
    feet = {"longest span": "048", "length": "049", "roadway": "051", "deck": "052"}
    facts = [
        f"{main.words}, {main.count} main and {record.code('046') or 0} approach spans",
        ", ".join(f"{name} {numeral(found)} ft" for name, item in feet.items() if (found := record.feet(item))),
        "skew varies" if record.code("034") == _VARYING_SKEW else "",
        f"{traffic:,} vehicles a day" if (traffic := record.code("029")) is not None else "",
        f"rebuilt in {year}" if (year := record.code("106")) else "",
        _not_read(record),
    ]
    return f"National inventory: {'; '.join(filter(None, facts))}."


def _shared(record: Record) -> dict[str, Any]:
    road, crossed, inspected = record.text("007"), record.text("006A"), record.text("090").zfill(4)
    return {
        "bridge_number": record.number,
        "name": " over ".join(filter(None, (road, crossed))) or None,
        "road": road or None,
        "year_built": record.code("027"),
        "inspection_date": f"{inspected[:2]}/20{inspected[2:]}" if record.code("090") else None,
        "design_load": _DESIGN_LOADS.get(record.text("031")),
        "roadway_width_ft": record.feet("051"),
        **dict.fromkeys(("overall_width_ft", "width_ft"), record.feet("052")),
        "skew_deg": record.code("034"),
        "adtt": _adtt(record),
        "condition": _condition(record),
    }


def _lengths(record: Record, main: _Structure) -> dict[str, Any]:
    """Only the longest span is on record. A continuous unit's end spans are taken to share what is left."""
    longest, length = record.feet("048"), record.feet("049")
    if not longest:
        return {}
    if main.kind in ("concrete_culvert", "metal_pipe"):
        return {"clear_span_ft": longest, "cells": main.count, "span_in": round(12 * longest)}
    is_continuous = main.material in _CONTINUOUS and 1 < main.count <= _MOST_SPANS
    if not is_continuous or "spans_ft" not in keys_of(model_for(main.kind)):
        return {"span_ft": longest}
    inner = max(main.count - 2, 1)
    left = ((length or 0) - inner * longest) / (main.count - inner)
    end = round(left, 1) if longest / 3 < left < longest and not record.code("046") else longest
    return {"spans_ft": [end, *[longest] * inner, end][-main.count :]}


def _within_range(model: type[Inputs], values: dict[str, Any]) -> dict[str, Any]:
    """Such as a skew of 99, which means that it varies."""
    fields = {name: key.field for name, key in keys_of(model).items()}
    return {
        name: value
        for name, value in values.items()
        if not (isinstance(field := fields.get(name), Number) and isinstance(value, int | float))
        or field.low <= value <= field.high
    }


def _span(record: Record, structure: _Structure, own: dict[str, Any]) -> NewSpan:
    to_do = f"{structure.to_do}. Its record has {_not_read(record)}" if record.garbled else structure.to_do
    values = {**_shared(record), **own, "unfinished": to_do}
    if structure.kind == UNRATABLE:
        values["structure"] = structure.words.capitalize()
    elif structure.kind == "steel_beam" and (deck := _STEEL_DECKS.get(record.text("107"))):
        values["deck"] = {"kind": deck}
        values["unfinished"] += _PRECAST if record.text("107") == "2" else ""
    elif structure.design == _FRAME:
        values["structure"] = PINNED
    return NewSpan(structure.kind, _within_range(model_for(structure.kind), values))


def spans_of(record: Record) -> list[NewSpan]:
    """The main spans and, if there are any, the approach spans."""
    main = _Structure(record.code("043A"), record.code("043B"), record.code("045") or 1)
    approach = _Structure(record.code("044A"), record.code("044B"), record.code("046") or 0)
    own = {"remarks": _remarks(record, main), "rating_on_record": _on_record(record), **_lengths(record, main)}
    own["record"] = _record_inputs(record) or None
    return [_span(record, main, own), *([_span(record, approach, {})] if approach.count else [])]
