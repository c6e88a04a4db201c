"""Each short cut that saves time gives what the long way does."""

from dataclasses import replace

import numpy as np
import pytest

from girder_xl.catalog.vehicles import Loading, catalog
from girder_xl.codes.lrfd_shear import Web
from girder_xl.mechanics import compression, patch_search, patches
from girder_xl.mechanics.extremes import extremes
from girder_xl.mechanics.frame import Column, Frame
from girder_xl.mechanics.influence import shared
from girder_xl.mechanics.plane_frame import load_points

TRUCKS = [catalog()[name].forms[0] for name in ("HS20", "SU7", "EV3")]


def lines_of(spans, places, effect, columns=()):
    frame = Frame(spans, columns)
    return frame.lines(frame.sections(places))[effect]


@pytest.mark.parametrize("effect", [0, 1])
@pytest.mark.parametrize("scale", [1, 2])
def test_earlier_lines_answer_only_for_those_that_are_the_same(effect, scale):
    # A beam of twice the length has the same lines for shear, in shares of that length.
    earlier = lines_of([scale * 32, scale * 32], [scale * x for x in (8, 16, 32, 48)], effect)
    lines = lines_of([32, 32], [4, 8, 16, 20, 32, 48], effect)
    following = replace(lines, earlier=earlier)
    for truck in TRUCKS:
        extremes(earlier, truck)
        for reused, fresh in zip(extremes(following, truck), extremes(lines, truck), strict=True):
            assert reused.value == pytest.approx(fresh.value)
            assert lines.at(reused.axles_ft) @ truck.axles_kip == pytest.approx(fresh.value, abs=1e-6)
    assert len(following.beyond_earlier[0].knots) == (2 if scale == 1 else 7)


def test_lines_are_shared_only_by_the_same_frame_and_keep_few_trucks():
    def of(height):
        return shared(lines_of([50, 61], [20, 50], 0, [Column(height, 1)]))

    first = of(20)
    assert (of(20) is first, of(20.001) is first) == (True, False)
    for kips in range(1, 103):
        extremes(first, Loading("axle", (kips,)))
    assert not of(20).solved


@pytest.mark.parametrize("seed", range(3))
def test_a_web_fails_the_quick_check_just_where_it_fails_the_whole_table(seed):
    def some(low, high):
        return chance.uniform(low, high, 2000)

    chance = np.random.default_rng(seed)
    steel = some(0, 1500), some(1e5, 6e5), some(1e6, 3e6), some(300, 3000), some(0.9, 1), some(0.5, 10)
    web = Web(some(3, 6), some(8, 14), some(40, 70), some(-50, 100), *steel, some(0, 1) < 0.2, some(200, 3000))
    Mu, Vu = some(0, 8000), some(0, 900)
    failed = web.fails(Mu, Vu, 0.95)
    assert (failed == ~web.check(Mu, Vu, 0.95).passed).all()
    assert 0.2 < failed.mean() < 0.8


def test_like_sections_together_have_the_moments_of_each_alone():
    layers = compression.Layers(*np.array([[0, 4, 48, 48, 4, 0.002], [4, 40, 12, 6, 6, 0.0025]]).T)
    depth = np.array([[36.0, 30], [36, 30], [36, 20], [36, 30], [36, 30], [36, 30]])
    bond = np.array([[250.0, 250]] * 5 + [[120, 250]])

    def moments(rows):
        steel = compression.Steel(depth[rows], np.array([2.0, 1]), 0 * depth[rows] + 0.005, bond[rows], 28_500)
        return compression.at_strain(layers, steel, depth[rows, 0], 0 * depth[rows, 0] + 0.002).moment

    together = moments(np.arange(6))
    assert together == pytest.approx([moments([row])[0] for row in range(6)])
    assert len(set(together.tolist())) == 3


@pytest.mark.parametrize("adverse_only", [False, True])
@pytest.mark.parametrize(("width", "length"), [(8.7, 0.8), (21.3, 5.25), (33, 1.9)])
def test_patches_are_placed_as_well_as_by_a_fine_sweep(width, length, adverse_only):
    edges = np.linspace(0, width, 41)
    u = load_points(edges) / width
    lines = patch_search.Lines(
        edges, np.array([np.sin(2 * np.pi * u), 1 - u, np.minimum(u / 0.3, (1 - u) / 0.7) - 0.2])
    )
    trucks = [patches.layouts(truck, length, 36, 1) for truck in TRUCKS]
    placed = patch_search.worst_places(lines, trucks, 0.5, np.array([0, 0, 0.3 * width]), adverse_only=adverse_only)
    starts = np.tile(np.arange(-70, width + 10, 0.02), (3, 1))

    def swept(layout):
        each = np.array([kips * lines.mean(starts + center, size) for center, size, kips in layout])
        return (np.maximum(each, 0) if adverse_only else each).sum(axis=0).max(axis=1)

    greatest = np.array([np.max(list(map(swept, own)), axis=0) for own in trucks]).T
    assert placed.effect(lines) == pytest.approx(greatest, rel=0.005)
