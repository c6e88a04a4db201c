"""What follows from a finished rating: its verdict, its posting table and its national inventory items."""

from dataclasses import replace
from functools import reduce

from girder_xl.calc.result import PrintedTable, Result, Row
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.rating.questions.posting import doubts_of
from girder_xl.rating.tables import national_inventory
from girder_xl.rating.verdicts import ordinary_traffic, overrides, posting, signs, unconfirmed, verdict
from girder_xl.rating.verdicts.posting import Posted, RatedJob
from girder_xl.rating.verdicts.verdict import Verdict

POSTING_NOTE = "Advice for the engineer who signs. Loads are rounded down, and under 3 tons the bridge should close."
POSTING_TABLE = PrintedTable(
    "Posting",
    "posting",
    {
        "vehicle": "Vehicle",
        "safe_load_ton": "Safe load",
        "action": "Advice",
        "weight_ton": "Weight",
        "factor": "Factor",
    },
)


def verdict_of(result: Result) -> Verdict:
    """Without its caveats, which may take further ratings to word."""
    if result.design is not None:
        return Verdict(verdict.NOT_RATED)
    return verdict.of_spans(result.each_span, all_read=not result.unread)


def _reference_factors(result: Result) -> list[float | None]:
    """At the inventory and operating levels."""
    rating = result.made_by
    name = posting.reference_vehicle(rating.job).name
    place = next((n for n, each in enumerate(rating.vehicles) if posting.catalog_name(each) == name), None)
    return [None if place is None else rating.factor(place, level) for level in ("inventory", "operating")]


def _design_factors(span: Result) -> list[float | None]:
    """These items are for traffic at full speed."""
    full = ordinary_traffic.at_speed(span)
    if full is None or span.form.withheld:
        return [None, None]
    return _lesser(_reference_factors(span), _reference_factors(full))


def routine_permits(result: Result) -> dict[Vehicle, float]:
    """Each listed permit truck's lowest factor on any span. There are none if a span cannot be rated so."""
    trucks = [each for each in result.made_by.listed if each.kind == "permit"]
    spans = list(map(ordinary_traffic.routine_permits, result.each_span.values()))
    if None in spans:
        return {}
    return {truck: min(span[n] for span in spans if span) for n, truck in enumerate(trucks)}


def _national_items(result: Result) -> list[Row]:
    """The method is that of the span with the lowest operating factor."""
    assert isinstance(result.job, RatedJob)
    spans = list(result.each_span.values())
    designs = list(map(_design_factors, spans))
    weakest = min(range(len(spans)), key=lambda n: designs[n][1] or 0)
    permits = list(routine_permits(result).values())
    trucks = result.made_by.posted if result.design else verdict_of(result).trucks
    method = spans[weakest].rating_method
    return national_inventory.rating_items(result.job, method, reduce(_lesser, designs), trucks, permits)


def _lesser(first: list[float | None], second: list[float | None]) -> list[float | None]:
    return [None if a is None or b is None else min(a, b) for a, b in zip(first, second, strict=True)]


def _posting_row(truck: Posted) -> Row:
    return {
        "vehicle": truck.vehicle.name,
        "weight_ton": truck.vehicle.gross_kip / 2,
        "factor": truck.factor,
        "safe_load_ton": truck.tons,
        "action": truck.action,
        **national_inventory.posting_items(truck),
    }


def worst_trucks(result: Result) -> list[Posted]:
    """Each truck with its lowest factor, and its lowest safe load. By two methods, those may be on different spans."""
    spans: dict[str, list[Posted]] = {}
    for truck in result.made_by.posted if result.design else verdict_of(result).trucks:
        spans.setdefault(truck.vehicle.name, []).append(truck)
    return [
        replace(min(own, key=lambda each: each.factor), tons=min((each.factor >= 1, each.tons) for each in own)[1])
        for own in spans.values()
    ]


def add_tables(result: Result) -> None:
    """Those that speak for the whole bridge."""
    result.try_answers = lambda: doubts_of(result)
    result.sources |= {
        "verdict": lambda: [verdict_of(result).row(result.caveats, provisional=result.doubts.provisional)],
        "questions": lambda: list(result.doubts.rows),
        "posting": lambda: list(map(_posting_row, worst_trucks(result))),
        "signs": lambda: signs.rows(verdict_of(result)),
        "national_inventory": lambda: _national_items(result),
    }
    result.views["printed_items"] = lambda: national_inventory.printed(result.rows("national_inventory"))


def posting_basis(span: Result) -> str:
    policy = posting.policy(span.job)
    words = {"legal": "By the MBE's formula", "between": "Between inventory and operating"}
    return words.get(policy, f"At the {policy} level")


def printed_tables(span: Result) -> list[PrintedTable]:
    table = replace(POSTING_TABLE, caption=f"{posting_basis(span)}. {POSTING_NOTE}")
    return [table, national_inventory.PRINTED] if span.made_by.posted else [national_inventory.PRINTED]


def report(result: Result) -> None:
    result.weigh = lambda raised: overrides.weigh(result, raised)
    result.later_notes.append(lambda: unconfirmed.note(result))
    result.sources["provisions"] = lambda: unconfirmed.rows(result)
    add_tables(result)
    result.summary += printed_tables(result)
