"""What an .xlsm has beyond an .xlsx: buttons, marks on faulty cells, more sheets, and the VBA."""

import io
from typing import Any

from girder_xl.bridges import RATED_TYPES
from girder_xl.calc.result import Result
from girder_xl.excel import live
from girder_xl.excel.addin import new_span, project, settings
from girder_xl.excel.addin.function_sheet import draw_functions
from girder_xl.excel.reading.entries import MAX_ROW, Area
from girder_xl.excel.sheets import record
from girder_xl.excel.sheets.inputs.form_sheet import FormSheet
from girder_xl.excel.sheets.inputs.input_layout import blocks
from girder_xl.excel.sheets.inputs.input_sheets import INPUTS, VEHICLES, InputSheets
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.canvas import Canvas, put_rows
from girder_xl.excel.sheets.pages.drawing import draw_page
from girder_xl.excel.sheets.pages.page import TOP_ROWS
from girder_xl.excel.sheets.results import summary
from girder_xl.excel.sheets.results.all_sheets import problems_page

_RATE = {"Rate": "GX_RateBridge"}
_SUMMARY = {
    **_RATE,
    "Keep Baseline": "GX_KeepBaseline",
    "Clear Baseline": "GX_ClearBaseline",
    "Export PDF": "GX_ExportPdf",
}
_BUTTON_PIXELS = {"width": 96, "height": 26}
_FIRST_BUTTON_PIXELS = 440


def add_buttons(sheet: Any, macros: dict[str, str]) -> None:
    first = _FIRST_BUTTON_PIXELS if len(macros) > 1 else _FIRST_BUTTON_PIXELS + 240
    for index, (caption, macro) in enumerate(macros.items()):
        place = {"x_offset": first + index * (_BUTTON_PIXELS["width"] + 4), "y_offset": 3}
        sheet.insert_button(0, 0, {"macro": macro, "caption": caption, **_BUTTON_PIXELS, **place})


def _add_span_sheet(canvas: Canvas, inputs: InputSheets) -> None:
    form = FormSheet(canvas, new_span.SHEET, (27, 22, *[9] * 8), {}, inputs.lists)
    form.head(new_span.SHEET, new_span.SUBTITLE)
    for heading, keys in blocks(new_span.NewSpan, f"{new_span.PREFIX}.").items():
        form.block(heading, keys)
    form.finish()
    canvas.names |= {name: area for name, (area, _) in form.named.items()}
    add_buttons(form.sheet, {"Add Span": "GX_AddSpan"})


def add_sheets(canvas: Canvas, inputs: InputSheets, kind: str, result: Result | None) -> None:
    book = canvas.book
    mark = book.add_format({"bg_color": "#FFB3B3", "font_color": styles.ALARM, "bold": True})
    for name, extent in inputs.extents.items():
        sheet = book.get_worksheet_by_name(name)
        rule = {"type": "formula", "criteria": record.mark_formula(name == VEHICLES), "format": mark}
        sheet.conditional_format(TOP_ROWS, 0, MAX_ROW, extent.columns - 1, rule)
        add_buttons(sheet, _RATE)
    for title in inputs.tabs:
        add_buttons(book.get_worksheet_by_name(title), _RATE)
    more = {"Live Form": "GX_SaveLiveForm"} if kind in live.TYPES else {}
    add_buttons(book.get_worksheet_by_name(summary.NAME), _SUMMARY | more)
    canvas.names["gx_inputs"] = inputs.extents[INPUTS]
    if VEHICLES in inputs.extents:
        names, _ = inputs.named["vehicles.name"]
        canvas.names["gx_vehicles"] = names._replace(columns=inputs.extents[VEHICLES].columns - 1)
    if kind in RATED_TYPES:
        _add_span_sheet(canvas, inputs)
    draw_page(canvas, problems_page(), [], redrawn=True)
    add_buttons(draw_functions(canvas, result), {"Make Live": "GX_MakeExamplesLive"})
    add_settings(canvas)


def add_settings(canvas: Canvas) -> None:
    canvas.names[settings.PYTHON_NAME] = Area(settings.SHEET, 0, 1)
    put_rows(canvas.hidden_sheet(settings.SHEET), [[key, value or None] for key, value in settings.settings().items()])


def close_with_macros(canvas: Canvas, ribbon: str) -> bytes:
    book, sheets = canvas.book, canvas.book.worksheets()
    book.add_vba_project(io.BytesIO(project.vba_project(len(sheets))), is_stream=True)
    book.set_vba_name("ThisWorkbook")
    for number, sheet in enumerate(sheets, 1):
        sheet.set_vba_name(f"Sheet{number}")
    return project.with_ribbon(canvas.close(), ribbon)
