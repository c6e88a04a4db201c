"""A prestressed beam's cross-section: a standard beam, a shape by its dimensions, or any outline."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import Annotated

from girder_xl.calc.errors import InputError, Problem, refusal
from girder_xl.calc.inputs.fields import Choice, Count, Field, Number, Rows
from girder_xl.calc.inputs.model import Inputs
from girder_xl.catalog import beams
from girder_xl.mechanics.outline import features
from girder_xl.mechanics.sections import MAX_POINTS, Shape, circle, mirrored

_FLANGED = ("depth_in", "top_width_in", "top_thickness_in")
_BOTTOM = ("bottom_width_in", "bottom_thickness_in")
# By shape: the dimensions that it needs, and those that it may also have.
_DIMENSIONS = {
    "I": ((*_FLANGED, "web_width_in", *_BOTTOM), ("top_taper_in", "bottom_taper_in", "fillet_in")),
    "bulb-tee": ((*_FLANGED, "web_width_in", *_BOTTOM), ("top_taper_in", "bottom_taper_in", "fillet_in")),
    "box": ((*_FLANGED, "total_web_width_in", *_BOTTOM), ("fillet_in",)),
    "plank": (("depth_in", "top_width_in"), ()),
    "voided slab": (
        ("depth_in", "top_width_in", "void_count", "void_diameter_in"),
        ("void_center_in", "void_spacing_in"),
    ),
    "tee": ((*_FLANGED, "web_width_in"), ("top_taper_in", "fillet_in")),
    "double tee": ((*_FLANGED, "web_width_in"), ("bottom_width_in", "stem_spacing_in")),
}


@dataclass(frozen=True)
class BeamName(Field):
    @property
    def options(self) -> Sequence[str]:
        return tuple(beams.catalog())

    def allowed(self, unit: str) -> str:
        return "a standard beam, such as AASHTO Type IV"

    def read(self, value: object, unit: str) -> str:
        return beams.beam_name(value)


class Corner(Inputs):
    shorthand = ("x_in", "y_in")

    x_in: Annotated[float, Number("x", "x", -1000, 1000)]
    y_in: Annotated[float, Number("y", "y", -300, 300)]


class VoidCorner(Inputs):
    shorthand = ("void", "x_in", "y_in")

    void: Annotated[int, Count("Void", "", 1, 20, hint="The same number on each corner of one void.")]
    x_in: Annotated[float, Number("x", "x", -1000, 1000)]
    y_in: Annotated[float, Number("y", "y", -300, 300)]


class SectionInput(Inputs):
    shorthand = ("name",)

    name: Annotated[
        str | None, BeamName("Standard beam", hint="Or leave it blank, and give a shape or an outline.")
    ] = None
    shape: Annotated[
        str | None,
        Choice(
            "Shape",
            tuple(_DIMENSIONS),
            (("rectangle", "plank"), ("I-beam", "I")),
            hint="With an outline: what it is most like.",
        ),
    ] = None
    depth_in: Annotated[float | None, Number("Depth", "h", 6, 240)] = None
    top_width_in: Annotated[float | None, Number("Top width", "bt", 3, 900)] = None
    top_thickness_in: Annotated[float | None, Number("Top flange thickness", "tt", 1, 48, hint="At its edge.")] = None
    top_taper_in: Annotated[float | None, Number("Top flange taper", "", 0, 36, hint="Its added depth at the web.")] = (
        None
    )
    web_width_in: Annotated[
        float | None, Number("Web width", "bw", 2, 120, hint="For a double tee, one stem at its top.")
    ] = None
    total_web_width_in: Annotated[float | None, Number("Box webs, added", "bw", 4, 400)] = None
    bottom_width_in: Annotated[
        float | None, Number("Bottom width", "bb", 2, 900, hint="For a double tee, one stem at its foot.")
    ] = None
    bottom_thickness_in: Annotated[
        float | None, Number("Bottom flange thickness", "tb", 1, 48, hint="At its edge.")
    ] = None
    bottom_taper_in: Annotated[float | None, Number("Bottom flange taper", "", 0, 36)] = None
    fillet_in: Annotated[
        float | None, Number("Fillet", "", 0, 12, hint="Under the top flange, or in a box's corners.")
    ] = None
    stem_spacing_in: Annotated[float | None, Number("Stem spacing", "", 6, 200, hint="Blank: half the width.")] = None
    void_count: Annotated[int | None, Count("Circular voids", "", 1, 8)] = None
    void_diameter_in: Annotated[float | None, Number("Void diameter", "", 2, 60)] = None
    void_center_in: Annotated[float | None, Number("Void center height", "", 2, 120, hint="Blank: mid-depth.")] = None
    void_spacing_in: Annotated[float | None, Number("Void spacing", "", 2, 120, hint="Blank: even webs.")] = None
    outline_in: Annotated[
        list[Corner] | None,
        Rows("Outline", "Corner", 3, MAX_POINTS, spare=3, hint="For any other section: its corners, in order."),
    ] = None
    voids_in: Annotated[list[VoidCorner] | None, Rows("Voids in the outline", "Corner", 3, MAX_POINTS, spare=2)] = None


@dataclass(frozen=True)
class Beam:
    """A section, with what the codes ask of it besides its outline."""

    title: str
    kind: str  # a shape's name, or "spread box" or "adjacent box" for a standard one
    shape: Shape
    web: float
    web_bottom: float
    web_top: float
    top_width: float
    stiff_top: float  # the part of the top flange that counts as web, for the deck's effective width
    notes: tuple[str, ...] = ()

    @property
    def hollow(self) -> bool:
        """PS3 treats a beam with circular voids as a box."""
        return "box" in self.kind or self.kind == "voided slab"

    @property
    def overall_width(self) -> float:
        across = [x for x, _ in self.shape.outline]
        return max(across) - min(across)


def _described(
    title: str,
    kind: str,
    shape: Shape,
    web: float | None = None,
    web_range: Sequence[float] | None = None,
    stiff_top: float | None = None,
    notes: tuple[str, ...] = (),
) -> Beam:
    """Whatever is not given is measured from the outline."""
    top = round(float(shape.width(shape.depth - 1e-7)), 5)
    if web is None or web_range is None:
        seen = features(shape)
        web, web_range = web or seen.web, web_range or (seen.web_bottom, seen.web_top)
    low, high = web_range
    return Beam(title, kind, shape, web, low, high, top, stiff_top or top, notes)


@lru_cache(maxsize=256)
def standard_beam(name: str) -> Beam:
    found = beams.catalog()[name]
    voids = [mirrored(found.void)] if found.void else [circle(x, y, diameter) for x, y, diameter in found.circles or ()]
    notes = [f"{name} is the 2016 shape. An older beam of that name may differ."] if name.startswith("PA") else []
    if found.deep_key:
        notes.append(f"{name} is taken with the deeper shear key, so its area is about 1% under the published one.")
    shape = Shape.of(mirrored(found.right_side), voids)
    return _described(name, found.kind, shape, found.web, found.web_range, found.stiff_top, tuple(notes))


def _single_web(kind: str, size: dict[str, float]) -> Beam:
    h, top, web, edge = (size[key] for key in ("depth_in", "top_width_in", "web_width_in", "top_thickness_in"))
    taper, fillet = size.get("top_taper_in", 0), size.get("fillet_in", 0)
    bottom, foot = size.get("bottom_width_in", web), size.get("bottom_thickness_in", 0)
    low, high = foot + size.get("bottom_taper_in", 0), h - edge - taper - fillet
    if low > high or web + 2 * fillet > top or web > bottom:
        raise ValueError("the flanges overlap, or the web is wider than a flange")
    side = [(bottom / 2, 0), (bottom / 2, foot), (web / 2, low), (web / 2, high), (web / 2 + fillet, high + fillet)]
    shape = Shape.of(mirrored([*side, (top / 2, h - edge), (top / 2, h)]))
    return _described(kind, kind, shape, web, (low, high), min(top, 6 * (edge + taper) + web + 2 * fillet))


def _box(size: dict[str, float]) -> Beam:
    h, top, bottom, webs = (size[key] for key in ("depth_in", "top_width_in", "bottom_width_in", "total_web_width_in"))
    low, high, c = size["bottom_thickness_in"], h - size["top_thickness_in"], size.get("fillet_in", 0)
    outer = min(top, bottom) / 2
    inner = outer - webs / 2
    if high - low <= 2 * c or inner <= c:
        raise ValueError("the webs, flanges and fillets leave no room for the void")
    side = [(bottom / 2, 0), (bottom / 2, low), (outer, low), (outer, high), (top / 2, high), (top / 2, h)]
    void = [(inner - c, low), (inner, low + c), (inner, high - c), (inner - c, high)]
    return _described("box", "box", Shape.of(mirrored(side), [mirrored(void)]), webs, (low + c, high - c))


def _slab(kind: str, size: dict[str, float]) -> Beam:
    h, width, count = size["depth_in"], size["top_width_in"], int(size.get("void_count", 0))
    diameter = size.get("void_diameter_in", 0)
    spacing = size.get("void_spacing_in", (width + diameter) / (count + 1))
    voids = [circle((n - (count - 1) / 2) * spacing, size.get("void_center_in", h / 2), diameter) for n in range(count)]
    return _described(kind, kind, Shape.of(mirrored([(width / 2, 0), (width / 2, h)]), voids))


def _double_tee(size: dict[str, float]) -> Beam:
    h, width, stem = size["depth_in"], size["top_width_in"], size["web_width_in"]
    foot, center = size.get("bottom_width_in", stem), size.get("stem_spacing_in", width / 2) / 2
    under = h - size["top_thickness_in"]
    if under <= 0 or center <= max(stem, foot) / 2 or center + stem / 2 > width / 2:
        raise ValueError("the stems overlap, or are not under the flange")
    legs = [(center - stem / 2, under), (center - foot / 2, 0), (center + foot / 2, 0), (center + stem / 2, under)]
    shape = Shape.of(mirrored([*legs, (width / 2, under), (width / 2, h)]))
    return _described("double tee", "double tee", shape, stem + foot, (0, under))


def _outlined(section: SectionInput) -> Beam:
    corners = sorted(section.voids_in or (), key=lambda corner: corner.void)
    voids = [[(each.x_in, each.y_in) for each in ring] for _, ring in groupby(corners, lambda corner: corner.void)]
    shape = Shape.of([(each.x_in, each.y_in) for each in section.outline_in or ()], voids)
    if shape.depth < 6:
        raise ValueError(f"the outline is only {shape.depth:g} in deep. Was it typed in feet?")
    seen = features(shape)
    named = section.shape or seen.kind
    kind = named if {named, seen.kind} <= {"I", "bulb-tee"} else seen.kind
    notes = () if kind == named else (f"The outline is rated as the '{kind}' that it shows, and not as '{named}'.",)
    return _described("outline", kind, shape, seen.web, (seen.web_bottom, seen.web_top), seen.stiff_top, notes)


def beam_of(section: SectionInput) -> Beam:
    """The one section that the input describes. Leftover dimensions are refused, not passed over."""
    given = section.model_fields_set
    needed: tuple[str, ...]
    if section.name:
        needed, allowed, source = (), {"name"}, "a standard beam"
    elif section.outline_in:
        needed, allowed, source = (), {"shape", "outline_in", "voids_in"}, "an outline"
    elif section.shape:
        needed, optional = _DIMENSIONS[section.shape]
        allowed, source = {"shape", *needed, *optional}, f"the shape '{section.shape}'"
    else:
        raise refusal("section.name", "name a standard beam, or give a shape with its dimensions, or an outline")
    problems = [Problem(("section", key), f"{source} needs this dimension") for key in needed if key not in given]
    unused = f"{source} does not use this: clear one or the other"
    problems += [Problem(("section", key), unused) for key in sorted(given - allowed)]
    if problems:
        raise InputError(problems)
    try:
        if section.name or section.outline_in:
            return standard_beam(section.name) if section.name else _outlined(section)
        kind, size = section.shape or "", section.entered()
        if kind in ("plank", "voided slab"):
            return _slab(kind, size)
        return _box(size) if kind == "box" else _double_tee(size) if kind == "double tee" else _single_web(kind, size)
    except ValueError as why:
        raise refusal("section.outline_in" if section.outline_in else "section.shape", str(why)) from None
