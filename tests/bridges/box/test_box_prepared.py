"""A prepared box gives a permit truck the full rating's answer, or gives none."""

import pickle

import pytest
from box_designs import fault
from helpers import noted, row, run

from girder_xl.catalog.vehicles import own_truck
from girder_xl.rating.prepared.span import prepare_span

BOX = "post_tensioned_box"
AXLES, SPACINGS = [12, 24, 24, 30, 30], [14, 4, 28, 4]
OWN = {"name": "Own", "axles_kip": [16, 17, 17], "spacings_ft": [15, 4]}


def prepared_rating(result, axles):
    span = pickle.loads(pickle.dumps(prepare_span(result)))
    return span.rate(own_truck("P", axles, SPACINGS, "permit"))


def in_full(result, axles):
    truck = {"name": "P", "axles_kip": axles, "spacings_ft": SPACINGS, "permit": True}
    return run(result.inputs, vehicles=[*result.inputs["vehicles"], truck])


@pytest.mark.parametrize(
    "changes",
    [
        {},
        pytest.param({"permit_type": "single trip"}, marks=pytest.mark.slow),
        pytest.param({"shear_distress": False}, marks=pytest.mark.slow),
        pytest.param({"tendon_lever_credit": True}, marks=pytest.mark.slow),
        pytest.param({"vehicles": ["HL-93", OWN], "permit_crawl": True}, marks=pytest.mark.slow),
    ],
    ids=["routine", "special", "waiver", "lever credit", "own truck listed"],
)
def test_a_prepared_box_rates_a_permit_as_the_full_rating_does(changes):
    result = run(BOX, **changes)
    found = prepared_rating(result, AXLES).governing
    full = row(in_full(result, AXLES), "controlling", vehicle="P", level="permit")
    assert found["factor"] == pytest.approx(full["factor"], rel=1e-9)
    assert all(found[key] == full[key] for key in ("check", "member", "x_ft"))


@pytest.mark.slow
def test_a_truck_that_the_note_on_the_lever_credit_would_quote_is_rated_in_full():
    result = run(BOX, tendon_lever_credit=True)
    assert prepared_rating(result, [2 * kip for kip in AXLES]) is None
    assert noted(in_full(result, [2 * kip for kip in AXLES]), "P rates")


@pytest.mark.slow
def test_the_waiver_of_shear_does_not_reach_a_design():
    assert row(run(fault("simple-147-refused"), shear_distress=False), "ratings", check="shear", level="inventory")
