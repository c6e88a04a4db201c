"""Tables of bridges, as people keep them."""

import pytest
from counties import (
    KEYS,
    WEAK_FT,
    csv_text,
    folder_of,
    inventory,
    lowest_factor,
    permit,
    refusal,
    slab,
    table_of,
    truck_factor,
    xlsx_bytes,
)

from girder_xl.calc.files import decode
from girder_xl.excel.reading.bridge_table import sheets

METRIC = slab(span_ft=9.5)
FEET = ["", "", "", "ft", "ft", "ft", "ft", "in", "in", "", "in", "psi", "psi", "in"]
OTHER = slab("005300", 18)


def with_span(cells, span):
    return [*cells[:3], span, *cells[4:]]


def test_a_merged_number_covers_all_of_its_rows(tmp_path):
    weak = slab(None, WEAK_FT, "Second")
    found = permit(table_of(tmp_path, xlsx_bytes(["B2:B3"], Sheet=[KEYS, slab(), weak])), "004300")
    assert (found.outcome, found.column("bridge_number")) == ("FAILS", ["004300", "004300"])
    assert float(found.rows[0]["factor"]) == truck_factor(weak)


def test_a_merged_load_is_on_every_span_and_a_merged_title_is_no_span(tmp_path):
    rows = [KEYS, slab("1", asphalt_in=9), slab("2", asphalt_in=None), ["South district"], []]
    found = inventory(table_of(tmp_path, xlsx_bytes(["N2:N3", "A4:N5"], Sheet=rows)))
    assert list(map(float, found.column("factor"))) == [lowest_factor(slab(asphalt_in=9))] * 2
    assert "Sheet, row 4 ('South district')" in found.said


def test_a_merged_number_that_was_saved_as_csv(tmp_path):
    found = permit(table_of(tmp_path, csv_text(KEYS, slab(), slab(None, WEAK_FT), OTHER)), "004300")
    assert found.outcome == "FAILS"
    assert "row 3 has no number" in found.rows[0]["caveats"]
    assert permit(tmp_path / "county", "005300").outcome == "NOT CLEARED"


@pytest.mark.parametrize(
    "table",
    [
        xlsx_bytes(formats={"D2": '0.0 "m"'}, Sheet=[KEYS, METRIC]),
        xlsx_bytes(["A1:A2", "B1:B2"], Sheet=[KEYS, with_span(FEET, "m"), METRIC]),
        csv_text(KEYS, with_span(FEET, "m"), METRIC),
        csv_text(with_span(FEET, "(m)"), KEYS, METRIC),
        csv_text(KEYS, ["Units", "-", "text", "[m]"], METRIC),
        csv_text(KEYS, with_span(FEET, "m"), KEYS, METRIC),
        csv_text(KEYS, with_span(FEET, "in"), slab(span_ft="9.5 m")),
        csv_text(with_span(KEYS, "span_ft (m)"), METRIC),
        csv_text(with_span(KEYS, "Span [mm]"), slab(span_ft=9500)),
        csv_text(KEYS, with_span(FEET, "m"), METRIC).replace(",", ";").replace(".", ","),
    ],
    ids=range(10),
)
def test_units_are_converted_wherever_they_are_stated(table, tmp_path):
    (found,) = inventory(table_of(tmp_path, table)).rows
    assert float(found["factor"]) == pytest.approx(lowest_factor(slab(span_ft=9.5 / 0.3048)), rel=1e-12)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([KEYS, with_span(FEET, "kip"), METRIC], "D2 (span_ft): the column's unit: 'kip' is a unit of force"),
        ([KEYS, ["", "", "", "varas"], METRIC], "D2 (span_ft): the column's unit: 'varas' is not a unit"),
        ([with_span(KEYS, "span_ft (m)"), FEET, METRIC], "'ft' is not the 'm'"),
        ([KEYS, METRIC, with_span(FEET, "m")], "row 3 gives units below the first bridge"),
        ([KEYS, with_span(FEET, "m"), METRIC, KEYS[::-1]], "row 4 has new headings"),
    ],
)
def test_units_that_cannot_be_followed_are_refused(rows, cause, tmp_path):
    assert cause in refusal(table_of(tmp_path, csv_text(*rows)))


def test_units_totals_remarks_and_repeated_headings_are_not_bridges(tmp_path):
    reordered = dict(reversed(OTHER.items()))
    rows = [KEYS, FEET, slab(name="Total"), ["Total", "", "", 20], KEYS, FEET, ["# to do"], list(reordered), reordered]
    table = table_of(tmp_path, csv_text(*rows))
    found = inventory(table)
    assert sorted(map(float, found.column("factor"))) == sorted(map(lowest_factor, (slab(), OTHER)))
    assert "table.csv, row 4 (totals)" in found.said
    assert permit(table, None).outcome == "PASSES"


@pytest.mark.parametrize("last_name", ["Otter Run", 'Otter 6" Run'])
def test_an_unclosed_quote_is_refused(last_name, tmp_path):
    text = csv_text(KEYS, slab(name="Mill"), slab(span_ft=WEAK_FT), slab("9", name="Last"))
    table = table_of(tmp_path, text.replace("Mill", '"Mill').replace("Last", last_name))
    assert "table.csv, row 2: a quote mark" in refusal(table)


def test_a_remark_of_several_lines_and_an_inch_mark_are_ordinary(tmp_path):
    span = slab(remarks="concrete slab, cracked\nsee photos, 1, 2")
    found = inventory(table_of(tmp_path, csv_text(list(span), span).replace(",16,", ',16",')))
    assert float(found.rows[0]["factor"]) == lowest_factor(slab())


def test_a_row_that_is_cut_short_is_not_cleared(tmp_path):
    table = table_of(tmp_path, csv_text(KEYS, OTHER, slab()).rpartition(",")[0])
    found = permit(table, "004300")
    assert (found.outcome, "Row 3 has 13 cells under 14 headings" in found.rows[0]["caveats"]) == ("NOT CLEARED", True)
    assert permit(table_of(tmp_path, csv_text([*KEYS, "road"], OTHER, slab())), "004300").outcome == "PASSES"


def test_a_bridge_that_was_sorted_above_the_headings(tmp_path):
    found = permit(table_of(tmp_path, csv_text(slab(span_ft=WEAK_FT), KEYS, slab())), "004300")
    assert (found.outcome, found.column("span_status")) == ("NOT CLEARED", ["Pass", "Not read"])


def test_sheets_that_are_passed_over_are_named(tmp_path):
    tabs = {"North": [KEYS, slab()], "Notes": [["Rated in 2026"]], "Lists": [["concrete_slab"]], "Empty": []}
    table = table_of(tmp_path, xlsx_bytes(**tabs, South=[["Bridge type", *KEYS[1:]], slab("005300", WEAK_FT)]))
    found = inventory(table)
    assert (found.column("source"), found.rows[1]["status"]) == (["North, row 2", "South"], "Not read")
    assert "the sheet Notes; the sheet Lists." in found.said
    assert permit(table, "004300").outcome == "NOT CLEARED"
    assert permit(table_of(tmp_path, xlsx_bytes(**tabs, **{"#Costs": [[1, 2, 3]]})), "004300").outcome == "PASSES"


def test_tables_in_a_folder_are_read(tmp_path):
    files = {"mill.json": slab(), "inv.csv": csv_text(KEYS, OTHER)}
    folder = folder_of(tmp_path, files | {"more/inv.xlsx": xlsx_bytes(North=[KEYS, slab(span_ft=WEAK_FT)])})
    assert inventory(folder).column("source") == ["more/inv.xlsx, North, row 2", "mill.json", "inv.csv, row 2"]
    assert (permit(folder, "004300").outcome, permit(folder, "005300").outcome) == ("FAILS", "PASSES")


def test_a_formula_with_no_saved_value_is_an_error(tmp_path):
    found = inventory(table_of(tmp_path, xlsx_bytes(Sheet=[KEYS, OTHER, slab(asphalt_in="=1+1")])))
    assert "Sheet!N3 (asphalt_in): the formula has no saved value" in found.rows[1]["error"]


def test_carriage_returns_and_a_stray_byte(tmp_path):
    text = csv_text(KEYS, slab(name="Peña"), slab("9", 18, "Bobs"), end="\r")
    found = inventory(table_of(tmp_path, text.encode().replace(b"Bobs", b"Bob\x92s") + b"\x1a"))
    assert found.column("name") == ["Peña", "Bob’s"]
    assert decode("Peña 1×½ é".encode("cp1252")) == "Peña 1×½ é"
    assert decode(b"t\0pe,span_ft,name") == "t\0pe,span_ft,name"


def test_a_workbook_past_the_limit_is_refused_before_it_is_opened(tmp_path, monkeypatch):
    monkeypatch.setattr(sheets, "MAX_BRIDGES", 3)
    assert len(inventory(table_of(tmp_path, xlsx_bytes(Sheet=[["Title"], KEYS, *[slab()] * 3]))).rows) == 3
    monkeypatch.delattr(sheets, "_values")
    assert "more than 3 rows" in refusal(table_of(tmp_path, xlsx_bytes(Sheet=[KEYS, *[slab()] * 4])))
