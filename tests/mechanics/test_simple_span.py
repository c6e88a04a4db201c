"""Moving loads, against a search that steps each truck across the span."""

import numpy as np
import pytest
from any_bridge import between
from helpers import noted, problems, row, run
from hypothesis import given, settings
from hypothesis import strategies as st

from girder_xl.catalog.vehicles import Loading, Vehicle, catalog, find, groups
from girder_xl.mechanics.simple_span import fleet_of

STEP = 0.02


def stepped(form, span, x):
    """The greatest moment and shear at x, from reactions, with the truck moved a little at a time."""
    gaps = [list(form.spacings_ft)]
    if form.stretch:
        index, longest = form.stretch
        gaps = [[*gaps[0][:index], gap, *gaps[0][index + 1 :]] for gap in np.linspace(gaps[0][index], longest, 5)]
    best = np.zeros(2)
    for spacings in gaps:
        behind = np.cumsum([0, *spacings])
        length = behind[-1] + form.trailing_gap_ft
        for way in (1, -1):
            front = np.arange(-length - 1, span + length + 1, STEP)
            at = front[:, None] + way * behind
            kips = np.where((at >= 0) & (at <= span), form.axles_kip, 0)
            tail = np.clip(front + way * length, 0, span)
            start, end = (tail, np.full_like(tail, span)) if way > 0 else (np.zeros_like(tail), tail)
            whole, left = end - start, np.clip(x, start, end) - start
            reaction = (kips * (span - at)).sum(1) / span + form.trailing_klf * whole * (1 - (start + end) / 2 / span)
            shear = reaction - (kips * (at < x)).sum(1) - form.trailing_klf * left
            moment = (
                reaction * x - (kips * np.maximum(x - at, 0)).sum(1) - form.trailing_klf * left * (x - start - left / 2)
            )
            best = np.maximum(best, [moment.max(), shear.max()])
    return best + form.lane_klf * np.array([x * (span - x) / 2, (span - x) ** 2 / (2 * span)])


@st.composite
def trucks(draw):
    count = draw(st.integers(1, 7))
    axles = tuple(draw(between(2, 50)) for _ in range(count))
    gaps = tuple(draw(between(2, 25)) for _ in range(count - 1))
    extra = draw(st.sampled_from([{}, {"lane_klf": 0.64}, {"trailing_klf": 3, "trailing_gap_ft": 5}, "stretch"]))
    if extra == "stretch":
        index = draw(st.integers(0, max(count - 2, 0)))
        extra = {"stretch": (index, gaps[index] + 16)} if gaps else {}
    return Vehicle("Truck", "own", sum(axles), (Loading("truck", axles, gaps, **extra),))


@given(trucks(), between(5, 150), between(0, 1))
def test_a_section_matches_the_search(truck, span, fraction):
    fleet, x = fleet_of((truck,)), span * fraction
    exact = np.array([fleet.peak(effect, span, x).value[0, 0] for effect in ("moment", "shear")])
    found = stepped(truck.forms[0], span, x)
    steepest = truck.gross_kip + truck.forms[0].trailing_klf * span
    assert np.all(exact >= found - 1e-8)
    assert np.all(exact <= found + steepest * STEP * np.array([1, 1 / span]) + 1e-8)


@settings(max_examples=200)
@given(trucks(), between(5, 400))
def test_the_greatest_moment_is_the_top_of_the_envelope(truck, span):
    fleet = fleet_of((truck,))
    (moment,), (place,) = fleet.greatest_moment(span)
    envelope = fleet.peak("moment", span, np.linspace(0, span, 2001)).value
    assert envelope.max() - 1e-8 <= moment <= envelope.max() * (1 + 1e-5)
    assert fleet.peak("moment", span, place).value[0, 0] == pytest.approx(moment, rel=1e-12)


@given(trucks(), between(5, 150), between(0.01, 0.99))
def test_concurrent_effects_are_the_statics_of_the_reported_position(truck, span, fraction):
    fleet, x = fleet_of((truck,)), span * fraction
    peak = fleet.peak("shear", span, x)
    position = fleet.position("shear", span, x, 0)
    klf, start, end, _ = position.uniform
    left = min(max(x, start), end) - start
    loads = [(kip, at) for kip, at, _ in position.axles]
    loads += [(klf * left, start + left / 2), (klf * (end - start - left), (start + left + end) / 2)]
    reaction = sum(kip * (span - at) for kip, at in loads) / span
    assert peak.value[0, 0] == pytest.approx(reaction - sum(kip for kip, at in loads if at < x), abs=1e-8)
    moment = reaction * x - sum(kip * (x - at) for kip, at in loads if at < x)
    assert fleet.concurrent("shear", span, x, peak)[0, 0] == pytest.approx(moment, abs=1e-7)


@pytest.mark.parametrize("span", [30, 120, 300, 500])
def test_cooper_e80_with_its_trailing_load(span):
    (train,) = find("E80")
    (moment,), (place,) = fleet_of((train,)).greatest_moment(span)
    assert moment == pytest.approx(stepped(train.forms[0], span, place)[0], rel=2e-4)
    assert all(stepped(train.forms[0], span, span * share)[0] <= moment + 1e-6 for share in (0.4, 0.45, 0.48, 0.5))


def test_the_manuals_shears_on_25_ft():
    """Florida Bridge Load Rating Manual, 3.4."""
    table = run({"type": "load_table", "spans_ft": [25], "stations_ft": [5], "vehicles": ["Florida 1982"]})
    shears = [each["max_shear_kip"] for each in table.rows("envelope")]
    assert shears[:7] == pytest.approx([20.96, 35.79, 36.92, 22.40, 31.53, 31.53, 27.52], abs=0.006)
    assert row(table, "load_table", vehicle="FL-C4")["moment_x_ft"] == pytest.approx(11.458, abs=1e-3)
    assert row(table, "envelope", vehicle="H20")["min_shear_kip"] == pytest.approx(-32 * 5 / 25)


def test_lane_loading_governs_long_spans():
    table = run({"type": "load_table", "spans_ft": [200], "vehicles": ["HS20", "HL-93", "HL-93 lane"]})
    hs20 = row(table, "load_table", vehicle="HS20")
    assert (hs20["moment_kip_ft"], hs20["end_shear_kip"]) == pytest.approx((0.64 * 200**2 / 8 + 18 * 50, 64 + 26))
    assert row(table, "load_table", vehicle="HL-93 lane")["moment_kip_ft"] == pytest.approx(3200)
    assert row(table, "load_table", vehicle="HL-93")["end_shear_kip"] == pytest.approx(64 + 32 + 32 * 0.93 + 8 * 0.86)


def test_a_truck_of_eighty_axles_is_solved():
    truck = {"name": "Dolly", "axles_kip": [20] * 80, "spacings_ft": [5] * 79}
    table = run({"type": "load_table", "spans_ft": [100], "vehicles": [truck]})
    assert (
        table.rows("load_table")[0]["moment_kip_ft"] >= 20 * (25 + 2 * sum(25 - 2.5 * n for n in range(1, 10))) - 1e-9
    )
    assert table.rows("load_table")[0]["end_shear_kip"] == pytest.approx(20 * sum(1 - n / 20 for n in range(20)))
    truck["axles_kip"].append(20)
    assert (
        "the limit is 80"
        in problems({"type": "load_table", "spans_ft": [100], "vehicles": [truck]})["vehicles[1].axles_kip"]
    )


def test_every_catalog_vehicle_is_complete_and_can_be_run():
    assert (catalog()["FL-SU4"].gross_kip, catalog()["SU4"].gross_kip) == (70, 54)
    assert all(member in catalog() for members in groups().values() for member in members)
    for vehicle in catalog().values():
        assert all(len(form.spacings_ft) == max(len(form.axles_kip) - 1, 0) for form in vehicle.forms)
    assert len(run("load_table", vehicles=list(catalog())).rows("load_table")) == 9 * len(catalog())


def test_unconfirmed_axles_are_noted():
    assert noted(run("concrete_slab", vehicles=["Florida legal"]), "FL-C5, FL-ST5 are unconfirmed")
    assert not noted(run("concrete_slab"), "unconfirmed")


def test_the_1982_c5_stops_at_its_lost_form():
    assert "List FL-C5 " in problems("load_table", spans_ft=[53.3])["spans_ft"]
    assert "List FL-C5 " in problems("concrete_tee_beam", span_ft=54)["span_ft"]


@pytest.mark.parametrize(
    ("vehicles", "words"),
    [
        (["SU2"], "Did you mean 'FL-SU2'"),
        (["HS200"], "Did you mean 'HS20'"),
        (["TK527"], "enter its axles"),
        (["Cooper E80"], "not a highway truck"),
        ([], "rows are needed"),
        ([{"name": "A", "axles_kip": [10, 10]}], "2 axles need 1 spacings"),
        ([{"name": "A", "axles_kip": [10], "spacings_ft": [4]}], "1 axles need 0 spacings"),
        ([{"name": "H20", "spacings_ft": [4]}], "at least one axle"),
        ([{"name": "A", "axles_kip": [12000]}], "typed in pounds"),
        (["H20", {"name": "H20", "axles_kip": [10]}], "two different vehicles"),
    ],
)
def test_a_bad_vehicle_is_refused_with_its_cause(vehicles, words):
    assert words in " ".join(problems("concrete_slab", vehicles=vehicles).values())
