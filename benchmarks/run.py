"""Times girder-xl, for docs/reference/speed.md. Name some of its PARTS, or none for them all."""

import compileall
import io
import json
import os
import shutil
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
lazy import com_excel

import girder_xl
from girder_xl.bridges import RATED_TYPES, TYPES
from girder_xl.county.book import buttons
from girder_xl.county.book.file import set_up
from girder_xl.examples import example
from girder_xl.excel.addin import macros
from girder_xl.excel.sheets.file_writer import Contents, save_workbook

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT / "tests" / "support"), str(ROOT / "tools")]  # for the stand-in for Excel
AXLES, GAPS = [8.0, 32.0, 32.0], [14.0, 14.0]
COUNTY_SIZE, EARLIER_RELEASE = 300, "ca36d8a"  # the last that asked no questions
PERMITS = {
    "3 axles and 52 kip": ("12,20,20", "15,4"),
    "7 axles and 132 kip": ("12,20,20,20,20,20,20", "14,4.5,4.5,30,4.5,4.5"),
    "a crane of 130 kip": ("26,26,26,26,26", "8,5.4,6.5,5.4"),
}
COMMAND = [sys.executable, "-c", "from girder_xl.cli import main; main()"]
ONE_CLICK = ROOT / "tests" / "support" / "one_click.py"
QUICK_TYPES = ("concrete_slab", "concrete_tee_beam", "timber_stringer", "timber_slab")  # those with a target
MOST_CALLS = 400
BARE = "import numpy, pandas, openpyxl, xlwings"
Line = tuple[str, str, str, bool | None]
OUTCOMES = {True: "Met", False: "**Missed**", None: ""}


def medians(*works: Callable[[], Any], times: int) -> list[float]:
    """Seconds for each, taken in turn so that all meet the same machine. The first round is not counted."""
    rounds = []
    for _ in range(times + 1):
        rounds.append([])
        for work in works:
            start = time.perf_counter()
            work()
            rounds[-1].append(time.perf_counter() - start)
    return [statistics.median(column) for column in zip(*rounds[1:], strict=True)]


def envelopes(spans: list[float]) -> Iterator[Line]:
    import pycba  # the other parts run without these two
    from civilpy.structural.continuous_beam import ContinuousBeam, moving_load_envelope

    supports = np.cumsum([0, *spans]).tolist()
    stations = np.arange(0, supports[-1] + 0.25, 0.5).tolist()
    truck = {"name": "Truck", "axles_kip": AXLES, "spacings_ft": GAPS}
    job = {"type": "envelope", "spans_ft": spans, "stations_ft": stations, "vehicles": [truck]}

    def ours() -> Any:
        return girder_xl.run(job).rows("envelope")

    def civilpy() -> Any:
        return moving_load_envelope(ContinuousBeam(supports), AXLES, np.cumsum([0, *GAPS]).tolist())

    def stepped() -> None:
        for way in (1, -1):
            beam = pycba.BeamAnalysis(spans, 1e6, [-1, 0] * len(supports))
            pycba.BridgeAnalysis(beam, pycba.Vehicle(np.array(GAPS), np.array(AXLES[::way]))).run_vehicle(0.1)

    exact = max(row["max_moment_kip_ft"] for row in ours())
    assert abs(exact / civilpy().max_positive_moment().value - 1) < 1e-3
    (mine, theirs), (slow,) = medians(ours, civilpy, times=15), medians(stepped, times=1)
    where = "-".join(f"{span:g}" for span in spans)
    for peer, seconds, target in (("civilpy", theirs, 10), ("pycba", slow, 100)):
        found = f"{1000 * mine:.1f} ms against {1000 * seconds:,.0f} ms: {seconds / mine:,.1f} times"
        yield f"Envelope on {where} ft, against {peer}", f"{target} times faster", found, seconds / mine >= target


def cold(folder: Path) -> Iterator[Line]:
    call = partial(subprocess.run, check=True, capture_output=True)
    clocked = f"import time; start = time.perf_counter(); {BARE}; print(time.perf_counter() - start)"
    for kind in RATED_TYPES:
        book = folder / f"{kind}.xlsm"
        call([*COMMAND, "new", kind, book])
        imports, clicks = [], []
        for _ in range(9):
            imports.append(float(call([sys.executable, "-c", clocked]).stdout))
            clicks.append(json.loads(call([sys.executable, ONE_CLICK, book]).stdout))
        assert not any(each["alerts"] for each in clicks)
        base, ours = statistics.median(imports), statistics.median(each["seconds"] for each in clicks)
        found = f"{ours:.2f} s against {base:.2f} s: {ours / base:.2f} times"
        has_target = kind in QUICK_TYPES
        target = "1.2 times the imports" if has_target else "None"
        yield f"Cold Rate click, `{kind}`", target, found, ours <= 1.2 * base if has_target else None
    trial = [sys.executable, "-P", "-m", "girder_xl.excel.addin.trial"]
    (seconds,) = medians(partial(call, trial), times=9)
    yield "The trial of Python, before a workbook's first click", "None", f"{seconds:.2f} s", None


def calls(folder: Path) -> Iterator[Line]:
    """To Excel, over COM. The first Rate of a workbook also sets its headers and print areas, so it takes most."""
    counts = {}
    for kind in TYPES:
        save_workbook(
            path := folder / f"unrated {kind}.xlsm", Contents(kind, None, girder_xl.run(example(kind)).inputs)
        )
        macros.rate(book := com_excel.open_book(path))
        counts[kind] = book.com.excel.call_count
    fewest, most = min(counts, key=counts.get), max(counts, key=counts.get)
    found = f"{counts[fewest]} (`{fewest}`) to {counts[most]} (`{most}`)"
    yield "Calls to Excel in a Rate", f"{MOST_CALLS}", found, counts[most] <= MOST_CALLS
    for size in (3, 300):
        book = com_excel.open_book(set_up(bridges := folder / f"county of {size}")[0])
        for number in range(size):
            job = example("concrete_slab") | {"bridge_number": f"{number}", "span_ft": 12 + number / 20}
            (bridges / f"{number}.json").write_text(json.dumps(job))
        buttons.refresh(book)
        made = book.com.excel.call_count
        yield f"Calls to Excel in a Refresh of {size} bridges", f"{MOST_CALLS}", f"{made}", made <= MOST_CALLS


def county(scratch: Path) -> Iterator[Line]:
    """By the commands, each in a new process. Each round starts with a fresh copy of the county, and no cache."""
    earlier, made = scratch / "earlier", scratch / "county"
    archive = subprocess.run(
        ["git", "archive", EARLIER_RELEASE, "girder_xl"], cwd=ROOT, check=True, capture_output=True
    )
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(earlier)
    compileall.compile_dir(earlier, quiet=1)
    writer = [sys.executable, ROOT / "benchmarks" / "county_workbooks.py", made, f"{COUNTY_SIZE}"]
    subprocess.run(writer, check=True, env=os.environ | {"PYTHONPATH": str(earlier)})

    def seconds(release: Path, home: Path, verb: str, *more: str) -> float:
        if not home.exists():
            shutil.copytree(made, home / "county")
        own = os.environ | {"PYTHONPATH": str(release), "HOME": str(home), "USERPROFILE": str(home)}
        start = time.perf_counter()
        done = subprocess.run([*COMMAND, verb, "county", *more], cwd=home, check=True, capture_output=True, env=own)
        assert b"Error" not in done.stdout
        return time.perf_counter() - start

    rounds = []
    for number in range(3):
        ours, theirs = scratch / f"ours {number}", scratch / f"theirs {number}"
        refreshes = [seconds(earlier, theirs, "refresh"), *(seconds(ROOT, ours, "refresh") for _ in range(2))]
        trucks = (("--axles", axles, "--spacings", spacings) for axles, spacings in PERMITS.values())
        rounds.append([*refreshes, *(seconds(ROOT, ours, "permit", *truck) for truck in trucks)])
    before, first, again, *permits = map(statistics.median, zip(*rounds, strict=True))
    found = f"{first:.1f} s against {before:.1f} s: {first / before:.2f} of it"
    yield (
        f"First Refresh of {COUNTY_SIZE} workbooks",
        f"No slower than commit {EARLIER_RELEASE}",
        found,
        first <= before,
    )
    works = [("Refresh with nothing changed", again, 10)]
    works += [(f"Permit over them all, {name}", each, 5) for name, each in zip(PERMITS, permits, strict=True)]
    for work, taken, share in works:
        found = f"{taken:.1f} s: {taken / first:.2f} of it"
        yield work, f"1/{share} of the first Refresh", found, taken <= first / share


PARTS: dict[str, Callable[[Path], Iterator[Line]]] = {
    "envelopes": lambda _: chain(envelopes([80.0]), envelopes([126.0, 168.0, 118.0])),
    **{part.__name__: part for part in (cold, calls, county)},
}

if __name__ == "__main__":
    compileall.compile_dir(Path(girder_xl.__file__).parent, quiet=1)  # as pip does, but for an editable install
    print("| Work | Target | Measured | |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as scratch:
        for *cells, met in (line for part in sys.argv[1:] or PARTS for line in PARTS[part](Path(scratch))):
            print(f"| {' | '.join(cells)} | {OUTCOMES[met]} |", flush=True)
