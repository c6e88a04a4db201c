"""Bridge numbers, names and file names, in the forms by which two spans are seen to be one bridge."""

import re
from functools import lru_cache

from girder_xl.calc.inputs.typed_values import tidy

_SPAN_WORDS = r"spans?|sp|units?|approach(?:es)?|appr"
_COUNTS = r"[ivx]+|one|two|three|four|five|six|seven|eight|nine|ten"
_WHICH = r"main|end|center|north|south|east|west|first|second|third|fourth|fifth|last|\d{1,2}(?:st|nd|rd|th)"
_NAMED_SPAN = re.compile(
    rf"(?<![a-z])(?:(?<!\d)(?:{_WHICH})[\W_]*)?(?:{_SPAN_WORDS})"
    rf"(?:[\W_]*(?:no[\W_]*)?(?:\d+[a-z]?|(?:{_COUNTS}|[a-z])(?![a-z]))(?:(?:\W+|\W*(?:of|to|and)\W*)\d+)*)?[\W_]*$"
)
_NO_NUMBER = ("same", "same-as-above", "as-above", "do", "ditto", "cont", "continued", "none", "n-a", "tbd", "unknown")
# What may be a span's mark, or may be the rest of another bridge's number: 12-1, 12.2, 12 (2), 12A, 12-S2, 12 NB.
_SUFFIX = re.compile(r"(?<=\d)(?:[\W_]+\d{1,2}[a-z]?|[\W_]*[a-z]{1,2}[\W_]*\d{0,2}|[\W_]+[a-z]{3,})[\W_]*$")
_PLACES = "bridge br creek cr river run branch fork road rd street st over the of at on and no north south east west"
_PARTS = "main end center span spans unit approach timber concrete steel slab beam girder"
_COMMON_WORDS = frozenset(f"{_PLACES} {_PARTS}".split())


def _lowered(text: str | None) -> str:
    return tidy(text or "").casefold()


def plain(text: str | None) -> str:
    """Without case, spaces or leading zeros. Marks between digits stay, so that 12-1 is not 121."""
    parts = re.findall(r"\d+|[^\W\d_]+", re.sub(r"(?<=\d) (?=\d{3})", "", _lowered(text)))
    return "-".join(part.lstrip("0") or "0" for part in parts)


def _without_span(text: str | None) -> str:
    """Empty for words that only stand for the row above, such as Span 2 or ditto."""
    return "" if plain(text) in _NO_NUMBER else _NAMED_SPAN.sub("", _lowered(text))


@lru_cache(maxsize=4096)
def whole(text: str | None) -> str:
    """The plain number or name of the whole bridge: 004300 span 2 is 4300."""
    return plain(_without_span(text))


def stem(number: str | None) -> str:
    """The whole number, less anything that may be a span's mark: 004300-1 and 4300A are 4300."""
    long = re.findall(r"\d{3,}", _lowered(number))
    if len(long) == 1 and len(long[0]) > 3:  # BR-4300 and 4300 east end are, too
        return plain(long[0])
    return plain(_SUFFIX.sub("", _without_span(number)))


def words_of(name: str | None) -> frozenset[str]:
    """Those that could tell one bridge from another."""
    return frozenset(word for word in whole(name).split("-") if len(word) > 1 and not word.isdigit()) - _COMMON_WORDS


def differ(name: str | None, other: str | None) -> bool:
    """Whether two names are plainly of different things. A blank differs from nothing."""
    mine, theirs = words_of(name), words_of(other)
    return bool(mine and theirs and not mine & theirs)


def one_slip_apart(number: str | None, other: str | None) -> bool:
    """Whether one character changed, added or dropped would make them the same."""
    short, long = sorted((_without_span(number).strip(), _without_span(other).strip()), key=len)
    same = next((n for n, (mine, theirs) in enumerate(zip(short, long, strict=False)) if mine != theirs), len(short))
    return bool(short) and short[same + (len(short) == len(long)) :] == long[same + 1 :]
