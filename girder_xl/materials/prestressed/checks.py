"""The checks of a pretensioned member on a simple span: moment, shear, and its stresses in service."""

import numpy as np

from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, by_mask, guard
from girder_xl.codes import mbe
from girder_xl.codes import standard_prestress as code
from girder_xl.materials.checks import MOMENT, SERVICE, Check, Demand, Level, Margin
from girder_xl.materials.prestressed import shear
from girder_xl.materials.prestressed.section import Pretensioned
from girder_xl.materials.prestressed.strand import fiber_stresses
from girder_xl.materials.prestressed.strength import Strength
from girder_xl.materials.reinforced.flexure import with_minimum_steel

_LFR_SERVICE = "MBE 6B.5.3.3"
_CRITICAL_FROM = 0.4  # of the span, from each bearing


@record
class _Fiber:
    """In psi, positive in the sense that is checked."""

    permanent: Term
    live: Term


def _critical_sections(member: Pretensioned) -> Term:
    """Std. Spec. 9.18.2 asks for 1.2·Mcr only there: where the moment is greatest, or where strands are cut."""
    strands = member.tendons.strands
    cut = np.min(np.atleast_2d(strands.to_damage), axis=1, keepdims=True) < 1e-6
    return by_mask((member.near >= _CRITICAL_FROM * member.span_ft - 1e-6) | cut)


def _moment(form: Form, demand: Demand, strength: Strength) -> Check:
    (moment,) = demand.moments

    def cases(level: Level) -> list[Margin]:
        Mu = moment.permanent + level.factored(moment.live)
        if demand.flexure_reduction is None:
            k = code.minimum_steel_factor(form, strength.moment, strength.cracking, Mu)
            capacity = guard(_critical_sections(strength.member), k * strength.moment, strength.moment)
        else:
            capacity = with_minimum_steel(form, strength.moment, strength.cracking, Mu, demand.flexure_reduction)
        return [Margin("", capacity, moment.permanent, moment.live, level.live_factor, demand.sheared)]

    return Check(MOMENT, "Moment", "m", cases)


class _Service:
    def __init__(self, form: Form, demand: Demand, member: Pretensioned, strength: Strength) -> None:
        self.form, self.demand, self.member, self.strength = form, demand, member, strength
        (self.moment,), self.body = demand.moments, member.body
        form.section("Stresses in service", member.rows)
        on_composite = self.moment.dead - member.noncomposite
        self.on_composite = form.step("M2", "Dead-load moment on the whole section", on_composite, "kip-ft")
        noncomposite = 12_000 * member.noncomposite / self.body.basic.Zb - strength.precompression
        self.bottom = self._fiber("b", "Tension at the soffit", noncomposite, 12_000 / self.body.composite.Zb)

    def _fiber(self, tag: str, name: str, noncomposite: Term | None, per_moment: Term) -> _Fiber:
        """`noncomposite` is its stress before the deck acts, and `per_moment` what each later kip-ft adds."""
        composite = self.on_composite * per_moment
        permanent = composite if noncomposite is None else noncomposite + composite
        return _Fiber(
            self.form.step(f"f{tag},DL", f"{name}: prestress and dead load", permanent, "psi"),
            self.form.step(f"f{tag},LL", f"{name}: live load", self.moment.live * per_moment, "psi"),
        )

    def _margin(self, words: str, limit: Term, permanent: Term, live: Term, factor: Term | None = None) -> Margin:
        return Margin(words, limit, permanent, live, factor, self.demand.sheared)

    def _tension(self, factor: Term | None) -> Margin:
        return self._margin("tension", self.body.allowable_tension, self.bottom.permanent, self.bottom.live, factor)

    def _compression_limits(self, fc: Term, fiber: _Fiber) -> list[Margin]:
        """Under all loads, and under live load with half of the permanent stress."""
        return [
            self._margin("compression", 0.6 * fc, fiber.permanent, fiber.live),
            self._margin("compression", 0.4 * fc, fiber.permanent / 2, fiber.live),
        ]

    def _compression(self) -> list[Margin]:
        basic, composite = self.body.basic, self.body.composite
        force, e = self.strength.force, self.strength.eccentricity
        top, _ = fiber_stresses(force, e, self.member.noncomposite, basic.A, basic.Zt, basic.Zb)
        in_beam = 12_000 * (basic.depth - composite.y) / composite.I
        margins = self._compression_limits(self.body.fc, self._fiber("t", "Compression at the top", -top, in_beam))
        if composite.n is not None:
            in_deck = 12_000 * (composite.depth - composite.y) / (composite.n * composite.I)
            deck = self._fiber("s", "Compression in the deck", None, in_deck)
            margins += self._compression_limits(self.body.top_fc, deck)
        return margins

    def _strand(self, level: str) -> Margin:
        tendons, basic, composite = self.member.tendons, self.body.basic, self.body.composite
        n, height = tendons.modulus / self.body.modulus, self.body.depth - self.strength.extreme
        per_moment = 12 * n * (composite.y - height) / composite.I
        per_moment = self.form.step("fm", "Strand stress for each kip-ft", per_moment, "ksi")
        noncomposite = 12 * n * self.member.noncomposite * (basic.yb - height) / basic.I
        stress = tendons.effective + noncomposite + self.on_composite * per_moment
        permanent = self.form.step("fp,DL", "Strand stress under dead load", stress, "ksi")
        limit = mbe.STRAND_SHARES[level] * tendons.yield_stress
        return self._margin("strand", limit, permanent, self.moment.live * per_moment)

    def by_load_factors(self, level: Level) -> list[Margin]:
        concrete = [self._tension(None), *self._compression()] if level.name == mbe.INVENTORY else []
        return [*concrete, self._strand(level.name)]

    def by_resistance_factors(self, level: Level) -> list[Margin]:
        if level.name == mbe.PERMIT:
            return [self._margin("strand", self.strength.near_yield(), self.moment.dead, self.moment.in_traffic)]
        return [] if level.tension_factor is None else [self._tension(level.tension_factor)]


@record
class PretensionedSection:
    member: Pretensioned

    def checks(self, form: Form, demand: Demand) -> list[Check]:
        member, lrfr = self.member, demand.method == mbe.LRFR
        strength = Strength(form, demand.method, member)
        service = _Service(form, demand, member, strength)
        form.section("Shear strength", member.rows)
        shear.check_interface(form, demand, member, strength)
        stresses = (service.by_resistance_factors, "MBE 6A.5.4") if lrfr else (service.by_load_factors, _LFR_SERVICE)
        return [
            _moment(form, demand, strength),
            (shear.by_resistance_factors if lrfr else shear.by_load_factors)(form, demand, member, strength),
            Check(SERVICE, "Service", "s", *stresses),
        ]
