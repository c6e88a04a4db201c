"""What LRFR assumes of any bridge: its traffic, its condition and, for concrete, whether shear must be rated."""

import datetime
from typing import Any

from girder_xl.calc.form import ALWAYS, Form
from girder_xl.calc.questions import Answer
from girder_xl.codes import mbe
from girder_xl.materials.checks import SHEAR
from girder_xl.rating.inputs.record import state_of

_COUNTY_ADTT = 100
_NEW_FOR_YEARS = 20
_LOSSES = ("section_loss", "midspan_top_loss_in", "end_top_loss_in", "stirrup_loss_percent", "deck_loss_in")


def _in_condition(state: str) -> Answer:
    return Answer(state, f"{state} condition")


def _ask_condition(form: Form, *, has_loss: bool) -> None:
    """Poor is plausible only where some loss is entered, and fair only once the bridge has some age."""
    built = getattr(form.job, "year_built", None)
    is_new = built is not None and datetime.date.today().year - built < _NEW_FOR_YEARS
    states = ("fair", "poor") if has_loss else () if is_new else ("fair",)
    worse = [_in_condition(state) for state in states]
    form.ask("condition", "Enter the condition, from the last inspection.", _in_condition("good"), worse=worse)
    job: Any = form.job
    ratings = (job.record.superstructure_condition, job.record.culvert_condition)
    on_record = state_of(min((each for each in ratings if each is not None), default=9))
    if mbe.CONDITION_FACTORS[on_record] < mbe.CONDITION_FACTORS[job.condition]:
        ask = f"Enter the condition, which is {on_record} on record."
        form.ask("condition", ask, _in_condition(job.condition), worse=[_in_condition(on_record)], even_if_entered=True)


def ask_condition(form: Form, job: Any, has_loss: bool) -> None:
    """Again, where loss is entered."""
    if job.method == mbe.LRFR and (has_loss or any(getattr(job, key, None) for key in _LOSSES)):
        _ask_condition(form, has_loss=True)


def _ask_shear_distress(form: Form, job: Any) -> None:
    if not hasattr(job, "shear_distress"):
        return
    form.ask(
        "shear_distress",
        "Look for diagonal cracks or other shear distress, along the whole span. With none, MBE 6A.5.8 waives shear.",
        Answer(True, "shear rated"),
        better=[Answer(False, "no shear distress")],
        option=True,
    )
    if job.shear_distress is False:
        words = "No shear distress was seen, so shear is rated for permits only (MBE 6A.5.8)."
        form.state_override(ALWAYS, words, undo={"shear_distress": True})


def ask_all(form: Form, job: Any) -> None:
    county_road = Answer(_COUNTY_ADTT, f"an ADTT of {_COUNTY_ADTT}")
    ask = "Count the trucks a day in one direction (ADTT)."
    form.ask("adtt", ask, Answer(5000, "an ADTT of 5,000"), better=[county_road])
    _ask_condition(form, has_loss=False)
    _ask_shear_distress(form, job)


def is_waived(job: Any, check: str, level: str) -> bool:
    seen = getattr(job, "shear_distress", None)
    return seen is False and job.method == mbe.LRFR and check == SHEAR and level != mbe.PERMIT
