"""PennDOT's rules for pretensioned beams, as its PS3 manual sets them out."""

from girder_xl.calc.form import Form
from girder_xl.calc.terms import Operand, Term, maximum, minimum, sqrt, where

MINIMUM_LOSS_PERCENT = {"single web": 22.8, "box": 20.0}
FORMWORK_PSF = {"spread": 15, "adjacent": 6}
STRESS_TOLERANCE_PSI = {"tension": 25, "compression": 50}
LARGEST_USUAL_FORCE_KIP = 2500
CAMBER_LOSSES_PERCENT = (10, 15)  # for seat elevations, and to check for sag
HORIZONTAL_SHEAR_PSI = 300
TIE_SPACING_IN = 21
OPEN_JOINT_IN = 0.5  # boxes and planks no farther apart than this are adjacent (5.7)
STIRRUP_FY_PSI = 60_000

# Debonding, 3.6.
MOST_DEBONDED_SHARE, MOST_DEBONDED, MOST_AT_ONE_SECTION, MOST_SECTIONS = 0.25, 24, 6, 4
FIRST_DEBONDED_FT = {"single web": 0.5, "box": 2.5}
DEBONDING_CLEARANCE_FT = 6


def modified_bpr_loss(form: Form, fsi: Term, fcs: Term, low_relaxation: Term) -> Term:
    """In ksi, from the concrete stress at the strands under the initial force and the beam's weight."""
    K = form.step("K", "Relaxation factor", where(low_relaxation, 0.04, 0.08), ref="PS3 3.7")
    return 6 + K * fsi + 16 * maximum(fcs, 0)


def default_diaphragms(span: float, kind: str, hollow: bool) -> tuple[list[float], list[float]]:
    """The shares of the span at which diaphragms are assumed: inside a box, and between beams."""
    inside = [] if span <= 45 or not hollow else [0.5] if span <= 90 else [0.25, 0.5, 0.75]
    shortest = {"I": 40, "bulb-tee": 40, "spread box": 80}.get(kind)
    return inside, [0.5] if shortest and span > shortest else []


def paving_notch_in(kind: str, composite: bool, depth: float) -> float:
    if kind == "spread box":
        return 3.5
    return (6.5 if depth > 17 else 4.5) if composite else 8.5 if depth > 17 else 0


def passing_distance(roadway: Term, gage: Operand) -> Term:
    """Between the nearest wheels of two trucks."""
    return where((roadway >= 18) & (roadway <= 20), maximum(roadway / 2 - gage, 1), 4)


def widest_stirrups(
    form: Form, Av: Term, fy: Term, fc: Term, web: Term, d: Term, depth: Term, excess: Term, state: Term
) -> Term:
    """`excess` is Vu − φVc. Under the `state`'s rules the stirrups are also the deck's ties."""
    r = form.step("r", "Spacing factor", where(excess > 4 * sqrt(fc) * web * d / 1000, 0.5, 1), ref="PS3 3.10.1")
    by_depth = minimum(12 * Av / 0.22, 0.75 * depth, 24) * r
    widest = minimum(by_depth, Av * fy / (50 * web), where(state, TIE_SPACING_IN, 24))
    return form.step("smax", "Widest stirrup spacing", widest, "in", ref="PS3 3.10.1")


def debonding_steps(total: int) -> list[int]:
    """How many strands stop being debonded at each section, nearest the bearing first (Table 3.6-1)."""
    steps = [MOST_AT_ONE_SECTION] * (total // MOST_AT_ONE_SECTION) + [total % MOST_AT_ONE_SECTION]
    if steps[-1] == 1 and len(steps) > 1:
        steps[-2:] = [MOST_AT_ONE_SECTION - 1, 2]
    return [step for step in steps if step]
