"""What slabs and T-beams share: materials, corrosion, and the two ways to find the concrete's shear strength."""

from collections.abc import Callable

from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Named, Operand, Term, blank, guard, where
from girder_xl.codes import florida, standard
from girder_xl.structure.florida.hand_method import HandRating, dead_moment, dead_shear, impact_factor


def steel_yield(form: Form, key: str) -> Term:
    """The yield strength entered, or the manual's for the grade or the year."""
    grade, year = form["steel_grade"], form["year_built"]
    unknown = blank(form[key])
    form.refuse(unknown & blank(grade) & blank(year), key, "give the yield strength, the grade, or the year built")
    fy = form.default(key, florida.unknown_steel(grade, blank(grade), year), ref="FL 2.3", key=key)
    form.note(unknown, "The steel's yield strength was not given, so the manual's default of {} psi is used.", fy)
    _note_precedence(form, key, fy)
    return fy


def _note_precedence(form: Form, key: str, fy: Term) -> None:
    """A strength is an override only where it is above its own grade's, or above any that was usual in its year."""
    grade, year = form["steel_grade"], form["year_built"]
    by_grade = guard(blank(grade), fy, florida.steel_by_grade(grade))
    words = "The yield strength entered, {} psi, overrides the grade's {} psi."
    form.state_override(fy > by_grade, words, fy, by_grade, undo={key: None})
    form.note(fy < by_grade, words, fy, by_grade)
    strongest = guard(blank(year), fy, florida.strongest_usual_steel(year))
    by_year = guard(blank(year), fy, florida.steel_by_year(year))
    words = "The steel is taken as {} psi, which overrides the {} psi of its year."
    form.state_override(fy > strongest, words, fy, by_year, undo={key: None, "steel_grade": None})


def materials(form: Form) -> tuple[Term, Term]:
    """f'c and fy."""
    form.section("Materials")
    fc = form.default("fc_psi", florida.UNKNOWN_CONCRETE_PSI, ref="FL 2.3", key="fc_psi")
    words = "The concrete's strength was not given, so the manual's default of {} psi is used."
    form.note(blank(form["fc_psi"]), words, fc)
    return fc, steel_yield(form, "fy_psi")


def remaining(area: Term, loss_percent: Term) -> Term:
    return area * (1 - loss_percent / 100)


@record
class Member:
    """A beam, or a one-foot strip of slab, as its checks see it."""

    name: str
    load: Term
    fc: Term
    steel: Term
    web: Operand
    depth: Term  # to the steel, as built
    share: Callable[[Term], Term]  # the member's part of one lane's effect


def rate_shear(
    rating: HandRating, check: str, title: str, member: Member, stirrups: Callable[[Term], Term] | None, others: Term
) -> None:
    """Add the shear check. `others` is the lowest operating factor of the other checks."""
    form, L = rating.form, rating.form["span_ft"]
    ref = "FL 6.3.6" if stirrups else "FL 5.3.5"
    form.section(title)
    x = florida.concrete_shear_section(form, form["cap_width_ft"], member.depth)
    cause = (
        "the section for shear, {} ft from the support, is past midspan. So deep a member is outside this method "
        "(Florida manual 3.3): check the span and the cap width"
    )
    form.refuse(x >= L / 2, "span_ft", cause, x)
    form.stop_if_refused()
    d = form.step("dv", "Sound depth to steel", member.depth - form["end_top_loss_in"], "in", ref=ref)
    VDL = dead_shear(form, member.load, x, key="dead_shear_kip")
    Vs = stirrups(d) if stirrups else None
    LLV = rating.live.shear(x)
    live = member.share(LLV) * impact_factor(form, L - x)

    def factor(symbol: str, vc: Term, key: str = "") -> Named:
        Vc = standard.concrete_shear(vc, member.web, d)
        Vn = form.step("Vn", "Nominal shear", Vc if Vs is None else Vc + Vs, "kip", ref=ref, key=key)
        Va = standard.available_for_live_load(form, "Va", standard.PHI_SHEAR, Vn, VDL, "kip", ref)
        return form.step(symbol, "Operating factor", Va / live, ref=ref)

    form.section(f"{title}: method one (simple)")
    simple = factor("RF1", standard.simple_shear_stress(form, member.fc), "simple_shear_strength_kip")
    form.section(f"{title}: method two (detailed)")
    MDL = form.step("M'DL", "Dead-load moment at x", member.load * x * (L - x) / 2000, "kip-ft", ref=ref)
    M = MDL + rating.live.moment_with_shear(x)
    detailed = factor("RF2", standard.detailed_shear_stress(form, member.fc, member.steel, member.web, d, VDL + LLV, M))
    form.section(f"{title}: rating")
    method = form["shear_method"]
    second = guard(method.equals("auto"), where(simple < others, detailed, simple), detailed)
    operating = form.step("RFv", "Operating factor", guard(method.equals("simple"), simple, second), ref=ref)
    reworked = method.equals("auto") & (simple < others)
    form.note(reworked, "Where shear governed by method one, it was reworked by method two.")
    rating.add_by_load_factors(check, title, operating, member.name, x, ref)


def rate_moment(rating: HandRating, check: str, title: str, member: Member, Mn: Term, ref: str) -> Named:
    """Add the check of midspan moment, and return its operating factor."""
    form = rating.form
    MDL = dead_moment(form, member.load, key="dead_moment_kip_ft")
    Ma = standard.available_for_live_load(form, "Ma", standard.PHI_FLEXURE, Mn, MDL, "kip-ft", ref)
    LLM, places = rating.live.greatest_moment()
    live = member.share(LLM) * impact_factor(form, form["span_ft"])
    operating = form.step("RFm", "Operating factor", Ma / live, ref=ref)
    rating.add_by_load_factors(check, title, operating, member.name, places, ref)
    return operating
