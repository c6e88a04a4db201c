"""The questions on a live form. Formulas cannot rate a bridge twice, so it keeps what the engine found."""

from collections.abc import Mapping

from girder_xl.calc.inputs.dotted_paths import check_key
from girder_xl.calc.result import Result
from girder_xl.excel.live.formulas import Formulas
from girder_xl.excel.live.input_sheet_checks import Check
from girder_xl.excel.live.sheet import LiveSheet, formula, quoted
from girder_xl.excel.sheets.inputs.input_layout import in_table
from girder_xl.excel.sheets.pages import styles

AS_TRIED_NAME, PROVISIONAL_NAME = "gx_as_tried", "gx_provisional"
_UNTRIED = "These are assumed, and other answers have not been tried since the inputs changed: "
_REMEDY = ". Enter them, or run girder-xl on this file to see whether the verdict hangs on them."
_NO_SLIPS = "What you have changed is not checked for slips, such as feet for inches. girder-xl checks that."


class LiveQuestions:
    """A row for each input that may be assumed, with whether it is."""

    def __init__(self, page: LiveSheet, result: Result, formulas: Formulas, cells: Mapping[str, object]) -> None:
        self.doubts, form = result.doubts, result.form
        now = {check_key(type(result.job), each.key) for each in form.open_questions()}
        self.unchanged: list[str] = []  # conditions that the same questions are open as were tried
        labels, words = '""', ""
        page.band("Questions")
        for key, conditions in self._conditions(result, formulas, cells).items():
            label = formulas.keys[key].field.label
            flag, so_far = page.at(page.row, 0), page.at(page.row, 2)
            listed = f'{labels}&IF({flag},IF({labels}="","","; ")&{quoted(label)},"")'
            words = "; ".join(filter(None, (words, label if key in now else "")))
            is_open = formula(f"IFERROR(OR({','.join(conditions)}),FALSE)", key in now)
            page.line([is_open, None, formula(listed, words)], styles.CELL, align="left")
            self.unchanged.append(flag if key in now else f"NOT({flag})")
            labels = so_far
        self._labels, self._words = labels, words

    @staticmethod
    def _conditions(result: Result, formulas: Formulas, cells: Mapping[str, object]) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for question in result.form.questions:
            key, when = check_key(type(result.job), question.key), question.condition
            if key in cells and not question.option:
                rows = range(len(when.value) if when.by_row else 1)
                applies = formulas.parts.any_of([(formulas.of(when, (row, 0)), bool(when.at(row))) for row in rows])
                headings = int(in_table(type(result.job), key))
                blank = "TRUE" if question.even_if_entered else f"COUNTA({key})<={headings}"
                found.setdefault(key, []).append(f"AND({applies},{blank})")
        return found

    @property
    def any_open(self) -> str:
        """An entry that was in doubt stays so, as no formula can tell that it has been put right."""
        return "TRUE" if self.doubts.hold_permits else f'{self._labels}<>""'

    def caveats(self) -> list[Check]:
        untried = formula(f"{quoted(_UNTRIED)}&{self._labels}&{quoted(_REMEDY)}", f"{_UNTRIED}{self._words}{_REMEDY}")
        standing = {doubt.words for doubt in self.doubts.each if doubt.holds_permits}
        tried = [Check("TRUE" if each in standing else AS_TRIED_NAME, each, True) for each in self.doubts.to_find_out]
        return [*tried, Check(f'AND(NOT({AS_TRIED_NAME}),{self._labels}<>"")', untried)]

    def notes(self) -> list[Check]:
        assumed = [Check(AS_TRIED_NAME, self.doubts.assumed, True)] if self.doubts.assumed else []
        return [*assumed, Check(f"NOT({AS_TRIED_NAME})", _NO_SLIPS)]
