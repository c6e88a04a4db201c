"""Rules that seeded, ordinary timber bridges keep, by each method."""

import random

import pytest
from helpers import changed, declared, factors, run, verdict
from pytest import approx
from steel_bridges import planks
from timber_bridges import WOODS, common, on_stringers, sawn_deck, slab

import girder_xl
from girder_xl.calc.inputs.dotted_paths import with_values

SEEDS = [0, 1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 6))]


def on_steel(chance, method):
    deck = sawn_deck(chance, chance.choice([0, 0.5])) | dict(
        zip(("species", "grade"), chance.choice(WOODS), strict=True)
    )
    return planks(method, deck=deck | {"braces_flange": True}, vehicles=common(chance, method)["vehicles"])


def worn(job, chance):
    """With something that an inspector might find, or enter amiss."""
    if job["type"] == "timber_slab":
        left = job["thickness_in"] * chance.uniform(0.6, 0.95)
        return job | {chance.choice(["sound_thickness_in", "end_thickness_in"]): left}
    if job["type"] != "timber_stringer":
        return changed(job, deck__running_plank_in=2)
    b, h, row = job["stringers"][0]["width_in"], job["stringers"][0]["height_in"], chance.randrange(5)
    found = [
        {f"stringers__{row}__midspan_height_in": h * chance.uniform(0.7, 0.95)},
        {f"stringers__{row}__end_area_in2": b * h * chance.uniform(0.4, 0.9)},
        {f"stringers__{row}__midspan_height_in": 0},
        {"roadway_width_ft": job["roadway_width_ft"] + chance.choice([0.3, 1, 2])},
    ]
    return changed(job, **chance.choice(found))


KINDS = [(on_stringers, None), *((make, method) for make in (on_stringers, slab) for method in ("ASR", "LRFR"))]


def every(kinds):
    return lambda test: pytest.mark.parametrize("seed", SEEDS)(pytest.mark.parametrize(("make", "method"), kinds)(test))


def lowest(result):
    return factors(result, "controlling")


def assert_no_lower(before, after):
    assert all(after[key] >= factor - 1e-9 for key, factor in before.items())


@every([*KINDS, (on_steel, "LFR")])
def test_each_answer_is_accepted_and_moves_the_rating_as_it_says(make, method, seed):
    chance = random.Random(seed)
    job = make(chance, method)
    result = run(worn(job, chance) if seed % 2 else job)

    def answered(key, answer):
        return girder_xl.run(
            {"type": result.type, **with_values(type(result.job), result.inputs, [(key, answer.value)])}
        )

    for key, question in declared(result).items():
        same = answered(key, question.assumed)
        assert lowest(same) == approx(lowest(result)), key
        assert question.even_if_entered or question.assumed.value is None or key not in declared(same)
        for answer in {*question.better, *question.worse}:
            other = lowest(answered(key, answer))
            if answer not in question.worse:
                assert_no_lower(lowest(result), other)
            if answer not in question.better:
                assert_no_lower(other, lowest(result))


@every(KINDS)
def test_more_timber_never_lowers_a_rating(make, method, seed):
    job = make(random.Random(seed), method)
    before = lowest(run(job))
    if make is slab:  # sawn lumber's size factor steps at each 2 in
        assert_no_lower(before, lowest(run(job, thickness_in=job["thickness_in"] + 2)))
        return
    deeper = [{**each, "height_in": each["height_in"] + 2} for each in job["stringers"]]
    assert_no_lower(before, lowest(run(job, stringers=deeper)))
    as_heavy = lowest(run(job, other_dead_load_psf=2 * 50 / 12))
    assert_no_lower(as_heavy, lowest(run(job, deck__thickness_in=job["deck"]["thickness_in"] + 2)))
    if method:
        assert_no_lower(*(lowest(run(job, brace_spacing_ft=job["span_ft"] / bays)) for bays in (1, 3)))


@every(KINDS)
def test_a_round_span_rates_like_its_neighbors(make, method, seed):
    chance = random.Random(seed)
    job = worn(make(chance, method), chance)
    steps_here = make is slab and method == "LRFR" and job["span_ft"] == 15
    for more in (-0.01,) if steps_here else (-0.01, 0.01):
        assert lowest(run(job, span_ft=job["span_ft"] + more)) == approx(lowest(run(job)), rel=0.005)


@pytest.mark.parametrize("length", [1, 3, 4, 4.5])
def test_a_round_length_of_end_loss_rates_like_its_neighbors(length):
    job = changed(on_stringers(random.Random(1), "ASR"), span_ft=18, stringers__3__end_height_in=12)
    shorter, same, longer = (lowest(run(job, end_length_ft=length + more)) for more in (-0.002, 0, 0.002))
    assert shorter == approx(same, rel=0.005) and longer == approx(same, rel=0.005)
    assert_no_lower(longer, shorter)


@pytest.mark.slow
def test_most_sound_bridges_are_firm_and_have_no_caveat():
    results = [run(make(random.Random(seed), method)) for make, method in KINDS for seed in range(12)]
    firm = [each for each in results if not verdict(each)["provisional"]]
    assert len(firm) > len(results) / 2
    assert all(words.startswith("Not rated") for each in firm for words in each.caveats)
