"""A culvert's checks under one depth of fill: moment with thrust, shear, and thrust alone."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from girder_xl.bridges.culvert import cases as kinds
from girder_xl.bridges.culvert import loads
from girder_xl.bridges.culvert.analysis import Analysis
from girder_xl.bridges.culvert.cases import Cases
from girder_xl.bridges.culvert.inputs import INTERIOR_WALL, KINDS, WALL, Culvert
from girder_xl.bridges.culvert.reinforcement import INSIDE, OUTSIDE
from girder_xl.calc.form import Form, stated
from girder_xl.calc.records import record
from girder_xl.calc.terms import NOT_LOADED, OnValues, Term, by_mask, constant, guard, minimum, part
from girder_xl.codes import mbe
from girder_xl.materials.checks import MOMENT, SHEAR, THRUST, Check, Level, Margin
from girder_xl.materials.reinforced import strip
from girder_xl.materials.reinforced.strip import Concrete, Forces, ShearSection, Tension
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.procedure.load_iteration import RAISED, raised_to_failure
from girder_xl.rating.procedure.mbe_rating import MbeRating
from girder_xl.rating.procedure.rating_equation import Factors
from girder_xl.rating.verdicts import posting
from girder_xl.structure import buried
from girder_xl.structure.buried import Cover, earth_overload
from girder_xl.structure.buried.earth_overload import Usage

# On a form, from the permanent and the live forces and a multiple of the live ones.
Strength = Callable[[Form, Forces, Forces, Term], Margin]
_SOUND = "what is sound and developed"
_USUAL_MULTIPLE = 2  # of the live load, at failure


@record
class Worked:
    """One check, as it was rated."""

    cases: Cases
    permanent: Forces
    trucks: list[Term]
    live: Forces
    margin: Margin


@OnValues
def _weakest_of_each(carried: Array, kind: np.ndarray) -> Array:
    return np.array([carried[kind == each].min(axis=0) for each in range(kind.max() + 1)])


class Checker:
    def __init__(
        self,
        rating: MbeRating,
        job: Culvert,
        frame: Analysis,
        concrete: Concrete,
        cover: Cover,
        lanes: int,
        trucks: Term,
    ) -> None:
        """`trucks` are those that are rated on this frame."""
        self.trucks = trucks
        self.rating, self.form, self.job, self.frame, self.concrete, self.cover = (
            rating,
            rating.form.about(cover.subject),
            job,
            frame,
            concrete,
            cover,
        )
        self.loads = loads.standing_loads(self.form, job, frame, cover)
        self.ways = loads.axles(rating, job, cover, lanes)
        self.presences = buried.presences(rating, job)
        self.neglected = cover.neglects_live_load
        self.worked: dict[str, Worked] = {}  # by check
        self.usages: list[Usage] = []
        self.joints_fail = False

    def _column(self, symbol: str, label: str, values: Array, unit: str, words: str = "") -> Term:
        return stated(self.form, symbol, label, values[:, None], unit, words)

    def _reduction(self, check: str) -> float:
        """For condition, by LRFR."""
        return float(self.rating.reductions[check == SHEAR]) if self.rating.reductions else 1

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
            self._reduction(SHEAR),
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

        def carried(load: Term) -> Term:
            found = margin(Form(self.job), part(load, of_case))
            return mbe.rating_factor(reduction * found.capacity - found.permanent, found.live)

        shape = len(present), len(self.rating.vehicles)
        load, _ = raised_to_failure(carried, lambda each: _weakest_of_each(each, of_case), shape)
        return stated(self.form, "kL", "Factor on the live load", part(load, of_case), "", RAISED)

    def _rate(self, name: str, tag: str, cases: Cases, describe: Callable[[Cases], Strength]) -> None:
        form, rating, job, title = self.form, self.rating, self.job, name.capitalize()
        form.section(f"{title} strength", cases.rows)
        strength = describe(cases)
        form.section(f"Loads, for {name}", cases.rows)
        permanent = loads.permanent(form, job.method, self.loads, cases)
        slides = name == SHEAR and job.method == mbe.LRFR and self.cover.is_shallow
        rates = partial(self._rough_factors, strength, permanent, cases) if slides else None
        ways = self.ways[: 2 if name == MOMENT else 1]
        aimed = kinds.for_greatest_shear(self.frame, cases) if slides else cases
        trucks = loads.trucks(rating, job, self.frame, aimed, self.cover, ways, rates)
        reduction = rating.reductions[name == SHEAR] if rating.reductions else None
        share = self._reduction(name)
        kind = np.array([KINDS.index(self.frame.parts[each].kind) for each in cases.section])
        for presence, levels in self.presences:
            form.section(f"{title} with the live load", cases.rows)
            live = loads.live(form, self.loads, cases, trucks, presence)
            under = partial(_under, strength, permanent, live)
            margin = under(form, constant(0) if name == THRUST else self._multiple(under, kind, share))
            check = Check(name, title, tag, partial(self._at_level, name, cases, margin, reduction))
            check = buried.without_live_load(form, check, rating.trucks) if self.neglected else check
            found = [self._own(each) for each in rating.factors(form, [check], levels, cases.rows)]
            self._record(found, cases, kind)
            self.worked.setdefault(name, Worked(cases, permanent, trucks, live, margin))
            if name == MOMENT:
                self._advise(cases, found)
            self._add_usage(found, cases, share, partial(strength, Form(job), permanent), live, Forces(*trucks))

    def _own(self, found: Factors) -> Factors:
        return replace(found, least=guard(self.trucks, found.least, NOT_LOADED))

    def _rough_factors(self, strength: Strength, permanent: Forces, cases: Cases, trucks: Sequence[Term]) -> Term:
        """The multiple of the live load that fails each section in shear, for comparing the places of a truck."""
        aside = Form(self.job)
        live = loads.live(aside, self.loads, cases, trucks, None)
        share = self._reduction(SHEAR)
        multiples = [constant(_USUAL_MULTIPLE)]
        for _ in range(3):
            margin = strength(aside, permanent, live, multiples[-1])
            multiples.append(minimum(mbe.rating_factor(share * margin.capacity - margin.permanent, margin.live), 100))
        return (multiples[-1] + multiples[-2]) / 2  # they fall on either side of it

    def _add_usage(
        self,
        found: list[Factors],
        cases: Cases,
        share: float,
        margin_with: Callable[[Forces, Term], Margin],
        live: Forces,
        wheels: Forces,
    ) -> None:
        """`share` is what the condition leaves of the strength."""
        if not found:
            return
        name, alone = found[0].check.name, margin_with(live, constant(0))
        sound, capacity = self.frame.for_moment if name == MOMENT else self.frame.for_shear, alone.capacity
        if name == MOMENT and self.job.method == mbe.LRFR:
            thickness, unloaded = constant(sound.built[cases.section, None]), replace(alone, live=constant(0))
            capacity = strip.with_least_steel(Form(self.job), self.concrete, thickness, unloaded, found[0].level)
        loss = earth_overload.loss_found(sound.loss[cases.section], self.job.condition)
        alone, of_wheels = replace(alone, capacity=share * capacity), margin_with(wheels, constant(0)).live.value
        self.usages += earth_overload.usage(
            self.rating, found, self._names(cases), loss, alone, of_wheels, is_deep=self.cover.is_deep
        )

    def _at_level(self, name: str, cases: Cases, margin: Margin, reduction: Term | None, level: Level) -> list[Margin]:
        capacity = margin.capacity
        if reduction is not None and name == MOMENT:
            thickness = self._column("t", "Thickness", self.frame.for_moment.built[cases.section], "in")
            loaded = replace(margin, live=constant(0)) if self.neglected else margin
            capacity = strip.with_least_steel(self.form, self.concrete, thickness, loaded, level)
        return [
            replace(margin, capacity=capacity if reduction is None else reduction * capacity, factor=level.live_factor)
        ]

    def _names(self, cases: Cases) -> list[str]:
        return [", ".join(filter(None, (name, self.cover.words))) for name in cases.names]

    def _record(self, found: list[Factors], cases: Cases, kind: np.ndarray) -> None:
        names = self._names(cases)
        self.form.section("Worst sections", cases.rows)
        for own in np.unique(kind):
            among = by_mask((kind == own)[:, None])
            each = [replace(factors, least=guard(among, factors.least, NOT_LOADED)) for factors in found]
            self.rating.record(each, names, KINDS[own], self.frame.from_face[cases.section])

    def _advise(self, cases: Cases, found: list[Factors]) -> None:
        """On the sections that fail a truck in moment, at the level that is posted."""
        posted = next((each for each in found if each.level.name == posting.posted_level(self.job)), None)
        if posted is None:
            return
        covered = [each.kind in posting.POSTED_KINDS for each in self.rating.vehicles]
        factors = posted.least.value[:, covered].min(axis=1)
        failing, kind = factors < 1, np.array([self.frame.parts[each].kind for each in cases.section])
        if (failing & self.unreinforced).any():
            self.form.warn("A face with no bars is in tension, and rates under 1. Enter every bar, however light.")
        if 0 < factors[(kind == WALL) & (cases.face == INSIDE)].min(initial=1) < 1:
            self.form.warn(
                "A wall fails inward, under the earth and the surcharge. A lighter truck does little to help it."
            )
        self.joints_fail = bool((failing & ((cases.face == OUTSIDE) | (kind == INTERIOR_WALL))).any())

    def rate(self, only: str = "") -> Iterator[str]:
        """Yields each check once it is rated, so that a model that has already lost can be dropped."""
        frame = self.frame
        each = (
            (MOMENT, "m", kinds.in_bending(frame), self._in_bending),
            (SHEAR, "v", kinds.in_shear(frame), self._in_shear),
            (THRUST, "t", kinds.in_thrust(frame), self._in_thrust),
        )
        for name, tag, cases, describe in each:
            if len(cases.section) and only in ("", name):
                self._rate(name, tag, cases, describe)
                yield name


def _under(strength: Strength, permanent: Forces, live: Forces, form: Form, multiple: Term) -> Margin:
    return strength(form, permanent, live, multiple)
