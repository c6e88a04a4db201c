"""A buried structure that the earth overloads on paper. No sign relieves earth, so it is given no verdict."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.result import Result
from girder_xl.calc.terms import constant
from girder_xl.materials.checks import Margin
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.procedure.mbe_rating import MbeRating
from girder_xl.rating.procedure.rating_equation import Factors
from girder_xl.rating.verdicts import posting, verdict
from girder_xl.rating.verdicts.posting import Posted
from girder_xl.rating.verdicts.verdict import Verdict

_NEARLY_ALL = 0.9  # of the strength
# The worst legal truck's factored effect, over the permanent loads'.
_SLIGHT, _GOVERNING, _GOVERNING_WITH_LOSS = 0.2, 0.5, 0.1
_MEANWHILE = "until its overload by earth is settled"
_NO_STRENGTH = 1e-9
_HEAVY_LOSS = 0.5  # of a wall's thickness, or of a face's bars
_POOR = 1e-6  # stands for loss that was seen, but not measured

Mask = NDArray[np.bool_]


@record
class Usage:
    """One check under one depth of fill. Arrays are by section, and loads are factored shares of the strength."""

    check: str
    members: Sequence[str]
    is_deep: bool  # the code lets live load be neglected
    loss: Array  # the share that is gone
    permanent: Array
    live: Array  # of the worst legal truck
    wheels: Array  # the same, without the surcharge, which is alike for every truck
    fails_legal: Mask
    factors: Mapping[str, Array]  # by level, with a column for each vehicle

    @property
    def has_loss(self) -> Mask:
        return self.loss > 0

    @property
    def is_real(self) -> Mask:
        """An overload is not only on paper where trucks do much of it. With loss less is needed, or none."""
        ratio = np.where(self.has_loss, _GOVERNING_WITH_LOSS, _GOVERNING)
        return (self.wheels >= 1) | (self.wheels > ratio * self.permanent) | (self.loss >= _HEAVY_LOSS)

    @property
    def earth_overloads(self) -> Mask:
        """By itself or, in a sound section, so nearly that a slight live load is too much."""
        nearly = (self.permanent >= _NEARLY_ALL) & (self.live <= _SLIGHT * self.permanent) & ~self.has_loss
        return ((self.permanent > 1) | (nearly & self.fails_legal)) & ~self.is_real


def usage(
    rating: MbeRating,
    found: Sequence[Factors],
    members: Sequence[str],
    loss: Array,
    loads: Margin,
    wheels: Array,
    *,
    is_deep: bool,
) -> list[Usage]:
    """None, unless the check is rated at the level that is posted. `loads` has the strength under no live load."""
    posted = next((each for each in found if each.level.name == posting.posted_level(rating.job)), None)
    if posted is None:
        return []
    shape, legal = (len(members), len(rating.vehicles)), [each.kind == "legal" for each in rating.vehicles]
    strength = np.maximum(loads.capacity.value, _NO_STRENGTH)

    def worst_legal(values: Array) -> Array:
        return np.asarray(np.broadcast_to(values, shape)[:, legal].max(axis=1))

    factors = {each.level.name: np.broadcast_to(each.least.value, shape) for each in found}
    live_share = posted.level.factored(constant(1)).value / strength
    permanent = worst_legal(loads.permanent.value / strength)
    live, of_wheels = worst_legal(live_share * loads.live.value), worst_legal(live_share * wheels)
    fails_legal = np.asarray(factors[posted.level.name][:, legal].min(axis=1) < 1)
    return [Usage(posted.check.name, members, is_deep, loss, permanent, live, of_wheels, fails_legal, factors)]


def loss_found(measured: Array, condition: str | None) -> Array:
    return np.maximum(measured, _POOR * (condition == "poor"))


def _verdict_of(rating: MbeRating, usages: Sequence[Usage], sections: Sequence[Mask]) -> Verdict:
    """From some sections of each check."""
    lowest: dict[str, Array] = {}
    for each, own in zip(usages, sections, strict=True):
        for level, factors in each.factors.items():
            lowest[level] = np.minimum(lowest.get(level, np.inf), factors[own].min(axis=0, initial=np.inf))
    gross = constant(np.array([each.gross_kip for each in rating.vehicles]))
    by_level = {level: constant(np.minimum(each, 1e6)) for level, each in lowest.items()}
    loads = posting.safe_loads(Form(rating.job), by_level, gross, rating.vehicles)
    assert loads is not None
    trucks = [
        Posted(vehicle, place, float(loads.factor.value[place]), int(loads.tons.value[place]), "", "")
        for place, vehicle in enumerate(rating.vehicles)
        if vehicle.kind in posting.POSTED_KINDS and getattr(rating.job, rating.switches.get(vehicle, ""), True)
    ]
    return verdict.decide(trucks)


def _percent(share: float) -> str:
    """Never rounded to 100%, on either side of it."""
    return "all" if share >= 10 else f"{min(share, 0.99) if share < 1 else max(share, 1.01):.0%}"


def _in_words(usages: Sequence[Usage], sections: Sequence[Mask]) -> str:
    """The section among these of which permanent load uses most."""
    shares = [np.where(own, each.permanent, -np.inf) for each, own in zip(usages, sections, strict=True)]
    worst, share = max(zip(usages, shares, strict=True), key=lambda pair: pair[1].max())
    place = f"{worst.check}: {worst.members[int(share.argmax())]}"
    return f"Earth and other permanent loads alone use {_percent(share.max())} of the strength ({place})"


def _other_members(each: Usage) -> Mask:
    """Beside an overloaded section, the same member nearly is too."""
    return ~np.isin(each.members, np.array(each.members)[each.earth_overloads]) | each.is_real


def _any_with_loss(usages: Sequence[Usage], sections: Sequence[Mask]) -> bool:
    return any((each.has_loss & own).any() for each, own in zip(usages, sections, strict=True))


def _note_small_margin(form: Form, usages: Sequence[Usage]) -> None:
    """A high factor would not show it."""
    nearly = [each.permanent >= _NEARLY_ALL for each in usages]
    if any(own.any() for own in nearly) and not any(each.fails_legal.any() for each in usages):
        tell = form.warn if _any_with_loss(usages, nearly) else form.say
        tell(f"{_in_words(usages, nearly)}, so a little more fill or loss would overload it.")


def _in_good_condition(rating: MbeRating, rate: Callable[[Any], Result]) -> list[Posted]:
    """The trucks that it would then be posted for, even meanwhile. Empty, if its condition costs it nothing."""
    if rating.reductions is None or getattr(rating.job, "condition", None) in (None, "good"):
        return []
    better = rate(rating.job.model_copy(update={"condition": "good"})).made_by
    return [*better.posted, *better.posted_meanwhile]


def _meanwhile(rating: MbeRating, usages: Sequence[Usage], rate: Callable[[Any], Result]) -> tuple[Verdict, str]:
    """What to do until then, and why. Setting a member aside must not ease what a sounder structure is given."""
    kept = list(map(_other_members, usages))
    if _any_with_loss(usages, [~own & each.fails_legal for each, own in zip(usages, kept, strict=True)]):
        whole = _verdict_of(rating, usages, [np.ones_like(own) for own in kept])
        return whole, f"That member has deteriorated, and gives: {verdict.headline(whole.row())}."
    others, good = _verdict_of(rating, usages, kept), verdict.decide(_in_good_condition(rating, rate))
    both, why = verdict.decide([*others.trucks, *good.trucks]), "The other checks by themselves give"
    if good.sign and good.severity > others.severity:
        why = "Even in good condition it would be given"
    return both, f"{why}: {verdict.headline(both.row())}."


def report(rating: MbeRating, usages: Sequence[Usage], signs_of_distress: str, rate: Callable[[Any], Result]) -> None:
    """The verdict is withheld, unless a real overload closes the structure in any case, or a sign is enough."""
    overloaded = [each.earth_overloads for each in usages]
    if not any(own.any() for own in overloaded):
        _note_small_margin(rating.form, usages)
        return
    if _verdict_of(rating, usages, [each.is_real for each in usages]).status == verdict.CLOSE:
        return
    # Where the code needs no truck to be rated, no sign is put up for one.
    pairs = zip(usages, overloaded, strict=True)
    sign_may_help = not any(each.is_deep or (each.permanent[own] > 1).any() for each, own in pairs if own.any())
    everywhere = [np.ones_like(own) for own in overloaded]
    if sign_may_help and _verdict_of(rating, usages, everywhere).status != verdict.CLOSE:
        rating.form.warn(f"{_in_words(usages, overloaded)}, which leaves little for trucks. Check the fill.")
        return
    sentences = [
        f"{_in_words(usages, overloaded)}. No sign would relieve that.",
        f"Check the fill and the inputs for strength, and inspect for {signs_of_distress}.",
        "With distress, close or shore it. With none, analyze it with its soil, or rate it by judgment.",
    ]
    meanwhile, why = _meanwhile(rating, usages, rate)
    if meanwhile.sign:
        closed = meanwhile.status == verdict.CLOSE
        sentences += [why, "Until then, keep trucks off it." if closed else "Post that meanwhile."]
        failing = (truck for truck in meanwhile.trucks if truck.factor < 1)
        rating.posted_meanwhile = [replace(each, check="strength", member=_MEANWHILE) for each in failing]
    rating.form.withhold_verdict(" ".join(sentences))
