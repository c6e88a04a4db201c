"""PS3's six checks, each at every station, and the worst station of each."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from girder_xl.bridges.girder.dead_load import Effects
from girder_xl.bridges.girder.inputs import Girder
from girder_xl.bridges.girder.ps3 import refine_stations
from girder_xl.bridges.girder.ps3.flexure import Moments
from girder_xl.bridges.girder.ps3.shear import Shears
from girder_xl.bridges.girder.ps3.stations import Live, Stations
from girder_xl.bridges.girder.ps3.stresses import Allowable, Fiber, Stresses
from girder_xl.calc.form import Form
from girder_xl.calc.terms import Term, constant
from girder_xl.codes.mbe import INVENTORY, OPERATING
from girder_xl.materials.checks import Check, Level, Margin
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.procedure import rating_equation
from girder_xl.rating.procedure.member_ratings import EXTERIOR, INTERIOR, Rating
from girder_xl.rating.procedure.rating_equation import Factors

SAFE_LOAD = "safe_load"
REF = "PS3 3.11"
Cases = Callable[[Level], list[Margin]]


def _at_inventory(margins: list[Margin]) -> Cases:
    return lambda level: margins if level.name == INVENTORY else []


def _compression(fiber: Fiber, limit: Term, sustained: Term | None, rated: Term) -> Cases:
    margins = [Margin("", limit, -fiber.permanent, -fiber.live, rated=rated)]
    if sustained is not None:
        margins.append(Margin("", sustained, -(fiber.permanent / 2), -fiber.live, rated=rated))
    return _at_inventory(margins)


def _with_safe_load(form: Form, code: str, cases: Cases) -> Cases:
    """PS3's third level: a share of the capacity at one of the others, or of the operating rating."""
    percent = constant(int(code[1:])) / 100
    scale = form.step("SL", f"Safe load level {code}", 1 + percent if code[0] == "I" else percent, ref=REF)
    inventory, operating = map(cases, levels(form)[:2])
    if code[0] == "A":
        margins = [replace(each, live=each.live / scale) for each in operating]
    else:
        margins = [
            replace(each, capacity=scale * each.capacity) for each in (inventory if code[0] == "I" else operating)
        ]
    # A level above inventory may still never pass operating.
    margins += operating if code[0] == "I" else []
    return lambda level: margins if level.name == SAFE_LOAD else cases(level)


def levels(form: Form) -> list[Level]:
    return [Level(INVENTORY, form["live_load_factor"]), Level(OPERATING, form["dead_load_factor"]), Level(SAFE_LOAD)]


def checks(
    form: Form,
    job: Girder,
    at: Stations,
    dead: tuple[Effects, Effects],
    live: Live,
    limit: Allowable,
    stress: Stresses,
    moments: Moments,
    shears: Shears,
) -> list[Check]:
    def strength(capacity: Term, permanent: Term, effect: Term, rated: Term) -> Cases:
        factored = form["dead_load_factor"] * permanent
        return lambda level: [Margin("", capacity, factored, effect, level.live_factor, rated)]

    def strand(level: Level) -> list[Margin]:
        return [Margin("", moments.at_strand_stress[level.name], dead[0].total, live.moment, rated=at.rated)]

    bending = strength(moments.reduction * moments.strength.moment, dead[0].total, live.moment, at.rated)
    tension = _at_inventory([Margin("", limit.tension, stress.bottom.permanent, stress.bottom.live, rated=at.rated)])
    top = _compression(stress.top, limit.compression, limit.sustained, at.rated)
    if stress.deck and limit.deck is not None:
        deck = _compression(stress.deck, limit.deck, limit.deck_sustained, at.rated)
    else:  # the check is still listed, as not loaded
        deck = _compression(stress.top, limit.compression, None, at.rated & ~at.rated)
    shear = strength(shears.strength, dead[1].total, shears.live, shears.rated)
    form.section("Rating factors", at.names)
    return [
        Check(
            name, title, tag, _with_safe_load(form, job.safe_load_level, cases) if job.safe_load_level else cases, REF
        )
        for name, title, tag, cases in (
            ("moment_strength", "Moment strength", "m", bending),
            ("strand_stress", "Strand stress", "y", strand),
            ("bottom_tension", "Bottom tension", "b", tension),
            ("top_compression", "Top compression", "t", top),
            ("deck_compression", "Deck compression", "s", deck),
            ("shear", "Shear", "v", shear),
        )
    ]


def factors(form: Form, found: Sequence[Check], *, safe_load: bool = False) -> list[Factors]:
    wanted = levels(form)[: 3 if safe_load else 2]
    return [each for check in found for level in wanted if (each := rating_equation.factors(form, check, level))]


def rate(rating: Rating, job: Girder, at: Stations, found: Sequence[Check]) -> dict[str, dict[str, Term]]:
    """Add each check. Returns its factors by level, at every station, and infinite where it does not apply."""
    form, kind = rating.form, INTERIOR if job.position == "interior" else EXTERIOR
    everywhere: dict[str, dict[str, Term]] = {check.name: {} for check in found}
    rated = factors(form, found, safe_load=bool(job.safe_load_level))
    form.section("Worst sections", at.names)
    for each in rated:
        check, level = each.check, each.level.name
        everywhere[check.name][level] = each.least
        check_rating = rating_equation.at_worst(form, each, f"{job.position.capitalize()} beam", at.x.value[:, 0])
        rating.add(check.name, check.title, {level: check_rating}, kind)
    return everywhere


def prepare_on_sweep(rating: Rating, job: Girder, x: Array, swept: Sequence[Factors]) -> None:
    """The form's stations suit these vehicles alone. Another is rated on the sweep, less what that may pass over."""
    operating, aside = [each for each in swept if each.level.name == OPERATING], Form(job)
    rating.for_permits.clear()
    for each in operating:
        worst = rating_equation.at_worst(aside, each, f"{job.position.capitalize()} beam", x)
        rating.for_permits.append(
            (each.check.name, replace(worst, factor=refine_stations.WORTH_A_STATION * worst.factor))
        )
    rating.form.provisos.append(lambda: refine_stations.is_smooth_near_lowest(x, *(each.least for each in operating)))
