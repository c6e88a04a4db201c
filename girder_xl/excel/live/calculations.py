"""The live Calculations sheet, and the Tables sheet that holds every member's steps."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from girder_xl.calc.form import DEFAULT, Form
from girder_xl.calc.printout.expressions import is_nothing
from girder_xl.calc.printout.numerals import decimals
from girder_xl.calc.terms import Element, Named, Term, blank
from girder_xl.excel.live.formulas import MEMBER_NAME, Formulas, operands
from girder_xl.excel.live.sheet import HUGE, UNUSED, LiveSheet, formula
from girder_xl.excel.live.step_text import LivePrinter, five_figures
from girder_xl.excel.reading.entries import Area
from girder_xl.excel.sheets.pages import styles
from girder_xl.excel.sheets.pages.page import Formula

WIDTHS = (34, 44, 44, 11, 7, 17)
RESULT, _SHOWN = 3, 6
_TABLE_COLUMNS = 12
_HOW_TO_READ = (
    "Every number is a formula over the inputs. The truck that decided the verdict when this form was made is shown: "
    "press + at the left for the others, and for the lines that were then zero. The Tables, Axles, Checks "
    "and Plates are hidden: right-click a "
    "tab to unhide them."
)


def shown_as(value: Any) -> dict[str, Any]:
    if isinstance(value, np.bool_):
        return {"align": "right"}
    finite = isinstance(value, float) and abs(value) < HUGE
    places = min(decimals(value), 5) if finite and value else 3
    digits = f"#,##0.{'0' * places}".rstrip(".")
    return {"num_format": f'[>1E+90]"not loaded";{digits}', "align": "right", "shrink": True}


def _cell_value(term: Term, at: Element) -> Any:
    value = term.at(*at)
    return (str(value) or np.nan) if isinstance(value, str) else value


class Workings:
    """Gives every step its cells, and then writes them."""

    def __init__(self, form: Form, formulas: Formulas, lines: LiveSheet, tables: LiveSheet) -> None:
        self.form, self.formulas, self.lines, self.tables = form, formulas, lines, tables
        self._seen: set[Term] = set()
        self._labels: dict[Term, str] = {}
        self._lookups: dict[tuple[str, ...], dict[str, Any]] = {}  # those with the same names share a table
        self.sections = [
            (section.title, [each for step in section.steps for each in self._visit(step, step.label)])
            for section in form.sections
        ]
        conditions = [term for each in (*form.refusals, *form.remarks) for term in (each.condition, *each.terms)]
        conditions += [each.condition for each in form.questions]
        self.sections.append(("Other inputs", [each for term in conditions for each in self._visit(term, "a check")]))
        # With many members, the form shows one at a time.
        self.members = next(
            (step.rows for _, steps in self.sections for step in steps if step.by_row and step.by_vehicle), ()
        )
        self.texts: dict[tuple[Term, Element], Formula] = {}
        self._place_tables()
        self._place_lines()

    def _visit(self, term: Term, user: str) -> Iterator[Named]:
        """The named terms that are met for the first time, each after those that it uses."""
        if term in self._seen:
            return
        self._seen.add(term)
        # These read the input's own cell, so it needs no line.
        skipped = 1 if term.op in ("blank", "default", "override") else 0
        for each in list(operands(term))[skipped:]:
            yield from self._visit(each, term.label if isinstance(term, Named) else user)
        if term.op in ("total", "lowest"):
            self._labels.setdefault(term.args[0], f"For: {user}")
        elif term.op == "neighbor":
            self._labels[term] = f"From the {'next' if term.args[1] > 0 else 'previous'} row, for: {user}"
        elif term.op == "lookup":
            self._lookups.setdefault(tuple(term.args[1]), {})[term.args[2]] = term.args[1]
        if isinstance(term, Named):
            if term.by_row:
                self._labels[term] = f"{term.label}, {term.symbol}" + (f" ({term.unit})" if term.unit else "")
            yield term

    def _width(self, term: Term) -> int:
        return len(self.form.fleet) if term.by_vehicle else 1

    def _place_tables(self) -> None:
        self._groups: list[list[Term]] = []
        for term in self._labels:
            last = self._groups[-1] if self._groups else []
            fits = last and len(last[0].value) == len(term.value) and not (term.by_vehicle or last[0].by_vehicle)
            if fits and len(last) < _TABLE_COLUMNS:
                last.append(term)
            else:
                self._groups.append([term])
        row = self.tables.row
        for group in self._groups:
            for column, term in enumerate(group, 1):
                self.formulas.tables[term] = Area(self.tables.name, row + 2, column, len(term.value))
            row += 2 + len(group[0].value)
        for names, tables in self._lookups.items():
            for column, title in enumerate(tables, 2):
                self.formulas.lookups[title] = f"{self.tables.at(row + 2, 0, len(names), 1 + len(tables))},{column}"
            row += 2 + len(names)

    def _elements(self, step: Named, selected: int = 0) -> list[Element]:
        rows = [selected] if step.by_row and self.members else range(len(step.value) if step.by_row else 1)
        return [(row, vehicle) for row in rows for vehicle in range(self._width(step))]

    def _place_lines(self) -> None:
        row = self.lines.row + 2 + bool(self.members)
        self._rows: dict[Named, int] = {}
        for _, steps in self.sections:
            row += 2 * bool(steps)
            for step in steps:
                self._rows[step] = row
                for at in self._elements(step):
                    self.formulas.cells[step, at] = self.lines.at(row, RESULT)
                    row += 1

    def write_tables(self) -> None:
        page, look = self.tables, styles.STYLES[styles.CELL]
        for group in self._groups:
            first, labels = group[0], [self._labels[term] for term in group]
            names = next((term.rows for term in group if isinstance(term, Named)), ()) or self.members
            headings = [*labels, *self.form.fleet] if first.by_vehicle else ["", *labels]
            page.row += 1
            page.line(headings, styles.HEADER, valign="bottom")
            for row in range(len(first.value)):
                page.put(page.row, 0, names[row] if len(names) == len(first.value) else f"Row {row + 1}", look)
                cells = ((term, vehicle) for term in group for vehicle in range(self._width(term)))
                for column, (term, vehicle) in enumerate(cells, 1):
                    cell = formula(self.formulas.defining(term, (row, vehicle)), _cell_value(term, (row, vehicle)))
                    page.put(page.row, column, cell, look, shown_as(term.at(0, vehicle)))
                page.row += 1
        for listed, tables in self._lookups.items():
            page.row += 1
            page.line(["Name", *(title.capitalize() for title in tables)], styles.HEADER)
            for name in listed:
                page.line([name, *(table[name] for table in tables.values())])

    def _is_another_truck(self, step: Named, at: Element) -> bool:
        return step.by_vehicle and at[1] != self.form.worked[0]

    def _is_folded(self, step: Named, at: Element) -> bool:
        """Another truck's line, or one that had nothing to say when the form was made."""
        is_unused = step.op == "override" and bool(blank(step.args[0]).at(*at))
        is_a_setting = step.op == "given" and not isinstance(step.at(*at), float)
        is_blank = bool(step.at(*at) != step.at(*at))
        is_default = is_a_setting and step.ref == DEFAULT
        return self._is_another_truck(step, at) or is_unused or is_blank or is_nothing(step, at) or is_default

    def _label(self, step: Named, at: Element) -> str:
        names = [step.rows[at[0]]] if step.by_row and not self.members else []
        if self._is_another_truck(step, at):
            names.append(self.form.fleet[at[1]])
        label = f"{step.label} ({', '.join(names)})" if names else step.label
        return f"{label} †" if step.by_row and self.members else label

    def _source(self, step: Named, at: Element, printer: LivePrinter) -> Formula | str:
        if step.op == "step":
            return step.ref
        given = step if step.op == "given" else step.args[0]
        if self.formulas.keys[given.args[0]].required:
            return "Input"
        sources = {"given": ("Default", "Input"), "default": (step.ref, "Input"), "override": ("", step.ref)}
        if_blank, if_typed = sources[step.op]
        holder: Any = self.form.job
        *parents, name = given.args[0].split(".")
        for parent in parents:
            holder = getattr(holder, parent)
        entered = (holder[at[0]] if given.by_row else holder).model_fields_set
        is_blank = Term(np.bool_(name not in entered), "blank", (given,))
        return printer.cell(printer.choice(is_blank, at, if_blank, if_typed))

    def write_lines(self, selected: int, choose: Sequence[Any]) -> None:
        """`choose` is the line that picks the member to show."""
        page, formulas = self.lines, replace(self.formulas, selected=True) if self.members else self.formulas
        page.across(_HOW_TO_READ, styles.MUTED)
        if self.members:
            page.line(choose, styles.CELL_STRONG)
            page.put(page.row - 1, 1, None, bg_color=styles.INPUT_FILL, border=1, align="left")
            page.canvas.names[MEMBER_NAME] = Area(page.name, page.row - 1, RESULT)
        page.line(["Description", "Formula", "The numbers put in", "Result", "Unit", "Source"], styles.HEADER)
        page.sheet.outline_settings(symbols_below=False)
        page.sheet.set_column(_SHOWN, _SHOWN, None, None, {"hidden": True})
        for title, steps in (each for each in self.sections if each[1]):
            by_vehicle = any(step.by_vehicle for step in steps)
            page.band(f"{title} ({self.form.fleet[self.form.worked[0]]})" if by_vehicle else title)
            for step in steps:
                assert page.row == self._rows[step]
                for at in self._elements(step, selected):
                    self._line(step, at, formulas)
                    if self._is_folded(step, at):
                        page.fold(page.row - 1)
        page.sheet.print_area(0, 0, page.row, len(WIDTHS) - 1)

    def _line(self, step: Named, at: Element, formulas: Formulas) -> None:
        page, row, value = self.lines, self.lines.row, _cell_value(step, at)
        symbols, numbers = (LivePrinter(formulas, self.texts, each) for each in (False, True))
        in_symbols, put_in = symbols.cell(symbols.step(step, at)), numbers.cell(numbers.step(step, at))
        if isinstance(put_in, Formula):  # a blank input leaves nothing to put in
            unless_blank = f'IF({page.at(row, RESULT)}="{UNUSED}","",{put_in.text[1:]})'
            put_in = formula(unless_blank, "" if value != value else put_in.value)
        page.line([self._label(step, at), in_symbols, put_in, None, step.unit, self._source(step, at, symbols)])
        text = formulas.of(step, at) if step.by_row else formulas.defining(step, at)
        look = {"num_format": "0"} if step.symbol == "year" else shown_as(step.at(*at))
        cell = page.put(row, RESULT, formula(text, value), styles.STYLES[styles.CELL], look)
        if not isinstance(value, np.bool_):
            shown = five_figures(cell, value)
            self.texts[step, at] = Formula(page.put(row, _SHOWN, shown), shown.value)
