"""For a live form: an interior and an exterior beam's distribution factors, as formulas. Lengths are in feet."""

from girder_xl.bridges.steel.distribution import lrfd_table, standard_table
from girder_xl.bridges.steel.input_groups import CONCRETE, CORRUGATED, GRID
from girder_xl.bridges.steel.inputs import SteelBeam
from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, blank, constant, guard, maximum, minimum, total, where
from girder_xl.codes import lrfd, mbe, standard
from girder_xl.codes import lrfd_distribution as code
from girder_xl.mechanics.lever import GAGE_FT, LANE_FT, PASSING_FT
from girder_xl.structure.layout.cross_section import SLACK_FT
from girder_xl.structure.layout.sidewalks import LEAST_SHARE, LRFD_PSF, STANDARD_PSF, STANDARD_SPANS_FT, WIDEST_CURB_FT


@record
class LiveFactors:
    moment: Term
    shear: Term
    end_axle: Term | None
    pedestrians: Term  # kip/ft


class Across:
    """The cross-section. `outside` tells the row of the exterior beam."""

    def __init__(self, form: Form, job: SteelBeam, outside: Term) -> None:
        self.form, self.job, self.outside, self.lrfr = form, job, outside, job.method == mbe.LRFR
        self.S, self.count = form["beam_spacing_ft"], form["beam_count"]
        roadway, curb = form["roadway_width_ft"], form["curb_width_ft"]
        between = (self.count - 1) * self.S
        behind = guard(blank(curb), form["barrier.curb_width_in"] / 12, curb)
        self.overhang = form.default("overhang_ft", maximum(roadway + 2 * behind - between, 0) / 2)
        self.curb = form.default("curb_width_ft", self.overhang + (between - roadway) / 2)
        self.room = room = form.step("Wc", "Between the curbs", between + 2 * (self.overhang - self.curb), "ft")
        too_narrow = (self.curb < -0.01) | (room < roadway - SLACK_FT)
        form.refuse(too_narrow, "roadway_width_ft", "the roadway and its curbs do not fit the deck")
        words = "Lanes are counted on the roadway entered, but the curbs are {} ft apart."
        form.caveat(room > roadway + 2 * SLACK_FT, words, room)
        self.lanes = standard.design_lanes(form, roadway)
        self.several = self.lanes > 1
        passing = minimum(room / minimum(self.lanes, 2) - GAGE_FT, PASSING_FT)
        self.passing = form.step("p", "Between two trucks' wheels", passing, "ft")
        self.de = form.step("de", "Outside beam to the curb's face", self.overhang - self.curb, "ft")

    def _greater(self, one: Term, several: Term) -> Term:
        return guard(self.several, maximum(one, several), one)

    def _wheels(self, near: Term) -> Term:
        """What the beam takes of a truck whose nearer wheel is this far from it."""
        return maximum(1 - near / self.S, 0) + maximum(1 - (near + GAGE_FT) / self.S, 0)

    def _lever(self) -> tuple[Term, Term]:
        """With one truck, and with the worse of one and two."""
        form, p = self.form, self.passing
        first = form.step("x1", "To the nearest wheel", guard(self.outside, p / 2 - self.de, 0), "ft")
        other = form.step("x3", "To the next truck's", guard(self.outside, first + GAGE_FT + p, p), "ft")
        one = form.step("w1", "Wheels from truck 1", self._wheels(first), "wheels")
        two = form.step("w2", "Wheels from truck 2", self._wheels(other), "wheels")
        alone = form.step("gl1", "Lever rule, one lane", (code.PRESENCE[0] * one if self.lrfr else one) / 2, "lanes")
        return alone, form.step("gl", "Lever rule", self._greater(alone, (one + two) / 2), "lanes")

    def _by_table(self, lever: Term) -> Term:
        table = lrfd_table(self.job) if self.lrfr else standard_table(self.job)
        if table is None:
            return lever
        one, several = (self.S / each for each in table.divisors)
        factor = self._greater(one, several) if self.lrfr else guard(self.several, several, one) / 2
        factor = self.form.step("g", "By the table", factor, "lanes", ref=table.ref)
        widest = guard(self.several, min(table.widest[1], 99), min(table.widest[0], 99))
        exterior: Term = lever
        if self.job.deck.kind == CONCRETE:
            exterior = guard(self.count > 3, maximum(lever, standard.least_exterior_wheels(self.S) / 2), lever)
        return guard(self.outside, exterior, where(widest >= self.S, factor, maximum(factor, lever)))

    def _rigid(self) -> Term:
        """For as many as three trucks."""
        form, S, N = self.form, self.S, self.count
        reach = (N - 1) * S / 2
        turning = form.step("kr", "Turning of the rigid section", 12 * reach / (S**2 * N * (N**2 - 1)))
        first = form.step("e1", "First truck from the middle", reach + self.de - self.passing / 2 - GAGE_FT / 2, "ft")
        apart = form.step("Wl", "Width of a lane", minimum(self.room / self.lanes, LANE_FT), "ft")
        factors = [
            guard(self.lanes >= n, m * n * (1 / N + turning * (first - (n - 1) * apart / 2)), 0)
            for n, m in enumerate(code.PRESENCE[:3], 1)
        ]
        return form.step("gr", "Rigid section", maximum(*factors), "lanes", ref="LRFD 4.6.2.2.2d")

    def _under_concrete(self, alone: Term, lever: Term, Kg: Term) -> tuple[Term, Term]:
        form, S, L, t = self.form, self.S, self.form["span_ft"], self.form["deck.thickness_in"]
        ratio = form.step("K", "Stiffness ratio", code.stiffness_ratio(Kg, L, t))
        out_of_range = (S < 3.5) | (t < 4.5) | (t > 12) | (L < 20) | (Kg < 1e4) | (Kg > 7e6)
        out_of_range = out_of_range | (self.outside & (self.de > 5.5))
        rigid, ref = self._rigid() if self.job.diaphragms else None, "LRFD 4.6.2.2.2"

        def governing(effect: str, one: Term, several: Term, exterior_factor: Term) -> Term:
            g1 = form.step("g1", f"For {effect}, one lane", guard(self.outside, alone, one), "lanes", ref=ref)
            several = guard(self.outside, exterior_factor * several, several)
            g2 = form.step("g2", "Two or more", several, "lanes", ref=ref)
            greater = form.step("g", "The greater", self._greater(g1, g2), "lanes")
            with_lever = guard(out_of_range | (self.count < 4), maximum(greater, lever), greater)
            g = form.step("g'", "With the lever rule, outside its range", with_lever, "lanes")
            return g if rigid is None else guard(self.outside, maximum(g, rigid), g)

        e_moment, e_shear = code.girder_exterior(maximum(self.de, -1))
        moment = governing("moment", *code.girder_moment(S, L, ratio), e_moment)
        shear = governing("shear", *code.girder_shear(S), e_shear)
        skew = lrfd.girder_skew_correction(L, t, Kg, form["skew_deg"])
        return moment, shear * form.step("ks", "Increase for skew", skew)

    def _raised(self, symbol: str, effect: str, factor: Term) -> Term:
        """So that together the beams carry every wheel, and the exterior one has its least share."""
        form, presence = self.form, code.PRESENCE if self.lrfr else standard.PRESENCE
        factor = form.step(f"{symbol}0", f"Share for {effect}", factor, "lanes")
        beams, lanes = guard(self.outside, 2, self.count - 2), self.lanes
        carried = form.step("Σg", "All the beams' shares", total(beams * factor), "lanes")
        loaded = maximum(presence[0], minimum(lanes, 2), guard(lanes > 2, 3 * presence[2], 0), presence[3] * lanes)
        inner = form.step("gi", "The interior beam's", total(guard(self.outside, 0, factor)), "lanes")
        raised = maximum(maximum(loaded / carried, 1) * factor, LEAST_SHARE * inner)
        return form.step(symbol, "The same, to carry every wheel, and at least its least share", raised, "lanes")

    def pedestrians(self) -> Term:
        """In kip/ft, on the width of sidewalk that each beam carries."""
        form, L = self.form, self.form["span_ft"]
        if self.lrfr:
            psf = form.step("qp", "Pedestrian load", constant(LRFD_PSF), "psf", ref="LRFD 3.6.1.6")
        else:
            (short, long), (most, least) = STANDARD_SPANS_FT, STANDARD_PSF
            by_span = most - (most - least) * (minimum(maximum(L, short), long) - short) / (long - short)
            psf = form.step("qp", "Pedestrian load", by_span, "psf", ref="Std. Spec. 3.14.1.1")
        outer = self.overhang + self.S / 2
        carried = guard(self.outside, minimum(self.curb, outer), minimum(maximum(self.curb - outer, 0), self.S))
        width = form.step("Ws", "Width of sidewalk carried", guard(self.curb > WIDEST_CURB_FT + 1e-6, carried, 0), "ft")
        return form.step("wp", "Pedestrians", psf * width / 1000, "klf")

    def factors(self, Kg: Term | None) -> LiveFactors:
        alone, lever = self._lever()
        if Kg is not None:
            moment, shear = self._under_concrete(alone, lever, Kg)
        else:
            moment = shear = self._by_table(lever)
            shear = lever if self.lrfr and self.job.deck.kind in (GRID, CORRUGATED) else shear
        same, moment = shear is moment, self._raised("gm", "moment", moment)
        shear = moment if same else self._raised("gv", "shear", shear)
        return LiveFactors(moment, shear, None if self.lrfr else lever, self.pedestrians())
