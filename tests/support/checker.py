"""A checker with a calculator, who reworks each printed line."""

import math
import re

import pytest

from girder_xl.calc.printout.workings import workings
from girder_xl.rating.tables import other_trucks

KEYS = {"×": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "⁴": "**4", "°": "*pi/180", "not loaded": "inf"}


def calculator(numbers):
    text = re.sub(r"(?<=\d),(?=\d{3})", "", numbers.partition(",  as ")[0])
    text = re.sub(r"√([\d.]+)", r"√(\1)", text).replace("√", "sqrt")
    for printed, key in KEYS.items():
        text = text.replace(printed, key)
    return eval(text, {**vars(math), "min": min, "max": max, "abs": abs})


def cases(result):
    """Those of the trucks that are worked, and then each other truck's line."""
    worked = [step for _, steps in workings(result.form) for step in steps]
    others = other_trucks.governing_lines(result.made_by) if result.checks else []
    return [(step, case) for step in worked + others for case in step.cases]


def assert_checkable(result):
    worked = [(step, case) for step, case in cases(result) if case.numbers and not isinstance(case.value, str)]
    assert worked
    for step, case in worked:
        # Five figures go in, so a difference of large numbers is good to a part in ten thousand of them.
        largest = max(float(each.replace(",", "")) for each in re.findall(r"\d[\d,]*\.?\d*|inf", case.numbers + " 0"))
        slack = 1e-4 * largest if "−" in case.numbers else 1e-7
        assert calculator(case.numbers) == pytest.approx(case.value, rel=1e-3, abs=slack), (step.label, case)
