"""One question put to every bridge in a folder or a table, on as many cores as pay."""

import gc
import os
import time
import zipfile
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from multiprocessing import get_context
from pathlib import Path

from girder_xl import jobs
from girder_xl.calc.errors import GirderError, InputError
from girder_xl.calc.files import read_bytes
from girder_xl.calc.reading import Unreadable, read_text
from girder_xl.calc.result import Row
from girder_xl.county.inventory import ERROR, FACTS, Question
from girder_xl.excel.bridge_table import MAX_BRIDGES, Line, read_table
from girder_xl.excel.entries import LISTING_NAME, TYPE_NAME, Source

_WORTH_A_POOL_S = 3.0  # starting the processes takes about a second
_SAMPLE_S, _CHUNK_S = 0.5, 0.5
_MOST_WORKERS = 16


@dataclass(frozen=True)
class Bridge:
    label: str
    path: Path
    line: Line | None = None


def _has_name(path: Path, name: str) -> bool:
    try:
        with zipfile.ZipFile(path) as package, package.open("xl/workbook.xml") as part:
            return f'"{name}"'.encode() in part.read(5_000_000)
    except Exception:  # reading it as a bridge will say what is wrong
        return False


def _files(folder: Path, output: Path | None) -> Iterator[Bridge]:
    def refuse(error: OSError) -> None:
        raise GirderError(f"{error.filename} cannot be read: {error.strerror}.")

    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for path in (Path(parent, name) for name in sorted(names) if not name.startswith(("~$", "."))):
            wanted = path.suffix.lower() in (".json", *jobs.WORKBOOK_SUFFIXES) and (path.is_file() or path.is_symlink())
            if wanted and not (output and path.resolve() == output.resolve()) and not _has_name(path, LISTING_NAME):
                yield Bridge(os.fsencode(path.relative_to(folder).as_posix()).decode(errors="replace"), path)


def bridges_in(source: Path, output: Path | None = None) -> list[Bridge]:
    """From a folder and those inside it, a table, or one bridge's file."""
    if source.is_dir():
        found = list(_files(source, output))
    elif source.suffix.lower() == ".json" or _has_name(source, TYPE_NAME):
        found = [Bridge(source.name, source)]
    else:
        data = read_bytes(source)
        lines = read_table(source.name, data, workbook=source.suffix.lower() in jobs.WORKBOOK_SUFFIXES)
        found = [Bridge(f"{line.sheet}, row {line.row + 1}", source, line) for line in lines]
    if not 0 < len(found) <= MAX_BRIDGES:
        raise GirderError(f"{source} holds {len(found):,} bridges, and there must be 1 to {MAX_BRIDGES:,}.")
    if output and output.exists() and source.is_file() and output.samefile(source):
        raise GirderError(f"{output} is the input. Choose another name after -o.")
    return found


def is_a_bridge(path: Path) -> bool:
    return _has_name(path, TYPE_NAME)


def _fact(value: object) -> str | None:
    try:
        return None if value is None or isinstance(value, Unreadable) else read_text(value)
    except ValueError:
        return None


def answer(question: Question, bridge: Bridge) -> Row:
    """A bad bridge gets its error, and stops nothing."""
    row: Row = {"source": bridge.label}
    try:
        if bridge.line:
            row |= {key: _fact(bridge.line.value(key)) for key in FACTS}
        source: Source = bridge.line.source() if bridge.line else jobs.load(bridge.path)
        row |= {key: _fact(source.job.get(key)) for key in FACTS}
        return row | question.answer(source.job, lambda job: replace(source, job=dict(job)).solve())
    except GirderError as error:
        cause = " | ".join(map(str, error.problems)) if isinstance(error, InputError) else str(error)
    except Exception as error:
        cause = f"girder-xl failed on this bridge. Please report it: {error!r}"
    return row | {"status": ERROR, "error": cause.encode(errors="replace").decode()}


def _cores() -> int:
    return min(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, _MOST_WORKERS)


def _start_worker() -> None:
    """Each rating leaves many small objects, and collecting them less often is a tenth quicker."""
    gc.freeze()
    gc.set_threshold(20_000)


def answers(question: Question, bridges: Sequence[Bridge], workers: int | None = None) -> Iterator[Row]:
    """In order. With no number of workers given, the first bridges are timed to decide it."""
    done, start, each = 0, time.perf_counter(), _CHUNK_S
    while done < len(bridges) and (workers == 1 or (workers is None and time.perf_counter() - start < _SAMPLE_S)):
        yield answer(question, bridges[done])
        done += 1
        each = (time.perf_counter() - start) / done
    rest = bridges[done:]
    if workers is None and (_cores() == 1 or each * len(rest) < _WORTH_A_POOL_S):
        yield from (answer(question, bridge) for bridge in rest)
    elif rest:
        # Spawned on every platform, as Windows must be, so that what is tested is what runs there.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the workers already fill the cores
        pool = ProcessPoolExecutor(workers or _cores(), get_context("spawn"), _start_worker)
        try:
            for row in pool.map(partial(answer, question), rest, chunksize=max(int(_CHUNK_S / each), 1)):
                yield row
                done += 1
        except (BrokenExecutor, OSError):  # a locked-down computer may not let us start processes
            yield from (answer(question, bridge) for bridge in bridges[done:])
        finally:
            pool.shutdown(cancel_futures=True)
