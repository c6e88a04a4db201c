"""The box from its loads to its strengths, with the reinforcement entered or designed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from girder_xl.bridges.box.design.demand import Demand, Needs, demand, shear_needs, strength_limits
from girder_xl.bridges.box.design.reinforcement import reinforcement
from girder_xl.bridges.box.geometry.structure import structure
from girder_xl.bridges.box.inputs import Box, Zone
from girder_xl.bridges.box.loads.dead import Dead, dead_loads
from girder_xl.bridges.box.loads.live import InfluenceLines, LiveLoad, Pair, distribution_factors, on_one_girder
from girder_xl.bridges.box.loads.prestress import Prestress, prestress
from girder_xl.bridges.box.resistance import service, strength
from girder_xl.bridges.box.resistance.service import Fiber
from girder_xl.bridges.box.resistance.strength import Reinforced
from girder_xl.calc.form import Form
from girder_xl.calc.terms import Term
from girder_xl.catalog import vehicles
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.codes import lrfd
from girder_xl.mechanics.traffic import Truck
from girder_xl.rating.procedure.limits import Limit
from girder_xl.rating.procedure.members import DistributionFactors


@dataclass(frozen=True)
class Analysis:
    bridge: Reinforced
    zones: Sequence[Zone]
    steel: Prestress
    dead_moment: Dead
    dead_shear: Dead
    lines: InfluenceLines
    distribution: DistributionFactors
    moments: Sequence[Pair]  # for HL-93 and the design permit truck, as are the shears
    shears: Sequence[Pair]
    stresses: Sequence[Fiber]
    demand: Demand
    needs: dict[str, Needs]
    strength_limits: list[Limit]


def analyze(
    form: Form, job: Box, permit: Vehicle, more_sections: Sequence[float] = (), earlier: InfluenceLines | None = None
) -> Analysis:
    box = structure(form, job, more_sections)
    (dead_moment, dead_shear), distribution = dead_loads(form, box), distribution_factors(form, box)
    lines = InfluenceLines.of(box, distribution, earlier)
    form.section("Design live load", box.names)
    live = {
        tag: LiveLoad(lines, distribution, Term([Truck(each, lrfd.dynamic_allowance(each.name))], "constant"))
        for tag, each in (("HL", vehicles.catalog()["HL-93"]), ("P", permit))
    }
    moments = [each.effects(form, "moment", tag) for tag, each in live.items()]
    shears = [each.effects(form, "shear", tag) for tag, each in live.items()]
    steel = prestress(form, box, dead_moment, moments[0])
    stresses = service.fibers(form, box, steel, dead_moment, moments[0])
    sides = strength.bendings(form, box, steel, dead_moment, stresses)
    permanent_shear = strength.shears(form, box, steel, dead_shear)

    by_truck = [on_one_girder(each.positions(Form(job)), job.girder_count).value for each in live.values()]
    load = demand(form, box, sides, moments, shears, np.hstack(by_truck))
    zones = job.reinforcement or reinforcement(box, sides, load, permanent_shear)
    bridge = strength.reinforced(form, box, sides, permanent_shear, zones)
    needs = shear_needs(bridge, load)
    limits = list(strength_limits(form, bridge, load, needs))
    loads = dead_moment, dead_shear, lines, distribution, moments, shears
    return Analysis(bridge, zones, steel, *loads, stresses, load, needs, limits)
