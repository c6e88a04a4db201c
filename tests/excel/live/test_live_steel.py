"""The steel live form: beside the full rating, and edited in LibreOffice."""

import random

import pytest
from helpers import changed, factors, run
from live_forms import assert_same, column, drawn, live_file, type_in
from steel_bridges import METHODS, composite, continuous, planks

import girder_xl
from girder_xl.bridges import solve

FLEET = ["HS20", "HL-93", "Type 3", {"name": "Own", "axles_kip": [12.0, 20.0, 20.0], "spacings_ft": [15.0, 4.0]}]
EDITS = {
    "span_ft": (14, 45),
    "beam_count": [3, 4, 5, 7],
    "beam_spacing_ft": (2, 9),
    "roadway_width_ft": (14, 30),
    "overhang_ft": [None],
    "curb_width_ft": [None, 1, 2.5, 6],
    "section.shape": ["W12X26", "S20X66", "W24X76", "W30X99"],
    "fy_psi": (30_000, 50_000, None),
    "asphalt_in": (1, 5, None),
    "brace_spacing_ft": (4, 25, None),
    "section_loss.0.web_loss_in": (0.01, 0.12, None),
    "section_loss.0.top_loss_in": (0.05, 0.25, None),
    "section_loss.0.bottom_width_loss_in": (0.5, 2, None),
}
WHOLE_SPAN = [{"from_ft": 0, "to_ft": 14}]


def shaken(chance, make):
    edits = EDITS | ({"deck.thickness_in": (5, 9)} if make is composite else {"deck.braces_flange": [True, False]})
    return {path: drawn(chance, choices) for path, choices in edits.items()}


def applied(job, values):
    return changed(job, **{path.replace(".", "__"): value for path, value in values.items()})


@pytest.mark.parametrize("make", [planks, composite], ids=["planks", "composite"])
@pytest.mark.parametrize("method", METHODS)
def test_the_live_form_rates_no_higher_than_the_full_procedure_and_not_far_lower(make, method):
    chance, ratios = random.Random(method), []
    for _ in range(12):
        job = applied(make(method, section_loss=WHOLE_SPAN), shaken(chance, make))
        job["section_loss"][0]["to_ft"] = job["span_ft"]
        full, live = factors(solve(job)), factors(solve(job, live=True))
        assert all(live[key] <= 1.005 * full[key] for key in live), job
        ratios += [live[key] / full[key] for key in live if full[key] > 0.3]
    assert sorted(ratios)[len(ratios) // 2] > 0.98


@pytest.mark.parametrize(
    ("make", "method"), [(planks, "LFR"), (planks, "LRFR"), (composite, "ASR"), (composite, "LRFR")]
)
def test_random_edits_match_its_engine(make, method, office, tmp_path):
    chance, job = random.Random(method), make(method, section_loss=WHOLE_SPAN, vehicles=FLEET)
    with office.open(live_file(tmp_path, job)) as document:
        document.component.enableAutomaticCalculation(False)
        for _ in range(8):
            values = shaken(chance, make)
            for path, value in values.items():
                type_in(document, path, value)
            document.component.calculateAll()
            assert document.cell("Summary", "A3").String == "", values
            assert_same(document, solve(applied(job, values), live=True))
        for path, value, words in (
            ("section.shape", "W18x50.3", "as it is on the Tables sheet"),
            ("section_loss.1.web_loss_in", "1/8 in", "plain numbers"),
            ("deck.kind", "grid", "cannot follow"),
        ):
            type_in(document, path, value)
            document.component.calculateAll()
            assert words in document.cell("Summary", "A3").String and set(column(document, "controlling_kip")) == {""}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("curb", [2, 3, 6])
def test_the_live_form_rates_no_higher_with_the_curb_past_the_first_interior_beam(method, curb):
    job = planks(method, beam_count=17, beam_spacing_ft=1.5, curb_width_ft=curb, roadway_width_ft=25 - 2 * curb)
    job = changed(job, barrier={"weight_plf": 600}, deck__braces_flange=True, vehicles=["H15", "Type 3"])
    full, live = factors(solve(job)), factors(solve(job, live=True))
    assert all(0.8 * full[key] <= live[key] <= 1.005 * full[key] for key in live)


def test_holes_in_several_rows_add(office, tmp_path):
    holes = [{"from_ft": start, "to_ft": start + 0.35, "hole_length_in": 3} for start in (0, 0.4)]
    job = planks(section_loss=holes, vehicles=FLEET)
    full, live = factors(solve(job)), factors(solve(job, live=True))
    assert all(live[key] <= 1.005 * full[key] for key in live)
    with office.open(live_file(tmp_path, job)) as document:
        type_in(document, "section_loss.1.hole_length_in", 4)
        document.component.calculateAll()
        assert_same(document, solve(changed(job, section_loss__1__hole_length_in=4), live=True))


def test_what_the_live_form_cannot_take_is_named(tmp_path):
    with pytest.raises(girder_xl.GirderError, match="Continuous spans"):
        live_file(tmp_path, continuous())
    assert factors(girder_xl.run(live_file(tmp_path, "steel_beam"))) == factors(run("steel_beam"))
