"""Live forms, edited and recalculated in LibreOffice, against the engine."""

import random
import re

import openpyxl
import pytest
from helpers import HAND_TYPES, ROOT, changed, command, run, sheet_values
from live_forms import assert_same, column, drawn, live_file, ratings, type_in

import girder_xl
from girder_xl.bridges import method_for
from girder_xl.calc.inputs.model import dotted_keys
from girder_xl.excel import live

OWN = {"name": "Gravel truck", "axles_kip": [12.0, 20.0, 20.0], "spacings_ft": [15.0, 4.0]}
FLEET = ["HS20", "HL-93", "FL-SU4", "Type 3S2", "NRL", OWN]
SHARED = {
    "span_ft": (8, 70),
    "roadway_width_ft": (12, 30),
    "asphalt_in": (0, 8, None),
    "impact_percent": (5, 30, None, None),
    "barrier.material": ["steel", "timber", None],
    "barrier.count": [1, 2, None],
    "posting_level": ["inventory", "operating", None],
    "vehicles.0.axles_kip": [None, None, [9.0, 30.0, 35.0]],
    "vehicles.5.axles_kip": [[30.0, 8.5, 8.0], [10.0, 25.0, 40.0], [12.0, 20.0]],
    "vehicles.5.spacings_ft": [[4.0, 4.0], [9.5, 30.0], [12.0, 4.0]],
}
COVERAGE = {
    "post_for_emergency": [None, None, False],
    "post_for_specialized_hauling": [None, True, False],
    "vehicles.5.permit": [None, True, False],
}
CONCRETE = {
    "fc_psi": (2000, 6000, None),
    "fy_psi": (33_000, 60_000, None),
    "shear_method": ["simple", "detailed", None],
    "year_built": [1930, 1960],
    "end_top_loss_in": (0, 2),
}
EDITS = {
    "timber_stringer": {
        "span_ft": (8, 30),
        "deck.kind": ["plank", "strip"],
        "deck.thickness_in": (3, 7),
        "deck.continuous": [True, False],
        "fv_psi": (60, 250),
        "stringers.0.spacing_to_next_ft": (1, 4),
        "stringers.0.sidewalk": [True, None, None],
        "stringers.3.midspan_height_in": (6, 12, None),
        "stringers.6.midspan_width_in": (2, 5, None),
        "stringers.5.end_area_in2": (20, 60, None),
        "distribution_wheels": (0.3, 1, None, None),
    },
    "concrete_slab": {
        **CONCRETE,
        "span_ft": (6, 30),
        "bar": ["#5", "#8", "#11"],
        "bar_spacing_in": (3, 12),
        "thickness_in": (9, 20),
        "bar_loss_percent": (5, 60, None),
    },
    "concrete_tee_beam": {
        **CONCRETE,
        "span_ft": (20, 70),
        "beam_spacing_ft": (3, 11),
        "slab.thickness_in": (5.5, 8),
        "bars.0.count": [2, 4, 8, 14],
        "bars.0.bar": ["#8", "#11", "#14"],
        "stirrup_spacing_in": (4, 45, None),
        "stirrup_bar": ["#4", "#5", "#4", None],
        "stirrup_angle_deg": [45, 90],
    },
    "prestressed_channel": {
        "span_ft": (15, 45),
        "coastal": [True, False],
        "deck_thickness_in": (0, 5),
        "flange_thickness_in": (1.5, 5),
        "fc_psi": (3000, 7000),
        "strands.0.count": [2, 4, 10],
        "strands.0.omitted": [0, 1, None],
        "strands.1.end_height_in": (4, 12, None),
        "outer_stirrup_spacing_in": (3, 30),
        "middle_stirrup_bar": ["#3", "#5", None],
    },
}


@pytest.mark.parametrize("kind", HAND_TYPES)
def test_random_edits_match_the_engine_or_blank_the_summary(kind, office, tmp_path):
    chance, edits, branches, rated = random.Random(kind), SHARED | EDITS[kind], set(), 0
    base = run(kind, vehicles=FLEET).inputs
    with office.open(live_file(tmp_path, kind, vehicles=FLEET)) as document:
        document.component.enableAutomaticCalculation(False)
        for trial in range(40):
            values = {path: drawn(chance, choices) for path, choices in edits.items()}
            values |= {path: drawn(random.Random(f"{path}{trial}"), choices) for path, choices in COVERAGE.items()}
            values["vehicles.0.spacings_ft"] = values["vehicles.0.axles_kip"] and [12.0, 6.0]
            values["vehicles.5.spacings_ft"] = values["vehicles.5.spacings_ft"][
                : len(values["vehicles.5.axles_kip"]) - 1
            ]
            for path, value in values.items():
                type_in(document, path, value)
            document.component.calculateAll()
            try:
                result = run(changed(base, **{path.replace(".", "__"): value for path, value in values.items()}))
            except girder_xl.InputError:
                result = None
            if result is None:
                assert set(column(document, "controlling_kip")) == {""}
                assert document.cell("Summary", "A3").String.startswith("NOT RATED. ")
            else:
                assert document.cell("Summary", "A3").String == "", values
                assert_same(document, result)
                rated += 1
                branches |= {(each["check"], each["member"]) for each in result.rows("controlling")}
                branches |= {"one lane" if result.inputs["roadway_width_ft"] < 18 else "two lanes"}
                branches |= {
                    "flanged"
                    for cells in document.used("Calculations").DataArray
                    if re.search(r"as a > |as flanged", cells[1])
                }
    assert rated >= 15
    assert len(branches) >= 4
    assert ("flanged" in branches) == (kind in ("concrete_tee_beam", "prestressed_channel"))


@pytest.mark.parametrize("kind", live.TYPES)
def test_saved_values_are_what_the_formulas_give(kind, office, tmp_path):
    path = live_file(tmp_path, kind)
    with office.open(path) as document:
        recalculated = sheet_values(document.save(tmp_path / "again.xlsx"), saved_values=True)
        pages = document.pages(tmp_path / "live.pdf")
    saved = sheet_values(path, saved_values=True)
    differing = {
        key: (value, recalculated.get(key, ""))
        for key, value in saved.items()
        if recalculated.get(key, "") != (value if isinstance(value, str) else pytest.approx(value, rel=1e-9, abs=1e-9))
        and key[0] != "Record"
    }
    # A half may be rounded either way in the numbers that are put in.
    assert {
        key: pair
        for key, pair in differing.items()
        if re.sub(r"\d", "0", str(pair[0])) != re.sub(r"\d", "0", str(pair[1])) or not isinstance(pair[0], str)
    } == {}
    assert not [page for page in pages if re.search(r"###|#REF|#NAME|#VALUE|#DIV|#N/A|Err:", page)]
    assert (
        girder_xl.run(tmp_path / "again.xlsx").rows("ratings")
        == girder_xl.run(path).rows("ratings")
        == run(kind).rows("ratings")
    )


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("stringers.11.width_in", 6, "a row was added"),
        ("stringers.4.width_in", None, "(Width)"),
        ("vehicles.9.name", "EV3", "a row was added"),
        ("vehicles.0.name", "EV3", "replaced"),
        ("vehicles.0.axles_kip", "10, ten", "Vehicles: "),
        ("span_ft", "14'-6\"", "plain number"),
        ("vehicles.0.permit", "yes", "Permit load"),
        ("span_ft", 480, "Inputs!B"),
        ("deck.kind", "steel", "list"),
        ("impact_percent", 0.3, "25%"),
        ("stringers.2.midspan_height_in", 30, "Inputs!"),
    ],
)
def test_an_edit_that_cannot_be_followed_blanks_the_summary(path, value, words, office, tmp_path):
    with office.open(live_file(tmp_path, "timber_stringer")) as document:
        type_in(document, path, value)
        assert words in document.cell("Summary", "A3").String
        assert {cell for cells in ratings(document, 5) for cell in cells[3:]} == {""}
        assert set(column(document, "posting_ton")) == {""}


def test_typing_over_the_axles_sheet_is_caught(office, tmp_path):
    with office.open(live_file(tmp_path, "concrete_slab")) as document:
        document.cell("Axles", "B17").Value = 5
        assert "Axles sheet" in document.cell("Summary", "A3").String


SHARED_FUNCTIONS = (
    "IF AND OR NOT MIN MAX ABS SQRT INT SIN COS TAN RADIANS SUM SUMPRODUCT INDEX MATCH VLOOKUP CHOOSE ROW COLUMN ROWS "
    "ADDRESS COUNTA EXACT IFERROR ISNUMBER ROUND LOG10 TRIM MID LEN REPT SUBSTITUTE MEDIAN N _xlfn.NUMBERVALUE "
    "_xlfn.ISFORMULA _xlfn.SHEETS COUNT FIXED LEFT"
)


@pytest.mark.slow
@pytest.mark.parametrize("kind", live.TYPES)
def test_formulas_are_short_and_use_only_shared_functions(kind):
    book = openpyxl.load_workbook(ROOT / "workbooks" / f"{kind}_live.xlsx")
    assert set(dotted_keys(method_for(kind).model)) >= {
        name for name in book.defined_names if not name.startswith("gx_")
    } - {"controlling_kip", "posting_ton", "verdict_status", "verdict_safe_load_ton"}
    for sheet in book:
        for cell in (cell for cells in sheet.iter_rows() for cell in cells if cell.data_type == "f"):
            bare = re.sub(r'"[^"]*"', "", cell.value)
            assert set(re.findall(r"([\w.]+)\(", bare)) <= set(SHARED_FUNCTIONS.split())
            assert len(cell.value) <= 500, cell.value


@pytest.mark.slow
def test_new_and_upgrade_write_live_forms_or_say_why_not(tmp_path):
    assert command("new", "concrete_slab", tmp_path / "a.xlsx", "--live").exit_code == 0
    assert command("upgrade", tmp_path / "a.xlsx").output.count("\n") == 1
    assert "controlling_kip" in openpyxl.load_workbook(tmp_path / "a (upgraded).xlsx").defined_names
    for arguments, words in (
        (("pretensioned_girder", "b.xlsx"), "one of these types"),
        (("concrete_slab", "b.xlsm"), "no macros"),
    ):
        assert words in command("new", arguments[0], tmp_path / arguments[1], "--live").output


def test_a_live_form_keeps_its_questions_until_they_are_answered(office, tmp_path):
    job = changed("concrete_slab", barrier=None, span_ft=20)
    (question,) = run(job).doubts.about_verdict
    with office.open(live_file(tmp_path, job)) as document:

        def shown():
            document.component.calculateAll()
            text = " ".join(str(cell) for cells in document.used("Summary").DataArray for cell in cells)
            return "PROVISIONAL" in text, question in text, "since the inputs changed: Other barrier weight." in text

        assert shown() == (True, True, False)
        type_in(document, "span_ft", 12)
        assert shown() == (True, False, True)
        type_in(document, "barrier.weight_plf", 0)
        assert shown() == (False, False, False)
        type_in(document, "record.status", "closed")
        assert "'Status on record' was changed" in document.cell("Summary", "A3").String
