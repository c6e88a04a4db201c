"""Concrete stresses along the girder, in psi with tension positive, and their limits."""

from girder_xl.bridges.girder.inputs import Girder
from girder_xl.bridges.girder.prestress import Prestress
from girder_xl.bridges.girder.properties import Properties
from girder_xl.bridges.girder.ps3.stations import LoadEffects
from girder_xl.calc.form import Form
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, minimum, sqrt, where
from girder_xl.materials.prestressed.section import acting
from girder_xl.materials.prestressed.strand import fiber_stresses

REF = "PS3 3.9"


@record
class Allowable:
    """All positive. The two `sustained` limits hold only with AASHTO's compression cases."""

    release_compression: Term
    release_tension: Term
    end_tension: Term
    compression: Term
    tension: Term
    deck: Term | None
    sustained: Term | None
    deck_sustained: Term | None

    @property
    def under_dead_load(self) -> Term:
        return self.compression if self.sustained is None else self.sustained


@record
class Fiber:
    permanent: Term  # from prestress and all dead load
    live: Term  # by vehicle


@record
class Stresses:
    initial_force: Term
    initial_eccentricity: Term
    release_top: Term
    release_bottom: Term
    bare_top: Term  # after losses, under the beam's own weight
    bare_bottom: Term
    force: Term
    eccentricity: Term
    precompression: Term
    bottom: Fiber
    top: Fiber
    deck: Fiber | None


def allowable(form: Form, job: Girder, section: Properties) -> Allowable:
    form.section("Stress limits")
    fc, fci, state, ref = form["fc_psi"], section.fci, section.penndot, "PS3 5.6"
    three_cases = job.rules == "AASHTO" if job.limits.aashto_compression is None else job.limits.aashto_compression
    ratio = 0.6 if three_cases else 0.4
    release = form.default("limits.release_compression_psi", 0.6 * fci, ref=ref)
    by_rules = where(state, 3 * sqrt(fci), minimum(3 * sqrt(fci), 200))
    tension = form.default("limits.release_tension_psi", by_rules, ref=ref)
    ends = form.default("limits.end_tension_psi", tension, ref=ref)
    compression = form.default("limits.compression_psi", ratio * fc, ref=ref)
    by_rules = where(state, 3, 6) * sqrt(section.tensile_fc)
    final = form.default("limits.tension_psi", by_rules, ref=ref, key="allowable_tension_psi")
    rupture = section.rupture * sqrt(fc)
    light = "" if section.tensile_fc is fc else ", for the lightweight concrete that its kind or unit weight shows"
    form.refuse(final > rupture, "limits.tension_psi", f"it is past the modulus of rupture, {{}} psi{light}", rupture)
    form.refuse(compression > 0.85 * fc, "limits.compression_psi", "it is over 85% of the concrete's strength")
    deck = sustained = in_deck = None
    if job.composite_deck:
        deck = form.default("limits.deck_compression_psi", ratio * form["deck.fc_psi"], ref=ref)
    if three_cases:
        sustained = form.step("fc,s", "Sustained compression", 0.4 * fc, "psi", ref="Std. Spec. 9.15.2.2")
    if three_cases and job.composite_deck:
        in_deck = form.step("fcs,s", "The same, in the deck", 0.4 * form["deck.fc_psi"], "psi")
    form.stop_if_refused()
    return Allowable(release, tension, ends, compression, final, deck, sustained, in_deck)


def stresses(form: Form, section: Properties, steel: Prestress, effects: LoadEffects) -> Stresses:
    at, dead, live = effects.at, effects.dead_moment, effects.live.moment
    basic, whole, near, Lt = section.basic, section.composite, at.near.value, float(steel.transfer)
    moduli = basic.A, basic.Zt, basic.Zb
    form.section("Stresses at release", at.names)
    N, y = acting(form, "i", "at release", steel.built, near, steel.built.at_most(near, Lt))
    Pi = form.step("Pix", "Initial force", N * steel.strand.area * steel.strand.initial, "kip")
    ei = form.step("ei", "Its eccentricity", basic.yb - y, "in")
    top, bottom = fiber_stresses(Pi, ei, dead.girder, *moduli)
    fti, fbi = form.step("fti", "Top", top, "psi", ref=REF), form.step("fbi", "Bottom", bottom, "psi", ref=REF)
    top, bottom = fiber_stresses(Pi * (1 - steel.loss_percent / 100), ei, dead.girder, *moduli)
    ftg = form.step("ftg", "Top, after losses", top, "psi", ref=REF)
    fbg = form.step("fbg", "Bottom, after losses", bottom, "psi", ref=REF)

    form.section("Stresses in service", at.names)
    N, y = acting(form, "e", "in service", steel.sound, near, steel.sound.at_least(near, Lt))
    P = form.step("Px", "Final force", N * steel.strand.area * steel.effective, "kip")
    e = form.step("ex", "Its eccentricity", basic.yb - y, "in")
    fpe = form.step("fpe", "Compression from it at the soffit", 1000 * (P / basic.A + P * e / basic.Zb), "psi", ref=REF)

    def fiber(tag: str, name: str, alone: Term | None, per_moment: Term) -> Fiber:
        later = dead.composite * per_moment
        both = later if alone is None else alone + later
        permanent = form.step(f"f{tag},DL", f"{name}: prestress and dead load", both, "psi", ref=REF)
        return Fiber(permanent, form.step(f"f{tag},LL", f"{name}: live load", live * per_moment, "psi", ref=REF))

    lower = fiber("b", "Bottom", 12_000 * dead.noncomposite / basic.Zb - fpe, 12_000 / whole.Zb)
    top, _ = fiber_stresses(P, e, dead.noncomposite, *moduli)
    upper = fiber("t", "Top", top, 12_000 * (whole.y - basic.depth) / whole.I)
    deck = None if whole.n is None else fiber("s", "Deck", None, 12_000 * (whole.y - whole.depth) / (whole.n * whole.I))
    return Stresses(Pi, ei, fti, fbi, ftg, fbg, P, e, fpe, lower, upper, deck)
