"""The factors that the engineer entered: each is checked, and then stated beside the code's or named as unused."""

import numpy as np

from girder_xl.calc.errors import InputError, Problem
from girder_xl.calc.form import ALWAYS, OVERRIDE, Form, literal
from girder_xl.calc.printout.numerals import numeral
from girder_xl.codes.factors import FACTORS
from girder_xl.rating.inputs.mbe_job import AdjustedJob, OwnFactor


def check(job: AdjustedJob) -> None:
    problems, names = [], [row.name for row in job.factors or ()]
    for number, row in enumerate(job.factors or ()):
        factor = FACTORS[row.name]
        if not factor.low <= row.value <= factor.high:
            allowed = f"{numeral(factor.low)} to {numeral(factor.high)} {factor.unit}".strip()
            problems.append(Problem(("factors", number, "value"), f"{row.value:g} is outside the range of {allowed}"))
        if row.name in names[:number]:
            problems.append(Problem(("factors", number, "name"), "this factor is listed twice"))
    if problems:
        raise InputError(problems)


def _beside_usual(form: Form, row: OwnFactor) -> str:
    values = np.asarray(form.replaced[row.name].value)
    usual = " to ".join(dict.fromkeys(numeral(float(each)) for each in (np.nanmin(values), np.nanmax(values))))
    return f"{row.name} is {numeral(row.value)}, where the method gives {usual}"


def state(form: Form, job: AdjustedJob) -> None:
    rows = job.factors if job.factors and job.method else []
    if used := [_beside_usual(form, row) for row in rows if row.name in form.replaced]:
        form.state_override(ALWAYS, literal(f"{OVERRIDE}: {'; '.join(used)}."), undo={"factors": None})
    if unused := [row.name for row in rows if row.name not in form.replaced]:
        form.warn(f"These factors are entered, but this rating does not use them: {'; '.join(unused)}.")
