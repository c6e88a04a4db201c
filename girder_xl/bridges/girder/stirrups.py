"""The stirrups: their steel, and the area and spacing in each zone."""

from girder_xl.bridges.girder.input_groups import StirrupZone
from girder_xl.bridges.girder.inputs import Girder
from girder_xl.calc.form import ALWAYS, Form
from girder_xl.calc.questions import Answer
from girder_xl.calc.terms import Term, constant
from girder_xl.catalog.steel import STIRRUP_AREAS
from girder_xl.codes import florida, penndot
from girder_xl.codes.standard import MAX_STIRRUP_FY_PSI
from girder_xl.rating.inputs.job import refuse_unordered_zones
from girder_xl.structure.concrete.reinforced_member import STIRRUPS_TWICE
from girder_xl.structure.concrete.reinforced_questions import ask_stirrups

_GRADE_40_PSI = florida.STEEL_GRADES_PSI["intermediate"]


def zone_area(zone: StirrupZone) -> float:
    """Of all legs."""
    return zone.legs * (zone.area_in2 or STIRRUP_AREAS[zone.bar])


def zones_entered(job: Girder) -> list[tuple[float, float, float]]:
    """Each zone's start, area and spacing. An area per foot is one zone, at 12 in."""
    if job.stirrup_area_in2_per_ft:
        return [(0, job.stirrup_area_in2_per_ft, 12)]
    return [(zone.from_ft, zone_area(zone), zone.spacing_in) for zone in job.stirrups or ()]


def check_zones(form: Form, job: Girder) -> None:
    if not job.stirrups:
        ask_stirrups(form)
        return
    form.refuse_if(job.stirrup_area_in2_per_ft is not None, "stirrup_area_in2_per_ft", STIRRUPS_TWICE)
    refuse_unordered_zones(form, "stirrups.from_ft")
    form.caveat(
        form["stirrups.from_ft"] > form["span_ft"] / 2,
        "A stirrup zone starts past midspan and is not used. Zones are measured from each bearing.",
    )
    for number, zone in enumerate(job.stirrups, 1):
        if zone.area_in2 and zone.area_in2 > STIRRUP_AREAS[zone.bar]:
            words = f"Stirrup zone {number} is entered with {zone.area_in2:g} in² in each leg"
            form.warn(f"{words}, which is more than the {STIRRUP_AREAS[zone.bar]:g} in² of a {zone.bar}.")


def yield_strength(form: Form, job: Girder) -> Term:
    """As entered, or else by the grade, the year built or the rules."""
    if not zones_entered(job):
        return form["stirrup_fy_psi"]
    by_year = florida.steel_by_year(form["year_built"]) if job.year_built else None
    by_grade = florida.steel_by_grade(form["stirrup_grade"]) if job.stirrup_grade else None
    if "stirrup_fy_psi" in job.model_fields_set:
        fy: Term = form["stirrup_fy_psi"]
        form.note(fy > MAX_STIRRUP_FY_PSI, "Stirrups count for no more than 60,000 psi (Std. Spec. 9.20.3.4).")
        if by_grade is not None:
            words = "The stirrups' {} psi, as entered, overrides their grade's {} psi."
            form.state_override(fy > by_grade, words, fy, by_grade, undo={"stirrup_fy_psi": None})
    elif by_grade is not None:
        fy = form.step("fsy", "Stirrup yield strength, by grade", by_grade, "psi", ref="FL 2.3")
    else:
        return _assumed_strength(form, job, by_year)
    if by_year is not None:
        unusual = fy > florida.strongest_usual_steel(form["year_built"])
        words = "The stirrups are entered as {} psi, where their year gives {} psi."
        form.state_override(unusual, words, fy, by_year, undo={"stirrup_fy_psi": None, "stirrup_grade": None})
    return fy


def _assumed_strength(form: Form, job: Girder, by_year: Term | None) -> Term:
    if by_year is not None:
        fy = form.step("fsy", "Stirrup yield strength, by year", by_year, "psi", ref="FL 2.3")
        form.note(ALWAYS, "The stirrups' yield strength was not given, so {} psi is used, by the year built.", fy)
        return fy
    ask = "Find the stirrups' grade on the plans, or enter the year built."
    grade_40, grade_60 = Answer(_GRADE_40_PSI, "Grade 40 stirrups"), Answer(penndot.STIRRUP_FY_PSI, "Grade 60 stirrups")
    if job.rules == "PennDOT":
        form.ask("stirrup_fy_psi", ask, grade_60, worse=[grade_40])
        return form.step("fsy", "Stirrup yield strength", constant(penndot.STIRRUP_FY_PSI), "psi", ref="PS3 5.10")
    form.ask("stirrup_fy_psi", ask, grade_40, better=[grade_60])
    return form.step("fsy", "Stirrup yield strength, if unknown", constant(_GRADE_40_PSI), "psi", ref="FL 2.3")
