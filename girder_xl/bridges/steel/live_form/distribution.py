"""For a live form: an interior and an exterior beam's shares of a lane, as formulas. Lengths are in feet."""

from girder_xl.bridges.steel.distribution import lrfd_table, standard_table
from girder_xl.bridges.steel.input_groups import CONCRETE, CORRUGATED, GRID
from girder_xl.bridges.steel.inputs import SteelBeam
from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, added, blank, constant, guard, maximum, minimum, total, where
from girder_xl.codes import lrfd, mbe, standard
from girder_xl.codes import lrfd_distribution as code
from girder_xl.mechanics.lever import GAGE_FT, LANE_FT, PASSING_FT
from girder_xl.structure.layout.cross_section import SLACK_FT
from girder_xl.structure.layout.sidewalks import LEAST_SHARE, LRFD_PSF, STANDARD_PSF, STANDARD_SPANS_FT, WIDEST_CURB_FT


@record
class LiveShares:
    moment: Term
    shear: Term
    end_axle: Term | None
    pedestrians: Term  # kip/ft


class Across:
    """The cross-section. `outside` tells the row of the exterior beam."""

    def __init__(self, form: Form, job: SteelBeam, outside: Term) -> None:
        self.form, self.job, self.outside, self.lrfr = form, job, outside, job.method == mbe.LRFR
        self.S, self.count, roadway, curb = (
            form["beam_spacing_ft"],
            form["beam_count"],
            form["roadway_width_ft"],
            form["curb_width_ft"],
        )
        between = (self.count - 1) * self.S
        behind = guard(blank(curb), form["barrier.curb_width_in"] / 12, curb)
        self.overhang = form.default("overhang_ft", maximum(roadway + 2 * behind - between, 0) / 2)
        self.curb = form.default("curb_width_ft", self.overhang + (between - roadway) / 2)
        self.room = room = form.step("Wc", "Between the curbs", between + 2 * (self.overhang - self.curb), "ft")
        form.refuse(
            (self.curb < -0.01) | (room < roadway - SLACK_FT),
            "roadway_width_ft",
            "the roadway and its curbs do not fit the deck",
        )
        form.caveat(
            room > roadway + 2 * SLACK_FT,
            "Lanes are counted on the roadway entered, but the curbs are {} ft apart.",
            room,
        )
        self.lanes = standard.design_lanes(form, roadway)
        self.several = self.lanes > 1
        self.passing = form.step(
            "p", "Between two trucks' wheels", minimum(room / minimum(self.lanes, 2) - GAGE_FT, PASSING_FT), "ft"
        )
        self.de = form.step("de", "Outside beam to the curb's face", self.overhang - self.curb, "ft")

    def _greater(self, one: Term, several: Term) -> Term:
        return guard(self.several, maximum(one, several), one)

    def _lever(self) -> tuple[Term, Term]:
        """With one truck, and with the worse of one and two."""
        form, p = self.form, self.passing
        first = form.step("x1", "To the nearest wheel", guard(self.outside, p / 2 - self.de, 0), "ft")
        other = form.step("x3", "To the next truck's", guard(self.outside, first + GAGE_FT + p, p), "ft")
        one, two = (
            form.step(
                f"w{n}",
                f"Wheels from truck {n}",
                added([maximum(1 - x / self.S, 0) for x in (near, near + GAGE_FT)]),
                "wheels",
            )
            for n, near in ((1, first), (2, other))
        )
        alone = form.step("gl1", "Lever rule, one lane", (code.PRESENCE[0] * one if self.lrfr else one) / 2, "lanes")
        return alone, form.step("gl", "Lever rule", self._greater(alone, (one + two) / 2), "lanes")

    def _by_table(self, lever: Term) -> Term:
        table = lrfd_table(self.job) if self.lrfr else standard_table(self.job)
        if table is None:
            return lever
        one, several = (self.S / each for each in table.divisors)
        share = self._greater(one, several) if self.lrfr else guard(self.several, several, one) / 2
        share = self.form.step("g", "By the table", share, "lanes", ref=table.ref)
        widest = guard(self.several, min(table.widest[1], 99), min(table.widest[0], 99))
        exterior: Term = lever
        if self.job.deck.kind == CONCRETE:
            exterior = guard(self.count > 3, maximum(lever, standard.least_exterior_wheels(self.S) / 2), lever)
        return guard(self.outside, exterior, where(widest >= self.S, share, maximum(share, lever)))

    def _rigid(self) -> Term:
        """For as many as three trucks."""
        reach = (self.count - 1) * self.S / 2
        turning = self.form.step(
            "kr", "Turning of the rigid section", 12 * reach / (self.S**2 * self.count * (self.count**2 - 1))
        )
        first = self.form.step(
            "e1", "First truck from the middle", reach + self.de - self.passing / 2 - GAGE_FT / 2, "ft"
        )
        apart = self.form.step("Wl", "Width of a lane", minimum(self.room / self.lanes, LANE_FT), "ft")
        shares = [
            guard(self.lanes >= n, m * n * (1 / self.count + turning * (first - (n - 1) * apart / 2)), 0)
            for n, m in enumerate(code.PRESENCE[:3], 1)
        ]
        return self.form.step("gr", "Rigid section", maximum(*shares), "lanes", ref="LRFD 4.6.2.2.2d")

    def _under_concrete(self, alone: Term, lever: Term, Kg: Term) -> tuple[Term, Term]:
        form, S, L, t = self.form, self.S, self.form["span_ft"], self.form["deck.thickness_in"]
        ratio = form.step("K", "Stiffness ratio", code.stiffness_ratio(Kg, L, t))
        short = (S < 3.5) | (t < 4.5) | (t > 12) | (L < 20) | (Kg < 1e4) | (Kg > 7e6) | (self.outside & (self.de > 5.5))
        rigid, found = self._rigid() if self.job.diaphragms else None, []
        pairs = code.girder_moment(S, L, ratio), code.girder_shear(S)
        for name, (one, several), e in zip(
            ("moment", "shear"), pairs, code.girder_exterior(maximum(self.de, -1)), strict=True
        ):
            first = form.step(
                "g1", f"For {name}, one lane", guard(self.outside, alone, one), "lanes", ref="LRFD 4.6.2.2.2"
            )
            more = form.step(
                "g2", "Two or more", guard(self.outside, e * several, several), "lanes", ref="LRFD 4.6.2.2.2"
            )
            share = form.step("g", "The greater", self._greater(first, more), "lanes")
            share = form.step(
                "g'",
                "With the lever rule, outside its range",
                guard(short | (self.count < 4), maximum(share, lever), share),
                "lanes",
            )
            found.append(share if rigid is None else guard(self.outside, maximum(share, rigid), share))
        return found[0], found[1] * form.step(
            "ks", "Increase for skew", lrfd.girder_skew_correction(L, t, Kg, form["skew_deg"])
        )

    def _raised(self, symbol: str, effect: str, share: Term) -> Term:
        """So that together the beams carry every wheel, and the exterior one has its least share."""
        form, presence = self.form, code.PRESENCE if self.lrfr else standard.PRESENCE
        share = form.step(f"{symbol}0", f"Share for {effect}", share, "lanes")
        carried = form.step(
            "Σg", "All the beams' shares", total(guard(self.outside, 2, self.count - 2) * share), "lanes"
        )
        loaded = maximum(
            presence[0], minimum(self.lanes, 2), guard(self.lanes > 2, 3 * presence[2], 0), presence[3] * self.lanes
        )
        inner = form.step("gi", "The interior beam's", total(guard(self.outside, 0, share)), "lanes")
        raised = maximum(maximum(loaded / carried, 1) * share, LEAST_SHARE * inner)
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

    def shares(self, Kg: Term | None) -> LiveShares:
        alone, lever = self._lever()
        if Kg is not None:
            moment, shear = self._under_concrete(alone, lever, Kg)
        else:
            moment = shear = self._by_table(lever)
            shear = lever if self.lrfr and self.job.deck.kind in (GRID, CORRUGATED) else shear
        same, moment = shear is moment, self._raised("gm", "moment", moment)
        shear = moment if same else self._raised("gv", "shear", shear)
        return LiveShares(moment, shear, None if self.lrfr else lever, self.pedestrians())
