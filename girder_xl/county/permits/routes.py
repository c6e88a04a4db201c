"""A permit's route: the bridges that its stops name, and the others that cannot be ruled out."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from girder_xl.calc import bridge_numbers
from girder_xl.calc.errors import GirderError
from girder_xl.calc.inputs.typed_values import fold
from girder_xl.calc.result import Row
from girder_xl.county.folder.rows import NOT_A_RATING, NOT_FOUND, PASS
from girder_xl.county.folder.spans import EXACT_REMEDY, Bridge, file_stem, some_of

_HEADINGS = ("bridge", "bridges", "bridgenumber", "bridgeno", "number", "name", "route", "stop", "stops")
_MOST_PIECES = 6  # of a name with commas in it
_SHORTEST_NUMBER = 4  # any two shorter ones are much alike


@dataclass
class Route:
    bridges: list[Bridge] = field(default_factory=list)  # in its order
    doubtful: list[Bridge] = field(default_factory=list)  # not named by it, but not known to be off it
    remarks: list[str] = field(default_factory=list)


def _names_of(span: Row) -> set[str]:
    file = PurePosixPath(span["file"])
    number, name = span.get("bridge_number"), span.get("name")
    exact = (number, name, span["source"], str(file), str(file.parent / file.stem), file.name, file.stem)
    return {*map(bridge_numbers.plain, exact), *map(bridge_numbers.whole, (number, name, file_stem(span)))} - {""}


def _index(bridges: Sequence[Bridge]) -> dict[str, list[Bridge]]:
    index = defaultdict(list)
    for bridge in bridges:
        for name in {bridge.family}.union(*map(_names_of, bridge.spans)) - {""}:
            index[name].append(bridge)
    return dict(index)


def _stops(line: str, index: dict[str, list[Bridge]], *, one_a_line: bool) -> Iterator[str]:
    """A comma parts two stops, unless it is in a bridge's name. Where it could be either, both are checked."""
    pieces = [piece for each in re.split("[,;\t]", line) if (piece := each.strip().strip('"').strip())]
    start = 0
    while start < len(pieces):
        ends = range(min(len(pieces), start + _MOST_PIECES), start + 1, -1)
        end = next((end for end in ends if _is_one_name(pieces[start:end], index)), start + 1)
        yield ", ".join(pieces[start:end])
        settled = end - start == 1 or (one_a_line and end - start == len(pieces))
        if not settled and all(bridge_numbers.plain(piece) in index for piece in pieces[start:end]):
            yield from pieces[start:end]
        start = end


def _is_one_name(pieces: Sequence[str], index: dict[str, list[Bridge]]) -> bool:
    """The name must have the comma too: the stops 12, 1 are not bridge 12-1."""
    spans = (span for bridge in index.get(bridge_numbers.plain(", ".join(pieces)), ()) for span in bridge.spans)
    return any(re.search("[,;]", f"{span.get('name')} {span['file']} {span.get('bridge_number')}") for span in spans)


def _not_found(stop: str) -> Bridge:
    error = "no bridge has this number, name or file name"
    return Bridge([{"bridge_number": stop, "status": NOT_FOUND, "error": error}])


def _all_differ(key: str, bridge: Bridge, other: Bridge) -> bool:
    pairs = [(mine, theirs) for mine in bridge.all_of(key) for theirs in other.all_of(key)]
    return bool(pairs) and all(bridge_numbers.differ(*pair) for pair in pairs)


def _named_alike(bridge: Bridge, other: Bridge) -> bool:
    return bool(bridge.clues & other.clues) and not _all_differ("road", bridge, other)


def _numbered_alike(bridge: Bridge, other: Bridge) -> bool:
    pairs = ((mine, theirs) for mine in bridge.all_of("bridge_number") for theirs in other.all_of("bridge_number"))
    return any(max(map(len, pair)) >= _SHORTEST_NUMBER and bridge_numbers.one_slip_apart(*pair) for pair in pairs)


def _why_doubtful(bridge: Bridge, stop: Bridge, exact_numbers: bool) -> str:
    """Why a bridge that the route does not name may be a part of one that it does."""
    if not bridge.identified:
        return "It is not sure which bridge this is, so it may be a span of one on the route."
    if not bridge.family:
        if stop.family or _named_alike(bridge, stop):
            return "It has no bridge number, so it may be a span of a bridge on the route."
    elif bridge.family == stop.family:
        return f"Its number differs from {stop.title} only by a suffix, so it may be a span of it. {EXACT_REMEDY}"
    elif not exact_numbers and _numbered_alike(bridge, stop) and _named_alike(bridge, stop):
        return f"It is named like {stop.title}, and its number differs by one character. {EXACT_REMEDY}"
    return ""


def _resembles(bridge: Bridge, stop: Bridge) -> bool:
    """Not enough to hold up a permit, but worth a look."""
    file_names = (bridge_numbers.stem(file_stem(span)) for span in bridge.spans)
    if _named_alike(bridge, stop) or (stop.family and stop.family in file_names):
        return True
    return _numbered_alike(bridge, stop) and not _all_differ("name", bridge, stop)


def _route(named_by_it: Iterable[Bridge], bridges: Sequence[Bridge], exact_numbers: bool) -> Route:
    """With the other `bridges` that cannot be ruled out."""
    route = Route(list(dict.fromkeys(named_by_it)))
    stops = [bridge for bridge in route.bridges if bridge.status != NOT_FOUND]
    families, named, alike = {stop.family for stop in stops} - {""}, set(route.bridges), []
    for bridge in bridges:
        is_kin = bridge.family in families
        if bridge in named or (bridge.status in (PASS, NOT_A_RATING) and not is_kin):
            continue
        if why := next(filter(None, (_why_doubtful(bridge, stop, exact_numbers) for stop in stops)), ""):
            bridge.remarks = [f"Not named by the route. {why}"]
            route.doubtful.append(bridge)
        elif any(_resembles(bridge, stop) for stop in stops):
            alike.append(f"{bridge.title} ({bridge.status}, {some_of(bridge.all_of('source'), 2)})")
    if alike:
        route.remarks.append(f"Taken as off the route, though named or numbered like a bridge on it: {some_of(alike)}.")
    return route


def follow(text: str, bridges: Sequence[Bridge], *, from_file: bool, exact_numbers: bool = False) -> Route:
    """Each stop is a number, a name or a file name, and brings in all of its bridge's spans."""
    index = _index(bridges)
    stops = [stop for line in text.splitlines() for stop in _stops(line, index, one_a_line=from_file)]
    while from_file and stops and fold(stops[0]) in _HEADINGS and bridge_numbers.plain(stops[0]) not in index:
        del stops[0]
    if not stops:
        raise GirderError("The route lists no bridges.")
    found = (index.get(bridge_numbers.plain(stop)) or [_not_found(stop)] for stop in dict.fromkeys(stops))
    return _route((bridge for each in found for bridge in each), bridges, exact_numbers)


def ticked(keys: Sequence[str], bridges: Sequence[Bridge], *, exact_numbers: bool = False) -> Route:
    """From the keys of the rows that were ticked in a list. Each brings in all of its bridge's spans."""
    owners = {span["key"]: bridge for bridge in bridges for span in bridge.spans}
    return _route((owners.get(key) or _not_found(key) for key in keys), bridges, exact_numbers)
