"""Reinforcing bars and prestressing strands, from Plate IV of the Florida Bridge Load Rating Manual.

Sizes that the Plate lacks are ASTM's nominal ones, or the plain geometry of a square bar.
"""

import re
from typing import NamedTuple

from girder_xl.calc.inputs.typed_values import quoted, read_number, read_text, tidy


class Bar(NamedTuple):
    size_in: float  # the diameter, or the side of a square bar
    area_in2: float


class Strand(NamedTuple):
    diameter_in: float
    fpu_ksi: float
    area_in2: float
    breaking_lb: float


BARS = {
    "#2": Bar(0.25, 0.05),
    "#3": Bar(0.375, 0.11),
    "#4": Bar(0.5, 0.20),
    "#5": Bar(0.625, 0.31),
    "#6": Bar(0.75, 0.44),
    "#7": Bar(0.875, 0.60),
    "#8": Bar(1.0, 0.79),
    "#9": Bar(1.128, 1.00),
    "#10": Bar(1.27, 1.27),
    "#11": Bar(1.41, 1.56),
    "#14": Bar(1.693, 2.25),
    "#18": Bar(2.257, 4.00),
    "1/4 square": Bar(0.25, 0.0625),
    "3/8 square": Bar(0.375, 0.14),
    "1/2 square": Bar(0.5, 0.25),
    "5/8 square": Bar(0.625, 0.39),
    "3/4 square": Bar(0.75, 0.56),
    "7/8 square": Bar(0.875, 0.765),
    "1 square": Bar(1.0, 1.00),
    "1-1/8 square": Bar(1.125, 1.27),
    "1-1/4 square": Bar(1.25, 1.56),
    "1-1/8 round": Bar(1.125, 0.99),
    "1-1/4 round": Bar(1.25, 1.23),
}
BAR_AREAS = {name: bar.area_in2 for name, bar in BARS.items()}

# Plain (W) and deformed (D) wire, whose number is its area in hundredths of a square inch.
_PLAIN_WIRES = (1.4, 2, 2.1, 2.5, 2.9, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 10, 11, 12, 14, 16, 18, 20, 31)
WIRE_AREAS = {
    **{f"W{size}": size / 100 for size in _PLAIN_WIRES},
    **{f"D{size}": size / 100 for size in (*range(2, 13), 14, 16, 18, 20, 31)},
}
STIRRUP_AREAS = BAR_AREAS | WIRE_AREAS

STRANDS = (
    Strand(0.375, 250, 0.0799, 20_000),
    Strand(0.375, 270, 0.0854, 23_000),
    Strand(0.4375, 250, 0.1089, 27_000),
    Strand(0.4375, 270, 0.1167, 31_000),
    Strand(0.5, 250, 0.1438, 36_000),
    Strand(0.5, 270, 0.1531, 41_300),
    Strand(0.6, 270, 0.217, 58_600),
)

_NUMBERED = re.compile(r"(?:#|no\.?|number)? ?(\d+)(?: ?bars?)?")
_SIZED = re.compile(r"(.+?) ?(?:(sq\.?|square|□)|rd\.?|round|dia\.?|[øφ⌀])(?: bars?)?")


def bar_name(value: object) -> str:
    """The catalog's name for #8, No. 8, 8, 1" round or 1-1/8 in sq."""
    text = tidy(read_text(value)).lower()
    if (numbered := _NUMBERED.fullmatch(text)) and f"#{numbered[1]}" in BARS:
        return f"#{numbered[1]}"
    if sized := _SIZED.fullmatch(text):
        size = read_number(sized[1], "in")
        for name, bar in BARS.items():
            if abs(bar.size_in - size) < 1e-6 and name.endswith("square") == bool(sized[2]):
                return name
    raise ValueError(f"{quoted(value)} is not a bar size: write #8, or an old bar as 1-1/8 square or 3/4 round")


def stirrup_name(value: object) -> str:
    """A bar's name, or a wire's: W4, w-2.9 or D 5."""
    if not (wire := re.fullmatch(r"([WD])[ -]?(\d+(?:\.\d+)?)", tidy(read_text(value)).upper())):
        return bar_name(value)
    if (name := f"{wire[1]}{float(wire[2]):g}") not in WIRE_AREAS:
        raise ValueError(f"{quoted(value)} is not a listed wire: name the nearest, and enter the area of one leg")
    return name


# By grade: diameter and area (in, in²) as PennDOT's PS3 manual, 5.8, lists them. The last is its default for a design.
_STANDARD_STRANDS = {
    250: ((0.25, 0.036), (0.3125, 0.058), (0.375, 0.080), (0.4375, 0.108), (0.6, 0.216), (0.5, 0.144)),
    270: ((0.3125, 0.061), (0.375, 0.085), (0.4375, 0.115), (0.5, 0.153), (0.6, 0.217), (0.52, 0.167)),
}


def standard_strand(fpu_ksi: float, diameter: float | None, area: float | None) -> tuple[float, float] | None:
    """The standard diameter and area that fit whichever of them are given."""
    for size in reversed(_STANDARD_STRANDS[250 if fpu_ksi < 260 else 270]):
        if abs(size[0] - (diameter or size[0])) < 0.005 and abs(size[1] - (area or size[1])) < 0.002:
            return size
    return None
