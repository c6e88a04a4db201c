"""The beam's stresses, in psi with tension positive, against their limits."""

from collections.abc import Iterator

from girder_xl.bridges.beam_check.beam import Elastic, Section
from girder_xl.bridges.beam_check.forces import Forces
from girder_xl.bridges.beam_check.inputs import BeamCheck
from girder_xl.bridges.beam_check.loads import Loads
from girder_xl.bridges.beam_check.stations import TRANSFER_DIAMETERS, inward_of
from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, maximum, minimum, phrase, sqrt, where
from girder_xl.codes.beam_codes import Code
from girder_xl.codes.standard_prestress import RUPTURE_FACTORS
from girder_xl.materials.prestressed.strand import low_relaxation
from girder_xl.rating.procedure.limits import Limit, worst

AT_TRANSFER = ("beam", "prestress", "secondary")
ON_BEAM = (*AT_TRANSFER, "noncomposite")
TRANSIENT = ("live", "miscellaneous")
FIBERS = ("top", "bottom")


@record
class Stresses:
    bare: Elastic
    whole: Elastic
    eccentricity: Term
    found: dict[str, Term]  # by stage and fiber, as transfer_top


def _with_bars(
    form: Form, job: BeamCheck, section: Section, loads: Loads, bare: Elastic, whole: Elastic
) -> tuple[Elastic, Elastic]:
    """In negative moment, the bars may be in the deck or the beam, so they are left out."""
    form.say("The bar modulus is entered, so the transformed section counts the mild steel where the beam sags.")
    positive_moment = phrase(loads.total("moment", factored=True) >= 0, "sagging")
    area = (form["bar_modulus_ksi"] / section.Ec - 1) * form["mild_steel_in2"]
    bars = form.step("Ab", "Transformed bars", where(positive_moment, area, 0), "in²")
    height = form["mild_steel_cover_in"]
    bare = bare.adding(form, "tb", "with the bars", bars, height)
    return bare, whole.adding(form, "ctb", "composite, with the bars", bars, height) if job.deck else bare


def _deck_top(form: Form, job: BeamCheck, section: Section) -> Term:
    if not (job.deck and job.deck.cross_slope_percent):
        return section.H
    rise = form["deck.cross_slope_percent"] / 100 * form["deck.effective_width_in"] / 2
    return form.step("Hs", "Height of the deck's high edge", section.H + rise, "in")


def stresses(form: Form, job: BeamCheck, section: Section, loads: Loads, steel: Forces) -> Stresses:
    form.section("Stresses", loads.names)
    bare, whole = section.bare, section.whole
    if job.section_properties == "transformed":
        added = form.step("At", "Transformed strand", (form["strand_modulus_ksi"] / section.Ec - 1) * steel.area, "in²")
        bare = bare.adding(form, "t", "transformed", added, steel.height)
        whole = whole.adding(form, "ct", "composite and transformed", added, steel.height) if job.deck else bare
        if job.mild_steel_in2 and "bar_modulus_ksi" in job.model_fields_set:
            bare, whole = _with_bars(form, job, section, loads, bare, whole)
    e = form.step("e", "Eccentricity", bare.y - steel.height, "in")

    def on_beam_alone(force: Term, cases: tuple[str, ...], height: Term | float) -> Term:
        return bare.stress(loads.total("axial", cases) - force, loads.total("moment", cases) - force * e / 12, height)

    def on_composite(cases: tuple[str, ...], height: Term | float) -> Term:
        return whole.stress(loads.total("axial", cases), loads.total("moment", cases), height)

    found: dict[str, Term] = {}
    heights: tuple[Term | float, ...] = (section.h, 0)
    for fiber, height in zip(FIBERS, heights, strict=True):
        tag, name = f"f{fiber[0]}", fiber.capitalize()
        at_transfer = on_beam_alone(steel.transfer, AT_TRANSFER, height)
        found[f"transfer_{fiber}"] = form.step(f"{tag}i", f"{name}, at transfer", at_transfer, "psi")
        dead = on_beam_alone(steel.final, ON_BEAM, height) + on_composite(("composite",), height)
        found[f"dead_{fiber}"] = dead = form.step(f"{tag}d", f"{name}, under dead load", dead, "psi")
        found[f"service_{fiber}"] = form.step(tag, f"{name}, in service", dead + on_composite(TRANSIENT, height), "psi")
    if section.deck_ratio is not None:
        deck = section.deck_ratio * on_composite(("composite", *TRANSIENT), _deck_top(form, job, section))
        found["service_deck"] = form.step("fs", "Deck, in service", deck, "psi")
    if section.materials.rupture < RUPTURE_FACTORS["normal"]:
        cracking = section.materials.rupture * sqrt(form["fc_psi"])
        words = "The tension in service passes this lightweight concrete's cracking stress of {} psi."
        form.caveat(maximum(found["service_top"], found["service_bottom"]) > cracking, words, cracking)
    return Stresses(bare, whole, e, found)


def stress_limits(form: Form, job: BeamCheck, code: Code, loads: Loads, found: dict[str, Term]) -> Iterator[Limit]:
    form.section("Stress limits")
    fc, fci = form["fc_psi"], form["fci_psi"]
    share = code.transfer_compression[job.prestressing != "pretensioned"]
    early = form.default("limits.transfer_compression_psi", share * fci)
    final = form.default("limits.compression_psi", code.compression * fc)
    young = form.default("limits.transfer_tension_psi", minimum(3 * sqrt(fci), code.most_transfer_tension_psi))
    mature = form.default("limits.tension_psi", code.tension * sqrt(fc))
    # The top is not the precompressed zone, so it keeps at least the limit that it had at transfer.
    stages: dict[str, tuple[str, tuple[Term, Term | float], Term]] = {
        "transfer": ("at transfer", (young, young), early),
        "dead": ("under dead load", (maximum(young, mature), 0.0), minimum(code.dead_compression * fc, final)),
        "service": ("in service", (maximum(young, mature), mature), final),
    }
    # Compression that fades to nothing at the end of a pretensioned beam is no near miss of a tension limit.
    transfer_ft = TRANSFER_DIAMETERS * job.strand_diameter_in / 12 if job.prestressing == "pretensioned" else 0
    transferred = inward_of(job, loads.x, transfer_ft)
    for stage, (words, tensions, compression) in stages.items():
        for fiber, tension in zip(FIBERS, tensions, strict=True):
            stress = found[f"{stage}_{fiber}"]
            telling = (stress > 0) | (transferred & (stress < 0))
            yield from worst(form, loads.x, f"Tension {words}, {fiber}", stress, tension, "psi", where=telling)
            yield from worst(form, loads.x, f"Compression {words}, {fiber}", stress, -compression, "psi", most=False)
    if code.half_dead_compression:
        half = found["service_top"] - found["dead_top"] / 2
        most = -code.half_dead_compression * fc
        yield from worst(form, loads.x, "Compression from live and half of dead", half, most, "psi", most=False)
    if job.deck:
        most = -code.compression * form["deck.fc_psi"]
        yield from worst(form, loads.x, "Compression in the deck", found["service_deck"], most, "psi", most=False)


def strand_limits(form: Form, job: BeamCheck, code: Code, loads: Loads, steel: Forces) -> Iterator[Limit]:
    form.section("Strand stress limits")
    fpu, post = form["fpu_ksi"], job.prestressing == "post-tensioned"
    usual = code.jacking_limit(fpu, steel.fpy, low_relaxation(form), post_tensioned=post)
    most = form.default("limits.initial_prestress_ksi", usual)
    yield from worst(form, float("nan"), "Initial prestress", form["jacking_stress_ksi"], most, "ksi")
    most = form.step("fsi,a", "Strand stress allowed at transfer", code.transfer_limit(fpu, steel.fpy), "ksi")
    x = loads.x if post else float("nan")  # friction makes it vary along the beam
    yield from worst(form, x, "Strand stress at transfer", steel.at_transfer, most, "ksi")
