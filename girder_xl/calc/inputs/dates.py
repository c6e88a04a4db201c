"""A date, as people write it."""

import datetime
import re
from dataclasses import dataclass

from girder_xl.calc.inputs.fields import Field
from girder_xl.calc.inputs.typed_values import quoted, read_text, tidy

# Numbers alone are month first, as in the United States.
_NUMERIC = ("%Y %m %d", "%m %d %Y", "%m %d %y", "%Y%m%d")
_WORDED = tuple(
    layout.format(month=month, year=year)
    for layout in ("%d {month} {year}", "{month} %d {year}")
    for month in ("%b", "%B")
    for year in ("%Y", "%y")
)


@dataclass(frozen=True)
class Date(Field):
    def allowed(self, unit: str) -> str:
        return "a date, as 2026-03-31"

    def read(self, value: object, unit: str) -> str:
        text = re.sub(r"[ t]\d\d?:\d\d.*", "", tidy(read_text(value)).lower())  # a time of day
        text = re.sub(r"(?<=\d)(st|nd|rd|th)\b|(?<=\bsep)t\b", "", text)
        words = " ".join(re.findall(r"\d+|[a-z]+", text))
        for layout in (*_NUMERIC, *_WORDED) if len(words) > 5 else ():
            try:
                return datetime.datetime.strptime(words, layout).date().isoformat()
            except ValueError:
                continue
        raise ValueError(f"{quoted(value)} is not a date: write 2026-03-31, or 31 Mar 2026")
