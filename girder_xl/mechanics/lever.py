"""Trucks across a deck: the wheel lines that one beam takes, with the deck hinged over the others. Lengths in feet."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

GAGE_FT, PASSING_FT, LANE_FT = 6.0, 4.0, 12.0
_SLICES = 20
Influence = Callable[[float], float]  # a beam's share of a wheel, by the wheel's place


@dataclass(frozen=True)
class Placed:
    """The wheels that load the beam."""

    places: tuple[float, ...]
    shares: tuple[float, ...]

    @property
    def wheels(self) -> float:
        return max(sum(self.shares), 0)


def lever_rule(centers: Sequence[float], beam: int) -> Influence:
    """For any beam. Over an exterior one's overhang, the deck is a lever about the next beam."""
    here = centers[beam]

    def share(place: float) -> float:
        side = 1 if place > here else -1
        if not 0 <= beam + side < len(centers):
            side = -side
        return max((centers[beam + side] - place) / (centers[beam + side] - here), 0)

    return share


def rigid(centers: Sequence[float], beam: int) -> Influence:
    """A cross-section that sinks and turns without bending."""
    middle = sum(centers) / len(centers)
    inertia = sum((each - middle) ** 2 for each in centers)
    return lambda place: 1 / len(centers) + (centers[beam] - middle) * (place - middle) / inertia


def unshared(left: float, right: float, tire: float) -> Influence:
    """A beam that gets no help from its neighbors carries all of each tire that stands on it."""
    return lambda place: max(min(place + tire / 2, right) - max(place - tire / 2, left), 0) / tire


def spread(share: Influence, width: float) -> Influence:
    """For a wheel that fill spreads evenly over a width."""
    offsets = [width * ((n + 0.5) / _SLICES - 0.5) for n in range(_SLICES)]
    return lambda place: sum(share(place + offset) for offset in offsets) / _SLICES


def worst(
    share: Influence,
    peaks: Sequence[float],
    curbs: tuple[float, float],
    trucks: int,
    passing: float = PASSING_FT,
    gage: float = GAGE_FT,
) -> Placed:
    """Side by side, against either curb or with a wheel at one of `peaks`. Wheels keep `passing`/2 off a curb."""
    offsets = [truck * (gage + passing) + wheel for truck in range(trucks) for wheel in (0, gage)]
    first, last = curbs[0] + passing / 2, curbs[1] - passing / 2 - offsets[-1]
    first, last = min(first, last), max(first, last)  # trucks that do not quite fit still stand there
    starts = {first, last, *(min(max(peak - offset, first), last) for peak in peaks for offset in offsets)}
    start = max(sorted(starts), key=lambda each: sum(share(each + offset) for offset in offsets))
    places = tuple(start + offset for offset in offsets if share(start + offset))
    return Placed(places, tuple(map(share, places)))
