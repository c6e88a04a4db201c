"""The printed form is the calculation: a checker with a calculator gets the same numbers."""

import any_bridge
import numpy as np
import pytest
from checker import assert_checkable, cases
from helpers import run
from hypothesis import given, settings

from girder_xl import examples
from girder_xl.calc.form import Form
from girder_xl.calc.printout.expressions import Printer
from girder_xl.calc.terms import constant, sqrt, where


@pytest.mark.parametrize("name", examples.names())
def test_every_line_of_the_examples_works_out(name):
    assert_checkable(run(name))


@settings(max_examples=25)
@given(any_bridge.any_hand_bridge)
def test_every_line_of_any_bridge_works_out(job):
    assert_checkable(run(job))


def test_one_formula_gives_value_symbols_and_numbers():
    form = Form()
    As, fy, fc, b = (
        form.step(s, s, constant(v)) for s, v in (("As", 0.79 * 12 / 7), ("fy", 40_000), ("f'c", 3000), ("b", 12))
    )
    a = As * fy / (0.85 * fc * b)
    assert float(a) == pytest.approx(1.7703, abs=1e-4)
    assert Printer(False).line(a, (0, 0)) == "As·fy / (0.85·f'c·b)"
    assert Printer(True).line(a, (0, 0)) == "1.354 × 40,000 / (0.85 × 3,000 × 12)"
    assert Printer(False).line(where(b > 20, b, sqrt(fc) - (fy - b)), (0, 0)) == "√f'c − (fy − b),  as b ≤ 20"


def test_a_python_if_on_a_term_is_an_error():
    with pytest.raises(TypeError, match="use where"):
        bool(constant(1) > 0)


def test_defaults_and_overrides_are_shown_as_such():
    sources = {(step.label, case.ref) for step, case in cases(run("concrete_slab", fy_psi=None, impact_percent=10))}
    assert {
        ("Steel yield strength", "Default, FL 2.3"),
        ("Impact", "Engineer's override"),
        ("Span", "Input"),
    } <= sources


def test_the_form_works_the_governing_stringers_only():
    names = {case.name for step, case in cases(run("timber_stringer")) if step.symbol == "VR,inv"}
    assert names == {"Stringer 9", "Stringer 10"}


def test_the_form_ends_in_the_summarys_ratings():
    result = run("prestressed_channel", also_worked="all")
    printed = [
        c.value for step, c in cases(result) if step.label == "Rating, inventory" and c.vehicle in result.gross_kip
    ]
    assert np.allclose(printed, result.controlling.query("level == 'inventory'").rating_kip)
