"""One question put to every bridge in a folder or a table, on as many cores as pay."""

import datetime
import gc
import os
import re
import time
import zlib
from collections.abc import Callable, Generator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial
from multiprocessing import get_context
from typing import Any

from girder_xl.bridges import type_name
from girder_xl.calc import bridge_numbers
from girder_xl.calc.errors import GirderError, UnfinishedError
from girder_xl.calc.files import decode, read_bytes
from girder_xl.calc.garbage_collection import SELDOM
from girder_xl.calc.inputs.typed_values import Unreadable, is_blank, read_text
from girder_xl.calc.result import Row
from girder_xl.county.folder.cache import Cache, digest
from girder_xl.county.folder.finding import Span, cause_of
from girder_xl.county.folder.rows import ERROR, FACTS, NOT_READ, Question
from girder_xl.excel.reading import jobs
from girder_xl.excel.reading.bridge_table import Line
from girder_xl.excel.reading.entries import Source
from girder_xl.rating.inputs import on_file, record
from girder_xl.rating.inputs.record import Record

_WORTH_A_POOL_S = 3.0  # starting the processes takes about a second
_SAMPLE_S, _CHUNK_S = 0.5, 0.5
_MOST_WORKERS = 16
_BRIDGE_NUMBER = re.compile(r'"bridge_number"\s*:\s*"?([\w ./-]+)"?\s*[,}]')


def _fact(value: object) -> str | None:
    try:
        return None if value is None or isinstance(value, Unreadable) else read_text(value) or None
    except ValueError:
        return None


def _facts(job: Mapping[str, Any]) -> Row:
    """Which bridge it is. `identified` says that it can be trusted, even if the rating then fails."""
    row: Row = {key: _fact(job.get(key)) for key in (*FACTS, "rating_on_record")}
    with suppress(GirderError):
        row["identified"] = bool(type_name(job.get("type")))
    return row


def _row_facts(span: Span, line: Line) -> Row:
    row = _facts({key: value for _, key, value in line.cells if key in (*FACTS, "rating_on_record")})
    above = None if line.follows is None else f"{span.label.rpartition(' ')[0]} {line.follows + 1}"
    return row | {"in_table": True, "above": above, "identified": row.get("identified") and line.lines_up}


def _salvaged(span: Span) -> Row:
    """What can still be made out in a damaged JSON file: enough to tie it to its bridge, but not to clear another."""
    try:
        text = decode(read_bytes(span.path))
    except GirderError:
        return {}
    found = _BRIDGE_NUMBER.search(text)
    return {"bridge_number": _fact(found[1])} if found else {}


def _unread(span: Span) -> Row:
    """A stray copy of another bridge is known by its number."""
    row: Row = {"status": NOT_READ, "error": span.unread}
    if span.label == span.file and span.path.is_file():
        with suppress(Exception):  # it need not be anything that we can open
            row |= _facts(jobs.load(span.path).job)
    return row


def _failure(error: Exception) -> Row:
    unforeseen = f"girder-xl failed on this bridge. Please report it: {error!r}"
    cause = cause_of(error) if isinstance(error, GirderError) else unforeseen
    return {"status": ERROR, "error": cause.encode(errors="replace").decode()}


def _finished_first(source: Source) -> Source | None:
    """An unfinished first span must not hide another that needs posting."""
    for title, tab in source.tabs.items():
        if isinstance(tab, Source) and is_blank(tab.job.get("unfinished")):
            others = {
                source.title: replace(source, tabs={}),
                **{name: each for name, each in source.tabs.items() if name != title},
            }
            return replace(tab, job={**tab.job, "vehicles": source.job.get("vehicles")}, tabs=others)
    return None


def _filed(job: Mapping[str, Any]) -> Row:
    """What is on file for a span, which is known even if it cannot be rated."""
    found: Row = {key: _fact(job.get(key)) for key in (*on_file.FREE_TEXT, "confirmed")}
    with suppress(GirderError):
        found["record"] = Record.read(job["record"]).entered() if isinstance(job.get("record"), Mapping) else {}
    return found


def _asked(question: Question, source: Source) -> Row:
    spans = [source, *(tab for tab in source.tabs.values() if isinstance(tab, Source))]
    filed = [_filed(span.job) for span in spans]
    return {"filed": filed, "on_record": record.in_words(on_file.entered(filed)) or None} | _answer(question, source)


def _answer(question: Question, source: Source) -> Row:
    try:
        return question.answer(source)
    except UnfinishedError as error:
        if finished := _finished_first(source):
            return _answer(question, finished)
        words = error.problems[0].cause
        return {
            "status": question.incomplete,
            "unfinished": words,
            "caveats": words,
            "not_covered": words,
            "span_count": 1 + len(source.tabs),
        }
    except Exception as error:
        return _failure(error)


def _key(row: Row, span: Span) -> str:
    """What it is known by from one refresh to the next. Files are renamed, and a table's rows move."""
    if number := bridge_numbers.whole(row.get("bridge_number")):
        return f"bridge {number}"
    return f"{row['source']} {zlib.crc32(repr(span.line.cells).encode()):x}" if span.line else str(row["source"])


def _file_bytes(span: Span) -> bytes | None:
    """None for a row of a table, and for a file that is not to be read, or cannot be."""
    with suppress(GirderError):
        return None if span.line or span.unread or span.error else read_bytes(span.path)
    return None


def _kept_under(question: Question, span: Span, data: bytes | None) -> str | None:
    """A bridge's age raises questions, so an answer holds only for the year."""
    if not question.is_asked_often or (data is None and not span.line):
        return None
    return digest(repr(question), repr(span), data or b"", str(datetime.date.today().year))


def _kept(question: Question, cache: Cache, span: Span) -> list[Row] | None:
    key = _kept_under(question, span, _file_bytes(span)) if question.is_asked_often else None
    return cache.get(key) if key else None


def answer(question: Question, cache: Cache, span: Span) -> list[Row]:
    """The file is read once, so that what is kept is of the very bytes that it is kept under."""
    data = _file_bytes(span)
    rows = [row | {"key": _key(row, span)} for row in _rows(question, cache, span, data)]
    if (key := _kept_under(question, span, data)) and all(row["status"] != ERROR for row in rows):
        cache.keep(key, rows)
    return rows


def _rows(question: Question, cache: Cache, span: Span, data: bytes | None) -> list[Row]:
    """Its row, and one for each tab that holds another bridge. A bad span gets its error, and stops nothing."""
    row: Row = {"source": span.label, "span_label": span.label, "file": span.file}
    if span.unread or span.error:
        return [row | (_unread(span) if span.unread else {"status": ERROR, "error": span.error})]
    try:
        if span.line:
            row |= _row_facts(span, span.line)
            source = span.line.source()
        else:
            source = jobs.from_bytes(span.path, read_bytes(span.path) if data is None else data, cache.read_workbook)
            row |= _facts(source.job)
    except Exception as error:
        return [row | ({} if "type" in row else _salvaged(span)) | _failure(error)]
    tabs = (
        row | {"source": f"{span.label}, tab {title}"} | _facts(tab.job) | _asked(question, tab)
        for title, tab in source.other_bridges.items()
    )
    return [row | _asked(question, source), *tabs]


def _cores() -> int:
    return min(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, _MOST_WORKERS)


def _start_worker() -> None:
    gc.freeze()
    gc.set_threshold(SELDOM)


def _in_worker(ask: Callable[[Span], list[Row]], span: Span) -> list[Row]:
    """Only the collector frees a result. Running it once for each bridge is quickest, and keeps memory low."""
    rows = ask(span)
    gc.collect(1)
    return rows


def answers(question: Question, spans: Sequence[Span], workers: int | None = None) -> Generator[list[Row]]:
    """In order. Only the spans that have changed since this was last asked are rated."""
    cache = Cache.of_this_install()
    kept = [_kept(question, cache, span) for span in spans]
    changed = [span for span, rows in zip(spans, kept, strict=True) if rows is None]
    with closing(_on_every_core(partial(answer, question, cache), changed, workers)) as fresh:
        yield from (rows or next(fresh) for rows in kept)


def _on_every_core(
    ask: Callable[[Span], list[Row]], spans: Sequence[Span], workers: int | None
) -> Generator[list[Row]]:
    """In order. With no number of workers given, the first spans are timed to decide it."""
    done, start, each = 0, time.perf_counter(), _CHUNK_S
    while done < len(spans) and (workers == 1 or (workers is None and time.perf_counter() - start < _SAMPLE_S)):
        yield ask(spans[done])
        done += 1
        each = (time.perf_counter() - start) / done
    rest = spans[done:]
    if workers is None and (_cores() == 1 or each * len(rest) < _WORTH_A_POOL_S):
        yield from (ask(span) for span in rest)
    elif rest:
        # Spawned on every platform, as Windows must be, so that what is tested is what runs there.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the workers already fill the cores
        pool = ProcessPoolExecutor(workers or _cores(), get_context("spawn"), _start_worker)
        try:
            for row in pool.map(partial(_in_worker, ask), rest, chunksize=max(int(_CHUNK_S / each), 1)):
                yield row
                done += 1
        except BrokenExecutor, OSError:  # a locked-down computer may not let us start processes
            yield from (ask(span) for span in spans[done:])
        finally:
            pool.shutdown(cancel_futures=True)
