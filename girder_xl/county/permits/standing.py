"""What a permit check says of a bridge, whatever the truck. It is kept with the prepared bridge."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from girder_xl.calc.result import Result, Row
from girder_xl.county.folder.rows import FAIL, NOT_CLEARED, PASS, beside_the_status
from girder_xl.county.permits.restrictions import Restriction, entered_in
from girder_xl.rating.inputs import on_file
from girder_xl.rating.prepared.bridge import PermitAnswer, PreparedBridge, prepare
from girder_xl.rating.questions.permits import NONE_CLEARED
from girder_xl.rating.verdicts import unconfirmed
from girder_xl.rating.verdicts.verdict import CLOSE
from girder_xl.rating.verdicts.whole_bridge import said_once

SHOULD_CLOSE = "No truck is cleared over a bridge that should close."


@dataclass(frozen=True)
class Standing:
    posting: Row  # the bridge's own
    is_held: bool  # no truck is cleared, until something is read or settled
    takes_for_granted: Restriction

    @classmethod
    def of(cls, bridge: Result, with_truck: Result) -> Standing:
        (verdict,) = bridge.rows("verdict")
        posting = {
            "safe_load_ton": verdict["safe_load_ton"],
            "provisional": verdict["provisional"],
            "posting_status": verdict["status"],
            "doubts": bridge.doubts.each,
            "on_file": " ".join(on_file.lines(bridge, on_file.FREE_TEXT["remarks"])),
        }
        is_held = bool(with_truck.unread) or verdict["status"] == CLOSE or bridge.doubts.hold_permits
        return cls(posting, is_held, entered_in(with_truck))

    @property
    def should_close(self) -> bool:
        return bool(self.posting["posting_status"] == CLOSE)

    def row(self, governing: Row, restriction: Restriction, *, in_doubt: bool) -> Row:
        """If `in_doubt`, a plausible answer would turn the result."""
        passes = governing["factor"] >= 1
        return {
            **governing,
            **self.posting,
            "status": FAIL if not passes else NOT_CLEARED if self.is_held or in_doubt else PASS,
            "error": SHOULD_CLOSE if self.should_close and passes else None,
            "conditions": restriction.lacks(self.takes_for_granted).words,
            "may_be_eased": not self.is_held and (not passes or in_doubt),
        }


def lowest(by_span: Mapping[str, Row]) -> Row:
    """Each span is at its own method's level."""
    name = min(by_span, key=lambda each: by_span[each]["factor"])
    return by_span[name] | ({"member": f"{name}, {by_span[name]['member']}"} if name else {})


def _followed_by(words: str | None, more: Sequence[str]) -> str:
    return " ".join(filter(None, [words, *(each for each in more if each not in (words or ""))]))


@dataclass(frozen=True)
class ReadyForPermits:
    prepared: PreparedBridge
    standing: Standing
    words: Row  # that stand beside the status

    @classmethod
    def of(cls, bridge: Result) -> ReadyForPermits | None:
        """From the bridge as it is rated for its own vehicles."""
        standing, words = Standing.of(bridge, bridge), beside_the_status(bridge, bridge.doubts.about_verdict)
        held = [NONE_CLEARED] if bridge.doubts.hold_permits else []
        words["not_covered"] = _followed_by(words["not_covered"], held)
        words["notes"] = _followed_by(words["notes"], [*held, *unconfirmed.in_other_checks(bridge)])
        prepared = prepare(bridge)
        return cls(prepared, standing, words) if prepared else None

    def row(self, answer: PermitAnswer, restriction: Restriction) -> Row:
        by_span = answer.by_span
        notes = said_once(by_span, lambda span: span.remarks)
        caveats = said_once(by_span, lambda span: (text for text, is_caveat in span.remarks.items() if is_caveat))
        more = {"caveats": caveats, "not_covered": caveats, "notes": notes}
        words = dict(self.words)
        for key, added in more.items():
            text = _followed_by(words[key], added)
            for note, with_truck in answer.reworded.items():
                text = text.replace(note, with_truck)
            words[key] = text or words[key]
        governing = lowest({name: span.governing for name, span in by_span.items()})
        return words | self.standing.row(governing, restriction, in_doubt=False)
