"""Posting: the agency's policy, the trucks that it always covers, and each one's safe load."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated

from girder_xl.calc.form import Form
from girder_xl.calc.inputs.dates import Date
from girder_xl.calc.inputs.fields import Choice, Flag, Number, Text
from girder_xl.calc.inputs.typed_values import fold
from girder_xl.calc.records import record
from girder_xl.calc.terms import Term, blank, by_mask, floor, guard, where
from girder_xl.catalog import vehicles as catalog
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.codes import mbe
from girder_xl.rating.inputs.job import POSTING, Job
from girder_xl.rating.inputs.record import HEADING, RECORD, Record

CLOSE, POST, OPEN = "Close", "Post", "No posting"
POSTED_KINDS = ("legal", "emergency", "own")
REFERENCE_VEHICLES = {"LFR": "HS20", "ASR": "HS20", "LRFR": "HL-93"}
# The catalog's groups that a verdict covers unasked, by the input that switches each off.
FEDERAL_GROUPS = {
    "post_for_aashto_legal": "AASHTO legal",
    "post_for_specialized_hauling": "Specialized hauling",
    "post_for_emergency": "Emergency",
}
_BY_LEVEL = ("", mbe.ASR, mbe.LFR)
_STAND_IN = " (catalog)"
_DESIGN_LOADS = ("H10", "H15", "H20", "HS15", "HS20", "HS20M", "HS20Plus", "HL93", "HL93Plus", "RR", "U", "X")


class RatedJob(Job):
    design_load: Annotated[
        str | None,
        Choice(
            "Design load",
            _DESIGN_LOADS,
            (
                *(("unknown", "U"), ("other", "X"), ("H15-44", "H15"), ("H20-44", "H20")),
                *((each, "HS15") for each in ("HS15-44", "H15-S12", "H15-S12-44")),
                *((each, "HS20") for each in ("HS20-44", "H20-S16", "H20-S16-44")),
            ),
            heading=POSTING,
            hint="For the national inventory.",
        ),
    ] = None
    design_method: Annotated[
        str | None, Choice("Design method", ("ASD", "LFD", "LRFD", "U", "X"), (("unknown", "U"), ("other", "X")))
    ] = None
    rating_date: Annotated[str | None, Date("Rating date")] = None
    post_for_aashto_legal: Annotated[
        bool, Flag("Cover AASHTO legal trucks", since=2, hint="Types 3, 3S2 and 3-3, even if not listed.")
    ] = True
    post_for_specialized_hauling: Annotated[
        bool, Flag("Cover specialized hauling", since=2, hint="SU4 to SU7, even if not listed.")
    ] = True
    post_for_emergency: Annotated[
        bool, Flag("Cover emergency vehicles", since=2, hint="EV2 and EV3, even if not listed.")
    ] = True
    also_worked: Annotated[
        str | None,
        Text("More trucks to work", since=2, hint="On the Calculations sheet: names with commas between them, or all."),
    ] = None
    record: Annotated[Record, RECORD] = Record.model_construct()
    confirmed: Annotated[
        str | None,
        Text(
            "Entries confirmed",
            heading=HEADING,
            since=3,
            hint="Where the Summary doubts an entry that is right, type here the words that it gives.",
        ),
    ] = None


class PostedJob(RatedJob):
    posting_level: Annotated[
        str,
        Choice(
            "Post at",
            ("operating", "inventory", "between"),
            heading=POSTING,
            methods=_BY_LEVEL,
            hint="The agency's policy.",
        ),
    ] = "operating"
    posting_percent: Annotated[
        float | None, Number("Level between", "p", 0, 100, methods=_BY_LEVEL, hint="0 is inventory, and 100 operating.")
    ] = None


def _by_lrfr(job: object) -> bool:
    return getattr(job, "method", "") == mbe.LRFR


def policy(job: object) -> str:
    """The level that is posted, or "between"."""
    return mbe.LEGAL if _by_lrfr(job) else getattr(job, "posting_level", mbe.OPERATING)


def posted_level(job: object) -> str:
    """The level whose governing check is named."""
    return mbe.OPERATING if policy(job) == "between" else policy(job)


def reference_vehicle(job: Job) -> Vehicle:
    """The truck of the national inventory's factors."""
    return catalog.catalog()[REFERENCE_VEHICLES[mbe.LRFR if _by_lrfr(job) else mbe.LFR]]


def catalog_name(vehicle: Vehicle) -> str:
    """Empty for an own truck, whatever it is called."""
    name = vehicle.name.removesuffix(_STAND_IN)
    known = catalog.catalog().get(name)
    return name if known and known.forms is vehicle.forms else ""


def is_federal(vehicle: Vehicle) -> bool:
    return any(catalog_name(vehicle) in catalog.groups()[group] for group in FEDERAL_GROUPS.values())


def unlisted(job: Job, listed: Sequence[Vehicle]) -> dict[Vehicle, str]:
    """The trucks that are rated besides those listed, each with its switch. An own truck cannot take one's place."""
    wanted = {each: key for key, group in FEDERAL_GROUPS.items() for each in catalog.find(group)}
    taken = {fold(each.name) for each in listed}
    return {
        replace(each, name=each.name + _STAND_IN) if fold(each.name) in taken else each: key
        for each, key in {**wanted, reference_vehicle(job): ""}.items()
        if each not in listed
    }


def warn_of_switches(form: Form, switches: Mapping[Vehicle, str]) -> None:
    for key in FEDERAL_GROUPS:
        if names := ", ".join(each.name for each, switch in switches.items() if switch == key):
            form.caveat(~form[key], f"{names}: switched off by the agency, and not covered.")


@record
class Posting:
    """By vehicle."""

    factor: Term
    tons: Term


def safe_loads(form: Form, factors: Mapping[str, Term], gross: Term, vehicles: Sequence[Vehicle]) -> Posting | None:
    """From the lowest factor at each level."""
    form.section("Posting")
    if _by_lrfr(form.job):
        if "legal" not in factors:
            return None
        factor = factors["legal"]
        # An emergency vehicle's limit is its weight times its factor, by any method.
        share = guard(by_mask([each.kind == "emergency" for each in vehicles]), factor, mbe.safe_posting_share(factor))
    elif not isinstance(form.job, PostedJob):
        share = factor = factors[mbe.OPERATING]
    else:
        level, percent = form["posting_level"], form["posting_percent"]
        between = level.equals("between")
        form.refuse(between & blank(percent), "posting_percent", "posting between the levels needs this")
        cause = "a level between is given: set this to between, or clear it"
        form.refuse(~between & ~blank(percent), "posting_level", cause)
        form.stop_if_refused()
        low, high = factors["inventory"], factors["operating"]
        chosen = where(between, low + (high - low) * percent / 100, where(level.equals("inventory"), low, high))
        share = factor = form.step("RFp", "Factor for posting", chosen)
    exact = form.step("Wp", "Safe load", share * gross / 2, "ton", ref="MBE 6A.8.3" if "legal" in factors else "")
    return Posting(factor, form.step("Wp'", "Safe load, rounded down", floor(exact), "ton"))


@dataclass(frozen=True)
class Posted:
    """One truck that the verdict covers."""

    vehicle: Vehicle
    place: int  # among all that are rated
    factor: float
    tons: int
    check: str
    member: str

    @property
    def emergency(self) -> bool:
        return self.vehicle.kind == "emergency"

    @property
    def action(self) -> str:
        """An emergency vehicle has a sign of its own, and closes no bridge."""
        if self.factor >= 1:
            return OPEN
        return CLOSE if self.tons < mbe.CLOSURE_TONS and not self.emergency else POST
