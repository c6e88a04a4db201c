"""A timber bridge's stringers, for the Manual for Bridge Evaluation. Each that differs from the rest is a member."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from girder_xl.bridges.timber import questions, sizes, wood
from girder_xl.bridges.timber.inputs import Timber
from girder_xl.bridges.timber.layout import Layout, distinct, lay_out
from girder_xl.calc.form import Form, stated
from girder_xl.calc.result import Result
from girder_xl.calc.terms import Term, added, blank, by_mask, constant, guard, maximum, minimum, pick
from girder_xl.catalog.timber import nominal_thickness
from girder_xl.codes import florida, lrfd_distribution, mbe
from girder_xl.materials import timber
from girder_xl.mechanics.frame import Frame
from girder_xl.rating.procedure import load_factors
from girder_xl.rating.procedure.load_factors import DC
from girder_xl.rating.procedure.lrfr_questions import ask_condition
from girder_xl.rating.procedure.mbe_rating import MbeRating
from girder_xl.rating.procedure.member_ratings import EXTERIOR, INTERIOR
from girder_xl.rating.procedure.members import DistributionFactor, DistributionFactors, Member
from girder_xl.rating.procedure.stations import Line, Stations
from girder_xl.structure.concrete.concrete_deck import heaviest_wheel
from girder_xl.structure.layout import dead_load, fill
from girder_xl.structure.layout.cross_section import Beam
from girder_xl.structure.layout.distribution import Distribution, Framing, Lanes, Roadway
from girder_xl.structure.timber import flooring, timber_deck
from girder_xl.structure.timber.timber_inputs import check_deck
from girder_xl.structure.timber.timber_questions import ask_deck_thickness
from girder_xl.structure.timber.wood import actual_thickness, is_glulam_deck, unit_weight

_ENTERED = {
    (kind, effect): (key, 2)
    for kind, key in ((INTERIOR, "distribution_wheels"), (EXTERIOR, "exterior_distribution_wheels"))
    for effect in ("moment", "shear")
}
# Past these spacings, in feet, the Standard Specifications take the lever rule: with one lane, and with more.
_WIDEST = {florida.THICK_STRIP: (5, 6.5), "glulam": (6, 7.5)}
_THICK_GLULAM_DIVISORS = (6.0, 5.0)
_LAYERED_FLOOR_IN = 5


@dataclass(frozen=True)
class _Table:
    """The spacing's divisors for an interior stringer, with one lane and with more."""

    divisors: tuple[float, float]
    widest: float
    ref: str


def _table(job: Timber, lanes: int) -> _Table:
    deck, on_glulam = job.deck, job.deck.kind == "glulam" and wood.is_glulam(job)
    if job.method == mbe.LRFR:
        kind = "plank" if deck.lies_flat else "strip" if deck.kind == "glulam" and not on_glulam else deck.kind
        one, several, widest = lrfd_distribution.WOOD_DECKS[kind]
        return _Table((one, several), widest, "LRFD Table 4.6.2.2.2a-1")
    nominal = nominal_thickness(deck.thickness_in, glulam=deck.kind == "glulam")
    if on_glulam and nominal >= 6:
        return _Table(_THICK_GLULAM_DIVISORS, _WIDEST["glulam"][lanes > 1], "Std. Spec. Table 3.23.1")
    floor = florida.PLANK
    if deck.kind != "plank" and nominal >= 4:
        floor = florida.THICK_STRIP if nominal >= 6 else florida.THIN_STRIP
    elif deck.top_layer_in and nominal + nominal_thickness(deck.top_layer_in) > _LAYERED_FLOOR_IN:
        floor = florida.THIN_STRIP
    return _Table(florida.WHEEL_DIVISORS[floor], _WIDEST.get(floor, (np.inf, np.inf))[lanes > 1], "FL Plate II")


def _framing(job: Timber, road: Roadway, layout: Layout, beam: Beam) -> Framing:
    form, table = road.form, _table(job, road.count)
    under_sidewalk = job.stringers[layout.rows[beam.index]].sidewalk
    if beam.is_exterior or under_sidewalk:
        lanes = road.lever(beam, alike=False)
        return Framing(lanes, lanes, lanes, under_sidewalk=under_sidewalk)
    S = stated(form, "S", "Mean of its two spacings", beam.width, "ft")
    if job.method == mbe.LRFR:
        formula = road.pair(S / table.divisors[0], S / table.divisors[1], "Moment", table.ref)
    else:
        half = form.step("DF", "Lines of wheels", S / table.divisors[road.count > 1], "wheels", ref=table.ref) / 2
        formula = Lanes(half, half)
    lanes = road.or_lever(beam, formula, beam.width <= table.widest, "the table for its deck", alike=False)
    lanes = Lanes(lanes.greater) if job.method == mbe.ASR else lanes
    alone = road.one_lane(beam, S, table.divisors[0], _table(job, 1).widest, alike=False)
    return Framing(lanes, lanes, lanes, alone=alone)


def _for_horizontal_shear(form: Form, factors: DistributionFactors, reached: bool) -> DistributionFactors:
    if not reached:
        return factors
    traffic, alone = (
        form.step("gv'", "For horizontal shear", timber.shear_distribution_factor(each), "lanes", ref="FL 4.3.7")
        for each in (factors.shear.traffic, factors.shear.alone)
    )
    return replace(factors, shear=DistributionFactor(traffic, alone))


def _with_impact(rating: MbeRating, effect: Term) -> Term:
    """Timber has none, unless the engineer enters it."""
    if rating.allowance is not None:
        return effect * (1 + rating.allowance) if np.any(rating.allowance.value) else effect
    impact = load_factors.impact_factor(rating.form, "I", "Impact factor", None, None)
    return effect if impact is None else effect * impact


def _end_wheels(
    rating: MbeRating, road: Roadway, beam: Beam, distributed: Term, factors: DistributionFactors
) -> timber.EndWheels:
    """The heaviest wheel stands on the bearing, and the deck shares out the rest."""
    form, whole = (
        rating.form,
        road.lever(beam, alike=False).greater if beam.is_exterior else constant(road.presence[0] / 2),
    )
    ratio = form.step("kb", "The distributed share, over that for shear", distributed / factors.shear.traffic)
    more = 2 * maximum(whole - distributed, 0) * _with_impact(rating, heaviest_wheel(form, rating.trucks))
    return timber.EndWheels(ratio, form.step("Rw", "The rest of the wheel on the bearing", more, "kip"))


class _Stringers:
    def __init__(self, form: Form, job: Timber) -> None:
        self.form, self.job = form, job
        form.section("Deck")
        self.nominal_deck = job.nominal_sizes and not is_glulam_deck(job.deck)
        self.thickness = actual_thickness(form, "deck.thickness_in", by_mask(self.nominal_deck))
        check_deck(form, form.default("deck.sound_thickness_in", self.thickness))
        self.sizes = sizes.of_stringers(form, len(job.stringers))
        if not wood.is_glulam(job):
            questions.ask_sizes(form, job)
        elif not is_glulam_deck(job.deck):
            ask_deck_thickness(form, job.deck.species)
        b, h, notch = self.sizes.width, self.sizes.height, form["stringers.notch_in"]
        form.refuse(notch >= h, "stringers.notch_in", "it is as deep as the stringer, {} in", h)
        form.caveat(notch > h / 4, "{rows}: the notch is deeper than the quarter of the depth that the code allows.")
        entered = form["stringers.height_in"]
        too_tall = ~blank(form["stringers.end_height_in"]) & (form["stringers.end_height_in"] > entered)
        form.refuse(too_tall, "stringers.end_height_in", "it is more than the stringer's height, {} in", entered)
        wood.check(form, job)
        self.modulus, self.end_area = sizes.section_modulus(form, self.sizes), sizes.end_area(form, self.sizes)
        self.end_loss = (form["stringers.end_area_in2"] < b * h) | (form["stringers.end_height_in"] < h)
        decayed = self.end_loss | (self.modulus < 0.999 * b * h**2 / 6) | (self.end_area < b * h)
        ask_condition(form, job, bool(decayed.value.any()))
        length = questions.END_LOSS_FT if job.end_length_ft is None else job.end_length_ft
        self.end_length = min(length, job.span_ft / 2)
        if self.end_loss.value.any():
            questions.ask_end_length(form, job)
        elif job.end_length_ft is not None:
            form.say("The length of the end loss is not used, as no stringer has a smaller sound end area or height.")
        for row, stringer in enumerate(job.stringers):
            if stringer.end_area_in2 and self.end_loss.at(row):
                questions.ask_end_height(form, row, stringer.end_area_in2 / float(b.at(row)), float(h.at(row)))
        self.layout = lay_out(form, job)
        self.surfaces = dead_load.Surfaces(form, job, florida.TIMBER_PCF)
        self.deck = timber_deck.weight(form, job.deck, job.species, nominal=self.nominal_deck)

    def rate_deck(self, rating: MbeRating) -> None:
        job, section, barriers = self.job, self.layout.section, self.surfaces.barriers_plf
        widths = [(row + 1, float(self.sizes.width.at(row))) for row in self.layout.rows]
        loads = {DC: self.deck, **self.surfaces.on_deck()}
        floor = flooring.Floor(section, widths, float(self.thickness), job.deck.continuous, loads, barriers)
        beneath, impact = wood.beneath(self.form, job), partial(_with_impact, rating)
        flooring.rate(rating, floor, lambda: timber_deck.strip(rating, job, beneath, impact, nominal=self.nominal_deck))

    def of(self, beam: Beam, column: str) -> Term:
        return pick(self.form[f"stringers.{column}"], self.layout.rows[beam.index])

    def size(self, beam: Beam) -> tuple[Term, Term]:
        row = self.layout.rows[beam.index]
        return pick(self.sizes.width, row), pick(self.sizes.height, row)

    def built_modulus(self, beam: Beam) -> float:
        b, h = self.size(beam)
        return float(b) * float(h) ** 2 / 6

    def _overhung(self, beam: Beam) -> tuple[Beam, Term]:
        """What stands on an overhang loads the stringer by more than its weight: a wider strip, and a leverage."""
        centers = self.layout.section.centers
        bay = centers[1] - centers[0] if beam.side == "left" else centers[-1] - centers[-2]
        overhang, paved = beam.width - bay / 2, max(self.layout.section.to_curb(beam), 0)
        wider = replace(beam, width=beam.width + overhang**2 / (2 * bay), roadway=beam.roadway + paved**2 / (2 * bay))
        return wider, stated(self.form, "ko", "Leverage at the edge", 1 + overhang / bay, "", "1 + overhang / spacing")

    def dead(self, beam: Beam) -> dict[str, Term]:
        form, pcf, leverage = self.form, unit_weight(self.job.species), None
        hung = [self.job.stringers[row] for row in self.layout.hung[beam.index]]
        if beam.is_exterior and (self.job.deck.overhang_in or hung):
            beam, leverage = self._overhung(beam)
        width = stated(form, "St", "Width of deck carried", beam.width, "ft")
        b, h = self.size(beam)
        own = [self.deck * width, b * h * pcf / 144]
        if self.job.stringers[self.layout.rows[beam.index]].extra_load_plf:
            own.append(self.of(beam, "extra_load_plf"))
        if hung:
            weight = sum(each.width_in * each.height_in * pcf / 144 + each.extra_load_plf for each in hung) / 2
            half = stated(form, "wx", "Half of a broken neighbor", weight, "plf")
            own.append(half if leverage is None else leverage * half)
        return self.surfaces.on(beam, width, form.step("w0", "Stringer and deck", added(own), "plf"), leverage)

    def _end_section(self, beam: Beam) -> tuple[Term, Term | None]:
        """The sound area at the ends, and the section modulus there if loss was measured."""
        form, row, b = self.form, self.layout.rows[beam.index], self.size(beam)[0]
        area = pick(self.end_area, row)
        if not self.end_loss.at(row):
            return area, None
        if self.job.stringers[row].end_height_in is None:
            height = form.step("he", "Sound height at the ends", area / b, "in")
            return area, area * height / 6
        area = form.step("Ae", "Sound end area", minimum(area, b * self.of(beam, "end_height_in")), "in²")
        return area, area * self.of(beam, "end_height_in") / 6

    def section(self, at: Stations, beam: Beam, wheels: timber.EndWheels) -> timber.Stringer:
        form, row, L = self.form.about(beam.name), self.layout.rows[beam.index], self.form["span_ft"]
        form.section("Section and stresses", at.names)
        (b, h), notch = self.size(beam), self.of(beam, "notch_in")
        bending, shear, bearing = wood.of_stringer(form, self.job, b, h)
        end_area, end_modulus = self._end_section(beam)
        void = self.of(beam, "void_width_in") * self.of(beam, "void_height_in")
        sound = pick(self.sizes.sound_width, row) * pick(self.sizes.sound_height, row)
        mid_area, modulus = guard(void > 0, sound - void, sound), pick(self.modulus, row)
        if float(notch):
            net = form.step("dn", "Depth above the notch", h - notch, "in")
            notched = end_area * (net / h) ** 3
            end_area = form.step("An", "Area that counts at the notch", notched, "in²", ref="NDS 3.4.3.2")

        def by_section(in_middle: Term, at_ends: Term, reach: float) -> Term:
            quarter = self.job.span_ft / 4
            middle, ends = by_mask(at.from_support >= quarter - 1e-9), by_mask(at.from_support <= reach + 1e-9)
            return guard(~ends | (middle & (in_middle <= at_ends)), in_middle, at_ends)

        # The section for shear answers for all between it and the support, so it takes end loss of any length.
        shear_reach = self.job.span_ft / 4
        if end_modulus is not None:
            modulus, shear_reach = by_section(modulus, end_modulus, self.end_length), max(shear_reach, self.end_length)
        x = timber.critical_distance(form, L, h)
        inset = stated(form, "xn", "From the nearer support", at.from_support, "ft")
        at_depth = form.step("kd", "Dead load's shear at d, over that here", (L / 2 - minimum(h / 12, x)) / (L / 2 - x))
        support = None
        if bearing:
            area = form.step("Ab", "Bearing area", pick(self.end_area, row) / h * form["bearing_length_in"], "in²")
            support = timber.Bearing(bearing, area, inset < 1e-9, wheels)
        return timber.Stringer(
            bending,
            shear,
            form.step("S", "Section modulus", modulus, "in³"),
            form.step("A", "Area for shear", by_section(mid_area, end_area, shear_reach), "in²"),
            inset >= x - 1e-6,
            guard(abs(inset - x) < 1e-6, at_depth, 1),
            support,
            at.names,
        )


def rate(job: Timber) -> Result:
    rating = MbeRating(job, job.vehicles, [job.span_ft], "span_ft")
    form, L = rating.form, job.span_ft
    bridge = _Stringers(form, job)
    layout = bridge.layout
    road = Roadway(form, job.method, layout.section)
    by_lever = max(np.diff(layout.section.centers)) > _table(job, road.count).widest
    beams = distinct(job, layout, by_lever)

    def describe(at: Stations) -> list[Member]:
        framing, members = partial(_framing, job, road, layout), []
        distribution = Distribution(road, at, beams, framing, _ENTERED, bridge.built_modulus)
        for beam in beams:
            factors = distribution.of(beam)
            reached = float(factors.positive_moment.traffic) > 0 or not job.stringers[layout.rows[beam.index]].sidewalk
            wheel, factors = factors.shear.traffic, _for_horizontal_shear(form, factors, reached)
            wheels = timber.EndWheels(constant(1), constant(0))  # pedestrians alone
            if job.bearing_length_in and reached:
                wheels = _end_wheels(rating, road, beam, wheel, factors)
            form.about(beam.name).section("Dead load", at.names)
            dead = dead_load.along(form, at, bridge.dead(beam))
            members.append(Member(beam.name, beam.kind, dead, factors, bridge.section(at, beam, wheels)))
        return members

    form.section("Critical sections")
    heights = bridge.sizes.height.value[:, 0].tolist()
    depth, insets = min(heights), {min(height / 4, L / 4) for height in heights} | {L / 4}
    changes = insets | ({bridge.end_length} if bridge.end_loss.value.any() else set())
    events = [*changes, *(L - each for each in changes)]
    critical, spread = constant(min(insets)), fill.wheel_length(form, job)
    line = Line(Frame([L]), critical, depth, events, spread=spread, has_impact=False, symmetric=True)
    rating.rate_members(line, describe)
    bridge.rate_deck(rating)
    return rating.result()
