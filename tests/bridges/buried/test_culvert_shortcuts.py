"""A culvert's shortcuts change no answer."""

import pickle
import random

import pytest
from county_bridges import rated
from culverts import box, ordinary_box

import girder_xl
from girder_xl.bridges.culvert import models
from girder_xl.catalog.vehicles import own_truck
from girder_xl.rating.prepared.span import prepare_span

AXLES_KIP, SPACINGS_FT = [12, 20, 20, 20, 20], [15, 4, 30, 4]


@pytest.mark.parametrize("method", ["LFR", "LRFR"])
@pytest.mark.parametrize("seed", range(4))
def test_the_bound_at_midspans_rejects_no_model_that_would_be_chosen(method, seed, monkeypatch):
    job = ordinary_box(method, random.Random(seed)) | {"cells": 1 + seed}
    job["steel"] = job["steel"] | {"outside_in2": 0.15 * (1 + seed)}
    bounded = girder_xl.run(job).rows("members")
    monkeypatch.setattr(models, "_MARGIN", 1e6)
    assert girder_xl.run(job).rows("members") == bounded


@pytest.mark.parametrize("changes", [{}, {"soil_modulus_pci": 150}])
def test_a_prepared_culvert_is_small_and_rates_a_permit_as_a_full_rating_does(changes):
    job = box("LFR", cells=2, corners="rigid", **changes)
    kept = pickle.dumps(prepare_span(girder_xl.run(job)))
    permit = {"name": "P", "axles_kip": AXLES_KIP, "spacings_ft": SPACINGS_FT, "permit": True}
    rows = girder_xl.run(job | {"vehicles": [permit]}).rows("controlling")
    quick = pickle.loads(kept).rate(own_truck("P", AXLES_KIP, SPACINGS_FT, "permit"))
    assert quick.factor == pytest.approx(next(each["factor"] for each in rows if each["level"] == "operating"))
    assert len(kept) < 200_000


def test_a_truck_is_slid_both_ways_for_a_walls_shear():
    """Slid only one way from its greatest shear, it rates 8.272."""
    result = girder_xl.run(box("LRFR", cells=2, clear_span_ft=8, fill_ft=1.5, vehicles=["Type 3"]))
    assert rated(result, "wall", "shear", "Type 3") == pytest.approx(8.145, abs=0.001)
