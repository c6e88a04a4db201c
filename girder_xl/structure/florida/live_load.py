"""Simple-span live-load effects as steps of a form, each with the axle positions that a checker needs."""

from collections.abc import Sequence

import numpy as np

from girder_xl.calc.form import Form
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.terms import Term, solved
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.mechanics.simple_span import Array, Effect, Position, fleet_of


def explain(position: Position, x: float) -> tuple[str, str]:
    """Where the loads stand, and the sum of each load times its influence ordinate."""
    words = [f"{numeral(kip)} kip at {at:.2f} ft" for kip, at, _ in position.axles]
    pairs = [(kip, eta) for kip, _, eta in position.axles]
    klf, start, end, area = position.uniform
    if klf and end > start:
        words.append(f"{numeral(klf)} kip/ft from {start:.2f} to {end:.2f} ft")
        pairs.append((klf, area))
    products = [f"{numeral(load)} × " + (f"({numeral(eta, 5)})" if eta < 0 else numeral(eta, 5)) for load, eta in pairs]
    return f"Σ(load·ordinate) at {x:.2f} ft: {', '.join(words)}", " + ".join(products)


class LiveLoad:
    """One lane of each vehicle, without impact."""

    def __init__(self, form: Form, vehicles: Sequence[Vehicle], span: Term) -> None:
        self.form = form
        self.fleet = fleet_of(tuple(vehicles))
        self.span = span
        self._length = float(span)

    def _explain(self, effect: Effect, x: float, vehicle: int) -> tuple[str, str]:
        return explain(self.fleet.position(effect, self._length, x, vehicle), x)

    def greatest_moment(self) -> tuple[Term, Array]:
        """The greatest moment anywhere, and where it is."""
        moments, places = self.fleet.greatest_moment(self._length)
        term = solved(moments, "greatest moment", lambda _, v: self._explain("moment", places[v], v), self.span)
        return self.form.step("LLM", "Live-load moment, one lane", term, "kip-ft", ref="FL 3.2"), places

    def shear(self, x: Term) -> Term:
        values = self.fleet.peak("shear", self._length, x.value).value
        term = solved(
            values if x.by_row else values[0], "shear", lambda r, v: self._explain("shear", x.at(r), v), self.span, x
        )
        return self.form.step("LLV", "Live-load shear, one lane", term, "kip", ref="FL 3.3")

    def moment_with_shear(self, x: Term) -> Term:
        peak = self.fleet.peak("shear", self._length, x.value)
        values = self.fleet.concurrent("shear", self._length, x.value, peak)[0]
        words = "moment at x with the loads standing as for LLV"
        term = solved(values, "moment with shear", lambda *_: (words, ""), self.span, x)
        return self.form.step("LLM'", "Concurrent live-load moment", term, "kip-ft", ref="FL 5.3.5")

    def heaviest_wheel(self) -> Term:
        axles = np.array([vehicle.heaviest_axle_kip for vehicle in self.fleet.vehicles], dtype=float)
        term = solved(axles, "heaviest axle", lambda *_: ("heaviest axle", ""))
        return self.form.step("P", "Wheel load", 0.5 * term, "kip")
