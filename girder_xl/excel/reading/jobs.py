"""From a dict, a JSON file or a workbook to a result."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from girder_xl.bridges import model_for
from girder_xl.calc import bridge_numbers
from girder_xl.calc.errors import GirderError, InputError, refusal
from girder_xl.calc.files import decode, read_bytes
from girder_xl.calc.inputs.model import keys_of, respelled
from girder_xl.calc.result import Result
from girder_xl.excel.reading.entries import Source
from girder_xl.excel.reading.file_reader import read_workbook

MAX_JSON_BYTES = 5_000_000
MAX_NESTING = 12
MAX_SPANS = 13
_FACTS = ("type", "vehicles", "spans", "name", "bridge_number", "road", "county", "rating_on_record")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(f"the key '{key}' is given twice")
        found[key] = value
    return found


def _depth(job: object) -> int:
    depth, level = 0, [job]
    while level and depth <= MAX_NESTING:
        holders = [each.values() if isinstance(each, dict) else each for each in level if isinstance(each, dict | list)]
        depth, level = depth + 1, [item for holder in holders for item in holder]
    return depth


def _with_shared(shared: Mapping[str, Any], spans: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """A key goes to each span whose type has it. One that none has goes to them all, to be refused."""
    known = []
    for span in spans:
        try:
            known.append({"type", *keys_of(model_for({**shared, **span}.get("type")))})
        except InputError:
            known.append(set(shared))
    shared = respelled(shared, set().union(*known))
    return [
        {key: value for key, value in shared.items() if key in own or all(key not in each for each in known)}
        | respelled(span, own)
        for span, own in zip(spans, known, strict=True)
    ]


def source_of(job: Mapping[str, Any]) -> Source:
    """One span, or a list of `spans` beside the keys that they share."""
    job = respelled(job, _FACTS)
    if (spans := job.pop("spans", None)) is None:
        return Source(job)
    if not isinstance(spans, list) or not 0 < len(spans) <= MAX_SPANS or not all(isinstance(s, Mapping) for s in spans):
        raise refusal("spans", f"list 1 to {MAX_SPANS} spans, each as a group of keys. Lengths alone go in spans_ft")
    spans = [respelled(span, _FACTS) for span in spans]
    if listed := [n for n, span in enumerate(spans) if "vehicles" in span]:
        raise refusal(f"spans.{listed[0]}.vehicles", "list the vehicles once, beside the spans")
    sources = [
        Source(span, title=f"Span {n + 1}", place=("spans", n)) for n, span in enumerate(_with_shared(job, spans))
    ]
    numbers = [bridge_numbers.stem(str(each.job.get("bridge_number") or "")) for each in sources]
    if others := [n for n, number in enumerate(numbers) if len({numbers[0], number} - {""}) > 1]:
        raise refusal(f"spans.{others[0]}.bridge_number", "it is another bridge's number. Give each bridge its own job")
    sources[0].tabs = {each.title: each for each in sources[1:]}
    return sources[0]


def _read_json(path: Path, data: bytes) -> Source:
    if len(data) > MAX_JSON_BYTES:
        raise GirderError(f"{path} is larger than the limit of {MAX_JSON_BYTES // 1_000_000} MB for a JSON job.")
    too_deep = f"{path} is nested more than {MAX_NESTING} deep."
    try:
        job = json.loads(decode(data), object_pairs_hook=_unique)
    except RecursionError:
        raise GirderError(too_deep) from None
    except ValueError as error:
        raise GirderError(f"{path} is not a workbook or valid JSON: {error}.") from None
    if not isinstance(job, dict):
        raise GirderError(f'{path} must hold one job, as {{"type": ..., "span_ft": ...}}.')
    if _depth(job) > MAX_NESTING:
        raise GirderError(too_deep)
    return source_of(job)


def load(path: Path) -> Source:
    """The job in a file, not yet checked."""
    return from_bytes(path, read_bytes(path))


def from_bytes(path: Path, data: bytes) -> Source:
    if path.suffix.lower() in WORKBOOK_SUFFIXES or data.startswith(b"PK"):
        return read_workbook(path.name, data)
    return _read_json(path, data)


def run(job: Mapping[str, Any] | str | os.PathLike[str]) -> Result:
    """Run a job given as a dict, or as the path of a workbook or JSON file. Bad input raises GirderError."""
    return (source_of(job) if isinstance(job, Mapping) else load(Path(job))).solve()
