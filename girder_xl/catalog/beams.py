"""Standard precast beams."""

import json
from dataclasses import dataclass
from functools import cache
from importlib import resources
from typing import Any

from girder_xl.calc.inputs.typed_values import fold, read_name

Points = list[list[float]]


@dataclass(frozen=True)
class Beam:
    """One record of beams.json, which explains each field."""

    name: str
    kind: str
    right_side: Points
    published: list[float]
    source: str
    void: Points | None = None
    circles: Points | None = None
    web: float | None = None
    web_range: list[float] | None = None
    stiff_top: float | None = None
    deep_key: bool = False  # drawn with a deeper shear key than its published properties assume


@cache
def catalog() -> dict[str, Beam]:
    data: Any = json.loads(resources.files(__package__).joinpath("beams.json").read_text(encoding="utf-8"))
    return {record["name"]: Beam(**record) for record in data["beams"]}


@cache
def _spellings() -> dict[str, str]:
    names = {fold(name): name for name in catalog()}
    for number, numeral in enumerate(("I", "II", "III", "IV", "V", "VI"), 1):
        for lead in ("Type", "AASHTO", "AASHTO Type"):
            names |= {fold(f"{lead} {each}"): f"AASHTO Type {numeral}" for each in (number, numeral)}
    return names


def beam_name(value: object) -> str:
    return read_name(value, _spellings(), "a standard beam")
