"""The errors that users see."""

from collections.abc import Iterable
from dataclasses import dataclass

KeyPath = tuple[str | int, ...]
MOST_LISTED = 30  # problems in one message
_LONGEST_PROBLEM, _LONGEST_MESSAGE = 1000, 4000


def _shortened(text: str, longest: int) -> str:
    """Without its middle, as a message starts with the place and ends with the remedy."""
    return text if len(text) <= longest else f"{text[: longest // 2]} ... {text[-longest // 2 :]}"


class GirderError(Exception):
    """Something that the user can mend. The message is complete without a traceback."""

    def __str__(self) -> str:
        return _shortened(super().__str__(), _LONGEST_MESSAGE)


@dataclass(frozen=True)
class Problem:
    """One fault in the input: the key path, the cause and, for a workbook, the cell."""

    path: KeyPath
    cause: str
    cell: str = ""

    @property
    def key(self) -> str:
        """The path as users read it, with rows counted from 1: `stringers[3].width_in`."""
        return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in self.path).lstrip(".")

    def __str__(self) -> str:
        place = f"{self.cell} ({self.key})" if self.cell and self.key else self.cell or self.key
        return _shortened(f"{place}: {self.cause}" if place else self.cause, _LONGEST_PROBLEM)


class InputError(GirderError):
    """Every problem found in one input."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    @property
    def lines(self) -> list[str]:
        """The first problems, and a count of the rest."""
        rest = len(self.problems) - MOST_LISTED
        listed = [str(problem) for problem in self.problems[:MOST_LISTED]]
        return [*listed, f"and {rest:,} more"] if rest > 0 else listed

    def __str__(self) -> str:
        return "\n".join(self.lines)


def refusal(key: str, cause: str) -> InputError:
    """The error for one dotted key. A row is counted from 0."""
    return InputError([Problem(tuple(int(part) if part.isdigit() else part for part in key.split(".") if part), cause)])


class UnfinishedError(InputError):
    """The input says that it is not yet fit to rate. Its first problem has the words."""
