"""AASHTO Standard Specifications: impact, lanes, load factors and reinforced concrete.

References that begin FL give the place in the Florida Bridge Load Rating Manual where a provision is set out.
"""

from dataclasses import dataclass

from girder_xl.calc.form import Form
from girder_xl.calc.terms import Operand, Term, cos, floor, maximum, minimum, sin, sqrt, where

LOAD_FACTOR = 1.3
PHI_FLEXURE = 0.9
PHI_SHEAR = 0.85
MAX_STIRRUP_FY_PSI = 60_000


def impact_percent(form: Form, loaded_length: Term) -> Term:
    return form.step("i", "Impact", 100 * minimum(50 / (loaded_length + 125), 0.3), "%", ref="Std. Spec. 3.8.2.1")


def design_lanes(form: Form, roadway: Term) -> Term:
    lanes = where((roadway >= 18) & (roadway < 24), 2, maximum(floor(roadway / 12), 1))
    return form.step("NL", "Design lanes", lanes, ref="FL 4.3.6", key="design_lanes")


def stress_block_factor(form: Form, fc: Term, ref: str = "FL 5.3.4") -> Term:
    beta = where(fc <= 4000, 0.85, maximum(0.85 - 0.05 * (fc - 4000) / 1000, 0.65))
    return form.step("β1", "Stress block factor", beta, ref=ref)


def effective_flange_width(form: Form, span: Term, spacing: Term, web: Term, slab: Term) -> Term:
    width = maximum(minimum(12 * spacing, 12 * span / 4, web + 12 * slab), web)
    return form.step("b", "Effective flange width", width, "in", ref="FL 6.3.5", key="flange_width_in")


def interior_lever_rule(spacing: Term, lanes: Term) -> Term:
    """Wheel lines on a beam that has one wheel over it: 6 ft between a truck's wheels, 4 ft between trucks."""
    one_truck = 1 + maximum(1 - 6 / spacing, 0)
    return where(lanes < 2, one_truck, one_truck + maximum(1 - 4 / spacing, 0) + maximum(1 - 10 / spacing, 0))


@dataclass(frozen=True)
class Flange:
    width: Term
    thickness: Term


def balanced_steel(form: Form, fy: Term, fc: Term, web: Operand, d: Term, flange: Flange | None = None) -> Term:
    """The steel that yields just as the concrete crushes."""
    block = stress_block_factor(form, fc) * d * 87_000 / (87_000 + fy)
    ab = form.step("ab", "Stress block at balance", block, "in", ref="FL 5.3.4")
    area = web * ab if flange is None else web * ab + (flange.width - web) * minimum(ab, flange.thickness)
    return form.step("Asb", "Balanced steel", 0.85 * fc * area / fy, "in²", ref="FL 6.3.5" if flange else "FL 5.3.4")


def nominal_moment(
    form: Form, As: Term, fy: Term, fc: Term, web: Operand, d: Term, flange: Flange | None = None, *, key: str = ""
) -> Term:
    """Flexural strength of a singly reinforced rectangle or tee."""
    b = flange.width if flange else web
    a = form.step("a", "Depth of stress block", As * fy / (0.85 * fc * b), "in", ref="Std. Spec. 8.16.3.2")
    Mn = As * fy * (d - a / 2) / 12_000
    if flange:
        t = flange.thickness
        Asf = form.step("Asf", "Steel to develop the flanges", 0.85 * fc * (b - web) * t / fy, "in²", ref="FL 6.3.5")
        aw = form.step("aw", "Stress block in the web", (As - Asf) * fy / (0.85 * fc * web), "in", ref="FL 6.3.5")
        Mn = where(a <= t, Mn, ((As - Asf) * (d - aw / 2) + Asf * (d - t / 2)) * fy / 12_000)
    return form.step("Mn", "Nominal moment", Mn, "kip-ft", ref="FL 6.3.5" if flange else "FL 5.3.4", key=key)


def usable_moment(
    form: Form, As: Term, fy: Term, fc: Term, web: Operand, d: Term, flange: Flange | None, *, blame: str, key: str
) -> Term:
    """Nominal moment within the balanced-steel limits. Steel past balance is refused, naming the input `blame`."""
    Asb = balanced_steel(form, fy, fc, web, d, flange)
    form.refuse(
        As > Asb,
        blame,
        "the steel, {} in², is more than the balanced area of {} in². Compression governs, which this method does "
        "not cover (Florida manual 5.3.4). Check the bars, the depth and both strengths",
        As,
        Asb,
    )
    form.note(
        As > 0.75 * Asb, "Of {} in² of steel, only 0.75 of the balanced area ({} in²) is counted.", As, 0.75 * Asb
    )
    counted = form.step("As,u", "Steel counted", minimum(As, 0.75 * Asb), "in²", ref="FL 5.3.4")
    return nominal_moment(form, counted, fy, fc, web, d, flange, key=key)


def simple_shear_stress(form: Form, fc: Term) -> Term:
    return form.step("vc", "Concrete shear stress", 2 * sqrt(fc), "psi", ref="FL 5.3.5", key="simple_shear_stress_psi")


def detailed_shear_stress(form: Form, fc: Term, As: Term, web: Operand, d: Term, V: Term, M: Term) -> Term:
    """Method two, from the shear (kip) and the moment that goes with it (kip-ft)."""
    ratio = form.step("r", "Shear to moment ratio", minimum(V * d / (12 * M), 1), ref="FL 5.3.5")
    stress = minimum(1.9 * sqrt(fc) + 2500 * As * ratio / (web * d), 3.5 * sqrt(fc))
    return form.step("vc2", "Concrete shear stress", stress, "psi", ref="FL 5.3.5")


def concrete_shear(vc: Term, web: Operand, d: Term) -> Term:
    return vc * web * d / 1000


def stirrup_shear(form: Form, Av: Term, fy: Term, fc: Term, web: Term, d: Term, spacing: Term, angle: Term) -> Term:
    """What stirrups of area Av (all legs) carry: no more than crushes the web, and nothing if a crack can miss them."""
    carried = Av * minimum(fy, MAX_STIRRUP_FY_PSI) * (sin(angle) + cos(angle)) * d / (1000 * spacing)
    Vs = form.step("Vs,y", "Shear at stirrup yield", carried, "kip", ref="FL 6.3.6")
    crushing = 8 * sqrt(fc) * web * d / 1000
    limit = form.step("Vs,max", "Most that stirrups may add", crushing, "kip", ref="Std. Spec. 8.16.6.3")
    reach = form.step("smax", "Spacing that a crack can pass between", d * (1 + cos(angle) / sin(angle)), "in")
    form.note(
        spacing > reach, "The stirrups are so far apart that a crack can pass between them. They are not counted."
    )
    wide = (spacing > reach / 2) & (spacing <= reach)
    form.note(wide, "The stirrups are farther apart than the code's limit of {} in.", reach / 2)
    return where(spacing <= reach, minimum(Vs, limit), 0)


def available_for_live_load(
    form: Form, symbol: str, phi: float, strength: Term, dead: Term, unit: str, ref: str
) -> Term:
    """What is left for live load at the operating level, by load factors."""
    left = maximum((strength if phi == 1 else phi * strength) / LOAD_FACTOR - dead, 0)
    return form.step(symbol, "Available for live load", left, unit, ref=ref)


def inventory_factor(operating: Term) -> Term:
    """Inventory live load carries a further factor of 5/3."""
    return 0.6 * operating
