"""The live Summary of Ratings. Every result is blank unless the Checks sheet finds nothing wrong."""

from collections.abc import Callable
from typing import Any

import numpy as np

from girder_xl.calc.printout.grids import level_name
from girder_xl.excel.live.checks import Notes
from girder_xl.excel.live.questions import PROVISIONAL_NAME
from girder_xl.excel.live.screen_tables import ALARM, ScreenTables
from girder_xl.excel.live.sheet import OK_NAME, formula, if_ok, quoted
from girder_xl.excel.live.verdict import STATUS_NAME
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.results import summary_tables, verdict_block
from girder_xl.excel.sheets.results.summary import FACTS, ROLES
from girder_xl.rating.inputs import on_file
from girder_xl.rating.inputs.job import REMARKS
from girder_xl.rating.tables import overview
from girder_xl.rating.verdicts import signs, verdict
from girder_xl.version import VERSION

_SPARE_CAVEATS, _SPARE_NOTES = 2, 1


def widths(checks: int) -> list[float]:
    return [14, *[69 / (checks + 5)] * (checks + 5), 26]


class Summary(ScreenTables):
    def _sign(self, line: int) -> Any:
        """One line of the sign, for whichever status there is."""
        row, load = self.result.rows("verdict")[0], self.decided.cells.load
        text = quoted(verdict_block.SIGNS[verdict.NOT_RATED][line])
        for status, lines in verdict_block.SIGNS.items():
            words = f"&{load}&".join(map(quoted, lines[line].split("{}")))
            text = f'IF({STATUS_NAME}="{status}",{words},{text})' if status != verdict.NOT_RATED else text
        now = verdict_block.SIGNS[row["status"]][line].format(row["safe_load_ton"])
        if line < len(verdict_block.SIGN_LOOKS) - 1:
            return formula(text, now)
        mark = verdict_block.PROVISIONAL_SIGN
        return formula(f"IF({PROVISIONAL_NAME},{quoted(mark)},{text})", mark if row["provisional"] else now)

    def _verdict(self, caveats: Notes) -> None:
        page, cells, row = self.page, self.decided.cells, verdict.decide(self.rating.posted).row()
        top, last = page.row, len(page.widths) - 1
        headline = formula(f'IF({OK_NAME},{cells.headline},"{verdict.NOT_RATED}")', verdict.headline(row))
        for line, (words, look) in enumerate((("Verdict", {}), (headline, verdict_block.HEADLINE))):
            for column in range(last):
                page.put(top + line, column, None if column else words, styles.STYLES[styles.HEADER], look)
        mark = verdict_block.PROVISIONAL
        marked = formula(f'IF({PROVISIONAL_NAME},{quoted(mark)},"")', mark if self.result.doubts.provisional else "")
        page.put(top, 1, marked, styles.STYLES[styles.HEADER], align="left")
        page.row += 2
        self.flag(top, (0, last - 1), f'OR({PROVISIONAL_NAME},{STATUS_NAME}<>"{verdict.OPEN}")', ALARM)
        page.sheet.merge_range(page.row, 0, page.row, last - 1, "", page.canvas.format(text_wrap=True))
        page.put(page.row, 0, formula(cells.reason, verdict.reason(row, self.result.checks)), text_wrap=True)
        heights = (*verdict_block.HEIGHTS[:2], 27)
        for line, (look, points) in enumerate(zip(verdict_block.SIGN_LOOKS, heights, strict=True)):
            page.put(top + line, last, self._sign(line), look)
            page.sheet.set_row(top + line, points)
        page.row += 1
        lead = f"{verdict_block.OTHER_SIGNS[signs.EMERGENCY]}: "
        now = signs.in_words(self.result.rows("signs"), signs.EMERGENCY)
        sign = f'IF({cells.emergency_sign}="","",{quoted(lead)}&{cells.emergency_sign}&".")'
        page.across(formula(sign, f"{lead}{now}." if now else ""), styles.STRONG)
        page.across(f"•  {self.result.not_rated}")
        self._listed(caveats, lambda _: "•  ", _SPARE_CAVEATS)

    def _listed(self, notes: Notes, lead: Callable[[int], str], spare: int) -> None:
        """Those that are raised, with room for a few more."""
        slots = len(notes.raised) + spare
        for n in range(1, slots + 1):
            text = f'IFERROR("{lead(n)}"&INDEX({notes.texts},MATCH({n},{notes.counts},0)),"")'
            if n == slots:
                text += f'&IF(MAX({notes.counts})>{n}," MORE are on the hidden Checks sheet.","")'
            self.page.across(if_ok(text, lead(n) + notes.raised[n - 1] if n <= len(notes.raised) else ""), lines=2)

    def _facts(self) -> None:
        inputs, labels = self.result.inputs, {"span_ft": "Span (ft)", **FACTS}
        facts = "&".join(f'IF({key}="","","   |   {label}: "&{key})' for key, label in labels.items())
        now = "".join(
            f"   |   {label}: {inputs[key]:g}" if isinstance(inputs[key], float) else f"   |   {label}: {inputs[key]}"
            for key, label in labels.items()
            if key in inputs
        )
        self.page.across(formula(f"{quoted(self.result.title)}&{facts}", self.result.title + now))
        for line in (each for each in on_file.lines(self.result) if not each.startswith(REMARKS)):
            self.page.across(line)
        self.page.across(f"Basis: {self.result.basis}.", styles.MUTED)

    def _truck(self, place: int, spare: int) -> None:
        rating, truck, now = self.rating, self.trucks[place], self.decided.posted.get(place)
        assert rating.posting
        shown = "TRUE" if truck.listed else self.decided.covered(place)
        cells: list[Any] = [truck.vehicle.name, if_ok(f"{truck.gross}/2", truck.vehicle.gross_kip / 2)]
        for level, (factor, _) in rating.lowest.items():
            cell, value = self.of(factor, place), rating.factor(place, level)
            is_shown = value < float("inf") and bool(truck.listed or now)
            weight = truck.vehicle.gross_kip
            in_tons = f"INT(5*{cell}*{truck.gross}+1E-9)/10", np.floor(5 * value * weight + 1e-9) / 10
            for text, number in ((cell, value), in_tons):
                cells.append(if_ok(f'IF(AND({shown},{cell}<1E+90),{text},"")', number if is_shown else ""))
        posted, tons = self.of(rating.posting.factor, place), self.of(rating.posting.tons, place)
        load = f'IF({self.decided.covered(place)},IF({posted}<1,{tons},"{summary_tables.PASSES}"),"")'
        cells.append(if_ok(load, "" if now is None else now.tons if now.factor < 1 else summary_tables.PASSES))
        cells += [*[None] * spare, if_ok(self.decided.governs(place), self.decided.governs_now(place))]
        self.row(cells, [styles.CELL_STRONG, "1", *"31" * len(rating.lowest), "0", *styles.CELL * (spare + 1)])

    def _trucks(self) -> None:
        page, levels = self.page, list(map(level_name, self.rating.lowest))
        spare = len(page.widths) - 2 * len(levels) - 4
        page.across(summary_tables.TRUCKS, styles.BAND)
        upper = [None, "Weight", *(each for level in levels for each in (None, level)), "Post", *[None] * (spare + 1)]
        lower = ["Truck", "(tons)", *["Factor", "Tons"] * len(levels), "at (tons)", *[None] * spare, "What governs"]
        for headings in (upper, lower):
            self.row(headings, styles.HEADER * len(headings), shrink=False)
        top = page.row
        for place, truck in enumerate(self.trucks):
            if truck.listed or truck.vehicle.kind != "design":
                self._truck(place, spare)
        for column in range(2, 2 + 2 * len(levels), 2):
            factor = page.at(top, column).replace("!", "!$")
            self.flag(top, (column, column), f"AND(ISNUMBER({factor}),{factor}<1)", styles.STYLES[styles.LOW_FACTOR])
            self.flag(top, (column + 1, column + 1), f"AND(ISNUMBER({factor}),{factor}<1)", ALARM)
        column = 2 + 2 * len(levels)
        self.flag(top, (column, column), f"ISNUMBER({page.at(top, column)})", {**ALARM, "bold": True})
        legend, policy = f"{summary_tables.LEGEND} ", self.policy
        page.across(formula(f"{quoted(legend)}&{policy.text[1:]}", legend + policy.value), styles.MUTED)

    def _members(self) -> None:
        page, rows = self.page, {row["check"]: row for row in overview.members(self.result)}
        between = [None] * (len(page.widths) - 6)
        page.across(summary_tables.MEMBERS, styles.BAND)
        headings = ["Check", None, None, "Truck", "Factor", *between, "Member"]
        self.row(headings, styles.HEADER * len(headings), shrink=False)
        for number, title in enumerate(self.rating.titles.values()):
            member, truck, factor = self.decided.worst_in(number)
            now = rows.get(title, {})
            cells = [
                if_ok(f'IF({factor}<1E+90,{text},"")', now.get(key, ""))
                for key, text in (("vehicle", truck), ("factor", factor), ("name", member))
            ]
            self.row([title, None, None, *cells[:2], *between, cells[2]], "3" * len(page.widths), shrink=False)

    def write(self, notes: Notes, caveats: Notes) -> None:
        page = self.page
        self._verdict(caveats)
        self._facts()
        self._trucks()
        self._members()
        page.across("Notes", styles.BAND)
        self._listed(notes, lambda number: f"{number}.  ", _SPARE_NOTES)
        for role in ROLES:
            page.line([role, *[None] * (len(page.widths) - 3), "Date", None], styles.LINE, valign="bottom")
            page.sheet.set_row(page.row - 1, 26)
        page.across(f"girder-xl {VERSION}, live form", styles.MUTED)
        page.sheet.print_area(0, 0, page.row - 1, len(page.widths) - 1)
        self.ratings()
        self.posting()
        self.national_items()
        self.chart()
