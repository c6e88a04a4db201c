"""The top of a Summary: the verdict in large type, and beside it the sign to put up."""

from typing import Any

from girder_xl.calc.result import Result
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.page import TOP_ROWS, Page, wrap
from girder_xl.rating.verdicts import signs, verdict

HEIGHTS = (19, 32, 17)
PROVISIONAL = "PROVISIONAL: first find out what is asked below"
PROVISIONAL_SIGN = "Provisional"
HEADLINE = {"font_size": 20, "bold": True, "align": "left"}
_FRAME = {"align": "center", "bold": True, "left": 5, "right": 5}
SIGN_LOOKS: tuple[dict[str, Any], ...] = (
    {**_FRAME, "font_size": 12, "top": 5},
    {**_FRAME, "font_size": 22},
    {**_FRAME, "bottom": 5},
)
# Each status's sign, from the top down. {} is the safe load.
SIGNS = {
    verdict.POST: ("WEIGHT LIMIT", "{} TONS", f"Sign {signs.GROSS}"),
    verdict.POST_EMERGENCY: ("EMERGENCY VEHICLES", "{} TONS", f"Sign {signs.EMERGENCY}, gross"),
    verdict.CLOSE: ("BRIDGE", "CLOSED", ""),
    verdict.OPEN: ("", "NO SIGN", ""),
    verdict.NOT_RATED: ("", "?", "No sign can be given"),
}
OTHER_SIGNS = {
    signs.BY_BODY: f"Or sign {signs.BY_BODY}",
    signs.BY_AXLES: f"Or sign {signs.BY_AXLES}",
    signs.EMERGENCY: f"For emergency vehicles, sign {signs.EMERGENCY}",
}


def make_room(page: Page) -> None:
    page.heights |= dict(enumerate(HEIGHTS, TOP_ROWS))
    page.looks[TOP_ROWS + 1, 0] = HEADLINE
    page.looks |= {(row, len(page.widths) - 1): look for row, look in enumerate(SIGN_LOOKS, TOP_ROWS)}


def add(page: Page, result: Result) -> None:
    """A provisional verdict leads with what to find out."""
    (row,), count = result.rows("verdict"), len(page.widths)
    reason, questions = verdict.reason(row, result.checks), result.doubts.about_verdict
    lead = wrap(questions[0] if questions else reason, sum(page.widths[:-1]) - 2)
    look = styles.HEADER if row["status"] == verdict.OPEN and not questions else styles.LOW_GOVERNS
    lead_look = styles.STRONG if questions else styles.PLAIN
    title = f"Verdict, {PROVISIONAL}" if questions else "Verdict"
    words = title, verdict.headline(row | {"provisional": False}), lead[0]
    sign = [*SIGNS[row["status"]][:2], PROVISIONAL_SIGN if questions else SIGNS[row["status"]][2]]
    for line, code, on_sign in zip(words, (look, look, lead_look), sign, strict=True):
        page.add([line, *[None] * (count - 2), on_sign.format(row["safe_load_ton"])], code * (count - 1))
    for line in lead[1:]:
        page.add([line], lead_look)
    for question in questions[1:]:
        page.paragraph(question, styles.STRONG)
    if questions and reason:
        page.paragraph(reason)
    for name, title in OTHER_SIGNS.items():
        if figures := signs.in_words(result.rows("signs"), name):
            page.paragraph(f"{title}: {figures}.", styles.STRONG if name == signs.EMERGENCY else styles.PLAIN)
    for caveat in (*result.doubts.permits, *result.scope):
        page.paragraph(caveat, lead="•  ")
