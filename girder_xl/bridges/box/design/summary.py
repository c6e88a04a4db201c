"""What the Summary says of a design, and the inputs that would rate it."""

from collections.abc import Sequence

from girder_xl.bridges.box import tables
from girder_xl.bridges.box.analysis import Analysis
from girder_xl.calc.result import Result
from girder_xl.rating.procedure.limits import Limit
from girder_xl.rating.procedure.member_ratings import mark_as_design


def explain(result: Result, found: Analysis, limits: Sequence[Limit]) -> None:
    """What is left when the strength has been found."""
    tension = [each for each in limits if each.name.startswith(("Tension under", "Tension in")) and not each.met]
    if tension:
        remedy = "use more force, or leave it blank"
        if not found.bridge.box.job.tendon.jacking_force_kip:
            remedy = "more force does little there, so change the cable path. A short span needs a higher low point"
        result.form.warn(f"THE DESIGN IS NOT FINISHED: {tension[0].name.lower()} is {tension[0].amounts}: {remedy}.")
    low = min(result.rows("ratings"), key=lambda row: row["factor"])
    if low["factor"] < 1 and not (tension and low["check"] == "service_tension"):
        result.form.warn(
            f"{low['vehicle']} rates under 1 at {low['x_ft']:.1f} ft, because the design is for HL-93 and its permit "
            "truck, with Caltrans' factors and impact, in good condition."
        )


def summarize(result: Result, found: Analysis) -> None:
    job, steel = found.bridge.box.job, found.steel
    rows = [zone.entered() for zone in found.zones]
    tendon = {**job.tendon.entered(), "jacking": steel.tendon.jacking, "jacking_force_kip": float(steel.force)}
    if job.tendon.steel_psf:
        tendon["duct_offset_in"] = float(result.form.in_use["tendon.duct_offset_in"])
    given = {**job.entered(), "fy_psi": job.fy_psi}
    result.design = {"type": "post_tensioned_box", **given, "tendon": tendon, "reinforcement": rows}
    columns = tables.DESIGN.columns
    result.sources["design_reinforcement"] = lambda: [{key: row.get(key) for key in columns} for row in rows]
    result.details.insert(0, tables.DESIGN)
    mark_as_design(result, "the force and the reinforcement that it found, which is on the Tables sheet")
