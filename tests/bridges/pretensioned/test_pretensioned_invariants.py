"""What must hold of any ordinary pretensioned girder or channel, by every method."""

import pytest
from helpers import asked, changed, declared, factors, noted, run, verdict
from pretensioned_bridges import channel, girder

from girder_xl.calc.errors import InputError

METHODS = (None, "LFR", "LRFR")
NO_STIRRUPS = {
    "type": "pretensioned_girder",
    "rules": "AASHTO",
    "year_built": 1978,
    "span_ft": 58,
    "beam_spacing_ft": 3,
    "beam_count": 9,
    "roadway_width_ft": 26,
    "section": {
        "shape": "box",
        "depth_in": 27,
        "top_width_in": 36,
        "bottom_width_in": 36,
        "total_web_width_in": 7,
        "top_thickness_in": 4.5,
        "bottom_thickness_in": 4.5,
    },
    "fc_psi": 5500,
    "strand": "stress-relieved",
    "fpu_ksi": 270,
    "strand_area_in2": 0.153,
    "strands": [{"height_in": 2, "count": 16}],
    "asphalt_in": 3,
    "composite_load_klf": 0.03,
    "vehicles": ["HS20", "SU7", "EV3"],
}

CASES = [
    pytest.param(
        make(3 * seed + number, method),
        id=f"{make.__name__}-{method}-{seed}",
        marks=[pytest.mark.slow] * bool(seed or (method and make is girder)),
    )
    for seed in range(2)
    for number, method in enumerate(METHODS)
    for make in (girder, channel)
]


def posted(job, **changes):
    """The lowest factors at the levels that a verdict rests on."""
    found = factors(run(job, **changes), "controlling")
    return {key: value for key, value in found.items() if key[1] != "inventory"}


def assert_no_lower(after, before, allowed, what):
    assert {key: after[key] / before[key] for key in before if after[key] < (1 - allowed) * before[key]} == {}, what


@pytest.mark.parametrize("job", CASES)
def test_more_steel_or_depth_never_lowers_a_rating(job):
    """Steel deepens the stress block, which shortens the code's dv a little. Depth adds weight."""
    before, is_girder = posted(job), job["type"] == "pretensioned_girder"
    spacing = "stirrups__1__spacing_in" if is_girder else "outer_stirrup_spacing_in"
    more = [{"strands__0__count": job["strands"][0]["count"] + 1}, {spacing: 5}]
    more += [
        {"section__depth_in": job["section"]["depth_in"] + 2}
        if is_girder
        else {"web_depth_in": job["web_depth_in"] + 2}
    ]
    if "rating_method" in job:
        more += [{"bottom_steel_in2": 0.88}, {"bars": [{"bar": "#5", "count": 2, "height_in": 3, "to_ft": 6}]}]
    for changes in more:
        assert_no_lower(posted(job, **changes), before, 0.01, changes)


@pytest.mark.parametrize("job", CASES)
def test_a_round_number_rates_like_its_neighbors(job):
    sizes = {"span_ft": job["span_ft"]}
    if job["type"] == "pretensioned_girder":
        job = changed(
            job, stirrups__1__spacing_in=job["section"]["depth_in"], deck__ties=True if "deck" in job else None
        )
        job = {key: value for key, value in job.items() if value != {}}
        sizes |= {f"stirrups__1__{key}": job["stirrups"][1][key] for key in ("from_ft", "spacing_in")}
    else:
        depth = job["web_depth_in"] + job["flange_thickness_in"] + job["deck_thickness_in"]
        job = changed(job, middle_stirrup_spacing_in=depth)
        sizes["middle_stirrup_spacing_in"] = depth
    before = posted(job)
    for key, value in sizes.items():
        for step in (-0.01, 0.01):
            assert posted(job, **{key: value + step}) == pytest.approx(before, rel=0.01), (key, step)


@pytest.mark.parametrize("job", CASES[:6])
def test_each_answer_is_accepted_and_moves_the_rating_as_it_says(job):
    result, before = run(job), posted(job)
    for key, question in declared(result).items():
        path = key.replace(".", "__")
        settled = run(job, **{path: question.assumed.value})
        assert factors(settled) == pytest.approx(factors(result)), key
        assert key not in declared(settled)
        for answer in {*question.better, *question.worse}:
            after = posted(job, **{path: answer.value})
            if answer not in question.worse:
                assert_no_lower(after, before, 0.005, (key, answer))
            if answer not in question.better:
                assert_no_lower(before, after, 0.005, (key, answer))


def test_a_loss_that_ends_with_a_stirrup_zone_is_not_mixed_with_the_next():
    zones = [{"from_ft": 0, "bar": "#4", "spacing_in": 4}, {"from_ft": 6, "bar": "#4", "spacing_in": 12}]

    def shear(end):
        loss = [{"from_ft": 0, "to_ft": end, "stirrup_loss_percent": 50}]
        return factors(run(girder(1, "LFR"), stirrups=zones, section_loss=loss))["shear", "SU7", "operating"]

    assert shear(6) == pytest.approx(shear(5.99), rel=0.005)
    assert shear(6.5) < 0.95 * shear(6)


@pytest.mark.parametrize("method", METHODS)
def test_blank_stirrups_are_a_question_that_can_lift_a_posting(method):
    key, job = "stirrup_area_in2_per_ft", changed(NO_STIRRUPS, rating_method=method)
    result = run(job)
    assert verdict(result)["status"].startswith("Post")
    assert verdict(result)["provisional"]
    assert asked(result)[key, 0.4][0] == verdict(run(job, **{key: 0.4}))["status"] == "No posting"
    none = run(job, **{key: 0})
    assert key not in declared(none)
    assert factors(none) == pytest.approx(factors(result))


@pytest.mark.parametrize("method", METHODS)
def test_an_area_per_foot_rates_as_those_stirrups_do_with_no_word_on_spacing(method):
    job = changed(NO_STIRRUPS, rating_method=method, section__depth_in=14, span_ft=24)
    zones = [{"from_ft": 0, "bar": "#4", "spacing_in": 12}]
    by_area, by_bar = run(job, stirrup_area_in2_per_ft=0.4), run(job, stirrups=zones)
    assert factors(by_area) == pytest.approx(factors(by_bar))
    assert "apart" in verdict(by_bar)["not_covered"]
    assert "apart" not in verdict(by_area)["not_covered"]
    assert not noted(by_area, "Stirrup spacing")
    with pytest.raises(InputError, match="clear one or the other"):
        run(job, stirrups=zones, stirrup_area_in2_per_ft=0.4)


def test_boxes_with_no_layout_are_tried_on_a_narrow_two_lane_bridge():
    job = changed(NO_STIRRUPS, rating_method="LFR", beam_count=None, roadway_width_ft=None, strands__0__count=10)
    job = changed(job, stirrup_area_in2_per_ft=0.8, shear_keys="sound")
    result, narrow = run(job), run(job, roadway_width_ft=20)
    lanes = 3 / (5.75 - 1.5 + 2.1 * (1 - 0.2 * 36 / 58) ** 2) / 2  # Std. Spec. 3.23.4.3, for three lanes
    moment = "moment", "SU7", "operating"
    assert factors(narrow)[moment] == pytest.approx(factors(result)[moment] * lanes / (2 / 7), rel=0.005)
    assert asked(result)["roadway_width_ft", 20] == (verdict(narrow)["status"], verdict(narrow)["safe_load_ton"])


@pytest.mark.parametrize(("make", "loss"), [(girder, {"loss_percent": 20}), (channel, {"prestress_loss_psi": 38_000})])
def test_a_loss_with_elastic_gains_takes_the_whole_live_load_in_service(make, loss):
    def service(**changes):
        return factors(run(make(1, "LRFR"), vehicles=["HL-93"], **changes))["service", "HL-93", "inventory"]

    usual = service(**loss, year_built=1995)
    assert service(**loss, year_built=1995, elastic_gains=True) == pytest.approx(0.8 * usual)
    assert service(**loss, year_built=2015) == pytest.approx(0.8 * usual)
    assert service(**loss, year_built=2015, elastic_gains=False) == pytest.approx(usual)
    assert service(elastic_gains=True) == service()


def test_a_fascia_box_with_failed_keys_takes_the_whole_wheel_that_is_centered_on_it():
    job = girder(1, "LFR") | {"beam_spacing_ft": 3, "beam_count": 9, "overhang_ft": 1.5, "curb_width_ft": 0.5}
    job = changed(job, section__top_width_in=36, section__bottom_width_in=36, shear_keys="failed", position="fascia")
    lost = [{"member": "left", "from_ft": 15, "to_ft": 35, "strands_lost": 5}]
    found, by_hand = (run(job, section_loss=lost, moment_distribution_lanes=each) for each in (None, 0.5))
    key = "moment", "HS20", "inventory"
    assert factors(found)[key] == pytest.approx(factors(by_hand)[key])
    assert not noted(found, "ound shear keys")
