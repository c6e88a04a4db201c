"""The girder's result tables, and how they are printed."""

from typing import Any

import numpy as np

from girder_xl.bridges.girder.ps3 import reported_values
from girder_xl.bridges.girder.ps3.ratings import RatedGirder
from girder_xl.bridges.girder.ps3.stresses import Fiber
from girder_xl.calc.result import PrintedTable, Row, rows_from
from girder_xl.calc.terms import Term
from girder_xl.codes.mbe import INVENTORY, OPERATING
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.procedure.limits import LIMITS


def _listed(girder: RatedGirder, values: Array) -> Array:
    """The columns of the vehicles that are listed."""
    return np.broadcast_to(values, girder.live.moment.value.shape)[:, : len(girder.rating.listed)]


def _ordinary(girder: RatedGirder, term: Term) -> Array:
    """A term's columns for the listed vehicles that are not permit loads, or for all if they all are."""
    ordinary = girder.live.ordinary
    values = np.broadcast_to(term.value, girder.live.moment.value.shape)
    return np.asarray(values[:, ordinary] if ordinary.any() else _listed(girder, values))


def _service(girder: RatedGirder, fiber: Fiber | None) -> Any:
    if fiber is None:
        return np.nan
    worst = _ordinary(girder, girder.live.moment).argmax(axis=1)[:, None]
    return fiber.permanent.value + np.take_along_axis(_ordinary(girder, fiber.live), worst, axis=1)


def _least_rated(girder: RatedGirder, term: Term, rated: Term) -> Array:
    """By station, the least for any listed vehicle. It is blank where the station is not rated."""
    return np.where(rated.value[:, 0], _listed(girder, term.value).min(axis=1), np.nan)


def stations(girder: RatedGirder) -> list[Row]:
    """Where a value depends on the vehicle, this has the worst."""
    stress, moments, shears, M, V = girder.stress, girder.moments, girder.shears, girder.dead_moment, girder.dead_shear
    plain = {
        "x_ft": girder.at.x,
        "girder_moment_kip_ft": M.girder,
        "noncomposite_moment_kip_ft": M.noncomposite,
        "composite_moment_kip_ft": M.composite,
        "noncomposite_shear_kip": V.noncomposite,
        "composite_shear_kip": V.composite,
        "initial_force_kip": stress.initial_force,
        "final_force_kip": stress.force,
        "eccentricity_in": stress.eccentricity,
        "release_top_psi": stress.release_top,
        "release_bottom_psi": stress.release_bottom,
        "bare_top_psi": stress.bare_top,
        "bare_bottom_psi": stress.bare_bottom,
        "dead_top_psi": stress.top.permanent,
        "dead_bottom_psi": stress.bottom.permanent,
        "moment_strength_kip_ft": moments.strength.moment,
        "cracking_moment_kip_ft": moments.cracking,
        "inventory_strand_moment_kip_ft": moments.at_strand_stress[INVENTORY],
        "operating_strand_moment_kip_ft": moments.at_strand_stress[OPERATING],
        "vcw_kip": shears.web_cracking,
        "stirrup_shear_kip": shears.stirrups,
    }
    columns = {name: term.value for name, term in plain.items()} | {
        "live_moment_kip_ft": _ordinary(girder, girder.live.moment).max(axis=1),
        "live_shear_kip": _ordinary(girder, girder.live.shear).max(axis=1),
        "service_top_psi": _service(girder, stress.top),
        "service_bottom_psi": _service(girder, stress.bottom),
        "service_deck_psi": _service(girder, stress.deck),
        "factored_moment_kip_ft": _listed(girder, moments.factored.value).max(axis=1),
        "reduction": _least_rated(girder, moments.reduction, girder.at.rated),
        "vci_kip": _least_rated(girder, shears.flexure_cracking, girder.at.rated),
        "factored_shear_kip": _listed(girder, shears.factored.value).max(axis=1),
        "shear_strength_kip": _least_rated(girder, shears.strength, shears.rated),
    }
    for check, levels in girder.factors.items():
        columns[f"{check}_factor"] = _ordinary(girder, levels[INVENTORY]).min(axis=1)
    return rows_from(columns)


def envelope(girder: RatedGirder) -> list[Row]:
    """Each vehicle at each station: on this girder, with impact."""
    shape, shears = girder.live.moment.value.shape, girder.shears
    columns = {
        "x_ft": girder.at.x.value,
        "live_moment_kip_ft": girder.live.moment.value,
        "live_shear_kip": girder.live.shear.value,
        "vci_kip": np.where(girder.at.rated.value, shears.flexure_cracking.value, np.nan),
        "shear_strength_kip": np.where(shears.rated.value, shears.strength.value, np.nan),
    }
    for check, levels in girder.factors.items():
        columns |= {f"{check}_{level}_factor": term.value for level, term in levels.items()}
    names = [name for name in girder.rating.form.vehicles for _ in range(shape[0])]
    return rows_from({"vehicle": names, **{name: _listed(girder, each).T for name, each in columns.items()}})


def vehicles(girder: RatedGirder) -> list[Row]:
    """Each vehicle's reaction and deflection, and the stresses at its greatest moment."""
    live, stress, cracking = girder.live, girder.stress, girder.moments.cracking.value
    peak = live.moment.value.argmax(axis=0), np.arange(len(live.ordinary))
    totals = {
        f"{name}_psi": np.nan if fiber is None else (fiber.permanent.value + fiber.live.value)[peak]
        for name, fiber in (("bottom", stress.bottom), ("top", stress.top), ("deck", stress.deck))
    }
    deflections = reported_values.live_deflections(girder)
    columns = {
        "vehicle": girder.rating.form.fleet,
        "reaction_kip": live.shear.value[0] / live.shear_impact.at(0),
        "reaction_with_impact_kip": live.shear.value[0],
        "moment_kip_ft": live.moment.value[peak],
        **totals,
        "cracking_factor": ((cracking - girder.dead_moment.total.value) / live.moment.value)[peak],
        "deflection_in": np.nan if deflections is None else deflections,
    }
    return rows_from(columns)[: len(girder.rating.listed)]


def principal_stresses(girder: RatedGirder) -> list[Row]:
    """In the web, up to midspan, with the greatest moment and the greatest shear taken together."""
    section, beam, half = girder.section, girder.section.beam, slice(girder.at.middle + 1)
    A, yb, I = (float(term) for term in (section.basic.A, section.basic.yb, section.basic.I))
    yc, Ic = float(section.composite.y), float(section.composite.I)
    lowest, highest = max(beam.web_bottom, 1e-3) + 1e-6, min(beam.web_top, beam.shape.depth - 1e-3) - 1e-6
    y = np.unique(np.clip([beam.web_bottom, yb, yc, beam.web_top], lowest, highest))
    area, first, _ = (whole - above for whole, above in zip(beam.shape.moments(), beam.shape.moments(y), strict=True))
    # Q / (I·b), for the beam alone and for the composite section
    alone, composite = ((axis * area - first) / (each * beam.shape.width(y)) for axis, each in ((yb, I), (yc, Ic)))
    x, Vp = girder.at.x.value[half], girder.shears.vertical_prestress.value[half]
    # The drape point is listed twice: with the strands' upward force just before it, and without.
    rows = np.arange(len(x))
    drape = np.flatnonzero((Vp[:-1, 0] != 0) & (Vp[1:, 0] == 0)) + 1
    lift, rows = np.insert(Vp, drape, Vp[drape - 1], axis=0), np.insert(rows, drape, drape)
    columns = {"x_ft": np.repeat(x[rows], len(y)), "height_in": np.tile(y.round(3), len(rows))}
    P, e = girder.stress.force.value[rows], girder.stress.eccentricity.value[rows]
    M, V = girder.dead_moment, girder.dead_shear
    MLL = _ordinary(girder, girder.live.moment).max(axis=1, keepdims=True)[rows]
    VLL = _ordinary(girder, girder.live.shear).max(axis=1, keepdims=True)[rows]
    for case, DLF, LLF in (("service", 1, 1), ("factored", girder.job.dead_load_factor, girder.job.live_load_factor)):
        M1, M2 = DLF * M.noncomposite.value[rows], DLF * M.composite.value[rows] + LLF * MLL
        V1, V2 = DLF * V.noncomposite.value[rows], DLF * V.composite.value[rows] + LLF * VLL
        normal = 1000 * ((12 * M1 - P * e) * (yb - y) / I + 12 * M2 * (yc - y) / Ic - P / A)
        shear = 1000 * ((V1 - lift) * alone + V2 * composite)
        columns[f"{case}_normal_psi"], columns[f"{case}_shear_psi"] = normal, shear
        columns[f"{case}_principal_psi"] = normal / 2 + np.hypot(normal / 2, shear)
        columns[f"{case}_angle_deg"] = np.degrees(np.arctan2(2 * abs(shear), normal)) / 2
    return rows_from(columns)


def _along(title: str, caption: str, **columns: str) -> PrintedTable:
    return PrintedTable(title, "printed_stations", {"x_ft": "Section", **columns}, caption)


DETAILS = (
    LIMITS,
    _along(
        "Loads",
        "Live load is the worst vehicle's, other than permit loads, on this beam and with impact.",
        girder_moment_kip_ft="Beam moment",
        noncomposite_moment_kip_ft="Moment, beam alone",
        composite_moment_kip_ft="Later moment",
        live_moment_kip_ft="Live moment",
        noncomposite_shear_kip="Shear, beam alone",
        composite_shear_kip="Later shear",
        live_shear_kip="Live shear",
    ),
    _along(
        "Prestress and stresses",
        "Tension is positive.",
        final_force_kip="Final force",
        eccentricity_in="e",
        release_top_psi="Release top",
        release_bottom_psi="Release bottom",
        dead_top_psi="Dead top",
        dead_bottom_psi="Dead bottom",
        service_top_psi="Service top",
        service_bottom_psi="Service bottom",
        service_deck_psi="Service deck",
    ),
    _along(
        "Moment strength",
        "",
        factored_moment_kip_ft="Factored",
        moment_strength_kip_ft="Strength",
        cracking_moment_kip_ft="Cracking",
        reduction="k",
        inventory_strand_moment_kip_ft="Mfy, inventory",
        operating_strand_moment_kip_ft="Mfy, operating",
    ),
    _along(
        "Shear strength",
        "Vci and the strength are the least for any vehicle.",
        factored_shear_kip="Factored",
        vci_kip="Vci",
        vcw_kip="Vcw",
        stirrup_shear_kip="Stirrups",
        shear_strength_kip="Strength",
    ),
    _along(
        "Inventory factors",
        "For the worst vehicle, other than permit loads.",
        moment_strength_factor="Moment strength",
        strand_stress_factor="Strand stress",
        bottom_tension_factor="Bottom tension",
        top_compression_factor="Top of beam",
        deck_compression_factor="Top of deck",
        shear_factor="Shear",
    ),
    PrintedTable(
        "Each vehicle",
        "vehicles",
        {
            "vehicle": "Vehicle",
            "reaction_kip": "Reaction",
            "reaction_with_impact_kip": "With impact",
            "moment_kip_ft": "Greatest moment",
            "bottom_psi": "Bottom",
            "top_psi": "Top",
            "deck_psi": "Deck",
            "cracking_factor": "Factor to cracking",
            "deflection_in": "Deflection",
        },
        "Stresses are totals, at the vehicle's greatest moment.",
    ),
    PrintedTable(
        "Principal tension in the web",
        "greatest_principal_stresses",
        {
            "x_ft": "Section",
            "height_in": "Height",
            "service_normal_psi": "Normal",
            "service_shear_psi": "Shear",
            "service_principal_psi": "Principal",
            "service_angle_deg": "Angle",
            "factored_principal_psi": "Factored principal",
        },
        "At the height where it is greatest in service. The angle is from the beam's axis to the tension.",
    ),
)
