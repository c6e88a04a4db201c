"""Where the beams and the curbs are across a bridge, and which members differ enough to be rated. Lengths in feet."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace

from girder_xl.calc.errors import refusal
from girder_xl.calc.printout.numerals import numeral
from girder_xl.rating.procedure.member_ratings import EXTERIOR, INTERIOR
from girder_xl.structure.layout.inputs import EVENLY, OUTSIDE, DeckJob, Side

SLACK_FT = 0.5  # widths that agree this well are taken to agree
PLACES = ("all", INTERIOR, EXTERIOR, "left", "right")


@dataclass(frozen=True)
class Beam:
    """One member, or a strip of slab, and what is over it."""

    name: str
    index: int
    side: str  # left or right, for an exterior one
    width: float
    roadway: float
    sidewalks: tuple[float, float]  # its width behind the left curb, and behind the right one
    barrier_shares: tuple[float, float]
    even_share: float
    count: int = 1  # of beams that it stands for

    @property
    def is_exterior(self) -> bool:
        return bool(self.side)

    @property
    def kind(self) -> str:
        return EXTERIOR if self.is_exterior else INTERIOR

    def is_among(self, place: str) -> bool:
        """One of PLACES."""
        return place in ("all", self.kind, self.side)


def _overlap(a: float, b: float, low: float, high: float) -> float:
    return round(max(min(b, high) - max(a, low), 0), 9)


@dataclass(frozen=True)
class CrossSection:
    """Everything is measured from the left edge."""

    width: float
    centers: Sequence[float]
    curbs: tuple[float, float]
    barriers_on: str = EVENLY

    def strip(self, name: str, side: str, left: float, right: float, index: int = 0) -> Beam:
        """Any part of the deck's width."""
        count = len(self.centers)
        even = 1 / count if count else (right - left) / self.width
        if self.barriers_on == EVENLY:
            shares = even, even
        elif self.barriers_on == OUTSIDE or not count:
            shares = float(side == "left"), float(side == "right")
        else:
            shares = 0.5 * (index < 2), 0.5 * (index >= count - 2)
        sidewalks = _overlap(left, right, 0, self.curbs[0]), _overlap(left, right, self.curbs[1], self.width)
        roadway = _overlap(left, right, *self.curbs)
        return Beam(name, index, side, round(right - left, 9), roadway, sidewalks, shares, even)

    def beam(self, index: int, name: str) -> Beam:
        centers, last = self.centers, len(self.centers) - 1
        left = (centers[index - 1] + centers[index]) / 2 if index else 0
        right = (centers[index] + centers[index + 1]) / 2 if index < last else self.width
        return self.strip(name, "left" if not index else "right" if index == last else "", left, right, index)

    def to_curb(self, beam: Beam) -> float:
        """From an exterior beam's center out to the curb's face."""
        return self.centers[0] - self.curbs[0] if beam.side == "left" else self.curbs[1] - self.centers[-1]


def with_sides[Job: DeckJob](job: Job, overhang_ft: float | None, curb_width_ft: float | None) -> Job:
    """Each side takes the one overhang and curb, unless it has its own."""
    usual = {"overhang_ft": overhang_ft, "curb_width_ft": curb_width_ft}

    def filled(side: Side) -> Side:
        return side.model_copy(update={key: value for key, value in usual.items() if getattr(side, key) is None})

    return job.model_copy(update={"left": filled(job.left), "right": filled(job.right)})


def both_sides(job: DeckJob, left: Beam, right: Beam, noun: str, own: Callable[[Beam], Hashable]) -> list[Beam]:
    """One member where the two are mirror images. `own` gives whatever else could tell them apart."""
    mirrored = replace(right, sidewalks=right.sidewalks[::-1], barrier_shares=right.barrier_shares[::-1])
    if job.left == job.right and own(left) == own(right) and replace(mirrored, index=0, side="left") == left:
        return [replace(left, name=noun.capitalize(), count=2)]
    return [replace(each, name=f"{each.side.capitalize()} {noun}") for each in (left, right)]


def members(job: DeckJob, section: CrossSection, noun: str, own: Callable[[Beam], Hashable]) -> list[Beam]:
    """Of beams that are alike: the interior one under most roadway, any beside it that carry more, and the exterior."""
    count = len(section.centers)
    found = []
    if count > 2:
        middle = min(range(1, count - 1), key=lambda n: abs(section.centers[n] - sum(section.curbs) / 2))
        found.append(replace(section.beam(middle, f"Interior {noun}"), count=count - 2))
        for n, (index, side) in enumerate(((1, "left"), (count - 2, "right"))):
            first = section.beam(index, f"First interior {noun}, {side}")
            more_barrier = first.barrier_shares[n] > found[0].barrier_shares[n]
            under_sidewalk = first.sidewalks[n] and getattr(job, side).sidewalk_in
            if index != middle and (more_barrier or under_sidewalk):
                found.append(replace(first, count=0))
    left, right, name = section.beam(0, ""), section.beam(count - 1, ""), f"exterior {noun}"
    return found + both_sides(job, left, right, name, lambda beam: (own(beam), round(section.to_curb(beam), 6)))


def _split(total: float | None, left: float | None, right: float | None, usual: float) -> tuple[float, float]:
    """Two lengths that make up a total, of which any may be unknown."""
    if left is not None and right is not None:
        return left, right
    if total is None:
        return usual if left is None else left, usual if right is None else right
    if left is not None:
        return left, total - left
    return (total / 2, total / 2) if right is None else (total - right, right)


def curb_lines(job: DeckJob, width: float, roadway: float) -> tuple[float, float]:
    """The roadway is centered, unless a side's curb is given."""
    left, right = _split(width - roadway, job.left.curb_width_ft, job.right.curb_width_ft, 0)
    if min(left, right) < -0.01 or width - left - right < roadway - SLACK_FT:
        entered = (f"{name}.curb_width_ft" for name in ("left", "right") if getattr(job, name).curb_width_ft)
        cause = f"a roadway of {numeral(roadway)} ft and its curbs do not fit a deck {numeral(width)} ft wide"
        raise refusal(next(entered, "roadway_width_ft"), cause)
    return max(left, 0), width - max(right, 0)


def evenly_spaced(
    job: DeckJob, count: int, spacing: float, roadway: float, overall: float | None, usual_overhang: float
) -> CrossSection:
    """`usual_overhang` serves where neither a side's own nor the overall width is given."""
    between = (count - 1) * spacing
    entered = getattr(job.left, "overhang_ft", None), getattr(job.right, "overhang_ft", None)
    left, right = _split(None if overall is None else overall - between, entered[0], entered[1], usual_overhang)
    width = left + between + right
    if overall is not None and (min(left, right) < 0 or abs(width - overall) > SLACK_FT):
        words = f"{count} beams at {numeral(spacing)} ft, with their overhangs, do not make a deck this wide"
        raise refusal("overall_width_ft", words)
    centers = [left + n * spacing for n in range(count)]
    return CrossSection(width, centers, curb_lines(job, width, roadway), job.barriers_on or EVENLY)
