"""Rules that every rating by the Manual for Bridge Evaluation keeps, tried on seeded bridges of every kind."""

import random

import pytest
from checker import assert_checkable
from county_bridges import EVERY_KIND, continuous_slab, continuous_tee, girder, kind_name, slab, stringers, tee
from helpers import changed, factors, noted, problems, run
from pytest import approx

from girder_xl.bridges import method_for
from girder_xl.calc.inputs.dotted_paths import with_changes
from girder_xl.calc.inputs.model import dotted_keys
from girder_xl.rating.procedure import stations

every_kind = pytest.mark.parametrize("kind", EVERY_KIND, ids=kind_name)
OWN = {"name": "Own", "axles_kip": [11, 19, 19, 16], "spacings_ft": [12.5, 4.3, 21]}


def varied(kind, seed):
    """The bridge with its sizes, loads and details shaken."""
    chance, job = random.Random(seed), kind[0](kind[1])
    job["vehicles"] = [job["vehicles"][0], "Type 3", "SU7", "EV3", OWN]
    job["asphalt_in"] = chance.choice([0, 2, 5])
    if "span_ft" in job:
        job["span_ft"] = round(job["span_ft"] * chance.uniform(0.6, 1.15), 2)
    length = job.get("span_ft") or sum(job["spans_ft"])
    start = round(chance.uniform(0.05, 0.8) * length, 2)
    stretch = {"member": chance.choice(["all", "left", "interior"]), "from_ft": start, "to_ft": start + 2}
    if job["type"] == "timber_stringer":
        job["stringers"] = stringers(11, 6, 14, 2)
        for each in job["stringers"][:-1]:
            each["spacing_to_next_ft"] = chance.choice([1.75, 2, 2.25])
        job["roadway_width_ft"] = 17
        job["stringers"][chance.randrange(11)]["midspan_height_in"] = 12.5
    elif "strands" in job:
        job |= {"skew_deg": chance.choice([0, 25]), "section_loss": [{**stretch, "strands_lost": 1}]}
    else:
        job |= {
            "skew_deg": chance.choice([0, 25]),
            "section_loss": [{**stretch, "bar_loss_percent": 15, "top_loss_in": 1}],
        }
        if job["type"] == "concrete_tee_beam" and "span_ft" in job:
            job["bars"][1] |= {
                "from_ft": round(chance.uniform(0.08, 0.2) * length, 2),
                "ends": chance.choice(["straight", "bent up"]),
            }
    return job


@pytest.mark.slow
@every_kind
def test_more_sections_change_no_rating(kind, monkeypatch):
    jobs = [varied(kind, seed) for seed in range(2)]
    usual = [factors(run(job), "controlling") for job in jobs]
    monkeypatch.setattr(stations, "STEPS", 390)
    monkeypatch.setattr(stations, "CONTINUOUS_STEPS", 110)
    for job, coarse in zip(jobs, usual, strict=True):
        assert coarse == approx(factors(run(job), "controlling"), rel=0.008)


@every_kind
def test_every_printed_line_works_out(kind):
    assert_checkable(run(varied(kind, 3)))


@every_kind
def test_a_worse_bridge_never_rates_higher(kind):
    job = varied(kind, 4)
    before = factors(run(job), "controlling")
    worse = [{"condition": "poor"}, {"vehicles": [*job["vehicles"][:-1], {**OWN, "axles_kip": [12, 21, 21, 17]}]}]
    if "spans_ft" not in job:  # on a continuous beam, weight can relieve
        worse += [{"asphalt_in": job["asphalt_in"] + 1}, {"left": {**job.get("left", {}), "barrier_plf": 900}}]
    if "section_loss" in job:
        worse.append({"section_loss__0__to_ft": job["section_loss"][0]["to_ft"] + 3, "section_loss__0__member": "all"})
    for changes in worse:
        after = factors(run(job, **changes), "controlling")
        assert all(after[key] <= before[key] * 1.002 for key in before), changes


@every_kind
def test_a_vehicles_rating_does_not_depend_on_the_others_listed(kind):
    job = varied(kind, 5)
    alone = factors(run(job, vehicles=["SU7"]), "controlling")
    assert alone == approx(
        {key: value for key, value in factors(run(job), "controlling").items() if key in alone}, rel=0.004
    )


@pytest.mark.slow
@every_kind
def test_a_bridge_seen_from_its_other_end_or_side_rates_the_same(kind):
    job = varied(kind, 6)
    other = changed(job)
    if "stringers" in job:
        spacings = [each.pop("spacing_to_next_ft", None) for each in other["stringers"]]
        other["stringers"] = [
            {**each, "spacing_to_next_ft": s}
            for each, s in zip(other["stringers"][::-1], [*spacings[-2::-1], None], strict=True)
        ]
    else:
        length = job.get("span_ft") or sum(job["spans_ft"])
        for each in (*other["section_loss"], *other.get("top_bars", ())):
            if "to_ft" in each:
                each["from_ft"], each["to_ft"] = max(length - each["to_ft"], 0), length - each["from_ft"]
            each["member"] = {"left": "right"}.get(each.get("member"), each.get("member"))
        other.get("spans_ft", []).reverse()
    assert factors(run(other)) == approx(factors(run(job)), rel=0.004)


@pytest.mark.parametrize("method", ["ASR", "LFR", "LRFR"])
def test_splitting_a_zone_or_a_layer_changes_no_rating(method):
    zones = [{"from_ft": 0, "bar": "#4", "spacing_in": 7}, {"from_ft": 8, "bar": "#4", "spacing_in": 15}]
    loss = {"from_ft": 4, "to_ft": 15, "bar_loss_percent": 20, "stirrup_loss_percent": 30}
    whole = tee(method, stirrups=zones, section_loss=[loss], bars__1__from_ft=4)
    half = {**whole["bars"][1], "count": 2}
    split = changed(
        whole, bars=[whole["bars"][0], half, half], section_loss=[{**loss, "to_ft": 9.3}, {**loss, "from_ft": 9.3}]
    )
    split["stirrups"] = [zones[0], {**zones[0], "from_ft": 2.2}, zones[1], {**zones[1], "from_ft": 12.7}]
    assert factors(run(split)) == approx(factors(run(whole)), rel=0.002)


@pytest.mark.parametrize("seed", range(30))
def test_the_members_together_carry_every_wheel(seed):
    chance = random.Random(seed)
    method, count, spacing = chance.choice(["LFR", "LRFR"]), chance.randint(2, 9), chance.uniform(3, 12)
    width = max((count - 1) * spacing + chance.uniform(2, 7), 12)
    roadway = max(width - chance.uniform(0, 5), 10)
    result = run(
        tee(
            method,
            beam_count=count,
            beam_spacing_ft=spacing,
            overall_width_ft=width,
            roadway_width_ft=roadway,
            skew_deg=chance.choice([0, 60]),
        )
    )
    lanes = 2 if 18 <= roadway < 24 else max(int(roadway // 12), 1)
    presence = (1.2, 1, 0.85, 0.65) if method == "LRFR" else (1, 1, 0.9, 0.75)
    on_bridge = max(n * presence[min(n, 4) - 1] for n in range(1, lanes + 1))
    for effect in ("moment_lanes", "shear_lanes"):
        carried = sum(
            each[effect] * (2 if each["member"] == "exterior" else count - 2) for each in result.rows("distribution")
        )
        assert carried >= on_bridge - 1e-9


@pytest.mark.parametrize(
    "changes", [{"beam_spacing_ft": 3, "beam_count": 9}, {"span_ft": 16}, {"slab": {"thickness_in": 4}}]
)
def test_outside_a_formulas_range_a_safe_rule_is_used_and_named(changes):
    result = run(tee("LRFR", **changes))
    assert noted(result, "lever rule is used") and result.rows("distribution")[0]["moment_lanes"] >= 0.6


def test_what_a_method_does_not_read_is_named():
    old = run(tee(skew_deg=30, bars__1__from_ft=7, left={"sidewalk_in": 6}, adtt=100))
    unread = next(each for each in old.caveats if "does not read" in each)
    assert all(label in unread for label in ("Skew angle", "From", "Left side")) and noted(old, "Trucks a day")
    assert factors(old) == factors(run(tee()))
    assert any(
        "LRFR does not read these entries: Post at" in each
        for each in run(slab("LRFR", posting_level="inventory")).caveats
    )
    assert any("Dead load factor" in each for each in run(girder("LFR", dead_load_factor=1.2)).caveats)


@pytest.mark.slow
@every_kind
def test_fill_barriers_and_sidewalks_reach_the_members_of_every_type(kind):
    job = {**kind[0](kind[1]), "vehicles": ["Type 3"]}
    base = run(job)
    for name, value in {
        "fill_ft": 1,
        "barriers_on": "the two outside members",
        "left.barrier_plf": 700,
        "right.sidewalk_in": 9,
    }.items():
        if name in dotted_keys(method_for(job["type"]).model):
            if name == "barriers_on":
                base = run(job := with_changes(job, {"left.barrier_plf": 300}))
            assert run(with_changes(job, {name: value})).rows("distribution") != base.rows("distribution"), name


@pytest.mark.parametrize(
    ("job", "key", "words"),
    [
        (continuous_slab(), "span_ft", "needs a rating method"),
        (continuous_slab("LFR", span_ft=20), "span_ft", "clear one"),
        (continuous_slab("LFR", top_bars=None), "top_bars", "need their top bars"),
        (continuous_slab("LFR", top_bars__0__height_in=2), "top_bars[1].height_in", "between 8 and 16"),
        (continuous_slab("LFR", haunch_in=6, haunch_length_ft=16), "haunch_length_ft", "overlap"),
        (continuous_tee("LFR", top_bars__1__to_ft=10), "top_bars[2].to_ft", "no length"),
        (slab("LFR", span_ft=None), "span_ft", "required"),
        (slab("LFR", left={"curb_width_ft": 3}), "left.curb_width_ft", "do not fit"),
        (slab("LFR", section_loss=[{"from_ft": 30, "to_ft": 40}]), "section_loss[1].from_ft", "beyond the bridge"),
        (tee("LFR", bars__1__from_ft=20), "bars[2].from_ft", "past the bridge's middle"),
        (tee("LFR", overall_width_ft=20, roadway_width_ft=18), "overall_width_ft", "do not make a deck"),
        (tee("LFR", slab={"thickness_in": 8}, rate_deck=True), "slab.depth_to_steel_in", "needed to rate the deck"),
        (girder("ASR"), "rating_method", "LFR"),
        (girder("LFR", design="straight"), "design", "adopt"),
        (girder("LFR", shear_keys="failed"), "shear_keys", "not side by side"),
    ],
)
def test_a_refusal_names_its_cell_and_its_cause(job, key, words):
    assert words in problems(job)[key]
