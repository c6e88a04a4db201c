"""Every limit that a girder must meet, each at its worst section. A design passes when all of these do."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from girder_xl.bridges.girder.ps3 import horizontal_shear, reported_values
from girder_xl.bridges.girder.ps3.analysis import Analysis
from girder_xl.codes import penndot
from girder_xl.codes.mbe import INVENTORY, OPERATING
from girder_xl.rating.procedure.limits import Limit, worst

_LIVE_DEFLECTION_RATIO = 800
_DEEPER = "use a deeper beam, closer beams or stronger concrete"
_MORE_STRANDS = "allow more strands in the lower rows, or use a deeper beam or closer beams"
_RELEASE = "raise the strength at release, allow strands in higher rows, or drape or debond them"
_ADVICE = {
    "moment_strength": _MORE_STRANDS,
    "strand_stress": _MORE_STRANDS,
    "bottom_tension": _MORE_STRANDS,
    "top_compression": _DEEPER,
    "deck_compression": "use a stronger or thicker deck, or a deeper beam",
    "shear": "use larger stirrups, a thicker web or a deeper beam",
}


def _worst(girder: Analysis, name: str, *limit: Any, **how: Any) -> Iterator[Limit]:
    return worst(girder.rating.form, girder.at.x, name, *limit, **how)


def _stress_limits(girder: Analysis) -> Iterator[Limit]:
    stress, limit, strands, near = girder.stress, girder.limit, girder.steel.built, girder.at.near.value
    slack = (
        penndot.STRESS_TOLERANCE_PSI
        if girder.job.rules == "PennDOT"
        else dict.fromkeys(penndot.STRESS_TOLERANCE_PSI, 0)
    )
    draped = (strands.end_height != strands.height).any()
    reach = strands.debonded.max() + float(girder.steel.transfer) + 1e-9 if strands.debonded.any() else -1
    at_ends = near < max(strands.drape - 1e-9 if draped else -1, reach)
    tension = np.where(at_ends, float(limit.end_tension), float(limit.release_tension))
    yield from _worst(
        girder,
        "Tension at release, top",
        stress.release_top,
        tension,
        "psi",
        _RELEASE,
        tolerance=slack["tension"],
    )
    yield from _worst(
        girder,
        "Tension at release, bottom",
        stress.release_bottom.value,
        float(limit.release_tension),
        "psi",
        _MORE_STRANDS,
        where=stress.release_bottom.value > 0,
    )
    final = limit.compression if limit.sustained is None else limit.sustained
    for name, term, allowed, advice in (
        ("Compression at release, bottom", stress.release_bottom, limit.release_compression, _RELEASE),
        ("Compression at release, top", stress.release_top, limit.release_compression, _DEEPER),
        (
            "Compression of the bare beam after losses",
            stress.bare_bottom,
            final,
            "use stronger concrete, or drape or debond the strands",
        ),
        ("Compression under dead load, top", stress.top.permanent, final, _DEEPER),
    ):
        yield from _worst(
            girder,
            name,
            term.value if "top" in name else term,
            -float(allowed),
            "psi",
            advice,
            most=False,
            tolerance=slack["compression"],
        )


def _rating_limits(girder: Analysis) -> Iterator[Limit]:
    """Ordinary vehicles at the inventory level, and permit loads at the operating level."""
    ordinary = girder.live.ordinary
    for check, levels in girder.factors.items():
        title = girder.rating.titles[check]
        for level, which, name in (
            (INVENTORY, ordinary, f"{title}, inventory factor"),
            (OPERATING, girder.live.permits, f"{title}, permit factor"),
        ):
            if level in levels:
                yield from _worst(girder, name, levels[level].value, 1.0, "", _ADVICE[check], most=False, where=which)


def _debonding_limits(girder: Analysis) -> Iterator[Limit]:
    strands, advice = girder.steel.built, "drape the strands, or raise the strength at release"
    debonded = strands.count * (strands.debonded > 0)
    lengths = np.unique(strands.debonded[debonded > 0])
    longest = girder.job.span_ft / 2 - float(girder.bond.debonded) - penndot.DEBONDING_CLEARANCE_FT
    level = strands.height[:, None] == strands.height
    in_row, row = level @ debonded, level @ strands.count
    allowed_in_row = np.where(row == 2, 2, np.ceil(row / 2))
    crowded = int((in_row - allowed_in_row).argmax())
    for name, value, limit, unit in (
        (
            "Debonded strands",
            debonded.sum(),
            min(penndot.MOST_DEBONDED_SHARE * strands.count.sum(), penndot.MOST_DEBONDED),
            "",
        ),
        ("Debonded strands in one row", in_row[crowded], allowed_in_row[crowded], ""),
        (
            "Strands debonded to one length",
            max(debonded[strands.debonded == each].sum() for each in lengths),
            penndot.MOST_AT_ONE_SECTION,
            "",
        ),
        ("Different debonded lengths", len(lengths), penndot.MOST_SECTIONS, ""),
        ("Longest debonded length", lengths.max(), longest, "ft"),
    ):
        yield Limit(name, float(value), float(limit), unit, float(value - limit) / max(abs(float(limit)), 1), advice)


def limits(girder: Analysis) -> list[Limit]:
    """Call this once for an analysis: it adds the workings of the limits to the form."""
    found = [*_stress_limits(girder), *_rating_limits(girder)]
    strands, near, shears = girder.steel.built, girder.at.near.value, girder.shears
    critical = np.append(
        np.unique(strands.debonded[strands.debonded > 0]) + float(girder.bond.debonded), girder.job.span_ft / 2
    )
    ratio = girder.moments.strength.moment.value / np.maximum(girder.moments.cracking.value, 1e-9)
    found += _worst(
        girder,
        "Moment strength over cracking moment",
        ratio,
        1.2,
        "",
        _MORE_STRANDS,
        most=False,
        where=(abs(near - critical) < 1e-8).any(axis=1, keepdims=True),
    )
    if (strands.count * strands.debonded).any():
        found += _debonding_limits(girder)
    if girder.job.stirrups:
        found += _worst(
            girder,
            "Stirrup spacing",
            shears.spacing.value,
            shears.widest.value,
            "in",
            _ADVICE["shear"],
            where=girder.at.rated.value & (girder.live.ordinary | girder.live.permits),
        )
    if girder.job.composite_deck:
        found.append(horizontal_shear.horizontal_shear(girder))
    if (deflections := reported_values.live_deflections(girder)) is not None and girder.live.ordinary.any():
        sag, most = float(deflections[girder.live.ordinary].max()), 12 * girder.job.span_ft / _LIVE_DEFLECTION_RATIO
        found.append(
            Limit(
                "Live-load deflection",
                sag,
                most,
                "in",
                sag / most - 1,
                "use a deeper beam, or more beams",
                girder.job.span_ft / 2,
            )
        )
    return found
