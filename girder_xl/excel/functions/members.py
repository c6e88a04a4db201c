"""Functions for one provision or one property. Each calls the same code as a rating does."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from girder_xl.calc.errors import InputError, Problem, refusal
from girder_xl.calc.form import Form
from girder_xl.calc.inputs.fields import Choice, Number
from girder_xl.calc.inputs.typed_values import is_blank
from girder_xl.calc.terms import Term, constant
from girder_xl.catalog import steel
from girder_xl.codes import florida, standard
from girder_xl.excel.functions.arguments import Cells, spread
from girder_xl.materials.prestressed.beam_section import BeamName, standard_beam
from girder_xl.mechanics.sections import MAX_POINTS, Properties, Shape

_FLOORS = {"plank": (False, 0), "strip": (True, 4), "thick strip": (True, 6), "T-beam": (False, 0)}
FLOOR = Choice("plank, strip (4 in), thick strip (6 in up) or T-beam.", tuple(_FLOORS), (("tee beam", "T-beam"),))
_PROPERTIES = {
    "area": "Area (in²)",
    "centroid": "Centroid above soffit (in)",
    "inertia": "Moment of inertia (in⁴)",
    "depth": "Depth (in)",
    "bottom modulus": "Bottom section modulus (in³)",
    "top modulus": "Top section modulus (in³)",
}
SECTION_ITEM = Choice(f"One of: {', '.join(_PROPERTIES)}. Blank: all of them.", tuple(_PROPERTIES))
COORDINATE = Number(
    "A standard beam's name, or two columns, x and y (in), with a row for each corner in order.", "", -2000, 2000
)


def provision(formula: Callable[..., Term], *arguments: Cells, defaults: tuple[Any, ...] = ()) -> Any:
    """Spread a formula, which takes a form and then a term for each number."""

    def work(*values: Any) -> float:
        form = Form()
        answer = formula(form, *(constant(v) if isinstance(v, int | float) else v for v in values))
        form.stop_if_refused()
        return float(answer)

    return spread(work, *arguments, defaults=defaults)


def impact(form: Form, length: Term) -> Term:
    return standard.impact_percent(form, length) / 100


def distribution(form: Form, floor: str, spacing: Term, roadway: Term) -> Term:
    lanes = standard.design_lanes(form, roadway)
    if floor == "T-beam":
        return florida.tee_beam_distribution(form, spacing, lanes)
    strip, thickness = _FLOORS[floor]
    return spacing / florida.timber_divisor(form, constant(strip) > 0, constant(thickness), lanes)


def slab_width(form: Form, span: Term, cap: Term, thickness: Term) -> Term:
    form.refuse(cap >= span, "cap_width_ft", "the caps are as wide as the span")
    return florida.slab_distribution_width(form, span, cap, thickness)


def channel_distribution(form: Form, span: Term, roadway: Term, overall: Term, count: Term) -> Term:
    form.refuse(roadway > overall, "roadway_width_ft", "the roadway is wider than the bridge")
    return florida.channel_distribution(form, standard.design_lanes(form, roadway), count, overall, span)


def all_or_none(**values: Term | None) -> bool:
    missing = [name for name, value in values.items() if value is None]
    if 0 < len(missing) < len(values):
        raise InputError(Problem((name,), f"give all or none of {', '.join(values)}") for name in missing)
    return not missing


def moment_strength(form: Form, As: Term, fy: Term, fc: Term, web: Term, d: Term, width: Term, thickness: Term) -> Term:
    flange = None
    if all_or_none(flange_width_in=width, flange_thickness_in=thickness):
        form.refuse(width < web, "flange_width_in", "the flange is narrower than the web")
        flange = standard.Flange(width, thickness)
    return standard.usable_moment(form, As, fy, fc, web, d, flange, blame="steel_area_in2", key="")


def shear_strength(form: Form, fc: Term, web: Term, d: Term, Av: Term, spacing: Term, fy: Term, angle: Term) -> Term:
    Vc = standard.concrete_shear(standard.simple_shear_stress(form, fc), web, d)
    if not all_or_none(stirrup_area_in2=Av, stirrup_spacing_in=spacing, fy_psi=fy):
        return Vc
    return Vc + standard.stirrup_shear(form, Av, fy, fc, web, d, spacing, angle)


def rating_factor(form: Form, strength: Term, dead: Term, live: Term, level: str) -> Term:
    operating = standard.available_for_live_load(form, "", 1, strength, dead, "", "") / live
    return operating if level == "operating" else standard.inventory_factor(operating)


def shape_of(section: Cells) -> Shape:
    if len(section.rows) == len(section.rows[0]) == 1 and not section.blank:
        return standard_beam(replace(section, field=BeamName("")).one()).shape
    rows = [row for row in section.rows if not all(map(is_blank, row))]
    if len(section.rows[0]) != 2 or len(rows) > MAX_POINTS:
        raise section.refused(f"two columns are needed, x and y, with at most {MAX_POINTS} rows")
    points = [[section.read(value) for value in row] for row in rows]
    try:
        return Shape.of(points)
    except ValueError as why:
        raise section.refused(str(why)) from None


def listed(found: Properties, item: Cells) -> Any:
    moduli = found.inertia / found.centroid, found.inertia / (found.depth - found.centroid)
    values = dict(zip(_PROPERTIES, (found.area, found.centroid, found.inertia, found.depth, *moduli), strict=True))
    return [[_PROPERTIES[name], value] for name, value in values.items()] if item.blank else spread(values.get, item)


def composite(section: Cells, width: Cells, thickness: Cells, ratio: Cells, haunch: Cells, item: Cells) -> Any:
    girder = shape_of(section).properties
    return listed(girder.with_slab(width.one() * ratio.one(), thickness.one(), haunch.one(0)), item)


def bar(name: str, item: str) -> float:
    return steel.BARS[name].area_in2 if item == "area" else steel.BARS[name].size_in


def strand(diameter: float, fpu: float, item: str) -> float:
    for each in steel.STRANDS:
        if abs(each.diameter_in - diameter) < 0.005 and each.fpu_ksi == fpu:
            return each.area_in2 if item == "area" else each.breaking_lb
    raise refusal(
        "diameter_in", "the strands listed are 3/8, 7/16 and 1/2 in, in grades 250 and 270, and 0.6 in, in 270"
    )
