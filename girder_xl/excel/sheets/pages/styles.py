"""The look of result sheets. Each style has a one-letter code, so that a whole row's look fits in one cell."""

from typing import Any

INK, GRAY, RULE, PALE = "#1F3864", "#595959", "#D0D4DA", "#E7ECF4"
ALARM, ALARM_FILL, INPUT_FILL = "#9C0006", "#FCE4E4", "#FFF8DC"
FONT: dict[str, Any] = {"font_name": "Calibri", "font_size": 10, "valign": "vcenter"}
SERIES = (INK, "#C55A11", "#548235", "#7F6000", "#7030A0", "#2E9CB8", "#C00000", "#7F7F7F")

PLAIN, MUTED, STRONG, WARNING, BAND, HEADER, LINE = ".", "m", "s", "w", "b", "h", "l"
LINK, INPUT, ALARM_TEXT = "u", "t", "a"
CELL, CELL_STRONG, CELL_MUTED = "c", "d", "e"
GOVERNS, LOW, LOW_GOVERNS, FACTOR, LOW_FACTOR = "g", "i", "j", "f", "k"
# For the upper lines of a row that takes several.
UNRULED = str.maketrans(CELL + CELL_STRONG + CELL_MUTED + LOW_GOVERNS, PLAIN + STRONG + MUTED + ALARM_TEXT)
MAX_DECIMALS = 7
ALARMING = (
    "Close",
    "Post",
    "Post for emergency vehicles",
    "Not rated",
    "Fail",
    "FAILS",
    "Error",
    "Not found",
    "Not cleared",
    "Not read",
)  # verdicts that are shaded in a table

_RULED = {"bottom": 1, "bottom_color": RULE}
_LOW = {**_RULED, "bg_color": ALARM_FILL, "font_color": ALARM}


def number(places: int) -> str:
    return str(min(places, MAX_DECIMALS))


STYLES: dict[str, dict[str, Any]] = {
    PLAIN: {},
    MUTED: {"font_color": GRAY},
    STRONG: {"bold": True},
    WARNING: {"bold": True, "font_color": ALARM},
    BAND: {"bold": True, "font_color": "#FFFFFF", "bg_color": INK},
    HEADER: {"bold": True, "font_color": INK, "bg_color": PALE},
    INPUT: {**_RULED, "bg_color": INPUT_FILL},
    LINK: {"font_color": "#0563C1", "underline": 1},
    ALARM_TEXT: {"bold": True, "font_color": ALARM, "bg_color": ALARM_FILL},
    LINE: {"bottom": 1, "bottom_color": GRAY},
    CELL: _RULED,
    CELL_STRONG: {**_RULED, "bold": True},
    CELL_MUTED: {**_RULED, "font_color": GRAY},
    GOVERNS: {**_RULED, "bold": True, "num_format": "#,##0.0"},
    LOW: {**_LOW, "num_format": "#,##0.0"},
    LOW_GOVERNS: {**_LOW, "bold": True, "num_format": "#,##0.0"},
    FACTOR: {**_RULED, "bold": True, "num_format": "0.000"},
    # The mark survives a black-and-white printer.
    LOW_FACTOR: {**_LOW, "bold": True, "num_format": '"▼ "0.000'},
    **{
        number(places): {**_RULED, "num_format": f"#,##0.{'0' * places}".rstrip(".")}
        for places in range(MAX_DECIMALS + 1)
    },
}
