"""Frames against closed forms, and moving loads against a truck that is stepped over a three-moment solution."""

from itertools import product

import numpy as np
import pytest
from helpers import row, run
from hypothesis import given, settings
from hypothesis import strategies as st

from girder_xl.catalog.vehicles import catalog
from girder_xl.mechanics.continuous import peaks
from girder_xl.mechanics.frame import Column, Frame


def uniform(frame, x):
    return frame.distributed(frame.sections(x), [(0, frame.length, 1, 1)])


@pytest.mark.parametrize(("count", "coefficient"), [(2, 1 / 8), (3, 1 / 10), (4, 3 / 28)])
def test_equal_spans_give_the_textbook_moments_and_shears(count, coefficient):
    moment, shear = uniform(Frame([10] * count), [0, 10])
    assert moment == pytest.approx([0, -100 * coefficient, -100 * coefficient])
    assert shear[0] == pytest.approx(5 - 10 * coefficient)


@pytest.mark.parametrize(("pinned", "divisor"), [(True, lambda k: 4 * (2 * k + 3)), (False, lambda k: 6 * (k + 2))])
def test_a_portal_frame(pinned, divisor):
    # Very long, limp end spans leave the portal on its own.
    frame = Frame([10, 40, 10], [Column(20, 3, pinned)] * 2, [(0, 1e-9), (10, 5), (50, 1e-9)])
    k = 5 / 3 * 20 / 40
    moment, _ = frame.distributed(frame.sections([10, 30]), [(10, 50, 1, 1)])
    assert moment[1:] == pytest.approx([-1600 / divisor(k), 200 - 1600 / divisor(k)])
    at, weights = frame.quadrature()
    ends, tension = frame.restraint(at, weights, 0 * weights, np.array([0, 0, -1, -1]))
    # Kleinlogel's result for a change in the beam's length.
    thrust = 3 * 5 / (20**2 * 40) * (1 / (2 * k + 3) if pinned else (2 * k + 1) / (k * (k + 2)))
    assert tension[1] == pytest.approx(thrust)
    assert ends[1] == pytest.approx([thrust * 20 if pinned else 3 * 5 / (20 * 40 * (k + 2))] * 2)


def test_a_swaying_portal_under_a_point_load():
    frame = Frame([10, 40, 10], [Column(20, 3, True)] * 2, [(0, 1e-9), (10, 5), (50, 1e-9)])
    lines = frame.lines(frame.sections([10, 50])[1:3])[0]
    corner = -3 * 10 * 30 / (2 * 40 * (2 * 5 / 6 + 3))
    assert lines.at(np.array([[20.0], [20.0]])).ravel() == pytest.approx([corner, corner])


def test_stepped_stiffness_and_deflection():
    frame = Frame([10, 10], (), [(0, 1), (5, 2), (15, 1)])
    x = (np.arange(100_000) + 0.5) / 10_000
    flexibility = np.where(x < 5, 1, 0.5)
    negative_moment = -(x * (10 - x) / 2 * x / 10) @ flexibility / ((x / 10) ** 2 @ flexibility)
    assert uniform(frame, [10])[0][0] == pytest.approx(negative_moment)
    assert frame.lines(frame.sections([10]))[0].area[0] == pytest.approx(negative_moment)
    simple = Frame([10])
    points, weights = simple.quadrature([5])
    sag = simple.deflections(simple.sections([5]), points, weights, uniform(simple, points.x)[0])
    assert sag == pytest.approx(5e4 / 384)


def ordinates(spans, x, loads):
    """Moment and shear at x, and the second reaction, by the three-moment equation."""
    L, ends = np.array(spans, float), np.cumsum([0, *spans])
    inside = (loads > 0) & (loads < ends[-1])
    span = np.clip(np.searchsorted(ends, loads) - 1, 0, len(L) - 1)
    a, own, columns = loads - ends[span], L[span], np.arange(len(loads))
    terms, matrix = np.zeros((len(ends), len(loads))), np.eye(len(ends))
    terms[span, columns] -= (own - a) * (own**2 - (own - a) ** 2) / own
    terms[span + 1, columns] -= a * (own**2 - a**2) / own
    terms[[0, -1]] = 0
    for n in range(1, len(L)):
        matrix[n, n - 1 : n + 2] = L[n - 1], 2 * (L[n - 1] + L[n]), L[n]
    M = np.linalg.solve(matrix, terms)
    n = np.searchsorted(ends, x) - 1
    d = x - ends[n]
    left = (M[n + 1] - M[n]) / L[n] + (span == n) * (own - a) / own
    passed = (span == n) & (a < d)
    reaction = -M[1] / L[0] + (M[2] - M[1]) / L[1] + (span == 0) * a / own + (span == 1) * (own - a) / own
    return np.array([M[n] + left * d - passed * (d - a), left - passed, reaction]) * inside


def stepped(spans, x, axles, gaps, *, adverse=None):
    """Every position's three effects."""
    start, found = np.arange(-sum(gaps) - 1.003, sum(spans) + sum(gaps) + 1, 0.02), []
    for way in (1, -1):
        each = np.array([ordinates(spans, x, start + way * at) for at in np.cumsum([0, *gaps])])
        found.append(np.tensordot(axles, each if adverse is None else adverse(each, 0), 1))
    return np.hstack(found)


def solved(spans, x, vehicle, **more):
    result = run({"type": "envelope", "spans_ft": spans, "stations_ft": [x], "vehicles": [vehicle], **more})
    found = result.rows("envelope")[0] | result.rows("reactions")[1]
    extremes = [
        [found[f"{side}_{key}"] for key in ("moment_kip_ft", "shear_kip", "reaction_kip")] for side in ("max", "min")
    ]
    return np.array(extremes), result


@settings(max_examples=15)
@given(
    st.lists(st.integers(20, 90), min_size=2, max_size=4),
    st.lists(st.tuples(st.integers(5, 40), st.integers(3, 30)), min_size=1, max_size=5),
    st.integers(1, 99),
)
def test_any_truck_on_any_spans(spans, truck, percent):
    x, axles, gaps = sum(spans) * (percent + 0.123) / 100, [kip for kip, _ in truck], [gap for _, gap in truck[1:]]
    exact, result = solved(spans, x, {"name": "Truck", "axles_kip": axles, "spacings_ft": gaps})
    trials = stepped(spans, x, axles, gaps)
    assert (exact[0] >= trials.max(axis=1) - 1e-7).all()
    assert exact == pytest.approx(np.array([trials.max(axis=1), trials.min(axis=1)]), abs=0.02 * sum(axles))
    together = result.rows("concurrent")[0]["moment_with_max_shear_kip_ft"]
    near = trials[1] > trials[1].max() - 0.002 * sum(axles)
    assert np.abs(trials[0, near] - together).min() < 0.05 * sum(axles)


@pytest.mark.slow
@pytest.mark.parametrize("x", [30, 72, 79.9, 130])
def test_hl93_with_all_its_rules(x):
    spans = [80, 100, 60]
    exact, _ = solved(spans, x, "HL-93", impact=True)
    line = ordinates(spans, x, np.arange(0.005, 240, 0.01))
    for side, (adverse, worst) in enumerate(((np.maximum, np.max), (np.minimum, np.min))):
        lane = 0.64 * adverse(line, 0).sum(axis=1) * 0.01
        trucks = [([25, 25], [4])] + [([8, 32, 32], [14, gap]) for gap in (14, 18, 22, 26, 30)]
        one = worst([worst(stepped(spans, x, *each, adverse=adverse), axis=1) for each in trucks], axis=0)
        pairs = (([8, 32, 32] * 2, [14, 14, gap, 14, 14]) for gap in range(50, 80, 5))
        two = 0.9 * (
            1.33 * worst([worst(stepped(spans, x, *each, adverse=adverse), axis=1) for each in pairs], axis=0) + lane
        )
        applies = [side == 1 and line[0].sum() < 0, False, side == 0]
        expected = worst([1.33 * one + lane, two * applies], axis=0)
        assert exact[side] == pytest.approx(expected, rel=3e-3, abs=0.05)


def test_the_standard_lane_loading_has_two_points_for_hogging():
    result = run("envelope", spans_ft=[200, 200], vehicles=["HS20"], impact=None)
    expected = -0.64 * 200**2 / 8 - 2 * 18 * 200 / (6 * 3**0.5)
    assert row(result, "envelope", x_ft=200)["min_moment_kip_ft"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("span", "vehicle"), list(product([25, 70, 250], ["HS20", "HL-93", "Cooper E80", "NRL", "CA-P15"]))
)
def test_one_span_agrees_with_the_simple_span_solver(span, vehicle):
    job = {"spans_ft": [span], "vehicles": [vehicle], "stations_ft": [0, 0.3 * span, span / 2, span]}
    continuous, simple = (run({"type": kind, **job}).rows("envelope") for kind in ("envelope", "load_table"))
    frame, at = Frame([span]), Frame([span]).sections(job["stations_ft"])
    for lines, effect, key in zip(
        frame.lines(at), ("moment", "shear"), ("max_moment_kip_ft", "max_shear_kip"), strict=True
    ):
        general = peaks(frame, (lines, -lines), effect, catalog()[vehicle])[0].value
        found = peaks(frame, (lines, -lines), effect, catalog()[vehicle])
        for sign, side in zip((1, -1), found, strict=True):
            assert side.concurrent(lines) == pytest.approx(sign * side.value, abs=1e-5)
        assert general == pytest.approx([each[key] for each in simple], abs=1e-6)
    for key in ("max_moment_kip_ft", "max_shear_kip", "min_shear_kip"):
        assert [each[key] for each in continuous] == pytest.approx([each[key] for each in simple], abs=1e-6)
