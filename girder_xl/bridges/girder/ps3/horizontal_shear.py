"""Horizontal shear between beam and deck, on which their acting together depends."""

from typing import Any

import numpy as np

from girder_xl.bridges.girder.properties import Properties
from girder_xl.bridges.girder.ps3.analysis import Analysis
from girder_xl.calc.form import ALWAYS, Form, stated
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.terms import Term, constant, minimum, where
from girder_xl.codes import penndot
from girder_xl.codes import standard_prestress as code
from girder_xl.codes.standard import MAX_STIRRUP_FY_PSI
from girder_xl.materials.prestressed.shear import ask_composite
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.procedure.limits import Limit

REF = "PS3 3.10.3"
NAME = "Horizontal shear"


def _factored_shear(girder: Analysis) -> Term:
    return girder.rating.form["dead_load_factor"] * girder.dead_shear.composite + girder.live.factor * girder.live.shear


def _shear_and_eccentricity(girder: Analysis) -> tuple[Array, Array]:
    """By station: the factored shear on the composite section for the worst listed vehicle, and the eccentricity."""
    live, factored = girder.live, _factored_shear(girder).value
    return factored[:, live.ordinary | live.permits].max(axis=1), girder.stress.initial_eccentricity.value[:, 0]


def _stress(form: Form, section: Properties, shear: Any, eccentricity: Any, key: str = "") -> tuple[Term, Term]:
    """As it is, and over φ."""
    words = "DLF·V2 + γL·VLL, for the worst listed vehicle"
    Vu = stated(form, "Vuh", "Factored shear on the composite section", shear, "kip", words)
    e = stated(form, "en", "Eccentricity there", eccentricity, "in")
    d = form.step("d", "Depth to the strands", section.composite.depth - section.basic.yb + e, "in")
    v = form.step("v", "Horizontal shear stress", 1000 * Vu / (section.basic.top_width * d), "psi", ref=REF, key=key)
    return v, form.step("vnh", "The strength that it needs", v / where(section.penndot, 1, code.PHI_SHEAR), "psi")


def stresses(girder: Analysis) -> Array:
    """By station, over φ."""
    return np.asarray(_stress(Form(girder.job), girder.section, *_shear_and_eccentricity(girder))[1].value)


def _under_each_vehicle(girder: Analysis) -> Term:
    """The same, by station and vehicle."""
    eccentricity = girder.stress.initial_eccentricity
    return _stress(Form(girder.job), girder.section, _factored_shear(girder), eccentricity)[1]


def widest_ties(girder: Analysis) -> Array:
    """By station, the spacing up to which stirrups count as ties. PS3 asks for no least area."""
    area = girder.shears.area.value[:, 0]
    force = area * min(float(girder.stirrup_fy), MAX_STIRRUP_FY_PSI)
    by_area = force / (code.LEAST_TIES_PSI * girder.section.beam.top_width)
    if girder.job.rules == "PennDOT":
        by_area = np.where(area > 0, np.inf, 0)
    return np.asarray(np.minimum(by_area, code.WIDEST_TIES_IN))


def _work(girder: Analysis, worst: int) -> None:
    form, section, (shear, eccentricity) = girder.rating.form, girder.section, _shear_and_eccentricity(girder)
    form.section("Horizontal shear at the bearing")
    v, needed = _stress(form, section, shear[0], eccentricity[0], "horizontal_shear_psi")
    closer = minimum(0.4 * 60_000 / (50 * section.basic.top_width), penndot.TIE_SPACING_IN)
    apart = where(v > 350, closer, penndot.TIE_SPACING_IN)
    form.step("sh", "Spacing of two-legged #4 ties", apart, "in", ref=REF, key="tie_spacing_in")
    if worst:
        form.section(f"Horizontal shear at {girder.at.names[worst]}")
        needed = _stress(form, section, shear[worst], eccentricity[worst])[1]
    form.show(needed)


def limit(girder: Analysis) -> Limit:
    """At the station that is worst for the ties that it has."""
    form, job = girder.rating.form, girder.job
    assert job.deck
    along, by_stirrups = stresses(girder), girder.shears.spacing.value[:, 0] <= widest_ties(girder) + 1e-9
    has_ties = by_stirrups if job.deck.ties is None else np.full(along.shape, job.deck.ties)
    with_ties = where(girder.section.penndot, penndot.HORIZONTAL_SHEAR_PSI, code.TIED_SHEAR_PSI)
    allowed = np.where(has_ties, float(with_ties), code.UNTIED_SHEAR_PSI)
    worst = int((along / allowed).round(9).argmax())
    stress, tied = float(along[worst]), bool(has_ties[worst])
    _work(girder, worst)
    if job.deck.ties and (~by_stirrups & (along > code.UNTIED_SHEAR_PSI)).any():
        form.say("As entered, the deck has the code's least ties, which the stirrups alone do not give.")
    usual = with_ties if tied else constant(code.UNTIED_SHEAR_PSI)
    most = float(form.default("limits.horizontal_shear_psi", usual, ref="PS3 5.6" if tied else "Std. Spec. 9.20.4.3"))
    x = float(girder.at.x.value[worst, 0])
    found = Limit(NAME, stress, most, "psi", stress / most - 1, "use a wider top flange or a deeper beam", x)
    if float(usual) < stress <= most:
        form.warn(f"Horizontal shear passes only by the limit entered: the method's is {numeral(float(usual))} psi.")
    if not found.met:
        cause = "" if tied else " without the code's least ties (Std. Spec. 9.20.4, unconfirmed)"
        form.say(f"{NAME} is {numeral(stress)} psi at {x:.1f} ft, past the {numeral(most)} psi allowed{cause}.")
        ask_composite(form, ALWAYS)
    else:
        allowed = np.minimum(allowed, most if job.limits.horizontal_shear_psi else np.inf)
        form.provisos.append(lambda: _under_each_vehicle(girder) <= constant(allowed[:, None]))
    return found
