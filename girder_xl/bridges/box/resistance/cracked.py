"""The box once it has cracked: its stiffness, and the moment at which its steel nears yield."""

from girder_xl.bridges.box.resistance.service import Fiber
from girder_xl.bridges.box.resistance.strength import SENSES, Reinforced
from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, guard, maximum, minimum, where
from girder_xl.codes import lrfd, mbe
from girder_xl.codes.lrfd_shear import BAR_MODULUS_KSI
from girder_xl.materials.cracked import CrackedShape


@record
class Cracked:
    """For bending one way."""

    at: lrfd.Flange
    shape: CrackedShape
    strand: Term  # its area as concrete, as is the bars'
    bars: Term
    n_strand: Term
    n_bars: Term
    c: Term
    inertia: Term
    moment: Term  # that cracks it, with its prestress

    def _for_bars(self, form: Form, fpe: Term) -> Term:
        """By equilibrium of the cracked section. At a known stress in the bars, the prestress acts as more of them."""
        at = self.at
        stress = form.step("fs/n", "The bars' stress, as concrete", mbe.PERMIT_STEEL_SHARE * at.fy / self.n_bars, "ksi")
        force = form.step("Pe", "Effective prestress", at.Aps * fpe, "kip")
        c = self.shape.neutral_axis(form, [(self.strand, at.dp), (self.bars + force / stress, at.ds)])
        inertia = self.shape.inertia(form, [(self.strand, at.dp), (self.bars, at.ds)], c)
        moment = (stress * inertia / (at.ds - c) + force * (at.dp - c)) / 12
        return form.step("Ms,0.9", "Moment that takes the bars to 90% of yield", moment, "kip-ft")

    def permit_moment(self, form: Form, fpe: Term, secondary: Term) -> Term:
        """From loads, at which strand or bars reach 90% of yield. `secondary` is positive in this sense."""
        at, ref = self.at, "MBE 6A.5.4.2.2b"
        fpy = where(form["tendon.low_relaxation"], 0.9, 0.85) * at.fpu
        # As in the MBE, only the moment beyond cracking adds to the strands' stress.
        beyond = (mbe.PERMIT_STEEL_SHARE * fpy - fpe) * self.inertia / (12 * self.n_strand * (at.dp - self.c))
        strand, bars = self.moment + beyond, maximum(self._for_bars(form, fpe) - secondary, self.moment)
        first = guard(self.bars > 0, guard(at.dp > self.c, minimum(strand, bars), bars), strand)
        return form.step("M0.9", "Moment at 90% of yield", first, "kip-ft", ref=ref)


def cracked(form: Form, bridge: Reinforced, face: int, fiber: Fiber) -> Cracked:
    box, at = bridge.box, bridge.sides[face].flange
    form.section(f"Cracked section, {SENSES[face][0]}", box.names)
    n_strand = form.step("np", "Modular ratio, strand", form["tendon.modulus_ksi"] / box.Ec)
    n_bars = form.step("nb", "Modular ratio, bars", BAR_MODULUS_KSI / box.Ec)
    strand, bars = n_strand * at.Aps, n_bars * bridge.strengths[face].bars
    shape, steel = CrackedShape(at.web, (at.width, at.thickness)), [(strand, at.dp), (bars, at.ds)]
    c = shape.neutral_axis(form, steel)
    modulus = box.cross.I / abs(box.cross.yb - fiber.height)
    cracking = (lrfd.rupture_modulus(box.fc) - fiber.prestress / 1000) * modulus / 12
    moment = form.step("Mcr,s", "Moment that cracks it", cracking, "kip-ft")
    return Cracked(at, shape, strand, bars, n_strand, n_bars, c, shape.inertia(form, steel, c), moment)
