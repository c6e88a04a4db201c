"""What passes between the rating and a material: the loads on a member, and the checks that it makes of them.

Every amount is positive in its own sense, so a dead load that relieves is negative.
"""

from collections.abc import Callable, Sequence
from typing import Any, Protocol

import numpy as np

from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, by_mask, guard

MOMENT, SHEAR, SERVICE, BEARING, DECK, THRUST = "moment", "shear", "service", "bearing", "deck", "thrust"


def reduced(strength: Term, reduction: Term | None) -> Term:
    """By φc·φs, which only LRFR has."""
    return strength if reduction is None else reduction * strength


@record
class Level:
    name: str
    live_factor: Term | None = None  # at strength. Allowable stress has none.
    tension_factor: Term | None = None  # for Service III, where that is checked
    applies: Term | None = None  # by vehicle, if not to all

    def factored(self, live: Term) -> Term:
        return live if self.live_factor is None else self.live_factor * live


@record
class Margin:
    """One way in which load can use a member up."""

    words: str
    capacity: Term
    permanent: Term
    live: Term
    factor: Term | None = None  # on the live load
    rated: Term | None = None  # by section, if not all are


@record
class Reached:
    """The same, where the capacity depends on the load: the multiple of the live load that it carries."""

    words: str
    load: Term
    factor: Term | None = None
    rated: Term | None = None


@record
class Check:
    name: str
    title: str
    tag: str  # follows "RF" in the symbol of its factor
    cases: Callable[[Level], Sequence[Margin | Reached]]  # none, at a level where it is not checked
    ref: str = ""  # if the citation is not that of the MBE's rating equation


@record
class Effect:
    """Moment or shear in one sense, by section."""

    words: str
    dead: Term
    permanent: Term  # the same, factored for strength
    live: Term  # with impact, by vehicle
    in_traffic: Term  # the same with the governing distribution, even for a special permit


@record
class Together:
    """A shear and the moment that acts with it, at some multiple of the live load."""

    negative_moment: Term  # which face is in tension
    negative_shear: Term
    second_procedure: Term  # which of two that the code allows is being tried
    permanent_moment: Term
    permanent_shear: Term
    live_moment: Term
    live_shear: Term

    def of_face(self, each: Sequence[Term]) -> Term:
        """From a value for positive moment and, on a continuous beam, one for negative."""
        return each[0] if len(each) == 1 else guard(self.negative_moment, each[1], each[0])

    def factored(self, form: Form, multiple: Term) -> tuple[Term, Term]:
        Mu = form.step("Mu", "Factored moment", self.permanent_moment + multiple * self.live_moment, "kip-ft")
        return Mu, form.step("Vu", "Factored shear", self.permanent_shear + multiple * self.live_shear, "kip")


# For a position of the loads: from a multiple of them, the multiple that the section then has the strength for.
ShearStrength = Callable[[Form, Together], Callable[[Term], Term]]


@record
class Demand:
    method: str
    moments: Sequence[Effect]  # positive, and on a continuous beam negative
    shears: Sequence[Effect]  # on a simple span, toward the nearer support. Otherwise positive, and negative.
    negative: Sequence[Term]  # for each of those: where it is negative shear
    sheared: Term  # the sections from one critical section to the other
    span: Any  # the span that each section is in
    beside_bearing: Any  # the critical sections at the beam's two ends
    flexure_reduction: Term | None  # φc·φs, by LRFR
    shear_reduction: Term | None
    shear_with_moment: Callable[[], Term]  # with each truck at its greatest positive moment
    raise_to_failure: Callable[[ShearStrength, int], Term]  # given how many procedures may be tried
    reaction: Callable[[], Effect]  # at the sections that are over a support
    at_piers: Any  # which sections those are, between two spans

    @classmethod
    def simple(cls, method: str, moment: Effect, shear: Effect, flexure: Term | None, in_shear: Term | None) -> Demand:
        """A simple span's greatest moment and its end shear, for a material that needs no more."""

        def unknown(*_: object) -> Term:
            raise NotImplementedError("only the greatest moment and shear are known")

        return cls(
            method=method,
            moments=[moment],
            shears=[shear],
            negative=[~by_mask(True)],
            sheared=by_mask(True),
            span=0,
            beside_bearing=True,
            flexure_reduction=flexure,
            shear_reduction=in_shear,
            shear_with_moment=unknown,
            raise_to_failure=unknown,
            reaction=lambda: shear,
            at_piers=np.False_,
        )


class Section(Protocol):
    """A member's cross-section, all along it."""

    def checks(self, form: Form, demand: Demand) -> list[Check]: ...
