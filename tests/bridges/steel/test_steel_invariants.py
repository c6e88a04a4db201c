"""What holds for every steel bridge, tried on seeded ordinary ones."""

import random

import pytest
from helpers import changed, declared, factors, run
from pytest import approx
from steel_bridges import METHODS, ROLLED, ordinary

QUICK = [("planks", "ASR"), ("planks", "LRFR"), ("slab", "LFR"), ("girders", "LFR")]
every_kind = pytest.mark.parametrize(
    ("kind", "method"),
    [
        pytest.param(kind, method, marks=() if (kind, method) in QUICK else pytest.mark.slow)
        for kind in ("planks", "slab", "continuous", "girders")
        for method in METHODS
    ],
)
# Added steel weighs something, and a stiffer beam draws more load, by LRFD's formulas or from the next span.
ADDED_STEEL = 0.97


def spans(job):
    return job.get("spans_ft") or [job["span_ft"]]


def improvements(chance, job):
    """Each change, with the least share of a factor that it may leave."""
    section, first = job["section"], spans(job)[0]
    plate = {"flange": chance.choice(["top", "bottom", "both"]), "width_in": chance.choice([4, 6, 8])}
    plate |= {"thickness_in": 0.375, "from_ft": round(chance.uniform(0.05, 0.3) * first, 1)}
    yield {"cover_plates": [plate | {"to_ft": round(chance.uniform(0.6, 0.95) * first, 1)}]}, ADDED_STEEL
    if "shape" in section:
        yield {"section": ROLLED[ROLLED.index(section["shape"]) + 1]}, 1
    else:
        yield {"section__depth_in": section["depth_in"] + 2, "section__web_thickness_in": 0.4375}, 1
        yield {"section__top_thickness_in": 1.125}, ADDED_STEEL
    yield {"brace_spacing_ft": round(chance.uniform(0.5, 0.95) * job["brace_spacing_ft"], 1)}, 0.998
    yield {"deck__braces_flange": True}, 0.998
    yield {"bearings": [{"support": chance.choice([1, 2]), "bearing_length_in": 12}]}, 0.998


def lowered(job, changes, share):
    before, after = factors(run(job), "controlling"), factors(run(job, **changes), "controlling")
    return {key: (each, after[key]) for key, each in before.items() if after[key] < share * each - 0.002}


@every_kind
def test_more_steel_bracing_or_depth_never_lowers_a_rating(kind, method, seed=0):
    chance = random.Random(f"{kind}{method}{seed}")
    job = ordinary(chance, method, kind)
    for changes, share in improvements(chance, job):
        assert not lowered(job, changes, share), (job, changes)
    assert not lowered(changed(job, brace_spacing_ft=None), {"brace_spacing_ft": job["brace_spacing_ft"]}, 0.998), job


def nudged(job, by):
    """The span, and then every round place along it."""
    yield {"spans_ft": [each + by for each in spans(job)]} if "spans_ft" in job else {"span_ft": job["span_ft"] + by}
    places = {
        "brace_spacing_ft": job["brace_spacing_ft"] + by,
        "section_loss__0__to_ft": job["section_loss"][0]["to_ft"] + by,
    }
    if "stiffeners" in job:
        places |= {"stiffeners__1__from_ft": 2.5 + by, "stiffeners__0__spacing_in": 30 + 12 * by}
    yield places


@every_kind
def test_a_round_number_rates_like_its_neighbors(kind, method, seed=0):
    chance = random.Random(f"{method}{kind}{seed}")
    job = ordinary(chance, method, kind)
    job["brace_spacing_ft"] = spans(job)[0] / chance.choice([1, 2, 4])
    job["section_loss"] = [{"from_ft": 0, "to_ft": spans(job)[0] / chance.choice([2, 4, 10]), "top_loss_in": 0.1}]
    exact = factors(run(job), "controlling")
    for changes in (*nudged(job, -0.01), *nudged(job, 0.01)):
        assert factors(run(job, **changes), "controlling") == approx(exact, rel=0.01, abs=0.003), (job, changes)


@every_kind
def test_each_answer_is_accepted_and_moves_the_rating_as_it_says(kind, method, seed=0):
    chance = random.Random(f"{seed}{kind}{method}")
    blanks = ["brace_spacing_ft", "bearing_length_in", "deck__braces_flange", "deck__composite", "bearing_stiffeners"]
    job = changed(ordinary(chance, method, kind), **dict.fromkeys(chance.sample(blanks, 3)))
    result = run(job)
    before = factors(result, "controlling")
    for key, question in declared(result).items():
        for answer in (question.assumed, *question.better, *question.worse):
            after = factors(run(job, **{key.replace(".", "__"): answer.value}), "controlling")
            for at, each in before.items():
                assert answer in question.worse or after[at] > each - 0.002, (job, key, answer)
                assert answer in question.better or after[at] < each + 0.002, (job, key, answer)
