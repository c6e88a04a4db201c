"""What must hold for any ordinary slab, T-beam or reinforced channel."""

import os
import random

import pytest
import reinforced_bridges
from helpers import changed, declared, factors, run, verdict
from pytest import approx

SEEDS = range(int(os.environ.get("GIRDER_XL_TRIALS", 1)))
KINDS = [
    (make, method)
    for make in (reinforced_bridges.slab, reinforced_bridges.tee, reinforced_bridges.channel)
    for method in (None, "ASR", "LFR", "LRFR")
    if method or make is not reinforced_bridges.channel
]
QUICK = (2, 7, 8)  # of KINDS: one of each type, each by another method
EVERY = pytest.mark.parametrize(
    "job",
    [
        pytest.param(
            make(100 * seed + n, method),
            id=f"{make.__name__}-{method}-{seed}",
            marks=[pytest.mark.slow] * (n not in QUICK),
        )
        for seed in SEEDS
        for n, (make, method) in enumerate(KINDS)
    ],
)
ROUNDING = 0.002  # sections move with the inputs


def lowest(job, **changes):
    return factors(run(job, **changes), "controlling")


def fallen(before, after, job):
    """By LRFR, more steel deepens the stress block, and so takes a little from the code's own depth for shear."""
    return {
        key: (value, after[key])
        for key, value in before.items()
        if after[key] < value * (1 - ROUNDING - 0.03 * (key[0] == "shear" and job.get("rating_method") == "LRFR"))
    }


def comparable(job, **changes):
    """Where shear comes to govern, the Florida manual turns to its other method, so only its lowest factors compare."""
    return factors(run(job, **changes), "ratings" if "rating_method" in job else "controlling")


def more_steel(job):
    if job["type"] == "concrete_slab":
        yield {"bar_spacing_in": job["bar_spacing_in"] - 0.5}
        yield {"edge_steel_ratio": 1.3}
        if "top_bars" in job:
            yield {"top_bars__0__spacing_in": job["bar_spacing_in"] - 0.5}
        return
    yield {"bars__0__count": job["bars"][0]["count"] + 1}
    yield {"stirrup_spacing_in": 5} if "stirrup_bar" in job else {"stirrups__0__spacing_in": 4}


@EVERY
def test_more_steel_never_lowers_a_rating(job):
    for detailed in (job, changed(job, half_bars_stop_ft=2.5, bars_anchored=False)):
        before = comparable(detailed)
        for change in more_steel(job):
            assert not fallen(before, comparable(detailed, **change), job), change


@EVERY
def test_more_depth_never_lowers_a_rating(job):
    keys = [key for key in ("thickness_in", "depth_to_steel_in", "depth_in", "web_depth_in") if key in job]
    deeper = {key: job[key] + 1 for key in keys}
    if "top_bars" in job:
        deeper["top_bars__0__height_in"] = job["depth_to_steel_in"] + 1
    assert not fallen(comparable(job), comparable(job, **deeper), job)


def nudged(job, key, step):
    """The loss still ends at the quarter point: past it, it would overlap the spall, which is really weaker."""
    moves_loss = key == "span_ft" and "section_loss" in job
    return {key: job[key] + step} | ({"section_loss__0__to_ft": (job[key] + step) / 4} if moves_loss else {})


@EVERY
def test_a_round_number_rates_like_its_neighbors(job):
    keys = [key for key in ("span_ft", "bar_spacing_in", "stirrup_spacing_in", "depth_in") if key in job]
    if "rating_method" in job:
        loss = {"from_ft": 0, "to_ft": job.get("span_ft", 12) / 4, "bar_loss_percent": 20}
        job = changed(job, section_loss=[loss], half_bars_stop_ft=2, midspan_top_loss_in=0.5, fill_ft=1.5)
        keys += ["half_bars_stop_ft", "fill_ft"]
    found = lowest(job)
    for key in keys:
        for step in (-0.001, 0.001):
            assert lowest(job, **nudged(job, key, step)) == approx(found, rel=ROUNDING, abs=0.001), (key, step)


def less_known(job):
    """The same bridge with some details left out or made awkward, so that every question comes up."""
    dice = random.Random(str(job))
    if job["type"] == "concrete_slab":
        return changed(job, haunch_in=4, haunch_length_ft=3) if "top_bars" in job else job
    options = [
        {"stirrup_bar": None, "stirrup_spacing_in": None, "stirrups": None},
        {"bars__1__from_ft": 3, "bars__1__ends": dice.choice(["straight", "bent up"])},
        {"bars_anchored": False, "year_built": 1930},
    ]
    if "stirrup_bar" in job:
        options += [{"year_built": 1930}, {"left__curb_width_ft": 1}]
    return changed(job, **dice.choice(options))


@EVERY
def test_each_answer_is_accepted_and_moves_the_rating_as_it_says(job):
    for each in (job, less_known(job)):
        before = comparable(each)
        for key, question in declared(run(each)).items():
            if question.option:
                continue
            path = key.replace(".", "__")
            assert comparable(each, **{path: question.assumed.value}) == approx(before, rel=1e-6), key
            for answer in (question.assumed, *question.better, *question.worse):
                assert question.even_if_entered or key not in declared(run(each, **{path: answer.value}))
            for answer in set(question.better) - set(question.worse):
                assert not fallen(before, comparable(each, **{path: answer.value}), job), answer
            for answer in set(question.worse) - set(question.better):
                assert not fallen(comparable(each, **{path: answer.value}), before, job), answer


@pytest.mark.slow
@pytest.mark.parametrize("method", ["LFR", "LRFR"])
def test_two_in_three_ordinary_bridges_are_firm(method):
    makers = (reinforced_bridges.slab, reinforced_bridges.tee, reinforced_bridges.channel)
    provisional = [verdict(run(make(seed, method)))["provisional"] for make in makers for seed in range(12)]
    assert 3 * sum(provisional) <= len(provisional)
