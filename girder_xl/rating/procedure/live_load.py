"""One lane of each vehicle on a line of members, as steps of a form, with the loads' places for a checker."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from girder_xl.calc.form import Form, stated
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, solved
from girder_xl.codes import mbe
from girder_xl.mechanics.continuous import peaks
from girder_xl.mechanics.frame import Frame
from girder_xl.mechanics.ordinates import Ordinates
from girder_xl.mechanics.traffic import Aim, Traffic, Truck
from girder_xl.rating.procedure import load_factors
from girder_xl.rating.procedure.stations import Stations

Kind = Literal["moment", "shear"]
SENSES = ("sagging", "hogging")
_SYMBOLS: dict[Kind, tuple[str, str]] = {"moment": ("LLM", "kip-ft"), "shear": ("LLV", "kip")}
_SHEAR_DEPTH_RATIO = 0.8


@record
class Lane:
    """One effect of one lane, positive in its own sense."""

    whole: Term
    uniform: Term | None  # the part that is from a lane load
    on_section: Term | None  # the part of a shear that is from the axle on the section
    impact: Term | None  # a factor that is still to be applied


@dataclass(frozen=True)
class Position:
    """A place for the loads that may govern in shear."""

    aim: int
    negative_moment: bool
    way: int  # which of the shears


def _product(load: float, ordinate: float) -> str:
    return f"{numeral(load)} × " + (f"({numeral(ordinate, 5)})" if ordinate < 0 else numeral(ordinate, 5))


class LiveLoad:
    def __init__(self, form: Form, method: str, at: Stations, trucks: Sequence[Truck], allowance: Term | None) -> None:
        """`allowance` is LRFR's impact, which is on the axles alone."""
        self.at, self.trucks, self.allowance, line = at, trucks, allowance, at.line
        toward_support = np.where(at.feet <= line.frame.length / 2 + 1e-9, 1, -1)
        self.ways: list[Any] = (
            [np.ones_like(toward_support), -np.ones_like(toward_support)] if line.continuous else [toward_support]
        )
        faces = (1, -1) if line.continuous else (1,)
        aims = [Aim(face, 0, self.ways[0]) for face in faces] + [Aim(0, 1, way) for way in self.ways]
        self.positions = [Position(len(faces) + way, face < 0, way) for way in range(len(self.ways)) for face in faces]
        # The steel's pull is about M/dv + V, and only LRFR's shear depends much on it.
        for each in list(self.positions) if method == mbe.LRFR else ():
            self.positions.append(Position(len(aims), each.negative_moment, each.way))
            aims.append(
                Aim(
                    (-12 if each.negative_moment else 12) / (_SHEAR_DEPTH_RATIO * line.depth_in), 1, self.ways[each.way]
                )
            )
        spread = 0 if line.spread is None else float(line.spread)
        self._place(Traffic(Ordinates(at.frame, at.at), trucks, aims, at.near_piers, spread))
        self._rows, self._columns = np.arange(len(at.names))[:, None], np.arange(len(trucks))

        form.section("Live load, one lane", at.names)
        self.impacts = self._impacts(form) if method != mbe.LRFR else {}
        self.moments = [
            self.lane(form, "moment", n, face, f"Greatest {SENSES[n]} moment") for n, face in enumerate(faces)
        ]
        self.shears = self._shears(form, "Greatest shear")

    def _place(self, traffic: Traffic) -> None:
        self.traffic, raised = traffic, 1 + np.array([truck.impact for truck in self.trucks])
        self._uniform = {"moment": traffic.lane_moment, "shear": traffic.lane_shear}
        self._whole = {
            "moment": raised * traffic.moment + traffic.lane_moment,
            "shear": raised * traffic.shear + traffic.lane_shear,
        }

    def _shears(self, form: Form, label: str) -> list[Lane]:
        return [self.lane(form, "shear", len(self.moments) + n, way, label) for n, way in enumerate(self.ways)]

    def for_end_axle(self, form: Form, ratio: Any) -> LiveLoad:
        """For a member that takes `ratio` times as much of the end axle as of the rest, which can move the truck."""
        more = np.maximum(ratio - 1, 0) * self.at.near_support * np.ones(len(self.trucks))
        if self.allowance is not None or (traffic := self.traffic.favoring(more)) is self.traffic:
            return self
        moved = copy(self)
        moved._place(traffic)
        moved.shears = moved._shears(form, "One lane's shear, placed for the end axle's greater share")
        return moved

    def _impacts(self, form: Form) -> dict[str, Term | None]:
        at, line = self.at, self.at.line
        loaded = stated(form, "Lv", "Length loaded for shear", at.span.value - at.from_support, "ft")
        lengths = {"moment": at.span, "shear": loaded}
        if line.continuous:
            lengths["hogging"] = at.span_for_negative_moment
        return {
            kind: load_factors.impact_factor(
                form, f"I{kind[0]}", f"Impact factor for {kind}", length if line.has_impact else None, line.fill
            )
            for kind, length in lengths.items()
        }

    def under_pedestrians(self, kind: str, sign: Any) -> Any:
        """By section: the effect of 1 kip/ft that stands wherever it adds to it."""
        at = self.at
        if kind == "reaction":
            starts = np.abs(at.feet - at.frame.supports[at.at.span, None]) < 1e-6
            return (np.abs(at.feet - at.feet.T) < 1e-6) @ self.under_pedestrians("shear", np.where(starts, 1, -1))
        weights, moment, shear = Ordinates(at.frame, at.at).for_areas()
        return (weights * np.maximum(sign * (moment if kind == "moment" else shear), 0)).sum(axis=1, keepdims=True)

    @cached_property
    def _reactions(self) -> Any:
        frame, lines = self.at.frame, self.at.frame.reaction_lines()
        sides = lines, -lines
        each = [peaks(frame, sides, "reaction", truck.vehicle, truck.impact)[0].value for truck in self.trucks]
        return np.array(each).T[np.abs(self.at.feet - frame.supports).argmin(axis=1)]

    def reaction(self, form: Form) -> Lane:
        """At each section, that of the nearest support."""
        whole = stated(form, "LLR", "Greatest reaction", self._reactions, "kip", "from its influence line")
        if self.allowance is not None:
            return Lane(whole, None, None, None)
        axles = stated(
            form, "LLRa", "Its part from one axle", [each.vehicle.heaviest_axle_kip for each in self.trucks], "kip"
        )
        return Lane(whole, None, axles, self.impacts["hogging"])

    def _explain(self, kind: Kind, aim: int, sign: int, row: int, truck: int) -> tuple[str, str]:
        standing, n = self.traffic.standing(aim, row, truck), int(kind == "shear")
        words = [f"{numeral(kip)} kip at {feet:.2f} ft" for kip, feet, *_ in standing.axles]
        sums = " + ".join(_product(axle[0], sign * axle[2 + n]) for axle in standing.axles) or "0"
        lead = "Σ(load·ordinate)"
        if impact := self.trucks[truck].impact:
            lead, sums = f"(1 + IM)·{lead}", f"{numeral(1 + impact, 5)} × ({sums})"
        if self.at.line.spread is not None:
            words.append("each spread over lw")
        if standing.lane_klf:
            words.append(f"and {numeral(standing.lane_klf)} kip/ft where that lowers this rating")
            sums += f" + {_product(standing.lane_klf, sign * standing.lane_areas[n])}"
        return f"{lead}: {', '.join(words) or 'no load'}", sums

    def lane(self, form: Form, kind: Kind, aim: Any, sign: Any, label: str) -> Lane:
        """With the loads placed for an aim. The aim and the sign may differ by section and by vehicle."""
        place = aim if isinstance(aim, int) else (aim, self._rows, self._columns)
        symbol, unit = _SYMBOLS[kind]
        values = sign * self._whole[kind][place]

        def explain(row: int, truck: int) -> tuple[str, str]:
            own_aim, own_sign = (int(np.broadcast_to(each, values.shape)[row, truck]) for each in (aim, sign))
            return self._explain(kind, own_aim, own_sign, row, truck)

        inputs = [each for each in (self.at.x, self.allowance, self.at.line.spread) if each is not None]
        whole = form.step(symbol, label, solved(values, kind, explain, *inputs), unit)
        if self.allowance is not None:
            uniform = stated(form, f"{symbol}u", "Its part from the lane load", sign * self._uniform[kind][place], unit)
            return Lane(whole, uniform, None, None)
        on_section = None
        if kind == "shear":
            axle = sign * self.traffic.axle_shear[place] * self.at.near_support
            on_section = stated(form, "LLVa", "Its part from the axle on the section", axle, unit)
        hogs = kind == "moment" and isinstance(sign, int) and sign < 0
        return Lane(whole, None, on_section, self.impacts["hogging" if hogs else kind])


class FloorbeamLoad(LiveLoad):
    """One lane's reaction from the panels. A floorbeam's shares turn that into its moment and its shear."""

    def __init__(self, form: Form, method: str, at: Stations, trucks: Sequence[Truck], allowance: Term | None) -> None:
        self.at, self.trucks, self.allowance, panels = at, trucks, allowance, at.line.panels
        assert panels
        self.ways = [np.where(at.feet <= at.frame.length / 2 + 1e-9, 1, -1)]
        # Between two panels, the influence line is that of midspan moment on both, scaled.
        length, both = panels.length_ft, panels.on_both_sides
        frame = Frame([length * (1 + both)])
        traffic = Traffic(
            Ordinates(frame, frame.sections([length * both])), trucks, [Aim(both, not both)], np.zeros(1, dtype=bool)
        )
        axles, lane = (traffic.moment, traffic.lane_moment) if both else (traffic.shear, traffic.lane_shear)
        scale = 2 / length if both else 1
        values = scale * ((1 + np.array([truck.impact for truck in trucks])) * axles + lane)[0, 0]

        def explain(_: int, truck: int) -> tuple[str, str]:
            standing = traffic.standing(0, 0, truck)
            sums = " + ".join(_product(axle[0], scale * axle[3 - both]) for axle in standing.axles) or "0"
            sums = f"{numeral(1 + trucks[truck].impact, 5)} × ({sums})" if trucks[truck].impact else sums
            lanes = f" + {_product(standing.lane_klf, scale * standing.lane_areas[1 - both])}" * bool(standing.lane_klf)
            return "Σ(load·ordinate), on simple panels", sums + lanes

        form.section("Live load, one lane", at.names)
        reaction = solved(values, "reaction", explain, *([] if allowance is None else [allowance]))
        whole = form.step("LLR", "Reaction on the floorbeam", reaction, "kip", ref="Std. Spec. 3.23.3")
        impact = (
            None
            if method == mbe.LRFR
            else load_factors.impact_factor(form, "I", "Impact factor", at.span, at.line.fill)
        )
        self.moments = self.shears = [Lane(whole, None, None, impact)]
