"""The strands, their losses, and how much of them acts at each station."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from girder_xl.bridges.girder.dead_load import Effects
from girder_xl.bridges.girder.inputs import Girder
from girder_xl.bridges.girder.properties import Properties
from girder_xl.calc.errors import refusal
from girder_xl.calc.form import ENTERED, Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, blank, maximum, solved, total, where
from girder_xl.catalog import steel
from girder_xl.codes import penndot
from girder_xl.materials.prestressed import entered
from girder_xl.materials.prestressed.losses import Midspan, pretension_loss
from girder_xl.materials.prestressed.strand import low_relaxation
from girder_xl.mechanics.strands import Strands


@record
class Strand:
    """One strand."""

    area: Term
    diameter: Term
    initial: Term  # ksi
    yield_stress: Term


class Pattern(NamedTuple):
    strand: Strand
    built: Strands
    sound: Strands
    count_built: Term
    eccentricity: Term


@record
class Prestress:
    strand: Strand
    built: Strands
    sound: Strands
    lowest: float | None  # the height of the lowest strand, where only the force is known
    initial_force: Term  # as built
    loss_percent: Term
    effective: Term  # ksi
    transfer: Term  # ft


def strand_steel(form: Form, job: Girder, section: Properties) -> Strand:
    form.section("Strand")
    fpu, low = form["fpu_ksi"], low_relaxation(form)
    area, diameter = job.strand_area_in2, job.strand_diameter_in
    if area is None and diameter is None and not job.design:
        raise refusal("strand_area_in2", "give the strand's area or its diameter")
    usual = steel.standard_strand(job.fpu_ksi, diameter, area)
    if usual is None and form["fpu_ksi"].ref != ENTERED:  # the grade was assumed
        usual = steel.standard_strand(270, diameter, area)
    if usual is None and (area is None or diameter is None):
        lacking = "strand_area_in2" if area is None else "strand_diameter_in"
        raise refusal(lacking, "this is not a standard strand, so give both sizes")
    if usual is None:
        form.say("The strand's area and diameter are not those of one standard size (PS3 5.8). Check them.")
    usual_diameter, usual_area = (usual[0], usual[1]) if usual else (0, 0)
    Ap = form.default("strand_area_in2", usual_area, ref="PS3 5.8")
    D = form.default("strand_diameter_in", usual_diameter, ref="PS3 5.8")
    form.refuse(Ap > 0.7 * D**2, "strand_area_in2", "it is too large for a strand of {} in", D)
    higher = ~section.penndot & low
    jacked = where(higher, 0.75, 0.7) * fpu
    fsi = form.default("initial_stress_ksi", jacked, ref="PS3 5.6", key="initial_stress_ksi")
    entered.state_if_unusual(form, "initial_stress_ksi", fsi > entered.MOST_USUAL_JACKING * fpu, jacked)
    fy = form.default("yield_stress_ksi", where(higher, 0.9, 0.85) * fpu, ref="PS3 5.6")
    form.refuse(fsi > 0.85 * fpu, "initial_stress_ksi", "it is over 85% of the strand's strength")
    form.refuse(fy > fpu, "yield_stress_ksi", "it is more than the strand's strength")
    return Strand(Ap, D, fsi, fy)


def _check_rows(form: Form, section: Properties, strand: Strand) -> None:
    n, y, h = form["strands.count"], form["strands.height_in"], section.basic.depth
    for key in ("strands.height_in", "strands.end_height_in"):
        form.refuse(form[key] >= h, key, "the strand is outside the beam, which is {} in deep", h)
    level = (y.value == y.value.T) @ n.value
    crowded = solved(level * strand.diameter.value > section.beam.shape.width(y.value), "fit", lambda *_: ("", ""))
    form.refuse(crowded & (y < h), "strands.count", "the beam is too narrow at this height for so many strands")
    form.refuse(form["strands.omitted"] > n, "strands.omitted", "the row has only {} strands", n)
    form.refuse(total(n - form["strands.omitted"]).equals(0), "strands", "no sound strand is left to rate")
    form.refuse(form["strands.debonded_ft"] >= form["span_ft"] / 2, "strands.debonded_ft", "it reaches midspan")


def pattern(form: Form, job: Girder, section: Properties) -> Pattern:
    strand = strand_steel(form, job, section)
    if (job.strands is None) == (job.force is None):
        raise refusal("strands", "give either the strands or a known force, and not both")
    L, yb = form["span_ft"], section.basic.yb
    drape = form.default("drape_point_ft", L / 3, ref="PS3 5.3")
    form.refuse(drape > L / 2, "drape_point_ft", "it is past midspan")
    if job.force:
        e, end = form["force.eccentricity_in"], form.default("force.end_eccentricity_in", form["force.eccentricity_in"])
        too_low, outside = yb - e < form["force.lowest_height_in"], (end >= yb) | (yb - end >= section.basic.depth)
        form.refuse(too_low, "force.eccentricity_in", "it puts the force below the lowest strand")
        form.refuse(outside, "force.end_eccentricity_in", "it is outside the beam")
        N = form.step("N", "Equivalent strands", form["force.initial_kip"] / (strand.initial * strand.area))
        columns = [np.array([float(each)]) for each in (N, N, yb - e, yb - end, 0)]
    else:
        n, y, lost = form["strands.count"], form["strands.height_in"], form["strands.omitted"]
        _check_rows(form, section, strand)
        N = form.step("N", "Strands, as built", total(n))
        e = form.step("e", "Eccentricity at midspan", yb - total(n * y) / N, "in")
        form.note(total(lost) > 0, "{} of the {} strands are taken as lost.", total(lost), N)
        ends = where(blank(form["strands.end_height_in"]), y, form["strands.end_height_in"])
        columns = [each.value.ravel() for each in (n, n - lost, y, ends, form["strands.debonded_ft"])]
    form.stop_if_refused()
    form.values.update(strand_count=N, eccentricity_in=e)
    count, sound_count, height, end_height, debonded = columns
    built = Strands(count, height, end_height, debonded, float(drape), job.projection_in / 12)
    return Pattern(strand, built, replace(built, count=sound_count), N, e)


def _computed_loss(
    form: Form, job: Girder, section: Properties, strand: Strand, Aps: Term, e: Term, midspan: Effects
) -> Term:
    """In ksi."""
    basic, whole = section.basic, section.composite
    relief = 12 * midspan.placed * e / basic.I + 12 * midspan.composite * (whole.y - basic.yb + e) / whole.I
    beam = basic.A, basic.I, Aps, e, strand.initial, midspan.girder, relief, section.fci / 1000
    at = Midspan(*beam, form["strand_modulus_ksi"] / section.Eci, form["humidity_percent"], low_relaxation(form))
    return pretension_loss(form, job.losses or job.usual_losses, at)


def prestress(form: Form, job: Girder, section: Properties, midspan: Effects, strands: Pattern) -> Prestress:
    strand, built, sound, N, e = strands
    form.section("Losses")
    Aps, fsi = form.step("Aps", "Strand area, as built", N * strand.area, "in²"), strand.initial
    Pi = form.step("Pi", "Initial force", Aps * fsi, "kip", key="initial_force_kip")
    form.refuse_if(bool(job.loss_percent and job.losses), "loss_percent", "give a loss or a loss method, and not both")
    # An entered loss is only compared with the method's, whose steps are then no part of the form.
    loss_form = Form(job) if job.loss_percent else form
    computed = 100 * _computed_loss(loss_form, job, section, strand, Aps, e, midspan) / fsi
    found = form["loss_percent"] if job.loss_percent else computed
    by_rules = where(section.penndot, penndot.MINIMUM_LOSS_PERCENT[section.family], 0)
    least = form.default("minimum_loss_percent", by_rules, ref="PS3 3.7")
    loss = form.step("α", "Loss", maximum(found, least), "%", ref="PS3 3.7", key="loss_percent")
    if job.loss_percent:
        usual = float(maximum(computed, least))
        small = (loss < 0.99 * usual) & (loss * fsi / 100 < entered.LEAST_USUAL_LOSS_KSI)
        entered.state_if_unusual(form, "loss_percent", small, usual)
    form.note(found < least, "The loss is raised from {}% to the minimum of {}%.", found, least)
    form.refuse(loss > 60, "strands", "the losses come to {}%: there is far too much prestress for this section", loss)
    fse = form.step("fse", "Effective strand stress", fsi * (1 - loss / 100), "ksi", key="effective_stress_ksi")
    form.step("P", "Final force at midspan", float(sound.count.sum()) * strand.area * fse, "kip", key="final_force_kip")
    entered.note_low_stress(form, fse, form["fpu_ksi"])
    large = section.penndot & (Pi > penndot.LARGEST_USUAL_FORCE_KIP)
    form.note(large, "The initial force is over 2,500 kip: see DM-4 9.15.")
    transfer = where(section.penndot, fse / 3, 50) * strand.diameter / 12
    Lt = form.step("Lt", "Transfer length", transfer, "ft", ref="PS3 3.6", key="transfer_length_ft")
    form.stop_if_refused()
    return Prestress(strand, built, sound, job.force.lowest_height_in if job.force else None, Pi, loss, fse, Lt)
