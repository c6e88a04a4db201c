"""AASHTO Manual for Bridge Evaluation: the rating equation, its tables (2013 on), and posting."""

import numpy as np

from girder_xl.calc.terms import NOT_LOADED, Term, blank, constant, guard, maximum, minimum, where
from girder_xl.catalog.vehicles import Vehicle

ASR, LFR, LRFR = METHODS = ("ASR", "LFR", "LRFR")
INVENTORY, OPERATING, LEGAL, PERMIT = "inventory", "operating", "legal", "permit"

CONDITION_FACTORS = {"good": 1.0, "fair": 0.95, "poor": 0.85}  # MBE 6A.4.2.3
MEASURED_LOSS_CREDIT, LEAST_REDUCTION = 0.05, 0.85  # MBE C6A.4.2.3, and 6A.4.2.1
RIVETED_GIRDERS, WIDE_FLOORBEAMS_FT = 0.9, 12  # for the system factor, MBE 6A.4.2.4
SPECIAL_PERMIT_FACTORS = {"single trip, escorted": 1.1, "single trip": 1.2, "multiple trip": 1.4}
SURFACE_IMPACTS, SURFACE_SPAN_FT = {"smooth": 0.1, "minor bumps": 0.2}, 40  # MBE C6A.4.4.3
LANE_KLF, LANE_SPAN_FT = 0.2, 200
PERMIT_STEEL_SHARE = 0.9  # of the yield strength, in Service I
STRAND_SHARES = {INVENTORY: 0.8, OPERATING: 0.9}  # of the yield strength, by LFR
CLOSURE_TONS = 3
LAST_OLD_STEEL_YEAR = 1963
_BARRED_FACTOR = 0.3
_BUSY_ADTT = 5000  # an unknown count is taken as this


def rating_factor(spare: Term, live: Term) -> Term:
    """The capacity that permanent load leaves, over the live load. With no live load, it may still be used up."""
    return guard(live > 1e-9, maximum(spare, 0) / live, guard(spare >= -1e-9, NOT_LOADED, 0))


def legal_factor(adtt: Term) -> Term:
    """By MBE 6A.4.4.2.3, for the traffic."""
    between = 1.3 + 0.15 * (adtt - 1000) / 4000
    return guard(blank(adtt), 1.45, where(adtt <= 1000, 1.3, where(adtt >= _BUSY_ADTT, 1.45, between)))


def routine_permit_factor(vehicle: Vehicle, adtt: float | None) -> float:
    """By MBE Table 6A.4.5.4.2a-1, for its weight over its length."""
    density = vehicle.gross_kip / max(sum(vehicle.forms[0].spacings_ft), 1)
    factors = (1.3, 1.35, 1.4) if density < 2 else (1.2, 1.25, 1.35) if density < 3 else (1.15, 1.2, 1.3)
    return float(np.interp(_BUSY_ADTT if adtt is None else adtt, (100, 1000, _BUSY_ADTT), factors))


def permits_take_a_lane(permit_type: str, adtt: float | None) -> bool:
    """MBE 6A.4.5.4.1: not on a quiet road, nor where other traffic is kept off."""
    return permit_type != "single trip, escorted" and (adtt is None or adtt > 500)


def system_factor(beams: int, spacing_ft: float) -> float:
    """MBE Table 6A.4.2.4-1, whose two-girder figure is taken for any two beams."""
    if beams < 3 or (beams == 3 and spacing_ft <= 6):
        return 0.85
    return 0.95 if beams == 4 and spacing_ft <= 4 else 1


def minimum_steel_factor(strength: Term, cracking: Term, factored: Term) -> Term:
    """K of MBE 6A.5.6."""
    least = minimum(cracking, 1.33 * factored)
    return where(strength < least, strength / least, 1)


def unknown_concrete_psi(year: Term, *, prestressed: bool = False) -> Term:
    """MBE Table 6A.5.2.1-1. With no year, the older figure."""
    strength = guard(blank(year), 2500, where(year < 1959, 2500, 3000))
    return 1.25 * strength if prestressed else strength


def unknown_strand_ksi(year: Term) -> Term:
    return guard(blank(year), 232, where(year < 1963, 232, 250))


def unknown_steel_psi(year: Term) -> Term:
    """MBE Table 6A.6.2.1-1, for structural steel. A year that is in two of its rows takes the lower."""
    by_year = where(year > LAST_OLD_STEEL_YEAR, 36_000, where(year > 1936, 33_000, where(year >= 1905, 30_000, 26_000)))
    return guard(blank(year), 26_000, by_year)


def tensile_strength_psi(Fy: Term) -> Term:
    return _stepped(Fy, {26_000: 52_000, 30_000: 60_000, 36_000: 58_000, 50_000: 65_000}, 2 * Fy)


def _stepped(strength: Term, table: dict[int, float], below: Term) -> Term:
    """The entry of the greatest strength that is reached."""
    for least, value in table.items():
        below = guard(strength >= least, value, below)
    return below


_BAR_STRESSES_PSI: dict[int, tuple[float, float]] = {  # by yield strength: at inventory, and at operating
    33_000: (18_000, 25_000),
    36_000: (20_000, 27_000),
    40_000: (20_000, 28_000),
    50_000: (20_000, 32_500),
    60_000: (24_000, 36_000),
}


def allowable_bar_stress(fy: Term, level: str) -> Term:
    """MBE Table 6B.5.2.3-1, in psi. Steel weaker than any in it is scaled from the weakest."""
    stresses = {fy_psi: both[level != INVENTORY] for fy_psi, both in _BAR_STRESSES_PSI.items()}
    return _stepped(fy, stresses, stresses[33_000] * fy / 33_000)


_CONCRETE_CLASSES = (2000, 2500, 3000, 4000, 5000)


def allowable_concrete_stress(fc: Term, level: str) -> Term:
    stresses = (800, 1000, 1200, 1600, 2000) if level == INVENTORY else (1200, 1500, 1900, 2400, 3000)
    return _stepped(fc, dict(zip(_CONCRETE_CLASSES, stresses, strict=True)), stresses[0] * fc / 2000)


def modular_ratio(fc: Term) -> Term:
    return _stepped(fc, dict(zip(_CONCRETE_CLASSES, (15, 12, 10, 8, 6), strict=True)), constant(15))


def safe_posting_share(factor: Term) -> Term:
    """Of the vehicle's weight, by MBE 6A.8.3. At a factor of 1 or more no posting is needed."""
    return where(factor >= 1, factor, maximum((factor - _BARRED_FACTOR) / (1 - _BARRED_FACTOR), 0))
