"""Numbers as they are printed. Nothing is rounded before it gets here."""

import math
from functools import lru_cache


def decimals(number: float, figures: int = 4) -> int:
    """The decimal places that show this many significant figures."""
    return min(max(figures - 1 - math.floor(math.log10(abs(number))), 0), 7) if abs(number) > 5e-8 else 0


def numeral(number: float, figures: int = 4) -> str:
    """A number that is short and exact, such as 73.271, in full; any other to significant figures."""
    return _numeral(float(number), figures)


@lru_cache(maxsize=4096)
def _numeral(number: float, figures: int) -> str:
    if not math.isfinite(number):
        return "not loaded" if number > 0 else "none"
    short = float(f"{number:.6g}")
    if abs(short - number) <= 1e-12 * abs(number) and abs(number) >= 1e-6:
        text = f"{short:,.9f}".rstrip("0").rstrip(".")
    else:
        text = f"{number:,.{decimals(number, figures)}f}"
    return "0" if not text.strip("-0.") else text.replace("-", "−")
