"""A county's bridges, set up from FHWA's delimited file of the National Bridge Inventory."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from girder_xl.calc import bridge_numbers
from girder_xl.calc.files import make_folder
from girder_xl.county.folder import newer_records
from girder_xl.county.folder.defaults import Defaults
from girder_xl.county.folder.finding import find
from girder_xl.county.folder.new_bridges import path_for
from girder_xl.county.folder.newer_records import Dated
from girder_xl.county.folder.spans import some_of
from girder_xl.county.folder.survey import Survey
from girder_xl.county.lists.inventory import Identity
from girder_xl.county.national.records import Record, county_records
from girder_xl.county.national.structures import UNRATABLE, inspected, spans_of, standing_of
from girder_xl.excel.sheets.contents import Contents
from girder_xl.excel.sheets.file_writer import save_workbook
from girder_xl.rating.inputs.record import Record as OnRecord
from girder_xl.rating.inputs.record import worst_of


@dataclass
class Imported:
    made: list[str] = field(default_factory=list)
    unratable: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    garbled: list[str] = field(default_factory=list)
    worsened: list[str] = field(default_factory=list)
    alike: list[str] = field(default_factory=list)
    damaged_lines: Sequence[int] = ()

    def __str__(self) -> str:
        lists = {
            "Of types that girder-xl cannot rate": self.unratable,
            "There already, and left as they are": self.kept,
            "WORSE in this file, so no permit is cleared until you accept that in each workbook": self.worsened,
            "Numbered so alike that lists take them as ONE BRIDGE, until you renumber them": self.alike,
            "With items that could not be read, which each workbook names": self.garbled,
            "Lines of the file that are damaged, and NOT READ": list(map(str, self.damaged_lines)),
        }
        made = f"Workbooks made: {len(self.made):,}."
        if self.made:
            made += " Each is Not rated until it has been measured."
        return "\n".join([made, *(f"{lead} ({len(own):,}): {some_of(own, 12)}." for lead, own in lists.items() if own)])


def _standings(records: Sequence[Record]) -> dict[str, Dated]:
    """Structures that are numbered alike are one bridge, with the worse record."""
    found: dict[str, Dated] = {}
    for record in records:
        number, own = bridge_numbers.whole(record.number), OnRecord.read(standing_of(record))
        found[number] = Dated(inspected(record), worst_of([own, *([found[number].record] if number in found else [])]))
    return found


def import_county(
    file: Path,
    county: str,
    folder: Path,
    defaults: Defaults,
    progress: Callable[[Sequence[Record]], Iterable[Record]] = iter,
    there: Survey | None = None,
) -> Imported:
    """A bridge whose number is anywhere in the folder is left alone, whatever its file is called.

    `there` is what the folder holds, if the caller has found that already.
    """
    records, damaged = county_records(file, county)
    make_folder(folder)
    there = there or Survey(find(folder, least=0), defaults.exact_numbers)
    done, known = Imported(damaged_lines=damaged), set(there.numbers())
    counts = Counter(bridge_numbers.whole(record.number) for record in records)
    done.alike = [record.number for record in records if counts[bridge_numbers.whole(record.number)] > 1]
    if there_already := [record for record in records if bridge_numbers.whole(record.number) in known]:
        done.worsened = newer_records.keep(folder, _standings(there_already), there.bridges(Identity()))
    for record in progress(records):
        main, *approaches = (defaults.for_span(span.kind, span.values) for span in spans_of(record))
        path = path_for(folder, main, defaults.suffix)
        has_file = any(path.with_suffix(each).exists() for each in (".xlsm", ".xlsx"))
        if has_file or bridge_numbers.whole(record.number) in known:
            done.kept.append(record.number)
            continue
        save_workbook(path, Contents(main["type"], None, main, tabs=dict(zip(["Approach"], approaches, strict=False))))
        done.made.append(record.number)
        if record.garbled:
            done.garbled.append(record.number)
        if any(span["type"] == UNRATABLE for span in (main, *approaches)):
            done.unratable.append(record.number)
    return done
