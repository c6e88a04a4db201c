"""The girder's section drawing, and its charts along the span."""

from collections.abc import Sequence

from girder_xl.bridges.girder.ps3.analysis import Analysis
from girder_xl.calc.result import Chart, Row
from girder_xl.structure.layout.drawing import along, centroid_marks, section_drawing

_MOMENTS = {
    "Factored": "factored_moment_kip_ft",
    "Strength": "moment_strength_kip_ft",
    "Cracking": "cracking_moment_kip_ft",
}
_SHEARS = {"Factored": "factored_shear_kip", "Strength": "shear_strength_kip"}
_STRESSES = {
    "Release top": "release_top_psi",
    "Release bottom": "release_bottom_psi",
    "Service top": "service_top_psi",
    "Service bottom": "service_bottom_psi",
}


def diagrams(girder: Analysis, stations: Sequence[Row]) -> list[Chart]:
    job, width, strands = girder.job, girder.section.composite.width, girder.steel.sound
    deck = (float(width), job.deck.thickness_in, job.deck.haunch_in) if job.deck and width is not None else None
    rows = [(y, int(n)) for y, n in zip(strands.height.tolist(), strands.count.tolist(), strict=True)]
    rows = centroid_marks(girder.section.beam, rows[0][0]) if job.force else rows
    factors = {title: f"{check}_factor" for check, title in girder.rating.titles.items()}
    return [
        section_drawing(girder.section.beam, deck, rows),
        along("Moment", "kip-ft", stations, _MOMENTS),
        along("Shear", "kip", stations, _SHEARS),
        along("Stresses, tension positive", "psi", stations, _STRESSES),
        along("Inventory factor, worst vehicle (up to 5)", "Factor", stations, factors, most=5),
    ]
