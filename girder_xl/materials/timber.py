"""Sawn timber and glulam: stresses by ASR and LRFR, and a stringer's checks. Stresses are in psi."""

from collections.abc import Sequence

from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, constant, guard, minimum, sqrt, where
from girder_xl.catalog import timber as catalog
from girder_xl.codes import factors, mbe
from girder_xl.materials.checks import BEARING, MOMENT, SHEAR, Check, Demand, Level, Margin, reduced

# φ times the format conversion factor, which is this over φ.
_CONVERSIONS = {"bending": 2.5, "shear": 2.5, "bearing": 2.1}
_SYMBOLS = {"bending": "Fb", "shear": "Fv", "bearing": "Fc"}
_PHI_FLEXURE = 0.85
_INCISED = {"bending": 0.8, "shear": 0.8, "modulus": 0.95}
_WET_GLULAM = {"bending": 0.8, "shear": 0.875, "bearing": 0.53, "modulus": 0.833}
_WET_LUMBER = {"bending": 0.85, "shear": 0.97, "modulus": 0.9}
_NO_WET_LOSS_PSI = 1150  # in bending, up to this


@record
class Stress:
    """A design value, with every adjustment but that for the load's duration."""

    kind: str
    value: Term
    allowable: bool = False  # it is the engineer's allowable stress at the inventory level, and so has that one too

    def at(self, form: Form, method: str, level: Level) -> Term:
        lasting = self.allowable or self.kind == "bearing"
        if method == mbe.ASR:
            stress = self.value if lasting else factors.LOAD_DURATION.on(form) * self.value
            stress = stress if level.name == mbe.INVENTORY else factors.TIMBER_OPERATING.on(form) * stress
            return form.step(_SYMBOLS[self.kind], f"Allowable {self.kind} stress, {level.name}", stress, "psi")
        value = self.value / factors.LOAD_DURATION.on(form) if self.allowable else self.value
        time_effect = (factors.TIME_EFFECT_PERMIT if level.name == mbe.PERMIT else factors.TIME_EFFECT).on(form)
        label, stress = f"Factored {self.kind} stress, {level.name}", _CONVERSIONS[self.kind] * time_effect * value
        return form.step(f"φ{_SYMBOLS[self.kind]}", label, stress, "psi", ref="LRFD 8.4.4.2")


def service_factor(kind: str, thickness: float, bending_psi: float, *, glulam: bool, wet: bool, incised: bool) -> float:
    """CM times Ci. `bending_psi` has its size factor, and no other."""
    if glulam:
        return _WET_GLULAM[kind] if wet else 1
    if kind == "bearing":
        return 0.67 if wet else 1
    if thickness >= catalog.THINNEST_TIMBER_IN:
        return 1
    exempt = kind == "bending" and bending_psi <= _NO_WET_LOSS_PSI
    return (_WET_LUMBER[kind] if wet and not exempt else 1) * (_INCISED[kind] if incised else 1)


def dressed_width(thickness: Term, width: Term) -> Term:
    """The greater side of a piece, from its nominal sizes. Wide dimension lumber loses ¾ in."""
    return width - guard((thickness < catalog.THINNEST_TIMBER_IN) & (width > 6), 0.75, catalog.DRESSING_IN)


def timber_size_factor(depth: Term) -> Term:
    return where(depth > 12, (12 / depth) ** (1 / 9), 1)


def volume_factor(width: Term, depth: Term, span: Term, *, southern_pine: bool) -> Term:
    return minimum(((12 / depth) * (5.125 / width) * (21 / span)) ** (0.05 if southern_pine else 0.1), 1)


def stability_factor(form: Form, width: Term, depth: Term, unbraced_ft: Term, modulus: Term, bending: Term) -> Term:
    ref, Lu = "LRFD 8.6.2", 12 * unbraced_ft
    length = where(Lu < 7 * depth, 2.06 * Lu, where(Lu > 14.3 * depth, 1.84 * Lu, 1.63 * Lu + 3 * depth))
    Le = form.step("Le", "Effective length", length, "in", ref=ref)
    nominal = _CONVERSIONS["bending"] / _PHI_FLEXURE * factors.value(factors.TIME_EFFECT) * bending
    A = form.step("A", "Buckling over bending strength", 0.76 * modulus * width**2 / (Le * depth * nominal), ref=ref)
    return form.step("CL", "Stability factor", (1 + A) / 1.9 - sqrt((1 + A) ** 2 / 3.61 - A / 0.95), ref=ref)


def critical_distance(form: Form, span: Term, depth: Term) -> Term:
    return form.step("xv", "Support to the section for shear", minimum(3 * depth / 12, span / 4), "ft", ref="FL 3.3")


def shear_distribution_factor(distributed: Term) -> Term:
    """In lanes: the mean of the distribution factor, and 60% of an undistributed wheel line."""
    return 0.5 * (0.6 * constant(0.5) + distributed)


@record
class EndWheels:
    ratio: Term  # of the distribution factor for moment, to that for shear
    more: Term  # kip: what the wheel on the bearing adds to its distributed part


@record
class Bearing:
    stress: Stress
    area: Term
    at_ends: Term
    wheels: EndWheels


@record
class Stringer:
    """On a simple span. Its section modulus and area are what is sound, by section."""

    bending: Stress
    shear: Stress
    section_modulus: Term
    area: Term
    sheared: Term  # the sections from its own critical section inward
    dead_shear_ratio: Term  # dead load's shear is taken at its depth from the support
    bearing: Bearing | None
    rows: Sequence[str]

    def checks(self, form: Form, demand: Demand) -> list[Check]:
        (moment,), (shear,), method = demand.moments, demand.shears, demand.method

        def in_bending(level: Level) -> list[Margin]:
            nominal = self.bending.at(form, method, level) * self.section_modulus / 12_000
            strength = reduced(nominal, demand.flexure_reduction)
            capacity = form.step("Mr", f"Moment capacity, {level.name}", strength, "kip-ft")
            return [Margin("", capacity, moment.permanent, moment.live, level.live_factor)]

        def in_shear(level: Level) -> list[Margin]:
            strength = reduced(self.shear.at(form, method, level) * self.area / 1500, demand.shear_reduction)
            capacity = form.step("Vr", f"Shear capacity, {level.name}", strength, "kip")
            dead = guard(self.dead_shear_ratio > 1, self.dead_shear_ratio * shear.permanent, shear.permanent)
            return [Margin("", capacity, dead, shear.live, level.live_factor, self.sheared)]

        def in_bearing(level: Level) -> list[Margin]:
            if not (bearing := self.bearing):
                return []
            strength = reduced(bearing.stress.at(form, method, level) * bearing.area / 1000, demand.shear_reduction)
            capacity = form.step("Pr", f"Bearing capacity, {level.name}", strength, "kip", ref="LRFD 8.8.3")
            live = bearing.wheels.ratio * shear.in_traffic + bearing.wheels.more
            return [Margin("", capacity, shear.permanent, live, level.live_factor, bearing.at_ends)]

        return [
            Check(MOMENT, "Moment", "m", in_bending),
            Check(SHEAR, "Shear", "v", in_shear),
            Check(BEARING, "Bearing", "b", in_bearing),
        ]
