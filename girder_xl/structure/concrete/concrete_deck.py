"""A reinforced deck between its beams, under single wheels. It is rated on request, or once it has lost section."""

from collections.abc import Mapping, Sequence

import numpy as np

from girder_xl.calc.form import Form, stated
from girder_xl.calc.records import record
from girder_xl.calc.result import Result
from girder_xl.calc.terms import OnValues, Term, by_mask, constant, maximum, minimum
from girder_xl.catalog.vehicles import Loading, Vehicle
from girder_xl.codes import factors, florida, lrfd_distribution, mbe
from girder_xl.materials.checks import DECK, Check, Level, Margin
from girder_xl.materials.reinforced.flexure import Bending, Face
from girder_xl.rating.procedure import load_factors
from girder_xl.rating.procedure.live_load import heaviest_axles
from girder_xl.rating.procedure.mbe_rating import MbeRating
from girder_xl.structure.layout.distribution import TIRE_FT

_POISSON = 0.15
_CONTINUITY = 0.8


@record
class Deck:
    spacing: Term  # ft
    clear_span: Term  # ft
    continuous: bool
    thickness: Term
    depth: Term  # to the steel, as it is now
    steel: Term  # in each foot, of the lighter mat
    fc: Term
    fy: Term
    loads: Mapping[str, Term]  # psf, by kind
    fill: Term | None = None  # ft


def checked_depths(form: Form, group: str, lacking: Sequence[str] = ()) -> tuple[Term, Term]:
    """The thickness and the depth to the bars, from a group of inputs. Any refusal waits for `stop_if_refused`."""
    for key in lacking:
        form.refuse_if(True, f"{group}.{key}", "it is needed to rate the deck")
    t, d = form[f"{group}.thickness_in"], form[f"{group}.depth_to_steel_in"]
    form.refuse(d >= t, f"{group}.depth_to_steel_in", f"the steel is outside the {group}, which is {{}} in thick", t)
    return t, d


def heaviest_wheel(form: Form, trucks: Term) -> Term:
    return stated(form, "P", "Wheel load", heaviest_axles(trucks) / 2, "kip", "half the heaviest axle")


def dead_load_moment(form: Form, method: str, by_kind: dict[str, Term], unit: str) -> Term:
    label = "Dead-load moment" if method == mbe.ASR else "Factored dead-load moment"
    return form.step("MD", label, load_factors.permanent(form, method, by_kind), unit)


def _neighbors_share(apart: np.ndarray, span: float) -> np.ndarray:
    """The moment that a wheel so far along the road adds at the middle of a long, simply supported plate.

    It is given as a share of the code's moment under the wheel itself.
    """
    t = np.clip(np.pi * apart / span, 1e-6, 30)
    moment = (1 + _POISSON) * -np.log(np.tanh(t / 2)) / (4 * np.pi) + (1 - _POISSON) * t / (4 * np.pi * np.sinh(t))
    return np.asarray(np.minimum(moment / ((span + 2) / 32), 1))


@OnValues
def _close_axles(vehicles: Sequence[Vehicle], span: float) -> np.ndarray:
    def with_neighbors(form: Loading) -> float:
        places = np.cumsum([0, *form.spacings_ft])
        return float((_neighbors_share(np.abs(places[:, None] - places), span) @ form.axles_kip).max())

    most = [
        max((with_neighbors(form) for form in each.forms if not (form.shear_kip or form.piers_only)), default=0)
        for each in vehicles
    ]
    return np.array(most) / [each.heaviest_axle_kip for each in vehicles]


def _live_moment(rating: MbeRating, deck: Deck) -> Term:
    """For each foot."""
    form, continuity = rating.form, _CONTINUITY if deck.continuous else 1
    together = stated(form, "kp", "Wheels nearby, by plate theory", _close_axles(rating.trucks, deck.clear_span))
    wheel = factors.CLOSE_AXLES.on(form, together) * heaviest_wheel(form, rating.trucks)
    if rating.allowance is None:
        impact = load_factors.impact_factor(form, "I", "Impact factor", deck.clear_span, deck.fill)
        assert impact is not None
        moment = florida.deck_live_moment(deck.clear_span, wheel, continuity) * impact
        return form.step("MLL", "Live-load moment", moment, "kip-ft", ref="FL 6.3.4")
    S = deck.spacing
    one, two = lrfd_distribution.PRESENCE[0] * (S / 4 - TIRE_FT / 8), maximum(S - 2, 0) ** 2 / (2 * S)
    arm = form.step("m", "Moment for each kip: one wheel, or two 4 ft apart", maximum(one, two), "ft")
    strip = factors.DECK_STRIP.on(form, minimum(*lrfd_distribution.concrete_deck_strips(S)), ref="LRFD 4.6.2.1.3")
    moment = continuity * arm * wheel * (1 + rating.allowance) * 12 / strip
    return form.step("MLL", "Live-load moment", moment, "kip-ft")


def rate(rating: MbeRating, deck: Deck) -> None:
    form = rating.form
    per_psf = deck.clear_span**2 / (10_000 if deck.continuous else 8000)
    dead = {kind: load * per_psf for kind, load in deck.loads.items()}
    permanent = dead_load_moment(form, rating.method, dead, "kip-ft")
    face = Face(deck.steel, deck.depth, deck.depth, deck.thickness, 2 * deck.thickness**2)
    bending = Bending(form, rating.method, deck.fc, deck.fy, constant(12), face)
    live, reduction = _live_moment(rating, deck), rating.reductions[1] if rating.reductions else None

    def cases(level: Level) -> list[Margin]:
        capacity = bending.capacity(level, permanent, live, reduction)
        return [Margin("", capacity, permanent, live, level.live_factor, by_mask([[True]]))]

    rating.rate_parts(Check(DECK, "Deck", "d", cases), ["Deck slab"])


def left_out(result: Result) -> str:
    return "deck overhangs" if DECK in result.checks else "the deck, which is rated only on request"
