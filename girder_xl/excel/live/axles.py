"""The Axles sheet: each vehicle's axles, and every placement that can give its greatest moment or shear.

The placements are those of mechanics.simple_span, so the answers are exact for any span.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations_with_replacement, product
from typing import Any

import numpy as np

from girder_xl.calc.errors import refusal
from girder_xl.calc.terms import Element, Term
from girder_xl.catalog.vehicles import Loading, Vehicle
from girder_xl.excel.live.formulas import Formulas
from girder_xl.excel.live.sheet import LiveSheet, formula, number
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.canvas import Canvas
from girder_xl.mechanics.simple_span import Array, Effect, ordinates
from girder_xl.rating.verdicts.posting import catalog_name

NAME = "Axles"
MOST_AXLES = 20
_LEAST_ROOM = 5  # axles, so that a truck can be given more than it has
_FAR = 1e7
_SHOWN = {"num_format": "#,##0.0##"}
_RUN_HEADINGS = ("Weight W", "Moment about it", "Of those ahead", "W/L + lane/2", "Place (ft)", "Moment (kip-ft)")


@dataclass
class _FormCells:
    """The cells of one form of a vehicle, such as HS20's truck or its lane loading, with their values."""

    lane: str  # the cell of its lane load
    lane_klf: float
    applies: str  # the cell that says whether it is used on this span
    is_used: bool
    # By line: P and V, the loads for moment and for shear; at and far, the axles' places at the least and longest gap.
    rows: dict[str, int] = field(default_factory=dict)
    values: dict[str, Array] = field(default_factory=dict)


@dataclass
class Truck:
    vehicle: Vehicle
    listed: bool  # whether it has a row on the Vehicles sheet
    own: str = "FALSE"  # whether its axles are typed there
    room: int = 0
    counts: tuple[str, str] = ("", "")  # of the loads and the spacings typed
    typed: tuple[str, str] = ("", "")  # the rows that they are parsed into
    gross: str = ""
    heaviest: str = ""
    moments: str = ""
    forms: list[_FormCells] = field(default_factory=list)
    placements: list[tuple[int, _FormCells, Array]] = field(default_factory=list)  # each with its row and its offsets


def _padded(values: Sequence[float], room: int) -> list[float]:
    return [*values, *[0.0] * room][:room]


class Axles:
    def __init__(
        self, canvas: Canvas, vehicles: Sequence[Vehicle], listed: int, span: float, lane_share: float
    ) -> None:
        most = max(len(form.axles_kip) for vehicle in vehicles for form in vehicle.forms)
        if most > MOST_AXLES:
            raise refusal("vehicles", f"a live form takes trucks of up to {MOST_AXLES} axles")
        self.lane_share = lane_share
        self.width = max(most, _LEAST_ROOM)
        self.page, self.span = LiveSheet(canvas, NAME, (34, *[10] * (self.width + 3))), span
        self.page.across(
            "Formulas only. To change a truck, type its axle loads and spacings beside its name on the Vehicles sheet.",
            styles.MUTED,
        )
        self.trucks = [Truck(vehicle, place < listed) for place, vehicle in enumerate(vehicles)]
        self._sections: dict[tuple[Term, int, str], int] = {}
        for index, truck in enumerate(self.trucks):
            self._axles(truck, index)
        self.inputs_area = self.page.at(4, 1, self.page.row - 4, self.width)
        self._heading_row = self.page.row + 2
        self.page.band("Placements for shear: each axle on the section, both ways")
        self.page.line(["Each axle's distance past the section (ft)", *range(1, self.width + 1)], styles.HEADER)
        for truck in self.trucks:
            self._placements(truck)
        for truck in self.trucks:
            self._runs(truck)

    def unanswered(self) -> str:
        return self.page.unanswered(1, self.width + 2 + len(self._sections))

    def _line(self, label: str, cells: Sequence[tuple[str, Any]]) -> list[str]:
        look = {} if isinstance(cells[0][1], bool | str) else _SHOWN
        return self.page.line([label, *(formula(*cell) for cell in cells)], **look)[1:]

    def _single(self, label: str, text: str, value: Any) -> str:
        return self._line(label, [(text, value)])[0]

    def _cell(self, form: _FormCells, name: str, axle: int) -> str:
        return self.page.at(form.rows[name], 1 + axle)

    def _add(self, form: _FormCells, name: str, label: str, cells: Sequence[tuple[str, float]]) -> None:
        form.rows[name], form.values[name] = self.page.row, np.array([value for _, value in cells], dtype=float)
        self._line(label, cells)

    def _typed_list(self, truck: Truck, cell: str, label: str, values: Sequence[float]) -> tuple[str, list[str]]:
        """Splits a list on the Vehicles sheet. Returns the cell of its count, and the cell of each number."""
        text = f'TRIM(SUBSTITUTE(SUBSTITUTE({cell},","," "),";"," "))'
        words = self._single(f"{label}, as typed", text, " ".join(map(number, values)))
        counted = f'IF({words}="",0,LEN({words})-LEN(SUBSTITUTE({words}," ",""))+1)'
        count = self._single("    How many", counted, len(values))
        spread = f'SUBSTITUTE({words}," ",REPT(" ",500))'
        items = [
            (f'IF({count}>{n},_xlfn.NUMBERVALUE(TRIM(MID({spread},{500 * n + 1},500)),".",","),0)', value)
            for n, value in enumerate(_padded(values, truck.room))
        ]
        return count, self._line("    Each", items)

    def _axles(self, truck: Truck, index: int) -> None:
        vehicle, page = truck.vehicle, self.page
        forms, own = [form for form in vehicle.forms if not form.piers_only], not catalog_name(vehicle)
        forms = [replace(form, lane_klf=form.lane_klf * self.lane_share) if vehicle.lrfd else form for form in forms]
        page.band(vehicle.name)
        gross, heaviest, typed = number(vehicle.gross_kip), number(vehicle.heaviest_axle_kip), None
        if truck.listed:
            typed = self._typed_axles(truck, index, forms[0], own)
            gross = f"IF({truck.own},SUM({truck.typed[0]}),{gross})"
            heaviest = f"IF({truck.own},MAX({truck.typed[0]}),{heaviest})"
        truck.gross = self._single("Gross weight (kip)", gross, vehicle.gross_kip)
        truck.heaviest = self._single("Heaviest axle (kip)", heaviest, vehicle.heaviest_axle_kip)
        truck.forms = [self._form(truck, loading, None if order else typed) for order, loading in enumerate(forms)]

    def _typed_axles(self, truck: Truck, index: int, loading: Loading, own: bool) -> dict[str, list[str]]:
        """The cells of the loads and the spacings that are typed beside a truck's name, if any are."""
        truck.room = max(len(loading.axles_kip), _LEAST_ROOM)
        loads_cell, gaps_cell = (f"INDEX(vehicles.{key},{index + 2})" for key in ("axles_kip", "spacings_ft"))
        load_count, loads = self._typed_list(truck, loads_cell, "Axle loads", loading.axles_kip if own else ())
        gap_count, gaps = self._typed_list(truck, gaps_cell, "Spacings", loading.spacings_ft if own else ())
        truck.counts, truck.own = (load_count, gap_count), f"{load_count}>0"
        truck.typed = f"{loads[0]}:{loads[-1].partition('!')[2]}", f"{gaps[0]}:{gaps[-1].partition('!')[2]}"
        return {"loads": loads, "gaps": gaps}

    def _form(self, truck: Truck, loading: Loading, typed: dict[str, list[str]] | None) -> _FormCells:
        """Typed axles replace the first form, and turn the others off."""
        room, name = truck.room if typed else len(loading.axles_kip), loading.label.capitalize()

        def unless_typed(which: str, values: Sequence[float]) -> list[tuple[str, float]]:
            return [
                (f"IF({truck.own},{typed[which][n]},{number(value)})" if typed else number(value), value)
                for n, value in enumerate(_padded(values, room))
            ]

        klf, is_used = loading.lane_klf, self.span > loading.spans_over_ft
        lane = self._single(f"{name}: lane load (kip/ft)", f"IF({truck.own},0,{number(klf)})", klf)
        rule = f"IF({truck.own},{'TRUE' if typed else 'FALSE'},span_ft>{number(loading.spans_over_ft)})"
        form = _FormCells(lane, klf, self._single("    Applies", rule, is_used), is_used)
        for_shear = (loading.shear_kip,) if loading.shear_kip else loading.axles_kip
        self._add(form, "P", "    Loads for moment (kip)", unless_typed("loads", loading.axles_kip))
        self._add(form, "V", "    Loads for shear (kip)", unless_typed("loads", for_shear))
        layouts = {"at": list(loading.spacings_ft)}
        if loading.stretch:
            stretched, longest = loading.stretch
            layouts["far"] = list(loading.spacings_ft)
            layouts["far"][stretched] = min(longest, _FAR)
        for key, spacings in layouts.items():
            places = [("0", 0.0)]
            for column, (text, gap) in enumerate(unless_typed("gaps", spacings)[:-1], 1):
                places.append((f"{self.page.at(self.page.row, column)}+{text}", places[-1][1] + gap))
            label = "    Behind the first axle (ft)" if key == "at" else "    The same, at the longest gap"
            self._add(form, key, label, places[:room])
        return form

    def _range(self, form: _FormCells, name: str, first: int = 0, last: int | None = None) -> str:
        last = len(form.values[name]) - 1 if last is None else last
        return self.page.at(form.rows[name], 1 + first, 1, last - first + 1)

    def _placements(self, truck: Truck) -> None:
        for form in truck.forms:
            axles = range(len(form.values["at"]))
            for key, way, on in product([key for key in ("at", "far") if key in form.rows], (1, -1), axles):
                offsets = way * (form.values[key] - form.values[key][on])
                pairs = ((self._cell(form, key, n), self._cell(form, key, on))[::way] for n in axles)
                truck.placements.append((self.page.row, form, offsets))
                cells = list(zip(map("-".join, pairs), offsets, strict=True))
                self._line(f"{truck.vehicle.name}: axle {on + 1}", cells)

    def _runs(self, truck: Truck) -> None:
        """Under one axle of a run of neighboring axles, the moment is a parabola in the axle's place."""
        page, L = self.page, self.span
        page.band(f"{truck.vehicle.name}: greatest moment under each axle of each run")
        page.line(["Run, and axle", *_RUN_HEADINGS], styles.HEADER)
        top = page.row
        for form in truck.forms:
            P, at = form.values["P"], form.values["at"]
            for first, on, last in combinations_with_replacement(range(len(P)), 3):
                W, S, A, C, X = (page.at(page.row, column) for column in range(1, 6))
                axle, run = self._cell(form, "at", on), slice(first, last + 1)
                weight, about, ahead = P[run].sum(), P[run] @ (at[run] - at[on]), P[first:on] @ (at[on] - at[first:on])
                loads, places = self._range(form, "P", first, last), self._range(form, "at", first, last)
                curve = weight / L + form.lane_klf / 2
                x = L / 2 - about / (2 * curve * L) if curve else -1
                loads_ahead, places_ahead = self._range(form, "P", first, on), self._range(form, "at", first, on)
                moment = curve * x**2 - ahead if form.is_used and 0 <= x <= L else 0
                cells = [
                    (f"SUM({loads})", weight),
                    (f"SUMPRODUCT({loads}*({places}-{axle}))", about),
                    (f"SUMPRODUCT({loads_ahead}*({axle}-{places_ahead}))", ahead),
                    (f"{W}/span_ft+{form.lane}/2", curve),
                    (f"IF({C}>0,span_ft/2-{S}/(2*{C}*span_ft),-1)", x),
                    (f"IF(AND({form.applies},{X}>=0,{X}<=span_ft),{C}*{X}^2-{A},0)", moment),
                ]
                self._line(f"Axles {first + 1} to {last + 1}, under {on + 1}", cells)
        truck.moments = page.at(top, 6, page.row - top)

    def _write_effects(self, column: int, effect: Effect, x_text: str, x: float) -> None:
        """A column with the effect at one section, for every placement of every truck."""
        page, L, header = self.page, self.span, styles.STYLES[styles.HEADER]
        page.sheet.set_column(column, column, 13)
        page.put(self._heading_row - 1, column, f"{effect.capitalize()} at x", header, align="right")
        X = page.put(self._heading_row, column, formula(x_text, x), header, **_SHOWN)
        for row, form, offsets in (each for truck in self.trucks for each in truck.placements):
            D, P = page.at(row, 1, 1, len(offsets)), self._range(form, "V")
            lane = f"{form.lane}*(span_ft-{X})^2/(2*span_ft)"
            if effect == "shear":
                ordinate, lever = f"({D}>=0)-({X}+{D})/span_ft", 1.0
            else:
                ordinate, lane, lever = f"{X}+{D}*({D}<0)-{X}*({X}+{D})/span_ft", f"{X}*{lane}", x
            text = f"IF({form.applies},SUMPRODUCT({P}*({X}+{D}>=0)*({X}+{D}<=span_ft)*({ordinate}))+{lane},0)"
            value = form.values["V"] @ ordinates(effect, L, x, x + offsets)
            value += lever * form.lane_klf * (L - x) ** 2 / (2 * L)
            page.put(row, column, formula(text, value * form.is_used), styles.STYLES[styles.CELL], **_SHOWN)

    def _effects(self, formulas: Formulas, x: Term, row: int, effect: Effect, truck: Truck) -> str:
        """The range of a truck's effects at a section, for each placement. The column is written when first needed."""
        key = x, row if x.by_row else 0, effect
        if key not in self._sections:
            column = self._sections[key] = self.width + 2 + len(self._sections)
            self._write_effects(column, effect, formulas.of(x, (row, 0)), float(x.at(row)))
        return self.page.at(truck.placements[0][0], self._sections[key], len(truck.placements))

    def solved(self, formulas: Formulas, term: Term, at: Element) -> str:
        name, truck = term.args[0], self.trucks[at[1]]
        if name in ("gross weight", "heaviest axle"):
            return truck.gross if name == "gross weight" else truck.heaviest
        if name == "greatest moment":
            return f"MAX({truck.moments})"
        shears = self._effects(formulas, term.args[3], at[0], "shear", truck)
        if name == "shear":
            return f"MAX({shears})"
        return f"INDEX({self._effects(formulas, term.args[3], at[0], 'moment', truck)},MATCH(MAX({shears}),{shears},0))"
