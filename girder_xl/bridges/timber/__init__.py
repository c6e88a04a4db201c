"""A timber deck on timber stringers."""

from girder_xl.bridges.timber import members
from girder_xl.bridges.timber.florida import procedure as florida
from girder_xl.bridges.timber.inputs import Timber
from girder_xl.calc.result import Result
from girder_xl.materials.checks import BEARING, DECK, MOMENT, SHEAR
from girder_xl.rating.method import ByMbe, Method
from girder_xl.structure.florida.hand_method import BASIS

_MOMENTS = ("interior_moment", "exterior_moment", "least_share_moment")
_IN_MOMENT = ("stringers.midspan_height_in", "stringers.height_in")
_IN_SHEAR = ("stringers.end_area_in2", "stringers.height_in")


def _not_rated(result: Result) -> str:
    return "deck shear and fasteners" if BEARING in result.checks else "bearing, deck shear and fasteners"


METHOD = Method(
    "Timber deck and stringers",
    f"{BASIS}, chapter 4: allowable stress method",
    Timber,
    florida.rate,
    "ASR",
    "bearing, deck shear and fasteners",
    ByMbe(members.rate, _not_rated),
    strength_inputs={
        "deck_moment": ("deck.sound_thickness_in", "deck.thickness_in", "fb_psi"),
        **dict.fromkeys(_MOMENTS, (*_IN_MOMENT, "stringers.midspan_width_in", "fb_psi")),
        **dict.fromkeys(("interior_shear", "exterior_shear"), (*_IN_SHEAR, "fv_psi")),
        DECK: ("deck.sound_thickness_in", "deck.thickness_in", "deck.overhang_in"),
        MOMENT: (*_IN_MOMENT, "stringers.midspan_width_in", "brace_spacing_ft"),
        SHEAR: (*_IN_SHEAR, "stringers.end_height_in", "stringers.notch_in"),
        BEARING: ("bearing_length_in", "stringers.end_area_in2", "fco_psi"),
    },
)
