"""A timber deck, on timber or on steel: its weight, and the strip that carries a wheel."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from girder_xl.calc.form import Form
from girder_xl.calc.terms import Term, added, maximum, minimum, sqrt
from girder_xl.catalog.timber import DRESSING_IN
from girder_xl.codes import mbe
from girder_xl.materials.timber import dressed_width
from girder_xl.rating.procedure.mbe_rating import MbeRating
from girder_xl.structure.timber import timber_questions as questions
from girder_xl.structure.timber import wood
from girder_xl.structure.timber.flooring import TIRE_LENGTH_IN, TIRE_WIDTH_IN, Strip, between_axles
from girder_xl.structure.timber.timber_inputs import TimberDeck


def _layer(form: Form, key: str, *, nominal: bool) -> Term:
    return maximum(form[key] - DRESSING_IN, 0) if nominal else form[key]


def weight(form: Form, deck: TimberDeck, species: str | None = None, *, nominal: bool = False) -> Term:
    keys = ("thickness_in", "top_layer_in", "running_plank_in")
    layers = [_layer(form, f"deck.{key}", nominal=nominal) for key in keys if getattr(deck, key)]
    return form.step("qd", "Deck", added(layers) * wood.unit_weight(deck.species or species) / 12, "psf")


def _tire_width(form: Form, method: str, wheel: Term) -> Term:
    """The Standard Specifications give a lighter wheel a smaller tire."""
    if method == mbe.LRFR:
        return form.default("deck.tire_width_in", TIRE_WIDTH_IN, ref="LRFD 3.6.1.2.5")
    usual = form.step("wt", "Tire's width", minimum(sqrt(25 * wheel), TIRE_WIDTH_IN), "in", ref="Std. Spec. 3.30")
    if np.isnan(form["deck.tire_width_in"].value):
        return usual
    form.note_override("deck.tire_width_in")
    return form["deck.tire_width_in"]


def tongue_and_groove_width(thickness: Term) -> Term:
    return maximum(4 * thickness, 5.5)


def _width(rating: MbeRating, job: Any, sound: Term, *, nominal: bool) -> Term:
    form, deck, lrfr = rating.form, job.deck, job.method == mbe.LRFR
    if deck.kind == "plank":
        width: Term = form["deck.plank_width_in"]
        width = dressed_width(form["deck.thickness_in"], width) if nominal else width
        width, ref = (maximum(width, TIRE_LENGTH_IN), "LRFD 3.6.1.2.5") if lrfr else (width, "FL 4.3.3")
    elif deck.is_tongue_and_groove:
        width, ref = tongue_and_groove_width(sound), "FL 4.3.3"
        width = maximum(width, TIRE_LENGTH_IN) if lrfr else width
    else:
        width, ref = (2 * sound + 40, "LRFD 4.6.2.1.3, wood") if lrfr else (sound + 15, "Std. Spec. 3.25.1")
    questions.ask_strips(form, deck)
    if deck.running_plank_in:
        questions.ask_running_planks(form)
        if deck.wheels_on_planks:
            width = maximum(width, TIRE_LENGTH_IN + 2 * _layer(form, "deck.running_plank_in", nominal=nominal))
    return between_axles(rating, width, ref)


def strip(
    rating: MbeRating,
    job: Any,
    beneath: wood.Beneath | None,
    with_impact: Callable[[Term], Term],
    *,
    nominal: bool = False,
) -> Strip:
    """Timber has no load factor method, so under LFR it goes by allowable stress. `nominal` is said of its sizes."""
    form, method = rating.form, mbe.LRFR if job.method == mbe.LRFR else mbe.ASR
    sound, stress = form.in_use["deck.sound_thickness_in"], wood.of_deck(form, job, beneath)
    glulam = wood.is_glulam_deck(job.deck)
    if beneath is None:  # timber stringers ask this of the whole bridge, and the sizes of its sawn timber too
        questions.ask_wet(form)
    if beneath is None or glulam:
        questions.ask_deck_thickness(form, job.deck.species, glulam=glulam)
    width = _width(rating, job, sound, nominal=nominal)
    layers = sound**2 + _layer(form, "deck.top_layer_in", nominal=nominal) ** 2 if job.deck.top_layer_in else sound**2
    modulus = form.step("Z", "Section modulus", width * layers / 6, "in³")
    tire = partial(_tire_width, form, method)
    return Strip(method, width, modulus, partial(stress.at, form, method), tire, with_impact)
