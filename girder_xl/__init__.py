"""Bridge load rating. `run(job)` takes a dict or a path and returns a Result."""

from girder_xl.version import DAMAGED
from girder_xl.version import VERSION as __version__

try:
    from girder_xl.calc.garbage_collection import seldom_collected

    with seldom_collected():
        from girder_xl.calc.errors import GirderError, InputError, Problem
        from girder_xl.calc.result import Result
        from girder_xl.excel.reading.jobs import run
except ImportError as error:
    error.add_note(DAMAGED)
    raise

__all__ = ["GirderError", "InputError", "Problem", "Result", "__version__", "run"]
