"""Reinforced concrete: a slab's strip, a T-beam, or any other web with or without a flange."""

from collections.abc import Sequence

from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term
from girder_xl.codes import mbe
from girder_xl.materials.checks import Check, Demand
from girder_xl.materials.reinforced import flexure, shear
from girder_xl.materials.reinforced.flexure import Bending, Face
from girder_xl.materials.reinforced.shear import WebSteel


@record
class ReinforcedSection:
    fc: Term
    fy: Term
    web: Term
    faces: Sequence[Face]  # in tension under positive moment, and on a continuous beam under negative
    web_steel: WebSteel
    rows: Sequence[str]

    def checks(self, form: Form, demand: Demand) -> list[Check]:
        bendings = []
        for face, moment in zip(self.faces, demand.moments, strict=True):
            form.section(f"Moment strength, {moment.words}".removesuffix(", "), self.rows)
            bendings.append(Bending(form, demand.method, self.fc, self.fy, self.web, face))
        form.section("Shear strength", self.rows)
        found = [flexure.moment_check(form, demand, bendings), shear.check(form, demand, bendings, self.web_steel)]
        return [*found, flexure.permit_check(demand, bendings)] if demand.method == mbe.LRFR else found
