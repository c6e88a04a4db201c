"""A fact that the rating had to assume, with the other answers that are plausible for this bridge."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from girder_xl.calc.records import record
from girder_xl.calc.terms import Term


@dataclass(frozen=True)
class Answer:
    value: Any  # as it would be typed in the input's cell
    words: str  # they follow "With" and "Assumed:", as in "an 8 in bearing"


@record
class Question:
    key: str  # the one input that answers it
    ask: str  # what to find out, as a sentence
    assumed: Answer
    better: Sequence[Answer]  # those that may raise the rating, the mildest first
    worse: Sequence[Answer]  # those that may lower it, the mildest first
    condition: Term
    even_if_entered: bool  # the entries disagree, so an entry does not settle it
    option: bool  # the code leaves it to the engineer, so the Summary does not list it as an assumption


# What the answer to a question could do, the most pressing first.
HIDES_FAILURE, LIFTS_POSTING, CHANGES_LOAD, ENTRY_IN_DOUBT, NO_EFFECT = EFFECTS = (
    "Could hide a failure",
    "Could lift the posting",
    "Could change the safe load",
    "An entry is in doubt",
    "No effect on the verdict",
)


@dataclass(frozen=True)
class Doubt:
    """One thing to find out."""

    effect: str
    ask: str
    answers: str = ""  # what each gives, in words
    label: str = ""  # of the input that takes the answer
    spans: str = ""  # those that it is about, if it is not about them all
    verdicts: Sequence[tuple[int, int]] = ()  # the severity of each verdict that it could leave
    holds_permits: bool = False  # whatever the truck
    is_posting: bool = False  # the record restricts the bridge, and this rating would lift that

    @property
    def rank(self) -> int:
        return EFFECTS.index(self.effect)

    @property
    def words(self) -> str:
        where = f"The input is '{self.label}'." * bool(self.label)
        return " ".join(filter(None, (f"{self.spans}:" * bool(self.spans), self.ask, self.answers, where)))


@dataclass(frozen=True)
class Doubts:
    """What a bridge's open questions come to."""

    each: Sequence[Doubt] = ()  # the most pressing first
    rows: Sequence[dict[str, Any]] = ()  # of the table `questions`
    permits: Sequence[str] = ()  # what holds up the permit loads that are listed
    assumed: str = ""  # one note for those that have no effect

    @property
    def about_verdict(self) -> list[str]:
        return [doubt.words for doubt in self.each if doubt.effect != NO_EFFECT]

    @property
    def hold_permits(self) -> bool:
        return any(doubt.holds_permits for doubt in self.each)

    @property
    def provisional(self) -> bool:
        return bool(self.about_verdict)

    @property
    def to_find_out(self) -> list[str]:
        return [*self.about_verdict, *self.permits]


@dataclass(frozen=True)
class Slip:
    """An entry that makes no believable bridge, and what may have been meant."""

    key: str  # with its row, if it is in a table
    value: Any
    ask: str  # "Is the span 20 in, or 20 ft?"
    entered: str  # in words that follow "With", as "a span of 20 in"
    meant: Mapping[str, Any] = field(default_factory=dict)  # by key. Empty, if no usual slip fits.
    meant_in_words: str = ""
