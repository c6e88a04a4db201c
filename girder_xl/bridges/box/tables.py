"""The box's result tables and charts, and how they are printed."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from girder_xl.bridges.box.analysis import Analysis
from girder_xl.bridges.box.design.reinforcement import mild_steel, most_steel
from girder_xl.bridges.box.geometry.structure import Structure
from girder_xl.bridges.box.resistance.strength import SENSES
from girder_xl.calc.result import Chart, PrintedTable, Result, Row, rows_from
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.procedure.limits import LIMITS
from girder_xl.structure.layout.drawing import along


def _by_station(box: Structure, columns: Mapping[str, Any], shears: Mapping[str, Array]) -> list[Row]:
    """A support is listed once: its side with more negative moment, with the shears from both sides."""
    x = box.at.x
    first, last = np.flatnonzero(np.diff(x, prepend=-1)), np.flatnonzero(np.diff(x, append=np.inf))
    dc = columns["dc_moment_kip_ft"].ravel()
    rows = np.where(dc[first] <= dc[last], first, last)
    chosen = {name: np.broadcast_to(values, box.x.value.shape)[rows] for name, values in columns.items()}
    for name, values in shears.items():
        if name.startswith(("max", "min")):
            chosen[f"{name}_kip"] = (np.maximum if name.startswith("max") else np.minimum)(values[first], values[last])
        else:
            chosen |= {f"{name}_left_kip": values[first], f"{name}_right_kip": values[last]}
    return rows_from({"x_ft": x[rows], **chosen})


def _stations(found: Analysis, camber: Array) -> list[Row]:
    bridge, steel, load = found.bridge, found.steel, found.demand
    box, count = bridge.box, bridge.box.job.girder_count
    terms = {
        "tendon_height_in": steel.height,
        "centroid_in": box.cross.yb,
        "eccentricity_ft": steel.e,
        "friction_coefficient": steel.initial.force,
        "anchored_coefficient": steel.anchored,
        "final_force_coefficient": steel.final.force,
        "primary_moment_coefficient_ft": steel.final.primary,
        "secondary_moment_coefficient_ft": steel.final.secondary,
        "total_moment_coefficient_ft": steel.final.primary + steel.final.secondary,
        "dc_moment_kip_ft": found.dead_moment.dc,
        "dw_moment_kip_ft": found.dead_moment.dw,
    }
    shears, columns = {"dc_shear": found.dead_shear.dc, "dw_shear": found.dead_shear.dw}, {"camber_in": camber}
    for n, ((word, _, sign), most, fiber) in enumerate(zip(SENSES, ("max", "min"), found.stresses, strict=True)):
        for which, name in enumerate(("hl93", "permit")):
            terms[f"{most}_{name}_moment_kip_ft"] = found.moments[which][n]
            shears[f"{most}_{name}_shear"] = found.shears[which][n]
        terms |= {
            f"transfer_{fiber.name}_psi": fiber.initial,
            f"dead_{fiber.name}_psi": fiber.permanent,
            f"service_{fiber.name}_psi": fiber.tension,
            f"{most}_factored_moment_kip_ft": sign * load.moment[n],
            f"{word}_cracking_moment_kip_ft": sign * bridge.sides[n].cracking,
            f"{word}_strength_kip_ft": sign * bridge.strengths[n].moment,
        }
        shears[f"{most}_factored_shear"] = sign * count * (bridge.shears.permanent[n] + load.live_shear[n])
        needed = mild_steel(bridge.sides[n].flange, load.required[n].value, most_steel(box))
        columns[f"{fiber.name}_steel_in2"] = np.where(box.checked.value, needed, np.nan)
    values = {name: term.value for name, term in terms.items()}
    return _by_station(box, values | columns, {name: term.value for name, term in shears.items()})


def _shear_rows(box: Structure, needs: Mapping[str, Mapping[str, Array]]) -> list[Row]:
    rows, sheared = list[Row](), box.sheared.value
    for girder, found in needs.items():
        columns = {key: values[sheared] for key, values in found.items()}
        rows += rows_from({"girder": girder, "x_ft": box.x.value[sheared], **columns})
    return rows


def _printed(box: Structure, rows: list[Row]) -> list[Row]:
    return [row for row in rows if abs(box.printed - row["x_ft"]).min() < 1e-6]


def _charts(rows: list[Row]) -> list[Chart]:
    seating = {"After friction": "friction_coefficient", "After set": "anchored_coefficient"}
    moments = {"Factored, greatest": "max_factored_moment_kip_ft", "Factored, least": "min_factored_moment_kip_ft"}
    strengths = {"Sagging strength": "sagging_strength_kip_ft", "Hogging strength": "hogging_strength_kip_ft"}
    shears = {"Factored, greatest": "max_factored_shear_kip", "Factored, least": "min_factored_shear_kip"}
    permanent = {"Permanent top": "dead_top_psi", "Permanent bottom": "dead_bottom_psi"}
    service = {"Service III top": "service_top_psi", "Service III bottom": "service_bottom_psi"}
    return [
        along("Cable path", "in", rows, {"Tendons": "tendon_height_in", "Centroid": "centroid_in"}),
        along("Force coefficient", "Share of the jacking force", rows, seating | {"Final": "final_force_coefficient"}),
        along("Moment", "kip-ft", rows, {"DC": "dc_moment_kip_ft"} | moments | strengths),
        along("Shear", "kip", rows, shears),
        along("Stresses, tension positive", "psi", rows, permanent | service),
    ]


def _table(title: str, table: str, caption: str = "", **columns: str) -> PrintedTable:
    return PrintedTable(title, table, columns, caption)


def _along(title: str, caption: str, **columns: str) -> PrintedTable:
    return _table(title, "printed_stations", caption, x_ft="Section", **columns)


PRESTRESS = _table(
    "Prestress",
    "prestress",
    jacking="Jacked from",
    jacking_force_kip="Jacking force",
    required_jacking_force_kip="Force needed",
    required_fc_psi="f'c needed",
    required_fci_psi="f'ci needed",
    first_end_elongation_in="Elongation",
    greatest_camber_in="Greatest camber",
    bursting_force_kip="Bursting, each girder",
)
DESIGN = _table(
    "Design: reinforcement",
    "design_reinforcement",
    "Steel is for the whole width, and must be developed at each zone. Exterior steel is more, in each exterior half "
    "bay. A web is listed where it must be widened.",
    from_ft="From",
    top_steel_in2="Top steel",
    bottom_steel_in2="Bottom steel",
    bar="Stirrups",
    spacing_in="Spacing",
    exterior_spacing_in="Exterior spacing",
    web_width_in="Web",
    exterior_web_width_in="Exterior web",
    exterior_top_steel_in2="Exterior top",
    exterior_bottom_steel_in2="Exterior bottom",
)
DETAILS = (
    LIMITS,
    _along(
        "Tendons",
        "Coefficients are for each kip of jacking force.",
        tendon_height_in="Height",
        eccentricity_ft="e, upward",
        friction_coefficient="After friction",
        anchored_coefficient="After set",
        final_force_coefficient="Final",
        primary_moment_coefficient_ft="Primary moment",
        secondary_moment_coefficient_ft="Secondary moment",
        camber_in="Camber",
    ),
    _along(
        "Moments",
        "For the whole width. Live load has impact.",
        dc_moment_kip_ft="DC",
        dw_moment_kip_ft="DW",
        max_hl93_moment_kip_ft="HL-93, greatest",
        min_hl93_moment_kip_ft="HL-93, least",
        max_permit_moment_kip_ft="Permit, greatest",
        min_permit_moment_kip_ft="Permit, least",
    ),
    _along(
        "Stresses",
        "Tension is positive. Sections within a cap are not checked.",
        transfer_top_psi="Stressing, top",
        transfer_bottom_psi="Stressing, bottom",
        dead_top_psi="Permanent top",
        dead_bottom_psi="Permanent bottom",
        service_top_psi="Service III top",
        service_bottom_psi="Service III bottom",
    ),
    _along(
        "Flexure",
        "Strength I or II. Strengths include φ. The steel needed is for flexure alone.",
        max_factored_moment_kip_ft="Greatest",
        sagging_strength_kip_ft="Sagging strength",
        bottom_steel_in2="Bottom steel needed",
        min_factored_moment_kip_ft="Least",
        hogging_strength_kip_ft="Hogging strength",
        top_steel_in2="Top steel needed",
    ),
    _table(
        "Shear on one girder",
        "printed_shear",
        "Strength I or II.",
        girder="Girder",
        x_ft="Section",
        factored_shear_kip="Factored",
        vp_kip="Vp",
        dv_in="dv",
        theta_deg="θ",
        beta="β",
        web_width_in="Web needed",
        stirrups_in2_per_in="Stirrups needed",
        added_steel_in2="More steel needed",
    ),
)


def add(result: Result, found: Analysis, camber: Array) -> None:
    box, jacking, values = found.bridge.box, found.steel.tendon.jacking, list(PRESTRESS.columns)[1:]
    result.sources["stations"] = lambda: _stations(found, camber)
    result.sources["shear"] = lambda: _shear_rows(box, found.needs)
    result.views["printed_stations"] = lambda: _printed(box, result.rows("stations"))
    result.views["printed_shear"] = lambda: _printed(box, result.rows("shear"))
    result.views["prestress"] = lambda: [{"jacking": jacking} | {key: result.value(key) for key in values}]
    result.summary.insert(0, PRESTRESS)
    result.details += DETAILS
    result.charts = lambda: _charts(result.rows("stations"))
