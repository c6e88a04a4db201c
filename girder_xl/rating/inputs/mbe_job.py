"""The inputs of a rating by the Manual for Bridge Evaluation, whatever the bridge."""

from collections.abc import Iterator
from typing import Annotated, ClassVar

from girder_xl.calc.errors import InputError, Problem
from girder_xl.calc.form import Form
from girder_xl.calc.inputs.fields import Choice, Count, Flag, Number, Rows
from girder_xl.calc.inputs.model import Inputs, Key, conditional_keys, entered_keys, is_given
from girder_xl.codes import mbe
from girder_xl.codes.factors import FACTORS
from girder_xl.rating.inputs.job import BY_LRFR, OVERRIDES, OWN_FACTORS
from girder_xl.rating.verdicts.posting import PostedJob, RatedJob

MANUAL, MBE, LRFR_ONLY = ("",), mbe.METHODS, (mbe.LRFR,)
BY_METHOD = ("rating_method",)  # for an input that only a type's own manual cannot do without
_OTHER_SPELLINGS = {mbe.ASR: ("ASD", "allowable stress"), mbe.LFR: ("LFD", "load factor"), mbe.LRFR: ("LRFD",)}


def rating_methods(*choices: str, blank: str = "the type's own manual") -> Choice:
    also = tuple((spelling, each) for each in choices for spelling in _OTHER_SPELLINGS[each])
    hint = f"By the Manual for Bridge Evaluation. Blank: {blank}."
    return Choice("Rating method", choices, also, heading="Method", since=2, methods=MBE, hint=hint)


class OwnFactor(Inputs):
    name: Annotated[str, Choice("Factor", tuple(FACTORS))]
    value: Annotated[float, Number("Your value", "", 0, 60_000)]


class AdjustedJob(RatedJob):
    own_method: ClassVar[str] = ""  # where it is not a source manual's

    rating_method: Annotated[str | None, rating_methods(*MBE)] = None
    loss_measured: Annotated[
        bool,
        Flag("Section loss measured", heading=BY_LRFR, since=2, methods=LRFR_ONLY, hint="Yes adds 0.05 to φc."),
    ] = False
    riding_surface: Annotated[
        str,
        Choice(
            "Riding surface",
            ("rough", *mbe.SURFACE_IMPACTS),
            since=2,
            methods=LRFR_ONLY,
            hint="A better one lowers impact for legal and permit loads, on spans over 40 ft.",
        ),
    ] = "rough"
    permit_crawl: Annotated[
        bool, Flag("Permits cross at a crawl", since=2, methods=LRFR_ONLY, hint="At 10 mph or less, with no impact.")
    ] = False
    factors: Annotated[
        list[OwnFactor] | None,
        Rows(OWN_FACTORS, "Factor", 1, len(FACTORS), spare=3, since=2, methods=MBE, hint="In place of the code's."),
    ] = None

    @property
    def method(self) -> str:
        return self.rating_method or self.own_method


class MbeJob(AdjustedJob, PostedJob):
    adtt: Annotated[
        int | None,
        Count(
            "Trucks a day, one way",
            "ADTT",
            0,
            100_000,
            heading=BY_LRFR,
            since=2,
            methods=LRFR_ONLY,
            hint="Blank: 5,000.",
        ),
    ] = None
    condition: Annotated[
        str,
        Choice(
            "Condition",
            tuple(mbe.CONDITION_FACTORS),
            (("satisfactory", "good"),),
            since=2,
            methods=LRFR_ONLY,
            hint="Good is a code of 6 or more, fair 5, and poor 4 or less.",
        ),
    ] = "good"
    system_factor: Annotated[
        float | None,
        Number("System factor", "φs", 0.85, 1, since=2, methods=LRFR_ONLY, helps="more", hint="Blank: by the beams."),
    ] = None
    surfacing_measured: Annotated[
        bool, Flag("Surfacing measured", since=2, methods=LRFR_ONLY, hint="Yes lowers its factor from 1.5 to 1.25.")
    ] = False
    permit_type: Annotated[
        str, Choice("Permit type", ("routine", *mbe.SPECIAL_PERMIT_FACTORS), since=2, methods=LRFR_ONLY)
    ] = "routine"
    permit_alone: Annotated[
        bool,
        Flag(
            "Permits cross alone",
            heading=OVERRIDES,
            since=2,
            methods=(mbe.ASR, mbe.LFR),
            hint="They then take one lane's share. By LRFR, choose the permit type.",
        ),
    ] = False


LegalService = Annotated[
    bool, Flag("Service III for legal loads", heading=BY_LRFR, since=2, methods=LRFR_ONLY, hint="The owner's choice.")
]
LongitudinalCheck = Annotated[
    bool,
    Flag(
        "Check the main steel for shear",
        heading=BY_LRFR,
        since=2,
        methods=LRFR_ONLY,
        hint="LRFD 5.7.3.5. No is an override, which some owners allow where no distress shows.",
    ),
]
ShearDistress = Annotated[
    bool | None,
    Flag(
        "Shear distress seen",
        heading=BY_LRFR,
        since=3,
        methods=LRFR_ONLY,
        hint="No leaves shear unrated for design and legal loads, but not for permits (MBE 6A.5.8).",
    ),
]


def unread(job: AdjustedJob) -> Iterator[Key]:
    """What was entered for another method than the job's."""
    passed: list[str] = []
    for name, key in entered_keys(job):
        if key.field.methods and job.method not in key.field.methods and not name.startswith(tuple(passed)):
            passed.append(f"{name}.")
            yield key


def note_unread(form: Form, job: AdjustedJob) -> None:
    """LRFR's own settings are only noted, as they say nothing of the bridge that another method could use."""
    keys = list(unread(job))
    by = job.method or "The manual's method"
    for lrfr, tell in ((False, form.warn), (True, form.say)):
        if labels := dict.fromkeys(key.field.label for key in keys if (key.field.methods == LRFR_ONLY) == lrfr):
            remedy = "" if job.method or lrfr else " Choose a rating method to rate with them."
            tell(f"{by} does not read these entries: {'; '.join(labels)}.{remedy}")


def require_manuals_inputs(job: AdjustedJob) -> None:
    """Those that only the Manual for Bridge Evaluation can do without."""
    problems = [
        Problem(tuple(name.split(".")), f"'{key.field.label}' is blank, which needs a rating method: choose one")
        for name, key in conditional_keys(type(job)).items()
        if not is_given(type(job), job, name)
    ]
    if problems:
        raise InputError(problems)
