"""Whether the inputs make a believable bridge, and what was meant if they do not.

Each type has checks, which are functions of its inputs that yield measures, and a sentence that describes it.
"""

import importlib
from collections.abc import Callable, Mapping
from typing import Any

from girder_xl.bridges.believable import corrections, years
from girder_xl.bridges.believable.measures import BridgeType, Measure
from girder_xl.calc.inputs.model import Inputs
from girder_xl.calc.questions import Slip

__all__ = ["described", "measured", "slips"]

_TYPES = {
    "timber_stringer": "timber.STRINGERS",
    "timber_slab": "timber.SLAB",
    "concrete_slab": "reinforced.SLAB",
    "concrete_tee_beam": "reinforced.TEE_BEAM",
    "concrete_channel": "channels.REINFORCED",
    "prestressed_channel": "channels.PRESTRESSED",
    "pretensioned_girder": "girder.GIRDER",
    "post_tensioned_box": "box.BOX",
    "steel_beam": "steel.BEAMS",
    "concrete_culvert": "culvert.CULVERT",
    "metal_pipe": "pipe.PIPE",
    "engineering_judgment": "judgment.JUDGMENT",
}


def _bridge_type(type_name: str) -> BridgeType:
    module, name = _TYPES[type_name].split(".")
    kind: BridgeType = getattr(importlib.import_module(f"{__name__}.{module}"), name)
    return kind


def measured(type_name: str, job: Inputs, *, designed: bool = False) -> list[Measure]:
    own = (each for check in _bridge_type(type_name).checks for each in check(job))
    return [*own, *years.have_happened(job, designed=designed)]


def slips(type_name: str, job: Inputs, solve: Callable[[Mapping[str, Any]], object], *, designed: bool) -> list[Slip]:
    return corrections.slips(
        job,
        lambda tried: measured(type_name, tried, designed=designed),
        lambda entries: solve({"type": type_name, **entries}),
    )


def described(type_name: str, job: Inputs) -> str:
    year = getattr(job, "year_built", None)
    words = _bridge_type(type_name).describe(job) + (f"; built in {year}" if year else "")
    return f"{words[0].upper()}{words[1:]}."
