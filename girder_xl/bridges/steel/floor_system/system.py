"""The floor system's layout, and the rating of its stringers and girders. Stringers and floorbeams are simple spans."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from girder_xl.bridges.steel import deck, layout, questions
from girder_xl.bridges.steel.beams import Beams, Bridge, Part, alike_in_stiffness, two_girder_factor
from girder_xl.bridges.steel.floor_system.floorbeams import BY_STRINGERS, Floorbeams, from_stringers
from girder_xl.bridges.steel.input_groups import ALL_SKEWED, FLOORBEAMS, NONE_SKEWED, STRINGERS, Floorbeam, Stringer
from girder_xl.bridges.steel.inputs import SteelBeam
from girder_xl.bridges.steel.member import profile, sizes
from girder_xl.bridges.steel.member.bearings import Seat
from girder_xl.bridges.steel.member.bracing import Braces
from girder_xl.bridges.steel.member.profile import Profile
from girder_xl.calc.form import stated
from girder_xl.calc.inputs.model import Inputs
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.terms import Term, added
from girder_xl.mechanics import lever
from girder_xl.rating.procedure.load_factors import DC
from girder_xl.rating.procedure.members import Member
from girder_xl.rating.procedure.stations import Stations
from girder_xl.structure.layout import cross_section, dead_load, framings
from girder_xl.structure.layout.cross_section import Beam
from girder_xl.structure.layout.distribution import Distribution, Roadway


def _stretched(job: SteelBeam, by: float) -> SteelBeam:
    """With the places in its tables moved in proportion, for a floorbeam that is longer than the others."""

    def moved(row: Inputs) -> Inputs:
        places = {key: getattr(row, key) for key in ("from_ft", "to_ft")}
        return row.model_copy(update={key: by * feet for key, feet in places.items() if feet})

    return job.model_copy(update={key: list(map(moved, getattr(job, key) or ())) for key in profile.TABLES})


class FloorSystem:
    def __init__(self, bridge: Bridge, stringer: Stringer, floorbeam: Floorbeam, spans: list[float]) -> None:
        self.bridge, self.form, self.job, self.spans = bridge, bridge.form, bridge.job, spans
        form, job = self.form, self.job
        self.panel, self.apart, self.on_girders = floorbeam.spacing_ft, job.beam_spacing_ft, stringer.spacing_ft is None
        form.refuse_if(job.beam_count != 2, "beam_count", "floorbeams span between two girders, so this must be 2")
        form.refuse_if(self.panel > min(spans), "floorbeam.spacing_ft", "it is more than the span")
        too_few = stringer.count < 2 and not self.on_girders
        form.refuse_if(too_few, "stringer.count", "the deck needs two stringers or more")
        form.stop_if_refused()
        form.section("Floor")
        spacing = stringer.spacing_ft or self.apart / (stringer.count + 1)
        self.spacing = stated(form, "S", "Spacing of the stringers", spacing, "ft")
        self.deck = layout.across(form, job, stringer.count + 2 * self.on_girders, spacing)
        middle = (self.deck.centers[0] + self.deck.centers[-1]) / 2
        self.girders = replace(self.deck, centers=[middle - self.apart / 2, middle + self.apart / 2])
        self.road = Roadway(form, job.method, self.deck)
        self.main = layout.distinct(job, self.girders, "girder")
        on_skew = self.apart / math.cos(math.radians(job.skew_deg))
        usual = on_skew if floorbeam.skewed == ALL_SKEWED else self.apart
        at_ends = self.apart if floorbeam.skewed == NONE_SKEWED else on_skew
        lengths = dict.fromkeys((place for beam in self.main for place in layout.places_of(beam)), sum(spans))
        lengths |= {"left": sum(spans), "right": sum(spans), STRINGERS: self.panel, FLOORBEAMS: usual}
        profile.check_rows(job, lengths)
        questions.ask_stringer_continuity(form, job)
        questions.ask_floorbeam_skew(form, job)
        if self.deck.centers[0] < self.girders.centers[0] - 0.01:
            form.warn(
                "Stringers lie outside the girders. Each floorbeam is taken to run out to them, with the same section."
            )
        size = sizes.of_section(form, "stringer", stringer)
        self.stringer = Profile(form, job, "stringer", size, [STRINGERS], [0, self.panel])
        size, longer = sizes.of_section(form, "floorbeam", floorbeam), at_ends / usual
        self.floorbeam = Profile(form, job, "floorbeam", size, [FLOORBEAMS], [0, usual])
        self.end_floorbeam = Profile(form, _stretched(job, longer), "floorbeam", size, [FLOORBEAMS], [0, at_ends])
        self.end_floorbeam.reach *= longer
        self.loads: list[dict[str, float]] = []  # lb/ft along the bridge, by kind, on each line that carries the deck

    def rate_stringers(self) -> None:
        form, job = self.form, self.job
        assert job.stringer
        every = cross_section.members(job, self.deck, "stringer", lambda _: None)
        seats = [Seat(form["stringer.bearing_length_in"] if job.stringer.bearing_length_in else None)] * 2
        part = Part(self.bridge, self.stringer, Braces([0, self.panel], None, None, deck.holds_top(job)), seats)
        parts = {beam: part for beam in every if not (beam.is_exterior and self.on_girders)}
        stringers = Beams(self.bridge, self.road, parts, self.spacing, [self.panel], "stringer")
        stringers.rate("Stringers", form["floorbeam.spacing_ft"], every)
        form.section("Loads on each stringer")
        more = self.stringer.more_weight_lb() / self.panel
        for index in range(len(self.deck.centers)):
            beam = self.deck.beam(index, "")
            width = stated(form, "bd", "Width of deck carried", beam.width, "ft")
            loads = {kind: float(load) for kind, load in stringers.later_loads(beam, width).items()}
            absent = self.stringer.usual.weight if beam.is_exterior and self.on_girders else -more
            self.loads.append(loads | {DC: loads[DC] + float(stringers.first_load(part, width)) - absent})

    def rate_floorbeams(self) -> None:
        left = self.girders.centers[0]
        Floorbeams(self.bridge, self.floorbeam, self.road, left, self.panel, self.loads).rate(at_end=False)
        Floorbeams(self.bridge, self.end_floorbeam, self.road, left, self.panel, self.loads).rate(at_end=True)

    def _on_girder(self, beam: Beam) -> Mapping[str, Term]:
        form = self.form
        ordinate = lever.lever_rule(self.girders.centers, beam.index)
        floor = from_stringers(self.loads, np.array([ordinate(place) for place in self.deck.centers]))
        loads = {
            kind: stated(form, f"wf,{kind}", f"From the floor, {kind}", plf, "plf", BY_STRINGERS)
            for kind, plf in floor.items()
        }
        whole = self.floorbeam.usual.weight * self.floorbeam.length + self.floorbeam.more_weight_lb()
        weight = whole / (2 * self.panel)
        own = [loads[DC], stated(form, "wfb", "From the floorbeams' weight", weight, "plf")]
        own += [1000 * form[key] for key in ("noncomposite_load_klf", "composite_load_klf") if getattr(self.job, key)]
        return loads | {DC: added(own)}

    def _girder(self, at: Stations, beam: Beam, part: Part, distribution: Distribution) -> Member:
        form, factors = self.form.about(beam.name), distribution.of(beam)
        form.section("Dead load", at.names)
        weight = stated(form, "ws", "Weight of the girder", part.profile.usual.weight, "plf")
        own = part.own_weight(at, at.frame, weight)
        dead = dead_load.along(self.form, at, self._on_girder(beam), own)
        return Member(beam.name, "girder", dead, factors, part.section(form, at))

    def rate_girders(self) -> dict[Beam, Part]:
        form, job = self.form, self.job
        parts = layout.main_parts(self.bridge, self.main, self.spans, held=False)
        if job.brace_spacing_ft or job.braces_ft:
            form.say(
                "The girders' flanges are taken as braced where entered, and not by the floorbeams at "
                f"{numeral(self.panel)} ft."
            )
        if job.deck.composite:
            form.say("The deck is taken as composite with the stringers alone.")
        road = Roadway(form, job.method, self.girders)

        def describe(beams: list[Beam], at: Stations) -> list[Member]:
            distribution = Distribution(road, at, self.main, partial(framings.all_by_lever, road), {})
            return [self._girder(at, beam, parts[beam], distribution) for beam in beams]

        for beams in alike_in_stiffness(parts, self.spans):
            alike = [parts[beam] for beam in beams]
            line = self.bridge.line("Girders", alike[0].frame(self.spans), form["span_ft"], alike)
            self.bridge.rating.rate_members(line, partial(describe, beams), two_girder_factor(parts))
        return parts
