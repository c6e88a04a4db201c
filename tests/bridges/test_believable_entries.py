"""An entry that makes no believable bridge is questioned, with what may have been meant."""

import datetime

import culverts
import pytest
import slipped
import steel_bridges
from county_bridges import stringers
from helpers import changed, problems, run

from girder_xl import GirderError, bridges, examples
from girder_xl.bridges import believable
from girder_xl.calc.inputs.dotted_paths import with_values
from girder_xl.rating.verdicts.report import verdict_of

_SHARED = {"rating_method": "LFR", "vehicles": ["HS20"]}
STEEL = {"type": "steel_beam", "year_built": 1956, "span_ft": 32.5, "roadway_width_ft": 22, "beam_count": 7, **_SHARED}
STEEL |= {"beam_spacing_ft": 3.5, "section": {"shape": "W24x76"}, "deck": {"kind": "concrete", "thickness_in": 6.5}}
STEEL |= {"asphalt_in": 2.5, "bearing_length_in": 8}
LIGHT_STEEL = changed(STEEL, section__shape="W18x50")
PIPE = {"type": "metal_pipe", "year_built": 1975, "fill_ft": 1.25, "span_in": 20, "corrugation": "6 x 2", **_SHARED}
PIPE |= {"thickness_in": 0.111, "seam": "bolted"}
CULVERT = {"type": "concrete_culvert", "year_built": 1996, "fill_ft": 2, "clear_span_ft": 12, "wall_in": 8, **_SHARED}
CULVERT |= {"clear_height_ft": 6, "top_slab_in": 10, "bottom_slab_in": 10}
CULVERT["steel"] = {"top_inside_in2": 6, "bottom_inside_in2": 6, "wall_inside_in2": 4, "outside_in2": 5, "center_in": 2}
SLAB = {"type": "concrete_slab", "year_built": 1950, "span_ft": 22, "roadway_width_ft": 24, "asphalt_in": 3, **_SHARED}
SLAB |= {"overall_width_ft": 26, "cap_width_ft": 1.5, "thickness_in": 14, "depth_to_steel_in": 12}
SLAB |= {"bar": "#8", "bar_spacing_in": 7}
TIMBER = {"type": "timber_stringer", "year_built": 1960, "span_ft": 20, "roadway_width_ft": 20, **_SHARED}
TIMBER |= {"rating_method": "ASR", "species": "Douglas Fir-Larch", "grade": "No. 1"}
TIMBER |= {"deck": {"kind": "plank", "thickness_in": 6, "plank_width_in": 12, "continuous": True}}
TIMBER |= {"stringers": stringers(11, 15, 40, 2)}

BARS = {"top_inside_in2": 0.44, "bottom_inside_in2": 0.44, "wall_inside_in2": 0.2, "outside_in2": 0.31}
SAWN = {f"stringers[{n}].{key}": size for n in range(1, 12) for key, size in (("width_in", 6), ("height_in", 16))}
# What was typed, what was meant, and the tons that it is then posted at.
SLIPS = {
    "a pipe's span in feet": (PIPE, {"span_in": 240}, 9),
    "bars' numbers for their areas": (CULVERT, {f"steel.{key}": area for key, area in BARS.items()}, 9),
    "stringers in centimeters": (TIMBER, SAWN, 24),
    "no cover": (changed(SLAB, depth_to_steel_in=13.5), {"depth_to_steel_in": 12}, 19),
    "a year to come": (changed(LIGHT_STEEL, year_built=2056), {"year_built": 1956}, 32),
    "a barrier in klf": (changed(STEEL, barrier__weight_plf=0.45), {"barrier.weight_plf": 450}, None),
    "a slab's span in meters": (changed(SLAB, span_ft=6.7056), {"span_ft": 22}, 19),
    "a beam's span in meters": (changed(LIGHT_STEEL, span_ft=9.906), {"span_ft": 32.5}, 32),
    "a spacing in meters": (changed(LIGHT_STEEL, beam_spacing_ft=1.0668), {"beam_spacing_ft": 3.5}, 32),
    "asphalt in feet": (changed(SLAB, asphalt_in=0.25), {"asphalt_in": 3}, 19),
}


def tons(result):
    sign = verdict_of(result).sign
    return sign and sign.tons


def odd(job):
    inputs = bridges.model_for(job["type"]).read({key: value for key, value in job.items() if key != "type"})
    return [each.why for each in believable.measured(job["type"], inputs) if not each.believable]


@pytest.mark.parametrize("name", SLIPS)
def test_one_slip_is_one_question_that_offers_what_was_meant(name):
    job, meant, posted = SLIPS[name]
    result = run(job)
    (slip,) = result.slips()
    assert slip.meant == meant
    assert slip.key in meant
    mended = run(with_values(type(result.job), result.inputs, slip.meant.items()))
    assert tons(mended) == posted
    assert not mended.slips()


def test_the_question_is_in_plain_words():
    (slip,) = run(PIPE).slips()
    assert slip.ask == "The 6 x 2 corrugation is not made in that span. Is the span 20 in, or 20 ft (240 in)?"
    assert (slip.value, slip.entered, slip.meant_in_words) == (20, "a span of 20 in", "a span of 20 ft (240 in)")


def test_deep_fill_is_real_so_it_is_only_shown():
    result = run(PIPE, span_in=144, fill_ft=12)
    assert not result.slips()
    assert "under 12 ft of fill" in result.described()
    assert (tons(result), tons(run(PIPE, span_in=144, fill_ft=1))) == (None, 15)


@pytest.mark.parametrize(
    ("job", "year", "psi", "meant"),
    [
        *((LIGHT_STEEL, *each) for each in [(1935, 60_000, 30_000), (1970, 58_000, 36_000), (2005, 65_000, 50_000)]),
        *((LIGHT_STEEL, *each, None) for each in [(1935, 50_000), (1980, 53_000), (2005, 70_000), (None, 50_000)]),
        *((SLAB, *each) for each in [(1935, 60_000, 33_000), (1955, 70_000, 40_000), (1990, 90_000, 60_000)]),
        *((SLAB, *each, None) for each in [(1935, 50_000), (1965, 60_000), (None, 60_000)]),
    ],
)
def test_a_tensile_strength_typed_for_the_yield_is_questioned(job, year, psi, meant):
    result = run(job, year_built=year, fy_psi=psi)
    assert [slip.meant for slip in result.slips()] == [{"fy_psi": meant}] * bool(meant)
    assert result.doubts.hold_permits == bool(meant)
    assert not run(
        job, year_built=year, fy_psi=psi, confirmed=f"Yield strength {psi}; Steel yield strength {psi}"
    ).doubts.hold_permits


def test_two_slips_are_two_questions():
    found = run(STEEL, year_built=2056, barrier__weight_plf=0.45).slips()
    assert [slip.meant for slip in found] == [{"barrier.weight_plf": 450}, {"year_built": 1956}]


def test_one_stringer_is_named_by_its_row():
    (slip,) = run(TIMBER, stringers=stringers(11, 6, 16, 2), stringers__3__height_in=40.6).slips()
    assert (slip.key, slip.meant) == ("stringers[4].height_in", {"stringers[4].height_in": 16})


def test_where_no_slip_fits_it_is_still_asked_once():
    (slip,) = run(steel_bridges.planks(span_ft=60, section={"shape": "W12X26"})).slips()
    assert (slip.key, slip.value, slip.meant) == ("span_ft", 60, {})


@pytest.mark.parametrize(
    ("span", "longest", "keys"),
    [(32.5, 32.2, []), (32.5, 70, []), (32.5, 20, ["span_ft"]), (32.5, 106.6, ["span_ft"])],
)
def test_a_span_is_set_against_the_record_but_may_be_an_approach(span, longest, keys):
    assert [slip.key for slip in run(STEEL, span_ft=span, record__longest_span_ft=longest).slips()] == keys


def test_the_roadway_is_set_against_the_record():
    assert not run(STEEL, record__roadway_width_ft=23.3).slips()
    assert [slip.key for slip in run(STEEL, record__roadway_width_ft=40).slips()] == ["roadway_width_ft"]


def test_only_a_design_may_be_in_the_future():
    soon = datetime.date.today().year + 4
    assert not run("pretensioned_girder_5_draped_design", year_built=soon).slips()
    assert [slip.key for slip in run(SLAB, year_built=soon).slips()] == ["year_built"]


def test_the_impossible_is_refused():
    assert "outside the slab" in str(problems(SLAB, depth_to_steel_in=15))


def test_an_inspection_before_the_year_built_is_a_question():
    replaced = changed(SLAB, year_built=1998, inspection_date="May 1994")
    assert [slip.key for slip in run(replaced).slips()] == ["inspection_date"]
    assert tons(run(replaced)) == tons(run(replaced, inspection_date=None))
    (row,) = (each for each in run(replaced).rows("questions") if "earlier bridge" in each["ask"])
    assert not run(replaced, **{row["key"]: row["answer"]}).doubts.hold_permits
    assert [slip.meant for slip in run(SLAB, year_built=2015, inspection_date="5/1/2010").slips()] == [
        {"year_built": 1915}
    ]
    assert [slip.key for slip in run(SLAB, inspection_date="5/1/1924").slips()] == ["inspection_date"]


def test_a_bridge_is_described_in_one_sentence():
    assert run(STEEL).described() == (
        "Seven W24x76 beams at 3.5 ft, spanning 32.5 ft, under a 6.5 in concrete deck and 2.5 in of asphalt; "
        "built in 1956."
    )
    assert run(PIPE, year_built=None).described() == "A 20 in pipe, 0.111 in thick, under 1.25 ft of fill."
    assert "no wearing surface" in run(SLAB, asphalt_in=None).described()
    assert "under 3 to 5 ft of fill" in run(culverts.box(greatest_fill_ft=5)).described()


@pytest.mark.parametrize("kind", bridges.RATED_TYPES)
def test_no_ordinary_bridge_or_example_is_questioned(kind):
    jobs = [job for job in map(examples.example, examples.names()) if job["type"] == kind]
    assert not [why for job in (*jobs, *(slipped.ordinary(kind, seed) for seed in range(30))) for why in odd(job)]


def test_real_but_unusual_bridges_are_not_questioned():
    assert not {name: why for name, job in slipped.unusual().items() if (why := odd(job))}


@pytest.mark.parametrize("kind", [kind for kind in bridges.RATED_TYPES if kind != "post_tensioned_box"])
@pytest.mark.slow
def test_what_is_offered_can_be_typed_in_and_ends_the_questions(kind):
    offered = 0
    for _, _, job in slipped.single_slips(slipped.ordinary(kind, 1)):
        try:
            result = bridges.solve(job) if odd(job) else None
        except GirderError:
            continue
        if result:
            (slip,) = result.slips()
            offered += bool(slip.meant)
            assert not slip.meant or not odd(with_values(type(result.job), result.inputs, slip.meant.items()))
    assert offered
