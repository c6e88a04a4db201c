"""Sweeps and limits."""

import openpyxl
import pytest
from helpers import changed, command, factors, flat, json_file, run, slab, verdict, workbook

import girder_xl
import udfs
from girder_xl.what_if import sweeps

SLAB, TIMBER, BOX = "concrete_slab", "timber_stringer", "post_tensioned_box"


@pytest.mark.parametrize(
    ("job", "key", "below"), [(SLAB, "asphalt_in", True), (TIMBER, "fv_psi", False), (SLAB, "bar_loss_percent", True)]
)
def test_the_limit_is_where_posting_begins(job, key, below):
    varied = sweeps.Varied(changed(job, fb_psi=4000 if job == TIMBER else None, post_for_emergency=False), key)
    found = sweeps.threshold(varied)
    assert found.passes_below == below
    assert 1 <= min(each["factor"] for each in varied.solved(found.value).rows("posting")) < 1 + 1e-6


def test_the_limit_of_a_count_is_whole():
    varied = sweeps.Varied(
        changed("prestressed_channel", vehicles=["FL-SU2"], post_for_emergency=False), "strands[1].omitted"
    )
    most = sweeps.threshold(varied).value
    assert [verdict(varied.solved(n))["status"] for n in (most, most + 1)] == ["No posting", "Post"]


def test_always_passes_is_told_from_already_fails(tmp_path):
    with pytest.raises(girder_xl.InputError, match="always passes"):
        sweeps.threshold(sweeps.Varied(slab(), "asphalt_in"), toward=1)
    weak = slab(span_ft=30, thickness_in=18, depth_to_steel_in=16, bar="#9", bar_spacing_in=5.75)
    done = command("limit", json_file(tmp_path, weak), "asphalt_in")
    assert "Verdict: Post at 30 tons" in done.stdout and "already needs posting" in done.stderr
    assert "no limit" not in done.output and "must be" not in done.output
    mended = command("limit", tmp_path / "bridge.json", "bar_spacing_in").stdout
    assert "Verdict: Post at 30 tons" in mended and "bar_spacing_in must be at most 4." in mended
    assert (
        "listed vehicles only" in command("limit", tmp_path / "bridge.json", "span_ft", "--level", "operating").stdout
    )


def test_a_sweep_gives_each_verdict_and_a_designs_says_that_it_redesigns(tmp_path):
    rows = sweeps.sweep(sweeps.Varied(slab(), "bar_loss_percent"), [0.0, 20.0, 50.0, 90.0])
    assert [each["status"] for each in rows] == ["No posting", "Post for emergency vehicles", "Post", "Close"]
    design = json_file(tmp_path, "pretensioned_girder_5_draped_design")
    said = command("sweep", design, "asphalt_in", "0", "1", "--steps", 1, "--level", "inventory").stdout
    assert said.count("Redesigned") == 2 and "each value gets a new one" in " ".join(said.split())


def test_a_long_search_shows_progress(tmp_path, monkeypatch):
    monkeypatch.setattr("girder_xl.cli.what_if._PATIENCE_S", 0)
    for arguments in (("limit", "asphalt_in"), ("sweep", "asphalt_in", "0", "4")):
        assert "ratings/s" in command(arguments[0], json_file(tmp_path, slab()), *arguments[1:]).stderr


def test_a_sweep_as_a_function_a_table_and_a_chart(tmp_path):
    pairs = [list(pair) for pair in flat(SLAB).items()]
    spilled = udfs.GX_SWEEP(pairs, "span_ft", [[12], [16], [1]], "FL-SU4", "operating")
    assert spilled[2][1] == factors(run(SLAB, span_ft=16), "controlling")["FL-SU4", "operating"]
    assert "outside the range" in spilled[3][-1]
    assert "already needs posting" in udfs.GX_LIMIT(pairs, "asphalt_in")
    assert 3.33 < udfs.GX_LIMIT([*pairs, ["post_for_emergency", "no"]], "asphalt_in") < 4
    assert (
        command(
            "sweep", json_file(tmp_path, SLAB), "asphalt_in", "0", '6"', "--steps", 3, "-o", tmp_path / "sweep.xlsx"
        ).exit_code
        == 0
    )
    sheet = openpyxl.load_workbook(tmp_path / "sweep.xlsx")["Table"]
    assert ([cell.value for cell in sheet["A"][4:]], len(sheet._charts)) == ([0, 2, 4, 6], 1)
    assert (
        "legal trucks alone, asphalt_in must be at most 3.6"
        in command("limit", tmp_path / "bridge.json", "asphalt_in").output
    )
    assert (
        "holds a bridge"
        in command("sweep", tmp_path / "bridge.json", "asphalt_in", "0", "6", "-o", workbook(tmp_path, SLAB)).output
    )


@pytest.mark.parametrize(
    "key", ["stringers[4].midspan_height_in", "stringers[4].end_area_in2", "deck.sound_thickness_in"]
)
def test_the_limit_of_decay_is_sought_from_the_size_as_built(key):
    job = changed(TIMBER, fb_psi=3500, fv_psi=240, deck__sound_thickness_in=None)
    varied = sweeps.Varied(job, key)
    found = sweeps.threshold(varied)
    assert not found.passes_below and verdict(varied.solved(found.value))["factor"] == pytest.approx(1)


def test_the_sweep_function_gives_the_caveats():
    pairs = [list(pair) for pair in flat(slab(post_for_emergency=False, distribution_width_ft=7)).items()]
    spilled = udfs.GX_SWEEP(pairs, "asphalt_in", 1)
    said = " ".join(line[spilled[0].index("not_covered")] for line in spilled[1:])
    assert "EV2, EV3: switched off" in said and "distribution width is 7" in said
