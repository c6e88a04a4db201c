import gc

import pytest

from girder_xl.calc.garbage_collection import seldom_collected
from girder_xl.calc.records import record


@record
class Ends:
    length: float | None = None


@record
class Others:
    length: float | None = None


def test_records_compare_by_their_kind_and_their_fields():
    assert (Ends() == Ends(), Ends(4) == Ends(), Ends() == Others()) == (True, False, False)
    assert len({Ends(4), Ends(4), Ends(), Others()}) == 3


def test_the_collector_is_left_as_it_was_after_a_failed_click():
    usual = gc.get_threshold()
    with pytest.raises(ZeroDivisionError), seldom_collected():
        assert gc.get_threshold()[0] > usual[0]
        raise ZeroDivisionError
    assert gc.get_threshold() == usual
