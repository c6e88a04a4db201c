"""The Posting sheet: rating.verdict as formulas, from a row for each truck."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from girder_xl.calc.result import Result
from girder_xl.calc.terms import Term
from girder_xl.codes import mbe
from girder_xl.codes.mbe import INVENTORY, OPERATING
from girder_xl.excel.live.axles import Truck
from girder_xl.excel.live.formulas import Formulas
from girder_xl.excel.live.questions import AS_TRIED_NAME, PROVISIONAL_NAME, LiveQuestions
from girder_xl.excel.live.sheet import HUGE, OK_NAME, LiveSheet, formula, if_ok, number, quoted
from girder_xl.excel.reading.entries import Area
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.page import IN_VIEW_NAME, IN_VIEW_TEXT
from girder_xl.rating.procedure.check_rating import CheckRating
from girder_xl.rating.procedure.member_ratings import Rating
from girder_xl.rating.tables import overview
from girder_xl.rating.verdicts import posting, signs, verdict

STATUS_NAME, LOAD_NAME = "verdict_status", "verdict_safe_load_ton"
_NONE = number(HUGE)
_COLUMNS = (
    "Vehicle",
    "Covered",
    "Factor",
    "Legal factor",
    "Emergency factor",
    "Legal rank",
    "Emergency rank",
    "Governs",
)
_NAME, _COVERED, _FACTOR, _LEGAL_FACTOR, _EMERGENCY_FACTOR, _LEGAL, _EMERGENCY, _GOVERNS = range(len(_COLUMNS))
_SHOWN = {"num_format": '[>1E+90]"–";0.000'}


def verdict_widths(checks: int) -> list[float]:
    return [22, *[11] * 6, 30, *[11] * checks, *[24] * checks]


def _shown(factor: str) -> str:
    return f"FIXED(IF({factor}<1,MIN({factor},0.999),{factor}),3,TRUE)"


def member_text(formulas: Formulas, check_rating: CheckRating, vehicle: int) -> str:
    if check_rating.among is None:
        return quoted(str(check_rating.member))
    table, names = check_rating.among
    text = f"INDEX({formulas.parts.column(names)},{formulas.first_lowest(formulas.column(table, vehicle))})"
    return formulas.parts.cell(text, check_rating.names()[vehicle])


@dataclass(frozen=True)
class Cells:
    """Where the verdict is."""

    headline: str
    reason: str
    lowest_factor: str
    load: str
    emergency_sign: str  # in words


class LiveVerdict:
    def __init__(
        self,
        page: LiveSheet,
        result: Result,
        rating: Rating,
        formulas: Formulas,
        trucks: Sequence[Truck],
        questions: LiveQuestions,
    ) -> None:
        self.questions = questions
        self.page, self.result, self.rating, self.formulas, self.trucks = page, result, rating, formulas, trucks
        self.posted = {truck.place: truck for truck in rating.posted}
        page.across(
            "A truck that fails is ranked by its safe load, plus half its factor to settle a tie.", styles.MUTED
        )
        page.line([*_COLUMNS, *rating.titles.values(), *rating.titles.values()], styles.HEADER)
        self.top = page.row
        for place, truck in enumerate(trucks):
            self._truck(place, truck)
        self.cells = self._decide()

    def of(self, term: Term, place: int) -> str:
        return self.formulas.of(term, (0, place))

    def covered(self, place: int) -> str:
        return f'{self.page.at(self.top + place, _COVERED)}="yes"'

    def _is_covered(self, place: int, truck: Truck) -> str:
        if not truck.listed:
            switch = self.rating.switches[truck.vehicle]
            return self.of(self.rating.form[switch], 0) if switch else "FALSE"
        as_listed = str(truck.vehicle.kind in posting.POSTED_KINDS).upper()
        return f'IF({truck.own},INDEX(vehicles.permit,{place + 2})<>"yes",{as_listed})'

    def _governing(self, place: int) -> list[Any]:
        """The check and member that set the posting; each check's factor, if the truck is covered; and its member."""
        rating, policy = self.rating, self.result.inputs.get("posting_level")
        levels = (mbe.LEGAL, mbe.LEGAL) if self.result.rating_method == mbe.LRFR else (INVENTORY, OPERATING)
        now, count = levels[0 if policy == INVENTORY else 1], len(rating.titles)

        def at_posting_level(inventory: str, operating: str) -> str:
            return inventory if inventory == operating else f'IF(posting_level="inventory",{inventory},{operating})'

        texts, factors, members = [], [], []
        for check in rating.titles:
            both, check_rating = [rating.by_check[check][level] for level in levels], rating.by_check[check][now]
            texts.append(at_posting_level(*(self.of(each.factor, place) for each in both)))
            value = check_rating.factor.value[place] if place in self.posted else HUGE
            factors.append(formula(f"IF({self.covered(place)},{texts[-1]},{_NONE})", value))
            member = at_posting_level(*(member_text(self.formulas, each, place) for each in both))
            members.append(formula(member, check_rating.names()[place]))
        own, names = (self.page.at(self.page.row, _GOVERNS + 1 + n * count, 1, count) for n in (0, 1))
        first = f"MATCH(MIN({own}),{own},0)"
        titles = self.page.at(self.top - 1, _GOVERNS + 1, 1, count)
        governs = f'IF({self.covered(place)},INDEX({titles},{first})&": "&INDEX({names},{first}),"")'
        return [formula(governs, self.governs_now(place)), *factors, *members]

    def governs(self, place: int) -> str:
        return self.page.at(self.top + place, _GOVERNS)

    def governs_now(self, place: int) -> str:
        truck = self.posted.get(place)
        return f"{self.rating.titles[truck.check]}: {truck.member}" if truck else ""

    def worst_in(self, number: int) -> tuple[str, str, str]:
        """The member, the truck and the factor of one check's lowest rating."""
        factors = _GOVERNS + 1 + number
        member = self._where_lowest(factors + len(self.rating.titles), factors)
        return member, self._where_lowest(_NAME, factors), f"MIN({self._column(factors)})"

    def _emergency_sign(self, status: str, load: str) -> str:
        """As rating.signs has it. `load` is the emergency vehicles' own."""
        places = {posting.catalog_name(each.vehicle): n for n, each in enumerate(self.trucks)}
        ev2, ev3 = (self.page.at(self.top + places[name], _FACTOR) for name in ("EV2", "EV3"))
        lines = (
            f'"{line} "&INT(MIN({allowed},IF({ev2}<1,{by_ev2}*{ev2},99),IF({ev3}<1,{by_ev3}*{ev3},99),{load}))&" T"'
            for line, (allowed, by_ev2, by_ev3) in signs.EMERGENCY_TONS.items()
        )
        text = f'''IF(OR({load}="",{status}="{verdict.CLOSE}"),"",{'&", "&'.join(lines)})'''
        return self._line(f"Sign {signs.EMERGENCY}", text, signs.in_words(self.result.rows("signs"), signs.EMERGENCY))

    def _provisional(self, headline: str, lowest: str, row: Mapping[str, Any]) -> None:
        """What the engine found of the questions holds while the rating and the blanks are as they were.

        After that, any open question makes the verdict provisional.
        """
        factor = f'{lowest}=""' if row["factor"] is None else f"ABS({lowest}-{number(row['factor'])})<1E-7"
        same = ",".join([f"{headline}={quoted(verdict.headline(row))}", factor, *self.questions.unchanged])
        found = self.result.doubts.provisional
        provisional = f"IF({AS_TRIED_NAME},{str(found).upper()},{self.questions.any_open})"
        for name, label, text, now in (
            (AS_TRIED_NAME, "As it was tried", f"IFERROR(AND({same}),FALSE)", True),
            (PROVISIONAL_NAME, "Provisional", provisional, found),
        ):
            self.page.canvas.names[name] = Area(self.page.name, self.page.row, 1)
            self.page.line([label, formula(text, now)], align="left")

    def _in_view(self, headline: str) -> None:
        """For the top of the input sheets, as rating.overview words it."""
        words = []
        for name, column in (("legal", _LEGAL_FACTOR), ("emergency", _EMERGENCY_FACTOR)):
            least = f"MIN({self._column(column)})"
            found = f'"{name} "&{_shown(least)}&" ("&{self._where_lowest(_NAME, column)}&")"'
            now = overview.lowest_factors(self.result).get(name, "")
            words.append(self._line(f"Lowest, {name}", f'IF({least}<1E+90,{found},"")', now))
        between = f'IF(OR({words[0]}="",{words[1]}=""),"",", ")'
        marked = f'{headline}&IF({PROVISIONAL_NAME},"{verdict.PROVISIONAL}","")'
        rated = f'{marked}&". Lowest factors: "&{words[0]}&{between}&{words[1]}&"."'
        text = f'"{IN_VIEW_TEXT}"&IF({OK_NAME},{rated},"{verdict.NOT_RATED}.")'
        self.page.put(self.page.row, 1, formula(text, IN_VIEW_TEXT + overview.in_one_line(self.result)))
        self.page.canvas.names[IN_VIEW_NAME] = Area(self.page.name, self.page.row, 1)

    def _truck(self, place: int, truck: Truck) -> None:
        page, found, now = self.page, self.rating.posting, self.posted.get(place)
        assert found is not None
        covered, factor = (page.at(page.row, column) for column in (_COVERED, _FACTOR))
        rank_now = now.tons + now.factor / 2 if now and now.factor < 1 else HUGE
        rank = formula(f"IF({factor}<1,{self.of(found.tons, place)}+{factor}/2,{_NONE})", rank_now)
        value = now.factor if now else HUGE
        own = formula(factor, value)
        by_kind = [None, own, None, rank] if truck.vehicle.kind == "emergency" else [own, None, rank, None]
        lead = [
            truck.vehicle.name,
            formula(f'IF({self._is_covered(place, truck)},"yes","no")', "yes" if now else "no"),
            formula(f'IF({covered}="yes",{self.of(found.factor, place)},{_NONE})', value),
        ]
        page.line([*lead, *by_kind, *self._governing(place)], **_SHOWN)

    def _column(self, column: int) -> str:
        return self.page.at(self.top, column, len(self.trucks))

    def _where_lowest(self, wanted: int, by: int) -> str:
        return f"INDEX({self._column(wanted)},MATCH(MIN({self._column(by)}),{self._column(by)},0))"

    def _line(self, label: str, text: str, value: Any) -> str:
        self.page.put(self.page.row, 0, label, styles.STYLES[styles.CELL])
        cell = self.page.put(self.page.row, 1, if_ok(text, "" if value is None else value), align="left")
        self.page.row += 1
        return cell

    def _decide(self) -> Cells:
        page, row = self.page, verdict.decide(self.rating.posted).row()
        legal, emergency, factors = (f"MIN({self._column(each)})" for each in (_LEGAL, _EMERGENCY, _FACTOR))

        def tons(cell: str) -> str:
            return f'{cell}&IF({cell}=1," ton"," tons")'

        page.band("Verdict")
        passing = f'IF(MIN({self._column(_LEGAL_FACTOR)})<1E+90,"{verdict.OPEN}","{verdict.NOT_RATED}")'
        failing = f'IF({legal}<{mbe.CLOSURE_TONS},"{verdict.CLOSE}","{verdict.POST}")'
        otherwise = f'IF({emergency}<1E+90,"{verdict.POST_EMERGENCY}",{passing})'
        status = self._line("Status", f"IF({legal}<1E+90,{failing},{otherwise})", row["status"])
        emergency_load = self._line(
            "Emergency load (ton)", f'IF({emergency}<1E+90,INT({emergency}),"")', row["emergency_load_ton"]
        )
        load = self._line("Safe load (ton)", f"IF({legal}<1E+90,INT({legal}),{emergency_load})", row["safe_load_ton"])
        page.canvas.names[STATUS_NAME] = Area(page.name, page.row - 3, 1)
        page.canvas.names[LOAD_NAME] = Area(page.name, page.row - 1, 1)
        setter = f"IF({legal}<1E+90,{self._where_lowest(_NAME, _LEGAL)},{self._where_lowest(_NAME, _EMERGENCY)})"
        sign = self._line("Set by", f'IF({load}="","",{setter})', row["safe_load_vehicle"])
        lowest = self._line("Lowest factor", f'IF({factors}<1E+90,{factors},"")', row["factor"])
        place = f'{self._where_lowest(_NAME, _FACTOR)}&" ("&{self._where_lowest(_GOVERNS, _FACTOR)}&")."'
        needs_no_mention = f'OR({emergency_load}="",{status}="{verdict.POST_EMERGENCY}")'
        sentences = (
            f'IF({sign}="","",{sign}&" sets the safe load. ")',
            f'IF({needs_no_mention},"","Emergency vehicles: "&{tons(emergency_load)}&". ")',
            f'IF({lowest}="","","The lowest factor is "&{_shown(lowest)}&", for "&{place})',
        )
        amount = f'IF({load}="","",IF({status}="{verdict.CLOSE}",": the safe load is "," at ")&{tons(load)})'
        headline = self._line("In words", f"{status}&{amount}", verdict.headline(row))
        reason = self._line("Why", "&".join(sentences), verdict.reason(row, self.result.checks))
        cells = Cells(headline, reason, lowest, load, self._emergency_sign(status, emergency_load))
        self._provisional(headline, lowest, row)
        self._in_view(headline)
        return cells
