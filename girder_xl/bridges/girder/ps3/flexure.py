"""Moment strength along the girder, with each strand held to what its bond can develop."""

import numpy as np
from numpy.typing import NDArray

from girder_xl.bridges.girder.inputs import Girder
from girder_xl.bridges.girder.prestress import Prestress
from girder_xl.bridges.girder.properties import Properties
from girder_xl.bridges.girder.ps3.stations import LoadEffects, Stations
from girder_xl.bridges.girder.ps3.stresses import Stresses
from girder_xl.calc.form import Form, stated
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, minimum, solved, where
from girder_xl.codes import standard_prestress as code
from girder_xl.codes.mbe import INVENTORY, OPERATING
from girder_xl.materials.prestressed.section import acting
from girder_xl.materials.prestressed.strand import Flexure, Strength, low_relaxation
from girder_xl.mechanics import compression
from girder_xl.mechanics.simple_span import Array

_LEVEL_TAGS = {INVENTORY: "inv", OPERATING: "op"}


@record
class Development:
    flexure: Flexure
    stress: Term  # f*su at midspan
    bonded: Term  # ft
    debonded: Term


@record
class Moments:
    strength: Strength
    cracking: Term
    factored: Term
    reduction: Term
    at_strand_stress: dict[str, Term]  # Mfy, by level


def development(form: Form, job: Girder, section: Properties, steel: Prestress) -> Development:
    form.section("Development of the strands")
    fc = form["deck.fc_psi" if job.composite_deck else "fc_psi"]
    flexure = Flexure(form, section.strength_layers, fc, form["fpu_ksi"], code.strand_type_factor(low_relaxation(form)))
    sound, strand = steel.sound, steel.strand
    count = stated(form, "Ns", "Sound strands", sound.count.sum())
    height = stated(form, "ys", "Their centroid at midspan", np.average(sound.height, weights=sound.count), "in")
    d = form.step("dm", "Their depth", section.composite.depth - height, "in")
    fsu = flexure.strand_stress(count * strand.area, d)
    factor = form.default("development_factor", where(section.penndot, 1.6, 1), ref="PS3 3.6")
    bonded, debonded = (code.development_length(each, fsu, steel.effective, strand.diameter) for each in (factor, 2))
    LD = form.step("LD", "Development length", bonded, "ft", ref="PS3 3.6", key="development_length_ft")
    Ld = form.step("Ld", "The same, if debonded", debonded, "ft", ref="PS3 3.6")
    return Development(flexure, form.step("fsu,m", "That stress, at midspan", fsu, "ksi"), LD, Ld)


def _at_strand_stress(
    form: Form, section: Properties, steel: Prestress, at: Stations, developed: Array
) -> dict[str, Term]:
    """Mfy by strain compatibility. The span is symmetric, so half of it is solved, for both levels at once."""
    basic, strands, Ep = section.basic, steel.sound, float(form["strand_modulus_ksi"])
    half = np.tile(np.arange(at.middle + 1), 2)
    near = at.near.value[half]
    heights, shares = strands.heights(near), strands.transferred(near, float(steel.transfer))
    areas, fse = strands.count * float(steel.strand.area), float(steel.effective)
    force = (areas * shares * fse).sum(axis=1, keepdims=True)
    bending = (areas * shares * fse * (float(basic.yb) - heights)).sum(axis=1, keepdims=True)

    def shortening(y: Array) -> Array:
        stress = force / float(basic.A) + bending * (float(basic.yb) - y) / float(basic.I)
        return np.asarray(stress / float(section.Ec))

    lowest = np.where(strands.count > 0, heights, np.inf).min(axis=1, keepdims=True)
    if steel.lowest is not None:
        lowest = np.full_like(lowest, steel.lowest)
    limits = {}
    for level, tag in _LEVEL_TAGS.items():
        allowed = form[f"limits.{level}_strand_ratio"] * steel.strand.yield_stress
        limits[level] = form.step(f"fy,{tag}", f"Strand stress limit, {level}", allowed, "ksi", ref="PS3 3.11")
    target = np.repeat([float(limit) for limit in limits.values()], at.middle + 1)[:, None]
    depth = section.layers.depth
    bars = compression.Steel(depth - heights, areas, shares * fse / Ep + shortening(heights), developed[half], Ep)
    added_strain = (target - fse) / Ep - shortening(lowest)
    state = compression.at_strain(section.layers, bars, (depth - lowest)[:, 0], added_strain[:, 0])
    found: dict[str, Term] = {}
    for index, (level, limit) in enumerate(limits.items()):
        rows = at.mirror + index * (at.middle + 1)

        def explain(row: int, _: int, rows: NDArray[np.intp] = rows) -> tuple[str, str]:
            moment, tension, axis, strain = (each[rows[row]] for each in vars(state).values())
            words = f"T·arm / 12, by strain compatibility: neutral axis {axis:.2f} in down, top strain {strain:.6f}"
            return words, f"{numeral(tension, 5)} × {numeral(moment / max(tension, 1e-9), 5)} / 12"

        Mfy, symbol = solved(state.moment[rows, None] / 12, "Mfy", explain, limit), f"Mfy,{_LEVEL_TAGS[level]}"
        found[level] = form.step(symbol, f"Moment at that stress, {level}", Mfy, "kip-ft", ref="PS3 3.8")
    return found


def moments(
    form: Form, section: Properties, steel: Prestress, bond: Development, effects: LoadEffects, stress: Stresses
) -> Moments:
    at, dead, live = effects.at, effects.dead_moment, effects.live
    form.section("Moment strength", at.names)
    near, full = at.near.value, float(bond.stress)
    lengths = float(bond.bonded), float(bond.debonded)
    developed = steel.sound.developed(near, float(steel.transfer), lengths, float(steel.effective), full)
    N, y = acting(form, "d", "developed", steel.sound, near, developed / full)
    As = form.step("A*s", "Their area", N * steel.strand.area, "in²")
    d = form.step("d", "Their depth", section.composite.depth - y, "in")
    fsu = minimum(bond.flexure.strand_stress(As, d), bond.stress)
    strength = bond.flexure.strength(As * fsu, fsu, d)
    Mn = strength.moment
    form.note(strength.over_reinforced, "The section is over-reinforced, so the concrete limits its moment strength.")
    fc, fpe, Sb, Sc = form["fc_psi"], stress.precompression, section.basic.Zb, section.composite.Zb
    Mcr = code.cracking_moment(form, fc, fpe, dead.noncomposite, Sb, Sc, section.rupture)
    Mu = form.step("Mu", "Factored moment", form["dead_load_factor"] * dead.total + live.factor * live.moment, "kip-ft")
    k = code.minimum_steel_factor(form, Mn, Mcr, Mu)
    reduced = (k < 1) & at.rated
    form.note(reduced, "The moment strength is reduced where it is under both 1.2·Mcr and 4/3 of the factored moment.")
    form.record(at.middle, midspan_moment_strength_kip_ft=Mn, midspan_cracking_moment_kip_ft=Mcr)
    Mfy = _at_strand_stress(form, section, steel, at, developed)
    form.record(at.middle, **{f"midspan_{level}_strand_moment_kip_ft": moment for level, moment in Mfy.items()})
    return Moments(strength, Mcr, Mu, k, Mfy)
