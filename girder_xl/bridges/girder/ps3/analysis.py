"""One girder, analyzed from its section to its rating factors."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from girder_xl.bridges.girder import dead_load, stirrups
from girder_xl.bridges.girder.dead_load import Effects, Loads
from girder_xl.bridges.girder.inputs import Girder
from girder_xl.bridges.girder.prestress import Prestress, pattern, prestress
from girder_xl.bridges.girder.properties import Properties, properties
from girder_xl.bridges.girder.ps3 import flexure, ratings, refine_stations, shear, stations, stresses
from girder_xl.bridges.girder.ps3.distribution import Distribution, distribution
from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.inputs.job import refuse_long_spans
from girder_xl.rating.procedure.member_ratings import Rating
from girder_xl.rating.procedure.rating_equation import Factors


@record
class Described:
    """All that is the same at every section."""

    job: Girder
    rating: Rating
    section: Properties
    loads: Loads
    midspan: Effects
    share: Distribution
    steel: Prestress
    bond: flexure.Development
    limit: stresses.Allowable
    stirrup_fy: Term


@record
class Analysis(Described):
    at: stations.Stations
    dead_moment: Effects
    dead_shear: Effects
    live: stations.Live
    stress: stresses.Stresses
    moments: flexure.Moments
    shears: shear.Shears
    factors: dict[str, dict[str, Term]]


def _special_sections(job: Girder, loads: Loads, steel: Prestress, bond: flexure.Development) -> list[float]:
    """Where the strands, the stirrups or the loads change."""
    strands, transfer = steel.built, float(steel.transfer)
    special = [transfer - strands.projection, float(bond.bonded) - strands.projection]
    if (strands.end_height != strands.height).any():
        special.append(strands.drape)
    for length in set(strands.debonded.tolist()) - {0}:
        special += [length, length + transfer, length + float(bond.debonded)]
    special += [min(x, job.span_ft - x) for x, _ in (*loads.interior, *loads.exterior)]
    return special + [zone.from_ft for zone in job.stirrups or ()]


def _along(
    form: Form, beam: Described, places: Array
) -> tuple[stations.Stations, tuple[Effects, Effects], stations.Live, stresses.Stresses, flexure.Moments, shear.Shears]:
    """Loads, stresses and strengths at these places, from both bearings."""
    section, steel = beam.section, beam.steel
    at = stations.stations(form, places, section.composite.depth)
    form.section("Dead load at the sections", at.names)
    moment, force = (dead_load.effects(form, beam.loads, at.x, moment=each) for each in (True, False))
    live = stations.live_load(form, beam.rating.trucks, at, beam.share)
    stress = stresses.stresses(form, section, steel, at, moment, live.moment)
    moments = flexure.moments(form, section, steel, beam.bond, at, moment, live, stress)
    shears = shear.shears(form, beam.job, section, steel, beam.stirrup_fy, at, (moment, force), live, stress)
    return at, (moment, force), live, stress, moments, shears


def _rated_aside(beam: Described, places: Array) -> tuple[Array, list[Factors]]:
    """Every check, level and vehicle, at these places from both bearings. It is worked off the form."""
    aside = Form(beam.job, beam.rating.form.vehicles)
    at, dead, live, stress, moments, shears = _along(aside, beam, places)
    checks = ratings.checks(aside, beam.job, at, dead, live, beam.limit, stress, moments, shears)
    return at.x.value[:, 0], ratings.factors(aside, checks)


def _at_worse_end(rated: Sequence[Factors]) -> Array:
    factors = np.hstack([each.least.value for each in rated])
    return np.asarray(np.minimum(factors, factors[::-1])[: len(factors) // 2 + 1])


def _described(job: Girder) -> Described:
    rating = Rating(job, job.vehicles, design=bool(job.design))
    form, vehicles = rating.form, rating.vehicles
    refuse_long_spans(form, vehicles, form["span_ft"], "span_ft")
    rating.note_lrfd_vehicles()
    stirrups.check_zones(form, job)
    section = properties(form, job)
    loads = dead_load.loads(form, job, section)
    form.section("Dead load at midspan")
    midspan = dead_load.effects(form, loads, form.step("x", "Midspan", form["span_ft"] / 2, "ft"), moment=True)
    share = distribution(form, job, section, vehicles)
    steel = prestress(form, job, section, midspan, pattern(form, job, section))
    bond = flexure.development(form, job, section, steel)
    limit = stresses.allowable(form, job, section)
    form.section("Stirrup steel")
    return Described(
        job, rating, section, loads, midspan, share, steel, bond, limit, stirrups.yield_strength(form, job)
    )


def analyze(job: Girder, sections: Literal["lowest", "usual", "swept"] = "lowest") -> Analysis:
    """A rating adds the sections that rate `lowest`. A design's trials take the `usual` ones, or the whole sweep."""
    beam = _described(job)
    special = _special_sections(job, beam.loads, beam.steel, beam.bond)
    places = stations.usual_places(job.span_ft, beam.rating.vehicles, beam.section.composite.depth, special)
    sweep = _rated_aside(beam, refine_stations.swept(places)) if sections == "lowest" else None
    if sweep:
        on_sweep = _at_worse_end(sweep[1])
        places = refine_stations.with_lowest(
            places, on_sweep, lambda closer: _at_worse_end(_rated_aside(beam, closer)[1])
        )
    elif sections == "swept":
        places = refine_stations.swept(places)
    at, dead, live, stress, moments, shears = _along(beam.rating.form, beam, places)
    checks = ratings.checks(beam.rating.form, job, at, dead, live, beam.limit, stress, moments, shears)
    factors = ratings.rate(beam.rating, job, at, checks)
    if sweep:
        ratings.prepare_on_sweep(beam.rating, job, *sweep)
    return Analysis(
        **vars(beam),
        at=at,
        dead_moment=dead[0],
        dead_shear=dead[1],
        live=live,
        stress=stress,
        moments=moments,
        shears=shears,
        factors=factors,
    )
