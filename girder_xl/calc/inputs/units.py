"""Units: the one that ends a key, the spellings that people type, and conversion within a kind."""

from functools import lru_cache

# Longer endings first, so that `_kip_ft` is not read as `_ft`.
_ENDINGS = {
    "in2_per_in": "in²/in",
    "in2_per_ft": "in²/ft",
    "kip_ft": "kip-ft",
    "per_ft": "1/ft",
    "percent": "%",
    "wheels": "wheels",
    "lanes": "lanes",
    "in2": "in²",
    "in3": "in³",
    "in4": "in⁴",
    "ft2": "ft²",
    "ft4": "ft⁴",
    "deg": "deg",
    **{unit: unit for unit in ("ft", "in", "psi", "ksi", "psf", "pcf", "pci", "plf", "klf", "kip", "lb", "ton")},
}

_INCH_PER_MM = 1 / 25.4
_LB_PER_KN = 224.8089431
# Each kind of quantity: its spellings, without spaces or stops, and their size in the kind's base unit.
_KINDS: dict[str, dict[str, float]] = {
    "length": {
        'in inch inches "': 1,
        "ft foot feet '": 12,
        "yd yds yard yards": 36,
        "mm millimeter millimeters millimetre millimetres": _INCH_PER_MM,
        "cm centimeter centimeters centimetre centimetres": 10 * _INCH_PER_MM,
        "m meter meters metre metres": 1000 * _INCH_PER_MM,
    },
    "area": {
        "in2 sqin": 1,
        "ft2 sqft sf": 144,
        "mm2": _INCH_PER_MM**2,
        "cm2": (10 * _INCH_PER_MM) ** 2,
        "m2": (1000 * _INCH_PER_MM) ** 2,
    },
    "section modulus": {"in3": 1, "ft3": 12**3},
    "moment of inertia": {"in4": 1, "ft4": 12**4},
    "force": {"lb lbs lbf pound pounds": 1, "kip kips k": 1000, "ton tons": 2000, "kn": _LB_PER_KN},
    "stress": {
        "psi lb/in2": 1,
        "ksi": 1000,
        "psf lb/ft2": 1 / 144,
        "ksf": 1000 / 144,
        "mpa n/mm2": 145.0377377,
        "kpa kn/m2": 0.1450377377,
    },
    "load per foot": {"plf lb/ft lbs/ft": 1, "klf k/ft kip/ft kips/ft": 1000, "kn/m": _LB_PER_KN * 0.3048},
    "unit weight": {"pcf lb/ft3": 1, "pci lb/in3": 1728, "kcf": 1000, "kn/m3": _LB_PER_KN * 0.3048**3},
    "moment": {"kip-ft kips-ft k-ft ft-kip ft-kips ft-k kipft": 12, "kip-in k-in in-kip": 1, "lb-ft ft-lb": 0.012},
    "angle": {"deg degree degrees °": 1},
    "percentage": {"% percent pct": 1},
    "number of wheel lines": {"wheel wheels": 1},
    "number of lanes": {"lane lanes": 1},
    "rate per foot": {"1/ft /ft perft": 1},
}
_SPELLINGS = {
    spelling: (kind, size)
    for kind, sizes in _KINDS.items()
    for group, size in sizes.items()
    for spelling in group.split()
}
_PLAIN = str.maketrans("²³⁴·", "234-", " .^")

# A number outside its range that fits once scaled was probably typed in the other unit.
SLIPS: dict[str, tuple[tuple[float, str], ...]] = {
    "psi": ((1000, "ksi"),),
    "ksi": ((0.001, "psi"),),
    "ft": ((1 / 12, "inches"),),
    "in": ((12, "feet"), (_INCH_PER_MM, "millimeters")),
    "kip": ((0.001, "pounds"),),
    "lb": ((1000, "kips"),),
    "klf": ((0.001, "lb/ft"),),
    "plf": ((1000, "kip/ft"),),
    "pcf": ((1000, "kip/ft³"),),
    "ft²": ((1 / 144, "square inches"),),
    "in²": ((144, "square feet"),),
}


@lru_cache(maxsize=1024)
def unit_of(key: str) -> str:
    """The unit that a key ends in, or an empty string."""
    return next((unit for ending, unit in _ENDINGS.items() if key.endswith(f"_{ending}")), "")


def is_unit(text: str) -> bool:
    return text.lower().translate(_PLAIN) in _SPELLINGS


def same_unit(typed: str, wanted: str) -> bool:
    """In any spelling."""
    typed, wanted = (each.lower().translate(_PLAIN) for each in (typed, wanted))
    return _SPELLINGS.get(typed, typed) == _SPELLINGS.get(wanted, wanted)


def convert(number: float, typed: str, wanted: str) -> float:
    """A number typed with one unit, in another of the same kind."""
    have = _SPELLINGS.get(typed.lower().translate(_PLAIN))
    need = _SPELLINGS.get(wanted.translate(_PLAIN))
    if have is None:
        raise ValueError(f"'{typed}' is not a unit that is known here")
    if need is None:
        raise ValueError(f"type the number without '{typed}'")
    if have[0] != need[0]:
        raise ValueError(f"'{typed}' is a unit of {have[0]}, and this is in {wanted}")
    return number if have[1] == need[1] else number * have[1] / need[1]
