"""A believable rating by judgment."""

from girder_xl.bridges.believable import decks
from girder_xl.bridges.believable.measures import BridgeType, Measure, Measures, spanning
from girder_xl.bridges.judgment import Judgment

_HS20_TON = 36


def loads_suit_the_factor(job: Judgment) -> Measures:
    for key in ("legal_load_ton", "emergency_load_ton") if job.operating_factor else ():
        ratio = getattr(job, key) / (_HS20_TON * job.operating_factor)
        yield Measure("A safe load is {} times the HS20 operating rating.", ratio, 0, 1.8, [key])


def _judged(job: Judgment) -> str:
    return f"{job.structure.rstrip('.')}, {spanning(job)}, judged safe for {job.legal_load_ton} tons"


JUDGMENT = BridgeType((loads_suit_the_factor, decks.agrees_with_record), _judged)
