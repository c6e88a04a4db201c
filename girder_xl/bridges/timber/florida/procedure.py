"""A timber deck on timber stringers: chapter 4 of the Florida Bridge Load Rating Manual."""

from girder_xl.bridges.timber.florida import stringers
from girder_xl.bridges.timber.florida.deck import rate_deck
from girder_xl.bridges.timber.inputs import Timber
from girder_xl.bridges.timber.questions import ask_sizes
from girder_xl.calc.result import Result
from girder_xl.calc.terms import constant
from girder_xl.codes import florida
from girder_xl.structure.florida import hand_method as hand
from girder_xl.structure.layout.dead_load import wearing_surface
from girder_xl.structure.timber.timber_inputs import LAMINATED, PANELS, check_deck
from girder_xl.structure.timber.wood import actual_thickness, question_strength


def rate(job: Timber) -> Result:
    rating = hand.HandRating(job)
    form = rating.form
    form.section("Deck load and impact")
    t = actual_thickness(form, "deck.thickness_in", form["nominal_sizes"])
    sound = form.default("deck.sound_thickness_in", t)
    check_deck(form, sound)
    panels = form["deck.kind"].equals(PANELS[0]) | form["deck.kind"].equals(PANELS[1])
    form.refuse(panels, "deck.kind", "the Florida manual has no such deck: choose a rating method")
    words = "The manual's strip deck is tongue and groove. Only a rating method credits a laminated one."
    form.note(form["deck.strips"].equals(LAMINATED), words)
    question_strength(form, "fb_psi", "bending", glulam=False)
    question_strength(form, "fv_psi", "shear", glulam=False)
    planks = t * florida.TIMBER_PCF / 12
    load = planks + wearing_surface(form) + form["other_dead_load_psf"]
    q = form.step("q", "Deck and all on it", load, "psf", ref="FL 4.3.3", key="deck_load_psf")
    none = form.step("i", "Impact on timber", constant(0), "%", ref="FL 4.1")
    I = form.step("I", "Impact factor", 1 + form.override("impact_percent", none) / 100)
    layout = stringers.lay_out(form, len(job.stringers))
    ask_sizes(form, job)
    rate_deck(rating, layout, q, sound, I)
    return stringers.rate_stringers(rating, layout, q, I)
