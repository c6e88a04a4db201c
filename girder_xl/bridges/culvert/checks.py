"""A culvert's checks under one depth of fill: moment with thrust, shear, and thrust alone."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from girder_xl.bridges.culvert import cases as kinds
from girder_xl.bridges.culvert import loads
from girder_xl.bridges.culvert.analysis import Analysis
from girder_xl.bridges.culvert.cases import Cases
from girder_xl.bridges.culvert.inputs import HINGED, INTERIOR_WALL, KINDS, WALL, Culvert
from girder_xl.bridges.culvert.reinforcement import INSIDE, OUTSIDE
from girder_xl.calc.form import Form, stated
from girder_xl.calc.records import record
from girder_xl.calc.terms import NOT_LOADED, Term, by_mask, constant, guard
from girder_xl.codes import mbe
from girder_xl.materials.checks import MOMENT, SHEAR, THRUST, Check, Level, Margin
from girder_xl.materials.reinforced import strip
from girder_xl.materials.reinforced.strip import Concrete, Forces, ShearSection, Tension
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.procedure import MbeRating
from girder_xl.rating.raising import HEAVIEST, RAISED, settled
from girder_xl.superstructure import buried
from girder_xl.superstructure.buried import Cover

# On a form, from the permanent and the live forces and a multiple of the live ones.
Strength = Callable[[Form, Forces, Forces, Term], Margin]
_SOUND = "what is sound and developed"


@record
class Worked:
    """One check, as it was rated."""

    cases: Cases
    permanent: Forces
    trucks: list[Term]
    live: Forces
    margin: Margin
    used: float  # the greatest share of a strength that permanent load takes


class Checker:
    def __init__(
        self, rating: MbeRating, job: Culvert, frame: Analysis, concrete: Concrete, cover: Cover, lanes: int
    ) -> None:
        self.rating, self.form, self.job, self.frame, self.concrete, self.cover = (
            rating,
            rating.form,
            job,
            frame,
            concrete,
            cover,
        )
        self.loads = loads.standing_loads(self.form, job, frame, cover)
        self.ways = loads.axles(rating, job, cover, lanes)
        self.presences = buried.presences(rating, job)
        self.neglected = cover.may_neglect and job.neglect_live_load

    def _column(self, symbol: str, label: str, values: Array, unit: str, words: str = "") -> Term:
        return stated(self.form, symbol, label, values[:, None], unit, words)

    def _in_bending(self, cases: Cases) -> Strength:
        """Where a face has little or no steel, the other face's bars work for it, on their short arm."""
        sound, face, each = self.frame.for_moment[cases.section], cases.face, np.arange(len(cases.face))
        own, far = sound.steel[face, each], sound.steel[1 - face, each]
        depth, lost = sound.depth[face, each], sound.spall[1 - face, each]
        short = np.maximum(sound.center[1 - face, each] - lost, 0.01)
        yielding = np.minimum(far, 4 * short * float(self.concrete.fc / self.concrete.fy))
        borrowed = 0.6 * yielding * short > own * depth
        self.unreinforced = own <= 0
        tension = Tension(
            self._column("As", "Steel in tension", np.where(borrowed, far, own), "in²", _SOUND),
            self._column("d", "Depth to it", np.where(borrowed, short, depth), "in"),
            self._column("ya", "Depth to the member's axis", sound.built / 2 - lost, "in"),
        )
        return lambda form, *loaded: strip.bending(form, self.concrete, tension, *loaded)

    def _in_shear(self, cases: Cases) -> Strength:
        sound, barrel = self.frame.for_shear[cases.section], self.frame.barrel
        parts = [self.frame.parts[each] for each in cases.section]
        inside, outside = (
            Tension(
                self._column("As", f"Steel, {word}", sound.steel[face], "in²", _SOUND),
                self._column("d", f"Depth to it, {word}", sound.depth[face], "in"),
                constant(0),
            )
            for face, word in ((INSIDE, "inside"), (OUTSIDE, "outside"))
        )
        single = barrel.is_box and self.job.cells == 1
        floors = [single * (strip.RIGID_FLOOR if barrel.rigid.get(part.kind) else strip.SIMPLE_FLOOR) for part in parts]
        section = ShearSection(
            inside,
            outside,
            self._column("h", "Sound thickness", sound.thickness, "in"),
            by_mask(np.array([part.is_slab and not self.cover.is_shallow for part in parts])[:, None]),
            constant(np.array(floors)[:, None]),
        )
        return lambda form, *loaded: strip.shear(form, self.concrete, section, *loaded)

    def _in_thrust(self, cases: Cases) -> Strength:
        thickness = self._column("h", "Sound thickness", self.frame.for_shear.thickness[cases.section], "in")
        capacity = strip.compression(self.form, self.concrete, thickness, self.form["clear_height_ft"])
        return lambda _, permanent, live, __: Margin("", capacity, permanent.thrust, live.thrust)

    def _multiple(self, margin: Callable[[Form, Term], Margin], kind: np.ndarray, reduction: float) -> Term:
        """Each kind of member is loaded until its own weakest section fails."""
        if self.neglected:
            return constant(0)
        present, of_case = np.unique(kind, return_inverse=True)

        def bearable(load: Array) -> Array:
            found = margin(Form(self.job), constant(load[of_case]))
            each = mbe.rating_factor(reduction * found.capacity - found.permanent, found.live).value
            return np.minimum([each[kind == own].min(axis=0) for own in present], HEAVIEST)

        load = settled(bearable, (len(present), len(self.rating.vehicles)))
        return stated(self.form, "kL", "Factor on the live load", load[of_case], "", RAISED)

    def _rate(self, name: str, tag: str, cases: Cases, describe: Callable[[Cases], Strength]) -> Worked:
        form, rating, job, title = self.form, self.rating, self.job, name.capitalize()
        form.section(f"Loads, for {name}", cases.rows)
        permanent = loads.permanent(form, job.method, self.loads, cases)
        trucks = loads.trucks(rating, job, self.frame, cases, self.cover, self.ways[: 2 if name == MOMENT else 1])
        reduction = rating.reductions[name == SHEAR] if rating.reductions else None
        kind = np.array([KINDS.index(self.frame.parts[each].kind) for each in cases.section])
        form.section(f"{title} strength", cases.rows)
        strength, worked = describe(cases), []
        for presence, levels in self.presences:
            form.section(f"{title} with the live load", cases.rows)
            live = loads.live(form, self.loads, cases, trucks, presence)
            under = partial(_under, strength, permanent, live)
            share = 1 if reduction is None else float(reduction)
            margin = under(form, constant(0) if name == THRUST else self._multiple(under, kind, share))
            check = Check(name, title, tag, partial(self._at_level, name, cases, margin, reduction))
            check = buried.without_live_load(form, check, len(rating.vehicles)) if self.neglected else check
            self._record(check, levels, cases, kind)
            alone = under(Form(job), constant(0))
            used = np.where(alone.permanent.value > 1e-9, alone.permanent.value / (share * alone.capacity.value), 0)
            worked.append(Worked(cases, permanent, trucks, live, margin, float(used.max())))
        return worked[0]

    def _at_level(self, name: str, cases: Cases, margin: Margin, reduction: Term | None, level: Level) -> list[Margin]:
        capacity = margin.capacity
        if reduction is not None and name == MOMENT:
            thickness = self._column("t", "Thickness", self.frame.for_moment.built[cases.section], "in")
            loaded = replace(margin, live=constant(0)) if self.neglected else margin
            capacity = strip.with_least_steel(self.form, self.concrete, thickness, loaded, level)
        return [
            replace(margin, capacity=capacity if reduction is None else reduction * capacity, factor=level.live_factor)
        ]

    def _record(self, check: Check, levels: list[Level], cases: Cases, kind: np.ndarray) -> None:
        found = self.rating.factors([check], levels, cases.rows)
        names = [", ".join(filter(None, (name, self.cover.words))) for name in cases.names]
        self.form.section("Worst sections", cases.rows)
        for own in np.unique(kind):
            among = by_mask((kind == own)[:, None])
            each = [replace(factors, least=guard(among, factors.least, NOT_LOADED)) for factors in found]
            self.rating.record(each, names, KINDS[own], self.frame.from_face[cases.section])
        if check.name == MOMENT:
            posted = [each.least.value for each in found if each.level.name != mbe.INVENTORY]
            self._advise(cases, np.min(posted, axis=(0, 2)) < 1 if posted else kind < 0)

    def _advise(self, cases: Cases, failing: np.ndarray) -> None:
        """A culvert whose joints yield is still safe if it stands with hinges there."""
        form, job, parts = self.form, self.job, [self.frame.parts[each] for each in cases.section]
        if (failing & self.unreinforced).any():
            form.warn("A face with no bars is in tension, and rates under 1. Enter every bar, however light.")
        walls = np.array([part.kind == WALL for part in parts]) & (cases.face == INSIDE)
        if (failing & walls).any():
            form.warn("A wall fails inward, under the earth and the surcharge. A lighter truck does little to help it.")
        joints = failing & ((cases.face == OUTSIDE) | [part.kind == INTERIOR_WALL for part in parts])
        words = "The steel at a joint limits the rating. If the corners may be taken to yield, enter them as hinged."
        form.offer(by_mask(joints.any() and job.corners != HINGED), words, {"corners": HINGED})
        words = "If the steel over the interior walls may be taken to yield too, enter that the slabs span simply."
        form.offer(
            by_mask(joints.any() and job.cells > 1 and not job.simple_spans),
            words,
            {"corners": HINGED, "simple_spans": True},
        )

    def rate(self) -> list[Worked]:
        """Moment comes first."""
        frame = self.frame
        each = (
            (MOMENT, "m", kinds.in_bending(frame), self._in_bending),
            (SHEAR, "v", kinds.in_shear(frame), self._in_shear),
            (THRUST, "t", kinds.in_thrust(frame), self._in_thrust),
        )
        return [self._rate(name, tag, cases, describe) for name, tag, cases, describe in each if len(cases.section)]


def _under(strength: Strength, permanent: Forces, live: Forces, form: Form, multiple: Term) -> Margin:
    return strength(form, permanent, live, multiple)
