"""The provisions that the governing ratings rest on, and which of them could not be confirmed."""

from girder_xl.calc.form import DEFAULT
from girder_xl.calc.printout.provenance import citations
from girder_xl.calc.result import Result, Row
from girder_xl.codes.provisions import PROVISIONS
from girder_xl.rating.verdicts import verdict


def _governing_citations(result: Result) -> set[str]:
    """Of the trucks that decide the verdict, of each permit load, and of the listed vehicle that rates lowest."""
    rating = result.made_by
    decided = verdict.decide(rating.posted)
    roots = [(rating.posting.factor, truck.place) for truck in (decided.lowest, decided.sign) if truck]
    others = {rating.lowest_listed(), *(n for n, each in enumerate(rating.listed) if each.kind == "permit")}
    roots += [(factor, n) for factor, _ in rating.lowest.values() for n in others if factor.value[n] < float("inf")]
    return citations(*((term, (0, place)) for term, place in roots))


def rows(result: Result) -> list[Row]:
    used = _governing_citations(result)
    return [
        {"provision": name, "subject": each.subject, "confirmed": each.confirmed, "seen_in": each.seen_in or None}
        for name, each in PROVISIONS.items()
        if name in used
    ]


def note(result: Result) -> dict[str, bool]:
    names = [f"{row['subject']} ({row['provision']})" for row in result.rows("provisions") if not row["confirmed"]]
    words = f"The governing ratings rest on provisions that are unconfirmed, so check them: {'; '.join(names)}."
    return {words: False} if names else {}


def in_other_checks(bridge: Result) -> list[str]:
    """For a truck that the bridge was not rated for, and so may be governed by any step of its forms."""
    spans = bridge.each_span.values()
    steps = (step for span in spans for section in span.form.sections for step in section.steps)
    cited = {step.ref.removeprefix(f"{DEFAULT}, ") for step in steps}
    cited -= {row["provision"] for span in spans for row in span.rows("provisions")}
    names = [f"{each.subject} ({name})" for name, each in PROVISIONS.items() if name in cited and not each.confirmed]
    return [f"This truck's rating may rest on provisions that are unconfirmed: {'; '.join(names)}."] if names else []
