import copy
import json
from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner

import girder_xl
from girder_xl.calc.inputs.dotted_paths import flattened
from girder_xl.cli import main
from girder_xl.examples import example
from girder_xl.excel.reading.entries import Area
from girder_xl.excel.sheets.file_writer import Contents, save_workbook
from girder_xl.excel.sheets.inputs.input_layout import typed

ROOT = Path(__file__).parents[2]
HAND_TYPES = ("timber_stringer", "concrete_slab", "concrete_tee_beam", "prestressed_channel")


def changed(job, **changes):
    """A copy with keys changed: deck__kind is deck.kind, stringers__3__width_in a row's, and None removes a key."""
    job = example(job) if isinstance(job, str) else copy.deepcopy(job)
    for path, value in changes.items():
        *parents, last = (int(part) if part.isdigit() else part for part in path.split("__"))
        holder = job
        for parent in parents:
            holder = holder[parent] if isinstance(parent, int) else holder.setdefault(parent, {})
        if value is None:
            holder.pop(last, None)
        else:
            holder[last] = value
    return job


def run(job, **changes):
    return girder_xl.run(changed(job, **changes))


def flat(job, **changes):
    return {key: typed(value) for key, value in flattened(run(job, **changes).inputs)}


def row(result, table, **keys):
    (found,) = [each for each in result.rows(table) if all(each[key] == pytest.approx(v) for key, v in keys.items())]
    return found


def factor(result, check, vehicle="H20", level="inventory"):
    return row(result, "ratings", check=check, vehicle=vehicle, level=level)["factor"]


def factors(result, table="ratings"):
    keys = ("check", "vehicle", "level") if table == "ratings" else ("vehicle", "level")
    return {tuple(each[key] for key in keys): each["factor"] for each in result.rows(table)}


def verdict(result):
    return result.rows("verdict")[0]


def slab(**changes):
    """A plain county slab, as the verdict's tests vary it."""
    job = {"type": "concrete_slab", "year_built": 1950, "span_ft": 20, "roadway_width_ft": 24, "overall_width_ft": 26}
    job |= {"cap_width_ft": 1.5, "thickness_in": 14, "depth_to_steel_in": 12.5, "bar": "#8", "bar_spacing_in": 4.5}
    job |= {"fc_psi": 3000, "fy_psi": 33_000, "barrier": {"weight_plf": 200}, "vehicles": ["HS20", "AASHTO legal"]}
    return changed(job, **changes)


def noted(result, words):
    return any(words in note for note in result.notes)


def problems(job, **changes):
    """The refusal's causes, by key."""
    with pytest.raises(girder_xl.InputError) as caught:
        run(job, **changes)
    return {problem.key: problem.cause for problem in caught.value.problems}


def command(*arguments):
    return CliRunner().invoke(main, [str(each) for each in arguments], catch_exceptions=False)


def workbook(folder, job, file="bridge.xlsx", **changes):
    result = run(job, **changes)
    save_workbook(folder / file, Contents(result.type, result))
    return folder / file


def json_file(folder, job, file="bridge.json", **changes):
    (folder / file).write_text(json.dumps(changed(job, **changes)), encoding="utf-8")
    return folder / file


def close_to(cells, tolerance=1e-7):
    """For comparing with ==: numbers nearly, and text exactly."""
    near = {"rel": tolerance, "abs": tolerance}
    return {key: pytest.approx(value, **near) if type(value) in (int, float) else value for key, value in cells.items()}


def named_cell(book, name, offset=0):
    area = Area.parse(book.defined_names[name].attr_text)
    return book[area.sheet].cell(area.row + offset + 1, area.column + 1)


def edit(path, values):
    """Type into named cells. A table's cell is (name, row), counted from 1. Returns their addresses."""
    book = openpyxl.load_workbook(path, keep_vba=path.suffix == ".xlsm")
    addresses = []
    for name, value in values.items():
        cell = named_cell(book, *((name,) if isinstance(name, str) else name))
        cell.value = value
        addresses.append(f"{cell.parent.title}!{cell.coordinate}")
    book.save(path)
    return addresses


def sheet_values(path, *, saved_values=False):
    book = openpyxl.load_workbook(path, data_only=saved_values)
    return {
        (sheet.title, cell.coordinate): cell.value
        for sheet in book
        for cell in sheet._cells.values()
        if cell.value is not None
    }


def asked(result):
    """The table of questions, as the status and safe load that each key and answer gives."""
    return {(each["key"], each["answer"]): (each["status"], each["safe_load_ton"]) for each in result.rows("questions")}


def declared(result):
    """Every open question by its key, whether or not the verdict hangs on it."""
    return {question.key: question for question in result.form.open_questions()}
