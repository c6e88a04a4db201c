"""What loads a member that the wheels do not reach: the people on its sidewalk, or a least distribution factor."""

import numpy as np

from girder_xl.calc.form import Form, stated
from girder_xl.calc.terms import Term
from girder_xl.codes import mbe
from girder_xl.structure.layout.cross_section import Beam, CrossSection

LEAST_SHARE = 0.25  # of the most loaded member's. No code gives one: it is small, so that a sound member never governs.
WIDEST_CURB_FT = 2  # anything wider is walked on
LRFD_PSF = 75
STANDARD_SPANS_FT, STANDARD_PSF = (25, 26), (85, 60)


def _raised(form: Form) -> list[bool]:
    return [bool(getattr(form.job, side).sidewalk_in) for side in ("left", "right")]


def least_factor(form: Form, beam: Beam, greatest: Term, *, under_sidewalk: bool) -> Term | None:
    """In lanes. It fades as a raised sidewalk covers the member, so that nothing jumps as the curb moves."""
    covered = sum(width for width, raised in zip(beam.sidewalks, _raised(form), strict=True) if raised)
    if under_sidewalk or covered >= beam.width - 1e-6 or not (beam.is_exterior or any(beam.sidewalks)):
        return None
    return LEAST_SHARE * (1 - covered / beam.width) * greatest


def pedestrians(
    form: Form, method: str, section: CrossSection, beam: Beam, span: Term, *, under_sidewalk: bool
) -> Term | None:
    """In kip/ft, on the width that the member carries."""
    behind = section.curbs[0], section.width - section.curbs[1]
    sides = zip(beam.sidewalks, behind, _raised(form), strict=True)
    walked = sum(width for width, whole, raised in sides if raised or whole > WIDEST_CURB_FT + 1e-6)
    walked = beam.width if under_sidewalk else walked
    if not walked:
        return None
    if method == mbe.LRFR:
        psf = stated(form, "qp", "Pedestrian load", LRFD_PSF, "psf", ref="LRFD 3.6.1.6")
    else:
        by_span = np.interp(span.value, STANDARD_SPANS_FT, STANDARD_PSF)
        psf = stated(form, "qp", "Pedestrian load", by_span, "psf", "by the span", ref="Std. Spec. 3.14.1.1")
    width = stated(form, "Ws", "Width of sidewalk carried", walked, "ft")
    return form.step("wp", "Pedestrians on this member", psf * width / 1000, "klf")
