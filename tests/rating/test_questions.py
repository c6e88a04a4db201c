"""A verdict that hangs on a guess is provisional, and says what each answer gives."""

import datetime

import any_bridge
import pytest
from helpers import asked, changed, declared, factors, noted, row, run, slab, verdict
from hypothesis import assume, given, reject, settings

import girder_xl
from girder_xl import examples
from girder_xl.bridges import RATED_TYPES, method_for, model_for
from girder_xl.calc.inputs.dotted_paths import with_values
from girder_xl.calc.inputs.model import dotted_keys
from girder_xl.excel.sheets.results.all_sheets import result_pages
from girder_xl.rating.tables import overview
from girder_xl.rating.verdicts.verdict import headline, lines

KNOWN = {"rating_method": "LRFR", "adtt": 5000, "condition": "good", "year_built": 1970}
RATED_EXAMPLES = [each for each in examples.names() if examples.example(each)["type"] in RATED_TYPES]
PERMIT = {"name": "Crane", "axles_kip": [14, 30, 30], "spacings_ft": [14, 4.5], "permit": True}


def lrfr_slab(span_ft, **changes):
    """With nothing left to guess, until a change blanks it."""
    job = slab(span_ft=span_ft, **KNOWN)
    for key, question in declared(run(job)).items():
        job = typed_in(job, key, question.assumed.value)
    return changed(job, **changes)


def typed_in(job, key, value):
    return with_values(model_for(job["type"]), job, [(key, value)])


def span_for(lowest_factor, **changes):
    """The span at which the slab has this factor."""
    short, long = 10, 40
    for _ in range(14):
        middle = (short + long) / 2
        result = run(slab(span_ft=middle, **KNOWN), **changes)
        found = row(result, "controlling", vehicle="Crane")["factor"] if changes else verdict(result)["factor"]
        short, long = (middle, long) if found > lowest_factor else (short, middle)
    return short


def standing(result):
    return verdict(result)["status"], verdict(result)["safe_load_ton"]


def assert_promises_are_kept(job):
    result = run(job)
    for each in result.rows("questions"):
        assert standing(run(typed_in(job, each["key"], each["answer"]))) == (each["status"], each["safe_load_ton"])
    assert verdict(result)["provisional"] == bool(result.rows("questions") or result.form.withheld)
    return result


def test_a_verdict_that_no_answer_changes_is_firm_and_its_assumptions_are_one_note():
    result = run(lrfr_slab(12, adtt=None, condition=None))
    assert (verdict(result)["status"], verdict(result)["provisional"]) == ("No posting", False)
    assert result.rows("questions") == []
    assert result.caveats == [result.not_rated]
    assert [each for each in result.notes if "ssumed" in each] == ["Assumed: an ADTT of 5,000; good condition."]


def test_a_guess_that_could_hide_a_failure_leads_wherever_the_verdict_is():
    result = assert_promises_are_kept(lrfr_slab(span_for(1.02), condition=None))
    (found,) = result.rows("questions")
    assert (found["key"], found["assumed"], found["answer"]) == ("condition", "good", "fair")
    gives = f"Post for emergency vehicles at {found['safe_load_ton']} tons"
    words = f"{found['ask']} With good condition, as assumed: No posting. With fair condition: {gives}."
    words += " The input is 'Condition'."
    assert lines(result)[:2] == ["No posting (provisional)", words]
    assert verdict(result)["not_covered"].startswith(words)
    assert overview.in_one_line(result).startswith("No posting (provisional).")
    title, headline, lead = (cells[0] for cells in result_pages(result)[0].rows[3:6])
    assert ("PROVISIONAL" in title, headline, lead.startswith(found["ask"])) == (True, "No posting", True)


def test_an_answer_settles_its_question_even_if_it_is_the_one_assumed():
    span = span_for(1.02)
    blank, entered = run(lrfr_slab(span, condition=None)), run(lrfr_slab(span))
    assert (verdict(blank)["provisional"], verdict(entered)["provisional"]) == (True, False)
    assert factors(blank) == factors(entered)


def test_a_safe_load_must_change_by_a_tenth_to_matter():
    seen = set()
    for span in (22, 24, 26, 28, 30):
        job = lrfr_slab(span, barrier=None)
        (status, now), (other, then) = standing(run(job)), standing(run(job, barrier={"weight_plf": 300}))
        matters = status != other or (status != "Close" and now - then >= now / 10)
        assert verdict(run(job))["provisional"] == matters
        seen.add(matters)
    assert seen == {True, False}


def test_guesses_are_not_stacked_against_a_bridge():
    fair, rails = {"condition": "fair"}, {"barrier": {"weight_plf": 300}}
    job = lrfr_slab(12, condition=None, barrier=None)
    short, long = 10, 40
    for _ in range(12):  # the longest span that passes in fair condition
        middle = (short + long) / 2
        short, long = (middle, long) if verdict(run(job, span_ft=middle, **fair))["factor"] >= 1 else (short, middle)
    job = changed(job, span_ft=short)
    passes = [verdict(run(job, **each))["status"] == "No posting" for each in (fair, rails, fair | rails)]
    assert passes == [True, True, False]
    assert not verdict(run(job))["provisional"]


def test_one_answer_goes_for_every_span_that_asks_it():
    span = changed(lrfr_slab(span_for(1.02), condition=None), vehicles=None)
    strong = changed(span, span_ft=12)
    result = girder_xl.run({"vehicles": ["HL-93"], "spans": [span, span, strong]})
    (found,) = result.rows("questions")
    answered = girder_xl.run({"vehicles": ["HL-93"], "condition": "fair", "spans": [span, span, strong]})
    assert standing(answered) == (found["status"], found["safe_load_ton"])


def test_a_span_that_is_firmly_worse_leaves_anothers_question_without_effect():
    doubtful, weak = (
        changed(each, vehicles=None) for each in (lrfr_slab(span_for(1.02), condition=None), lrfr_slab(27))
    )
    result = girder_xl.run({"vehicles": ["HL-93"], "spans": [doubtful, weak]})
    assert [each["provisional"] for each in result.rows("spans")] == [True, False]
    assert (verdict(result)["status"], verdict(result)["provisional"]) == ("Post", False)


def test_answers_that_lift_a_posting_only_together_are_both_asked():
    """One span is posted for shear, which hides that the other is posted only for want of a truck count."""
    cracked = changed("concrete_tee_beam_lrfr", vehicles=None, stirrups=None, stirrup_area_in2_per_ft=0)
    busy = changed(lrfr_slab(span_for(0.72), adtt=None), vehicles=None)

    def bridge(distress=None, adtt=None):
        spans = [changed(cracked, shear_distress=distress), changed(busy, adtt=adtt)]
        return girder_xl.run({"vehicles": ["HL-93"], "spans": spans})

    result, lifted = bridge(), bridge(False, 100)
    assert standing(bridge(adtt=100)) == standing(result) != standing(bridge(False)) != standing(lifted)
    assert asked(result)["adtt", 100] == standing(result)
    assert asked(result)["shear_distress", False] == standing(bridge(False))
    assert noted(
        result, f"With no shear distress and an ADTT of 100: {headline(verdict(lifted) | {'provisional': False})}."
    )


@pytest.mark.parametrize("method", ["", "ASR", "LFR", "LRFR"])
@settings(max_examples=12)
@given(job=any_bridge.any_hand_bridge)
def test_every_row_typed_back_in_gives_the_verdict_that_it_promised(method, job):
    assume(method in ("", *dotted_keys(model_for(job["type"]))["rating_method"].field.options))
    try:
        assert_promises_are_kept(changed(job, rating_method=method or None))
    except girder_xl.InputError:
        reject()


@pytest.mark.slow
@pytest.mark.parametrize("name", RATED_EXAMPLES)
def test_every_answer_is_accepted_and_the_assumed_one_changes_nothing(name):
    job = examples.example(name)
    result = assert_promises_are_kept(job)
    for key, question in declared(result).items() if result.design is None else ():
        assert factors(run(typed_in(job, key, question.assumed.value))) == pytest.approx(factors(result)), key
        for answer in (*question.better, *question.worse):
            assert run(typed_in(job, key, answer.value)).checks


def test_a_listed_permit_load_is_not_cleared_while_a_plausible_answer_fails_it():
    span = span_for(1.02, vehicles=[PERMIT])
    doubtful, known = (run(lrfr_slab(span, vehicles=[PERMIT], condition=each)) for each in (None, "good"))
    fails = row(run(lrfr_slab(span, vehicles=[PERMIT], condition="fair")), "controlling", vehicle="Crane")["factor"]
    (words,) = (each for each in doubtful.caveats if each.startswith("Crane is not cleared."))
    assert words.endswith(f"With fair condition, Crane fails at {fails:.3f}.")
    assert not noted(known, "not cleared")


def test_fair_is_not_plausible_for_a_new_bridge_nor_poor_without_loss():
    def states(**changes):
        return [each.value for each in declared(run(lrfr_slab(12, condition=None, **changes)))["condition"].worse]

    assert states(year_built=datetime.date.today().year - 5) == []
    assert states() == ["fair"]
    assert states(bar_loss_percent=10) == ["fair", "poor"]


@pytest.mark.parametrize("name", RATED_EXAMPLES)
def test_every_check_names_the_inputs_behind_a_factor_of_0(name):
    result, method = run(name), method_for(examples.example(name)["type"])
    assert {key for keys in method.strength_inputs.values() for key in keys} <= set(dotted_keys(method.model))
    assert all(method.strength_inputs.get(check) for check in result.checks if check != "judgment")


@pytest.mark.parametrize("method", [None, "ASR", "LFR", "LRFR"])
def test_a_factor_of_0_names_its_check_and_what_would_change_it(method):
    result = run(slab(span_ft=40, bar_spacing_in=12, rating_method=method))
    (words,) = [each for each in result.caveats if "rates 0" in each]
    assert verdict(result)["factor"] == 0
    assert words.startswith("Moment rates 0 at the") and "would change that: '" in words
    assert not noted(run(slab(rating_method=method)), "rates 0")


def test_an_answer_that_can_go_either_way_does_not_mask_another():
    """Curved haunches cost this slab about what light traffic gains it."""
    job = slab(**KNOWN, span_ft=None, spans_ft=[30, 38, 30], haunch_in=9, haunch_length_ft=7, cap_width_ft=2)
    job |= {"thickness_in": 15, "depth_to_steel_in": 13.5, "bar": "#9", "bar_spacing_in": 5, "fy_psi": 40_000}
    job |= {"top_bars": [{"bar": "#9", "spacing_in": 8.5, "height_in": 12.5}], "vehicles": ["SU7"]}
    result = assert_promises_are_kept(changed(job, adtt=None, year_built=1980, edge_steel_ratio=1, shear_distress=True))
    assert {each["key"] for each in result.rows("questions")} == {"adtt", "haunch_shape"}
