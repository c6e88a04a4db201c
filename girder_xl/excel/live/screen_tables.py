"""What a live Summary has below its printed page: ratings by check, posting, the national items and a chart."""

from collections.abc import Sequence
from typing import Any

from girder_xl.calc.printout.grids import NOT_RATED, level_name, ratings_grid
from girder_xl.calc.result import Chart, Result
from girder_xl.calc.terms import Term
from girder_xl.codes import mbe
from girder_xl.codes.mbe import INVENTORY, OPERATING
from girder_xl.excel.live.formulas import Formulas
from girder_xl.excel.live.sheet import OK_NAME, UNUSED, LiveSheet, formula, if_ok, quoted
from girder_xl.excel.live.verdict import LiveVerdict, member_text
from girder_xl.excel.reading.entries import Area
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.canvas import put_rows
from girder_xl.excel.sheets.pages.page import CHART_ROWS, Formula
from girder_xl.excel.sheets.results import charts
from girder_xl.rating.procedure.member_ratings import Rating
from girder_xl.rating.tables import national_inventory
from girder_xl.rating.verdicts import posting
from girder_xl.rating.verdicts.report import POSTING_NOTE

CONTROLLING_NAME = "controlling_kip"
ALARM = {"bg_color": styles.ALARM_FILL, "font_color": styles.ALARM}


class ScreenTables:
    def __init__(
        self, page: LiveSheet, result: Result, rating: Rating, formulas: Formulas, decided: LiveVerdict
    ) -> None:
        self.page, self.result, self.rating, self.formulas, self.decided = page, result, rating, formulas, decided
        self.trucks = decided.trucks
        self.tons_cells: dict[tuple[int, str], str] = {}  # by vehicle and level

    def of(self, term: Term, vehicle: int) -> str:
        return self.formulas.of(term, (0, vehicle))

    def row(self, values: Sequence[Any], codes: Sequence[str], *, shrink: bool = True) -> list[str]:
        page = self.page
        cells = [
            page.put(page.row, n, value, styles.STYLES[code], align="right" if n else "left", shrink=shrink)
            for n, (value, code) in enumerate(zip(values, codes, strict=True))
        ]
        page.fit(page.row)
        page.row += 1
        return cells

    def headings(self, titles: Sequence[str]) -> None:
        self.page.line(titles, styles.HEADER, align="right", valign="bottom")

    def flag(self, first: int, columns: tuple[int, int], condition: str, look: dict[str, Any]) -> None:
        criteria = f"={condition.replace('Summary!', '')}"
        rule = {"type": "formula", "criteria": criteria, "format": self.page.canvas.book.add_format(look)}
        self.page.sheet.conditional_format(first, columns[0], self.page.row - 1, columns[1], rule)

    def ratings(self) -> None:
        page, rating, grid = self.page, self.rating, ratings_grid(self.result)
        page.band("Ratings by check (not printed)")
        self.headings([*grid.headings[:-1], "Governing check and member"])
        top, count, names = page.row, len(rating.titles), list(rating.form.vehicles)
        for values, row in zip(grid.rows, self.result.rows("controlling"), strict=True):
            vehicle, level = names.index(row["vehicle"]), row["level"]
            gross = self.of(rating.gross, vehicle)
            lowest, kips = (self.of(term, vehicle) for term in rating.lowest[level])
            factors = [self.of(by_level[level].factor, vehicle) for by_level in rating.by_check.values()]
            checks = [
                if_ok(f'IF({cell}>1E+90,"{NOT_RATED}",{cell}*{gross})', NOT_RATED if isinstance(value, str) else value)
                for cell, value in zip(factors, values[3:], strict=False)
            ]
            members = (
                f"{quoted(title + ': ')}&{member_text(self.formulas, rating.by_check[check][level], vehicle)}"
                for check, title in rating.titles.items()
            )
            rated = page.at(page.row, 3, 1, count)
            governs = f"CHOOSE(MATCH(MIN({rated}),{rated},0),{','.join(members)})"
            lead = [row["vehicle"], if_ok(gross, values[1]), level_name(level)]
            ends = [
                if_ok(lowest, row["factor"]),
                if_ok(kips, row["rating_kip"]),
                if_ok(f"{kips}/2", row["rating_ton"]),
            ]
            text = if_ok(governs, f"{rating.titles[row['check']]}: {row['member']}")
            name_code = styles.CELL_MUTED if level == OPERATING else styles.CELL_STRONG
            codes = [name_code, "1", styles.CELL, *"1" * count, styles.FACTOR, *styles.GOVERNS * 2, styles.CELL]
            cells = self.row([*lead, *checks, *ends, text], codes)
            self.tons_cells[vehicle, level] = cells[count + 5]
        page.canvas.names[CONTROLLING_NAME] = Area(page.name, top, count + 4, page.row - top)
        first, factor, kip = page.at(top, 3), *(page.at(top, count + n).replace("!", "!$") for n in (3, 4))
        by_check, fails = (3, count + 2), f"AND(ISNUMBER({factor}),{factor}<1)"
        self.flag(top, by_check, f"AND({first}={kip},{first}<$B{top + 1})", {**ALARM, "bold": True})
        self.flag(top, by_check, f"{first}={kip}", {"bold": True})
        self.flag(top, by_check, f"AND(ISNUMBER({first}),{first}<$B{top + 1})", ALARM)
        self.flag(top, (count + 3, count + 3), fails, {**ALARM, "num_format": '"▼ "0.000'})
        self.flag(top, (count + 4, count + 5), fails, ALARM)
        page.across(
            "Bold: the check that governs. Shaded, and ▼: below the vehicle's weight (factor under 1).", styles.MUTED
        )

    @property
    def policy(self) -> Formula:
        usual = mbe.LEGAL if self.result.rating_method == mbe.LRFR else OPERATING
        text = f'"Posted at: "&IF(posting_level="","{usual}",posting_level)&{quoted(f". {POSTING_NOTE}")}'
        return formula(text, f"Posted at: {self.result.inputs.get('posting_level', usual)}. {POSTING_NOTE}")

    def posting(self) -> None:
        page, found = self.page, self.rating.posting
        assert found is not None
        page.band("Posting")
        page.across(self.policy, styles.MUTED)
        self.headings(["Vehicle", "Weight (ton)", "Factor", "Safe load (ton)", "Advice"])
        rows, top = {row["vehicle"]: row for row in self.result.rows("posting")}, page.row
        for n, truck in enumerate(self.trucks):
            if not truck.listed and truck.vehicle.kind == "design":
                continue
            factor, tons, row = self.of(found.factor, n), self.of(found.tons, n), rows.get(truck.vehicle.name, {})
            closes = f'IF({tons}<{mbe.CLOSURE_TONS},"{posting.CLOSE}","{posting.POST}")'
            failing = quoted(posting.POST) if truck.vehicle.kind == "emergency" else closes
            action = f'IF({factor}>=1,"{posting.OPEN}",{failing})'
            columns = {"weight_ton": f"{truck.gross}/2", "factor": factor, "safe_load_ton": tons, "action": action}
            cells = [
                if_ok(f'IF({self.decided.covered(n)},{text},"{UNUSED}")', row.get(key, UNUSED))
                for key, text in columns.items()
            ]
            self.row([truck.vehicle.name, *cells], [styles.CELL, "1", "3", "0", styles.CELL])
        page.canvas.names["posting_ton"] = Area(page.name, top, 3, page.row - top)
        self.flag(top, (2, 4), f"AND(ISNUMBER($C{top + 1}),$C{top + 1}<1)", ALARM)

    def national_items(self) -> None:
        page, values = self.page, [row["value"] for row in self.result.rows("national_inventory")]

        def rounded(text: str) -> str:
            return f"MIN(INT(100*{text}+1E-9)/100,IF({text}<1,0.99,99.99))"

        reference = posting.reference_vehicle(self.rating.job).name
        place = next(n for n, each in enumerate(self.trucks) if posting.catalog_name(each.vehicle) == reference)
        # The formulas have one impact, and these two items must not gain from a speed posting's.
        slowed = self.rating.form.is_raised_by("impact_percent")
        unknown = f"OR({self.trucks[place].own},{self.of(slowed, 0)})"
        values[4:6] = [None, None] if slowed.value else values[4:6]
        design = [
            f'IF({unknown},"{UNUSED}",{rounded(self.of(self.rating.lowest[level][0], place))})'
            for level in (INVENTORY, OPERATING)
        ]
        legal = self.decided.cells.lowest_factor
        texts = [quoted(self.result.rating_method), *design, f'IF({legal}="","{UNUSED}",{rounded(legal)})']
        page.band("National inventory items")
        self.headings(list(national_inventory.PRINTED.columns.values())[3:7])
        shown = [UNUSED if value is None else value for value in values[3:7]]
        self.row(list(map(if_ok, texts, shown, strict=True)), "2222")

    def chart(self) -> None:
        page, names = self.page, list(self.rating.form.vehicles)
        tons = {(row["vehicle"], row["level"]): row["rating_ton"] for row in self.result.rows("controlling")}
        listed = [truck for truck in self.trucks if truck.listed]
        weights = [formula(f"IF({OK_NAME},{truck.gross}/2,0)", truck.vehicle.gross_kip / 2) for truck in listed]
        series: dict[str, Any] = {"Vehicle weight": (names, weights)}
        for level in self.rating.lowest:
            bars = [
                formula(f"N({self.tons_cells[n, level]})", tons[name, level]) if (name, level) in tons else None
                for n, name in enumerate(names)
            ]
            series[level_name(level)] = names, bars
        chart = Chart("Controlling rating against vehicle weight", "", "Tons", series, "bars")
        page.sheet.insert_chart(page.row, 0, charts.draw(page.canvas.book, chart, 0, page.widths))
        put_rows(page.canvas.hidden_sheet(charts.NAME), charts.chart_rows(chart))
        page.row += CHART_ROWS
