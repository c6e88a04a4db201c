"""Where AASHTO's Standard Specifications, AREMA and ACI 318 (to 1999) differ for a prestressed beam."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Code:
    """Pairs are for pretensioned and post-tensioned beams. Tension limits are multiples of a square root."""

    title: str
    dead_factor: float
    live_factor: float
    phi_flexure: tuple[float, float]
    phi_shear: float
    transfer_compression: tuple[float, float]
    most_transfer_tension_psi: float
    dead_compression: float
    compression: float
    tension: float
    half_dead_compression: float | None = None


CODES = {
    "AASHTO": Code("AASHTO Standard Specifications", 1.3, 2.17, (1, 0.95), 0.9, (0.6, 0.55), 200, 0.4, 0.6, 6, 0.4),
    "AREMA": Code("AREMA chapter 8", 1.4, 2.333, (0.95, 0.95), 0.9, (0.6, 0.55), 200, 0.4, 0.4, 0),
    "ACI-318": Code("ACI 318-99", 1.4, 1.7, (0.9, 0.9), 0.85, (0.6, 0.6), 1000, 0.45, 0.6, 6),
}
