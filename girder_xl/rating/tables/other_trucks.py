"""The trucks that the form does not work in full: one line for each of their ratings."""

from dataclasses import replace

import numpy as np

from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.printout.provenance import steps_behind, worked_in
from girder_xl.calc.printout.workings import Case, Working, case_of
from girder_xl.calc.terms import Element, Named
from girder_xl.rating.procedure.member_ratings import Rating

_ONE_LANE = ("LLM", "LLV", "LLR")


def _one_lane(step: Named, at: Element) -> str:
    """The effect of one lane that a rating factor rests on."""
    found = (each for each in steps_behind((step, at), by_vehicle=True) if each[0].symbol in _ONE_LANE)
    return next((f"{term.symbol} = {numeral(float(term.at(*place)))}" for term, place in found), "")


def governing_lines(rating: Rating) -> list[Working]:
    """For each other truck and level, the line that governs."""
    groups: dict[tuple[str, str, str], list[Case]] = {}
    posted = {truck.place for truck in rating.posted}
    for level, (factor, _) in rating.lowest.items():
        for place, vehicle in enumerate(rating.vehicles):
            wanted = place < len(rating.listed) or place in posted
            if wanted and place not in rating.form.worked and np.isfinite(factor.value[place]):
                assert isinstance(factor, Named)
                step, at = worked_in(factor, (0, place))
                member, case = rating.governing(place, level)[1], case_of(step, at)
                row = step.rows[at[0]] if step.by_row and step.rows else member
                name = vehicle.name if row == member else f"{vehicle.name}, {row.removeprefix(f'{member}, ')}"
                key = f"{member}: {step.label[0].lower()}{step.label[1:]}", step.symbol, case.formula
                groups.setdefault(key, []).append(replace(case, name=name, ref=_one_lane(step, at)))
    return [Working(label, symbol, "", tuple(cases)) for (label, symbol, _), cases in groups.items()]
