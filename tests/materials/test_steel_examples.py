"""Steel sections and strengths, against published design examples as others' test files quote them."""

import random

import numpy as np
import pytest
from pytest import approx
from steel_bridges import plate, slab, steel, unbraced, worked
from windows_xlwings import call

from girder_xl.calc.form import Form
from girder_xl.calc.terms import by_mask, constant
from girder_xl.codes import lrfd_distribution, lrfd_steel
from girder_xl.materials.steel.bearing import stiffener_column
from girder_xl.materials.steel.bending import SectionInFlexure, Staged
from girder_xl.materials.steel.by_lrfd import Resistance
from girder_xl.materials.steel.section import Bars
from girder_xl.materials.steel.shear import Panels, Web
from girder_xl.mechanics.frame import Frame

NONE = Staged(constant(0))


def floats(*terms):
    return [float(each) for each in terms]


def factored(on_steel, later, wearing=0):
    return Staged(constant(1.25 * (on_steel + later) + 1.5 * wearing), constant(1.25 * on_steel))


def resistance(bent, dead=NONE):
    return Resistance(bent, dead, constant(1), constant(58))


def shear(section, inches=None, *, at_end=False, method="LRFR"):
    web = Web(section, method, Panels(constant(inches), by_mask(at_end)) if inches else None)
    return float(web.buckling), float(web.plastic * (web.buckling if web.field is None else web.field))


def test_fhwa_hif_18_043_corroded_girder():
    built = steel((15, 1.375), (59, 0.375), (15, 1.375), 36)
    found = steel((15, 1.375), (59, 0.375), (15, 1), 36)
    assert floats(built.bare.inertia, built.bare.top) == approx([44_015, 1426], rel=0.001)
    assert floats(found.bare.inertia, found.bare.top, found.bare.bottom) == approx([38_202, 1370, 1141], rel=0.001)
    moments = [float(resistance(SectionInFlexure(each, positive_moment=True)).by_stresses()) for each in (built, found)]
    assert [(each - 1.25 * 1266 - 1.5 * 168) / (1.75 * 1091) for each in moments] == approx([1.279, 0.832], abs=0.006)
    patched = steel((15, 1.375), (59, 0.375), (15, 1.375), 36, mean_tw=0.375 - 9 / 59)
    assert [*shear(built, 48, at_end=True), *shear(patched, 48, at_end=True)] == approx(
        [0.6414, 296.3, 0.6414, 175.8], rel=0.001
    )
    assert shear(steel((15, 1.375), (59, 0.375 - 9 / 59), (15, 1.375), 36), 48, at_end=True)[1] == approx(
        61.9, rel=0.002
    )


@pytest.mark.parametrize(
    ("flange", "web", "rt", "Fnc"),
    [((8.99, 0.68), (22.56, 0.44), 2.302, 29.75), ((7.04, 0.59), (22.56, 0.43), 1.724, 26.34)],
)
def test_fhwa_hif_18_044_unbraced_bottom_flanges(flange, web, rt, Fnc):
    section = steel(flange, web, flange, 36)
    resistance(SectionInFlexure(section, positive_moment=False, unbraced=unbraced(169.5))).by_stresses()
    assert worked(section.form, "rt", "Fnc") == approx([rt, Fnc], rel=0.001)


def test_fhwa_nhi_04_041():
    section, deck = steel((14, 0.625), (54, 0.5), (14, 0.875), 50), slab(103, 8, 2.875, 4, 8)
    inertias = section.bare.inertia, *(section.with_slab(deck, lasting=each).inertia for each in (True, False))
    assert floats(*inertias) == approx([22_114.8, 48_998.7, 66_340.3], rel=0.0005)
    _, Mn = resistance(
        SectionInFlexure(section, positive_moment=True, slab=deck), Staged(constant(2100), constant(1510))
    ).composite(continuous=True)
    assert [*worked(section.form, "Mp", "Dp", "Myt"), float(Mn)] == approx([7419, 6.85, 4592, 5970], rel=0.001)
    assert shear(section)[0] == approx(0.378 * 1.57 / 1.52, rel=0.002)
    form = Form()
    stiffener_column(form, plate(5.5, 0.6875), *map(constant, (0.5, 54, 50)))
    assert worked(form, "Is", "r", "Pn") == approx([87.22, 2.69, 593.3], rel=0.002)


def test_nsba_example_1():
    S, t = constant(12), constant(9)
    for L, Kg, shares in ((140, 2.14e6, [0.536, 0.819]), (157.5, 2.65e6, [0.524, 0.809])):
        ratio = lrfd_distribution.stiffness_ratio(constant(Kg), constant(L), t)
        assert floats(*lrfd_distribution.girder_moment(S, constant(L), ratio)) == approx(shares, abs=0.001)
    section, deck = steel((16, 1), (69, 0.5), (18, 1.75), 50), slab(114, 9, 2.5, 4, 8)
    stages = section.bare, section.with_slab(deck, lasting=True), section.with_slab(deck, lasting=False)
    assert [value for each in stages for value in floats(each.inertia, each.top, each.bottom)] == approx(
        [68_971, 1632, 2339, 137_441, 5415, 2964, 191_183, 15_658, 3211], rel=0.001
    )
    _, Mn = resistance(SectionInFlexure(section, positive_moment=True, slab=deck), factored(2202, 335, 322)).composite(
        continuous=True
    )
    assert [*worked(section.form, "Mp", "Dp", "Dt", "Myt"), float(Mn)] == approx(
        [197_572 / 12, 11.88, 83.25, 12_278, 15_961], rel=0.001
    )
    panels = [*shear(section), *shear(section, 87, at_end=True), *shear(section, 201)]
    assert panels == approx([0.239, 239, 0.390, 390, 0.267, 475], rel=0.003)
    # The handbook follows the 10th edition, and gives 35.62 for the bare top flange. The 9th gives 39.2.
    bare = SectionInFlexure(section, positive_moment=True, unbraced=unbraced(288, 1.016))
    resistance(bare).by_stresses()
    assert worked(section.form, "Dc", "rt", "Fltb") == approx([41.26, 3.86, 39.2], rel=0.002)
    buckling = float(lrfd_steel.web_bend_buckling(constant(69), bare.Dc, constant(0.5)))
    assert buckling * 25.2 / (9 * (69 / 41.26) ** 2) == approx(34.54, rel=0.001)  # it rounds k to 25.2


def test_nsba_example_1_hybrid_pier():
    section = steel((18, 2), (69, 0.5625), (20, 2), 70, Fyw=50)
    assert float(section.bare.inertia) == approx(111_027, rel=0.001)
    Dc, tw, Af = map(constant, (36.96, 0.5625, 40))
    limit = lrfd_steel.noncompact_web(Dc, tw, Af, constant(70))
    found = limit, lrfd_steel.web_shedding(Dc, tw, Af, limit), lrfd_steel.hybrid_factor(Dc, tw, Af, constant(50 / 70))
    assert floats(*found, lrfd_steel.effective_radius(section.bottom.Iy, Af, Dc, tw)) == approx(
        [116.0, 0.989, 0.984, 5.33], rel=0.001
    )


def test_nsba_example_2():
    span, deck = steel((14, 0.75), (42, 0.5), (16, 1.25), 50), slab(102, 8, 1.25, 4, 8)
    resistance(SectionInFlexure(span, positive_moment=True, slab=deck), factored(738, 147, 120)).composite(
        continuous=True
    )
    assert worked(span.form, "I", "I3n", "In", "St3n", "Sb3n", "Sbn", "Mp", "Dp", "Myt") == approx(
        [16_401, 36_315, 49_905, 2700, 1189, 1285, 80_672 / 12, 7.43, 4931], rel=0.002
    )
    pier = steel((14, 1.125), (42, 0.5), (16, 1.25), 50)
    bars = Bars(*map(constant, (11.43, 8.875 - (7.45 * 3 + 3.98 * 6.06) / 11.43, 60)))
    _, Mn = resistance(
        SectionInFlexure(pier, positive_moment=False, bars=bars, unbraced=unbraced(120, 1.23)), factored(1334, 265, 217)
    ).by_appendix()
    assert worked(pier.form, "Ir", "Str", "Sbr", "Dc", "Dcp", "Mp", "Myc", "Myt") == approx(
        [27_408, 1444, 1079, 24.15, 30.48, 5490, 4272, 4767], rel=0.002
    )
    assert [*worked(pier.form, "λrw", "rt", "J", "RptMyt"), float(Mn)] == approx(
        [137.3, 4.21, 17.96, 5110, 4853], rel=0.003
    )
    rt, torsion = constant(4.21), constant(17.96 / (1025.3 * 43.19))
    # With the 10th edition's Fyr of 25 ksi. It quotes 491.1, for Sxc of the elastic section and not from Myc.
    assert float(lrfd_steel.inelastic_length(rt, constant(25), torsion * 1025.3 / 1079)) == approx(491.1, rel=0.003)
    assert shear(pier) == approx((0.645, 392.8), rel=0.002)


def test_caltrans_bridge_design_practice():
    frame = Frame([110, 165, 125])
    moments = frame.distributed(frame.sections([44, 110, 192.5, 275, 350]), [(0, 400, 2, 2)])[0]
    # It quotes 1,329 at 0.4L, where its own moment at the bent gives 2,904 − 0.4 × 3,959.
    assert moments == approx([2904 - 0.4 * 3959, -3959, -3959, 2615, -4422, -4422, 1981], rel=0.003)
    span = steel((18, 1), (78, 0.625), (18, 1.75), 50)
    dead = Staged(constant(3269 + 1185), constant(3269))
    _, Mn = resistance(
        SectionInFlexure(span, positive_moment=True, slab=slab(144, 9.125, 3.125, 3.6, 8)), dead
    ).composite(continuous=True)
    assert [*worked(span.form, "Mp", "Dp", "Myt"), float(Mn)] == approx([21_203, 12.75, 15_274, 19_856], rel=0.001)
    bent = steel((18, 2), (78, 0.625), (18, 2), 50)
    _, Mn = resistance(SectionInFlexure(bent, positive_moment=False, unbraced=unbraced(330, 1.51))).by_appendix()
    assert [*worked(bent.form, "Sb", "Mp", "Myc"), float(Mn)] == approx([3413, 15_961, 14_221, 14_690], rel=0.002)


@pytest.mark.parametrize(("feet", "Cb", "aisc"), [(35 / 3, 1.01, 305), (17.5, 1.3, 288)])
def test_appendix_a6_is_a_little_under_aiscs_examples(feet, Cb, aisc):
    assert 0.96 < 0.9 * call("GX_STEEL_MOMENT", "W18x50", 50_000, "LRFR", feet, Cb) / aisc < 0.98


def test_the_shear_that_an_open_program_gets_wrong():
    section = steel((18, 2.25), (78, 0.5625), (18, 2.25), 36)
    assert [shear(section, 60, method=each)[1] for each in ("LRFR", "LFR")] == approx([870.8, 869.6], rel=0.001)


@pytest.mark.parametrize(
    ("feet", "allowed", "by_lfr", "by_a6"),
    [(0, 19.8, 303, 303), (10, 19.8, 266.7, 263.8), (15, 19.8, 266.7, 227.5), (30, 8.29, 111.7, 110)],
)
def test_a_rolled_beam_as_worked_separately(feet, allowed, by_lfr, by_a6):
    found = [call("GX_STEEL_MOMENT", "W18x50", 36_000, method, feet) for method in ("ASR inventory", "LFR", "LRFR")]
    assert found == approx([allowed * 88.9 / 12, by_lfr, by_a6], rel=0.005)


@pytest.mark.parametrize("seed", range(40))
def test_the_plastic_moment_is_a_sum_of_fibers(seed):
    chance = random.Random(seed)
    top, bottom, cover = ((chance.uniform(5, 20), chance.uniform(0.3, 2)) for _ in range(3))
    web, deck = (
        (chance.uniform(10, 70), chance.uniform(0.25, 0.8)),
        (chance.uniform(20, 120), 7.5, chance.uniform(0, 3), 4, 8),
    )
    section = steel(top, web, bottom, 50, cover=cover, Fyw=36)
    # Width, thickness, and the strengths in compression and in tension, from the bottom up.
    layers = [(*cover, 50, 50), (*bottom, 50, 50), (web[1], web[0], 36, 36), (*top, 50, 50), (0, deck[2], 0, 0)]
    area = chance.uniform(1, 12)
    cases = [
        (section.plastic(positive_moment=True), layers, 1),
        (section.plastic_with(slab(*deck)), [*layers, (deck[0], 7.5, 3.4, 0)], 1),
        (
            section.plastic(positive_moment=False, bars=Bars(*map(constant, (area, deck[2] + 0.05, 60)))),
            [*layers, (10 * area, 0.1, 60, 60)],
            -1,
        ),
    ]
    for found, stack, way in cases:
        width, thickness, pushes, pulls = (np.repeat(each, 4000)[::way] for each in np.array(stack).T)
        y, fiber = np.cumsum(thickness / 4000) - thickness / 8000, width * thickness / 4000
        axis = np.abs(np.cumsum(fiber * pulls) - ((fiber * pushes).sum() - np.cumsum(fiber * pushes))).argmin()
        moment = (fiber * np.where(y > y[axis], pushes, pulls) * np.abs(y - y[axis])).sum() / 12
        assert float(found.moment) == approx(moment, rel=0.001)
