"""One girder's section, loads and prestress, and from those its stresses and strengths at any stations."""

from girder_xl.bridges.girder import dead_load, stirrups
from girder_xl.bridges.girder.dead_load import Effects, Loads
from girder_xl.bridges.girder.inputs import Girder
from girder_xl.bridges.girder.prestress import Prestress, pattern, prestress
from girder_xl.bridges.girder.properties import Properties, placed, precast
from girder_xl.bridges.girder.ps3 import flexure, shear, stations, stresses
from girder_xl.bridges.girder.ps3.distribution import Distribution, distribution
from girder_xl.bridges.girder.ps3.stations import LoadEffects
from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.inputs.job import refuse_long_spans
from girder_xl.rating.procedure.member_ratings import Rating


@record
class Described:
    """All that is the same at every section."""

    job: Girder
    rating: Rating
    section: Properties
    loads: Loads
    midspan: Effects
    distribution: Distribution
    steel: Prestress
    bond: flexure.Development
    allowable: stresses.Allowable
    stirrup_fy: Term


@record
class Analysis(Described, LoadEffects):
    stress: stresses.Stresses
    moments: flexure.Moments
    shears: shear.Shears


def describe(job: Girder) -> Described:
    rating = Rating(job, job.vehicles, design=bool(job.design))
    form, vehicles = rating.form, rating.vehicles
    refuse_long_spans(form, vehicles, form["span_ft"], "span_ft")
    rating.note_lrfd_vehicles()
    stirrups.check_zones(form, job)
    section = placed(form, job, precast(form, job), form["overhang_ft"] if job.position == "fascia" else None)
    loads = dead_load.loads(form, job, section)
    midspan = dead_load.midspan_moments(form, loads)
    factors = distribution(form, job, section, vehicles)
    steel = prestress(form, job, section, midspan, pattern(form, job, section))
    bond = flexure.development(form, job, section, steel)
    allowable = stresses.allowable(form, job, section)
    form.section("Stirrup steel")
    fy = stirrups.yield_strength(form, job)
    return Described(job, rating, section, loads, midspan, factors, steel, bond, allowable, fy)


def special_sections(beam: Described) -> list[float]:
    """Where the strands, the stirrups or the loads change."""
    job, strands, transfer = beam.job, beam.steel.built, float(beam.steel.transfer)
    special = [transfer - strands.projection, float(beam.bond.bonded) - strands.projection]
    if (strands.end_height != strands.height).any():
        special.append(strands.drape)
    for length in set(strands.debonded.tolist()) - {0}:
        special += [length, length + transfer, length + float(beam.bond.debonded)]
    special += [min(x, job.span_ft - x) for x, _ in (*beam.loads.interior, *beam.loads.exterior)]
    return special + [zone.from_ft for zone in job.stirrups or ()]


def analyze(form: Form, beam: Described, places: Array) -> Analysis:
    """At these places, from both bearings."""
    section, steel = beam.section, beam.steel
    at = stations.stations(form, places, section.composite.depth)
    dead_moment, dead_shear = dead_load.moments_and_shears(form, beam.loads, at.x, at.names)
    live = stations.live_load(form, beam.rating.trucks, at, beam.distribution)
    effects = LoadEffects(at, dead_moment, dead_shear, live)
    stress = stresses.stresses(form, section, steel, effects)
    moments = flexure.moments(form, section, steel, beam.bond, effects, stress)
    shears = shear.shears(form, beam.job, section, steel, beam.stirrup_fy, effects, stress)
    return Analysis(**vars(beam), **vars(effects), stress=stress, moments=moments, shears=shears)
