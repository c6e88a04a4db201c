"""AREMA Manual for Railway Engineering, chapter 8."""

from girder_xl.calc.form import Form
from girder_xl.calc.terms import Term, maximum, minimum, sqrt


def impact_percent(form: Form, span: Term) -> Term:
    return form.step("i", "Impact", maximum(minimum(225 / sqrt(span), 60), 20), "%", ref="AREMA 8-2.2.3")
