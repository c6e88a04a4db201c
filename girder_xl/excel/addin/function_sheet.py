"""The Functions sheet: an example of each worksheet function, as text and values until a button makes it live."""

import importlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from girder_xl import examples
from girder_xl.calc.inputs.dotted_paths import flattened
from girder_xl.calc.result import Result
from girder_xl.excel.reading.entries import Area
from girder_xl.excel.sheets.inputs.input_layout import typed
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.canvas import SUBTITLE, TITLE, Canvas, Sheet, put
from girder_xl.excel.sheets.pages.page import TOP_ROWS, wrap

NAME = "Functions"
SIZES_NAME = "gx_example_sizes"  # a hidden column: beside each formula's text, the size of its result
_WIDTHS = (24, *[12] * 10)


@dataclass(frozen=True)
class Sample:
    """Cells on the sheet that examples refer to."""

    title: str
    rows: tuple[tuple[Any, ...], ...]


_TRUCK = Sample("A truck: axle loads (kip), and the spacing to the next (ft)", ((12, 15), (20, 4), (20, None)))
_SPANS = Sample("Spans (ft)", ((20,), (30,), (40,)))
_OUTLINE = Sample("An outline: x and y of each corner (in)", ((-8, 0), (8, 0), (12, 36), (-12, 36)))
_SLAB_KEYS = {
    key: value for key, value in examples.example("concrete_slab").items() if key not in ("remarks", "barrier")
}
_BRIDGE = Sample(
    "A bridge, as keys and values",
    tuple(
        (key, typed(value))
        for key, value in flattened({**_SLAB_KEYS, "barrier": {"weight_plf": 320}, "vehicles": "H20, EV2"})
    ),
)

EXAMPLES: dict[str, tuple[Any, ...]] = {
    "GX_MOMENT": (_TRUCK, _SPANS),
    "GX_SHEAR": ("HS20", 30, 5),
    "GX_ENVELOPE": ("FL-SU4", 40, _SPANS),
    "GX_PLATE": ("AASHTO legal", _SPANS),
    "GX_AXLES": ("EV3",),
    "GX_IMPACT": (60,),
    "GX_LANES": (22,),
    "GX_DISTRIBUTION": ("plank", 2.25, 20.5),
    "GX_LEVER_RULE": (2.25, 2),
    "GX_SLAB_WIDTH": (14, 2, 10.5),
    "GX_CHANNEL_DISTRIBUTION": (30.5, 36, 38.8, 14),
    "GX_SECTION": (_OUTLINE,),
    "GX_COMPOSITE": (_OUTLINE, 72, 7.5, 0.85),
    "GX_BAR": ("#8",),
    "GX_STRAND": (0.5, 270),
    "GX_MOMENT_STRENGTH": (1.35, 40_000, 3000, 12, 7.5),
    "GX_SHEAR_STRENGTH": (3000, 16, 38.15, 0.4, 9, 33_000),
    "GX_SHAPE": ("18 WF 50",),
    "GX_STEEL_MOMENT": ("W18x50", 36_000, "LFR", 15),
    "GX_STEEL_SHEAR": ("W18x50", 36_000, "LRFR"),
    "GX_LOSS": ("AASHTO Type IV", "aashto-standard", 5.51, 19, 202.5, 5000, 657, 800),
    "GX_STRESS": ("AASHTO Type IV", 900, 19, 1450),
    "GX_PRESTRESSED_MOMENT": ("AASHTO Type IV", 5.51, 5.7, 270, 6000, 96, 8, 4000),
    "GX_PRESTRESSED_SHEAR": (6000, 8, 56, 900, 20),
    "GX_FRICTION": (142.8, 0.462, 0.15),
    "GX_ANCHOR_SET": (113.4, 0.231, 0.15, 202.5, 0.375),
    "GX_ELONGATION": (412, 1.166, 0.15, 202.5),
    "GX_RATING_FACTOR": (26.8, 3.74, 15.3, "operating"),
    "GX_RATING": (_BRIDGE, "HS20", "operating", "ton", "span_ft", 16, "asphalt_in", 4),
    "GX_SUMMARY": (_BRIDGE,),
    "GX_VERDICT": (_BRIDGE,),
    "GX_VALUE": (_BRIDGE, "moment_strength_kip_ft"),
    "GX_TABLE": (_BRIDGE, "controlling"),
    "GX_SWEEP": (_BRIDGE, "span_ft", _SPANS),
    "GX_LIMIT": (_BRIDGE, "bar_spacing_in"),
}


@cache
def _value(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    """Worked once, however many workbooks are written."""
    return function(*(each.rows if isinstance(each, Sample) else each for each in arguments))


class _Sheet:
    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self.sheet: Sheet = canvas.sheet(NAME)
        self.row = TOP_ROWS
        self.places: dict[Sample, str] = {}

    def line(self, text: str, code: str = styles.PLAIN) -> None:
        look = self.canvas.format(styles.STYLES[code])
        for part in wrap(text, sum(_WIDTHS) - 4):
            for column in range(len(_WIDTHS) if code == styles.BAND else 1):
                put(self.sheet, self.row, column, None if column else part, look)
            self.row += 1

    def sample(self, sample: Sample) -> str:
        """Write its cells if this is their first use, and return their address."""
        if sample not in self.places:
            self.line(sample.title, styles.MUTED)
            area = Area(NAME, self.row, 0, len(sample.rows), len(sample.rows[0]))
            self.places[sample] = area.reference.partition("!")[2]
            look = self.canvas.format(bg_color=styles.INPUT_FILL, align="left", shrink=True)
            for values in sample.rows:
                for column, value in enumerate(values):
                    put(self.sheet, self.row, column, value, look)
                self.row += 1
        return self.places[sample]

    def formula(self, text: str, value: Any) -> None:
        rows = value if isinstance(value, list) else [[value]]
        put(self.sheet, self.row, 0, text, self.canvas.format(styles.STYLES[styles.STRONG]))
        put(self.sheet, self.row, len(_WIDTHS), f"{len(rows)}x{len(rows[0])}")
        look = self.canvas.format(bg_color=styles.PALE, align="left", num_format="#,##0.0###")
        for down, values in enumerate(rows, self.row + 1):
            for column, each in enumerate(values):
                put(self.sheet, down, column, None if each == "" else each, look)
        self.row += len(rows) + 2

    def example(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
        self.line(function.__name__, styles.BAND)
        self.line(function.__doc__ or "")
        written = [
            self.sample(a) if isinstance(a, Sample) else f'"{a}"' if isinstance(a, str) else str(a) for a in arguments
        ]
        self.formula(f"={function.__name__}({', '.join(written)})", _value(function, arguments))


def draw_functions(canvas: Canvas, result: Result | None) -> Sheet:
    udfs = importlib.import_module("udfs")  # it sits above the package, and is what the cells will call
    page = _Sheet(canvas)
    for column, width in enumerate(_WIDTHS):
        page.sheet.set_column(column, column, width)
    put(page.sheet, 0, 0, "Worksheet functions", canvas.format(TITLE))
    subtitle = "They work in Excel for Windows. Click Make Live, and these saved results will follow the shaded cells."
    put(page.sheet, 1, 0, subtitle, canvas.format(SUBTITLE, bold=False))
    if result and result.checks:
        page.line("This workbook's bridge", styles.BAND)
        page.line(
            "The name gx_inputs is the Inputs sheet, and gx_vehicles the vehicle table. This is a rating in kips."
        )
        pairs = [[key, typed(value)] for key, value in flattened(result.inputs)]
        level = result.rows("controlling")[0]["level"]
        page.formula(f'=GX_RATING(gx_inputs, "HS20", "{level}")', udfs.GX_RATING(pairs, "HS20", level))
    for name, arguments in EXAMPLES.items():
        page.example(getattr(udfs, name), arguments)
    page.sheet.set_column(len(_WIDTHS), len(_WIDTHS), None, None, {"hidden": True})
    canvas.names[SIZES_NAME] = Area(NAME, 0, len(_WIDTHS), page.row)
    return page.sheet
