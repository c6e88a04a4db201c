"""One question put to a county's bridges, from finding them to the report. The commands and the buttons both use it."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial

from girder_xl.calc import bridge_numbers
from girder_xl.calc.errors import GirderError
from girder_xl.calc.files import IF_LOCKED
from girder_xl.calc.result import Row
from girder_xl.county.folder import newer_records
from girder_xl.county.folder.finding import Found, Span
from girder_xl.county.folder.rows import Question
from girder_xl.county.folder.spans import Bridge, bridges_of, some_of
from girder_xl.county.folder.workers import answers
from girder_xl.county.lists import reports
from girder_xl.county.lists.inventory import Identity
from girder_xl.county.permits import remedies
from girder_xl.county.permits.permit import Permit
from girder_xl.county.permits.routes import Route

Progress = Callable[[Iterable[list[Row]], int], Iterable[list[Row]]]


@dataclass(frozen=True)
class Survey:
    found: Found
    exact_numbers: bool = False
    workers: int | None = None
    progress: Progress = lambda each, _: each

    def rows(self, question: Question, spans: Sequence[Span]) -> list[Row]:
        with closing(answers(question, spans, self.workers)) as each:  # so that stopping stops the workers
            return [row for rows in self.progress(each, len(spans)) for row in rows]

    def bridges(self, question: Question) -> list[Bridge]:
        bridges = bridges_of(self.rows(question, self.found.spans), exact_numbers=self.exact_numbers)
        newer_records.mark_worsened(bridges, (span.path for span in self.found.spans))
        return bridges

    def numbers(self) -> dict[str, str]:
        """The file or row of each bridge, by its plain number. It is asked before any bridge is added."""
        if locked := self.found.locked:
            raise GirderError(f"{some_of(locked, 5)} cannot be read, and may hold the same bridge. {IF_LOCKED}")
        rows = self.rows(Identity(), self.found.spans)
        return {bridge_numbers.whole(row["bridge_number"]): row["source"] for row in rows if row.get("bridge_number")}

    def spans_with(self, key: str, file: str | None = None) -> list[Span]:
        """One of a bridge's files, by its key or its number; or all the rows that it has in tables."""
        for bridge in self.bridges(Identity()):
            if any(row["key"] in (key, f"bridge {bridge_numbers.whole(key)}") for row in bridge.spans):
                first = min(bridge.spans, key=lambda row: row["file"] != file)
                rows = [row for row in bridge.spans if row.get("in_table")] if first.get("in_table") else [first]
                labels = {row["span_label"] for row in rows}
                return [span for span in self.found.spans if span.label in labels]
        raise GirderError(f"'{key}' is not there. If it was listed before, refresh the list.")

    def _spans_of(self, bridges: Sequence[Bridge]) -> list[Span]:
        labels = {row["span_label"] for bridge in bridges for row in bridge.spans}
        return [span for span in self.found.spans if span.label in labels]

    def _ask(self, bridge: Bridge, question: Question) -> list[Row]:
        own = bridge.all_of("source")  # a workbook may hold another bridge too
        return [row for rows in answers(question, self._spans_of([bridge]), 1) for row in rows if row["source"] in own]

    def _add_remedies(self, permit: Permit, bridges: Sequence[Bridge]) -> None:
        if not (failing := [bridge for bridge in bridges if remedies.may_help(bridge)]):
            return
        found = {row["source"]: row for row in self.rows(remedies.Remedies(permit), self._spans_of(failing))}
        for bridge in failing:
            spans = [found.get(row["source"], {}) for row in bridge.spans]
            remedy = remedies.of_bridge(permit, spans, partial(self._ask, bridge))
            for row in bridge.spans:
                row |= remedy if row.get("may_be_eased") else {}

    def permit(
        self, permit: Permit, follow: Callable[[list[Bridge]], Route] | None, *, with_remedies: bool
    ) -> reports.Report:
        """With no route to `follow`, every bridge is checked."""
        bridges = self.bridges(permit)
        route = follow(bridges) if follow else None
        if with_remedies and not permit.doubt():
            self._add_remedies(permit, route.bridges if route else bridges)
        return reports.permit(permit, bridges, route, self.found.passed_over)
