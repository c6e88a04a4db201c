"""The lines of FHWA's delimited file, whose items are those of its Recording and Coding Guide of 1995."""

import csv
import re
import string
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from girder_xl.calc.errors import GirderError
from girder_xl.calc.files import decode, read_bytes
from girder_xl.calc.inputs.units import convert
from girder_xl.county.folder.spans import some_of

_ITEM = re.compile(r".*_(\d{3}[A-E]?)", re.I)
_NEEDED = ("001", "003", "005A", "008", "022", "043A", "043B")
# Those that a workbook is set up from. A condition may also be N, for none.
_WORDS, _CONDITIONS = ("006A", "007", "008"), ("058", "059", "060", "062")
_COUNTS = ("027", "029", "034", "043A", "043B", "044A", "044B", "045", "046", "090", "102", "106", "109")
_DECIMALS = ("048", "049", "051", "052", "064", "066")
_WHOLE, _DECIMAL = re.compile(r"\d{1,9}"), re.compile(r"\d{1,9}(\.\d*)?|\.\d+")
_MONTH_AND_YEAR = re.compile(r"(0?[1-9]|1[0-2])\d\d")
_DELIMITERS, _TITLE_LINES = ",;\t|", 10
_ON_THE_STRUCTURE, _COUNTY_AGENCY = 1, 2
_UNDER = frozenset("2" + string.ascii_uppercase)  # a record of a road that passes beneath
# What Excel makes of a long structure number, and of one such as 12-3.
_SPOILED_NUMBER = re.compile(r"\d([.,]\d+)?E\+\d+|\d\d?-[A-Z][a-z]{2}|[A-Z][a-z]{2}-\d\d|\d\d?/\d\d?/\d{4}")


@dataclass(frozen=True)
class Record:
    """By item, as 043A."""

    items: Mapping[str, str]
    decimal_comma: bool = False  # it may have one

    def text(self, item: str) -> str:
        text = " ".join(self.items.get(item, "").split())
        return text if item in _WORDS else text.removesuffix(".0")  # as some programs write a whole number

    def value(self, item: str) -> float | None:
        text = self.text(item).replace(",", ".") if self.decimal_comma else self.text(item)
        pattern = _DECIMAL if item in _DECIMALS else _MONTH_AND_YEAR if item == "090" else _WHOLE
        return float(text) if pattern.fullmatch(text) else None

    def code(self, item: str) -> int | None:
        return None if (found := self.value(item)) is None else int(found)

    def feet(self, item: str) -> float | None:
        """From meters, of which 0 means not known."""
        return round(convert(meters, "m", "ft"), 1) if (meters := self.value(item)) else None

    @property
    def number(self) -> str:
        return self.text("008")

    @property
    def garbled(self) -> list[str]:
        """The items that hold something, and cannot be read."""
        typed = [*_COUNTS, *_DECIMALS, *(item for item in _CONDITIONS if self.text(item) != "N")]
        return sorted(item for item in typed if self.text(item) and self.value(item) is None)

    @property
    def is_known(self) -> bool:
        """Whether it says which structure it is, and whose."""
        placed = all(self.code(item) is not None for item in ("001", "003", "022"))
        return bool(placed and self.number and not _SPOILED_NUMBER.fullmatch(self.number))


def _fields(line: str, delimiter: str) -> list[str]:
    """FHWA puts text between single quotes, and does not double an apostrophe. A spreadsheet may add its own quotes."""
    fields: list[str] = []
    is_open = False
    try:
        pieces = next(csv.reader([line], delimiter=delimiter), [])
    except csv.Error:
        return []
    for piece in pieces:
        fields.append(f"{fields.pop()},{piece.rstrip()}" if is_open else piece.strip())
        is_open = fields[-1].startswith("'") and not fields[-1][1:].endswith("'")
    return [each[1:-1] if each.startswith("'") and each.endswith("'") else each for each in fields]


def _items(line: str, delimiter: str) -> list[str]:
    return [found[1].upper() if (found := _ITEM.fullmatch(each)) else each for each in _fields(line, delimiter)]


def _headings(file: Path, lines: Sequence[str]) -> tuple[int, str, list[str]]:
    """Their line, what separates them, and their items."""
    tried = [(n, mark, _items(line, mark)) for n, line in enumerate(lines[:_TITLE_LINES]) for mark in _DELIMITERS]
    best = max(tried, key=lambda each: len(set(_NEEDED).intersection(each[2])))
    if missing := [item for item in _NEEDED if item not in best[2]]:
        raise GirderError(
            f"{file.name} is not FHWA's delimited National Bridge Inventory file: its headings have no item "
            f"{missing[0]}."
        )
    return best


def _lines_up(fields: Sequence[str], items: Sequence[str]) -> bool:
    """A spreadsheet pads every line, the headings too, to the length of the longest."""
    named = max(number for number, item in enumerate(items, 1) if item)
    return named <= len(fields) <= len(items) and not "".join(fields[named:]).strip()


def _wanted(county: str) -> tuple[int | None, int]:
    """The state, if it is given, and the county."""
    if not re.fullmatch(r"\d{1,5}", county := county.strip()):
        raise GirderError(f"'{county}' is not a county's code. Give its FIPS number: 015, or 56015 with the state's.")
    return int(county[:-3]) if len(county) > 3 else None, int(county[-3:])


def county_records(file: Path, county: str) -> tuple[list[Record], list[int]]:
    """The structures that the county owns, and the numbers of the lines that may be such but cannot be read."""
    (state, code), lines = _wanted(county), re.split(r"\r\n?|\n", decode(read_bytes(file)))
    top, delimiter, items = _headings(file, lines)
    own: dict[int | None, list[Record]] = {}
    damaged, counties = [], set()
    for number, line in enumerate(lines[top + 1 :], top + 2):
        if not line.strip(f'{_DELIMITERS}" \x1a'):
            continue
        fields = _fields(line, delimiter)
        record = Record(dict(zip(items, fields, strict=False)), delimiter != ",")
        may_be_here = record.code("003") in (code, None) and (state is None or record.code("001") in (state, None))
        is_on, lines_up = record.code("005A") == _ON_THE_STRUCTURE, _lines_up(fields, items)
        if lines_up and (record.code("022") not in (_COUNTY_AGENCY, None) or record.text("005A") in _UNDER):
            continue
        if not (lines_up and is_on and record.is_known):
            if may_be_here:
                damaged.append(number)
            continue
        counties.add(record.text("003"))
        if may_be_here:
            own.setdefault(record.code("001"), []).append(record)
    if len(own) > 1:
        raise GirderError(f"{file.name} has county {county} in several states. Put the state's code before it.")
    if damaged and not own:
        raise GirderError(
            f"{file.name} has no line for county {county} that can be read. These are damaged: "
            f"{some_of(list(map(str, damaged)), 12)}. Download it again, and do not save it from Excel."
        )
    if not own:
        others = f" It has some for: {some_of(sorted(counties), 40)}." if counties else ""
        raise GirderError(f"{file.name} has no structure that county {county} owns.{others}")
    return next(iter(own.values())), damaged
