"""The flooring between two stringers, under the heaviest wheel."""

from girder_xl.bridges.timber.florida.stringers import LEVELS, allowable
from girder_xl.bridges.timber.sizes import Sizes
from girder_xl.calc.terms import NOT_LOADED, Term, guard, lowest, maximum, minimum, neighbor, phrase, where
from girder_xl.codes.mbe import OPERATING
from girder_xl.materials.checks import DECK
from girder_xl.materials.timber import dressed_width
from girder_xl.rating.procedure.check_rating import CheckRating
from girder_xl.structure.florida import hand_method as hand
from girder_xl.structure.timber.timber_deck import tongue_and_groove_width
from girder_xl.structure.timber.timber_questions import ask_continuous_deck
from girder_xl.structure.timber.wood import actual_thickness


def rate_deck(rating: hand.HandRating, layout: Sizes, load: Term, sound: Term, I: Term) -> None:
    form, ref = rating.form, "FL 4.3.3"
    bays = [f"Bay {number}-{number + 1}" for number in range(1, layout.count + 1)]
    form.section("Deck moment", bays)
    b, S, nominal, plank = layout.width, layout.next_spacing, form["nominal_sizes"], form["deck.plank_width_in"]
    span = minimum(S, S - (b + neighbor(b, 1)) / 24 + actual_thickness(form, "deck.thickness_in", nominal) / 12)
    s = form.step("s", "Deck span", span, "ft", ref=ref)
    MDL = form.step("MDL", "Dead-load moment", load * s**2 / 8, "lb-ft", ref=ref)
    actual = guard(nominal, dressed_width(form["deck.thickness_in"], plank), plank)
    strip = where(form["deck.kind"].equals("strip"), tongue_and_groove_width(sound), actual)
    WF = form.step("WF", "Width that carries a wheel", strip, "in", ref=ref)
    Z = form.step("Z", "Section modulus", WF * sound**2 / 6, "in³", ref=ref, key="deck_section_modulus_in3")
    continuous = phrase(form["deck.continuous"] & (layout.number_of_stringers > 2), "continuous")
    ask_continuous_deck(form, layout.number_of_stringers > 2)
    k = form.step("k", "Continuity factor", where(continuous, 1.25, 1), ref=ref)
    walk = where(form["stringers.sidewalk"], 1, 0)
    driven_on = (layout.number < layout.count) & (walk + neighbor(walk, 1) < 2)
    P = rating.live.heaviest_wheel()
    by_level, names = {}, [f"Deck {bay.lower()}" for bay in bays]
    for level, tag in LEVELS.items():
        resisting = k * allowable(form["fb_psi"], level) * Z / 12
        capacity = guard(driven_on, 4 * maximum(resisting - MDL, 0) / (1000 * s), NOT_LOADED)
        each = form.step(f"Pb,{tag}", f"Wheel that a bay can carry, {level}", capacity, "kip", ref=ref)
        key = f"deck_{level}_wheel_kip"
        least = form.step(f"P{tag}", f"Wheel on the worst bay, {level}", lowest(each), "kip", key=key)
        factor = form.step(f"RFd,{tag}", f"{level.capitalize()} factor", least / (P * I), ref=ref)
        by_level[level] = CheckRating(factor, names[each.lowest_rows()[0]], None, (each, names))
    words = "The deck rates under 1 with the wheel as a point load. A rating method spreads it over the tire's width."
    form.note(by_level[OPERATING].factor < 1, words)
    rating.add("deck_moment", "Deck moment", by_level, DECK)
