"""What a box's verdict hangs on, and what must hold of any ordinary box."""

import json

import pytest
from box_designs import ONLY_LISTED, ordinary, simple_span
from helpers import ROOT, asked, changed, declared, factor, factors, noted, run, verdict

FIRST_EXAMPLE = json.loads((ROOT / "tests" / "format_1" / "post_tensioned_box.json").read_text(encoding="utf-8"))


@pytest.mark.slow
def test_the_first_releases_example_says_what_lifts_it():
    result = run(FIRST_EXAMPLE)
    assert (verdict(result)["status"], verdict(result)["provisional"]) == ("Close", True)
    lifted = ("No posting", None)
    assert asked(result) == {("shear_distress", False): lifted, ("tendon_lever_credit", True): lifted}
    credited = run(FIRST_EXAMPLE, tendon_lever_credit=True)
    assert factor(credited, "shear", "HL-93") == pytest.approx(1.37, abs=0.01)
    assert not noted(result, "override")


def test_shear_is_waived_for_all_but_permits():
    listed = {"vehicles": ["HL-93", "Type 3", "CA-P15"], **ONLY_LISTED}
    rated, waived = factors(simple_span(**listed)), factors(simple_span(shear_distress=False, **listed))
    assert waived == pytest.approx({key: rated[key] for key in rated if key[0] != "shear" or key[2] == "permit"}, 0.01)
    assert ("shear", "CA-P15", "permit") in waived


def test_stirrups_wider_apart_than_dv_count_as_written():
    def shear(spacing):
        zones = [{"from_ft": 0, "bar": "#9", "spacing_in": spacing, "bottom_steel_in2": 60}]
        shallow = {"spans_ft": [70], "depth_in": 48, "section": None, "tendon__jacking_force_kip": 4000}
        result = simple_span(reinforcement=zones, vehicles=["Type 3"], tendon__end_height_in=20, **shallow)
        return factor(result, "shear", "Type 3", "legal"), result

    (close, _), (wide, result) = shear(34), shear(46)
    assert 0.6 * close < wide < close
    assert noted(result, "a crack can pass between them")


def test_older_steels_are_tried_only_on_an_older_box():
    for year, tried in ((1970, 1), (2005, 0)):
        questions = declared(simple_span(year_built=year, fy_psi=None, tendon__low_relaxation=None))
        assert [len(questions[key].worse) for key in ("fy_psi", "tendon.low_relaxation")] == [tried, tried]


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 4])
def test_an_ordinary_box_rates_smoothly_and_as_its_steel_and_its_answers_say(seed):
    job = changed(run(ordinary(seed)).design, fy_psi=None, vehicles=["SU7"], **ONLY_LISTED)

    def legal(**changes):
        return factors(run(job, **changes), "controlling")["SU7", "legal"]

    result, before, zones = run(job), legal(), job["reinforcement"]
    more_bars = [zone | {key: zone.get(key, 0) + 5 for key in ("top_steel_in2", "bottom_steel_in2")} for zone in zones]
    more_stirrups = [zone | {"bar": "#6"} for zone in zones]
    assert min(legal(reinforcement=more_bars), legal(reinforcement=more_stirrups)) >= 0.99 * before
    assert legal(spans_ft=[span + 0.01 for span in job["spans_ft"]]) == pytest.approx(before, rel=0.01)
    questions = {key.replace(".", "__"): each for key, each in declared(result).items()}
    settled = run(job, **{key: each.assumed.value for key, each in questions.items()})
    assert factors(settled) == pytest.approx(factors(result)) and not declared(settled)
    for key, question in questions.items():
        for answer in {*question.better, *question.worse}:
            after = legal(**{key: answer.value})
            assert answer in question.worse or after >= 0.995 * before, key
            assert answer in question.better or after <= 1.005 * before, key
