"""A flanged section that has cracked in bending, with its steel counted as so much concrete. Lengths are in inches."""

from collections.abc import Sequence

from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Operand, Term, added, guard, sqrt

Steel = Sequence[tuple[Term, Term]]  # each group's transformed area, and its depth


@record
class CrackedShape:
    web: Term
    flange: tuple[Term, Operand] | None = None  # its width and thickness

    def neutral_axis(self, form: Form, steel: Steel) -> Term:
        area = form.step("At", "Transformed steel", added([each for each, _ in steel]), "in²")
        first = form.step("Qt", "Its moment about the compression face", added([each * d for each, d in steel]), "in³")
        width = self.flange[0] if self.flange else self.web
        depth = (sqrt(area**2 + 2 * width * first) - area) / width
        if self.flange:
            thickness = self.flange[1]
            overhangs = (width - self.web) * thickness
            root = sqrt((area + overhangs) ** 2 + self.web * (2 * first + overhangs * thickness))
            in_web = (root - area - overhangs) / self.web
            depth = guard(depth <= thickness, depth, in_web)
        return form.step("ccr", "Depth to the neutral axis", depth, "in")

    def inertia(self, form: Form, steel: Steel, c: Term) -> Term:
        concrete = (self.flange[0] if self.flange else self.web) * c**3 / 3
        if self.flange:
            width, thickness = self.flange
            concrete = guard(c <= thickness, concrete, concrete - (width - self.web) * (c - thickness) ** 3 / 3)
        inertia = concrete + added([each * (d - c) ** 2 for each, d in steel])
        return form.step("Icr", "Cracked moment of inertia", inertia, "in⁴")
