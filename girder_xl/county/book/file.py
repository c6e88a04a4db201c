"""Writes a new county workbook."""

from collections.abc import Mapping
from pathlib import Path

from girder_xl.calc.errors import GirderError
from girder_xl.calc.files import write_whole
from girder_xl.calc.inputs.model import Inputs
from girder_xl.county.book import forms, pages
from girder_xl.county.folder import defaults
from girder_xl.county.folder.file_kinds import COUNTY_NAME
from girder_xl.county.permits import permit_page
from girder_xl.excel.addin.workbook import add_buttons, add_settings, close_with_macros
from girder_xl.excel.reading.entries import LISTING_NAME, Area
from girder_xl.excel.sheets import record
from girder_xl.excel.sheets.inputs.form_sheet import FormSheet, Lists, draw_lists
from girder_xl.excel.sheets.inputs.input_layout import blocks
from girder_xl.excel.sheets.pages.canvas import Canvas, Sheet
from girder_xl.excel.sheets.pages.drawing import draw_page
from girder_xl.excel.sketch import chart

_TITLE = "County workbook"
_WIDTHS = (29, 26, 20, 20, 9, 9)


def _form(canvas: Canvas, lists: Lists, name: str, instruction: str, models: Mapping[str, type[Inputs]]) -> Sheet:
    form = FormSheet(canvas, name, _WIDTHS, {}, lists)
    form.head(name, instruction)
    for prefix, model in models.items():
        for heading, keys in blocks(model, f"{prefix}.").items():
            form.block(heading, keys)
    form.finish()
    canvas.names |= {key: area for key, (area, _) in form.named.items()}
    return form.sheet


def _button_sheets(canvas: Canvas, lists: Lists) -> None:
    bridges = draw_page(canvas, pages.blank_bridges(), [], redrawn=True)
    add_buttons(bridges, {"Refresh": "GX_Refresh", "Open Bridge": "GX_OpenBridge", "Export Items": "GX_ExportItems"})
    models: dict[str, type[Inputs]] = {forms.NEW_BRIDGE: forms.NewBridge, forms.NATIONAL_FILE: forms.NationalFile}
    new = _form(canvas, lists, "New bridge", "Each starts with what is on the Defaults sheet.", models)
    add_buttons(new, {"New Bridge": "GX_NewBridge", "Import": "GX_ImportNbi"})
    instruction = "On the Bridges sheet, type x beside each bridge on the route. Then click Permit."
    add_buttons(_form(canvas, lists, "Permit", instruction, {forms.PERMIT: forms.PermitForm}), {"Permit": "GX_Permit"})
    permit_page.draw(canvas, permit_page.blank_page("None yet"), redrawn=True)
    signs = draw_page(canvas, pages.signs_page(None), [], redrawn=True)
    add_buttons(signs, {"Signs": "GX_Signs"})
    field_list = draw_page(canvas, pages.field_page(None), [], redrawn=True)
    add_buttons(field_list, {"Refresh": "GX_Refresh"})
    for sheet in (bridges, signs, field_list):
        sheet.set_landscape()


def county_bytes(*, macros: bool) -> bytes:
    """Without macros it holds only the defaults, for the commands to read."""
    canvas, lists = Canvas(_TITLE, ""), Lists()
    if macros:
        _button_sheets(canvas, lists)
    instruction = "For new bridges. A change here leaves the bridges that you have as they are."
    sheet = _form(canvas, lists, "Defaults", instruction, {defaults.PREFIX: defaults.Defaults})
    canvas.names[COUNTY_NAME] = canvas.names[LISTING_NAME] = Area(sheet.name, 0, 0)
    draw_lists(canvas, lists)
    if not macros:
        return canvas.close()
    chart.TRUCK.put(canvas, [])
    canvas.hidden_sheet(record.NAME)
    canvas.names |= {name: record.areas(1)[name] for name in (record.SELF_TEST_NAME, record.SCRATCH_NAME)}
    add_settings(canvas)
    return close_with_macros(canvas, "county_ribbon.xml")


def set_up(folder: Path, *, macros: bool = True) -> tuple[Path, bool]:
    """The folder's county workbook, and whether it is new. One that is there already is left as it is."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise GirderError(f"{folder} could not be made: {error.strerror}.") from None
    if found := defaults.county_workbook(folder):
        return found, False
    path = folder / f"{_TITLE}{'.xlsm' if macros else '.xlsx'}"
    if path.exists():
        raise GirderError(f"{path} is there already, but is damaged or is something else. Move it out, and try again.")
    write_whole(path, county_bytes(macros=macros))
    return path, True
