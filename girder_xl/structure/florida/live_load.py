"""Simple-span live-load effects as steps of a form, each with the axle positions that a checker needs."""

from typing import Any

from girder_xl.calc.form import Form
from girder_xl.calc.memory import remembered
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.terms import OnValues, Term, part, solved
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.mechanics.simple_span import Array, Effect, Peak, Position, fleet_of
from girder_xl.rating.procedure.live_load import heaviest_axles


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


@OnValues
def greatest_moments(vehicles: tuple[Vehicle, ...], span: float) -> tuple[Array, Array]:
    return fleet_of(vehicles).greatest_moment(float(span))


@remembered(16)
def _peak(vehicles: tuple[Vehicle, ...], effect: Effect, span: float, x: Any) -> Peak:
    return fleet_of(vehicles).peak(effect, float(span), x)


@OnValues
def greatest_at(vehicles: tuple[Vehicle, ...], effect: Effect, span: float, x: Any) -> Array:
    """By section and vehicle."""
    return _peak(vehicles, effect, span, x).value


@OnValues
def concurrent_with(vehicles: tuple[Vehicle, ...], effect: Effect, span: float, x: Any) -> Array:
    """The other effect, with each vehicle standing where it gives most of this one."""
    return fleet_of(vehicles).concurrent(effect, float(span), x, _peak(vehicles, effect, span, x))


class LiveLoad:
    """One lane of each vehicle, without impact."""

    def __init__(self, form: Form, trucks: Term, span: Term) -> None:
        self.form, self.trucks, self.span = form, trucks, span

    def _explain(self, effect: Effect, x: float, vehicle: int) -> tuple[str, str]:
        return explain(fleet_of(self.trucks.value).position(effect, float(self.span), x, vehicle), x)

    def greatest_moment(self) -> tuple[Term, Term]:
        """The greatest moment anywhere, and where it is."""
        both = greatest_moments(self.trucks, self.span)
        moments, places = part(both, 0), part(both, 1)
        term = solved(moments, "greatest moment", lambda _, v: self._explain("moment", places.value[v], v), self.span)
        return self.form.step("LLM", "Live-load moment, one lane", term, "kip-ft", ref="FL 3.2"), places

    def shear(self, x: Term) -> Term:
        shears = greatest_at(self.trucks, "shear", self.span, x)
        shears = shears if x.by_row else part(shears, 0)
        term = solved(shears, "shear", lambda row, vehicle: self._explain("shear", x.at(row), vehicle), self.span, x)
        return self.form.step("LLV", "Live-load shear, one lane", term, "kip", ref="FL 3.3")

    def moment_with_shear(self, x: Term) -> Term:
        moments = part(concurrent_with(self.trucks, "shear", self.span, x), 0)
        words = "moment at x with the loads standing as for LLV"
        term = solved(moments, "moment with shear", lambda *_: (words, ""), self.span, x)
        return self.form.step("LLM'", "Concurrent live-load moment", term, "kip-ft", ref="FL 5.3.5")

    def heaviest_wheel(self) -> Term:
        term = solved(heaviest_axles(self.trucks), "heaviest axle", lambda *_: ("heaviest axle", ""))
        return self.form.step("P", "Wheel load", 0.5 * term, "kip")
