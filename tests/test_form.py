"""The printed form is the calculation: a checker with a calculator gets the same numbers."""

import math
import re

import bridges
import numpy as np
import pytest
from helpers import run
from hypothesis import given, settings

from girder_xl import examples
from girder_xl.calc.form import Form
from girder_xl.calc.printing import Printer
from girder_xl.calc.terms import constant, sqrt, where
from girder_xl.calc.workings import workings

KEYS = {"×": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "⁴": "**4", "°": "*pi/180", "not loaded": "inf"}


def calculator(numbers):
    text = re.sub(r"(?<=\d),(?=\d{3})", "", numbers.partition(",  as ")[0])
    text = re.sub(r"√([\d.]+)", r"√(\1)", text).replace("√", "sqrt")
    for printed, key in KEYS.items():
        text = text.replace(printed, key)
    return eval(text, {**vars(math), "min": min, "max": max, "abs": abs})


def cases(result):
    return [(step, case) for _, steps in workings(result.form) for step in steps for case in step.cases]


def assert_checkable(result):
    worked = [(step, case) for step, case in cases(result) if case.numbers and not isinstance(case.value, str)]
    assert worked
    for step, case in worked:
        # Five figures go in, so a difference of large numbers is good to a part in ten thousand of them.
        largest = max(float(each.replace(",", "")) for each in re.findall(r"\d[\d,]*\.?\d*|inf", case.numbers + " 0"))
        slack = 1e-4 * largest if "−" in case.numbers else 1e-7
        assert calculator(case.numbers) == pytest.approx(case.value, rel=1e-3, abs=slack), (step.label, case)


@pytest.mark.parametrize("name", examples.names())
def test_every_line_of_the_examples_works_out(name):
    assert_checkable(run(name))


@settings(max_examples=25)
@given(bridges.any_hand_bridge)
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
    result = run("prestressed_channel")
    printed = [case.value for step, case in cases(result) if step.label == "Rating, inventory"]
    assert np.allclose(printed, result.controlling.query("level == 'inventory'").rating_kip)
