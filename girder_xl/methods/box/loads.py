"""Dead and live load on the whole width of the box. Shear is positive just right of a support."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from girder_xl.calc.form import Form
from girder_xl.calc.terms import Term, guard, maximum
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.codes import lrfd, mbe
from girder_xl.mechanics.continuous import Effect, Peaks, peaks
from girder_xl.mechanics.frame import Sections
from girder_xl.mechanics.simple_span import Array
from girder_xl.methods.box.structure import Structure, flare_points
from girder_xl.methods.envelope import peak_term
from girder_xl.methods.prestressed import stated

_FROM_FRAME = "from the frame analysis"
DC_FACTORS, DW_FACTORS = (1.25, 0.9), (1.5, 0.65)
Pair = tuple[Term, Term]  # the greatest, and the least


@dataclass(frozen=True)
class Dead:
    own: Term  # the girder's weight alone
    dc: Term
    dw: Term

    @property
    def total(self) -> Term:
        return self.dc + self.dw

    def factored(self, sign: int) -> Term:
        """The most that dead load can give in one sense, as a positive amount."""
        dc, dw = (self.dc, self.dw) if sign > 0 else (-self.dc, -self.dw)
        return maximum(DC_FACTORS[0] * dc, DC_FACTORS[1] * dc) + maximum(DW_FACTORS[0] * dw, DW_FACTORS[1] * dw)


def own_weight(box: Structure, at: Sections) -> tuple[Array, Array]:
    places = (
        np.unique([*box.frame.supports, *flare_points(box.job)[0]])
        if box.cross is not box.plain
        else box.frame.supports[[0, -1]]
    )
    klf = np.broadcast_to(box.cross_at(places).A.value, places.shape) * box.job.unit_weight_pcf / 144_000
    return box.frame.distributed(
        at, [(a, b, first, last) for (a, first), (b, last) in pairwise(zip(places, klf, strict=True))]
    )


def dead_loads(form: Form, box: Structure) -> tuple[Dead, Dead]:
    """Moments, and shears."""
    form.section("Dead load", box.names)
    form.step(
        "w0",
        "The girder, without flares",
        box.plain.A * form["unit_weight_pcf"] / 144_000,
        "klf",
        key="girder_load_klf",
    )
    own, unit = own_weight(box, box.at), box.frame.distributed(box.at, [(0, box.frame.length, 1, 1)])
    found = []
    for n, (letter, word, measure) in enumerate((("M", "Moment", "kip-ft"), ("V", "Shear", "kip"))):
        girder = stated(form, f"{letter}G", f"{word} from the girder", own[n][:, None], measure, _FROM_FRAME)
        each = stated(form, f"{letter.lower()}1", f"{word} from 1 kip/ft", unit[n][:, None], measure, _FROM_FRAME)
        dc = form.step(f"{letter}DC", f"{word}, DC", girder + form["barrier_klf"] * each, measure)
        found.append(
            Dead(girder, dc, form.step(f"{letter}DW", f"{word}, DW", form["wearing_surface_klf"] * each, measure))
        )
    return found[0], found[1]


class LiveLoads:
    def __init__(self, form: Form, box: Structure) -> None:
        self.box = box
        moment, shear = box.frame.lines(box.at)
        self._sides = {"moment": (moment, -moment), "shear": (shear, -shear)}
        self._peaks = cache(self._solve)
        form.section("Distribution", box.names)
        spans, at = box.frame.spans, box.at
        S, h, cells = form["girder_spacing_ft"], form["depth_in"], form["girder_count"] - 1
        own, beside = spans[at.span], np.pad(spans, 1, mode="edge")[at.span + 2 * (box.frame.share(at) > 0.5)]
        L = stated(form, "L", "Span", own[:, None], "ft")
        mean = np.where(moment.area < 0, (own + beside) / 2, own)[:, None]
        hogging = stated(
            form, "Lh", "Span for hogging", mean, "ft", "the mean of two spans, between contraflexure points"
        )
        self._check(
            form,
            "moment",
            (cells, "girder_count", 3, np.inf, "cells"),
            (S, "girder_spacing_ft", 7, 13, "ft"),
            (L, "spans_ft", 60, 240, "ft"),
        )
        self._check(
            form,
            "shear",
            (cells, "girder_count", 3, np.inf, "cells"),
            (S, "girder_spacing_ft", 6, 13, "ft"),
            (L, "spans_ft", 20, 240, "ft"),
            (h, "depth_in", 35, 110, "in"),
        )
        form.stop_if_refused()
        self._lanes = {
            "moment": [
                self._shares(form, "moment", f"gm{tag}", lrfd.box_moment_lanes(cells, S, each))
                for tag, each in (("+", L), ("−", hogging))
            ],
            "shear": [self._shares(form, "shear", "gv", lrfd.box_shear_lanes(S, L, h))] * 2,
        }

    def _solve(self, vehicle: Vehicle, effect: Effect) -> tuple[Peaks, Peaks]:
        return peaks(self.box.frame, self._sides[effect], effect, vehicle, lrfd.dynamic_allowance(vehicle.name))

    def _check(self, form: Form, effect: str, *ranges: tuple[Term, str, float, float, str]) -> None:
        if getattr(self.box.job, f"{effect}_distribution_lanes") is None:
            for term, key, low, high, unit in ranges:
                covered = f"{low} to {high} {unit}" if np.isfinite(high) else f"{low} {unit} or more"
                form.refuse(
                    (term < low) | (term > high),
                    key,
                    f"LRFD 4.6.2.2 covers {covered} for {effect}. Or enter the {effect} distribution",
                )

    @staticmethod
    def _shares(form: Form, effect: str, symbol: str, lanes: Pair) -> Pair:
        """For traffic, and for a special permit on its own."""
        key, ref = f"{effect}_distribution_lanes", "LRFD 4.6.2.2"
        usual = form.step(symbol, f"Lanes on one girder, for {effect}", maximum(*lanes), "lanes", ref=ref)
        alone = form.step(
            f"{symbol}1",
            "The same, for a special permit",
            lanes[0] / mbe.ONE_LANE_PRESENCE,
            "lanes",
            ref="MBE 6A.4.5.4.2b",
        )
        return form.override(key, usual), form.override(key, alone)

    def effects(
        self, form: Form, vehicles: Sequence[Vehicle], effect: Effect, alone: Sequence[bool] = (), tag: str = ""
    ) -> Pair:
        """By section and vehicle, with impact. `alone` marks the special permits."""
        found = [self._peaks(each, effect) for each in vehicles]
        letter, unit = ("M", "kip-ft") if effect == "moment" else ("V", "kip")
        pair = []
        for side, (word, mark) in enumerate((("Greatest", "+"), ("Least", "−"))):
            lane = form.step(
                f"LL{letter}{tag}{mark}",
                f"{word} {effect}, one lane {tag}".strip(),
                peak_term([each[side] for each in found], 1 - 2 * side),
                unit,
            )
            usual, single = self._lanes[effect][side]
            lanes = guard(Term(np.array(alone), "constant"), single, usual) if any(alone) else usual
            pair.append(
                form.step(
                    f"{letter}{tag or 'LL'}{mark}",
                    f"{word} {effect}, all girders {tag}".strip(),
                    form["girder_count"] * lanes * lane,
                    unit,
                )
            )
        return pair[0], pair[1]
