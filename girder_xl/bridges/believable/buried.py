"""The fill over a culvert or a pipe. Deep fill is real, so only the deepest is questioned."""

from typing import Any

from girder_xl.bridges.believable.measures import Measures, usual
from girder_xl.calc.printout.numerals import numeral


def fill_is_usual(job: Any) -> Measures:
    yield from usual(job, "fill_ft", 0, 35, "greatest_fill_ft")


def under(job: Any) -> str:
    deeper = f" to {numeral(job.greatest_fill_ft)}" if (job.greatest_fill_ft or 0) > job.fill_ft else ""
    return f"under {numeral(job.fill_ft)}{deeper} ft of fill" if job.fill_ft or deeper else "with no fill"
