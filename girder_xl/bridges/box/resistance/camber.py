"""The camber to build in: the long-term sag under DC and prestress (Caltrans 5.2.9)."""

from collections.abc import Sequence

import numpy as np

from girder_xl.bridges.box.geometry.structure import Structure
from girder_xl.bridges.box.loads.dead import Dead, own_weight
from girder_xl.bridges.box.loads.prestress import Prestress
from girder_xl.bridges.box.resistance.cracked import Cracked
from girder_xl.calc.form import Form, stated
from girder_xl.codes import lrfd
from girder_xl.mechanics.simple_span import Array


def _stiffness_left(form: Form, box: Structure, dead: Dead, cracked: Sequence[Cracked]) -> Array:
    """Ie/Ig by span, under permanent load. A continuous span takes the mean for positive and negative moment."""
    worst = []
    for side, Ma in zip(cracked, (dead.total, -dead.total), strict=True):
        Ie = lrfd.effective_inertia(side.moment, Ma, box.cross.I, side.inertia)
        ratio = form.step("Ie/Ig", "Share of the stiffness left", Ie / box.cross.I, ref="LRFD 5.6.3.5.2")
        left = np.where(box.checked.value, ratio.value, 1)[:, 0]
        worst.append([left[box.at.span == span].min() for span in range(len(box.frame.spans))])
        if left.min() < 1:
            form.show(ratio, at=(int(left.argmin()), 0))
    return np.asarray(np.mean(worst, axis=0) if len(box.frame.spans) > 1 else worst[0])


def camber(form: Form, box: Structure, steel: Prestress, dead: Dead, cracked: Sequence[Cracked]) -> Array:
    """In inches."""
    frame, (points, weights), job = box.frame, steel.points, box.job
    form.section("Camber", box.names)
    left = _stiffness_left(form, box, dead, cracked)
    if left.min() < 1:
        form.say(f"Permanent load cracks the box, so its camber is for as little as {left.min():.2f} of its inertia.")
    barriers = frame.distributed(points, [(0, frame.length, job.barrier_klf, job.barrier_klf)])[0]
    dc = own_weight(box, points)[0] + barriers
    moment = dc / left[points.span] + float(steel.force) * steel.moment_at_points
    sag = 1728 * frame.deflections(box.at, points, weights, moment)[:, None] / float(box.Ec)
    words = "∫M·m / (Ec·I), with Ie for DC and Ig for prestress"
    now = stated(form, "Δ", "Deflection from DC and prestress", sag, "in", words)
    later = form.step("Δc", "Camber to build in", form["camber_factor"] * now, "in", ref="Caltrans 5.2.9")
    form.record(int(sag.argmax()), greatest_camber_in=later)
    return np.asarray(later.value)
