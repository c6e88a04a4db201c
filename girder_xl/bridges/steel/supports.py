"""A steel member's web: the panels between its stiffeners, and what is left of it over each bearing."""

import numpy as np

from girder_xl.bridges.steel.inputs import SteelBeam
from girder_xl.bridges.steel.profile import BESIDE_FT, Columns, Profile, column, within
from girder_xl.calc.errors import InputError, Problem
from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, blank, by_mask
from girder_xl.codes import mbe
from girder_xl.materials.steel.bearing import Support
from girder_xl.materials.steel.section import Plate
from girder_xl.materials.steel.shear import Panels
from girder_xl.rating.job import refuse_unordered_zones
from girder_xl.rating.stations import Stations
from girder_xl.superstructure import zones
from girder_xl.superstructure.zones import Zone

ASSUMED_BEARING_IN = 4
_UNSTIFFENED_IN = 9999
_GONE = "a web that is gone over its bearing cannot be rated. Enter what is left there, or shore it or close the bridge"
_AT_BEARINGS = ("web_at_bearing_in", "hole_length_in", "stiffener_loss_in")


@record
class Ends:
    """With neither a length nor stiffeners, the bearings are not rated."""

    length: Term | None = None
    stiffener: Plate | None = None


def main_ends(form: Form, job: SteelBeam) -> Ends:
    for key, other in (
        ("stiffener_width_in", "stiffener_thickness_in"),
        ("stiffener_thickness_in", "stiffener_width_in"),
    ):
        form.refuse_if(getattr(job, other) and not getattr(job, key), key, "a stiffener needs both of its sizes")
    denied = "bearing_stiffeners" in job.model_fields_set and not job.bearing_stiffeners
    form.refuse_if(
        denied and bool(job.stiffener_width_in),
        "bearing_stiffeners",
        "their sizes are entered: clear those, or say yes",
    )
    form.stop_if_refused()
    if job.stiffener_width_in:
        ends = Ends(
            form.default("bearing_length_in", ASSUMED_BEARING_IN),
            Plate(form["stiffener_width_in"], form["stiffener_thickness_in"]),
        )
    elif job.bearing_stiffeners:
        if job.bearing_length_in:
            form.say("The bearing length is not used, as the stiffeners' sizes were not entered.")
        return Ends()
    else:
        ends = Ends(form.default("bearing_length_in", ASSUMED_BEARING_IN))
        form.caveat(
            blank(form["bearing_length_in"]), f"No bearing length was entered, so {ASSUMED_BEARING_IN} in is used."
        )
    if job.method != mbe.LRFR:
        form.say(f"{job.method} takes its strengths at a bearing from LRFD.")
    return ends


def stiffener_zones(form: Form, job: SteelBeam, length: float) -> list[Zone]:
    if not job.stiffeners:
        return []
    refuse_unordered_zones(form, "stiffeners.from_ft")
    form.refuse(form["stiffeners.from_ft"] >= length, "stiffeners.from_ft", "it is beyond the bridge")
    form.stop_if_refused()
    if not (job.bearing_stiffeners or job.stiffener_width_in):
        form.warn("There are web stiffeners but no bearing stiffeners, so the panels at the supports are unstiffened.")
    return zones.along([(row.from_ft, 1, row.spacing_in or _UNSTIFFENED_IN) for row in job.stiffeners], length)


def _end_panels(found: list[Zone], length: float) -> tuple[float, float]:
    """Where the first one stops, and the last one starts."""
    first, last = min(found, key=lambda each: each.start), max(found, key=lambda each: each.stop)
    return min(first.spacing / 12, first.stop), max(length - last.spacing / 12, last.start)


def panel_events(found: list[Zone], length: float) -> list[float]:
    return (
        [
            place + side
            for place in (*zones.ends(found), *_end_panels(found, length))
            for side in (-BESIDE_FT, BESIDE_FT)
        ]
        if found
        else []
    )


def panels(form: Form, job: SteelBeam, at: Stations, found: list[Zone]) -> Panels | None:
    if not found:
        return None
    x, (first, last) = at.at.x, _end_panels(found, at.frame.length)
    spacing = np.max([zone.spacing * within(x, zone.start, zone.stop) for zone in found], axis=0)
    if not (job.bearing_stiffeners or job.stiffener_width_in):
        spacing = np.where(at.from_support[:, 0] <= spacing / 12, _UNSTIFFENED_IN, spacing)
    return Panels(column(form, "do", "Between stiffeners", spacing), by_mask(~((x > first) & (x < last))[:, None]))


def check_rows(form: Form, profile: Profile, supports: np.ndarray, ends: Ends) -> None:
    reach, problems = profile.reach, []
    for number, row in profile.losses.items():
        at_bearing = within(supports, row.from_ft - reach, row.to_ft + reach).any()
        entered = [
            key
            for key in _AT_BEARINGS
            if key in row.model_fields_set and getattr(row, key) != type(row).model_fields[key].default
        ]
        if entered and not at_bearing:
            problems.append(Problem(("section_loss", number, entered[0]), "this stretch does not reach a bearing"))
        elif row.web_at_bearing_in == 0 and not ends.stiffener:
            problems.append(Problem(("section_loss", number, "web_at_bearing_in"), _GONE))
        elif ends.stiffener and row.stiffener_loss_in >= float(ends.stiffener.thickness):
            problems.append(
                Problem(("section_loss", number, "stiffener_loss_in"), "it leaves nothing of the stiffener")
            )
        elif at_bearing and ends == Ends() and (entered or row.web_loss_in or row.patch_loss_in):
            form.warn(
                "There is loss at a member's end, which is rated in shear alone. Its connection or its "
                "bearing may govern."
            )
        elif row.stiffener_loss_in and not ends.stiffener:
            form.warn("Loss of a bearing stiffener is entered, but no stiffener.")
    if problems:
        raise InputError(problems)


def support(form: Form, at: Stations, profile: Profile, found: Columns, ends: Ends) -> Support | None:
    if ends == Ends():
        return None
    x, reach, there = at.at.x, profile.reach, at.at_support[:, 0]
    web = thinned = profile.built(x)["tw"] - profile.lost(x, "web_loss_in", reach) * there
    for number, row in profile.losses.items():
        left = thinned - row.patch_loss_in if row.web_at_bearing_in is None else row.web_at_bearing_in
        web = np.where(there & within(x, row.from_ft - reach, row.to_ft + reach), np.minimum(web, left), web)
        if web.min() <= 1e-6 and not ends.stiffener:
            raise InputError([Problem(("section_loss", number, "web_at_bearing_in"), _GONE)])
    holes, stiffener = profile.lost(x, "hole_length_in", reach) * there, ends.stiffener
    if stiffener and (lost := profile.lost(x, "stiffener_loss_in", reach) * there).any():
        stiffener = Plate(stiffener.width, stiffener.thickness - column(form, "ls", "Loss of the stiffener", lost))
    k = found["k"] - (profile.built(x)["tb"] - found["tb"])
    return Support(
        by_mask(at.at_support),
        by_mask(at.at_pier),
        column(form, "twb", "Web just above the bearing", np.maximum(web, 0)),
        ends.length,
        column(form, "k", "Underside to the web's thin part", k),
        column(form, "lh", "Hole in the web there", holes) if holes.any() else None,
        stiffener,
    )
