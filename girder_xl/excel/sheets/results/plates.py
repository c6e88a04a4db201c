"""The Plates sheet: the look-up tables of the Florida manual, worked afresh for the job's own vehicles."""

from dataclasses import replace
from fractions import Fraction

from girder_xl.bridges import load_table
from girder_xl.calc.printout.grids import Grid, table_grid
from girder_xl.calc.printout.numerals import numeral
from girder_xl.calc.result import Result
from girder_xl.catalog import steel
from girder_xl.catalog.vehicles import Vehicle
from girder_xl.codes.florida import WHEEL_DIVISORS
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.page import Page
from girder_xl.mechanics.simple_span import fleet_of
from girder_xl.rating.inputs.job import resolve

NAME = "Plates"
TABLE_WIDTHS = (21, *[10.1] * 9)


def _live_loads(page: Page, vehicles: tuple[Vehicle, ...], span: float | None) -> None:
    step = 5 if span is None or span <= 50 else 10 if span <= 100 else 20
    spans = sorted({*(float(step * n) for n in range(1, 11)), *([span] if span else [])})
    limits = {vehicle.name: vehicle.span_limit_ft for vehicle in vehicles}
    rows = [row for row in load_table.plate(fleet_of(vehicles), spans) if row["span_ft"] < limits[row["vehicle"]]]
    for printed_table in load_table.PLATES:
        grid = table_grid(printed_table, rows)
        body = [[numeral(L) + (" (this bridge)" if span == L else ""), *values] for L, *values in grid.rows]
        caption = "One lane on a simple span, without impact."
        page.table(replace(grid, title=f"Plate I: {grid.title.lower()}", rows=body, caption=caption))


def _axles(page: Page, vehicles: tuple[Vehicle, ...]) -> None:
    page.band("Plate III: vehicles, front to rear")
    for vehicle in vehicles:
        words = f"{vehicle.name} ({numeral(vehicle.gross_kip)} kip): {vehicle.describe()}."
        page.paragraph(words if vehicle.confirmed else f"{words} Unconfirmed.")


def _distribution() -> Grid:
    rows = [[floor, f"S/{one}", f"S/{more}"] for floor, (one, more) in WHEEL_DIVISORS.items()]
    title = "Plate II: wheel lines on an interior member, at spacing S (ft)"
    return Grid(title, ["Floor", "One lane", "Two or more"], rows)


def _steel() -> list[Grid]:
    bars = list(steel.BARS.items())
    grids = []
    for title, chosen in (("numbered bars", bars[:12]), ("older bars", bars[12:])):
        rows = [
            ["Size (in)", *(bar.size_in for _, bar in chosen)],
            ["Area (in²)", *(bar.area_in2 for _, bar in chosen)],
        ]
        headings = ["Bar", *(name for name, _ in chosen)]
        grids.append(Grid(f"Plate IV: {title}", headings, rows, places=(3,) * len(headings)))
    strands = [
        [f"{numeral(s.diameter_in)} in", s.fpu_ksi, s.area_in2, s.breaking_lb, 0.7 * s.breaking_lb]
        for s in steel.STRANDS
    ]
    headings = ["Strand", "Grade (ksi)", "Area (in²)", "Strength (lb)", "70% of it (lb)"]
    return [*grids, Grid("Plate IV: seven-wire strands", headings, strands, places=(0, 0, 4, 0, 0))]


def _decimals() -> Grid:
    rows = [[f"{inch} in", *((inch + eighth / 8) / 12 for eighth in range(8))] for inch in range(12)]
    headings = ["Inches", *(f"+ {Fraction(eighth, 8)}" for eighth in range(8))]
    return Grid("Plate V: inches as decimals of a foot", headings, rows, places=(4,) * 9)


def _plates(bridge: str, vehicles: tuple[Vehicle, ...], span: float | None) -> Page:
    page = Page(NAME, TABLE_WIDTHS, hidden=True)
    page.start("Plates", bridge)
    if vehicles:
        _live_loads(page, vehicles, span)
    page.table(_distribution())
    if vehicles:
        _axles(page, vehicles)
    for grid in (*_steel(), _decimals()):
        page.table(grid)
    page.paragraph("The Plates are numbered as in the Florida Bridge Load Rating Manual (1982).", styles.MUTED)
    return page


def plates_page(result: Result, bridge: str) -> Page:
    return _plates(bridge, resolve(getattr(result.job, "vehicles", None) or []), result.inputs.get("span_ft"))


def reference_plates() -> Page:
    """Only those that no input changes."""
    return _plates("", (), None)
