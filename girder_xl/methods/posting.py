"""Posting advice, and the load-rating items of the Specifications for the National Bridge Inventory."""

import datetime
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated

from girder_xl.calc.fields import Choice, Field, Number
from girder_xl.calc.form import Form
from girder_xl.calc.reading import quoted, read_text
from girder_xl.calc.result import Exhibit, Result, Row
from girder_xl.calc.terms import Term, blank, floor, where
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.codes import mbe
from girder_xl.methods.job import POSTING, Job

OPEN, POST, CLOSE = "No posting", "Post", "Close"
POSTED_KINDS = ("legal", "emergency", "own")
REFERENCE_VEHICLES = {"LFR": "HS20", "ASR": "HS20", "LRFR": "HL-93"}
ADVICE = "Advice for the engineer who signs. Loads are rounded down, and under 3 tons the bridge should close."
_DESIGN_LOADS = ("H10", "H15", "H20", "HS15", "HS20", "HS20M", "HS20Plus", "HL93", "HL93Plus", "RR", "U", "X")
_FEDERAL_CODES = {
    "Type 3": "3",
    "Type 3S2": "3S2",
    "Type 3-3": "3-3",
    **{name: name for name in ("SU4", "SU5", "SU6", "SU7", "EV2", "EV3")},
}
_JUST_UNDER = 1e-9  # so that 1.15 is not rounded down to 1.14


@dataclass(frozen=True)
class Date(Field):
    def allowed(self, unit: str) -> str:
        return "a date, as 2026-03-31"

    def read(self, value: object, unit: str) -> str:
        for layout in ("%Y-%m-%d", "%m/%d/%Y", "%Y%m%d"):
            try:
                return datetime.datetime.strptime(read_text(value), layout).date().isoformat()
            except ValueError:
                continue
        raise ValueError(f"{quoted(value)} is not a date: write 2026-03-31")


class RatedJob(Job):
    design_load: Annotated[
        str | None,
        Choice(
            "Design load",
            _DESIGN_LOADS,
            (("unknown", "U"), ("other", "X")),
            heading=POSTING,
            hint="For the national inventory.",
        ),
    ] = None
    design_method: Annotated[
        str | None, Choice("Design method", ("ASD", "LFD", "LRFD", "U", "X"), (("unknown", "U"), ("other", "X")))
    ] = None
    rating_date: Annotated[str | None, Date("Rating date")] = None


class PostedJob(RatedJob):
    posting_level: Annotated[
        str, Choice("Post at", ("operating", "inventory", "between"), heading=POSTING, hint="The agency's policy.")
    ] = "operating"
    posting_percent: Annotated[
        float | None, Number("Level between", "p", 0, 100, hint="0 is inventory, and 100 operating.")
    ] = None


@dataclass(frozen=True)
class Posting:
    """By vehicle."""

    factor: Term
    tons: Term


def safe_loads(form: Form, factors: Mapping[str, Term], gross: Term) -> Posting | None:
    """From the lowest factor at each level."""
    form.section("Posting")
    if not isinstance(form.job, PostedJob):
        if "legal" not in factors:
            return None
        factor = factors["legal"]
        share = mbe.safe_posting_share(factor)
    else:
        policy, percent = form["posting_level"], form["posting_percent"]
        between = policy.equals("between")
        form.refuse(between & blank(percent), "posting_percent", "posting between the levels needs this")
        form.refuse(
            ~between & ~blank(percent), "posting_level", "a level between is given: set this to between, or clear it"
        )
        form.stop_if_refused()
        low, high = factors["inventory"], factors["operating"]
        chosen = where(between, low + (high - low) * percent / 100, where(policy.equals("inventory"), low, high))
        share = factor = form.step("RFp", "Factor for posting", chosen)
    exact = form.step("Wp", "Safe load", share * gross / 2, "ton", ref="MBE 6A.8.3" if "legal" in factors else "")
    return Posting(factor, form.step("Wp'", "Safe load, rounded down", floor(exact), "ton"))


def _rounded(factor: float | None) -> float | None:
    return None if factor is None else min(math.floor(100 * factor + _JUST_UNDER) / 100, 99.99)


def _posting_rows(vehicles: Sequence[Vehicle], posting: Posting) -> list[Row]:
    rows = []
    for vehicle, factor, tons in zip(vehicles, posting.factor.value.tolist(), posting.tons.value.tolist(), strict=True):
        if vehicle.kind in POSTED_KINDS and math.isfinite(factor):
            action = OPEN if factor >= 1 else CLOSE if tons < mbe.CLOSURE_TONS else POST
            loads = {
                "weight_ton": vehicle.gross_kip / 2,
                "factor": factor,
                "safe_load_ton": int(tons),
                "action": action,
            }
            code = _FEDERAL_CODES.get(vehicle.name) or "S-" + "".join(filter(str.isalnum, vehicle.name))[:13]
            items = {
                "b_ep_01": code,
                "b_ep_02": _rounded(factor),
                "b_ep_03": "G" if factor < 1 else None,
                "b_ep_04": int(tons) if factor < 1 else None,
            }
            rows.append({"vehicle": vehicle.name, **loads, **items})
    return rows


def _national_items(result: Result, vehicles: Sequence[Vehicle]) -> list[Row]:
    job, method = result.job, result.rating_method
    assert isinstance(job, RatedJob)
    factors = {(row["vehicle"], row["level"]): row["factor"] for row in result.rows("controlling")}
    reference = next(
        (each.name for each in vehicles if each.name == REFERENCE_VEHICLES[method] and each.kind == "design"), ""
    )
    legal, permit = ("legal", "permit") if method == "LRFR" else ("operating", "operating")
    passing = [factors[each.name, permit] >= 1 for each in vehicles if each.kind == "permit"]
    items = {
        "Design load": job.design_load,
        "Design method": job.design_method,
        "Rating date": job.rating_date and job.rating_date.replace("-", ""),
        "Rating method": method,
        "Inventory factor": _rounded(factors.get((reference, "inventory"))),
        "Operating factor": _rounded(factors.get((reference, "operating"))),
        "Legal factor": _rounded(
            min((factors[v.name, legal] for v in vehicles if v.kind in POSTED_KINDS), default=None)
        ),
        "Routine permits": None if not passing else "A" if all(passing) else "B" if any(passing) else "C",
    }
    return [{"item": f"B.LR.{n:02}", "name": name, "value": value} for n, (name, value) in enumerate(items.items(), 1)]


POSTING_TABLE = Exhibit(
    "Posting",
    "posting",
    {
        "vehicle": "Vehicle",
        "safe_load_ton": "Safe load",
        "action": "Advice",
        "weight_ton": "Weight",
        "factor": "Factor",
    },
    ADVICE,
)
_ITEM_NAMES = ("design load", "design method", "date", "method", "inventory", "operating", "legal", "permits")
NATIONAL_ITEMS = Exhibit(
    "National inventory items",
    "printed_items",
    {f"item_{n}": f"B.LR.{n:02} {name}" for n, name in enumerate(_ITEM_NAMES, 1)},
)


def report(result: Result, vehicles: Sequence[Vehicle], posting: Posting | None, worked: int | None) -> None:
    form, posted = result.form, [n for n, each in enumerate(vehicles) if each.kind in POSTED_KINDS]
    result.sources["posting"] = lambda: _posting_rows(vehicles, posting) if posting else []
    result.sources["national_inventory"] = lambda: _national_items(result, vehicles)
    result.views["printed_items"] = lambda: [
        {
            f"item_{n}": f"{row['value']:.2f}" if isinstance(row["value"], float) else row["value"] or "–"
            for n, row in enumerate(result.rows("national_inventory"), 1)
        }
    ]
    if posting and posted:
        policy = getattr(result.job, "posting_level", "")
        basis = {"": "By the MBE's formula", "between": "Between inventory and operating"}.get(
            policy, f"At the {policy} level"
        )
        result.summary.append(Exhibit(POSTING_TABLE.title, "posting", POSTING_TABLE.columns, f"{basis}. {ADVICE}"))
        for vehicle in posted:
            if worked in (None, vehicle):
                form.show(posting.tons, at=(0, vehicle))
    if not any(each.kind == "legal" for each in vehicles):
        form.say("No legal truck from the catalog is listed. Add your state's, or AASHTO legal, before you post.")
    if not any(each.kind == "emergency" for each in vehicles):
        form.say("No emergency vehicle is listed, so the posting advice does not cover EV2 and EV3.")
    if (reference := "HS20" if isinstance(result.job, PostedJob) else "HL-93") not in form.vehicles:
        form.say(f"List {reference} to get items B.LR.05 and B.LR.06.")
    result.summary.append(NATIONAL_ITEMS)
