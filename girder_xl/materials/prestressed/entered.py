"""A jacking stress or a loss from the plans is a fact about the bridge. Only an unusual one is an override."""

from girder_xl.calc.form import OVERRIDE, Form
from girder_xl.calc.terms import Operand, Term, blank, constant

MOST_USUAL_JACKING = 0.752  # of the strand's strength: 75%, as plans round it
LEAST_USUAL_LOSS_KSI = 35  # of a pretensioned beam
_LOW_STRESS, _VERY_LOW_STRESS = 0.5, 0.45  # of the strand's strength, after losses


def state_if_unusual(form: Form, key: str, unusual: Term, usual: Operand) -> None:
    given = form[key]
    words = f"{OVERRIDE}: {given.label.lower()} is {{}} {given.unit}".strip().replace(" %", "%")
    usual = usual if isinstance(usual, Term) else constant(usual)
    words += ", where the method gives {}."
    form.state_override(~blank(given) & unusual, words, given, usual, undo={key: None})


def note_low_stress(form: Form, effective: Term, fpu: Term) -> None:
    """Older beams are often a little short of what the formula assumes, which hardly changes their strength."""
    words = "The effective stress is under half the strand's strength, which f*su assumes (Std. Spec. 9.17.4)."
    very_low = effective < _VERY_LOW_STRESS * fpu
    form.note((effective < _LOW_STRESS * fpu) & ~very_low, words)
    form.caveat(very_low, f"{words} Confirm the moment strength.")
