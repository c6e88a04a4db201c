"""Seeded prestressed bridges and culverts rate alike however their zones and losses are cut into rows."""

import random
from itertools import pairwise

import pytest
from box_designs import simple_span
from culverts import ordinary_box, ordinary_pipe
from helpers import factors, run
from pretensioned_bridges import channel, girder
from pytest import approx

SEEDS = [pytest.param(0, marks=pytest.mark.slow)]
PRETENSIONED = [(make, method) for make in (girder, channel) for method in ("LFR", "LRFR")]


def in_pieces(row, chance):
    cuts = sorted(round(chance.uniform(row["from_ft"], row["to_ft"]), 2) for _ in range(2))
    pieces = [row | {"from_ft": a, "to_ft": b} for a, b in pairwise([row["from_ft"], *cuts, row["to_ft"]]) if a < b]
    return chance.sample(pieces, len(pieces))


def stretch(chance, length):
    start = round(chance.uniform(0, 0.7) * length, 1)
    return {"from_ft": start, "to_ft": round(start + chance.uniform(0.1, 0.28) * length, 1)}


def strand_loss(chance, job):
    found = {"strands_lost": chance.randint(0, 3), "stirrup_loss_percent": chance.choice([20, 60])}
    return stretch(chance, job["span_ft"]) | found


def halved(rows):
    return [row | {"count": count} for row in rows for count in (row["count"] // 2, row["count"] - row["count"] // 2)]


def assert_alike(pieces, whole):
    """A new row's end is one more section, which may lie a little nearer the worst place."""
    assert factors(pieces) == approx(factors(whole), rel=0.005)


def assert_no_higher(after, before):
    after = factors(after)
    assert all(after[key] <= 1.001 * factor for key, factor in factors(before).items())


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(("make", "method"), PRETENSIONED)
def test_a_pretensioned_beams_losses_bars_stirrups_and_strands(make, method, seed):
    chance, job = random.Random(seed), make(seed, method)
    loss, bars = strand_loss(chance, job), [{"bar": "#5", "count": 2, "height_in": 3}]
    whole = run(job, section_loss=[loss], bars=bars)
    cut = {"section_loss": in_pieces(loss, chance), "strands": halved(job["strands"]), "bars": halved(bars)}
    if make is girder:
        first, last = job["stirrups"]
        cut["stirrups"] = [first, first | {"from_ft": chance.uniform(1, 3.9)}, last, last | {"from_ft": 13}]
    assert_alike(run(job, **cut), whole)
    assert_no_higher(run(job, section_loss=[loss, strand_loss(chance, job)], bars=bars), whole)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("make", [girder, channel])
def test_rows_of_strands_by_the_source_manuals(make, seed):
    job = make(seed, None) | {"vehicles": ["HS20"]}
    if make is girder:
        job |= {"beam_count": 7, "roadway_width_ft": 26}
    assert_alike(run(job, strands=halved(job["strands"])), run(job))


def slab_loss(chance, job):
    found = {"member": chance.choice(["top slab", "bottom slab"]), "inside_bar_loss_percent": chance.choice([10, 40])}
    found |= {"outside_spall_in": chance.choice([0, 1]), "inside_spall_in": chance.choice([0, 1])}
    return stretch(chance, job["clear_span_ft"]) | found


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("method", ["LFR", "LRFR"])
def test_a_culverts_loss(method, seed):
    chance = random.Random(seed)
    job = ordinary_box(method, chance)
    loss = slab_loss(chance, job)
    whole = run(job, section_loss=[loss])
    assert_alike(run(job, section_loss=in_pieces(loss, chance)), whole)
    assert_no_higher(run(job, section_loss=[loss, slab_loss(chance, job)]), whole)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("method", ["LFR", "LRFR"])
def test_a_second_reading_of_a_pipes_wall(method, seed):
    chance = random.Random(seed)
    job = ordinary_pipe(method, chance) | {"loss_percent": 20}
    assert_no_higher(run(job, sound_thickness_in=chance.uniform(0.6, 1) * job["thickness_in"]), run(job))


@pytest.mark.slow
def test_a_post_tensioned_boxs_zones():
    zone = {"bar": "#5", "spacing_in": 12, "bottom_steel_in2": 30}
    pieces = simple_span(reinforcement=[zone | {"from_ft": start} for start in (0, 9.3, 51, 120)])
    assert_alike(pieces, simple_span())
