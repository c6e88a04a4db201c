"""The worksheet functions, through xlwings' own conversion of arguments and results."""

import datetime

import openpyxl
import pytest
from helpers import row, run, workbook
from pytest import approx
from windows_xlwings import FUNCTIONS, Reference, call

from girder_xl.bridges import TYPES
from girder_xl.excel.addin.function_sheet import EXAMPLES, Sample
from girder_xl.excel.reading.entries import Area


def example_arguments(name):
    return [Reference(*each.rows) if isinstance(each, Sample) else each for each in EXAMPLES[name]]


def is_message(value):
    return isinstance(value, str) and value.startswith("#GX ") and len(value) < 255 and "\n" not in value


def named_range(path, name):
    book = openpyxl.load_workbook(path)
    area = Area.parse(book.defined_names[name].attr_text)
    corners = (area.row + 1, area.row + area.rows, area.column + 1, area.column + area.columns)
    return [list(values) for values in book[area.sheet].iter_rows(*corners, values_only=True)]


def test_every_function_has_an_example_a_prefix_and_help():
    assert set(FUNCTIONS) == set(EXAMPLES)
    for name, function in FUNCTIONS.items():
        assert name.startswith("GX_") and function.__doc__
        assert not any(argument["doc"].startswith("Positional") for argument in function.__xlfunc__["args"])


@pytest.mark.parametrize("name", FUNCTIONS)
def test_an_example_gives_only_what_a_cell_can_hold(name):
    value = call(name, *example_arguments(name))
    cells = (
        [each for line in value for each in (line if isinstance(line, list) else [line])]
        if isinstance(value, list)
        else [value]
    )
    assert (name == "GX_VERDICT" or float in map(type, cells)) and all(
        type(each) is float or (type(each) is str and not is_message(each)) for each in cells
    )


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.parametrize("bad", ["#DIV/0!", "#SPILL!", "nonsense", True, datetime.datetime(2020, 1, 2)], ids=str)
def test_a_bad_cell_in_any_argument_gives_one_message(name, bad):
    for index in range(len(FUNCTIONS[name].__xlfunc__["args"])):
        arguments = example_arguments(name)
        arguments += [...] * (index + 1 - len(arguments))
        arguments[index] = Reference(bad)
        assert is_message(call(name, *arguments)), index


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_blank_is_refused_if_required_and_is_the_default_if_not(name):
    given = example_arguments(name)
    for index, argument in enumerate(FUNCTIONS[name].__xlfunc__["args"]):
        before, after = [*given, *[...] * 12][:index], given[index + 1 :]
        blank = call(name, *before, Reference(None), *after)
        assert blank == call(name, *before, ..., *after)
        assert "optional" in argument or is_message(blank)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_an_odd_range_in_any_argument_never_gives_a_traceback(name):
    for index in range(len(FUNCTIONS[name].__xlfunc__["args"])):
        for odd in (
            Reference([1, 2, 3], [4, 5, 6], [7, 8, 9]),
            Reference([None, "a"], [2, None]),
            Reference([None], [3]),
        ):
            arguments = [*example_arguments(name), *[...] * 12][: len(FUNCTIONS[name].__xlfunc__["args"])]
            arguments[index] = odd
            assert isinstance(call(name, *arguments), str | float | list)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (("GX_MOMENT", "HS20", 50), 627.84),
        (("GX_MOMENT", "hs-20", "50'-0\"", 25), 620),
        (("GX_MOMENT", Reference([8, 14], [32, 14], [32, None]), 50), 627.84),
        (("GX_MOMENT", Reference([8, None], [32, 14], [32, 14], [None, None]), 50), 627.84),
        (("GX_MOMENT", Reference([8, 32, 32], [14, 14, None]), 50), 627.84),
        (("GX_MOMENT", 20, 10), 50),
        (("GX_SHEAR", "FL-SU3", 25, 5), 35.79),
        (("GX_SHEAR", "FL-SU3", 25, 20), 35.79),
        (("GX_SHEAR", "H20", 14), 32),
        (("GX_IMPACT", 75), 0.25),
        (("GX_LANES", 20.5), 2),
        (("GX_DISTRIBUTION", "plank", 2.25, 20.5), 0.6),
        (("GX_DISTRIBUTION", "Thick strip", 2.5, 16), 0.5),
        (("GX_DISTRIBUTION", "t-beam", 6, 24), 1),
        (("GX_LEVER_RULE", 4, 1), 0.75),
        (("GX_SLAB_WIDTH", 14, 2, 10.5), 4.7725),
        (("GX_CHANNEL_DISTRIBUTION", 30.5, 36, 38.8, 14), 0.6054),
        (("GX_SECTION", Reference([0, 5], [0, 17], [6, 17], [6, 5]), "inertia"), 864),
        (("GX_COMPOSITE", Reference([0, 0], [6, 0], [6, 12], [0, 12]), 12, 4, 0.5, ..., "top modulus"), 256),
        (("GX_BAR", 8), 0.79),
        (("GX_BAR", "1-1/8 sq", "size"), 1.125),
        (("GX_STRAND", "1/2", 250), 0.1438),
        (("GX_MOMENT_STRENGTH", 1.35, 40_000, 3000, 12, 7.5), 29.78),
        (("GX_MOMENT_STRENGTH", 8.49, 33_000, 3000, 16, 38.15, 72, 7.5), 872.89),
        (("GX_SHEAR_STRENGTH", 3000, 12, 7.5), 9.859),
        (("GX_SHEAR_STRENGTH", 3000, 16, 38.15, 0.4, 9, 33_000), 122.81),
        (("GX_RATING_FACTOR", 130, 40, 30, "operating"), 2),
        (("GX_RATING_FACTOR", 130, 40, 30), 1.2),
        (("GX_RATING_FACTOR", 130, 140, 30), 0),
    ],
)
def test_known_answers(formula, expected):
    assert call(*formula) == approx(expected, rel=2e-4)


def test_ranges_spill():
    table = call("GX_MOMENT", Reference(["H20", "FL-SU2"]), Reference(10, None, 20))
    assert table == [approx([80, 55]), ["", ""], approx([160, 110])]
    assert call("GX_PLATE", "AASHTO design", Reference(10, 20)) == [
        ["Span (ft)", "H20", "HS20"],
        [10, 80, 80],
        [20, 160, 160],
    ]
    assert call("GX_AXLES", "EV2") == [[24, 15], [33.5, ""]]
    assert len(call("GX_ENVELOPE", "H20", 40)) == 22
    assert is_message(call("GX_IMPACT", Reference(10, "#N/A")))
    assert is_message(call("GX_MOMENT", Reference([8, "#N/A"], [32, None]), 50))
    assert is_message(call("GX_MOMENT", Reference([8, 14], [32, None], [32, None]), 50))


@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.slow
def test_the_inputs_sheet_as_a_range_is_the_same_bridge(kind, tmp_path):
    path, result = workbook(tmp_path, kind, "a.xlsm"), run(kind)
    fleet = Reference(*named_range(path, "gx_vehicles")) if "vehicles" in result.inputs else ...
    name = next(iter(result.sources))
    found = call("GX_TABLE", Reference(*named_range(path, "gx_inputs")), name, fleet)
    shown = {None: "", True: "yes", False: "no"}
    expected = [
        [shown[v] if v is None or isinstance(v, bool) else v for v in each.values()] for each in result.rows(name)
    ]
    assert found[1:] == expected


def test_a_whole_bridge_with_overrides(tmp_path):
    rows = named_range(workbook(tmp_path, "timber_stringer", "a.xlsm"), "gx_inputs")
    rows.insert(8, ["a note of the user's", *[None] * (len(rows[0]) - 1)])
    bridge, result = Reference(*rows), run("timber_stringer", span_ft=16, stringers__2__height_in=10)
    expected = row(result, "controlling", vehicle="H20", level="operating")
    assert (
        call("GX_RATING", bridge, "H20", "Operating", "ton", "span_ft", 16, "stringers[3].height_in", 10)
        == expected["rating_ton"]
    )
    changes = Reference(["span_ft", 16], ["stringers.3.height_in", 10], [None, None])
    assert call("GX_RATING", bridge, "H20", "operating", ..., changes) == expected["rating_kip"]
    summary = call("GX_SUMMARY", bridge, "H20", changes)
    assert summary[2][-3] == expected["rating_kip"] and any(
        each[0].startswith("Inspection remarks") for each in summary
    )
    assert call("GX_VALUE", bridge, "deck_load_psf", "asphalt_in", 0) == approx(3.5 * 50 / 12)

    assert "Did you mean 'span_ft'" in call("GX_RATING", bridge, "H20", ..., ..., "span", 16)
    assert "both its key and its value" in call("GX_RATING", bridge, "H20", ..., ..., "asphalt_in", Reference(None))
    assert "was not found" in call("GX_RATING", Reference(*rows[:50]), "H20")
    assert "column was inserted" in call("GX_RATING", Reference(*([each[0], None, *each[1:]] for each in rows)), "H20")
