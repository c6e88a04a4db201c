"""Checks that the input sheets say what their named cells are read as, and finds what is typed but not read."""

import datetime
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import groupby

from girder_xl.calc.inputs.fields import Rows, Text
from girder_xl.calc.inputs.model import Inputs, Key, dotted_keys, keys_of
from girder_xl.calc.inputs.typed_values import Unreadable, fold, quoted, tidy
from girder_xl.calc.inputs.units import is_unit, same_unit
from girder_xl.excel.reading.entries import Area, Book, Cell, column_heading
from girder_xl.excel.sheets.inputs import input_layout as layout
from girder_xl.excel.sheets.pages.page import BANNERS

_QUANTITY = re.compile(r"[^a-z]*\d[^a-z]*(?:[a-z/.²³]{1,7}[^a-z]*){0,2}", re.I)
_TOTAL = re.compile(r"\b(total|sum)s?\b", re.I)
_DATE = re.compile(r"\d{1,4}([/.-])\d\d?\1\d{2,4}")
_SIGN_OFF = re.compile(r"\b(dated?|by|signed|checked|phone|licen[sc]e|p\.?e)\b", re.I)
_SUBTITLES = (layout.FORMAT_1_SUBTITLE, layout.INPUTS_SUBTITLE, layout.VEHICLES_SUBTITLE)
_MOST_NAMED = 6


@dataclass
class Findings:
    faults: dict[Cell, str] = field(default_factory=dict)  # by named cell: why it cannot be trusted
    unread: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


def _is_quantity(value: object) -> bool:
    """A number, with or without a unit."""
    return not isinstance(value, str) or bool(_QUANTITY.fullmatch(tidy(value)[:60]))


def _may_be_a_load(value: object) -> bool:
    """A quantity, alone or in words. A date is none."""
    if isinstance(value, datetime.date) or _DATE.fullmatch(str(value).strip()):
        return False
    units = re.findall(r"""\d ?([a-z]+|[%'"])""", tidy(str(value))[:300], re.I)
    return _is_quantity(value) or any(map(is_unit, units))


def _could_be(key: Key, value: object) -> bool:
    return _is_quantity(value) or fold(str(value)) in map(fold, key.field.options)


def _shown(value: object) -> str:
    if isinstance(value, Unreadable):
        return "a formula"
    return f"{value:g}" if isinstance(value, float | int) else quoted(str(value).removesuffix(" 00:00:00"))


def _other_unit(words: object, key: Key) -> str:
    """The unit that a label or a heading ends in, if it is not the input's."""
    last = [word for word in re.split(r"[\s()\[\],*:]+", tidy(str(words))) if word][-1:]
    return last[0] if key.unit and last and is_unit(last[0]) and not same_unit(last[0], key.unit) else ""


def _wrong_unit(place: Cell, unit: object, key: Key, value: object) -> str:
    remedy = f"Put {key.unit} back, and type a unit after the number to have it converted"
    return f"{_shown(value)} would be read in {key.unit}, but {place.address} says {_shown(unit)}. {remedy}"


class _Audit:
    def __init__(self, book: Book, model: type[Inputs], areas: Mapping[str, Area]) -> None:
        self.book, self.model, self.areas, self.keys = book, model, areas, dotted_keys(model)
        self.found = Findings()
        self.cells: dict[Cell, object] = {}
        for title in dict.fromkeys(area.sheet for area in areas.values()):
            self.cells.update(sorted(book.filled(title).items()))
        self.rows = {at: list(cells) for at, cells in groupby(self.cells, lambda cell: (cell.sheet, cell.row))}
        self.inputs = {cell for area in areas.values() for cell in area.cells()}
        self.ours: set[Cell] = set()  # labels and units that stand where they should
        self.singles = {name: area.cells()[0] for name, area in areas.items() if not layout.in_table(model, name)}
        self.labels = {name: fold(layout.row_label(self.keys[name])) for name in self.singles}
        self.totals: set[Cell] = set()  # of a table's columns
        self.unlabeled: list[str] = []
        self.lines = set(layout.headings_and_hints(model))
        if "vehicles.name" in areas:
            for heading, entries in layout.catalog_lines().items():
                self.lines.update([heading, *entries, *entries.values()])

    def _row(self, cell: Cell) -> list[Cell]:
        return [each for each in self.rows.get((cell.sheet, cell.row), ()) if each not in self.inputs]

    def _is_our_line(self, cell: Cell) -> bool:
        value = self.cells[cell]
        if not isinstance(value, str):
            return False
        return value in self.lines or self.lines.issuperset(line.strip() for line in value.strip().splitlines())

    def label(self, name: str, cell: Cell) -> None:
        key, left = self.keys[name], [each for each in self._row(cell) if each.column < cell.column]
        own = [each for each in left if fold(str(self.cells[each])) == self.labels[name]]
        if not own:
            self.unlabeled.append(name)
            return
        self.ours.add(own[-1])
        for between in (each for each in left if each > own[-1]):
            value = self.cells[between]
            if _could_be(key, value) or value == key.unit or self._is_our_line(between):
                self.found.faults.setdefault(
                    cell,
                    f"this is the cell that is read for '{key.field.label}', but {_shown(value)} stands beside the "
                    f"label, in {between.address}. Cut this cell, and paste it back beside the label",
                )

    def lost_label(self, name: str) -> None:
        """It was moved, replaced by another input's, reworded or deleted."""
        key, cell = self.keys[name], self.singles[name]
        left = [each for each in self._row(cell) if each.column < cell.column]
        loose = [at for at, v in self.cells.items() if at not in self.ours and fold(str(v)) == self.labels[name]]
        loose = [at for at in loose if at not in self.inputs and not self._is_our_line(at)]
        words = self.cells[left[-1]] if left else None
        if loose or fold(str(words)) in self.labels.values():
            where = f", which is in {loose[0]}" if loose else ""
            self.found.faults[cell] = (
                f"this cell is read for '{key.field.label}', but no longer stands beside that label{where}. "
                "Undo the move or the sort"
            )
        elif cell in self.cells and (unit := _other_unit(words, key)):
            self.found.faults[cell] = _wrong_unit(left[-1], unit, key, self.cells[cell])
        elif cell in self.cells:
            now = f"its label now says {_shown(words)}" if left else "it has no label"
            self.found.notices.append(f"{cell} is read as '{key.field.label}', though {now}.")
            self.ours.update(left[-1:])

    def unit(self, name: str, cell: Cell) -> None:
        key, value = self.keys[name], self.cells.get(cell)
        if not key.unit:
            return
        right = [each for each in self._row(cell) if each.column > cell.column and not self._is_our_line(each)]
        own = [each for each in right if same_unit(tidy(str(self.cells[each])), key.unit)]
        others = [each for each in right if each not in own and is_unit(tidy(str(self.cells[each])).strip("()"))]
        if not own and not layout.is_wide(key):  # something else was typed over the unit
            others += [each for each in right if each.column == cell.column + 1]
        self.ours.update(own)
        for other in others[:1]:
            words = self.cells[other]
            if isinstance(value, str) and is_unit(str(words)) and value.strip().endswith(str(words).strip()):
                self.ours.add(other)  # the number has that unit too, and is converted
            elif value is not None:
                self.found.faults.setdefault(cell, _wrong_unit(other, words, key, value))
            elif not _is_quantity(words):
                self.ours.add(other)

    def repeated_labels(self) -> None:
        """A row that was copied gives one input two values."""
        labels = set(self.labels.values())
        for at, words in self.cells.items():
            if at in self.ours or at in self.inputs or self._is_our_line(at) or fold(str(words)) not in labels:
                continue
            names = [name for name, label in self.labels.items() if label == fold(str(words))]
            beside = at._replace(column=at.column + 1)
            if len(names) == 1 and beside in self.cells and beside not in self.inputs:
                key, cell = self.keys[names[0]], self.singles[names[0]]
                if at.column < cell.column and not isinstance(key.field, Text):
                    second = f"{_shown(self.cells[beside])} in {beside.address}"
                    self.found.faults.setdefault(cell, f"'{key.field.label}' is there twice, and {second} is not read")

    def _headings(self, columns: Mapping[str, Area]) -> None:
        wanted = {name: fold(column_heading(self.keys[name])) for name in columns}
        tops = {name: area.cells()[0] for name, area in columns.items()}
        if not any(fold(str(self.cells.get(tops[name]))) == wanted[name] for name in columns):
            return  # the headings were deleted
        for name, top in tops.items():
            key, words = self.keys[name], self.cells.get(top)
            filled = [cell for cell in columns[name].cells()[1:] if cell in self.cells]
            if not filled or fold(str(words)) == wanted[name]:
                continue
            if unit := _other_unit(words, key):
                self.found.faults |= {cell: _wrong_unit(top, unit, key, self.cells[cell]) for cell in filled}
            elif fold(str(words)) in wanted.values():
                cause = f"this column is read as '{key.field.label}', but is headed {_shown(words)}. Undo the move"
                self.found.faults[filled[0]] = cause
            else:
                now = f"its heading now says {_shown(words)}" if words else "it has no heading"
                self.found.notices.append(f"The column under {top} is read as '{key.field.label}', though {now}.")

    def _past_the_end(self, columns: Mapping[str, Area]) -> Iterator[Cell]:
        """The first cell of each row that carries a table on, down to the next block."""
        first = next(iter(columns.values()))
        keys = {area.column: self.keys[name] for name, area in columns.items()}
        headings = {*layout.blocks(self.model), *layout.catalog_lines()}
        for (sheet, row), cells in self.rows.items():
            if sheet != first.sheet or row < first.row + first.rows:
                continue
            if self.cells[cells[0]] in headings or not self.inputs.isdisjoint(cells) or cells[0] in self.ours:
                return
            typed = [cell for cell in cells if cell.column in keys and _could_be(keys[cell.column], self.cells[cell])]
            if _TOTAL.fullmatch(str(self.cells[cells[0]]).strip(" :")):
                self.totals.update(cells)
            elif typed and not _SIGN_OFF.search(str(self.cells[cells[0]])):
                yield typed[0]

    def table(self, name: str, row: type[Inputs], item: str) -> None:
        columns = {each: self.areas[each] for key in keys_of(row) if (each := f"{name}.{key}") in self.areas}
        if not columns:
            return
        first = next(iter(columns.values()))
        for cell in (each for line in first.cells() for each in self._row(line)):
            if cell.column < first.column and re.fullmatch(rf"{item} \d+", str(self.cells[cell])):
                self.ours.add(cell)
        self._headings(columns)
        if past := [cell.address for cell in self._past_the_end(columns)]:
            self.found.faults[first.cells()[-1]] = (
                f"the table ends here, so what is typed below it ({_listed(past, ', ')}) is not read. "
                "Insert whole rows above this line, and move it there"
            )

    def merges(self) -> None:
        """A merged cell shows one value across several inputs, and all but the first would be read as blank."""
        filled = self.inputs & self.cells.keys()
        below, beside = (
            {Cell(sheet, row + down, column + 1 - down) for sheet, row, column in filled} for down in (1, 0)
        )
        for cell, area in self.book.merged_areas(sorted((below | beside) & self.inputs - filled)).items():
            if (first := area.cells()[0]) in self.cells:
                cause = f"it is merged with {first.address}. Unmerge them, and type each value in its cell"
                self.found.faults.setdefault(cell, cause)

    def strays(self) -> None:
        """A number within the form may be a load or a loss. What is beside the form is the user's own working."""
        edge = max(9, *(area.column + 1 for area in self.areas.values()))
        numbers: list[str] = []
        others: list[str] = []
        for cells in self.rows.values():
            loose = [each for each in cells if not self._is_explained(each)]
            if loose:
                words = f"{loose[0]} ({' '.join(_shown(self.cells[each]) for each in loose[:4])})"
                within = any(each.column <= edge and _may_be_a_load(self.cells[each]) for each in loose)
                harmless = loose[0] in self.totals or (_SIGN_OFF.match(str(self.cells[loose[0]])) and len(loose) > 1)
                (numbers if within and not harmless else others).append(words)
        if numbers:
            remedy = "Put it in a shaded cell or, if it is your own working, on a sheet of your own."
            self.found.unread.append(f"NOT READ, and so not in this rating: {_listed(numbers)}. {remedy}")
        if others:
            self.found.notices.append(f"Typed outside the shaded cells, and not read: {_listed(others)}.")

    def _is_explained(self, cell: Cell) -> bool:
        value = self.cells[cell]
        if cell in self.inputs or cell in self.ours or self._is_our_line(cell):
            return True
        is_banner = self.cells.get(cell._replace(row=cell.row - 1)) in _SUBTITLES
        return is_banner or str(value).startswith((layout.TITLE_START, *BANNERS)) or value == "Vehicles"


def _listed(places: list[str], mark: str = "; ") -> str:
    more = f"{mark}and {len(places) - _MOST_NAMED} more rows" if len(places) > _MOST_NAMED else ""
    return mark.join(places[:_MOST_NAMED]) + more


def audit(book: Book, model: type[Inputs], areas: Mapping[str, Area]) -> Findings:
    """`areas` are the inputs' cells, by dotted key."""
    if not areas:
        return Findings()
    sheets = _Audit(book, model, areas)
    for name, cell in sheets.singles.items():
        sheets.label(name, cell)
        sheets.unit(name, cell)
    for name in sheets.unlabeled:
        sheets.lost_label(name)
    sheets.repeated_labels()
    for name, key in sheets.keys.items():
        if key.inner and isinstance(key.field, Rows):
            sheets.table(name, key.inner, key.field.item)
    sheets.merges()
    sheets.strays()
    return sheets.found
