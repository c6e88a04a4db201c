"""What a cell's number format adds to its number."""

import re
from functools import lru_cache

from girder_xl.calc.inputs.units import is_unit

# Colors, conditions and locales, and the padding that accounting formats use.
_UNSEEN = re.compile(r"\[(?!\$[^-\]])[^\]]*\]|[_*].")
_DATES = frozenset((*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)))
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^-\]]*)[^\]]*\]|(\')')


@lru_cache(maxsize=256)
def _words(number_format: str) -> str:
    """The unit, or the word that could be one, shown beside a positive number."""
    first = _UNSEEN.sub("", number_format).partition(";")[0]
    words = "".join("".join(parts) for parts in _LITERAL.findall(first)).strip(" ()[]")
    trailing = not re.search(r"[0#?]\W*$", _LITERAL.sub("x", first))
    return words if is_unit(words) or (trailing and any(map(str.isalpha, words))) else ""


def as_shown(value: object, number_format: str) -> object:
    """25% is 25%, not 0.25; 007 keeps its zeros; and 9.5 shown as 9.5 m is in meters."""
    if not isinstance(value, int | float) or isinstance(value, bool):
        return value
    if "%" in _LITERAL.sub("", number_format):
        return f"{100 * value:.12g}%"
    if re.fullmatch("00+", number_format) and value == int(value):
        return f"{int(value):0{len(number_format)}}"
    return f"{value:.15g} {words}" if (words := _words(number_format)) else value


def built_in(number: int) -> str:
    """As far as reading needs: the rest of Excel's own formats show a plain number."""
    return "0%" if number in (9, 10) else "yyyy-mm-dd" if number in _DATES else "General"


@lru_cache(maxsize=256)
def is_a_date(number_format: str) -> bool:
    first = _LITERAL.sub("", _UNSEEN.sub("", re.sub(r"\[([hms]+)\]", r"\1", number_format))).partition(";")[0]
    return re.search("[dmhys]", first, re.I) is not None
