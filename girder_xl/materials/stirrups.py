"""The steel that crosses a web."""

from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, cos, guard, minimum, sin

_WIDEST_IN = 24


@record
class Stirrups:
    """By section. Where there are none, the area is 0."""

    area: Term  # of all legs, in²
    spacing: Term
    fy: Term  # psi
    angle: Term | None = None  # to the beam's axis, if they lean

    def force_per_inch(self, stress_psi: Term, depth: Term) -> Term:
        """In kips. A crack can pass between stirrups that are farther apart than the depth."""
        return guard(self.spacing <= depth, self.area * stress_psi / (1000 * self.spacing), 0)

    def note_spacing(self, form: Form, rated: Term, depth: Term, allowed: Term) -> None:
        there = rated & (self.area > 0)
        form.caveat(
            there & (self.spacing > depth),
            "Some stirrups are farther apart than the member's depth for shear, and are not counted.",
        )
        form.note(
            there & (self.spacing <= depth) & (self.spacing > minimum(allowed, _WIDEST_IN)),
            "Some stirrups are farther apart than the code allows in design. They are counted in full.",
        )

    def crossed(self, cot: Term | None = None) -> Term | None:
        """The length of beam whose stirrups help, for each inch of depth, at a crack of 45° or of this cotangent."""
        if self.angle is None:
            return cot
        return (sin(self.angle) if cot is None else cot * sin(self.angle)) + cos(self.angle)


@record
class BentBars:
    """Their area times the sine of their slope, where a crack would cross them."""

    against_positive: Term
    against_negative: Term

    def against(self, negative: Term) -> Term:
        return guard(negative, self.against_negative, self.against_positive)
