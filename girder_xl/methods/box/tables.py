"""The box's result tables and charts, and how they are printed."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from girder_xl.calc.result import Chart, Exhibit, Row, rows_from
from girder_xl.mechanics.simple_span import Array
from girder_xl.methods.box.structure import Structure
from girder_xl.methods.drawing import along
from girder_xl.methods.limits import LIMITS


def stations(box: Structure, columns: Mapping[str, Any], shears: Mapping[str, Array]) -> list[Row]:
    """A support is listed once: its side that hogs more, with the shears from both sides."""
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


def shear_rows(box: Structure, needs: Mapping[str, Mapping[str, Array]]) -> list[Row]:
    rows = box.sheared.value
    return [
        row
        for girder, found in needs.items()
        for row in rows_from(
            {"girder": girder, "x_ft": box.x.value[rows], **{key: values[rows] for key, values in found.items()}}
        )
    ]


def printed(box: Structure, rows: list[Row]) -> list[Row]:
    """Tenth points, and the sections that are not twentieth points."""
    frame = box.frame
    odd = (frame.supports[:-1, None] + frame.spans[:, None] * np.arange(1, 20, 2) / 20).ravel()
    return [row for row in rows if abs(odd - row["x_ft"]).min() > 1e-6]


_CHARTS = (
    ("Cable path", "in", {"Tendons": "tendon_height_in", "Centroid": "centroid_in"}),
    (
        "Force coefficient",
        "Share of the jacking force",
        {
            "After friction": "friction_coefficient",
            "After set": "anchored_coefficient",
            "Final": "final_force_coefficient",
        },
    ),
    (
        "Moment",
        "kip-ft",
        {
            "DC": "dc_moment_kip_ft",
            "Factored, greatest": "max_factored_moment_kip_ft",
            "Factored, least": "min_factored_moment_kip_ft",
            "Sagging strength": "sagging_strength_kip_ft",
            "Hogging strength": "hogging_strength_kip_ft",
        },
    ),
    ("Shear", "kip", {"Factored, greatest": "max_factored_shear_kip", "Factored, least": "min_factored_shear_kip"}),
    (
        "Stresses, tension positive",
        "psi",
        {
            "Permanent top": "dead_top_psi",
            "Permanent bottom": "dead_bottom_psi",
            "Service III top": "service_top_psi",
            "Service III bottom": "service_bottom_psi",
        },
    ),
)


def charts(rows: list[Row]) -> list[Chart]:
    return [along(title, unit, rows, series) for title, unit, series in _CHARTS]


def _along(title: str, caption: str, **columns: str) -> Exhibit:
    return Exhibit(title, "printed_stations", {"x_ft": "Section", **columns}, caption)


PRESTRESS = Exhibit(
    "Prestress",
    "prestress",
    {
        "jacking": "Jacked from",
        "jacking_force_kip": "Jacking force",
        "required_jacking_force_kip": "Force needed",
        "required_fc_psi": "f'c needed",
        "required_fci_psi": "f'ci needed",
        "first_end_elongation_in": "Elongation",
        "greatest_camber_in": "Greatest camber",
        "bursting_force_kip": "Bursting, each girder",
    },
)
DESIGN = Exhibit(
    "Design: reinforcement",
    "design_reinforcement",
    {
        "from_ft": "From",
        "top_steel_in2": "Top steel",
        "bottom_steel_in2": "Bottom steel",
        "bar": "Stirrups",
        "spacing_in": "Spacing",
        "exterior_spacing_in": "Exterior spacing",
        "web_width_in": "Web",
        "exterior_web_width_in": "Exterior web",
    },
    "Steel is for the whole width, and must be developed at each zone. A web is listed where it must be widened.",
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
    Exhibit(
        "Shear on one girder",
        "printed_shear",
        {
            "girder": "Girder",
            "x_ft": "Section",
            "factored_shear_kip": "Factored",
            "vp_kip": "Vp",
            "dv_in": "dv",
            "theta_deg": "θ",
            "beta": "β",
            "web_width_in": "Web needed",
            "stirrups_in2_per_in": "Stirrups needed",
            "added_steel_in2": "More steel needed",
        },
        "Strength I or II.",
    ),
)
