"""A prestressed beam checked against a code, as Structware's PSBEAM does. It gives no rating."""

from typing import Any

import numpy as np

from girder_xl.bridges.beam_check import assumptions, shear, stations, stirrups, strength
from girder_xl.bridges.beam_check.beam import Section, cable_path, section
from girder_xl.bridges.beam_check.forces import forces
from girder_xl.bridges.beam_check.inputs import BeamCheck
from girder_xl.bridges.beam_check.loads import loads
from girder_xl.bridges.beam_check.materials import materials
from girder_xl.bridges.beam_check.stresses import strand_limits, stress_limits, stresses
from girder_xl.calc.result import Chart, PrintedTable, Result, Row, rows_from
from girder_xl.codes.beam_codes import CODES
from girder_xl.mechanics.simple_span import Array
from girder_xl.rating.inputs.job import open_form, refuse_long_spans, resolve
from girder_xl.rating.method import Method
from girder_xl.rating.procedure.limits import LIMITS, report, worst
from girder_xl.structure.layout.drawing import along, centroid_marks, section_drawing


def _charts(job: BeamCheck, beam: Section, rows: list[Row]) -> list[Chart]:
    deck = (job.deck.effective_width_in, job.deck.thickness_in, job.deck.haunch_in) if job.deck else None
    stages = {f"{s.capitalize()} {f}": f"{s}_{f}_psi" for s in ("transfer", "service") for f in ("top", "bottom")}
    return [
        section_drawing(beam.beam, deck, centroid_marks(beam.beam, job.path.middle_height_in)),
        along("Stresses, tension positive", "psi", rows, stages),
        along("Prestress", "kip", rows, {"At transfer": "transfer_force_kip", "Final": "final_force_kip"}),
        along("Moment", "kip-ft", rows, {"Factored": "factored_moment_kip_ft", "Strength": "moment_strength_kip_ft"}),
        along("Shear", "kip", rows, {"Factored": "factored_shear_kip", "Concrete": "concrete_shear_strength_kip"}),
    ]


def _check_sections(job: BeamCheck, places: Array | None = None) -> tuple[Result, Array]:
    """The result, and the sections for a closer look."""
    code, vehicles = CODES[job.code], resolve(job.vehicles or ())
    form = open_form(job, vehicles)
    refuse_long_spans(form, vehicles, form["span_ft"], "span_ft")
    form.say(
        f"A {job.prestressing} beam, by {code.title}, on its {job.section_properties} section. The steel is bonded."
    )
    beam = section(form, job, materials(form, job, code))
    path = cable_path(form, job, beam.h)
    places = stations.checked(job, beam, path) if places is None else places
    load = loads(form, job, code, beam, places, vehicles)
    assumptions.note(form, job, code, beam, path)
    steel = forces(form, job, beam, load, path)
    stress = stresses(form, job, beam, load, steel)
    limits = list(stress_limits(form, job, code, load, stress.found))
    Mu = load.total("moment", factored=True).value
    signs = (1, -1) if (Mu < 0).any() else (1,)
    faces = [strength.face(form, job, code, beam, load, steel, stress, sign) for sign in signs]
    web = shear.web(form, job, code, beam, load, steel, stress, path, faces)
    needed = stirrups.needed(form, job, code, beam, load, web)
    for face in faces:
        name, bent = f"Moment strength, {'sagging' if face.sign > 0 else 'hogging'}", face.required > 0
        limits += worst(form, load.x, name, face.strength, face.required, "kip-ft", most=False, where=bent)
        if np.isnan(face.mild_steel.value).any():
            form.say("No amount of mild steel gives the moment strength: the section is too small.")
        elif face.mild_steel.value.any():
            row = int(face.mild_steel.value.argmax())
            form.record(row, **{f"{'bottom' if face.sign > 0 else 'top'}_mild_steel_needed_in2": face.mild_steel})
    limits += worst(form, load.x, "Shear that the web can take", web.demand, web.most, "kip", where=web.checked)
    limits += stirrups.limits(form, job, code, beam, load, web, needed)
    limits += strand_limits(form, job, code, load, steel)
    if failing := sum(not limit.met for limit in limits):
        form.say(f"The beam FAILS {failing} of its {len(limits)} limits.")

    def by_face(name: str) -> Any:
        return np.where(Mu >= 0, getattr(faces[0], name).value, getattr(faces[-1], name).value)

    columns = {
        "x_ft": load.x.value,
        "eccentricity_in": stress.eccentricity.value,
        "transfer_force_kip": steel.transfer.value,
        "final_force_kip": steel.final.value,
        **{f"{name}_psi": term.value for name, term in stress.found.items()},
        "factored_moment_kip_ft": Mu,
        "cracking_moment_kip_ft": np.copysign(1, Mu + 0.0) * by_face("cracking"),
        "moment_strength_kip_ft": np.copysign(1, Mu + 0.0) * by_face("strength"),
        "mild_steel_in2": by_face("mild_steel"),
        "factored_shear_kip": web.factored.value,
        "concrete_shear_strength_kip": web.concrete.value,
        "stirrups_in2_per_in": needed.value,
    }
    listed = np.isin(load.x.value.ravel(), stations.listed(job, beam, path))
    table = {key: np.broadcast_to(column, Mu.shape)[listed] for key, column in columns.items()}
    result = Result(job, form, {"stations": lambda: rows_from(table)}, summary=[LIMITS], details=[*_DETAILS])
    report(result, limits)
    result.charts = lambda: _charts(job, beam, result.rows("stations"))
    shortfalls = (web.demand.value - web.concrete.value, *(face.mild_steel.value for face in faces))
    peaks = [x for each in shortfalls for x in stations.peaks(places, each)]
    peaks += [limit.x_ft for limit in limits if limit.x_ft]
    return result, stations.closer(job, places, peaks)


def check(job: BeamCheck) -> Result:
    result, closer = _check_sections(job)
    return result if job.loads else _check_sections(job, closer)[0]


_STRESSES = {
    f"{s}_{f}_psi": f"{s.capitalize()} {f}" for s in ("transfer", "dead", "service") for f in ("top", "bottom")
}
_DETAILS = (
    PrintedTable(
        "Prestress and stresses",
        "stations",
        {
            "x_ft": "Section",
            "eccentricity_in": "e",
            "transfer_force_kip": "Transfer force",
            "final_force_kip": "Final force",
            **_STRESSES,
        },
        "Tension is positive.",
    ),
    PrintedTable(
        "Strength",
        "stations",
        {
            "x_ft": "Section",
            "factored_moment_kip_ft": "Factored moment",
            "cracking_moment_kip_ft": "Cracking moment",
            "moment_strength_kip_ft": "Moment strength",
            "mild_steel_in2": "Mild steel needed",
            "factored_shear_kip": "Factored shear",
            "concrete_shear_strength_kip": "Concrete's strength",
            "stirrups_in2_per_in": "Stirrups needed",
        },
        "Strengths include φ.",
    ),
)

METHOD = Method("Prestressed beam check", "Structware's PSBEAM Program Documentation", BeamCheck, check)
