"""What has changed in a county's folder since it was last refreshed."""

import datetime
import json
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from girder_xl.calc.errors import GirderError
from girder_xl.calc.files import IF_LOCKED, write_whole
from girder_xl.calc.result import Row
from girder_xl.county.folder.finding import OUR_FOLDER
from girder_xl.county.folder.spans import some_of
from girder_xl.rating.verdicts.verdict import headline, shown


def verdict_words(row: Row) -> str:
    """Of the whole bridge."""
    load = row.get("bridge_safe_load_ton")
    return headline({"status": row["status"], "safe_load_ton": load, "provisional": row.get("provisional")})


class _State(NamedTuple):
    verdict: str
    factor: str  # the lowest
    inputs: str  # their fingerprints


def _states(rows: Sequence[Row]) -> dict[str, _State]:
    """By key."""
    own: dict[str, list[Row]] = {}
    for row in rows:
        own.setdefault(row["key"], []).append(row)
    return {key: _state(spans) for key, spans in own.items()}


def _state(spans: Sequence[Row]) -> _State:
    factor = min((row["factor"] for row in spans if row.get("factor") is not None), default=None)
    inputs = " ".join(sorted(row.get("fingerprint", "") for row in spans))
    return _State(verdict_words(spans[0]), "" if factor is None else shown(factor), inputs)


def _change(was: _State | None, now: _State) -> str | None:
    if was is None:
        return "New"
    if was.verdict != now.verdict:
        return f"Was: {was.verdict}"
    if was.factor != now.factor:
        return f"Factor was {was.factor or 'blank'}"
    return "Inputs edited" if was.inputs != now.inputs else None


class LastTime:
    def __init__(self, folder: Path, locked: Sequence[str]) -> None:
        """While any file is `locked`, the list is neither compared nor kept: its bridge would seem to have gone."""
        self.path, self.locked = folder / OUR_FOLDER / "last refresh.json", locked
        try:
            kept = json.loads(self.path.read_bytes())
            self.date = str(kept["date"])
            self.states = {key: _State(*map(str, state)) for key, state in kept["spans"].items()}
        except OSError, ValueError, LookupError, TypeError, AttributeError:
            self.date, self.states = "", {}

    def mark(self, rows: Sequence[Row]) -> str:
        """Gives each row what `changed`, and returns it in brief."""
        now, is_compared = _states(rows), self.date and not self.locked
        for row in rows:
            row["changed"] = _change(self.states.get(row["key"]), now[row["key"]]) if is_compared else None
        if self.locked:
            return f"NOT WHOLE, as a bridge or a span is missing: {some_of(self.locked)} cannot be read. {IF_LOCKED}"
        if not self.date:
            return "There is no earlier refresh to compare with."
        gone = [f"{key} ({self.states[key].verdict})" for key in sorted(self.states.keys() - now.keys())]
        lost = f" NO LONGER HERE: {some_of(gone)}." if gone else ""
        return f"Changed since {self.date}: {len({row['key'] for row in rows if row['changed']})}.{lost}"

    def keep(self, rows: Sequence[Row]) -> str:
        """Returns what to tell the user, if that fails."""
        if self.locked:
            return ""
        kept = {"date": f"{datetime.datetime.now():%Y-%m-%d %H:%M}", "spans": _states(rows)}
        try:
            self.path.parent.mkdir(exist_ok=True)
            write_whole(self.path, json.dumps(kept).encode())
        except OSError, GirderError:
            return f"{self.path} could not be written, so the next refresh will not be compared with this one."
        return ""
