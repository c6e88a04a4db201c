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
from girder_xl.mechanics.simple_span import Array, ordinates
from girder_xl.rating.verdicts.posting import catalog_name

NAME = "Axles"
MOST_AXLES = 20
_LEAST_ROOM = 5  # axles, so that a truck can be given more than it has
_FAR = 1e7
_SHOWN = {"num_format": "#,##0.0##"}


@dataclass
class _Form:
    """One form's cells, each with its value."""

    lane: tuple[str, float]
    applies: tuple[str, bool]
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
    forms: list[_Form] = field(default_factory=list)
    placements: list[tuple[int, _Form, Array]] = field(default_factory=list)  # each with its row and its offsets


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

    def _cell(self, form: _Form, name: str, axle: int) -> str:
        return self.page.at(form.rows[name], 1 + axle)

    def _add(self, form: _Form, name: str, label: str, cells: Sequence[tuple[str, float]]) -> None:
        form.rows[name], form.values[name] = self.page.row, np.array([value for _, value in cells], dtype=float)
        self._line(label, cells)

    def _parsed(self, truck: Truck, index: int, key: str, label: str, values: Sequence[float]) -> tuple[str, list[str]]:
        """How many numbers are typed in a list, and each of them."""
        text = f'TRIM(SUBSTITUTE(SUBSTITUTE(INDEX(vehicles.{key},{index + 2}),","," "),";"," "))'
        (words,) = self._line(f"{label}, as typed", [(text, " ".join(map(number, values)))])
        (count,) = self._line(
            "    How many", [(f'IF({words}="",0,LEN({words})-LEN(SUBSTITUTE({words}," ",""))+1)', len(values))]
        )
        spread = f'SUBSTITUTE({words}," ",REPT(" ",500))'
        items = [
            (
                f'IF({count}>{n},_xlfn.NUMBERVALUE(TRIM(MID({spread},{500 * n + 1},500)),".",","),0)',
                (*values, 0)[min(n, len(values))],
            )
            for n in range(truck.room)
        ]
        return count, self._line("    Each", items)

    def _axles(self, truck: Truck, index: int) -> None:
        vehicle, page = truck.vehicle, self.page
        forms, own = [form for form in vehicle.forms if not form.piers_only], not catalog_name(vehicle)
        forms = [replace(form, lane_klf=form.lane_klf * self.lane_share) if vehicle.lrfd else form for form in forms]
        page.band(vehicle.name)
        if not truck.listed:
            (truck.gross,) = self._line("Gross weight (kip)", [(number(vehicle.gross_kip), vehicle.gross_kip)])
            heaviest = vehicle.heaviest_axle_kip
            (truck.heaviest,) = self._line("Heaviest axle (kip)", [(number(heaviest), heaviest)])
            truck.forms = [self._form(truck, loading, None) for loading in forms]
            return
        truck.room = max(len(forms[0].axles_kip), _LEAST_ROOM)
        loads, typed_loads = self._parsed(truck, index, "axles_kip", "Axle loads", forms[0].axles_kip if own else ())
        gaps, typed_gaps = self._parsed(truck, index, "spacings_ft", "Spacings", forms[0].spacings_ft if own else ())
        truck.counts, truck.own = (loads, gaps), f"{loads}>0"
        truck.typed = (
            f"{typed_loads[0]}:{typed_loads[-1].partition('!')[2]}",
            f"{typed_gaps[0]}:{typed_gaps[-1].partition('!')[2]}",
        )
        (truck.gross,) = self._line(
            "Gross weight (kip)",
            [(f"IF({truck.own},SUM({truck.typed[0]}),{number(vehicle.gross_kip)})", vehicle.gross_kip)],
        )
        heaviest = vehicle.heaviest_axle_kip
        (truck.heaviest,) = self._line(
            "Heaviest axle (kip)", [(f"IF({truck.own},MAX({truck.typed[0]}),{number(heaviest)})", heaviest)]
        )
        for order, loading in enumerate(forms):
            truck.forms.append(self._form(truck, loading, (typed_loads, typed_gaps) if not order else None))

    def _form(self, truck: Truck, loading: Loading, typed: tuple[list[str], list[str]] | None) -> _Form:
        """Typed axles replace the first form, and turn the others off."""
        room, name = truck.room if typed else len(loading.axles_kip), loading.label.capitalize()

        def listed(values: Sequence[float], which: int) -> list[tuple[str, float]]:
            padded = [*values, *[0.0] * room][:room]
            return [
                (f"IF({truck.own},{typed[which][n]},{number(v)})" if typed else number(v), v)
                for n, v in enumerate(padded)
            ]

        (lane,) = self._line(
            f"{name}: lane load (kip/ft)", [(f"IF({truck.own},0,{number(loading.lane_klf)})", loading.lane_klf)]
        )
        used = self.span > loading.spans_over_ft
        rule = f"IF({truck.own},{'TRUE' if typed else 'FALSE'},span_ft>{number(loading.spans_over_ft)})"
        (applies,) = self._line("    Applies", [(rule, used)])
        form = _Form((lane, loading.lane_klf), (applies, used))
        self._add(form, "P", "    Loads for moment (kip)", listed(loading.axles_kip, 0))
        self._add(
            form,
            "V",
            "    Loads for shear (kip)",
            listed((loading.shear_kip,) if loading.shear_kip else loading.axles_kip, 0),
        )
        layouts = {"at": list(loading.spacings_ft)}
        if loading.stretch:
            layouts["far"] = [
                min(loading.stretch[1], _FAR) if n == loading.stretch[0] else gap
                for n, gap in enumerate(loading.spacings_ft)
            ]
        for key, gaps in layouts.items():
            cells, row = listed(gaps, 1), self.page.row
            places = np.cumsum([0, *(value for _, value in cells)]).tolist()
            label = "    Behind the first axle (ft)" if key == "at" else "    The same, at the longest gap"
            self._add(
                form,
                key,
                label,
                [(f"{self.page.at(row, n)}+{cells[n - 1][0]}" if n else "0", places[n]) for n in range(room)],
            )
        return form

    def _span(self, form: _Form, name: str, first: int = 0, last: int | None = None) -> str:
        last = len(form.values[name]) - 1 if last is None else last
        return self.page.at(form.rows[name], 1 + first, 1, last - first + 1)

    def _placements(self, truck: Truck) -> None:
        for form in truck.forms:
            axles = range(len(form.values["at"]))
            for key, way, on in product([key for key in ("at", "far") if key in form.rows], (1, -1), axles):
                offsets = way * (form.values[key] - form.values[key][on])
                pairs = ((self._cell(form, key, n), self._cell(form, key, on))[::way] for n in axles)
                truck.placements.append((self.page.row, form, offsets))
                self._line(
                    f"{truck.vehicle.name}: axle {on + 1}", list(zip(map("-".join, pairs), offsets, strict=True))
                )

    def _runs(self, truck: Truck) -> None:
        """Under one axle of a run of neighboring axles, the moment is a parabola in the axle's place."""
        page, L = self.page, self.span
        page.band(f"{truck.vehicle.name}: greatest moment under each axle of each run")
        page.line(
            [
                "Run, and axle",
                "Weight W",
                "Moment about it",
                "Of those ahead",
                "W/L + lane/2",
                "Place (ft)",
                "Moment (kip-ft)",
            ],
            styles.HEADER,
        )
        top = page.row
        for form in truck.forms:
            P, at = form.values["P"], form.values["at"]
            for first, on, last in combinations_with_replacement(range(len(P)), 3):
                W, S, A, C, X = (page.at(page.row, column) for column in range(1, 6))
                axle, run = self._cell(form, "at", on), slice(first, last + 1)
                weight, about, ahead = P[run].sum(), P[run] @ (at[run] - at[on]), P[first:on] @ (at[on] - at[first:on])
                loads, places = self._span(form, "P", first, last), self._span(form, "at", first, last)
                curve = weight / L + form.lane[1] / 2
                x = L / 2 - about / (2 * curve * L) if curve else -1
                cells = [
                    (f"SUM({loads})", weight),
                    (
                        f"SUMPRODUCT({loads}*({places}-{axle}))",
                        about,
                    ),
                    (
                        f"SUMPRODUCT({self._span(form, 'P', first, on)}*({axle}-{self._span(form, 'at', first, on)}))",
                        ahead,
                    ),
                    (f"{W}/span_ft+{form.lane[0]}/2", curve),
                    (f"IF({C}>0,span_ft/2-{S}/(2*{C}*span_ft),-1)", x),
                    (
                        f"IF(AND({form.applies[0]},{X}>=0,{X}<=span_ft),{C}*{X}^2-{A},0)",
                        curve * x**2 - ahead if form.applies[1] and 0 <= x <= L else 0,
                    ),
                ]
                self._line(f"Axles {first + 1} to {last + 1}, under {on + 1}", cells)
        truck.moments = page.at(top, 6, page.row - top)

    def _effects(self, formulas: Formulas, x: Term, row: int, effect: str, truck: Truck) -> str:
        """The range of a truck's effects at a section, for each placement. The column is written when first needed."""
        key, page, L = (x, row * x.by_row, effect), self.page, self.span
        if key not in self._sections:
            column = self._sections[key] = self.width + 2 + len(self._sections)
            page.sheet.set_column(column, column, 13)
            value = float(x.at(row))
            page.put(
                self._heading_row - 1,
                column,
                f"{effect.capitalize()} at x",
                styles.STYLES[styles.HEADER],
                align="right",
            )
            X = page.put(
                self._heading_row,
                column,
                formula(formulas.of(x, (row, 0)), value),
                styles.STYLES[styles.HEADER],
                **_SHOWN,
            )
            for line, form, offsets in (each for one in self.trucks for each in one.placements):
                D, P = page.at(line, 1, 1, len(offsets)), self._span(form, "V")
                shear = f"({X}+{D}>=0)*({X}+{D}<=span_ft)*(({D}>=0)-({X}+{D})/span_ft)"
                moment = f"({X}+{D}>=0)*({X}+{D}<=span_ft)*({X}+{D}*({D}<0)-{X}*({X}+{D})/span_ft)"
                lever = f"{X}*" * (effect == "moment")
                lane = f"{lever}{form.lane[0]}*(span_ft-{X})^2/(2*span_ft)"
                text = f"SUMPRODUCT({P}*{shear if effect == 'shear' else moment})+{lane}"
                found = form.values["V"] @ ordinates(
                    "shear" if effect == "shear" else "moment", L, value, value + offsets
                )
                found += (value if lever else 1) * form.lane[1] * (L - value) ** 2 / (2 * L)
                page.put(
                    line,
                    column,
                    formula(f"IF({form.applies[0]},{text},0)", found * form.applies[1]),
                    styles.STYLES[styles.CELL],
                    **_SHOWN,
                )
        return page.at(truck.placements[0][0], self._sections[key], len(truck.placements))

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
