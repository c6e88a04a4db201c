"""Every limit that a girder must meet, each at its worst section. A design passes when all of these do."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from girder_xl.bridges.girder.ps3 import horizontal_shear, reported_values
from girder_xl.bridges.girder.ps3.ratings import RatedGirder
from girder_xl.codes import penndot
from girder_xl.codes.mbe import INVENTORY, OPERATING
from girder_xl.rating.procedure.limits import Limit, worst

_LIVE_DEFLECTION_RATIO = 800
_DEEPER = "use a deeper beam, closer beams or stronger concrete"
_MORE_STRANDS = "allow more strands in the lower rows, or use a deeper beam or closer beams"
_RELEASE = "raise the strength at release, allow strands in higher rows, or drape or debond them"
_STRONGER = "use stronger concrete, or drape or debond the strands"
_REMEDIES = {
    "moment_strength": _MORE_STRANDS,
    "strand_stress": _MORE_STRANDS,
    "bottom_tension": _MORE_STRANDS,
    "top_compression": _DEEPER,
    "deck_compression": "use a stronger or thicker deck, or a deeper beam",
    "shear": "use larger stirrups, a thicker web or a deeper beam",
}


def _stress_limits(girder: RatedGirder) -> Iterator[Limit]:
    stress, limit, strands, near = girder.stress, girder.allowable, girder.steel.built, girder.at.near.value
    slack = penndot.STRESS_TOLERANCE_PSI if girder.job.rules == "PennDOT" else {"tension": 0, "compression": 0}
    at_worst = partial(worst, girder.rating.form, girder.at.x)
    draped = (strands.end_height != strands.height).any()
    reach = strands.debonded.max() + float(girder.steel.transfer) + 1e-9 if strands.debonded.any() else -1
    at_ends = near < max(strands.drape - 1e-9 if draped else -1, reach)
    top, bottom, tension = stress.release_top, stress.release_bottom.value, float(limit.release_tension)
    at_top = np.where(at_ends, float(limit.end_tension), tension)
    yield from at_worst("Tension at release, top", top, at_top, "psi", _RELEASE, tolerance=slack["tension"])
    yield from at_worst("Tension at release, bottom", bottom, tension, "psi", _MORE_STRANDS, where=bottom > 0)
    # A bottom stress is passed as its step, so that the form prints its working.
    for name, values, allowed, remedy in (
        ("Compression at release, bottom", stress.release_bottom, limit.release_compression, _RELEASE),
        ("Compression at release, top", top.value, limit.release_compression, _DEEPER),
        ("Compression of the bare beam after losses", stress.bare_bottom, limit.under_dead_load, _STRONGER),
        ("Compression under dead load, top", stress.top.permanent.value, limit.under_dead_load, _DEEPER),
    ):
        yield from at_worst(name, values, -float(allowed), "psi", remedy, most=False, tolerance=slack["compression"])


def _rating_limits(girder: RatedGirder) -> Iterator[Limit]:
    """Ordinary vehicles at the inventory level, and permit loads at the operating level."""
    form, x, live = girder.rating.form, girder.at.x, girder.live
    for check, levels in girder.factors.items():
        for level, which, word in ((INVENTORY, live.ordinary, "inventory"), (OPERATING, live.permits, "permit")):
            if level in levels:
                name = f"{girder.rating.titles[check]}, {word} factor"
                yield from worst(form, x, name, levels[level].value, 1.0, "", _REMEDIES[check], most=False, where=which)


def _debonding_limits(girder: RatedGirder) -> Iterator[Limit]:
    strands, remedy = girder.steel.built, "drape the strands, or raise the strength at release"
    debonded = strands.count * (strands.debonded > 0)
    lengths = np.unique(strands.debonded[debonded > 0])
    longest = girder.job.span_ft / 2 - float(girder.bond.debonded) - penndot.DEBONDING_CLEARANCE_FT
    level = strands.height[:, None] == strands.height
    in_row, row = level @ debonded, level @ strands.count
    allowed_in_row = np.where(row == 2, 2, np.ceil(row / 2))
    crowded = int((in_row - allowed_in_row).argmax())
    most = min(penndot.MOST_DEBONDED_SHARE * strands.count.sum(), penndot.MOST_DEBONDED)
    to_one_length = max(debonded[strands.debonded == each].sum() for each in lengths)
    for name, value, limit, unit in (
        ("Debonded strands", debonded.sum(), most, ""),
        ("Debonded strands in one row", in_row[crowded], allowed_in_row[crowded], ""),
        ("Strands debonded to one length", to_one_length, penndot.MOST_AT_ONE_SECTION, ""),
        ("Different debonded lengths", len(lengths), penndot.MOST_SECTIONS, ""),
        ("Longest debonded length", lengths.max(), longest, "ft"),
    ):
        yield Limit(name, float(value), float(limit), unit, float(value - limit) / max(abs(float(limit)), 1), remedy)


def limits(girder: RatedGirder) -> list[Limit]:
    """Call this once for an analysis: it adds the workings of the limits to the form."""
    found = [*_stress_limits(girder), *_rating_limits(girder)]
    strands, live, midspan = girder.steel.built, girder.live, girder.job.span_ft / 2
    at_worst = partial(worst, girder.rating.form, girder.at.x)
    developed_at = np.unique(strands.debonded[strands.debonded > 0]) + float(girder.bond.debonded)
    critical = (abs(girder.at.near.value - np.append(developed_at, midspan)) < 1e-8).any(axis=1, keepdims=True)
    ratio = girder.moments.strength.moment.value / np.maximum(girder.moments.cracking.value, 1e-9)
    found += at_worst("Moment strength over cracking moment", ratio, 1.2, "", _MORE_STRANDS, most=False, where=critical)
    if (strands.count * strands.debonded).any():
        found += _debonding_limits(girder)
    if girder.job.stirrups:
        spacing, widest = girder.shears.spacing.value, girder.shears.widest.value
        rated = girder.at.rated.value & (live.ordinary | live.permits)
        found += at_worst("Stirrup spacing", spacing, widest, "in", _REMEDIES["shear"], where=rated)
    if girder.job.composite_deck:
        found.append(horizontal_shear.limit(girder))
    if (deflections := reported_values.live_deflections(girder)) is not None and live.ordinary.any():
        sag, most = float(deflections[live.ordinary].max()), 12 * girder.job.span_ft / _LIVE_DEFLECTION_RATIO
        remedy = "use a deeper beam, or more beams"
        found.append(Limit("Live-load deflection", sag, most, "in", sag / most - 1, remedy, midspan))
    return found
