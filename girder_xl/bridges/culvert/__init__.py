"""A reinforced concrete box culvert or three-sided frame, by the Manual for Bridge Evaluation."""

from girder_xl.bridges.culvert import diagrams, models, parts
from girder_xl.bridges.culvert.inputs import BOTTOM, BOX, TOP, WALL, Culvert
from girder_xl.calc.result import Chart, Result
from girder_xl.codes import mbe
from girder_xl.materials.checks import MOMENT, SHEAR, THRUST
from girder_xl.rating.method import ByMbe, Method
from girder_xl.structure import buried
from girder_xl.structure.buried import earth_overload

_DISTRESS = "wide or diagonal cracks, sagging slabs and bowed walls"
_STEEL = ("steel.top_inside_in2", "steel.outside_in2", "steel.wall_inside_in2", "steel.bottom_inside_in2")
_STRENGTH_INPUTS = {
    MOMENT: (*_STEEL, "corners", "simple_spans"),
    SHEAR: ("top_slab_in", "bottom_slab_in", "wall_in", "fc_psi"),
    THRUST: ("wall_in", "interior_wall_in", "fc_psi"),
}


def rate(job: Culvert) -> Result:
    rating, checkers = models.rate_on_best(job)
    buried.note_neglect(rating, job, [each.cover for each in checkers])
    earth_overload.report(rating, [usage for each in checkers for usage in each.usages], _DISTRESS, rate)

    vehicle, result = rating.lowest_listed(), rating.result()
    checker = next(each for each in checkers if each.trucks.value[vehicle])
    frame, moment = checker.frame, checker.worked[MOMENT]
    result.sources["load_effects"] = lambda: diagrams.load_effects(checker, moment, vehicle)
    result.details.append(diagrams.LOAD_EFFECTS)

    def charts() -> list[Chart]:
        level = next(each for each in rating.levels if each.applies is None or each.applies.at(0, vehicle))
        assert level.live_factor is not None
        truck = f"{rating.vehicles[vehicle].name}, {level.name}", vehicle, float(level.live_factor.at(0, vehicle))
        moments = [diagrams.moment_diagram(frame, moment, kind, truck) for kind in (TOP, WALL, BOTTOM)]
        return [diagrams.drawing(frame.barrel), *moments]

    result.charts = charts
    return result


def _not_rated(result: Result) -> str:
    assert isinstance(result.job, Culvert)
    plain = "the walls, which have no steel; " * (not parts.walls_are_rated(result.job))
    footings = "the footings, " * (result.job.structure != BOX)
    return plain + footings + "headwalls, wing walls, the barrel's free and skewed ends, and its joints"


METHOD = Method(
    "Concrete culvert",
    ByMbe.basis(mbe.LFR),
    Culvert,
    rate,
    mbe.LFR,
    by_mbe=ByMbe(rate, _not_rated),
    strength_inputs=_STRENGTH_INPUTS,
)
