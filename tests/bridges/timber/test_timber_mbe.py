"""Timber stringers and decks by the Manual for Bridge Evaluation, and the questions of either method."""

import pytest
from county_bridges import rated, step, stringers, timber
from helpers import asked, changed, declared, factor, factors, noted, problems, run, verdict
from pytest import approx
from steel_bridges import planks

from girder_xl.bridges import method_for
from girder_xl.calc.inputs.model import dotted_keys

FIR = {"species": "Douglas Fir-Larch", "grade": "No. 1"}
SAWN = {"type": "timber_stringer", "rating_method": "ASR", "span_ft": 19, "roadway_width_ft": 24, "vehicles": ["HS20"]}
SAWN |= FIR | {"deck": {"kind": "plank", "thickness_in": 4, "plank_width_in": 12, "continuous": True}}
SAWN |= {"stringers": stringers(17, 6, 18, 1.5)}
GLUED = changed(SAWN, span_ft=42, species="24F-V4", grade=None, asphalt_in=3, stringers=stringers(7, 8.75, 39, 4))
GLUED["deck"] = {"kind": "glulam", "thickness_in": 5.125, "continuous": True}


def inventory(result, kind, check):
    return rated(result, kind, check, "HS20", "inventory")


def test_decay_at_an_end_is_rated_at_the_end_and_its_length_is_asked():
    job = changed(SAWN, stringers__5__end_area_in2=65, nominal_sizes=False, bearing_length_in=12)
    result, dead = run(job), (4 * 1.5 / 12 + 6 * 18 / 144) * 0.05
    spare, live = 1.15 * 170 * 65 / 1500 - dead * (9.5 - 1.5), 32 * (14.5 + 0.5) / 19 * (0.6 + 1.5 / 3.75) / 4
    assert inventory(result, "interior", "shear") == approx(spare / live) == approx(1.262, abs=0.001)
    assert inventory(result, "interior", "moment") == approx(inventory(run(SAWN), "interior", "moment"))
    assert (verdict(result)["status"], verdict(result)["provisional"]) == ("No posting", True)
    assert asked(result)["end_length_ft", 4.75] == ("Post", 19)
    assert not verdict(run(job, end_length_ft=1))["provisional"]


def test_long_end_decay_is_rated_in_bending_where_it_stops():
    result, dead = run(SAWN, stringers__5__end_area_in2=65, end_length_ft=3), 0.0625 * 3 * 16 / 2
    strength = 1.15 * 1350 * (12 / 18) ** (1 / 9) * 6 * (65 / 6) ** 2 / 6 / 12_000
    assert inventory(result, "interior", "moment") == approx((strength - dead) / (32 * 3 * (16 + 2) / 19 * 0.2))


def test_a_void_bends_as_a_shell_all_along():
    void = {"void_width_in": 4, "void_height_in": 11, "void_center_in": 9}
    result = run(SAWN, **{f"stringers__5__{key}": value for key, value in void.items()})
    assert step(result, "Stringer 6: section", "S") == approx((6 * 18**3 - 4 * 11**3) / 12 / 9)
    assert step(result, "Stringer 6: section", "S", 4.75) == step(result, "Stringer 6: section", "S", 9.5)


def test_flat_use_does_not_cost_a_plank_its_wet_service_exemption():
    job = changed(SAWN, deck__thickness_in=3, stringers=stringers(13, 6, 20, 2))
    spare = 1.15 * 1000 * 1.2 * 18 / 1000 - 12.5 * 12 * 21**2 / 1_152_000
    assert inventory(run(job), "deck", "deck") == approx(spare / (0.8 * 16 * (21 / 4 - 20 / 8)))
    assert inventory(run(job), "deck", "deck") == approx(0.704, abs=0.001)
    assert step(run(job, grade="select structural"), "Deck", "Fb'") == approx(1500 * 1.2 * 0.85)
    on_steel = planks("LFR", deck=job["deck"] | FIR | {"braces_flange": True})
    assert step(run(on_steel), "Deck", "Fb'") == approx(1000 * 1.2)


@pytest.mark.parametrize(("width", "modulus"), [(6, 1.6e6), (4, 0.9 * 1.7e6)])
def test_only_dimension_lumber_loses_stiffness_when_wet(width, modulus):
    result = run(SAWN, stringers=stringers(17, width, 18, 1.5), brace_spacing_ft=19)
    assert step(result, "Stringer 2: section", "E") == approx(modulus)


@pytest.mark.parametrize(
    ("job", "deck", "wheels"),
    [
        (GLUED, {}, 4 / 5),
        (GLUED, {"thickness_in": 5}, 4 / 5),
        (GLUED, {"thickness_in": 3.125}, 4 / 4),
        (SAWN, {"kind": "strip", "thickness_in": 3.5}, 1.5 / 4),
        (SAWN, {"kind": "strip", "thickness_in": 5.5}, 1.5 / 4.25),
        (SAWN, {"kind": "strip", "thickness_in": 5}, 1.5 / 4),
        (SAWN, {"thickness_in": 2.5, "top_layer_in": 2.5}, 1.5 / 4),
        (SAWN, {"thickness_in": 3, "top_layer_in": 2}, 1.5 / 3.75),
    ],
)
def test_distribution_goes_by_the_decks_nominal_thickness(job, deck, wheels):
    assert step(run(job, deck=job["deck"] | deck), "Stringer 2: distribution", "DF") == approx(wheels)


def test_glulam_stringers_under_a_nominal_six_inch_panel():
    assert inventory(run(GLUED), "interior", "moment") == approx(1.262, abs=0.001)


def test_a_deck_takes_the_values_of_its_own_kind():
    panels = changed(SAWN, deck=GLUED["deck"], grade="No. 2")
    flat = (12 / 5.125) ** (1 / 9)
    assert step(run(panels), "Deck", "Fb'") == approx(1450 * flat * 0.8)
    assert step(run(GLUED, deck__fbo_psi=1750), "Deck", "Fb'") == approx(1750 * flat * 0.8)
    assert step(run(GLUED, deck=SAWN["deck"] | {"fbo_psi": 1000}), "Deck", "Fb'") == approx(1000)
    assert step(run(SAWN, deck__grade="No. 2"), "Deck", "Fb'") == approx(900 * 1.1 * 1.1)
    assert "needs a species" in problems(SAWN, deck__grade="No. 2", fbo_psi=1200)["deck.species"]


@pytest.mark.parametrize("method", [None, "ASR", "LRFR"])
def test_nominal_sizes_rate_as_the_dressed_ones(method):
    job = timber(method, deck=SAWN["deck"], stringers=stringers(11, 4, 14, 2))
    dressed = changed(job, stringers=stringers(11, 3.5, 13.25, 2), deck__thickness_in=3.5, deck__plank_width_in=11.25)
    nominal, measured = (factors(run(each), "controlling") for each in (job | {"nominal_sizes": True}, dressed))
    assert nominal == approx(measured, rel=0.005)
    assert "nominal_sizes" in declared(run(job))
    assert "nominal_sizes" not in declared(run(dressed))


def tried(job, **changes):
    """The questions of size that have a worse answer, with those answers."""
    found = declared(run(job, **changes))
    keys = [key for key in ("nominal_sizes", "deck.sound_thickness_in") if key in found and found[key].worse]
    return {key: found[key].worse[0].value for key in keys}


@pytest.mark.parametrize("method", [None, "ASR"])
def test_old_heavy_stringers_are_full_sawn_but_their_deck_may_be_dressed(method):
    job = timber(method, year_built=1955, deck=SAWN["deck"], stringers=stringers(11, 6, 16, 2))
    assert tried(job) == {"deck.sound_thickness_in": 3.5} and noted(run(job), "full-sawn sizes")
    for other in ({"year_built": 1970}, {"year_built": None}, {"stringers": stringers(11, 4, 14, 2)}):
        assert tried(job, **other) == {"nominal_sizes": True}
    assert not tried(job, nominal_sizes=False) and not tried(job, nominal_sizes=True)


def test_oak_and_odd_sizes_are_not_tried_as_dressed():
    assert not tried(SAWN, species="White Oak") and not tried(SAWN, stringers=stringers(17, 7, 15, 1.5))
    assert tried(SAWN, species="White Oak", deck=SAWN["deck"] | FIR) == {"deck.sound_thickness_in": 3.5}


def test_glulam_or_a_broken_stringer_does_not_show_that_the_rest_was_measured():
    assert tried(SAWN, deck=GLUED["deck"]) == tried(SAWN, stringers__3__midspan_height_in=0) == {"nominal_sizes": True}
    assert tried(GLUED, deck=SAWN["deck"] | FIR) == {"deck.sound_thickness_in": 3.5}


def test_a_glulam_deck_of_a_nominal_thickness_is_tried_at_the_actual_one():
    assert tried(GLUED, deck__thickness_in=6) == {"deck.sound_thickness_in": 5.125}
    assert not tried(GLUED) and not tried(GLUED, deck__thickness_in=5)
    on_steel = planks("LFR", deck={"kind": "glulam", "thickness_in": 6, "species": "24F-V4"})
    assert tried(on_steel) == {"deck.sound_thickness_in": 5.125}


@pytest.mark.parametrize(
    ("species", "thickness", "width", "psi"),
    [("DF", 3, 8, 1000 * 1.2 * 1.15 * 0.85), ("DF", 3, 10, 1000 * 1.1 * 1.2), ("SP", 3, 12, 1000 * 1.2)],
)
def test_a_plank_that_was_sawn_a_little_full_keeps_its_factors(species, thickness, width, psi):
    for more in (0, 0.125):
        result = run(SAWN, species=species, deck__thickness_in=thickness + more, deck__plank_width_in=width + more)
        assert step(result, "Deck", "Fb'") == approx(psi)


def test_only_wood_that_is_usually_incised_is_asked():
    assert "incised" in declared(run(SAWN))
    assert "incised" not in declared(run(SAWN, species="Southern Pine")) | declared(run(GLUED))


@pytest.mark.parametrize("method", [None, "ASR"])
def test_ends_that_were_not_measured_are_asked(method):
    job = timber(method, fv_psi=60, stringers__4__midspan_width_in=4.5)
    assert "loss_reaches_ends" in declared(run(job))
    reaching, measured = run(job, loss_reaches_ends=True), run(job, stringers__4__end_area_in2=4.5 * 14)
    assert factors(reaching, "controlling") == approx(factors(measured, "controlling"))
    assert verdict(reaching)["factor"] < verdict(run(job))["factor"] and "loss_reaches_ends" not in declared(measured)


@pytest.mark.parametrize("method", [None, "ASR"])
def test_a_roadway_wider_than_the_deck_is_asked(method):
    result = run(timber(method, roadway_width_ft=23))
    assert ("roadway_width_ft", 19.5) in asked(result) and noted(result, "count the stringers")


def test_a_broken_stringer_closes_the_bridge_until_the_deck_is_known_to_span_it():
    job = timber("ASR", stringers__4__midspan_height_in=0)
    assert verdict(run(job))["status"] == "Close" and asked(run(job))["span_over_broken", True][0] == "Post"
    assert not asked(run(job, deck__continuous=False))
    assert not any("broken" in each for each in run(job, span_over_broken=True).caveats)
    assert any("not continuous" in each for each in run(job, span_over_broken=True, deck__continuous=False).caveats)
    assert noted(run(job, rating_method=None), "Stringer 5: broken")


def test_running_planks_that_wheels_leave_are_only_weight():
    job = changed(SAWN, deck__thickness_in=2.5, deck__running_plank_in=3, stringers=stringers(13, 6, 20, 2))
    off, weighted = run(job, deck__wheels_on_planks=False), run(job, deck__running_plank_in=0, other_dead_load_psf=12.5)
    assert inventory(off, "deck", "deck") == approx(inventory(weighted, "deck", "deck"))
    assert ("deck.wheels_on_planks", False) in asked(run(job))


def test_an_unknown_modulus_is_asked_where_it_is_used():
    job = timber("ASR", stringers=stringers(11, 3.5, 16, 2), brace_spacing_ft=15)
    assert "modulus_psi" in declared(run(job))
    assert inventory(run(job, modulus_psi=1_500_000), "interior", "moment") > inventory(run(job), "interior", "moment")
    assert noted(run(job, brace_spacing_ft=None, modulus_psi=1_500_000), "modulus is not used")


@pytest.mark.parametrize("job", [timber(), SAWN | {"bearing_length_in": 8}, "timber_slab"])
def test_every_check_names_the_inputs_of_its_strength(job):
    result = run(job)
    method = method_for(result.type)
    assert all(set(method.strength_inputs[check]) <= set(dotted_keys(method.model)) for check in result.checks)


def plain_bridge(method, deck, count, *sizes):
    job = {"type": "timber_stringer", "rating_method": method, "species": "Douglas Fir-Larch", "grade": "No. 1"}
    job |= {"span_ft": 15, "roadway_width_ft": (count - 1) * sizes[2], "stringers": stringers(count, *sizes)}
    return job | {"deck": deck | {"continuous": True}, "vehicles": ["HS20" if method == "ASR" else "HL-93"]}


@pytest.mark.parametrize(("width", "psi"), [(4, 1000), (4.125, 1000), (4.4, 1000), (4.5, 1350 * 0.75 ** (1 / 9))])
def test_heavy_timbers_start_at_five_inches_nominal(width, psi):
    job = plain_bridge("ASR", {"kind": "plank", "thickness_in": 4, "plank_width_in": 12}, 15, width, 16, 1.5)
    spare = 1.15 * psi * width * 16**2 / 72 - (25 + width * 16 * 50 / 144) * 15**2 / 8
    assert factor(run(job), "moment", "HS20") == pytest.approx(spare / (0.4 * 60_000), rel=1e-3)


def test_tongue_and_groove_takes_no_laminated_decks_strip():
    job = plain_bridge("LRFR", {"kind": "strip", "thickness_in": 2.5}, 9, 8, 22, 3)
    strength = 2.5 * 0.8 * 1000 * 1.2 * 1.15 * 0.85 * 10 * 2.5**2 / 6 / 1000
    dead, live = 1.25 * 2.5 * 50 / 12 * 10 * 30.5**2 / 1_152_000, 1.75 * 1.2 * 16 * 0.8 * (30.5 / 4 - 2.5)
    assert factor(run(job), "deck", "HL-93") == pytest.approx((strength - dead) / live, rel=1e-3)
    assert factor(run(job, deck__strips="laminated"), "deck", "HL-93") == pytest.approx(0.864, abs=0.001)
    assert asked(run(job))["deck.strips", "laminated"][0] == "No posting"


@pytest.mark.parametrize("method", ["ASR", "LRFR"])
def test_a_strip_deck_is_asked_about_unless_its_kind_was_named(method):
    job = plain_bridge(method, {"kind": "strip", "thickness_in": 4}, 9, 8, 22, 3)
    plain, nailed, flat = (run(job, deck__kind=kind) for kind in ("strip", "Nail-laminated", "tongue and groove"))
    assert declared(plain)["deck.strips"].worse and "deck.strips" not in declared(nailed) | declared(flat)
    assert factors(plain) == factors(nailed)
    assert factor(flat, "deck", job["vehicles"][0]) < factor(plain, "deck", job["vehicles"][0])


def permit(*axles_kip):
    return [{"name": "Load", "axles_kip": [12, *axles_kip], "spacings_ft": [15, 4.5, 4.5], "permit": True}]


@pytest.mark.parametrize(
    "decay",
    [
        {},
        {"stringers__0__midspan_height_in": 15},
        {"stringers__0__end_area_in2": 60},
        {"stringers__0__end_height_in": 15.5},
        {"stringers__0__void_width_in": 1, "stringers__0__void_height_in": 1, "stringers__0__void_center_in": 15.5},
        {"deck__sound_thickness_in": 3.9},
    ],
)
def test_decay_in_one_piece_does_not_show_that_the_others_were_measured(decay):
    job = changed(
        SAWN, span_ft=15, year_built=1995, stringers=stringers(17, 4, 16, 1.5), vehicles=permit(13.5, 13.5, 13.5)
    )
    result = run(job, incised=False, **decay)
    assert any("Load is not cleared" in each and "With dressed sizes" in each for each in result.caveats)


@pytest.mark.parametrize("wood", [{}, {"species": None, "grade": None, "fb_psi": 1600, "fv_psi": 190}])
def test_a_blank_bearing_length_is_asked_and_holds_up_a_permit(wood):
    job = changed(SAWN, span_ft=15, nominal_sizes=False, vehicles=permit(28, 28, 28), **wood)
    blank, short, long = (run(job, bearing_length_in=each) for each in (None, 6, 12))
    assert (verdict(blank)["status"], verdict(blank)["provisional"]) == ("No posting", True)
    assert asked(blank) == {("bearing_length_in", 6): ("Post for emergency vehicles", verdict(short)["safe_load_ton"])}
    assert noted(blank, "With a 6 in bearing, Load fails at") and verdict(long)["status"] == "No posting"
    assert ("fco_psi" in declared(long)) == bool(wood)


def test_a_deck_on_timber_stringers_is_rated_with_no_species_of_its_own():
    for job in (SAWN, changed(SAWN, species=None, grade=None, fb_psi=1600, fv_psi=190)):
        assert "deck" in run(job).checks
    assert "deck.species" in problems(GLUED, deck=SAWN["deck"])
