"""How a permit truck may be made to cross, and what that changes in a span's inputs."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from girder_xl.bridges import model_for
from girder_xl.calc.inputs.model import keys_of, respelled
from girder_xl.calc.inputs.typed_values import fold
from girder_xl.calc.result import Result
from girder_xl.codes.mbe import LRFR
from girder_xl.rating.verdicts.ordinary_traffic import slowing

_ESCORTED = "single trip, escorted"


@dataclass(frozen=True)
class Restriction:
    alone: bool = False
    crawl: bool = False

    @property
    def words(self) -> str:
        ways = {"alone on the bridge": self.alone, "at a crawl (10 mph or less)": self.crawl}
        return " and ".join(words for words, applies in ways.items() if applies)

    def lacks(self, other: Restriction) -> Restriction:
        return Restriction(other.alone and not self.alone, other.crawl and not self.crawl)

    def applied(self, job: Mapping[str, Any]) -> dict[str, Any]:
        """A source manual's own method has no credit for crossing alone."""
        if not self.words:
            return dict(job)
        model = model_for(job.get("type"))
        job = respelled(job, keys := keys_of(model))
        method = fold(str(job.get("rating_method") or getattr(model, "own_method", "")))
        by_lrfr, changes = method in (fold(LRFR), "lrfd"), dict[str, Any]()
        if self.alone and method:
            changes |= {"permit_type": _ESCORTED} if by_lrfr else {"permit_alone": True}
        if self.crawl:
            changes |= {"permit_crawl": True} if by_lrfr else {"impact_percent": 0}
        return job | {key: value for key, value in changes.items() if key in keys}


def entered_in(result: Result) -> Restriction:
    """What any span's rating of a permit load takes for granted. A speed posting's impact counts as a crawl."""
    spans = result.each_span.values()
    by_lrfr = [span.inputs for span in spans if span.rating_method == LRFR]
    alone = any(each.get("permit_type") == _ESCORTED for each in by_lrfr)
    alone |= any(getattr(span.made_by, "permits_alone", False) for span in spans)
    slowed = any(map(slowing, spans))
    return Restriction(alone, slowed or any(each.get("permit_crawl") for each in by_lrfr))


NONE = Restriction()
LIGHTEST_FIRST = (Restriction(crawl=True), Restriction(alone=True), Restriction(alone=True, crawl=True))
