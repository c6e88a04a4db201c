"""One question put to every bridge in a folder or a table, on as many cores as pay."""

import datetime
import gc
import os
import time
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import closing, suppress
from functools import partial
from multiprocessing import get_context

from girder_xl.calc.errors import GirderError
from girder_xl.calc.files import read_bytes
from girder_xl.calc.garbage_collection import SELDOM
from girder_xl.calc.result import Row
from girder_xl.county.folder.asking import ask
from girder_xl.county.folder.cache import Cache, digest
from girder_xl.county.folder.finding import Span
from girder_xl.county.folder.rows import ERROR, PREPARED, Question
from girder_xl.county.lists.inventory import Posting
from girder_xl.county.permits.permit import Permit

_WORTH_A_POOL_S = 3.0  # starting the processes takes about a second
_SAMPLE_S, _CHUNK_S = 0.5, 0.5
_MOST_WORKERS = 16
_PREPARED_BRIDGES = "prepared bridges"  # what they are kept under, in place of a question


def _file_bytes(span: Span) -> bytes | None:
    """None for a row of a table, and for a file that is not to be read, or cannot be."""
    with suppress(GirderError):
        return None if span.line or span.unread or span.error else read_bytes(span.path)
    return None


def _contents(span: Span, data: bytes | None) -> str | None:
    """A digest of all that an answer rests on. A bridge's age raises questions, so it holds only for the year."""
    if data is None and not span.line:
        return None
    return digest(repr(span), data or b"", str(datetime.date.today().year))


def _kept(question: Question, cache: Cache, span: Span) -> list[Row] | None:
    contents = _contents(span, _file_bytes(span)) if question.is_asked_often else None
    return cache.get(digest(repr(question), contents)) if contents else None


def _rate(question: Question, cache: Cache, span: Span, data: bytes | None) -> tuple[list[Row], list[Row]]:
    """Its rows, and its bridges as they were prepared along the way, if they were. Both are kept."""
    answered = ask(question, cache, span, data)
    prepared = [facts | {PREPARED: answer.pop(PREPARED)} for facts, answer in answered if PREPARED in answer]
    prepared = prepared if len(prepared) == len(answered) else []
    rows = [facts | answer for facts, answer in answered]
    if question.is_asked_often and (contents := _contents(span, data)) and all(row["status"] != ERROR for row in rows):
        cache.keep(digest(repr(question), contents), rows)
        if prepared:
            cache.keep(digest(_PREPARED_BRIDGES, contents), prepared)
    return rows, prepared


def _from_prepared(permit: Permit, cache: Cache, span: Span, data: bytes | None) -> list[Row]:
    """Empty, if only a full rating can decide. It is prepared first if need be, so the cache changes no answer."""
    if not (permit.suits_prepared_bridges and (contents := _contents(span, data))):
        return []
    rows = []
    for facts in cache.get(digest(_PREPARED_BRIDGES, contents)) or _rate(Posting(), cache, span, data)[1]:
        bridge = facts.pop(PREPARED)
        if not (found := bridge and permit.answer_prepared(bridge)):
            return []
        rows.append(facts | found)
    return rows


def answer(question: Question, cache: Cache, span: Span) -> list[Row]:
    """The file is read once, so that what is kept is of the very bytes that it is kept under."""
    data = _file_bytes(span)
    if isinstance(question, Permit) and (rows := _from_prepared(question, cache, span, data)):
        return rows
    return _rate(question, cache, span, data)[0]


def _cores() -> int:
    return min(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, _MOST_WORKERS)


def _start_worker() -> None:
    gc.freeze()
    gc.set_threshold(SELDOM)


def _in_worker(work: Callable[[Span], list[Row]], span: Span) -> list[Row]:
    """Only the collector frees a result. Running it once for each bridge is quickest, and keeps memory low."""
    rows = work(span)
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
    work: Callable[[Span], list[Row]], spans: Sequence[Span], workers: int | None
) -> Generator[list[Row]]:
    """In order. With no number of workers given, the first spans are timed to decide it."""
    done, start, each = 0, time.perf_counter(), _CHUNK_S
    while done < len(spans) and (workers == 1 or (workers is None and time.perf_counter() - start < _SAMPLE_S)):
        yield work(spans[done])
        done += 1
        each = (time.perf_counter() - start) / done
    rest = spans[done:]
    if workers is None and (_cores() == 1 or each * len(rest) < _WORTH_A_POOL_S):
        yield from (work(span) for span in rest)
    elif rest:
        # Spawned on every platform, as Windows must be, so that what is tested is what runs there.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the workers already fill the cores
        pool = ProcessPoolExecutor(workers or _cores(), get_context("spawn"), _start_worker)
        try:
            for row in pool.map(partial(_in_worker, work), rest, chunksize=max(int(_CHUNK_S / each), 1)):
                yield row
                done += 1
        except BrokenExecutor, OSError:  # a locked-down computer may not let us start processes
            yield from (work(span) for span in spans[done:])
        finally:
            pool.shutdown(cancel_futures=True)
